//! Arrays as the drivers write them, and as the reader takes them.

use itertools::Itertools;
use num_complex::Complex64;
use std::fmt;

/// How a value is held in its own language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// The last two axes are those of a matrix.
    Python,
    /// The first two axes are those of a matrix.
    Matlab,
    /// A MATLAB cell array or struct, whose matrices the driver has stacked along a third axis.
    Cells,
}

/// The size of a value, as its own language tells it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    kind: Kind,
    sides: Vec<usize>,
}

impl Shape {
    /// From a driver's line, such as `matlab 2 2 4`.
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = line.split_whitespace();
        let kind = match words.next()? {
            "python" => Kind::Python,
            "matlab" => Kind::Matlab,
            "cells" => Kind::Cells,
            _ => return None,
        };
        let sides = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        Some(Self { kind, sides })
    }

    /// How many entries there are, unless that overflows.
    pub fn entries(&self) -> Option<usize> {
        self.sides.iter().try_fold(1, |product: usize, &side| product.checked_mul(side))
    }

    /// The sides in the order of the numbers: a driver writes matrix after matrix, row by row.
    pub fn row_major_sides(&self) -> Vec<usize> {
        match (self.kind, &self.sides[..]) {
            (Kind::Matlab | Kind::Cells, [rows, cols, pages @ ..]) => {
                pages.iter().rev().chain([rows, cols]).copied().collect()
            }
            _ => self.sides.clone(),
        }
    }

    /// The rows and columns of a matrix that is not empty, or of a batch of one.
    pub fn as_matrix(&self) -> Option<[usize; 2]> {
        match self.row_major_sides()[..] {
            [rows, cols] | [1, rows, cols] if rows > 0 && cols > 0 => Some([rows, cols]),
            _ => None,
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (self.kind, &self.sides[..]) {
            (Kind::Cells, [rows, cols, count]) => {
                write!(out, "{count} matrices of size [{rows}×{cols}]")
            }
            (_, []) => write!(out, "one number"),
            (_, sides) => write!(out, "an array of size [{}]", sides.iter().join("×")),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Single,
    Double,
}

impl Precision {
    /// Single if every number fits it, unless all are short fractions, which fit in any case.
    pub fn of<'a>(numbers: impl IntoIterator<Item = &'a Complex64>) -> Self {
        let mut precision = Self::Double;
        for part in numbers.into_iter().flat_map(|z| [z.re, z.im]) {
            if f64::from(part as f32) != part {
                return Self::Double;
            }
            if (part * 4096.0).fract() != 0.0 {
                precision = Self::Single;
            }
        }
        precision
    }
}

/// Numbers, with the last axis running fastest.
pub struct Array<'a> {
    pub sides: &'a [usize],
    pub numbers: &'a [Complex64],
}

impl Array<'_> {
    /// As a `.npy` file, so that it gets the tolerance and the limits of any other array.
    pub fn to_npy(&self) -> Vec<u8> {
        let parts = self.numbers.iter().flat_map(|z| [z.re, z.im]);
        let (code, data): (&str, Vec<u8>) = match Precision::of(self.numbers) {
            Precision::Single => ("<c8", parts.flat_map(|x| (x as f32).to_le_bytes()).collect()),
            Precision::Double => ("<c16", parts.flat_map(f64::to_le_bytes).collect()),
        };
        let shape = self.sides.iter().join(", ");
        let header = format!("{{'descr': '{code}', 'fortran_order': False, 'shape': ({shape})}}\n");
        let length = (header.len() as u16).to_le_bytes();
        [b"\x93NUMPY\x01\0", &length[..], header.as_bytes(), &data].concat()
    }
}

#[cfg(test)]
mod tests {
    use super::{Precision, Shape};
    use num_complex::Complex64;

    #[test]
    fn a_shape_is_shown_as_its_language_has_it() {
        let pages = Shape::parse("matlab 2 3 4 5").unwrap();
        assert_eq!(pages.to_string(), "an array of size [2×3×4×5]");
        assert_eq!(pages.row_major_sides(), [5, 4, 2, 3]);
        assert_eq!(Shape::parse("cells 2 3 4").unwrap().to_string(), "4 matrices of size [2×3]");
        assert_eq!(Shape::parse("python 2 x"), None);
    }

    #[test]
    fn a_batch_of_one_is_a_matrix() {
        let lines = ["python 1 2 3", "matlab 1 2 3", "python 2 0"];
        assert_eq!(lines.map(|x| Shape::parse(x).unwrap().as_matrix()), [Some([2, 3]), None, None]);
    }

    #[test]
    fn only_a_long_fraction_shows_single_precision() {
        let found = [0.5, 0.1, f64::from(0.1f32)].map(|x| Precision::of(&[Complex64::from(x)]));
        assert_eq!(found, [Precision::Double, Precision::Double, Precision::Single]);
    }
}
