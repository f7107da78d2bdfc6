//! The steps of a chain as the tree of its suppositions.

use super::steps::Step;
use super::system::Citation;
use crate::algebra::InOrder;
use itertools::Itertools;
use std::ops::Range;

/// The steps under one supposition, up to where the argument divides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limb {
    /// Places in the chain. A root that divides at once has none.
    pub steps: Range<usize>,
    pub limbs: Vec<Limb>,
}

impl Limb {
    pub fn root(steps: &[Step]) -> Self {
        Self::at_depth(steps, 0, 0)
    }

    /// `steps` are all those of the limb and of the limbs on it, and start at the place `first`.
    fn at_depth(steps: &[Step], first: usize, depth: usize) -> Self {
        let own: usize = steps.iter().take_while(|step| step.branch.len() == depth).count();
        let mut limbs: Vec<Self> = Vec::new();
        let mut next: usize = first + own;
        for case in steps[own..].chunk_by(|x, y| x.branch[depth] == y.branch[depth]) {
            limbs.push(Self::at_depth(case, next, depth + 1));
            next += case.len();
        }
        Self { steps: first..first + own, limbs }
    }

    /// The paper's numbers of the equations that its own steps cite.
    pub fn sources(&self, steps: &[Step]) -> Vec<&'static str> {
        let cited = steps[self.steps.clone()].iter().flat_map(|step| &step.cited);
        cited.flat_map(Citation::equations).map(|one| one.source).in_order().dedup().collect()
    }
}
