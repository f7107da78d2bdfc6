//! The least depth against every cut into blocks, and the search against the closed form.

use crate::answers::depth::{Basis, LeastDepth};
use crate::design::AntennaCount;
use itertools::Itertools;
use std::collections::BTreeSet;

/// What every cut of `rows` gives the groups, each list descending. It adds one block at a time.
fn all_sizes(rows: usize, groups: usize) -> BTreeSet<Vec<usize>> {
    let mut by_rows = vec![BTreeSet::from([vec![0; groups]])];
    for filled in 1..=rows {
        let mut lists = BTreeSet::new();
        for (block, owner) in (1..=filled).cartesian_product(0..groups) {
            for before in &by_rows[filled - block] {
                let mut sizes = before.iter().map(|size| size + 1).collect_vec();
                sizes[owner] += (1 + groups % 2) * block * block - 1;
                lists.insert(sizes.into_iter().sorted().rev().collect());
            }
        }
        by_rows.push(lists);
    }
    by_rows.swap_remove(rows)
}

/// For each list that a cut gives, and each size that its largest group is cut down to: that size,
/// and the most that the other groups then hold.
fn all_savings(antennas: usize) -> BTreeSet<(usize, usize)> {
    let divisor = |groups: usize| 1 << ((groups - 1) / 2);
    let counts = (1..).take_while(|&groups| antennas.is_multiple_of(divisor(groups)));
    let mut savings = BTreeSet::new();
    for sizes in counts.flat_map(|groups| all_sizes(antennas / divisor(groups), groups)) {
        let others = |largest: usize| sizes[1..].iter().map(|&size| size.min(largest)).sum();
        savings.extend((1..=sizes[0]).map(|largest| (largest, others(largest))));
    }
    savings
}

fn least(antennas: usize, symbols: usize) -> LeastDepth {
    LeastDepth::of(&AntennaCount::from(antennas as u64), symbols).unwrap()
}

fn assert_agrees_with_brute_force(antennas: usize, most_symbols: usize) {
    let savings = all_savings(antennas);
    for symbols in 1..=most_symbols {
        let within = savings.iter().filter(|(largest, _)| *largest <= symbols);
        let saving = within.map(|&(largest, others)| others.min(symbols - largest)).max().unwrap();
        let found = least(antennas, symbols);
        assert_eq!(found.depth(), symbols - saving, "{symbols} on {antennas}");
        assert!(found.sizes.is_sorted_by(|x, y| x >= y), "{found:?}");
        assert_eq!(found.fixed() + found.sizes.iter().sum::<usize>(), symbols);
    }
}

#[test]
fn every_number_of_symbols_on_few_antennas_agrees_with_brute_force() {
    for antennas in 1..=12 {
        assert_agrees_with_brute_force(antennas, 2 * antennas * antennas);
    }
}

#[test]
#[ignore = "long"]
fn the_search_on_more_antennas_agrees_with_brute_force() {
    for antennas in 13..=32 {
        assert_agrees_with_brute_force(antennas, antennas * antennas / 2 + 4);
    }
}

#[test]
fn the_closed_form_takes_over_as_soon_as_its_sizes_have_room() {
    for (antennas, symbols, saving) in [(2, 4, 3), (4, 8, 6), (7, 22, 11), (256, 32770, 16385)] {
        let (before, at) = (least(antennas, symbols - 1), least(antennas, symbols));
        assert_eq!((before.basis, before.saving()), (Basis::Search, saving - 1));
        assert_eq!((at.basis, at.saving()), (Basis::ClosedForm, saving));
    }
    assert_eq!(least(1, 2).basis, Basis::Search);
}

#[test]
fn full_rate_on_even_antennas_needs_seven_quarters_of_their_square() {
    for antennas in [6, 8, 10, 100, 1024] {
        let square = antennas * antennas;
        assert_eq!(least(antennas, 2 * square).depth(), 7 * square / 4 - 1);
    }
}
