//! The matrix G that turns PAM points z into a group's signal set.

use super::complex::Complex;
use super::interval::Interval;
use super::kruskemper::Lattice;
use super::{Enclosure, GainError};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Scalar};
use itertools::iproduct;
use num_bigint::BigInt;
use num_rational::BigRational;

/// G4 of Section IV in ten-thousandths, model-transcribed.
const PRINTED: [[i64; 4]; 4] = [
    [-3664, -7677, 4231, 3121],
    [-2264, -4745, -6846, -5050],
    [-4745, 2264, -5050, 6846],
    [-7677, 3664, 3121, -4231],
];

/// What is known of a rotation besides its intervals.
#[derive(Clone, Debug)]
pub(super) enum Exact {
    Nothing,
    Entries(Matrix<Cyclotomic>),
    Field(Box<Lattice>),
    TransposedField(Box<Lattice>),
}

/// A real square matrix, which acts on columns: u = G·z. It need not be orthogonal.
#[derive(Clone, Debug)]
pub struct Rotation {
    pub(super) entries: Vec<Vec<Interval>>,
    pub(super) exact: Exact,
}

impl Rotation {
    /// Every matrix that rounds to the paper's four digits, the way round that it is printed.
    pub fn printed() -> Self {
        let entry = |digits: i64| {
            Enclosure::around(&Rational::ratio(digits, 10_000), &Rational::ratio(1, 20_000))
        };
        let entries = PRINTED.map(|row| row.map(|digits| (&entry(digits)).into()).to_vec());
        Self { entries: entries.to_vec(), exact: Exact::Nothing }
    }

    /// The exact rotation, the way round that makes it good: it rounds to the transpose of G4.
    pub fn kruskemper() -> Self {
        let lattice: Lattice = Lattice::new();
        Self { entries: lattice.entries(), exact: Exact::Field(lattice.into()) }
    }

    /// P/2, which undoes the paper's P⁻¹ and so leaves the symbols plain PAM.
    pub fn none() -> Self {
        Self::of_rationals(4, |row, col| {
            Rational::ratio(if (row & col).count_ones() == 1 { -1 } else { 1 }, 2)
        })
    }

    pub(super) fn of_rationals(size: usize, entry: impl Fn(usize, usize) -> Rational) -> Self {
        Self::enclosing(Matrix::from_fn(size, size, |row, col| entry(row, col).into()), None)
    }

    /// A user's matrix. If it is known to so many decimal `places` only, it stands for every
    /// matrix that rounds to it.
    pub fn of(matrix: Matrix<Cyclotomic>, places: Option<u32>) -> Result<Self, GainError> {
        if matrix.rows() != matrix.cols() {
            return Err(GainError::NotSquare(matrix.rows(), matrix.cols()));
        }
        if let Some((row, col, _)) = matrix.entries().find(|(_, _, x)| x.conjugate() != **x) {
            return Err(GainError::NotReal(row + 1, col + 1));
        }
        Ok(Self::enclosing(matrix, places))
    }

    fn enclosing(matrix: Matrix<Cyclotomic>, places: Option<u32>) -> Self {
        let half_unit =
            |places: u32| BigRational::new(1.into(), BigInt::from(10).pow(places) * 2).into();
        let slack: Interval =
            (&Enclosure::around(&Rational::ZERO, &places.map_or(Rational::ZERO, half_unit))).into();
        let row = |row: usize| {
            (0..matrix.cols()).map(|col| Complex::from(&matrix.get(row, col)).re + slack).collect()
        };
        let entries: Vec<Vec<Interval>> = (0..matrix.rows()).map(row).collect();
        Self {
            entries,
            exact: if places.is_none() { Exact::Entries(matrix) } else { Exact::Nothing },
        }
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The middle of each entry's interval.
    pub fn rows(&self) -> Vec<Vec<f64>> {
        self.entries.iter().map(|row| row.iter().map(|entry| entry.middle()).collect()).collect()
    }

    pub fn transposed(&self) -> Self {
        let exact: Exact = match self.exact.clone() {
            Exact::Nothing => Exact::Nothing,
            Exact::Entries(matrix) => Exact::Entries(matrix.transpose()),
            Exact::Field(lattice) => Exact::TransposedField(lattice),
            Exact::TransposedField(lattice) => Exact::Field(lattice),
        };
        Self { entries: transposed(&self.entries), exact }
    }

    /// Whether every entry lies inside the other's interval.
    pub fn lies_within(&self, other: &Self) -> bool {
        let mut pairs = self.entries.iter().flatten().zip(other.entries.iter().flatten());
        self.size() == other.size() && pairs.all(|(x, y)| y.low <= x.low && x.high <= y.high)
    }

    /// False only if the matrix is surely no multiple of an orthogonal one.
    pub fn may_be_orthogonal(&self) -> bool {
        let square_length: Interval = self.energy() * Interval::point(self.size() as f64).inverse();
        iproduct!(0..self.size(), 0..self.size()).all(|(i, k)| {
            let product: Interval =
                self.entries[i].iter().zip(&self.entries[k]).map(|(&x, &y)| x * y).sum();
            (product - if i == k { square_length } else { Interval::ZERO }).abs().low == 0.0
        })
    }

    /// The sum of the squares of the entries.
    pub(super) fn energy(&self) -> Interval {
        self.entries.iter().flatten().map(|entry| entry.squared()).sum()
    }
}

fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.len()).map(|col| rows.iter().map(|row| row[col].clone()).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_wrong_sign_spoils_orthogonality() {
        let mut rotation = Rotation::printed();
        assert!(rotation.may_be_orthogonal() && Rotation::kruskemper().may_be_orthogonal());
        rotation.entries[1][2] = -rotation.entries[1][2];
        assert!(!rotation.may_be_orthogonal());
    }

    #[test]
    fn the_true_rotation_rounds_to_the_transpose_of_the_printed_one() {
        assert!(Rotation::kruskemper().transposed().lies_within(&Rotation::printed()));
        assert!(!Rotation::kruskemper().lies_within(&Rotation::printed()));
    }
}
