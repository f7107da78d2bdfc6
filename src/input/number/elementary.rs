//! The functions of one number.

use super::arithmetic::Number;
use crate::algebra::Scalar;
use num_complex::Complex64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Inverse,
    Sqrt,
    Exp,
    Cos,
    Sin,
    Tan,
    CosOfDegrees,
    SinOfDegrees,
    ToRadians,
    Atan,
    Acos,
    Asin,
    Log,
    Log2,
    Abs,
    Floor,
    Ceil,
    /// Rounds towards zero.
    Truncate,
    Not,
}

impl Elementary {
    /// How a message names it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inverse => "inverse",
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Cos => "cos",
            Self::Sin => "sin",
            Self::Tan => "tan",
            Self::CosOfDegrees => "cosd",
            Self::SinOfDegrees => "sind",
            Self::ToRadians => "deg2rad",
            Self::Atan => "atan",
            Self::Acos => "acos",
            Self::Asin => "asin",
            Self::Log => "log",
            Self::Log2 => "log2",
            Self::Abs => "abs",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Truncate => "int",
            Self::Not => "not",
        }
    }

    /// `None` where it has no known value.
    pub fn of(self, x: &Number) -> Option<Number> {
        let half = Number::ratio(1, 2);
        // Sines and cosines go by way of exp, so that they are exact where it is.
        let turned = |sign: i64| x.times(&Number::j()).times(&Number::integer(sign)).exp();
        Some(match self {
            Self::Inverse => x.inverse()?,
            Self::Sqrt => x.power(&half)?,
            Self::Exp => x.exp(),
            Self::Cos => turned(1).plus(&turned(-1)).times(&half),
            Self::Sin => turned(-1).minus(&turned(1)).times(&Number::j()).times(&half),
            Self::Tan => Self::Sin.of(x)?.times(&Self::Cos.of(x)?.inverse()?),
            Self::CosOfDegrees => Self::Cos.of(&Self::ToRadians.of(x)?)?,
            Self::SinOfDegrees => Self::Sin.of(&Self::ToRadians.of(x)?)?,
            Self::ToRadians => x.times(&Number::pi()).times(&Number::ratio(1, 180)),
            Self::Atan => x.in_floating_point(Complex64::atan),
            Self::Acos => x.in_floating_point(Complex64::acos),
            Self::Asin => x.in_floating_point(Complex64::asin),
            Self::Log => x.in_floating_point(Complex64::ln),
            Self::Log2 => Number::integer((0..63).find(|k| x.as_integer() == Some(1 << k))?),
            Self::Abs => Self::Sqrt.of(&x.times(&x.conjugate()))?,
            Self::Floor => Number::integer(floor(x)?),
            Self::Ceil => Self::Floor.of(&x.negated())?.negated(),
            Self::Truncate if x.approximate().re < 0.0 => Self::Ceil.of(x)?,
            Self::Truncate => Self::Floor.of(x)?,
            Self::Not => Number::integer(x.is_zero().into()),
        })
    }
}

/// `None` so near a whole number that rounding could decide it.
fn floor(x: &Number) -> Option<i64> {
    let z = x.approximate();
    let is_clear = (z.re - z.re.round()).abs() > 1e-9 && z.im == 0.0;
    x.as_integer().or(is_clear.then(|| z.re.floor() as i64))
}

#[cfg(test)]
mod tests {
    use super::{Elementary, Number};
    use crate::algebra::Scalar;

    #[test]
    fn the_cosine_of_a_fraction_of_a_turn_is_exact() {
        assert_eq!(Elementary::CosOfDegrees.of(&Number::integer(60)), Some(Number::ratio(1, 2)));
        assert!(Elementary::Cos.of(&Number::one()).unwrap().inexact().is_some());
    }

    #[test]
    fn rounding_never_decides_a_floor() {
        let nearly_one = Elementary::Log.of(&Number::one().exp()).unwrap();
        assert_eq!(Elementary::Floor.of(&nearly_one), None);
        assert_eq!(Elementary::Truncate.of(&Number::ratio(-7, 2)), Some(Number::integer(-3)));
    }
}
