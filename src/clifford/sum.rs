//! Linear combinations of monomials with complex rational coefficients.

use super::{Monomial, Phased};
use crate::algebra::{Gaussian, Scalar};
use std::collections::BTreeMap;

/// An element of the Clifford algebra. No stored coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum(BTreeMap<Monomial, Gaussian>);

impl Sum {
    pub fn of(terms: impl IntoIterator<Item = (Monomial, Gaussian)>) -> Self {
        let mut sum: BTreeMap<Monomial, Gaussian> = BTreeMap::new();
        for (monomial, coefficient) in terms {
            let total: &mut Gaussian = sum.entry(monomial).or_insert_with(Gaussian::zero);
            *total = total.plus(&coefficient);
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        Self(sum)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, &Gaussian)> + Clone {
        self.0.iter()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::of(self.0.clone().into_iter().chain(other.0.clone()))
    }

    pub fn scaled(&self, factor: &Gaussian) -> Self {
        Self::of(self.terms().map(|(m, c)| (m.clone(), c.times(factor))))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::of(
            itertools::iproduct!(self.terms(), other.terms()).map(|((m, c), (n, d))| {
                let (monomial, sign) = m.product_with_sign(n);
                (monomial, c.times(d).times(&Gaussian::new(sign, 0)))
            }),
        )
    }

    pub fn adjoint(&self) -> Self {
        Self::of(self.terms().map(|(m, c)| {
            (
                m.clone(),
                c.conjugate().times(&Gaussian::new(m.adjoint_sign(), 0)),
            )
        }))
    }
}

impl From<Phased> for Sum {
    fn from(phased: Phased) -> Self {
        Self::of([(phased.monomial, Gaussian::unit(phased.quarter_turns))])
    }
}
