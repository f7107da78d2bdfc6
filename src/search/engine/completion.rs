//! Rounds of Buchberger's algorithm, for systems in which no equation factors.

use super::known::{Known, Why};
use super::shapes::{monomial, without};
use super::system::{System, is_manageable};
use crate::algebra::{InOrder, Poly, Powers, Rational};
use itertools::{EitherOrBoth, Itertools};
use std::rc::Rc;

/// The degree at which two leading terms may be cancelled against each other.
const MAX_PAIR_DEGREE: usize = 4;
const MAX_NEW_EQUATIONS: usize = 40;

type Terms = Vec<(Poly, Rc<Known>)>;

fn lead(known: &Known) -> &(Powers, Rational) {
    known.poly().terms().last().expect("a kept equation is not zero")
}

/// The multiplier that gives `known` the leading term `coefficient · powers`, if there is one.
fn multiplier(known: &Known, powers: &Powers, coefficient: &Rational) -> Option<Poly> {
    let (top, c) = lead(known);
    Some(monomial(without(powers, top)?, coefficient * &c.inverse()?))
}

/// Adds multiples of `basis` to the combination until no term of its value can be lowered.
fn lowered(mut terms: Terms, basis: &[Rc<Known>]) -> Option<(Poly, Terms)> {
    let mut value: Poly = Poly::sum_of_products(terms.iter().map(|(m, known)| (m, known.poly())));
    let mut final_terms: usize = 0;
    while let Some((powers, c)) = value.terms().iter().rev().nth(final_terms) {
        let step = basis.iter().find_map(|known| Some((multiplier(known, powers, &-c)?, known)));
        let Some((factor, known)) = step else {
            final_terms += 1;
            continue;
        };
        value = Some(&value + &(&factor * known.poly())).filter(is_manageable)?;
        match terms.iter_mut().find(|term| term.1.serial == known.serial) {
            Some(term) => term.0 = &term.0 + &factor,
            None => terms.push((factor, known.clone())),
        }
    }
    terms.retain(|term| !term.0.is_zero());
    terms.iter().all(|term| is_manageable(&term.0)).then_some((value, terms))
}

impl System {
    /// Lowers each equation by those with smaller leading terms. True if any was changed.
    pub fn interreduce(&mut self) -> bool {
        self.equations.sort_by_cached_key(|known| {
            (known.poly().degree(), lead(known).0.clone(), known.poly().terms().len())
        });
        let mut changed: bool = false;
        for known in std::mem::take(&mut self.equations) {
            match lowered(vec![(Poly::constant(1), known.clone())], &self.equations) {
                Some((value, _)) if value.is_zero() => {}
                Some((value, terms)) if terms.len() > 1 => {
                    self.equations.push(Known::new(value, true, Why::Combine(terms)));
                    changed = true;
                }
                _ => self.equations.push(known),
            }
        }
        changed
    }

    /// Adds what is left when two leading terms cancel, lowest degrees first. True if any is new.
    pub fn cancel_leading_terms(&mut self) -> bool {
        let count: usize = self.equations.len();
        let common_multiple = |i: usize, k: usize| -> Option<Powers> {
            let (x, y) = (&lead(&self.equations[i]).0, &lead(&self.equations[k]).0);
            let both: Powers =
                x.iter().merge_join_by(y, Ord::cmp).map(EitherOrBoth::into_left).copied().collect();
            (both.len() < x.len() + y.len() && both.len() <= MAX_PAIR_DEGREE).then_some(both)
        };
        let pairs = (0..count).flat_map(|k| (0..k).map(move |i| (i, k)));
        let pairs = pairs
            .filter_map(|(i, k)| Some((common_multiple(i, k)?, i, k)))
            .in_order_of(|pair| pair.0.len());
        for (powers, i, k) in pairs {
            let raised = |index: usize, sign: i64| -> Option<(Poly, Rc<Known>)> {
                Some((
                    multiplier(&self.equations[index], &powers, &sign.into())?,
                    self.equations[index].clone(),
                ))
            };
            let difference: Terms = raised(i, 1).into_iter().chain(raised(k, -1)).collect();
            if let Some((value, terms)) =
                lowered(difference, &self.equations).filter(|result| !result.0.is_zero())
            {
                let is_linear: bool = value.degree() <= 1;
                self.equations.push(Known::new(value, true, Why::Combine(terms)));
                if is_linear || self.equations.len() >= count + MAX_NEW_EQUATIONS {
                    break;
                }
            }
        }
        self.equations.len() > count
    }
}
