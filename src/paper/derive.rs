//! The equations of Steps 1 and 2, derived for every a at once in the paper's own coefficients.
//!
//! A vector is named by its letter and its index, as `a_i` or `c_2`; its coefficients are `a_i1`
//! to `a_i8`. This shares no code with the kernel's derivation, so each is a check on the other.

use super::formula::Element;
use crate::algebra::InOrder;
use crate::clifford::Monomial;
use itertools::Itertools;
use std::sync::LazyLock;

/// The names of a vector's eight coefficients.
pub fn coefficients(vector: &str) -> [String; 8] {
    std::array::from_fn(|place| format!("{vector}{}", place + 1))
}

/// F1, F2, F(2a−1) and F(2a) are numbered 1 to 4.
pub fn product(generators: &[usize]) -> Element {
    Monomial::of(generators.iter().copied()).into()
}

/// The monomials that anticommute with the first weights of the other groups, in the paper's order.
///
/// Each generator of the run F3 … F(2a−2) sets the same condition, so a solution holds all of the
/// run or none. Commuting depends on its length only modulo 2, so generators 5 and 6 stand for it.
pub fn monomials(vector: &str) -> Vec<Element> {
    static FOUND: LazyLock<[Vec<Element>; 3]> = LazyLock::new(|| {
        let others: [[&[usize]; 2]; 3] = [[&[2], &[5]], [&[1], &[5]], [&[1, 2], &[1, 5]]];
        others.map(anticommuting_with)
    });
    let [a, c, b] = &*FOUND;
    match vector.chars().next() {
        Some('a') => a.clone(),
        Some('c') => c.clone(),
        _ => b.clone(),
    }
}

fn anticommuting_with(others: [&[usize]; 2]) -> Vec<Element> {
    let candidates = [false, true].into_iter().cartesian_product((1..=4).powerset().collect_vec());
    let fits = |(has_run, ends): &(bool, Vec<usize>)| {
        let monomial: Monomial =
            Monomial::of(ends.iter().copied().chain([5, 6].into_iter().filter(|_| *has_run)));
        others.iter().all(|other| !monomial.commutes_with(&Monomial::of(other.iter().copied())))
    };
    let ordered = candidates
        .filter(fits)
        .in_order_of(|(has_run, ends)| (*has_run, ends.contains(&4), ends.contains(&3)));
    ordered
        .map(|(has_run, ends)| &product(&ends) * &Element::unknown("B").power(has_run.into()))
        .collect()
}

/// The terms of A_1k for `a_k`, of A_2k for `c_k`, and of Step 2's A′_1k for `b_k`.
pub fn terms(vector: &str) -> Vec<Element> {
    let pairs = coefficients(vector).into_iter().zip(monomials(vector));
    pairs.map(|(name, monomial)| &Element::unknown(&name) * &monomial).collect()
}

pub fn weight(vector: &str) -> Element {
    terms(vector).into_iter().sum()
}

/// What must vanish for the weight to square to −I.
pub fn own_equations(vector: &str) -> Vec<Element> {
    equations_of(&(&weight(vector).power(2) + &Element::constant(1)))
}

/// What must vanish for two weights of different groups, with the paper's number for that list.
pub fn cross_equations(first: &str, second: &str) -> (Vec<Element>, &'static str) {
    let (first, second) = (first.min(second), first.max(second));
    let (x, y) = (weight(first), weight(second));
    let anticommutator = |x: &Element, y: &Element| &(x * y) + &(y * x);
    // Step 2 multiplies every weight by −F1. All of A_1i, A_2j and A′_1k are anti-Hermitian.
    let moved = |weight: &Element| -&(&product(&[1]) * weight);
    let (condition, number) = match (&first[..1], &second[..1]) {
        ("a", "c") => (anticommutator(&x, &y), "(14)"),
        ("b", "c") => (anticommutator(&x, &moved(&y)), "(16)"),
        _ => {
            let moved_adjoint: Element = -&(&x * &product(&[1]));
            (&(&-&y * &moved(&x)) + &(&moved_adjoint * &y), "(17)")
        }
    };
    (equations_of(&condition), number)
}

/// The monomials are independent (Lemma 2), so each coefficient must vanish.
fn equations_of(condition: &Element) -> Vec<Element> {
    condition
        .coefficients()
        .iter()
        .map(|(_, coefficient)| coefficient.normalised())
        .in_order()
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_monomials_for_every_a_are_those_found_by_listing_all_up_to_a_5() {
        for a in 2..=5 {
            for (vector, shift, own) in
                [("a_k", vec![], 1), ("c_k", vec![], 2), ("b_k", vec![1], 1)]
            {
                let others = (1..=2 * a - 2)
                    .filter(|&k| k != own)
                    .map(|k| Monomial::of([&shift[..], &[k]].concat()));
                let listed = (1..=2 * a)
                    .powerset()
                    .map(Monomial::of)
                    .filter(|m| others.clone().all(|other| !m.commutes_with(&other)));
                let derived = monomials(vector).iter().map(|m| m.at(a)).in_order().collect_vec();
                assert_eq!(derived, listed.map(Element::from).in_order().collect_vec());
            }
        }
    }

    #[test]
    fn products_for_every_a_agree_with_products_at_each_a() {
        for (a, (x, y)) in
            (2..=7).cartesian_product([("a_i", "c_j"), ("b_k", "b_k"), ("a_i", "b_k")])
        {
            let (x, y) = (weight(x), weight(y));
            assert_eq!((&x * &y).at(a), &x.at(a) * &y.at(a));
            assert_eq!(x.adjoint().at(a), x.at(a).adjoint());
            assert_eq!((&x * &y).coefficients().len(), (&x * &y).at(a).coefficients().len());
        }
    }
}
