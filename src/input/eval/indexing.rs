//! Reading and writing parts of arrays and lists, by each language's rules.

use super::*;

const NO_INDEX: &str = "an index must be a whole number that is known";
pub const NO_ASSIGNMENT: &str = "this way of assigning is not evaluated";

/// The places that are picked on each axis.
type Picks = Vec<Vec<usize>>;

fn is_whole(index: &Value) -> bool {
    matches!(index, Value::Slice([None, None, None]))
}

/// Where an entry of the picked part lies in the whole.
fn picked_at(picks: &Picks, at: Place) -> Place {
    from_fn(|axis| picks.get(axis).map_or(0, |all| all[at[axis]]))
}

impl Evaluator<'_> {
    /// The places, from 0, that an index names on an axis. Unless it `may_grow`, they are on it.
    pub fn places(&mut self, index: &Value, extent: usize, may_grow: bool) -> Outcome<Vec<usize>> {
        let length = extent as i64;
        let counted = |x: i64| if x < 0 { x + length } else { x };
        if let Value::Slice([start, stop, step]) = *index {
            let step = step.unwrap_or(1).clamp(-1 << 32, 1 << 32);
            ensure!(step != 0, "a step cannot be zero");
            let (first, end) = if step > 0 { (0, length) } else { (length - 1, -1) };
            let clamp = |x: i64| counted(x).clamp(first.min(end), first.max(end));
            let (start, stop) = (start.map_or(first, clamp), stop.map_or(end, clamp));
            let all = (0..).map(|k| start + k * step).take_while(|x| stop.cmp(x) == step.cmp(&0));
            return self.spend(16 * extent).map(|()| all.map(|place| place as usize).collect());
        }
        let array = self.array(index)?;
        let is_line = if self.is_python { array.rank() < 2 } else { array.is_line() };
        ensure!(is_line && array.dtype != Dtype::Bool, "this kind of index is not evaluated");
        self.spend(array.count())?;
        let place = |number: usize| {
            let entry = array.get(place_of(&array.shape, number)).as_constant();
            let k = entry.and_then(|x| x.as_integer()).ok_or_else(|| error(NO_INDEX))?;
            let place = if self.is_python { counted(k) } else { k.saturating_sub(1) };
            let limit = if may_grow { 1 << 24 } else { length };
            ensure!((0..limit).contains(&place), "index {k} is out of range");
            Ok(place as usize)
        };
        (0..array.count()).map(place).collect()
    }

    /// What indices pick, and the shape that it has. A MATLAB array may grow to hold what is `new`.
    fn select(&mut self, x: &Array, at: &[Value], new: Option<&Array>) -> Outcome<(Picks, Array)> {
        let (rank, is_matlab, mut indices) = (x.rank(), !self.is_python, at.to_vec());
        let is_line = is_matlab && rank == 2 && (x.is_line() || x.count() == 0);
        match at {
            [_] if is_line => indices.insert(usize::from(x.shape[0] > 1), self.count(1)),
            [index] if x.class >= Class::Sympy && index.is_scalar() => {
                // MATLAB counts down the columns, and SymPy along the rows.
                let number = self.places(index, x.count(), false)?[0];
                let order = |k: usize| if is_matlab { rank - 1 - k } else { k };
                let turn = |all: &[usize]| (0..rank).map(|k| all[order(k)]).collect_vec();
                let place = turn(&place_of(&turn(&x.shape), number));
                return Ok((place.into_iter().map(|k| vec![k]).collect(), x.blank([])));
            }
            _ if x.class >= Class::Sympy => {}
            _ => {
                let dots = at.iter().position(|x| matches!(x, Value::Library(x) if x == "..."));
                let spare = (rank + dots.iter().len()).saturating_sub(at.len());
                let open = dots.map_or(at.len()..at.len(), |dots| dots..dots + 1);
                indices.splice(open, vec![Value::Slice([None; 3]); spare]);
            }
        }
        let (count, singles) = (indices.len(), indices.iter().filter(|x| x.is_scalar()).count());
        let lists = indices.iter().filter(|x| !matches!(x, Value::Slice(_))).count() - singles;
        let is_plain = count == rank && (lists == 0 || lists == 1 && rank < 3);
        let fits = if is_matlab { (rank..=4).contains(&count) } else { is_plain };
        ensure!(fits, "these indices of a {} array are not evaluated", x.size());
        // On an empty array, a colon takes its length from what is assigned.
        let open = count - singles;
        let sides = |new: &Array| if new.rank() == open { new.shape.clone() } else { new.sides() };
        let (mut sides, mut picks, mut shape) = (new.into_iter().flat_map(sides), vec![], vec![]);
        for (axis, index) in indices.iter().enumerate() {
            let side = (!index.is_scalar()).then(|| sides.next().unwrap_or(1));
            let side = side.filter(|_| new.is_some() && x.shape == [0, 0] && is_whole(index));
            let extent = side.or(x.shape.get(axis).copied()).unwrap_or(1);
            picks.push(self.places(index, extent, is_matlab && new.is_some())?);
            // A matrix keeps both its axes, unless one entry is picked.
            let is_kept = !index.is_scalar() || x.class != Class::Array && singles < count;
            shape.extend(is_kept.then_some(picks[axis].len()));
        }
        Ok((picks, x.blank(checked(shape)?)))
    }

    /// Evaluates indices, in which MATLAB's `end` is the length of its axis.
    pub fn indices(&mut self, base: &mut Value, indices: &[Expr]) -> Outcome<Vec<Value>> {
        if !self.is_python && indices.iter().flat_map(Expr::all).any(|x| x.is_name("end")) {
            *base = self.sized(base, None)?;
        }
        let length = base.as_list().map(|list| list.items.len());
        let shape = base.as_array().map_or(Vec::from_iter(length), |array| array.shape.clone());
        let mut values = Vec::new();
        for (axis, index) in indices.iter().enumerate() {
            let axes = if axis + 1 == indices.len() { 4 } else { 1 };
            self.ends.push(shape.iter().skip(axis).take(axes).product());
            values.push(self.evaluate(index));
            self.ends.pop();
        }
        let values = match &values.into_iter().collect::<Outcome<Vec<_>>>()?[..] {
            [Value::List(tuple)] if tuple.is_tuple && self.is_python => tuple.items.clone(),
            values => values.to_vec(),
        };
        // Counting from the end, or up to it, needs the length.
        let needs_length = |index: &Value| match index {
            Value::Slice(all) => all[1].is_none() || all.iter().flatten().any(|x| *x < 0),
            _ => index.as_integer().is_some_and(i64::is_negative),
        };
        if values.iter().any(|index| !is_whole(index) && needs_length(index)) {
            *base = self.sized(base, None)?;
        }
        Ok(values)
    }

    /// The part of `base` that a call or an index names.
    pub fn picked(&mut self, base: Outcome<Value>, expr: &Expr) -> Outcome<Value> {
        let Ok(mut base) = base else {
            // A table that cannot be evaluated still maps random data to symbols.
            let values = self.each(&expr.parts[1..]);
            return base.or_else(|fault| self.modulated(fault, "table", &values));
        };
        let values = self.indices(&mut base, &expr.parts[1..])?;
        self.pick(&base, &values, Some(expr))
    }

    /// `x(…)`, or MATLAB's `x{…}` and Python's `x[…]`, as it is `written`.
    pub fn pick(&mut self, base: &Value, at: &[Value], written: Option<&Expr>) -> Outcome<Value> {
        let has_braces = written.map_or(self.is_python, |expr| expr.kind == Kind::Index);
        if at.iter().any(Value::has_symbols) && !self.is_shapeless(base) {
            // An unknown entry of a constellation, or of a stream of symbols, is a symbol.
            let (table, name) = (self.array(base)?, root(self.written(self.span)));
            let is_table = !table.has_symbols() && table.sides().len() == 1 || self.is_plain(base);
            ensure!(is_table, error(NO_INDEX));
            let origin = self.stage(base).unwrap_or(Origin::Modulated);
            let symbols = self.symbol(&format!("{name} {:?}", table.first()), name, origin)?;
            return self.pick(&symbols, at, written);
        }
        let array = match (base, at) {
            (Value::Array(x), [_, ..]) if self.is_shapeless(base) => {
                return self.members_of(x, at, written.map_or(&[], |expr| &expr.parts[1..]));
            }
            (Value::List(list), [index]) if self.is_python || !list.is_tuple => {
                let places = self.places(index, list.items.len(), false)?;
                let mut items = places.into_iter().map(|k| list.items[k].clone()).collect_vec();
                let is_tuple = if self.is_python { list.is_tuple } else { has_braces };
                let one = items.pop_if(|_| index.is_scalar() && has_braces);
                return one.map_or_else(|| Value::list(items, is_tuple), Ok);
            }
            (Value::Array(x), [k]) if !has_braces && (is_whole(k) || x.sides().len() != 1) => {
                let is_row = k.as_array().is_some_and(|index| index.shape[0] == 1);
                let shape = if is_row { [1, x.count()] } else { [x.count(), 1] };
                self.spend(x.cost()).map(|()| Rc::new(x.reversed().reshaped(shape)))?
            }
            (Value::Array(array), [_, ..]) if has_braces == self.is_python => array.clone(),
            _ => return fail!("this value cannot be indexed in this way"),
        };
        let (picks, Array { shape, .. }) = self.select(&array, at, None)?;
        let mut part = array.blank(picks.iter().map(Vec::len).collect_vec());
        self.spend(part.count())?;
        for at in (0..part.count()).map(|number| place_of(&part.shape, number)) {
            part.cells.extend(array.cells.get(&picked_at(&picks, at)).map(|x| (at, x.clone())));
        }
        let is_copy = at.iter().any(|x| !x.is_scalar() && !matches!(x, Value::Slice(_)));
        self.spend(part.cost())?;
        Ok(Value::from(match shape.is_empty() {
            true => self.scalar(part.first(), part.dtype),
            false if is_copy || array.class == Class::Sympy => part.reshaped(shape),
            false => part.reshaped(shape).viewing(&array),
        }))
    }

    /// Parts of symbols whose shape is not known. A slice of a batch, as `s(:,1)`, is one symbol.
    fn members_of(&mut self, whole: &Array, indices: &[Value], written: &[Expr]) -> Outcome<Value> {
        let is_open = |index: &Value| is_whole(index) || matches!(index, Value::Library(_));
        let (mut axes, mut shape, mut cut) = (Vec::new(), Vec::new(), String::new());
        for (axis, index) in indices.iter().enumerate() {
            let text = written.get(axis).map(|x| x.span.excerpt(self.text)).unwrap_or_default();
            // Each index has a name and a key, which differ if it is not known.
            let label = |x: &Value| match x.as_integer() {
                Some(number) => [number.to_string(), number.to_string()],
                None => [text.clone(), format!("{:?}", x.as_array().map(Array::first))],
            };
            let two = |k: &usize| [k.to_string(), k.to_string()];
            axes.push(match index {
                _ if is_open(index) || index.is_scalar() => vec![label(index)],
                Value::Slice(_) => self.places(index, MAX_LISTED, false)?.iter().map(two).collect(),
                _ => self.items(index)?.iter().map(label).collect(),
            });
            let is_kept = !self.is_python || !is_open(index) && !index.is_scalar();
            shape.extend(is_kept.then_some(axes[axis].len().max(1)));
            let is_data = self.is_shapeless(index) && self.stage(index) >= Some(Origin::Bits);
            cut.push(if is_open(index) || is_data { ':' } else { '1' });
        }
        match indices {
            _ if indices.iter().all(is_open) => return Ok(whole.clone().viewing(whole).into()),
            // Another variable may hold the same symbols turned or reshaped.
            [_, _, ..] => cut += &root(self.written(self.span)).replace('.', ""),
            [Value::Array(index)] if !self.is_python => shape = index.shape.clone(),
            _ => {}
        }
        let mut labels = axes.iter().multi_cartesian_product();
        let parts = self.tabulate(whole.blank(checked(shape)?), |this, _| {
            let Some(labels) = labels.next() else { return fail!("this index is empty") };
            let [name, key] = [0, 1].map(|k| this.suffix(labels.iter().map(|x| &x[k]).join(",")));
            let key = if indices.len() > 1 { key + &cut } else { key };
            this.part(&whole.first(), &key, &name, &cut)
        })?;
        let is_drawn = indices.iter().any(|index| self.stage(index) >= Some(Origin::Bits));
        for id in parts.symbols().filter(|_| is_drawn) {
            (self.sources[id].is_nameless, self.sources[id].origin) = (true, Origin::Modulated);
        }
        let is_entry = indices.iter().all(Value::is_scalar);
        self.spelled_out(if is_entry { parts } else { parts.viewing(whole) }.into())
    }

    /// `whole` with `value` in the entries that `steps` name, from the last.
    pub fn write(&mut self, whole: Value, steps: &[&Expr], value: Value) -> Outcome<Value> {
        let (mut whole, mut at) = (self.sized(&whole, None)?, Vec::new());
        // In NumPy `X[1][0]` is `X[1, 0]`.
        let is_array = whole.as_array().is_some_and(|array| array.class == Class::Array);
        for step in steps.iter().rev() {
            ensure!(at.iter().all(|x: &Value| is_array && x.is_scalar()), error(NO_ASSIGNMENT));
            at.extend(self.indices(&mut whole, &step.parts[1..])?);
        }
        let (mut array, mut new) = ((*self.array(&whole)?).clone(), self.array(&value)?);
        let is_deletion = !self.is_python && new.shape == [0, 0];
        if is_deletion && let Ok(axis) = at.iter().positions(|x| !is_whole(x)).exactly_one() {
            ensure!(at.len() == array.rank(), "only rows or columns can be deleted");
            let gone = self.places(&at[axis], check_side(array.shape[axis])?, false)?;
            let kept = (0..array.shape[axis]).filter(|place| !gone.contains(place));
            let kept = kept.map(|place| self.count(place + 1)).collect_vec();
            at[axis] = self.concatenated(self.placed(&kept), 1)?;
            return self.pick(&whole, &at, None);
        }
        let (picks, Array { shape, .. }) = self.select(&array, &at, Some(&new))?;
        let room = array.blank(picks.iter().map(Vec::len).collect_vec());
        if room.sides().len() == 1 && (self.trial.is_some() || self.may_be_vector(&value)) {
            new = self.vector(&value, Some(room.count()))?;
        } else if array.count() < 2 && room.count() == 1 {
            // What fills one entry is one number, and so the array has a known size.
            new.symbols().for_each(|id| self.sources[id].is_shapeless = false);
        }
        let misfit = || fault!("a {} array does not fit in {} entries", new.size(), room.size());
        let is_spread = new.sides() != room.sides();
        ensure!(!is_spread || new.count() == 1 || is_array, misfit());
        let new = if is_spread { &self.spread(&new, &shape).map_err(|_| misfit())? } else { &new };
        self.spend(array.cells.len() / 4 + new.cost()).and(self.fits(new, array.dtype))?;
        // Where an index is repeated, its last use stands.
        let last: Vec<BTreeMap<_, _>> = picks.iter().map(|x| x.iter().zip(0..).collect()).collect();
        array.cells.retain(|at, _| !last.iter().zip(at).all(|(last, at)| last.contains_key(at)));
        for (at, cell) in new.reshaped(&room.shape).cells {
            let place = picked_at(&picks, at);
            let is_last = (0..last.len()).all(|axis| last[axis][&place[axis]] == at[axis]);
            array.cells.extend(is_last.then_some((place, cell)));
        }
        array.shape.resize(picks.len(), usize::from(array.shape != [0, 0]));
        for (side, places) in array.shape.iter_mut().zip(picks) {
            *side = places.into_iter().fold(*side, |side, place| side.max(place + 1));
        }
        let dtype = if self.is_python { array.dtype } else { array.dtype.max(new.dtype) };
        Ok(Array { shape: checked(array.shape)?, dtype, ..array }.into())
    }

    /// What going through a value gives in Python, and the entries of a MATLAB array.
    pub fn items(&mut self, value: &Value) -> Outcome<Vec<Value>> {
        let flat = |x: &Array| Rc::new(Array { class: Class::Array, ..x.reshaped([x.count()]) });
        let array = match self.sized(value, None)? {
            Value::List(list) => return self.spend(list.items.len()).map(|()| list.items.clone()),
            Value::Text(text) => return Ok(text.chars().map(|c| Value::Text(c.into())).collect()),
            Value::Array(array) if array.class >= Class::Sympy => flat(&array),
            Value::Array(array) if array.rank() > 0 => array,
            _ => return fail!("expected a list or a vector"),
        };
        self.spend(array.cost() + 32 * array.shape[0])?;
        let item = |k: usize| {
            let cells = array.cells.range([k, 0, 0, 0]..[k + 1, 0, 0, 0]);
            let cells = cells.map(|(&[_, a, b, c], cell)| ([a, b, c, 0], cell.clone())).collect();
            let x = Array { cells, ..array.blank(&array.shape[1..]) };
            if x.is_scalar() { self.scalar(x.first(), x.dtype) } else { x.viewing(&array) }
        };
        Ok((0..array.shape[0]).map(item).map(Value::from).collect())
    }
}
