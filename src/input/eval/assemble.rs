//! Matrices and lists from their parts, and the conversions between kinds of value.

use super::{Evaluator, Flavor, Form, Grid, Listing, Value, builtins, check_side, recut};
use crate::input::diagnostic::{Diagnostic, Outcome, Span, error};
use crate::input::number::Number;
use crate::input::syntax::{Expr, Kind, Notation, Row};
use itertools::Itertools;
use std::rc::Rc;

/// The blocks of one row, and where that row is written.
pub type BlockRow = (Vec<Rc<Grid>>, Span);

/// The width that most rows have; among equals, the first.
fn usual(widths: &[usize]) -> usize {
    let counts = widths.iter().counts();
    widths.iter().rev().max_by_key(|width| counts[width]).copied().unwrap_or(0)
}

fn ragged(widths: &[usize], row: usize) -> Option<String> {
    let (width, usual) = (widths[row], usual(widths));
    let other: usize = widths.iter().position(|&width| width == usual)?;
    let entries: &str = if width == 1 { "entry" } else { "entries" };
    (width != usual).then(|| {
        format!("row {} has {width} {entries}, but row {} has {usual}", row + 1, other + 1)
    })
}

fn entry_count(cells: &[Expr]) -> usize {
    cells.iter().map(|cell| if let Kind::Zeros(count) = cell.kind { count } else { 1 }).sum()
}

/// Names the entry in which an error lies, and a likely cause.
fn in_entry(mut fault: Diagnostic, rows: &[Row], row: usize, cell: usize) -> Diagnostic {
    let is_inside: bool =
        fault.0.span.is_some_and(|span| rows[row].span.to(span) == rows[row].span);
    if is_inside && rows.len() > 1 && !fault.is_fatal() && !fault.0.message.starts_with("row ") {
        let entry: usize = entry_count(&rows[row].cells[..cell]) + 1;
        fault.0.message = format!("row {}, entry {entry}: {}", row + 1, fault.0.message);
        let widths: Vec<usize> = rows.iter().map(|row| entry_count(&row.cells)).collect();
        fault.0.help.extend(
            ragged(&widths, row).map(|ragged| format!("{ragged}; is a separator missing?")),
        );
    }
    fault
}

/// Gives each lone 0 among blocks the size of its row and column, as print does.
fn stretch_zeros(rows: &mut [BlockRow]) -> Outcome<()> {
    if !rows.iter().map(|row| row.0.len()).all_equal() {
        return Ok(());
    }
    let count: usize = rows.first().map_or(0, |row| row.0.len());
    let widths: Vec<usize> =
        (0..count).map(|col| rows.iter().map(|row| row.0[col].cols).max().unwrap_or(1)).collect();
    for (blocks, _) in rows {
        let height: usize = blocks.iter().map(|block| block.rows).max().unwrap_or(1);
        for (block, &width) in blocks.iter_mut().zip(&widths) {
            if block.shape() == (1, 1) && block.cells.is_empty() {
                *block = Rc::new(Grid::zeros(height, width, Flavor::Matrix)?);
            }
        }
    }
    Ok(())
}

impl Evaluator<'_> {
    pub(super) fn scalar(&mut self, value: &Value, span: Span) -> Outcome<Form> {
        match value {
            Value::Scalar(form) => Ok(form.clone()),
            Value::Builtin(name, _) if name == "e" => Ok(Number::integer(1).exp().into()),
            Value::Free(name)
                if name.len() < 3
                    || self.symbols.is_declared(name)
                    || !builtins::is_known(name, false) =>
            {
                self.symbols.form(name, None, span)
            }
            Value::Free(name) => {
                Err(error(format!("`{name}` is a function, and needs its argument right after it"))
                    .at(span))
            }
            Value::Builtin(name, _) => {
                Err(error(format!("`{name}` is not a known constant")).at(span))
            }
            Value::Grid(grid) if grid.shape() == (1, 1) => Ok(grid.get((0, 0))),
            Value::Grid(grid) => {
                Err(error(format!("expected one number, found a {} matrix", grid.size())).at(span))
            }
            Value::List(_) => Err(error(
                "expected a number or a matrix, found a list or an array with three axes",
            )
            .at(span)),
            Value::Text(_) => Err(error("expected a number, found a string").at(span)),
            Value::Function(_) => Err(error("expected a number, found a function").at(span)),
        }
    }

    /// A scalar counts as 1×1, and a list of rows as a matrix.
    pub fn grid(&mut self, value: &Value, span: Span) -> Outcome<Rc<Grid>> {
        match value {
            Value::Grid(grid) => Ok(grid.clone()),
            Value::List(list) if list.listing == Listing::Loose => {
                let mut rows: Vec<BlockRow> = Vec::new();
                for item in &list.items {
                    let row: Rc<Grid> = match item {
                        Value::Grid(row) if row.flavor <= Flavor::Vector => row.clone(),
                        _ => return Err(error("expected a list of rows of numbers").at(span)),
                    };
                    let written = row.cells.values().map(|cell| cell.span).next();
                    rows.push((vec![row], written.unwrap_or(span)));
                }
                Ok(Rc::new(self.concatenate(rows)?.with(Flavor::Array)))
            }
            _ => Ok(Rc::new(Grid::single(self.scalar(value, span)?, span))),
        }
    }

    pub(super) fn concatenate(&mut self, mut rows: Vec<BlockRow>) -> Outcome<Grid> {
        rows.iter_mut().for_each(|row| row.0.retain(|block| !block.is_empty()));
        rows.retain(|row| !row.0.is_empty());
        let widths: Vec<usize> =
            rows.iter().map(|row| row.0.iter().map(|block| block.cols).sum()).collect();
        let mut whole: Grid = Grid::zeros(0, 0, Flavor::Array)?;
        for (index, (blocks, span)) in rows.iter().enumerate() {
            if widths[index] != widths[0] {
                let odd: usize =
                    widths.iter().position(|&width| width != usual(&widths)).unwrap_or(index);
                return Err(error(ragged(&widths, odd).unwrap_or_default()).at(rows[odd].1));
            }
            let (top, mut left): (usize, usize) = (whole.rows, 0);
            for block in blocks {
                if block.rows != blocks[0].rows {
                    let (first, other) = (blocks[0].size(), block.size());
                    return Err(error(format!(
                        "a {first} block and a {other} block cannot stand side by side"
                    ))
                    .at(*span));
                }
                self.spend(block.cost())?;
                whole.paste((top, left), block)?;
                (left, whole.flavor) = (left + block.cols, whole.flavor.max(block.flavor));
            }
        }
        Ok(whole)
    }

    pub(super) fn rows(&mut self, rows: &[Row]) -> Outcome<Value> {
        check_side(rows.len())?;
        let mut blocks: Vec<BlockRow> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            check_side(entry_count(&row.cells)).map_err(|fault| fault.at(row.span))?;
            let block = |(place, cell): (usize, &Expr)| {
                let block = self.evaluate(cell).and_then(|value| match value {
                    Value::List(_) => self
                        .scalar(&value, cell.span)
                        .map(|form| Rc::new(Grid::single(form, cell.span))),
                    _ => self.grid(&value, cell.span),
                });
                block.map_err(|fault| in_entry(fault, rows, index, place))
            };
            blocks
                .push((row.cells.iter().enumerate().map(block).collect::<Outcome<_>>()?, row.span));
        }
        if self.notation != Notation::Matlab
            && blocks.iter().flat_map(|row| &row.0).any(|block| block.rows > 1)
        {
            let zero: Rc<Grid> = Rc::new(Grid::zeros(1, 1, Flavor::Matrix)?);
            for (row, (cells, _)) in rows.iter().zip(&mut blocks) {
                let spelled_out =
                    row.cells.iter().zip(cells.drain(..)).flat_map(|(cell, block)| {
                        match cell.kind {
                            Kind::Zeros(count) => vec![zero.clone(); count],
                            _ => vec![block],
                        }
                    });
                *cells = spelled_out.collect();
            }
            stretch_zeros(&mut blocks)?;
        }
        Ok(self.concatenate(blocks)?.with(Flavor::Matrix).into())
    }

    pub(super) fn list(&mut self, items: &[Expr]) -> Outcome<Value> {
        check_side(entry_count(items))?;
        let values: Vec<Value> =
            items.iter().map(|item| self.evaluate(item)).collect::<Outcome<_>>()?;
        let is_scalar = |(item, value): (&Expr, &Value)| {
            matches!(item.kind, Kind::Zeros(_))
                || matches!(value, Value::Scalar(_) | Value::Free(_))
        };
        if !items.iter().zip(&values).all(is_scalar) {
            let spelled_out = items.iter().zip(values).flat_map(|(item, value)| match item.kind {
                Kind::Zeros(count) => vec![Value::count(0); count],
                _ => vec![value],
            });
            return Value::list(spelled_out.collect(), Listing::Loose);
        }
        let mut row: Grid = Grid::zeros(1, 0, Flavor::List)?;
        for (item, value) in items.iter().zip(&values) {
            if !matches!(item.kind, Kind::Zeros(_)) {
                row.set((0, row.cols), self.scalar(value, item.span)?, item.span);
            }
            row.cols += entry_count(std::slice::from_ref(item));
        }
        Ok(row.into())
    }

    /// A Python list.
    pub(super) fn list_of(&mut self, items: Vec<Value>, span: Span) -> Outcome<Value> {
        self.spend(items.len())?;
        if !items.iter().all(|item| matches!(item, Value::Scalar(_) | Value::Free(_))) {
            return Value::list(items, Listing::Loose);
        }
        let mut row: Grid = Grid::zeros(1, items.len(), Flavor::List)?;
        for (col, item) in items.iter().enumerate() {
            row.set((0, col), self.scalar(item, span)?, span);
        }
        Ok(row.into())
    }

    /// What going through a value gives.
    pub(super) fn items(&mut self, value: &Value) -> Outcome<Vec<Value>> {
        self.spend(value.cost())?;
        match value {
            Value::List(list) if list.listing == Listing::LastAxis => {
                Ok(recut(&list.pages(), false)?.into_iter().map(Value::from).collect())
            }
            Value::List(list) => Ok(list.items.clone()),
            Value::Grid(grid)
                if self.is_python() && matches!(grid.flavor, Flavor::Array | Flavor::Matrix) =>
            {
                let all: Vec<usize> = (0..grid.cols).collect();
                let flavor: Flavor =
                    if grid.flavor == Flavor::Array { Flavor::Vector } else { grid.flavor };
                (0..grid.rows)
                    .map(|row| Ok(self.part(grid, &[row], &all)?.with(flavor).into()))
                    .collect()
            }
            Value::Grid(grid) if grid.is_line() => {
                self.spend(grid.rows * grid.cols)?;
                Ok(itertools::iproduct!(0..grid.rows, 0..grid.cols)
                    .map(|place| Value::Scalar(grid.get(place)))
                    .collect())
            }
            Value::Free(name) => {
                Err(error(format!("the length of `{name}` is not known"))
                    .help("write out its entries"))
            }
            _ => Err(error("expected a list or a vector")),
        }
    }

    pub(super) fn loop_items(&mut self, value: &Value) -> Outcome<Vec<Value>> {
        match value {
            _ if self.is_python() => self.items(value),
            Value::Scalar(_) => Ok(vec![value.clone()]),
            Value::Grid(grid) if grid.rows == 1 => self.items(value),
            _ => Err(error("a loop must run over a row of numbers")),
        }
    }

    /// From `start` to just before `stop`.
    pub(super) fn progression(
        &mut self,
        start: i64,
        stop: i64,
        step: i64,
        flavor: Flavor,
        span: Span,
    ) -> Outcome<Value> {
        if step == 0 {
            return Err(error("a step cannot be zero"));
        }
        let mut row: Grid = Grid::zeros(1, 0, flavor)?;
        let terms = std::iter::successors(Some(start), |term| term.checked_add(step));
        for term in terms.take_while(|&term| if step > 0 { term < stop } else { term > stop }) {
            self.spend(1)?;
            row.set((0, row.cols), Number::integer(term).into(), span);
            // A long loop is most likely a simulation, which the design need not depend on.
            row.cols = check_side(row.cols + 1)
                .map_err(|fault| fault.severity(crate::input::diagnostic::Severity::Ordinary))?;
        }
        Ok(row.into())
    }
}
