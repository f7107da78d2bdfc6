//! The evaluator of Python and MATLAB: every value is a constant or is linear in the symbols.
//!
//! What it cannot evaluate becomes a fault in the variables that it may have changed, and so
//! matters only if it feeds a candidate. A file cannot reach the system; a budget bounds the work.

mod array;
mod calls;
mod capture;
mod expression;
mod flow;
mod form;
mod grid;
mod indexing;
mod library;
mod operators;
mod shapes;
mod sources;
mod symbols;
mod variables;

pub use form::{Form, pattern};
pub use grid::Grid;
pub use symbols::{Symbol, Symbols};

use super::*;
use std::mem::{replace, take};
use {array::*, grid::Cell, sources::*, syntax::*, variables::*};

/// The two lengths at which a stream is tried. Both must give the same block.
const STREAM_LENGTHS: [usize; 2] = [48, 96];
/// The longest range, and the largest draw, that is spelled out.
const MAX_LISTED: usize = 1 << 12;
/// Parts of the names of a receiver's functions.
const RECEIVERS: &str = "decod detect demod demap receiv equaliz equalis combin estimat chan awgn";

/// Why a statement is run.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    /// It is in the script, or in a function that is given symbols.
    #[default]
    Own,
    /// It is in a function that the file calls.
    Called,
    /// It is in a branch that the file does not take.
    Dormant,
    /// It stands for the passes of a loop that are not made: only what it changes counts.
    Blind,
}

#[derive(Default)]
struct Evaluator<'a> {
    text: &'a str,
    is_python: bool,
    options: Options,
    /// A guess at what the file leaves open about a stream: its length, and whether it is a row.
    trial: Option<(usize, bool)>,
    wants_trial: bool,
    scopes: Scopes,
    scope: usize,
    /// The states that left a block under an undecided condition, with the way and the condition.
    pending: Vec<(Flow, Scopes, Diagnostic)>,
    /// The memory of each change in place, in order.
    changed: Vec<usize>,
    mode: Mode,
    /// The statement and the expression being evaluated.
    now: Context,
    span: Span,
    /// The functions being run, with the number of undecided conditions open when each began.
    stack: Vec<(Span, usize)>,
    undecided: usize,
    /// The last call of one of the file's functions, and its results.
    outputs: (Span, Vec<Outcome<Value>>),
    /// What MATLAB's `end` stands for, innermost last.
    ends: Vec<usize>,
    sources: Vec<Source>,
    /// The symbols by their parent and key.
    members: BTreeMap<(Option<usize>, String), usize>,
    /// By the offset of the statement, the name, and why it was run.
    records: BTreeMap<(usize, String, Mode), capture::Record>,
    /// The branches and functions that have been tried for candidates.
    tried: BTreeSet<(usize, Mode)>,
    /// The variable that holds each function, by the offset of the function.
    names: BTreeMap<usize, String>,
    /// The offsets at which a channel or noise enters, and at which symbols are added up.
    channels: BTreeSet<usize>,
    sums: BTreeSet<usize>,
    /// Notes: on numbers, each with the offset of its statement, and on `--symbols`.
    notes: BTreeSet<(usize, String)>,
    /// The first function value that was not exact.
    inexact: Option<Span>,
    steps: usize,
    allowance: usize,
    /// Failures and random draws, by which a simulation is told from a loop that builds a design.
    waste: usize,
    is_simulation: bool,
    depth: usize,
}

/// Every value of a program that could be its design.
pub fn candidates(text: &str, is_python: bool, options: &Options) -> Outcome<Vec<Found>> {
    let program = super::parse::parse(text, is_python)?;
    let run = |trial| {
        let (options, scope) = (options.clone(), SCRIPT);
        let mut this = Evaluator { text, is_python, options, trial, scope, ..Default::default() };
        this.run(&program);
        (this.found(), this.wants_trial && this.steps < MAX_STEPS / 8)
    };
    let (mut found, wants_trial) = run(None);
    let is_hopeful = |x: &Found| x.is_written || x.channels.is_empty() && !x.is_receiver;
    let wants_trial = wants_trial && found.iter().any(|x| x.value.is_err() && is_hopeful(x));
    let names = |found: &Found| match &found.value {
        Ok(Shape::Codeword(_, symbols)) => symbols.all.iter().map(|x| x.name.clone()).collect(),
        _ => Vec::new(),
    };
    let is_same = |x: &Found, y: &Found| x.is_at(y) && x.equals(y, false) && names(x) == names(y);
    for is_row in [false, true].into_iter().skip(is_python.into()).filter(|_| wants_trial) {
        let [short, long] = STREAM_LENGTHS.map(|length| run(Some((length, is_row))).0);
        let agrees = |one: &Found| long.iter().any(|x| is_same(x, one));
        for block in short.into_iter().filter(|one| one.grid().is_some() && agrees(one)) {
            found.retain(|old| !old.is_at(&block) || old.value.is_ok() && !old.is_line());
            found.extend(found.iter().all(|old| !old.is_at(&block)).then_some(block));
        }
    }
    Ok(found)
}

impl<'a> Evaluator<'a> {
    fn run(&mut self, program: &[Statement]) {
        // The scope around the script holds MATLAB's functions, which do not see its variables.
        self.scope_at(0);
        self.scope_at(SCRIPT).parent = Some(0);
        let flow = self.block(program);
        self.settle(0, Flow::Return, flow);
        for scope in [SCRIPT, 0] {
            self.scope = scope;
            self.close(&[]);
        }
    }

    /// No statement gets more than half of the steps that are left, so none can starve the rest.
    fn renew_allowance(&mut self) {
        self.allowance = self.steps + (2 * MAX_STEPS).saturating_sub(self.steps) / 2;
    }

    fn spend(&mut self, steps: usize) -> Outcome<()> {
        let is_allowed = steps < MAX_STEPS / 2 && self.steps <= self.allowance;
        self.steps += if is_allowed { steps } else { 0 };
        self.wants_trial |= !is_allowed;
        if is_allowed { Ok(()) } else { Err(past_limit(MAX_STEPS, "steps of arithmetic")) }
    }

    fn written(&self, span: Span) -> &'a str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }
}
