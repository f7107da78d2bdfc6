//! Linear independence over the reals, exactly and numerically.

use super::Float;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Scalar, real_span};
use itertools::Itertools;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::HashMap;

/// The `(weight, coefficient)` of a sum that is zero.
pub type Relation<S> = Vec<(usize, S)>;

/// The weights as dense vectors, over the places where any of them has an entry.
fn vectors<S: Scalar, T: Clone + Default>(
    weights: &[&Matrix<S>],
    parts: impl Fn(&S) -> Option<[T; 2]>,
) -> Option<Vec<Vec<T>>> {
    let places = weights.iter().flat_map(|weight| weight.entries()).map(|(row, col, _)| (row, col));
    let places: HashMap<(usize, usize), usize> = places.unique().zip(0..).collect();
    let vector = |weight: &&Matrix<S>| {
        let mut vector: Vec<T> = vec![T::default(); 2 * places.len()];
        for (row, col, x) in weight.entries() {
            vector[2 * places[&(row, col)]..][..2].clone_from_slice(&parts(x)?);
        }
        Some(vector)
    };
    weights.iter().map(vector).collect()
}

fn power(base: u64, exponent: u64, prime: u64) -> u64 {
    let step = |result: u64, bit: u32| {
        result * result % prime * [1, base][(exponent >> bit & 1) as usize] % prime
    };
    (0..32).rev().fold(1, step)
}

/// Sends the roots of unity to those modulo a prime. That can only lower the rank, so `Some` proves
/// independence, without the growth of numbers that exact elimination brings.
fn independent_modulo_a_prime(weights: &[&Matrix<Cyclotomic>]) -> Option<()> {
    let order: u64 = weights
        .iter()
        .flat_map(|weight| weight.entries())
        .fold(4, |order, entry| num_integer::lcm(order, entry.2.order()))
        as u64;
    let is_prime = |&n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let prime: u64 = ((1 << 24) / order..).map(|k| k * order + 1).find(is_prime)?;
    let is_primitive =
        |root: &u64| (1..order).all(|k| !order.is_multiple_of(k) || power(*root, k, prime) != 1);
    let root: u64 =
        (2..prime).map(|base| power(base, (prime - 1) / order, prime)).find(is_primitive)?;
    let powers: Vec<u64> =
        std::iter::successors(Some(1), |x| Some(x * root % prime)).take(order as usize).collect();
    let residue = |c: &Rational| {
        let (top, bottom) = c.to_big().into_raw();
        let [top, bottom] = [top, bottom].map(|n| n.mod_floor(&BigInt::from(prime)).to_u64());
        Some(
            top? * bottom
                .filter(|&bottom| bottom != 0)
                .map(|bottom| if bottom == 1 { 1 } else { power(bottom, prime - 2, prime) })?
                % prime,
        )
    };
    let with_conjugate = |x: &Cyclotomic| {
        x.terms().iter().try_fold([0, 0], |sums: [u64; 2], (k, c)| {
            let (k, c): (usize, u64) = (k * (powers.len() / x.order()), residue(c)?);
            Some([
                (sums[0] + c * powers[k]) % prime,
                (sums[1] + c * powers[(powers.len() - k) % powers.len()]) % prime,
            ])
        })
    };
    let mut rows: Vec<Vec<u64>> = vectors(weights, with_conjugate)?;
    while let Some(row) = rows.pop() {
        let pivot: usize = row.iter().position(|&x| x != 0)?;
        let inverse: u64 = power(row[pivot], prime - 2, prime);
        for other in rows.iter_mut().filter(|other| other[pivot] != 0) {
            let factor: u64 = prime - other[pivot] * inverse % prime;
            other.iter_mut().zip(&row).for_each(|(x, y)| *x = (*x + factor * y) % prime);
        }
    }
    Some(())
}

/// One relation for each weight that the earlier ones already span.
pub fn exact_relations(weights: &[&Matrix<Cyclotomic>]) -> Vec<Relation<Cyclotomic>> {
    let entries: usize = weights.iter().map(|weight| weight.entries().count()).sum();
    let is_too_large: bool = entries * weights.len() > 1 << 27;
    match (!is_too_large).then(|| independent_modulo_a_prime(weights)).flatten() {
        Some(()) => Vec::new(),
        None => real_span(weights.iter().copied()).dependencies,
    }
}

/// The same by Gram–Schmidt, where a remainder below `tolerance` of `size` counts as zero.
pub fn numerical_relations(
    weights: &[&Matrix<Float>],
    tolerance: f64,
    size: f64,
) -> Vec<Relation<Float>> {
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    let (mut basis, mut relations): (Vec<[Vec<f64>; 2]>, Vec<Relation<Float>>) = Default::default();
    for (index, vector) in
        vectors(weights, |x| Some([x.0.re, x.0.im])).unwrap_or_default().into_iter().enumerate()
    {
        let length: f64 = dot(&vector, &vector).sqrt();
        // The vector, and how the weights make it.
        let mut both: [Vec<f64>; 2] =
            [vector, (0..weights.len()).map(|k| f64::from(k == index)).collect()];
        for known in basis.iter().chain(&basis) {
            let share: f64 = dot(&both[0], &known[0]);
            both.iter_mut()
                .flatten()
                .zip(known.iter().flatten())
                .for_each(|(x, y)| *x -= share * y);
        }
        let remainder: f64 = dot(&both[0], &both[0]).sqrt();
        if remainder > tolerance * length && remainder > 1e-13 * size {
            basis.push(both.map(|part| part.iter().map(|x| x / remainder).collect()));
        } else {
            let terms = both[1].iter().enumerate().filter(|term| term.1.abs() > tolerance);
            relations.push(terms.map(|(k, &c)| (k, Float(Complex64::from(c)))).collect());
        }
    }
    relations
}
