//! Numeric arrays in `.npy` and `.mat` files. Sizes are checked before anything is allocated.

mod mat;
mod npy;

use super::diagnostic::{Outcome, Span, error};
use super::eval::{Flavor, Grid, Listing, Value, check_non_zeros, check_side};
use super::number::Number;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Rational};
use num_complex::Complex64;
use num_rational::BigRational;
use std::rc::Rc;

/// Arrays with their names.
pub type Arrays = Vec<(String, Value)>;

/// The name of the format and the file's arrays, if it is a file of arrays.
pub fn read(bytes: &[u8]) -> Option<Outcome<(&'static str, Arrays)>> {
    let resave: &str = "write it with `save('design.mat', 'W', '-v7')`";
    Some(match bytes {
        _ if bytes.starts_with(b"\x93NUMPY") => {
            npy::read(bytes).map(|array| (".npy", vec![("W".into(), array)]))
        }
        _ if bytes.starts_with(b"MATLAB 5.0 MAT-file") => {
            mat::read(bytes).map(|arrays| (".mat", arrays))
        }
        _ if bytes.starts_with(b"MATLAB 7.3") || bytes.starts_with(b"\x89HDF") => {
            Err(error("a .mat file of version 7.3 (HDF5) is not read").help(resave))
        }
        _ if bytes.starts_with(b"# Created by Octave") || bytes.starts_with(b"Octave-1-") => {
            Err(error("Octave's own save format is not read").help(resave))
        }
        _ if bytes.starts_with(b"PK\x03\x04") => {
            Err(error("a zip archive, such as .npz, .mlx or .xlsx, is not read")
                .help("write one array with `np.save`, or save the script as text"))
        }
        _ if bytes.starts_with(b"%PDF") => {
            Err(error("a PDF is not read").help("use the LaTeX source, or type the matrix"))
        }
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Signed,
    Unsigned,
    Float,
}

/// Real numbers of one type, each `stride` bytes after the last.
#[derive(Clone, Copy)]
struct Column<'a> {
    bytes: &'a [u8],
    class: Class,
    width: usize,
    stride: usize,
    is_big_endian: bool,
}

impl Column<'_> {
    fn len(&self) -> usize {
        self.bytes.len().checked_sub(self.width).map_or(0, |rest| rest / self.stride + 1)
    }

    fn bits(&self, index: usize) -> u64 {
        let bytes: &[u8] = &self.bytes[index * self.stride..][..self.width];
        let little: u64 = match <[u8; 8]>::try_from(bytes) {
            Ok(word) => u64::from_le_bytes(word),
            Err(_) => bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte)),
        };
        if self.is_big_endian { little.swap_bytes() >> (64 - 8 * self.width) } else { little }
    }

    fn integer(&self, index: usize) -> i128 {
        let (bits, spare): (i128, usize) = (self.bits(index).into(), 128 - 8 * self.width);
        if self.class == Class::Signed { bits << spare >> spare } else { bits }
    }

    fn float(&self, index: usize) -> f64 {
        match (self.class, self.width) {
            (Class::Float, 4) => f32::from_bits(self.bits(index) as u32).into(),
            (Class::Float, _) => f64::from_bits(self.bits(index)),
            _ => self.integer(index) as f64,
        }
    }
}

struct Array<'a> {
    shape: Vec<usize>,
    /// Whether the first index runs fastest.
    is_column_major: bool,
    re: Column<'a>,
    im: Option<Column<'a>>,
    /// `None` for integers, which are exact; otherwise the decimal places that the type holds.
    precision: Option<u8>,
}

/// The decimal places of numbers that were all rounded before they were saved, as 0.7071 was.
fn rounded_places(values: &[Complex64], precision: u8) -> u8 {
    let parts = || values.iter().flat_map(|z| [z.re, z.im]);
    let slack: f64 = 10f64.powi(-i32::from(precision));
    let are_whole_times =
        |factor: f64| parts().all(|x| (x - (x * factor).round() / factor).abs() <= slack * x.abs());
    if are_whole_times(64.0) || are_whole_times(10.0) {
        return precision;
    }
    (2..precision.min(9))
        .find(|&places| are_whole_times(10f64.powi(places.into())))
        .unwrap_or(precision)
}

impl Array<'_> {
    /// The non-zero entries with their positions in the file.
    fn entries(&self, count: usize) -> Outcome<Vec<(usize, Number)>> {
        let is_set = |&index: &usize| {
            self.re.bits(index) != 0 || self.im.is_some_and(|im| im.bits(index) != 0)
        };
        let value = |index: usize| {
            Complex64::new(self.re.float(index), self.im.map_or(0.0, |im| im.float(index)))
        };
        let mut places: Vec<usize> = Vec::new();
        for index in (0..count).filter(is_set).filter(|&index| value(index) != Complex64::ZERO) {
            places.push(index);
            check_non_zeros(places.len())?;
        }
        let Some(precision) = self.precision else {
            let exact = |column: Column, index: usize| {
                Rational::from(BigRational::from_integer(column.integer(index).into()))
            };
            let number = |index: usize| {
                Gaussian::new(
                    exact(self.re, index),
                    self.im.map_or(Rational::ZERO, |im| exact(im, index)),
                )
            };
            return Ok(places
                .into_iter()
                .map(|index| (index, Cyclotomic::from(number(index)).into()))
                .collect());
        };
        let values: Vec<Complex64> = places.iter().map(|&index| value(index)).collect();
        let decimals: u8 = rounded_places(&values, precision);
        Ok(places
            .into_iter()
            .zip(values)
            .map(|(index, z)| (index, Number::measured(z, Some(decimals))))
            .collect())
    }

    /// Axes beyond two count the matrices: the first ones, or the last, as `listing` says.
    fn value(&self, listing: Listing) -> Outcome<Value> {
        let mut shape: Vec<usize> =
            self.shape.iter().map(|&side| check_side(side)).collect::<Outcome<_>>()?;
        shape.resize(shape.len().max(2), 1);
        if shape.len() > 4 {
            return Err(error(format!(
                "the array has {} axes, and a list of weights has three or four",
                shape.len()
            )));
        }
        let count: usize = shape.iter().product();
        if [Some(self.re), self.im].iter().flatten().any(|column| column.len() != count) {
            return Err(error(format!(
                "the array should hold {count} entries, but the file has {}",
                self.re.len()
            )));
        }
        let first: usize = if listing == Listing::FirstAxis { shape.len() - 2 } else { 0 };
        let others = || (0..shape.len()).filter(|axis| !(first..first + 2).contains(axis));
        let blank: Grid = Grid::zeros(shape[first], shape[first + 1], Flavor::Array)?;
        let mut pages: Vec<Grid> =
            vec![blank; check_side(others().map(|axis| shape[axis]).product())?];
        for (index, number) in self.entries(count)? {
            let along = |axis: usize| {
                let faster: &[usize] =
                    if self.is_column_major { &shape[..axis] } else { &shape[axis + 1..] };
                index / faster.iter().product::<usize>() % shape[axis]
            };
            let nest = |page: usize, axis: usize| page * shape[axis] + along(axis);
            let page: usize = if listing == Listing::FirstAxis {
                others().fold(0, nest)
            } else {
                others().rev().fold(0, nest)
            };
            pages[page].set((along(first), along(first + 1)), number.into(), Span::default());
        }
        match shape.len() {
            2 => Ok(pages.remove(0).into()),
            _ => Value::stack(pages.into_iter().map(Rc::new).collect(), listing),
        }
    }
}
