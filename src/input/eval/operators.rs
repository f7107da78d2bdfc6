//! Sums, products, powers and comparisons, with each language's rules for arrays and lists.

use super::*;

/// An operator that is not linear, on two numbers. `None` where rounding could decide it.
fn on_numbers(operator: &str, x: &Number, y: &Number) -> Option<Number> {
    let order = || {
        let (difference, z) = (x.minus(y), x.minus(y).approximate());
        let is_clear = difference.as_integer().is_some() || z.norm() > 1e-9;
        z.re.partial_cmp(&0.0).filter(|_| is_clear && *x == x.conjugate() && *y == y.conjugate())
    };
    let quotient = || x.times(&y.inverse()?).function("floor");
    let truth = match operator {
        "**" | ".^" => return x.power(y),
        "//" => return quotient(),
        "%" => return Some(x.minus(&quotient()?.times(y))),
        "==" | "~=" | "!=" => order()?.is_eq() == (operator == "=="),
        "<" | ">=" => order()?.is_lt() == (operator == "<"),
        ">" | "<=" => order()?.is_gt() == (operator == ">"),
        _ => return None,
    };
    Some(Number::integer(truth.into()))
}

impl Evaluator<'_> {
    /// A value as an array, as NumPy makes one of nested lists.
    pub fn array(&mut self, value: &Value) -> Outcome<Rc<Array>> {
        let array = match value {
            Value::Array(array) => return Ok(array.clone()),
            Value::List(list) if self.is_python => {
                Array { class: Class::Array, ..self.stacked(&list.items, 0)? }
            }
            Value::Library(_) if among("e E", value.word()) => {
                self.scalar(Number::one().exp(), Dtype::Real)
            }
            _ => return fail("expected a number or a matrix"),
        };
        Ok(Rc::new(array))
    }

    pub fn constant(&mut self, value: &Value) -> Outcome<Number> {
        let array = self.array(value)?;
        ensure(array.count() == 1, "expected one number")?;
        let unknown =
            || error(format!("`{}` has no known value", self.name_in(&array.get([0; 4]))));
        array.get([0; 4]).as_constant().ok_or_else(unknown)
    }

    pub fn integer(&mut self, value: &Value) -> Outcome<i64> {
        self.constant(value)?.as_integer().ok_or_else(|| error("expected a whole number"))
    }

    pub fn natural(&mut self, value: &Value) -> Outcome<usize> {
        self.integer(value)?.try_into().or(fail("expected a whole number that is not negative"))
    }

    pub fn truth(&mut self, value: &Value) -> Outcome<bool> {
        match value {
            Value::List(list) if self.is_python => Ok(!list.items.is_empty()),
            _ if value.word() == "None" => Ok(false),
            _ => self.constant(value).map(|number| !number.is_zero()),
        }
    }

    fn not_linear(&self, form: &Form, cause: &str, other: &Form) -> Diagnostic {
        let fault = error(format!("not linear in the symbols: `{}` {cause}", self.name_in(form)));
        let sources = form.symbols().chain(other.symbols()).map(|id| &self.sources[id]);
        let undefined = sources.filter(|source| source.origin == Origin::Undefined);
        let names = undefined.map(|x| x.name.split_once('(').map_or("", |call| call.0));
        match names.max_by_key(|name| name.len()) {
            Some(name) if name.len() > 1 => fault.help(format!("`{name}` is an unknown function")),
            Some(_) => fault.help("a name with no definition in the file is taken for a symbol"),
            None => fault,
        }
    }

    /// Whether the file indexes a variable of this name anywhere.
    fn is_indexed(&self, name: &str) -> bool {
        let text = &self.text[..self.text.floor_char_boundary(1 << 16)];
        let mut uses = text
            .match_indices(&self.suffix("")[..1])
            .map(|hit| &text[..hit.0])
            .collect_vec()
            .into_iter();
        let starts = |before: &str| !before.ends_with(|c: char| c.is_alphanumeric() || c == '_');
        !name.is_empty() && uses.any(|before| before.strip_suffix(name).is_some_and(starts))
    }

    /// Whether symbols of unknown shape are indexed somewhere, and so are no single numbers.
    pub fn may_be_vector(&self, value: &Value) -> bool {
        let is_vector = |x: &Source| {
            x.parent.is_none() && x.origin != Origin::Declared && self.is_indexed(&x.name)
        };
        self.is_shapeless(value) && value.symbols().iter().all(|&id| is_vector(&self.sources[id]))
    }

    /// `symbols`, as a vector that fits `other` if they have no shape and are used as one.
    fn fitted(
        &mut self,
        symbols: &Value,
        operator: &str,
        other: &Value,
        is_right: bool,
    ) -> Outcome<Rc<Array>> {
        let (array, other) = (self.array(symbols)?, self.array(other)?);
        if !self.is_shapeless(symbols) || other.is_scalar() || !among("* .* @", operator) {
            return Ok(array);
        }
        let (target, value) = self.written(self.now.span).split_once('=').unwrap_or_default();
        let is_taken_apart = self.is_indexed(target.trim()) || hints("diag( reshape(", value);
        let is_whole = |x: &Source| {
            x.origin != Origin::Declared
                && !x.name.ends_with(|c: char| c.is_ascii_digit() || "])".contains(c))
                || x.name.contains(':')
        };
        let is_product = operator == "@" || operator == "*" && other.class != Class::Array;
        let is_vector =
            is_product && is_taken_apart && array.symbols().all(|id| is_whole(&self.sources[id]));
        let shape = match (&other.shape[..], is_right) {
            _ if !(operator == "@" || is_vector || self.may_be_vector(symbols)) => {
                return Ok(array);
            }
            _ if !is_product && other.sides().len() == 1 => other.shape.clone(),
            (&[.., side], true) | (&[side, ..], false)
                if other.class == Class::Array && is_product =>
            {
                vec![side]
            }
            (&[_, cols], true) if is_product => vec![cols, 1],
            (&[rows, _], false) if is_product => vec![1, rows],
            _ => return fail("the size of these symbols is not known"),
        };
        let vector = self.sized(symbols.clone(), Some(shape.iter().product()))?;
        Ok(Rc::new(Array { class: other.class, ..self.array(&vector)?.reshaped(shape) }))
    }

    fn are_equal(&mut self, x: &Value, y: &Value) -> Outcome<bool> {
        match (x, y) {
            (Value::Array(_), Value::Array(_)) => {
                self.operate("==", x, y).and_then(|x| self.truth(&x))
            }
            (Value::Text(x), Value::Text(y)) => Ok(x == y),
            _ if x.word() == "None" || y.word() == "None" => Ok(x.word() == y.word()),
            _ => fail("this comparison has no known value"),
        }
    }

    pub fn operate(&mut self, operator: &str, left: &Value, right: &Value) -> Outcome<Value> {
        let has_word = !left.word().is_empty() || !right.word().is_empty();
        let truth = match (operator, left, right) {
            ("in" | "not-in", _, Value::List(list)) => list
                .items
                .iter()
                .try_fold(false, |is_in, x| Outcome::Ok(is_in || self.are_equal(left, x)?))?,
            ("in", ..) if !self.is_python => self.are_equal(left, right)?,
            ("==" | "!=" | "is" | "is-not", ..) if has_word && self.is_python => {
                self.are_equal(left, right)?
            }
            ("^", ..) => return Err(error("`^` is not a power in Python").help("write `**`")),
            ("+", Value::List(x), Value::List(y)) if self.is_python => {
                self.spend(x.items.len() + y.items.len())?;
                return Value::list([&x.items[..], &y.items].concat(), x.is_tuple);
            }
            ("*", Value::List(list), count) | ("*", count, Value::List(list))
                if self.is_python && count.is_scalar() =>
            {
                let fault =
                    || error("a plain list cannot be scaled").help("make it an array first");
                let count = count.as_integer().ok_or_else(fault)?.max(0) as usize;
                let length = check_side(list.items.len().saturating_mul(count))?;
                return Value::list(
                    list.items.iter().cycle().take(length).cloned().collect(),
                    list.is_tuple,
                );
            }
            _ => {
                let (x, y) = (
                    self.fitted(left, operator, right, false)?,
                    self.fitted(right, operator, left, true)?,
                );
                let result = self.on_arrays(operator, &x, &y)?;
                return if among("+ -", operator) {
                    self.mapped(left, right, result)
                } else {
                    Ok(result.into())
                };
            }
        };
        Ok(self.boolean(truth != among("!= not-in is-not", operator)))
    }

    fn on_arrays(&mut self, operator: &str, x: &Array, y: &Array) -> Outcome<Array> {
        let (class, dtype, has_scalar) =
            (x.class.max(y.class), x.dtype.max(y.dtype), x.is_scalar() || y.is_scalar());
        let is_mixed = class == Class::Sympy && !has_scalar && x.class != y.class;
        let is_logic = self.is_python && dtype == Dtype::Bool && !x.is_scalar();
        ensure(!is_mixed && !is_logic, "arithmetic on these kinds of array is not evaluated")?;
        let is_algebraic = class != Class::Array;
        let result = match operator {
            "@" if has_scalar => return fail("`@` needs a matrix on each side"),
            "@" | "*" if !has_scalar && (is_algebraic || operator == "@") => self.product(x, y)?,
            "*" | ".*" if has_scalar => self.kronecker(x, y)?,
            "/" if is_algebraic && !y.is_scalar() => {
                return fail("division by a matrix is not evaluated");
            }
            "/" | "./" => {
                let inverse = self.on_constants(y, "inverse")?;
                return self.on_arrays(".*", x, &inverse);
            }
            "**" | ".^" if y.is_scalar() && y.get([0; 4]) == Number::one().into() => {
                x.map(Form::clone)
            }
            "**" if is_algebraic && !(x.is_scalar() && y.is_scalar()) => {
                let count = check_side(self.natural(&y.clone().into())?)?;
                ensure(x.shape.len() == 2, "only a matrix has powers")?;
                let identity = Array { class, ..self.identity(x.shape[0], x.shape[0])? };
                (0..count).try_fold(identity, |power, _| self.product(&power, x))?
            }
            _ => self.entry_by_entry(operator, x, y)?,
        };
        let dtype = if hints("< > =", operator) { Dtype::Bool } else { dtype.max(Dtype::Int) };
        Ok(Array {
            class: if result.shape.is_empty() { x.class.min(y.class) } else { class },
            dtype,
            ..result
        })
    }

    fn entry_by_entry(&mut self, operator: &str, x: &Array, y: &Array) -> Outcome<Array> {
        let rank = x.shape.len().max(y.shape.len());
        let [a, b] = [x, y].map(|array| array.blank(array.shape.clone()).padded(rank));
        let shape = checked(
            a.shape.iter().zip(&b.shape).map(|(&a, &b)| if a == 1 { b } else { a }).collect(),
        )?;
        let misfit = |_| error(format!("a {} array and a {} array do not fit", a.size(), b.size()));
        let (x, y) =
            (self.spread(x, &shape).map_err(misfit)?, self.spread(y, &shape).map_err(misfit)?);
        let mut result = if among("+ -", operator) { x.map(Form::clone) } else { x.blank(shape) };
        if among("+ - * .*", operator) {
            for (&at, Cell { form, span }) in &y.cells {
                let term = match operator {
                    "+" => form.clone(),
                    "-" => form.negated(),
                    _ => self.times(&x.get(at), form)?,
                };
                result.add(at, term, x.cells.get(&at).map_or(*span, |cell| cell.span));
            }
            return Ok(result);
        }
        ensure(x.class.max(y.class) != Class::Sympy, "this is not evaluated for SymPy's matrices")?;
        let role =
            if among("** .^", operator) { "a power".into() } else { format!("`{operator}`") };
        // NumPy has no complex power of a real array.
        let is_real = self.is_python && rank > 0 && x.dtype.max(y.dtype) <= Dtype::Real;
        self.tabulate(result, |this, at| {
            let known = |form: Form| {
                match this.known(form.clone(), &role) {
                    Err(_) if role != "a power" => {
                        fail(format!("`{}` has no known value", this.name_in(&form)))
                    }
                    known => known,
                }
                .map_err(|x| x.aside(true))
            };
            let (x, y) = (known(x.get(at))?, known(y.get(at))?);
            let squarings =
                y.as_integer().map_or(8, |n| 2 + n.unsigned_abs().max(1).ilog2() as usize);
            this.spend(squarings * (4 + x.cost()).pow(2))?;
            this.watched(on_numbers(operator, &x, &y), is_real, &role)
        })
    }

    fn known(&self, form: Form, role: &str) -> Outcome<Number> {
        form.as_constant()
            .ok_or_else(|| self.not_linear(&form, &format!("stands in {role}"), &form))
    }

    /// Remembers the first result that is not exact, to tell the user why the answer is numerical.
    fn watched(&mut self, result: Option<Number>, is_real: bool, role: &str) -> Outcome<Form> {
        let result = result.filter(|x| !is_real || x.approximate().im.abs() < 1e-12);
        let fault = || {
            if role == "a divisor" {
                "division by zero".into()
            } else {
                format!("{role} has no known value here")
            }
        };
        let result = result.ok_or_else(|| error(fault()))?;
        self.inexact = self.inexact.or(result.inexact().map(|_| self.span));
        Ok(result.into())
    }

    /// Applies a function of one number to every entry, zeros too.
    pub fn on_constants(&mut self, array: &Array, function: &str) -> Outcome<Array> {
        let role = if function == "inverse" { "a divisor".into() } else { format!("`{function}`") };
        ensure(array.class != Class::Sympy, format!("{role} of a SymPy matrix is not evaluated"))?;
        let is_real = self.is_python && array.dtype <= Dtype::Real;
        let dtype = match function {
            "not" => Dtype::Bool,
            "int" => Dtype::Int,
            "abs" | "floor" | "ceil" => array.dtype.clamp(Dtype::Int, Dtype::Real),
            _ => array.dtype.max(Dtype::Real),
        };
        self.tabulate(Array::zeros(array.shape.clone(), array.class, dtype), |this, at| {
            let argument = this.known(array.get(at), &role)?;
            this.spend(32 * (1 + argument.cost()).pow(2))?;
            this.watched(argument.function(function), is_real, &role)
        })
    }

    fn times(&mut self, x: &Form, y: &Form) -> Outcome<Form> {
        self.spend(1 + x.cost() * y.cost())?;
        let cause = || format!("is multiplied by `{}`", self.name_in(y));
        x.times(y).ok_or_else(|| self.not_linear(x, &cause(), y))
    }

    /// Repeats axes of length 1 until the array has this shape.
    pub fn spread(&mut self, array: &Array, shape: &[usize]) -> Outcome<Array> {
        let array = self.spend(array.cost()).map(|()| array.padded(shape.len()))?;
        let fits = array.shape.iter().zip(shape).all(|(side, full)| side == full || *side == 1);
        ensure(fits && array.shape.len() == shape.len(), "these shapes do not fit")?;
        if array.shape == shape || array.cells.is_empty() {
            return Ok(Array { shape: shape.into(), ..array });
        }
        let within = |at: Place| std::array::from_fn(|k| at[k] % array.shape.get(k).unwrap_or(&1));
        self.tabulate(array.blank(shape.into()), |_, at| Ok(array.get(within(at))))
    }

    /// A vector counts as a row on the left and as a column on the right.
    fn product(&mut self, x: &Array, y: &Array) -> Outcome<Array> {
        let (a, b) = (
            x.padded(2),
            if y.shape.len() == 1 { y.reshaped(vec![y.count(), 1]) } else { y.clone() },
        );
        let fault = format!("a {} array and a {} array have no product", x.size(), y.size());
        ensure(a.shape.len() + b.shape.len() == 4 && a.shape[1] == b.shape[0], fault)?;
        self.spend(a.cost() + b.cost())?;
        // A codeword times its own adjoint is a check on it.
        let is_check =
            |fault: &Diagnostic| !fault.is_fatal && x.symbols().sorted().eq(y.symbols().sorted());
        let mut product = a.blank(checked(vec![a.shape[0], b.shape[1]])?);
        for (&[row, middle, ..], left) in &a.cells {
            for (&[_, col, ..], right) in b.cells.range([middle, 0, 0, 0]..[middle + 1, 0, 0, 0]) {
                let term = self.times(&left.form, &right.form);
                let term = term.map_err(|x| if is_check(&x) { x.aside(true) } else { x })?;
                self.spend(product.get([row, col, 0, 0]).cost())?;
                let span = if left.form.as_constant().is_some() { right.span } else { left.span };
                product.add([row, col, 0, 0], term, span);
            }
        }
        Ok(product.reshaped([&x.shape[..x.shape.len() - 1], &y.shape[1..]].concat()))
    }

    pub fn kronecker(&mut self, x: &Array, y: &Array) -> Outcome<Array> {
        let rank = x.shape.len().max(y.shape.len());
        let (x, y) = (x.padded(rank), y.padded(rank));
        let shape = checked(x.shape.iter().zip(&y.shape).map(|(a, b)| a * b).collect())?;
        let mut product = Array::zeros(shape, x.class.max(y.class), x.dtype.max(y.dtype));
        check_non_zeros(x.cells.len() * y.cells.len())?;
        for ((outer, left), (inner, right)) in itertools::iproduct!(&x.cells, &y.cells) {
            let at = std::array::from_fn(|k| outer[k] * y.shape.get(k).unwrap_or(&1) + inner[k]);
            let span = if y.count() == 1 { left.span } else { right.span };
            product.add(at, self.times(&left.form, &right.form)?, span);
        }
        Ok(product)
    }
}
