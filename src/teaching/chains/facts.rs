//! What a chain knows, what a step uses, and what it settles.

use crate::algebra::InOrder;
use crate::teaching::coefficients::Set;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facts {
    pub zero: Set,
    /// In each of these sets, some coefficient is not zero.
    pub not_all_zero: Vec<Set>,
    /// Whether all the axes of a and of c lie on one line.
    pub one_line: bool,
}

impl Facts {
    pub fn zeros(zero: Set) -> Self {
        Self { zero, ..Self::default() }
    }

    pub fn some_of(set: Set) -> Self {
        Self { not_all_zero: vec![set], ..Self::default() }
    }

    pub fn none_zero(set: Set) -> Self {
        Self { not_all_zero: set.members().map(|name| name.set()).collect(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn and(mut self, other: &Self) -> Self {
        self.zero = self.zero | other.zero;
        self.one_line |= other.one_line;
        for set in &other.not_all_zero {
            if !self.not_all_zero.contains(set) {
                self.not_all_zero.push(*set);
            }
        }
        self
    }

    pub fn without(mut self, other: &Self) -> Self {
        self.zero = self.zero - other.zero;
        self.one_line &= !other.one_line;
        self.not_all_zero.retain(|set| !other.not_all_zero.contains(set));
        self
    }

    pub fn shares_any(&self, other: &Self) -> bool {
        self.clone().without(other) != *self
    }

    /// The coefficients that are each known not to be zero.
    pub fn non_zero(&self) -> Set {
        self.not_all_zero.iter().map(|&set| set - self.zero).filter(|set| set.len() == 1).collect()
    }

    /// Whether they hold if exactly these coefficients are zero. The line of the axes is left aside.
    pub fn allow(&self, zeros: Set) -> bool {
        self.zero.is_within(zeros) && self.not_all_zero.iter().all(|set| !set.is_within(zeros))
    }

    /// Each set that holds a non-zero coefficient, less its known zeros, with the facts that say so.
    /// The smallest come first.
    pub(super) fn doubts(&self) -> Vec<(Set, Self)> {
        let narrowed =
            |&set: &Set| (set - self.zero, Self { zero: set & self.zero, ..Self::some_of(set) });
        self.not_all_zero.iter().map(narrowed).in_order_of(|pair| pair.0.len()).collect()
    }

    /// The smallest of [`Self::doubts`] that lies within `set`.
    pub(super) fn doubt_within(&self, set: Set) -> Option<(Set, Self)> {
        self.doubts().into_iter().find(|pair| !pair.0.is_empty() && pair.0.is_within(set))
    }
}
