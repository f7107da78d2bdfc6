//! Complex numbers whose parts are intervals.

use super::interval::Interval;
use crate::algebra::Rational;
use crate::algebra::cyclotomic::Cyclotomic;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Complex {
    pub re: Interval,
    pub im: Interval,
}

impl Complex {
    pub const ZERO: Self = Self { re: Interval::ZERO, im: Interval::ZERO };
    pub const ONE: Self = Self { re: Interval::ONE, im: Interval::ZERO };

    pub fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    pub fn scaled(self, factor: Interval) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    pub fn negated(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }

    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    pub fn times(self, other: Self) -> Self {
        self.conjugate().conjugate_times(other)
    }

    pub fn conjugate_times(self, other: Self) -> Self {
        Self {
            re: self.re * other.re + self.im * other.im,
            im: self.re * other.im - self.im * other.re,
        }
    }

    pub fn energy(self) -> Interval {
        self.re.squared() + self.im.squared()
    }

    /// exp(2πj·step/steps), from its series: the library's sine and cosine promise no error bound.
    fn root_of_unity(step: usize, steps: usize) -> Self {
        let whole = |n: usize| Interval::point(n as f64);
        let quarters: usize = 4 * step / steps;
        let pi: Interval = Interval { low: PI, high: PI.next_up() };
        let angle: Interval = pi * whole(4 * step - quarters * steps) * whole(2 * steps).inverse();
        // The angle is below π/2, so the terms past the 30th add up to less than this.
        let rest: Interval = Interval { low: -1e-25, high: 1e-25 };
        let turned = |z: Self| Self { re: -z.im, im: z.re };
        let series: Self = (1..=30).rev().fold(Self::ONE, |sum, n| {
            Self::ONE.plus(turned(sum).scaled(angle * whole(n).inverse()))
        });
        (0..quarters).fold(series.plus(Self { re: rest, im: rest }), |z, _| turned(z))
    }
}

impl From<&Cyclotomic> for Complex {
    fn from(number: &Cyclotomic) -> Self {
        if let Some(z) = number.as_gaussian() {
            return Self { re: (&z.re).into(), im: (&z.im).into() };
        }
        let term = |(step, c): (usize, Rational)| {
            Self::root_of_unity(step, number.order()).scaled((&c).into())
        };
        number.terms().into_iter().map(term).fold(Self::ZERO, Self::plus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_are_enclosed_tightly() {
        for n in [2, 3, 5, 7, 30] {
            let root = Complex::from(&Cyclotomic::square_root(&n.into()).unwrap());
            let square = root.re.squared();
            assert!(
                square.enclosure().unwrap().contains(&n.into()) && square.high - square.low < 1e-10
            );
            assert!(root.re.low > 0.0 && root.im.abs().low == 0.0);
        }
    }
}
