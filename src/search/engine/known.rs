//! Facts that carry their own derivation.

use crate::algebra::{Poly, Powers, Rational, Unknown};
use crate::kernel::{Fact, Given};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A fact, scaled so that its first term has coefficient 1, and why it holds.
#[derive(Debug)]
pub struct Known {
    /// Greater than that of every fact it rests on.
    pub serial: u64,
    pub fact: Fact,
    pub why: Why,
    /// Has the [`mask_of`] bit of each of its unknowns, and perhaps of others.
    pub(super) mask: u128,
}

/// Each holds up to a non-zero constant factor, which the writer of the certificate works out.
#[derive(Debug)]
pub enum Why {
    Given(Given),
    Hypothesis,
    /// The `source` with solved unknowns replaced, in this order.
    Substitute {
        source: Rc<Known>,
        using: Vec<Rc<Solved>>,
    },
    /// Replacing these solved unknowns, in this order, turns the polynomial into zero.
    Vanishes {
        using: Vec<Rc<Solved>>,
    },
    /// The sum of `multiplier · equation`.
    Combine(Vec<(Poly, Rc<Known>)>),
    Cancel {
        equation: Rc<Known>,
        nonzero: Rc<Known>,
    },
    Squares {
        equation: Rc<Known>,
        squares: Vec<(Rational, Poly)>,
    },
    /// Times `cofactor`, it is the non-zero `product`.
    Factor {
        product: Rc<Known>,
        cofactor: Poly,
    },
}

/// `unknown = value`, which is `equation` rearranged.
#[derive(Debug)]
pub struct Solved {
    pub unknown: Unknown,
    pub value: Poly,
    pub equation: Rc<Known>,
}

/// Only the order of serials within one search matters, so searches can share the counter.
pub fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

pub(super) fn mask_of(unknown: Unknown) -> u128 {
    1 << ((unknown / 256 * 9 + unknown % 256) % 128)
}

pub(super) fn mask_of_poly(poly: &Poly) -> u128 {
    poly.unknowns().fold(0, |mask, unknown| mask | mask_of(unknown))
}

impl Known {
    pub fn new(poly: Poly, is_zero: bool, why: Why) -> Rc<Self> {
        let is_scaled: bool = poly.terms().first().is_none_or(|term| term.1 == Rational::ONE);
        let poly: Poly = if is_scaled { poly } else { poly.normalised() };
        Rc::new(Self {
            serial: next_serial(),
            mask: mask_of_poly(&poly),
            fact: Fact { poly, is_zero },
            why,
        })
    }

    pub fn poly(&self) -> &Poly {
        &self.fact.poly
    }

    /// Whether it says `1 = 0` or `0 != 0`.
    pub fn is_absurd(&self) -> bool {
        self.poly().degree() == 0 && self.poly().is_zero() != self.fact.is_zero
    }

    /// The facts that it follows from directly.
    pub fn premises(&self) -> Vec<&Rc<Known>> {
        match &self.why {
            Why::Given(_) | Why::Hypothesis => Vec::new(),
            Why::Substitute { source, using } => {
                std::iter::once(source).chain(using.iter().map(|s| &s.equation)).collect()
            }
            Why::Vanishes { using } => using.iter().map(|solved| &solved.equation).collect(),
            Why::Combine(terms) => terms.iter().map(|term| &term.1).collect(),
            Why::Cancel { equation, nonzero } => vec![equation, nonzero],
            Why::Squares { equation, .. } => vec![equation],
            Why::Factor { product, .. } => vec![product],
        }
    }
}

impl Solved {
    pub fn applied_to(&self, poly: &Poly) -> Poly {
        poly.substituted(|unknown| (unknown == self.unknown).then_some(&self.value))
    }

    /// The q for which `poly − applied_to(poly) = q · equation`.
    pub fn quotient(&self, poly: &Poly) -> Poly {
        let difference: Poly = &Poly::unknown(self.unknown) - &self.value;
        let scale: Rational = difference.terms()[0].1.clone();
        let mut quotient: Poly = Poly::default();
        let mut rest: Poly = poly.clone();
        // x·r = (x − v)·r + v·r, until no x is left.
        loop {
            let lowered = rest.terms().iter().filter_map(|(powers, c)| {
                let mut powers: Powers = powers.clone();
                powers.remove(powers.iter().position(|&x| x == self.unknown)?);
                Some((powers, c.clone()))
            });
            let lowered: Poly = Poly::from_terms(lowered.collect());
            if lowered.is_zero() {
                return quotient.scaled(&scale);
            }
            quotient = &quotient + &lowered;
            rest = &lowered * &self.value;
        }
    }
}
