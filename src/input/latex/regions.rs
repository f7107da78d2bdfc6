//! Tells the mathematics of a text from its prose.

use crate::input::latex::tidy::{division, tidy};
use crate::input::latex::token::Token::{Begin, Char, Command, Edge, End, Newline, Stop, Word};
use crate::input::latex::token::{Lexeme, Token, has, has_matrix, last, take_argument};
use crate::input::latex::vocabulary::DISPLAYS;
use crate::input::span::Span;

/// What lies between two delimiters of mathematics.
#[derive(Clone, Copy, PartialEq)]
enum Region<'a> {
    Prose,
    /// With the token that opened it.
    Maths(Token<'a>),
}

/// The tidied mathematics and the words of the prose, with an [`Edge`] after each stretch.
pub fn mathematics<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let mut kept = Vec::new();
    let mut start = 0;
    let mut region = Region::Prose;
    for (at, lexeme) in lexemes.iter().enumerate() {
        if let Some(next) = region_after(region, last(&lexemes[..at]), lexeme.token) {
            keep(region, &lexemes[start..at], &mut kept);
            start = at + 1;
            region = next;
        }
    }
    keep(region, &lexemes[start..], &mut kept);
    kept
}

/// The region that starts after `token`, if that is a delimiter.
fn region_after<'a>(region: Region<'a>, previous: Token, token: Token<'a>) -> Option<Region<'a>> {
    let is_display = |name: &str| DISPLAYS.contains(&name.trim_end_matches('*'));
    let is_inline = region == Region::Maths(Char('$'));
    match token {
        Char('$') | Command("$$") if region == Region::Prose => Some(Region::Maths(token)),
        // A `$` inside a display only delimits mathematics inside `\text`.
        Char('$') if !is_inline => None,
        Char('$') | Command("$$" | "]" | ")") => Some(Region::Prose),
        Command("[" | "(") => Some(Region::Maths(token)),
        Begin(name) if is_display(name) => Some(Region::Maths(token)),
        End(name) if is_display(name) => Some(Region::Prose),
        // An odd `$`, as in a price, does not outlast its paragraph.
        Newline if is_inline && previous == Newline => Some(Region::Prose),
        _ => None,
    }
}

fn keep<'a>(region: Region, mut lexemes: &[Lexeme<'a>], kept: &mut Vec<Lexeme<'a>>) {
    match region {
        Region::Maths(opener) => {
            if matches!(opener, Begin(name) if states_columns(name)) {
                take_argument(&mut lexemes);
            }
            tidy(lexemes, kept, true);
        }
        // Mathematics may be pasted without its delimiters.
        Region::Prose if has(lexemes, Char('=')) || has_matrix(lexemes) => {
            // A lone `=` joins the mathematics around it.
            if lexemes.len() > 1 {
                kept.push(Lexeme::new(Stop, Span::default()));
            }
            tidy(lexemes, kept, false);
        }
        Region::Prose => kept.extend(lexemes.iter().filter_map(prose)),
    }
    kept.push(Lexeme::new(Edge, Span::default()));
}

/// Whether the first argument of a display describes its columns.
fn states_columns(display: &str) -> bool {
    display.starts_with("alignat") || display.starts_with("IEEE")
}

/// What is kept of a lexeme of prose: words, divisions, and that something else stood between.
fn prose<'a>(lexeme: &Lexeme<'a>) -> Option<Lexeme<'a>> {
    let token = match lexeme.token {
        Newline | Command(" ") => return None,
        Word(_) | Char(',' | '。') => lexeme.token,
        other => division(other).map_or(Stop, Token::Division),
    };
    Some(Lexeme::new(token, lexeme.span))
}
