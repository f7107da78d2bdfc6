//! The search against the definition of tree-depth.

use super::*;
use crate::algebra::InOrder;
use crate::design::analysis::facts::connected;
use crate::testing::seeded;
use proptest::prelude::*;

type Edges = Vec<(usize, usize)>;

/// The depth of every subset in turn: its deepest part, or one more than without its best vertex.
fn by_definition(count: usize, edges: &Edges) -> usize {
    let mut depths = vec![0; 1 << count];
    for set in 1..1usize << count {
        let mut part = 1 << set.trailing_zeros();
        for (_, &(a, b)) in itertools::iproduct!(0..count, edges) {
            let ends = 1 << a | 1 << b;
            part |= if ends & set == ends && ends & part != 0 { ends } else { 0 };
        }
        let smaller = (0..count).filter(|k| set >> k & 1 == 1).map(|k| depths[set ^ 1 << k]);
        depths[set] = match part == set {
            true => 1 + smaller.min().unwrap(),
            false => usize::max(depths[part], depths[set ^ part]),
        };
    }
    depths[(1 << count) - 1]
}

/// Also checks that the steps are lawful and have the depth that is claimed.
fn searched(budget: usize, count: usize, edges: &Edges) -> Decoding {
    let groups = connected(count, edges.iter().copied());
    let found = Decoding::within(budget, &groups, edges);
    let mut open = groups.into_iter().map(|group| (group, 0)).collect_vec();
    for Step { fixed, groups } in &found.steps {
        let all = groups.iter().flatten().chain(fixed).copied().in_order().collect_vec();
        let (_, above) = open.remove(open.iter().position(|group| group.0 == all).unwrap());
        let home = |k: &usize| groups.iter().position(|group| group.contains(k));
        assert!(edges.iter().all(|(a, b)| home(a).zip(home(b)).is_none_or(|(x, y)| x == y)));
        open.extend(groups.iter().map(|group| (group.clone(), above + fixed.len())));
    }
    assert_eq!(open.iter().map(|(group, above)| group.len() + above).max(), Some(found.depth));
    found
}

fn graphs() -> impl Strategy<Value = (usize, Edges)> {
    (1usize..=10, 1u8..10, prop::collection::vec(0u8..10, 45)).prop_map(|(count, share, draws)| {
        let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (b, a))).zip(draws);
        (count, pairs.filter(|pair| pair.1 < share).map(|pair| pair.0).collect())
    })
}

proptest! {
    #![proptest_config(seeded(400))]
    #[test]
    fn small_graphs_agree_with_the_definition((count, edges) in graphs(), budget in 0usize..8000) {
        let (truth, found) = (by_definition(count, &edges), searched(BUDGET, count, &edges));
        prop_assert_eq!((found.least_depth, found.depth), (truth, truth));
        let hurried = searched(budget, count, &edges);
        prop_assert!((hurried.least_depth..=hurried.depth).contains(&truth));
    }
}

#[test]
fn long_paths_are_halved() {
    for (count, depth) in [(31, 5), (32, 6), (100, 7), (300, 9)] {
        let found = searched(BUDGET / 3, count, &(1..count).map(|k| (k - 1, k)).collect());
        assert_eq!(found.depth, depth);
        assert!(found.least_depth <= depth && (count > 32 || found.is_exact()));
    }
}

#[test]
fn past_the_budget_both_ends_are_given() {
    let grid = (0..64).flat_map(|k| [(k, k + 8), (k, if k % 8 == 7 { 64 } else { k + 1 })]);
    let found = searched(BUDGET / 100, 64, &grid.filter(|edge| edge.1 < 64).collect());
    assert!(3 < found.least_depth && found.least_depth < found.depth && found.depth < 32);
}
