//! Turns what the prose says of names into formulas: "a and b are real" into `a, b \in ℝ`.

use crate::input::cues::prose::joins_names;
use crate::input::cues::prose_claims::{self as cues, Claim};
use crate::input::latex::token::Token::{
    Break, CalledReal, Char, Command, Digits, Edge, End, Letter, Newline, Stop, Word,
};
use crate::input::latex::token::{Lexeme, Token, first};
use crate::input::span::Span;
use std::collections::BTreeMap;

/// The most tokens between names and the word that is said of them.
const MAX_BETWEEN: usize = 12;
/// The most tokens in a list of names.
const MAX_LIST: usize = 128;

/// A "real" that may be said of symbols, and names none.
#[derive(Clone, Copy)]
pub struct RealMention {
    pub span: Span,
    /// Whether it says what they are, as "the entries are real" and "a real design" do. "Four real
    /// symbols" may only count the parts of two complex ones.
    pub is_firm: bool,
}

pub struct Spoken<'a> {
    /// The text, with the formulas that its words stand for.
    pub lexemes: Vec<Lexeme<'a>>,
    pub real_mentions: Vec<RealMention>,
}

pub fn spell_out(lexemes: Vec<Lexeme<'_>>) -> Spoken<'_> {
    let mut insertions = BTreeMap::new();
    let mut real_mentions = Vec::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let Word(word) = lexeme.token else { continue };
        let (before, after) = (&lexemes[..at], &lexemes[at + 1..]);
        let [previous] = words(before.iter().rev());
        let next = words(after.iter());
        let Some(claim) = cues::claim(previous, word, next) else { continue };
        let has_noun = cues::names_symbols(next[0]);
        let subject =
            if word.starts_with(char::is_uppercase) { None } else { subject_end(before, has_noun) };
        let object = || apposition_end(after).filter(|_| has_noun).map(|end| at + 1 + end);
        if let Some(end) = subject.or_else(object) {
            insertions.insert(end, formula_end(claim).map(|token| Lexeme::new(token, lexeme.span)));
        } else if claim == Claim::Real {
            let is_firm = cues::names_a_code(next[0]) || is_said_of_symbols(before);
            real_mentions.push(RealMention { span: lexeme.span, is_firm });
        }
    }
    if insertions.is_empty() {
        return Spoken { lexemes, real_mentions };
    }
    let mut spelled = Vec::with_capacity(lexemes.len() + 2 * insertions.len());
    for (at, lexeme) in lexemes.into_iter().enumerate() {
        spelled.extend(insertions.remove(&at).into_iter().flatten());
        spelled.push(lexeme);
    }
    Spoken { lexemes: spelled, real_mentions }
}

/// What follows the names in the formula for a claim.
fn formula_end(claim: Claim) -> [Token<'static>; 2] {
    match claim {
        Claim::Real => [Command("in"), CalledReal],
        Claim::Complex => [Command("in"), Letter('C')],
        Claim::Zero => [Char('='), Digits("0")],
    }
}

/// The nearest words, past a hyphen but not past mathematics. Those that are missing are empty.
fn words<'s, 'a: 's, const N: usize>(
    lexemes: impl Iterator<Item = &'s Lexeme<'a>>,
) -> [&'a str; N] {
    let tokens = lexemes.take(MAX_BETWEEN).map(|lexeme| lexeme.token);
    let mut words = tokens
        .filter(|token| !matches!(token, Stop | Newline | Char('-')))
        .map_while(|token| if let Word(word) = token { Some(word) } else { None });
    std::array::from_fn(|_| words.next().unwrap_or_default())
}

/// Whether a token may stand between names and what they are.
fn is_between(token: Token) -> bool {
    match token {
        Word(word) => cues::is_copula(word) || cues::is_filler(word),
        _ => matches!(token, Edge | Stop | Newline | Break | Char(',')),
    }
}

/// `before` without the tokens at its end that lead up to a claim, and whether a verb is among
/// them.
fn without_link<'s, 'a>(before: &'s [Lexeme<'a>]) -> (&'s [Lexeme<'a>], bool) {
    let length =
        before.iter().rev().take(MAX_BETWEEN).take_while(|own| is_between(own.token)).count();
    let (rest, link) = before.split_at(before.len() - length);
    (rest, link.iter().any(|own| matches!(own.token, Word(word) if cues::is_copula(word))))
}

/// Finds "the symbols are" before a claim.
fn is_said_of_symbols(before: &[Lexeme]) -> bool {
    let (rest, has_verb) = without_link(before);
    let [subject] = words(rest.iter().rev());
    has_verb && cues::stands_for_symbols(subject)
}

/// Where the names end that a claim is made of, as in "x_k, k = 1, 2, are real" or "with a real".
///
/// Before a noun there must be a verb, since "k real symbols" only counts.
fn subject_end(before: &[Lexeme], has_noun: bool) -> Option<usize> {
    let (mut rest, has_verb) = without_link(before);
    if has_noun && !has_verb {
        return None;
    }
    let mut formula = last_formula(rest);
    if formula.iter().any(|own| own.token.is_relation()) {
        (rest, _) = without_link(&rest[..rest.len() - formula.len()]);
        formula = last_formula(rest);
    }
    let mut earlier = rest.iter().rev().take(MAX_LIST).map(|own| own.token);
    let introduction = earlier.find(|&token| matches!(token, Word(word) if !joins_names(word)));
    let is_object = matches!(introduction, Some(Word(word)) if cues::makes_object(word));
    (is_list(formula) && !is_object).then_some(rest.len())
}

/// The mathematics at the end of `lexemes`, back to the last prose or matrix.
fn last_formula<'s, 'a>(lexemes: &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    let is_inside = |own: &&Lexeme| !matches!(own.token, Edge | Stop | Break | Word(_) | End(_));
    let length = lexemes.iter().rev().take(MAX_LIST).take_while(is_inside).count();
    &lexemes[lexemes.len() - length..]
}

/// Whether mathematics could be a list of names.
fn is_list(formula: &[Lexeme]) -> bool {
    let ends_name =
        formula.last().is_some_and(|own| matches!(own.token, Letter(_) | Digits(_) | Char('}')));
    ends_name && !formula.iter().any(|own| own.token.is_relation())
}

/// Where the names end that follow a claim's noun, as in "real symbols $a$, $b$ and $c$".
fn apposition_end(after: &[Lexeme]) -> Option<usize> {
    let is_noun = |own: &&Lexeme| match own.token {
        Word(word) => cues::names_symbols(word),
        token => token == Stop && own.span.end - own.span.start == "-".len(),
    };
    let mut start = after.iter().take(MAX_BETWEEN).take_while(is_noun).count();
    // A full stop, unlike a hyphen, is followed by no noun.
    if !matches!(after[..start].last()?.token, Word(_)) {
        return None;
    }
    let mut end = None;
    while first(&after[start..]) == Edge && start < MAX_LIST {
        let inside = &after[start + 1..];
        let length = inside.iter().take(MAX_LIST).position(|own| own.token == Edge)?;
        if !is_list(&inside[..length]) {
            break;
        }
        end = Some(start + 1 + length);
        start += length + 2;
        let is_link = |own: &&Lexeme| match own.token {
            Word(word) => joins_names(word),
            token => token == Char(','),
        };
        start += after[start..].iter().take(2).take_while(is_link).count();
    }
    end
}
