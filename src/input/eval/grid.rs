//! Sparse matrices of linear forms, each entry with the place where it was written.

use super::*;

#[derive(Clone, Debug)]
pub struct Cell {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub rows: usize,
    pub cols: usize,
    /// The non-zero entries.
    pub cells: BTreeMap<(usize, usize), Cell>,
}

impl Grid {
    pub fn zeros(rows: usize, cols: usize) -> Outcome<Self> {
        Ok(Self { rows: check_side(rows)?, cols: check_side(cols)?, cells: BTreeMap::new() })
    }

    pub fn single(form: Form, span: Span) -> Self {
        let mut grid: Self = Self { rows: 1, cols: 1, cells: BTreeMap::new() };
        grid.set((0, 0), form, span);
        grid
    }

    pub fn identity(rows: usize, cols: usize, span: Span) -> Outcome<Self> {
        let mut grid: Self = Self::zeros(rows, cols)?;
        (0..rows.min(cols)).for_each(|k| grid.set((k, k), Number::integer(1).into(), span));
        Ok(grid)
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
        self.cells.remove(&place);
        self.cells.extend((!form.is_zero()).then_some((place, Cell { form, span })));
    }

    pub fn add(&mut self, place: (usize, usize), form: &Form, span: Span) {
        let span = self.cells.get(&place).map_or(span, |cell| cell.span);
        self.set(place, self.get(place).plus(form), span);
    }

    pub fn cost(&self) -> usize {
        1 + self.cells.values().map(|cell| cell.form.cost()).sum::<usize>()
    }

    pub fn first_symbol(&self) -> Option<usize> {
        self.cells.values().find_map(|cell| cell.form.symbols().next())
    }

    pub fn equals(&self, other: &Self) -> bool {
        let [mine, theirs] = [self, other].map(|x| x.cells.iter().map(|(at, y)| (at, &y.form)));
        self.shape() == other.shape() && mine.eq(theirs)
    }

    /// Applies `change`, which must keep zero at zero.
    pub fn map(&self, change: impl Fn(&Form) -> Form) -> Self {
        let mut changed = Self { cells: BTreeMap::new(), ..*self };
        self.cells.iter().for_each(|(at, cell)| changed.set(*at, change(&cell.form), cell.span));
        changed
    }

    pub fn transpose(&self) -> Self {
        let cells = self.cells.iter().map(|(at, cell)| ((at.1, at.0), cell.clone()));
        Self { rows: self.cols, cols: self.rows, cells: cells.collect() }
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
