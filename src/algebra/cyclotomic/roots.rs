//! Roots of unity and square roots.

use super::{Cyclotomic, MAX_DEGREE, field_degree, prime_powers};
use crate::algebra::{Gaussian, Rational, Scalar};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

fn fits(order: usize) -> bool {
    // A degree is at least the square root of half the order; this keeps factoring short.
    order <= 2 * MAX_DEGREE * MAX_DEGREE && field_degree(order) <= MAX_DEGREE
}

impl Cyclotomic {
    /// exp(2πj·turns), unless its field is past [`MAX_DEGREE`].
    pub fn root_of_unity(turns: &Rational) -> Option<Self> {
        let turns: BigRational = turns.to_big();
        let order: usize = turns.denom().to_usize().filter(|&order| fits(order))?;
        let k: usize = turns.numer().mod_floor(turns.denom()).to_usize()?;
        Some(Self::sum(order, [(k, Rational::ONE)]))
    }

    /// The q in (−1/2, 1/2] with exp(2πjq) equal to this number, if there is one.
    pub fn turns(&self) -> Option<Rational> {
        let order: usize = self.order();
        let k: usize = (0..order).find(|&k| Self::sum(order, [(k, Rational::ONE)]) == *self)?;
        let (k, order) = (i64::try_from(k).ok()?, i64::try_from(order).ok()?);
        Some(Rational::ratio(if 2 * k > order { k - order } else { k }, order))
    }

    /// The principal square root, unless its field is past [`MAX_DEGREE`].
    pub fn square_root(x: &Rational) -> Option<Self> {
        let big: BigRational = x.to_big();
        if big.is_zero() {
            return Some(Self::zero());
        }
        let mut rest: BigInt = (big.numer() * big.denom()).abs();
        let mut outside: BigInt = 1.into();
        let mut root: Self = Gaussian::unit(u8::from(big.is_negative())).into();
        for prime in (2..=MAX_DEGREE).filter(|&n| prime_powers(n) == [(n, n)]) {
            while (&rest % (prime * prime)).is_zero() {
                (rest, outside) = (rest / (prime * prime), outside * prime);
            }
            if (&rest % prime).is_zero() {
                rest /= prime;
                let factor: Self = Self::prime_root(prime);
                root = fits(root.order().lcm(&factor.order())).then(|| root.times(&factor))?;
            }
        }
        let whole: BigInt = Some(rest.sqrt()).filter(|whole| whole * whole == rest)?;
        let scale: Rational = BigRational::new(outside * whole, big.denom().clone()).into();
        Some(root.times(&scale.into()))
    }

    /// Gauss: the sum of e(k²/p) is √p or j√p, as p is 1 or 3 modulo 4.
    fn prime_root(prime: usize) -> Self {
        if prime == 2 {
            return Self::sum(8, [(1, Rational::ONE), (7, Rational::ONE)]);
        }
        let sum: Self = Self::sum(prime, (0..prime).map(|k| (k * k, Rational::ONE)));
        sum.times(&Gaussian::unit(if prime % 4 == 1 { 0 } else { 3 }).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_square_back() {
        for top in -45..=45 {
            let x = Rational::ratio(top, 18);
            let root = Cyclotomic::square_root(&x).unwrap();
            assert_eq!(root.times(&root), x.into());
        }
    }

    #[test]
    fn fields_past_the_limit_are_refused() {
        assert!(Cyclotomic::square_root(&170.into()).is_some());
        assert!(Cyclotomic::square_root(&(1009 * 1009 * 2).into()).is_some());
        assert_eq!(Cyclotomic::square_root(&1009.into()), None);
        assert_eq!(Cyclotomic::square_root(&(101 * 103).into()), None);
        assert_eq!(Cyclotomic::root_of_unity(&Rational::ratio(1, 1024)), None);
    }

    #[test]
    fn a_root_of_unity_knows_its_principal_angle() {
        let root = Cyclotomic::root_of_unity(&Rational::ratio(5, 6)).unwrap();
        assert_eq!(root.turns(), Some(Rational::ratio(-1, 6)));
        assert_eq!(root.plus(&root).turns(), None);
    }
}
