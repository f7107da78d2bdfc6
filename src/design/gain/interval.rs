//! Intervals of machine numbers, rounded outward so that the true value never escapes.
//!
//! IEEE 754 rounds +, −, ×, ÷ and √ correctly, so one step outward covers each rounding.

use super::Enclosure;
use crate::algebra::Rational;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::{iter, ops};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);

    pub const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    fn outward(low: f64, high: f64) -> Self {
        Self { low: low.next_down(), high: high.next_up() }
    }

    /// The same, for a value that is known not to be negative.
    pub fn non_negative(self) -> Self {
        Self { low: self.low.max(0.0), high: self.high.max(0.0) }
    }

    pub fn abs(self) -> Self {
        Self { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) }
    }

    pub fn middle(self) -> f64 {
        self.low / 2.0 + self.high / 2.0
    }

    /// This is exact, and so no wider, unless an end underflows.
    pub fn over_power_of_two(self, power: f64) -> Self {
        let (low, high) = (self.low / power, self.high / power);
        let is_exact: bool = low * power == self.low && high * power == self.high;
        if is_exact { Self { low, high } } else { Self::outward(low, high) }
    }

    pub fn squared(self) -> Self {
        (self.abs() * self.abs()).non_negative()
    }

    /// For a positive interval.
    pub fn inverse(self) -> Self {
        Self::outward(1.0 / self.high, 1.0 / self.low)
    }

    pub fn power(self, exponent: usize) -> Self {
        iter::repeat_n(self, exponent).product()
    }

    /// The root of the non-negative part. `powf` only guesses; powers confirm the guess.
    pub fn root(self, degree: usize) -> Self {
        let Self { low, high } = self.non_negative();
        let guess = |value: f64| value.powf(1.0 / degree as f64);
        let margins = || iter::successors(Some(f64::EPSILON), |margin| Some(margin * 8.0)).take(17);
        let below = margins()
            .map(|margin| guess(low) * (1.0 - margin))
            .find(|&root| Self::point(root).power(degree).high <= low);
        let above = margins()
            .map(|margin| guess(high.max(1e-290)) * (1.0 + margin))
            .find(|&root| Self::point(root).power(degree).low >= high);
        Self { low: below.unwrap_or(0.0), high: above.unwrap_or(high.max(1.0)) }
    }

    /// The same ends as rationals, unless one has overflowed.
    pub fn enclosure(self) -> Option<Enclosure> {
        let exact = |end: f64| BigRational::from_float(end).map(Rational::from);
        Some(Enclosure { low: exact(self.low)?, high: exact(self.high)? })
    }
}

impl From<&Rational> for Interval {
    fn from(value: &Rational) -> Self {
        let big: BigRational = value.to_big();
        let nearest: f64 = big.to_f64().unwrap_or(f64::NAN);
        if BigRational::from_float(nearest) == Some(big) {
            Self::point(nearest)
        } else {
            Self::outward(nearest, nearest)
        }
    }
}

impl From<&Enclosure> for Interval {
    fn from(enclosure: &Enclosure) -> Self {
        Self { low: Self::from(&enclosure.low).low, high: Self::from(&enclosure.high).high }
    }
}

impl From<i32> for Interval {
    fn from(integer: i32) -> Self {
        Self::point(integer.into())
    }
}

impl ops::Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        // A sum that comes out as zero is exact, and so is one with a zero term.
        let end = |x: f64, y: f64, step: fn(f64) -> f64| {
            if x == 0.0 || y == 0.0 || x == -y { x + y } else { step(x + y) }
        };
        Self {
            low: end(self.low, other.low, f64::next_down),
            high: end(self.high, other.high, f64::next_up),
        }
    }
}

impl ops::Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl ops::Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl ops::Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        // Rounding a zero outward would make subnormal numbers, which processors handle slowly.
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        let (a, b) = (self.low * other.low, self.low * other.high);
        let (c, d) = (self.high * other.low, self.high * other.high);
        Self::outward(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

impl iter::Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, ops::Add::add)
    }
}

impl iter::Product for Interval {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(ops::Mul::mul).unwrap_or(Self::ONE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn holds(interval: Interval, value: &Rational) -> bool {
        interval.enclosure().unwrap().contains(value)
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_exact_result_never_escapes(a in -999i64..999, b in 1i64..999, c in -999i64..999, d in 1i64..999, degree in 1usize..9) {
            let (p, q) = (Rational::ratio(a, b), Rational::ratio(c, d));
            let (x, y) = (Interval::from(&p), Interval::from(&q));
            prop_assert!(holds(x + y, &(&p + &q)) && holds(x - y, &(&p - &q)));
            prop_assert!(holds(x * y, &(&p * &q)) && holds(x.squared(), &(&p * &p)));
            let size = Rational::ratio(a.abs(), b);
            let power = (0..degree).fold(Rational::ONE, |power, _| &power * &size);
            let root = Interval::from(&power).root(degree);
            prop_assert!(holds(root, &size) && root.high - root.low < 1e-9);
        }
    }
}
