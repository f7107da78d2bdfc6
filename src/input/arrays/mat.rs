//! MATLAB's `.mat` format of versions 5 to 7: numeric arrays, and cells and structs of them.

use crate::input::arrays::array::Array;
use crate::input::arrays::elements::{Class, Elements, Header, TAG_BYTES, damaged, name_in, words};
use crate::input::arrays::leaf::Leaf;
use crate::input::arrays::variables::{Origin, sift};
use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::limits::{MAX_FILE_BYTES, check_nesting, within};
use crate::input::options::Options;
use crate::input::reading::Content;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit as inflate;
use std::borrow::Cow;

const HEADER_BYTES: usize = 128;
/// How much of a compressed variable is unpacked to see what it is.
const PEEKED_BYTES: usize = 512;
/// Variables, cells and fields.
const MAX_VALUES: usize = 1 << 18;
/// The shapes given to what could be a list of weights, or one, but cannot be looked into.
const SOME_LIST: [usize; 3] = [2; 3];
const SOME_MATRIX: [usize; 2] = [2; 2];

/// The versions that a header states. Files of versions 6 and 7 state 5.
pub const VERSION_5: u16 = 0x0100;
pub const VERSION_7_3: u16 = 0x0200;

/// The version in a header, which ends with it and with `MI` in the file's byte order.
pub fn version(bytes: &[u8]) -> Option<u16> {
    match *bytes.get(..HEADER_BYTES)? {
        [.., low, high, b'I', b'M'] | [.., high, low, b'M', b'I'] => {
            Some(u16::from_le_bytes([low, high]))
        }
        _ => None,
    }
}

/// It has no mark: it opens with a type code, two sides, a flag and the length of a name.
pub fn is_version_4(bytes: &[u8]) -> bool {
    let fits = |is_big_endian| {
        matches!(words(bytes, is_big_endian)[..], [..=1052, _, _, ..=1, 2..=64, ..])
    };
    fits(false) || fits(true)
}

/// A variable at the top of the file.
struct Variable<'a> {
    name: String,
    /// The shape that it is taken to have if its body cannot be read.
    shape: Vec<usize>,
    body: Outcome<Cow<'a, [u8]>>,
    /// Where its elements start in the body. A decompressed one still has its own tag.
    start: usize,
}

pub fn read(bytes: &[u8], options: &Options) -> Outcome<Content<'static>> {
    let (header, rest) = bytes.split_at_checked(HEADER_BYTES).ok_or_else(damaged)?;
    let is_big_endian = header.ends_with(b"MI");
    let variables = variables(Elements { rest, is_big_endian })?;
    let mut leaves = Vec::new();
    for Variable { name, shape, body, start } in &variables {
        let before = leaves.len();
        let walked = match body {
            Ok(body) => walk(Elements { rest: &body[*start..], is_big_endian }, name, &mut leaves),
            Err(fault) => Err(fault.clone()),
        };
        // A variable that cannot be read matters only if it could be the design.
        if let Err(fault) = walked {
            leaves.truncate(before);
            leaves.push(Leaf { label: name.clone(), shape: shape.clone(), array: Err(fault) });
        }
    }
    sift(Origin::Matlab, &leaves, options)
}

/// The variables that could hold weights, decompressed.
fn variables(mut file: Elements<'_>) -> Outcome<Vec<Variable<'_>>> {
    let is_big_endian = file.is_big_endian;
    let mut variables = Vec::new();
    let mut allowance = MAX_FILE_BYTES;
    while !file.rest.is_empty() {
        let element = file.take()?;
        let start = if element.is_compressed() { TAG_BYTES } else { 0 };
        let head: Cow<[u8]> = if element.is_compressed() {
            inflate(element.data, PEEKED_BYTES).unwrap_or_else(|stopped| stopped.output).into()
        } else {
            element.data.into()
        };
        let rest = head.get(start..).unwrap_or_default();
        let Header { class, shape, name, .. } = Elements { rest, is_big_endian }.take_header()?;
        let shape = match (class, &shape[..]) {
            // Vectors and text, however long, are no weights.
            (Class::Text | Class::Sparse | Class::Numeric(_), [1, _] | [_, 1]) => continue,
            (Class::Empty | Class::Cell | Class::Struct | Class::Object, _) => SOME_LIST.into(),
            _ => shape,
        };
        let body = if element.is_compressed() {
            let [_, length, ..] = words(&head, is_big_endian)[..] else { return Err(damaged()) };
            decompress(element.data, length + 2 * TAG_BYTES, &mut allowance).map(Cow::from)
        } else {
            Ok(head)
        };
        variables.push(Variable { name, shape, body, start });
        within(variables.len(), MAX_VALUES, "variables")?;
    }
    Ok(variables)
}

/// At most `size` bytes, which are taken out of the allowance.
fn decompress(data: &[u8], size: usize, allowance: &mut usize) -> Outcome<Vec<u8>> {
    within(size, *allowance, "bytes once decompressed")?;
    *allowance -= size;
    inflate(data, size).map_err(|_| damaged())
}

/// Adds a value to the leaves, or else all that its cells and fields hold.
fn walk<'a>(mut value: Elements<'a>, label: &str, leaves: &mut Vec<Leaf<'a>>) -> Outcome<()> {
    check_nesting(label.matches(['{', '.']).count())?;
    within(leaves.len(), MAX_VALUES, "cells and fields")?;
    let Header { class, is_complex, shape, .. } = if value.rest.is_empty() {
        Header { class: Class::Empty, is_complex: false, shape: Vec::new(), name: String::new() }
    } else {
        value.take_header()?
    };
    let count = shape.iter().fold(1, |count: usize, &side| count.saturating_mul(side));
    let unread = |shape: &[usize], why: &str| Leaf {
        label: label.into(),
        shape: shape.into(),
        array: fail!("{why}").help("save `double(full(…))` of the weights"),
    };
    let leaf = match class {
        Class::Cell => return walk_cells(value, count, label, leaves),
        Class::Struct => return walk_structs(value, count, label, leaves),
        Class::Numeric(precision) => {
            let re = value.take_column()?;
            let im = if is_complex { Some(value.take_column()?) } else { None };
            let array = Array { shape: shape.clone(), is_column_major: true, re, im, precision };
            Leaf { label: label.into(), shape, array: Ok(array) }
        }
        Class::Empty | Class::Text => unread(&[0, 0], "it is no matrix of numbers"),
        Class::Sparse => unread(&shape, "sparse matrices are not read"),
        Class::Object | Class::Opaque if is_symbolic(&mut value) => {
            unread(&SOME_LIST, "symbolic objects are not read")
        }
        Class::Object | Class::Opaque | Class::Other => {
            unread(&SOME_MATRIX, "objects and functions are not read")
        }
    };
    leaves.push(leaf);
    Ok(())
}

/// Whether an object's class, which is its first or second element, is `sym`.
fn is_symbolic(object: &mut Elements) -> bool {
    [object.take(), object.take()].iter().flatten().any(|class| class.data == b"sym")
}

fn walk_cells<'a>(
    mut cells: Elements<'a>,
    count: usize,
    label: &str,
    leaves: &mut Vec<Leaf<'a>>,
) -> Outcome<()> {
    for number in 1..=count {
        walk(cells.take_value()?, &format!("{label}{{{number}}}"), leaves)?;
    }
    Ok(())
}

/// An array of `count` structs: the width of a field's name, the names, and then each value.
fn walk_structs<'a>(
    mut structs: Elements<'a>,
    count: usize,
    label: &str,
    leaves: &mut Vec<Leaf<'a>>,
) -> Outcome<()> {
    let width = structs.take_words()?.first().map_or(1, |&width| width.max(1));
    let names = structs.take()?.data;
    // Structs without fields take no bytes, so there could be any number of them.
    if names.is_empty() {
        return Ok(());
    }
    for number in 1..=count {
        let index = if count == 1 { String::new() } else { format!("({number})") };
        for field in names.chunks(width) {
            walk(structs.take_value()?, &format!("{label}{index}.{}", name_in(field)), leaves)?;
        }
    }
    Ok(())
}
