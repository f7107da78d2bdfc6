//! Cyclic division algebras over Q(j), whose lattices fill all complex matrices of one size.
//!
//! Take a real cyclic field K of degree n with the automorphism σ, and a Gaussian integer γ of
//! which no power below the n-th is a norm from K(j). Layer l of a matrix holds σⁱ(x_l) in row i
//! and column i + l, times γ where that wraps round. For algebraic integers x_l, not all zero, the
//! determinant is a non-zero Gaussian integer. A prime γ that stays prime in K(j) is such a number.

use super::field::Field;
use super::number::{Number, decimal, energy};
use crate::algebra::Rational;
use crate::design::analysis::Float;
use itertools::iproduct;

/// Gaussian primes whose norms are primes.
const PRIMES: [(usize, usize); 6] = [(1, 1), (2, 1), (3, 2), (4, 1), (5, 2), (6, 1)];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebra {
    pub field: Field,
    /// The real and imaginary parts of γ.
    pub gamma: (usize, usize),
    /// A prime that stays prime in the field.
    inert: usize,
}

impl Algebra {
    /// Those whose matrices have this size, of at least 2.
    pub fn all(size: usize) -> Vec<Self> {
        if size == 2 {
            // The Golden code's: j is no norm from Q(j, √5).
            return vec![Self { field: Field::Cosines { conductor: 5 }, gamma: (0, 1), inert: 2 }];
        }
        let with_least_prime = |field: Field| {
            let mut primes = PRIMES.into_iter().map(|(re, im)| ((re, im), re * re + im * im));
            let (gamma, inert) = primes.find(|&(_, norm)| field.is_inert(norm))?;
            Some(Self { field, gamma, inert })
        };
        Field::real(size).into_iter().filter_map(with_least_prime).collect()
    }

    /// The first so many basis matrices, row by row. The determinant is least at the first.
    pub fn matrices<S: Number>(&self, symbols: usize) -> Option<Vec<Vec<S>>> {
        let vectors: Vec<Vec<S>> = self.field.cyclic_vectors(self.inert)?;
        let size: usize = vectors.len();
        let whole = |part: usize| S::from(Rational::from(part as i64));
        let gamma: S = whole(self.gamma.0).plus(&whole(self.gamma.1).times(&S::j()));
        // Conjugation by the powers of this on a diagonal spreads γ over a layer, to save energy.
        let ratio: f64 = gamma.approximate().norm().powf(1.0 / size as f64);
        let scales: Vec<Rational> = (0..size).map(|k| decimal(ratio.powi(k as i32))).collect();
        let matrix = |(layer, vector, unit): (usize, &Vec<S>, S)| {
            let mut entries: Vec<S> = vec![S::zero(); size * size];
            for (row, x) in vector.iter().enumerate() {
                let col: usize = (row + layer) % size;
                let entry: S =
                    x.times(&unit).times(&(&scales[col] * &scales[row].inverse()?).into());
                entries[row * size + col] = if col < row { entry.times(&gamma) } else { entry };
            }
            Some(entries)
        };
        iproduct!(0..size, &vectors, [S::one(), S::j()]).take(symbols).map(matrix).collect()
    }

    /// The share of the ceiling that they reach.
    pub fn share(&self, symbols: usize) -> f64 {
        let matrices: Vec<Vec<Float>> = self.matrices(symbols).unwrap_or_default();
        let size: usize = self.field.coordinates();
        let diagonal = matrices.iter().take(1).flat_map(|first| first.iter().step_by(size + 1));
        let least: f64 = diagonal.map(|entry| entry.0.norm_sqr().powf(1.0 / size as f64)).product();
        least * (size * symbols) as f64 / energy(matrices.iter().flatten())
    }
}
