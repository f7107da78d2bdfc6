//! Sparse polynomials with rational coefficients.

use super::Rational;
use smallvec::SmallVec;
use std::ops;

/// The number of an unknown.
pub type Unknown = u32;

/// A product of unknowns in ascending order, each repeated as often as its exponent.
pub type Powers = SmallVec<[Unknown; 4]>;

/// Terms are sorted by degree and then by unknowns, with no repeats and no zero coefficient.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Poly(Vec<(Powers, Rational)>);

impl Poly {
    /// The sum of `terms`, which may come in any order.
    pub fn from_terms(mut terms: Vec<(Powers, Rational)>) -> Self {
        terms.iter_mut().for_each(|term| term.0.sort_unstable());
        terms.sort_unstable_by(|x, y| (x.0.len(), &x.0[..]).cmp(&(y.0.len(), &y.0[..])));
        terms.dedup_by(|next, kept| {
            let alike: bool = next.0 == kept.0;
            if alike {
                kept.1 = &kept.1 + &next.1;
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    pub fn constant(value: impl Into<Rational>) -> Self {
        Self::from_terms(vec![(Powers::new(), value.into())])
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self(vec![(Powers::from_slice(&[unknown]), Rational::ONE)])
    }

    pub fn terms(&self) -> &[(Powers, Rational)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree; 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0.last().map_or(0, |term| term.0.len())
    }

    /// Every occurrence of an unknown, so with repeats.
    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> + '_ {
        self.0.iter().flat_map(|term| term.0.iter().copied())
    }

    /// The sum of `left·right` over all pairs.
    pub fn sum_of_products<'a>(pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>) -> Self {
        let mut terms: Vec<(Powers, Rational)> = Vec::new();
        for (left, right) in pairs {
            for ((x, c), (y, d)) in itertools::iproduct!(&left.0, &right.0) {
                terms.push((x.iter().chain(y).copied().collect(), c * d));
            }
        }
        Self::from_terms(terms)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::from_terms(self.0.iter().map(|(x, c)| (x.clone(), c * factor)).collect())
    }

    /// The multiple whose first term has coefficient 1.
    pub fn normalised(&self) -> Self {
        let scale: Option<Rational> = self.0.first().and_then(|term| term.1.inverse());
        self.scaled(&scale.unwrap_or(Rational::ONE))
    }
}

impl ops::Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        Poly::from_terms([&self.0[..], &other.0[..]].concat())
    }
}

impl ops::Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self + &other.scaled(&Rational::from(-1))
    }
}

impl ops::Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        Poly::sum_of_products([(self, other)])
    }
}
