//! Exact solutions for two groups of three.
//!
//! Three Hermitian monomials commute with F1 … F(2a−2) and multiply like the Pauli matrices. An
//! axis n gives the sign matrix Z = n·σ and the projectors P, Q = (I ± Z)/2. With Γ the
//! anti-Hermitian multiple of F1⋯F(2a−2), group 1 can hold F1·Z and F1·P ± Γ·Q, group 2 can hold
//! F2·Z and F2·Q ± Γ·P, and every other group its first weight times Z.

use super::{Kind, Support, Witness};
use crate::algebra::{Gaussian, Rational, Scalar};
use crate::clifford::Monomial;
use crate::design::{Design, Fault};
use crate::paper::Exhibit;
use crate::paper::derive::{monomials, product};
use crate::paper::formula::Element;
use itertools::{Itertools, iproduct};

/// A guess at a solution. [`Candidate::checked`] decides.
pub struct Candidate {
    pub axis: [bool; 3],
    pub kinds: [Kind; 4],
    pub coefficients: [[Gaussian; 8]; 4],
    a: usize,
    signs: Element,
}

/// In the order in which patterns are shown.
pub fn candidates(a: usize) -> Vec<Candidate> {
    use Kind::{Generic, Sign};
    let pairs: [[Kind; 2]; 3] = [[Generic, Generic], [Sign, Generic], [Generic, Sign]];
    let axes = (0..3)
        .powerset()
        .filter(|absent| absent.len() < 3)
        .map(|absent| [0, 1, 2].map(|k| !absent.contains(&k)));
    let all = iproduct!(pairs, pairs, axes.collect_vec());
    all.map(|([a2, a3], [c2, c3], axis)| Candidate::new(a, axis, [a2, a3, c2, c3])).collect()
}

impl Candidate {
    fn new(a: usize, axis: [bool; 3], kinds: [Kind; 4]) -> Self {
        let with_run = |ends: &[usize]| &product(ends) * &Element::unknown("B");
        let phased = |monomial: Element, hermitian: bool| match (monomial.adjoint().at_parity(a)
            == monomial)
            == hermitian
        {
            true => monomial,
            false => &Element::unknown("j") * &monomial,
        };
        let paulis = [with_run(&[1, 2, 3]), with_run(&[1, 2, 4]), product(&[3, 4])]
            .map(|monomial| phased(monomial, true));
        let used: Vec<&Element> =
            paulis.iter().zip(axis).filter(|pair| pair.1).map(|pair| pair.0).collect();
        // Rational unit vectors with one, two and three parts.
        let (parts, length): (&[i64], i64) =
            [(&[1][..], 1), (&[3, 4], 5), (&[1, 2, 2], 3)][used.len() - 1];
        let scaled = |x: &Element, top: i64, bottom: i64| {
            x * &Element::constant(Rational::ratio(top, bottom))
        };
        let signs: Element =
            used.iter().zip(parts).map(|(pauli, &part)| scaled(pauli, part, length)).sum();
        let projector =
            |sign: i64| scaled(&(&Element::constant(1) + &scaled(&signs, sign, 1)), 1, 2);
        let gamma: Element = phased(with_run(&[1, 2]), false);
        let coefficients = std::array::from_fn(|place| {
            let (vector, first, own) =
                [("a", product(&[1]), 1), ("c", product(&[2]), -1)][place / 2].clone();
            let follows_generic: bool = place % 2 == 1 && kinds[place - 1] == Kind::Generic;
            let weight: Element = match kinds[place] {
                Kind::Sign => &first * &signs,
                Kind::Generic => {
                    &(&first * &projector(own))
                        + &scaled(
                            &(&gamma * &projector(-own)),
                            if follows_generic { -1 } else { 1 },
                            1,
                        )
                }
            };
            coordinates(&weight.at_parity(a), vector)
        });
        Self { axis, kinds, coefficients, a, signs }
    }

    pub fn support(&self) -> Support {
        Support(self.coefficients.each_ref().map(|vector| vector.each_ref().map(|x| !x.is_zero())))
    }

    /// The weights are built anew from the coefficients, so it is those that get checked.
    pub fn checked(&self) -> Result<Witness, Fault> {
        let mut design: Design<Element> = two_groups_of_three(self.a, &self.coefficients);
        let signs: Element = self.signs.at(self.a);
        for group in design.groups.iter_mut().filter(|group| group.len() == 1) {
            group.push(&group[0] * &signs);
        }
        Ok(Witness {
            coefficients: self.coefficients.clone(),
            exhibit: Exhibit::checked(self.a, &design)?,
        })
    }
}

fn coordinates(weight: &Element, vector: &str) -> [Gaussian; 8] {
    let (parts, basis) = (weight.coefficients(), monomials(vector));
    std::array::from_fn(|place| {
        let part = parts.iter().find(|part| part.0 == basis[place]);
        part.and_then(|part| part.1.number()).unwrap_or_else(Gaussian::zero)
    })
}

/// The first weights I, F1, …, F(2a−2), with a_2 and a_3 in group 1 and c_2 and c_3 in group 2.
pub fn two_groups_of_three(a: usize, vectors: &[[Gaussian; 8]; 4]) -> Design<Element> {
    let first = |group: usize| Monomial::of((group > 0).then_some(group)).into();
    let mut groups: Vec<Vec<Element>> = (0..2 * a - 1).map(|group| vec![first(group)]).collect();
    for ((group, vector), coefficients) in
        [(1, "a"), (1, "a"), (2, "c"), (2, "c")].into_iter().zip(vectors)
    {
        let terms = coefficients
            .iter()
            .zip(monomials(vector))
            .map(|(x, monomial)| &x.into() * &monomial.at(a));
        groups[group].push(terms.sum());
    }
    Design { groups }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spoilt_witness_is_turned_down() {
        let fault_after = |spoil: fn(&mut [[Gaussian; 8]; 4])| {
            let mut candidate = candidates(3).remove(0);
            assert!(candidate.checked().is_ok());
            spoil(&mut candidate.coefficients);
            candidate.checked().err().unwrap()
        };
        assert_eq!(fault_after(|x| x[0][1] = x[0][1].negated()), Fault::NotUnitary((1, 2)));
        assert_eq!(
            fault_after(|x| x[3] = x[2].clone()),
            Fault::Dependent { weights: 12, rank: 11 }
        );
        let other_axis =
            |x: &mut [[Gaussian; 8]; 4]| x[2] = candidates(3)[1].coefficients[2].clone();
        assert!(matches!(fault_after(other_axis), Fault::NotOrthogonal(..)));
    }
}
