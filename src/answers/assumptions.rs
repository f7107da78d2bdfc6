//! The classical facts that theorems rest on and that the program does not prove.

use crate::algebra::InOrder;
use crate::kernel::{Division, Line, Step, Theorem};
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    Normalisation,
    Basis,
    Conjugacy,
    Spectral,
}

impl Assumption {
    pub fn statement(self) -> &'static str {
        match self {
            Self::Normalisation => {
                "Lemma 1: multiplying all weights by one unitary keeps a design, so one weight can be I."
            }
            Self::Basis => {
                "Lemma 2: the products of 2a anticommuting generators are a basis of the 2^a × 2^a matrices."
            }
            Self::Conjugacy => {
                "Any two families of 2t anticommuting anti-Hermitian unitaries of one size are unitarily conjugate."
            }
            Self::Spectral => {
                "The spectral theorem: a Hermitian matrix is unitarily conjugate to a diagonal one."
            }
        }
    }
}

/// What those of these theorems that go by cases rest on, without repeats.
pub fn assumptions<'a>(theorems: impl IntoIterator<Item = &'a Theorem>) -> Vec<Assumption> {
    let of = |theorem: &Theorem| {
        let changes_basis = |line: &Line| {
            matches!(
                line.step,
                Step::Divide(Division::Signature { .. } | Division::Diagonal { .. })
            )
        };
        let spectral: Option<Assumption> =
            theorem.lines().iter().any(changes_basis).then_some(Assumption::Spectral);
        [Assumption::Normalisation, Assumption::Basis, Assumption::Conjugacy]
            .into_iter()
            .chain(spectral)
    };
    let by_cases = theorems.into_iter().filter(|theorem| theorem.by_cases().is_some());
    by_cases.flat_map(of).in_order().dedup().collect()
}
