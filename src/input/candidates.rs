//! The values of a file that could be its design.

use super::diagnostic::{Diagnostic, Outcome, Span, error};
use super::eval::{Evaluator, Flavor, Grid, Listing, Value, Variable, stem};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone)]
pub enum Shape {
    /// One matrix, with symbols or without.
    Matrix(Rc<Grid>),
    /// The constant matrices of a list or array.
    List(Vec<Rc<Grid>>, Listing),
    /// Constant matrices that each have a name.
    Family(Vec<Candidate>),
}

#[derive(Clone)]
pub struct Candidate {
    pub name: String,
    pub span: Span,
    pub sources: Rc<BTreeSet<String>>,
    pub shape: Shape,
}

impl Candidate {
    pub fn matrices(&self) -> Vec<Rc<Grid>> {
        match &self.shape {
            Shape::Matrix(grid) => vec![grid.clone()],
            Shape::List(grids, _) => grids.clone(),
            Shape::Family(members) => members.iter().flat_map(Self::matrices).collect(),
        }
    }

    /// Rows, columns and the number of matrices.
    pub fn size(&self) -> (usize, usize, usize) {
        let matrices: Vec<Rc<Grid>> = self.matrices();
        (matrices[0].rows, matrices[0].cols, matrices.len())
    }

    pub fn is_codeword(&self) -> bool {
        matches!(&self.shape, Shape::Matrix(grid) if grid.first_symbol().is_some())
    }

    pub fn is_line(&self) -> bool {
        matches!(&self.shape, Shape::Matrix(grid) if grid.is_line())
    }

    pub fn has_name(&self) -> bool {
        !self.name.starts_with('@')
    }

    pub fn is_among(&self, sources: &BTreeSet<String>) -> bool {
        match &self.shape {
            Shape::Family(members) => members.iter().any(|member| member.is_among(sources)),
            _ => sources.contains(&self.name),
        }
    }

    pub fn equals(&self, other: &Self) -> bool {
        let (mine, theirs) = (self.matrices(), other.matrices());
        mine.len() == theirs.len() && mine.iter().zip(&theirs).all(|(x, y)| x.equals(y))
    }

    /// As in "`X` (line 3)".
    pub fn label(&self, text: &str) -> String {
        let line: usize = self.span.place(text).0;
        match &self.shape {
            Shape::Family(members) if members.iter().all(Self::has_name) => {
                format!("`{}` to `{}`", members[0].name, members[members.len() - 1].name)
            }
            Shape::Family(_) => format!("the matrices from line {line} on"),
            _ if text.is_empty() => format!("`{}`", self.name),
            _ if self.has_name() => format!("`{}` (line {line})", self.name),
            _ => format!("the matrix on line {line}"),
        }
    }

    /// What `--select` takes for it.
    pub fn handle(&self, text: &str) -> String {
        if self.has_name() { self.name.clone() } else { self.span.place(text).0.to_string() }
    }

    pub fn family(name: &str, members: Vec<Self>) -> Self {
        let sources: BTreeSet<String> =
            members.iter().flat_map(|member| member.sources.iter().cloned()).collect();
        Self {
            name: name.into(),
            span: members[0].span,
            sources: Rc::new(sources),
            shape: Shape::Family(members),
        }
    }
}

/// What a file defines, in its order.
#[derive(Default)]
pub struct Inventory {
    pub candidates: Vec<Candidate>,
    pub failures: Vec<(String, Variable, Diagnostic)>,
}

fn is_row(value: &Value) -> bool {
    matches!(value, Value::Grid(grid) if grid.flavor <= Flavor::Vector)
}

/// The matrices of lists inside lists; `false` if something else stands among them.
fn flatten(
    evaluator: &mut Evaluator,
    value: &Value,
    span: Span,
    matrices: &mut Vec<Rc<Grid>>,
) -> Outcome<bool> {
    match value {
        Value::List(list) if !list.items.iter().any(is_row) => list
            .items
            .iter()
            .try_fold(true, |so_far, item| Ok(flatten(evaluator, item, span, matrices)? && so_far)),
        Value::List(list) if !list.items.iter().all(is_row) => Ok(false),
        Value::Grid(_) | Value::List(_) => {
            matrices.push(evaluator.grid(value, span)?);
            Ok(true)
        }
        _ => Ok(false),
    }
}

fn shape_of(evaluator: &mut Evaluator, value: &Value, span: Span) -> Outcome<Option<Shape>> {
    let mut matrices: Vec<Rc<Grid>> = Vec::new();
    let is_pure: bool = flatten(evaluator, value, span, &mut matrices)?;
    let Some(first) = matrices.iter().find(|matrix| !matrix.is_empty()) else {
        return Ok(None);
    };
    match value {
        Value::List(list) if !list.items.iter().any(is_row) => {
            match matrices.iter().position(|matrix| matrix.first_symbol().is_some()) {
                Some(_) => Ok(None),
                None if !is_pure => {
                    Err(error("this list holds something other than matrices").at(span))
                }
                None => Ok(Some(Shape::List(matrices, list.listing))),
            }
        }
        _ => Ok(Some(Shape::Matrix(first.clone()))),
    }
}

impl Inventory {
    pub fn add(
        &mut self,
        evaluator: &mut Evaluator,
        name: String,
        variable: Variable,
    ) -> Outcome<()> {
        match variable.value.clone().and_then(|value| shape_of(evaluator, &value, variable.span)) {
            Ok(Some(shape)) => self.candidates.push(Candidate {
                name,
                span: variable.span,
                sources: variable.sources,
                shape,
            }),
            Ok(None) => {}
            Err(fault) if fault.is_fatal() => return Err(fault),
            Err(fault) => self.failures.push((name, variable, fault)),
        }
        Ok(())
    }

    pub fn of(evaluator: &mut Evaluator) -> Outcome<Self> {
        let mut inventory: Self = Self::default();
        for (name, variable) in in_order(evaluator) {
            inventory.add(evaluator, name, variable)?;
        }
        Ok(inventory)
    }

    /// Adds what the functions that `is_wanted` picks give for symbols.
    pub fn add_functions(
        &mut self,
        evaluator: &mut Evaluator,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Outcome<()> {
        let is_function = |variable: &Variable| matches!(variable.value, Ok(Value::Function(_)));
        for (name, variable) in in_order(evaluator)
            .into_iter()
            .filter(|entry| is_function(&entry.1) && is_wanted(&entry.0))
        {
            let results: Vec<(String, Outcome<Value>)> = match evaluator
                .invoke_on_symbols(&name, &variable)
            {
                Ok(results) => results.into_iter().map(|(name, value)| (name, Ok(value))).collect(),
                Err(fault) => vec![(name, Err(fault))],
            };
            for (name, value) in results {
                self.add(evaluator, name, Variable { value, ..variable.clone() })?;
            }
        }
        Ok(())
    }

    pub fn constants(&self) -> impl Iterator<Item = &Candidate> {
        let is_constant = |candidate: &&Candidate| {
            matches!(candidate.shape, Shape::Matrix(_))
                && !candidate.is_codeword()
                && !candidate.is_line()
        };
        self.candidates.iter().filter(is_constant)
    }

    /// Lists of matrices, and numbered matrices such as `A1`, `A2`.
    pub fn weight_sets(&self) -> Vec<Candidate> {
        let numbered = self
            .constants()
            .filter(|constant| constant.has_name() && stem(&constant.name) != constant.name);
        let families =
            numbered.cloned().into_group_map_by(|constant| stem(&constant.name).to_owned());
        let families =
            families.into_iter().filter(|family| family.1.len() > 1).map(|(name, mut members)| {
                members.sort_by_cached_key(|member| natural_key(&member.name));
                Candidate::family(&name, members)
            });
        let lists =
            self.candidates.iter().filter(|candidate| matches!(candidate.shape, Shape::List(..)));
        lists
            .cloned()
            .chain(families)
            .sorted_by(|x, y| (x.span.start, &x.name).cmp(&(y.span.start, &y.name)))
            .collect()
    }
}

fn in_order(evaluator: &Evaluator) -> Vec<(String, Variable)> {
    evaluator.globals.clone().into_iter().sorted_by_key(|entry| entry.1.span.start).collect()
}

/// Sorts `x2` before `x10`, and `x04` before `x11`.
pub fn natural_key(name: &str) -> Vec<(usize, String)> {
    let runs = name.chars().chunk_by(char::is_ascii_digit);
    let key = |(is_number, run): (bool, String)| (if is_number { run.len() } else { 0 }, run);
    runs.into_iter().map(|(is_number, run)| key((is_number, run.collect()))).collect()
}
