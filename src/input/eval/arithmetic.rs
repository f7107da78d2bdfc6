//! Sums, products, powers and comparisons of arrays, by the rules of their class.

use super::builtin::Linear;
use super::conversions::mark_as_count;
use super::machine::Evaluator;
use crate::algebra::{InOrder, Scalar};
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, ensure, fail, fault};
use crate::input::limits::{check_non_zeros, check_side};
use crate::input::linear::{Array, Class, Dtype, Form, Origin, Place, checked};
use crate::input::number::{Elementary, Number};
use crate::input::syntax::Operator;
use itertools::iproduct;
use std::array::from_fn;
use std::cmp::Ordering;

/// The order of two real numbers, unless rounding could decide it.
fn order(x: &Number, y: &Number) -> Option<Ordering> {
    let difference = x.minus(y);
    let is_clear = difference.as_integer().is_some() || difference.approximate().norm() > 1e-9;
    difference.approximate().re.partial_cmp(&0.0).filter(|_| is_clear && x.is_real() && y.is_real())
}

/// An operator that is not linear, on two numbers. `None` where it has no known value.
fn on_numbers(operator: Operator, x: &Number, y: &Number) -> Option<Number> {
    let quotient = || Elementary::Floor.of(&x.times(&y.inverse()?));
    let holds = |test: fn(Ordering) -> bool| Some(Number::integer(test(order(x, y)?).into()));
    match operator {
        Operator::Power | Operator::EntryPower => x.power(y),
        Operator::FloorDivide => quotient(),
        Operator::Modulo => Some(x.minus(&quotient()?.times(y))),
        Operator::Equal => holds(Ordering::is_eq),
        Operator::NotEqual => holds(Ordering::is_ne),
        Operator::Less => holds(Ordering::is_lt),
        Operator::LessOrEqual => holds(Ordering::is_le),
        Operator::Greater => holds(Ordering::is_gt),
        Operator::GreaterOrEqual => holds(Ordering::is_ge),
        _ => None,
    }
}

impl Evaluator<'_> {
    pub fn on_arrays(&mut self, operator: Operator, x: &Array, y: &Array) -> Outcome<Array> {
        let class = x.class.max(y.class);
        let dtype = x.dtype.max(y.dtype);
        let has_scalar = x.is_scalar() || y.is_scalar();
        let is_algebraic = class != Class::Array;
        let is_sympy_with_vector = class == Class::Sympy && !has_scalar && x.rank() != y.rank();
        let is_logic = self.is_python() && dtype == Dtype::Bool && !x.is_scalar();
        ensure!(
            !is_sympy_with_vector && !is_logic,
            "arithmetic on these kinds of array is not evaluated"
        );
        let mut result = match operator {
            Operator::MatrixMultiply if has_scalar => {
                return fail!("`@` needs a matrix on each side");
            }
            Operator::MatrixMultiply => self.product(x, y)?,
            Operator::Multiply | Operator::EntryMultiply if has_scalar => self.kronecker(x, y)?,
            Operator::Multiply if is_algebraic => self.product(x, y)?,
            Operator::Kronecker => self.kronecker(x, y)?,
            Operator::Divide if is_algebraic && !y.is_scalar() => {
                return fail!("inverses are not evaluated");
            }
            Operator::Divide | Operator::EntryDivide => {
                let inverse = self.elementary(Elementary::Inverse, y)?;
                return self.on_arrays(Operator::EntryMultiply, x, &inverse);
            }
            _ if operator.is_power() && y.is_scalar() && y.as_constant() == Some(Number::one()) => {
                x.copy()
            }
            Operator::Power if is_algebraic && !(x.is_scalar() && y.is_scalar()) => {
                self.matrix_power(x, y, class)?
            }
            _ => self.entry_by_entry(operator, x, y)?,
        };
        result.dtype = if operator.is_comparison() { Dtype::Bool } else { dtype.max(Dtype::Int) };
        result.class = if result.rank() == 0 { x.class.min(y.class) } else { class };
        Ok(result)
    }

    fn matrix_power(&mut self, base: &Array, exponent: &Array, class: Class) -> Outcome<Array> {
        let count = check_side(self.natural(&exponent.clone().into())?)?;
        ensure!(base.rank() == 2, "only a matrix has powers");
        let identity = self.identity(base.shape[0], base.shape[0])?.with_class(class);
        (0..count).try_fold(identity, |power, _| self.product(&power, base))
    }

    /// Both arrays with their axes of 1 repeated, until they have one shape.
    fn broadcast(&mut self, x: &Array, y: &Array) -> Outcome<[Array; 2]> {
        let rank = x.rank().max(y.rank());
        let [a, b] = [x, y].map(|own| own.blank(own.shape.clone()).padded(rank));
        let sides = a.shape.iter().zip(&b.shape).map(|(&a, &b)| if a == 1 { b } else { a });
        let shape = checked(sides.collect())?;
        match [x, y].map(|own| self.spread(own, &shape)) {
            [Ok(x), Ok(y)] => Ok([x, y]),
            _ => fail!("a {} array and a {} array do not fit", a.size(), b.size()),
        }
    }

    fn entry_by_entry(&mut self, operator: Operator, x: &Array, y: &Array) -> Outcome<Array> {
        let [x, y] = self.broadcast(x, y)?;
        if !operator.is_sum() && !operator.is_product() {
            return self.on_constants(operator, &x, &y);
        }
        let mut result = if operator.is_sum() { x.copy() } else { x.blank(x.shape.clone()) };
        for (&place, cell) in &y.cells {
            let term = match operator {
                Operator::Add => cell.form.clone(),
                Operator::Subtract => cell.form.negated(),
                _ => self.times(&x.get(place), &cell.form)?,
            };
            result.add(place, term, x.cells.get(&place).unwrap_or(cell).span);
        }
        Ok(result)
    }

    /// On symbols such an operator is a check, as `abs(x)^2` and `x == y` are.
    fn on_constants(&mut self, operator: Operator, x: &Array, y: &Array) -> Outcome<Array> {
        ensure!(x.class.max(y.class) != Class::Sympy, "this is not evaluated for SymPy's matrices");
        // NumPy has no complex power of a real array.
        let must_be_real = self.is_python() && x.rank() > 0 && x.dtype.max(y.dtype) <= Dtype::Real;
        self.tabulate(x.blank(x.shape.clone()), |this, place| {
            let known = |array: &Array| match array.get(place) {
                form if operator.is_power() => this.constant_in(&form, "a power").aside(true),
                form if operator.is_comparison() => this.known(&form).aside(true),
                form => this.known(&form).aside(true).amend(mark_as_count),
            };
            let (x, y) = (known(x)?, known(y)?);
            let bits = y.as_integer().map_or(6, |n| n.unsigned_abs().max(1).ilog2() as usize);
            this.spend((2 + bits) * (4 + x.cost()).pow(2))?;
            this.watched(on_numbers(operator, &x, &y), must_be_real, operator.sign())
        })
    }

    /// Applies a function of one number to every entry, zeros too.
    pub fn elementary(&mut self, function: Elementary, array: &Array) -> Outcome<Array> {
        let role = match function {
            Elementary::Inverse => "a divisor".into(),
            _ => format!("`{}`", function.name()),
        };
        ensure!(array.class != Class::Sympy, "{role} of a SymPy matrix is not evaluated");
        if matches!(function, Elementary::Cos | Elementary::CosOfDegrees) && !array.has_symbols() {
            self.now.lineage.phase.get_or_insert(self.span);
        }
        let must_be_real = self.is_python() && array.dtype <= Dtype::Real;
        let dtype = match function {
            Elementary::Not => Dtype::Bool,
            Elementary::Truncate => Dtype::Int,
            Elementary::Abs | Elementary::Floor | Elementary::Ceil => {
                array.dtype.clamp(Dtype::Int, Dtype::Real)
            }
            _ => array.dtype.max(Dtype::Real),
        };
        self.tabulate(Array::zeros(array.shape.clone(), array.class, dtype), |this, place| {
            let argument = this.constant_in(&array.get(place), &role)?;
            this.spend(32 * (1 + argument.cost()).pow(2))?;
            let result = function.of(&argument);
            ensure!(result.is_some() || function != Elementary::Inverse, "division by zero");
            this.watched(result, must_be_real, function.name())
        })
    }

    pub fn linear(&mut self, function: Linear, array: &Array) -> Outcome<Array> {
        self.spend(2 * array.cost())?;
        let mut result = array.map(match function {
            Linear::Negative => Form::negated,
            Linear::Conjugate => Form::conjugate,
            Linear::Real => Form::real_part,
            Linear::Imaginary => Form::imaginary_part,
            Linear::Copy => Form::clone,
        });
        result.dtype = match (array.dtype, function) {
            (Dtype::Complex, Linear::Real | Linear::Imaginary) => Dtype::Real,
            (Dtype::Bool, _) if !self.is_python() => Dtype::Int,
            (dtype, _) => dtype,
        };
        Ok(result)
    }

    /// The number that a form must be, to play its role.
    fn constant_in(&self, form: &Form, role: &str) -> Outcome<Number> {
        form.as_constant().ok_or_else(|| self.not_linear(form, &format!("stands in {role}"), form))
    }

    fn not_linear(&self, form: &Form, cause: &str, other: &Form) -> Diagnostic {
        let fault = fault!("not linear in the symbols: `{}` {cause}", self.symbols.name_in(form));
        let fault = fault.because(if form == other { Cause::NotLinear } else { Cause::Product });
        let fault = self.blaming(fault, form.symbols().chain(other.symbols()));
        let symbols = form.symbols().chain(other.symbols()).map(|id| &self.symbols[id]);
        let undefined = symbols.filter(|symbol| symbol.origin == Origin::Undefined);
        let vectors = undefined.map(|symbol| symbol.undefined_vector().unwrap_or_default());
        match vectors.max_by_key(|name| name.len()) {
            Some(name) if name.len() > 1 => fault.help(format!("`{name}` is an unknown function")),
            Some(_) => fault.help("a name with no definition in the file is taken for a symbol"),
            None => fault,
        }
    }

    /// Remembers the first result that is not exact, to tell the user why the answer is numerical.
    fn watched(
        &mut self,
        result: Option<Number>,
        must_be_real: bool,
        operation: &str,
    ) -> Outcome<Form> {
        let Some(result) = result.filter(|x| !must_be_real || x.approximate().im.abs() < 1e-12)
        else {
            return fail!("`{operation}` has no known value here");
        };
        let is_on_axis = result.is_real() || result.times(&Number::j()).is_real();
        if !is_on_axis {
            self.now.lineage.phase.get_or_insert(self.span);
        }
        if result.inexact().is_some() {
            self.findings.inexact.get_or_insert(self.span);
        }
        Ok(result.into())
    }

    fn times(&mut self, x: &Form, y: &Form) -> Outcome<Form> {
        self.spend(1 + x.cost() * y.cost())?;
        if let Some(factor) = y.as_constant() {
            return Ok(x.scaled(&factor));
        }
        if let Some(factor) = x.as_constant() {
            return Ok(y.scaled(&factor));
        }
        let cause = format!("is multiplied by `{}`", self.symbols.name_in(y));
        Err(self.not_linear(x, &cause, y).because(Cause::Product))
    }

    /// Repeats axes of length 1 until the array has this shape.
    pub fn spread(&mut self, array: &Array, shape: &[usize]) -> Outcome<Array> {
        self.spend(array.cost())?;
        let array = array.padded(shape.len());
        let fits = array.shape.iter().zip(shape).all(|(side, full)| side == full || *side == 1);
        ensure!(fits && array.rank() == shape.len(), "these shapes do not fit");
        if array.shape == shape || array.cells.is_empty() {
            return Ok(Array { shape: shape.into(), ..array });
        }
        let inside = |place: Place| from_fn(|k| place[k] % array.shape.get(k).unwrap_or(&1));
        self.tabulate(array.blank(shape), |_, place| Ok(array.get(inside(place))))
    }

    /// A vector counts as a row on the left and as a column on the right.
    fn product(&mut self, x: &Array, y: &Array) -> Outcome<Array> {
        let left = x.padded(2);
        let right = if y.rank() == 1 { y.padded(2).reversed() } else { y.clone() };
        let fits = left.rank() + right.rank() == 4 && left.shape[1] == right.shape[0];
        ensure!(fits, "a {} array and a {} array have no product", x.size(), y.size());
        self.spend(left.cost() + right.cost())?;
        // A codeword times its own adjoint is a check on it.
        let is_check = x.symbols().in_order().eq(y.symbols().in_order());
        let mut product = left.blank(checked(vec![left.shape[0], right.shape[1]])?);
        for (&[row, middle, ..], a) in &left.cells {
            for (&[_, col, ..], b) in right.cells.range([middle, 0, 0, 0]..[middle + 1, 0, 0, 0]) {
                let term = self.times(&a.form, &b.form).aside(is_check)?;
                self.spend(product.get([row, col, 0, 0]).cost())?;
                let span = if a.form.as_constant().is_some() { b.span } else { a.span };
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
        for ((outer, a), (inner, b)) in iproduct!(&x.cells, &y.cells) {
            let place = from_fn(|k| outer[k] * y.shape.get(k).unwrap_or(&1) + inner[k]);
            let span = if y.count() == 1 { a.span } else { b.span };
            product.add(place, self.times(&a.form, &b.form)?, span);
        }
        Ok(product)
    }
}
