//! Reading parts of matrices, lists and arrays with three axes.

use super::value::List;
use super::{Evaluator, Flavor, Grid, Listing, Value, builtins, check_side, recut};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{Expr, Kind};
use std::rc::Rc;

/// The places along one axis, from 0, and whether the axis itself is dropped.
pub(super) struct Pick {
    pub places: Vec<usize>,
    is_single: bool,
}

/// The entries of a matrix that indices name, and the shape that they make.
pub(super) struct Selection {
    pub rows: Vec<usize>,
    pub cols: Vec<usize>,
    /// How many axes are left in NumPy's terms.
    pub axes: usize,
}

pub(super) fn is_colon(index: &Expr) -> bool {
    matches!(index.kind, Kind::Range([None, None, None]))
}

/// For Python's `W[:, :, k]` and `W[k]`: the array cut along the axis that the indices cut.
pub(super) fn cut_for(list: &Rc<List>, indices: &[Expr]) -> Outcome<(Vec<Value>, Listing)> {
    let listing: Listing = match (list.listing, indices) {
        (Listing::Loose, _) => Listing::Loose,
        (_, [first, _, _]) if matches!(first.kind, Kind::Range(_)) => Listing::LastAxis,
        (kept, [_, _, _]) => kept,
        _ => Listing::FirstAxis,
    };
    if listing == list.listing {
        return Ok((list.items.clone(), listing));
    }
    Ok((
        recut(&list.pages(), listing == Listing::LastAxis)?
            .into_iter()
            .map(|page| Value::Grid(Rc::new(page)))
            .collect(),
        listing,
    ))
}

/// The index that picks the item, and those that go on into it.
pub(super) fn split(indices: &[Expr], listing: Listing) -> Outcome<(&Expr, &[Expr])> {
    let split = if listing == Listing::LastAxis {
        indices.split_last().filter(|split| split.1.len() == 2)
    } else {
        indices.split_first()
    };
    split.ok_or_else(|| error("expected three indices"))
}

impl Evaluator<'_> {
    /// Unless `may_grow`, every place is below `extent`.
    pub(super) fn pick(&mut self, index: &Expr, extent: usize, may_grow: bool) -> Outcome<Pick> {
        let length: i64 = extent as i64;
        if let Kind::Range(bounds) = &index.kind
            && (self.is_python() || is_colon(index))
        {
            let mut given: [Option<i64>; 3] = [None; 3];
            for (bound, value) in bounds.iter().zip(&mut given) {
                *value = bound
                    .as_ref()
                    .map(|bound| {
                        self.evaluate(bound)?.integer().map_err(|fault| fault.at(bound.span))
                    })
                    .transpose()?;
            }
            let step: i64 = given[2].unwrap_or(1);
            let (low, high) = if step > 0 { (0, length) } else { (-1, length - 1) };
            let clamp =
                |bound: i64| (if bound < 0 { bound + length } else { bound }).clamp(low, high);
            let (start, stop) = if step > 0 { (low, high) } else { (high, low) };
            let (start, stop) = (given[0].map_or(start, clamp), given[1].map_or(stop, clamp));
            let stride: usize = usize::try_from(step.unsigned_abs())
                .ok()
                .filter(|&stride| stride > 0)
                .ok_or_else(|| error("a step cannot be zero"))?;
            let places: Vec<i64> = if step > 0 {
                (start..stop).step_by(stride).collect()
            } else {
                (stop + 1..=start).rev().step_by(stride).collect()
            };
            self.spend(places.len() / 8)?;
            return Ok(Pick {
                places: places.into_iter().map(|place| place as usize).collect(),
                is_single: false,
            });
        }
        self.extents.push(extent);
        let value: Outcome<Value> = self.evaluate(index);
        self.extents.pop();
        let value: Value = value?;
        let is_single: bool = !matches!(value, Value::Grid(_));
        let numbers: Vec<Value> = if is_single { vec![value] } else { self.items(&value)? };
        let place = |number: &Value| {
            let written: i64 =
                number.integer().map_err(|_| error("an index must be a whole number"))?;
            let place: i64 = if !self.is_python() {
                written.saturating_sub(1)
            } else if written < 0 {
                written + length
            } else {
                written
            };
            match usize::try_from(place) {
                Ok(place) if place < extent => Ok(place),
                Ok(place) if may_grow => check_side(place + 1).map(|_| place),
                _ => Err(error(format!("index {written} is out of range"))),
            }
        };
        let places = numbers.iter().map(place).collect::<Outcome<_>>();
        Ok(Pick { places: places.map_err(|fault| fault.at(index.span))?, is_single })
    }

    pub(super) fn select(
        &mut self,
        grid: &Grid,
        indices: &[Expr],
        may_grow: bool,
    ) -> Outcome<Selection> {
        let axes = |picks: &[&Pick]| picks.iter().filter(|pick| !pick.is_single).count();
        match indices {
            [row, col] if grid.flavor > Flavor::Vector => {
                let (rows, cols) =
                    (self.pick(row, grid.rows, may_grow)?, self.pick(col, grid.cols, may_grow)?);
                if self.is_python()
                    && axes(&[&rows, &cols]) == 2
                    && !indices.iter().any(|index| matches!(index.kind, Kind::Range(_)))
                {
                    return Err(error("two lists of indices are not supported"));
                }
                Ok(Selection { axes: axes(&[&rows, &cols]), rows: rows.places, cols: cols.places })
            }
            [row] if self.is_python() && matches!(grid.flavor, Flavor::Array | Flavor::Matrix) => {
                let rows: Pick = self.pick(row, grid.rows, false)?;
                Ok(Selection {
                    axes: 1 + axes(&[&rows]),
                    rows: rows.places,
                    cols: (0..grid.cols).collect(),
                })
            }
            [flat] => {
                let pick: Pick =
                    self.pick(flat, grid.rows * grid.cols, may_grow && grid.is_line())?;
                let (rows, cols): (Vec<usize>, Vec<usize>) = match pick.places[..] {
                    _ if grid.rows <= 1 => (vec![0], pick.places.clone()),
                    _ if grid.cols <= 1 => (pick.places.clone(), vec![0]),
                    [place] if self.is_python() => {
                        (vec![place / grid.cols], vec![place % grid.cols])
                    }
                    [place] => (vec![place % grid.rows], vec![place / grid.rows]),
                    _ => return Err(error("give a row index and a column index")),
                };
                Ok(Selection { rows, cols, axes: axes(&[&pick]) })
            }
            _ => Err(error(format!(
                "a {} matrix does not take {} indices",
                grid.size(),
                indices.len()
            ))),
        }
    }

    pub(super) fn part(&mut self, grid: &Grid, rows: &[usize], cols: &[usize]) -> Outcome<Grid> {
        self.spend(rows.len() * cols.len())?;
        let mut part: Grid = Grid::zeros(rows.len(), cols.len(), grid.flavor)?;
        for ((r, row), (c, col)) in
            itertools::iproduct!(rows.iter().enumerate(), cols.iter().enumerate())
        {
            if let Some(cell) = grid.cells.get(&(*row, *col)) {
                self.spend(cell.form.cost())?;
                part.cells.insert((r, c), cell.clone());
            }
        }
        Ok(part)
    }

    fn index_grid(&mut self, grid: &Grid, indices: &[Expr]) -> Outcome<Value> {
        let Selection { rows, cols, axes } = self.select(grid, indices, false)?;
        let part: Grid = self.part(grid, &rows, &cols)?;
        Ok(match (axes, grid.flavor) {
            (0, _) => Value::Scalar(part.get((0, 0))),
            (1, Flavor::Array) => {
                (if part.rows == 1 { part } else { part.transpose() }).with(Flavor::Vector).into()
            }
            _ if !self.is_python()
                && part.rows == 1
                && matches!(indices, [index] if is_colon(index)) =>
            {
                part.transpose().into()
            }
            _ => part.into(),
        })
    }

    /// Entries of a vector of symbols, whose length is not known.
    fn index_free(&mut self, name: &str, indices: &[Expr], span: Span) -> Outcome<Value> {
        if indices.iter().any(is_colon) && indices.len() == 1 {
            return Ok(Value::Free(name.into()));
        }
        if indices.len() > 1
            && name.len() > 1
            && !self.is_python()
            && !self.symbols.is_declared(name)
        {
            return Err(builtins::unknown(name));
        }
        let first: usize = usize::from(!self.is_python());
        let mut numbers: Vec<Vec<usize>> = Vec::new();
        for index in indices {
            let values: Vec<Value> = match (&index.kind, self.is_python()) {
                (Kind::Range([_, Some(stop), _]), true) => {
                    let extent: usize = check_side(self.evaluate(stop)?.natural()?)?;
                    self.pick(index, extent, false)?.places.into_iter().map(Value::count).collect()
                }
                _ => match self.evaluate(index)? {
                    Value::Grid(several) if several.is_line() => {
                        self.items(&Value::Grid(several))?
                    }
                    one => vec![one],
                },
            };
            let places =
                values.iter().map(|value| value.natural().ok().filter(|&number| number >= first));
            numbers.push(places.collect::<Option<_>>().ok_or_else(|| {
                match self.is_python() || self.symbols.is_declared(name) {
                    true => {
                        error(format!("an index of `{name}` must be a whole number from {first}"))
                            .at(index.span)
                    }
                    false => builtins::unknown(name),
                }
            })?);
        }
        match &numbers[..] {
            [several] if several.len() != 1 => {
                let mut row: Grid = Grid::zeros(
                    1,
                    several.len(),
                    if self.is_python() { Flavor::Vector } else { Flavor::Matrix },
                )?;
                for (col, &number) in several.iter().enumerate() {
                    row.set((0, col), self.member(name, &[number], span)?, span);
                }
                Ok(row.into())
            }
            [_, ..] if numbers.iter().all(|places| places.len() == 1) => {
                self.member(name, &numbers.concat(), span).map(Value::Scalar)
            }
            _ => Err(builtins::unknown(name)),
        }
    }

    /// `x[…]` in Python and `x{…}` in MATLAB.
    pub(super) fn index(&mut self, base: &Value, indices: &[Expr], span: Span) -> Outcome<Value> {
        match base {
            Value::Free(name) => self.index_free(name, indices, span),
            Value::Grid(grid) if self.is_python() || grid.flavor == Flavor::List => {
                self.index_grid(grid, indices)
            }
            Value::List(list) if self.is_python() || list.listing == Listing::Loose => {
                self.spend(list.bulk / 8)?;
                let (items, listing) = cut_for(list, indices)?;
                self.index_items(&items, listing, indices, span)
            }
            _ => Err(error("this value cannot be indexed in this way")),
        }
    }

    fn index_items(
        &mut self,
        items: &[Value],
        listing: Listing,
        indices: &[Expr],
        span: Span,
    ) -> Outcome<Value> {
        let (index, inner) = split(indices, listing)?;
        let pick: Pick = self.pick(index, items.len(), false)?;
        match &pick.places[..] {
            &[place] if pick.is_single && inner.iter().all(is_colon) => Ok(items[place].clone()),
            &[place] if pick.is_single => match &items[place] {
                Value::Grid(page) if listing != Listing::Loose => self.index_grid(page, inner),
                item => self.index(item, inner, span),
            },
            places if inner.iter().all(is_colon) => {
                Value::list(places.iter().map(|&place| items[place].clone()).collect(), listing)
            }
            _ => Err(error("this way of cutting an array is not supported")),
        }
    }

    /// `x(…)` in MATLAB.
    pub(super) fn index_matlab(
        &mut self,
        base: &Value,
        indices: &[Expr],
        span: Span,
    ) -> Outcome<Value> {
        match base {
            Value::Free(name) => self.index_free(name, indices, span),
            Value::List(list) if list.listing != Listing::Loose => {
                self.index_items(&list.items, list.listing, indices, span)
            }
            Value::List(_) => Err(error("use braces to take a matrix from a cell array")),
            _ => {
                let grid: Grid = Rc::unwrap_or_clone(self.grid(base, span)?).with(Flavor::Matrix);
                self.spend(grid.cost() / 8)?;
                if let [_, _, page] = indices {
                    self.pick(page, 1, false)?;
                    return self.index_grid(&grid, &indices[..2]);
                }
                self.index_grid(&grid, indices)
            }
        }
    }
}
