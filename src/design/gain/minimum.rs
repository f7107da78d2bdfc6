//! The least determinant and the least rank among the differences that have been seen.

use super::interval::Interval;
use super::{Enclosure, Radical};
use std::ops::RangeInclusive;

/// The least value of a determinant's root over all differences, and the least rank.
#[derive(Clone, Debug, PartialEq)]
pub struct Minimum {
    pub value: Enclosure,
    /// The same value in closed form, where there is one.
    pub exact: Option<Radical>,
    /// A difference of PAM points whose own value lies in `value`.
    pub difference: Vec<i32>,
    /// The least rank lies in this range.
    pub rank: RangeInclusive<usize>,
    /// A difference that the entries' precision cannot tell from one of lower rank.
    pub doubtful: Option<Vec<i32>>,
}

impl Minimum {
    /// Whether every difference has rank `full`; `None` if the entries' precision leaves it open.
    pub fn has_rank(&self, full: usize) -> Option<bool> {
        let is_possible: bool = *self.rank.end() == full;
        (!is_possible || *self.rank.start() == full).then_some(is_possible)
    }
}

/// Keeps the least of the values and ranks that it is shown.
#[derive(Clone)]
pub(super) struct Running {
    value: Interval,
    difference: Vec<i32>,
    full_rank: usize,
    rank: RangeInclusive<usize>,
    doubtful: Option<Vec<i32>>,
}

impl Running {
    pub fn new(full_rank: usize) -> Self {
        Self {
            value: Interval::point(f64::INFINITY),
            difference: Vec::new(),
            full_rank,
            rank: full_rank..=full_rank,
            doubtful: None,
        }
    }

    /// The rank is at least `sure_rank`. `exact_rank` is asked only if its answer could matter.
    pub fn see(
        &mut self,
        difference: &[i32],
        value: Interval,
        sure_rank: usize,
        exact_rank: impl FnOnce() -> Option<usize>,
    ) {
        let (low, high) = (*self.rank.start(), *self.rank.end());
        if sure_rank < high {
            match exact_rank() {
                Some(rank) if rank < high => {
                    self.rank = low.min(rank)..=rank;
                    (self.value, self.difference) = (Interval::ZERO, difference.to_vec());
                }
                Some(_) => {}
                None => {
                    self.rank = low.min(sure_rank)..=high;
                    self.doubt(difference);
                }
            }
        }
        self.lower(difference, value);
    }

    /// Takes in what was seen by a copy of this, or of an earlier state of it.
    pub fn merge(&mut self, copy: Self) {
        let least_rank: usize = *self.rank.start().min(copy.rank.start());
        if copy.rank.end() < self.rank.end() {
            self.rank = least_rank..=*copy.rank.end();
            (self.value, self.difference) = (copy.value, copy.difference);
        } else {
            self.rank = least_rank..=*self.rank.end();
            self.lower(&copy.difference, copy.value);
        }
        if let Some(doubtful) = copy.doubtful {
            self.doubt(&doubtful);
        }
    }

    /// No difference whose value is surely above this can change the result.
    pub fn bar(&self) -> f64 {
        self.value.high
    }

    /// A bar that is lower by this share. The result allows for unseen differences above it.
    pub fn allow_ties(&mut self, share: f64) -> f64 {
        let bar: f64 = self.bar() * (1.0 - share);
        self.value.low = self.value.low.min(bar);
        bar
    }

    pub fn has_lost_rank(&self) -> bool {
        *self.rank.end() < self.full_rank
    }

    /// Allows for differences of any rank among those that will never be seen.
    pub fn leave_rank_open(&mut self) {
        self.rank = 0..=*self.rank.end();
    }

    fn lower(&mut self, difference: &[i32], value: Interval) {
        if self.has_lost_rank() {
            return;
        }
        self.value.low = self.value.low.min(value.low);
        if value.high < self.value.high || self.difference.is_empty() {
            (self.value.high, self.difference) = (value.high, difference.to_vec());
        }
    }

    fn doubt(&mut self, difference: &[i32]) {
        let length = |vector: &[i32]| vector.iter().map(|entry| entry.abs()).sum::<i32>();
        if self.doubtful.as_ref().is_none_or(|known| length(difference) < length(known)) {
            self.doubtful = Some(difference.to_vec());
        }
    }

    /// The minimum, with its value put through the increasing function `finish`.
    pub fn minimum(self, finish: impl FnOnce(Interval) -> Interval) -> Option<Minimum> {
        let value: Interval =
            if self.value == Interval::ZERO { self.value } else { finish(self.value) };
        Some(Minimum {
            value: value.non_negative().enclosure()?,
            exact: None,
            difference: self.difference,
            doubtful: self.doubtful.filter(|_| self.rank.start() < self.rank.end()),
            rank: self.rank,
        })
    }
}
