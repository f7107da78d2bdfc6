//! Runs a program, and runs it again with values for the lengths and counts that it leaves open.

use super::entry::EntryPoint;
use super::literals::value_to_set;
use super::machine::Evaluator;
use super::state::Trial;
use super::value::Value;
use crate::input::candidate::Candidate;
use crate::input::diagnostic::{Cause, Outcome};
use crate::input::guess::{BY_RUNNING, Guess, GuessKind};
use crate::input::limits::MAX_STEPS;
use crate::input::options::{Notation, Options};
use crate::input::parse::parse;
use crate::input::syntax::Statement;
use itertools::Itertools;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The two lengths at which a stream is tried. Both must give the same block.
const STREAM_LENGTHS: [usize; 2] = [48, 96];
/// The sizes that are tried for one block. Only one codeword may come of them.
const SMALL_SIZES: RangeInclusive<usize> = 2..=16;
/// A file that takes more steps than these is not tried as a stream, or at every small size.
const MAX_STEPS_OF_STREAM: usize = MAX_STEPS / 8;
const MAX_STEPS_OF_BLOCK: usize = MAX_STEPS / 256;

/// What evaluating a program gives.
#[derive(Default)]
pub struct Evaluated {
    /// Every value that could be its design.
    pub candidates: Vec<Candidate>,
    /// Its likeliest encoder, for `--run`.
    pub entry_point: Option<EntryPoint>,
    pub steps: usize,
    wants_trial: bool,
}

struct Program<'a> {
    text: &'a str,
    notation: Notation,
    options: &'a Options,
    statements: Vec<Statement>,
    settings: BTreeMap<String, Value>,
}

pub fn evaluate(text: &str, notation: Notation, options: &Options) -> Outcome<Evaluated> {
    let mut settings = BTreeMap::new();
    for (name, value) in &options.set {
        settings.insert(name.clone(), value_to_set(name, value)?);
    }
    let program = Program { text, notation, options, statements: parse(text, notation)?, settings };
    let mut all = program.run(None, &[]);
    let steps = all.steps;
    if steps >= MAX_STEPS_OF_STREAM {
        return Ok(all);
    }
    let mut counts = open_counts(&all.candidates);
    if all.wants_trial && all.candidates.iter().any(may_be_mended) {
        // A count may be missed only once the length is there.
        let later = program.try_as_stream(&mut all, &[]);
        counts = counts.into_iter().chain(later).unique().collect();
    }
    if let Some(entry) = &mut all.entry_point {
        entry.counts = counts.clone();
    }
    if !counts.is_empty() && all.candidates.iter().any(lacks_size) {
        program.try_as_stream(&mut all, &counts);
    }
    if steps < MAX_STEPS_OF_BLOCK && all.candidates.iter().any(lacks_size) {
        program.try_small_sizes(&mut all, &counts);
    }
    Ok(all)
}

fn may_be_mended(one: &Candidate) -> bool {
    one.is_failure() && (one.is_written || one.channels.is_empty() && !one.is_receiver)
}

fn lacks_size(one: &Candidate) -> bool {
    let is_open = |cause: Cause| matches!(cause, Cause::UnknownCount | Cause::UnknownLength);
    may_be_mended(one) && one.fault().is_some_and(|fault| is_open(fault.cause))
}

/// The names for lack of whose whole-number values a statement failed.
fn open_counts(candidates: &[Candidate]) -> Vec<String> {
    let faults = candidates.iter().filter(|one| lacks_size(one)).filter_map(Candidate::fault);
    faults.flat_map(|fault| fault.unknowns.clone()).unique().collect()
}

fn is_same(one: &Candidate, other: &Candidate) -> bool {
    one.is_at(other) && one.equals(other) && one.names() == other.names()
}

/// An antenna or a time slot in which nothing is sent shows that a size is too large.
fn has_idle_line(one: &Candidate) -> bool {
    one.array().is_some_and(|array| {
        (0..2).any(|axis| {
            array.cells.keys().map(|place| place[axis]).unique().count() < array.shape[axis]
        })
    })
}

/// Whether a run gives this codeword, or fails to give any in its place.
fn gives_no_other(run: &Evaluated, block: &Candidate) -> bool {
    match run.candidates.iter().find(|other| other.is_at(block)) {
        Some(other) => other.is_failure() || has_idle_line(other) || is_same(other, block),
        // Something on the way to it failed, or the function refused to go on.
        None => run.candidates.iter().any(Candidate::is_failure),
    }
}

/// Takes a codeword in place of the failure or the vector that its statement gave.
fn take_block(candidates: &mut Vec<Candidate>, block: Candidate) {
    candidates.retain(|old| !(old.is_at(&block) && (old.is_failure() || old.is_line())));
    if !candidates.iter().any(|old| old.is_at(&block)) {
        candidates.push(block);
    }
}

impl Program<'_> {
    /// On a trial, the names in `counts` have its length as their value.
    fn run(&self, trial: Option<Trial>, counts: &[String]) -> Evaluated {
        let mut evaluator = Evaluator::new(self.text, self.notation, self.options);
        evaluator.file.settings = self.settings.clone();
        evaluator.stream.trial = trial;
        for name in counts {
            let length = Evaluator::new("", Notation::Matlab, self.options)
                .count(trial.map_or(0, |own| own.length));
            evaluator.file.settings.insert(name.clone(), length);
        }
        evaluator.run(&self.statements);
        Evaluated {
            entry_point: evaluator
                .findings
                .entry_points
                .iter()
                .max_by_key(|entry| entry.extent)
                .cloned(),
            candidates: evaluator.candidates(),
            steps: evaluator.budget.steps,
            wants_trial: evaluator.stream.wants_trial,
        }
    }

    /// Whether a vector is a row. NumPy's is neither a row nor a column.
    fn turns(&self) -> &'static [bool] {
        if self.notation == Notation::Python { &[true] } else { &[false, true] }
    }

    /// Takes each codeword on which two long trials agree, and gives the counts that they lacked.
    fn try_as_stream(&self, all: &mut Evaluated, counts: &[String]) -> Vec<String> {
        let mut lacking = Vec::new();
        for &is_row in self.turns() {
            let [short, long] =
                STREAM_LENGTHS.map(|length| self.run(Some(Trial { length, is_row }), counts));
            all.steps += short.steps + long.steps;
            lacking.extend(open_counts(&short.candidates));
            for mut block in short.candidates.into_iter().filter(|one| one.array().is_some()) {
                if !long.candidates.iter().any(|other| is_same(other, &block)) {
                    continue;
                }
                if let Some(name) = counts.first() {
                    let message = format!(
                        "`{}` was taken for the length of a stream or batch.",
                        counts.join("`, `")
                    );
                    block.guesses.push(Guess::new(
                        GuessKind::Size,
                        block.span.start,
                        message,
                        format!("--set {name}=VALUE"),
                    ));
                }
                take_block(&mut all.candidates, block);
            }
        }
        lacking
    }

    /// Takes each codeword that a statement gives at some small size, if no other size gives another.
    fn try_small_sizes(&self, all: &mut Evaluated, counts: &[String]) {
        for &is_row in self.turns() {
            let runs = SMALL_SIZES
                .map(|length| (length, self.run(Some(Trial { length, is_row }), counts)))
                .collect_vec();
            all.steps += runs.iter().map(|(_, run)| run.steps).sum::<usize>();
            for (length, run) in &runs {
                for block in
                    run.candidates.iter().filter(|one| one.is_word() && !has_idle_line(one))
                {
                    if runs.iter().all(|(_, other)| gives_no_other(other, block)) {
                        let mut block = block.clone();
                        block.guesses.push(guess_of_size(&block, *length, counts));
                        take_block(&mut all.candidates, block);
                    }
                }
            }
        }
    }
}

fn guess_of_size(block: &Candidate, length: usize, counts: &[String]) -> Guess {
    let (subject, flag) = match counts.first() {
        Some(name) => (format!("`{}`", counts.join("`, `")), format!("--set {name}=VALUE")),
        None => ("The length of the vector of symbols".into(), BY_RUNNING.into()),
    };
    let message = format!(
        "{subject} was taken as {length}: no other value up to {} gives another codeword.",
        SMALL_SIZES.end()
    );
    Guess::new(GuessKind::Size, block.span.start, message, flag)
}
