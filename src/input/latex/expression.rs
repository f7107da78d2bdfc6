//! The grammar of a formula: sums, products, powers and what they are made of.

use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, error, fail, fault};
use crate::input::latex::arithmetic::Value;
use crate::input::latex::brackets::{split_at, take_group};
use crate::input::latex::names::{mark, starts_name, unbraced_digits};
use crate::input::latex::operations::Operator;
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{
    Begin, Cases, Char, Command, Digits, Dots, Letter, Name, Reals, Stop, Word, Zeros,
};
use crate::input::latex::token::{Lexemes, Token, peek, peek_argument, span_of, take_argument};
use crate::input::latex::vocabulary::MEASURES;
use crate::input::limits::check_nesting;
use crate::input::number::Number;

/// No note on a decimal is added to so many notes.
const MAX_NOTES: usize = 4;

/// Whether a token after a factor begins another, as in `2 \sqrt{5} x`.
fn begins_factor(token: Token) -> bool {
    match token {
        Command(name) => name != "over",
        Letter(_) | Name(_) | Digits(_) | Char('√') | Dots | Reals | Cases => true,
        _ => token.opens(),
    }
}

impl<'a> Reader<'a> {
    /// The value of `lexemes`, all of them. The cursor is left where it was.
    pub fn whole(&mut self, lexemes: Lexemes<'a>) -> Outcome<Value> {
        let outer = self.cursor;
        self.cursor.rest = lexemes;
        let value = self.fraction();
        self.cursor = outer;
        value.at(if lexemes.is_empty() { outer.last } else { span_of(lexemes) })
    }

    /// A sum that runs to the end, or TeX's `a \over b`.
    fn fraction(&mut self) -> Outcome<Value> {
        let above = self.sum()?;
        match self.cursor.rest.split_first() {
            None => Ok(above),
            Some((over, rest)) if over.token == Command("over") => {
                let below = self.deeper(|reader| reader.whole(rest))?;
                self.operate(Operator::Over, &above, &below, over.span)
            }
            Some(_) => Err(self.unexpected("an operator").aside(false)),
        }
    }

    /// The refusal of the next token. A measure such as `\det X` or `|x|` is no design.
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.cursor.next();
        let here = self.cursor.here();
        let fault = match token {
            Stop => fault!("expected {wanted}, but the formula ends here"),
            Dots | Char('…' | '⋯' | '⋮') => error("dots cannot stand for entries"),
            Char('|') => error("an absolute value is not supported"),
            Char('*') => error("this could be a product or a conjugate; write `^*` or `\\cdot`"),
            Cases => error("a definition by cases is not read; write each on its own"),
            Command(name) if name.ends_with("matrix") => {
                error("plain TeX is not read; use `\\begin`")
            }
            Command(name) => fault!("unknown command `\\{name}`"),
            Reals => error("unknown command `\\reals`"),
            _ => fault!("expected {wanted}, found `{}`", here.excerpt(self.paper.text)),
        };
        let is_measure = matches!(token, Command(name) | Word(name) if MEASURES.contains(&name));
        fault.at(here).aside(is_measure || token == Char('|'))
    }

    /// Parses one level further in, within the limits of nesting and of steps.
    fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<Value>) -> Outcome<Value> {
        let start = self.cursor.here();
        self.depth += 1;
        let allowed = check_nesting(self.depth).and(self.arithmetic.spend(1));
        let value = allowed.and_then(|()| parse(self));
        self.depth -= 1;
        value.at(self.cursor.since(start))
    }

    fn sum(&mut self) -> Outcome<Value> {
        let start = self.cursor.here();
        let mut sum = self.signed(Self::product)?;
        while let Char('+' | '-') = self.cursor.next() {
            let term = self.signed(Self::product)?;
            sum = self.operate(Operator::Plus, &sum, &term, start)?;
        }
        Ok(sum)
    }

    /// An operand with any signs before it.
    fn signed(&mut self, operand: fn(&mut Self) -> Outcome<Value>) -> Outcome<Value> {
        let mut is_negative = false;
        while let Char(sign @ ('+' | '-')) = self.cursor.next() {
            self.cursor.skip(1);
            is_negative ^= sign == '-';
        }
        let value = operand(self)?;
        Ok(if is_negative { value.negated() } else { value })
    }

    pub fn product(&mut self) -> Outcome<Value> {
        let start = self.cursor.here();
        let mut product = self.factor()?;
        let mut follows_slash = false;
        loop {
            let (operator, factor) = if self.cursor.eat(Char('⊗')) {
                // An unwritten product binds more tightly than ⊗, so `A ⊗ BC` is `A ⊗ (BC)`.
                (Operator::Kronecker, self.deeper(Self::product)?)
            } else if self.cursor.eat(Char('/')) {
                (Operator::Over, self.signed(Self::factor).aside(false)?)
            } else if self.cursor.eat(Char('·')) {
                (Operator::Times, self.signed(Self::factor)?)
            } else if begins_factor(self.cursor.next()) {
                let factor = self.factor()?;
                let is_unclear = follows_slash && factor.is_number();
                ensure!(!is_unclear, "the last factor may be above or below the line");
                (Operator::Times, factor)
            } else {
                return Ok(product);
            };
            product = self.operate(operator, &product, &factor, start)?;
            follows_slash = operator == Operator::Over;
        }
    }

    /// A primary with its superscripts.
    pub fn factor(&mut self) -> Outcome<Value> {
        if let [Digits(_), Digits(_)] = peek(self.cursor.rest) {
            let second = self.cursor.rest[1].span;
            return fail!("two numbers stand side by side; is a `&` missing?").at(second);
        }
        let start = self.cursor.here();
        let mut value = self.deeper(Self::primary)?;
        while self.cursor.eat(Char('^')) {
            value = if let Some(mark) = mark(peek_argument(self.cursor.rest)) {
                self.cursor.take(take_argument);
                self.apply(mark, &value, start)?
            } else {
                let exponent = self.argument()?;
                self.operate(Operator::Power, &value, &exponent, start)?
            };
        }
        Ok(value)
    }

    /// A name, a number, something in brackets, or a command with its arguments.
    pub fn primary(&mut self) -> Outcome<Value> {
        if starts_name(self.cursor.rest) {
            return self.named();
        }
        match peek(self.cursor.rest) {
            [Digits("0"), Char('_')] => self.sized_zero(),
            [Digits(digits), _] => self.literal(digits),
            [Zeros(count), _] => {
                self.cursor.skip(1);
                Ok(self.arithmetic.zeros(count))
            }
            [Begin("vmatrix" | "Vmatrix"), _] => {
                let fault = fail!("bars around a matrix mean its determinant or norm");
                fault.help("use bmatrix or pmatrix").aside(true)
            }
            [Begin(_), _] => self.environment(),
            [Char('(' | '[' | '{' | '⟨'), _] => self.bracketed(),
            _ => self.command(),
        }
    }

    fn literal(&mut self, digits: &str) -> Outcome<Value> {
        self.cursor.skip(1);
        let number = Number::literal(digits)?;
        let notes = &mut self.trace.notes;
        if let Some(note) = number.note(digits)
            && notes.len() < MAX_NOTES
            && !notes.contains(&note)
        {
            notes.push(note);
        }
        Ok(Value::number(number, self.cursor.last))
    }

    /// Moves past a pair of brackets, and gives what is between them.
    pub fn group(&mut self) -> Outcome<Lexemes<'a>> {
        let Some(inside) = self.cursor.take(take_group) else {
            return fail!("this is never closed").at(self.cursor.here());
        };
        self.arithmetic.spend(inside.len() / 8)?;
        Ok(inside)
    }

    /// The values in a list with commas.
    pub fn arguments(&mut self, inside: Lexemes<'a>) -> Outcome<Vec<Value>> {
        let items = split_at(inside, &[Char(','), Char(';')]);
        items.into_iter().map(|item| self.whole(item)).collect()
    }

    /// What TeX takes as one argument: a group, or a single character or command.
    pub fn argument(&mut self) -> Outcome<Value> {
        match self.cursor.next() {
            Digits(digits) if digits.len() > 1 => {
                Err(unbraced_digits(digits).at(self.cursor.here()))
            }
            Letter(_) => {
                let letter = self.cursor.take(take_argument);
                self.whole(letter)
            }
            _ => self.deeper(Self::primary),
        }
    }
}
