//! The tree-depth of a connected graph, by branch and bound over its minimal separators.
//!
//! A complete graph is as deep as it is large. Any other has the least, over its minimal
//! separators S, of |S| plus the depth of the deepest part that S leaves.

use super::graph::{Graph, Set};
use super::{Decoding, Step};
use crate::algebra::InOrder;
use itertools::Itertools;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

/// What is known of a connected set of vertices.
#[derive(Clone, Copy)]
struct Known<const N: usize> {
    lower: usize,
    upper: usize,
    /// Fixing these first achieves `upper`.
    fixed: Set<N>,
}

struct Search<const N: usize> {
    graph: Graph<N>,
    known: HashMap<Set<N>, Known<N>>,
    /// The minimal separators of each set that was opened, the likeliest first.
    separators: HashMap<Set<N>, Rc<[Set<N>]>>,
}

/// For the graph on `members`, whose edges are given by places in that list.
pub fn decoding<const N: usize>(
    members: &[usize],
    edges: &[(usize, usize)],
    budget: usize,
) -> Decoding {
    let (graph, all) = (Graph::<N>::new(members.len(), edges), Set::of(0..members.len()));
    let mut search = Search { graph, known: HashMap::new(), separators: HashMap::new() };
    search.graph.grant(budget / 4);
    search.split_greedily(all);
    search.graph.grant(budget / 2);
    while let upper = search.known(all).upper
        && search.fits(all, upper - 1) == Some(true)
    {}
    // If the budget ran out from above, what is left raises the lower end.
    search.graph.grant(budget / 4);
    while let lower = search.known(all).lower
        && search.fits(all, lower) == Some(false)
    {}
    let mut steps = Vec::new();
    let depth = search.write_steps(all, members, &mut steps);
    Decoding { depth, least_depth: search.known(all).lower, steps }
}

impl<const N: usize> Search<N> {
    fn known(&mut self, set: Set<N>) -> &mut Known<N> {
        let fresh = || Known { lower: self.graph.least_depth(set), upper: set.len(), fixed: set };
        self.known.entry(set).or_insert_with(fresh)
    }

    /// The largest first.
    fn parts(&self, set: Set<N>) -> Vec<Set<N>> {
        let parts = self.graph.components(set).map(|part| part.0);
        parts.in_order_of(|part| Reverse(part.len())).collect()
    }

    /// By the depth that each gives if nothing splits further. Ties go to fixing later symbols,
    /// as papers do.
    fn ranked(&self, set: Set<N>, separators: impl IntoIterator<Item = Set<N>>) -> Rc<[Set<N>]> {
        let rank = |&fixed: &Set<N>| {
            let largest = self.graph.components(set - fixed).map(|part| part.0.len()).max();
            (fixed.len() + largest.unwrap_or(0), fixed.len(), Reverse(fixed))
        };
        separators.into_iter().in_order_of(rank).collect()
    }

    fn record(&mut self, set: Set<N>, fixed: Set<N>, deepest_part: usize) -> usize {
        let known = self.known(set);
        if fixed.len() + deepest_part < known.upper {
            (known.upper, known.fixed) = (fixed.len() + deepest_part, fixed);
        }
        known.upper
    }

    fn split_greedily(&mut self, set: Set<N>) -> usize {
        let best = || self.ranked(set, self.graph.close_separators(set)).first().copied();
        let Some(fixed) = self.graph.has_budget().then(best).flatten() else { return set.len() };
        let parts = self.parts(set - fixed).into_iter();
        let deepest = parts.map(|part| self.split_greedily(part)).max().unwrap_or(0);
        self.record(set, fixed, deepest)
    }

    /// Whether a connected set has a depth of at most `goal`; `None` if the budget runs out.
    fn fits(&mut self, set: Set<N>, goal: usize) -> Option<bool> {
        let Known { lower, upper, .. } = *self.known(set);
        if !(lower..upper).contains(&goal) {
            return Some(goal >= upper);
        }
        if !self.separators.contains_key(&set) {
            let all = self.graph.separators(set)?;
            self.separators.insert(set, self.ranked(set, all));
        }
        'next: for &fixed in self.separators[&set].clone().iter().filter(|s| s.len() < goal) {
            self.graph.has_budget().then_some(())?;
            let mut deepest = 0;
            for part in self.parts(set - fixed) {
                if !self.fits(part, goal - fixed.len())? {
                    continue 'next;
                }
                deepest = deepest.max(self.known(part).upper);
            }
            self.record(set, fixed, deepest);
            return Some(true);
        }
        self.known(set).lower = goal + 1;
        Some(false)
    }

    /// Gives the depth of the steps as written.
    fn write_steps(&self, set: Set<N>, members: &[usize], steps: &mut Vec<Step>) -> usize {
        let fixed = self.known.get(&set).map_or(set, |known| known.fixed);
        let named = |set: Set<N>| set.members().map(|k| members[k]).collect_vec();
        let parts = self.graph.components(set - fixed).map(|part| part.0).collect_vec();
        if !parts.is_empty() {
            let groups = parts.iter().copied().map(named).collect();
            steps.push(Step { fixed: named(fixed), groups });
        }
        let depths = parts.into_iter().map(|part| self.write_steps(part, members, steps));
        fixed.len() + depths.max().unwrap_or(0)
    }
}
