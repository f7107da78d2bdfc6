//! The chains are sound, reach what the paper states, and do not reach what is false.

use super::*;
use crate::teaching::coefficients::{Name, X_AXIS};
use crate::teaching::equations::equations;
use crate::testing::seeded;
use itertools::Itertools;
use proptest::prelude::*;
use std::sync::LazyLock;

static AUDIT: LazyLock<Audit> = LazyLock::new(|| crate::paper::audit().unwrap());
static SYSTEM: LazyLock<System> = LazyLock::new(|| System::of(&AUDIT).unwrap());

fn chain(subject: Subject) -> Chain {
    Chain::checked(&AUDIT, [subject].into_iter()).unwrap().remove(0)
}

fn in_groups(groups: usize, numbers: [usize; 2]) -> Set {
    (0..groups).map(|group| Set::of(group, None, numbers)).collect()
}

#[test]
fn cases_1_and_2_and_step_5_close_every_branch() {
    for subject in [Subject::Case(1), Subject::Case(2), Subject::StepFive] {
        assert!(chain(subject).ends().all(Step::is_contradiction), "{subject:?}");
    }
}

#[test]
fn the_tree_holds_each_step_once_and_its_leaves_are_the_ends() {
    fn flattened(limb: &Limb) -> Vec<&Limb> {
        std::iter::once(limb).chain(limb.limbs.iter().flat_map(flattened)).collect()
    }
    for chain in Subject::all().map(chain) {
        let root = Limb::root(&chain.steps);
        let limbs = flattened(&root);
        assert!(limbs.iter().flat_map(|limb| limb.steps.clone()).eq(0..chain.steps.len()));
        let leaves = limbs.iter().filter(|limb| limb.limbs.is_empty());
        let last_branches = leaves.map(|leaf| &chain.steps[leaf.steps.end - 1].branch);
        assert!(last_branches.eq(chain.ends().map(|end| &end.branch)), "{:?}", chain.subject);
    }
}

#[test]
fn cases_3_to_8_settle_the_zeros_that_the_paper_states() {
    for (number, pair) in (3..).zip([[2, 6], [3, 7], [4, 8]].repeat(2)) {
        let chain = chain(Subject::Case(number));
        let end = chain.ends().exactly_one().ok().unwrap();
        assert!(!end.is_contradiction() && !end.has_third_group);
        assert_eq!(end.after().zero, in_groups(2, pair), "Case {number}");
    }
}

#[test]
fn step_4_settles_each_pair_in_all_six_weights() {
    let chain = chain(Subject::StepFour);
    let ends = chain.ends().collect_vec();
    for (both, pair) in ends.chunks_exact(2).zip_eq([[2, 6], [3, 7], [4, 8]]) {
        assert_eq!(both[0].after().zero, in_groups(3, pair));
        assert_eq!(both[1].after().non_zero(), in_groups(3, pair) | in_groups(3, [1, 5]));
    }
    assert_eq!(ends.iter().positions(|end| end.is_contradiction()).collect_vec(), [6]);
}

#[test]
fn step_5_leaves_only_coefficients_1_and_5() {
    let chain = chain(Subject::StepFive);
    let end = chain.ends().next().unwrap();
    assert_eq!(end.known.zero, Set::ALL - in_groups(3, [1, 5]));
    assert!(matches!(end.reason, Reason::Rule(Rule::Room(_))));
}

#[test]
fn without_a_third_group_case_1_stays_open_in_the_one_branch_that_has_solutions() {
    let patterns = &AUDIT.patterns.patterns;
    let with_zero =
        patterns.iter().filter(|pattern| pattern.support.uses("a_21") == Some(false)).count();
    let whole = chain(Subject::Case(1));
    let widened = whole.ends().filter(|end| end.has_third_group).exactly_one().ok().unwrap();
    assert_eq!((widened.reached_by(patterns).len(), with_zero), (21, 21));

    let mut parts = Subject::Case(1).parts();
    parts[0].plan.may_widen = false;
    let narrow = Chain { subject: Subject::Case(1), steps: laid_out(&SYSTEM, &parts) };
    let end = narrow.ends().find(|end| end.supposed == widened.supposed).unwrap();
    assert!(!end.is_contradiction());
}

#[test]
fn a_chain_does_not_close_without_its_premises() {
    for subject in [Subject::Case(2), Subject::StepFive] {
        let mut parts = subject.parts();
        parts.iter_mut().for_each(|part| part.given = None);
        assert!(!laid_out(&SYSTEM, &parts).iter().any(Step::is_contradiction), "{subject:?}");
    }
}

#[test]
fn a_step_at_odds_with_a_pattern_is_refused() {
    let mut audit = AUDIT.clone();
    audit.patterns.patterns[0].support.0[0][1] = false;
    let refusal = Chain::checked(&audit, [Subject::Case(3)].into_iter()).unwrap_err();
    assert_eq!(refusal, "step 3 of step-3-case-3 is at odds with a support pattern");
}

#[test]
fn an_equation_with_a_wrong_sign_is_not_read_as_geometry() {
    let all = equations(&AUDIT);
    assert_eq!((all.len(), SYSTEM.sums.len()), (6 * 6 + 12 * 13, 8 * 3 * 3));
    let axes = Set::of(0, Some(2), X_AXIS) | Set::of(1, Some(3), Y_AXIS);
    let cross = all.iter().position(|equation| equation.set().is_within(axes));
    for place in [cross, all.iter().position(|equation| equation.terms.len() == 4)] {
        let mut wrong = all.clone();
        wrong[place.unwrap()].terms[1].multiple *= -1;
        assert!(System::new(wrong).err().unwrap().contains("does not compare the axes"));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn whatever_is_supposed_no_step_is_at_odds_with_a_pattern(
        chosen in prop::collection::btree_map(0..32usize, prop::bool::weighted(0.7), 1..5)
    ) {
        let fact = |(place, is_zero): (usize, bool)| {
            if is_zero { Facts::zeros(Name::at(place).set()) } else { Facts::some_of(Name::at(place).set()) }
        };
        let mut parts = Subject::Case(1).parts();
        parts[0].supposed = chosen.into_iter().map(fact).fold(Facts::default(), |all, one| all.and(&one));
        parts[0].plan.may_widen = false;
        parts[0].plan.questions = (0..2).map(|group| Question { set: Set::of(group, None, X_AXIS), zero_first: true }).collect();
        for step in laid_out(&SYSTEM, &parts) {
            prop_assert!(agrees_with(&step, &AUDIT.patterns.patterns), "{step:?}");
        }
    }
}
