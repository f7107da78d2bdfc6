//! Functions, fractions and sums in LaTeX.

use super::lexer::{Lexeme, Token};
use super::parser::Parser;
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{Expr, Kind, Op};

impl Parser<'_, '_> {
    pub fn command(&mut self, name: &str) -> Outcome<Expr> {
        let start: Span = self.here();
        let function: &'static str = match name {
            "frac" => return self.fraction(),
            "sum" => return self.big_sum(),
            "Re" => "real",
            "Im" => "imag",
            _ => ["sqrt", "exp", "cos", "sin", "tan", "arctan", "diag", "conj"]
                .into_iter()
                .find(|known| *known == name)
                .ok_or_else(|| self.unexpected("a number, a name or a bracket"))?,
        };
        self.advance(1);
        if function == "sqrt" {
            return Ok(match self.peek() {
                Some(Token::Char('[')) => {
                    let exponent: Expr =
                        self.integer(1).chain(vec![(Op::Divide, self.bracketed('[')?)]);
                    self.argument()?.chain(vec![(Op::Power, exponent)])
                }
                _ => self.argument()?.apply(function, start),
            });
        }
        let power: Option<Expr> =
            self.eat(Token::Char('^')).then(|| self.argument()).transpose()?;
        let (function, power) = match &power {
            Some(Expr { kind: Kind::Apply("uminus", _), span }) => {
                match (function, span.excerpt(self.text).replace(' ', "").as_str()) {
                    ("tan", "{-1}") => ("arctan", None),
                    _ => return Err(error("this inverse function is not supported").at(start)),
                }
            }
            _ => (function, power),
        };
        let value: Expr = match self.peek() {
            Some(Token::Char(open @ ('(' | '[' | '⟨' | '{'))) => {
                let arguments: Vec<Expr> = self.enclosed(open)?;
                self.call(
                    if function == "diag" { "blkdiag" } else { function },
                    false,
                    arguments,
                    start,
                )
            }
            _ => self.bare_argument()?.apply(function, start),
        };
        Ok(value.chain(power.map(|power| (Op::Power, power)).into_iter().collect()))
    }

    /// The `2θ` of `\cos 2θ`.
    fn bare_argument(&mut self) -> Outcome<Expr> {
        let mut argument: Expr = self.factor()?;
        if matches!(argument.kind, Kind::Number(_))
            && matches!(self.peek(), Some(Token::Letter('Α'..='ω')))
        {
            argument = argument.chain(vec![(Op::Times, self.factor()?)]);
        }
        match self.peek() {
            Some(Token::Char('/') | Token::Letter('Α'..='ω')) => {
                Err(error("it is not clear where the argument ends")
                    .at(self.here())
                    .help("put it in brackets"))
            }
            _ => Ok(argument),
        }
    }

    fn fraction(&mut self) -> Outcome<Expr> {
        self.advance(1);
        let (top, bottom): (Expr, Expr) = match self.peek() {
            Some(Token::Number(digits))
                if let &[top @ b'0'..=b'9', bottom @ b'0'..=b'9'] = digits.as_bytes() =>
            {
                self.advance(1);
                (self.integer((top - b'0').into()), self.integer((bottom - b'0').into()))
            }
            _ => (self.argument()?, self.argument()?),
        };
        Ok(top.chain(vec![(Op::Divide, bottom)]))
    }

    /// `\sum_{k=1}^{4}`, by reading its term once for each k.
    fn big_sum(&mut self) -> Outcome<Expr> {
        let (start, tokens): (Span, Vec<Token>) =
            (self.here(), self.rest.iter().take(11).map(|lexeme| lexeme.token).collect());
        let unbounded =
            || error("a sum needs whole numbers as its limits, as in `\\sum_{k=1}^{4}`").at(start);
        let [
            _,
            Token::Char('_'),
            Token::Char('{'),
            Token::Letter(index),
            Token::Char('='),
            Token::Number(low),
            Token::Char('}'),
            Token::Char('^'),
            ..,
        ] = tokens[..]
        else {
            return Err(unbounded());
        };
        self.advance(8);
        let (Ok(low), Ok(high)) = (low.parse::<u16>(), self.subscript()?.parse::<u16>()) else {
            return Err(unbounded());
        };
        let (term, mut terms): (&[Lexeme], Vec<(Op, Expr)>) = (self.rest, Vec::new());
        for value in low..=high {
            self.rest = term;
            self.bindings.push((index, value.into()));
            terms.push((Op::Add, self.product()?));
            self.bindings.pop();
        }
        if terms.is_empty() { Err(unbounded()) } else { Ok(terms.remove(0).1.chain(terms)) }
    }
}
