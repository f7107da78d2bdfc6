//! Real numbers as they lie in a file.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Signed,
    Unsigned,
    Floating,
}

/// Real numbers of one type, each `stride` bytes after the last.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub bytes: &'a [u8],
    pub encoding: Encoding,
    /// The bytes of one number: 1, 2, 4 or 8.
    pub width: usize,
    pub stride: usize,
    pub is_big_endian: bool,
}

impl Column<'_> {
    pub fn len(&self) -> usize {
        self.bytes.len().checked_sub(self.width).map_or(0, |rest| rest / self.stride + 1)
    }

    /// A number's bits, as an unsigned integer.
    #[inline]
    pub fn bits(&self, index: usize) -> u64 {
        let bytes = &self.bytes[index * self.stride..][..self.width];
        let little_endian = match bytes.try_into() {
            Ok(eight) => u64::from_le_bytes(eight),
            Err(_) => bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte)),
        };
        if self.is_big_endian {
            little_endian.swap_bytes() >> (64 - 8 * self.width)
        } else {
            little_endian
        }
    }

    pub fn integer(&self, index: usize) -> i128 {
        let bits = i128::from(self.bits(index));
        let spare = 128 - 8 * self.width;
        if self.encoding == Encoding::Signed { bits << spare >> spare } else { bits }
    }

    #[inline]
    pub fn float(&self, index: usize) -> f64 {
        match self.encoding {
            Encoding::Floating if self.width == 4 => f32::from_bits(self.bits(index) as u32).into(),
            Encoding::Floating => f64::from_bits(self.bits(index)),
            Encoding::Signed | Encoding::Unsigned => self.integer(index) as f64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Column, Encoding};

    #[test]
    fn sign_and_byte_order_are_honoured() {
        let first = |encoding, is_big_endian| {
            Column { bytes: &[0xff, 0x01], encoding, width: 2, stride: 2, is_big_endian }.integer(0)
        };
        assert_eq!(first(Encoding::Signed, false), 511);
        assert_eq!(first(Encoding::Signed, true), -255);
        assert_eq!(first(Encoding::Unsigned, true), 65281);
    }
}
