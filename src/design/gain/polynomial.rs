//! A block's determinant as a polynomial in the group's symbols, with intervals for coefficients.

use super::block::Block;
use super::complex::Complex;
use super::interval::Interval;
use itertools::iproduct;
use std::collections::BTreeMap;

/// The powers of the variables, [`Monomial::BITS`] bits for each. The last variable is lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(u128);

impl Monomial {
    const BITS: usize = 5;
    const MAX_VARIABLES: usize = 128 / Self::BITS;
    pub const ONE: Self = Self(0);

    /// Times a power of the variable that has `later` after it.
    pub fn times_power(self, later: usize, power: usize) -> Self {
        Self(self.0 + ((power as u128) << (Self::BITS * later)))
    }

    /// How many variables come after its first one, the power of that one, and what is left.
    pub fn split_first(self) -> Option<(usize, usize, Self)> {
        let later: usize = self.0.checked_ilog2()? as usize / Self::BITS;
        let shift: usize = Self::BITS * later;
        Some((later, (self.0 >> shift) as usize, Self(self.0 & ((1 << shift) - 1))))
    }
}

/// No determinant of a higher degree is expanded.
pub const MAX_DEGREE: usize = 16;
/// Nor is one whose minors may have more terms than this at once.
const MAX_TERMS: f64 = 2e6;

type Polynomial = BTreeMap<Monomial, Complex>;
pub type RealPolynomial = Vec<(Monomial, Interval)>;

/// det(SᴴS) for a block S. Each polynomial has the one degree that [`degree`] gives.
pub enum Expansion {
    /// It is the sum of the squares of the real and imaginary parts of det S.
    Square([RealPolynomial; 2]),
    Tall(RealPolynomial),
}

/// That of det S if the block is square, and else of det(SᴴS).
pub fn degree(block: &Block) -> usize {
    if block.rows == block.cols { block.cols } else { 2 * block.cols }
}

/// Roughly the multiplications that [`expand`] takes. `None` if it cannot be done, or if the
/// determinant is always zero because the block is wide.
pub fn expansion_cost(block: &Block) -> Option<f64> {
    let (size, variables) = (block.cols, block.matrices.len());
    if block.rows < size || degree(block) > MAX_DEGREE || variables > Monomial::MAX_VARIABLES {
        return None;
    }
    let entry_degree: usize = degree(block) / size;
    let terms = |order: usize| binomial(variables - 1 + order * entry_degree, variables - 1);
    let minors = |order: usize| binomial(size, order);
    let entry_terms: f64 = match entry_degree {
        1 => block.matrices.iter().map(Vec::len).sum::<usize>() as f64 / (size * size) as f64,
        _ => terms(1),
    };
    // Each product of two terms also finds its place in a map.
    let cost = |order: usize| 8.0 * minors(order) * order as f64 * terms(order - 1) * entry_terms;
    let fits: bool = (1..=size).all(|order| minors(order) * terms(order) <= MAX_TERMS);
    fits.then(|| (1..=size).map(cost).sum())
}

fn binomial(all: usize, chosen: usize) -> f64 {
    (0..chosen).fold(1.0, |count, k| count * (all - k) as f64 / (k + 1) as f64)
}

/// For a block that has an [`expansion_cost`].
pub fn expand(block: &Block) -> Expansion {
    let mut entries: Vec<Polynomial> = vec![Polynomial::new(); block.rows * block.cols];
    for (later, matrix) in block.matrices.iter().rev().enumerate() {
        for &(place, entry) in matrix {
            entries[place].insert(Monomial::ONE.times_power(later, 1), entry);
        }
    }
    let part = |polynomial: &Polynomial, of: fn(&Complex) -> Interval| -> RealPolynomial {
        polynomial.iter().map(|(&monomial, coefficient)| (monomial, of(coefficient))).collect()
    };
    if block.rows == block.cols {
        let whole: Polynomial = determinant(&entries, block.cols);
        Expansion::Square([part(&whole, |z| z.re), part(&whole, |z| z.im)])
    } else {
        Expansion::Tall(part(&determinant(&gram(&entries, block.cols), block.cols), |z| z.re))
    }
}

/// Adds `change(short)` times `long` to `sum`, where `change` acts on each coefficient.
fn add_product(
    sum: &mut Polynomial,
    change: fn(Complex) -> Complex,
    short: &Polynomial,
    long: &Polynomial,
) {
    for ((first, &x), (second, &y)) in iproduct!(short, long) {
        let total: &mut Complex = sum.entry(Monomial(first.0 + second.0)).or_insert(Complex::ZERO);
        *total = total.plus(change(x).times(y));
    }
}

fn gram(entries: &[Polynomial], size: usize) -> Vec<Polynomial> {
    let mut gram: Vec<Polynomial> = vec![Polynomial::new(); size * size];
    for (row, i, k) in iproduct!(entries.chunks(size), 0..size, 0..size) {
        add_product(&mut gram[i * size + k], Complex::conjugate, &row[i], &row[k]);
    }
    gram
}

/// Laplace's expansion, with each minor of the first rows found once, under the set of its columns.
fn determinant(entries: &[Polynomial], size: usize) -> Polynomial {
    let mut minors: Vec<Polynomial> = vec![Polynomial::new(); 1 << size];
    minors[0].insert(Monomial::ONE, Complex::ONE);
    for used in 0..minors.len() - 1 {
        let minor: Polynomial = std::mem::take(&mut minors[used]);
        let row: &[Polynomial] = &entries[used.count_ones() as usize * size..];
        for col in (0..size).filter(|col| used >> col & 1 == 0) {
            let is_odd: bool = (used >> col).count_ones() % 2 == 1;
            let sign = if is_odd { Complex::negated } else { std::convert::identity };
            add_product(&mut minors[used | 1 << col], sign, &row[col], &minor);
        }
    }
    minors.pop().unwrap_or_default()
}
