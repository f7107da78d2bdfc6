//! Rationals that stay in machine words until a result no longer fits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::{cmp::Ordering, fmt, ops};

/// An exact rational number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// Always in lowest terms, and `Small` whenever it fits, so equal numbers are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, i64),
    Big(Box<BigRational>),
}
use Repr::{Big, Small};

impl Rational {
    pub const ZERO: Self = Self(Small(0, 1));
    pub const ONE: Self = Self(Small(1, 1));

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    pub fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    pub fn to_big(&self) -> BigRational {
        match &self.0 {
            Small(top, bottom) => BigRational::new_raw((*top).into(), (*bottom).into()),
            Big(big) => (**big).clone(),
        }
    }

    /// Whether numerator and denominator both fit in a signed 64-bit word.
    pub fn is_small(&self) -> bool {
        matches!(self.0, Small(..))
    }

    /// Whether it is a whole number that fits in a signed 64-bit word.
    pub fn is_word(&self) -> bool {
        matches!(self.0, Small(_, 1))
    }

    /// `1/self`, or `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        match &self.0 {
            Small(0, _) => None,
            Small(n, d) => Some(Self::reduce(wide(n.signum() * d), wide(*n).abs())),
            Big(big) => Some(big.recip().into()),
        }
    }

    /// `bottom` is positive. Sums of two products of 64-bit words cannot overflow 128 bits.
    #[inline]
    fn reduce(top: i128, bottom: i128) -> Self {
        let common: i128 = if bottom == 1 { 1 } else { top.gcd(&bottom) };
        let (top, bottom) = match common {
            1 => (top, bottom),
            _ => (top / common, bottom / common),
        };
        match (i64::try_from(top), i64::try_from(bottom)) {
            (Ok(top), Ok(bottom)) => Self(Small(top, bottom)),
            _ => BigRational::new_raw(BigInt::from(top), BigInt::from(bottom)).into(),
        }
    }
}

/// Whole numbers are kept from the reduction to lowest terms, which would take most of the time.
fn in_big(
    x: &Rational,
    y: &Rational,
    whole: fn(&BigInt, &BigInt) -> BigInt,
    general: fn(BigRational, BigRational) -> BigRational,
) -> Rational {
    match (x.to_big(), y.to_big()) {
        (x, y) if x.is_integer() && y.is_integer() => {
            BigRational::from(whole(x.numer(), y.numer())).into()
        }
        (x, y) => general(x, y).into(),
    }
}

fn wide(word: i64) -> i128 {
    word.into()
}

impl From<i64> for Rational {
    fn from(integer: i64) -> Self {
        Self(Small(integer, 1))
    }
}

impl From<BigRational> for Rational {
    fn from(big: BigRational) -> Self {
        match (big.numer().to_i64(), big.denom().to_i64()) {
            (Some(top), Some(bottom)) => Self(Small(top, bottom)),
            _ => Self(Big(Box::new(big))),
        }
    }
}

impl ops::Add for &Rational {
    type Output = Rational;
    #[inline]
    fn add(self, other: Self) -> Rational {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => {
                Rational::reduce(wide(a) * wide(d) + wide(c) * wide(b), wide(b) * wide(d))
            }
            _ => in_big(self, other, |x, y| x + y, |x, y| x + y),
        }
    }
}

impl ops::Mul for &Rational {
    type Output = Rational;
    #[inline]
    fn mul(self, other: Self) -> Rational {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => Rational::reduce(wide(a) * wide(c), wide(b) * wide(d)),
            _ => in_big(self, other, |x, y| x * y, |x, y| x * y),
        }
    }
}

impl ops::Neg for &Rational {
    type Output = Rational;
    #[inline]
    fn neg(self) -> Rational {
        self * &Rational::from(-1)
    }
}

impl ops::Sub for &Rational {
    type Output = Rational;
    #[inline]
    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => (wide(a) * wide(d)).cmp(&(wide(c) * wide(b))),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(top, 1) => write!(f, "{top}"),
            _ => write!(f, "{}", self.to_big()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::iproduct;

    #[test]
    fn agrees_with_big_rationals_at_the_edges_of_a_word() {
        let words = [0, 1, -1, 2, -6, 1 << 32, i64::MAX, i64::MAX - 1, i64::MIN];
        let mut samples: Vec<BigRational> = iproduct!(words, words)
            .filter(|(_, bottom)| *bottom != 0)
            .map(|(top, bottom)| BigRational::new(top.into(), bottom.into()))
            .collect();
        samples.push(BigRational::from(BigInt::from(3).pow(90)));
        for (x, y) in iproduct!(&samples, &samples) {
            let (p, q) = (Rational::from(x.clone()), Rational::from(y.clone()));
            assert_eq!(&p + &q, (x + y).into());
            assert_eq!(&p - &q, (x - y).into());
            assert_eq!(&p * &q, (x * y).into());
            assert_eq!(p.cmp(&q), x.cmp(y));
            assert_eq!(p.inverse(), (!p.is_zero()).then(|| x.recip().into()));
            assert_eq!(p.to_string(), x.to_string());
        }
    }
}
