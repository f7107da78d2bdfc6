//! A numeric array as it lies in a file, and its matrices.

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Matrix, Pages, Scalar};
use crate::design::analysis::{Float, decimal_places};
use crate::input::arrays::column::Column;
use crate::input::diagnostic::{Outcome, ensure};
use crate::input::limits::{MAX_SIDE, past_limit, within};
use crate::input::number::Number;
use crate::input::options::Axis;
use num_complex::Complex64;

/// The decimal places that are trusted in a double, and in a single.
pub const DOUBLE_PLACES: u8 = 12;
pub const SINGLE_PLACES: u8 = 6;
const MAX_AXES: usize = 4;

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
    fn float(&self, index: usize) -> Float {
        let im = self.im.as_ref().map_or(0.0, |im| im.float(index));
        Float(Complex64::new(self.re.float(index), im))
    }

    fn exact(&self, index: usize) -> Number {
        let im = self.im.map_or(0, |im| im.integer(index));
        Cyclotomic::from(Gaussian::whole(self.re.integer(index), im)).into()
    }

    /// Its matrices in floating point. Their non-zero entries are taken out of `room`.
    pub fn floats(&self, axis: Axis, room: &mut usize) -> Outcome<Vec<Matrix<Float>>> {
        self.matrices(axis, room, |index| self.float(index))
    }

    /// Its matrices, exact if it holds integers. Their non-zero entries are taken out of `room`.
    pub fn numbers(&self, axis: Axis, room: &mut usize) -> Outcome<Vec<Matrix<Number>>> {
        let Some(precision) = self.precision else {
            return self.matrices(axis, room, |index| self.exact(index));
        };
        let pages = self.floats(axis, room)?;
        let places = Some(decimal_places(&pages, precision));
        let measured = |&Float(entry): &Float| Number::measured(entry, places);
        Ok(pages.iter().map(|page| page.map(measured)).collect())
    }

    /// Axes beyond two count the matrices.
    fn matrices<S, F>(&self, axis: Axis, room: &mut usize, entry: F) -> Outcome<Vec<Matrix<S>>>
    where
        S: Scalar + Send,
        F: Fn(usize) -> S + Sync,
    {
        let count = self.checked_count()?;
        let pages = Pages::of(&self.shape, self.is_column_major, axis == Axis::First);
        within(pages.count(), MAX_SIDE, "weights")?;
        if count > *room {
            let non_zeros = (0..count).filter(|&index| !self.float(index).is_zero());
            within(non_zeros.count(), *room, "non-zero entries")?;
        }
        let matrices = pages.cut(entry);
        *room -= matrices.iter().map(Matrix::non_zeros).sum::<usize>();
        Ok(matrices)
    }

    /// How many entries it has, if its shape is within the limits and the file holds them all.
    fn checked_count(&self) -> Outcome<usize> {
        let fits = self.shape.len() <= MAX_AXES && self.shape.iter().all(|&side| side <= MAX_SIDE);
        ensure!(fits, past_limit(MAX_SIDE, "rows, columns or items, on up to four axes"));
        let count: usize = self.shape.iter().product();
        let held = self.re.len();
        let is_whole = held == count && self.im.is_none_or(|im| im.len() == count);
        ensure!(is_whole, "it should hold {count} entries, but the file has {held}");
        Ok(count)
    }
}
