//! The rotation that the paper prints as G4, built in its number field.
//!
//! Let θ be a root of x⁴ − x³ − 3x² + x + 1, σ_k the four real embeddings of Q(θ), w_i the basis
//! below and α = 1/Σ w_i². The matrix with entries ±√σ_k(α)·σ_k(w_i) is orthogonal because
//! tr(α·w_i·w_j) = δ_ij. It sends a whole vector d to coordinates whose product, squared, is
//! N(α)·N(Σ d_i·w_i)². An element of the field is held as the matrix of multiplication by it.

use super::interval::Interval;
use super::{Enclosure, Pam, Radical};
use crate::algebra::{Matrix, Rational, Span};
use itertools::{Itertools, iproduct};

/// From the constant term up, as are the members of the basis.
const POLYNOMIAL: [i64; 5] = [1, 1, -3, -1, 1];
const BASIS: [[i64; 4]; 4] = [[1, 0, 0, 0], [0, -2, -1, 1], [-1, -1, 1, 0], [0, 1, 0, 0]];
/// For each row, the whole number just below its θ, and its sign: these match the printed table.
const EMBEDDINGS: [(i64, i32); 4] = [(2, -1), (-1, -1), (0, 1), (-2, 1)];

type Whole = [[i64; 4]; 4];

/// A basis whose twisted trace form has been confirmed to be the identity.
#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    basis: [Whole; 4],
    /// 1/N(α), which is the discriminant of the basis.
    discriminant: i64,
}

impl Lattice {
    pub fn new() -> Self {
        Self::with_basis(BASIS).expect("the trace form of the built-in basis is the identity")
    }

    fn with_basis(coordinates: Whole) -> Option<Self> {
        let basis: [Whole; 4] = coordinates.map(multiplication_by);
        let exact = |w: &Whole| Matrix::from_fn(4, 4, |row, col| Rational::from(w[row][col]));
        let squares: Whole =
            table(|row, col| iproduct!(&basis, 0..4).map(|(w, k)| w[row][k] * w[k][col]).sum());
        let alpha: Matrix<Rational> = inverse(&exact(&squares))?;
        let is_orthonormal: bool = iproduct!(0..4, 0..4).all(|(i, j)| {
            let product = alpha.times(&exact(&basis[i])).times(&exact(&basis[j]));
            let trace = (0..4).fold(Rational::ZERO, |sum, k| &sum + &product.get(k, k));
            trace == i64::from(i == j).into()
        });
        is_orthonormal.then(|| Self { basis, discriminant: determinant(&squares) })
    }

    /// One row for each embedding.
    pub fn entries(&self) -> Vec<Vec<Interval>> {
        let row = |&(floor, sign): &(i64, i32)| {
            let theta: Interval = (&root_above(floor)).into();
            let images = self.basis.map(|w| {
                (0..4)
                    .rev()
                    .fold(Interval::ZERO, |sum, k| sum * theta + (&Rational::from(w[k][0])).into())
            });
            let length: Interval = images.iter().map(|x| x.squared()).sum::<Interval>().root(2);
            images.map(|x| x * length.inverse() * sign.into()).to_vec()
        };
        EMBEDDINGS.iter().map(row).collect()
    }

    /// δ_u and the shortest difference that reaches it, unless some norm is zero.
    pub fn product_distance(&self, pam: Pam) -> Option<(Radical, Vec<i32>)> {
        let mut least: (i64, i32, Vec<i32>) = (i64::MAX, 0, Vec::new());
        pam.for_each_difference(4, |difference| {
            let element: Whole = table(|row, col| {
                self.basis
                    .iter()
                    .zip(difference)
                    .map(|(w, &d)| w[row][col] * i64::from(d / 2))
                    .sum()
            });
            let norm: i64 = determinant(&element).abs();
            let length: i32 = difference.iter().map(|d| d.abs()).sum();
            if (norm, length) <= (least.0, least.1) {
                least = (norm, length, difference.to_vec());
            }
        });
        // Halving the difference divided the product of eight factors by 2⁸ = 4⁴.
        let norm: Rational = least.0.into();
        let radicand: Rational = &Rational::from(self.discriminant) * &(&norm * &norm).inverse()?;
        Some((Radical { factor: 4.into(), radicand }, least.2))
    }
}

fn table(entry: impl Fn(usize, usize) -> i64) -> Whole {
    std::array::from_fn(|row| std::array::from_fn(|col| entry(row, col)))
}

fn multiplication_by(element: [i64; 4]) -> Whole {
    let times_theta = |x: &[i64; 4]| {
        Some(std::array::from_fn(|k| if k == 0 { 0 } else { x[k - 1] } - x[3] * POLYNOMIAL[k]))
    };
    let columns: Vec<[i64; 4]> =
        std::iter::successors(Some(element), times_theta).take(4).collect();
    table(|row, col| columns[col][row])
}

/// Laplace's expansion along the first two rows.
fn determinant(m: &Whole) -> i64 {
    let minor =
        |row: usize, i: usize, j: usize| m[row][i] * m[row + 1][j] - m[row][j] * m[row + 1][i];
    let even_orders = [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];
    let terms = even_orders
        .map(|[i, j, k, l]| minor(0, i, j) * minor(2, k, l) + minor(0, k, l) * minor(2, i, j));
    terms.iter().sum()
}

/// Each unit vector, pushed after the rows, depends on them through a row of the inverse.
fn inverse(matrix: &Matrix<Rational>) -> Option<Matrix<Rational>> {
    let mut span: Span<Rational> = Span::of((0..4).map(|row| matrix.row(row).to_vec()));
    if (0..4).any(|place| span.push([(place, Rational::ONE)])) {
        return None;
    }
    let entries = span.dependencies.iter().enumerate().flat_map(|(row, recipe)| {
        recipe.iter().filter(|term| term.0 < 4).map(move |(col, c)| (row, *col, -c))
    });
    Some(Matrix::from_entries(4, 4, entries.collect_vec()))
}

/// Bisects the change of sign between `floor` and `floor + 1`.
fn root_above(floor: i64) -> Enclosure {
    let is_positive_at = |x: &Rational| {
        POLYNOMIAL
            .iter()
            .rev()
            .fold(Rational::ZERO, |sum, &c| &(&sum * x) + &c.into())
            .is_positive()
    };
    let mut root: Enclosure = Enclosure { low: floor.into(), high: (floor + 1).into() };
    let rises: bool = is_positive_at(&root.high);
    assert_ne!(is_positive_at(&root.low), rises, "no root above {floor}");
    for _ in 0..56 {
        let middle: Rational = &(&root.low + &root.high) * &Rational::ratio(1, 2);
        if is_positive_at(&middle) == rises {
            root.high = middle;
        } else {
            root.low = middle;
        }
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_field_has_discriminant_725() {
        assert_eq!(Lattice::new().discriminant, 725);
    }

    #[test]
    fn the_power_basis_is_no_rotation() {
        assert_eq!(Lattice::with_basis(table(|row, col| i64::from(row == col))), None);
    }
}
