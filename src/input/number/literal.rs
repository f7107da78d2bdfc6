//! Numbers as they are written, and which decimals look rounded.

use super::arithmetic::Number;
use crate::algebra::{Rational, Scalar};
use crate::input::diagnostic::{Outcome, fail};
use crate::input::limits::past_limit;
use num_bigint::BigInt;
use num_rational::BigRational;

const MAX_DIGITS: usize = 100;
const MAX_EXPONENT: u32 = 200;

/// The decimal places of a decimal that looks rounded: 0.71 does; 0.7, 0.002 and 0.375 do not.
fn rounded_places(digits: &BigInt, places: u32) -> Option<u8> {
    let value = BigRational::new(digits.clone(), BigInt::from(10).pow(places));
    let is_whole_times = |factor: i32| (&value * BigInt::from(factor)).is_integer();
    let is_short = digits.to_string().trim_matches('0').len() <= 1 && places < 4;
    let is_exact = is_whole_times(10) || is_whole_times(64) || is_short;
    (!is_exact).then(|| u8::try_from(places).unwrap_or(u8::MAX))
}

impl Number {
    /// Digits with an optional point and exponent.
    pub fn literal(text: &str) -> Outcome<Self> {
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Self::integer(whole));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = exponent.parse::<i32>().unwrap_or(i32::MAX);
        if exponent.unsigned_abs() > MAX_EXPONENT || mantissa.len() > MAX_DIGITS {
            let limit = format!("{MAX_DIGITS} digits and an exponent of {MAX_EXPONENT}");
            return Err(past_limit(limit, "in a number"));
        }
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let Ok(digits) = format!("{whole}{fraction}").parse::<BigInt>() else {
            return fail!("`{text}` is not a number");
        };
        let shift = exponent - fraction.len() as i32;
        let value = BigRational::from(BigInt::from(10)).pow(shift) * &digits;
        let mut number = Self::from(Rational::from(value));
        if shift < 0 {
            number.places = rounded_places(&digits, shift.unsigned_abs());
        }
        Ok(number)
    }

    /// For a decimal such as 0.7, which is taken exactly but might stand for 1/√2.
    pub fn note(&self, written: &str) -> Option<String> {
        let is_dyadic = || self.times(&Self::integer(64)).as_integer().is_some();
        if !written.contains('.') || self.places.is_some() || is_dyadic() {
            return None;
        }
        let exact = self.exact()?;
        Some(format!(
            "{written} was read as exactly {exact}. If it is rounded, pass --tolerance 0.05."
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::Number;

    #[test]
    fn only_long_decimals_look_rounded() {
        let places = |text| Number::literal(text).unwrap().places;
        assert_eq!(["0.7", "0.002", "0.375", "1e3"].map(places), [None; 4]);
        assert_eq!(["0.71", "7.071e-1"].map(places), [Some(2), Some(4)]);
    }

    #[test]
    fn a_huge_exponent_is_past_the_limit() {
        assert!(Number::literal("1e201").unwrap_err().is_limit());
        assert!(!Number::literal("0x1f").unwrap_err().is_limit());
    }
}
