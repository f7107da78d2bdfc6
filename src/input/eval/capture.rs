//! The values that variables held, as candidates: one block of a stream, in symbols that are free.

use super::*;
use petgraph::unionfind::UnionFind;

/// More drawn symbols than this, and not in blocks, are a frame and no codeword.
const MAX_DRAWN: usize = 64;

/// The last value that a statement gave a name.
pub struct Record {
    variable: Variable,
    owner: String,
    /// Of its codeword, and whether an earlier one of that statement was not like it.
    pattern: Option<form::Pattern>,
    varies: bool,
    is_final: bool,
    is_rival: bool,
}

fn pattern_of(array: &Array) -> form::Pattern {
    pattern(array.cells.iter().map(|(at, x)| (number_of(&array.shape, *at), &x.form)), true)
}

/// The first of three or more equal blocks along an axis, each with symbols of its own.
fn first_block(array: &Array, axis: usize) -> Option<Array> {
    let (mut sets, mut by_index, mut by_symbol) =
        (UnionFind::new(array.cells.len()), BTreeMap::new(), BTreeMap::new());
    for (k, (place, cell)) in array.cells.iter().enumerate() {
        sets.union(k, *by_index.entry(place[axis]).or_insert(k));
        cell.form.symbols().for_each(|id| _ = sets.union(k, *by_symbol.entry(id).or_insert(k)));
    }
    let groups =
        array.cells.iter().enumerate().map(|(k, cell)| (sets.find(k), cell)).into_group_map();
    let blocks = groups.into_values().sorted_by_key(|cells| cells[0].0).map(|cells| {
        let indices = cells.iter().map(|cell| cell.0[axis]).sorted().dedup().collect_vec();
        let mut block = array.blank(array.shape.clone());
        block.shape[axis] = indices.len();
        for (&(mut place), cell) in cells {
            place[axis] = indices.partition_point(|&index| index < place[axis]);
            block.cells.insert(place, cell.clone());
        }
        block
    });
    let mut blocks = blocks.collect_vec();
    (blocks.len() > 2 && blocks.iter().map(pattern_of).all_equal()).then(|| blocks.remove(0))
}

impl Evaluator<'_> {
    pub fn record(&mut self, home: &Home, is_final: bool) {
        self.get(home).cloned().into_iter().for_each(|x| self.keep(home, x, is_final, false));
    }

    pub fn record_unnamed(&mut self, value: Outcome<Value>, site: usize, first: Span) {
        let context = Context { span: Span::new(site, first.end), ..self.now.clone() };
        let variable = Variable { value, context, first, stamp: 0 };
        self.keep(&(self.scope, String::new()), variable, self.scope == SCRIPT, false);
    }

    /// Keeps a value as a candidate. That of one branch `is_rival` to that of another.
    pub fn keep(&mut self, home: &Home, variable: Variable, is_final: bool, is_rival: bool) {
        let is_number = variable.value.as_ref().is_ok_and(Value::is_scalar) && !is_final;
        if self.mode == Mode::Blind || variable.context.span.end == 0 || is_number {
            return;
        }
        let word = variable.value.as_ref().ok().filter(|value| value.has_symbols());
        let word = word.and_then(|value| self.array(value).ok());
        self.steps += 16 + word.as_ref().map_or(0, |word| 16 * word.cost());
        let is_small = |word: &Array| word.cells.len() < 1 << 14;
        let block = word.map(|word| is_small(&word).then(|| self.one_block(&word)));
        let pattern = block.map(|block| block.iter().flat_map(pattern_of).collect());
        let key = (variable.context.span.start, home.1.clone(), self.mode);
        let old = self.records.get(&key).filter(|old| old.pattern.is_some());
        // A later pass of a simulation may fail only for what the earlier ones left unknown.
        let is_last = is_final && self.mode == Mode::Own && !self.is_simulation;
        if old.is_none() || pattern.is_some() || is_last {
            let varies = old.is_some_and(|old| old.varies || old.pattern != pattern);
            let is_rival = is_rival || old.is_some_and(|old| old.is_rival);
            let owner = self.scopes[&home.0].owner.clone();
            self.records
                .insert(key, Record { variable, owner, pattern, varies, is_final, is_rival });
        }
    }

    /// One block, if it is a stream or a batch, with no axes of 1 beyond two.
    fn one_block(&self, array: &Array) -> Array {
        let is_stream = self.trial.is_some()
            || array.symbols().all(|id| self.sources[id].origin > Origin::Argument);
        let axes = (0..array.shape.len()).filter(|_| is_stream);
        let block =
            axes.fold(array.clone(), |block, axis| first_block(&block, axis).unwrap_or(block));
        let block = if block.shape.len() > 2 { block.reshaped(block.sides()) } else { block };
        block.padded(2)
    }

    pub fn found(&mut self) -> Vec<Found> {
        let (records, mut all) = (take(&mut self.records), Vec::new());
        let called = records.iter().filter(|x| x.0.2 == Mode::Called).map(|x| &x.1.owner);
        let called: BTreeSet<&String> = called.filter(|owner| !owner.is_empty()).collect();
        for group in
            records.iter().collect_vec().chunk_by(|x, y| (x.0.0, &x.0.1) == (y.0.0, &y.0.1))
        {
            // A function that fails on symbols, and works where it is called, is only a helper.
            let rank = |(key, record): &&(&(usize, String, Mode), &Record)| {
                (
                    key.2 == Mode::Dormant,
                    record.variable.value.is_err(),
                    record.pattern.is_none(),
                    key.2,
                )
            };
            let Some((key, record)) = group.iter().min_by_key(rank) else { continue };
            let has = |mode: Mode| group.iter().any(|x| x.0.2 == mode);
            let is_unused = !has(Mode::Own) || called.contains(&record.owner);
            let is_dormant = has(Mode::Dormant) && !has(Mode::Called) && is_unused;
            all.extend(self.candidate(key, record).map(|one| Found { is_dormant, ..one }));
        }
        all
    }

    fn candidate(
        &mut self,
        (site, name, mode): &(usize, String, Mode),
        record: &Record,
    ) -> Option<Found> {
        let Variable { value, context, first, .. } = &record.variable;
        let notes = self
            .notes
            .iter()
            .filter(|x| x.0 == usize::MAX || x.0 == *site || context.uses.contains(&x.0));
        let mut found = Found {
            notation: if self.is_python { "Python" } else { "MATLAB" },
            name: if name == "return" { &record.owner } else { name }.clone(),
            owner: record.owner.clone(),
            site: *site,
            uses: (*context.uses).clone(),
            channels: &*context.uses & &self.channels,
            notes: notes.map(|note| note.1.clone()).unique().take(4).collect(),
            samples: context.conjugated.iter().filter(|_| context.has_matrix).unique().join(","),
            inexact: self.inexact,
            has_sums: !context.uses.is_disjoint(&self.sums),
            is_written: context.has_matrix,
            is_final: record.is_final && *mode == Mode::Own,
            is_rival: record.is_rival,
            is_receiver: hints(RECEIVERS, &record.owner) || hints("chan heq heff h_e equiv", name),
            ..Found::new(fail(""), first.to(context.span))
        };
        self.renew_allowance();
        let shape = value.clone().and_then(|value| self.shape(&value, &mut found)).transpose()?;
        let is_last = found.is_final && record.owner.is_empty() && !found.is_drawn;
        let is_last = is_last && self.options.symbols.is_empty();
        let shape = match shape {
            Ok(Shape::Codeword(..)) if record.varies && name.is_empty() => return None,
            Ok(Shape::Codeword(..)) if record.varies && !is_last => {
                let advice =
                    format!("if it goes through samples, pass `--symbols {}`", found.samples);
                let fault = error("this matrix is not the same each time that it is made");
                Err(if found.samples.is_empty() { fault } else { fault.help(advice) })
            }
            Ok(Shape::List(_) | Shape::Constant(_)) if *mode != Mode::Own => return None,
            shape => shape,
        };
        Some(Found { value: shape.map_err(|fault| fault.at(found.span)), ..found })
    }

    fn shape(&mut self, value: &Value, found: &mut Found) -> Outcome<Option<Shape>> {
        let is_row = |x: &Value| {
            x.as_array()
                .map_or(x.as_list().is_some_and(|x| x.items.iter().all(Value::is_scalar)), |x| {
                    x.shape.len() < 2
                })
        };
        let is_python = self.is_python;
        let origins = value.symbols().into_iter().map(|id| self.sources[id].origin).collect_vec();
        if origins.contains(&Origin::Unset) {
            // An array that nothing has been put in is no candidate at all.
            let is_filled = found.span.start != found.site || origins.len() > 1 || found.is_final;
            return ensure(!is_filled, "an entry of this array is never set").map(|()| None);
        }
        // Python's list of rows is one matrix, and any other list holds matrices.
        let is_list = |x: &&List| !is_python || !x.items.iter().all(is_row);
        let (mut matrices, mut waiting, mut is_pure) = (Vec::new(), vec![value], true);
        let is_one = value.as_list().filter(is_list).is_none();
        while let Some(item) = waiting.pop() {
            match (item.as_list().filter(is_list), item.has_symbols()) {
                (Some(list), _) => waiting.extend(list.items.iter().rev()),
                _ if let Ok(array) = self.array(item)
                    && is_one
                    && item.has_symbols() =>
                {
                    return self.codeword(&array, found);
                }
                (_, false)
                    if let Ok(array) = self.array(item)
                        && array.sides().len() > usize::from(is_one)
                        && array.shape.len() > 1 =>
                {
                    matrices.extend(self.pages(&array, found)?);
                }
                _ => is_pure = false,
            }
        }
        if matrices.iter().all(|matrix| matrix.rows() * matrix.cols() == 0) {
            return Ok(None);
        } else if is_one && self.array(value)?.shape.len() == 2 {
            return Ok(matrices.pop().map(Shape::Constant));
        }
        ensure(is_pure, "this list holds something other than matrices")?;
        let stem = if found.name.is_empty() { "W" } else { &found.name };
        let name = |k: usize| match value {
            _ if is_python => format!("{stem}[{}]", k - 1),
            Value::List(_) => format!("{stem}{{{k}}}"),
            _ => format!("{stem}(:,:,{k})"),
        };
        Ok(Some(Shape::List((1..).map(name).zip(matrices).collect())))
    }

    /// The matrices of a constant array, whose first or last axes count them.
    fn pages(&self, array: &Array, found: &mut Found) -> Outcome<Vec<Matrix<Number>>> {
        let (shape, extra) = (&array.shape, array.shape.len() - 2);
        let how = self
            .written(found.span)
            .lines()
            .take(256)
            .map(|x| x.chars().take(256).filter(|&c| c != ' ').join(""))
            .join("");
        let usual = !self.is_python || extra == 1 && hints("[:,:, dstack axis=-1 axis=2", &how);
        let is_last = self.options.weight_axis.map_or(usual, |axis| axis == Axis::Last);
        let (first, counted) = if is_last {
            (0, (2..2 + extra).rev().collect_vec())
        } else {
            (extra, (0..extra).collect())
        };
        let (rows, cols) = (check_side(shape[first])?, check_side(shape[first + 1])?);
        let mut pages =
            vec![Vec::new(); check_side(counted.iter().map(|&axis| shape[axis]).product())?];
        for (at, cell) in &array.cells {
            let page = counted.iter().fold(0, |page, &axis| page * shape[axis] + at[axis]);
            pages[page].extend(cell.form.as_constant().map(|x| (at[first], at[first + 1], x)));
        }
        let is_odd = extra == 1 && !usual && rows != cols && shape[0] == rows;
        let note = "If the array's last axis counts the weights, pass --weight-axis last.";
        found.notes.extend((is_odd && self.options.weight_axis.is_none()).then(|| note.into()));
        Ok(pages.into_iter().map(|entries| Matrix::from_entries(rows, cols, entries)).collect())
    }

    /// A symbol, and then each that it is a part of.
    fn lineage(&self, id: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(id), |&id| Some(self.sources[id].parent.as_ref()?.0))
    }

    /// Refuses symbols that are not known to be free of one another.
    fn check_free(&self, used: &BTreeSet<usize>) -> Outcome<()> {
        let above: BTreeSet<usize> = used.iter().flat_map(|&id| self.lineage(id).skip(1)).collect();
        let (mut cuts, mut bases, mut draws) = (BTreeMap::new(), used | &above, BTreeSet::new());
        for &id in used {
            let Source { name, span, rests_on, origin, .. } = &self.sources[id];
            let mut parents = self.lineage(id).filter_map(|id| self.sources[id].parent.as_ref());
            let is_recut = parents.any(|(parent, cut)| *cuts.entry(parent).or_insert(cut) != cut);
            let is_tied =
                draws.insert(Rc::as_ptr(rests_on)) && !rests_on.iter().all(|x| bases.insert(*x));
            let cause = match origin {
                _ if above.contains(&id) || is_recut => {
                    "is used both as one symbol and as an array, or cut in two ways"
                }
                _ if is_tied => {
                    "is made from another symbol's data, by a step that is not evaluated"
                }
                Origin::Counter => "counts a loop that is not run",
                _ => continue,
            };
            return Err(error(format!("`{name}` {cause}")).at(*span));
        }
        within(used.len(), MAX_WEIGHTS, "symbols")
    }

    fn codeword(&mut self, array: &Array, found: &mut Found) -> Outcome<Option<Shape>> {
        let (block, mut symbols) = (self.one_block(array), Symbols::default());
        let used: BTreeSet<usize> = block.symbols().collect();
        let sources = used.iter().map(|&id| &self.sources[id]).collect_vec();
        let root = |x: &Source| x.name.split(['(', '[']).take(1).join("");
        let is_member = |x: &Source| x.origin == Origin::Undefined && x.name.ends_with([')', ']']);
        let copy =
            |x: &Cell| x.form.symbols().next().map(|id| x.form.renamed(|k| usize::from(k != id)));
        // A plain array of draws, or of copies of them, is the data that goes into a code.
        let is_data = block.symbols().all_unique()
            || block.cells.values().map(copy).all_equal()
                && block.cells.values().all(|x| x.form.symbols().all_equal());
        found.is_drawn = sources.iter().any(|source| source.origin > Origin::Argument);
        match sources[..] {
            [x] if array.is_scalar() && is_member(x) && root(x).len() > 1 => {
                return fail(format!("unknown function `{}`", root(x)));
            }
            _ if block.count() == 1 || block.shape.len() > 2 => return Ok(None),
            _ if found.is_drawn && (used.len() > MAX_DRAWN || is_data && !found.is_written) => {
                return Ok(None);
            }
            [x] if x.is_shapeless && x.origin >= Origin::Argument && x.parent.is_none() => {
                return fail(format!("the size of `{}` is not known", x.name));
            }
            _ => self.check_free(&used)?,
        }
        // `x1I` beside `x1Q`, or `x1R` beside `x1I`, are real.
        let marks = sources.iter().filter_map(|x| split_part(&x.name)).collect_vec();
        let has_parts = among("IQ IR", &marks.iter().map(|mark| mark.1).sorted().dedup().join(""));
        // Real draws are real symbols, unless the matrix conjugates them and so means complex ones.
        let is_whole = |x: &[(usize, Number)]| x.len() == 2 && x[0].1.times(&Number::j()) == x[1].1;
        let is_analytic = block.cells.values().all(|x| x.form.terms().chunks(2).all(is_whole));
        let may_be_real =
            |x: &Source| x.origin < Origin::Argument || is_analytic && !self.options.complex;
        for (k, source) in sources.iter().enumerate() {
            let (name, span, is_part) =
                (source.name.clone(), source.span, split_part(&source.name).is_some());
            let is_twice = marks.iter().any(|mark| has_parts && mark.0 == name);
            ensure(
                !is_twice,
                format!("`{name}` stands beside its parts, which cannot be indexed here"),
            )?;
            let is_known =
                source.origin != Origin::Undefined || self.options.symbols.contains(&root(source));
            symbols.declared.extend([name.clone(), root(source)].into_iter().filter(|_| is_known));
            symbols.real.extend(
                (source.is_real && may_be_real(source) || has_parts && is_part).then_some(k),
            );
            let twins = sources[..k].iter().filter(|other| other.name == name).count();
            let (name, vector) =
                (name + &"_".repeat(twins), is_member(source).then(|| root(source)));
            symbols.all.push(Symbol { name, span, vector, has_named_parts: false });
        }
        let mut grid = Grid::zeros(block.shape[0], block.shape[1])?;
        for (at, cell) in &block.cells {
            let form = cell.form.renamed(|id| used.range(..id).count());
            grid.cells.insert((at[0], at[1]), Cell { form, span: cell.span });
        }
        let is_gaussian = |x: &&Source| x.origin == Origin::Gaussian;
        let has_data =
            self.sources.iter().any(|x| (Origin::Bits..Origin::Gaussian).contains(&x.origin));
        let is_fading =
            sources.iter().any(is_gaussian) && (has_data || !sources.iter().all(is_gaussian));
        found.is_receiver |=
            is_fading || sources.iter().all(|x| is_channel(root(x).trim_start_matches("self.")));
        found.has_sums |= found.is_drawn;
        let text = self.written(found.span);
        found.is_written |= grid.is_line()
            && text.contains('[')
            && !text.contains("sym")
            && found.span.start == found.site;
        let drawn = sources.iter().filter(|x| x.origin > Origin::Argument);
        let lines = drawn.map(|x| line_at(self.text, x.span.start)).sorted().dedup().join(", ");
        let note =
            format!("What is drawn or modulated on line {lines} was taken for free symbols.");
        found.notes.extend(found.is_drawn.then_some(note));
        let note = "The array holds a stream or batch of equal blocks, and one of them was read.";
        found.notes.extend((block.count() < array.count()).then(|| note.into()));
        Ok(Some(Shape::Codeword(grid, Rc::new(symbols))))
    }
}
