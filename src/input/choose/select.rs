//! The value that `--select` names.

use super::inventory::Inventory;
use super::likeness::is_form_of;
use super::pool::{Choice, Pool, ask, preferring, refuse, those};
use crate::input::candidate::Candidate;
use crate::input::diagnostic::fault;
use crate::input::names::{stem, without_markup};
use crate::input::span::{Lines, position};

/// What the user gave: the name of a variable or a function, a line, or `LINE:COLUMN`.
struct Handle<'h> {
    text: &'h str,
    /// The name as a paper's is held.
    plain: String,
    line: Option<usize>,
}

impl Handle<'_> {
    fn is(&self, name: &str) -> bool {
        name == self.text || name == self.plain
    }

    /// A name means the last value of its variable. A line means what stands there.
    fn means_last_value(&self, one: &Candidate) -> bool {
        self.line.is_none() && one.is_final && one.is_named()
    }
}

/// A variable that ends as a codeword's vector, or as its real form, was only reused for that.
///
/// `X = [a b; -b' a']; X = X(:);`
fn is_unrolled(last: &Candidate, others: &[&Candidate]) -> bool {
    let is_vector_of = |word: &Candidate| last.is_line() && word.is_word() && word.feeds(last);
    others.iter().any(|word| is_form_of(last, word, true) || is_vector_of(word))
}

impl Inventory<'_> {
    pub(super) fn select(&self, text: &str) -> Choice<'_, &Candidate> {
        let handle = Handle { text, plain: without_markup(text), line: text.parse().ok() };
        let names_family = self.has(|one| one.is_family() && handle.is(&one.name));
        let pool = self.named_by(&handle, names_family);
        if pool.is_empty() {
            let fault = fault!("`--select {text}` names no matrix or list of matrices");
            return refuse(fault, self.those(Candidate::is_final_list));
        }
        let pool = preferring(pool, |one| !one.is_dormant);
        let pool = preferring(pool, |one| !self.is_sample_of_namesake(one));
        let pool = preferring(pool, |one| self.is_scripts_own(one, &handle));
        let (failures, values): (Pool, Pool) = pool.iter().partition(|one| one.is_failure());

        // The failure of the very thing that was asked for is never passed over.
        let has_word = values.iter().any(|one| one.is_word());
        let is_result =
            |one: &Candidate| one.is_final && (!has_word || one.name != text && one.owner == text);
        if let Some(lost) =
            those(&failures, |one| names_family || values.is_empty() || is_result(one)).last()
        {
            return refuse(lost.report(self.text), self.finals(&values));
        }
        if let [last] =
            those(&values, |one| handle.means_last_value(one) && !is_unrolled(one, &values))[..]
        {
            return Ok(last);
        }
        let values =
            those(&values, |one| !has_word || one.is_word() || handle.means_last_value(one));
        self.check_failures(&failures, &values)?;
        match self.finals(&values) {
            finals if finals.len() == 1 => Ok(finals[0]),
            finals => ask(finals),
        }
    }

    /// The values of that name; or else those in that function; or else those at that place.
    fn named_by(&self, handle: &Handle, names_family: bool) -> Pool<'_> {
        let is_lost_member =
            |one: &Candidate| names_family && one.is_failure() && handle.is(stem(&one.name));
        let named = self.those(|one| handle.is(&one.name) || is_lost_member(one));
        if !named.is_empty() {
            return named;
        }
        let inside = self.those(|one| one.owner == handle.text);
        match handle.line {
            _ if !inside.is_empty() => inside,
            Some(line) => self.on_line(line),
            None if handle.text.contains(':') => self
                .those(|one| !one.is_failure() && position(self.text, one.offset()) == handle.text),
            None => Pool::new(),
        }
    }

    /// Those whose last statement stands on the line; or else those that are being filled in there.
    fn on_line(&self, line: usize) -> Pool<'_> {
        let lines = Lines::of(self.text);
        let reaches = |start: usize, one: &Candidate| {
            one.members.is_empty()
                && (lines.at(start)..=lines.at(one.span.end.max(1) - 1)).contains(&line)
        };
        let covering = self.those(|one| reaches(one.span.start, one));
        preferring(covering, |one| !one.is_named() || reaches(one.site, one))
    }

    /// A constant with the name of a codeword is that codeword at sample values.
    ///
    /// `X = encode([1 1i]);` beside `function X = encode(s)`.
    fn is_sample_of_namesake(&self, one: &Candidate) -> bool {
        let is_model =
            |word: &Candidate| word.is_word() && (word.owner != one.owner || word.is_final);
        one.is_final_constant() && self.has(|word| word.name == one.name && is_model(word))
    }

    /// A script's variable comes before a function's of the same name.
    fn is_scripts_own(&self, one: &Candidate, handle: &Handle) -> bool {
        !one.is_local() && self.has(|last| handle.means_last_value(last) && last.is_namesake(one))
    }
}
