//! The step from monomials to X and Y, worked through for a weight of group 1 at a = 2.

use super::factors::{Letter, Part, embedded, pauli};
use crate::algebra::{Gaussian, Matrix};
use crate::clifford::{Monomial, Phased};
use crate::kernel::Head;
use itertools::{Itertools, iproduct};

/// The first weight of group 2, with which a weight of group 1 must anticommute.
pub const RIVAL: usize = 2;

/// j^`quarter_turns` times I, f_1, f_2 or Γ, tensored with I or a Pauli matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factored {
    pub quarter_turns: u8,
    /// 0 for I, then f_1, f_2 and Γ.
    pub large: usize,
    pub pauli: usize,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    pub monomial: Monomial,
    pub factored: Factored,
    /// How often the sign changes as it passes F_2.
    pub exchanges: usize,
    /// If that is odd: the number of its coefficient in the paper, and its part of X or Y.
    pub survives_as: Option<(usize, Part)>,
}

/// All 16 monomials. Fails unless those that anticommute with F_2 are exactly the kernel's `heads`.
pub(super) fn candidates(heads: &[Head], parts: &[Part]) -> Result<Vec<Candidate>, String> {
    let candidate = |monomial: Monomial| {
        let exchanges: usize = monomial.generators().filter(|&k| k != RIVAL).count();
        let place: Option<usize> = heads.iter().position(|head| head.phased.monomial == monomial);
        let name: Phased = Phased::new(0, monomial.clone());
        if place.is_some() != (exchanges % 2 == 1) {
            return Err(format!("the exchange rule and the kernel disagree about {name}"));
        }
        Ok(Candidate {
            factored: factored(&name.matrix(2)).ok_or_else(|| format!("{name} does not factor"))?,
            survives_as: place.map(|place| (place + 1, parts[place])),
            monomial,
            exchanges,
        })
    };
    (1..=4).powerset().map(Monomial::of).map(candidate).collect()
}

fn factored(matrix: &Matrix<Gaussian>) -> Option<Factored> {
    let all = iproduct!(0..4, 0..4, 0..4).map(|(quarter_turns, large, pauli)| Factored {
        quarter_turns,
        large,
        pauli,
    });
    all.into_iter().find(|form| {
        let letter: Letter = if form.large == 3 { Letter::Y } else { Letter::X };
        embedded(2, form.large, letter, &pauli(form.pauli))
            .scaled(&Gaussian::unit(form.quarter_turns))
            == *matrix
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teaching::factors::{heads, parts};

    #[test]
    fn eight_of_sixteen_survive_and_they_are_those_with_f_1_or_gamma() {
        let all = candidates(&heads(2, 1).unwrap(), &parts(2, 1).unwrap()).unwrap();
        assert_eq!(all.len(), 16);
        for candidate in all {
            let letter = candidate.survives_as.map(|pair| pair.1.letter);
            assert_eq!(
                letter,
                [None, Some(Letter::X), None, Some(Letter::Y)][candidate.factored.large]
            );
        }
    }

    #[test]
    fn the_monomials_of_another_group_are_refused() {
        let refusal = candidates(&heads(2, 2).unwrap(), &parts(2, 2).unwrap()).unwrap_err();
        assert_eq!(refusal, "the exchange rule and the kernel disagree about F1");
    }
}
