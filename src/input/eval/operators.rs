//! Sums, products, quotients and powers, with each language's rules for matrices.

use super::{Evaluator, Flavor, Form, Grid, Listing, Value, check_non_zeros, check_side};
use crate::algebra::Scalar;
use crate::input::diagnostic::{Diagnostic, Outcome, Severity, Span, error};
use crate::input::number::Number;
use crate::input::syntax::Op;
use num_integer::Integer;
use std::rc::Rc;

fn mismatch(what: &str, left: &Grid, right: &Grid) -> Diagnostic {
    error(format!("a {} matrix and a {} matrix have no {what}", left.size(), right.size()))
}

impl Evaluator<'_> {
    pub(super) fn operate(
        &mut self,
        op: Op,
        left: Value,
        right: Value,
        span: Span,
    ) -> Outcome<Value> {
        let is_e = |name: &str| name == "e" && !self.symbols.is_declared(name);
        let is_stack =
            |value: &Value| matches!(value, Value::List(list) if list.listing != Listing::Loose);
        let is_scalar = |value: &Value| matches!(value, Value::Scalar(_) | Value::Free(_));
        match (op, &left, &right) {
            (Op::Power | Op::EntryPower, Value::Free(name) | Value::Builtin(name, _), _)
                if is_e(name) && is_scalar(&right) =>
            {
                self.builtin("exp", false, vec![right], &[], span)
            }
            (Op::Modulo | Op::FloorDivide, ..) => {
                let (x, y): (i128, i128) = (left.integer()?.into(), right.integer()?.into());
                let (quotient, rest) = (y != 0)
                    .then(|| x.div_mod_floor(&y))
                    .ok_or_else(|| error("division by zero"))?;
                let result = i64::try_from(if op == Op::Modulo { rest } else { quotient });
                Ok(Number::integer(result.map_err(|_| error("this number is too large"))?).into())
            }
            (Op::Add, ..) if left.is_python_list() && right.is_python_list() => {
                let items: Vec<Value> = [self.items(&left)?, self.items(&right)?].concat();
                self.list_of(items, span)
            }
            (Op::Times, list, count) | (Op::Times, count, list)
                if list.is_python_list() && is_scalar(count) =>
            {
                let count: usize = count.natural().map_err(|_| {
                    error("a plain list cannot be scaled").help("make it an array first")
                })?;
                let items: Vec<Value> = self.items(list)?;
                let length: usize = check_side(items.len().saturating_mul(count))?;
                self.list_of(items.into_iter().cycle().take(length).collect(), span)
            }
            (
                Op::Times | Op::EntryTimes | Op::Divide | Op::EntryDivide,
                Value::List(list),
                factor,
            )
            | (Op::Times | Op::EntryTimes, factor, Value::List(list))
                if is_scalar(factor) && (is_stack(&left) || is_stack(&right)) =>
            {
                let scaled = list.items.iter().map(|page| {
                    let page: Value = self.operate(op, page.clone(), factor.clone(), span)?;
                    self.grid(&page, span)
                });
                Value::stack(scaled.collect::<Outcome<_>>()?, list.listing)
            }
            _ => {
                let (x, y) = (self.grid(&left, span)?, self.grid(&right, span)?);
                let result: Grid =
                    self.operate_on_grids(op, &x, &y, [is_scalar(&left), is_scalar(&right)], span)?;
                let flavor: Flavor = x.flavor.max(y.flavor).max(Flavor::Vector);
                Ok(match (flavor, op) {
                    (Flavor::Vector, Op::MatrixTimes) => Value::Scalar(result.get((0, 0))),
                    _ if !matches!(
                        (&left, &right),
                        (Value::Grid(_) | Value::List(_), _) | (_, Value::Grid(_) | Value::List(_))
                    ) =>
                    {
                        Value::Scalar(result.get((0, 0)))
                    }
                    (Flavor::Array, Op::MatrixTimes)
                        if x.flavor.min(y.flavor) <= Flavor::Vector =>
                    {
                        result.with(Flavor::Vector).into()
                    }
                    _ => result.with(flavor).into(),
                })
            }
        }
    }

    fn operate_on_grids(
        &mut self,
        op: Op,
        x: &Rc<Grid>,
        y: &Rc<Grid>,
        is_scalar: [bool; 2],
        span: Span,
    ) -> Outcome<Grid> {
        let is_algebraic: bool = x.flavor.max(y.flavor) >= Flavor::Matrix;
        let has_scalar: bool = is_scalar[0] || is_scalar[1];
        match op {
            Op::Add | Op::Subtract => {
                let is_printed: bool = self.notation == crate::input::syntax::Notation::Latex;
                let is_zero = |grid: &Grid| grid.shape() == (1, 1) && grid.cells.is_empty();
                if is_printed && x.shape() != y.shape() && !is_zero(x) && !is_zero(y) {
                    return Err(mismatch("sum", x, y));
                }
                let (x, y) = self.broadcast(x, y, "sum")?;
                self.spend(x.cost() + y.cost())?;
                let mut sum: Grid = Rc::unwrap_or_clone(x);
                for (place, cell) in &y.cells {
                    sum.add(
                        *place,
                        &if op == Op::Add { cell.form.clone() } else { cell.form.negated() },
                        cell.span,
                    );
                }
                Ok(sum)
            }
            Op::TimesAfterSlash if is_scalar[1] && y.first_symbol().is_none() => {
                Err(error("it is not clear whether the last factor is above or below the line")
                    .help("use brackets or \\frac"))
            }
            Op::Times | Op::TimesAfterSlash | Op::EntryTimes if has_scalar => self.kronecker(x, y),
            Op::Times | Op::TimesAfterSlash if is_algebraic => self.product(x, y),
            Op::MatrixTimes if has_scalar => Err(error("`@` needs a matrix on each side")),
            Op::MatrixTimes if y.flavor <= Flavor::Vector => {
                let column: Grid = self.product(x, &y.transpose())?;
                Ok(column.transpose())
            }
            Op::MatrixTimes => self.product(x, y),
            Op::Times | Op::TimesAfterSlash | Op::EntryTimes => {
                let (x, y) = self.broadcast(x, y, "entrywise product")?;
                let mut product: Grid = Grid::zeros(x.rows, x.cols, x.flavor)?;
                for (place, cell) in &x.cells {
                    product.set(*place, self.times(&cell.form, &y.get(*place))?, cell.span);
                }
                Ok(product)
            }
            Op::Kronecker => self.kronecker(x, y),
            Op::Divide if is_algebraic && !is_scalar[1] => {
                Err(error("division by a matrix is not supported"))
            }
            Op::Divide | Op::EntryDivide => {
                let inverse: Grid = self.on_constants(y, "a divisor", span, |divisor| {
                    divisor.inverse().ok_or_else(|| error("division by zero"))
                })?;
                self.operate_on_grids(Op::EntryTimes, x, &Rc::new(inverse), is_scalar, span)
            }
            _ if y.get((0, 0)) == Form::from(Number::one()) && is_scalar[1] => Ok((**x).clone()),
            Op::Power if is_algebraic && !is_scalar[1] => {
                Err(error("a matrix cannot be an exponent"))
            }
            Op::Power if is_algebraic => {
                let mut power: Grid = Grid::identity(x.rows, x.rows, x.flavor, span)?;
                for _ in 0..check_side(Value::Scalar(y.get((0, 0))).natural()?)? {
                    power = self.product(&power, x)?;
                }
                Ok(power)
            }
            _ => {
                let (x, y) = self.broadcast(x, y, "entrywise power")?;
                let mut powers: Grid = Grid::zeros(x.rows, x.cols, x.flavor)?;
                for place in itertools::iproduct!(0..x.rows, 0..x.cols) {
                    let (base, exponent) = (
                        self.constant(&x.get(place), "a power")?,
                        self.constant(&y.get(place), "an exponent")?,
                    );
                    let squarings: usize = exponent
                        .as_integer()
                        .map_or(8, |n| 2 + n.unsigned_abs().max(1).ilog2() as usize);
                    self.spend(squarings * (8 + base.cost()).pow(2))?;
                    let power: Number =
                        base.power(&exponent).ok_or_else(|| error("division by zero"))?;
                    self.watch(&power, span);
                    powers.set(place, power.into(), span);
                }
                Ok(powers)
            }
        }
    }

    /// Remembers the first result that is not exact, to tell the user why the answer is numerical.
    pub(super) fn watch(&mut self, result: &Number, span: Span) {
        if result.inexact().is_some() {
            self.inexact.get_or_insert(span);
        }
    }

    pub(super) fn constant(&self, form: &Form, role: &str) -> Outcome<Number> {
        form.as_constant().ok_or_else(|| self.not_linear(form, None, role))
    }

    fn not_linear(&self, first: &Form, second: Option<&Form>, role: &str) -> Diagnostic {
        let symbols: Vec<_> = [Some(first), second]
            .into_iter()
            .filter_map(|form| Some(&self.symbols.all[form?.symbols().next()?]))
            .collect();
        let fault: Diagnostic = error(match symbols[..] {
            [x, y] => {
                format!("not linear in the symbols: `{}` is multiplied by `{}`", x.name, y.name)
            }
            _ => format!(
                "not linear in the symbols: `{}` stands in {role}",
                symbols.first().map_or("", |symbol| &symbol.name)
            ),
        });
        match symbols.iter().find_map(|symbol| {
            symbol.vector.as_ref().filter(|name| name.len() > 1 && !self.symbols.is_declared(name))
        }) {
            Some(name) => fault.help(format!(
                "`{name}` is an unknown function, so it was taken for a vector of symbols"
            )),
            None => fault.help("a name with no definition in the file is taken for a symbol"),
        }
    }

    /// Applies a function that is not linear to every entry, zeros too.
    pub(super) fn on_constants(
        &mut self,
        grid: &Grid,
        role: &str,
        span: Span,
        function: impl Fn(&Number) -> Outcome<Number>,
    ) -> Outcome<Grid> {
        let mut result: Grid = Grid::zeros(grid.rows, grid.cols, grid.flavor)?;
        for place in itertools::iproduct!(0..grid.rows, 0..grid.cols) {
            let argument: Number = self.constant(&grid.get(place), role)?;
            self.spend(32 * argument.cost().pow(2))?;
            let value: Number = function(&argument)?;
            self.spend(8 * value.cost())?;
            self.watch(&value, span);
            result.set(place, value.into(), span);
        }
        Ok(result)
    }

    fn times(&mut self, x: &Form, y: &Form) -> Outcome<Form> {
        self.spend(1 + x.cost() * y.cost())?;
        x.times(y).ok_or_else(|| self.not_linear(x, Some(y), "a product"))
    }

    /// Repeats a single row, column or entry until the shapes agree.
    fn broadcast(
        &mut self,
        x: &Rc<Grid>,
        y: &Rc<Grid>,
        what: &str,
    ) -> Outcome<(Rc<Grid>, Rc<Grid>)> {
        let side = |a: usize, b: usize| (a == b || b == 1).then_some(a).or((a == 1).then_some(b));
        let (rows, cols) =
            side(x.rows, y.rows).zip(side(x.cols, y.cols)).ok_or_else(|| mismatch(what, x, y))?;
        let mut spread = |grid: &Rc<Grid>| {
            if grid.shape() == (rows, cols) {
                return Ok(grid.clone());
            }
            let mut spread: Grid = Grid::zeros(rows, cols, grid.flavor)?;
            for (place, cell) in &grid.cells {
                let over = |side: usize, full: usize, at: usize| {
                    if side == full { at..at + 1 } else { 0..full }
                };
                for to in itertools::iproduct!(
                    over(grid.rows, rows, place.0),
                    over(grid.cols, cols, place.1)
                ) {
                    self.spend(4 * cell.form.cost())?;
                    spread.cells.insert(to, cell.clone());
                }
            }
            Ok(Rc::new(spread))
        };
        Ok((spread(x)?, spread(y)?))
    }

    fn product(&mut self, x: &Grid, y: &Grid) -> Outcome<Grid> {
        if x.cols != y.rows {
            return Err(mismatch("product", x, y));
        }
        self.spend(x.cost())?;
        let mut product: Grid = Grid::zeros(x.rows, y.cols, x.flavor)?;
        for (&(row, middle), left) in &x.cells {
            for (col, right) in y.row(middle) {
                let term: Form = self.times(&left.form, &right.form).map_err(|fault| {
                    let is_gram: bool =
                        x.transpose().equals(y) || x.transpose().map(Form::conjugate).equals(y);
                    if is_gram && !fault.is_fatal() {
                        fault.severity(Severity::Aside)
                    } else {
                        fault
                    }
                })?;
                let is_left: bool = left.form.symbols().next().is_some();
                self.spend(product.cells.get(&(row, col)).map_or(0, |cell| cell.form.cost()))?;
                product.add((row, col), &term, if is_left { left.span } else { right.span });
            }
        }
        Ok(product)
    }

    pub(super) fn kronecker(&mut self, x: &Grid, y: &Grid) -> Outcome<Grid> {
        let mut product: Grid =
            Grid::zeros(x.rows * y.rows, x.cols * y.cols, x.flavor.max(y.flavor))?;
        check_non_zeros(x.cells.len() * y.cells.len())?;
        for ((outer, left), (inner, right)) in itertools::iproduct!(&x.cells, &y.cells) {
            let place: (usize, usize) = (outer.0 * y.rows + inner.0, outer.1 * y.cols + inner.1);
            product.set(
                place,
                self.times(&left.form, &right.form)?,
                if y.shape() == (1, 1) { left.span } else { right.span },
            );
        }
        Ok(product)
    }
}
