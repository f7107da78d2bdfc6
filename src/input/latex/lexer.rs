//! LaTeX source into tokens, without its comments and with its own macros expanded.

use crate::input::cues::prose::{FOR_EXAMPLE, is_example_title};
use crate::input::diagnostic::Outcome;
use crate::input::latex::headings::heading_at;
use crate::input::latex::macros::expand;
use crate::input::latex::token::Token::{
    Begin, Break, Char, Command, Digits, Dots, End, Letter, Newline, Stop, Word, Zeros,
};
use crate::input::latex::token::{Division, Lexeme, Token};
use crate::input::limits::{MAX_NODES, within};
use crate::input::span::Span;

/// Environments whose bodies are neither prose nor mathematics.
const UNREAD: [&str; 5] = ["verbatim", "lstlisting", "minted", "comment", "tikzpicture"];
/// How far after `\begin` or `\end` the name of the environment may end.
const MAX_ENVIRONMENT_NAME: usize = 32;
const ZERO_ENTRY: &[u8] = b"0 & ";

/// So many bytes of the source, and the token that they make, if any.
struct Scanned<'a> {
    token: Option<Token<'a>>,
    length: usize,
}

fn token(token: Token<'_>, length: usize) -> Scanned<'_> {
    Scanned { token: Some(token), length }
}

fn skip(length: usize) -> Scanned<'static> {
    Scanned { token: None, length }
}

pub fn lex(text: &str) -> Outcome<Vec<Lexeme<'_>>> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut offset = 0;
    while let Some(next) = text[offset..].chars().next() {
        let previous = lexemes.last().map_or(Newline, |lexeme| lexeme.token);
        let Scanned { token, length } = scan(next, &text[offset..], previous);
        if let Some(token) = token {
            lexemes.push(Lexeme::new(token, Span::new(offset, offset + length)));
        }
        within(lexemes.len(), MAX_NODES, "numbers and names in a file")?;
        offset += length;
    }
    expand(&lexemes)
}

/// What `rest`, whose first character is `next`, starts with.
fn scan<'a>(next: char, rest: &'a str, previous: Token) -> Scanned<'a> {
    let starts_line = previous == Newline;
    match rest.as_bytes() {
        [b' ', ..] => skip(1),
        [b'~', ..] => token(Command(" "), 1),
        [b'%', ..] if starts_line => skip(past(rest, "\n")),
        [b'%', ..] => token(Newline, past(rest, "\n")),
        [b'\n', ..] => token(Newline, 1),
        bytes if bytes.starts_with(ZERO_ENTRY) && previous == Char('&') => zeros(bytes),
        _ if !digits(rest).is_empty() => token(Digits(digits(rest)), digits(rest).len()),
        [b'.', b'.', ..] => token(Dots, rest.len() - rest.trim_start_matches('.').len()),
        [b'e' | b'E', b'.', b'g', b'.', ..] => token(Word(FOR_EXAMPLE), 4),
        [b'$', b'$', ..] => token(Command("$$"), 2),
        // Markdown's escapes.
        [b'\\', b'_' | b'*', ..] | [b'\\', b'\\', b']', ..] => skip(1),
        [b'\\', b'\\', b'[', ..] if starts_line => skip(1),
        [b'\\', b'\\', ..] => token(Break, 2),
        [b'\\', ..] => command(rest),
        _ if letters(rest).len() > 1 => token(Word(letters(rest)), letters(rest).len()),
        _ if let Some((division, length)) = heading_at(rest) => {
            token(Token::Division(division), length)
        }
        _ if next.is_ascii_alphabetic() || matches!(next, 'Α'..='ω') => {
            token(Letter(next), next.len_utf8())
        }
        _ => token(Char(next), next.len_utf8()),
    }
}

/// The offset just after the first `end`, or else the length of the text.
fn past(text: &str, end: &str) -> usize {
    text.find(end).map_or(text.len(), |found| found + end.len())
}

fn letters(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The digits, with any decimal point, that `text` starts with.
fn digits(text: &str) -> &str {
    let end_from = |start| start + text.bytes().skip(start).take_while(u8::is_ascii_digit).count();
    let whole = end_from(0);
    let has_point = matches!(text.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]);
    &text[..if has_point { end_from(whole + 1) } else { whole }]
}

/// A run of zeros in a row as one token, so that a large sparse matrix stays small.
fn zeros(bytes: &[u8]) -> Scanned<'static> {
    let count = bytes.chunks(ZERO_ENTRY.len()).take_while(|&chunk| chunk == ZERO_ENTRY).count();
    token(Zeros(count), count * ZERO_ENTRY.len() - " & ".len())
}

/// The command that `rest` starts with.
fn command(rest: &str) -> Scanned<'_> {
    let end = rest.ceil_char_boundary(2).max(1 + letters(&rest[1..]).len());
    match (&rest[1..end], environment_name(&rest[end..])) {
        ("begin", Some((name, _))) if UNREAD.contains(&name) => {
            token(Stop, past(rest, &format!("\\end{{{name}}}")))
        }
        ("begin", Some((name, length))) => token(Begin(name), end + length),
        ("end", Some(("document", _))) => token(Stop, rest.len()),
        ("end", Some((name, length))) => token(End(name), end + length),
        ("iffalse", _) => skip(past(rest, "\\fi")),
        (name, _) if name.ends_with("section") && is_example_title(&rest[end..]) => {
            token(Token::Division(Division::Example), end)
        }
        (name, _) => token(Command(name), end),
    }
}

/// The name in the braces that `text` starts with, and the offset after them.
fn environment_name(text: &str) -> Option<(&str, usize)> {
    let (head, _) = text[..text.floor_char_boundary(MAX_ENVIRONMENT_NAME)].split_once('}')?;
    Some((head.trim_start().strip_prefix('{')?, head.len() + 1))
}

#[cfg(test)]
mod tests {
    use super::lex;
    use crate::input::latex::token::Token::{Char, Digits, Letter, Newline, Stop, Zeros};
    use crate::input::latex::token::{Token, tokens};

    fn lexed(text: &str) -> Vec<Token<'_>> {
        tokens(&lex(text).unwrap())
    }

    #[test]
    fn comments_and_listings_are_not_read() {
        assert_eq!(lexed("% a\nb % c\n"), [Letter('b'), Newline]);
        assert_eq!(lexed(r"\begin{verbatim}x = 1\end{verbatim}1.5"), [Stop, Digits("1.5")]);
    }

    #[test]
    fn a_run_of_zeros_is_one_token() {
        assert_eq!(lexed("& 0 & 0 & a"), [Char('&'), Zeros(2), Char('&'), Letter('a')]);
    }

    #[test]
    fn macros_are_expanded_within_a_limit() {
        assert_eq!(lexed(r"\newcommand{\c}[1]{#1^*}\c{a}"), [Letter('a'), Char('^'), Char('*')]);
        assert!(lex(r"\def\a{\a}\a").unwrap_err().is_limit());
    }
}
