//! The state that is shared while formulas are worked out.
//!
//! A formula is evaluated as it is parsed, and a name in it is worked out by parsing its
//! definition. So [`Reader`] is one recursive machine, whose methods lie in one file for each job.

use crate::input::cues::prose_claims::Bar;
use crate::input::diagnostic::{Amend, Outcome, ensure, fault};
use crate::input::guess::{Guess, GuessKind};
use crate::input::latex::arithmetic::{Arithmetic, Value, trivial_sum};
use crate::input::latex::definitions::Definition;
use crate::input::latex::formulas::Formula;
use crate::input::latex::names::Indices;
use crate::input::latex::operations::{Function, Operator};
use crate::input::latex::settings::Setting;
use crate::input::latex::spoken::RealMention;
use crate::input::latex::tables::Table;
use crate::input::latex::token::{Lexemes, Token, first, take};
use crate::input::names::{letter, stem, without_markup};
use crate::input::options::Options;
use crate::input::span::Span;
use std::collections::{BTreeSet, HashMap};

/// The text, and what it says.
#[derive(Clone, Copy)]
pub struct Paper<'a> {
    pub text: &'a str,
    pub options: &'a Options,
    pub settings: &'a [Setting<'a>],
    pub formulas: &'a [Formula<'a>],
    pub definitions: &'a [Definition<'a>],
    pub tables: &'a [Table],
    pub real_mentions: &'a [RealMention],
    pub bar: Bar,
}

impl Paper<'_> {
    /// Whether some definition of `name` passes the test.
    pub fn defines(&self, name: &str, test: impl Fn(&Definition) -> bool) -> bool {
        self.definitions.iter().any(|definition| definition.name == name && test(definition))
    }

    /// Whether `--symbols` names it, its stem or its letter.
    pub fn is_forced(&self, name: &str) -> bool {
        let forms = [name, stem(name), letter(name)];
        let names_it =
            |given: &str| forms.contains(&given) || forms.contains(&&*without_markup(given));
        self.options.symbols.iter().any(|given| names_it(given))
    }
}

/// The place in the formula that is being parsed.
#[derive(Clone, Copy, Default)]
pub struct Cursor<'a> {
    pub rest: Lexemes<'a>,
    /// The span of the last lexeme taken.
    pub last: Span,
}

impl<'a> Cursor<'a> {
    pub fn next(&self) -> Token<'a> {
        first(self.rest)
    }

    /// The span of the next lexeme, or else of the last.
    pub fn here(&self) -> Span {
        self.rest.first().map_or(self.last, |lexeme| lexeme.span)
    }

    /// From `start` to the last lexeme taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.last)
    }

    /// Moves past what `take` takes off the rest.
    pub fn take<T>(&mut self, take: impl FnOnce(&mut Lexemes<'a>) -> T) -> T {
        let before = self.rest;
        let taken = take(&mut self.rest);
        if let Some(last) = before[..before.len() - self.rest.len()].last() {
            self.last = last.span;
        }
        taken
    }

    /// Moves past `count` lexemes, if there are so many.
    pub fn skip(&mut self, count: usize) {
        self.take(|rest| rest.split_off(..count));
    }

    /// Moves past `token`, if it comes next.
    pub fn eat(&mut self, token: Token) -> bool {
        self.take(|rest| take(rest, token))
    }
}

/// A definition that is being worked out.
pub struct Open<'a> {
    pub definition: &'a Definition<'a>,
    /// The name that it is to give a value: `z3` for `z_k = …`.
    pub name: String,
}

pub struct Parameter {
    pub name: String,
    pub value: Value,
}

/// What names mean at the cursor. Each list has the innermost last.
#[derive(Default)]
pub struct Scope<'a> {
    pub open: Vec<Open<'a>>,
    pub parameters: Vec<Parameter>,
    pub indices: Indices,
    /// Whether a number that the text gives a name is put for it, wherever the name stands.
    pub takes_numbers: bool,
}

impl<'a> Scope<'a> {
    /// The definitions that are being worked out, from the outermost on.
    pub fn users(&self) -> impl DoubleEndedIterator<Item = &'a Definition<'a>> {
        self.open.iter().map(|open| open.definition)
    }

    pub fn is_defining(&self, name: &str) -> bool {
        self.open.iter().any(|open| open.name == name)
    }

    /// Whether a name stands in one of the definitions that are being worked out.
    pub fn mentions(&self, name: &String) -> bool {
        self.users().any(|user| user.mentions.contains(name))
    }
}

/// What a value rests on.
#[derive(Clone, Default)]
pub struct Trace {
    /// The names that were worked out, each with the number of the formula in which it stood.
    pub known: HashMap<(usize, String), Value>,
    /// Where the definitions start that were applied.
    pub uses: BTreeSet<usize>,
    /// Whether one of them is like `Z = x + jy`.
    pub has_sums: bool,
    /// The letters that stood for √−1 in a matrix.
    pub units: BTreeSet<String>,
    /// Where a bar was taken for a conjugate.
    pub bar: Option<Span>,
    /// Whether a barred name had a definition of its own.
    pub has_own_bar: bool,
    /// The first value that is not exact, to tell the user why the answer is numerical.
    pub inexact: Option<Span>,
    pub notes: Vec<String>,
    pub guesses: Vec<Guess>,
    /// The names given to `--set` that it rests on, as they were typed.
    pub settings: BTreeSet<String>,
}

impl Trace {
    /// Owns up to a guess about what stands at `span`, once.
    pub fn guess(&mut self, kind: GuessKind, span: Span, message: String, flag: String) {
        let is_known =
            |own: &Guess| own.kind == kind && own.offset == span.start && own.flag == flag;
        if !self.guesses.iter().any(is_known) {
            self.guesses.push(Guess { kind, offset: span.start, message, flag });
        }
    }

    /// A copy to go back to. It leaves out `known`, which is large and can be worked out again.
    pub fn checkpoint(&mut self) -> Self {
        let known = std::mem::take(&mut self.known);
        let copy = self.clone();
        self.known = known;
        copy
    }
}

pub struct Reader<'a> {
    pub paper: Paper<'a>,
    pub arithmetic: Arithmetic<'a>,
    pub cursor: Cursor<'a>,
    /// How deep the parser is in brackets and definitions.
    pub depth: usize,
    pub scope: Scope<'a>,
    pub trace: Trace,
    /// The first few matrices with symbols that were met.
    pub written: Vec<(Value, Span)>,
}

impl<'a> Reader<'a> {
    pub fn new(paper: Paper<'a>) -> Self {
        Self {
            paper,
            arithmetic: Arithmetic::new(paper.text, paper.options),
            cursor: Cursor::default(),
            depth: 0,
            scope: Scope::default(),
            trace: Trace::default(),
            written: Vec::new(),
        }
    }

    /// The result of an operation that is written from `start` to the cursor.
    pub fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
        start: Span,
    ) -> Outcome<Value> {
        if operator == Operator::Plus
            && let Some(sum) = trivial_sum(left, right)?
        {
            return Ok(sum);
        }
        let value = self.arithmetic.operate(operator, left, right);
        self.placed(value, start)
    }

    /// The value of a function that is written from `start` to the cursor.
    pub fn apply(&mut self, function: Function, argument: &Value, start: Span) -> Outcome<Value> {
        ensure!(
            argument.is_scalar() || function.takes_matrices(),
            fault!("`{}` of a matrix is not evaluated", function.name())
                .at(self.cursor.since(start))
        );
        let value = self.arithmetic.apply(function, argument);
        self.placed(value, start)
    }

    /// Gives a fault its place, and remembers the place of the first value that is not exact.
    fn placed(&mut self, value: Outcome<Value>, start: Span) -> Outcome<Value> {
        let span = self.cursor.since(start);
        if self.arithmetic.take_inexact() {
            self.trace.inexact.get_or_insert(span);
        }
        value.at(span)
    }
}
