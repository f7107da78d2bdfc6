//! Names in LaTeX, with their accents, subscripts and superscripts.

use super::formulas::is_accent;
use super::lexer::{Lexeme, Token, argument_length, take_argument};
use super::parser::{Parser, unbraced};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{BAR, Expr, Kind, Op};
use Token::{Char, Command, Letter};

fn tokens<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Token<'a>> {
    lexemes.iter().take(64).map(|lexeme| lexeme.token).collect()
}

/// The function that a superscript stands for, if it is no exponent.
fn mark(script: &[Token]) -> Option<&'static str> {
    match script {
        [Char('*')] => Some("conj"),
        [Letter('H') | Command("dagger" | "dag") | Char('†')] => Some("ctranspose"),
        [Letter('T' | 't') | Command("top" | "intercal")] => Some("transpose"),
        _ => None,
    }
}

impl<'a> Parser<'_, 'a> {
    fn bound(&self, letter: char) -> Option<i64> {
        self.bindings.iter().rev().find(|binding| binding.0 == letter).map(|binding| binding.1)
    }

    /// The tokens of the superscript that comes next, and how many lexemes it takes with its `^`.
    fn next_superscript(&self) -> Option<(Vec<Token<'a>>, usize)> {
        let mut rest: &[Lexeme] = self.rest.get(1..).filter(|_| self.peek() == Some(Char('^')))?;
        let length: usize = argument_length(rest);
        Some((tokens(take_argument(&mut rest)), 1 + length))
    }

    /// The text of the script that comes next, with the index letters at their values.
    pub fn subscript(&mut self) -> Outcome<String> {
        if let Some(Token::Number(digits)) = self.peek()
            && digits.len() > 1
        {
            return Err(unbraced(digits).at(self.here()));
        }
        let (start, mut after): (Span, &[Lexeme]) = (self.here(), self.rest);
        let script: Vec<Token> = tokens(take_argument(&mut after));
        self.advance(self.rest.len() - after.len());
        if let Some(value) = self.computed(&script) {
            return Ok(value.to_string());
        }
        let spelled = script.iter().map(|token| match *token {
            Letter(letter) => {
                Some(self.bound(letter).map_or(letter.into(), |value| value.to_string()))
            }
            Token::Number(text) | Token::Word(text) | Token::Name(text) | Command(text) => {
                Some(text.into())
            }
            Char('{' | '}') => Some(String::new()),
            Char(c) => Some(c.into()),
            _ => None,
        });
        let text: Option<String> = spelled
            .collect::<Option<String>>()
            .filter(|text| !text.is_empty() && script.len() < 64);
        text.ok_or_else(|| error("this subscript is not understood").at(start))
    }

    /// `k+1` and `2k-1`; also `2k`, if the formula has one like the last, for else it is two indices.
    fn computed(&self, script: &[Token]) -> Option<i64> {
        let number = |digits: &str| digits.parse::<u16>().ok().map(i64::from);
        let (factor, rest): (i64, &[Token]) = match script {
            [Token::Number(digits), rest @ ..] => (number(digits)?, rest),
            _ => (1, script),
        };
        let [Letter(letter), offset @ ..] = rest else {
            return None;
        };
        let value: i64 = self.bound(*letter)? * factor;
        let shifts = |window: &[Lexeme]| matches!(tokens(window)[..], [Char('_'), Char('{'), Token::Number(_), Letter(own), Char('+' | '-')] if own == *letter);
        match offset {
            [Char('+'), Token::Number(digits)] => Some(value + number(digits)?),
            [Char('-'), Token::Number(digits)] => Some(value - number(digits)?),
            [] if self.all.windows(5).take(512).any(shifts) => Some(value),
            _ => None,
        }
    }

    pub fn name_node(&mut self, name: String, start: Span) -> Expr {
        let mut letters = name.chars();
        if let (Some(letter), None) = (letters.next(), letters.next())
            && let Some(value) = self.bound(letter)
        {
            return self.integer(value);
        }
        self.mentions.insert(name.clone());
        self.node(Kind::Name(name), start)
    }

    pub fn named(&mut self) -> Outcome<Expr> {
        let start: Span = self.here();
        let mut accents: Vec<Token> = Vec::new();
        while let Some(accent) = self.peek().filter(|&token| is_accent(token)) {
            accents.push(accent);
            self.advance(1);
        }
        let is_bar = |accent: &Token| matches!(accent, Command("bar" | "overline"));
        let mut name: String = match self.peek() {
            Some(Letter(letter)) if self.eat(Letter(letter)) => letter.into(),
            Some(Token::Name(name)) if self.eat(Token::Name(name)) => name.into(),
            _ => match self.argument()? {
                Expr { kind: Kind::Name(name), .. } if !name.ends_with(BAR) => name,
                inner if accents.len() == 1 && is_bar(&accents[0]) => {
                    return self.superscripts(inner.apply("conj", start));
                }
                _ => return Err(error("this accent is not understood").at(start)),
            },
        };
        for accent in accents.iter().filter(|accent| !is_bar(accent)) {
            let sign: char = match accent {
                Command("check") => '\u{30c}',
                Command("hat" | "widehat") => '\u{302}',
                _ => '\u{303}',
            };
            name.insert(name.chars().next().map_or(0, char::len_utf8), sign);
        }
        let (index, marks) = self.scripts(&name)?;
        let matrix: Option<Expr> = match name.as_str() {
            "I" => self.sized("eye", &index, start),
            "O" => self.sized("zeros", &index, start),
            _ => None,
        };
        name += &index;
        if accents.iter().filter(|accent| is_bar(accent)).count() % 2 == 1 {
            name.push(BAR);
        }
        let value: Expr = match (matrix, self.peek()) {
            (Some(matrix), _) => matrix,
            (None, Some(Char('('))) if self.shared.functions.contains(&name) => {
                let (callee, arguments) = (self.name_node(name, start), self.enclosed('(')?);
                self.node(Kind::Call(Box::new(callee), arguments, Vec::new()), start)
            }
            _ => self.name_node(name, start),
        };
        self.superscripts(
            marks.into_iter().fold(value, |value, mark| value.apply(mark, start.to(self.last))),
        )
    }

    /// What follows a letter and belongs to its name, and the marks among it, as in `x^*_1`.
    fn scripts(&mut self, letter: &str) -> Outcome<(String, Vec<&'static str>)> {
        let (mut index, mut label, mut marks): (String, String, Vec<&str>) = Default::default();
        let is_constant: bool = matches!(letter, "i" | "j" | "π");
        loop {
            self.descend()?;
            match (&tokens(&self.rest[..self.rest.len().min(3)])[..], self.next_superscript()) {
                ([Char('_'), ..], _) if index.is_empty() => {
                    self.advance(1);
                    index = self.subscript()?;
                }
                ([Token::Number(digits), ..], _)
                    if index.is_empty() && !is_constant && self.here().start == self.last.end =>
                {
                    index = (*digits).into();
                    self.advance(1);
                }
                ([Char('(' | '['), Token::Number(digits), Char(')' | ']')], _)
                    if !is_constant
                        && letter.is_ascii()
                        && !self.shared.functions.contains(letter) =>
                {
                    index += &format!("({digits})");
                    self.advance(3);
                }
                ([Char('\''), ..], _) => {
                    label.push('\'');
                    self.advance(1);
                }
                (_, Some((script, length))) => {
                    match script[..] {
                        [Letter(part @ ('I' | 'Q' | 'R'))] => label.push(part),
                        [Char('\'')] => label.push('\''),
                        [Char('('), Token::Number(digits), Char(')')] if letter != "e" => {
                            label += &format!("^({digits})")
                        }
                        _ if let Some(mark) = mark(&script) => marks.push(mark),
                        _ => break,
                    }
                    self.advance(length);
                }
                _ => break,
            }
        }
        Ok((index + &label, marks))
    }

    pub fn superscripts(&mut self, mut value: Expr) -> Outcome<Expr> {
        while let Some((script, length)) = self.next_superscript() {
            self.descend()?;
            value = if let Some(mark) = mark(&script) {
                self.advance(length);
                value.apply(mark, self.last)
            } else if script == [Command("circ")] {
                self.advance(length);
                value.apply("deg2rad", self.last)
            } else {
                self.advance(1);
                value.chain(vec![(Op::Power, self.argument()?)])
            };
        }
        Ok(value)
    }
}
