//! LaTeX source into tokens, with comments dropped and the file's own macros expanded.

use crate::input::diagnostic::{Outcome, Span, error, past_limit};
use crate::input::limits::{MAX_NESTING, MAX_NODES};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Letter(char),
    /// Several letters in a row; once tidied, only those that are prose.
    Word(&'a str),
    /// A name of several letters, from `\mathrm{…}`.
    Name(&'a str),
    Number(&'a str),
    /// So many `0 &` in a row.
    Zeros(usize),
    /// Without its backslash.
    Command(&'a str),
    Char(char),
    Begin(&'a str),
    End(&'a str),
    Newline,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub span: Span,
}

/// How many lexemes the argument at the head of `lexemes` takes: a group in braces, or one.
pub fn argument_length(lexemes: &[Lexeme]) -> usize {
    let mut open: usize = 0;
    let closes = |lexeme: &Lexeme| {
        open += usize::from(lexeme.token == Token::Char('{'));
        open = open.saturating_sub(usize::from(lexeme.token == Token::Char('}')));
        open == 0
    };
    lexemes.iter().position(closes).map_or(lexemes.len(), |last| last + 1)
}

/// Takes an argument off the head of `rest`, and gives it without its braces.
pub fn take_argument<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    let argument: &[Lexeme];
    (argument, *rest) = rest.split_at(argument_length(rest));
    if argument.len() > 1 { &argument[1..argument.len() - 1] } else { argument }
}

/// Takes `[…]` off the head of `rest`, if it is there.
pub fn take_option<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> Option<&'s [Lexeme<'a>]> {
    rest.first().filter(|first| first.token == Token::Char('['))?;
    let close: usize = rest.iter().take(16).position(|lexeme| lexeme.token == Token::Char(']'))?;
    let option: &[Lexeme] = &rest[1..close];
    *rest = &rest[close + 1..];
    Some(option)
}

pub fn lex(text: &str) -> Outcome<Vec<Lexeme<'_>>> {
    let (mut lexemes, mut at): (Vec<Lexeme>, usize) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let rest: &str = &text[at..];
        let run = |from: usize, test: fn(&u8) -> bool| {
            from + rest.bytes().skip(from).take_while(test).count()
        };
        let starts_cell = || {
            lexemes
                .iter()
                .rev()
                .take(8)
                .map(|lexeme| lexeme.token)
                .find(|&token| token != Token::Newline)
        };
        let (token, length): (Option<Token>, usize) = match rest.as_bytes() {
            [b' ' | b'~', ..] => (None, 1),
            [b'%', ..] => (None, rest.find('\n').unwrap_or(rest.len())),
            [b'\n', ..] => (Some(Token::Newline), 1),
            [b'0', b' ', b'&', b' ', ..]
                if matches!(starts_cell(), Some(Token::Char('&') | Token::Command("\\"))) =>
            {
                let count: usize =
                    rest.as_bytes().chunks(4).take_while(|chunk| chunk == b"0 & ").count();
                (Some(Token::Zeros(count)), 4 * count - 3)
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let whole: usize = run(0, u8::is_ascii_digit);
                let has_point: bool = matches!(rest.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]);
                let length: usize =
                    if has_point { run(whole + 1, u8::is_ascii_digit) } else { whole };
                (Some(Token::Number(&rest[..length])), length)
            }
            [b'.', b'.', ..] => (Some(Token::Command("dots")), run(0, |byte| *byte == b'.')),
            [b'$', b'$', ..] => (Some(Token::Char('$')), 2),
            [b'\\', ..] => command(rest, run(1, u8::is_ascii_alphabetic)),
            _ if run(0, u8::is_ascii_alphabetic) > 1 => {
                let length: usize = run(0, u8::is_ascii_alphabetic);
                (Some(Token::Word(&rest[..length])), length)
            }
            _ if c.is_ascii_alphabetic() || matches!(c, 'Α'..='ω') => {
                (Some(Token::Letter(c)), c.len_utf8())
            }
            _ => (Some(Token::Char(c)), c.len_utf8()),
        };
        lexemes.extend(token.map(|token| Lexeme { token, span: Span::new(at, at + length) }));
        at += length;
        if lexemes.len() > MAX_NODES {
            return Err(past_limit(MAX_NODES, "numbers and names in a file"));
        }
    }
    let mut expanded: Vec<Lexeme> = Vec::new();
    Macros::default().expand(&lexemes, 0, &mut expanded)?;
    Ok(expanded)
}

/// The command that `rest` starts with, whose letters end at `end`.
fn command(rest: &str, end: usize) -> (Option<Token<'_>>, usize) {
    let end: usize =
        if end > 1 { end } else { 1 + rest[1..].chars().next().map_or(0, char::len_utf8) };
    let after: &str = rest[end..].trim_start_matches(' ');
    let close: Option<usize> =
        after.bytes().take(32).position(|byte| byte == b'}').filter(|_| after.starts_with('{'));
    match (&rest[1..end], close) {
        ("begin", Some(close)) => {
            (Some(Token::Begin(&after[1..close])), rest.len() - after.len() + close + 1)
        }
        ("end", Some(close)) => {
            (Some(Token::End(&after[1..close])), rest.len() - after.len() + close + 1)
        }
        (name, _) => (Some(Token::Command(name)), end),
    }
}

/// By name: the number of arguments, and the body.
#[derive(Default)]
struct Macros<'a> {
    known: HashMap<&'a str, (usize, Vec<Lexeme<'a>>)>,
    steps: usize,
}

impl<'a> Macros<'a> {
    fn spend(&mut self, steps: usize, span: Span) -> Outcome<()> {
        self.steps += steps;
        (self.steps <= 2 * MAX_NODES)
            .then_some(())
            .ok_or_else(|| past_limit(2 * MAX_NODES, "steps of macro expansion").at(span))
    }

    fn expand(
        &mut self,
        mut rest: &[Lexeme<'a>],
        depth: usize,
        output: &mut Vec<Lexeme<'a>>,
    ) -> Outcome<()> {
        while let Some((&first, after)) = rest.split_first() {
            rest = after;
            self.spend(1, first.span)?;
            match first.token {
                Token::Command(
                    kind @ ("newcommand"
                    | "renewcommand"
                    | "providecommand"
                    | "def"
                    | "DeclareMathOperator"),
                ) => {
                    self.define(kind, &mut rest);
                }
                Token::Command(name) if let Some((count, body)) = self.known.get(name).cloned() => {
                    if depth >= MAX_NESTING {
                        return Err(past_limit(MAX_NESTING, "levels of nesting").at(first.span));
                    }
                    let arguments: Vec<&[Lexeme]> =
                        (0..count).map(|_| take_argument(&mut rest)).collect();
                    let (mut filled, mut body): (Vec<Lexeme>, _) = (Vec::new(), body.into_iter());
                    while let Some(lexeme) = body.next() {
                        let own: &[Lexeme] = &[Lexeme { span: first.span, ..lexeme }];
                        let argument: Option<&&[Lexeme]> = match lexeme.token {
                            Token::Char('#') => body.next().and_then(|number| {
                                arguments.get(count_in(&[number])?.checked_sub(1)?)
                            }),
                            _ => Some(&own),
                        };
                        let argument: &[Lexeme] = argument.ok_or_else(|| {
                            error(format!("the macro `\\{name}` is not understood")).at(first.span)
                        })?;
                        self.spend(argument.len(), first.span)?;
                        filled.extend(argument);
                    }
                    self.expand(&filled, depth + 1, output)?;
                }
                _ => output.push(first),
            }
        }
        Ok(())
    }

    fn define(&mut self, kind: &str, rest: &mut &[Lexeme<'a>]) {
        let skip = |rest: &mut &[Lexeme], token: Token| {
            *rest = &rest[rest.iter().take_while(|lexeme| lexeme.token == token).count()..];
        };
        skip(rest, Token::Char('*'));
        let [Lexeme { token: Token::Command(name), span }] = *take_argument(rest) else {
            return;
        };
        let mut count: usize = take_option(rest).and_then(count_in).unwrap_or(0);
        while let [Lexeme { token: Token::Char('#'), .. }, _, after @ ..] = rest {
            (count, *rest) = (count + 1, after);
        }
        // With an optional argument the body is left out, so that a use of it is refused.
        let has_default: bool = take_option(rest).is_some();
        skip(rest, Token::Newline);
        let mut body: Vec<Lexeme> = take_argument(rest).to_vec();
        if kind == "DeclareMathOperator" {
            body.insert(0, Lexeme { token: Token::Command("mathrm"), span });
        }
        if !has_default {
            self.known.insert(name, (count.min(9), body));
        }
    }
}

fn count_in(lexemes: &[Lexeme]) -> Option<usize> {
    match lexemes {
        [Lexeme { token: Token::Number(digits), .. }] => digits.parse().ok(),
        _ => None,
    }
}
