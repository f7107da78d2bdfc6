//! Refuses a choice that may be only a part of the code, or a sample of it.

use super::inventory::Inventory;
use super::pool::{Choice, ask, refuse, those};
use crate::algebra::Scalar;
use crate::input::candidate::{Candidate, Shape};
use crate::input::diagnostic::{Amend, error};
use crate::input::number::Number;
use itertools::Itertools;

/// The most matrices of a list that are compared in pairs.
const MAX_COMPARED: usize = 256;

/// A codebook holds opposite matrices, and a list of weights does not.
fn is_codebook(list: &Candidate) -> bool {
    let mut pairs = list.matrices().into_iter().take(MAX_COMPARED).array_combinations();
    pairs.any(|[first, second]| *first == second.map(Number::negated))
}

/// A list that is filled by conjugating samples holds codewords, and no weights.
///
/// `book(:,:,n) = [pts(p) pts(q); -conj(pts(q)) conj(pts(p))];`
fn check_not_codebook(list: &Candidate) -> Choice<'_, ()> {
    let is_too_long = list.matrices().len() > 2 * list.area();
    if list.conjugated.is_empty()
        || !matches!(list.shape, Shape::List(_))
        || !is_too_long && !is_codebook(list)
    {
        return Ok(());
    }
    let fault =
        error("this is a list of codewords for sample values, and not of weights").at(list.span);
    refuse(fault, Vec::new())
}

impl Inventory<'_> {
    pub(super) fn check_doubts<'c>(&'c self, chosen: &[&'c Candidate]) -> Choice<'c, ()> {
        self.check_samples(chosen)?;
        let [one] = *chosen else {
            return chosen.iter().try_for_each(|one| self.check_layers(one));
        };
        check_not_codebook(one)?;
        self.check_outer_receiver(one)?;
        self.check_layers(one)
    }

    /// A constant matrix may be the code at sample values, and the choice only its helper.
    ///
    /// `A = alamouti(1, 1j); B = alamouti(-1, 1); X = [A B; B A];`
    fn check_samples<'c>(&'c self, chosen: &[&'c Candidate]) -> Choice<'c, ()> {
        for constant in self.those(|one| matches!(one.shape, Shape::Constant(_))) {
            let is_helper = |one: &&Candidate| {
                one.is_word() && one.feeds(constant) && one.area() < constant.area()
            };
            let has_samples = !constant.conjugated.is_empty();
            let is_in_codebook =
                || constant.is_final && has_samples && chosen.iter().all(|list| is_codebook(list));
            if chosen.iter().any(is_helper) || is_in_codebook() {
                let names =
                    if has_samples { constant.conjugated.join(",") } else { "NAMES".into() };
                let fault = error("this matrix is made from sample values, and has no symbols")
                    .at(constant.span)
                    .help(format!("name the symbols: `--symbols {names}`"));
                return refuse(fault, chosen.into());
            }
        }
        Ok(())
    }

    /// A larger matrix that is built from the choice may only be named like a receiver.
    ///
    /// `function y = qostbc_awgn(s), X = [alam(…) alam(…); …];`
    fn check_outer_receiver<'c>(&'c self, one: &'c Candidate) -> Choice<'c, ()> {
        let is_outer =
            |outer: &Candidate| outer.is_word() && outer.is_receiver && outer.area() > one.area();
        match self.those(|outer| is_outer(outer) && one.feeds(outer)).last() {
            Some(outer) => ask(vec![one, outer]),
            None => Ok(()),
        }
    }

    /// Two copies of a code in other symbols, which meet before anything fails, are its layers.
    ///
    /// `R = H1*A + H2*B;`
    fn check_layers<'c>(&'c self, one: &'c Candidate) -> Choice<'c, ()> {
        let is_copy =
            |twin: &Candidate| twin.is_word() && !twin.is_receiver && twin.equals_up_to_scale(one);
        let is_apart = |twin: &Candidate| {
            !one.feeds(twin) && !twin.feeds(one) && twin.names().is_disjoint(&one.names())
        };
        for twin in self.those(|twin| is_copy(twin) && is_apart(twin)) {
            let failures =
                self.those(|later| later.is_failure() && (one.feeds(later) || twin.feeds(later)));
            let meetings = those(&failures, |later| one.feeds(later) && twin.feeds(later));
            let is_first = |sum: &&Candidate| !failures.iter().any(|earlier| earlier.feeds(sum));
            if let Some(sum) = meetings.into_iter().find(is_first) {
                let fault = error("this may send two layers")
                    .at(sum.span)
                    .help("name their sum: `X = A + T*B`");
                return refuse(fault, vec![one, twin]);
            }
        }
        Ok(())
    }
}
