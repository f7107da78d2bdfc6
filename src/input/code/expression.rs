//! Operators and their precedence in MATLAB, plain text and Python.

use super::scanner::{Context, Parser, starts_name};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{Expr, Function, Kind, Notation, Op};

const MATLAB_PRODUCTS: &[(&str, Op)] = &[
    (".*", Op::EntryTimes),
    ("./", Op::EntryDivide),
    ("*", Op::Times),
    ("·", Op::Times),
    ("/", Op::Divide),
    ("⊗", Op::Kronecker),
];
const PYTHON_PRODUCTS: &[(&str, Op)] = &[
    ("*", Op::Times),
    ("//", Op::FloorDivide),
    ("/", Op::Divide),
    ("@", Op::MatrixTimes),
    ("%", Op::Modulo),
];

impl Parser<'_> {
    pub fn expression(&mut self) -> Outcome<Expr> {
        self.skip_blanks();
        let start: usize = self.at;
        if self.is_python() && self.eat("lambda") {
            let parameters: Vec<String> = self.names_until(":")?;
            return Ok(Function::returning(
                parameters,
                self.within(self.context, Self::expression)?,
            ));
        }
        let first: Expr = self.sum()?;
        if self.is_python() || !self.eat(":") {
            return Ok(first);
        }
        let second: Box<Expr> = Box::new(self.sum()?);
        let (stop, step) = match self.eat(":") {
            true => (Box::new(self.sum()?), Some(second)),
            false => (second, None),
        };
        self.node(Kind::Range([Some(Box::new(first)), Some(stop), step]), start)
    }

    pub fn names_until(&mut self, closer: &str) -> Outcome<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        while !self.eat(closer) {
            names.push(if self.eat("~") { "~".into() } else { self.name()? });
            self.eat(",");
        }
        Ok(names)
    }

    /// Takes one of `operators`, unless it begins an assignment such as `+=` or the next entry.
    fn operator(&mut self, operators: &[(&str, Op)]) -> Option<Op> {
        let start: usize = self.at;
        let has_blank: bool = self.skip_blanks();
        for &(token, op) in operators {
            let Some(after) = self.rest().strip_prefix(token) else {
                continue;
            };
            let is_sign: bool = matches!(op, Op::Add | Op::Subtract)
                && self.context == Context::Matrix
                && has_blank
                && !after.starts_with(' ')
                && !after.starts_with("...");
            if !is_sign && !after.starts_with('=') {
                self.at += token.len();
                return Some(op);
            }
        }
        self.at = start;
        None
    }

    fn sum(&mut self) -> Outcome<Expr> {
        let first: Expr = self.product()?;
        let mut rest: Vec<(Op, Expr)> = Vec::new();
        while let Some(op) = self.operator(&[("+", Op::Add), ("-", Op::Subtract)]) {
            rest.push((op, self.product()?));
        }
        Ok(first.chain(rest))
    }

    fn product(&mut self) -> Outcome<Expr> {
        let first: Expr = self.signed(Self::power)?;
        let mut rest: Vec<(Op, Expr)> = Vec::new();
        loop {
            let written =
                self.operator(if self.is_python() { PYTHON_PRODUCTS } else { MATLAB_PRODUCTS });
            let op: Op = match (written, rest.last()) {
                (Some(op), _) => op,
                (None, _) if !self.sees_unwritten_product() => return Ok(first.chain(rest)),
                (None, Some((Op::Divide, _))) => Op::TimesAfterSlash,
                (None, _) => Op::Times,
            };
            rest.push((op, self.signed(Self::power)?));
        }
    }

    /// As in `2x`, `bθ` and `1/√2 [a b; c d]`, which no program has but people type.
    fn sees_unwritten_product(&mut self) -> bool {
        let touches: bool = self.rest().starts_with(|c| starts_name(c) || "(√".contains(c));
        !self.is_python() && (touches || self.context != Context::Matrix && self.sees("["))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Outcome<Expr>) -> Outcome<Expr> {
        self.skip_blanks();
        let start: usize = self.at;
        let Some(sign @ ('+' | '-')) = self.peek() else {
            return operand(self);
        };
        self.at += 1;
        let value: Expr = self.within(self.context, |parser| parser.signed(operand))?;
        Ok(value.apply(if sign == '-' { "uminus" } else { "uplus" }, self.since(start)))
    }

    /// A primary with all that follows it more tightly than a product.
    fn power(&mut self) -> Outcome<Expr> {
        let outer: usize = self.depth;
        let mut value: Expr = self.indexed()?;
        loop {
            value = if let Some(function) = self.postfix(&value) {
                value.apply(function, self.since(self.at))
            } else if self.is_python() && self.sees("^") {
                self.skip_blanks();
                let fault =
                    error("`^` is not a power in Python").at(Span::new(self.at, self.at + 1));
                return Err(fault.help("write `**`"));
            } else if let Some(op) =
                self.operator(&[("**", Op::Power), ("^", Op::Power), (".^", Op::EntryPower)])
            {
                // Powers group to the right in Python, and to the left in MATLAB.
                let operand = if self.is_python() { Self::power } else { Self::exponent };
                let exponent: Expr = self.within(self.context, |parser| parser.signed(operand))?;
                value.chain(vec![(op, exponent)])
            } else {
                self.depth = outer;
                return Ok(value);
            };
            self.descend()?;
        }
    }

    fn exponent(&mut self) -> Outcome<Expr> {
        if !self.eat("{") {
            return self.indexed();
        }
        self.within(Context::Brackets, |parser| {
            let exponent: Expr = parser.expression()?;
            parser.expect("}").map(|()| exponent)
        })
    }

    fn postfix(&mut self, operand: &Expr) -> Option<&'static str> {
        if self.is_python() {
            return None;
        }
        let marks = [
            ("'", "ctranspose"),
            (".'", "transpose"),
            ("^*", "conj"),
            ("^{*}", "conj"),
            ("†", "ctranspose"),
            ("ᴴ", "ctranspose"),
            ("ᵀ", "transpose"),
        ];
        let ends_operand = |after: &str| {
            after.is_empty()
                || after.starts_with([' ', '\n', ',', ';', ')', ']', '/', '+', '-', '*', '·'])
        };
        let is_unit: bool =
            matches!(operand.name(), Some("i" | "j")) || matches!(operand.kind, Kind::Number(_));
        let star = (self.notation == Notation::Plain && !is_unit).then(|| {
            self.rest().strip_prefix('*').filter(|after| ends_operand(after)).map(|_| ("*", "conj"))
        });
        let (mark, function) =
            marks.into_iter().find(|mark| self.rest().starts_with(mark.0)).or(star.flatten())?;
        self.at += mark.len();
        Some(function)
    }

    /// A primary with its calls, indices and attributes.
    fn indexed(&mut self) -> Outcome<Expr> {
        let outer: usize = self.depth;
        let mut value: Expr = self.primary()?;
        let start: usize = value.span.start;
        loop {
            let before: usize = self.at;
            if self.context != Context::Matrix {
                self.skip_blanks();
            }
            // In MATLAB only a name is indexed; `(a+b)(c+d)` is a product.
            let takes_index: bool = self.is_python()
                || matches!(value.kind, Kind::Name(_) | Kind::Index(..))
                    && !self.text[..before].ends_with(')');
            let kind: Kind = match self.peek() {
                Some('(') if takes_index => {
                    let (arguments, keywords) = self.arguments(")")?;
                    Kind::Call(Box::new(value), arguments, keywords)
                }
                Some('[') if self.is_python() => {
                    Kind::Index(Box::new(value), self.arguments("]")?.0)
                }
                Some('{') if takes_index && !self.is_python() => {
                    Kind::Index(Box::new(value), self.arguments("}")?.0)
                }
                Some('.') if self.is_python() => {
                    self.at += 1;
                    let name: String = self.name()?;
                    match (&value.kind, value.name().and_then(|name| self.modules.get(name))) {
                        (Kind::Library(_, sympy), _) | (_, Some(sympy)) if !is_constant(&value) => {
                            Kind::Library(name, *sympy)
                        }
                        _ => Kind::Attribute(Box::new(value), name),
                    }
                }
                _ => {
                    (self.at, self.depth) = (before, outer);
                    return Ok(value);
                }
            };
            self.descend()?;
            value = self.node(kind, start)?;
        }
    }

    fn primary(&mut self) -> Outcome<Expr> {
        self.skip_blanks();
        let start: usize = self.at;
        match self.rest().as_bytes() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(),
            [b'\'' | b'"', ..] => self.string(),
            [b'(' | b'[', ..] if self.is_python() => self.python_brackets(),
            [b'(' | b'[' | b'{', ..] if !self.is_python() => self.matlab_brackets(),
            [b'@', ..] if !self.is_python() => {
                self.at += 1;
                if !self.eat("(") {
                    return self
                        .name()
                        .and_then(|name| self.node(Kind::Library(name, false), start));
                }
                let parameters: Vec<String> = self.names_until(")")?;
                Ok(Function::returning(parameters, self.within(self.context, Self::expression)?))
            }
            _ if self.eat("√") => {
                Ok(self.within(self.context, Self::primary)?.apply("sqrt", self.since(start)))
            }
            _ if self.word().is_empty() => Err(self.unexpected("a number, a name or a bracket")),
            _ => {
                let mut name: String = self.name()?;
                if !self.is_python() {
                    name += self.name_suffix();
                }
                self.node(Kind::Name(name), start)
            }
        }
    }

    /// The `[0]` of a typed `x[0]`, which belongs to the name.
    fn name_suffix(&mut self) -> &str {
        let digits: usize = self.rest().bytes().skip(1).take_while(u8::is_ascii_digit).count();
        let is_index: bool = digits > 0
            && self.rest().starts_with('[')
            && self.rest()[1 + digits..].starts_with(']');
        let start: usize = self.at;
        self.at += if is_index { digits + 2 } else { 0 };
        &self.text[start..self.at]
    }
}

fn is_constant(value: &Expr) -> bool {
    matches!(&value.kind, Kind::Library(name, _) if matches!(name.as_str(), "I" | "pi"))
}
