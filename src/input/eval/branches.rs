//! Conditions. One that is not known is followed both ways, which are then merged.

use super::machine::Evaluator;
use super::state::{Home, Mode, SCRIPT, Scopes, Variable, Way};
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::cues::variables::is_imaginary_unit;
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, fault};
use crate::input::linear::{Alphabet, Array};
use crate::input::syntax::{Branch, Expr, Flow, Statement, assigned_names};
use itertools::Itertools;
use std::mem::{replace, swap};
use std::rc::Rc;

/// The steps for a branch that the file does not take.
const DORMANT_STEPS: usize = 1 << 18;

/// The fault of a value that differs between the ways of a condition.
fn doubt_of(condition: &Expr, cause: &Diagnostic) -> Diagnostic {
    // Doubts that rest on one another name only the first cause.
    let first_cause = cause.message.rsplit(": ").next().unwrap_or_default();
    fault!("the design depends on this condition: {first_cause}")
        .caused_by(cause)
        .at(condition.span)
}

impl Evaluator<'_> {
    pub fn condition(&mut self, condition: &Expr) -> Outcome<bool> {
        let value = self.evaluate(condition)?;
        self.truth(&value)
    }

    pub fn branch(&mut self, branches: &[Branch]) -> Flow {
        let outer = self.control.undecided;
        let mut ways = Vec::new();
        let mut taken = None;
        for Branch { condition, body } in branches {
            if condition.mentions("__name__")
                && let (Some(first), Some(last)) = (body.first(), body.last())
            {
                self.findings.demos.push(first.span.to(last.span));
            }
            let holds = if taken.is_some() { Ok(false) } else { self.condition(condition) };
            match holds {
                Ok(true) => taken = Some(body),
                Ok(false) => self.explore(body),
                Err(cause) => {
                    self.control.undecided = outer + 1;
                    self.budget.waste += 1;
                    let before = self.variables.scopes.clone();
                    let flow = self.block(body);
                    let scopes = replace(&mut self.variables.scopes, before);
                    ways.push(Way { flow, scopes, doubt: doubt_of(condition, &cause) });
                }
            }
        }
        let flow = taken.map_or(Flow::Next, |body| self.block(body));
        self.control.undecided = outer;
        ways.into_iter().rev().fold(flow, |flow, other| self.merge(flow, other))
    }

    /// Looks once for candidates in a branch that is not taken, and undoes what it did.
    fn explore(&mut self, body: &[Statement]) {
        let mode = self.control.mode;
        let Some(first) = body.first() else { return };
        if mode == Mode::Blind || !self.findings.explored.insert((first.span.end, mode)) {
            return;
        }
        let scopes = self.variables.scopes.clone();
        let moment = self.variables.moment();
        let pending = self.control.pending.len();
        let (allowance, waste) = (self.budget.allowance, self.budget.waste);
        let inexact = self.findings.inexact;

        self.control.mode = Mode::Dormant;
        self.budget.allowance = allowance.min(self.budget.steps + DORMANT_STEPS);
        self.block(body);
        for name in assigned_names(body) {
            self.record(&self.variables.local(name));
        }

        self.variables.scopes = scopes;
        self.variables.forget_changes(moment);
        self.control.pending.truncate(pending);
        self.control.mode = mode;
        self.budget.allowance = allowance;
        self.budget.waste = waste;
        self.findings.inexact = inexact;
    }

    /// Goes on from two ways that the program may take. One that leaves a block waits for its end.
    pub fn merge(&mut self, mut flow: Flow, mut other: Way) -> Flow {
        if other.flow < flow {
            swap(&mut flow, &mut other.flow);
            swap(&mut self.variables.scopes, &mut other.scopes);
        }
        if other.flow == flow {
            self.merge_scopes(other.scopes, &other.doubt);
        } else if other.flow != Flow::Raise {
            self.control.pending.push(other);
        }
        flow
    }

    fn merge_scopes(&mut self, other: Scopes, doubt: &Diagnostic) {
        for (id, theirs) in other {
            let own = self.variables.scopes.entry(id).or_insert(theirs.clone()).clone();
            if Rc::ptr_eq(&own, &theirs) {
                continue;
            }
            for (name, versions) in own.differences(&theirs) {
                self.merge_variable(&Home::new(id, name), &versions, doubt);
            }
            let starred = own.starred.iter().chain(&theirs.starred).unique();
            self.variables.scope_mut(id).starred = starred.cloned().collect();
        }
    }

    /// Gives a variable what it is after two ways, of which one or both have defined it.
    fn merge_variable(&mut self, home: &Home, versions: &[Rc<Variable>], doubt: &Diagnostic) {
        self.budget.charge(4);
        match versions {
            [own, theirs] if self.are_alike(own, theirs) => {
                return self.merge_alphabets(own, theirs, doubt);
            }
            [only] if !self.has_other_meaning(home) => {
                return self.variables.put(home, only.value.clone(), only.context.clone());
            }
            _ => {}
        }
        let mut context = versions[0].context.clone();
        for version in versions {
            self.record_rival(home, version);
            context.lineage.absorb(&version.context.lineage);
            context.holds.extend(version.value.iter().flat_map(Value::memories));
        }
        if self.control.mode != Mode::Blind {
            // Codewords and failures are offered one by one; a constant has nothing to stand for it.
            let is_constant = |value: &Value| !value.has_symbols();
            let are_constants =
                versions.iter().all(|own| own.value.as_ref().is_ok_and(is_constant));
            context.statement = doubt.span.filter(|_| are_constants);
        }
        let is_aside =
            versions.iter().all(|own| own.value.as_ref().is_err_and(|fault| fault.is_aside));
        self.variables.put(home, Err(doubt.clone().aside(is_aside)), context);
    }

    /// Whether a way that does not define a name could still use it: as √−1, or as a global.
    fn has_other_meaning(&self, home: &Home) -> bool {
        let hides_global = self.is_python()
            && home.scope != SCRIPT
            && self.variables.get(&Home::new(SCRIPT, &home.name)).is_some();
        is_imaginary_unit(&home.name) || hides_global
    }

    /// Whether two values are equal numbers, or unrelated draws of plain symbols.
    fn are_alike(&self, own: &Variable, theirs: &Variable) -> bool {
        let (Ok(own), Ok(theirs)) = (&own.value, &theirs.value) else { return false };
        if let Some(number) = own.as_array().and_then(Array::as_constant) {
            return theirs.as_array().and_then(Array::as_constant) == Some(number);
        }
        let factor = |value: &Value| Some(value.as_array()?.first().as_multiple()?.1.clone());
        self.symbols.is_plain_draw(own)
            && self.symbols.is_plain_draw(theirs)
            && own.symbols().is_disjoint(&theirs.symbols())
            && factor(own).is_some_and(|own| {
                factor(theirs).is_some_and(|theirs| own.times(&theirs.conjugate()).is_real())
            })
    }

    /// One way's draws stand for both. If the other's are turned differently, the turn is in doubt.
    fn merge_alphabets(&mut self, own: &Variable, theirs: &Variable, doubt: &Diagnostic) {
        let (Ok(own), Ok(theirs)) = (&own.value, &theirs.value) else { return };
        let turn = |value: &Value| {
            let alphabet = self.symbols[*value.symbols().first()?].alphabet.as_ref()?;
            Some((alphabet.doubt.is_some(), alphabet.frame()?.turn.clone()))
                .filter(|turn| *turn != (false, None))
        };
        let mut merged = Alphabet::straight("");
        if turn(own) != turn(theirs) {
            merged.doubt = doubt.span;
        } else if turn(own).is_some() {
            return;
        }
        self.endow(own, &[Rc::new(merged)]);
    }

    /// At the end of a loop or a function, takes in the ways that left it by `exit`. Those before
    /// `first_way` belong to an outer one.
    pub fn settle(&mut self, first_way: usize, exit: Flow, flow: Flow) -> Flow {
        let pending = &mut self.control.pending;
        let waiting = pending.extract_if(first_way.., |way| way.flow == exit).collect_vec();
        let flow = if flow == exit { Flow::Next } else { flow };
        waiting
            .into_iter()
            .fold(flow, |flow, way| self.merge(flow, Way { flow: Flow::Next, ..way }))
    }
}
