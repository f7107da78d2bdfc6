//! Matrices: written out in an environment or in brackets, or named by their size.

use crate::input::diagnostic::{Amend, Outcome, ensure, fail, fault};
use crate::input::latex::arithmetic::{Row, Value};
use crate::input::latex::brackets::split_at;
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{Break, Char, Space, Zeros};
use crate::input::latex::token::{Lexeme, Lexemes, Token, span_of, take_argument};
use crate::input::limits::check_side;
use crate::input::span::Span;

/// How many matrices inside other formulas are kept, so that they can be selected.
const MAX_KEPT: usize = 16;

/// The tokens of a row, entry by entry.
struct WrittenRow<'a> {
    cells: Vec<Lexemes<'a>>,
    span: Span,
}

/// The rows that end in `row_end`, whose entries are parted by `separators`.
fn rows<'a>(inside: Lexemes<'a>, row_end: Token, separators: &[Token]) -> Vec<WrittenRow<'a>> {
    let rows = split_at(inside, &[row_end]).into_iter().filter(|row| !row.is_empty());
    rows.map(|row| WrittenRow { cells: split_at(row, separators), span: span_of(row) }).collect()
}

/// How many entries some cells stand for.
fn width(cells: &[Lexemes]) -> usize {
    let of_cell = |cell: &Lexemes| match cell {
        [Lexeme { token: Zeros(count), .. }] => *count,
        _ => 1,
    };
    cells.iter().map(of_cell).sum()
}

/// The rows and columns of `2` or `2·4`.
fn size_in(subscript: &str) -> Option<(usize, usize)> {
    let (rows, cols) = subscript.split_once('·').unwrap_or((subscript, subscript));
    let side = |text: &str| text.parse().ok().filter(|&side| side > 0);
    side(rows).zip(side(cols))
}

impl<'a> Reader<'a> {
    /// The matrix environment that comes next.
    pub fn environment(&mut self) -> Outcome<Value> {
        let start = self.cursor.here();
        let rows = rows(self.group()?, Break, &[Char('&')]);
        let matrix = self.matrix(&rows)?;
        if self.written.len() < MAX_KEPT && self.scope.open.len() == 1 && matrix.is_codeword() {
            self.written.push((matrix.clone(), self.cursor.since(start)));
        }
        Ok(matrix)
    }

    /// The brackets that come next: a group such as `(a + b)`, or a matrix such as `[a, b; c, d]`.
    pub fn bracketed(&mut self) -> Outcome<Value> {
        let mut rows = rows(self.group()?, Char(';'), &[Char(','), Space]);
        for row in &mut rows {
            row.cells.retain(|cell| !cell.is_empty());
        }
        self.matrix(&rows)
    }

    fn matrix(&mut self, rows: &[WrittenRow<'a>]) -> Outcome<Value> {
        self.skip_stated_size();
        if let [row] = rows
            && let [cell] = row.cells[..]
        {
            return self.whole(cell);
        }
        let widest = rows.iter().map(|row| width(&row.cells)).max().unwrap_or(0);
        check_side(widest.max(rows.len()))?;
        let mut evaluated = Vec::new();
        for (number, row) in rows.iter().enumerate() {
            let is_full = row.cells.iter().all(|cell| !cell.is_empty());
            ensure!(is_full, fault!("row {} has an empty entry", number + 1).at(row.span));
            let mut blocks = Vec::new();
            for (column, &cell) in row.cells.iter().enumerate() {
                match self.whole(cell) {
                    Ok(value) => blocks.push((value, span_of(cell))),
                    Err(fault) if rows.len() == 1 || fault.is_limit() => return Err(fault),
                    Err(fault) => {
                        let fault = fault.in_entry(row.span, number, width(&row.cells[..column]));
                        let is_short = width(&row.cells) < widest;
                        let advice = "this row is short; is a separator missing?";
                        return Err(if is_short { fault.help(advice) } else { fault });
                    }
                }
            }
            evaluated.push(Row { blocks, span: row.span });
        }
        self.arithmetic.matrix(evaluated)
    }

    /// Moves past a subscript such as `_{2 × 2}` after a matrix.
    fn skip_stated_size(&mut self) {
        let has_times = self.cursor.rest.iter().take(5).any(|lexeme| lexeme.token == Char('·'));
        if has_times && self.cursor.eat(Char('_')) {
            self.cursor.take(take_argument);
        }
    }

    /// The matrix `I_2` or `O_{2×4}`, if the letter and its subscript name one.
    pub fn sized(&mut self, letter: &str, subscript: &str) -> Outcome<Option<Value>> {
        match (letter, size_in(subscript)) {
            ("I", Some((rows, cols))) => self.arithmetic.identity(rows, cols).map(Some),
            ("O", Some((rows, cols))) => self.arithmetic.zero_matrix(rows, cols).map(Some),
            _ => Ok(None),
        }
    }

    /// The matrix such as `0_{2×4}` that comes next.
    pub fn sized_zero(&mut self) -> Outcome<Value> {
        self.cursor.skip(2);
        let subscript = self.cursor.take(take_argument);
        match size_in(&self.scope.indices.spell(subscript)?) {
            Some((rows, cols)) => self.arithmetic.zero_matrix(rows, cols),
            None => fail!("the size of this zero matrix is not a number"),
        }
    }
}
