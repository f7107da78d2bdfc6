//! Sparse matrices of linear forms, each entry with the place where it was written.

use super::form::Form;
use crate::input::diagnostic::{Outcome, Span, past_limit};
use crate::input::limits::{MAX_NON_ZEROS, MAX_SIDE};
use crate::input::number::Number;
use std::collections::BTreeMap;

/// Which language's rules a matrix follows for `*`, `+` and indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flavor {
    /// A Python list of scalars, held as one row.
    List,
    /// A NumPy array with one axis, held as one row.
    Vector,
    /// A NumPy array with two axes.
    Array,
    /// A matrix of MATLAB, LaTeX or `np.matrix`.
    Matrix,
    Sympy,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub rows: usize,
    pub cols: usize,
    pub flavor: Flavor,
    /// The non-zero entries.
    pub cells: BTreeMap<(usize, usize), Cell>,
}

pub fn check_side(side: usize) -> Outcome<usize> {
    (side <= MAX_SIDE).then_some(side).ok_or_else(|| past_limit(MAX_SIDE, "rows, columns or items"))
}

pub fn check_non_zeros(count: usize) -> Outcome<()> {
    (count <= MAX_NON_ZEROS)
        .then_some(())
        .ok_or_else(|| past_limit(MAX_NON_ZEROS, "non-zero entries"))
}

impl Grid {
    pub fn zeros(rows: usize, cols: usize, flavor: Flavor) -> Outcome<Self> {
        Ok(Self {
            rows: check_side(rows)?,
            cols: check_side(cols)?,
            flavor,
            cells: BTreeMap::new(),
        })
    }

    pub fn single(form: Form, span: Span) -> Self {
        let mut grid: Self =
            Self { rows: 1, cols: 1, flavor: Flavor::List, cells: BTreeMap::new() };
        grid.set((0, 0), form, span);
        grid
    }

    pub fn identity(rows: usize, cols: usize, flavor: Flavor, span: Span) -> Outcome<Self> {
        let mut grid: Self = Self::zeros(rows, cols, flavor)?;
        (0..rows.min(cols)).for_each(|k| grid.set((k, k), Number::integer(1).into(), span));
        Ok(grid)
    }

    pub fn with(mut self, flavor: Flavor) -> Self {
        self.flavor = flavor;
        self
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    pub fn size(&self) -> String {
        format!("{}×{}", self.rows, self.cols)
    }

    pub fn is_empty(&self) -> bool {
        self.rows * self.cols == 0
    }

    pub fn is_line(&self) -> bool {
        self.rows.min(self.cols) <= 1
    }

    pub fn get(&self, place: (usize, usize)) -> Form {
        self.cells.get(&place).map(|cell| cell.form.clone()).unwrap_or_default()
    }

    pub fn set(&mut self, place: (usize, usize), form: Form, span: Span) {
        if form.is_zero() {
            self.cells.remove(&place);
        } else {
            self.cells.insert(place, Cell { form, span });
        }
    }

    pub fn add(&mut self, place: (usize, usize), form: &Form, span: Span) {
        let (sum, span) = match self.cells.get(&place) {
            Some(cell) => (cell.form.plus(form), cell.span),
            None => (form.clone(), span),
        };
        self.set(place, sum, span);
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells.range((row, 0)..(row + 1, 0)).map(|(place, cell)| (place.1, cell))
    }

    pub fn cost(&self) -> usize {
        1 + self.cells.values().map(|cell| cell.form.cost()).sum::<usize>()
    }

    pub fn first_symbol(&self) -> Option<usize> {
        self.cells.values().find_map(|cell| cell.form.symbols().next())
    }

    pub fn equals(&self, other: &Self) -> bool {
        let same = |(x, y): ((_, &Cell), (_, &Cell))| x.0 == y.0 && x.1.form == y.1.form;
        self.shape() == other.shape()
            && self.cells.len() == other.cells.len()
            && self.cells.iter().zip(&other.cells).all(same)
    }

    /// Applies `change`, which must keep zero at zero.
    pub fn map(&self, change: impl Fn(&Form) -> Form) -> Self {
        let changed = self
            .cells
            .iter()
            .map(|(place, cell)| (*place, Cell { form: change(&cell.form), span: cell.span }));
        Self { cells: changed.filter(|entry| !entry.1.form.is_zero()).collect(), ..*self }
    }

    /// Puts each entry in another place of a matrix of the given shape.
    pub fn moved(
        &self,
        (rows, cols): (usize, usize),
        to: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        let cells = self.cells.iter().map(|(place, cell)| (to(place.0, place.1), cell.clone()));
        Self { rows, cols, flavor: self.flavor, cells: cells.collect() }
    }

    pub fn transpose(&self) -> Self {
        self.moved((self.cols, self.rows), |row, col| (col, row))
    }

    /// Copies `block` in with its first entry at `corner`, and grows to hold it.
    pub fn paste(&mut self, corner: (usize, usize), block: &Self) -> Outcome<()> {
        self.rows = check_side(self.rows.max(corner.0 + block.rows))?;
        self.cols = check_side(self.cols.max(corner.1 + block.cols))?;
        for (place, cell) in &block.cells {
            self.cells.insert((corner.0 + place.0, corner.1 + place.1), cell.clone());
        }
        Ok(())
    }
}

/// An array with three axes, cut along its first, cut along its last instead; or the reverse.
pub fn recut(pages: &[&Grid], along_last: bool) -> Outcome<Vec<Grid>> {
    let Some(first) = pages.first() else {
        return Ok(Vec::new());
    };
    let (count, blank) = match along_last {
        true => (first.cols, Grid::zeros(pages.len(), first.rows, first.flavor)?),
        false => (first.rows, Grid::zeros(first.cols, pages.len(), first.flavor)?),
    };
    let mut cut: Vec<Grid> = vec![blank; count];
    for (page, grid) in pages.iter().enumerate() {
        for (&(row, col), cell) in &grid.cells {
            let (index, place) = if along_last { (col, (page, row)) } else { (row, (col, page)) };
            cut[index].cells.insert(place, cell.clone());
        }
    }
    Ok(cut)
}
