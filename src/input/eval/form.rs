//! A constant plus a linear combination of real variables.

use super::*;
use itertools::EitherOrBoth;

/// Non-zero terms by ascending variable. Variable 0 is the constant 1, and the real and imaginary
/// parts of symbol k are the variables 2k + 1 and 2k + 2.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form(Rc<[(usize, Number)]>);

impl From<Number> for Form {
    fn from(constant: Number) -> Self {
        Self([(0, constant)].into_iter().filter(|term| !term.1.is_zero()).collect())
    }
}

/// Each term's place, variable and rounded coefficient.
pub type Pattern = Vec<(usize, usize, [i64; 2])>;

/// What matrices have in common that differ in the names of symbols and, if `is_scaled`, in scale.
pub fn pattern<'a>(cells: impl Iterator<Item = (usize, &'a Form)>, is_scaled: bool) -> Pattern {
    let (mut numbers, mut scale) = (BTreeMap::from([(0, 0)]), (!is_scaled).then_some(1.0));
    let terms = cells.flat_map(|(place, form)| form.0.iter().map(move |term| (place, term)));
    let rounded = terms.map(|(place, (variable, factor))| {
        let (count, z) = (numbers.len(), factor.approximate());
        let z = z * 1e10 / *scale.get_or_insert(z.norm());
        let symbol = *numbers.entry(variable.div_ceil(2)).or_insert(count);
        (place, 2 * symbol + variable % 2, [z.re, z.im].map(|x| x.round() as i64))
    });
    rounded.sorted().collect()
}

impl Form {
    pub fn symbol(symbol: usize) -> Self {
        Self([(2 * symbol + 1, Number::one()), (2 * symbol + 2, Number::j())].into())
    }

    pub fn terms(&self) -> &[(usize, Number)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn symbols(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|term| Some(term.0.checked_sub(1)? / 2))
    }

    pub fn as_constant(&self) -> Option<Number> {
        match &self.0[..] {
            [] => Some(Number::zero()),
            [(0, constant)] => Some(constant.clone()),
            _ => None,
        }
    }

    pub fn cost(&self) -> usize {
        self.0.iter().map(|term| term.1.cost()).sum()
    }

    fn map(&self, change: impl Fn(&Number) -> Number) -> Self {
        let terms = self.0.iter().map(|(variable, c)| (*variable, change(c)));
        Self(terms.filter(|term| !term.1.is_zero()).collect())
    }

    /// With each symbol replaced by another, and no two by the same.
    pub fn renamed(&self, to: impl Fn(usize) -> usize) -> Self {
        let new = |old: usize| old.checked_sub(1).map_or(0, |k| 2 * to(k / 2) + k % 2 + 1);
        let terms = self.0.iter().map(|(old, factor)| (new(*old), factor.clone()));
        Self(terms.sorted_by_key(|term| term.0).collect())
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        self.map(|c| c.times(factor))
    }

    pub fn negated(&self) -> Self {
        self.map(Number::negated)
    }

    pub fn conjugate(&self) -> Self {
        self.map(Number::conjugate)
    }

    pub fn real_part(&self) -> Self {
        self.plus(&self.conjugate()).scaled(&Rational::ratio(1, 2).into())
    }

    pub fn imaginary_part(&self) -> Self {
        self.scaled(&Number::j().negated()).real_part()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let merged = self.0.iter().merge_join_by(other.terms(), |x, y| x.0.cmp(&y.0));
        let sums = merged.map(|pair| match pair {
            EitherOrBoth::Both(x, y) => (x.0, x.1.plus(&y.1)),
            EitherOrBoth::Left(x) | EitherOrBoth::Right(x) => x.clone(),
        });
        Self(sums.filter(|term| !term.1.is_zero()).collect())
    }

    /// `None` if both hold symbols.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let by_constant = |x: &Self, y: &Self| y.as_constant().map(|factor| x.scaled(&factor));
        by_constant(self, other).or_else(|| by_constant(other, self))
    }
}
