//! Values that are lost, and Python's changes in place, which reach every name of a value.

use super::machine::Evaluator;
use super::state::{Context, Home};
use super::value::{Moment, Value};
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, error};
use crate::input::linear::Memory;
use crate::input::span::Span;
use crate::input::syntax::{Expr, ExprKind};
use itertools::Itertools;
use std::collections::BTreeSet;

pub fn shared_memory() -> Diagnostic {
    error("this is changed in place, and a view or another name shares its entries")
        .help("use `.copy()` where the second name is made")
}

/// `value` with `new` for each of the things in it that are `new` as it was before.
fn updated(value: &Value, new: &Value) -> Outcome<Value> {
    let is_view = |value: &Value| value.as_array().is_some_and(|array| array.is_view);
    if value.memory() == new.memory() {
        return if is_view(value) || is_view(new) { Err(shared_memory()) } else { Ok(new.clone()) };
    }
    match value.as_list() {
        Some(list) => list.holding(list.items.iter().map(|item| updated(item, new)).try_collect()?),
        None => Ok(value.clone()),
    }
}

/// A place for a failure that is not the site of the statement that caused it.
fn beside(cause: Span) -> Span {
    Span::new(cause.start + 2, cause.end + 1)
}

impl Evaluator<'_> {
    /// A value that no variable holds, unless it has been changed in place since it was had.
    pub fn unchanged(&self, value: Outcome<Value>, since: Moment) -> Outcome<Value> {
        match value {
            Ok(value) if self.variables.has_changed(&value, since) => Err(shared_memory()),
            other => other,
        }
    }

    /// Takes away the value of a variable that may have been changed in a way that is not followed.
    /// A codeword stays a candidate as it was, and the failure stands in its way.
    pub fn lose(&mut self, home: &Home, fault: &Diagnostic) {
        self.replace_by_failure(home, fault, |_| true);
    }

    /// As [`Self::lose`], but nothing stands in the way of a codeword.
    pub fn lose_quietly(&mut self, home: &Home, fault: &Diagnostic) {
        let is_python = self.is_python();
        let is_codeword =
            |value: &Value| value.has_symbols() && (is_python || value.as_list().is_none());
        self.replace_by_failure(home, fault, |value| !is_codeword(value));
    }

    fn replace_by_failure(
        &mut self,
        home: &Home,
        fault: &Diagnostic,
        is_reported: impl Fn(&Value) -> bool,
    ) {
        self.record(home);
        let Some(old) = self.variables.get(home) else { return };
        let Ok(value) = &old.value else { return };
        let is_candidate = old.context.statement.is_some() && is_reported(value);
        let place = fault.span.filter(|_| is_candidate).map(beside);
        let context = Context {
            statement: place,
            first: place,
            lineage: old.context.lineage.clone(),
            holds: value.memories(),
            ..Context::default()
        };
        self.variables.put(home, Err(fault.clone()), context);
    }

    /// After a statement that may have set any variable.
    pub fn lose_all(&mut self, fault: &Diagnostic) {
        let span = self.now.span();
        let fault = fault.clone().at(span);
        self.record_unnamed(Err(fault.clone()), span.start, span);
        for home in self.variables.homes() {
            self.budget.charge(1);
            if let Some(Value::Array(_) | Value::List(_)) = self.value_at(&home) {
                self.lose(&home, &fault);
            }
        }
    }

    pub fn value_at(&self, home: &Home) -> Option<&Value> {
        self.variables.get(home)?.value.as_ref().ok()
    }

    /// The memory that the value of a Python expression may share.
    pub fn aliases(&self, expr: &Expr) -> Vec<Memory> {
        let variable_of = |expr: &Expr| self.variables.lookup(&expr.path()?);
        if let Some(variable) = variable_of(expr) {
            return match &variable.value {
                Ok(value) => value.memories(),
                Err(_) => variable.context.holds.clone(),
            };
        }
        // Arithmetic on arrays makes a new one.
        let is_copied = |operand: &Expr| {
            matches!(expr.kind, ExprKind::Chain(..))
                && variable_of(operand).is_some_and(|own| matches!(own.value, Ok(Value::Array(_))))
        };
        expr.children()
            .filter(|part| !is_copied(part))
            .flat_map(|part| self.aliases(part))
            .collect()
    }

    /// Logs a change in place, and gives the variables that hold some of its memory.
    pub fn change_in_place(&mut self, memories: impl IntoIterator<Item = Memory>) -> Vec<Home> {
        if !self.is_python() {
            return Vec::new();
        }
        let memories: BTreeSet<Memory> = memories.into_iter().collect();
        self.variables.log_change(memories.iter().copied());
        if memories.is_empty() {
            return Vec::new();
        }
        let mut homes = self.variables.containers();
        self.budget.charge(homes.len());
        let is_hit =
            |value: &Value| value.memories().iter().any(|memory| memories.contains(memory));
        homes.retain(|home| self.value_at(home).is_some_and(is_hit));
        homes
    }

    /// Takes away the values of whatever may be changed in place through `expr`.
    pub fn spoil(&mut self, expr: &Expr, fault: &Diagnostic) {
        for home in self.change_in_place(self.aliases(expr)) {
            self.lose(&home, fault);
        }
    }

    /// As [`Self::spoil`], where no change is suspected. Symbols of unknown shape keep their value.
    pub fn spoil_quietly(&mut self, expr: &Expr, fault: &Diagnostic) {
        for home in self.change_in_place(self.aliases(expr)) {
            if !self.value_at(&home).is_some_and(Value::is_scalar) {
                self.lose_quietly(&home, fault);
            }
        }
    }

    /// Gives every other name of a value what it has become by a change in place.
    pub fn publish(&mut self, new: &Value, own: &Home) {
        for home in self.change_in_place(new.memory()).iter().filter(|&home| home != own) {
            let Some(old) = self.variables.get(home).cloned() else { continue };
            match old.value.clone().and_then(|value| updated(&value, new)) {
                Ok(value) => self.variables.put(home, Ok(value), old.context.clone()),
                Err(_) => self.lose(home, &shared_memory().at(self.now.span())),
            }
        }
    }
}
