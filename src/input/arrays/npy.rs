//! NumPy's `.npy` format.

use super::*;

/// The type code, whether the order is Fortran's, the shape, and the data.
fn fields(bytes: &[u8]) -> Option<(&str, bool, Vec<usize>, &[u8])> {
    let (length, rest) = bytes.get(8..)?.split_at_checked(if bytes[6] == 1 { 2 } else { 4 })?;
    let length = length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
    let (header, data) = (std::str::from_utf8(rest.get(..length)?).ok()?, &rest[length..]);
    let after = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let quoted = after("descr")?.strip_prefix(['\'', '"']);
    let code = quoted.and_then(|rest| rest.split(['\'', '"']).next()).unwrap_or("a record");
    let sides = after("shape")?.strip_prefix('(')?.split_once(')')?.0.split([',', ' ', 'L']);
    let shape = sides.filter(|side| !side.is_empty()).map(|side| side.parse().ok());
    Some((code, after("fortran_order")?.starts_with("True"), shape.collect::<Option<_>>()?, data))
}

pub fn read(bytes: &[u8], options: &Options) -> Outcome<Content<'static>> {
    let damaged = error("the header of this .npy file is damaged");
    let (code, is_column_major, shape, data) = fields(bytes).ok_or(damaged)?;
    let fault = fail!("entries of type {code:.16} are not read; pickled objects never are");
    let (class, width, parts) = match *code.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
        [b'c', b'1', b'6'] => (b'f', 8, 2),
        [b'c', b'8'] => (b'f', 4, 2),
        [b'f', k @ (b'4' | b'8')] => (b'f', usize::from(k - b'0'), 1),
        [x @ (b'i' | b'u' | b'b'), k] if b"1248".contains(&k) => (x, usize::from(k - b'0'), 1),
        _ => return fault.help("save the array with `.astype(complex)`"),
    };
    let (stride, is_big_endian) = (parts * width, code.starts_with('>'));
    let re = Column { bytes: data, class, width, stride, is_big_endian };
    let im = (parts == 2).then(|| Column { bytes: data.get(width..).unwrap_or_default(), ..re });
    let precision = (class == b'f').then_some(if width == 4 { 6 } else { 12 });
    let array = Ok(Array { shape: shape.clone(), is_column_major, re, im, precision });
    sift(".npy", &[Leaf { label: "W".into(), shape, array }], options)
}
