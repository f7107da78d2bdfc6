//! The functions that build matrices, arrays and lists.

use super::assemble::BlockRow;
use super::{Evaluator, Flavor, Grid, Listing, Value, check_side};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::Op;
use std::rc::Rc;

impl Evaluator<'_> {
    /// `None` if there is no such function for these arguments.
    pub(super) fn construct(
        &mut self,
        name: &str,
        is_sympy: bool,
        arguments: &[Value],
        keywords: &[(String, Value)],
        span: Span,
    ) -> Outcome<Option<Value>> {
        let is_numpy: bool = self.is_python() && !is_sympy;
        let flavor: Flavor = if is_sympy {
            Flavor::Sympy
        } else if is_numpy {
            Flavor::Array
        } else {
            Flavor::Matrix
        };
        let axis = |given: Option<&Value>| {
            given
                .or(keywords.iter().find(|keyword| keyword.0 == "axis").map(|keyword| &keyword.1))
                .map_or(Ok(0), Value::integer)
        };
        let is_type = |value: &Value| matches!(value, Value::Free(kind) | Value::Builtin(kind, _) if kind.starts_with("complex") || kind == "object");
        let arguments: &[Value] = match arguments {
            [rest @ .., last] if is_numpy && is_type(last) || last.is_text("sym") => rest,
            _ => arguments,
        };
        self.spend(arguments.iter().map(Value::cost).sum())?;
        let value: Value = match (name, arguments) {
            ("array" | "asarray", [value]) => self.array(value, span)?,
            ("matrix" | "mat", [value]) => self.copy(value, span)?.with(Flavor::Matrix).into(),
            ("Matrix" | "ImmutableMatrix" | "BlockMatrix", [Value::Grid(line)])
                if line.flavor <= Flavor::Vector =>
            {
                line.transpose().with(Flavor::Sympy).into()
            }
            ("Matrix" | "ImmutableMatrix" | "BlockMatrix", [value]) => {
                self.blocks(value, span)?.with(Flavor::Sympy).into()
            }
            ("Matrix", [rows, cols, entries]) => self
                .reshape(entries, rows.natural()?, cols.natural()?, span)?
                .with(Flavor::Sympy)
                .into(),
            ("block" | "bmat", [value]) => {
                let grid: Grid = match value {
                    Value::List(list) if !list.items.iter().any(Value::is_python_list) => {
                        self.join(&list.items, true, span)?
                    }
                    _ => self.blocks(value, span)?,
                };
                (if name == "bmat" { grid.with(Flavor::Matrix) } else { grid }).into()
            }
            ("reshape", [value, sides @ ..]) => match self.sides(sides)?[..] {
                [rows, cols] => self.reshape(value, rows, cols, span)?.into(),
                _ => return Ok(None),
            },
            ("eye" | "identity", _) => match self.sides(arguments)?[..] {
                [size] => Grid::identity(size, size, flavor, span)?.into(),
                [rows, cols] => Grid::identity(rows, cols, flavor, span)?.into(),
                _ => return Ok(None),
            },
            ("zeros" | "ones", _) => {
                let blank: Value = match self.sides(arguments)?[..] {
                    [length] if is_numpy => Grid::zeros(1, length, Flavor::Vector)?.into(),
                    [size] => Grid::zeros(size, size, flavor)?.into(),
                    [rows, cols] => Grid::zeros(rows, cols, flavor)?.into(),
                    [x, y, z] if name == "zeros" => {
                        let (count, rows, cols, listing) = if is_numpy {
                            (x, y, z, Listing::FirstAxis)
                        } else {
                            (z, x, y, Listing::LastAxis)
                        };
                        let page: Rc<Grid> = Rc::new(Grid::zeros(rows, cols, flavor)?);
                        Value::stack(vec![page; check_side(count)?], listing)?
                    }
                    _ => return Ok(None),
                };
                if name == "ones" {
                    self.operate(Op::Add, blank, Value::count(1), span)?
                } else {
                    blank
                }
            }
            ("cell", _) => match self.sides(arguments)?[..] {
                [1, count] | [count, 1] => Value::list(
                    vec![Grid::zeros(0, 0, flavor)?.into(); check_side(count)?],
                    Listing::Loose,
                )?,
                _ => return Ok(None),
            },
            ("diag", [Value::Grid(line)])
                if line.flavor <= Flavor::Vector || line.is_line() && !self.is_python() =>
            {
                let size: usize = line.rows * line.cols;
                line.moved((size, size), |row, col| (row + col, row + col)).with(flavor).into()
            }
            ("diag" | "blkdiag" | "block_diag", _) if name != "diag" || is_sympy => {
                let mut whole: Grid = Grid::zeros(0, 0, flavor)?;
                for block in arguments {
                    whole.paste(whole.shape(), &*self.grid(block, span)?)?;
                }
                whole.into()
            }
            ("vstack" | "hstack" | "vertcat" | "horzcat", _) => {
                let parts: Vec<Value> = match arguments {
                    [list] if is_numpy => self.items(list)?,
                    _ => arguments.to_vec(),
                };
                let joined: Value = self.join(&parts, name.starts_with('h'), span)?.into();
                self.in_language(joined)
            }
            ("column_stack", [list]) => {
                let mut columns: Vec<Value> = Vec::new();
                for part in self.items(list)? {
                    let part: Grid = self.copy(&part, span)?;
                    columns.push(
                        if part.flavor <= Flavor::Vector {
                            part.transpose().with(Flavor::Array)
                        } else {
                            part
                        }
                        .into(),
                    );
                }
                self.join(&columns, true, span)?.into()
            }
            ("concatenate" | "stack" | "dstack", [list, rest @ ..]) if rest.len() < 2 => {
                let parts: Vec<Value> = self.items(list)?;
                let are_lines: bool = parts
                    .iter()
                    .all(|part| matches!(part, Value::Grid(grid) if grid.flavor <= Flavor::Vector));
                match (name, axis(rest.first())?, are_lines) {
                    ("concatenate", 0, true) | ("concatenate", 1 | -1, false) => {
                        self.join(&parts, true, span)?.into()
                    }
                    ("concatenate", 0, false) | ("stack", 0, true) => {
                        self.join(&parts, false, span)?.into()
                    }
                    ("stack", 1 | -1, true) => self.join(&parts, false, span)?.transpose().into(),
                    ("stack", 0, false) => self.pile(&parts, Listing::FirstAxis, span)?,
                    ("stack", 2 | -1, false) | ("dstack", 0, false) => {
                        self.pile(&parts, Listing::LastAxis, span)?
                    }
                    _ => return Ok(None),
                }
            }
            ("cat", [axis, parts @ ..]) => match axis.integer()? {
                3 => self.pile(parts, Listing::LastAxis, span)?,
                axis @ (1 | 2) => self.join(parts, axis == 2, span)?.with(flavor).into(),
                _ => return Ok(None),
            },
            ("fliplr", [Value::Grid(grid)]) => {
                grid.moved(grid.shape(), |row, col| (row, grid.cols - 1 - col)).into()
            }
            ("flipud", [Value::Grid(grid)]) if grid.flavor > Flavor::Vector => {
                grid.moved(grid.shape(), |row, col| (grid.rows - 1 - row, col)).into()
            }
            _ => return self.on_sequences(name, arguments, span),
        };
        Ok(Some(value))
    }

    /// The lengths of axes, given one by one or as one list.
    pub(super) fn sides(&mut self, arguments: &[Value]) -> Outcome<Vec<usize>> {
        match arguments {
            [list @ Value::Grid(_)] => self.items(list)?.iter().map(Value::natural).collect(),
            _ => arguments.iter().map(Value::natural).collect(),
        }
    }

    fn copy(&mut self, value: &Value, span: Span) -> Outcome<Grid> {
        self.grid(value, span).map(Rc::unwrap_or_clone)
    }

    /// `np.array`: one, two or three axes, by how deep the lists go.
    fn array(&mut self, value: &Value, span: Span) -> Outcome<Value> {
        let is_line =
            |item: &Value| matches!(item, Value::Grid(grid) if grid.flavor <= Flavor::Vector);
        match value {
            Value::List(list)
                if list.listing == Listing::Loose && !list.items.iter().any(is_line) =>
            {
                self.pile(&list.items, Listing::FirstAxis, span)
            }
            Value::List(list) if list.listing != Listing::Loose => Ok(value.clone()),
            Value::Grid(_) | Value::List(_) => Ok(self
                .copy(value, span)?
                .with(if is_line(value) { Flavor::Vector } else { Flavor::Array })
                .into()),
            _ => Ok(value.clone()),
        }
    }

    fn pile(&mut self, parts: &[Value], listing: Listing, span: Span) -> Outcome<Value> {
        let flavor: Flavor = if self.is_python() { Flavor::Array } else { Flavor::Matrix };
        let mut pages: Vec<Rc<Grid>> = Vec::new();
        for part in parts {
            match part {
                Value::List(list) if list.listing == Listing::LastAxis && !self.is_python() => {
                    pages.extend(list.pages().into_iter().cloned().map(Rc::new))
                }
                _ => pages.push(Rc::new(self.copy(part, span)?.with(flavor))),
            }
        }
        pages.retain(|page| !page.is_empty());
        Value::stack(pages, listing)
    }

    fn join(&mut self, parts: &[Value], is_side_by_side: bool, span: Span) -> Outcome<Grid> {
        let blocks: Vec<Rc<Grid>> =
            parts.iter().map(|part| self.grid(part, span)).collect::<Outcome<_>>()?;
        if !is_side_by_side {
            return self.concatenate(blocks.into_iter().map(|block| (vec![block], span)).collect());
        }
        let is_line: bool = blocks.iter().all(|block| block.flavor <= Flavor::Vector);
        let joined: Grid = self.concatenate(vec![(blocks, span)])?;
        Ok(if is_line { joined.with(Flavor::Vector) } else { joined })
    }

    /// A list of rows, each a list of blocks.
    fn blocks(&mut self, value: &Value, span: Span) -> Outcome<Grid> {
        let Value::List(list) = value else {
            return self.copy(value, span);
        };
        let mut rows: Vec<BlockRow> = Vec::new();
        for row in &list.items {
            let parts: &[Value] = match row {
                Value::List(parts) => &parts.items,
                _ => std::slice::from_ref(row),
            };
            let parts: Vec<Rc<Grid>> =
                parts.iter().map(|part| self.grid(part, span)).collect::<Outcome<_>>()?;
            let written =
                parts.iter().flat_map(|part| part.cells.values()).next().map(|cell| cell.span);
            rows.push((parts, written.filter(|written| span.to(*written) == span).unwrap_or(span)));
        }
        self.concatenate(rows)
    }

    /// Python fills row by row, and MATLAB column by column.
    fn reshape(&mut self, value: &Value, rows: usize, cols: usize, span: Span) -> Outcome<Grid> {
        let grid: Grid = self.copy(value, span)?;
        if check_side(rows)? * check_side(cols)? != grid.rows * grid.cols {
            return Err(error(format!("a {} matrix cannot be made {rows}×{cols}", grid.size())));
        }
        let reshaped: Grid = grid.moved((rows, cols), |row, col| match self.is_python() {
            true => ((row * grid.cols + col) / cols, (row * grid.cols + col) % cols),
            false => ((col * grid.rows + row) % rows, (col * grid.rows + row) / rows),
        });
        Ok(reshaped.with(grid.flavor.max(Flavor::Array)))
    }
}
