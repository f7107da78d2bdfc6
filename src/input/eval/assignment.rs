//! Writing to parts of matrices, lists and arrays with three axes.

use super::indexing::{Selection, cut_for, is_colon, split};
use super::{Evaluator, Flavor, Grid, Listing, Value};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{Expr, Kind};
use std::rc::Rc;

impl Evaluator<'_> {
    /// `whole` with the part that `indices` name replaced by `value`.
    pub(super) fn assign_part(
        &mut self,
        whole: Value,
        indices: &[Expr],
        braces: bool,
        value: &Value,
        span: Span,
    ) -> Outcome<Value> {
        let is_new: bool = matches!(&whole, Value::Free(_))
            || matches!(&whole, Value::Grid(grid) if grid.is_empty());
        let (mut items, listing): (Vec<Value>, Listing) = match &whole {
            Value::Free(name) if self.is_python() => {
                return Err(error(format!("`{name}` is not defined")));
            }
            Value::List(list) if self.is_python() => cut_for(list, indices)?,
            Value::List(list) if braces == (list.listing == Listing::Loose) => {
                (list.items.clone(), list.listing)
            }
            _ if !self.is_python() && braces && indices.len() > 1 => {
                return Err(error("only cell arrays with one index are supported"));
            }
            _ if whole.is_python_list() && braces => (self.items(&whole)?, Listing::Loose),
            _ if self.is_python() => {
                let grid: Grid = Rc::unwrap_or_clone(self.grid(&whole, span)?);
                return self.assign_entries(grid, indices, value, span).map(Value::from);
            }
            _ if is_new && braces => (Vec::new(), Listing::Loose),
            _ if braces => return Err(error("this is not a cell array")),
            _ => {
                let grid: Grid = match is_new {
                    true => Grid::zeros(0, 0, Flavor::Matrix)?,
                    false if matches!(whole, Value::List(_)) => {
                        return Err(error("use braces to assign to a cell array"));
                    }
                    false => Rc::unwrap_or_clone(self.grid(&whole, span)?).with(Flavor::Matrix),
                };
                if indices.len() != 3 {
                    return self.assign_entries(grid, indices, value, span).map(Value::from);
                }
                (vec![Value::Grid(Rc::new(grid))], Listing::LastAxis)
            }
        };
        let (index, inner) = split(indices, listing)?;
        let [place] = self.pick(index, items.len(), !self.is_python())?.places[..] else {
            return Err(error("assign to one matrix at a time").at(index.span));
        };
        if listing == Listing::Loose {
            items.resize(items.len().max(place + 1), Grid::zeros(0, 0, Flavor::Matrix)?.into());
            items[place] = match inner {
                [] => value.clone(),
                _ if self.is_python() => {
                    self.assign_part(items[place].clone(), inner, true, value, span)?
                }
                _ => return Err(error("only cell arrays with one index are supported")),
            };
            return self.list_of(items, span);
        }
        let mut pages: Vec<Rc<Grid>> =
            items.iter().map(|page| self.grid(page, span)).collect::<Outcome<_>>()?;
        let first: &Grid = pages.first().ok_or_else(|| error("this array is empty"))?;
        let blank: Grid = Grid::zeros(first.rows, first.cols, first.flavor)?;
        pages.resize(pages.len().max(place + 1), Rc::new(blank));
        let colon: Expr = Expr::new(Kind::Range([None, None, None]), span);
        let inner: &[Expr] = if inner.is_empty() { std::slice::from_ref(&colon) } else { inner };
        let page: Grid = self.assign_entries((*pages[place]).clone(), inner, value, span)?;
        for other in pages.iter_mut().filter(|other| other.shape() != page.shape()) {
            Rc::make_mut(other).paste((0, 0), &Grid::zeros(page.rows, page.cols, page.flavor)?)?;
        }
        pages[place] = Rc::new(page);
        Value::stack(pages, listing)
    }

    fn assign_entries(
        &mut self,
        mut grid: Grid,
        indices: &[Expr],
        value: &Value,
        span: Span,
    ) -> Outcome<Grid> {
        let source: Rc<Grid> = self.grid(value, span)?;
        let is_new: bool = grid.is_empty() && !self.is_python();
        let Selection { mut rows, mut cols, axes } =
            self.select(&grid, indices, !self.is_python())?;
        if source.is_empty() && !self.is_python() {
            let kept = |side: usize, gone: &[usize]| {
                (0..side).filter(|place| !gone.contains(place)).collect::<Vec<_>>()
            };
            return match indices {
                [row, _] if is_colon(row) => self.part(&grid, &rows, &kept(grid.cols, &cols)),
                [_, col] if is_colon(col) => self.part(&grid, &kept(grid.rows, &rows), &cols),
                _ => Err(error("only whole rows or columns can be deleted")),
            };
        }
        if is_new && let [row, col] = indices {
            // A colon over nothing takes its length from the other side.
            let length: usize = source.rows * source.cols;
            let (height, width) =
                if is_colon(row) && is_colon(col) || rows.len().max(cols.len()) > 1 {
                    source.shape()
                } else {
                    (length, length)
                };
            rows = if is_colon(row) && grid.rows == 0 { (0..height).collect() } else { rows };
            cols = if is_colon(col) && grid.cols == 0 { (0..width).collect() } else { cols };
        }
        let shape: (usize, usize) = (rows.len(), cols.len());
        let is_turned: bool = source.is_line()
            && shape == (source.cols, source.rows)
            && (axes < 2 || !self.is_python());
        if source.shape() != shape && source.shape() != (1, 1) && !is_turned {
            return Err(error(format!(
                "a {} matrix does not fit in {}×{} entries",
                source.size(),
                shape.0,
                shape.1
            ))
            .at(span));
        }
        let extent = |places: &[usize]| places.iter().max().map_or(0, |last| last + 1);
        grid.paste((0, 0), &Grid::zeros(extent(&rows), extent(&cols), grid.flavor)?)?;
        let source: Rc<Grid> = match source.shape() {
            (1, 1) => Rc::new(self.part(&source, &vec![0; shape.0], &vec![0; shape.1])?),
            _ if is_turned => Rc::new(source.transpose()),
            _ => source,
        };
        self.spend(grid.cells.len() / 8 + source.cost() + shape.0 + shape.1)?;
        // Where an index is repeated, its last use stands.
        let last_uses = |places: &[usize], side: usize| {
            let mut uses: Vec<Option<usize>> = vec![None; side];
            places.iter().enumerate().for_each(|(k, &place)| uses[place] = Some(k));
            uses
        };
        let (by_row, by_col) = (last_uses(&rows, grid.rows), last_uses(&cols, grid.cols));
        grid.cells.retain(|place, _| by_row[place.0].is_none() || by_col[place.1].is_none());
        let standing = source
            .cells
            .iter()
            .filter(|((r, c), _)| by_row[rows[*r]] == Some(*r) && by_col[cols[*c]] == Some(*c));
        grid.cells.extend(standing.map(|((r, c), cell)| ((rows[*r], cols[*c]), cell.clone())));
        Ok(grid)
    }
}
