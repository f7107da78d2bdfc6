//! One inference of a chain, and what the rules that make one may look at.

use super::facts::Facts;
use super::system::{Citation, System};
use crate::teaching::coefficients::{Set, THIRD};
use crate::teaching::equations::Equation;

/// How many weights each group has.
pub const WEIGHTS: usize = 3;

/// The dimensions open to a group, besides that of coefficient 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    pub group: usize,
    pub y_trace: usize,
    pub x_axis: usize,
    pub y_axis: usize,
}

impl Room {
    pub fn total(self) -> usize {
        1 + self.y_trace + self.x_axis + self.y_axis
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A product is zero, and all its factors but one are not.
    Cancel,
    /// Two terms add up to zero, and one is not zero.
    Balance,
    /// Coefficients that cannot all be zero are.
    Clash,
    /// Without coefficients 2 to 8, this weight of this group is a multiple of its first.
    Multiple(usize, usize),
    /// A group would have fewer dimensions than weights.
    Room(Room),
    /// The axes of Y in a, and those in c, would fill two perpendicular planes in space.
    Planes,
    /// An X of a and an X of c have non-zero axes, and every other axis is parallel to one of them.
    OneLine,
    /// Two real vectors on one line are perpendicular, and one is not zero.
    Perpendicular,
}

#[derive(Clone, Debug)]
pub struct Inference {
    pub rule: Rule,
    pub cited: Vec<Citation>,
    /// The sets, each with a non-zero coefficient, that the rule leans on.
    pub because: Vec<Set>,
    pub uses: Facts,
    /// Nothing, if it is a contradiction.
    pub gives: Facts,
}

impl Inference {
    pub(super) fn new(rule: Rule, zeros: Set) -> Self {
        let (cited, because) = (Vec::new(), Vec::new());
        Self { rule, cited, because, uses: Facts::zeros(zeros), gives: Facts::default() }
    }

    pub(super) fn giving(self, gives: Facts) -> Self {
        Self { gives, ..self }
    }

    pub(super) fn leaning_on(mut self, (set, facts): &(Set, Facts)) -> Self {
        self.because.push(*set);
        Self { uses: self.uses.and(facts), ..self }
    }

    pub(super) fn citing<'a>(mut self, equations: impl IntoIterator<Item = &'a Equation>) -> Self {
        self.cited.extend(equations.into_iter().cloned().map(Citation::Equation));
        self
    }
}

/// Which groups are supposed to have three weights, and so which equations may be cited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    TwoGroups,
    ThreeGroups,
    /// Sums of three equations too.
    Sums,
}

pub struct Reasoner<'a> {
    pub system: &'a System,
    pub scope: Scope,
    pub known: &'a Facts,
    /// Coefficients that are not to be found zero.
    pub spared: Set,
}

impl Reasoner<'_> {
    pub(super) fn groups(&self) -> std::ops::Range<usize> {
        0..THIRD + usize::from(self.scope > Scope::TwoGroups)
    }
}
