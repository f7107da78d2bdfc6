//! The shapes of polynomial that something follows from.

use crate::algebra::{Poly, Powers, Rational, Unknown};
use itertools::Itertools;

pub fn monomial(powers: Powers, coefficient: Rational) -> Poly {
    Poly::from_terms(vec![(powers, coefficient)])
}

/// `powers` divided by `divisor`, if that leaves no remainder.
pub fn without(powers: &[Unknown], divisor: &[Unknown]) -> Option<Powers> {
    let mut wanted = divisor.iter().peekable();
    let rest: Powers = powers.iter().copied().filter(|x| wanted.next_if_eq(&x).is_none()).collect();
    wanted.peek().is_none().then_some(rest)
}

/// `poly / divisor`, if that leaves no remainder.
pub fn exact_quotient(poly: &Poly, divisor: &Poly) -> Option<Poly> {
    without(&poly.terms().first()?.0, &divisor.terms().first()?.0)?;
    let (lead, coefficient) = divisor.terms().last()?;
    let inverse: Rational = coefficient.inverse()?;
    let (mut rest, mut quotient): (Poly, Poly) = (poly.clone(), Poly::default());
    while let Some((top, c)) = rest.terms().last() {
        let term: Poly = monomial(without(top, lead)?, c * &inverse);
        rest = &rest - &(&term * divisor);
        quotient = &quotient + &term;
    }
    Some(quotient)
}

/// The unknowns that divide every term.
pub fn common_factors(poly: &Poly) -> impl Iterator<Item = Unknown> + '_ {
    let first = poly.terms().first().into_iter().flat_map(|term| term.0.iter().copied().dedup());
    first.filter(|x| poly.terms().iter().all(|term| term.0.contains(x)))
}

/// The unknowns that occur once, alone in their term.
pub fn isolated_unknowns(poly: &Poly) -> impl Iterator<Item = Unknown> + '_ {
    let alone = poly.terms().iter().filter(|term| term.0.len() == 1).map(|term| term.0[0]);
    alone.filter(|&x| poly.unknowns().filter(|&y| x == y).count() == 1)
}

/// A multiplier that turns `poly` into a sum of squares with positive weights, and the squares.
pub fn as_squares(poly: &Poly) -> Option<(Poly, Vec<(Rational, Poly)>)> {
    squares_of_terms(poly).or_else(|| Some((Poly::constant(1), completed_squares(poly)?)))
}

/// For terms that are all positive, and have odd exponents on the same unknowns.
fn squares_of_terms(poly: &Poly) -> Option<(Poly, Vec<(Rational, Poly)>)> {
    if !poly.terms().iter().all(|term| term.1.is_positive()) {
        return None;
    }
    let odd_part = |powers: &Powers| -> Powers {
        powers
            .iter()
            .dedup_with_count()
            .filter(|(count, _)| count % 2 == 1)
            .map(|(_, &x)| x)
            .collect()
    };
    let odd: Powers = poly.terms().iter().map(|term| odd_part(&term.0)).all_equal_value().ok()?;
    let square_of = |(powers, weight): &(Powers, Rational)| -> (Rational, Poly) {
        let root: Powers = powers.iter().merge(&odd).step_by(2).copied().collect();
        (weight.clone(), monomial(root, Rational::ONE))
    };
    let squares: Vec<(Rational, Poly)> = poly.terms().iter().map(square_of).collect();
    // A lone product of distinct unknowns would only give itself back.
    (squares[0].1 != *poly).then(|| (monomial(odd, Rational::ONE), squares))
}

/// Takes squares off the leading term for as long as it is one. This finds every semidefinite
/// quadratic, and some sums of higher degree.
fn completed_squares(poly: &Poly) -> Option<Vec<(Rational, Poly)>> {
    let root_of = |powers: &Powers| -> Option<Powers> {
        let pairs =
            powers.chunks(2).map(|pair| (pair.len() == 2 && pair[0] == pair[1]).then_some(pair[0]));
        pairs.collect()
    };
    root_of(&poly.terms().first()?.0)?;
    let mut squares: Vec<(Rational, Poly)> = Vec::new();
    let mut rest: Poly = poly.clone();
    while let Some((top, weight)) = rest.terms().last().cloned() {
        let lead: Powers = root_of(&top)
            .filter(|_| weight.is_positive() && squares.len() < 2 * poly.terms().len())?;
        let half: Rational = (&weight + &weight).inverse()?;
        let partners = rest.terms().iter().rev().skip(1).filter(|term| root_of(&term.0).is_none());
        let partners =
            partners.filter_map(|(powers, c)| Some((without(powers, &lead)?, c * &half)));
        let root: Poly =
            Poly::from_terms(partners.chain([(lead.clone(), Rational::ONE)]).collect());
        rest = &rest - &(&root * &root).scaled(&weight);
        squares.push((weight, root));
    }
    Some(squares)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{polys, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn division_undoes_multiplication(p in polys(3), q in polys(3)) {
            prop_assume!(!p.is_zero() && !q.is_zero());
            prop_assert_eq!(exact_quotient(&(&p * &q), &q), Some(p));
        }

        #[test]
        fn squares_add_up(p in polys(3), q in polys(3)) {
            let sum = &(&p * &p) + &(&q * &q);
            prop_assume!(!sum.is_zero());
            match as_squares(&sum) {
                None => prop_assert!(sum.degree() > 2),
                Some((multiplier, squares)) => {
                    let total = squares.iter().fold(Poly::default(), |t, (w, r)| &t + &(r * r).scaled(w));
                    prop_assert_eq!(total, &multiplier * &sum);
                }
            }
        }
    }
}
