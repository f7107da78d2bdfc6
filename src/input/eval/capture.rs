//! The records as candidates: a codeword, a constant matrix, a list of them, or a failure.

use super::machine::Evaluator;
use super::state::{Mode, Note, Record};
use super::value::{List, Value};
use crate::algebra::Matrix;
use crate::input::candidate::{Candidate, Shape};
use crate::input::cues::functions::is_receiver;
use crate::input::cues::variables::is_equivalent_channel;
use crate::input::diagnostic::{Amend, Outcome, ensure, error, fail};
use crate::input::guess::{Guess, GuessKind};
use crate::input::limits::check_side;
use crate::input::linear::{Array, Form, Origin, SymbolId};
use crate::input::number::Number;
use crate::input::options::Axis;
use crate::input::pattern::regex;
use crate::input::syntax::RESULT;
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

const MAX_NOTES: usize = 4;

/// The record that stands for a statement that was run for several reasons.
/// A function that fails on symbols, and works where it is called, is only a helper.
fn best(records: &BTreeMap<Mode, Record>) -> Option<(Mode, &Record)> {
    let rank = |&(mode, record): &(Mode, &Record)| {
        (mode == Mode::Dormant, record.value.is_err(), record.pattern.is_none())
    };
    records.iter().map(|(&mode, record)| (mode, record)).min_by_key(rank)
}

impl Evaluator<'_> {
    pub fn candidates(&mut self) -> Vec<Candidate> {
        let all = take(&mut self.findings.records);
        let in_calls = all.values().filter_map(|records| records.get(&Mode::Called));
        let called: BTreeSet<&str> =
            in_calls.map(|record| &*record.owner).filter(|owner| !owner.is_empty()).collect();
        let mut candidates = Vec::new();
        for ((site, name), records) in &all {
            let Some((mode, record)) = best(records) else { continue };
            let was_run = |mode: Mode| records.contains_key(&mode);
            // What a function does on symbols does not count, if the file calls it with others.
            let is_unused = !was_run(Mode::Own) || called.contains(&*record.owner);
            let mut candidate = self.described(*site, name, record);
            candidate.is_final = record.is_final && mode == Mode::Own;
            candidate.is_dormant = was_run(Mode::Dormant) && !was_run(Mode::Called) && is_unused;
            self.budget.renew(candidate.span);
            let shape = self.shape_of_record(record, mode, &mut candidate);
            candidate.shape = shape.at(candidate.span).unwrap_or_else(Shape::Failure);
            if let (Mode::Own, Some(called)) = (mode, records.get(&Mode::Called)) {
                self.heed_real_call(&mut candidate, called);
            }
            if !matches!(candidate.shape, Shape::Other) {
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// An encoder that conjugates nothing, and that the file gives PAM or BPSK, has real symbols.
    fn heed_real_call(&self, candidate: &mut Candidate, called: &Record) {
        let (Shape::Codeword(word), Ok(given)) = (&mut candidate.shape, &called.value) else {
            return;
        };
        let given = given.symbols();
        let is_real_signal = |&id: &SymbolId| {
            matches!(self.symbols[id].origin, Origin::Levels | Origin::Modulated)
                && self.has_real_values(id)
        };
        let are_real = given.len() == word.symbols.len() && given.iter().all(is_real_signal);
        if are_real && !self.file.options.complex && word.array.forms().all(Form::is_analytic) {
            word.symbols.iter_mut().for_each(|symbol| symbol.is_real = true);
            let message =
                "The file calls this with real values, so its symbols were taken as real.";
            let guess = Guess::new(GuessKind::Draws, candidate.site, message, "--complex");
            candidate.guesses.push(guess);
        }
    }

    /// A candidate without its shape.
    fn described(&self, site: usize, name: &str, record: &Record) -> Candidate {
        let Record { context, owner, .. } = record;
        let lineage = &context.lineage;
        let notes = self.findings.notes.iter().filter_map(|note| match note {
            Note::On(at, text) => (*at == site || lineage.uses.contains(*at)).then_some(text),
            Note::General(text) => Some(text),
        });
        let conjugated = if context.has_matrix { &context.conjugated[..] } else { &[] };
        Candidate {
            notation: self.file.notation.name(),
            name: if name == RESULT { owner } else { name }.into(),
            owner: owner.clone(),
            span: context.first.unwrap_or_default().to(context.span()),
            site,
            uses: lineage.uses.clone(),
            channels: lineage.channels.clone(),
            notes: notes.unique().take(MAX_NOTES).cloned().collect(),
            conjugated: conjugated.iter().unique().cloned().collect(),
            settings: self.findings.settings.clone(),
            sending: self.findings.sent.get(&(site, name.into())).copied(),
            is_demo: self.findings.demos.iter().any(|demo| demo.covers(context.span())),
            inexact: self.findings.inexact,
            has_sums: lineage.has_sums,
            is_written: context.has_matrix,
            is_rival: record.is_rival,
            is_receiver: is_receiver(owner) || is_equivalent_channel(name),
            ..Candidate::default()
        }
    }

    fn shape_of_record(
        &mut self,
        record: &Record,
        mode: Mode,
        candidate: &mut Candidate,
    ) -> Outcome<Shape> {
        match self.shape(&record.value.clone()?, candidate)? {
            Shape::Codeword(_) if record.varies && candidate.name.is_empty() => Ok(Shape::Other),
            Shape::Codeword(_) if record.varies && !self.is_result_of_script(candidate) => {
                let fault = error("this matrix is not the same each time that it is made");
                match candidate.conjugated.join(",") {
                    names if names.is_empty() => Err(fault),
                    names => {
                        Err(fault
                            .help(format!("if it goes through samples, pass `--symbols {names}`")))
                    }
                }
            }
            Shape::List(_) | Shape::Constant(_) if mode != Mode::Own => Ok(Shape::Other),
            shape => Ok(shape),
        }
    }

    /// A script may build its last codeword by steps that differ, as a recursion does.
    fn is_result_of_script(&self, candidate: &Candidate) -> bool {
        candidate.is_final
            && !candidate.is_local()
            && !candidate.is_drawn
            && self.file.options.symbols.is_empty()
    }

    /// What a value could be. What is learnt on the way goes into the candidate.
    pub fn shape(&mut self, value: &Value, candidate: &mut Candidate) -> Outcome<Shape> {
        if !self.symbols.are_all(value, |symbol| symbol.origin != Origin::Unset) {
            // An array that nothing has been put in is no candidate at all.
            let is_blank = candidate.is_one_statement() && value.symbols().len() == 1;
            ensure!(is_blank && !candidate.is_final, "an entry of this array is never set");
            return Ok(Shape::Other);
        }
        if let Some(list) = self.as_list_of_matrices(value) {
            return self.shape_of_list(list, candidate);
        }
        let Ok(array) = self.array(value) else { return Ok(Shape::Other) };
        if array.has_symbols() {
            return self.codeword(&array, candidate);
        }
        if array.is_line() {
            return Ok(Shape::Other);
        }
        let mut pages = self.pages(&array, candidate)?;
        Ok(match array.rank() {
            _ if array.count() == 0 => Shape::Other,
            2 => Shape::Constant(pages.remove(0)),
            _ => self.named_list(pages, candidate, |k| format!("(:,:,{k})")),
        })
    }

    /// Python's list of rows is one matrix, and any other list holds matrices.
    fn as_list_of_matrices<'v>(&self, value: &'v Value) -> Option<&'v List> {
        let is_row = |item: &Value| match item {
            Value::List(row) => row.items.iter().all(Value::is_scalar),
            Value::Array(array) => array.rank() < 2,
            _ => false,
        };
        value.as_list().filter(|list| !self.is_python() || !list.items.iter().all(is_row))
    }

    fn shape_of_list(&mut self, list: &List, candidate: &mut Candidate) -> Outcome<Shape> {
        // In a list even a row is a matrix, but a number is not.
        let is_matrix =
            |array: &Array| !array.has_symbols() && array.rank() > 1 && !array.sides().is_empty();
        let mut matrices = Vec::new();
        let mut has_others = false;
        let mut waiting = list.items.iter().rev().collect_vec();
        while let Some(item) = waiting.pop() {
            if let Some(inner) = self.as_list_of_matrices(item) {
                waiting.extend(inner.items.iter().rev());
                continue;
            }
            match self.array(item) {
                Ok(array) if is_matrix(&array) => matrices.extend(self.pages(&array, candidate)?),
                _ => has_others = true,
            }
        }
        if matrices.iter().all(|matrix| matrix.rows() * matrix.cols() == 0) {
            return Ok(Shape::Other);
        }
        if has_others {
            return fail!("this list holds something other than matrices");
        }
        Ok(self.named_list(matrices, candidate, |k| format!("{{{k}}}")))
    }

    /// Names each matrix as the language would pick it. `in_matlab` gives the index of number k.
    fn named_list(
        &self,
        matrices: Vec<Matrix<Number>>,
        candidate: &Candidate,
        in_matlab: fn(usize) -> String,
    ) -> Shape {
        let stem = if candidate.name.is_empty() { "W" } else { &candidate.name };
        let index = |k: usize| if self.is_python() { format!("[{k}]") } else { in_matlab(k + 1) };
        Shape::List((0..).map(|k| format!("{stem}{}", index(k))).zip(matrices).collect())
    }

    /// MATLAB counts matrices by the last axis. NumPy does by the first, unless they were stacked as pages.
    fn usual_axis(&self, array: &Array, candidate: &Candidate) -> Axis {
        let as_pages = regex!(r"\[ *: *, *: *,|dstack|axis *= *(-1|2)");
        let are_pages = || array.rank() == 3 && as_pages.is_match(self.written(candidate.span));
        if !self.is_python() || are_pages() { Axis::Last } else { Axis::First }
    }

    /// The matrices of a constant array, whose first or last axes count them.
    fn pages(&self, array: &Array, candidate: &mut Candidate) -> Outcome<Vec<Matrix<Number>>> {
        let shape = &array.shape;
        let stated = self.file.options.weight_axis;
        let axis = stated.unwrap_or_else(|| self.usual_axis(array, candidate));
        // The counting axes go from the slowest, which in MATLAB is the last.
        let (row_axis, counting) = match axis {
            Axis::First => (array.rank() - 2, (0..array.rank() - 2).collect_vec()),
            Axis::Last => (0, (2..array.rank()).rev().collect()),
        };
        let rows = check_side(shape[row_axis])?;
        let cols = check_side(shape[row_axis + 1])?;
        let mut pages = vec![Vec::new(); check_side(counting.iter().map(|&k| shape[k]).product())?];
        for (place, cell) in &array.cells {
            let page = counting.iter().fold(0, |page, &k| page * shape[k] + place[k]);
            let entry = cell
                .form
                .as_constant()
                .map(|number| (place[row_axis], place[row_axis + 1], number));
            pages[page].extend(entry);
        }
        if stated.is_none() && axis == Axis::First {
            candidate.notes.extend(axis.doubt(shape));
        }
        Ok(pages.into_iter().map(|entries| Matrix::from_entries(rows, cols, entries)).collect())
    }
}
