//! Drops from mathematics what only changes how it looks, and gives each sign one spelling.

use crate::input::cues::{prose, prose_names};
use crate::input::latex::operations::is_function;
use crate::input::latex::token::Token::{
    Begin, Break, Cases, Char, Command, Digits, Dots, Edge, End, Letter, Name, Newline, Reals,
    Space, Stop, Word,
};
use crate::input::latex::token::{
    Division, Lexeme, Token, first, is_matrix, last, peek, span_of, take, take_argument,
    take_option, tokens,
};
use crate::input::latex::vocabulary::{
    ARROWS, ENDINGS, FONTS, LAYOUTS, LOOKS, LOOKS_WITH_ARGUMENT, letter_of, sign_of,
};
use crate::input::span::Span;
use itertools::Itertools;

/// How many tokens back a rule looks, past line ends.
const LOOK_BACK: usize = 8;
/// The longest argument of a font that is looked into.
const MAX_IN_FONT: usize = 256;

/// The part of the text that begins at this token, if any.
pub fn division(token: Token) -> Option<Division> {
    match token {
        Token::Division(division) => Some(division),
        Begin(name) | Command(name @ "example") if prose::is_example_environment(name) => {
            Some(Division::Example)
        }
        End(name) if prose::is_example_environment(name) => Some(Division::Section),
        Command(name) if name.ends_with("section") || name == "chapter" => Some(Division::Section),
        _ => None,
    }
}

/// Adds the tidied lexemes to `kept`. `is_delimited` says that they stood in `$…$` or the like.
pub fn tidy<'a>(lexemes: &[Lexeme<'a>], kept: &mut Vec<Lexeme<'a>>, is_delimited: bool) {
    let mut tidier = Tidier { rest: lexemes, kept, is_delimited, open: Vec::new(), squares: 0 };
    while let Some(&lexeme) = tidier.rest.split_off_first() {
        tidier.step(lexeme);
    }
}

struct Tidier<'s, 'a> {
    rest: &'s [Lexeme<'a>],
    kept: &'s mut Vec<Lexeme<'a>>,
    is_delimited: bool,
    /// What the beginning of each open environment came to.
    open: Vec<Token<'a>>,
    /// How many square brackets are open.
    squares: i32,
}

impl<'a> Tidier<'_, 'a> {
    fn step(&mut self, Lexeme { token, span }: Lexeme<'a>) {
        if token == Char('}') && self.unbrace(span) {
            return;
        }
        let Some(token) = self.meaning(token, span) else { return };
        match token {
            Char('[') => self.squares += 1,
            Char(']') => self.squares -= 1,
            _ => {}
        }
        self.kept.push(Lexeme::new(token, span));
    }

    fn is_in_matrix(&self) -> bool {
        matches!(self.open.last(), Some(Begin(_)))
    }

    /// The last token kept, but for those that are `ignored`.
    fn previous_but(&self, ignored: &[Token]) -> Token<'a> {
        let mut recent = self.kept.iter().rev().take(LOOK_BACK).map(|lexeme| lexeme.token);
        recent.find(|token| !ignored.contains(token)).unwrap_or(Stop)
    }

    fn previous(&self) -> Token<'a> {
        self.previous_but(&[Newline])
    }

    /// What is kept for a token; nothing if it is dropped or has been dealt with.
    fn meaning(&mut self, token: Token<'a>, span: Span) -> Option<Token<'a>> {
        if let Some(division) = division(token) {
            return Some(Token::Division(division));
        }
        let next = first(self.rest);
        Some(match token {
            Stop => return None,
            Newline | Char('$') if self.is_in_matrix() => return None,
            Newline if next == Newline && !self.is_delimited && !self.previous().is_operator() => {
                Stop
            }
            Char('$') => Break,
            Break => {
                // `\\[2pt]` is spacing, but `\\ [a]` could begin an entry.
                if span_of(self.rest).start == span.end {
                    take_option(&mut self.rest);
                }
                Break
            }
            Begin(name) => {
                let opened = self.begin(name);
                self.open.push(opened);
                opened
            }
            End(name) => match self.open.pop() {
                Some(Begin(_)) | None if is_matrix(name) => token,
                Some(Break) => Break,
                _ => Stop,
            },
            Word(word) if is_function(word) => Command(word),
            Word(word) if !self.is_in_matrix() && prose::is_word(word) => token,
            Word(word) => {
                self.kept.extend(word.chars().map(|letter| Lexeme::new(Letter(letter), span)));
                return None;
            }
            Char(':') if next == Char('=') || self.previous() == Char('=') => return None,
            Char(':') if self.is_in_range() => Dots,
            Char('.') if self.is_delimited && matches!(next, Begin(_) | Command("left")) => {
                Char('·')
            }
            Command(name) => return self.command(name, span),
            _ => token,
        })
    }

    /// Whether a colon here is that of `k = 1:4`.
    fn is_in_range(&self) -> bool {
        let start = self.kept.len().saturating_sub(3);
        let [Letter(counter), Char('=')] = peek(&self.kept[start..]) else { return false };
        prose_names::is_counter(counter)
            && self.kept.len() >= 3
            && matches!(self.previous(), Digits(_))
            && matches!(first(self.rest), Digits(_) | Letter('A'..='Z'))
    }

    fn command(&mut self, name: &'a str, span: Span) -> Option<Token<'a>> {
        let is_bold_set = name == "mathbf" && self.previous() == Command("in");
        Some(match name {
            "cr" | "newline" | "par" => Break,
            "$" => Edge,
            "reals" => Reals,
            "cases" => Cases,
            "hat" | "tilde" | "widehat" | "widetilde" if is_braced_name(self.rest) => {
                self.kept.push(Lexeme::new(Command(name), span));
                tidy(take_argument(&mut self.rest), self.kept, self.is_delimited);
                return None;
            }
            "left" | "right" => {
                take(&mut self.rest, Char('.'));
                return None;
            }
            "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Command("frac"),
            _ if name.contains("dots") => Dots,
            _ if FONTS.contains(&name) || is_bold_set => {
                self.font(name);
                return None;
            }
            _ if LOOKS.contains(&name) => return None,
            _ if LOOKS_WITH_ARGUMENT.contains(&name) => {
                take_argument(&mut self.rest);
                if name.ends_with("length") {
                    take_argument(&mut self.rest);
                }
                return None;
            }
            ";" | ":" | "quad" | "qquad" | "enspace" => return self.space(name),
            _ if name.trim().is_empty() => return self.space(name),
            _ if ARROWS.contains(&name) => self.arrow(),
            _ if ENDINGS.contains(&name) => Char(';'),
            _ => letter_of(name).map(Letter).or(sign_of(name).map(Char)).unwrap_or(Command(name)),
        })
    }

    /// A wide space parts the entries of a row in square brackets, and a very wide one formulas.
    fn space(&self, name: &str) -> Option<Token<'a>> {
        if self.is_in_matrix() || self.previous().is_operator() {
            None
        } else if self.squares > 0 {
            Some(Space)
        } else {
            matches!(name, "quad" | "qquad").then_some(Break)
        }
    }

    /// `x_2 → j x_2` says what `=` would, and any other arrow ends a formula.
    fn arrow(&self) -> Token<'a> {
        let replaces =
            matches!(self.previous(), Digits(_)) && !matches!(first(self.rest), Begin(_));
        if replaces { Char('=') } else { Char(';') }
    }

    /// What the beginning of an environment comes to. Its options are taken off the rest.
    fn begin(&mut self, name: &'a str) -> Token<'a> {
        if name == "array" || name.ends_with("matrix*") {
            take_option(&mut self.rest);
        }
        take(&mut self.rest, Newline);
        let has_columns = matches!(name, "array" | "alignedat");
        let columns = if has_columns { take_argument(&mut self.rest) } else { &[] };
        if LAYOUTS.contains(&name) || name == "array" && holds_equations(self.rest) {
            let has_brace = self.kept.pop_if(|lexeme| lexeme.token == Char('⟨')).is_some();
            let is_by_cases = (has_brace || name == "cases") && last(self.kept).is_operator();
            return if is_by_cases { Cases } else { Break };
        }
        let before = self.previous_but(&[Newline, Space, Char('&')]);
        let is_in_formula = matches!(before, Char('(' | '[' | '{' | '='));
        let is_table = !is_in_formula && is_ruled_as_table(columns);
        if is_matrix(name) && !is_table { Begin(name) } else { Stop }
    }

    /// At the `}` of `{x}` or `{\bar x}`, drops the braces. Says whether it did.
    fn unbrace(&mut self, closer: Span) -> bool {
        let length = self.kept.len();
        let opener = match tokens(&self.kept[length.saturating_sub(3)..])[..] {
            [.., Char('{'), Letter(_) | Char('=')] => self.kept.remove(length - 2),
            [Char('{'), accent, Letter(_)] if accent.is_accent() => self.kept.remove(length - 3),
            _ => return false,
        };
        let letter = &mut self.kept[length - 2];
        letter.span = opener.span.to(letter.span).to(closer);
        true
    }

    /// Takes the argument of a font if that makes it a name, a set, a function or prose.
    fn font(&mut self, font: &str) {
        let window = &self.rest[..self.rest.len().min(MAX_IN_FONT)];
        let mut after = window;
        let Some(meant) = in_font(font, &tokens(take_argument(&mut after))) else { return };
        let (argument, rest) = self.rest.split_at(window.len() - after.len());
        self.rest = rest;
        let meant = meant.into_iter().filter(|&token| token != Char('$'));
        self.kept.extend(meant.map(|token| Lexeme::new(token, span_of(argument))));
    }
}

/// What tokens mean in a font, unless it only changes their look.
fn in_font<'a>(font: &str, inside: &[Token<'a>]) -> Option<Vec<Token<'a>>> {
    let is_text = font.contains("text") || font.ends_with("box");
    let is_spoken = |token: &Token| matches!(token, Letter(_) | Word(_) | Char('.' | ',' | '¿'..));
    Some(match (font, inside) {
        ("mathbb" | "mathbf", [Letter('R' | 'Z' | 'N')]) => vec![Reals],
        ("mathfrak", [Letter('R')]) => vec![Command("Re")],
        ("mathfrak", [Letter('I')]) => vec![Command("Im")],
        (_, [Word(word)]) if is_function(word) => vec![Command(word)],
        (_, [Word(word)]) if !is_text && !prose::is_upright_word(word) => vec![Name(word)],
        (_, [] | [Letter(_) | Digits(_)] | [Word(_), ..]) => inside.to_vec(),
        _ if is_text && inside.iter().all(is_spoken) => vec![Word(prose::SOME_LINK)],
        _ => return None,
    })
}

/// Whether `rest` starts with a group such as `{s_1}` or `{s_{12}}`.
fn is_braced_name(rest: &[Lexeme]) -> bool {
    let [Char('{'), Letter(_), Char('_')] = peek(rest) else { return false };
    let mut after = &rest[3..rest.len().min(16)];
    !take_argument(&mut after).is_empty() && first(after) == Char('}')
}

/// Whether the body of an `array` has a `=` before any other environment, and so lays out formulas.
fn holds_equations(body: &[Lexeme]) -> bool {
    let mut tokens = body.iter().map(|lexeme| lexeme.token);
    tokens.find(|token| matches!(token, Char('=') | Begin(_) | End(_))) == Some(Char('='))
}

/// Whether the rules among columns such as `c|cc` do more than frame or halve them.
pub fn is_ruled_as_table(columns: &[Lexeme]) -> bool {
    let width = |lexeme: &Lexeme| if let Word(letters) = lexeme.token { letters.len() } else { 1 };
    let parts = columns.split(|lexeme| lexeme.token == Char('|'));
    let widths: Vec<usize> =
        parts.map(|part| part.iter().map(width).sum()).filter(|&width| width > 0).collect();
    widths.len() > 2 || !widths.iter().all_equal()
}

#[cfg(test)]
mod tests {
    use super::tidy;
    use crate::input::latex::lexer::lex;
    use crate::input::latex::token::{Token, tokens};

    fn tidied(text: &str) -> Vec<Token<'_>> {
        let mut kept = Vec::new();
        tidy(&lex(text).unwrap(), &mut kept, true);
        tokens(&kept)
    }

    #[test]
    fn spellings_of_one_formula_become_one() {
        for (plain, dressed) in [
            ("X = (a)", r"\mathbf{X} \triangleq \left( {a} \right) \label{code}"),
            ("θ·b^*", r"\theta \times b^\ast"),
            ("k = 1 ... 4", "k = 1:4"),
        ] {
            assert_eq!(tidied(plain), tidied(dressed));
        }
    }
}
