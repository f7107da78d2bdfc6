//! A constant plus a linear combination of real variables.

use super::*;

/// Non-zero terms by ascending variable. Variable 0 is the constant 1, and the real and imaginary
/// parts of symbol k are the variables 2k + 1 and 2k + 2.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form(Rc<[Term]>);
pub type Term = (usize, Number);

impl From<Number> for Form {
    fn from(constant: Number) -> Self {
        Self::of([(0, constant)].into_iter())
    }
}

impl Form {
    fn of(terms: impl Iterator<Item = (usize, Number)>) -> Self {
        Self(terms.filter(|term| !term.1.is_zero()).collect())
    }

    pub fn symbol(symbol: usize) -> Self {
        Self([(2 * symbol + 1, Number::one()), (2 * symbol + 2, Number::j())].into())
    }

    pub fn terms(&self) -> &[(usize, Number)] {
        &self.0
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
        Self::of(self.0.iter().map(|(variable, factor)| (*variable, change(factor))))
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

    pub fn plus(&self, other: &Self) -> Self {
        let [x, y] = [self, other].map(|form| form.0.iter().cloned());
        let pairs = x.merge_join_by(y, |x, y| x.0.cmp(&y.0));
        Self::of(pairs.map(|terms| terms.reduce(|x, y| (x.0, x.1.plus(&y.1)))))
    }
}
