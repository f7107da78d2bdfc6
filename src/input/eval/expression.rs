//! Names, literals and the other kinds of expression.

use super::*;

impl Evaluator<'_> {
    pub fn zeros(&self, shape: Vec<usize>, dtype: Dtype) -> Array {
        Array::zeros(shape, if self.is_python { Class::Array } else { Class::Matlab }, dtype)
    }

    pub fn empty(&self) -> Value {
        self.zeros(vec![0, 0], Dtype::Real).into()
    }

    pub fn scalar(&self, form: impl Into<Form>, dtype: Dtype) -> Array {
        let mut array = self.zeros(Vec::new(), dtype);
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
    pub fn tabulate(
        &mut self,
        mut array: Array,
        mut entry: impl FnMut(&mut Self, Place) -> Outcome<Form>,
    ) -> Outcome<Array> {
        check_non_zeros(array.count()).and(self.spend(2 * array.count()))?;
        for number in 0..array.count() {
            let place = place_of(&array.shape, number);
            let form = entry(self, place)?;
            self.spend(form.cost())?;
            array.add(place, form, self.span);
        }
        Ok(array)
    }

    /// A matrix that is written out is a candidate, whatever becomes of it.
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        let is_made =
            matches!(expr.kind, Kind::Call) && expr.parts.get(1).is_some_and(Expr::is_matrix);
        let uses =
            (expr.is_matrix() || is_made && self.is_python).then(|| take(&mut self.now.uses));
        let outer = (replace(&mut self.span, expr.span), self.depth);
        self.depth += 1;
        let value =
            check_nesting(self.depth / 3).and(self.spend(4)).and_then(|()| self.value(expr));
        (self.span, self.depth) = outer;
        if let Some(uses) = uses {
            if value.as_ref().is_ok_and(Value::has_symbols) {
                self.record_unnamed(value.clone(), expr.span.end - 1, expr.span);
                Rc::make_mut(&mut self.now.uses).insert(expr.span.end - 1);
            }
            Rc::make_mut(&mut self.now.uses).extend(uses.iter());
        }
        let is_entry =
            |x: &Diagnostic| x.is_aside && (expr.is_matrix() || expr.callee() == "block");
        value.map_err(|x| if is_entry(&x) { x.aside(false) } else { x }.at(expr.span))
    }

    fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        let (parts, path) = (&expr.parts[..], expr.dotted().unwrap_or_default());
        match self.read(&path) {
            // MATLAB calls a function at the mention of its name.
            Some(Ok(Value::Function(x))) if !self.is_python && x.function.name == path => {
                return self.call(expr, &[]);
            }
            Some(value) => return value,
            None => {}
        }
        match &expr.kind {
            Kind::Number(number) => {
                let written = self.written(expr.span);
                let dtype = if hints(". e", written) { Dtype::Real } else { Dtype::Int };
                let dtype = if hints("i j", written) { Dtype::Complex } else { dtype };
                let note =
                    number.note(written).filter(|_| dtype == Dtype::Real && self.notes.len() < 256);
                self.notes.extend(note.map(|note| (self.now.span.start, note)));
                Ok(self.scalar(number.clone(), dtype).into())
            }
            Kind::Zeros(count) if self.is_python => Ok(self.zeros(vec![*count], Dtype::Int).into()),
            Kind::Zeros(count) => Ok(self.zeros(vec![1, *count], Dtype::Int).into()),
            Kind::Name(name) => self.undefined(name, expr),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Library(path) => self.library(path),
            Kind::Chain(operators) => self.chain(operators, parts),
            Kind::Call => self.call(&parts[0], &parts[1..]),
            Kind::Index => {
                let base = self.evaluate(&parts[0]);
                self.picked(base, &parts[1..], true)
            }
            Kind::Attribute(name) => self.evaluate(&parts[0]).and_then(|x| self.attribute(x, name)),
            Kind::Range if self.is_python || parts.is_empty() => {
                let (given, mut bounds) = (self.all(parts)?, [None; 3]);
                for (bound, value) in bounds.iter_mut().zip(given).filter(|x| x.1.word() != "None")
                {
                    *bound = Some(self.integer(&value)?);
                }
                Ok(Value::Slice(bounds))
            }
            Kind::Range => self.all(parts).and_then(|bounds| self.progression(&bounds)),
            Kind::Rows => self.rows(parts),
            Kind::List | Kind::Tuple => {
                Value::list(self.all(parts)?, matches!(expr.kind, Kind::Tuple))
            }
            Kind::Function(function) => self.closure(function, expr, true),
            Kind::Keyword(what) | Kind::Opaque(what) => {
                self.each(parts);
                fail(format!("`{}` is not evaluated", what.replace('_', " ")))
            }
        }
    }

    /// Evaluates every item, even after one fails, since any may change something.
    pub fn each(&mut self, items: &[Expr]) -> Vec<Outcome<Value>> {
        let mut values = Vec::new();
        for item in items {
            let is_starred = self.is_python && item.callee() == "*";
            let spliced =
                match (self.evaluate(if is_starred { &item.parts[1] } else { item }), &item.kind) {
                    (Ok(_), &Kind::Zeros(count)) if self.is_python => {
                        vec![Ok(self.count(0)); count]
                    }
                    (Ok(Value::List(x)), Kind::Index) if !self.is_python && x.is_tuple => {
                        x.items.iter().cloned().map(Ok).collect()
                    }
                    // Where it is not known how many they are, no later argument has a place.
                    (list, _) if is_starred => match list.and_then(|list| self.items(list)) {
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

    /// A name that the file has not defined: a constant of the language, or else a symbol.
    fn undefined(&mut self, name: &str, expr: &Expr) -> Outcome<Value> {
        let factor = name.strip_prefix(['i', 'j']).filter(|x| stem(x).len() == 1 && x.len() > 1);
        let known = "numpy sympy scipy math cmath plt complex float int bool object complex128";
        match name {
            _ if self.options.symbols.iter().any(|symbol| symbol == name) => {}
            "end" if let Some(&end) = self.ends.last() => return Ok(self.count(end)),
            "I" if !self.is_python => {
                return Err(error("`I` has no size here").help("write `eye(2)`, or `1i`"));
            }
            "i" | "j" | "J" | "I" => return self.library("j"),
            "pi" | "true" | "false" => return self.library(name),
            _ if among("inf Inf nan NaN eps end", name) => {
                return fail(format!("`{name}` cannot stand here"));
            }
            "__name__" => return Ok(Value::Text("__main__".into())),
            "np" if self.is_python => return self.library("numpy"),
            "sp" if self.is_python => return self.library("sympy"),
            "self" | "cls" => return self.keyed(name, name, Origin::Argument),
            _ if self.is_python && among(known, name) => return self.library(name),
            "rand" | "randn" => return self.call(expr, &[]),
            _ if let Some(factor) = factor.filter(|_| !self.is_python) => {
                let factor = self.evaluate(&Kind::Name(factor.into()).of(Vec::new(), expr.span))?;
                return self.library("j").and_then(|j| self.operate("*", &j, &factor));
            }
            _ if name.len() > 2 && self.resolved(name).is_some() => {
                return fail(format!(
                    "`{name}` is a function, and needs its argument right after it"
                ));
            }
            _ => {}
        }
        self.keyed(name, name, Origin::Undefined)
    }

    pub fn library(&mut self, path: &str) -> Outcome<Value> {
        let (module, name) = path.rsplit_once('.').unwrap_or(("", path));
        let dtype = |own: Dtype| if module.starts_with("sympy") { Dtype::Object } else { own };
        let is_known = module.is_empty() || hints("numpy sympy scipy math torch pylab", module);
        Ok(match name {
            _ if module == "sympy.abc" => self.keyed(name, name, Origin::Declared)?,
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
            _ if is_known => self.builtin(&format!("method.{name}"), vec![base], &[]),
            Value::Array(whole) if self.is_shapeless(&base) => {
                let form = self.part(&whole.get([0; 4]), name, &format!(".{name}"), ".")?;
                self.spelled_out(self.scalar(form, whole.dtype).viewing(whole).into())
            }
            _ => fail(format!("the attribute `{name}` is not evaluated")),
        }
    }

    fn chain(&mut self, operators: &[String], parts: &[Expr]) -> Outcome<Value> {
        if among("&& || and or", &operators[0]) {
            let mut value = self.evaluate(&parts[0])?;
            for part in &parts[1..] {
                if self.truth(&value)? == among("&& and", &operators[0]) {
                    value = self.evaluate(part)?;
                }
            }
            return if self.is_python {
                Ok(value)
            } else {
                self.truth(&value).map(|x| self.boolean(x))
            };
        }
        // `A^H` is typed for an adjoint, so its `H` is no channel.
        let is_h = parts[1].dotted().is_some_and(|name| name == "H" && self.find(&name).is_none());
        if is_h && operators[0] == "**" {
            self.evaluate(&parts[0])?;
            return Err(error("`H` is not a valid power").at(parts[1].span));
        }
        let mut values = parts.iter().map(|x| (self.evaluate(x), self.changed.len())).collect_vec();
        let is_e = |x: &Value| {
            among("e E", x.word())
                || x.symbols()
                    .iter()
                    .map(|&id| &self.sources[id])
                    .any(|x| x.name == "e" && x.origin == Origin::Undefined)
        };
        if let [(Ok(base), _), (Ok(power), _)] = &values[..]
            && among("** .^", &operators[0])
            && is_e(base)
            && power.is_scalar()
        {
            return self.builtin("cmath.exp", vec![power.clone()], &[]);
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
            // A new matrix that is only divided by a check, such as a norm, may be the design.
            let is_new =
                |x: &Expr| x.dotted().is_none() && !among("' .' conj", x.callee()) || k > 0;
            let is_matrix = |x: &Value| x.has_symbols() && !x.is_scalar();
            let mut sides = operands.iter().zip([&parts[0], &parts[k + 1]]);
            let is_built = sides.any(|(x, part)| x.as_ref().is_ok_and(is_matrix) && is_new(part));
            if fault.is_aside && is_built && operands.iter().any(Result::is_err) {
                fault = fault.aside(false);
            }
            // Drawn symbols times an unknown gain, such as `sqrt(power)`, are as free as before.
            let is_gain = |x: &Expr| {
                hints("sqrt norm scal gain power", self.written(x.span))
                    && !hints("exp", self.written(x.span))
            };
            let is_all = |x: &Value| self.is_plain(x) && (!x.is_scalar() || self.is_shapeless(x));
            let is_scaled = |side: usize| operands[side].as_ref().is_ok_and(is_all);
            value = match [
                is_scaled(0) && is_gain(&parts[k + 1]),
                k == 0 && is_scaled(1) && is_gain(&parts[0]),
            ]
            .iter()
            .position(|&is| is)
            {
                Some(side) if among("* .*", operator) || side == 0 && among("/ ./", operator) => {
                    let symbols = operands[side].clone()?;
                    let shape = symbols.as_array().filter(|_| !self.is_shapeless(&symbols));
                    let origin = self.stage(&symbols).unwrap_or_default();
                    self.drawn(shape.map(|x| x.shape.clone()), origin, symbols.symbols())
                }
                _ => self.modulated(fault, operator, &operands),
            };
            value = value.map_err(|fault| fault.at(parts[0].span.to(parts[k + 1].span)));
        }
        value
    }

    /// From the start by steps to the stop, which MATLAB includes and Python does not.
    pub fn progression(&mut self, bounds: &[Value]) -> Outcome<Value> {
        let step = bounds.get(2).map_or(Ok(Number::one()), |step| self.constant(step))?;
        let (start, stop) = (self.array(&bounds[0])?, self.array(&bounds[1])?);
        let width = self.scalar(stop.get([0; 4]).plus(&start.get([0; 4]).negated()), Dtype::Real);
        let steps = self.constant(&width.into())?.approximate().re / step.approximate().re;
        let count =
            if self.is_python { (steps - 1e-10).ceil() } else { (steps + 1e-10).floor() + 1.0 };
        self.wants_trial |= count > MAX_LISTED as f64;
        ensure(start.is_scalar() && stop.is_scalar(), "a range needs numbers")?;
        ensure(count <= MAX_LISTED as f64, format!("this range has more than {MAX_LISTED} items"))?;
        let shape = if self.is_python { vec![count as usize] } else { vec![1, count as usize] };
        let term = |at: Place| Form::from(step.times(&Number::integer((at[0] + at[1]) as i64)));
        let blank = self.zeros(shape, start.dtype.clamp(Dtype::Int, Dtype::Real));
        Ok(self.tabulate(blank, |_, at| Ok(start.get([0; 4]).plus(&term(at))))?.into())
    }

    /// MATLAB's brackets.
    fn rows(&mut self, rows: &[Expr]) -> Outcome<Value> {
        let mut blocks = Vec::new();
        for (number, row) in (1..).zip(rows) {
            let cells = row.parts.iter().flat_map(|cell| {
                self.each(std::slice::from_ref(cell))
                    .into_iter()
                    .map(|value| value.map(|value| (value, cell.span)))
            });
            let cells = cells.collect_vec();
            let entry = 1 + cells.iter().take_while(|cell| cell.is_ok()).count();
            let cells = cells.into_iter().collect::<Outcome<_>>().map_err(|mut fault| {
                let is_inside = fault.span.is_some_and(|span| span.to(row.span) == row.span);
                if is_inside && rows.len() > 1 && !fault.message.starts_with("row ") {
                    fault.message.insert_str(0, &format!("row {number}, entry {entry}: "));
                }
                fault
            });
            blocks.push(cells.and_then(|cells| Ok((self.concatenated(cells, 1)?, row.span))));
        }
        self.concatenated(blocks.into_iter().try_collect()?, 0)
    }

    /// As MATLAB joins arrays, or cell arrays: empty ones are left out.
    pub fn concatenated(&mut self, mut parts: Vec<(Value, Span)>, axis: usize) -> Outcome<Value> {
        parts.retain(|part| part.0.as_array().is_none_or(|array| array.count() > 0));
        if parts.iter().any(|part| part.0.as_list().is_some()) {
            let items = |x: Value| x.as_list().map_or(vec![x.clone()], |list| list.items.clone());
            let items = parts.into_iter().flat_map(|part| items(part.0)).collect_vec();
            return self.spend(items.len()).and(Value::list(items, false));
        }
        let ranks = parts.iter().filter_map(|part| part.0.as_array()).map(|x| x.shape.len());
        let Some(rank) = ranks.max() else {
            return if parts.is_empty() { Ok(self.empty()) } else { fail("expected numbers") };
        };
        Ok(self.join(parts, axis, |shape| shape.resize(rank.max(axis + 1), 1))?.into())
    }

    /// Joins values along an axis, after `reshape` has given each its shape.
    pub fn join(
        &mut self,
        parts: Vec<(Value, Span)>,
        axis: usize,
        reshape: impl Fn(&mut Vec<usize>),
    ) -> Outcome<Array> {
        let mut arrays = Vec::new();
        for (part, span) in parts {
            let (array, is_entry) = (self.array(&part).map_err(|x| x.at(span))?, part.is_scalar());
            let mut shape = array.shape.clone();
            reshape(&mut shape);
            let mut array =
                self.spend(array.cost()).and(checked(shape)).map(|x| array.reshaped(x))?;
            array.cells.values_mut().filter(|_| is_entry).for_each(|cell| cell.span = span);
            arrays.push((array, span));
        }
        Array::joined(arrays, axis)
    }

    /// Python's nested lists as an array, without making a value of each zero.
    pub fn literal(&mut self, expr: &Expr) -> Outcome<Value> {
        let is_plain = expr.parts.iter().all(|part| part.callee() != "*") && !expr.parts.is_empty();
        if !(matches!(expr.kind, Kind::List) && is_plain) {
            return self.evaluate(expr);
        }
        let item = |part: &Expr| {
            let item = vec![(self.literal(part)?, part.span)];
            let lead = if matches!(part.kind, Kind::Zeros(_)) { 0 } else { 1 };
            Ok((self.join(item, 0, |shape| _ = shape.splice(..0, vec![1; lead]))?, part.span))
        };
        let items = expr.parts.iter().map(item).collect_vec().into_iter();
        Ok(Array { class: Class::Array, ..Array::joined(items.collect::<Outcome<_>>()?, 0)? }
            .into())
    }
}
