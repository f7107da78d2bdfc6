//! The two kinds of number in which a signal set is built: floating-point, and exact.

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Rational, Scalar};
use crate::design::analysis::{Coefficient, Float};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use std::f64::consts::TAU;

pub trait Number: Coefficient {
    /// exp(2πj·step/order), unless that is too much for an exact number.
    fn root(step: usize, order: usize) -> Option<Self>;
    /// A number that is known only in floating point.
    fn measured(value: f64) -> Option<Self>;

    /// cos(2π·step/order).
    fn cosine(step: usize, order: usize) -> Option<Self> {
        Some(Self::root(step, order)?.parts()[0].clone())
    }

    fn parts(&self) -> [Self; 2] {
        let half: Self = self.times(&Rational::ratio(1, 2).into());
        [half.clone(), half.times(&Self::j().negated())].map(|part| part.plus(&part.conjugate()))
    }
}

impl Number for Float {
    fn root(step: usize, order: usize) -> Option<Self> {
        Some(Self(Complex64::cis(TAU * (step % order) as f64 / order as f64)))
    }

    fn measured(value: f64) -> Option<Self> {
        Some(Self(value.into()))
    }
}

impl Number for Cyclotomic {
    fn root(step: usize, order: usize) -> Option<Self> {
        Self::root_of_unity(&BigRational::new(step.into(), order.into()).into())
    }

    fn measured(_: f64) -> Option<Self> {
        None
    }
}

/// Rounds to the decimal place of the last of so many significant `digits` of `largest`.
pub fn rounding(largest: f64, digits: i32) -> impl Fn(f64) -> Rational {
    let places: i32 = digits - 1 - largest.log10().floor() as i32;
    let unit: BigRational = BigRational::from(BigInt::from(10)).pow(-places);
    move |value| {
        let whole: i64 = (value * 10f64.powi(places)).round() as i64;
        (&unit * BigInt::from(whole)).into()
    }
}

/// A positive number to nine significant digits.
pub fn decimal(value: f64) -> Rational {
    rounding(value, 9)(value)
}

/// The sum of the squares of the sizes.
pub fn energy<'a, S: Coefficient + 'a>(numbers: impl IntoIterator<Item = &'a S>) -> f64 {
    numbers.into_iter().map(|number| number.approximate().norm_sqr()).sum()
}

/// Each number times `factor`.
pub fn scaled<S: Scalar>(numbers: &[S], factor: &S) -> Vec<S> {
    numbers.iter().map(|number| number.times(factor)).collect()
}
