//! NumPy's `.npy` format.

use super::{Array, Class, Column};
use crate::input::diagnostic::{Outcome, error};
use crate::input::eval::{Listing, Value};

/// The header's text and the data after it.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = bytes.get(8..)?.split_at_checked(if bytes[6] == 1 { 2 } else { 4 })?;
    let (header, data) = rest.split_at_checked(
        length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte)),
    )?;
    Some((std::str::from_utf8(header).ok()?, data))
}

/// The type code, whether the order is Fortran's, and the shape.
fn fields(header: &str) -> Option<(&str, bool, Vec<usize>)> {
    let after = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let code: &str = after("descr")?
        .strip_prefix(['\'', '"'])
        .map_or("a record", |rest| rest.split(['\'', '"']).next().unwrap_or(rest));
    let sides = after("shape")?
        .strip_prefix('(')?
        .split_once(')')?
        .0
        .split(',')
        .map(|side| side.trim().trim_end_matches('L'));
    let shape: Option<Vec<usize>> =
        sides.filter(|side| !side.is_empty()).map(|side| side.parse().ok()).collect();
    Some((code, after("fortran_order")?.starts_with("True"), shape?))
}

pub fn read(bytes: &[u8]) -> Outcome<Value> {
    let damaged = || error("the header of this .npy file is damaged");
    let (header, data) = split(bytes).ok_or_else(damaged)?;
    let (code, is_column_major, shape) = fields(header).ok_or_else(damaged)?;
    let (class, width, is_complex): (Class, usize, bool) =
        match code.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
            b"c16" => (Class::Float, 8, true),
            b"c8" => (Class::Float, 4, true),
            [b'f', width @ (b'4' | b'8')] => (Class::Float, usize::from(width - b'0'), false),
            [b'i', width @ (b'1' | b'2' | b'4' | b'8')] => {
                (Class::Signed, usize::from(width - b'0'), false)
            }
            [b'u' | b'b', width @ (b'1' | b'2' | b'4' | b'8')] => {
                (Class::Unsigned, usize::from(width - b'0'), false)
            }
            _ => {
                let fault = error(format!(
                    "entries of type {:?} are not read; pickled objects never are",
                    code.chars().take(16).collect::<String>()
                ));
                return Err(fault.help("save the array with `.astype(complex)`"));
            }
        };
    let stride: usize = if is_complex { 2 * width } else { width };
    let column = |offset: usize| Column {
        bytes: data.get(offset..).unwrap_or_default(),
        class,
        width,
        stride,
        is_big_endian: code.starts_with('>'),
    };
    let precision: Option<u8> = (class == Class::Float).then_some(if width == 4 { 6 } else { 12 });
    Array {
        shape,
        is_column_major,
        re: column(0),
        im: is_complex.then(|| column(width)),
        precision,
    }
    .value(Listing::FirstAxis)
}
