//! The matrix G that turns PAM points z into a group's signal set.

use super::Enclosure;
use super::interval::Interval;
use super::kruskemper::Lattice;
use crate::algebra::Rational;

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
    Entries(Vec<Vec<Rational>>),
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
            Enclosure::around(
                &Rational::ratio(digits, 10_000),
                &Rational::ratio(1, 20_000),
            )
        };
        let entries = PRINTED.map(|row| row.map(|digits| (&entry(digits)).into()).to_vec());
        Self {
            entries: entries.to_vec(),
            exact: Exact::Nothing,
        }
    }

    /// The true rotation, the way round that makes it good: it rounds to the transpose of G4.
    pub fn kruskemper() -> Self {
        let lattice: Lattice = Lattice::new();
        Self {
            entries: lattice.entries(),
            exact: Exact::Field(lattice.into()),
        }
    }

    /// P/2, which undoes the paper's P⁻¹ and so leaves the symbols plain PAM.
    pub fn none() -> Self {
        let entry = |row: u8, col: u8| {
            Rational::ratio(if (row & col).count_ones() == 1 { -1 } else { 1 }, 2)
        };
        let rows: Vec<Vec<Rational>> = (0..4)
            .map(|row| (0..4).map(|col| entry(row, col)).collect())
            .collect();
        let entries = rows
            .iter()
            .map(|row| row.iter().map(Interval::from).collect());
        Self {
            entries: entries.collect(),
            exact: Exact::Entries(rows),
        }
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn transposed(&self) -> Self {
        let exact: Exact = match self.exact.clone() {
            Exact::Nothing => Exact::Nothing,
            Exact::Entries(rows) => Exact::Entries(transposed(&rows)),
            Exact::Field(lattice) => Exact::TransposedField(lattice),
            Exact::TransposedField(lattice) => Exact::Field(lattice),
        };
        Self {
            entries: transposed(&self.entries),
            exact,
        }
    }

    /// Whether every entry lies inside the other's interval.
    pub fn lies_within(&self, other: &Self) -> bool {
        let mut pairs = self
            .entries
            .iter()
            .flatten()
            .zip(other.entries.iter().flatten());
        self.size() == other.size() && pairs.all(|(x, y)| y.low <= x.low && x.high <= y.high)
    }

    /// The sum of the squares of the entries.
    pub(super) fn energy(&self) -> Interval {
        self.entries
            .iter()
            .flatten()
            .map(|entry| entry.squared())
            .sum()
    }
}

fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.len())
        .map(|col| rows.iter().map(|row| row[col].clone()).collect())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_true_rotation_rounds_to_the_transpose_of_the_printed_one() {
        assert!(
            Rotation::kruskemper()
                .transposed()
                .lies_within(&Rotation::printed())
        );
        assert!(!Rotation::kruskemper().lies_within(&Rotation::printed()));
    }
}
