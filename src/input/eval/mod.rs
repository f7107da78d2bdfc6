//! The evaluator: every value is a constant or is linear in the symbols.
//!
//! What it cannot evaluate becomes a fault in the variables that it may have changed, and so
//! matters only if it feeds a candidate. A file cannot reach the system; a budget bounds the work.
//!
//! `machine` holds the state, whose parts are in `state`. Each other file gives it one skill.

mod builtin;
mod machine;
mod state;
mod value;

// Statements.
mod aliasing;
mod assignment;
mod branches;
mod commands;
mod loops;
mod statements;

// Expressions.
mod calls;
mod chains;
mod expression;
mod functions;
mod indexing;
mod names;
mod writing;

// Operations on values.
mod arithmetic;
mod constructors;
mod conversions;
mod declarations;
mod joining;
mod library;
mod listing;
mod operators;

// Where symbols come from.
mod draws;
mod modulators;
mod shapeless;

// From values to candidates.
mod capture;
mod codeword;
mod records;
mod streams;

pub use builtin::{Builtin, LibraryName, Make, Namespace, Rearrange};
pub use machine::Evaluator;
pub use state::Key;

use crate::input::candidate::Candidate;
use crate::input::diagnostic::{Outcome, error, fail};
use crate::input::limits::MAX_STEPS;
use crate::input::linear::Array;
use crate::input::number::Number;
use crate::input::options::{Notation, Options};
use crate::input::parse::parse;
use crate::input::syntax::{Action, Statement};
use state::Trial;
use value::Value;

/// The two lengths at which a stream is tried. Both must give the same block.
const STREAM_LENGTHS: [usize; 2] = [48, 96];
/// A file that takes more steps than this is not run again.
const MAX_REPEATED_STEPS: usize = MAX_STEPS / 8;

fn value_of(text: &str, notation: Notation) -> Outcome<Value> {
    match &parse(text, notation)?[..] {
        [Statement { action: Action::Show(expr), .. }] => {
            Evaluator::new(text, notation, &Options::default()).evaluate(expr)
        }
        _ => fail!("this is not one expression"),
    }
}

/// The number that a typed expression stands for. A star is always a product here.
pub fn number_in(text: &str) -> Outcome<Number> {
    let value = value_of(&format!("({text})"), Notation::Matlab).or_else(|_| {
        let typed = text.replace("**", "^").replace('*', "·");
        value_of(&format!("({typed})"), Notation::Plain)
    })?;
    let number = value.as_array().and_then(Array::as_constant);
    number.ok_or_else(|| error("an entry must be a number, such as \"1/2+1/2*j\""))
}

/// Every value of a program that could be its design.
pub fn candidates(text: &str, notation: Notation, options: &Options) -> Outcome<Vec<Candidate>> {
    let program = parse(text, notation)?;
    let run = |trial: Option<Trial>| {
        let mut evaluator = Evaluator::new(text, notation, options);
        evaluator.stream.trial = trial;
        evaluator.run(&program);
        (evaluator.candidates(), evaluator)
    };
    let (mut found, evaluator) = run(None);
    if evaluator.stream.wants_trial
        && evaluator.budget.steps < MAX_REPEATED_STEPS
        && found.iter().any(may_be_mended_by_trial)
    {
        // A NumPy vector is neither a row nor a column.
        let turns: &[bool] = if notation == Notation::Python { &[true] } else { &[false, true] };
        for &is_row in turns {
            let [(short, _), (long, _)] =
                STREAM_LENGTHS.map(|length| run(Some(Trial { length, is_row })));
            add_agreed_blocks(&mut found, short, &long);
        }
    }
    Ok(found)
}

fn may_be_mended_by_trial(one: &Candidate) -> bool {
    one.is_failure() && (one.is_written || one.channels.is_empty() && !one.is_receiver)
}

/// Takes each codeword on which both trials agree, in place of a failure or a vector.
fn add_agreed_blocks(found: &mut Vec<Candidate>, short: Vec<Candidate>, long: &[Candidate]) {
    for block in short.into_iter().filter(|one| one.array().is_some()) {
        let is_same = |other: &Candidate| {
            other.is_at(&block) && other.equals(&block) && other.names() == block.names()
        };
        if !long.iter().any(is_same) {
            continue;
        }
        found.retain(|old| !(old.is_at(&block) && (old.is_failure() || old.is_line())));
        if !found.iter().any(|old| old.is_at(&block)) {
            found.push(block);
        }
    }
}
