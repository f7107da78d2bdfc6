//! NumPy's `.npy` format.

use crate::input::arrays::array::{Array, DOUBLE_PLACES, SINGLE_PLACES};
use crate::input::arrays::column::{Column, Encoding};
use crate::input::arrays::leaf::Leaf;
use crate::input::arrays::variables::{Origin, sift};
use crate::input::diagnostic::{Amend, Outcome, error, fail};
use crate::input::options::Options;
use crate::input::reading::Content;

/// The offsets of the major version, and of the length of the header.
const VERSION_AT: usize = 6;
const LENGTH_AT: usize = 8;

struct File<'a> {
    /// The type of the entries, such as `<c16`.
    descr: &'a str,
    is_column_major: bool,
    shape: Vec<usize>,
    data: &'a [u8],
}

impl<'a> File<'a> {
    /// The header is a Python dictionary, and only its three keys are looked for.
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let length_width = if *bytes.get(VERSION_AT)? == 1 { 2 } else { 4 };
        let (length, rest) = bytes.get(LENGTH_AT..)?.split_at_checked(length_width)?;
        let length = length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
        let (header, data) = rest.split_at_checked(length)?;
        let header = std::str::from_utf8(header).ok()?;
        let quoted = value_of(header, "descr")?.strip_prefix(['\'', '"']);
        let descr = quoted.and_then(|rest| rest.split(['\'', '"']).next()).unwrap_or("a record");
        let (sides, _) = value_of(header, "shape")?.strip_prefix('(')?.split_once(')')?;
        // Python 2 wrote `2L`.
        let sides = sides.split([',', ' ', 'L']).filter(|side| !side.is_empty());
        let shape = sides.map(|side| side.parse().ok()).collect::<Option<_>>()?;
        let is_column_major = value_of(header, "fortran_order")?.starts_with("True");
        Some(Self { descr, is_column_major, shape, data })
    }

    fn array(self) -> Outcome<Array<'a>> {
        let Self { descr, is_column_major, shape, data } = self;
        let name = descr.trim_start_matches(['<', '>', '|', '=']);
        let Some((encoding, width)) = part_type(name) else {
            return fail!("entries of type {descr:.16} are not read; pickled objects never are")
                .help("save the array with `.astype(complex)`");
        };
        let is_complex = name.starts_with('c');
        let stride = if is_complex { 2 * width } else { width };
        let re =
            Column { bytes: data, encoding, width, stride, is_big_endian: descr.starts_with('>') };
        let im = is_complex.then(|| Column { bytes: data.get(width..).unwrap_or_default(), ..re });
        let places = if width == 4 { SINGLE_PLACES } else { DOUBLE_PLACES };
        let precision = (encoding == Encoding::Floating).then_some(places);
        Ok(Array { shape, is_column_major, re, im, precision })
    }
}

/// The rest of the header, from the value of `key` on.
fn value_of<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, after_key) = header.split_once(key)?;
    let (_, value) = after_key.split_once(':')?;
    Some(value.trim_start())
}

/// The encoding and width of the real part of an entry.
fn part_type(name: &str) -> Option<(Encoding, usize)> {
    let (kind, width) = name.split_at_checked(1)?;
    Some(match (kind, width.parse().ok()?) {
        ("c", width @ (8 | 16)) => (Encoding::Floating, width / 2),
        ("f", width @ (4 | 8)) => (Encoding::Floating, width),
        ("i", width @ (1 | 2 | 4 | 8)) => (Encoding::Signed, width),
        ("u" | "b", width @ (1 | 2 | 4 | 8)) => (Encoding::Unsigned, width),
        _ => return None,
    })
}

pub fn read(bytes: &[u8], options: &Options) -> Outcome<Content<'static>> {
    let file =
        File::parse(bytes).ok_or_else(|| error("the header of this .npy file is damaged"))?;
    let array = file.array()?;
    let leaf = Leaf { label: "W".into(), shape: array.shape.clone(), array: Ok(array) };
    sift(Origin::NumPy, &[leaf], options)
}
