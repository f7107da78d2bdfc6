//! The classical facts that theorems rest on and that the program does not prove.

use crate::kernel::Theorem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    Normalisation,
    Basis,
    Conjugacy,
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
        }
    }
}

/// What these theorems rest on, without repeats.
pub fn assumptions<'a>(theorems: impl IntoIterator<Item = &'a Theorem>) -> Vec<Assumption> {
    let of = |_: &Theorem| {
        [
            Assumption::Normalisation,
            Assumption::Basis,
            Assumption::Conjugacy,
        ]
    };
    let all: std::collections::BTreeSet<Assumption> = theorems.into_iter().flat_map(of).collect();
    all.into_iter().collect()
}
