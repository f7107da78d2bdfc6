//! Why coefficients must be zero or not: rules, and the deductions that they make from marks.
//!
//! The rules only explain. Which patterns survive is the kernel's word, and [`Rules::of`]
//! sees that the rules allow exactly those. The page's script runs [`Rules::deduce`] again.

use super::equations::{Bilinear, equations};
use super::marks::{COEFFICIENTS, Mark};
use crate::paper::{Audit, DIRECTIONS, Formula, Support};
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;

/// What the short proof says of two groups of three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// Some weight of each group has Y ≠ 0.
    NeedsY,
    /// The four X have one axis, which is not zero.
    OneAxis,
    /// Each Y is a multiple of a projector along that axis, and not always the zero one.
    Projector,
    /// X has trace zero exactly when Y = 0.
    Trace,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ground {
    /// A sum of products that is zero cannot have just one non-zero term.
    Equation {
        formula: Formula,
        source: &'static str,
    },
    /// A weight is no multiple of its group's first, and two of them need two more coefficients.
    Independence,
    Lemma(Lemma),
}

/// At least one of the `marks` holds.
#[derive(Clone, Debug)]
pub struct Rule {
    pub marks: Vec<Mark>,
    /// A place in [`Rules::grounds`].
    pub ground: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub grounds: Vec<Ground>,
    /// A later tier is used only when the earlier one has nothing more to say.
    pub tiers: [Vec<Rule>; 2],
}

/// One deduction. With no `conclusion`, the premises contradict the ground.
#[derive(Clone, Debug, PartialEq)]
pub struct Consequence {
    pub premises: Vec<Mark>,
    pub ground: usize,
    pub conclusion: Option<Mark>,
}

const GROUPS: [[usize; 2]; 2] = [[0, 1], [2, 3]];
/// The coefficients that hold the traces of X and Y.
const TRACES: (usize, usize) = (1, 5);

impl Rules {
    /// Fails unless the supports that obey every rule are exactly the certified ones.
    pub fn of(audit: &Audit) -> Result<Self, String> {
        let mut rules: Self = Self::default();
        for Bilinear { formula, source, terms } in equations(audit) {
            rules.add(Ground::Equation { formula, source }, no_lone_term(&terms));
        }
        rules.add(Ground::Independence, independence());
        for lemma in [Lemma::NeedsY, Lemma::OneAxis, Lemma::Projector, Lemma::Trace] {
            rules.add(Ground::Lemma(lemma), clauses_of(lemma));
        }
        let certified: BTreeSet<Support> =
            audit.patterns.patterns.iter().map(|pattern| pattern.support).collect();
        if rules.supports(&[]) != certified {
            return Err(
                "the explorer's rules allow other support patterns than the certificate".into()
            );
        }
        Ok(rules)
    }

    fn add(&mut self, ground: Ground, clauses: Vec<Vec<Mark>>) {
        let tier: &mut Vec<Rule> = &mut self.tiers[usize::from(matches!(ground, Ground::Lemma(_)))];
        tier.extend(clauses.into_iter().map(|marks| Rule { marks, ground: self.grounds.len() }));
        self.grounds.push(ground);
    }

    /// Everything that follows rule by rule; or, if that ends in a contradiction, the steps to it.
    pub fn deduce(&self, assumed: &[Mark]) -> Vec<Consequence> {
        let mut known: [Option<bool>; COEFFICIENTS] = [None; COEFFICIENTS];
        assumed.iter().for_each(|mark| known[mark.coefficient] = Some(mark.is_zero));
        let mut steps: Vec<Consequence> = Vec::new();
        while let Some(step) = self.tiers.iter().find_map(|tier| next_step(tier, &known)) {
            let Some(mark) = step.conclusion else {
                return leading_to(step, steps);
            };
            known[mark.coefficient] = Some(mark.is_zero);
            steps.push(step);
        }
        steps
    }

    /// The supports that obey the marks and every rule.
    fn supports(&self, assumed: &[Mark]) -> BTreeSet<Support> {
        let deduced = self.deduce(assumed).into_iter().map(|step| step.conclusion);
        let Some(known) =
            assumed.iter().copied().map(Some).chain(deduced).collect::<Option<Vec<Mark>>>()
        else {
            return BTreeSet::new();
        };
        match (0..COEFFICIENTS).find(|&open| known.iter().all(|mark| mark.coefficient != open)) {
            Some(coefficient) => [true, false]
                .into_iter()
                .flat_map(|is_zero| {
                    self.supports(&[&known[..], &[Mark { coefficient, is_zero }]].concat())
                })
                .collect(),
            None => {
                let row = |vector| {
                    std::array::from_fn(|k| known.contains(&Mark::non_zero(vector, k + 1)))
                };
                [Support(std::array::from_fn(row))].into()
            }
        }
    }
}

/// The first rule that is broken, or else the first that leaves one way to hold.
fn next_step(tier: &[Rule], known: &[Option<bool>]) -> Option<Consequence> {
    let fails = |mark: &Mark| known[mark.coefficient] == Some(!mark.is_zero);
    let verdicts = tier.iter().filter_map(|rule| {
        let left: Option<Mark> =
            rule.marks.iter().copied().filter(|mark| !fails(mark)).at_most_one().ok()?;
        left.is_none_or(|mark| known[mark.coefficient].is_none()).then_some((rule, left))
    });
    let (rule, conclusion) = verdicts.min_by_key(|verdict| verdict.1.is_some())?;
    let premises = rule.marks.iter().copied().filter(fails).map(Mark::opposite);
    Some(Consequence { premises: premises.collect(), ground: rule.ground, conclusion })
}

fn leading_to(contradiction: Consequence, steps: Vec<Consequence>) -> Vec<Consequence> {
    let mut needed: Vec<Consequence> = vec![contradiction];
    for step in steps.into_iter().rev() {
        if needed
            .iter()
            .flat_map(|later| &later.premises)
            .any(|&mark| Some(mark) == step.conclusion)
        {
            needed.insert(0, step);
        }
    }
    needed
}

/// If every other term has a zero factor, so has this one.
fn no_lone_term(terms: &[[usize; 2]]) -> Vec<Vec<Mark>> {
    let for_term = |lone: usize| {
        let others = terms.iter().enumerate().filter(move |(place, _)| *place != lone);
        others.map(|(_, term)| *term).multi_cartesian_product().map(move |factors| {
            let non_zero =
                factors.into_iter().map(|coefficient| Mark { coefficient, is_zero: false });
            non_zero
                .chain(terms[lone].map(|coefficient| Mark { coefficient, is_zero: true }))
                .collect()
        })
    };
    (0..terms.len()).flat_map(for_term).collect()
}

fn any_non_zero(vectors: &[usize], numbers: impl IntoIterator<Item = usize>) -> Vec<Mark> {
    let numbers: Vec<usize> = numbers.into_iter().collect();
    iproduct!(vectors, numbers).map(|(&vector, number)| Mark::non_zero(vector, number)).collect()
}

fn independence() -> Vec<Vec<Mark>> {
    let alone = (0..4).map(|vector| any_non_zero(&[vector], 2..=8));
    let together = iproduct!(GROUPS, 2..=8)
        .map(|(group, only)| any_non_zero(&group, (2..=8).filter(|&k| k != only)));
    alone.chain(together).collect()
}

fn clauses_of(lemma: Lemma) -> Vec<Vec<Mark>> {
    let (x_trace, y_trace) = TRACES;
    let (y_axis, x_axis) = (DIRECTIONS.map(|pair| pair.0), DIRECTIONS.map(|pair| pair.1));
    let (used, zero) = (Mark::non_zero, |vector, number| Mark::non_zero(vector, number).opposite());
    match lemma {
        Lemma::NeedsY => GROUPS
            .map(|group| any_non_zero(&group, y_axis.into_iter().chain([y_trace]).sorted()))
            .into(),
        Lemma::OneAxis => iproduct!(0..4, 0..4, x_axis)
            .filter(|(v, w, _)| v != w)
            .map(|(v, w, x)| vec![zero(v, x), used(w, x)])
            .chain((0..4).map(|v| any_non_zero(&[v], x_axis)))
            .collect(),
        Lemma::Projector => iproduct!(0..4, DIRECTIONS)
            .flat_map(|(v, (y, x))| {
                [
                    vec![zero(v, y), used(v, y_trace)],
                    vec![zero(v, y), used(v, x)],
                    vec![zero(v, y_trace), zero(v, x), used(v, y)],
                ]
            })
            .chain((0..4).map(|v| [vec![zero(v, y_trace)], any_non_zero(&[v], y_axis)].concat()))
            .chain(GROUPS.map(|group| any_non_zero(&group, [y_trace])))
            .chain(
                iproduct!(GROUPS, DIRECTIONS)
                    .map(|([v, w], (y, x))| vec![used(v, y), used(w, y), zero(v, x)]),
            )
            .collect(),
        Lemma::Trace => (0..4)
            .flat_map(|v| {
                [vec![zero(v, x_trace), used(v, y_trace)], vec![used(v, x_trace), zero(v, y_trace)]]
            })
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::sync::LazyLock;

    static AUDIT: LazyLock<Audit> = LazyLock::new(|| crate::paper::audit().unwrap());
    static RULES: LazyLock<Rules> = LazyLock::new(|| Rules::of(&AUDIT).unwrap());

    #[test]
    fn rules_that_allow_other_patterns_than_the_certificate_are_refused() {
        let mut audit = AUDIT.clone();
        audit.patterns.patterns.pop();
        assert!(Rules::of(&audit).unwrap_err().contains("other support patterns"));
    }

    #[test]
    fn both_lists_of_equations_are_read_for_every_weight() {
        assert_eq!(equations(&AUDIT).len(), 4 * 6 + 4 * 13);
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn a_contradiction_is_found_exactly_when_no_pattern_survives(
            chosen in prop::collection::btree_map(0..COEFFICIENTS, prop::bool::weighted(0.7), 1..7)
        ) {
            let marks = chosen.into_iter().map(|(coefficient, is_zero)| Mark { coefficient, is_zero }).collect_vec();
            let supports = AUDIT.patterns.patterns.iter().map(|pattern| &pattern.support);
            let survivors = supports.filter(|support| marks.iter().all(|mark| mark.holds_in(support))).collect_vec();
            let conclusions: Option<Vec<Mark>> = RULES.deduce(&marks).iter().map(|step| step.conclusion).collect();
            prop_assert_eq!(conclusions.is_none(), survivors.is_empty());
            prop_assert!(conclusions.iter().flatten().all(|mark| survivors.iter().all(|support| mark.holds_in(support))));
        }
    }
}
