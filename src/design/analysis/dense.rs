//! The products of dense floating-point weights, by the tuned kernels of matrixmultiply.
//!
//! Every entry of AᴴB + BᴴA is computed, with under half of the multiplications of AᴴB. It is
//! CᴴC − AᴴA − BᴴB for C = A + B. With C = X + jY and Q = XᵀY, the imaginary part of CᴴC is Q − Qᵀ,
//! and its real part is (X + Y)ᵀ(X + Y) − Q − Qᵀ: one real product, and one triangle of another.
//!
//! Each product runs on one thread, so its rounding does not depend on how many there are.

use super::Float;
use crate::algebra::Matrix;
use itertools::izip;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayBase, ArrayView2, ArrayViewMut2, Axis, Ix2, RawData};
use num_complex::Complex64;
use std::iter::zip;
use std::ops::Range;
use std::slice::ChunksExactMut;

/// Most pairs that are not orthogonal show it in a corner of this size.
const CORNER: usize = 4;

/// The rows of a triangle that one product gives. Thinner bands waste less beside the diagonal,
/// but each band packs its factors anew.
const BAND: usize = 32;

/// Whether full products are quicker than sparse ones, and not much larger than the weights.
pub fn are_dense<'a>(weights: impl IntoIterator<Item = &'a Matrix<Float>>) -> bool {
    let (mut non_zeros, mut entries) = (0, 0);
    for weight in weights {
        if weight.cols() < 16 || weight.cols() > 4 * weight.rows() {
            return false;
        }
        non_zeros += weight.non_zeros();
        entries += weight.rows() * weight.cols();
    }
    5 * non_zeros >= entries
}

/// What a product does with the entries that its result already holds.
#[derive(Clone, Copy)]
enum Earlier {
    Replaced,
    AddedTo,
}

/// The transpose of `left` times `right`.
fn product(
    result: ArrayViewMut2<f64>,
    earlier: Earlier,
    left: ArrayView2<f64>,
    right: ArrayView2<f64>,
) {
    let kept: f64 = match earlier {
        Earlier::Replaced => 0.0,
        Earlier::AddedTo => 1.0,
    };
    // The kernel stores columns fastest, so it is asked for the transpose.
    general_mat_mul(1.0, &right.t(), &left, kept, &mut result.reversed_axes());
}

/// The upper triangle of the transpose of `factor` times `factor`.
fn square(mut result: ArrayViewMut2<f64>, earlier: Earlier, factor: ArrayView2<f64>) {
    let (rows, cols) = factor.dim();
    for first in (0..cols).step_by(BAND) {
        let band = first..cols.min(first + BAND);
        let left = block(factor, 0..rows, band.clone());
        let right = block(factor, 0..rows, first..cols);
        product(block(result.view_mut(), band, first..cols), earlier, left, right);
    }
}

/// Stands in for ndarray's macro `s!`, which expands to unsafe code.
fn block<S: RawData>(
    view: ArrayBase<S, Ix2>,
    rows: Range<usize>,
    cols: Range<usize>,
) -> ArrayBase<S, Ix2> {
    view.slice_axis_move(Axis(0), rows.into()).slice_axis_move(Axis(1), cols.into())
}

/// Inner loops go through slices, which are much quicker than ndarray's indexing.
fn entries(matrix: &Array2<f64>) -> &[f64] {
    matrix.as_slice().expect("matrices are stored by rows")
}

fn rows_mut(matrix: &mut Array2<f64>) -> ChunksExactMut<'_, f64> {
    let width: usize = matrix.ncols();
    matrix.as_slice_mut().expect("matrices are stored by rows").chunks_exact_mut(width)
}

/// One row of X, Y and X + Y, from the real and imaginary parts of that row in two weights.
fn add(x: &mut [f64], y: &mut [f64], sum: &mut [f64], a: [&[f64]; 2], b: [&[f64]; 2]) {
    for (x, y, sum, ax, ay, bx, by) in izip!(x, y, sum, a[0], a[1], b[0], b[1]) {
        (*x, *y) = (ax + bx, ay + by);
        *sum = *x + *y;
    }
}

/// A scaled weight A: its real and imaginary parts row by row, and AᴴA.
pub struct Dense {
    parts: [Vec<f64>; 2],
    /// The upper triangle, row by row.
    gram: Vec<Complex64>,
}

/// One thread's room for the products of weights of one shape.
pub struct Workspace {
    rows: usize,
    cols: usize,
    /// X, Y and X + Y.
    factors: [Array2<f64>; 3],
    /// Q, and the triangle of (X + Y)ᵀ(X + Y).
    products: [Array2<f64>; 2],
}

impl Workspace {
    pub fn new(rows: usize, cols: usize) -> Self {
        // Rows that lie a power of two apart would compete for the same lines of the cache.
        let padded = |count: usize| Array2::zeros((count, cols.next_multiple_of(16) + 8));
        Self { rows, cols, factors: [rows; 3].map(padded), products: [cols; 2].map(padded) }
    }

    /// Prepares CᴴC for the first `size` columns of the sum C of two weights.
    fn multiply(&mut self, a: &[Vec<f64>; 2], b: &[Vec<f64>; 2], size: usize) {
        let [x, y, sum] = self.factors.each_mut().map(rows_mut);
        for (row, x, y, sum) in izip!(0..self.rows, x, y, sum) {
            let line = row * self.cols..row * self.cols + size;
            let [ax, ay, bx, by] = [&a[0], &a[1], &b[0], &b[1]].map(|part| &part[line.clone()]);
            add(x, y, sum, [ax, ay], [bx, by]);
        }
        let [x, y, sum] =
            self.factors.each_ref().map(|part| block(part.view(), 0..self.rows, 0..size));
        let [q, triangle] =
            self.products.each_mut().map(|part| block(part.view_mut(), 0..size, 0..size));
        product(q, Earlier::Replaced, x, y);
        square(triangle, Earlier::Replaced, sum);
    }

    /// One row of that CᴴC, from the diagonal on.
    fn row(&self, row: usize, size: usize) -> impl Iterator<Item = Complex64> {
        let width: usize = self.products[0].ncols();
        let [q, triangle] =
            self.products.each_ref().map(|part| &entries(part)[row * width + row..]);
        let entry = move |(place, (t, across)): (usize, (&f64, &f64))| {
            let down: f64 = q[place * width];
            Complex64::new(t - across - down, across - down)
        };
        zip(&triangle[..size - row], q).enumerate().map(entry)
    }

    pub fn prepare(&mut self, weight: &Matrix<Float>, factor: f64) -> Dense {
        let zeros = || [(); 2].map(|()| vec![0.0; self.rows * self.cols]);
        let (mut parts, nothing) = (zeros(), zeros());
        for row in 0..self.rows {
            let [re, im] = parts.each_mut().map(|part| &mut part[row * self.cols..]);
            for (col, x) in weight.row(row) {
                (re[*col], im[*col]) = (x.0.re * factor, x.0.im * factor);
            }
        }
        self.multiply(&parts, &nothing, self.cols);
        let mut gram = Vec::with_capacity(self.cols * (self.cols + 1) / 2);
        (0..self.cols).for_each(|row| gram.extend(self.row(row, self.cols)));
        Dense { parts, gram }
    }

    /// Where the row of a `gram` starts.
    fn start(&self, row: usize) -> usize {
        row * (2 * self.cols + 1 - row) / 2
    }

    fn largest_in_corner(&mut self, a: &Dense, b: &Dense, size: usize) -> f64 {
        self.multiply(&a.parts, &b.parts, size);
        let mut largest = 0.0;
        for row in 0..size {
            let [a, b] = [a, b].map(|weight| &weight.gram[self.start(row)..]);
            for (both, a, b) in izip!(self.row(row, size), a, b) {
                let entry = (both - a - b).norm_sqr();
                if entry > largest {
                    largest = entry;
                }
            }
        }
        f64::sqrt(largest) / 2.0
    }

    /// The largest entry of (AᴴB + BᴴA)/2, or any that is past `enough`.
    pub fn overlap(&mut self, a: &Dense, b: &Dense, enough: f64) -> f64 {
        match self.largest_in_corner(a, b, CORNER) {
            large if large > enough => large,
            _ => self.largest_in_corner(a, b, self.cols),
        }
    }

    /// The largest entry of AᴴA − cI, where c is the first entry of AᴴA.
    pub fn skew(&self, weight: &Dense) -> f64 {
        let row = |row: usize| {
            let entries = &weight.gram[self.start(row)..self.start(row + 1)];
            std::iter::once(entries[0] - weight.gram[0]).chain(entries[1..].iter().copied())
        };
        (0..self.cols).flat_map(row).map(|x| x.norm_sqr()).fold(0.0, f64::max).sqrt()
    }
}

/// Whether Cholesky's elimination of this upper triangle meets only positive pivots.
fn is_positive_definite(mut matrix: Array2<f64>) -> bool {
    let mut rows: Vec<&mut [f64]> = rows_mut(&mut matrix).collect();
    for k in 0..rows.len() {
        let (done, later) = rows.split_at_mut(k + 1);
        let (pivot_row, pivot): (&[f64], f64) = (done[k], done[k][k]);
        if !pivot.is_finite() || pivot <= 0.0 {
            return false;
        }
        for (place, row) in (k + 1..).zip(later) {
            let factor: f64 = pivot_row[place] / pivot;
            let rest = izip!(&mut row[place..], &pivot_row[place..]);
            rest.for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    true
}

/// Whether the least singular value of some vectors, each divided by the root of its `energy`,
/// is well past both the tolerance and the rounding of their Gram matrix.
fn has_room(mut gram: Array2<f64>, energy: impl Fn(usize) -> f64, tolerance: f64) -> bool {
    let margin = (2.0 * tolerance).max(1e-5).powi(2);
    (0..gram.nrows()).for_each(|k| gram[[k, k]] -= margin * energy(k));
    is_positive_definite(gram)
}

/// `true` only if no weight is within the tolerance of the others' real span, or shorter than `least`.
pub fn are_clearly_independent(weights: &[&Matrix<Float>], tolerance: f64, least: f64) -> bool {
    let count = weights.len();
    let mut gram = Array2::zeros((count, count));
    let mut lines = Array2::zeros((count, 2 * weights[0].cols()));
    for row in 0..weights[0].rows() {
        for (weight, line) in weights.iter().zip(rows_mut(&mut lines)) {
            line.fill(0.0);
            for (col, Float(x)) in weight.row(row) {
                (line[2 * col], line[2 * col + 1]) = (x.re, x.im);
            }
        }
        square(gram.view_mut(), Earlier::AddedTo, lines.t());
    }
    let energies: Vec<f64> = gram.diag().to_vec();
    energies.iter().all(|energy| energy.sqrt() > least)
        && has_room(gram, |k| energies[k], tolerance)
}

/// `true` only if, at a mean column energy of 1, no change as small as the tolerance makes it singular.
pub fn is_clearly_invertible(matrix: &Matrix<Float>, tolerance: f64) -> bool {
    let size = matrix.cols();
    let [mut real, mut gram] = [(); 2].map(|()| Array2::zeros((2 * size, 2 * size)));
    for (row, col, Float(x)) in matrix.entries() {
        (real[[row, col]], real[[size + row, size + col]]) = (x.re, x.re);
        (real[[size + row, col]], real[[row, size + col]]) = (x.im, -x.im);
    }
    square(gram.view_mut(), Earlier::Replaced, real.view());
    let energy = matrix.values().map(|x| x.0.norm_sqr()).sum::<f64>() / size as f64;
    has_room(gram, |_| energy, tolerance)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The Gram matrix of vectors that span more than one band.
    fn gram(last: impl Fn(usize) -> f64) -> Array2<f64> {
        let size: usize = BAND + 7;
        let entry = |(row, col): (usize, usize)| match col + 1 == size {
            true => last(row),
            false => f64::from(row <= col),
        };
        let mut gram = Array2::zeros((size, size));
        let vectors = Array2::from_shape_fn((size, size), entry);
        square(gram.view_mut(), Earlier::Replaced, vectors.view());
        gram
    }

    #[test]
    fn only_independent_vectors_have_room() {
        assert!(has_room(gram(|_| 1.0), |_| 1.0, 1e-9));
        assert!(!has_room(gram(|row| f64::from(row == 3)), |_| 1.0, 1e-9));
        assert!(!has_room(gram(|_| f64::NAN), |_| 1.0, 1e-9));
    }
}
