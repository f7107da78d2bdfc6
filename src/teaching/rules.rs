//! Why coefficients must be zero or not: rules, and the deductions that they make from marks.
//!
//! The rules only explain. Which patterns survive is the kernel's word, and [`Rules::of`]
//! sees that the rules allow exactly those. The page's script runs [`Rules::deduce`] again.

use super::coefficients::{Set, THIRD, X_AXIS, X_TRACE, Y_AXIS, Y_TRACE};
use super::equations::{Equation, equations};
use super::marks::{COEFFICIENTS, Mark};
use crate::algebra::InOrder;
use crate::paper::{Audit, DIRECTIONS, Support};
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;

/// One fact about the shape of two groups of three. A number is a weight's place in [`VECTORS`].
///
/// [`VECTORS`]: crate::paper::VECTORS
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// One of a group's two weights has Y ≠ 0.
    NeedsY([usize; 2]),
    /// Two X have the same axis.
    SameAxis([usize; 2]),
    /// X has an axis.
    XHasAxis(usize),
    /// If Y has trace zero it is zero.
    YNeedsTrace(usize),
    /// If Y is not zero it has an axis.
    YHasAxis(usize),
    /// The axis of Y has no part in a direction where that of X has none.
    YAlongX(usize),
    /// If Y is not zero, its axis has a part wherever that of X has.
    YFillsAxis(usize),
    /// One of a group's two Y has a trace.
    GroupHasTrace([usize; 2]),
    /// One of a group's two Y has a part wherever the axis of X has.
    GroupFillsAxis([usize; 2]),
    /// If X has trace zero, so has Y.
    TracelessX(usize),
    /// If Y has trace zero, so has X.
    TracelessY(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ground {
    /// A sum of products that is zero cannot have just one non-zero term.
    Equation(Equation),
    /// A weight is no multiple of its group's first.
    NoMultiple(usize),
    /// A group's two later weights need two coefficients besides the first.
    TwoMore([usize; 2]),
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

impl Rules {
    /// Fails unless the supports that obey every rule are exactly the certified ones.
    pub fn of(audit: &Audit) -> Result<Self, String> {
        let mut rules: Self = Self::default();
        let equations =
            equations(audit).into_iter().filter(|one| !one.set().meets(Set::group(THIRD)));
        let independence = (0..4).map(Ground::NoMultiple).chain(GROUPS.map(Ground::TwoMore));
        for ground in
            equations.map(Ground::Equation).chain(independence).chain(lemmas().map(Ground::Lemma))
        {
            rules.add(ground);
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

    fn add(&mut self, ground: Ground) {
        let clauses: Vec<Vec<Mark>> = match &ground {
            Ground::Equation(equation) => no_lone_term(equation),
            Ground::NoMultiple(vector) => vec![any_non_zero(&[*vector], 2..=8)],
            Ground::TwoMore(group) => {
                (2..=8).map(|only| any_non_zero(group, (2..=8).filter(|&k| k != only))).collect()
            }
            Ground::Lemma(lemma) => clauses_of(*lemma),
        };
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
fn no_lone_term(equation: &Equation) -> Vec<Vec<Mark>> {
    let terms: Vec<[usize; 2]> =
        equation.terms.iter().filter_map(|term| term.set().places().collect_array()).collect();
    let terms: &[[usize; 2]] = &terms;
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

fn lemmas() -> impl Iterator<Item = Lemma> {
    use Lemma::*;
    let own = [XHasAxis, TracelessX, YNeedsTrace, TracelessY, YHasAxis, YAlongX, YFillsAxis];
    (GROUPS.map(NeedsY).into_iter())
        .chain((0..4).array_combinations().map(SameAxis))
        .chain(iproduct!(own, 0..4).map(|(lemma, vector)| lemma(vector)))
        .chain(GROUPS.map(GroupHasTrace))
        .chain(GROUPS.map(GroupFillsAxis))
}

fn clauses_of(lemma: Lemma) -> Vec<Vec<Mark>> {
    let (used, zero) = (Mark::non_zero, |vector, number| Mark::non_zero(vector, number).opposite());
    let each_direction = |clause: &dyn Fn(usize, usize) -> Vec<Mark>| {
        DIRECTIONS.into_iter().map(|(y, x)| clause(y, x)).collect_vec()
    };
    match lemma {
        Lemma::NeedsY(group) => {
            vec![any_non_zero(&group, Y_AXIS.into_iter().chain([Y_TRACE]).in_order())]
        }
        Lemma::SameAxis([v, w]) => [[v, w], [w, v]]
            .into_iter()
            .flat_map(|[v, w]| each_direction(&|_, x| vec![zero(v, x), used(w, x)]))
            .collect(),
        Lemma::XHasAxis(v) => vec![any_non_zero(&[v], X_AXIS)],
        Lemma::YNeedsTrace(v) => each_direction(&|y, _| vec![zero(v, y), used(v, Y_TRACE)]),
        Lemma::YHasAxis(v) => vec![[vec![zero(v, Y_TRACE)], any_non_zero(&[v], Y_AXIS)].concat()],
        Lemma::YAlongX(v) => each_direction(&|y, x| vec![zero(v, y), used(v, x)]),
        Lemma::YFillsAxis(v) => {
            each_direction(&|y, x| vec![zero(v, Y_TRACE), zero(v, x), used(v, y)])
        }
        Lemma::GroupHasTrace(group) => vec![any_non_zero(&group, [Y_TRACE])],
        Lemma::GroupFillsAxis([v, w]) => {
            each_direction(&|y, x| vec![used(v, y), used(w, y), zero(v, x)])
        }
        Lemma::TracelessX(v) => vec![vec![used(v, X_TRACE), zero(v, Y_TRACE)]],
        Lemma::TracelessY(v) => vec![vec![zero(v, X_TRACE), used(v, Y_TRACE)]],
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
