//! Exact linear independence.

use super::{Matrix, Scalar};
use itertools::{EitherOrBoth, Itertools};
use std::collections::BTreeMap;

type Sparse<S> = Vec<(usize, S)>;

/// The span of the vectors pushed so far.
#[derive(Clone, Debug)]
pub struct Span<S> {
    /// By leading place: a row that leads with 1, and how the pushed vectors make it.
    echelon: BTreeMap<usize, (Sparse<S>, Sparse<S>)>,
    /// For each vector that added nothing, coefficients `(vector, c)` of a sum that is zero.
    pub dependencies: Vec<Sparse<S>>,
}

impl<S: Scalar> Span<S> {
    /// The span of vectors given as `(place, value)` in ascending order of place.
    pub fn of<V: IntoIterator<Item = (usize, S)>>(vectors: impl IntoIterator<Item = V>) -> Self {
        let mut span: Self = Self { echelon: BTreeMap::new(), dependencies: Vec::new() };
        for vector in vectors {
            span.push(vector);
        }
        span
    }

    pub fn rank(&self) -> usize {
        self.echelon.len()
    }

    /// Adds a vector and tells whether the span grew.
    pub fn push(&mut self, vector: impl IntoIterator<Item = (usize, S)>) -> bool {
        let mut row: Sparse<S> = vector.into_iter().filter(|entry| !entry.1.is_zero()).collect();
        let mut recipe: Sparse<S> = vec![(self.rank() + self.dependencies.len(), S::one())];
        while let Some((place, lead)) = row.first().cloned() {
            if let Some((pivot_row, pivot_recipe)) = self.echelon.get(&place) {
                row = add_multiple(&row, &lead.negated(), pivot_row);
                recipe = add_multiple(&recipe, &lead.negated(), pivot_recipe);
            } else {
                let scale: S = lead.inverse().expect("stored entries are not zero");
                let scaled = (add_multiple(&[], &scale, &row), add_multiple(&[], &scale, &recipe));
                self.echelon.insert(place, scaled);
                return true;
            }
        }
        self.dependencies.push(recipe);
        false
    }
}

fn add_multiple<S: Scalar>(base: &[(usize, S)], factor: &S, other: &[(usize, S)]) -> Sparse<S> {
    let merged = base.iter().merge_join_by(other, |x, y| x.0.cmp(&y.0));
    let sums = merged.map(|pair| match pair {
        EitherOrBoth::Left(x) => x.clone(),
        EitherOrBoth::Right(y) => (y.0, y.1.times(factor)),
        EitherOrBoth::Both(x, y) => (x.0, x.1.plus(&y.1.times(factor))),
    });
    sums.filter(|entry| !entry.1.is_zero()).collect()
}

/// The span over the real numbers of matrices of one shape.
///
/// Matrices are dependent over the reals exactly when the pairs (A, conjugate of A) are dependent
/// over the complex numbers, and the dependencies found this way have real coefficients.
pub fn real_span<'a, S: Scalar + 'a>(matrices: impl IntoIterator<Item = &'a Matrix<S>>) -> Span<S> {
    Span::of(matrices.into_iter().map(|matrix| {
        matrix.entries().flat_map(|(row, col, x)| {
            let place: usize = 2 * (row * matrix.cols() + col);
            [(place, x.clone()), (place + 1, x.conjugate())]
        })
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Gaussian;

    #[test]
    fn one_and_j_are_independent_but_their_sum_is_not() {
        let of = |re, im| Matrix::identity(2).scaled(&Gaussian::new(re, im));
        let span = real_span(&[of(1, 0), of(0, 1), of(2, 3)]);
        assert_eq!(span.rank(), 2);
        let real = |x| Gaussian::new(x, 0);
        assert_eq!(span.dependencies, [vec![(0, real(-2)), (1, real(-3)), (2, real(1))]]);
    }
}
