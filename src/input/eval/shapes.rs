//! The functions that build arrays and rearrange them.

use super::*;

/// Puts axes of 1 before the others, up to `rank`.
fn at_least(rank: usize) -> impl Fn(&mut Vec<usize>) {
    move |shape| _ = shape.splice(..0, vec![1; rank.saturating_sub(shape.len())])
}

type Fit<'a> = dyn Fn(&mut Vec<usize>) + 'a;
/// A value with the place where it is written.
pub type Placed = (Value, Span);

impl Evaluator<'_> {
    /// The numbers that are given one by one or as one list.
    fn listed(&mut self, given: &[Value]) -> Outcome<Vec<Value>> {
        let is_list = given.len() == 1 && !given[0].is_scalar();
        if is_list { self.items(&given[0]) } else { Ok(given.into()) }
    }

    /// The lengths of axes. One length `is_square` in MATLAB and SymPy.
    pub fn shape_from(&mut self, given: &[Value], is_square: bool) -> Outcome<Vec<usize>> {
        let sides: Vec<_> = self.listed(given)?.iter().map(|x| self.natural(x)).try_collect()?;
        checked(if is_square && sides.len() == 1 { sides.repeat(2) } else { sides })
    }

    /// An axis of an array of this rank, from 0.
    pub fn axis(&mut self, given: &Value, rank: usize) -> Outcome<usize> {
        self.integer(given).and_then(|_| Ok(self.places(given, rank, false)?[0]))
    }

    pub fn identity(&mut self, rows: usize, cols: usize) -> Outcome<Array> {
        let shape = vec![check_side(rows)?, check_side(cols)?];
        let ones = (0..rows.min(cols)).map(|k| ([k, k, 0, 0], (Number::one().into(), self.span)));
        let identity = Array { cells: ones.collect(), ..self.zeros(shape, Dtype::Real) };
        self.spend(rows).map(|()| identity)
    }

    /// Each value with the place of its first entry.
    pub fn placed(&self, parts: &[Value]) -> Vec<Placed> {
        let first = |x: &Value| Some(x.all().last()?.as_array()?.cells.values().next()?.1);
        parts.iter().map(|part| (part.clone(), first(part).unwrap_or(self.span))).collect()
    }

    /// Joins values along an axis, after `fit` has given each its shape.
    pub fn join(&mut self, parts: &[Placed], axis: usize, fit: &Fit<'_>) -> Outcome<Array> {
        let mut arrays = Vec::new();
        for (part, span) in parts {
            let array = self.array(part).at(*span)?;
            let mut shape = self.spend(array.cost()).map(|()| array.shape.clone())?;
            fit(&mut shape);
            let mut array = array.reshaped(checked(shape)?);
            array.cells.values_mut().filter(|_| part.is_scalar()).for_each(|cell| cell.1 = *span);
            arrays.push((array, *span));
        }
        Array::joined(arrays, axis)
    }

    /// As MATLAB joins arrays, or cell arrays: empty ones are left out.
    pub fn concatenated(&mut self, mut parts: Vec<Placed>, axis: usize) -> Outcome<Value> {
        parts.retain(|part| !part.0.is_empty());
        if parts.iter().any(|part| part.0.as_list().is_some()) {
            let items = |x: Value| x.as_list().map_or(vec![x.clone()], |list| list.items.clone());
            let items = parts.into_iter().flat_map(|part| items(part.0)).collect_vec();
            return self.spend(items.len()).and(Value::list(items, false));
        }
        let ranks = parts.iter().map(|part| part.0.as_array().map_or(2, Array::rank));
        let Some(rank) = ranks.max() else { return Ok(self.empty()) };
        Ok(self.join(&parts, axis, &|shape| shape.resize(rank.max(axis + 1), 1))?.into())
    }

    /// Rows of blocks. On paper, a lone 0 among blocks has the size of its row and column.
    pub fn assembled(&mut self, mut rows: Vec<(Vec<Placed>, Span)>) -> Outcome<Value> {
        let size = |x: &Placed| x.0.as_array().map_or([1, 1], |x| [x.shape[0], x.shape[1]]);
        let is_zero = |x: &Placed| size(x)[0] == 1 && x.0.as_array().is_some_and(|x| x.cost() == 1);
        if self.is_typed && rows.iter().flat_map(|row| &row.0).any(|block| size(block)[0] > 1) {
            let run = |x: &Placed| vec![(self.count(0), x.1); size(x)[1]];
            let lone = |x: Placed| if is_zero(&x) { run(&x) } else { vec![x] };
            rows.iter_mut().for_each(|row| row.0 = row.0.drain(..).flat_map(lone).collect());
            let width = |k: usize| rows.iter().filter_map(|row| Some(size(row.0.get(k)?)[1])).max();
            let widths = (0..).map_while(width).collect_vec();
            for (blocks, _) in rows.iter_mut().filter(|row| row.0.len() == widths.len()) {
                let height = blocks.iter().map(|block| size(block)[0]).max().unwrap_or(1);
                let zeros = blocks.iter_mut().zip(&widths).filter(|x| is_zero(x.0));
                zeros.for_each(|(x, &cols)| x.0 = self.zeros([height, cols], Dtype::Int).into());
            }
        }
        let rows = rows.into_iter().map(|row| Ok((self.concatenated(row.0, 1)?, row.1)));
        rows.collect::<Outcome<_>>().and_then(|rows| self.concatenated(rows, 0))
    }

    /// Joins values along a new axis.
    pub fn stacked(&mut self, parts: &[Value], axis: usize) -> Outcome<Array> {
        let fit = |shape: &mut Vec<usize>| shape.insert(axis.min(shape.len()), 1);
        Ok(Array { class: Class::Array, ..self.join(&self.placed(parts), axis, &fit)? })
    }

    /// Nested lists of blocks, of which the innermost stand side by side.
    fn blocks(&mut self, value: &Value) -> Outcome<Array> {
        let Some(list) = value.as_list() else { return Ok(self.array(value)?.copy()) };
        let parts: Vec<Array> = list.items.iter().map(|item| self.blocks(item)).try_collect()?;
        let rank = parts.iter().map(Array::rank).fold(list.depth, usize::max);
        let parts = parts.into_iter().map(Value::from).collect_vec();
        self.join(&self.placed(&parts), rank - list.depth, &at_least(rank))
    }

    pub fn construct(&mut self, name: &str, is_numpy: bool, given: &[Value]) -> Outcome<Array> {
        match (name, given) {
            ("eye", _) if let [m, n] = self.shape_from(given, true)?[..] => self.identity(m, n),
            ("zeros" | "ones" | "empty", _) => {
                let shape = self.shape_from(given, !is_numpy)?;
                let entry = match name {
                    "empty" => Form::symbol(self.keyed("", "an entry never set", Origin::Unset)?),
                    _ => Number::integer((name == "ones").into()).into(),
                };
                self.spread(&self.scalar(entry, Dtype::Real), &shape)
            }
            ("Matrix", [Value::List(x)]) if x.depth == 1 => self.stacks("vstack", &x.items, &[]),
            ("Matrix", [Value::Array(x)]) if x.rank() == 1 => Ok(x.reshaped([x.count(), 1])),
            ("Matrix" | "block", [value]) => self.blocks(value),
            ("Matrix", [_, _, entries]) => self.reshape(entries, &given[..2]),
            ("bmat", [value]) => Ok(Array { class: Class::Matrix, ..self.blocks(value)? }),
            ("reshape", [value, sides @ ..]) => self.reshape(value, sides),
            ("blkdiag", _) => self.diagonal(given),
            ("kron", _) => given.iter().try_fold(self.scalar(Number::one(), Dtype::Int), |x, y| {
                self.array(y).and_then(|y| self.kronecker(&x, &y))
            }),
            ("vertcat" | "horzcat" | "cat", [first, rest @ ..]) => {
                let (is_cat, axis) = (name == "cat", usize::from(name == "horzcat"));
                let (axis, all) = if is_cat { (self.axis(first, 4)?, rest) } else { (axis, given) };
                self.concatenated(self.placed(all), axis).and_then(|x| Ok(self.array(&x)?.copy()))
            }
            (_, [list, axis @ ..]) if name.ends_with("stack") || name == "concatenate" => {
                self.items(list).and_then(|items| self.stacks(name, &items, axis))
            }
            (_, [first, rest @ ..]) => self.rearranged(name, first, rest),
            _ => fail!("`{name}` is not evaluated with these arguments"),
        }
    }

    fn diagonal(&mut self, blocks: &[Value]) -> Outcome<Array> {
        blocks.iter().try_fold(self.zeros([0, 0], Dtype::Int), |mut all, block| {
            let block = block.as_array().filter(|x| x.rank() < 3).map(|x| x.padded(2));
            let Some(block) = block else { return fail!("expected matrices") };
            let (top, left, dtype) = (all.shape[0], all.shape[1], all.dtype.max(block.dtype));
            all.cells.extend(block.moved(vec![], |x| [top + x[0], left + x[1], 0, 0]).cells);
            let shape = checked(vec![top + block.shape[0], left + block.shape[1]])?;
            self.spend(block.cost()).map(|()| Array { dtype, shape, ..all })
        })
    }

    /// NumPy's ways of joining arrays.
    fn stacks(&mut self, name: &str, items: &[Value], axis: &[Value]) -> Outcome<Array> {
        let rank = items.first().map_or(Ok(0), |x| self.array(x).map(|x| x.rank()))?;
        let (axes, parts) = (rank + usize::from(name == "stack"), &self.placed(items));
        let axis = axis.first().map_or(Ok(0), |given| self.axis(given, axes))?;
        match name {
            "vstack" => self.join(parts, 0, &at_least(2)),
            "hstack" => self.join(parts, usize::from(rank > 1), &at_least(1)),
            "column_stack" => self.join(parts, 1, &|shape| shape.resize(shape.len().max(2), 1)),
            "concatenate" => self.join(parts, axis, &|_| ()),
            "dstack" if rank != 2 => fail!("`dstack` is only evaluated for matrices"),
            _ => self.stacked(items, if name == "stack" { axis } else { 2 }),
        }
    }

    fn reshape(&mut self, value: &Value, sides: &[Value]) -> Outcome<Array> {
        let mut sides = self.listed(sides)?;
        let open = sides.iter().position(|side| side.is_empty() || side.as_integer() == Some(-1));
        open.into_iter().for_each(|open| sides[open] = self.count(1));
        let mut shape = self.shape_from(&sides, false)?;
        let known: usize = shape.iter().product();
        if self.is_shapeless(value) && open.is_some() && known == 1 {
            return Ok((*self.array(value)?).clone());
        }
        let array = self.vector(value, open.is_none().then_some(known))?;
        open.into_iter().for_each(|open| shape[open] = array.count() / known.max(1));
        let new = array.blank(&shape[..]);
        ensure!(new.count() == array.count(), "{} cannot be made {}", array.size(), new.size());
        self.spend(3 * array.cost())?;
        // Python fills row by row, and MATLAB column by column.
        let turned = || array.reversed().reshaped(shape.iter().rev().copied().collect_vec());
        Ok(if self.is_python { array.reshaped(&shape) } else { turned().reversed() })
    }

    /// The functions of one array and some numbers.
    fn rearranged(&mut self, name: &str, value: &Value, rest: &[Value]) -> Outcome<Array> {
        let is_turn = among("transpose adjoint", name) && rest.is_empty() && self.trial.is_none();
        let needs_no_size = is_turn || among("array asarray ravel flatten squeeze", name);
        let x = if needs_no_size { self.array(value)? } else { self.vector(value, None)? };
        let (shape, rank, last) = (x.shape.clone(), x.rank(), |axis: usize| x.shape[axis] - 1);
        self.spend(2 * x.cost())?;
        Ok(match (name, rest) {
            ("ravel" | "flatten" | "squeeze", []) if self.is_shapeless(value) => x.copy(),
            ("array" | "asarray", []) => Array { class: Class::Array, ..x.copy() },
            ("matrix" | "asmatrix", []) if rank < 3 => Array { class: Class::Matrix, ..x.copy() },
            ("zeros_like", []) => x.blank(shape),
            ("transpose", []) => x.reversed(),
            ("adjoint", []) => x.reversed().map(Form::conjugate),
            ("ravel" | "flatten", []) => x.reshaped([x.count()]),
            ("squeeze", []) if self.is_python || rank > 2 => x.reshaped(x.sides()),
            ("squeeze", []) => x.copy(),
            ("transpose" | "permute", _) => {
                let axes = self.listed(rest)?.into_iter().map(|axis| self.axis(&axis, rank));
                let order: Vec<usize> = axes.collect::<Outcome<_>>()?;
                // To PyTorch, `transpose(0, 1)` is an exchange.
                let is_clear = order.len() == rank && order.iter().all_unique() && order != [0, 1];
                ensure!(is_clear, "this order of axes is not evaluated");
                x.permuted(&order)
            }
            ("diag", []) if rank == 1 || !self.is_python && x.is_line() => {
                x.moved(vec![check_side(x.count())?; 2], |[a, b, ..]| [a + b, a + b, 0, 0])
            }
            ("flipud", []) if rank > 0 => x.moved(shape, |[a, b, c, d]| [last(0) - a, b, c, d]),
            ("fliplr", []) if rank > 1 => x.moved(shape, |[a, b, c, d]| [a, last(1) - b, c, d]),
            ("repmat", _) => {
                self.construct("ones", false, rest).and_then(|y| self.kronecker(&y, &x))?
            }
            _ => return fail!("`{name}` is not evaluated with these arguments"),
        })
    }
}
