//! The commands that compute something: fractions, roots, sums and functions.

use crate::input::diagnostic::{Amend, Outcome, ensure, error, fail};
use crate::input::latex::arithmetic::Value;
use crate::input::latex::names::Index;
use crate::input::latex::operations::{Function, Operator, is_diagonal};
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{Char, Command, Digits, Letter, Stop};
use crate::input::latex::token::{Token, peek, take_argument};
use crate::input::span::Span;

#[derive(Clone, Copy)]
enum Construct<'a> {
    Fraction,
    Root,
    Sum,
    /// `\underbrace` or `\overbrace`.
    Brace,
    /// A bar over more than a name.
    Bar,
    /// With its name as it is written.
    Diagonal(&'a str),
    Function(Function),
}

fn construct(token: Token<'_>) -> Option<Construct<'_>> {
    Some(match token {
        Command("frac") => Construct::Fraction,
        Command("sqrt") | Char('√') => Construct::Root,
        Command("sum") => Construct::Sum,
        Command("underbrace" | "overbrace") => Construct::Brace,
        Command("bar" | "overline") => Construct::Bar,
        Command(name) if is_diagonal(name) => Construct::Diagonal(name),
        Command(name) => Construct::Function(Function::named(name)?),
        _ => return None,
    })
}

impl Reader<'_> {
    /// The command that comes next, with its arguments.
    pub fn command(&mut self) -> Outcome<Value> {
        let Some(construct) = construct(self.cursor.next()) else {
            return Err(self.unexpected("a number, a name or a bracket"));
        };
        let start = self.cursor.here();
        self.cursor.skip(1);
        match construct {
            Construct::Fraction => self.frac(start),
            Construct::Root => self.radical(start),
            Construct::Sum => self.big_sum(start),
            Construct::Brace => self.labelled(),
            Construct::Bar => {
                self.trace.bar.get_or_insert(start);
                let argument = self.argument()?;
                self.apply(Function::Conjugate, &argument, start)
            }
            Construct::Diagonal(name) => {
                let parts = self.function_arguments(name, start)?;
                self.arithmetic.diagonal(parts)
            }
            Construct::Function(function) => self.function_with_power(function, start),
        }
    }

    /// `\frac{a}{b}`, or `\frac12`.
    fn frac(&mut self, start: Span) -> Outcome<Value> {
        if let Digits(digits) = self.cursor.next()
            && digits.len() == 2
            && let Ok(both) = digits.parse::<i64>()
        {
            self.cursor.skip(1);
            let [above, below] = [both / 10, both % 10].map(|digit| Value::integer(digit, start));
            return self.operate(Operator::Over, &above, &below, start);
        }
        let above = self.argument()?;
        let below = self.argument().aside(false)?;
        self.operate(Operator::Over, &above, &below, start)
    }

    /// `\sqrt{a}`, or `\sqrt[n]{a}`.
    fn radical(&mut self, start: Span) -> Outcome<Value> {
        if self.cursor.next() != Char('[') {
            let radicand = self.argument()?;
            return self.apply(Function::Sqrt, &radicand, start);
        }
        let degree = self.primary()?;
        let exponent = self.operate(Operator::Over, &Value::integer(1, start), &degree, start)?;
        let radicand = self.argument()?;
        self.operate(Operator::Power, &radicand, &exponent, start)
    }

    /// What stands in a brace, without the brace's label.
    fn labelled(&mut self) -> Outcome<Value> {
        let value = self.argument();
        if self.cursor.eat(Char('_')) || self.cursor.eat(Char('^')) {
            self.cursor.take(take_argument);
        }
        value
    }

    /// A function, which may be written as in `\cos^2 θ` or `\tan^{-1} 2`.
    fn function_with_power(&mut self, function: Function, start: Span) -> Outcome<Value> {
        let is_circular = matches!(function, Function::Cos | Function::Sin | Function::Tan);
        match peek(self.cursor.rest) {
            [Char('^'), Digits(_), _, _] | [Char('^'), _, Digits(_), _] if is_circular => {
                self.cursor.skip(1);
                let exponent = self.argument()?;
                let base = self.function(function, start)?;
                self.operate(Operator::Power, &base, &exponent, start)
            }
            [Char('^'), Char('{'), Char('-'), Digits("1")] if function == Function::Tan => {
                self.cursor.skip("^{-1}".len());
                self.function(Function::Atan, start)
            }
            _ => self.function(function, start),
        }
    }

    fn function(&mut self, function: Function, start: Span) -> Outcome<Value> {
        match &self.function_arguments(function.name(), start)?[..] {
            [argument] => self.apply(function, argument, start),
            _ => fail!("`{}` does not take these arguments", function.name()),
        }
    }

    /// A list in brackets, or one argument without them.
    fn function_arguments(&mut self, name: &str, start: Span) -> Outcome<Vec<Value>> {
        let argument = match peek(self.cursor.rest) {
            [Char('(' | '[' | '⟨' | '{'), _] => {
                let inside = self.group()?;
                return self.arguments(inside);
            }
            [Stop, _] => return fail!("`{name}` is a function, with no argument"),
            // The `2θ` of `\cos 2θ`.
            [Digits(_), Letter('Α'..='ω')] => {
                let count = self.factor()?;
                let angle = self.factor()?;
                self.operate(Operator::Times, &count, &angle, start)?
            }
            _ => self.factor()?,
        };
        let may_go_on = matches!(self.cursor.next(), Char('/') | Letter('Α'..='ω'));
        ensure!(!may_go_on, error("it is not clear where the argument ends").help("use brackets"));
        Ok(vec![argument])
    }

    /// `\sum_{k=1}^{4}`, by reading its term once for each k.
    fn big_sum(&mut self, start: Span) -> Outcome<Value> {
        let [Char('_'), Char('{'), Letter(letter), Char('=')] = peek(self.cursor.rest) else {
            return fail!("a sum needs its limits, as in `\\sum_{{k=1}}^{{4}}`");
        };
        self.cursor.skip(1);
        let below = self.group()?;
        let low = self.whole(&below[2..])?;
        let high =
            if self.cursor.eat(Char('^')) { self.argument() } else { Err(self.unexpected("`^`")) };
        let low = self.arithmetic.natural(&low)?;
        let high = self.arithmetic.natural(&high?)?;
        ensure!(low <= high, "this sum has no terms");
        let written_term = self.cursor.rest;
        let mut sum = Value::integer(0, start);
        for value in low..=high {
            self.cursor.rest = written_term;
            self.scope.indices.values.push(Index { letter, value: value as i64 });
            let term = self.product();
            self.scope.indices.values.pop();
            sum = self.operate(Operator::Plus, &sum, &term?, start)?;
        }
        Ok(sum)
    }
}
