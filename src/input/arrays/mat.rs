//! MATLAB's `.mat` format of versions 5 to 7: numeric arrays, and cells and structs of them.

use super::{Array, Class, Column};
use crate::input::diagnostic::{Diagnostic, Outcome, error, past_limit};
use crate::input::eval::{Listing, Value, check_non_zeros, check_side};
use crate::input::limits::{MAX_FILE_BYTES, MAX_NESTING};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

const MATRIX: usize = 14;
const COMPRESSED: usize = 15;

fn damaged() -> Diagnostic {
    error("this .mat file is damaged or cut short")
}

struct Reader {
    is_big_endian: bool,
    non_zeros: usize,
}

pub fn read(bytes: &[u8]) -> Outcome<Vec<(String, Value)>> {
    let (header, mut rest) = bytes.split_at_checked(128).ok_or_else(damaged)?;
    let mut reader: Reader = Reader { is_big_endian: header.ends_with(b"MI"), non_zeros: 0 };
    let (mut arrays, mut allowance): (Vec<(String, Value)>, usize) = (Vec::new(), MAX_FILE_BYTES);
    while !rest.is_empty() {
        let inflated: Vec<u8>;
        let mut element: (usize, &[u8]) = reader.element(&mut rest)?;
        if element.0 == COMPRESSED {
            inflated = decompress_to_vec_zlib_with_limit(element.1, allowance).map_err(
                |fault| match fault.status {
                    TINFLStatus::HasMoreOutput => {
                        past_limit(MAX_FILE_BYTES >> 20, "MiB once decompressed")
                    }
                    _ => damaged(),
                },
            )?;
            allowance -= inflated.len();
            element = reader.element(&mut &inflated[..])?;
        }
        if element.0 != MATRIX {
            return Err(damaged());
        }
        arrays.extend(reader.matrix(element.1, None, 0)?);
        check_side(arrays.len())?;
    }
    Ok(arrays)
}

impl Reader {
    fn column<'a>(&self, (kind, bytes): (usize, &'a [u8])) -> Outcome<Column<'a>> {
        let (class, width): (Class, usize) = match kind {
            1 | 3 | 5 => (Class::Signed, 1 << (kind / 2)),
            2 | 4 | 6 => (Class::Unsigned, 1 << (kind / 2 - 1)),
            7 => (Class::Float, 4),
            9 => (Class::Float, 8),
            12 => (Class::Signed, 8),
            13 => (Class::Unsigned, 8),
            _ => return Err(damaged()),
        };
        Ok(Column { bytes, class, width, stride: width, is_big_endian: self.is_big_endian })
    }

    /// Up to eight words of 32 bits.
    fn words(&self, bytes: &[u8]) -> Outcome<Vec<usize>> {
        let column: Column = self.column((6, bytes))?;
        Ok((0..column.len().min(8)).map(|index| column.bits(index) as usize).collect())
    }

    /// Takes the type and the data of the next element.
    fn element<'a>(&self, rest: &mut &'a [u8]) -> Outcome<(usize, &'a [u8])> {
        let (tag, after) = rest.split_at_checked(8).ok_or_else(damaged)?;
        let [kind, length] = self.words(tag)?[..] else {
            return Err(damaged());
        };
        if kind >> 16 != 0 {
            *rest = after;
            return Ok((kind & 0xffff, tag[4..].get(..kind >> 16).ok_or_else(damaged)?));
        }
        let data: &[u8] = after.get(..length).ok_or_else(damaged)?;
        *rest = after
            .get(if kind == COMPRESSED { length } else { length.next_multiple_of(8) }..)
            .unwrap_or_default();
        Ok((kind, data))
    }

    /// The numeric arrays in one variable; a struct has one for each field.
    fn matrix(
        &mut self,
        mut rest: &[u8],
        field: Option<String>,
        depth: usize,
    ) -> Outcome<Vec<(String, Value)>> {
        if depth > MAX_NESTING {
            return Err(past_limit(MAX_NESTING, "levels of nesting"));
        }
        if rest.is_empty() {
            return Ok(Vec::new());
        }
        let flags: usize = *self.words(self.element(&mut rest)?.1)?.first().ok_or_else(damaged)?;
        let shape: Vec<usize> = self.words(self.element(&mut rest)?.1)?;
        let text = |bytes: &[u8]| {
            bytes
                .iter()
                .take(64)
                .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_')
                .map(|&byte| char::from(byte))
                .collect::<String>()
        };
        let own: String = text(self.element(&mut rest)?.1);
        let name: String = field.unwrap_or(own);
        let named = |fault: Diagnostic| error(format!("`{name}`: {}", fault.0.message));
        let is_list: bool = shape.len() == 2 && shape.contains(&1);
        let value: Value = match flags & 0xff {
            1 => {
                let mut items: Vec<Value> = Vec::new();
                while !rest.is_empty() {
                    let cell: &[u8] = self.element(&mut rest)?.1;
                    let item = self
                        .matrix(cell, Some(name.clone()), depth + 1)?
                        .pop_if(|item| item.0 == name);
                    items.push(item.map_or(Value::Text(String::new()), |item| item.1));
                    check_side(items.len())?;
                }
                Value::list(items, Listing::Loose)?
            }
            2 if shape == [1, 1] => {
                let width: usize = *self
                    .words(self.element(&mut rest)?.1)?
                    .first()
                    .filter(|&&width| width > 0)
                    .ok_or_else(damaged)?;
                let mut fields: Vec<(String, Value)> = Vec::new();
                for field in self.element(&mut rest)?.1.chunks(width) {
                    let content: &[u8] = self.element(&mut rest)?.1;
                    fields.extend(self.matrix(
                        content,
                        Some(format!("{name}.{}", text(field))),
                        depth + 1,
                    )?);
                    check_side(fields.len())?;
                }
                return Ok(fields);
            }
            5 => {
                return Err(
                    named(error("sparse matrices are not read")).help("save `full(…)` of it")
                );
            }
            // A vector, however long, is no weight.
            6..=15
                if !is_list || depth > 0 && shape.iter().all(|&side| check_side(side).is_ok()) =>
            {
                let re: Column = self.column(self.element(&mut rest)?)?;
                let im: Option<Column> = (flags & 0x800 != 0)
                    .then(|| self.column(self.element(&mut rest)?))
                    .transpose()?;
                let precision: Option<u8> = [(6, 12), (7, 6)]
                    .iter()
                    .find(|class| class.0 == flags & 0xff)
                    .map(|class| class.1);
                let value: Value = Array { shape, is_column_major: true, re, im, precision }
                    .value(Listing::LastAxis)
                    .map_err(named)?;
                self.non_zeros += value.cost() / 2;
                check_non_zeros(self.non_zeros)?;
                value
            }
            _ => return Ok(Vec::new()),
        };
        Ok(vec![(name, value)])
    }
}
