//! The search never refutes what exists, and the kernel notices when its proofs are damaged.

use crate::answers::catalogue::{self, ENTRIES};
use crate::answers::decision::infeasibility;
use crate::design::{AntennaCount, Construction, Effort, Unbuilt};
use crate::kernel::{Rejection, check_certificate};
use crate::search::{Meter, Stop, prove};
use crate::testing::seeded;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use std::ops::RangeInclusive;
use std::time::Duration;

fn construct(a: usize, sizes: &[usize]) -> Result<Construction, Unbuilt> {
    crate::design::construct(&AntennaCount::power_of_two(a), sizes, Effort::Full)
}

fn size_lists(groups: usize, largest: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..=largest).rev().combinations_with_replacement(groups)
}

/// Each shape is an a, its numbers of groups, and the largest size to try.
fn assert_constructed_designs_survive(
    shapes: &[(usize, RangeInclusive<usize>, usize)],
    timeout: Option<Duration>,
) {
    let mut constructed = 0;
    for (a, counts, largest) in shapes.iter().cloned() {
        for sizes in counts
            .flat_map(|groups| size_lists(groups, largest))
            .filter(|sizes| construct(a, sizes).is_ok())
        {
            let stop = prove(&infeasibility(a, &sizes), &Meter::new(timeout, &|_| ())).err();
            assert!(matches!(stop, Some(Stop::Stuck | Stop::OutOfTime)), "{a} {sizes:?}: {stop:?}");
            assert!(catalogue::refutation(a, &sizes).is_none(), "{a} {sizes:?}");
            constructed += 1;
        }
    }
    assert!(constructed > 50);
}

#[test]
fn no_constructed_design_is_refuted() {
    assert_constructed_designs_survive(
        &[(1, 1..=5, 9), (2, 1..=1, 33), (2, 3..=7, 9), (3, 5..=9, 4)],
        None,
    );
}

#[test]
#[ignore = "a long search"]
fn no_constructed_design_with_matrices_of_size_4_is_refuted() {
    // A few of these searches would run for minutes before they gave up.
    assert_constructed_designs_survive(
        &[(2, 2..=2, 16), (3, 3..=4, 10), (4, 5..=5, 5)],
        Some(Duration::from_millis(500)),
    );
}

/// Each list of sizes is constructed if it fits under one of `largest`, and refuted if not.
fn assert_classified(offset: isize, largest: &[[usize; 4]]) {
    for a in 2..=5usize {
        let groups = (2 * a).strict_add_signed(offset);
        for listed in size_lists(groups.min(4), 9) {
            let sizes = listed
                .iter()
                .copied()
                .pad_using(groups, |_| listed[listed.len() - 1])
                .collect_vec();
            let fits =
                largest.iter().any(|top| listed.iter().zip(top).all(|(size, top)| size <= top));
            assert_eq!(construct(a, &sizes).is_ok(), fits, "{a} {sizes:?}");
            assert_eq!(catalogue::refutation(a, &sizes).is_some(), !fits, "{a} {sizes:?}");
        }
    }
}

#[test]
fn all_size_lists_with_2a_minus_1_or_more_groups_are_classified() {
    assert_classified(-1, &[[8, 1, 1, 1], [4, 2, 2, 2], [3, 3, 2, 2]]);
    assert_classified(0, &[[4, 1, 1, 1], [2, 2, 2, 2]]);
    assert_classified(1, &[[2, 1, 1, 1]]);
    assert_classified(2, &[[1, 1, 1, 1]]);
    assert_classified(3, &[]);
}

fn lines_of(name: &str) -> Vec<String> {
    ENTRIES
        .iter()
        .find(|entry| entry.path.contains(name))
        .unwrap()
        .text()
        .lines()
        .map(String::from)
        .collect()
}

fn rejection(lines: &[String]) -> Rejection {
    check_certificate(&lines.join("\n")).expect_err("a damaged certificate was accepted")
}

fn chosen(lines: &[String], choice: Index, is_wanted: impl Fn(&str) -> bool) -> usize {
    *choice.get(&lines.iter().positions(|line| is_wanted(line)).collect_vec())
}

fn victims() -> impl Strategy<Value = Vec<String>> {
    prop::sample::select(&["3-3-3-even", "3-3-3-odd", "4-3-1-odd", "5-2-1-even"][..])
        .prop_map(lines_of)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_changed_coefficient_is_rejected_on_its_line(mut lines in victims(), choice: Index) {
        let at = chosen(&lines, choice, |line| line.contains(" by combine ("));
        lines[at] = lines[at].replacen(") #", " + 1) #", 1);
        let found = rejection(&lines);
        prop_assert_eq!((found.line, found.cause.to_string()), (at + 1, "the stated fact does not follow by `combine`".into()));
    }

    #[test]
    fn a_changed_equation_is_rejected_on_its_line(mut lines in victims(), choice: Index) {
        let at = chosen(&lines, choice, |line| line.contains(" by cross ") && line.contains('_'));
        lines[at] = lines[at].replace(" = 0", " + 7 = 0");
        let found = rejection(&lines);
        prop_assert_eq!((found.line, found.cause.to_string()), (at + 1, "the stated fact does not follow by `the claim`".into()));
    }

    #[test]
    fn a_dropped_fact_is_missed(mut lines in victims(), choice: Index) {
        let at = chosen(&lines, choice, |line| line.contains(" by "));
        let dropped = lines.remove(at);
        let number = dropped.trim().split(':').next().unwrap();
        prop_assert_eq!(rejection(&lines).cause.to_string(), format!("there is no fact {number} in this case"));
    }

    #[test]
    fn a_dropped_case_is_missed(mut lines in victims(), choice: Index) {
        let at = chosen(&lines, choice, |line| line.trim() == "case one");
        let length = lines[at..].iter().position(|line| *line == lines[at].replace("one", "zero")).unwrap();
        lines.drain(at..at + length);
        let found = rejection(&lines);
        prop_assert_eq!((found.line, found.cause.to_string()), (at + 1, "expected `case one`, found `case zero`".into()));
    }

    #[test]
    fn a_fact_from_another_branch_is_out_of_scope(mut lines in victims(), choice: Index) {
        let closings = lines.iter().positions(|line| line.contains("absurd")).collect_vec();
        let which = choice.index(closings.len() - 1);
        let (earlier, at) = (closings[which], closings[which + 1]);
        lines[at] = lines[earlier].clone();
        let found = rejection(&lines);
        prop_assert!(found.line == at + 1 && found.cause.to_string().starts_with("there is no fact"), "{found}");
    }

    #[test]
    fn a_truncated_certificate_is_unfinished(lines in victims(), choice: Index) {
        let kept = 2 + choice.index(lines.len() - 2);
        let found = rejection(&lines[..kept]);
        prop_assert!(found.line == kept && found.cause.to_string().contains("before every case is closed"), "{found}");
    }
}

#[test]
fn a_proof_does_not_carry_over_to_sizes_that_exist() {
    for (name, from, to) in [
        ("3-3-3-even", "3,3,3", "3,3,2"),
        ("3-3-3-odd", "3,3,3", "2,3,3"),
        ("4-3-1-odd", "4,3,1", "4,2,2"),
        ("5-2-1-even", "5,2,1", "4,2,2"),
        ("9-1-1-even", "9,1,1", "8,1,1"),
        ("2a-2/", "5,5,5,5", "4,4,4,4"),
    ] {
        let mut lines = lines_of(name);
        lines[1] = lines[1].replace(from, to);
        let found = rejection(&lines);
        assert!(
            found.line > 2 && found.cause.to_string().starts_with("the rule does not apply"),
            "{found}"
        );
    }
}
