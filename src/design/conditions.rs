//! The three conditions on a design: unitarity, orthogonality across groups, and independence.

use crate::algebra::{Matrix, Scalar, real_span};
use crate::clifford::Phased;
use itertools::Itertools;
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

/// A weight, as a matrix or in a form that stands for one.
pub trait Weight: Sized {
    fn is_unitary(&self) -> bool;
    /// Whether AᴴB + BᴴA = 0, as a test that can be put to many B.
    fn orthogonality_test(&self) -> impl Fn(&Self) -> bool;
    /// The dimension of the span over the real numbers.
    fn real_rank(weights: &[&Self]) -> usize;
}

impl<S: Scalar> Weight for Matrix<S> {
    fn is_unitary(&self) -> bool {
        self.adjoint().times(self) == Matrix::identity(self.cols())
    }

    fn orthogonality_test(&self) -> impl Fn(&Self) -> bool {
        let adjoint: Self = self.adjoint();
        move |other| adjoint.times(other).is_anti_hermitian()
    }

    fn real_rank(weights: &[&Self]) -> usize {
        real_span(weights.iter().copied()).rank()
    }
}

impl Weight for Phased {
    fn is_unitary(&self) -> bool {
        self.adjoint().times(self) == Phased::default()
    }

    fn orthogonality_test(&self) -> impl Fn(&Self) -> bool {
        |other| self.is_orthogonal_to(other)
    }

    /// The monomials and their multiples by j are a real basis (Lemma 2).
    fn real_rank(weights: &[&Self]) -> usize {
        weights.iter().map(|weight| (&weight.monomial, weight.quarter_turns % 2)).unique().count()
    }
}

/// One node for each weight, in order, and an edge wherever two are not orthogonal.
pub fn conflict_graph<W: Weight>(weights: &[&W]) -> UnGraph<(), ()> {
    let mut graph: UnGraph<(), ()> = UnGraph::default();
    let nodes: Vec<NodeIndex> = weights.iter().map(|_| graph.add_node(())).collect();
    for (first, weight) in weights.iter().enumerate() {
        let is_orthogonal = weight.orthogonality_test();
        for second in (first + 1..weights.len()).filter(|&second| !is_orthogonal(weights[second])) {
            graph.add_edge(nodes[first], nodes[second], ());
        }
    }
    graph
}

/// Weights in groups. Nothing is known about them until [`Design::confirm`] passes.
#[derive(Clone, Debug, PartialEq)]
pub struct Design<W> {
    pub groups: Vec<Vec<W>>,
}

/// Why weights are no design. A weight is named by its group, from 0, and its place, from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("weight {} of group {} is not unitary", .0.1, .0.0)]
    NotUnitary((usize, usize)),
    #[error("weight {} of group {} and weight {} of group {} are not orthogonal", .0.1, .0.0, .1.1, .1.0)]
    NotOrthogonal((usize, usize), (usize, usize)),
    #[error("the {weights} weights span only {rank} dimensions over the reals")]
    Dependent { weights: usize, rank: usize },
}

impl<W> Design<W> {
    pub fn sizes(&self) -> Vec<usize> {
        self.groups.iter().map(Vec::len).collect()
    }

    pub fn map<V>(&self, change: impl Fn(&W) -> V) -> Design<V> {
        Design {
            groups: self.groups.iter().map(|group| group.iter().map(&change).collect()).collect(),
        }
    }
}

impl<W: Weight> Design<W> {
    /// Checks all three conditions exactly.
    pub fn confirm(&self) -> Result<(), Fault> {
        let weights: Vec<&W> = self.groups.iter().flatten().collect();
        let names: Vec<(usize, usize)> = (self.groups.iter().enumerate())
            .flat_map(|(group, members)| (1..=members.len()).map(move |place| (group, place)))
            .collect();
        if let Some(index) = weights.iter().position(|weight| !weight.is_unitary()) {
            return Err(Fault::NotUnitary(names[index]));
        }
        for edge in conflict_graph(&weights).edge_references() {
            let (first, second) = (names[edge.source().index()], names[edge.target().index()]);
            if first.0 != second.0 {
                return Err(Fault::NotOrthogonal(first, second));
            }
        }
        match W::real_rank(&weights) {
            rank if rank == weights.len() => Ok(()),
            rank => Err(Fault::Dependent { weights: weights.len(), rank }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Gaussian;
    use crate::design::standard_design;

    fn fault_of(change: impl Fn(&mut Vec<Vec<Phased>>)) -> Fault {
        let mut design = standard_design(3, 3).unwrap();
        change(&mut design.groups);
        let fault = design.confirm().unwrap_err();
        assert_eq!(design.map(|weight| weight.matrix(3)).confirm(), Err(fault.clone()));
        fault
    }

    #[test]
    fn a_wrong_phase_breaks_orthogonality() {
        let fault = fault_of(|groups| groups[1][1].quarter_turns ^= 1);
        assert_eq!(fault, Fault::NotOrthogonal((0, 1), (1, 2)));
    }

    #[test]
    fn a_negated_copy_breaks_independence() {
        let fault = fault_of(|groups| {
            groups[2][1] = groups[2][0].clone();
            groups[2][1].quarter_turns ^= 2;
        });
        assert_eq!(fault, Fault::Dependent { weights: 12, rank: 11 });
    }

    #[test]
    fn a_scaled_weight_is_not_unitary() {
        let mut design = standard_design(2, 4).unwrap().map(|weight| weight.matrix(2));
        design.groups[1][3] = design.groups[1][3].scaled(&Gaussian::new(2, 0));
        assert_eq!(design.confirm(), Err(Fault::NotUnitary((1, 4))));
    }
}
