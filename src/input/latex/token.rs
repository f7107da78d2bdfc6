//! The tokens of a LaTeX text, and the ways to take them off the head of a slice.

use crate::input::span::Span;

/// The most tokens between the brackets of an option such as `[2pt]`.
const MAX_OPTION: usize = 16;

/// The start of a part of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    Section,
    /// An example or a remark, whose definitions end with it.
    Example,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Letter(char),
    /// Several letters in a row; once tidied, only those that are prose.
    Word(&'a str),
    /// A name of several letters, from `\mathrm{…}`.
    Name(&'a str),
    Digits(&'a str),
    /// So many `0 &` in a row.
    Zeros(usize),
    /// Without its backslash.
    Command(&'a str),
    /// Once tidied, `⟨` and `⟩` are the braces that are printed, and `·` is any sign of a product.
    Char(char),
    Begin(&'a str),
    End(&'a str),
    Newline,
    /// A wide space between square brackets, which parts the entries of a row.
    Space,
    /// `\\`, and whatever else may end a line of a formula.
    Break,
    /// The edge of a stretch of mathematics.
    Edge,
    /// Something that is not read and ends a formula. It also pads [`peek`].
    Stop,
    /// Any kind of ellipsis.
    Dots,
    /// The real numbers, or a subset such as the integers.
    Reals,
    /// The real numbers, where the prose says "real".
    CalledReal,
    /// The brace of a definition by cases.
    Cases,
    /// A condition in words on an index, such as "k even".
    Parity,
    Division(Division),
}

impl Token<'_> {
    pub fn opens(self) -> bool {
        matches!(self, Self::Char('(' | '[' | '{' | '⟨') | Self::Begin(_))
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Char(')' | ']' | '}' | '⟩') | Self::End(_))
    }

    pub fn is_operator(self) -> bool {
        matches!(self, Self::Char('+' | '-' | '=' | '·' | '⊗' | '/'))
    }

    pub fn is_relation(self) -> bool {
        matches!(self, Self::Char('=' | '≤' | '≥' | '<' | '>') | Self::Command("in") | Self::Parity)
    }

    pub fn is_accent(self) -> bool {
        matches!(
            self,
            Self::Command("bar" | "overline" | "tilde" | "widetilde" | "hat" | "widehat" | "check")
        )
    }

    /// The whole number that it is.
    pub fn number<T: std::str::FromStr>(self) -> Option<T> {
        if let Self::Digits(digits) = self { digits.parse().ok() } else { None }
    }
}

/// A token, and where it stands in the text.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub span: Span,
}

impl<'a> Lexeme<'a> {
    pub fn new(token: Token<'a>, span: Span) -> Self {
        Self { token, span }
    }
}

pub type Lexemes<'a> = &'a [Lexeme<'a>];

pub fn tokens<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Token<'a>> {
    lexemes.iter().map(|lexeme| lexeme.token).collect()
}

/// The first `N` tokens.
pub fn peek<'a, const N: usize>(lexemes: &[Lexeme<'a>]) -> [Token<'a>; N] {
    std::array::from_fn(|at| lexemes.get(at).map_or(Token::Stop, |lexeme| lexeme.token))
}

pub fn first<'a>(lexemes: &[Lexeme<'a>]) -> Token<'a> {
    lexemes.first().map_or(Token::Stop, |lexeme| lexeme.token)
}

pub fn last<'a>(lexemes: &[Lexeme<'a>]) -> Token<'a> {
    lexemes.last().map_or(Token::Stop, |lexeme| lexeme.token)
}

pub fn has(lexemes: Lexemes, token: Token) -> bool {
    lexemes.iter().any(|lexeme| lexeme.token == token)
}

pub fn is_matrix(environment: &str) -> bool {
    environment.trim_end_matches('*').to_lowercase().ends_with("matrix") || environment == "array"
}

pub fn has_matrix(lexemes: Lexemes) -> bool {
    lexemes.iter().any(|lexeme| match lexeme.token {
        Token::Begin(name) | Token::Command(name) => is_matrix(name),
        _ => false,
    })
}

pub fn span_of(lexemes: Lexemes) -> Span {
    match (lexemes.first(), lexemes.last()) {
        (Some(first), Some(last)) => first.span.to(last.span),
        _ => Span::default(),
    }
}

/// Takes `token` off the head of `rest`, if it is there.
pub fn take(rest: &mut &[Lexeme], token: Token) -> bool {
    first(rest) == token && rest.split_off_first().is_some()
}

/// Takes a group in braces, or one lexeme, off the head of `rest`, and gives it without braces.
pub fn take_argument<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    let mut open = 0;
    let mut length = 0;
    for lexeme in *rest {
        length += 1;
        match lexeme.token {
            Token::Char('{') => open += 1,
            Token::Char('}') => open -= 1,
            _ => {}
        }
        if open <= 0 {
            break;
        }
    }
    let (argument, after) = rest.split_at(length);
    *rest = after;
    if length > 1 { &argument[1..length - 1] } else { argument }
}

/// What [`take_argument`] would take.
pub fn peek_argument<'s, 'a>(mut rest: &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    take_argument(&mut rest)
}

/// Takes `[…]` off the head of `rest`, if it is there, and gives its first token.
pub fn take_option<'a>(rest: &mut &[Lexeme<'a>]) -> Option<Token<'a>> {
    let [Token::Char('['), inside] = peek(rest) else { return None };
    let close = rest.iter().take(MAX_OPTION).position(|lexeme| lexeme.token == Token::Char(']'))?;
    *rest = &rest[close + 1..];
    Some(inside)
}
