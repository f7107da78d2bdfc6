//! Works out the value of a formula while it parses it.

use super::*;

/// What begins a formula about a design, which cannot itself be one.
const MEASURES: &str = "det tr Tr min max arg log ln rank Pr int prod lim";
const COMMANDS: &str = "frac sum underbrace overbrace bar overline";

#[derive(Default)]
pub struct Parser<'a> {
    pub text: &'a str,
    /// Whether the text speaks of Galois maps, for which a bar or a prime may stand.
    pub is_galois: bool,
    pub math: Evaluator<'a>,
    /// Whether a number that the text gives a name is put for it, wherever the name stands.
    pub takes_numbers: bool,
    pub formulas: &'a [Formula<'a>],
    pub definitions: &'a [Definition<'a>],
    pub trace: Trace,
    /// The first few matrices with symbols that were met.
    pub written: Vec<(Array, Span)>,
    /// The definitions that are being worked out, each with the name that it gives.
    pub open: Vec<(&'a Definition<'a>, String)>,
    /// The parameters of the functions among them.
    pub parameters: Vec<(String, Array)>,
    pub indices: Indices,
    pub rest: Lexemes<'a>,
    /// The span of the last lexeme taken.
    pub last: Span,
    pub depth: usize,
}

impl<'a> Parser<'a> {
    /// The value of `lexemes`, all of them.
    pub fn whole(&mut self, lexemes: Lexemes<'a>) -> Outcome<Array> {
        let (outer, last) = (std::mem::replace(&mut self.rest, lexemes), self.last);
        let value = self.sum().and_then(|value| match self.rest {
            [] => Ok(value),
            [(Command("over"), span), below @ ..] => {
                self.deeper(|x| x.whole(below)).and_then(|x| self.operate("/", value, x, *span))
            }
            _ => self.unexpected("an operator").aside(false),
        });
        (self.rest, self.last) = (outer, last);
        value.at(if lexemes.is_empty() { last } else { span_of(lexemes) })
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

    fn unexpected(&self, wanted: &str) -> Outcome<Array> {
        let [token] = peek(self.rest);
        let fault = match token {
            STOP => fail!("expected {wanted}, but the formula ends here"),
            Command("dots") | Char('…' | '⋯' | '⋮') => fail!("dots cannot stand for entries"),
            Char('|') => fail!("an absolute value is not supported"),
            Char('*') => fail!("this could be a product or a conjugate; write `^*` or `\\cdot`"),
            Command("cases") => fail!("a definition by cases is not read; write each on its own"),
            Command(x) if x.ends_with("matrix") => fail!("plain TeX is not read; use `\\begin`"),
            Command(name) if name != "\\" => fail!("unknown command `\\{name}`"),
            _ => fail!("expected {wanted}, found `{}`", self.here().excerpt(self.text)),
        };
        let is_measure = matches!(token, Command(x) | Word(x) if among(MEASURES, x));
        fault.at(self.here()).aside(is_measure || token == Char('|'))
    }

    fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<Array>) -> Outcome<Array> {
        let start = self.here();
        self.depth += 1;
        let value = check_nesting(self.depth).and(self.math.spend(1)).and_then(|()| parse(self));
        self.depth -= 1;
        value.at(start.to(self.last))
    }

    fn sum(&mut self) -> Outcome<Array> {
        let (start, mut sum) = (self.here(), self.signed(Self::product)?);
        while let [Char('+' | '-')] = peek(self.rest) {
            sum = self.signed(Self::product).and_then(|x| self.operate("+", sum, x, start))?;
        }
        Ok(sum)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Outcome<Array>) -> Outcome<Array> {
        let mut is_negative = false;
        while let [sign @ Char('+' | '-')] = peek(self.rest) {
            is_negative ^= self.eat(sign) && sign == Char('-');
        }
        operand(self).map(|value| if is_negative { value.map(Form::negated) } else { value })
    }

    fn product(&mut self) -> Outcome<Array> {
        let (start, mut product, mut follows_slash) = (self.here(), self.factor()?, false);
        loop {
            // An unwritten product binds more tightly than ⊗, so `A ⊗ BC` is `A ⊗ (BC)`.
            let (operator, factor) = match peek::<1>(self.rest)[0] {
                _ if self.eat(Char('⊗')) => ("⊗", self.deeper(Self::product)?),
                _ if self.eat(Char('/')) => ("/", self.signed(Self::factor).aside(false)?),
                _ if self.eat(Char('·')) => ("*", self.signed(Self::factor)?),
                Command("\\" | "over") => return Ok(product),
                Letter(_) | Name(_) | Digits(_) | Begin(_) | Command(_) => ("", self.factor()?),
                Char(c) if "([{⟨√".contains(c) => ("", self.factor()?),
                _ => return Ok(product),
            };
            let is_unclear = follows_slash && operator.is_empty() && factor.as_constant().is_some();
            ensure!(!is_unclear, "the last factor may be above or below the line");
            product = self.operate(operator.max("*"), product, factor, start)?;
            follows_slash = operator == "/";
        }
    }

    fn factor(&mut self) -> Outcome<Array> {
        if let [(Digits(_), _), (Digits(_), span), ..] = self.rest {
            return fail!("two numbers stand side by side; is a `&` missing?").at(*span);
        }
        let (start, mut value) = (self.here(), self.deeper(Self::primary)?);
        while self.eat(Char('^')) {
            value = match mark(take_argument(&mut { self.rest })) {
                Some(mark) => (self.taking(take_argument), self.apply(mark, &value, start)?).1,
                None => self.argument().and_then(|x| self.operate("**", value, x, start))?,
            };
        }
        Ok(value)
    }

    /// The matrix `I_2` or `O_{2×4}`.
    pub fn sized(&mut self, letter: &str, size: &str) -> Option<Outcome<Array>> {
        let (rows, cols) = size.split_once('·').unwrap_or((size, size));
        let [rows, cols] = [rows, cols].map(|side| side.parse().ok().filter(|&side| side > 0));
        let (rows, cols) = rows.zip(cols).filter(|_| among("I O", letter))?;
        let identity = self.math.identity(rows, cols);
        Some(identity.map(|x| if letter == "I" { x } else { x.blank([rows, cols]) }))
    }

    fn primary(&mut self) -> Outcome<Array> {
        let (start, is_known) = (self.here(), |x| among(FUNCTIONS, x) || among(COMMANDS, x));
        match peek(self.rest) {
            _ if starts_name(self.rest) => self.named(),
            [Digits("0"), Char('_')] => {
                let size = self.taking(|rest| rest.split_off(..2).map(|_| take_argument(rest)));
                let matrix = self.sized("O", &self.indices.spell(size.unwrap_or_default())?);
                matrix.unwrap_or_else(|| fail!("the size of this zero matrix is not a number"))
            }
            [Digits(digits), _] if self.eat(Digits(digits)) => {
                let (value, notes) = (Number::literal(digits)?, &mut self.trace.notes);
                notes.extend(value.note(digits).filter(|x| notes.len() < 4 && !notes.contains(x)));
                Ok(scalar(value, start))
            }
            [Zeros(n), _] if self.eat(Zeros(n)) => Ok(self.math.zeros([1, n], Dtype::Int)),
            [Begin("vmatrix" | "Vmatrix"), _] => {
                let fault = fail!("bars around a matrix mean its determinant or norm");
                fault.help("use bmatrix or pmatrix").aside(true)
            }
            [Begin(_), _] => self.matrix(BREAK, &[Char('&')]).inspect(|matrix| {
                let is_kept = self.written.len() < 16 && self.open.len() == 1 && is_word(matrix);
                self.written.extend(is_kept.then(|| (matrix.clone(), start.to(self.last))));
            }),
            [Char('(' | '[' | '{' | '⟨'), _] => self.matrix(Char(';'), &[Char(','), Char(' ')]),
            [Char('√'), _] if self.eat(Char('√')) => self.command("sqrt", start),
            [Command(x), _] if is_known(x) && self.eat(Command(x)) => self.command(x, start),
            _ => self.unexpected("a number, a name or a bracket"),
        }
    }

    pub fn group(&mut self) -> Outcome<Lexemes<'a>> {
        let inside = self.taking(take_group);
        let Some(inside) = inside else { return fail!("this is never closed").at(self.here()) };
        self.math.spend(inside.len() / 8).map(|()| inside)
    }

    /// The values in a list with commas.
    pub fn arguments(&mut self, inside: Lexemes<'a>) -> Outcome<Vec<Array>> {
        split_at(inside, &[Char(','), Char(';')]).into_iter().map(|x| self.whole(x)).collect()
    }

    /// The group that comes next, whose rows end in `end` and whose entries are parted by `parts`.
    fn matrix(&mut self, end: Token, parts: &[Token]) -> Outcome<Array> {
        let rows = split_at(self.group()?, &[end]).into_iter().filter(|row| !row.is_empty());
        let mut rows: Vec<_> = rows.map(|row| (split_at(row, parts), span_of(row))).collect();
        rows.iter_mut().for_each(|row| row.0.retain(|cell| end == BREAK || !cell.is_empty()));
        // A subscript after a matrix states its size.
        let has_size = self.rest.iter().take(5).any(|x| x.0 == Char('·')) && self.eat(Char('_'));
        has_size.then(|| self.taking(take_argument));
        if rows.len() == 1 && rows[0].0.len() == 1 {
            return self.whole(rows[0].0[0]);
        }
        let width = |cell: &Lexemes| if let [(Zeros(count), _)] = cell { *count } else { 1 };
        let widths: Vec<usize> = rows.iter().map(|row| row.0.iter().map(width).sum()).collect();
        let (most, mut blocks) = (widths.iter().copied().max().unwrap_or(0), Vec::new());
        check_side(most.max(rows.len()))?;
        for (row, (cells, span)) in rows.iter().enumerate() {
            let fault = fault!("row {} has an empty entry", row + 1);
            ensure!(cells.iter().all(|cell| !cell.is_empty()), fault.at(*span));
            let hint = (widths[row] < most).then_some("this row is short; is a separator missing?");
            let entry = |(at, cell): (usize, &Lexemes<'a>)| match self.whole(cell) {
                Err(fault) if rows.len() > 1 && !fault.is_limit() => {
                    let fault = fault.in_entry(*span, row, cells[..at].iter().map(width).sum());
                    Err(hint.into_iter().fold(fault, Amend::help))
                }
                value => Ok((value?.into(), span_of(cell))),
            };
            blocks.push((cells.iter().enumerate().map(entry).try_collect()?, *span));
        }
        let matrix = self.math.assembled(blocks)?;
        matrix.as_array().filter(|x| x.count() > 0).cloned().ok_or(error("this matrix is empty"))
    }

    /// What TeX takes as one argument: a group, or a single character or command.
    pub fn argument(&mut self) -> Outcome<Array> {
        match peek(self.rest) {
            [Digits(digits)] if digits.len() > 1 => Err(unbraced(digits).at(self.here())),
            [Letter(_)] => {
                let letter = self.taking(take_argument);
                self.whole(letter)
            }
            _ => self.deeper(Self::primary),
        }
    }

    fn command(&mut self, name: &str, start: Span) -> Outcome<Array> {
        let integer = |n: i64| scalar(Number::integer(n), start);
        let (operator, x, y) = match (name, peek::<4>(self.rest)) {
            ("frac", [Digits(x), ..]) if let (2, Ok(n)) = (x.len(), x.parse::<i64>()) => {
                self.eat(Digits(x));
                ("/", integer(n / 10), integer(n % 10))
            }
            ("frac", _) => ("/", self.argument()?, self.argument().aside(false)?),
            ("sqrt", [Char('['), ..]) => {
                let power = self.primary().and_then(|n| self.operate("/", integer(1), n, start))?;
                ("**", self.argument()?, power)
            }
            ("cos" | "sin" | "tan", [Char('^'), Digits(_), ..] | [Char('^'), _, Digits(_), _]) => {
                let (_, power) = (self.eat(Char('^')), self.argument()?);
                ("**", self.function(name, start)?, power)
            }
            ("sum", [Char('_'), Char('{'), Letter(k), Char('=')]) => return self.big_sum(k, start),
            ("sum", _) => return fail!("a sum needs its limits, as in `\\sum_{{k=1}}^{{4}}`"),
            ("underbrace" | "overbrace", _) => {
                let value = self.argument();
                (self.eat(Char('_')) || self.eat(Char('^'))).then(|| self.taking(take_argument));
                return value;
            }
            ("sqrt" | "bar" | "overline", _) => {
                self.trace.bar = self.trace.bar.or((name != "sqrt").then_some(start));
                return self.argument().and_then(|x| self.apply(name, &x, start));
            }
            ("tan", [Char('^'), Char('{'), Char('-'), Digits("1")]) => {
                self.taking(|rest| rest.split_off(..5));
                return self.function("atan", start);
            }
            _ => return self.function(&name.replace("arc", "a"), start),
        };
        self.operate(operator, x, y, start)
    }

    fn function(&mut self, name: &str, start: Span) -> Outcome<Array> {
        let is_bare = !matches!(peek(self.rest), [Char('(' | '[' | '⟨' | '{')]);
        let given = match peek(self.rest) {
            _ if !is_bare => self.group().and_then(|inside| self.arguments(inside))?,
            [STOP, _] => return fail!("`{name}` is a function, with no argument"),
            // The `2θ` of `\cos 2θ`.
            [Digits(_), Letter('Α'..='ω')] => {
                let (count, angle) = (self.factor()?, self.factor()?);
                vec![self.operate("*", count, angle, start)?]
            }
            _ => vec![self.factor()?],
        };
        let goes_on = is_bare && matches!(peek(self.rest), [Char('/') | Letter('Α'..='ω')]);
        ensure!(!goes_on, error("it is not clear where the argument ends").help("use brackets"));
        let values = given.iter().cloned().map(Value::from).collect_vec();
        match (name, &given[..]) {
            ("diag" | "blkdiag", [_]) => self.math.construct("diag", false, &values),
            ("diag" | "blkdiag", _) => self.math.construct("blkdiag", false, &values),
            (_, [x]) => self.apply(name, x, start),
            _ => fail!("`{name}` does not take these arguments"),
        }
    }

    /// `\sum_{k=1}^{4}`, by reading its term once for each k.
    fn big_sum(&mut self, index: char, start: Span) -> Outcome<Array> {
        self.eat(Char('_'));
        let low = self.group().and_then(|inside| self.whole(&inside[2..]))?;
        let high = if self.eat(Char('^')) { self.argument() } else { self.unexpected("`^`") };
        let (term, mut sum) = (self.rest, scalar(Form::default(), start));
        for value in self.natural(&low)?..=self.natural(&high?)? {
            self.rest = term;
            self.indices.values.push((index, value as i64));
            let next = self.product();
            self.indices.values.pop();
            sum = self.operate("+", sum, next?, start)?;
        }
        if self.rest.len() < term.len() { Ok(sum) } else { fail!("this sum has no terms") }
    }
}
