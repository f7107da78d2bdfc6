//! MATLAB's `.mat` format of versions 5 to 7: numeric arrays, and cells and structs of them.

use super::*;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit as inflate;
use std::borrow::Cow;

const COMPRESSED: usize = 15;
/// Variables, cells and fields.
const MAX_VALUES: usize = 1 << 18;
/// The shape given to what could be a list of weights, but cannot be looked into.
const UNKNOWN: [usize; 3] = [2; 3];

fn damaged() -> Diagnostic {
    error("this .mat file is damaged or cut short")
}

/// It has no mark: it opens with a type code, two sides, a flag and the length of a name.
pub fn is_version_4(bytes: &[u8]) -> bool {
    let words = |is_big_endian| Reader { is_big_endian }.words(bytes);
    [false, true].map(words).iter().any(|w| matches!(w[..], [..=1052, _, _, ..=1, 2..=64, ..]))
}

fn name_in(bytes: &[u8]) -> String {
    let letters = bytes.iter().take(64).map(|&byte| char::from(byte));
    letters.take_while(|c| c.is_ascii_alphanumeric() || *c == '_').collect()
}

pub fn read(bytes: &[u8], options: &Options) -> Outcome<Content<'static>> {
    let (header, mut rest) = bytes.split_at_checked(128).ok_or_else(damaged)?;
    let reader = Reader { is_big_endian: header.ends_with(b"MI") };
    let (mut variables, mut allowance) = (Vec::new(), MAX_FILE_BYTES);
    while !rest.is_empty() {
        let (kind, data) = reader.element(&mut rest)?;
        let peek = || inflate(data, 512).unwrap_or_else(|fault| fault.output).into();
        let (start, tag) = if kind == COMPRESSED { (peek(), 8) } else { (Cow::from(data), 0) };
        let (class, _, shape, name) = reader.header(&mut start.get(tag..).unwrap_or_default())?;
        let size = reader.words(&start)[1] + 16;
        let body = match (class, &shape[..]) {
            // Vectors and text, however long, are no weights.
            (4..=15, [1, _] | [_, 1]) => continue,
            _ if kind != COMPRESSED => Ok(start),
            _ => within(size, allowance, "bytes once decompressed").and_then(|()| {
                allowance -= size;
                inflate(data, size).map(Cow::from).map_err(|_| damaged())
            }),
        };
        variables.push((name, if class < 4 { UNKNOWN.into() } else { shape }, body, tag));
        within(variables.len(), MAX_VALUES, "variables")?;
    }
    let mut leaves = Vec::new();
    for (name, shape, body, tag) in &variables {
        let (before, body) = (leaves.len(), body.as_ref().map_err(Diagnostic::clone));
        if let Err(fault) = body.and_then(|body| reader.walk(&body[*tag..], name, &mut leaves)) {
            leaves.truncate(before);
            leaves.push(Leaf { label: name.clone(), shape: shape.clone(), array: Err(fault) });
        }
    }
    sift(".mat", &leaves, options)
}

struct Reader {
    is_big_endian: bool,
}

impl Reader {
    fn column<'a>(&self, (kind, bytes): (usize, &'a [u8])) -> Outcome<Column<'a>> {
        let class = *b" iuiuiuf f  iu".get(kind).filter(|&&c| c != b' ').ok_or_else(damaged)?;
        let width = [0, 1, 1, 2, 2, 4, 4, 4].get(kind).map_or(8, |&width| width);
        Ok(Column { bytes, class, width, stride: width, is_big_endian: self.is_big_endian })
    }

    /// Up to eight words of 32 bits.
    fn words(&self, bytes: &[u8]) -> Vec<usize> {
        let Self { is_big_endian } = *self;
        let words = Column { bytes, class: b'u', width: 4, stride: 4, is_big_endian };
        (0..words.len().min(8)).map(|index| words.bits(index) as usize).collect()
    }

    /// Takes the type and the data of the next element.
    fn element<'a>(&self, rest: &mut &'a [u8]) -> Outcome<(usize, &'a [u8])> {
        let [tag, length, ..] = self.words(rest)[..] else { return Err(damaged()) };
        let (start, length, end) = match tag {
            0x10000.. => (4, (tag >> 16).min(4), 8),
            COMPRESSED => (8, length, 8 + length),
            _ => (8, length, 8 + length.next_multiple_of(8)),
        };
        let data = rest[start..].get(..length).ok_or_else(damaged)?;
        *rest = rest.get(end..).unwrap_or_default();
        Ok((tag & 0xffff, data))
    }

    /// Takes the class, whether it is complex, the shape and the name. Class 17 states no shape.
    fn header(&self, rest: &mut &[u8]) -> Outcome<(usize, bool, Vec<usize>, String)> {
        let flags = *self.words(self.element(rest)?.1).first().ok_or_else(damaged)?;
        let shape = if flags & 0xff == 17 { vec![1, 1] } else { self.words(self.element(rest)?.1) };
        Ok((flags & 0xff, flags & 0x800 != 0, shape, name_in(self.element(rest)?.1)))
    }

    /// Adds a value, or else all that its cells and fields hold.
    fn walk<'a>(&self, mut rest: &'a [u8], label: &str, leaves: &mut Vec<Leaf<'a>>) -> Outcome<()> {
        within(label.matches(['{', '.']).count(), MAX_NESTING, "levels of nesting")?;
        within(leaves.len(), MAX_VALUES, "cells and fields")?;
        let header = (!rest.is_empty()).then(|| self.header(&mut rest)).transpose()?;
        let (class, is_complex, shape, _) = header.unwrap_or_default();
        let count = shape.iter().fold(1, |count, &side| side.saturating_mul(count));
        let mut next = || self.element(&mut rest);
        let refusal = |what: &str| fail!("{what}").help("save `double(full(…))` of the weights");
        let (shape, array) = match class {
            1 => {
                let cell = |k| self.walk(next()?.1, &format!("{label}{{{k}}}"), leaves);
                return (1..=count).try_for_each(cell);
            }
            2 => {
                let width = self.words(next()?.1).first().map_or(1, |&width| width.max(1));
                let fields = next()?.1.chunks(width);
                let all = (1..=count).flat_map(|k| std::iter::repeat(k).zip(fields.clone()));
                return all.take(count.saturating_mul(fields.len())).try_for_each(|(k, field)| {
                    let index = if count == 1 { String::new() } else { format!("({k})") };
                    self.walk(next()?.1, &format!("{label}{index}.{}", name_in(field)), leaves)
                });
            }
            6..=15 => {
                let re = self.column(next()?)?;
                let im = is_complex.then(|| self.column(next()?)).transpose()?;
                let precision = [12, 6].get(class - 6).copied();
                (shape.clone(), Ok(Array { shape, is_column_major: true, re, im, precision }))
            }
            0 | 4 => (vec![0, 0], refusal("it is no matrix of numbers")),
            5 => (shape, refusal("sparse matrices are not read")),
            3 | 17 if [next(), next()].iter().flatten().any(|class| class.1 == b"sym") => {
                (UNKNOWN.into(), refusal("symbolic objects are not read"))
            }
            _ => (vec![2, 2], refusal("objects and functions are not read")),
        };
        leaves.push(Leaf { label: label.into(), shape, array });
        Ok(())
    }
}
