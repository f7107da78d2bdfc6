//! Tries each of the file's functions on symbols, since it may be the encoder.

use super::entry::{EntryPoint, Usage};
use super::machine::Evaluator;
use super::state::{Context, Mode, Survey};
use super::value::{Closure, Keyword, Value, keyword};
use crate::input::cues::functions::is_receiver;
use crate::input::cues::variables::{is_bits, is_channel};
use crate::input::diagnostic::Outcome;
use crate::input::linear::Origin;
use crate::input::pattern::regex;
use crate::input::syntax::{Action, Expr, ExprKind, FunctionKind, RESULT};
use itertools::Itertools;
use std::mem::{replace, take};

/// The most instances of a class, and the most calls of a function, that are tried.
const MAX_VARIANTS: usize = 4;

/// How many arguments a MATLAB function needs, if it gives defaults under `if nargin < N`.
fn required_by_nargin(text: &str) -> Option<usize> {
    let tests = regex!(r"nargin *< *([1-9])\)?[\s,;]*\w+ *=").captures_iter(text);
    Some(tests.flat_map(|test| test[1].parse::<usize>()).min()? - 1)
}

/// Whether two calls give the same numbers to the same parameters.
fn are_same(first: &[Keyword], second: &[Keyword]) -> bool {
    let described = |keywords: &[Keyword]| {
        let number = |own: &Keyword| own.value.as_ref().ok()?.as_array()?.as_constant();
        keywords.iter().map(|own| (own.name.clone(), number(own))).collect_vec()
    };
    described(first) == described(second)
}

impl Evaluator<'_> {
    /// Notes the numbers that a call gives in place of defaults, to try the function with them.
    pub fn note_options(&mut self, closure: &Closure, given: &[Outcome<Value>], named: &[Keyword]) {
        if self.control.mode > Mode::Called || closure.defaults.is_empty() {
            return;
        }
        let mut options = Vec::new();
        for (k, parameter) in closure.function.parameters.iter().enumerate() {
            let value = given.get(k).or(keyword(named, &parameter.name));
            let is_option = |value: &Value| {
                !value.has_symbols() && (value.is_scalar() || value.word().is_some())
            };
            if let (Some(Ok(value)), Some(_)) = (value, keyword(&closure.defaults, &parameter.name))
                && is_option(value)
            {
                options.push(Keyword { name: parameter.name.clone(), value: Ok(value.clone()) });
            }
        }
        let known = self.findings.options.entry(closure.span.start).or_default();
        if known.len() < MAX_VARIANTS && !known.iter().any(|other| are_same(other, &options)) {
            known.push(options);
        }
    }

    /// Calls a function with a symbol for each parameter that has no default, and undoes that.
    pub fn survey(&mut self, closure: &Closure, name: &str) {
        if !self.is_to_be_surveyed(closure, name) {
            return;
        }
        self.findings.function_names.insert(closure.span.start, name.into());
        let mode = replace(&mut self.control.mode, Mode::Own);
        let now = take(&mut self.now);
        let span = replace(&mut self.span, closure.span);
        let variants = self.findings.options.get(&closure.span.start).cloned();
        for options in variants.unwrap_or(vec![Vec::new()]) {
            let scopes = self.variables.scopes.clone();
            self.try_on_symbols(closure, name, &options);
            self.variables.scopes = scopes;
        }
        self.span = span;
        self.now = now;
        self.control.mode = mode;
    }

    fn is_to_be_surveyed(&mut self, closure: &Closure, name: &str) -> bool {
        // An instance's methods are tried with what its constructor is given, and its class is not.
        let is_method = name.starts_with("self.");
        let is_wanted = match (self.control.mode, closure.function.kind) {
            (_, FunctionKind::Property) => false,
            (Mode::Own, FunctionKind::Class) => {
                !self.findings.instantiated.contains(&closure.function.name)
            }
            (Mode::Own, _) => is_method || !self.is_python() || !name.contains('.'),
            (Mode::Called, _) => is_method && !self.control.is_static,
            (Mode::Dormant | Mode::Blind, _) => false,
        };
        if !is_wanted {
            return false;
        }
        let survey =
            Survey { function: closure.span.start, instance: is_method.then_some(closure.scope) };
        let earlier = self.findings.surveyed.range(Survey { instance: None, ..survey }..);
        let count = earlier.take_while(|other| other.function == survey.function).count();
        count < MAX_VARIANTS && self.findings.surveyed.insert(survey)
    }

    fn try_on_symbols(&mut self, closure: &Closure, name: &str, options: &[Keyword]) {
        self.budget.renew(closure.span);
        let arguments = self.symbols_for(closure);
        // A parameter that is named like a channel does not make the whole body a receiver.
        self.now = Context::default();
        self.now.lineage.uses.insert(closure.span.start);
        self.now.lineage.has_symbols = !arguments.is_empty();
        self.invoke(closure, &arguments, options);
        let is_encoder = self.now.lineage.has_matrix
            && self.now.lineage.channels.is_empty()
            && !is_receiver(name);
        if is_encoder && let Some(entry) = self.entry_point(closure, name, &arguments) {
            self.findings.entry_points.push(entry);
        }
    }

    fn symbols_for(&mut self, closure: &Closure) -> Vec<Outcome<Value>> {
        let required = required_by_nargin(self.written(closure.span)).unwrap_or(usize::MAX);
        let mut arguments = Vec::new();
        for parameter in closure.function.parameters.iter().take(required) {
            let is_optional = parameter.is_variadic && !self.is_python();
            if is_optional || keyword(&closure.defaults, &parameter.name).is_some() {
                break;
            }
            arguments.push(match self.setting(&parameter.name) {
                Some(value) => Ok(value),
                None => self.fresh_symbol(&parameter.name, Origin::Argument),
            });
        }
        arguments
    }

    /// `None` for a function that takes no symbols, or cannot be reached from outside.
    fn entry_point(
        &self,
        closure: &Closure,
        name: &str,
        arguments: &[Outcome<Value>],
    ) -> Option<EntryPoint> {
        let owner = &self.variables.scopes.get(&closure.scope)?.owner;
        let callee = match name.strip_prefix("self.") {
            Some(method) => format!("{}.{method}", self.instance_to_run(owner)),
            None if owner.is_empty() => name.into(),
            None => return None,
        };
        let mut parameters = Vec::new();
        for (parameter, argument) in closure.function.parameters.iter().zip(arguments) {
            if is_bits(&parameter.name) || is_channel(&parameter.name) {
                return None;
            }
            parameters.push((parameter.name.clone(), self.usage(argument.as_ref().ok()?)));
        }
        (!parameters.is_empty()).then(|| EntryPoint {
            notation: self.file.notation,
            callee,
            parameters,
            counts: Vec::new(),
            result: self.codeword_among_results(closure),
            extent: self.now.lineage.uses.count(),
        })
    }

    /// The script's one instance of a class, which has the user's settings; or else a new one.
    fn instance_to_run(&self, class: &str) -> String {
        let made = regex!(r"(?m)^(\w+) *= *(\w+)\(").captures_iter(self.file.text);
        match made.filter(|found| &found[2] == class).exactly_one() {
            Ok(found) => found[1].into(),
            Err(_) => format!("{class}()"),
        }
    }

    fn usage(&self, argument: &Value) -> Usage {
        let Some(&id) = argument.symbols().first() else { return Usage::Number };
        let symbol = &self.symbols[id];
        let by_entries = self.symbols.last_entry(id).map(|last| last + 1 - self.first_index());
        match symbol.length.or(by_entries.filter(|_| !symbol.lacks_length)) {
            None if !symbol.lacks_length && !self.file.indexes(&symbol.name) => Usage::Number,
            length => Usage::Vector { length, is_column: symbol.is_column },
        }
    }

    /// Of several results, the first in whose making a matrix is written out.
    fn codeword_among_results(&self, closure: &Closure) -> Option<usize> {
        let function = &closure.function;
        let returned = function.body.iter().rev().find_map(|statement| match &statement.action {
            Action::Assign { target, value: Expr { kind: ExprKind::Tuple(items), .. } }
                if target.is_name(RESULT) =>
            {
                Some(items.iter().map(|item| item.path().unwrap_or_default()).collect_vec())
            }
            _ => None,
        });
        let names = returned.unwrap_or_else(|| function.outputs.clone());
        let inside = self
            .findings
            .records
            .range((closure.span.start, String::new())..(closure.span.end, String::new()));
        let with_matrix = inside.filter(|(_, records)| {
            records.values().any(|record| record.context.lineage.has_matrix)
        });
        let matrices = with_matrix.map(|((_, name), _)| name).collect_vec();
        (names.len() > 1)
            .then(|| names.iter().position(|name| matrices.contains(&name)).unwrap_or(0))
    }
}
