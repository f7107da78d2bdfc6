//! A name with no definition: a known constant, a part of a value, a symbol, or a slip.

use crate::input::cues::prose_claims::Bar;
use crate::input::cues::prose_names::{is_capital, is_imaginary_unit, real_part_mark};
use crate::input::cues::variables::split_part;
use crate::input::diagnostic::{Amend, Outcome, ensure, fault};
use crate::input::latex::arithmetic::{Symbol, Value};
use crate::input::latex::definitions::Definition;
use crate::input::latex::operations::Function;
use crate::input::latex::reader::Reader;
use crate::input::names::stem;
use crate::input::number::Number;
use crate::input::pattern::regex;
use crate::input::span::Span;
use itertools::Itertools;
use std::collections::BTreeSet;

fn advice(name: &str) -> String {
    format!("if `{name}` is a symbol, pass `--symbols {name}`")
}

/// The first character of a name, and the rest.
fn initial_and_index(name: &str) -> (&str, &str) {
    name.split_at(name.ceil_char_boundary(1))
}

/// The names of parts, such as `x1I` and `x2Q`, that start with one letter.
struct Parts {
    /// What they are parts of.
    wholes: Vec<String>,
    /// Their marks, in order and each once: `IQ`.
    marks: String,
}

impl Parts {
    fn among(names: &BTreeSet<&str>, initial: &str) -> Self {
        let own = names.iter().filter(|name| name.starts_with(initial));
        let (wholes, marks): (Vec<_>, BTreeSet<_>) =
            own.filter_map(|name| split_part(name)).unzip();
        Self { wholes, marks: marks.into_iter().collect() }
    }
}

impl<'a> Reader<'a> {
    pub fn undefined(&mut self, name: &str, span: Span) -> Outcome<Value> {
        let near = self.near_names()?;
        let is_forced = self.paper.is_forced(name);
        if !is_forced {
            if let Some(constant) = self.known_constant(name, span)? {
                return Ok(constant);
            }
            self.refuse_slip(name, span, &near).help(advice(name))?;
        }
        let (initial, _) = initial_and_index(name);
        let parts = Parts::among(&near, initial);
        if let Some(part) = self.part_of_value(name, span, &parts, &near)? {
            return Ok(part);
        }
        let has_both_marks = parts.marks.len() == 2;
        let has_named_parts = has_both_marks && parts.wholes.iter().any(|whole| whole == name);
        let is_part =
            has_both_marks && real_part_mark(&parts.marks).is_some() && split_part(name).is_some();
        let is_real = is_part || self.is_declared_real(name)?;
        self.arithmetic.symbol(Symbol { name, span, is_real, has_named_parts, is_forced })
    }

    /// The names in the formulas that are being worked out, and in the others of their sentences.
    pub fn near_names(&mut self) -> Outcome<BTreeSet<&'a str>> {
        let sentences = self.scope.users().map(|user| user.place.sentence).collect_vec();
        let definitions = self.paper.definitions;
        let near = definitions.iter().filter(|other| sentences.contains(&other.place.sentence));
        let names = near.flat_map(|other| &other.mentions).collect_vec();
        self.arithmetic.spend((definitions.len() * sentences.len() + names.len()) / 2)?;
        Ok(names.into_iter().map(String::as_str).collect())
    }

    fn is_in_matrix(&self) -> bool {
        self.scope.users().next_back().is_some_and(|user| user.has_matrix)
    }

    /// √−1, π, or a matrix such as `I_2`.
    fn known_constant(&mut self, name: &str, span: Span) -> Outcome<Option<Value>> {
        if is_imaginary_unit(name) {
            if self.is_in_matrix() {
                self.trace.units.insert(name.into());
            }
            return Ok(Some(Value::number(Number::j(), span)));
        }
        if name == "π" {
            return Ok(Some(Value::number(Number::pi(), span)));
        }
        let (initial, index) = initial_and_index(name);
        self.sized(initial, index)
    }

    /// Refuses a name that is unlikely to be a symbol.
    fn refuse_slip(&self, name: &str, span: Span, near: &BTreeSet<&str>) -> Outcome<()> {
        let (initial, index) = initial_and_index(name);
        let is_identity = initial == "I" && !index.contains(char::is_numeric);
        ensure!(!is_identity, "`{name}` has no size, as `I_2` has");
        if self.looks_like_block(name, span) {
            let fault = fault!("`{name}` is not defined, and looks like a matrix");
            return Err(fault.amend(|fault| fault.unknowns = vec![name.into()]));
        }
        let is_primed = name.strip_suffix('\'').is_some_and(|plain| near.contains(plain));
        ensure!(!is_primed || self.primes_make_names(), "`{name}` could be a conjugate");
        Ok(())
    }

    /// Finds a capital that stands for a matrix, which as a symbol would give a code of another
    /// size.
    ///
    /// It is bold, or its letter names a matrix elsewhere, or it stands bare outside any matrix, as
    /// `U` does in `X = U S`.
    fn looks_like_block(&self, name: &str, span: Span) -> bool {
        let (initial, index) = initial_and_index(name);
        let is_in_matrix = self.is_in_matrix();
        let before = self.paper.text[..span.start].trim_end_matches([' ', '{']);
        let is_bold = ["bf", "\\bm", "symbol"].iter().any(|font| before.ends_with(font));
        let is_kin = |other: &Definition| {
            other.has_matrix
                && initial == if is_in_matrix { &other.name } else { stem(&other.name) }
        };
        let has_kin =
            || self.paper.definitions.iter().any(is_kin) && !self.scope.is_defining(initial);
        is_capital(initial) && (is_bold || !is_in_matrix && index.is_empty() || has_kin())
    }

    /// Whether `x'` beside `x` is a name of its own, and not MATLAB's conjugate.
    ///
    /// It is so if a primed name is declared with `\in`, or if the formula has another sign for the
    /// conjugate.
    fn primes_make_names(&self) -> bool {
        const SIGNS: [&str; 5] = ["*", r"\ast", r"\bar", r"\overline", r"\prime"];
        let text = self.paper.text;
        let formula = self.scope.users().next_back().map_or("", |user| user.span.text(text));
        let has_sign = SIGNS.iter().any(|sign| formula.contains(sign));
        has_sign && self.paper.bar == Bar::Conjugate || regex!(r"' ?\\in").is_match(text)
    }

    /// `x1I` as a part of `x1`, if that has a definition, or stands nearby as both its parts do.
    fn part_of_value(
        &mut self,
        name: &str,
        span: Span,
        parts: &Parts,
        near: &BTreeSet<&str>,
    ) -> Outcome<Option<Value>> {
        let Some((base, mark)) = split_part(name) else { return Ok(None) };
        let defined = self.defined(&base)?;
        let stands_nearby = near.contains(&*base) && parts.marks.len() > 1;
        if defined.is_none() && !stands_nearby {
            return Ok(None);
        }
        let Some(real_mark) = real_part_mark(&parts.marks) else {
            return Err(fault!("it is not clear which part of `{base}` this is").help(advice(name)));
        };
        let whole = match defined {
            Some(whole) => whole,
            None => self.lookup(&base, span)?,
        };
        let part = if mark == real_mark { Function::RealPart } else { Function::ImaginaryPart };
        self.apply(part, &whole, span).map(Some)
    }
}
