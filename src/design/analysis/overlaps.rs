//! How far floating-point weights are from orthogonal and from unitary.

use super::Float;
use super::dense::{Dense, Workspace, are_dense};
use super::products::{Prepared, Progress, each_pair};
use crate::algebra::{Matrix, in_parallel};
use num_complex::Complex64;
use rayon::prelude::*;

/// Measured with each weight scaled to a mean column energy of 1. A figure past `enough` only says
/// that the true one is at least as large.
pub struct Overlaps {
    /// The largest entry of (AᴴB + BᴴA)/2.
    pub pairs: Vec<((usize, usize), f64)>,
    /// For each weight, the largest entry of AᴴA − cI, where c is the first entry of AᴴA.
    pub skews: Vec<f64>,
}

impl Overlaps {
    /// `sizes` are the roots of the weights' mean column energies. Mere noise is taken as zero.
    pub fn of(weights: &[Matrix<Float>], sizes: &[f64], enough: f64, advance: Progress) -> Self {
        let noise = 1e-13 * sizes.iter().copied().fold(0.0, f64::max);
        let factor = |&size: &f64| if size > noise { size.recip() } else { 0.0 };
        let factors: Vec<f64> = sizes.iter().map(factor).collect();
        match are_dense(weights) {
            true => Self::dense(weights, &factors, enough, advance),
            false => Self::sparse(weights, &factors, enough, advance),
        }
    }

    fn dense(weights: &[Matrix<Float>], factors: &[f64], enough: f64, advance: Progress) -> Self {
        let room = || Workspace::new(weights[0].rows(), weights[0].cols());
        let prepare = |room: &mut Workspace, (weight, &factor)| {
            let dense = room.prepare(weight, factor);
            (room.skew(&dense), dense)
        };
        let (skews, all): (Vec<f64>, Vec<Dense>) =
            weights.par_iter().zip(factors).map_init(room, prepare).unzip();
        let overlap =
            |room: &mut Workspace, a: usize, b: usize| room.overlap(&all[a], &all[b], enough);
        Self { pairs: each_pair(all.len(), advance, room, overlap), skews }
    }

    fn sparse(weights: &[Matrix<Float>], factors: &[f64], enough: f64, advance: Progress) -> Self {
        let prepare = |(weight, factor)| Prepared::of(weight, |x: &Float| Some(x.0 * factor));
        let all: Vec<Prepared<Complex64>> =
            weights.iter().zip(factors).filter_map(prepare).collect();
        let largest = |a: usize, b: usize| {
            let (mut largest, mut corner) = (0f64, None);
            all[a].all_entries(&all[b], |row, col, &x| {
                let x = if a == b && row == col { x - *corner.get_or_insert(x) } else { x };
                largest = largest.max(x.norm_sqr().sqrt() / 2.0);
                largest <= enough
            });
            largest
        };
        Self {
            pairs: each_pair(all.len(), advance, || (), |(), a, b| largest(a, b)),
            skews: in_parallel(all.len(), &|k| largest(k, k)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(12))]
        #[test]
        fn dense_products_equal_the_sums_of_their_terms(rows in 1usize..40, cols in 4usize..40, seed in 1.0..9.0) {
            let entry = |k: usize| Complex64::from_polar((k as f64).sin(), seed * (k * k) as f64);
            let weights = [0, 1, 2].map(|k| Matrix::from_fn(rows, cols, |r, c| Float(entry(k + 3 * (r * cols + c)))));
            let figures = |found: Overlaps| found.pairs.into_iter().map(|pair| pair.1).chain(found.skews);
            let [dense, sparse] = [Overlaps::dense, Overlaps::sparse]
                .map(|way| figures(way(&weights, &[0.2, 0.3, 0.0], f64::MAX, &|| ())));
            for (x, y) in dense.zip(sparse) {
                prop_assert!((x - y).abs() < 1e-13, "{x} and {y}");
            }
        }
    }
}
