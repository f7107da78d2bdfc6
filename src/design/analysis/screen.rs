//! A quick floating-point guess at what changing one entry would do. It only picks what to check.

use super::Float;
use crate::algebra::Matrix;
use num_complex::Complex64;

/// Sets of weights and of columns are bit masks.
pub const MAX_WEIGHTS: usize = 64;
pub const MAX_COLUMNS: usize = 32;

pub struct Screen {
    rows: usize,
    cols: usize,
    /// Row by row, scaled so that the usual column has energy 1.
    weights: Vec<Vec<Complex64>>,
    scale: f64,
    tolerance: f64,
    /// For each pair, the columns c for which it has a fault outside row and column c.
    faults_beside: Vec<Vec<u32>>,
    /// For each weight, those that it has a fault with. A fault with itself is one of unitarity.
    faults: Vec<u64>,
    /// Multiplications so far.
    pub work: usize,
}

impl Screen {
    pub fn new(weights: &[Matrix<Float>], tolerance: f64) -> Self {
        let (rows, cols, count) = (weights[0].rows(), weights[0].cols(), weights.len());
        let energy = |(weight, col): (&Matrix<Float>, usize)| {
            (0..rows).map(|row| weight.get(row, col).0.norm_sqr()).sum()
        };
        let mut energies: Vec<f64> = itertools::iproduct!(weights, 0..cols)
            .map(energy)
            .filter(|&energy| energy > 0.0)
            .collect();
        energies.sort_by(f64::total_cmp);
        let scale: f64 = energies.get(energies.len() / 2).map_or(1.0, |usual| usual.sqrt().recip());
        let dense = |weight: &Matrix<Float>| {
            (0..rows * cols).map(|at| weight.get(at / cols, at % cols).0 * scale).collect()
        };
        let weights: Vec<Vec<Complex64>> = weights.iter().map(dense).collect();
        let mut screen: Self = Self {
            rows,
            cols,
            weights,
            scale,
            tolerance,
            faults_beside: vec![vec![0; count]; count],
            faults: vec![0; count],
            work: 0,
        };
        for (a, b, line) in itertools::iproduct!(0..count, 0..count, 0..cols) {
            let wrong: u32 = screen.wrong_in_line(a, b, line);
            screen.faults[a] |= u64::from(wrong != 0) << b;
            for col in (0..cols).filter(|&col| col != line && wrong & !(1 << col) != 0) {
                screen.faults_beside[a][b] |= 1 << col;
            }
        }
        screen
    }

    /// The entries of one row of AᴴB + BᴴA that are not those of 0, or of 2I if A is B.
    fn wrong_in_line(&mut self, a: usize, b: usize, line: usize) -> u32 {
        let mut sums: [Complex64; MAX_COLUMNS] = [Complex64::ZERO; MAX_COLUMNS];
        sums[line] = (if a == b { -2.0 } else { 0.0 }).into();
        for (left, right) in [(a, b), (b, a)] {
            for row in 0..self.rows {
                let factor: Complex64 = self.weights[left][row * self.cols + line].conj();
                self.work += 1;
                if factor != Complex64::ZERO {
                    self.work += self.cols;
                    let entries: &[Complex64] =
                        &self.weights[right][row * self.cols..][..self.cols];
                    sums.iter_mut().zip(entries).for_each(|(sum, entry)| *sum += factor * entry);
                }
            }
        }
        let limit: f64 = (2.0 * self.tolerance).powi(2);
        (0..self.cols).fold(0, |wrong, col| wrong | u32::from(sums[col].norm_sqr() > limit) << col)
    }

    /// The number of groups, and whether all is unitary, with these `(weight, value)` at the entry.
    pub fn outcome(
        &mut self,
        (row, col): (usize, usize),
        values: &[(usize, Complex64)],
    ) -> (usize, bool) {
        let (at, count): (usize, usize) = (row * self.cols + col, self.weights.len());
        let swap = |&(k, value): &(usize, Complex64)| {
            std::mem::replace(&mut self.weights[k][at], value * self.scale)
        };
        let old: Vec<Complex64> = values.iter().map(swap).collect();
        let mut faults: Vec<u64> = self.faults.clone();
        for (a, b) in itertools::iproduct!(values.iter().map(|value| value.0), 0..count) {
            let is_wrong: bool =
                self.faults_beside[a][b] >> col & 1 == 1 || self.wrong_in_line(a, b, col) != 0;
            faults[a] = faults[a] & !(1 << b) | u64::from(is_wrong) << b;
            faults[b] = faults[b] & !(1 << a) | u64::from(is_wrong) << a;
        }
        values.iter().zip(old).for_each(|(value, old)| self.weights[value.0][at] = old);
        self.work += 16 * count;
        let (mut unseen, mut groups): (u64, usize) = (u64::MAX >> (64 - count), 0);
        while unseen != 0 {
            let mut reached: u64 = 1 << unseen.trailing_zeros();
            while reached & unseen != 0 {
                let next: u32 = (reached & unseen).trailing_zeros();
                (reached, unseen) = (reached | faults[next as usize], unseen & !(1 << next));
            }
            groups += 1;
        }
        (groups, (0..count).all(|k| faults[k] >> k & 1 == 0))
    }
}
