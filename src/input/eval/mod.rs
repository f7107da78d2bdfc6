//! The evaluator: every value is a constant or is linear in the symbols.
//!
//! What it cannot evaluate becomes a fault in the variables that it may have changed, and so
//! matters only if it feeds a candidate. A file cannot reach the system; a budget bounds the work.

mod array;
mod calls;
mod capture;
mod expression;
mod flow;
mod form;
mod indexing;
mod library;
mod operators;
mod shapes;
mod sources;
mod value;
mod variables;

pub use {array::*, form::*, sources::*, value::Value};

use super::*;
use std::{array::from_fn, mem::replace, mem::take};
use {calls::*, indexing::NO_ASSIGNMENT, syntax::*, value::*, variables::*};

/// The two lengths at which a stream is tried. Both must give the same block.
const STREAM_LENGTHS: [usize; 2] = [48, 96];
/// The longest range, and the largest draw, that is spelled out.
const MAX_LISTED: usize = 1 << 12;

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
pub struct Evaluator<'a> {
    pub text: &'a str,
    /// The names near the start of the text, alone and with the character after them.
    words: BTreeSet<&'a str>,
    is_python: bool,
    /// Whether it is typed or printed, and so a lone 0 may stand for a block.
    is_typed: bool,
    pub options: Options,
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
    pub span: Span,
    /// The functions being run, with the number of undecided conditions open when each began.
    stack: Vec<(Span, usize)>,
    undecided: usize,
    /// The last call of one of the file's functions, and its results.
    outputs: (Span, Results),
    /// What MATLAB's `end` stands for, innermost last.
    ends: Vec<usize>,
    pub sources: Vec<Source>,
    /// The symbols by their parent and key.
    members: BTreeMap<(Option<usize>, String), usize>,
    /// By the offset of the statement and the name, and then by why it was run.
    records: BTreeMap<(usize, String), BTreeMap<Mode, capture::Record>>,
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
    pub inexact: Option<Span>,
    steps: usize,
    allowance: usize,
    /// Failures, random draws and passes near the step limit, which tell that a loop simulates.
    waste: usize,
    is_simulation: bool,
    depth: usize,
}

/// The number that a typed expression stands for.
pub fn number_in(text: &str) -> Outcome<Number> {
    let value = |text: &str, notation| match &parse::parse(text, notation)?[..] {
        [(Action::Show(x), _)] => Evaluator::new(text, notation, &Options::default()).evaluate(x),
        _ => fail!("this is not one expression"),
    };
    // A star is always a product here.
    let typed = |_| value(&format!("({})", text.replace("**", "^").replace('*', "·")), Plain);
    let value = value(&format!("({text})"), Matlab).or_else(typed)?;
    let fault = "an entry must be a number, such as \"1/2+1/2*j\"";
    value.as_array().and_then(Array::as_constant).ok_or_else(|| error(fault))
}

/// Every value of a program that could be its design.
pub fn candidates(text: &str, notation: Notation, options: &Options) -> Outcome<Vec<Found>> {
    let program = parse::parse(text, notation)?;
    let run = |trial| {
        let mut this = Evaluator { trial, ..Evaluator::new(text, notation, options) };
        let flow = this.block(&program);
        this.settle(0, Flow::Return, flow);
        [SCRIPT, 0].into_iter().for_each(|id| this.close(id, &[]));
        (this.found(notation.name()), this.wants_trial && this.steps < MAX_STEPS / 8)
    };
    let (mut found, wants_trial) = run(None);
    let is_hopeful = |x: &Found| x.is_written || x.channels.is_empty() && !x.is_receiver;
    let wants_trial = wants_trial && found.iter().any(|x| x.is_failure() && is_hopeful(x));
    let is_same = |x: &Found, y: &Found| x.is_at(y) && x.equals(y, false) && x.names() == y.names();
    let first = usize::from(notation == Python);
    for &is_row in [false, true][first..].iter().filter(|_| wants_trial) {
        let [short, long] = STREAM_LENGTHS.map(|length| run(Some((length, is_row))).0);
        let agrees = |one: &Found| long.iter().any(|x| is_same(x, one));
        for block in short.into_iter().filter(|one| one.array().is_some() && agrees(one)) {
            found.retain(|old| !old.is_at(&block) || !old.is_failure() && !old.is_line());
            found.extend(found.iter().all(|old| !old.is_at(&block)).then_some(block));
        }
    }
    Ok(found)
}

impl<'a> Evaluator<'a> {
    pub fn new(text: &'a str, notation: Notation, options: &Options) -> Self {
        let words = text[..text.floor_char_boundary(1 << 16)].split_inclusive(|c| !is_in_name(c));
        let words = words.flat_map(|x| [x, x.trim_end_matches(|c| !is_in_name(c))]).collect();
        let (is_python, is_typed) = (notation == Python, notation == Plain || notation == Latex);
        let mut this = Self { text, words, is_python, is_typed, ..Self::default() };
        (this.options, this.scope, this.allowance) = (options.clone(), SCRIPT, MAX_STEPS);
        // The scope around the script holds MATLAB's functions, which do not see its variables.
        this.scope_at(0);
        this.scope_at(SCRIPT).parent = Some(0);
        this
    }

    /// A statement gets half of the steps that are left, and enough for what it writes out.
    fn renew_allowance(&mut self, statement: Span) {
        let share = (2 * MAX_STEPS).saturating_sub(self.steps) / 2;
        let least = 256 * (statement.end - statement.start).min(1024);
        self.allowance = (self.steps + share.max(least)).min(3 * MAX_STEPS);
    }

    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        let is_allowed = steps < MAX_STEPS / 2 && self.steps + steps <= self.allowance;
        self.steps += if is_allowed { steps } else { 0 };
        self.wants_trial |= !is_allowed;
        if is_allowed { Ok(()) } else { Err(past_limit(MAX_STEPS, "steps of arithmetic")) }
    }

    fn written(&self, span: Span) -> &'a str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub fn is_forced(&self, name: &str) -> bool {
        self.options.symbols.iter().any(|x| x == name || x.replace(['_', '{', '}'], "") == name)
    }
}
