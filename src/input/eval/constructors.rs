//! The functions that build arrays and rearrange them.

use super::builtin::{Make, Namespace, Rearrange, Stack};
use super::library::Applied;
use super::machine::Evaluator;
use super::state::Key;
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::diagnostic::{Outcome, ensure, fail};
use crate::input::limits::check_side;
use crate::input::linear::{Array, Class, Dtype, Form, Origin, checked};
use crate::input::number::Number;
use itertools::Itertools;

impl Evaluator<'_> {
    pub fn make(&mut self, function: Make, applied: Applied, given: &[Value]) -> Outcome<Array> {
        match (function, given) {
            (Make::Eye, _) => match self.square_shape_from(given)?[..] {
                [rows, cols] => self.identity(rows, cols),
                _ => Err(applied.misfit()),
            },
            (Make::Zeros | Make::Ones | Make::Empty, _) => {
                let shape = match applied.namespace {
                    Namespace::Numpy => self.shape_from(given)?,
                    _ => self.square_shape_from(given)?,
                };
                self.filled(function, &shape)
            }
            (Make::SympyMatrix, [Value::List(list)]) if list.depth == 1 => {
                self.stack(Stack::Vertical, &list.items, None)
            }
            (Make::SympyMatrix, [Value::Array(vector)]) if vector.rank() == 1 => {
                Ok(vector.reshaped([vector.count(), 1]))
            }
            (Make::SympyMatrix | Make::Block, [blocks]) => self.blocks(blocks),
            (Make::SympyMatrix, [_, _, entries]) => self.reshape(entries, &given[..2]),
            (Make::Bmat, [blocks]) => Ok(self.blocks(blocks)?.with_class(Class::Matrix)),
            (Make::Reshape, [value, sides @ ..]) => self.reshape(value, sides),
            (Make::BlockDiagonal, _) => self.block_diagonal(given),
            (Make::Kron, _) => {
                let mut product = self.scalar(Number::one(), Dtype::Int);
                for factor in given {
                    let factor = self.array(factor)?;
                    product = self.kronecker(&product, &factor)?;
                }
                Ok(product)
            }
            (Make::Vertcat, [_, ..]) => self.cat(given, 0),
            (Make::Horzcat, [_, ..]) => self.cat(given, 1),
            (Make::Cat, [axis, parts @ ..]) => {
                let axis = self.axis(axis, 4)?;
                self.cat(parts, axis)
            }
            _ => Err(applied.misfit()),
        }
    }

    fn cat(&mut self, parts: &[Value], axis: usize) -> Outcome<Array> {
        let whole = self.concatenated(self.placed(parts), axis)?;
        Ok(self.array(&whole)?.copy())
    }

    fn filled(&mut self, function: Make, shape: &[usize]) -> Outcome<Array> {
        let entry = match function {
            Make::Empty => Form::symbol(self.symbol_id(
                Some(Key::Unset),
                "an entry never set",
                Origin::Unset,
            )?),
            Make::Ones => Number::one().into(),
            _ => Form::default(),
        };
        self.spread(&self.scalar(entry, Dtype::Real), shape)
    }

    pub fn identity(&mut self, rows: usize, cols: usize) -> Outcome<Array> {
        let mut identity = self.zeros([check_side(rows)?, check_side(cols)?], Dtype::Real);
        self.spend(rows)?;
        for k in 0..rows.min(cols) {
            identity.add([k, k, 0, 0], Number::one().into(), self.span);
        }
        Ok(identity)
    }

    fn block_diagonal(&mut self, blocks: &[Value]) -> Outcome<Array> {
        let mut whole = self.zeros([0, 0], Dtype::Int);
        for block in blocks {
            let Some(block) = block.as_array().filter(|block| block.rank() < 3) else {
                return fail!("expected matrices");
            };
            let block = block.padded(2);
            let (top, left) = (whole.shape[0], whole.shape[1]);
            whole.shape = checked(vec![top + block.shape[0], left + block.shape[1]])?;
            whole.dtype = whole.dtype.max(block.dtype);
            self.spend(block.cost())?;
            for ([row, col, ..], cell) in block.cells {
                whole.cells.insert([top + row, left + col, 0, 0], cell);
            }
        }
        Ok(whole)
    }

    /// One side may be left open, as `[]` or −1.
    fn reshape(&mut self, value: &Value, sides: &[Value]) -> Outcome<Array> {
        let mut sides = self.listed(sides)?;
        let open = sides.iter().position(|side| side.is_empty() || side.as_integer() == Some(-1));
        if let Some(open) = open {
            sides[open] = self.count(1);
        }
        let mut shape = self.shape_from(&sides)?;
        let stated: usize = shape.iter().product();
        // Symbols of unknown shape that are only made a vector are as they were.
        if self.symbols.is_shapeless(value) && open.is_some() && stated == 1 {
            return Ok((*self.array(value)?).clone());
        }
        let array = self.vector(value, open.is_none().then_some(stated))?;
        if let Some(open) = open {
            shape[open] = array.count() / stated.max(1);
        }
        let fits = shape.iter().product::<usize>() == array.count();
        ensure!(fits, "{} cannot be made {}", array.size(), shape.iter().join("×"));
        self.spend(3 * array.cost())?;
        if self.is_python() {
            return Ok(array.reshaped(shape));
        }
        // MATLAB fills column by column.
        shape.reverse();
        Ok(array.reversed().reshaped(shape).reversed())
    }

    /// Whether a function can leave symbols of unknown shape as they are.
    fn needs_no_size(&self, function: Rearrange, rest: &[Value]) -> bool {
        match function {
            Rearrange::Transpose | Rearrange::Adjoint => {
                rest.is_empty() && self.stream.trial.is_none()
            }
            Rearrange::Array | Rearrange::AsArray => true,
            Rearrange::Ravel | Rearrange::Flatten | Rearrange::Squeeze => true,
            _ => false,
        }
    }

    pub fn rearrange(
        &mut self,
        function: Rearrange,
        applied: Applied,
        value: &Value,
        rest: &[Value],
    ) -> Outcome<Array> {
        let array = if self.needs_no_size(function, rest) {
            self.array(value)?
        } else {
            self.vector(value, None)?
        };
        let (shape, rank) = (array.shape.clone(), array.rank());
        let last = |axis: usize| array.shape[axis] - 1;
        self.spend(2 * array.cost())?;
        Ok(match (function, rest) {
            (Rearrange::Ravel | Rearrange::Flatten | Rearrange::Squeeze, [])
                if self.symbols.is_shapeless(value) =>
            {
                array.copy()
            }
            (Rearrange::Array | Rearrange::AsArray, []) => array.copy().with_class(Class::Array),
            (Rearrange::Matrix | Rearrange::AsMatrix, []) if rank < 3 => {
                array.copy().with_class(Class::Matrix)
            }
            (Rearrange::ZerosLike, []) => array.blank(shape),
            (Rearrange::Transpose, []) => array.reversed(),
            (Rearrange::Adjoint, []) => array.reversed().map(Form::conjugate),
            (Rearrange::Transpose | Rearrange::Permute, _) => {
                array.permuted(&self.order_of_axes(rest, rank)?)
            }
            (Rearrange::Ravel | Rearrange::Flatten, []) => array.reshaped([array.count()]),
            (Rearrange::Squeeze, []) if self.is_python() || rank > 2 => {
                array.reshaped(array.sides())
            }
            (Rearrange::Squeeze, []) => array.copy(),
            (Rearrange::Diag, []) if rank == 1 || !self.is_python() && array.is_line() => {
                array.moved(vec![check_side(array.count())?; 2], |[a, b, ..]| [a + b, a + b, 0, 0])
            }
            (Rearrange::FlipUpDown, []) if rank > 0 => {
                array.moved(shape, |[a, b, c, d]| [last(0) - a, b, c, d])
            }
            (Rearrange::FlipLeftRight, []) if rank > 1 => {
                array.moved(shape, |[a, b, c, d]| [a, last(1) - b, c, d])
            }
            (Rearrange::Repmat, _) => {
                let counts = self.square_shape_from(rest)?;
                let ones = self.filled(Make::Ones, &counts)?;
                self.kronecker(&ones, &array)?
            }
            _ => return Err(applied.misfit()),
        })
    }

    fn order_of_axes(&mut self, given: &[Value], rank: usize) -> Outcome<Vec<usize>> {
        let axes = self.listed(given)?;
        let order: Vec<usize> = axes.iter().map(|axis| self.axis(axis, rank)).try_collect()?;
        // To PyTorch, `transpose(0, 1)` is an exchange.
        let is_clear = order.len() == rank && order.iter().all_unique() && order != [0, 1];
        ensure!(is_clear, "this order of axes is not evaluated");
        Ok(order)
    }
}
