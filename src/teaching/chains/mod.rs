//! Chains of deductions for Cases 1 to 8 and Steps 4 and 5 of the paper's Appendix B.
//!
//! Only what each case supposes, and the order of the paper's questions in Case 1, is written here.
//! The deductions and the conclusions are found by the rules in `products` and `geometry`.

mod branch;
mod facts;
mod geometry;
mod inference;
mod outline;
mod products;
mod round;
mod steps;
mod system;
#[cfg(test)]
mod tests;

pub use facts::Facts;
pub use inference::{Room, Rule, WEIGHTS};
pub use outline::Limb;
pub use steps::{Premise, Reason, Step};
pub use system::Citation;

use super::coefficients::{Set, THIRD, X_TRACE, Y_AXIS, Y_TRACE};
use crate::paper::{Audit, Pattern};
use branch::{Branch, Plan, Question};
use inference::Scope;
use steps::Cursor;
use system::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// From 1 to 8.
    Case(usize),
    StepFour,
    StepFive,
}

impl Subject {
    pub fn all() -> impl Iterator<Item = Self> {
        (1..=8).map(Self::Case).chain([Self::StepFour, Self::StepFive])
    }

    /// The id of its claim in the audit.
    pub fn id(self) -> String {
        match self {
            Self::Case(number) => format!("step-3-case-{number}"),
            Self::StepFour => "step-4".into(),
            Self::StepFive => "step-5".into(),
        }
    }

    fn parts(self) -> Vec<Part> {
        let plan = |scope: Scope| Plan {
            scope,
            questions: Vec::new(),
            may_widen: false,
            is_exhaustive: false,
        };
        let traces = |groups: usize, numbers: &[usize]| {
            Facts::none_zero(
                (0..groups).map(|group| Set::of(group, None, numbers.iter().copied())).collect(),
            )
        };
        let both_traces =
            |groups: usize| Some((Premise::CasesOneAndTwo, traces(groups, &[X_TRACE, Y_TRACE])));
        let a_2 = |numbers: &[usize]| Set::of(0, Some(2), numbers.iter().copied());
        let case = |number: usize, given: Option<(Premise, Facts)>, plan: Plan| {
            vec![Part { given, supposed: Facts::zeros(a_2(&[number])), plan }]
        };
        match self {
            Self::Case(1) => {
                let questions = [
                    (a_2(&[Y_TRACE]), false),
                    (a_2(&Y_AXIS), true),
                    (Set::of(0, Some(3), [Y_TRACE]), false),
                    (Set::of(0, Some(3), Y_AXIS), false),
                    (Set::of(1, None, [Y_TRACE]), true),
                ];
                let questions =
                    questions.map(|(set, zero_first)| Question { set, zero_first }).into();
                case(X_TRACE, None, Plan { questions, may_widen: true, ..plan(Scope::TwoGroups) })
            }
            Self::Case(2) => case(
                Y_TRACE,
                Some((Premise::CaseOne, traces(THIRD, &[X_TRACE]))),
                plan(Scope::TwoGroups),
            ),
            Self::Case(number) => case(
                number - usize::from(number <= Y_TRACE),
                both_traces(THIRD),
                plan(Scope::TwoGroups),
            ),
            Self::StepFour => (Y_AXIS.into_iter().map(|number| a_2(&[number])))
                .flat_map(|set| [Facts::zeros(set), Facts::some_of(set)])
                .chain([Facts::zeros(a_2(&Y_AXIS))])
                .map(|supposed| Part {
                    given: both_traces(THIRD + 1),
                    supposed,
                    plan: plan(Scope::ThreeGroups),
                })
                .collect(),
            Self::StepFive => {
                let not_all_zero =
                    (0..THIRD).map(|group| Set::of(group, None, [Y_TRACE])).collect();
                let weaker =
                    Some((Premise::EveryPattern, Facts { not_all_zero, ..Facts::default() }));
                let part = |given, is_exhaustive: bool| Part {
                    given,
                    supposed: Facts::default(),
                    plan: Plan { is_exhaustive, ..plan(Scope::Sums) },
                };
                vec![part(both_traces(THIRD + 1), true), part(weaker, false)]
            }
        }
    }
}

/// One argument of a chain, which starts afresh.
struct Part {
    given: Option<(Premise, Facts)>,
    supposed: Facts,
    plan: Plan,
}

#[derive(Clone, Debug)]
pub struct Chain {
    pub subject: Subject,
    pub steps: Vec<Step>,
}

impl Chain {
    /// Fails if a step about two groups is at odds with a support pattern that has a solution.
    pub fn checked(
        audit: &Audit,
        subjects: impl Iterator<Item = Subject>,
    ) -> Result<Vec<Self>, String> {
        let system: System = System::of(audit)?;
        let chain = |subject: Subject| {
            let steps: Vec<Step> = laid_out(&system, &subject.parts());
            match steps.iter().position(|step| !agrees_with(step, &audit.patterns.patterns)) {
                Some(place) => Err(format!(
                    "step {} of {} is at odds with a support pattern",
                    place + 1,
                    subject.id()
                )),
                None => Ok(Self { subject, steps }),
            }
        };
        subjects.map(chain).collect()
    }

    /// The last step of each branch.
    pub fn ends(&self) -> impl Iterator<Item = &Step> {
        let is_end = |&place: &usize| {
            self.steps
                .get(place + 1)
                .is_none_or(|next| !next.branch.starts_with(&self.steps[place].branch))
        };
        (0..self.steps.len()).filter(is_end).map(|place| &self.steps[place])
    }
}

fn laid_out(system: &System, parts: &[Part]) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let mut start: Cursor = Cursor::default();
    let shared =
        parts[0].given.as_ref().filter(|_| parts.iter().all(|part| part.given == parts[0].given));
    steps.extend(shared.map(|(premise, facts)| start.take(Reason::Given(*premise), facts)));
    for (place, part) in parts.iter().enumerate() {
        let mut cursor: Cursor = start.clone();
        cursor.branch.extend((parts.len() > 1).then_some(place + 1));
        let own = part.given.as_ref().filter(|_| shared.is_none());
        steps.extend(own.map(|(premise, facts)| cursor.take(Reason::Given(*premise), facts)));
        if !part.supposed.is_empty() {
            steps.push(cursor.take(Reason::Suppose, &part.supposed));
        }
        let branch: Branch = Branch::find(system, &part.plan, cursor.known.clone());
        cursor.follow(&branch, &mut steps);
    }
    steps
}

fn agrees_with(step: &Step, patterns: &[Pattern]) -> bool {
    let is_claimed: bool =
        matches!(step.reason, Reason::Rule(_) | Reason::Given(Premise::EveryPattern));
    let holds = |zeros: Set| !step.is_contradiction() && step.gives.allow(zeros);
    !is_claimed || step.has_third_group || step.reached_by(patterns).into_iter().all(holds)
}
