//! One side of a LaTeX formula into the tree.

use super::formulas::is_accent;
use super::lexer::{Lexeme, Token};
use super::tidy::BREAK;
use crate::input::diagnostic::{Diagnostic, Outcome, Span, error, past_limit};
use crate::input::limits::{MAX_NESTING, MAX_NODES};
use crate::input::number::Number;
use crate::input::syntax::{Expr, Kind, Op, Row};
use std::collections::BTreeSet;

/// What the formulas of one file share.
#[derive(Default)]
pub struct Shared {
    /// Names that are defined with a list of parameters.
    pub functions: BTreeSet<String>,
    pub notes: Vec<String>,
    /// Lexemes read so far; sums and general definitions are read once for each index.
    pub steps: usize,
}

pub struct Parser<'s, 'a> {
    pub text: &'a str,
    pub all: &'s [Lexeme<'a>],
    pub rest: &'s [Lexeme<'a>],
    pub shared: &'s mut Shared,
    /// The values of index letters, innermost last.
    pub bindings: Vec<(char, i64)>,
    pub mentions: BTreeSet<String>,
    /// The span of the last lexeme taken.
    pub last: Span,
    depth: usize,
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn new(
        text: &'a str,
        lexemes: &'s [Lexeme<'a>],
        shared: &'s mut Shared,
        start: Span,
    ) -> Self {
        Self {
            text,
            all: lexemes,
            rest: lexemes,
            shared,
            bindings: Vec::new(),
            mentions: BTreeSet::new(),
            last: start,
            depth: 0,
        }
    }

    pub fn whole(&mut self) -> Outcome<Expr> {
        let value: Expr = self.sum()?;
        if self.rest.is_empty() { Ok(value) } else { Err(self.unexpected("an operator")) }
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.rest.first().map(|lexeme| lexeme.token)
    }

    pub fn here(&self) -> Span {
        self.rest.first().map_or(self.last, |lexeme| lexeme.span)
    }

    pub fn advance(&mut self, count: usize) {
        let taken: &[Lexeme];
        (taken, self.rest) = self.rest.split_at(count.min(self.rest.len()));
        self.last = taken.last().map_or(self.last, |lexeme| lexeme.span);
        self.shared.steps += count;
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let found: bool = self.peek() == Some(token);
        self.advance(usize::from(found));
        found
    }

    pub fn expect(&mut self, c: char) -> Outcome<()> {
        if self.eat(Token::Char(c)) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{c}`").replace('⟩', "\\}")))
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        error(match self.peek() {
            None => format!("expected {wanted}, but the formula ends here"),
            Some(Token::Command("dots") | Token::Char('…' | '⋯' | '⋮')) => {
                "dots cannot stand for entries; write them all out".into()
            }
            Some(Token::Char('|')) => "an absolute value is not supported".into(),
            Some(Token::Command(name)) if name != "\\" => format!("unknown command `\\{name}`"),
            Some(_) => format!("expected {wanted}, found `{}`", self.here().excerpt(self.text)),
        })
        .at(self.here())
    }

    pub fn node(&self, kind: Kind, start: Span) -> Expr {
        Expr::new(kind, start.to(self.last))
    }

    pub fn call(&self, function: &str, is_sympy: bool, arguments: Vec<Expr>, start: Span) -> Expr {
        let callee: Expr = self.node(Kind::Library(function.into(), is_sympy), start);
        self.node(Kind::Call(Box::new(callee), arguments, Vec::new()), start)
    }

    pub fn integer(&self, value: i64) -> Expr {
        self.node(Kind::Number(Number::integer(value)), self.last)
    }

    pub fn descend(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.shared.steps > 4 * MAX_NODES {
            return Err(past_limit(MAX_NODES, "numbers and names in a file").at(self.here()));
        }
        (self.depth <= MAX_NESTING)
            .then_some(())
            .ok_or_else(|| past_limit(MAX_NESTING, "levels of nesting").at(self.here()))
    }

    pub fn sum(&mut self) -> Outcome<Expr> {
        let first: Expr = self.signed()?;
        let mut rest: Vec<(Op, Expr)> = Vec::new();
        while let Some(Token::Char(sign @ ('+' | '-'))) = self.peek() {
            self.advance(1);
            rest.push((if sign == '+' { Op::Add } else { Op::Subtract }, self.signed()?));
        }
        Ok(first.chain(rest))
    }

    fn signed(&mut self) -> Outcome<Expr> {
        let start: Span = self.here();
        let is_negative: bool = !self.eat(Token::Char('+')) && self.eat(Token::Char('-'));
        let value: Expr = self.product()?;
        Ok(if is_negative { value.apply("uminus", start) } else { value })
    }

    fn starts_factor(&self) -> bool {
        match self.peek() {
            Some(Token::Letter(_) | Token::Name(_) | Token::Number(_) | Token::Begin(_)) => true,
            Some(Token::Command(name)) => name != "\\" && name != "over",
            Some(Token::Char(c)) => "([{⟨√".contains(c),
            _ => false,
        }
    }

    pub fn product(&mut self) -> Outcome<Expr> {
        let first: Expr = self.factor()?;
        let mut rest: Vec<(Op, Expr)> = Vec::new();
        loop {
            let op: Op = match (self.peek(), rest.last()) {
                (Some(Token::Char('·')), _) => Op::Times,
                (Some(Token::Char('/')), _) => Op::Divide,
                (Some(Token::Char('⊗')), _) => Op::Kronecker,
                (Some(Token::Char('*')), _) => {
                    return Err(error("a `*` on the line could be a product or a conjugate")
                        .at(self.here())
                        .help("write `^*` or `\\cdot`"));
                }
                (Some(Token::Number(_)), _)
                    if matches!(
                        rest.last().map_or(&first, |last| &last.1).kind,
                        Kind::Number(_)
                    ) =>
                {
                    return Err(error("two numbers stand side by side")
                        .at(self.here())
                        .help("is a `&` missing?"));
                }
                _ if !self.starts_factor() => return Ok(first.chain(rest)),
                (_, Some((Op::Divide, _))) => Op::TimesAfterSlash,
                _ => Op::Times,
            };
            let is_written: bool = !self.starts_factor();
            self.advance(usize::from(is_written));
            // An unwritten product binds more tightly than ⊗, so `A ⊗ BC` is `A ⊗ (BC)`.
            let operand: Expr =
                if op == Op::Kronecker { self.deeper(Self::product)? } else { self.factor()? };
            rest.push((op, operand));
        }
    }

    pub fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer: usize = self.depth;
        let parsed: Outcome<T> = self.descend().and_then(|()| parse(self));
        self.depth = outer;
        parsed
    }

    pub fn factor(&mut self) -> Outcome<Expr> {
        self.deeper(|parser| {
            let start: Span = parser.here();
            let base: Expr = match parser.peek() {
                Some(token)
                    if is_accent(token) || matches!(token, Token::Letter(_) | Token::Name(_)) =>
                {
                    return parser.named();
                }
                Some(Token::Number(digits)) => parser.number(digits)?,
                Some(Token::Begin(name)) => parser.matrix(name)?,
                Some(Token::Char(open @ ('(' | '[' | '{' | '⟨'))) => parser.bracketed(open)?,
                Some(Token::Command(name)) => parser.command(name)?,
                Some(Token::Char('√')) => parser.command("sqrt")?,
                _ => return Err(parser.unexpected("a number, a name or a bracket")),
            };
            parser.superscripts(Expr::new(base.kind, start.to(parser.last)))
        })
    }

    fn number(&mut self, digits: &str) -> Outcome<Expr> {
        let (start, value) =
            (self.here(), Number::literal(digits).map_err(|fault| fault.at(self.here()))?);
        self.advance(1);
        if digits == "0" && self.eat(Token::Char('_')) {
            let size: String = self.subscript()?;
            return self
                .sized("zeros", &size, start)
                .ok_or_else(|| error("the size of this zero matrix is not a number").at(start));
        }
        crate::input::note_short_decimal(&mut self.shared.notes, digits, &value);
        Ok(self.node(Kind::Number(value), start))
    }

    /// The matrix `I_2` or `0_{2×4}`.
    pub fn sized(&self, function: &str, size: &str, start: Span) -> Option<Expr> {
        let sides = size.split('·').map(|side| side.parse().ok().map(|side| self.integer(side)));
        Some(self.call(function, false, sides.collect::<Option<_>>()?, start))
    }

    /// The values between a pair of brackets.
    pub fn enclosed(&mut self, open: char) -> Outcome<Vec<Expr>> {
        self.advance(1);
        let mut items: Vec<Expr> = vec![self.sum()?];
        if self.eat(Token::Command("over")) {
            items = vec![items.remove(0).chain(vec![(Op::Divide, self.sum()?)])];
        }
        while self.eat(Token::Char(',')) {
            items.push(self.sum()?);
        }
        let closers = [('(', ')'), ('[', ']'), ('{', '}'), ('⟨', '⟩')];
        self.expect(closers.iter().find(|pair| pair.0 == open).map_or(')', |pair| pair.1))?;
        Ok(items)
    }

    pub fn bracketed(&mut self, open: char) -> Outcome<Expr> {
        let start: Span = self.here();
        let mut cells: Vec<Expr> = self.enclosed(open)?;
        let kind: Kind = match cells.len() {
            1 => cells.remove(0).kind,
            _ => Kind::Rows(vec![Row { cells, span: start.to(self.last) }]),
        };
        Ok(self.node(kind, start))
    }

    fn matrix(&mut self, environment: &str) -> Outcome<Expr> {
        let start: Span = self.here();
        if environment.to_lowercase().starts_with('v') {
            return Err(error("bars around a matrix mean its determinant or norm")
                .at(start)
                .help("use bmatrix or pmatrix"));
        }
        self.advance(1);
        let mut rows: Vec<Row> = Vec::new();
        loop {
            while self.eat(BREAK) {}
            if self.eat(Token::End(environment)) {
                return Ok(self.node(Kind::Rows(rows), start));
            }
            if self.rest.is_empty() {
                return Err(error(format!("this `{environment}` is never closed")).at(start));
            }
            let (first, mut cells): (Span, Vec<Expr>) = (self.here(), Vec::new());
            loop {
                cells.push(match self.peek() {
                    Some(Token::Zeros(count)) => {
                        self.advance(1);
                        self.node(Kind::Zeros(count), self.last)
                    }
                    Some(Token::Char('&') | BREAK | Token::End(_)) => {
                        return Err(error(format!("row {} has an empty entry", rows.len() + 1))
                            .at(self.here())
                            .help("write 0 for a zero"));
                    }
                    _ => self.sum()?,
                });
                if !self.eat(Token::Char('&')) {
                    break;
                }
            }
            if !matches!(self.peek(), Some(BREAK) | None)
                && self.peek() != Some(Token::End(environment))
            {
                return Err(self.unexpected(&format!("`&`, `\\\\` or `\\end{{{environment}}}`")));
            }
            rows.push(Row { cells, span: first.to(self.last) });
        }
    }

    /// What TeX takes as one argument: a group, or a single character or command.
    pub fn argument(&mut self) -> Outcome<Expr> {
        let start: Span = self.here();
        match self.peek() {
            Some(Token::Char(open @ ('{' | '('))) => self.deeper(|parser| parser.bracketed(open)),
            Some(Token::Number(digits)) if digits.len() > 1 => Err(unbraced(digits).at(start)),
            Some(Token::Number(digits)) => self.number(digits),
            Some(Token::Letter(letter)) => {
                self.advance(1);
                Ok(self.name_node(letter.into(), start))
            }
            _ => self.factor(),
        }
    }
}

pub fn unbraced(digits: &str) -> Diagnostic {
    error(format!("TeX takes only the first digit of `{digits}` here"))
        .help(format!("write `{{{digits}}}`"))
}
