//! What matrices ask of their entries.

use super::Rational;

/// A subfield of the complex numbers that is closed under conjugation.
pub trait Scalar: Clone + PartialEq + std::fmt::Debug + From<Rational> {
    fn is_zero(&self) -> bool;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn conjugate(&self) -> Self;
    /// `1/self`, or `None` for zero.
    fn inverse(&self) -> Option<Self>;

    fn zero() -> Self {
        Rational::ZERO.into()
    }

    fn one() -> Self {
        Rational::ONE.into()
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }
}

impl Scalar for Rational {
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn conjugate(&self) -> Self {
        self.clone()
    }
    fn inverse(&self) -> Option<Self> {
        self.inverse()
    }
}

impl Rational {
    /// `top/bottom` for constants in the source; `bottom` must not be zero.
    pub fn ratio(top: i64, bottom: i64) -> Self {
        num_rational::BigRational::new(top.into(), bottom.into()).into()
    }
}
