//! Which formulas are offered as the design, and which failures among the others matter.

use crate::input::candidate::{Candidate, Shape};
use crate::input::cues::prose_names;
use crate::input::cues::variables::is_channel;
use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::guess::{Guess, GuessKind};
use crate::input::latex::arithmetic::{Arithmetic, Value};
use crate::input::latex::brackets::{depths, enclosed, split_at};
use crate::input::latex::definitions::Definition;
use crate::input::latex::names::{mentions, starts_name};
use itertools::Itertools;

use crate::input::latex::reader::{Paper, Reader, Trace};
use crate::input::latex::roots::Root;
use crate::input::latex::token::Token::{Begin, Break, Char, Command, Dots};
use crate::input::latex::token::{Lexemes, first, has, span_of};
use crate::input::names::{letter, stem};
use crate::input::span::{Span, line_at};

/// A text with more sentences before its last formula is a paper, and not a pasted matrix.
const MAX_PASTED_SENTENCES: usize = 3;

/// How many channels that were passed over are owned up to.
const MAX_CHANNELS: usize = 8;

/// What is offered, before it is put as the rest of the reader wants it.
struct Offer<'a> {
    name: &'a str,
    span: Span,
    value: Outcome<Value>,
    trace: Trace,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A formula that may be the design.
    Design,
    /// A formula that looks like a channel or a receiver's work.
    Receiver,
    /// A matrix inside a formula with no value, as in `y = h […] + w`. It can only be selected.
    Inner,
    /// A matrix of placeholders with dots, which shows the form of any code.
    Template,
}

/// The one place where the LaTeX reader makes a [`Candidate`].
fn found(offer: Offer, arithmetic: &mut Arithmetic) -> Candidate {
    let Offer { name, span, value, trace, role } = offer;
    let mut found = Candidate {
        span,
        uses: trace.uses.into_iter().collect(),
        notes: trace.notes,
        guesses: trace.guesses,
        settings: trace.settings,
        inexact: trace.inexact,
        has_sums: trace.has_sums,
        is_receiver: matches!(role, Role::Receiver | Role::Inner),
        is_written: role != Role::Inner,
        is_final: matches!(role, Role::Design | Role::Receiver),
        ..Candidate::written("LaTeX", name, span.start)
    };
    found.shape = match value.and_then(|value| arithmetic.shape(value, &mut found)) {
        Ok(shape) => shape,
        Err(_) if role == Role::Inner => Shape::Other,
        Err(fault) if role == Role::Template => Shape::Failure(fault.at(span).aside(true)),
        Err(fault) => Shape::Failure(fault.at(span)),
    };
    found
}

/// The matrices of a text, and the formulas that might be its design and have no value.
pub fn candidates(mut reader: Reader) -> Outcome<Vec<Candidate>> {
    let roots = reader.roots()?;
    let with_codeword =
        roots.iter().filter(|root| root.value.as_ref().is_ok_and(Value::is_codeword));
    let survey = Survey {
        paper: reader.paper,
        codewords: with_codeword.map(|root| root.definition).collect(),
    };
    let mut all = Vec::new();
    let offers = roots.into_iter().filter_map(|root| survey.offer(root)).collect_vec();
    let channels = survey.channel_guesses(&offers);
    for mut offer in offers {
        if offer.role == Role::Design && offer.value.is_ok() {
            offer.trace.guesses.extend(channels.iter().cloned());
        }
        let found = found(offer, &mut reader.arithmetic);
        if !(survey.takes_only_matrices() && (found.is_line() || found.is_receiver)) {
            all.push(found);
        }
    }
    if survey.codewords.is_empty() {
        for (matrix, span) in reader.written {
            let trace = Trace::default();
            let offer = Offer { name: "", span, value: Ok(matrix), trace, role: Role::Inner };
            all.push(found(offer, &mut reader.arithmetic));
        }
    }
    Ok(all)
}

/// Finds a matrix that has dots, and otherwise only names that differ, with no sign or conjugate.
///
/// `[c_{11} … c_{1n}; ⋮; c_{T1} … c_{Tn}]` shows the form of any code, and cannot be a design. A
/// matrix with dots and some structure is a code that is not written out, and its failure matters.
fn is_template(mut value: Lexemes, text: &str) -> bool {
    let matrix = loop {
        let Some(inside) = enclosed(value) else { return false };
        if let Begin(_) = first(value) {
            break inside;
        }
        value = inside;
    };
    let is_dots = |cell: &Lexemes| matches!(first(cell), Dots | Char('…' | '⋯' | '⋮' | '⋱'));
    let is_placeholder = |cell: &Lexemes| {
        let mut outside = depths(cell).zip(*cell).filter(|&(depth, _)| depth == 0);
        starts_name(cell)
            && !has(cell, Char('*'))
            && !outside.any(|(_, lexeme)| lexeme.token.is_operator())
    };
    let cells = split_at(matrix, &[Char('&'), Break]).into_iter().filter(|cell| !cell.is_empty());
    let (dots, entries): (Vec<_>, Vec<_>) = cells.partition(is_dots);
    !dots.is_empty()
        && entries.iter().all(is_placeholder)
        && entries.iter().map(|cell| span_of(cell).text(text)).all_unique()
}

/// The text, and those of its formulas that are matrices with symbols.
struct Survey<'a> {
    paper: Paper<'a>,
    codewords: Vec<&'a Definition<'a>>,
}

impl<'a> Survey<'a> {
    /// In a paper, a vector or a channel is never taken unasked.
    fn takes_only_matrices(&self) -> bool {
        let sentences = self.paper.formulas.last().map_or(0, |last| last.place.sentence);
        sentences > MAX_PASTED_SENTENCES && self.paper.options.select.is_empty()
    }

    /// Owns up to each matrix that would have been a rival, had words or its name not made it a
    /// channel.
    fn channel_guesses(&self, offers: &[Offer]) -> Vec<Guess> {
        let is_rival = |offer: &&Offer| match &offer.value {
            Ok(value) => value.is_codeword(),
            Err(fault) => !fault.is_aside,
        };
        let guess = |offer: &Offer| Guess {
            kind: GuessKind::PassedOver,
            offset: offer.span.start,
            message: "This matrix was taken for a channel, and passed over.".into(),
            flag: format!("--select {}", line_at(self.paper.text, offer.span.start)),
        };
        if !self.paper.options.select.is_empty() {
            return Vec::new();
        }
        let channels = offers.iter().filter(|offer| offer.role == Role::Receiver).filter(is_rival);
        channels.take(MAX_CHANNELS).map(guess).collect()
    }

    /// The codewords that a formula names.
    fn codewords_in(&self, definition: &Definition) -> impl Iterator<Item = &'a Definition<'a>> {
        self.codewords.iter().copied().filter(|word| definition.mentions.contains(&word.name))
    }

    fn offer(&self, root: Root<'a>) -> Option<Offer<'a>> {
        let Root { definition, value, mut trace } = root;
        let Definition { name, span, place, .. } = definition;
        if value.is_err() {
            trace.uses.extend(self.codewords_in(definition).map(|word| word.span.start));
        }
        trace.uses.remove(&span.start);
        // What a remark builds does not stand in for its parts unasked.
        if place.wording.is_remark && !definition.has_matrix {
            trace.uses.clear();
        }
        let is_announced = place.wording.announces_channel && !prose_names::is_codeword(name);
        let is_receiver = is_announced || value.is_err() && is_channel(name);
        let role = if value.is_err() && is_template(definition.value, self.paper.text) {
            Role::Template
        } else if is_receiver {
            Role::Receiver
        } else {
            Role::Design
        };
        Some(Offer {
            name,
            span: *span,
            value: self.offered_value(definition, value)?,
            trace,
            role,
        })
    }

    /// The value or the failure of a formula, if it bears on what the design is.
    fn offered_value(
        &self,
        definition: &Definition,
        value: Outcome<Value>,
    ) -> Option<Outcome<Value>> {
        let may_be_weight = self.may_be_weight(definition);
        match value {
            Err(fault) if may_be_weight || self.may_be_design(definition) => Some(Err(fault)),
            // What is received may yet show that two codewords are sent together.
            Err(fault) if self.codewords_in(definition).count() > 1 => Some(Err(fault.aside(true))),
            Err(_) => None,
            Ok(value) if value.is_scalar() => {
                (may_be_weight && !definition.has_matrix).then(|| fail!("a weight needs its size"))
            }
            Ok(_) if self.is_about_a_codeword(definition) => None,
            Ok(value) => Some(Ok(value)),
        }
    }

    /// In a text with no codeword, finds a matrix, or a name like a matrix's: `A_1` beside
    /// `A_2 = […]`.
    fn may_be_weight(&self, definition: &Definition) -> bool {
        let is_kin =
            |other: &Definition| other.has_matrix && stem(&other.name) == stem(&definition.name);
        self.codewords.is_empty()
            && (definition.has_matrix || self.paper.definitions.iter().any(is_kin))
    }

    /// Finds an equation about a codeword, which defines none: `X^H X = …`.
    fn is_about_a_codeword(&self, definition: &Definition) -> bool {
        let left = mentions(definition.head);
        let is_only_codeword =
            matches!(self.codewords[..], [word] if word.place.formula == definition.place.formula);
        let names_codeword = self.codewords.iter().any(|word| left.contains(&word.name));
        definition.name.is_empty() && (left.len() > 1 && !is_only_codeword || names_codeword)
    }

    /// Whether a formula that has no value might be the design: a matrix, or built from its parts.
    fn may_be_design(&self, definition: &Definition) -> bool {
        let value = definition.value;
        let is_matrix = has(value, Char('&')) && has(value, Break) || has(value, Command("diag"));
        let left = mentions(definition.head);
        let is_capital = left.first().is_some_and(|name| name.starts_with(char::is_uppercase));
        let is_built =
            is_capital && (self.builds_on_codeword(definition) || self.makes_weights(definition));
        let is_received = prose_names::is_received(&definition.name) && enclosed(value).is_none();
        (is_matrix || is_built) && !is_received && !self.is_about_a_codeword(definition)
    }

    /// Finds a formula in a codeword, such as `S = U X`, but not a difference such as
    /// `E = X - \hat X`.
    fn builds_on_codeword(&self, definition: &Definition) -> bool {
        let mut names = definition.mentions.iter().chain([&definition.name]);
        !names.any(|name| prose_names::is_error(name))
            && self.codewords_in(definition).next().is_some()
    }

    /// Finds `A_k = I_2 ⊗ F_k`, which makes weights of matrices that would otherwise be taken for
    /// them.
    fn makes_weights(&self, definition: &Definition) -> bool {
        let all = self.paper.definitions;
        let is_block = |name: &String| {
            all.iter().any(|other| other.has_matrix && stem(&other.name) == letter(name))
        };
        self.codewords.is_empty()
            && !definition.letters.is_empty()
            && all.iter().all(|other| stem(&other.name) != letter(&definition.name))
            && definition.mentions.iter().any(is_block)
    }
}
