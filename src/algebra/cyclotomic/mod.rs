//! Cyclotomic numbers: the rationals with roots of unity and square roots.
//!
//! Write e(q) for exp(2πjq). A turn q is, modulo 1, a sum of one fraction in [0, 1) for each prime
//! p, with a power of p below the line. The e(q) in which each of these is less than (p−1)/p are a
//! basis of every cyclotomic field at once, so equal numbers are equal values.

mod display;
mod roots;

use super::{Gaussian, Rational, Scalar};
use num_integer::Integer;
use std::sync::Arc;

/// The largest degree over the rationals of a field that a root is taken in.
pub const MAX_DEGREE: usize = 256;

/// A sum of rational multiples of roots of unity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cyclotomic(Repr);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Gaussian(Gaussian),
    /// The least order n, which does not divide 4, and the `(k, c)` of a sum of c·e(k/n).
    General(usize, Arc<[(usize, Rational)]>),
}

/// The `(p, p^k)` whose second parts multiply to `n`.
fn prime_powers(mut n: usize) -> Vec<(usize, usize)> {
    let mut found: Vec<(usize, usize)> = Vec::new();
    let mut prime: usize = 2;
    while n > 1 {
        if prime * prime > n {
            prime = n;
        }
        let mut power: usize = 1;
        while n.is_multiple_of(prime) {
            (n, power) = (n / prime, power * prime);
        }
        if power > 1 {
            found.push((prime, power));
        }
        prime += 1;
    }
    found
}

/// The degree of the field that holds j and the roots of unity of this order.
pub fn field_degree(order: usize) -> usize {
    let factors = prime_powers(order.lcm(&4)).into_iter();
    factors.map(|(prime, power)| power - power / prime).product()
}

impl Cyclotomic {
    /// The sum of c·e(k/order) over the given `(k, c)`.
    fn sum(order: usize, terms: impl IntoIterator<Item = (usize, Rational)>) -> Self {
        let mut dense: Vec<Rational> = vec![Rational::ZERO; order];
        for (k, c) in terms {
            dense[k % order] = &dense[k % order] + &c;
        }
        for (prime, power) in prime_powers(order) {
            // The turns k/order whose fraction for this prime is i/power have k ≡ i·rest.
            let rest: usize = order / power;
            for i in power - power / prime..power {
                for k in (i * rest % power..order).step_by(power) {
                    let c: Rational = std::mem::replace(&mut dense[k], Rational::ZERO);
                    for step in (1..prime).take_while(|_| !c.is_zero()) {
                        let other: usize = (k + step * (order / prime)) % order;
                        dense[other] = &dense[other] - &c;
                    }
                }
            }
        }
        let kept = (0..order).filter(|&k| !dense[k].is_zero());
        let common: usize = kept.clone().fold(order, |common, k| common.gcd(&k));
        Self(match order / common {
            1 => Repr::Gaussian(dense[0].clone().into()),
            4 => Repr::Gaussian(Gaussian::new(dense[0].clone(), dense[common].clone())),
            least => Repr::General(least, kept.map(|k| (k / common, dense[k].clone())).collect()),
        })
    }

    /// An n such that the number is a sum of multiples of n-th roots of unity. It is at least 4.
    pub fn order(&self) -> usize {
        match &self.0 {
            Repr::Gaussian(_) => 4,
            Repr::General(order, _) => order.lcm(&4),
        }
    }

    /// The `(k, c)`, ascending, of the sum of c·exp(2πjk/n) that it is, with n its [`Self::order`].
    pub fn terms(&self) -> Vec<(usize, Rational)> {
        self.terms_at(self.order())
    }

    /// How many [`Self::terms`] there are at most.
    pub fn length(&self) -> usize {
        match &self.0 {
            Repr::Gaussian(_) => 1,
            Repr::General(_, terms) => terms.len(),
        }
    }

    /// The size in bits of the largest numerator or denominator, or 0 if all fit a word.
    pub fn excess_bits(&self) -> u64 {
        let bits = |c: &Rational| match c.is_small() {
            true => 0,
            false => c.to_big().numer().bits().max(c.to_big().denom().bits()),
        };
        match &self.0 {
            Repr::Gaussian(z) => bits(&z.re).max(bits(&z.im)),
            Repr::General(_, terms) => terms.iter().map(|term| bits(&term.1)).max().unwrap_or(0),
        }
    }

    fn terms_at(&self, order: usize) -> Vec<(usize, Rational)> {
        match &self.0 {
            Repr::Gaussian(z) => [(0, z.re.clone()), (order / 4, z.im.clone())]
                .into_iter()
                .filter(|term| !term.1.is_zero())
                .collect(),
            Repr::General(own, terms) => {
                (terms.iter()).map(|(k, c)| (k * (order / own), c.clone())).collect()
            }
        }
    }

    pub fn as_gaussian(&self) -> Option<&Gaussian> {
        match &self.0 {
            Repr::Gaussian(z) => Some(z),
            Repr::General(..) => None,
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        self.as_gaussian().filter(|z| z.im.is_zero()).map(|z| &z.re)
    }

    /// The image when each root of unity of this order goes to its `power`-th power.
    fn galois(&self, order: usize, power: usize) -> Self {
        let terms = self.terms_at(order).into_iter();
        Self::sum(order, terms.map(|(k, c)| (k * power, c)))
    }

    /// Multiplies by conjugates, a prime number at a time, until what is left is Gaussian.
    fn general_inverse(&self) -> Option<Self> {
        let order: usize = self.order();
        let (mut norm, mut cofactor): (Self, Self) = (self.clone(), Self::one());
        for unit in (1..order).step_by(4).filter(|k| k.gcd(&order) == 1) {
            let powers = || std::iter::successors(Some(unit), |k| Some(k * unit % order));
            while norm.as_gaussian().is_none() && norm.galois(order, unit) != norm {
                let period: usize = 1 + powers().position(|k| norm.galois(order, k) == norm)?;
                let step: usize = period / prime_powers(period)[0].0;
                let others = powers().take(period - 1).skip(step - 1).step_by(step);
                let product: Self =
                    others.fold(Self::one(), |x, k| x.times(&norm.galois(order, k)));
                (norm, cofactor) = (norm.times(&product), cofactor.times(&product));
            }
        }
        Some(cofactor.times(&norm.as_gaussian()?.inverse()?.into()))
    }
}

impl From<Gaussian> for Cyclotomic {
    fn from(z: Gaussian) -> Self {
        Self(Repr::Gaussian(z))
    }
}

impl From<Rational> for Cyclotomic {
    fn from(x: Rational) -> Self {
        Gaussian::from(x).into()
    }
}

impl Scalar for Cyclotomic {
    fn is_zero(&self) -> bool {
        self.as_gaussian().is_some_and(Gaussian::is_zero)
    }
    fn plus(&self, other: &Self) -> Self {
        if let (Some(x), Some(y)) = (self.as_gaussian(), other.as_gaussian()) {
            return x.plus(y).into();
        }
        let order: usize = self.order().lcm(&other.order());
        Self::sum(order, [self, other].into_iter().flat_map(|x| x.terms_at(order)))
    }
    fn times(&self, other: &Self) -> Self {
        if let (Some(x), Some(y)) = (self.as_gaussian(), other.as_gaussian()) {
            return x.times(y).into();
        }
        let order: usize = self.order().lcm(&other.order());
        let (left, right) = (self.terms_at(order), other.terms_at(order));
        let pairs = itertools::iproduct!(&left, &right);
        Self::sum(order, pairs.map(|((k, c), (l, d))| (k + l, c * d)))
    }
    fn negated(&self) -> Self {
        Self(match &self.0 {
            Repr::Gaussian(z) => Repr::Gaussian(z.negated()),
            Repr::General(order, terms) => {
                Repr::General(*order, terms.iter().map(|(k, c)| (*k, -c)).collect())
            }
        })
    }
    fn conjugate(&self) -> Self {
        match self.as_gaussian() {
            Some(z) => z.conjugate().into(),
            None => self.galois(self.order(), self.order() - 1),
        }
    }
    fn inverse(&self) -> Option<Self> {
        match self.as_gaussian() {
            Some(z) => z.inverse().map(Self::from),
            None => self.general_inverse(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn numbers() -> impl Strategy<Value = Cyclotomic> {
        let orders = prop::sample::select(vec![4, 8, 9, 12, 15, 16, 20]);
        (orders, prop::collection::vec((0usize..40, -3i64..4), 0..4)).prop_map(|(order, terms)| {
            Cyclotomic::sum(order, terms.into_iter().map(|(k, c)| (k, c.into())))
        })
    }

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn they_form_a_field_with_conjugation(x in numbers(), y in numbers(), z in numbers()) {
            prop_assert_eq!(x.plus(&y).times(&z), x.times(&z).plus(&z.times(&y)));
            prop_assert_eq!(x.plus(&y).minus(&y), x.clone());
            prop_assert_eq!(x.times(&y).conjugate(), x.conjugate().times(&y.conjugate()));
            let one = (!x.is_zero()).then(Cyclotomic::one);
            prop_assert_eq!(x.inverse().map(|inverse| inverse.times(&x)), one);
        }
    }

    #[test]
    fn the_roots_of_one_order_sum_to_zero_and_fewer_do_not() {
        for order in 2..=60 {
            let roots = |count| Cyclotomic::sum(order, (0..count).map(|k| (k, Rational::ONE)));
            assert!(roots(order).is_zero());
            assert!((1..order).all(|count| !roots(count).is_zero()));
        }
    }

    #[test]
    fn degrees_count_j() {
        assert_eq!([1, 8, 5, 7, 680].map(field_degree), [2, 4, 8, 12, 256]);
    }
}
