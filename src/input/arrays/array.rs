//! A numeric array as it lies in a file, and its matrices.

use super::*;
use crate::algebra::Pages;

/// Real numbers of one type, each `stride` bytes after the last.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub bytes: &'a [u8],
    /// As NumPy writes it: `i` signed, `u` unsigned, `f` floating.
    pub class: u8,
    pub width: usize,
    pub stride: usize,
    pub is_big_endian: bool,
}

impl Column<'_> {
    pub fn len(&self) -> usize {
        self.bytes.len().checked_sub(self.width).map_or(0, |rest| rest / self.stride + 1)
    }

    #[inline]
    pub fn bits(&self, index: usize) -> u64 {
        let bytes = &self.bytes[index * self.stride..][..self.width];
        let short = |_| bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let little = bytes.try_into().map_or_else(short, u64::from_le_bytes);
        if self.is_big_endian { little.swap_bytes() >> (64 - 8 * self.width) } else { little }
    }

    fn integer(&self, index: usize) -> i128 {
        let (bits, spare) = (i128::from(self.bits(index)), 128 - 8 * self.width);
        if self.class == b'i' { bits << spare >> spare } else { bits }
    }

    #[inline]
    fn float(&self, index: usize) -> f64 {
        match (self.class, self.width) {
            (b'f', 4) => f32::from_bits(self.bits(index) as u32).into(),
            (b'f', _) => f64::from_bits(self.bits(index)),
            _ => self.integer(index) as f64,
        }
    }
}

pub struct Array<'a> {
    pub shape: Vec<usize>,
    /// Whether the first index runs fastest.
    pub is_column_major: bool,
    pub re: Column<'a>,
    pub im: Option<Column<'a>>,
    /// `None` for integers, which are exact; otherwise the decimal places that the type holds.
    pub precision: Option<u8>,
}

impl Array<'_> {
    #[inline]
    pub fn float(&self, at: usize) -> Float {
        Float(C64::new(self.re.float(at), self.im.as_ref().map_or(0.0, |im| im.float(at))))
    }

    pub fn numbers(&self, axis: Axis, room: &mut usize) -> Outcome<Vec<Matrix<Number>>> {
        let Some(precision) = self.precision else {
            let im = |at| self.im.map_or(0, |im| im.integer(at));
            let exact = |at| Cyclotomic::from(Gaussian::whole(self.re.integer(at), im(at)));
            return self.matrices(axis, room, |at| exact(at).into());
        };
        let pages = self.matrices(axis, room, |at| self.float(at))?;
        let places = Some(decimal_places(&pages, precision));
        Ok(pages.iter().map(|page| page.map(|x| Number::measured(x.0, places))).collect())
    }

    /// Axes beyond two count the matrices. Their non-zero entries are taken out of `room`.
    pub fn matrices<S, F>(&self, axis: Axis, room: &mut usize, entry: F) -> Outcome<Vec<Matrix<S>>>
    where
        S: Scalar + Send,
        F: Fn(usize) -> S + Sync,
    {
        let pages = Pages::of(&self.shape, self.is_column_major, axis == Axis::First);
        let fits = self.shape.len() <= 4 && self.shape.iter().all(|&side| side <= MAX_SIDE);
        ensure!(fits, past_limit(MAX_SIDE, "rows, columns or items, on up to four axes"));
        let (count, held): (usize, usize) = (self.shape.iter().product(), self.re.len());
        let is_whole = held == count && self.im.is_none_or(|im| im.len() == count);
        ensure!(is_whole, "it should hold {count} entries, but the file has {held}");
        within(pages.count(), MAX_SIDE, "weights")?;
        let doubtful = (0..if count > *room { count } else { 0 }).map(|at| self.float(at));
        within(doubtful.filter(|entry| !entry.is_zero()).count(), *room, "non-zero entries")?;
        let matrices = pages.cut(entry);
        *room -= matrices.iter().map(Matrix::non_zeros).sum::<usize>();
        Ok(matrices)
    }
}
