//! A quick floating-point guess at what changing entries would do. It only picks what to check.

use super::Coefficient;
use crate::algebra::{InOrder, Matrix};
use itertools::{Itertools, iproduct};
use num_complex::Complex64;

/// Sets of weights and of columns are bit masks.
pub const MAX_WEIGHTS: usize = 64;
pub const MAX_COLUMNS: usize = 32;

/// The `(weight, value)` that one entry is given.
pub type Values = Vec<(usize, Complex64)>;

/// What a design is like. The greater is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outcome {
    pub is_unitary: bool,
    pub groups: usize,
}

impl Outcome {
    /// Whether it has more groups or gains unitarity, and loses neither.
    pub fn improves_on(self, other: Self) -> bool {
        self > other && self.groups >= other.groups
    }
}

/// A fault is an entry on or above the diagonal of AᴴB + BᴴA that is not that of 0, or of 2I if A is B.
pub struct Screen {
    rows: usize,
    cols: usize,
    /// Row by row, scaled so that the usual column has energy 1.
    weights: Vec<Vec<Complex64>>,
    scale: f64,
    /// The square of the largest entry that is no fault.
    limit: f64,
    /// For each pair a ≤ b, AᴴB + BᴴA less what it should be, row by row.
    products: Vec<Vec<Complex64>>,
    /// For each pair, the faults in each row and in all.
    faults: Vec<(Vec<u32>, u32)>,
    /// For each weight, those that it has a fault with.
    conflicts: Vec<u64>,
    total: u32,
    /// Roughly the multiplications so far.
    pub work: usize,
}

fn pair(a: usize, b: usize) -> usize {
    a.max(b) * (a.max(b) + 1) / 2 + a.min(b)
}

fn mark(conflicts: &mut [u64], a: usize, b: usize, is_conflict: bool) {
    conflicts[a] = conflicts[a] & !(1 << b) | u64::from(is_conflict) << b;
    conflicts[b] = conflicts[b] & !(1 << a) | u64::from(is_conflict) << a;
}

impl Screen {
    pub fn new<S: Coefficient>(weights: &[Matrix<S>], tolerance: f64) -> Self {
        let (rows, cols, count) = (weights[0].rows(), weights[0].cols(), weights.len());
        let dense = |weight: &Matrix<S>| {
            (0..rows * cols).map(|at| weight.get(at / cols, at % cols).approximate()).collect()
        };
        let mut weights: Vec<Vec<Complex64>> = weights.iter().map(dense).collect();
        let energy = |(weight, col): (&Vec<Complex64>, usize)| {
            weight[col..].iter().step_by(cols).map(Complex64::norm_sqr).sum::<f64>()
        };
        let energies = iproduct!(&weights, 0..cols).map(energy).filter(|&energy| energy > 0.0);
        let energies = energies.in_order_by(&f64::total_cmp).collect_vec();
        let scale = energies.get(energies.len() / 2).map_or(1.0, |usual| usual.sqrt().recip());
        weights.iter_mut().flatten().for_each(|x| *x *= scale);
        let mut screen = Self {
            rows,
            cols,
            weights,
            scale,
            limit: (2.0 * tolerance).powi(2),
            products: vec![vec![Complex64::ZERO; cols * cols]; pair(0, count)],
            faults: vec![(vec![0; cols], 0); pair(0, count)],
            conflicts: vec![0; count],
            total: 0,
            work: 0,
        };
        for (a, b, line) in iproduct!(0..count, 0..count, 0..cols).filter(|(a, b, _)| a <= b) {
            screen.compute(a, b, line);
        }
        screen
    }

    /// One row and column of a pair's product, from the weights.
    fn compute(&mut self, a: usize, b: usize, line: usize) {
        let (cols, mut sums) = (self.cols, [Complex64::ZERO; MAX_COLUMNS]);
        sums[line] = (if a == b { -2.0 } else { 0.0 }).into();
        for ((left, right), row) in iproduct!([(a, b), (b, a)], 0..self.rows) {
            let factor = self.weights[left][row * cols + line].conj();
            if factor != Complex64::ZERO {
                self.work += cols;
                let entries = &self.weights[right][row * cols..][..cols];
                sums.iter_mut().zip(entries).for_each(|(sum, entry)| *sum += factor * entry);
            }
        }
        self.work += 2 * (self.rows + cols);
        let (product, (lines, all)) =
            (&mut self.products[pair(a, b)], &mut self.faults[pair(a, b)]);
        for (col, sum) in sums[..cols].iter().enumerate() {
            let [old, new] =
                [product[line * cols + col], *sum].map(|x| u32::from(x.norm_sqr() > self.limit));
            (product[line * cols + col], product[col * cols + line]) = (*sum, sum.conj());
            let others = Some(col).filter(|&col| col != line);
            others.into_iter().chain([line]).for_each(|k| lines[k] = lines[k] + new - old);
            (*all, self.total) = (*all + new - old, self.total + new - old);
        }
        let is_conflict = *all > 0;
        mark(&mut self.conflicts, a, b, is_conflict);
    }

    /// Changes an entry, and gives the values that change it back.
    pub fn change(&mut self, (row, col): (usize, usize), values: &Values) -> Values {
        let swap = |&(k, value): &(usize, Complex64)| {
            let entry = &mut self.weights[k][row * self.cols + col];
            (k, std::mem::replace(entry, value * self.scale) / self.scale)
        };
        let old = values.iter().map(swap).collect();
        for (&(a, _), b) in iproduct!(values, 0..self.weights.len()) {
            self.compute(a, b, col);
        }
        old
    }

    /// The outcome and the faults if an entry were changed. Only one row of each product moves.
    pub fn trial(&mut self, (row, col): (usize, usize), values: &Values) -> (Outcome, u32) {
        let (cols, count) = (self.cols, self.weights.len());
        let (mut conflicts, mut total, mut done) = ([0; MAX_WEIGHTS], self.total, 0u64);
        conflicts[..count].copy_from_slice(&self.conflicts);
        let line = |k: usize| &self.weights[k][row * cols..][..cols];
        let shift = |k: usize| {
            let value = values.iter().find(|value| value.0 == k);
            value.map_or(Complex64::ZERO, |value| value.1 * self.scale - line(k)[col])
        };
        for &(a, _) in values {
            let shift_a = shift(a);
            for b in (0..count).filter(|b| done >> b & 1 == 0) {
                let (shift_b, x, y) = (shift(b), line(a), line(b));
                let old = &self.products[pair(a, b)][col * cols..][..cols];
                let moved = |k: usize| shift_a.conj() * y[k] + shift_b.conj() * x[k];
                let diagonal = 2.0 * (moved(col) + shift_a.conj() * shift_b).re;
                let new = |k: usize| old[k] + if k == col { diagonal.into() } else { moved(k) };
                let in_line = (0..cols).filter(|&k| new(k).norm_sqr() > self.limit).count() as u32;
                let (lines, all) = &self.faults[pair(a, b)];
                total = total + in_line - lines[col];
                mark(&mut conflicts, a, b, all + in_line > lines[col]);
            }
            done |= 1 << a;
        }
        self.work += count * (4 + values.len() * (2 * cols + 8));
        let (mut unseen, mut groups) = (u64::MAX >> (64 - count), 0);
        while unseen != 0 {
            let mut reached: u64 = 1 << unseen.trailing_zeros();
            while reached & unseen != 0 {
                let next = (reached & unseen).trailing_zeros();
                (reached, unseen) = (reached | conflicts[next as usize], unseen & !(1 << next));
            }
            groups += 1;
        }
        (Outcome { is_unitary: (0..count).all(|k| conflicts[k] >> k & 1 == 0), groups }, total)
    }
}
