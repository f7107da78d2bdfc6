//! Cuts the mathematics of a LaTeX text into single formulas.

use super::lexer::{Lexeme, Token, argument_length};
use super::tidy::{BREAK, STOP};

pub type Formula<'a> = Vec<Lexeme<'a>>;

pub fn is_accent(token: Token) -> bool {
    matches!(
        token,
        Token::Command("bar" | "overline" | "tilde" | "widetilde" | "hat" | "widehat" | "check")
    )
}

/// Each lexeme with how many brackets are open around it.
pub fn with_depths<'s, 'a>(
    lexemes: &'s [Lexeme<'a>],
) -> impl Iterator<Item = (usize, &'s Lexeme<'a>)> {
    let mut depth: usize = 0;
    lexemes.iter().map(move |lexeme| {
        let before: usize = depth;
        depth = match lexeme.token {
            Token::Char('(' | '[' | '{' | '⟨') | Token::Begin(_) => depth + 1,
            Token::Char(')' | ']' | '}' | '⟩') | Token::End(_) => depth.saturating_sub(1),
            STOP => 0,
            _ => depth,
        };
        (before.min(depth), lexeme)
    })
}

/// The parts between the occurrences of `token` outside brackets.
pub fn split_at<'s, 'a>(lexemes: &'s [Lexeme<'a>], token: Token) -> Vec<&'s [Lexeme<'a>]> {
    let mut depths = with_depths(lexemes).map(|entry| entry.0);
    lexemes.split(|lexeme| depths.next() == Some(0) && lexeme.token == token).collect()
}

pub fn has_matrix(lexemes: &[Lexeme]) -> bool {
    lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::Begin(_) | Token::End(_)))
}

/// Whether a name and `=` come next.
fn starts_definition(lexemes: &[Lexeme]) -> bool {
    let mut rest: &[Lexeme] = &lexemes[..lexemes.len().min(24)];
    rest = &rest[rest.iter().take_while(|lexeme| is_accent(lexeme.token)).count()..];
    let [Lexeme { token: Token::Letter(_) | Token::Name(_), .. }, after @ ..] = rest else {
        return false;
    };
    rest = after;
    loop {
        rest = match rest.first().map(|lexeme| lexeme.token) {
            Some(Token::Char('_')) => &rest[1 + argument_length(&rest[1..])..],
            Some(Token::Char('&' | '\'')) => &rest[1..],
            next => return next == Some(Token::Char('=')),
        };
    }
}

fn is_operator(lexeme: Option<&Lexeme>) -> bool {
    lexeme.is_some_and(|lexeme| {
        matches!(lexeme.token, Token::Char('+' | '-' | '=' | '·' | '⊗' | '/'))
    })
}

fn has_relation(formula: &[Lexeme]) -> bool {
    with_depths(formula).any(|(depth, lexeme)| {
        depth == 0 && matches!(lexeme.token, Token::Char('=') | Token::Command("in"))
    })
}

/// What stands before a piece of a formula.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Newline,
    Break,
    /// Punctuation or prose.
    Stop,
}

/// Turns the brackets of `{\small z = …}` and `(k = 1, 2)` into punctuation.
fn open_asides(lexemes: &mut [Lexeme]) {
    // For each open bracket, whether it is such a one.
    let mut open: Vec<bool> = Vec::new();
    for at in 0..lexemes.len() {
        let is_aside: bool = match lexemes[at].token {
            Token::Char('(' | '{' | '⟨') => {
                let is_script: bool =
                    at > 0 && matches!(lexemes[at - 1].token, Token::Char('_' | '^'));
                let inside: usize = at
                    + 1
                    + usize::from(
                        lexemes.get(at + 1).is_some_and(|next| next.token == Token::Newline),
                    );
                let is_aside: bool = !is_script
                    && open.last() != Some(&false)
                    && starts_definition(&lexemes[inside..]);
                open.push(is_aside);
                is_aside
            }
            Token::Char(')' | '}' | '⟩') => open.pop() == Some(true),
            STOP => {
                open.clear();
                false
            }
            _ => false,
        };
        if is_aside {
            lexemes[at].token = Token::Char(';');
        }
    }
}

pub fn formulas(mut lexemes: Vec<Lexeme<'_>>) -> Vec<Formula<'_>> {
    open_asides(&mut lexemes);
    let lexemes: &[Lexeme] = &lexemes;
    let mut pieces: Vec<(Gap, Formula)> = Vec::new();
    let (mut gap, mut previous): (Option<Gap>, Token) = (Some(Gap::Stop), STOP);
    // Commas before `\in` list the names that it declares.
    let declares = |at: usize| {
        let mut ahead = lexemes[at..].iter().take(128).map(|lexeme| lexeme.token);
        ahead
            .find(|token| matches!(token, Token::Command("in") | Token::Char('=') | Token::Word(_)))
            == Some(Token::Command("in"))
    };
    for (at, (depth, lexeme)) in with_depths(lexemes).enumerate() {
        let is_free: bool = depth == 0 && !matches!(previous, Token::Char('_' | '^'));
        let is_listing = || {
            pieces.last().is_some_and(|piece| piece.1.len() < 128 && !has_relation(&piece.1))
                && declares(at)
        };
        let follows_term: bool = matches!(previous, Token::End(_) | Token::Char('&' | ']' | ')'));
        previous = lexeme.token;
        match lexeme.token {
            Token::Char(',') if is_free && gap.is_none() && is_listing() => {
                pieces.last_mut().into_iter().for_each(|piece| piece.1.push(*lexeme));
            }
            Token::Word(_) | Token::Char(',' | ';' | '.' | ':') if is_free => gap = Some(Gap::Stop),
            STOP => gap = Some(Gap::Stop),
            BREAK if is_free => gap = gap.max(Some(Gap::Break)),
            Token::Newline => gap = gap.max(is_free.then_some(Gap::Newline)),
            Token::Char('&') if is_free => {}
            _ => {
                if is_free && follows_term && starts_definition(&lexemes[at..]) {
                    gap = gap.max(Some(Gap::Break));
                }
                let goes_on: bool = is_operator(Some(lexeme))
                    || pieces.last().is_some_and(|piece| is_operator(piece.1.last()));
                match (gap.take(), pieces.last_mut()) {
                    (None, Some(piece)) => piece.1.push(*lexeme),
                    (Some(gap), Some(piece)) if gap != Gap::Stop && goes_on => {
                        piece.1.push(*lexeme)
                    }
                    (gap, _) => pieces.push((gap.unwrap_or(Gap::Stop), vec![*lexeme])),
                }
            }
        }
    }
    let (mut formulas, mut last_has_matrix): (Vec<Formula>, bool) = (Vec::new(), false);
    for (gap, piece) in pieces {
        let is_second_matrix: bool = gap == Gap::Break && last_has_matrix && has_matrix(&piece);
        let is_new: bool = gap == Gap::Stop || is_second_matrix || has_relation(&piece);
        last_has_matrix = has_matrix(&piece) || last_has_matrix && !is_new;
        match formulas.last_mut() {
            Some(formula) if !is_new => formula.extend(piece),
            _ => formulas.push(piece),
        }
    }
    formulas
}
