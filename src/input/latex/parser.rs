//! Works out the value of a formula while it parses it.

use super::*;

/// What begins a formula about a design, which cannot itself be one.
const MEASURES: &str = "det tr Tr min max arg log ln rank Pr int prod lim";
const COMMANDS: &str = "frac sum underbrace overbrace bar overline eye zeros kron transpose \
    adjoint ones cosd sind acos asin abs deg2rad";

#[derive(Default)]
pub struct Parser<'a> {
    pub text: &'a str,
    pub is_typed: bool,
    /// Names that are symbols, whatever the text says of them.
    pub forced: &'a [String],
    pub are_real: bool,
    /// Whether a number that the text gives a name is put for it, wherever the name stands.
    pub takes_numbers: bool,
    pub formulas: &'a [Formula<'a>],
    pub definitions: &'a [Definition<'a>],
    pub symbols: Symbols,
    pub trace: Trace,
    /// The definitions that are being worked out, each with the name that it gives.
    pub open: Vec<(&'a Definition<'a>, String)>,
    /// The parameters of the functions among them.
    pub parameters: Vec<(String, Grid)>,
    pub indices: Indices,
    pub rest: Lexemes<'a>,
    /// The span of the last lexeme taken.
    pub last: Span,
    pub depth: usize,
    pub steps: usize,
}

/// A fault that matters, whatever it came from: a norm in a divisor is part of the design.
pub fn firm(fault: Diagnostic) -> Diagnostic {
    if fault.is_aside { fault.aside(false) } else { fault }
}

/// The matrix `I_2` or `O_{2×4}`.
pub fn sized(letter: &str, size: &str, span: Span) -> Option<Outcome<Grid>> {
    let (rows, cols) = size.split_once('·').unwrap_or((size, size));
    let (rows, cols) = rows.parse().ok().zip(cols.parse().ok()).filter(|x| x.0 > 0 && x.1 > 0)?;
    let identity = (letter == "I").then(|| Grid::identity(rows, cols, span));
    identity.or_else(|| (letter == "O").then(|| Grid::zeros(rows, cols)))
}

impl<'a> Parser<'a> {
    /// The value of `lexemes`, all of them.
    pub fn whole(&mut self, lexemes: Lexemes<'a>) -> Outcome<Grid> {
        let (outer, last) = (std::mem::replace(&mut self.rest, lexemes), self.last);
        let value = self.sum().and_then(|value| match self.rest {
            [] => Ok(value),
            [(Command("over"), _), below @ ..] => {
                let below = self.deeper(|parser| parser.whole(below))?;
                self.divided(&value, &below)
            }
            _ => Err(firm(self.unexpected("an operator"))),
        });
        (self.rest, self.last) = (outer, last);
        value.map_err(|fault| fault.at(if lexemes.is_empty() { last } else { span_of(lexemes) }))
    }

    fn here(&self) -> Span {
        self.rest.first().map_or(self.last, |lexeme| lexeme.1)
    }

    /// Takes what `take` takes off the rest.
    pub fn taking<T>(&mut self, take: impl FnOnce(&mut Lexemes<'a>) -> T) -> T {
        let (before, taken) = (self.rest, take(&mut self.rest));
        self.last = before[..before.len() - self.rest.len()].last().map_or(self.last, |x| x.1);
        taken
    }

    pub fn eat(&mut self, token: Token) -> bool {
        self.taking(|rest| take(rest, token))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let [token] = peek(self.rest);
        let cause = match token {
            STOP => format!("expected {wanted}, but the formula ends here"),
            Command("dots") | Char('…' | '⋯' | '⋮') => "dots cannot stand for entries".into(),
            Char('|') => "an absolute value is not supported".into(),
            Char('*') => "this could be a product or a conjugate; write `^*` or `\\cdot`".into(),
            Command("cases") => "a definition by cases is not read; write each on its own".into(),
            Command(x) if x.ends_with("matrix") => "plain TeX is not read; use `\\begin`".into(),
            Command(name) if name != "\\" => format!("unknown command `\\{name}`"),
            _ => format!("expected {wanted}, found `{}`", self.here().excerpt(self.text)),
        };
        let fault = error(cause).at(self.here());
        let is_measure = matches!(token, Command(x) | Word(x) if among(MEASURES, x));
        if is_measure || token == Char('|') { fault.aside(true) } else { fault }
    }

    pub fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<Grid>) -> Outcome<Grid> {
        let start = self.here();
        if self.depth >= MAX_NESTING {
            return Err(past_limit(MAX_NESTING, "levels of nesting").at(start));
        }
        self.depth += 1;
        let value = self.spend(1).and_then(|()| parse(self));
        self.depth -= 1;
        value.map_err(|fault| fault.at(start.to(self.last)))
    }

    fn sum(&mut self) -> Outcome<Grid> {
        let mut sum = self.signed(Self::product)?;
        while let [Char('+' | '-')] = peek(self.rest) {
            let term = self.signed(Self::product)?;
            sum = self.plus(sum, term)?;
        }
        Ok(sum)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Outcome<Grid>) -> Outcome<Grid> {
        let mut is_negative = false;
        while let [sign @ Char('+' | '-')] = peek(self.rest) {
            is_negative ^= self.eat(sign) && sign == Char('-');
        }
        operand(self).map(|value| if is_negative { value.map(Form::negated) } else { value })
    }

    fn product(&mut self) -> Outcome<Grid> {
        let (start, mut product, mut follows_slash) = (self.here(), self.factor()?, false);
        loop {
            let operator = match peek::<1>(self.rest)[0] {
                Char(c @ ('·' | '/' | '⊗' | '⊙')) if self.eat(Char(c)) => c,
                Letter(_) | Name(_) | Digits(_) | Begin(_) => ' ',
                Char(c) if "([{⟨√".contains(c) => ' ',
                Command(name) if name != "\\" && name != "over" => ' ',
                _ => return Ok(product),
            };
            // An unwritten product binds more tightly than ⊗, so `A ⊗ BC` is `A ⊗ (BC)`.
            let factor = match operator {
                '⊗' => self.deeper(Self::product)?,
                '/' => self.signed(Self::factor).map_err(firm)?,
                _ => self.signed(Self::factor)?,
            };
            let result = match operator {
                ' ' if follows_slash && is_scalar(&factor) && factor.first_symbol().is_none() => {
                    Err(error("it is not clear whether the last factor is above or below the line"))
                }
                '/' => self.divided(&product, &factor),
                '⊙' => self.entrywise(&product, &factor),
                _ => self.times(&product, &factor, operator == '⊗'),
            };
            product = result.map_err(|fault| fault.at(start.to(self.last)))?;
            follows_slash = operator == '/';
        }
    }

    fn factor(&mut self) -> Outcome<Grid> {
        if let [(Digits(_), _), (Digits(_), span), ..] = self.rest {
            return Err(error("two numbers stand side by side; is a `&` missing?").at(*span));
        }
        let (start, mut value) = (self.here(), self.deeper(Self::primary)?);
        while self.eat(Char('^')) {
            value = if let Some(function) = mark(take_argument(&mut { self.rest })) {
                self.taking(take_argument);
                self.apply(function, &value, start)?
            } else {
                let exponent = self.argument()?;
                self.power(&value, &exponent, start.to(self.last))?
            };
        }
        Ok(value)
    }

    fn primary(&mut self) -> Outcome<Grid> {
        let start = self.here();
        match peek(self.rest) {
            _ if starts_name(self.rest) => self.named(),
            [Digits("0"), Char('_')] => {
                let size = self.taking(|rest| rest.split_off(..2).map(|_| take_argument(rest)));
                let matrix = sized("O", &self.indices.spell(size.unwrap_or_default())?, start);
                matrix.ok_or_else(|| error("the size of this zero matrix is not a number"))?
            }
            [Digits(digits), _] if self.eat(Digits(digits)) => {
                let value = Number::literal(digits)?;
                let notes = &mut self.trace.notes;
                notes.extend(value.note(digits).filter(|x| notes.len() < 4 && !notes.contains(x)));
                Ok(scalar(value, start))
            }
            [Zeros(count), _] if self.eat(Zeros(count)) => Grid::zeros(1, count),
            [Begin("vmatrix" | "Vmatrix"), _] => {
                let fault = error("bars around a matrix mean its determinant or norm");
                Err(fault.help("use bmatrix or pmatrix").aside(true))
            }
            [Begin(_), _] => self.matrix(BREAK, &[Char('&')]),
            [Char('(' | '[' | '{' | '⟨'), _] => self.matrix(Char(';'), &[Char(','), Char(' ')]),
            [Char('√'), _] if self.eat(Char('√')) => self.command("sqrt", start),
            [Command(x), _] if among(FUNCTIONS, x) || among(COMMANDS, x) => {
                self.eat(Command(x));
                self.command(x, start)
            }
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }

    pub fn group(&mut self) -> Outcome<Lexemes<'a>> {
        let inside = self.taking(take_group);
        let inside = inside.ok_or_else(|| error("this is never closed").at(self.here()))?;
        self.spend(inside.len() / 8).map(|()| inside)
    }

    /// The values in a list with commas.
    pub fn arguments(&mut self, inside: Lexemes<'a>) -> Outcome<Vec<Grid>> {
        split_at(inside, &[Char(','), Char(';')]).into_iter().map(|x| self.whole(x)).collect()
    }

    /// The group that comes next, whose rows end in `end` and whose entries are parted by `parts`.
    fn matrix(&mut self, end: Token, parts: &[Token]) -> Outcome<Grid> {
        let rows = split_at(self.group()?, &[end]).into_iter().filter(|row| !row.is_empty());
        let mut rows: Vec<_> = rows.map(|row| (split_at(row, parts), span_of(row))).collect();
        rows.iter_mut().for_each(|row| row.0.retain(|cell| end == BREAK || !cell.is_empty()));
        // A subscript after a matrix states its size.
        if self.rest.iter().take(5).any(|x| x.0 == Char('·')) && self.eat(Char('_')) {
            self.taking(take_argument);
        }
        if rows.len() == 1 && rows[0].0.len() == 1 {
            return self.whole(rows[0].0[0]);
        }
        let width = |cell: &Lexemes| if let [(Zeros(count), _)] = cell { *count } else { 1 };
        let widths: Vec<usize> = rows.iter().map(|row| row.0.iter().map(width).sum()).collect();
        check_side(widths.iter().fold(rows.len(), |most, width| most.max(*width)))?;
        let mut blocks = Vec::new();
        for (row, (cells, span)) in rows.iter().enumerate() {
            if cells.iter().any(|cell| cell.is_empty()) {
                return Err(error(format!("row {} has an empty entry", row + 1)).at(*span));
            }
            let is_inside = |x: Span| rows.len() > 1 && span.to(x) == *span;
            let entry = |(at, cell): (usize, &Lexemes<'a>)| match self.whole(cell) {
                Ok(value) if is_scalar(&value) => Ok(scalar(value.get((0, 0)), span_of(cell))),
                Err(mut fault) if fault.span.is_some_and(is_inside) && !fault.is_fatal => {
                    let entry = 1 + cells[..at].iter().map(width).sum::<usize>();
                    fault.message.insert_str(0, &format!("row {}, entry {entry}: ", row + 1));
                    let hint = ragged(&widths, row).map(|x| x + "; is a separator missing?");
                    Err(hint.into_iter().fold(fault, Diagnostic::help))
                }
                other => other,
            };
            blocks.push((cells.iter().enumerate().map(entry).collect::<Outcome<_>>()?, *span));
        }
        assembled(blocks)
    }

    /// What TeX takes as one argument: a group, or a single character or command.
    pub fn argument(&mut self) -> Outcome<Grid> {
        match peek(self.rest) {
            [Letter(_), Letter(_) | Name(_)] if self.is_typed => Err(self.unexpected("brackets")),
            _ if self.is_typed => self.signed(|parser| parser.deeper(Self::primary)),
            [Digits(digits), _] if digits.len() > 1 => Err(unbraced(digits).at(self.here())),
            [Letter(_), _] => {
                let letter = self.taking(take_argument);
                self.whole(letter)
            }
            _ => self.deeper(Self::primary),
        }
    }

    fn command(&mut self, name: &str, start: Span) -> Outcome<Grid> {
        let integer = |n: i64| scalar(Number::integer(n), start);
        match (name, peek::<4>(self.rest)) {
            ("frac", [Digits(x), ..]) if let (2, Ok(n)) = (x.len(), x.parse::<i64>()) => {
                self.eat(Digits(x));
                self.divided(&integer(n / 10), &integer(n % 10))
            }
            ("frac", _) => {
                let (top, bottom) = (self.argument()?, self.argument().map_err(firm)?);
                self.divided(&top, &bottom)
            }
            ("sum", [Char('_'), Char('{'), Letter(index), Char('=')]) => self.big_sum(index),
            ("sum", _) => Err(error("a sum needs its limits, as in `\\sum_{k=1}^{4}`")),
            ("underbrace" | "overbrace", _) => self.argument().inspect(|_| {
                (self.eat(Char('_')) || self.eat(Char('^'))).then(|| self.taking(take_argument));
            }),
            ("arctan", _) => self.function("atan", start),
            ("sqrt", [Char('['), ..]) => {
                let exponent = self.primary().and_then(|n| self.divided(&integer(1), &n))?;
                self.argument().and_then(|x| self.power(&x, &exponent, start.to(self.last)))
            }
            ("sqrt" | "bar" | "overline", _) => {
                self.trace.bar = self.trace.bar.or((name != "sqrt").then_some(start));
                self.argument().and_then(|x| self.apply(name, &x, start.to(self.last)))
            }
            ("tan", [Char('^'), Char('{'), Char('-'), Digits("1")]) => {
                self.taking(|rest| rest.split_off(..5));
                self.function("atan", start)
            }
            ("cos" | "sin" | "tan", [Char('^'), Digits(_), ..] | [Char('^'), _, Digits(_), _]) => {
                self.eat(Char('^'));
                let (exponent, value) = (self.argument()?, self.function(name, start)?);
                self.power(&value, &exponent, start.to(self.last))
            }
            _ => self.function(name, start),
        }
    }

    fn function(&mut self, name: &str, start: Span) -> Outcome<Grid> {
        let is_bare = !matches!(peek(self.rest), [Char('(' | '[' | '⟨' | '{')]);
        let arguments = match peek(self.rest) {
            _ if !is_bare => self.group().and_then(|inside| self.arguments(inside))?,
            [STOP, _] => return Err(error(format!("`{name}` is a function, with no argument"))),
            // The `2θ` of `\cos 2θ`.
            [Digits(_), Letter('Α'..='ω')] => {
                let (count, angle) = (self.factor()?, self.factor()?);
                vec![self.times(&count, &angle, false)?]
            }
            _ => vec![self.factor()?],
        };
        match (name, &arguments[..]) {
            _ if is_bare && matches!(peek(self.rest), [Char('/') | Letter('Α'..='ω')]) => {
                Err(error("it is not clear where the argument ends").help("put it in brackets"))
            }
            ("diag" | "blkdiag", _) => diagonal(arguments, start),
            ("kron", [x, y]) => self.times(x, y, true),
            ("eye", [n]) => Grid::identity(self.natural(n)?, self.natural(n)?, start),
            ("zeros", [m @ n] | [m, n]) => Grid::zeros(self.natural(m)?, self.natural(n)?),
            ("ones", [m @ n] | [m, n]) => {
                let mut ones = Grid::zeros(self.natural(m)?, self.natural(n)?)?;
                self.spend(8 * ones.rows * ones.cols)?;
                let places = itertools::iproduct!(0..ones.rows, 0..ones.cols);
                places.for_each(|place| ones.set(place, Number::integer(1).into(), start));
                Ok(ones)
            }
            (_, [x]) if name != "kron" => self.apply(name, x, start.to(self.last)),
            _ => Err(error(format!("`{name}` does not take these arguments"))),
        }
    }

    /// `\sum_{k=1}^{4}`, by reading its term once for each k.
    fn big_sum(&mut self, index: char) -> Outcome<Grid> {
        self.eat(Char('_'));
        let low = self.group().and_then(|inside| self.whole(&inside[2..]))?;
        let high = if self.eat(Char('^')) { self.argument() } else { Err(self.unexpected("`^`")) };
        let (term, mut sum) = (self.rest, Grid::zeros(1, 1)?);
        for value in self.natural(&low)?..=self.natural(&high?)? {
            self.rest = term;
            self.indices.values.push((index, value as i64));
            let next = self.product();
            self.indices.values.pop();
            sum = self.plus(sum, next?)?;
        }
        if self.rest.len() < term.len() { Ok(sum) } else { Err(error("this sum has no terms")) }
    }
}
