//! The steps that evaluation may take, counted so that the outcome is the same on every machine.

use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_STEPS, past_limit};
use crate::input::span::Span;

/// The waste that makes a loop a simulation: for the first such loop, and for later ones.
const FIRST_WASTE: usize = 96;
const LATER_WASTE: usize = 24;

pub struct Budget {
    /// The steps taken so far.
    pub steps: usize,
    /// The count of steps at which the present statement must stop.
    pub allowance: usize,
    /// Failures, random draws and passes near the allowance, which tell that a loop simulates.
    pub waste: usize,
    /// Whether the last loop that was cut short was a simulation.
    pub is_simulation: bool,
}

impl Budget {
    pub fn new() -> Self {
        Self { steps: 0, allowance: MAX_STEPS, waste: 0, is_simulation: false }
    }

    /// A statement gets half of the steps that are left, and enough for what it writes out.
    pub fn renew(&mut self, statement: Span) {
        let share = (2 * MAX_STEPS).saturating_sub(self.steps) / 2;
        let least = 256 * (statement.end - statement.start).min(1024);
        self.allowance = (self.steps + share.max(least)).min(3 * MAX_STEPS);
    }

    /// Takes steps for work that is about to be done, or refuses it.
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        if steps >= MAX_STEPS / 2 || self.steps + steps > self.allowance {
            return Err(past_limit(MAX_STEPS, "steps of arithmetic"));
        }
        self.steps += steps;
        Ok(())
    }

    /// Counts work that cannot be refused.
    pub fn charge(&mut self, steps: usize) {
        self.steps += steps;
    }

    pub fn is_nearly_spent(&self) -> bool {
        self.steps + MAX_STEPS / 8 > self.allowance
    }

    /// Whether a loop that began when the waste was `before` looks like a simulation.
    pub fn has_wasted_since(&self, before: usize) -> bool {
        self.waste - before > if self.is_simulation { LATER_WASTE } else { FIRST_WASTE }
    }

    pub fn has_simulated(&self) -> bool {
        self.waste > FIRST_WASTE
    }
}

#[cfg(test)]
mod tests {
    use super::{Budget, MAX_STEPS, Span};

    #[test]
    fn a_statement_that_takes_all_its_share_leaves_some_for_the_next() {
        let mut budget = Budget::new();
        while budget.spend(1 << 16).is_ok() {}
        assert_eq!(budget.steps, MAX_STEPS);
        budget.renew(Span::new(0, 10));
        assert!(budget.spend(1 << 16).is_ok());
    }
}
