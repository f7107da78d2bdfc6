//! Names, literals and the other kinds of expression.

use super::*;

/// What a snippet of Python may use without its import.
const IMPORTS: &str = "numpy sympy scipy math cmath plt complex float int bool object complex128";

impl Evaluator<'_> {
    pub fn zeros(&self, shape: impl Into<Vec<usize>>, dtype: Dtype) -> Array {
        Array::zeros(shape.into(), if self.is_python { Class::Array } else { Class::Matlab }, dtype)
    }

    pub fn empty(&self) -> Value {
        self.zeros([0, 0], Dtype::Real).into()
    }

    pub fn scalar(&self, form: impl Into<Form>, dtype: Dtype) -> Array {
        let mut array = self.zeros(if self.is_python { vec![] } else { vec![1, 1] }, dtype);
        array.add([0; 4], form.into(), self.span);
        array
    }

    pub fn count(&self, count: usize) -> Value {
        self.scalar(Number::integer(count as i64), Dtype::Int).into()
    }

    pub fn boolean(&self, truth: bool) -> Value {
        self.scalar(Number::integer(truth.into()), Dtype::Bool).into()
    }

    /// Fills an array of zeros, entry by entry.
    pub fn tabulate<F>(&mut self, mut array: Array, mut entry: F) -> Outcome<Array>
    where
        F: FnMut(&mut Self, Place) -> Outcome<Form>,
    {
        let is_stream = array.shape.iter().any(|&side| side > 16 * MAX_LISTED);
        self.wants_trial |= is_stream;
        ensure!(!is_stream, "this array is too long to be spelled out");
        check_non_zeros(array.count()).and(self.spend(2 * array.count()))?;
        for place in (0..array.count()).map(|k| place_of(&array.shape, k)).collect_vec() {
            let form = entry(self, place)?;
            self.spend(form.cost()).map(|()| array.add(place, form, self.span))?;
        }
        Ok(array)
    }

    /// A matrix that is written out is a candidate, whatever becomes of it.
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        let is_made = expr.kind == Kind::Call && expr.parts.get(1).is_some_and(Expr::is_matrix);
        let is_written = expr.is_matrix() || is_made && self.is_python;
        let uses = is_written.then(|| take(&mut self.now.uses));
        let (span, depth) = (replace(&mut self.span, expr.span), self.depth + 1);
        self.depth = depth;
        let value = check_nesting(depth / 3).and(self.spend(4)).and_then(|()| self.value(expr));
        (self.span, self.depth) = (span, depth - 1);
        if let Some(uses) = uses {
            let is_word = value.as_ref().is_ok_and(Value::has_symbols);
            is_word.then(|| self.record_unnamed(value.clone(), expr.span.end - 1, expr.span));
            self.now.rest_on(uses.iter().copied().chain([expr.span.end - 1]));
        }
        let is_entry = expr.is_matrix() || expr.callee() == "block";
        value.amend(|fault| fault.is_aside &= !is_entry).at(expr.span)
    }

    fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        let (parts, path) = (&expr.parts[..], expr.path());
        let alone = || Kind::Call.of([expr.clone()], expr.span);
        // MATLAB calls a function at the mention of its name.
        let is_called = |x: &Closure, this: &Self| !this.is_python && x.function.name == path;
        match &expr.kind {
            _ if let Some(known) = self.read(&path) => match known? {
                Value::Function(closure) if is_called(&closure, self) => self.call(&alone()),
                value => Ok(value),
            },
            Kind::Number(number) => {
                let written = self.written(expr.span);
                let dtype = if hints(". e", written) { Dtype::Real } else { Dtype::Int };
                let dtype = if hints("i j", written) { Dtype::Complex } else { dtype };
                let is_noted = dtype == Dtype::Real && self.notes.len() < 256;
                let note = is_noted.then(|| number.note(written)).flatten();
                self.notes.extend(note.map(|note| (self.now.span.start, note)));
                Ok(self.scalar(number.clone(), dtype).into())
            }
            Kind::Zeros(count) => Ok(self.zeros(self.row(*count), Dtype::Int).into()),
            Kind::Name(name) if among("rand randn", name) => self.call(&alone()),
            Kind::Name(name) => self.undefined(name),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Library(path) => self.library(path),
            Kind::Chain(all) if among("&& || and or", &all[0]) => self.logic(&all[0], parts),
            Kind::Chain(operators) => self.chain(operators, parts),
            Kind::Call if expr.callee() == "@" => self.callee(&parts[1]).0,
            Kind::Call => self.call(expr),
            Kind::Index => {
                let base = self.evaluate(&parts[0]);
                self.picked(base, expr)
            }
            Kind::Attribute(name) => self.evaluate(&parts[0]).and_then(|x| self.attribute(x, name)),
            Kind::Range if self.is_python || parts.is_empty() => {
                let (given, mut bounds) = (self.all(parts)?, [None; 3]);
                for (bound, x) in bounds.iter_mut().zip(given).filter(|x| x.1.word() != "None") {
                    *bound = Some(self.integer(&x)?);
                }
                Ok(Value::Slice(bounds))
            }
            Kind::Range => self.all(parts).and_then(|bounds| self.progression(&bounds)),
            Kind::Rows => self.rows(parts),
            Kind::List | Kind::Tuple => Value::list(self.all(parts)?, expr.kind == Kind::Tuple),
            Kind::Function(function) => self.closure(function, expr, true),
            Kind::Keyword(what) | Kind::Opaque(what) => {
                self.each(parts);
                fail!("`{}` is not evaluated", what.replace('_', " "))
            }
        }
    }

    /// The shape of a row.
    fn row(&self, count: usize) -> Vec<usize> {
        if self.is_python { vec![count] } else { vec![1, count] }
    }

    /// Evaluates every item, even after one fails, since any may change something.
    pub fn each(&mut self, items: &[Expr]) -> Results {
        let mut values = Vec::new();
        for item in items {
            let is_starred = self.is_python && item.callee() == "*";
            let value = self.evaluate(if is_starred { &item.parts[1] } else { item });
            let is_tuple = matches!(&value, Ok(Value::List(list)) if list.is_tuple);
            let is_spliced = is_starred || is_tuple && !self.is_python && item.kind == Kind::Index;
            let spliced = match (value, &item.kind) {
                (Ok(_), &Kind::Zeros(count)) if self.is_python => vec![Ok(self.count(0)); count],
                // Where it is not known how many they are, no later argument has a place.
                (list, _) if is_spliced => match list.and_then(|list| self.items(&list)) {
                    Ok(items) => items.into_iter().map(Ok).collect(),
                    Err(fault) => return vec![Err(fault); 8],
                },
                (value, _) => vec![value],
            };
            values.extend(spliced.into_iter().map(|value| (value, self.changed.len())));
        }
        values.into_iter().map(|(value, since)| self.unchanged(value, since)).collect()
    }

    pub fn all(&mut self, items: &[Expr]) -> Outcome<Vec<Value>> {
        self.each(items).into_iter().collect()
    }

    fn named(&mut self, name: &str) -> Outcome<Value> {
        self.read(name).unwrap_or_else(|| self.undefined(name))
    }

    /// A name that the file has not defined: a constant of the language, or else a symbol.
    fn undefined(&mut self, name: &str) -> Outcome<Value> {
        let is_function = name.len() > 2 && self.resolved(name).is_some();
        // Such as `jx2`, and in typed text `s1s2`, or `ws1` where `w` has a value.
        let is_turned = regex!(r"^[ij]([a-moq-z][\d_]|[a-ht-z]$)|^[a-h][ij]$").is_match(name);
        let is_joined = is_turned || self.is_typed && regex!(r"^j\pL$|\d\pL\d").is_match(name);
        let first = regex!(r"^(\pL)\pL").captures(name).filter(|_| self.is_typed);
        let is_scaled = first.is_some_and(|x| self.find(&x[1]).is_some());
        match name {
            _ if self.is_forced(name) => self.symbol(name, name, Origin::Undefined),
            "end" if let Some(&end) = self.ends.last() => Ok(self.count(end)),
            "I" if !self.is_python => fail!("`I` has no size here").help("write `eye(2)`, or `1i`"),
            "i" | "j" | "J" | "I" => self.library("j"),
            "pi" | "true" | "false" => self.library(name),
            _ if among("inf Inf nan NaN eps end", name) => fail!("`{name}` cannot stand here"),
            "__name__" => Ok(Value::Text("__main__".into())),
            "np" if self.is_python => self.library("numpy"),
            "sp" if self.is_python => self.library("sympy"),
            "self" | "cls" => self.symbol(name, name, Origin::Argument),
            _ if self.is_python && among(IMPORTS, name) => self.library(name),
            _ if is_function => fail!("`{name}` is a function, and needs its argument after it"),
            _ if name.contains(decode::BAR) => {
                let value = self.named(&name.replace(decode::BAR, ""))?;
                ensure!(value.has_symbols(), "a barred constant needs its own definition");
                self.builtin("matlab.conj", &[value], &[])
            }
            _ if let Some((whole, part)) = self.whole_of(name) => {
                let whole = self.named(&whole)?;
                whole.symbols().into_iter().for_each(|id| self.sources[id].has_named_parts = true);
                self.builtin(part, &[whole], &[])
            }
            _ if is_joined || is_scaled && split_part(name).is_none() => {
                fail!("`{name}` reads as one name; write `*` for a product")
            }
            _ => self.symbol(name, name, Origin::Undefined),
        }
    }

    /// For `x1Q` beside `x1I` and `x1`: that symbol, and the function that takes its part.
    fn whole_of(&self, name: &str) -> Option<(String, &'static str)> {
        let (whole, _) = split_part(name).filter(|part| self.words.contains(&*part.0))?;
        let is = |own, other| name.contains(own) && self.words.contains(&*name.replace(own, other));
        let mut marks = "I Q R I re im Re Im r i".split(' ').tuples();
        let (re, im) = marks.find(|&(re, im)| is(re, im) || is(im, re))?;
        let part = if is(re, im) { "matlab.real" } else { "matlab.imag" };
        (self.is_typed || self.find(&whole).is_none()).then_some((whole, part))
    }

    pub fn library(&mut self, path: &str) -> Outcome<Value> {
        let (module, name) = path.rsplit_once('.').unwrap_or(("", path));
        let dtype = |own: Dtype| if module.starts_with("sym") { Dtype::Object } else { own };
        let is_known = module.is_empty() || hints("numpy sym scipy math torch pylab", module);
        Ok(match name {
            _ if module == "sympy.abc" => self.symbol(name, name, Origin::Declared)?,
            "pi" if is_known => self.scalar(Number::pi(), dtype(Dtype::Real)).into(),
            "I" | "j" if is_known => self.scalar(Number::j(), dtype(Dtype::Complex)).into(),
            "True" | "true" | "False" | "false" => self.boolean(name.ends_with("rue")),
            _ => Value::Library(path.replace("numpy.newaxis", "None")),
        })
    }

    pub fn attribute(&mut self, base: Value, name: &str) -> Outcome<Value> {
        let is_known = self.is_python && among("T H C real imag shape size ndim dtype", name);
        match &base {
            Value::Library(path) => self.library(&format!("{path}.{name}")),
            _ if is_known => self.builtin(&format!("method.{name}"), &[base], &[]),
            Value::Array(whole) if self.is_shapeless(&base) && !self.words.contains("classdef") => {
                let form = self.part(&whole.first(), name, &format!(".{name}"), ".")?;
                self.spelled_out(self.scalar(form, whole.dtype).viewing(whole).into())
            }
            _ => fail!("the attribute `{name}` is not evaluated"),
        }
    }

    fn logic(&mut self, operator: &str, parts: &[Expr]) -> Outcome<Value> {
        let mut value = self.evaluate(&parts[0])?;
        for part in &parts[1..] {
            let goes_on = self.truth(&value)? == among("&& and", operator);
            value = if goes_on { self.evaluate(part)? } else { value };
        }
        if self.is_python { Ok(value) } else { self.truth(&value).map(|x| self.boolean(x)) }
    }

    fn chain(&mut self, operators: &[String], parts: &[Expr]) -> Outcome<Value> {
        // `A^H` is typed for an adjoint, so its `H` is no channel.
        let is_free = |k: usize, name: &str| parts[k].is_name(name) && self.find(name).is_none();
        let (is_adjoint, is_e) = (operators[0] == "**" && is_free(1, "H"), is_free(0, "e"));
        if is_adjoint {
            return self.evaluate(&parts[0]).and(fail!("`H` is not a valid power"));
        }
        let mut values = parts.iter().map(|x| (self.evaluate(x), self.changed.len())).collect_vec();
        if let ("**" | ".^", [(Ok(base), _), (Ok(power), _)]) = (&*operators[0], &values[..])
            && (is_e || among("e E", base.word()))
            && power.is_scalar()
        {
            return self.builtin("cmath.exp", std::slice::from_ref(power), &[]);
        }
        let (first, since) = values.remove(0);
        let mut value = self.unchanged(first, since);
        for (k, (operator, (right, since))) in operators.iter().zip(values).enumerate() {
            let operands = [value, self.unchanged(right, since)];
            value = match &operands {
                [Ok(left), Ok(right)] => self.operate(operator, left, right),
                [Err(fault), _] | [_, Err(fault)] => Err(fault.clone()),
            };
            let Err(mut fault) = value else { continue };
            let (sides, span) = ([&parts[0], &parts[k + 1]], parts[0].span.to(parts[k + 1].span));
            // A new matrix that is only divided by a check, such as a norm, may be the design.
            let is_new = |x: &Expr| k > 0 || !x.is_path() && !among("' .' conj", x.callee());
            let is_matrix = |x: &Value| x.has_symbols() && !x.is_scalar();
            let is_built = |n: usize| operands[n].as_ref().is_ok_and(is_matrix) && is_new(sides[n]);
            fault.is_aside &= !(0..2).any(|n| is_built(n) && operands[1 - n].is_err());
            // Drawn symbols times an unknown gain, such as `sqrt(power)`, are as free as before.
            let is_gain = |x: &str| hints("sqrt norm scal gain power", x) && !hints("exp", x);
            let fits = |n| among(if n == 0 { "* .* / ./" } else { "* .*" }, operator) && n * k == 0;
            let scaled = (0..2).filter(|&n| fits(n) && is_gain(self.written(sides[1 - n].span)));
            let is_all = |x: &&Value| self.is_plain(x) && (!x.is_scalar() || self.is_shapeless(x));
            value = match scaled.flat_map(|n| &operands[n]).find(is_all) {
                Some(all) => self.redrawn(all, self.stage(all).unwrap_or_default(), false),
                None => self.modulated(fault, operator, &operands).at(span),
            };
        }
        value
    }

    /// From the start by steps to the stop, which MATLAB includes and Python does not.
    pub fn progression(&mut self, bounds: &[Value]) -> Outcome<Value> {
        let step = bounds.get(2).map_or(Ok(Number::one()), |step| self.constant(step))?;
        let (start, stop) = (self.array(&bounds[0])?, self.array(&bounds[1])?);
        let width = self.scalar(stop.first().plus(&start.first().negated()), Dtype::Real).into();
        let n = self.constant(&width)?.approximate().re / step.approximate().re;
        let count = if self.is_python { (n - 1e-10).ceil() } else { (n + 1e-10).floor() + 1.0 };
        self.wants_trial |= count > MAX_LISTED as f64;
        ensure!(start.is_scalar() && stop.is_scalar(), "a range needs numbers");
        ensure!(count <= MAX_LISTED as f64, "this range has more than {MAX_LISTED} items");
        let term = |at: Place| Form::from(step.times(&Number::integer((at[0] + at[1]) as i64)));
        let blank = self.zeros(self.row(count as _), start.dtype.clamp(Dtype::Int, Dtype::Real));
        Ok(self.tabulate(blank, |_, at| Ok(start.first().plus(&term(at))))?.into())
    }

    /// MATLAB's brackets.
    fn rows(&mut self, rows: &[Expr]) -> Outcome<Value> {
        let mut blocks = Vec::new();
        for (number, row) in rows.iter().enumerate() {
            let each = |x: &[Expr]| self.each(x).into_iter().zip(repeat(x[0].span));
            let cells = row.parts.chunks(1).flat_map(each).map(|x| Ok((x.0?, x.1))).collect_vec();
            let entry = cells.iter().take_while(|cell| cell.is_ok()).count();
            let cells = cells.into_iter().collect::<Outcome<_>>().map(|cells| (cells, row.span));
            let span = if rows.len() > 1 { row.span } else { Span::default() };
            blocks.push(cells.in_entry(span, number, entry));
        }
        self.assembled(blocks.into_iter().try_collect()?)
    }

    /// Python's nested lists as an array, without making a value of each zero.
    pub fn literal(&mut self, expr: &Expr) -> Outcome<Value> {
        let is_plain = expr.parts.iter().all(|part| part.callee() != "*") && !expr.parts.is_empty();
        if expr.kind != Kind::List || !is_plain {
            return self.evaluate(expr);
        }
        let item = |part: &Expr| {
            let (item, lead) = (self.literal(part)?, !matches!(part.kind, Kind::Zeros(_)));
            let fit = |shape: &mut Vec<usize>| _ = shape.splice(..0, lead.then_some(1));
            Ok((self.join(&[(item, part.span)], 0, &fit)?, part.span))
        };
        let items: Outcome<_> = expr.parts.iter().map(item).collect_vec().into_iter().collect();
        Ok(Array { class: Class::Array, ..Array::joined(items?, 0)? }.into())
    }
}
