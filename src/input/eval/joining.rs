//! Each language's ways of joining values into an array.

use super::builtin::Stack;
use super::machine::Evaluator;
use super::value::{Sequence, Value};
use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::linear::{Array, Class, Dtype, checked};
use crate::input::span::Span;
use itertools::Itertools;

/// A value with the place where it is written.
pub type Placed = (Value, Span);
/// The blocks of a row, with the place of the row.
pub type Row = (Vec<Placed>, Span);
/// Gives a part the shape in which it is joined.
type Fit<'a> = dyn Fn(&mut Vec<usize>) + 'a;

/// Puts axes of 1 before the others, up to `rank`.
fn at_least(rank: usize) -> impl Fn(&mut Vec<usize>) {
    move |shape| _ = shape.splice(..0, vec![1; rank.saturating_sub(shape.len())])
}

fn height((block, _): &Placed) -> usize {
    block.as_array().map_or(1, |array| array.shape[0])
}

fn width((block, _): &Placed) -> usize {
    block.as_array().map_or(1, |array| array.shape[1])
}

/// Whether it is one zero, or a run of them.
fn is_zeros(placed: &Placed) -> bool {
    let (block, _) = placed;
    height(placed) == 1 && block.as_array().is_some_and(|array| array.cells.is_empty())
}

impl Evaluator<'_> {
    /// Each value with the place of its first entry.
    pub fn placed(&self, parts: &[Value]) -> Vec<Placed> {
        let place =
            |part: &Value| Some(part.descendants().last()?.as_array()?.cells.values().next()?.span);
        parts.iter().map(|part| (part.clone(), place(part).unwrap_or(self.span))).collect()
    }

    /// Joins values along an axis, after `fit` has given each its shape.
    pub fn join(&mut self, parts: &[Placed], axis: usize, fit: &Fit<'_>) -> Outcome<Array> {
        let mut arrays = Vec::new();
        for &(ref part, span) in parts {
            let array = self.array(part).at(span)?;
            self.spend(array.cost())?;
            let mut shape = array.shape.clone();
            fit(&mut shape);
            let mut array = array.reshaped(checked(shape)?);
            // An entry is where it stands in the matrix, and not where its value was made.
            if part.is_scalar() {
                array.cells.values_mut().for_each(|cell| cell.span = span);
            }
            arrays.push((array, span));
        }
        Array::joined(arrays, axis)
    }

    /// As MATLAB joins arrays, or cell arrays: empty ones are left out.
    pub fn concatenated(&mut self, mut parts: Vec<Placed>, axis: usize) -> Outcome<Value> {
        parts.retain(|(part, _)| !part.is_empty());
        if parts.iter().any(|(part, _)| part.as_list().is_some()) {
            let items = parts.into_iter().flat_map(|(part, _)| match part {
                Value::List(list) => list.items.clone(),
                other => vec![other],
            });
            let items = items.collect_vec();
            self.spend(items.len())?;
            return Sequence::List.of(items);
        }
        let ranks = parts.iter().map(|(part, _)| part.as_array().map_or(2, Array::rank));
        let Some(rank) = ranks.max() else { return Ok(self.empty()) };
        Ok(self.join(&parts, axis, &|shape| shape.resize(rank.max(axis + 1), 1))?.into())
    }

    /// Rows of blocks.
    pub fn assembled(&mut self, mut rows: Vec<Row>) -> Outcome<Value> {
        let has_blocks = rows.iter().flat_map(|(blocks, _)| blocks).any(|block| height(block) > 1);
        if self.file.is_typed() && has_blocks {
            self.widen_zeros(&mut rows);
        }
        let mut joined = Vec::new();
        for (blocks, span) in rows {
            joined.push((self.concatenated(blocks, 1)?, span));
        }
        self.concatenated(joined, 0)
    }

    /// On paper, a lone 0 among blocks has the size of its row and column.
    fn widen_zeros(&self, rows: &mut [Row]) {
        let one_by_one = |block: Placed| match block {
            (_, span) if is_zeros(&block) => vec![(self.count(0), span); width(&block)],
            _ => vec![block],
        };
        for (blocks, _) in rows.iter_mut() {
            *blocks = blocks.drain(..).flat_map(one_by_one).collect();
        }
        let widest =
            |col: usize| rows.iter().filter_map(|(blocks, _)| blocks.get(col)).map(width).max();
        let widths = (0..).map_while(widest).collect_vec();
        for (blocks, _) in rows.iter_mut().filter(|(blocks, _)| blocks.len() == widths.len()) {
            let tallest = blocks.iter().map(height).max().unwrap_or(1);
            for (block, &cols) in
                blocks.iter_mut().zip(&widths).filter(|(block, _)| is_zeros(block))
            {
                let (value, _) = block;
                *value = self.zeros([tallest, cols], Dtype::Int).into();
            }
        }
    }

    /// Joins values along a new axis.
    pub fn stacked(&mut self, parts: &[Value], axis: usize) -> Outcome<Array> {
        let fit = |shape: &mut Vec<usize>| shape.insert(axis.min(shape.len()), 1);
        Ok(self.join(&self.placed(parts), axis, &fit)?.with_class(Class::Array))
    }

    /// Nested lists of blocks, of which the innermost stand side by side.
    pub fn blocks(&mut self, value: &Value) -> Outcome<Array> {
        let Some(list) = value.as_list() else { return Ok(self.array(value)?.copy()) };
        let parts: Vec<Array> = list.items.iter().map(|item| self.blocks(item)).try_collect()?;
        let rank = parts.iter().map(Array::rank).fold(list.depth, usize::max);
        let parts = parts.into_iter().map(Value::from).collect_vec();
        self.join(&self.placed(&parts), rank - list.depth, &at_least(rank))
    }

    pub fn stack(&mut self, stack: Stack, items: &[Value], axis: Option<&Value>) -> Outcome<Array> {
        let rank = match items.first() {
            Some(first) => self.array(first)?.rank(),
            None => 0,
        };
        let axes = if stack == Stack::NewAxis { rank + 1 } else { rank };
        let axis = axis.map_or(Ok(0), |given| self.axis(given, axes))?;
        let parts = &self.placed(items);
        match stack {
            Stack::Vertical => self.join(parts, 0, &at_least(2)),
            Stack::Horizontal => self.join(parts, usize::from(rank > 1), &at_least(1)),
            Stack::Columns => self.join(parts, 1, &|shape| shape.resize(shape.len().max(2), 1)),
            Stack::Concatenate => self.join(parts, axis, &|_| ()),
            Stack::NewAxis => self.stacked(items, axis),
            Stack::Depth if rank == 2 => self.stacked(items, 2),
            Stack::Depth => fail!("`dstack` is only evaluated for matrices"),
        }
    }
}
