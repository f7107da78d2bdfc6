//! Which values only went into the making of others.

use super::inventory::Inventory;
use super::likeness::{is_form_of, is_transpose_of, is_unitary_turn_of};
use super::pool::{Pool, preferring, those};
use crate::algebra::InOrder;
use crate::input::candidate::{Candidate, Shape};
use crate::input::cues::variables::{is_channel, is_named_after, is_received};

/// Whether both stand in one function, and `result` is a codeword.
fn is_local_beside(local: &Candidate, result: &Candidate) -> bool {
    local.is_local() && local.owner == result.owner && result.is_word()
}

/// A script that gives a variable a new value means the last one. Not so with draws, since a
/// simulation may use one name for several codes.
///
/// `X = [a b; b a]; X = [a b; -b' a'];`
fn is_replaced(old: &Candidate, new: &Candidate) -> bool {
    old.is_namesake(new) && !old.is_local() && !old.is_drawn
}

/// A function's result stands for a variable that it only makes from that result.
///
/// `function X = enc(s), X = …; D = X.'; end`
fn is_made_from_result(local: &Candidate, result: &Candidate) -> bool {
    is_local_beside(local, result) && result.feeds(local)
}

/// A change in one branch leaves the value before it a candidate, for the other branch.
///
/// `X = …; if wide, X(1,1) = 0; end`
fn is_changed_in_branch(old: &Candidate, new: &Candidate) -> bool {
    old.is_namesake(new) && new.is_rival
}

/// In a loop each statement may rest on the other. The one that stands later is then no step.
fn is_later_in_cycle(part: &Candidate, whole: &Candidate) -> bool {
    whole.feeds(part) && part.site > whole.site
}

/// Weights go into larger weights, or into a longer list of them.
///
/// `W = [A, B]` after `A = {…}`, and `W = {A1, A2}` for the family `A1`, `A2`.
fn is_shorter_list(part: &Candidate, whole: &Candidate) -> bool {
    let (own, theirs) = (part.matrices().len(), whole.matrices().len());
    let is_gathered = !part.members.is_empty() && whole.members.is_empty();
    if part.area() == whole.area() {
        own < theirs || own == theirs && is_gathered
    } else {
        part.area() < whole.area()
    }
}

/// The codeword is what the channel multiplies, even if it is finished in that product. A copy
/// leaves the name to the original, and a part or a repetition leaves the choice to the user.
///
/// `Y = [A B] * H` after `A = alamouti(…)`, and `Y = X*P*H`.
fn is_finished_in_product(part: &Candidate, sent: &Candidate) -> bool {
    let ((_, cols), (_, own_cols)) = (sent.size(), part.size());
    let is_repeated =
        cols > own_cols && sent.names() == part.names() && sent.area() >= 4 * part.area();
    part.area() <= sent.area() && !sent.equals_up_to_scale(part) && !is_repeated
}

impl Inventory<'_> {
    /// A codeword that is repeated for a model of several receive antennas is not sent so.
    ///
    /// `Xbig = kron(eye(2), X); y = Xbig*h;`
    fn is_vector_model(&self, model: &Candidate, word: &Candidate) -> bool {
        let ((_, cols), (_, own_cols)) = (model.size(), word.size());
        let is_wider = cols > own_cols && model.names() == word.names();
        let is_named = model.name == word.name || is_named_after(&model.name, &word.name);
        is_wider && is_named && self.has(|later| model.feeds(later) && !later.channels.is_empty())
    }

    /// A constant that is named like a channel is a factor of it, and not of the codeword.
    ///
    /// `H = [1 2; 3 4]; C = H*X;`
    fn has_channel_factor(&self, product: &Candidate, word: &Candidate) -> bool {
        self.has(|factor| {
            is_channel(&factor.name)
                && !factor.is_word()
                && factor.feeds(product)
                && !factor.feeds(word)
        })
    }

    /// Whether what is built from a codeword may be what a receiver gets of it.
    fn may_be_received(&self, built: &Candidate, word: &Candidate) -> bool {
        let meets_channel =
            built.area() == word.area() && !built.channels.is_subset(&word.channels);
        // `Y = X*U` is taken for a precoded codeword, but not so `Y = X'` or a smaller `y = X*g`.
        let is_named_so = is_received(&built.name)
            && (built.area() < word.area() || is_transpose_of(built, word));
        let is_told_by_names = || {
            is_named_so || self.is_vector_model(built, word) || self.has_channel_factor(built, word)
        };
        meets_channel || self.heeds_names && is_told_by_names()
    }

    /// Whether `part` only went into the making of `whole`, or gave way to it.
    fn is_step(&self, part: &Candidate, whole: &Candidate) -> bool {
        let is_outlasted = whole.is_final && !part.is_final;
        if !part.feeds(whole) {
            return is_outlasted
                && !part.is_rival
                && (is_replaced(part, whole) || is_made_from_result(part, whole));
        }
        if is_changed_in_branch(part, whole) || is_later_in_cycle(part, whole) {
            return false;
        }
        if let Shape::List(_) = part.shape {
            return is_shorter_list(part, whole);
        }
        // A matrix inside a formula, and the earlier value of a variable.
        if !part.is_named() || part.is_namesake(whole) && !whole.is_line() {
            return true;
        }
        let has_symbols = part.array().is_some();
        if has_symbols && !whole.is_named() && whole.sending.is_some() {
            return is_finished_in_product(part, whole);
        }
        if has_symbols && self.may_be_received(whole, part) {
            // Then it does not matter which of the two is meant.
            return part.area() == whole.area() && is_unitary_turn_of(whole, part);
        }
        // A function's result stands for its locals, even for larger ones.
        if is_local_beside(part, whole) && part.is_final != whole.is_final {
            return is_outlasted;
        }
        // A value that is only shown, such as `X'`, is no likelier to be the design than `X`.
        if has_symbols && !whole.is_named() && part.owner == whole.owner {
            return part.area() < whole.area();
        }
        part.area() <= whole.area()
    }

    /// Those that are neither a step towards another, nor another's form, nor a copy of it.
    pub(super) fn finals<'c>(&self, all: &[&'c Candidate]) -> Pool<'c> {
        let pool =
            those(all, |one| !all.iter().any(|word| is_form_of(one, word, self.heeds_names)));
        // The passes of a loop may each rest on the others, so that all are steps.
        let ends =
            preferring(pool.clone(), |part| !pool.iter().any(|whole| self.is_step(part, whole)));
        let mut kept = Pool::new();
        for end in ends.into_iter().in_order_of(|one| (!one.is_named(), !one.is_final)) {
            if !kept.iter().any(|earlier| earlier.equals_up_to_scale(end)) {
                kept.push(end);
            }
        }
        kept
    }
}
