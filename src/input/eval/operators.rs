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
        let is_e = among("e E", value.word());
        Ok(Rc::new(match value {
            Value::Array(array) => return Ok(array.clone()),
            Value::List(list) if self.is_python => self.stacked(&list.items, 0)?,
            Value::Library(_) if is_e => self.scalar(Number::one().exp(), Dtype::Real),
            _ => return fail!("expected a number or a matrix"),
        }))
    }

    pub fn constant(&mut self, value: &Value) -> Outcome<Number> {
        let array = self.array(value)?;
        ensure!(array.count() == 1, "expected one number");
        self.known(&array.first(), "")
    }

    pub fn integer(&mut self, value: &Value) -> Outcome<i64> {
        self.constant(value)?.as_integer().ok_or_else(|| error("expected a whole number"))
    }

    pub fn natural(&mut self, value: &Value) -> Outcome<usize> {
        self.integer(value)?.try_into().or(fail!("expected a whole number that is not negative"))
    }

    pub fn truth(&mut self, value: &Value) -> Outcome<bool> {
        match value {
            Value::List(list) if self.is_python => Ok(!list.items.is_empty()),
            _ if value.word() == "None" => Ok(false),
            _ => self.constant(value).map(|number| !number.is_zero()),
        }
    }

    fn not_linear(&self, form: &Form, cause: &str, other: &Form) -> Diagnostic {
        let fault = fault!("not linear in the symbols: `{}` {cause}", self.name_in(form));
        let sources = form.symbols().chain(other.symbols()).map(|id| &self.sources[id]);
        let undefined = sources.filter(|source| source.origin == Origin::Undefined);
        match undefined.map(|x| x.vector().unwrap_or_default()).max_by_key(|name| name.len()) {
            Some(name) if name.len() > 1 => fault.help(format!("`{name}` is an unknown function")),
            Some(_) => fault.help("a name with no definition in the file is taken for a symbol"),
            None => fault,
        }
    }

    /// Whether the file indexes a variable of this name anywhere.
    fn is_indexed(&self, name: &str) -> bool {
        let last = name.rsplit('.').take(1).join("");
        !last.is_empty() && self.words.contains(&*(last + &self.suffix("")[..1]))
    }

    /// Whether symbols of unknown shape are indexed somewhere, and so are no single numbers.
    pub fn may_be_vector(&self, value: &Value) -> bool {
        let is_whole = |x: &Source| x.parent.is_none() && x.origin != Origin::Declared;
        self.is_shapeless(value) && self.are_all(value, |x| is_whole(x) && self.is_indexed(&x.name))
    }

    /// The operand on one side. Symbols of unknown shape that are used as a vector get its length.
    fn fitted(&mut self, operator: &str, sides: [&Value; 2], side: usize) -> Outcome<Rc<Array>> {
        let (own, other) = (sides[side], self.array(sides[1 - side])?);
        if other.is_scalar() || !among("* .* @", operator) || !self.is_shapeless(own) {
            return self.array(own);
        }
        let (target, value) = self.written(self.now.span).split_once('=').unwrap_or_default();
        let is_cut = self.is_indexed(target.trim()) || hints("diag( reshape(", value);
        let is_entry = |x: &Source| x.name.ends_with(|c: char| c.is_numeric() || "])".contains(c));
        let is_whole = |x: &Source| x.origin != Origin::Declared && !is_entry(x);
        let is_product = operator == "@" || operator == "*" && other.class != Class::Array;
        let is_vector = self.are_all(own, |x| is_whole(x) || x.name.contains(':')) && is_cut;
        let is_meant = operator == "@" || is_product && is_vector || self.may_be_vector(own);
        let is_flat = is_product && other.class == Class::Array;
        let shape = match (&other.shape[..], side) {
            _ if !is_meant => return self.array(own),
            _ if !is_product && other.sides().len() == 1 => other.shape.clone(),
            (&[.., length], 1) | (&[length, ..], 0) if is_flat => vec![length],
            (&[_, cols], 1) if is_product => vec![cols, 1],
            (&[rows, _], 0) if is_product => vec![1, rows],
            _ => return fail!("the size of these symbols is not known"),
        };
        let vector = self.vector(own, Some(shape.iter().product()))?;
        Ok(Rc::new(Array { class: other.class, ..vector.reshaped(shape) }))
    }

    fn are_equal(&mut self, x: &Value, y: &Value) -> Outcome<bool> {
        let are_arrays = x.as_array().and(y.as_array()).is_some();
        match (x, y) {
            (Value::Text(x), Value::Text(y)) => Ok(x == y),
            _ if x.word() == "None" || y.word() == "None" => Ok(x.word() == y.word()),
            _ if are_arrays => self.operate("==", x, y).and_then(|x| self.truth(&x)),
            _ => fail!("this comparison has no known value"),
        }
    }

    pub fn operate(&mut self, operator: &str, left: &Value, right: &Value) -> Outcome<Value> {
        let has_word = self.is_python && !(left.word().is_empty() && right.word().is_empty());
        let is_repeated = self.is_python && (left.is_scalar() || right.is_scalar());
        let truth = match (operator, left, right) {
            ("in" | "not-in", _, Value::List(list)) => {
                let mut tests = list.items.iter().map(|item| self.are_equal(left, item));
                tests.find(|test| *test != Ok(false)).unwrap_or(Ok(false))?
            }
            ("in", ..) if !self.is_python => self.are_equal(left, right)?,
            ("==" | "!=" | "is" | "is-not", ..) if has_word => self.are_equal(left, right)?,
            ("^", ..) => return fail!("`^` is not a power in Python").help("write `**`"),
            ("+", Value::List(x), Value::List(y)) if self.is_python => {
                self.spend(x.items.len() + y.items.len())?;
                return Value::list([&x.items[..], &y.items].concat(), x.is_tuple);
            }
            ("*", Value::List(x), count) | ("*", count, Value::List(x)) if is_repeated => {
                let fault = error("a plain list cannot be scaled").help("make it an array first");
                let count = count.as_integer().ok_or(fault)?.max(0) as usize;
                let length = check_side(x.items.len().saturating_mul(count))?;
                let items = x.items.iter().cycle().take(length);
                return Value::list(items.cloned().collect(), x.is_tuple);
            }
            _ => {
                let [x, y] = [0, 1].map(|side| self.fitted(operator, [left, right], side));
                let result = self.on_arrays(operator, &*x?, &*y?)?;
                let is_sum = among("+ -", operator);
                return if is_sum { self.mapped(left, right, result) } else { Ok(result.into()) };
            }
        };
        Ok(self.boolean(truth != among("!= not-in is-not", operator)))
    }

    pub fn on_arrays(&mut self, operator: &str, x: &Array, y: &Array) -> Outcome<Array> {
        let (class, dtype) = (x.class.max(y.class), x.dtype.max(y.dtype));
        let (has_scalar, is_algebraic) = (x.is_scalar() || y.is_scalar(), class != Class::Array);
        let is_mixed = class == Class::Sympy && !has_scalar && x.rank() != y.rank();
        let is_logic = self.is_python && dtype == Dtype::Bool && !x.is_scalar();
        ensure!(!is_mixed && !is_logic, "arithmetic on these kinds of array is not evaluated");
        let result = match operator {
            "@" if has_scalar => return fail!("`@` needs a matrix on each side"),
            "@" | "*" if !has_scalar && (is_algebraic || operator == "@") => self.product(x, y)?,
            "*" | ".*" if has_scalar => self.kronecker(x, y)?,
            "⊗" => self.kronecker(x, y)?,
            "/" if is_algebraic && !y.is_scalar() => return fail!("inverses are not evaluated"),
            "/" | "./" => {
                let inverse = self.on_constants(y, "inverse")?;
                return self.on_arrays(".*", x, &inverse);
            }
            "**" | ".^" if y.is_scalar() && y.as_constant() == Some(Number::one()) => x.copy(),
            "**" if is_algebraic && !(x.is_scalar() && y.is_scalar()) => {
                let count = check_side(self.natural(&y.clone().into())?)?;
                ensure!(x.rank() == 2, "only a matrix has powers");
                let identity = Array { class, ..self.identity(x.shape[0], x.shape[0])? };
                (0..count).try_fold(identity, |power, _| self.product(&power, x))?
            }
            _ => self.entry_by_entry(operator, x, y)?,
        };
        let dtype = if hints("< > =", operator) { Dtype::Bool } else { dtype.max(Dtype::Int) };
        let class = if result.rank() == 0 { x.class.min(y.class) } else { class };
        Ok(Array { class, dtype, ..result })
    }

    fn entry_by_entry(&mut self, operator: &str, x: &Array, y: &Array) -> Outcome<Array> {
        let [a, b] = [x, y].map(|own| own.blank(own.shape.clone()).padded(x.rank().max(y.rank())));
        let sides = a.shape.iter().zip(&b.shape).map(|(&a, &b)| if a == 1 { b } else { a });
        let shape = checked(sides.collect())?;
        let misfit = |_| fault!("a {} array and a {} array do not fit", a.size(), b.size());
        let [x, y] = [x, y].map(|own| self.spread(own, &shape).map_err(misfit));
        let (x, y, is_power) = (x?, y?, among("** .^", operator));
        let mut result = if among("+ -", operator) { x.copy() } else { x.blank(shape) };
        if among("+ - * .*", operator) {
            for (&at, (form, span)) in &y.cells {
                let term = match operator {
                    "+" => form.clone(),
                    "-" => form.negated(),
                    _ => self.times(&x.get(at), form)?,
                };
                result.add(at, term, x.cells.get(&at).map_or(*span, |cell| cell.1));
            }
            return Ok(result);
        }
        ensure!(x.class.max(y.class) != Class::Sympy, "this is not evaluated for SymPy's matrices");
        // NumPy has no complex power of a real array.
        let is_real = self.is_python && x.rank() > 0 && x.dtype.max(y.dtype) <= Dtype::Real;
        self.tabulate(result, |this, at| {
            let known = |x: &Array| this.known(&x.get(at), if is_power { "a power" } else { "" });
            let (x, y) = (known(&x).aside(true)?, known(&y).aside(true)?);
            let bits = y.as_integer().map_or(6, |n| n.unsigned_abs().max(1).ilog2() as usize);
            this.spend((2 + bits) * (4 + x.cost()).pow(2))?;
            this.watched(on_numbers(operator, &x, &y), is_real, operator)
        })
    }

    /// The number that a form must be, to play its role.
    fn known(&self, form: &Form, role: &str) -> Outcome<Number> {
        form.as_constant().ok_or_else(|| match role {
            "" => fault!("`{}` has no known value", self.name_in(form)),
            _ => {
                self.not_linear(form, &format!("stands in {role}"), form).because(Cause::NotLinear)
            }
        })
    }

    /// Remembers the first result that is not exact, to tell the user why the answer is numerical.
    fn watched(&mut self, result: Option<Number>, is_real: bool, of: &str) -> Outcome<Form> {
        ensure!(result.is_some() || of != "inverse", "division by zero");
        let result = result.filter(|x| !is_real || x.approximate().im.abs() < 1e-12);
        let Some(result) = result else { return fail!("`{of}` has no known value here") };
        self.inexact = self.inexact.or(result.inexact().map(|_| self.span));
        Ok(result.into())
    }

    /// Applies a function of one number to every entry, zeros too.
    pub fn on_constants(&mut self, array: &Array, function: &str) -> Outcome<Array> {
        let role = if function == "inverse" { "a divisor".into() } else { format!("`{function}`") };
        ensure!(array.class != Class::Sympy, "{role} of a SymPy matrix is not evaluated");
        let is_real = self.is_python && array.dtype <= Dtype::Real;
        let dtype = match function {
            "not" => Dtype::Bool,
            "int" => Dtype::Int,
            "abs" | "floor" | "ceil" => array.dtype.clamp(Dtype::Int, Dtype::Real),
            _ => array.dtype.max(Dtype::Real),
        };
        self.tabulate(Array::zeros(array.shape.clone(), array.class, dtype), |this, at| {
            let argument = this.known(&array.get(at), &role)?;
            this.spend(32 * (1 + argument.cost()).pow(2))?;
            this.watched(argument.function(function), is_real, function)
        })
    }

    fn times(&mut self, x: &Form, y: &Form) -> Outcome<Form> {
        self.spend(1 + x.cost() * y.cost())?;
        let scaled = |x: &Form, y: &Form| y.as_constant().map(|factor| x.scaled(&factor));
        let cause = || format!("is multiplied by `{}`", self.name_in(y));
        scaled(x, y)
            .or_else(|| scaled(y, x))
            .ok_or_else(|| self.not_linear(x, &cause(), y).because(Cause::Product))
    }

    /// Repeats axes of length 1 until the array has this shape.
    pub fn spread(&mut self, array: &Array, shape: &[usize]) -> Outcome<Array> {
        let array = self.spend(array.cost()).map(|()| array.padded(shape.len()))?;
        let fits = array.shape.iter().zip(shape).all(|(side, full)| side == full || *side == 1);
        ensure!(fits && array.rank() == shape.len(), "these shapes do not fit");
        if array.shape == shape || array.cells.is_empty() {
            return Ok(Array { shape: shape.into(), ..array });
        }
        let within = |at: Place| from_fn(|k| at[k] % array.shape.get(k).unwrap_or(&1));
        self.tabulate(array.blank(shape), |_, at| Ok(array.get(within(at))))
    }

    /// A vector counts as a row on the left and as a column on the right.
    fn product(&mut self, x: &Array, y: &Array) -> Outcome<Array> {
        let (a, b) = (x.padded(2), if y.rank() == 1 { y.padded(2).reversed() } else { y.clone() });
        let fits = a.rank() + b.rank() == 4 && a.shape[1] == b.shape[0];
        ensure!(fits, "a {} array and a {} array have no product", x.size(), y.size());
        self.spend(a.cost() + b.cost())?;
        // A codeword times its own adjoint is a check on it.
        let is_check = x.symbols().sorted().eq(y.symbols().sorted());
        let mut product = a.blank(checked(vec![a.shape[0], b.shape[1]])?);
        for (&[row, middle, ..], left) in &a.cells {
            for (&[_, col, ..], right) in b.cells.range([middle, 0, 0, 0]..[middle + 1, 0, 0, 0]) {
                let term = self.times(&left.0, &right.0).aside(is_check)?;
                self.spend(product.get([row, col, 0, 0]).cost())?;
                let span = if left.0.as_constant().is_some() { right.1 } else { left.1 };
                product.add([row, col, 0, 0], term, span);
            }
        }
        Ok(product.reshaped([&x.shape[..x.rank() - 1], &y.shape[1..]].concat()))
    }

    pub fn kronecker(&mut self, x: &Array, y: &Array) -> Outcome<Array> {
        let (x, y) = (x.padded(y.rank()), y.padded(x.rank()));
        let shape = checked(x.shape.iter().zip(&y.shape).map(|(a, b)| a * b).collect())?;
        let mut product = Array::zeros(shape, x.class.max(y.class), x.dtype.max(y.dtype));
        check_non_zeros(x.cells.len() * y.cells.len())?;
        for ((outer, left), (inner, right)) in iproduct!(&x.cells, &y.cells) {
            let at = from_fn(|k| outer[k] * y.shape.get(k).unwrap_or(&1) + inner[k]);
            let span = if y.count() == 1 { left.1 } else { right.1 };
            product.add(at, self.times(&left.0, &right.0)?, span);
        }
        Ok(product)
    }
}
