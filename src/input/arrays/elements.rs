//! The data elements of which a `.mat` file of version 5 to 7 is made: a type, a length and data.

use crate::input::arrays::array::{DOUBLE_PLACES, SINGLE_PLACES};
use crate::input::arrays::column::{Column, Encoding};
use crate::input::diagnostic::{Diagnostic, Outcome, error};

/// The bytes of an element's type and length. Its data is padded to a multiple of this.
pub const TAG_BYTES: usize = 8;
/// The type `miCOMPRESSED`.
const COMPRESSED: usize = 15;
const COMPLEX_FLAG: usize = 0x800;
const MAX_NAME: usize = 64;
/// No header has more words that matter.
const MAX_WORDS: usize = 8;

pub fn damaged() -> Diagnostic {
    error("this .mat file is damaged or cut short")
}

/// A name, without its padding.
pub fn name_in(bytes: &[u8]) -> String {
    let letters = bytes.iter().take(MAX_NAME).map(|&byte| char::from(byte));
    letters.take_while(|&c| c.is_ascii_alphanumeric() || c == '_').collect()
}

/// The first few words of 32 bits.
pub fn words(bytes: &[u8], is_big_endian: bool) -> Vec<usize> {
    let column = Column { bytes, encoding: Encoding::Unsigned, width: 4, stride: 4, is_big_endian };
    (0..column.len().min(MAX_WORDS)).map(|index| column.bits(index) as usize).collect()
}

/// The class of a MATLAB value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Empty,
    Cell,
    Struct,
    Object,
    Text,
    Sparse,
    /// With the decimal places that it holds, unless it is an integer class.
    Numeric(Option<u8>),
    /// An object of a `classdef`, which states no shape.
    Opaque,
    Other,
}

impl Class {
    fn from_code(code: usize) -> Self {
        match code {
            0 => Self::Empty,
            1 => Self::Cell,
            2 => Self::Struct,
            3 => Self::Object,
            4 => Self::Text,
            5 => Self::Sparse,
            6 => Self::Numeric(Some(DOUBLE_PLACES)),
            7 => Self::Numeric(Some(SINGLE_PLACES)),
            8..=15 => Self::Numeric(None),
            17 => Self::Opaque,
            _ => Self::Other,
        }
    }
}

/// What the first elements of a value say of it.
pub struct Header {
    pub class: Class,
    pub is_complex: bool,
    pub shape: Vec<usize>,
    pub name: String,
}

pub struct Element<'a> {
    type_code: usize,
    pub data: &'a [u8],
}

impl Element<'_> {
    pub fn is_compressed(&self) -> bool {
        self.type_code == COMPRESSED
    }
}

/// The elements that are left to read.
pub struct Elements<'a> {
    pub rest: &'a [u8],
    pub is_big_endian: bool,
}

impl<'a> Elements<'a> {
    pub fn take(&mut self) -> Outcome<Element<'a>> {
        let [tag, length, ..] = words(self.rest, self.is_big_endian)[..] else {
            return Err(damaged());
        };
        // Up to four bytes may stand in the tag itself, with their length in the type's upper half.
        let is_small = tag > 0xffff;
        let data = if is_small { 4..4 + (tag >> 16).min(4) } else { TAG_BYTES..TAG_BYTES + length };
        let end = if tag == COMPRESSED { data.end } else { data.end.next_multiple_of(TAG_BYTES) };
        let data = self.rest.get(data).ok_or_else(damaged)?;
        self.rest = self.rest.get(end..).unwrap_or_default();
        Ok(Element { type_code: tag & 0xffff, data })
    }

    /// The next element, as words.
    pub fn take_words(&mut self) -> Outcome<Vec<usize>> {
        Ok(words(self.take()?.data, self.is_big_endian))
    }

    /// The next element, as numbers. Their type may be narrower than the class of their array.
    pub fn take_column(&mut self) -> Outcome<Column<'a>> {
        let Element { type_code, data } = self.take()?;
        let (encoding, width) = match type_code {
            1 => (Encoding::Signed, 1),
            2 => (Encoding::Unsigned, 1),
            3 => (Encoding::Signed, 2),
            4 => (Encoding::Unsigned, 2),
            5 => (Encoding::Signed, 4),
            6 => (Encoding::Unsigned, 4),
            7 => (Encoding::Floating, 4),
            9 => (Encoding::Floating, 8),
            12 => (Encoding::Signed, 8),
            13 => (Encoding::Unsigned, 8),
            _ => return Err(damaged()),
        };
        Ok(Column {
            bytes: data,
            encoding,
            width,
            stride: width,
            is_big_endian: self.is_big_endian,
        })
    }

    /// The next element, as the elements of a value inside a cell or struct.
    pub fn take_value(&mut self) -> Outcome<Self> {
        Ok(Self { rest: self.take()?.data, is_big_endian: self.is_big_endian })
    }

    pub fn take_header(&mut self) -> Outcome<Header> {
        let flags = *self.take_words()?.first().ok_or_else(damaged)?;
        let class = Class::from_code(flags & 0xff);
        let shape = if class == Class::Opaque { vec![1, 1] } else { self.take_words()? };
        let name = name_in(self.take()?.data);
        Ok(Header { class, is_complex: flags & COMPLEX_FLAG != 0, shape, name })
    }
}
