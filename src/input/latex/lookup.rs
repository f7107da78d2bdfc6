//! A name in a formula: a call, an entry, a defined value, a conjugate or a symbol.

use crate::input::cues::prose_names::{is_index_letter, is_map, may_be_vector};
use crate::input::decode::BAR;
use crate::input::diagnostic::{Amend, Outcome, ensure, fail, fault};
use crate::input::latex::arithmetic::Value;
use crate::input::latex::brackets::take_group;
use crate::input::latex::names::{Marked, name_of, take_name};
use crate::input::latex::operations::Function;
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{Char, Digits, Letter};
use crate::input::latex::token::{Lexeme, Lexemes, first, peek};
use crate::input::span::Span;

/// What is in the round or square brackets that `rest` starts with.
fn in_brackets(mut rest: Lexemes<'_>) -> Option<Lexemes<'_>> {
    if matches!(first(rest), Char('(' | '[')) { take_group(&mut rest) } else { None }
}

impl Reader<'_> {
    /// The name that comes next, with its scripts and any argument or index.
    pub fn named(&mut self) -> Outcome<Value> {
        let start = self.cursor.here();
        let Marked { name, marks } =
            self.cursor.take(|rest| take_name(rest, &self.scope.indices))?;
        let span = self.cursor.since(start);
        let mut value = match in_brackets(self.cursor.rest) {
            Some(_) if self.paper.defines(&name, |own| own.is_function()) => self.call(&name)?,
            Some(inside) if may_be_vector(&name) && self.is_index(inside) => {
                let brackets = &self.cursor.rest[..inside.len() + 2];
                self.group()?;
                let entry = name + &self.scope.indices.spell(brackets)?;
                self.lookup(&entry, self.cursor.since(span))?
            }
            Some(inside) if self.is_unknown_map(&name, inside) => {
                return fail!("unknown function `{name}`").help("write out its value");
            }
            _ if name == "e" && marks.is_empty() && self.cursor.eat(Char('^')) => {
                let exponent = self.argument()?;
                self.apply(Function::Exp, &exponent, span)?
            }
            _ => self.lookup(&name, span)?,
        };
        for mark in marks {
            value = self.apply(mark, &value, span)?;
        }
        Ok(value)
    }

    /// Whether a name before brackets is a map with no formula, as in `σ(a)`, and not a factor.
    fn is_unknown_map(&self, name: &str, inside: Lexemes) -> bool {
        is_map(name, name_of(inside).is_some())
            && !self.paper.defines(name, |definition| definition.place.is_tied())
    }

    /// Whether what stands in brackets after a letter numbers it, as in `s(2)` or `s[2n+1]`.
    fn is_index(&self, inside: Lexemes) -> bool {
        let is_parameter =
            |letter| self.scope.parameters.iter().any(|own| own.name.parse() == Ok(letter));
        let is_plain = |lexeme: &Lexeme| match lexeme.token {
            token if self.scope.indices.value(token).is_some() => true,
            Letter(letter) => is_index_letter(letter) && !is_parameter(letter),
            token => matches!(token, Digits(_) | Char('+' | '-' | ',')),
        };
        match peek(inside) {
            // A factor such as `(1 + 2j)`.
            [Digits(_), Char('+' | '-'), Digits(_)] => false,
            // Only at the start is `i` an index, and not √−1.
            [Letter('i'), ..] | [Digits(_), Letter('i'), _] => inside.iter().skip(2).all(is_plain),
            _ => inside.iter().all(is_plain),
        }
    }

    /// The value of a name. Outside functions it is worked out once for each formula.
    pub fn lookup(&mut self, name: &str, span: Span) -> Outcome<Value> {
        let index = name.parse().ok().and_then(|letter| self.scope.indices.value(Letter(letter)));
        if let Some(value) = index {
            return Ok(Value::integer(value, span));
        }
        if !self.scope.parameters.is_empty() {
            return self.work_out(name, span);
        }
        let formula = self.scope.users().next_back().map_or(0, |user| user.place.formula);
        let key = (formula, name.to_owned());
        if let Some(value) = self.trace.known.get(&key) {
            self.arithmetic.spend(value.cost())?;
            return Ok(value.clone());
        }
        let value = self.work_out(name, span)?;
        self.trace.known.insert(key, value.clone());
        Ok(value)
    }

    fn work_out(&mut self, name: &str, span: Span) -> Outcome<Value> {
        if let Some(value) = self.defined(name)? {
            Ok(value)
        } else if let Some(plain) = name.strip_suffix(BAR) {
            self.barred(plain, span)
        } else if let Some(entry) = self.entry_of_vector(name, span)? {
            Ok(entry)
        } else {
            self.undefined(name, span)
        }
    }

    /// The conjugate of `plain`. Nobody conjugates a real constant, so there the bar is another
    /// map.
    fn barred(&mut self, plain: &str, span: Span) -> Outcome<Value> {
        let value = self.lookup(plain, span)?;
        self.trace.bar = Some(span);
        let conjugate = value.conjugate();
        ensure!(
            value.has_symbols() || !conjugate.equals(&value),
            fault!("`{plain}` is real, so the bar cannot mean its conjugate")
                .help("give the barred constant its own definition")
        );
        Ok(conjugate)
    }
}
