//! The design of Theorem 2 that the page draws.

use crate::algebra::{Gaussian, Matrix};
use crate::clifford::Phased;
use crate::design::{Design, conflict_graph, standard_design};
use petgraph::graph::UnGraph;

/// A design that has passed its three conditions as matrices.
#[derive(Clone, Debug)]
pub struct Construction {
    pub monomials: Design<Phased>,
    pub matrices: Design<Matrix<Gaussian>>,
    /// One node for each weight, in order, and an edge where two are not orthogonal.
    pub conflicts: UnGraph<(), ()>,
}

impl Construction {
    pub fn checked(a: usize) -> Result<Self, String> {
        let monomials: Design<Phased> = standard_design(a, 4).ok_or("groups of four need a ≥ 2")?;
        let matrices: Design<Matrix<Gaussian>> = monomials.map(|weight| weight.matrix(a));
        matrices.confirm().map_err(|fault| fault.to_string())?;
        let conflicts: UnGraph<(), ()> =
            conflict_graph(&matrices.groups.iter().flatten().collect::<Vec<_>>());
        Ok(Self { monomials, matrices, conflicts })
    }
}
