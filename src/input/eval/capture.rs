//! The values that variables held, as candidates: one block of a stream, in symbols that are free.

use super::*;
use Origin::{Argument, Bits, Gaussian};
use petgraph::unionfind::UnionFind;

/// More drawn symbols than this, and not in blocks, are a frame and no codeword.
const MAX_DRAWN: usize = 64;
const STREAM: &str = "The array holds a stream or batch of equal blocks, and one of them was read.";
const VARIES: &str = "this matrix is not the same each time that it is made";

/// The last value that a statement gave a name.
pub struct Record {
    variable: Variable,
    owner: String,
    /// Of its codeword, and whether an earlier one of that statement was not like it.
    pattern: Option<Pattern>,
    varies: bool,
    is_final: bool,
    is_rival: bool,
}

/// The first of three or more equal blocks along an axis, each with symbols of its own.
fn first_block(array: &Array, axis: usize) -> Option<Array> {
    let (mut sets, mut first) = (UnionFind::new(array.cells.len()), BTreeMap::new());
    for (k, (place, (form, _))) in array.cells.iter().enumerate() {
        let ties = form.symbols().map(|id| (true, id)).chain([(false, place[axis])]);
        ties.for_each(|tie| _ = sets.union(k, *first.entry(tie).or_insert(k)));
    }
    let groups = (0..array.cells.len()).map(|k| sets.find(k)).zip(&array.cells).into_group_map();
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
    let is_stream = blocks.len() > 2 && blocks.clone().map(|x| x.pattern(true)).all_equal();
    blocks.take(1).find(|_| is_stream)
}

impl Evaluator<'_> {
    /// Keeps a variable as a candidate, or if it is a function what that makes of symbols.
    pub fn record(&mut self, home: &Home, is_final: bool) {
        let Some(variable) = self.get(home).cloned() else { return };
        match &variable.value {
            Ok(Value::Function(closure)) => self.survey(closure, &home.1),
            _ => self.keep(home, variable, is_final, false),
        }
    }

    pub fn record_unnamed(&mut self, value: Outcome<Value>, site: usize, first: Span) {
        let context = Context { span: Span::new(site, first.end), first, ..self.now.clone() };
        let variable = Variable { value, context, stamp: 0 };
        self.keep(&(self.scope, String::new()), variable, self.scope == SCRIPT, false);
    }

    /// Keeps a value as a candidate. That of one branch `is_rival` to that of another.
    pub fn keep(&mut self, home: &Home, variable: Variable, is_final: bool, is_rival: bool) {
        let (value, mode, span) = (variable.value.as_ref().ok(), self.mode, variable.context.span);
        let is_number = value.is_some_and(Value::is_scalar) && !is_final;
        if mode == Mode::Blind || span.end == 0 || is_number {
            return;
        }
        let word = value.filter(|x| x.has_symbols()).and_then(|value| self.array(value).ok());
        self.steps += 16 + word.as_ref().map_or(0, |word| 16 * word.cost());
        let small = |word: &Array| (word.cells.len() < 1 << 14).then(|| self.one_block(word));
        let pattern = word.map(|word| small(&word).map(|x| x.pattern(true)).unwrap_or_default());
        let records = self.records.entry((span.start, home.1.clone())).or_default();
        let old = records.get(&mode).filter(|old| old.pattern.is_some());
        // A later pass of a simulation may fail only for what the earlier ones left unknown.
        let is_last = is_final && mode == Mode::Own && !self.is_simulation;
        if old.is_none() || pattern.is_some() || is_last {
            let varies = old.is_some_and(|old| old.varies || old.pattern != pattern);
            let is_rival = is_rival || old.is_some_and(|old| old.is_rival);
            let owner = self.scopes[&home.0].owner.clone();
            records.insert(mode, Record { variable, owner, pattern, varies, is_final, is_rival });
        }
    }

    /// One block, if it is a stream or a batch, with no axes of 1 beyond two.
    fn one_block(&self, array: &Array) -> Array {
        let is_drawn = array.symbols().all(|id| self.sources[id].origin > Origin::Argument);
        let axes = (0..array.rank()).filter(|_| is_drawn || self.trial.is_some());
        let block = axes.fold(array.clone(), |all, axis| first_block(&all, axis).unwrap_or(all));
        if block.rank() > 2 { block.reshaped(block.sides()) } else { block }.padded(2)
    }

    pub fn found(&mut self, notation: &'static str) -> Vec<Found> {
        let (records, mut all) = (take(&mut self.records), Vec::new());
        let called = records.values().filter_map(|ways| Some(&ways.get(&Mode::Called)?.owner));
        let called: BTreeSet<&String> = called.filter(|owner| !owner.is_empty()).collect();
        for ((site, name), ways) in &records {
            // A function that fails on symbols, and works where it is called, is only a helper.
            let rank = |x: &Record| (x.variable.value.is_err(), x.pattern.is_none());
            let best = ways.iter().min_by_key(|(mode, x)| (**mode == Mode::Dormant, rank(x)));
            let Some((&mode, record)) = best else { continue };
            let has = |mode: Mode| ways.contains_key(&mode);
            let is_unused = !has(Mode::Own) || called.contains(&record.owner);
            let is_dormant = has(Mode::Dormant) && !has(Mode::Called) && is_unused;
            all.push(Found { notation, is_dormant, ..self.candidate(*site, name, mode, record) });
        }
        all
    }

    fn candidate(&mut self, site: usize, name: &str, mode: Mode, record: &Record) -> Found {
        let Record { variable: Variable { value, context, .. }, owner, .. } = record;
        let is_meant = |at: usize| at == usize::MAX || at == site || context.uses.contains(&at);
        let notes = self.notes.iter().filter(|note| is_meant(note.0)).map(|note| note.1.clone());
        let mut found = Found {
            name: if name == "return" { owner } else { name }.into(),
            owner: owner.clone(),
            span: context.first.to(context.span),
            site,
            uses: (*context.uses).clone(),
            channels: &*context.uses & &self.channels,
            notes: notes.unique().take(4).collect(),
            samples: context.conjugated.iter().filter(|_| context.has_matrix).unique().join(","),
            inexact: self.inexact,
            has_sums: !context.uses.is_disjoint(&self.sums),
            is_written: context.has_matrix,
            is_final: record.is_final && mode == Mode::Own,
            is_rival: record.is_rival,
            is_receiver: is_receiver(owner) || hints("chan heq heff h_e equiv", name),
            ..Found::default()
        };
        self.renew_allowance(found.span);
        let shape = value.clone().and_then(|value| self.shape(&value, &mut found));
        let is_last = found.is_final && owner.is_empty() && !found.is_drawn;
        let varies = record.varies && !(is_last && self.options.symbols.is_empty());
        let advice = format!("if it goes through samples, pass `--symbols {}`", found.samples);
        let shape = match shape {
            Ok(Shape::Codeword(..)) if record.varies && name.is_empty() => Ok(Shape::Other),
            Ok(Shape::Codeword(..)) if varies && found.samples.is_empty() => fail!("{VARIES}"),
            Ok(Shape::Codeword(..)) if varies => fail!("{VARIES}").help(advice),
            Ok(Shape::List(_) | Shape::Constant(_)) if mode != Mode::Own => Ok(Shape::Other),
            shape => shape,
        };
        Found { shape: shape.at(found.span).unwrap_or_else(Shape::Failure), ..found }
    }

    pub fn shape(&mut self, value: &Value, found: &mut Found) -> Outcome<Shape> {
        if !self.are_all(value, |source| source.origin != Origin::Unset) {
            // An array that nothing has been put in is no candidate at all.
            let is_blank = found.span.start == found.site && value.symbols().len() == 1;
            ensure!(is_blank && !found.is_final, "an entry of this array is never set");
            return Ok(Shape::Other);
        }
        // Python's list of rows is one matrix, and any other list holds matrices.
        let is_flat = |x: &Value| x.as_list().is_some_and(|x| x.items.iter().all(Value::is_scalar));
        let is_row = |x: &Value| is_flat(x) || x.as_array().is_some_and(|x| x.rank() < 2);
        let is_python = self.is_python;
        let is_list = |x: &&List| !is_python || !x.items.iter().all(is_row);
        let (mut matrices, mut waiting, mut is_pure) = (Vec::new(), vec![value], true);
        let is_one = value.as_list().filter(is_list).is_none();
        let spare = usize::from(!is_one);
        let is_page = |x: &Array| !x.has_symbols() && x.rank().min(x.sides().len() + spare) > 1;
        while let Some(item) = waiting.pop() {
            match item.as_list().filter(is_list).ok_or_else(|| self.array(item)) {
                Ok(list) => waiting.extend(list.items.iter().rev()),
                Err(Ok(x)) if x.has_symbols() && is_one => return self.codeword(&x, found),
                Err(Ok(x)) if is_page(&x) => matrices.extend(self.pages(&x, found)?),
                _ => is_pure = false,
            }
        }
        let stem = if found.name.is_empty() { "W" } else { &found.name };
        let name = |k: usize| match value {
            _ if is_python => format!("{stem}[{}]", k - 1),
            Value::List(_) => format!("{stem}{{{k}}}"),
            _ => format!("{stem}(:,:,{k})"),
        };
        match is_one && self.array(value).is_ok_and(|array| array.rank() == 2) {
            _ if matrices.iter().all(|x| x.rows() * x.cols() == 0) => Ok(Shape::Other),
            true => Ok(Shape::Constant(matrices.remove(0))),
            _ if is_pure => Ok(Shape::List((1..).map(name).zip(matrices).collect())),
            _ => fail!("this list holds something other than matrices"),
        }
    }

    /// The matrices of a constant array, whose first or last axes count them.
    fn pages(&self, array: &Array, found: &mut Found) -> Outcome<Vec<Matrix<Number>>> {
        let (shape, extra, stated) = (&array.shape, array.rank() - 2, self.options.weight_axis);
        let by_pages = regex!(r"\[ *: *, *: *,|dstack|axis *= *(-1|2)");
        let usual = !self.is_python || extra == 1 && by_pages.is_match(self.written(found.span));
        let is_last = stated.map_or(usual, |axis| axis == Axis::Last);
        let counted = (0..extra).map(|k| if is_last { extra + 1 - k } else { k });
        let first = if is_last { 0 } else { extra };
        let (rows, cols) = (check_side(shape[first])?, check_side(shape[first + 1])?);
        let mut pages = vec![Vec::new(); check_side(counted.clone().map(|k| shape[k]).product())?];
        for (at, (form, _)) in &array.cells {
            let page = counted.clone().fold(0, |page, axis| page * shape[axis] + at[axis]);
            pages[page].extend(form.as_constant().map(|x| (at[first], at[first + 1], x)));
        }
        found.notes.extend(Axis::First.doubt(shape).filter(|_| !usual && stated.is_none()));
        Ok(pages.into_iter().map(|entries| Matrix::from_entries(rows, cols, entries)).collect())
    }

    /// Refuses symbols that are not known to be free of one another.
    fn check_free(&self, used: &BTreeSet<usize>) -> Outcome<()> {
        let parent = |id: usize| self.sources[id].parent.as_ref();
        let parents = |id: usize| successors(parent(id), |above| parent(above.0));
        let above: BTreeSet<usize> = used.iter().flat_map(|&id| parents(id)).map(|x| x.0).collect();
        let (mut cuts, mut bases, mut draws) = (BTreeMap::new(), used | &above, BTreeSet::new());
        for &id in used {
            let Source { name, span, rests_on, origin, .. } = &self.sources[id];
            let is_recut = parents(id).any(|(id, cut)| *cuts.entry(id).or_insert(cut) != cut);
            let is_new = draws.insert(Rc::as_ptr(rests_on));
            let is_tied = is_new && !rests_on.iter().all(|x| bases.insert(*x));
            let cause = match origin {
                _ if above.contains(&id) => "is used both as one symbol and as an array",
                _ if is_recut => "is a part of an array that is cut in two ways",
                _ if is_tied => "is made from another symbol's data, by an unknown step",
                Origin::Counter => "counts a loop that is not run",
                _ => continue,
            };
            return fail!("`{name}` {cause}").at(*span);
        }
        within(used.len(), MAX_WEIGHTS, "symbols")
    }

    fn codeword(&mut self, array: &Array, found: &mut Found) -> Outcome<Shape> {
        let block = self.one_block(array);
        let used: BTreeSet<usize> = block.symbols().collect();
        let mut all = used.iter().map(|&id| self.sources[id].clone()).collect_vec();
        // A plain array of draws, or of copies of them, is the data that goes into a code.
        let mut copies = block.forms().map(|x| x.symbols().all_equal().then(|| x.renamed(|_| 0)));
        let are_copies = matches!(copies.all_equal_value(), Ok(Some(_)));
        let is_data = (block.symbols().all_unique() || are_copies) && !found.is_written;
        let drawn = all.iter().filter(|source| source.origin > Origin::Argument);
        let lines = drawn.map(|x| x.span.start).unique().map(|at| line_at(self.text, at));
        found.is_drawn = lines.clone().next().is_some();
        let is_open = |x: &Source| x.is_shapeless && x.origin >= Argument && x.parent.is_none();
        match &all[..] {
            [x] if array.is_scalar() && x.vector() > Some("") && root(&x.name).len() > 1 => {
                return fail!("unknown function `{}`", root(&x.name));
            }
            _ if block.count() == 1 || block.rank() > 2 => return Ok(Shape::Other),
            _ if found.is_drawn && (used.len() > MAX_DRAWN || is_data) => return Ok(Shape::Other),
            [x] if is_open(x) => return fail!("the size of `{}` is not known", x.name),
            _ => self.check_free(&used).and(check_side(block.shape[0].max(block.shape[1])))?,
        };
        let lines = lines.sorted().dedup().join(", ");
        let note = format!("The draws or modulators on line {lines} were taken for free symbols.");
        found.notes.extend(found.is_drawn.then_some(note));
        found.notes.extend((block.count() < array.count()).then(|| STREAM.into()));
        let noise = all.iter().filter(|source| source.origin == Gaussian).count();
        let has_data = self.sources.iter().any(|x| (Bits..Gaussian).contains(&x.origin));
        let is_heard = |x: &Source| is_channel(root(&x.name).trim_start_matches("self."));
        found.is_receiver |= noise > 0 && (noise < all.len() || has_data);
        found.is_receiver |= all.iter().all(is_heard);
        found.has_sums |= found.is_drawn;
        let text = if found.span.start == found.site { self.written(found.span) } else { "" };
        found.is_written |= block.is_line() && text.contains('[') && !text.contains("sym");
        // Real draws are real symbols, unless the matrix conjugates them and so means complex ones.
        let is_plain = |x: &[Term]| x.len() == 2 && x[0].1.times(&Number::j()) == x[1].1;
        let is_analytic = block.forms().all(|form| form.terms().chunks(2).all(is_plain));
        // `x1I` beside `x1Q`, or `x1R` beside `x1I`, are real.
        let parts = all.iter().filter_map(|source| split_part(&source.name)).collect_vec();
        let has_parts = among("IQ IR", &parts.iter().map(|x| x.1).sorted().dedup().join(""));
        let mut seen = HashMap::new();
        for Source { name, origin, is_real, .. } in &mut all {
            let is_twice = has_parts && parts.iter().any(|part| part.0 == *name);
            ensure!(!is_twice, "`{name}` stands beside its own parts");
            *is_real &= *origin < Origin::Argument || is_analytic && !self.options.complex;
            *is_real |= has_parts && split_part(name).is_some();
            let twins = seen.entry(name.clone()).and_modify(|count| *count += 1).or_insert(0);
            *name += &"_".repeat(*twins);
        }
        Ok(Shape::Codeword(block.map(|form| form.renamed(|id| used.range(..id).count())), all))
    }
}
