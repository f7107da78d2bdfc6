//! An argument by cases, laid out as the steps that a reader goes through.

use super::branch::Branch;
use super::facts::Facts;
use super::inference::{Inference, Rule};
use super::system::Citation;
use crate::paper::Pattern;
use crate::teaching::coefficients::{GROUPS, Name, Set, THIRD};
use itertools::Itertools;

/// Where a chain's premises come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Premise {
    CaseOne,
    CasesOneAndTwo,
    /// It holds in every support pattern that two groups can have.
    EveryPattern,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Given(Premise),
    Suppose,
    /// The case that the supposition before it left over.
    Otherwise,
    Rule(Rule),
}

#[derive(Clone, Debug)]
pub struct Step {
    /// The number of each case that it lies in, from the outermost.
    pub branch: Vec<usize>,
    pub reason: Reason,
    /// An equation that is used alike for both weights of a group stands once, with i, j or k.
    pub cited: Vec<Citation>,
    /// The sets, each with a non-zero coefficient, that the rule leans on.
    pub because: Vec<Set>,
    /// Nothing, if it is a contradiction.
    pub gives: Facts,
    /// What is known before it.
    pub known: Facts,
    /// The suppositions in force, its own included.
    pub supposed: Vec<Facts>,
    /// Whether it, or a step that leads to it, speaks of b.
    pub has_third_group: bool,
}

impl Step {
    pub fn is_contradiction(&self) -> bool {
        self.gives.is_empty()
    }

    /// What is known once it is made.
    pub fn after(&self) -> Facts {
        self.known.clone().and(&self.gives)
    }

    /// The zeros of each pattern of two groups that agrees with all that is known of a and c.
    pub fn reached_by(&self, patterns: &[Pattern]) -> Vec<Set> {
        let third: Set = self.known.zero & Set::group(THIRD);
        let all = patterns.iter().map(|pattern| Set::zeros_of(&pattern.support));
        all.filter(|&zeros| self.known.allow(zeros | third)).collect()
    }
}

/// A place in an argument, from which steps are written down.
#[derive(Clone, Default)]
pub struct Cursor {
    pub branch: Vec<usize>,
    pub known: Facts,
    supposed: Vec<Facts>,
    has_third_group: bool,
}

impl Cursor {
    /// A step that is not deduced.
    pub fn take(&mut self, reason: Reason, facts: &Facts) -> Step {
        if !matches!(reason, Reason::Given(_)) {
            self.supposed.push(facts.clone());
        }
        self.step(reason, &[], facts.clone())
    }

    fn step(&mut self, reason: Reason, round: &[Inference], gives: Facts) -> Step {
        let cited: Vec<Citation> =
            round.iter().flat_map(|one| one.cited.clone()).unique().collect();
        let mentioned = cited.iter().map(Citation::set).chain(gives.not_all_zero.iter().copied());
        self.has_third_group |= mentioned.collect::<Set>().meets(Set::group(THIRD));
        let after: Facts = self.known.clone().and(&gives);
        Step {
            branch: self.branch.clone(),
            reason,
            cited: condensed(cited, self.known.zero),
            because: round.iter().flat_map(|one| one.because.clone()).unique().collect(),
            gives,
            known: std::mem::replace(&mut self.known, after),
            supposed: self.supposed.clone(),
            has_third_group: self.has_third_group,
        }
    }

    pub fn follow(mut self, branch: &Branch, steps: &mut Vec<Step>) {
        for round in &branch.rounds {
            let mut gives: Facts =
                round.iter().fold(Facts::default(), |all, one| all.and(&one.gives));
            gives.not_all_zero.iter_mut().for_each(|set| *set = *set - self.known.zero);
            steps.push(self.step(Reason::Rule(round[0].rule), round, gives));
        }
        for (place, (answer, case)) in branch.cases.iter().enumerate() {
            let mut cursor: Self = self.clone();
            cursor.branch.push(place + 1);
            steps.push(
                cursor.take(if place == 0 { Reason::Suppose } else { Reason::Otherwise }, answer),
            );
            cursor.follow(case, steps);
        }
    }
}

/// Drops what is struck out altogether, and joins what is struck out alike for both weights.
fn condensed(mut cited: Vec<Citation>, zero: Set) -> Vec<Citation> {
    let struck = |citation: &Citation| -> Vec<bool> {
        let terms = citation.equations().into_iter().flat_map(|equation| &equation.terms);
        terms.flat_map(|term| &term.factors).map(|name: &Name| name.set().is_within(zero)).collect()
    };
    cited.retain(|citation| {
        citation.equations().iter().flat_map(|one| &one.terms).any(|term| !term.set().meets(zero))
    });
    for group in 0..GROUPS.len() {
        let joined = |citation: &Citation| {
            let [second, third] = [2, 3].map(|weight| citation.with_weight(group, Some(weight)));
            let is_twinned: bool = cited.contains(&second)
                && cited.contains(&third)
                && struck(&second) == struck(&third);
            if is_twinned { citation.with_weight(group, None) } else { citation.clone() }
        };
        cited = cited.iter().map(joined).unique().collect();
    }
    cited
}
