//! A constant plus a linear combination of the real and imaginary parts of symbols.

use super::symbol::SymbolId;
use crate::algebra::Scalar;
use crate::input::number::Number;
use itertools::Itertools;
use std::cmp::Ordering;
use std::rc::Rc;

/// What a coefficient multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    One,
    Re(SymbolId),
    Im(SymbolId),
}

impl Variable {
    pub fn symbol(self) -> Option<SymbolId> {
        match self {
            Self::One => None,
            Self::Re(id) | Self::Im(id) => Some(id),
        }
    }

    /// Its place in the order 1, Re(s₀), Im(s₀), Re(s₁), ….
    pub fn index(self) -> usize {
        match self {
            Self::One => 0,
            Self::Re(id) => 2 * id + 1,
            Self::Im(id) => 2 * id + 2,
        }
    }

    /// The same part of another symbol.
    pub fn renamed(self, to: impl FnOnce(SymbolId) -> SymbolId) -> Self {
        match self {
            Self::One => Self::One,
            Self::Re(id) => Self::Re(to(id)),
            Self::Im(id) => Self::Im(to(id)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub variable: Variable,
    pub factor: Number,
}

impl Term {
    fn order(&self, other: &Self) -> Ordering {
        self.variable.index().cmp(&other.variable.index())
    }
}

/// Its non-zero terms, in the order of their variables.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form(Rc<[Term]>);

impl From<Number> for Form {
    fn from(constant: Number) -> Self {
        Self::of([Term { variable: Variable::One, factor: constant }])
    }
}

impl Form {
    fn of(terms: impl IntoIterator<Item = Term>) -> Self {
        Self(terms.into_iter().filter(|term| !term.factor.is_zero()).collect())
    }

    pub fn symbol(id: SymbolId) -> Self {
        Self::of([
            Term { variable: Variable::Re(id), factor: Number::one() },
            Term { variable: Variable::Im(id), factor: Number::j() },
        ])
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_constant_term(&self) -> bool {
        self.0.first().is_some_and(|term| term.variable == Variable::One)
    }

    /// Each of its symbols, in order.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.0.iter().filter_map(|term| term.variable.symbol()).dedup()
    }

    pub fn as_constant(&self) -> Option<Number> {
        match &self.0[..] {
            [] => Some(Number::zero()),
            [Term { variable: Variable::One, factor }] => Some(factor.clone()),
            _ => None,
        }
    }

    /// The symbol and its factor, if it is a multiple of one symbol.
    pub fn as_multiple(&self) -> Option<(SymbolId, &Number)> {
        let Term { variable, factor } = self.0.first()?;
        let id = variable.symbol()?;
        (*self == Self::symbol(id).scaled(factor)).then_some((id, factor))
    }

    /// Whether it is a sum of multiples of symbols, with no conjugate and no part alone.
    pub fn is_analytic(&self) -> bool {
        self.0.chunks(2).all(|pair| match pair {
            [re, im] => re.factor.times(&Number::j()) == im.factor,
            _ => false,
        })
    }

    /// Roughly the steps that an operation on it takes.
    pub fn cost(&self) -> usize {
        self.0.iter().map(|term| term.factor.cost()).sum()
    }

    fn map(&self, change: impl Fn(&Number) -> Number) -> Self {
        Self::of(self.0.iter().map(|term| Term { factor: change(&term.factor), ..*term }))
    }

    /// With each symbol replaced by another, and no two by the same.
    pub fn renamed(&self, to: impl Fn(SymbolId) -> SymbolId) -> Self {
        let renamed = |term: &Term| Term { variable: term.variable.renamed(&to), ..term.clone() };
        Self(self.0.iter().map(renamed).sorted_by(Term::order).collect())
    }

    /// With each symbol replaced by a form.
    pub fn substituted(&self, value: impl Fn(SymbolId) -> Self) -> Self {
        let term = |term: &Term| match term.variable {
            Variable::One => Self::from(term.factor.clone()),
            Variable::Re(id) => value(id).real_part().scaled(&term.factor),
            Variable::Im(id) => value(id).imaginary_part().scaled(&term.factor),
        };
        self.0.iter().map(term).fold(Self::default(), |sum, term| sum.plus(&term))
    }

    pub fn scaled(&self, by: &Number) -> Self {
        self.map(|factor| factor.times(by))
    }

    pub fn negated(&self) -> Self {
        self.map(Number::negated)
    }

    pub fn conjugate(&self) -> Self {
        self.map(Number::conjugate)
    }

    pub fn real_part(&self) -> Self {
        self.plus(&self.conjugate()).scaled(&Number::ratio(1, 2))
    }

    pub fn imaginary_part(&self) -> Self {
        self.scaled(&Number::j().negated()).real_part()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let pairs = self.0.iter().cloned().merge_join_by(other.0.iter().cloned(), Term::order);
        let sum = |own: Term, added: Term| Term { factor: own.factor.plus(&added.factor), ..own };
        Self::of(pairs.map(|terms| terms.reduce(sum)))
    }
}

#[cfg(test)]
mod tests {
    use super::{Form, Number};

    #[test]
    fn a_symbol_is_the_sum_of_its_parts() {
        let s = Form::symbol(3);
        assert_eq!(s.real_part().plus(&s.imaginary_part().scaled(&Number::j())), s);
        assert!(s.plus(&s.negated()).is_zero());
    }

    #[test]
    fn a_conjugate_is_no_multiple() {
        let turned = Form::symbol(1).scaled(&Number::j());
        assert_eq!(turned.as_multiple(), Some((1, &Number::j())));
        assert!(turned.conjugate().as_multiple().is_none() && !turned.conjugate().is_analytic());
    }

    #[test]
    fn renaming_keeps_the_terms_in_order() {
        let sum = Form::symbol(0).plus(&Form::symbol(1).conjugate());
        assert_eq!(sum.renamed(|id| 1 - id), Form::symbol(1).plus(&Form::symbol(0).conjugate()));
    }
}
