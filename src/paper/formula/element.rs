//! Sums of Clifford monomials whose coefficients are Laurent polynomials in named unknowns.
//!
//! Three unknowns are special. `j` squares to −1 and `p` to 1. `B` is the run F3⋯F(2a−2): its
//! length 2a − 4 is even, so it commutes with the other generators, and by Lemma 3 it squares to
//! p = (−1)^a. With B and p left as symbols, one computation covers every a ≥ 2.

use crate::algebra::{Gaussian, Matrix, Poly, Powers, Rational, Scalar, Unknown};
use crate::clifford::{Monomial, Phased};
use itertools::{Itertools, iproduct};
use std::collections::{BTreeMap, BTreeSet};
use std::ops;

/// An unknown's number holds its letter, two subscripts and, last, whether it is inverted.
const fn number(letter: u8, first: u8, second: u8) -> Unknown {
    (letter as Unknown) << 15 | (first as Unknown) << 8 | (second as Unknown) << 1
}
const J: Unknown = number(b'j', 0, 0);
const P: Unknown = number(b'p', 0, 0);
pub(super) const RUN: Unknown = number(b'B', 0, 0);

pub(super) fn is_special(unknown: Unknown) -> bool {
    [J, P, RUN].contains(&unknown)
}

/// For a name such as `t`, `z_3` or `a_k1`.
fn number_of(name: &str) -> Unknown {
    let byte = |place: usize| name.as_bytes().get(place).copied().unwrap_or(0);
    number(byte(0), byte(2), byte(3))
}

pub(super) fn name_of(unknown: Unknown) -> String {
    let [letter, first, second] =
        [15, 8, 1].map(|shift| char::from((unknown >> shift & 127) as u8));
    match (first, second) {
        ('\0', _) => letter.into(),
        (_, '\0') => String::from_iter([letter, '_', first]),
        _ => String::from_iter([letter, '_', first, second]),
    }
}

/// A monomial, a product of unknowns and a number.
pub(super) type Term = (Monomial, Powers, Rational);

/// Every unknown but the special three is taken as real when the adjoint is formed.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Element(BTreeMap<Monomial, Poly>);

impl Element {
    fn of(terms: impl IntoIterator<Item = Term>) -> Self {
        Self::of_list(terms.into_iter().collect())
    }

    /// Apart from its caller, so that it is compiled once.
    fn of_list(terms: Vec<Term>) -> Self {
        let mut by_monomial: BTreeMap<Monomial, Vec<(Powers, Rational)>> = BTreeMap::new();
        for (monomial, powers, coefficient) in terms {
            by_monomial.entry(monomial).or_default().push(reduced(&powers, coefficient));
        }
        let polys =
            by_monomial.into_iter().map(|(monomial, terms)| (monomial, Poly::from_terms(terms)));
        Self(polys.filter(|(_, poly)| !poly.is_zero()).collect())
    }

    pub(super) fn raw_terms(&self) -> impl Iterator<Item = Term> + Clone {
        self.0.iter().flat_map(|(monomial, poly)| {
            poly.terms().iter().map(|(powers, c)| (monomial.clone(), powers.clone(), c.clone()))
        })
    }

    pub fn constant(value: impl Into<Rational>) -> Self {
        Self::of([(Monomial::default(), Powers::new(), value.into())])
    }

    pub fn unknown(name: &str) -> Self {
        Self::of([(Monomial::default(), Powers::from_slice(&[number_of(name)]), Rational::ONE)])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn terms(&self) -> Vec<Self> {
        self.raw_terms().map(|term| Self::of([term])).collect()
    }

    /// The names of its unknowns, without the special ones.
    pub fn unknowns(&self) -> BTreeSet<String> {
        let all = self.0.values().flat_map(Poly::unknowns);
        all.filter(|&unknown| !is_special(unknown)).map(name_of).collect()
    }

    /// The power of an unknown in the first term.
    pub fn exponent_of(&self, name: &str) -> isize {
        let powers: Powers = self.raw_terms().next().map(|term| term.1).unwrap_or_default();
        let count = |wanted: Unknown| powers.iter().filter(|&&x| x == wanted).count().cast_signed();
        count(number_of(name)) - count(number_of(name) | 1)
    }

    /// By monomial, the run included: that monomial and its coefficient.
    pub fn coefficients(&self) -> Vec<(Self, Self)> {
        let mut found: BTreeMap<(bool, Monomial), Vec<Term>> = BTreeMap::new();
        for (monomial, mut powers, c) in self.raw_terms() {
            let has_run: bool = powers.contains(&RUN);
            powers.retain(|x| *x != RUN);
            found.entry((has_run, monomial)).or_default().push((Monomial::default(), powers, c));
        }
        let split = |((has_run, monomial), terms): ((bool, Monomial), Vec<Term>)| {
            let run: Powers = has_run.then_some(RUN).into_iter().collect();
            (Self::of([(monomial, run, Rational::ONE)]), Self::of(terms))
        };
        found.into_iter().map(split).collect()
    }

    pub fn adjoint(&self) -> Self {
        Self::of(self.raw_terms().map(|(monomial, mut powers, c)| {
            // j and B are unitary and of order 4, so the adjoint of each is its cube.
            for special in [J, RUN] {
                if powers.contains(&special) {
                    powers.extend([special; 2]);
                }
            }
            let sign: Rational = monomial.adjoint_sign().into();
            (monomial, powers, &c * &sign)
        }))
    }

    /// Only a single term has an inverse here.
    pub fn inverse(&self) -> Option<Self> {
        let (monomial, powers, c) = self.raw_terms().exactly_one().ok()?;
        let inverted =
            powers.iter().flat_map(|&x| if is_special(x) { vec![x; 3] } else { vec![x ^ 1] });
        let sign: Rational = monomial.square_sign().into();
        Some(Self::of([(monomial, inverted.collect(), &c.inverse()? * &sign)]))
    }

    pub fn power(&self, exponent: usize) -> Self {
        std::iter::repeat_n(self.clone(), exponent).product()
    }

    /// The single term t with `self = t·other`, if there is one.
    pub fn quotient(&self, other: &Self) -> Option<Self> {
        if self.raw_terms().count() != other.raw_terms().count() {
            return None;
        }
        let inverse: Self = Self::of(other.raw_terms().take(1)).inverse()?;
        let mut candidates = self.terms().into_iter().map(|term| &term * &inverse);
        candidates.find(|factor| factor * other == *self)
    }

    /// Whether the two differ by a constant factor, so that they vanish together.
    pub fn is_proportional_to(&self, other: &Self) -> bool {
        self.unknowns() == other.unknowns()
            && self.quotient(other).is_some_and(|factor| factor.unknowns().is_empty())
    }

    /// The multiple by a constant whose first term has no number and no p.
    pub fn normalised(&self) -> Self {
        let plain = |term: &Term| term.1.iter().copied().filter(|&x| !is_special(x)).collect_vec();
        let first = self.raw_terms().min_by_key(|term| (plain(term).is_empty(), plain(term)));
        let unit = first.map(|(_, powers, c)| {
            (Monomial::default(), powers.into_iter().filter(|&x| is_special(x)).collect(), c)
        });
        Self::of(unit).inverse().map_or_else(Self::default, |inverse| self * &inverse)
    }

    /// Replaces the unknowns that `values` names. `None` if one that divides gets no inverse.
    pub fn substituted(&self, values: &BTreeMap<String, Self>) -> Option<Self> {
        let term_value = |(monomial, powers, c): Term| -> Option<Self> {
            let (replaced, kept): (Vec<Unknown>, Vec<Unknown>) =
                powers.iter().partition(|&&x| values.contains_key(&name_of(x)));
            replaced.iter().try_fold(Self::of([(monomial, kept.into(), c)]), |product, &x| {
                let value: &Self = &values[&name_of(x)];
                Some(if x & 1 == 1 { &product * &value.inverse()? } else { &product * value })
            })
        };
        self.raw_terms().map(term_value).sum()
    }

    /// With p = (−1)^a.
    pub fn at_parity(&self, a: usize) -> Self {
        Self::of(self.raw_terms().map(|(monomial, mut powers, c)| {
            let flips: bool = a % 2 == 1 && powers.contains(&P);
            powers.retain(|x| *x != P);
            (monomial, powers, if flips { -&c } else { c })
        }))
    }

    /// What an element written for every a is at one a ≥ 2.
    pub fn at(&self, a: usize) -> Self {
        let placed = self.at_parity(a).raw_terms().collect_vec().into_iter().map(
            |(monomial, mut powers, c)| {
                let run = (3..=2 * a - 2).filter(|_| powers.contains(&RUN));
                // B has even length, so moving it into place costs no sign.
                let ends = monomial.generators().map(|k| if k > 2 { k + 2 * a - 4 } else { k });
                let monomial: Monomial = Monomial::of(ends.chain(run));
                powers.retain(|x| *x != RUN);
                (monomial, powers, c)
            },
        );
        Self::of(placed)
    }

    /// With the named unknowns set to zero.
    pub fn without(&self, is_zero: impl Fn(&str) -> bool) -> Self {
        Self::of(
            self.raw_terms()
                .filter(|term| !term.1.iter().any(|&x| !is_special(x) && is_zero(&name_of(x)))),
        )
    }

    /// The number that it is, if it is one.
    pub fn number(&self) -> Option<Gaussian> {
        self.raw_terms().try_fold(Gaussian::zero(), |sum, (monomial, powers, c)| {
            match (monomial.degree(), &powers[..]) {
                (0, []) => Some(sum.plus(&c.into())),
                (0, [J]) => Some(sum.plus(&Gaussian::new(0, c))),
                _ => None,
            }
        })
    }

    pub fn rational(&self) -> Option<Rational> {
        self.number().filter(|z| z.im.is_zero()).map(|z| z.re)
    }

    /// The non-zero entries of its matrix of size 2^a, by row and column.
    pub fn entries(&self, a: usize) -> BTreeMap<(usize, usize), Self> {
        let mut entries: BTreeMap<(usize, usize), Self> = BTreeMap::new();
        for (monomial, poly) in &self.0 {
            let coefficient: Self = Self([(Monomial::default(), poly.clone())].into());
            for (row, col, unit) in monomial.matrix(a).entries() {
                let entry: &mut Self = entries.entry((row, col)).or_default();
                *entry = &*entry + &(&coefficient * &unit.into());
            }
        }
        entries.retain(|_, entry| !entry.is_zero());
        entries
    }

    /// Its matrix of size 2^a, if it holds no unknown.
    pub fn matrix(&self, a: usize) -> Option<Matrix<Gaussian>> {
        let mut entries: Vec<(usize, usize, Gaussian)> = Vec::new();
        for (monomial, poly) in &self.0 {
            let coefficient: Gaussian =
                Self([(Monomial::default(), poly.clone())].into()).number()?;
            entries.extend(
                monomial
                    .matrix(a)
                    .entries()
                    .map(|(row, col, unit)| (row, col, unit.times(&coefficient))),
            );
        }
        Some(Matrix::from_entries(1 << a, 1 << a, entries))
    }
}

/// Cancels unknowns against their inverses and applies j² = −1, B² = p and p² = 1.
fn reduced(powers: &Powers, coefficient: Rational) -> (Powers, Rational) {
    let count = |wanted: Unknown| powers.iter().filter(|&&x| x == wanted).count();
    let mut kept: Powers = Powers::new();
    for &x in powers.iter().filter(|&&x| !is_special(x)) {
        match kept.iter().position(|&other| other == x ^ 1) {
            Some(place) => drop(kept.remove(place)),
            None => kept.push(x),
        }
    }
    let specials = [(J, count(J)), (RUN, count(RUN)), (P, count(P) + count(RUN) / 2)];
    kept.extend(specials.iter().filter(|(_, times)| times % 2 == 1).map(|pair| pair.0));
    (kept, if count(J) % 4 >= 2 { -&coefficient } else { coefficient })
}

impl From<Monomial> for Element {
    fn from(monomial: Monomial) -> Self {
        Self::of([(monomial, Powers::new(), Rational::ONE)])
    }
}

impl From<&Gaussian> for Element {
    fn from(z: &Gaussian) -> Self {
        let parts = [(Powers::new(), &z.re), (Powers::from_slice(&[J]), &z.im)];
        Self::of(parts.map(|(powers, part)| (Monomial::default(), powers, part.clone())))
    }
}

impl From<&Phased> for Element {
    fn from(phased: &Phased) -> Self {
        &Self::from(&Gaussian::unit(phased.quarter_turns)) * &phased.monomial.clone().into()
    }
}

impl ops::Add for &Element {
    type Output = Element;
    fn add(self, other: Self) -> Element {
        Element::of(self.raw_terms().chain(other.raw_terms()))
    }
}

impl ops::Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        Element::of(self.raw_terms().map(|(monomial, powers, c)| (monomial, powers, -&c)))
    }
}

impl ops::Sub for &Element {
    type Output = Element;
    fn sub(self, other: Self) -> Element {
        self + &-other
    }
}

impl ops::Mul for &Element {
    type Output = Element;
    fn mul(self, other: Self) -> Element {
        let mut terms: Vec<Term> = Vec::new();
        for ((m, f), (n, g)) in iproduct!(&self.0, &other.0) {
            let (monomial, sign) = m.product_with_sign(n);
            for (powers, c) in (f * g).terms() {
                terms.push((monomial.clone(), powers.clone(), c * &sign.into()));
            }
        }
        Element::of(terms)
    }
}

impl std::iter::Sum for Element {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        Self::of(parts.flat_map(|part| part.raw_terms().collect_vec()))
    }
}

impl std::iter::Product for Element {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(|x, y| &x * &y).unwrap_or_else(|| Self::constant(1))
    }
}
