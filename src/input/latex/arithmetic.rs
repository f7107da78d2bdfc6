//! The arithmetic of printed matrices, whose entries are linear in the symbols.

use super::*;

pub fn scalar(form: impl Into<Form>, span: Span) -> Grid {
    Grid::single(form.into(), span)
}

pub fn is_scalar(grid: &Grid) -> bool {
    grid.shape() == (1, 1)
}

fn is_zero(grid: &Grid) -> bool {
    is_scalar(grid) && grid.cells.is_empty()
}

pub fn symbols(grid: &Grid) -> impl Iterator<Item = usize> {
    grid.cells.values().flat_map(|cell| cell.form.symbols()).unique()
}

/// If row `row` is not as wide as most, what to say of it.
pub fn ragged(widths: &[usize], row: usize) -> Option<String> {
    let (counts, own) = (widths.iter().counts(), widths[row]);
    let (other, &usual) = widths.iter().enumerate().rev().max_by_key(|entry| counts[entry.1])?;
    let (row, other, entries) = (row + 1, other + 1, if own == 1 { "entry" } else { "entries" });
    (own != usual).then(|| format!("row {row} has {own} {entries}, but row {other} has {usual}"))
}

/// The matrix of these rows of blocks, in which a lone 0 has the size of its row and column.
pub fn assembled(mut rows: Vec<(Vec<Grid>, Span)>) -> Outcome<Grid> {
    if rows.iter().flat_map(|row| &row.0).any(|block| block.rows > 1) {
        let lone = |x: Grid| match x.rows == 1 && x.cells.is_empty() {
            true => vec![Grid { cols: 1, ..x.clone() }; x.cols],
            false => vec![x],
        };
        rows.iter_mut().for_each(|row| row.0 = row.0.drain(..).flat_map(lone).collect());
        let width = |col: usize| rows.iter().filter_map(|row| Some(row.0.get(col)?.cols)).max();
        let widths = (0..).map_while(width).collect_vec();
        for (blocks, _) in rows.iter_mut().filter(|row| row.0.len() == widths.len()) {
            let height = blocks.iter().map(|block| block.rows).max().unwrap_or(1);
            let zeros = blocks.iter_mut().zip(&widths).filter(|x| is_zero(x.0));
            zeros.for_each(|(zero, &width)| (zero.rows, zero.cols) = (height, width));
        }
    }
    let widths = rows.iter().map(|row| row.0.iter().map(|x| x.cols).sum::<usize>()).collect_vec();
    let (is_ragged, mut whole) = (!widths.iter().all_equal(), Grid::zeros(0, 0)?);
    for (row, (blocks, span)) in rows.iter().enumerate() {
        if is_ragged && let Some(fault) = ragged(&widths, row) {
            return Err(error(fault).at(*span));
        } else if !blocks.iter().map(|block| block.rows).all_equal() {
            return Err(error("blocks of different heights cannot stand side by side").at(*span));
        }
        let top = whole.rows;
        blocks.iter().try_fold(0, |left, x| whole.paste((top, left), x).map(|()| left + x.cols))?;
    }
    if whole.is_empty() { Err(error("this matrix is empty")) } else { Ok(whole) }
}

/// The blocks along a diagonal. One row or column stands for its entries.
pub fn diagonal(mut blocks: Vec<Grid>, span: Span) -> Outcome<Grid> {
    if let [one] = &blocks[..] {
        let one = one.is_line().then_some(one).ok_or_else(|| error("`diag` needs a list"))?;
        let places = (0..one.rows).cartesian_product(0..one.cols);
        blocks = places.map(|place| scalar(one.get(place), span)).collect();
    }
    let mut whole = Grid::zeros(0, 0)?;
    blocks.iter().try_for_each(|block| whole.paste(whole.shape(), block)).map(|()| whole)
}

fn mismatch(what: &str, x: &Grid, y: &Grid) -> Diagnostic {
    error(format!("a {} matrix and a {} matrix have no {what}", x.size(), y.size()))
}

impl Parser<'_> {
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS {
            Err(past_limit(MAX_STEPS, "steps of arithmetic"))
        } else {
            Ok(())
        }
    }

    fn name_in(&self, form: &Form) -> &str {
        form.symbols().next().map_or("a matrix", |symbol| &self.symbols.all[symbol].name)
    }

    fn not_linear(&self, form: &Form, cause: &str) -> Diagnostic {
        error(format!("not linear in the symbols: `{}` {cause}", self.name_in(form)))
            .help("a name with no definition in the file is taken for a symbol")
    }

    fn constant(&self, value: &Grid, role: &str) -> Outcome<Number> {
        let form = value.get((0, 0));
        let constant = form.as_constant().filter(|_| is_scalar(value));
        constant.ok_or_else(|| self.not_linear(&form, &format!("stands in {role}")))
    }

    pub fn natural(&self, value: &Grid) -> Outcome<usize> {
        let number = self.constant(value, "a count")?.as_integer().and_then(|n| n.try_into().ok());
        number.filter(|&n| n <= MAX_SIDE).ok_or_else(|| error("expected a small whole number"))
    }

    pub fn plus(&mut self, x: Grid, y: Grid) -> Outcome<Grid> {
        if x.shape() != y.shape() && !is_zero(&x) && !is_zero(&y) {
            return Err(mismatch("sum", &x, &y));
        }
        self.spend(x.cost() + y.cost())?;
        let (mut sum, other) = if is_zero(&x) { (y, x) } else { (x, y) };
        other.cells.iter().for_each(|(place, cell)| sum.add(*place, &cell.form, cell.span));
        Ok(sum)
    }

    /// The matrix product, or else the Kronecker product, which also scales.
    pub fn times(&mut self, x: &Grid, y: &Grid, is_kronecker: bool) -> Outcome<Grid> {
        let are_matrices = !is_scalar(x) && !is_scalar(y);
        let is_kronecker = is_kronecker || !are_matrices;
        let (down, across) = if is_kronecker { (y.rows, x.cols) } else { (1, 1) };
        let mut product = Grid::zeros(x.rows * down, y.cols * across)?;
        if !is_kronecker && x.cols != y.rows {
            return Err(mismatch("product", x, y));
        }
        for (&(row, middle), left) in &x.cells {
            let first = if is_kronecker { 0 } else { middle };
            for (&(below, col), right) in y.cells.range((first, 0)..(first + down, 0)) {
                let place = (row * down + below - first, middle % across * y.cols + col);
                self.spend(1 + left.form.cost() * right.form.cost() + product.get(place).cost())?;
                let term = left.form.times(&right.form).ok_or_else(|| {
                    let names @ [_, by] = [left, right].map(|cell| self.name_in(&cell.form));
                    let fault = self.not_linear(&left.form, &format!("is multiplied by `{by}`"));
                    // A Gram matrix, or a channel at work, is no design.
                    let is_aside = are_matrices || names.iter().any(|x| x.starts_with(['h', 'H']));
                    if is_aside { fault.aside(true) } else { fault }
                })?;
                let is_left = is_scalar(y) || are_matrices && left.form.symbols().count() > 0;
                product.add(place, &term, if is_left { left.span } else { right.span });
            }
            check_non_zeros(product.cells.len())?;
        }
        Ok(product)
    }

    pub fn entrywise(&mut self, x: &Grid, y: &Grid) -> Outcome<Grid> {
        if is_scalar(x) || is_scalar(y) {
            return self.times(x, y, false);
        } else if x.shape() != y.shape() {
            return Err(mismatch("product entry by entry", x, y));
        }
        let mut product = Grid::zeros(x.rows, x.cols)?;
        for &place in x.cells.keys() {
            let [left, right] = [x, y].map(|x| scalar(x.get(place), self.last));
            product.set(place, self.times(&left, &right, false)?.get((0, 0)), x.cells[&place].span);
        }
        Ok(product)
    }

    pub fn divided(&mut self, x: &Grid, y: &Grid) -> Outcome<Grid> {
        let inverse = self.apply("a divisor", y, self.last)?;
        self.times(x, &inverse, false)
    }

    pub fn power(&mut self, base: &Grid, exponent: &Grid, span: Span) -> Outcome<Grid> {
        if !is_scalar(base) {
            let one = Grid::identity(base.rows, base.rows, span)?;
            return (0..self.natural(exponent)?).try_fold(one, |x, _| self.times(&x, base, false));
        }
        let (x, y) = (self.constant(base, "a power")?, self.constant(exponent, "an exponent")?);
        let squarings = y.as_integer().map_or(8, |n| 2 + n.unsigned_abs().max(1).ilog2() as usize);
        self.spend(squarings * (8 + x.cost()).pow(2))?;
        self.watched(x.power(&y), span)
    }

    /// Remembers the first result that is not exact, to tell the user why the answer is numerical.
    fn watched(&mut self, result: Option<Number>, span: Span) -> Outcome<Grid> {
        let result = result.ok_or_else(|| error("division by zero"))?;
        self.trace.inexact = self.trace.inexact.or(result.inexact().map(|_| span));
        Ok(scalar(result, span))
    }

    pub fn apply(&mut self, function: &str, value: &Grid, span: Span) -> Outcome<Grid> {
        self.spend(value.cost())?;
        let x = match function {
            "conj" | "bar" | "overline" => return Ok(value.map(Form::conjugate)),
            "Re" => return Ok(value.map(Form::real_part)),
            "Im" => return Ok(value.map(Form::imaginary_part)),
            "transpose" => return Ok(value.transpose()),
            "adjoint" => return Ok(value.transpose().map(Form::conjugate)),
            _ => self.constant(value, function).map_err(|fault| fault.at(span))?,
        };
        self.spend(32 * x.cost().pow(2))?;
        let result = x.function(if function == "a divisor" { "inverse" } else { function });
        self.watched(result, span)
    }
}
