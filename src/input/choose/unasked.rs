//! The design of a file, when the user has selected nothing.

use super::inventory::Inventory;
use super::pool::{Choice, Pool, ask, first_filled, refuse, those};
use crate::input::candidate::Candidate;
use crate::input::cues::variables::{is_channel, is_half_of_pair, is_received};
use crate::input::diagnostic::{Amend, Diagnostic, error};
use crate::input::names::is_in_name;
use itertools::Itertools;

/// The most other values that a note names.
const MAX_RIVALS: usize = 8;

/// A row that conjugates symbols is one time slot of a code.
///
/// `second = [-conj(b) conj(a)];`
fn is_time_slot(one: &Candidate) -> bool {
    one.is_line() && !one.conjugated.is_empty() && !one.is_receiver
}

/// Two lists named by single letters are the halves of one design, even where `B` is `A` itself.
fn as_pair<'c>(contenders: &[&'c Candidate], finals: &[&Candidate]) -> Option<Pool<'c>> {
    let &[first, second] = contenders else { return None };
    let is_half = |list: &Candidate| list.array().is_none() && is_half_of_pair(&list.name);
    let are_halves =
        is_half(first) && is_half(second) && first.members.len() == second.members.len();
    if !are_halves || finals.len() != 2 && !first.equals(second) {
        return None;
    }
    Some(if first.name < second.name { vec![first, second] } else { vec![second, first] })
}

/// A matrix under `if __name__ == "__main__"` gives way to the file's one encoder, unless it is sent.
fn without_demos(finals: Pool) -> Pool {
    let is_shown_only = |one: &Candidate| {
        one.is_demo && one.sending.is_none() && !finals.iter().any(|other| other.feeds(one))
    };
    match those(&finals, |one| !is_shown_only(one))[..] {
        [encoder] if encoder.is_local() => vec![encoder],
        _ => finals,
    }
}

/// Whether nothing is lost if `whole` is taken and `part` is not.
fn is_inside(part: &Candidate, whole: &Candidate) -> bool {
    let is_block = part.feeds(whole) && (!part.is_named() || !whole.is_word());
    let is_listed = || part.matrices().iter().all(|matrix| whole.matrices().contains(matrix));
    is_block || part.equals_up_to_scale(whole) || !part.is_word() && is_listed()
}

impl Inventory<'_> {
    /// All the constant matrices as one list, if they are of one size and none is made of another.
    ///
    /// `P = eye(2); Q = [0 1; -1 0];`
    pub(super) fn loose_weights(&self) -> Option<Candidate> {
        let all = self.those(Candidate::is_final_constant);
        let is_apart = |one: &&Candidate| {
            one.conjugated.is_empty() && !all.iter().any(|other| one.feeds(other))
        };
        let are_weights = all.len() > 1
            && all.iter().all(is_apart)
            && all.iter().map(|one| one.size()).all_equal();
        are_weights.then(|| Candidate::family("", &all))
    }

    /// The lists of weights, but for those that a function makes for the script.
    fn lists(&self) -> Pool<'_> {
        let is_passed_on = |list: &Candidate| {
            list.is_local() && self.has(|later| !later.is_local() && list.feeds(later))
        };
        self.those(|list| list.is_final_list() && !is_passed_on(list))
    }

    /// The only value with symbols, if it is pasted and not named like what is received.
    ///
    /// `[a b c]`, but not `y = [h1*a + h2*b; …]`.
    fn lone_formula(&self) -> Pool<'_> {
        let finals = self.finals(&self.those(|one| one.array().is_some() && !one.is_dormant));
        let [one] = finals[..] else { return Pool::new() };
        let is_whole = one.is_one_statement() || !one.is_named();
        let is_pasted = one.is_written && is_whole && !one.is_drawn && !one.is_local();
        let names_channel =
            || one.span.excerpt(self.text).split(|c| !is_in_name(c)).any(is_channel);
        let is_sent = one.is_word() || !is_received(&one.name) && !names_channel();
        if is_pasted && is_sent { finals } else { Pool::new() }
    }

    /// The values of the likeliest kind that the file has.
    fn contenders<'c>(&'c self, loose: Option<&'c Candidate>) -> Pool<'c> {
        let lists = self.lists();
        let builds_weights =
            |word: &Candidate| word.is_local() && lists.iter().any(|list| word.feeds(list));
        let words = self.those(|one| one.is_word() && !one.is_receiver);
        let live = those(&words, |word| !word.is_dormant && !builds_weights(word));
        first_filled([live, lists, loose.into_iter().collect(), words, self.lone_formula()])
    }

    /// Where a file has time slots and no codeword, only a failure to stack them could be one.
    fn may_stack_slots(&self, failure: &Candidate) -> bool {
        let joins_slots = || self.those(|slot| is_time_slot(slot) && slot.feeds(failure)).len() > 1;
        failure.channels.is_empty() && (failure.is_written || joins_slots())
    }

    pub(super) fn unasked<'c>(
        &'c self,
        loose: Option<&'c Candidate>,
    ) -> Choice<'c, Vec<Candidate>> {
        let contenders = self.contenders(loose);
        let finals = self.finals(&contenders);
        let chosen = as_pair(&contenders, &finals).unwrap_or_else(|| without_demos(finals));
        let has_only_slots =
            chosen.is_empty() && self.has(|one| is_time_slot(one) && !one.is_dormant);
        let failures =
            self.those(|one| one.is_failure() && (!has_only_slots || self.may_stack_slots(one)));
        self.check_failures(&failures, &contenders)?;
        self.check_doubts(&chosen)?;

        let is_like = |first: &Candidate, second: &Candidate| {
            first.size() == second.size() && first.matrices().len() == second.matrices().len()
        };
        match chosen[..] {
            [] => return refuse(self.nothing_found(&failures, has_only_slots), chosen),
            [_] => {}
            [first, second] if first.array().is_none() && is_like(first, second) => {}
            _ => return ask(chosen),
        }
        let notes = self.notes_on_choice(&chosen, contenders);
        let guesses = self.guesses_in_choosing(chosen[0]);
        let mut design = chosen.into_iter().cloned().collect_vec();
        design[0].guesses.extend(guesses);
        design[0].notes.extend(notes);
        Ok(design)
    }

    fn nothing_found(&self, failures: &[&Candidate], has_only_slots: bool) -> Diagnostic {
        if let (Some(failure), false) = (failures.first(), has_only_slots) {
            return failure.report(self.text);
        }
        let advice = if has_only_slots || !self.has(Candidate::is_final_constant) {
            "stack the time slots, as in `X = [slot1; slot2]` (antennas: --time columns)"
        } else {
            "list the weights, number them (A1, A2), or give their names to --select, with commas"
        };
        error("found no matrix with symbols and no list of weights").help(advice)
    }

    /// Names the other values of the design's size, and the codewords in branches not taken.
    fn notes_on_choice<'c>(&'c self, chosen: &[&Candidate], mut rivals: Pool<'c>) -> Vec<String> {
        let design = chosen[0];
        if !design.is_word() {
            rivals.extend(self.those(Candidate::is_final_constant));
        }
        rivals.retain(|rival| rival.size() == design.size() && (design.is_demo || !rival.is_demo));
        rivals.extend(
            self.finals(&self.those(|one| one.is_word() && !one.is_receiver && one.is_dormant)),
        );
        rivals.retain(|rival| !chosen.iter().any(|whole| is_inside(rival, whole)));

        let mut notes = Vec::new();
        if !rivals.is_empty() {
            let labels =
                rivals.iter().take(MAX_RIVALS).map(|rival| rival.label(self.text)).join(", ");
            notes.push(format!(
                "Not taken as the design: {labels}. --select picks by name or line."
            ));
        }
        notes
    }
}
