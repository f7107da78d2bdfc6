//! Several polynomials at once, in vector lanes, with one variable fixed after another.
//!
//! The terms stand in one list. Those without a variable come first, one for each polynomial, then
//! those in the last variable alone, then those in the last two, and so on. Fixing the first
//! variable that is left thus turns the list into a shorter one with the same layout.

use super::factor::Rounded;
use super::polynomial::{MAX_DEGREE, Monomial};
use std::collections::BTreeMap;

pub const LANES: usize = 16;

/// One number for each of several points.
pub type Lanes = [f64; LANES];

/// The powers of one number, from the 0th.
pub type Powers = [f64; MAX_DEGREE + 1];

pub fn powers(base: i32) -> Powers {
    let mut powers: Powers = [1.0; MAX_DEGREE + 1];
    for k in 1..powers.len() {
        powers[k] = powers[k - 1] * f64::from(base);
    }
    powers
}

/// The terms that have one variable as their first.
pub struct Level {
    /// For each term before these, how many of them are that term times a power of the variable.
    /// They stand in that order, with the powers from the first up.
    counts: Vec<u8>,
    /// How many terms there are up to the last of them.
    pub terms: usize,
}

pub struct Scheme {
    pub coefficients: Vec<f64>,
    /// From the last variable to the first.
    pub levels: Vec<Level>,
}

/// A monomial in the polynomial with this index.
type Term = (Monomial, usize);

impl Scheme {
    pub fn of(polynomials: &[&Rounded], variables: usize) -> Self {
        let mut coefficients: BTreeMap<Term, f64> = BTreeMap::new();
        // For each variable, its highest power that stands before a term in the later ones.
        let mut highest: Vec<BTreeMap<Term, usize>> = vec![BTreeMap::new(); variables];
        for (index, polynomial) in polynomials.iter().enumerate() {
            for &(mut monomial, coefficient) in &polynomial.terms {
                coefficients.insert((monomial, index), coefficient);
                while let Some((later, power, rest)) = monomial.split_first() {
                    let known: &mut usize = highest[later].entry((rest, index)).or_default();
                    if std::mem::replace(known, power.max(*known)) > 0 {
                        break;
                    }
                    monomial = rest;
                }
            }
        }
        let mut order: Vec<Term> = (0..polynomials.len()).map(|k| (Monomial::ONE, k)).collect();
        let mut levels: Vec<Level> = Vec::new();
        for (later, highest) in highest.iter().enumerate() {
            let mut counts: Vec<u8> = Vec::new();
            for place in 0..order.len() {
                let (rest, index) = order[place];
                let count: usize = highest.get(&(rest, index)).copied().unwrap_or(0);
                order.extend((1..=count).map(|power| (rest.times_power(later, power), index)));
                counts.push(count as u8);
            }
            levels.push(Level { counts, terms: order.len() });
        }
        let coefficient = |term: &Term| coefficients.get(term).copied().unwrap_or(0.0);
        Self { coefficients: order.iter().map(coefficient).collect(), levels }
    }
}

// The loops below count by index, because the release profile leaves iterator adapters as calls.
impl Level {
    /// How many terms are left once the variable is fixed.
    pub fn kept(&self) -> usize {
        self.counts.len()
    }

    /// Fixes the variable, at a value of its own in each lane.
    pub fn fix_apart(&self, terms: &mut [Lanes], values: &[Powers; LANES]) {
        let powers: [Lanes; MAX_DEGREE + 1] = std::array::from_fn(|k| values.map(|own| own[k]));
        let (kept, own) = terms.split_at_mut(self.kept());
        let mut own: &[Lanes] = own;
        for (sum, &count) in kept.iter_mut().zip(&self.counts) {
            for power in 1..usize::from(count) + 1 {
                for lane in 0..LANES {
                    sum[lane] += own[power - 1][lane] * powers[power][lane];
                }
            }
            own = &own[count.into()..];
        }
    }

    /// Fixes the variable at a value and at its negative, which share all their products.
    #[inline(always)]
    pub fn fix_both(
        &self,
        terms: &[Lanes],
        value: &Powers,
        plus: &mut [Lanes],
        minus: &mut [Lanes],
    ) {
        let (bases, mut own) = terms.split_at(self.kept());
        let (plus, minus) = (&mut plus[..bases.len()], &mut minus[..bases.len()]);
        for place in 0..bases.len() {
            let (base, count) = (&bases[place], usize::from(self.counts[place]));
            let both: [&mut Lanes; 2] = [&mut plus[place], &mut minus[place]];
            // With a known count, each lane stays in registers.
            match count {
                0 => fix_term(base, &[], value, both),
                1 => fix_term(base, &own[..1], value, both),
                2 => fix_term(base, &own[..2], value, both),
                3 => fix_term(base, &own[..3], value, both),
                4 => fix_term(base, &own[..4], value, both),
                _ => fix_term(base, &own[..count], value, both),
            }
            own = &own[count..];
        }
    }
}

/// `base` plus each of the `terms` times the next power of the value, and of its negative.
#[inline(always)]
fn fix_term(base: &Lanes, terms: &[Lanes], value: &Powers, [plus, minus]: [&mut Lanes; 2]) {
    // Adding −0 changes nothing, so the compiler drops it.
    let (mut even, mut odd): (Lanes, Lanes) = (*base, [-0.0; LANES]);
    for power in 1..terms.len() + 1 {
        let sum: &mut Lanes = if power % 2 == 0 { &mut even } else { &mut odd };
        for lane in 0..LANES {
            sum[lane] += terms[power - 1][lane] * value[power];
        }
    }
    for lane in 0..LANES {
        (plus[lane], minus[lane]) = (even[lane] + odd[lane], even[lane] - odd[lane]);
    }
}
