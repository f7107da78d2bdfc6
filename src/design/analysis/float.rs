//! Floating-point entries, for designs that are not given exactly.

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Rational, Scalar};
use num_complex::Complex64;
use num_traits::ToPrimitive;
use std::fmt;

/// A complex number in double precision. Nothing computed from these is ever called proved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Float(pub Complex64);

fn nearest(x: &Rational) -> f64 {
    x.to_big().to_f64().unwrap_or(f64::NAN)
}

impl From<Rational> for Float {
    fn from(x: Rational) -> Self {
        Self(nearest(&x).into())
    }
}

impl From<&Cyclotomic> for Float {
    fn from(x: &Cyclotomic) -> Self {
        if let Some(z) = x.as_gaussian() {
            return Self(Complex64::new(nearest(&z.re), nearest(&z.im)));
        }
        let step: f64 = std::f64::consts::TAU / x.order() as f64;
        let term = |(k, c): (usize, Rational)| Complex64::from_polar(nearest(&c), step * k as f64);
        let sum: Complex64 = x.terms().into_iter().map(term).sum();
        // A stray imaginary part would put a negative number on the wrong side of a branch cut.
        Self(if x.conjugate() == *x { sum.re.into() } else { sum })
    }
}

impl Scalar for Float {
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.re == 0.0 && self.0.im == 0.0
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    fn negated(&self) -> Self {
        Self(-self.0)
    }
    #[inline]
    fn conjugate(&self) -> Self {
        Self(self.0.conj())
    }
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(self.0.finv()))
    }
    fn zero() -> Self {
        Self(Complex64::ZERO)
    }
}

/// An entry of a weight, exact or not.
pub trait Coefficient: Scalar + fmt::Display {
    fn j() -> Self;
    fn approximate(&self) -> Complex64;
    /// Whether it is zero, but for the rounding of arithmetic on numbers as large as `other`.
    fn is_noise_beside(&self, other: &Self) -> bool;
}

impl Coefficient for Cyclotomic {
    fn j() -> Self {
        Gaussian::unit(1).into()
    }
    fn approximate(&self) -> Complex64 {
        Float::from(self).0
    }
    fn is_noise_beside(&self, _: &Self) -> bool {
        self.is_zero()
    }
}

impl Coefficient for Float {
    fn j() -> Self {
        Self(Complex64::I)
    }
    fn approximate(&self) -> Complex64 {
        self.0
    }
    fn is_noise_beside(&self, other: &Self) -> bool {
        self.0.norm() <= 1e-13 * other.0.norm()
    }
}

/// Five significant digits of the larger part.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |x: f64| match x.abs() < 1e-5 * self.0.norm() {
            true => 0.0,
            false => format!("{x:.4e}").parse().unwrap_or(x) + 0.0,
        };
        match (short(self.0.re), short(self.0.im)) {
            (re, 0.0) => write!(f, "{re}"),
            (0.0, 1.0) => write!(f, "j"),
            (0.0, -1.0) => write!(f, "-j"),
            (0.0, im) => write!(f, "{im}*j"),
            (re, im) => write!(f, "{re}{im:+}*j"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_square_roots_are_the_positive_ones() {
        for n in 1..=60 {
            let root = Float::from(&Cyclotomic::square_root(&i64::from(n).into()).unwrap());
            assert!((root.0 - f64::from(n).sqrt()).norm() < 1e-12, "{n}");
        }
    }
}
