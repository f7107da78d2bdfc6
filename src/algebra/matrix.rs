//! Sparse matrices over any [`Scalar`].

use super::Scalar;
use std::borrow::Borrow;

/// Only non-zero entries are stored, row by row, so equal matrices are equal values.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<S> {
    cols: usize,
    /// Where each row begins in `entries`, and then where the last one ends.
    starts: Vec<usize>,
    entries: Vec<(usize, S)>,
}

impl<S: Scalar> Matrix<S> {
    /// The sum of `(row, column, value)` entries, which may come in any order.
    pub fn from_entries(
        rows: usize,
        cols: usize,
        entries: impl IntoIterator<Item = (usize, usize, S)>,
    ) -> Self {
        Self::from_list(rows, cols, entries.into_iter().collect())
    }

    /// Apart from its caller, so that the sort is compiled once for each kind of entry.
    fn from_list(rows: usize, cols: usize, mut all: Vec<(usize, usize, S)>) -> Self {
        all.sort_by_key(|&(row, col, _)| (row, col));
        all.dedup_by(|next, kept| {
            let alike: bool = (next.0, next.1) == (kept.0, kept.1);
            if alike {
                kept.2 = kept.2.plus(&next.2);
            }
            alike
        });
        all.retain(|entry| !entry.2.is_zero());
        let mut starts: Vec<usize> = vec![0; rows + 1];
        for &(row, col, _) in &all {
            assert!(row < rows && col < cols, "an entry lies outside the matrix");
            starts[row + 1] += 1;
        }
        for row in 0..rows {
            starts[row + 1] += starts[row];
        }
        let entries = all.into_iter().map(|(_, col, value)| (col, value)).collect();
        Self { cols, starts, entries }
    }

    /// The sum of `matrices[k]` times `factor`, over the `(k, factor)`. All have the first's shape.
    pub fn combination<M: Borrow<Self>>(
        matrices: &[M],
        terms: impl IntoIterator<Item = (usize, S)>,
    ) -> Self {
        let mut all: Vec<(usize, usize, S)> = Vec::new();
        for (k, factor) in terms.into_iter().filter(|term| !term.1.is_zero()) {
            let entries = matrices[k].borrow().entries();
            all.extend(entries.map(|(row, col, x)| (row, col, x.times(&factor))));
        }
        let first: &Self = matrices[0].borrow();
        Self::from_list(first.rows(), first.cols, all)
    }

    pub fn from_fn(rows: usize, cols: usize, entry: impl Fn(usize, usize) -> S) -> Self {
        let (mut starts, mut entries) = (vec![0], Vec::new());
        for row in 0..rows {
            entries.extend((0..cols).map(|col| (col, entry(row, col))).filter(|x| !x.1.is_zero()));
            starts.push(entries.len());
            if row == 0 {
                // The other rows are likely to be as full.
                entries.reserve_exact(entries.len() * (rows - 1));
            }
        }
        Self { cols, starts, entries }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_entries(size, size, (0..size).map(|i| (i, i, S::one())))
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn non_zeros(&self) -> usize {
        self.entries.len()
    }

    /// The non-zero entries without their places, row by row.
    pub fn values(&self) -> impl Iterator<Item = &S> {
        self.entries.iter().map(|entry| &entry.1)
    }

    /// The non-zero entries of one row, as `(column, value)`.
    pub fn row(&self, row: usize) -> &[(usize, S)] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    pub fn get(&self, row: usize, col: usize) -> S {
        let entries: &[(usize, S)] = self.row(row);
        let place = entries.binary_search_by_key(&col, |entry| entry.0);
        place.map_or_else(|_| S::zero(), |index| entries[index].1.clone())
    }

    /// The non-zero entries, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &S)> {
        (0..self.rows()).flat_map(|row| self.row(row).iter().map(move |(col, x)| (row, *col, x)))
    }

    /// Applies `change`, which must keep zero at zero, to every entry.
    pub fn map<T: Scalar>(&self, change: impl Fn(&S) -> T) -> Matrix<T> {
        Matrix::from_entries(
            self.rows(),
            self.cols,
            self.entries().map(|(r, c, x)| (r, c, change(x))),
        )
    }

    pub fn scaled(&self, factor: &S) -> Self {
        self.map(|x| x.times(factor))
    }

    pub fn transpose(&self) -> Self {
        let mut columns: Vec<Vec<(usize, S)>> = vec![Vec::new(); self.cols];
        self.entries().for_each(|(row, col, x)| columns[col].push((row, x.clone())));
        let (mut starts, mut entries) = (vec![0], Vec::with_capacity(self.entries.len()));
        for column in columns {
            entries.extend(column);
            starts.push(entries.len());
        }
        Self { cols: self.rows(), starts, entries }
    }

    /// The conjugate transpose.
    pub fn adjoint(&self) -> Self {
        Self::from_entries(
            self.cols,
            self.rows(),
            self.entries().map(|(r, c, x)| (c, r, x.conjugate())),
        )
    }

    pub fn plus(&self, other: &Self) -> Self {
        assert_eq!((self.rows(), self.cols), (other.rows(), other.cols));
        let both = self.entries().chain(other.entries());
        Self::from_entries(self.rows(), self.cols, both.map(|(r, c, x)| (r, c, x.clone())))
    }

    pub fn times(&self, other: &Self) -> Self {
        assert_eq!(self.cols, other.rows());
        let mut product: Self = Self { cols: other.cols, starts: vec![0], entries: Vec::new() };
        let mut sums: Vec<Option<S>> = vec![None; other.cols];
        let mut touched: Vec<usize> = Vec::new();
        for row in 0..self.rows() {
            for (middle, x) in self.row(row) {
                for (col, y) in other.row(*middle) {
                    sums[*col] = Some(match sums[*col].take() {
                        Some(sum) => sum.plus(&x.times(y)),
                        None => {
                            touched.push(*col);
                            x.times(y)
                        }
                    });
                }
            }
            touched.sort_unstable();
            let filled = touched.drain(..).filter_map(|col| Some((col, sums[col].take()?)));
            product.entries.extend(filled.filter(|entry| !entry.1.is_zero()));
            product.starts.push(product.entries.len());
        }
        product
    }

    /// The Kronecker product; `self` picks the block.
    pub fn kron(&self, other: &Self) -> Self {
        let (rows, cols) = (other.rows(), other.cols);
        let entries = self.entries().flat_map(|(r, c, x)| {
            other.entries().map(move |(s, d, y)| (r * rows + s, c * cols + d, x.times(y)))
        });
        Self::from_entries(self.rows() * rows, self.cols * cols, entries)
    }

    /// Whether the adjoint is the negative.
    pub fn is_anti_hermitian(&self) -> bool {
        self.rows() == self.cols
            && self.entries().all(|(r, c, x)| self.get(c, r).conjugate().plus(x).is_zero())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Gaussian;

    fn sample(rows: usize, cols: usize, seed: i64) -> Matrix<Gaussian> {
        Matrix::from_fn(rows, cols, |r, c| {
            let k = seed + i64::try_from(3 * r + 5 * c).unwrap();
            Gaussian::new(k % 3 - 1, k % 4 - 2)
        })
    }

    #[test]
    fn the_product_is_rows_times_columns() {
        let (a, b) = (sample(2, 3, 1), sample(3, 4, 2));
        let by_definition = Matrix::from_fn(2, 4, |r, c| {
            (0..3).fold(Gaussian::zero(), |sum, k| sum.plus(&a.get(r, k).times(&b.get(k, c))))
        });
        assert_eq!(a.times(&b), by_definition);
        assert_eq!(a.times(&b).adjoint(), b.adjoint().times(&a.adjoint()));
    }

    #[test]
    fn kronecker_products_multiply_factor_by_factor() {
        let [a, b, c, d] = [1, 2, 3, 4].map(|seed| sample(2, 2, seed));
        assert_eq!(a.kron(&b).times(&c.kron(&d)), a.times(&c).kron(&b.times(&d)));
    }
}
