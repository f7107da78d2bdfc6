//! The groups, unitarity and independence of a code.

use super::independence::{Relation, exact_relations, numerical_relations};
use super::overlaps::Overlaps;
use super::products::{Prepared, Progress, Ring, each_pair, in_small_integers, mean_energy};
use super::screen::Outcome;
use super::{Code, Float, Weights};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{InOrder, Matrix, Scalar, in_parallel};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use std::cell::Cell;
use std::fmt::Display;

/// What rounding to three places, followed by arithmetic, can leave behind.
pub const LOOSE_TOLERANCE: f64 = 0.01;

/// Weights are named by their places in the code.
#[derive(Clone, Debug, PartialEq)]
pub struct Facts {
    /// The pairs with AᴴB + BᴴA ≠ 0.
    pub conflicts: Vec<(usize, usize)>,
    /// The finest split: the connected parts of the graph of conflicts.
    pub groups: Vec<Vec<usize>>,
    /// The c > 0 for which the most weights have AᴴA = cI.
    pub scale: Option<String>,
    /// The other weights, each with its own c if it has one.
    pub not_unitary: Vec<(usize, Option<String>)>,
    /// The `(weight, real coefficient)` of sums that are zero: one for each dimension that is lost.
    pub dependencies: Vec<Relation<String>>,
    /// For numerical weights, the largest relative quantity that was taken for zero.
    pub largest_ignored: Option<f64>,
    /// Whether some quantity was past the tolerance, but within [`LOOSE_TOLERANCE`].
    pub has_near_miss: bool,
}

pub fn connected(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut parts: UnionFind<usize> = UnionFind::new(count);
    for (first, second) in edges {
        parts.union(first, second);
    }
    (0..count).into_group_map_by(|&weight| parts.find(weight)).into_values().in_order().collect()
}

/// The conflicts, and for each weight whether AᴴA is a multiple of I.
fn pairs<R: Ring + PartialEq>(
    weights: &[Prepared<R>],
    advance: Progress,
) -> (Vec<(usize, usize)>, Vec<bool>) {
    let zero: R = R::nothing();
    let are_orthogonal =
        |(): &mut (), a: usize, b: usize| weights[a].all_entries(&weights[b], |_, _, x| *x == zero);
    let is_scalar = |weight: &Prepared<R>| {
        let mut corner: Option<R> = None;
        weight.all_entries(weight, |row, col, x| {
            x == if row == col { corner.get_or_insert_with(|| x.clone()) } else { &zero }
        })
    };
    let all = each_pair(weights.len(), advance, || (), are_orthogonal).into_iter();
    (
        all.filter(|pair| !pair.1).map(|pair| pair.0).collect(),
        weights.iter().map(is_scalar).collect(),
    )
}

impl Facts {
    /// Calls `advance` once for each pair of weights.
    pub fn of(code: &Code, advance: Progress) -> Self {
        match &code.weights {
            Weights::Exact(weights) => {
                let found = match weights.iter().map(in_small_integers).collect::<Option<Vec<_>>>()
                {
                    Some(small) => pairs(&small, advance),
                    None => {
                        let general = weights
                            .iter()
                            .filter_map(|weight| Prepared::of(weight, |x| Some(x.clone())));
                        pairs::<Cyclotomic>(&general.collect_vec(), advance)
                    }
                };
                let scale = |(weight, is_scalar): (&Matrix<Cyclotomic>, bool)| {
                    (is_scalar && !weight.is_zero()).then(|| mean_energy(weight))
                };
                let scales = weights.iter().zip(found.1).map(scale).collect();
                Self::complete(weights, found.0, scales, PartialEq::eq, exact_relations)
            }
            Weights::Numerical { weights, tolerance } => {
                Self::numerical(weights, *tolerance, advance)
            }
        }
    }

    fn numerical(weights: &[Matrix<Float>], tolerance: f64, advance: Progress) -> Self {
        let (ignored, has_near_miss) = (Cell::new(0f64), Cell::new(false));
        let is_small = |x: f64| {
            if x <= tolerance {
                ignored.set(ignored.get().max(x));
            } else if x <= LOOSE_TOLERANCE {
                has_near_miss.set(true);
            }
            x <= tolerance
        };
        let energies: Vec<Float> = in_parallel(weights.len(), &|k| mean_energy(&weights[k]));
        let sizes = energies.iter().map(|energy| energy.0.re.sqrt()).collect_vec();
        let Overlaps { pairs, skews } =
            Overlaps::of(weights, &sizes, tolerance.max(LOOSE_TOLERANCE), advance);
        let conflicts =
            pairs.into_iter().filter(|pair| !is_small(pair.1)).map(|pair| pair.0).collect();
        let scale =
            |(energy, skew): (Float, f64)| (is_small(skew) && !energy.is_zero()).then_some(energy);
        let scales = energies.into_iter().zip(skews).map(scale).collect();
        let are_close = |x: &Float, y: &Float| is_small((x.0 - y.0).norm() / y.0.norm());
        let size = sizes.into_iter().fold(0.0, f64::max);
        let relations = |group: &[&Matrix<Float>]| numerical_relations(group, tolerance, size);
        let facts = Self::complete(weights, conflicts, scales, are_close, relations);
        Self { largest_ignored: Some(ignored.get()), has_near_miss: has_near_miss.get(), ..facts }
    }

    /// `scales` has the c of each weight for which AᴴA = cI with c > 0.
    fn complete<S: Scalar + Display + Sync>(
        weights: &[Matrix<S>],
        conflicts: Vec<(usize, usize)>,
        scales: Vec<Option<S>>,
        are_equal: impl Fn(&S, &S) -> bool,
        relations: impl Fn(&[&Matrix<S>]) -> Vec<Relation<S>> + Sync,
    ) -> Self {
        let groups: Vec<Vec<usize>> = connected(weights.len(), conflicts.iter().copied());
        let sharing =
            |scale: &&S| scales.iter().flatten().filter(|other| are_equal(other, scale)).count();
        let common: Option<&S> = scales.iter().flatten().rev().max_by_key(sharing);
        let fails = |own: &Option<S>| {
            !own.as_ref().zip(common).is_some_and(|(own, common)| are_equal(own, common))
        };
        // Weights of different groups are orthogonal under Re tr(AᴴB), so no relation needs two groups.
        let within = |group: &Vec<usize>| {
            let named = |relation: Relation<S>| {
                relation.into_iter().map(|(k, c)| (group[k], c.to_string())).collect_vec()
            };
            relations(&group.iter().map(|&k| &weights[k]).collect_vec())
                .into_iter()
                .map(named)
                .collect_vec()
        };
        Self {
            scale: common.map(S::to_string),
            not_unitary: scales
                .iter()
                .enumerate()
                .filter(|entry| fails(entry.1))
                .map(|(k, own)| (k, own.as_ref().map(S::to_string)))
                .collect(),
            dependencies: in_parallel(groups.len(), &|k| within(&groups[k])).concat(),
            largest_ignored: None,
            has_near_miss: false,
            conflicts,
            groups,
        }
    }

    /// Ascending.
    pub fn sizes(&self) -> Vec<usize> {
        self.groups.iter().map(Vec::len).in_order().collect()
    }

    pub fn is_unitary(&self) -> bool {
        self.not_unitary.is_empty()
    }

    pub fn is_independent(&self) -> bool {
        self.dependencies.is_empty()
    }

    /// The first conflict between two groups, if the weights were split in order into these sizes.
    pub fn conflict_across(&self, sizes: &[usize]) -> Option<(usize, usize)> {
        let group_of: Vec<usize> =
            sizes.iter().enumerate().flat_map(|(group, &size)| vec![group; size]).collect();
        self.conflicts.iter().copied().find(|&(a, b)| group_of.get(a) != group_of.get(b))
    }

    /// Whether it is unitary with every weight in a group of its own.
    pub fn is_best_possible(&self) -> bool {
        self.conflicts.is_empty() && self.is_unitary()
    }

    pub(super) fn outcome(&self) -> Outcome {
        Outcome { is_unitary: self.is_unitary(), groups: self.groups.len() }
    }
}

/// Whether the real parts of the symbols are independent, and the imaginary parts add nothing to them.
pub fn has_redundant_imaginary_parts(code: &Code) -> bool {
    let rank = |code: &Code| code.symbols.len() - Facts::of(code, &|| ()).dependencies.len();
    code.with_real_symbols()
        .is_some_and(|real| rank(code) == real.symbols.len() && rank(&real) == real.symbols.len())
}
