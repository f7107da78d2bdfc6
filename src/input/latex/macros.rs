//! Expands the macros that a file defines for itself.

use crate::input::diagnostic::{Amend, Outcome};
use crate::input::latex::token::Token::{Char, Command, Newline};
use crate::input::latex::token::{Lexeme, Token, take, take_argument, take_option, tokens};
use crate::input::limits::{MAX_NODES, check_nesting, within};
use crate::input::span::Span;
use std::collections::HashMap;

const DEFINERS: [&str; 5] =
    ["newcommand", "renewcommand", "providecommand", "def", "DeclareMathOperator"];
/// TeX's own limit.
const MAX_ARITY: usize = 9;

struct Macro<'a> {
    arity: usize,
    body: Vec<Token<'a>>,
}

impl<'a> Macro<'a> {
    /// Its body with the arguments that it takes off `rest`. The body's own tokens stand at `span`.
    fn filled(&self, rest: &mut &[Lexeme<'a>], span: Span) -> Vec<Lexeme<'a>> {
        let arguments: Vec<_> = (0..self.arity).map(|_| take_argument(rest)).collect();
        let mut filled = Vec::new();
        let mut body = self.body.iter();
        while let Some(&token) = body.next()
            && filled.len() <= MAX_NODES
        {
            if token == Char('#')
                && let Some(number) = body.next().and_then(|next| next.number::<usize>())
                && (1..=self.arity).contains(&number)
            {
                filled.extend(arguments[number - 1]);
            } else {
                filled.push(Lexeme::new(token, span));
            }
        }
        filled
    }
}

#[derive(Default)]
struct Expander<'a> {
    macros: HashMap<&'a str, Macro<'a>>,
    output: Vec<Lexeme<'a>>,
    steps: usize,
}

/// The lexemes without the definitions of macros, and with each use replaced by its body.
pub fn expand<'a>(lexemes: &[Lexeme<'a>]) -> Outcome<Vec<Lexeme<'a>>> {
    let mut expander = Expander::default();
    expander.expand(lexemes, 0)?;
    Ok(expander.output)
}

impl<'a> Expander<'a> {
    fn expand(&mut self, mut rest: &[Lexeme<'a>], depth: usize) -> Outcome<()> {
        while let Some(&lexeme) = rest.split_off_first() {
            match lexeme.token {
                Command(definer) if DEFINERS.contains(&definer) => self.define(definer, &mut rest),
                Command(name) if let Some(known) = self.macros.get(name) => {
                    let filled = known.filled(&mut rest, lexeme.span);
                    self.steps += filled.len();
                    within(self.steps, MAX_NODES, "steps of macro expansion").at(lexeme.span)?;
                    check_nesting(depth + 1).at(lexeme.span)?;
                    self.expand(&filled, depth + 1)?;
                }
                _ => self.output.push(lexeme),
            }
        }
        Ok(())
    }

    /// Takes what follows a command such as `\newcommand` off `rest`.
    fn define(&mut self, definer: &str, rest: &mut &[Lexeme<'a>]) {
        take(rest, Char('*'));
        let [Lexeme { token: Command(name), .. }] = *take_argument(rest) else { return };
        let mut arity: usize = take_option(rest).and_then(Token::number).unwrap_or(0);
        while take(rest, Char('#')) {
            take_argument(rest);
            arity = arity.saturating_add(1);
        }
        let has_default = take_option(rest).is_some();
        take(rest, Newline);
        let mut body = tokens(take_argument(rest));
        if definer == "DeclareMathOperator" {
            body.insert(0, Command("mathrm"));
        }
        // One with an optional argument stays unknown, so that a use of it is refused.
        if !has_default {
            self.macros.insert(name, Macro { arity: arity.min(MAX_ARITY), body });
        }
    }
}
