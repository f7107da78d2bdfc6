//! The file's own functions: making them, running them, and trying them on symbols.

use super::machine::Evaluator;
use super::state::{Call, Context, FUNCTIONS, Home, Mode, SCRIPT};
use super::value::{Closure, Keyword, ScopeId, Value, keyword};
use crate::input::diagnostic::{Outcome, ensure, fail};
use crate::input::limits::check_nesting;
use crate::input::linear::Origin;
use crate::input::pattern::regex;
use crate::input::span::Span;
use crate::input::syntax::{Expr, Flow, Function};
use std::mem::{replace, take};
use std::rc::Rc;

/// How many arguments a MATLAB function needs, if it gives defaults under `if nargin < N`.
fn required_by_nargin(text: &str) -> Option<usize> {
    let tests = regex!(r"nargin *< *([1-9])\)?[\s,;]*\w+ *=").captures_iter(text);
    Some(tests.flat_map(|test| test[1].parse::<usize>()).min()? - 1)
}

impl Evaluator<'_> {
    /// A function as a value.
    pub fn closure(
        &mut self,
        function: &Rc<Function>,
        defaults: &[Expr],
        span: Span,
    ) -> Outcome<Rc<Closure>> {
        let defaults = self.keywords(defaults);
        self.spend(self.variables.scopes.len())?;
        let here = self.variables.current;
        let scope = if self.is_python() {
            here
        } else if function.name.is_empty() {
            // An anonymous MATLAB function keeps the values of the moment.
            let copy = self.variables.tick();
            self.variables.scopes.insert(copy, self.variables.scopes[&here].clone());
            copy
        } else if here == SCRIPT {
            FUNCTIONS
        } else {
            here
        };
        let made = self.variables.moment();
        Ok(Rc::new(Closure { function: function.clone(), defaults, made, scope, span }))
    }

    /// Runs a function in a scope of its own, and gives its results.
    pub fn invoke(
        &mut self,
        closure: &Closure,
        given: &[Outcome<Value>],
        named: &[Keyword],
    ) -> Vec<Outcome<Value>> {
        if let Err(fault) = self.check_call(closure, given.len(), named) {
            return vec![Err(fault)];
        }
        let first_way = self.control.pending.len();
        let scope = self.open_scope(closure);
        self.bind_parameters(scope, closure, given, named);
        self.control.calls.push(Call { function: closure.span, undecided: self.control.undecided });
        let caller = replace(&mut self.variables.current, scope);
        let ends = take(&mut self.control.ends);

        let outputs = &closure.function.outputs;
        let flow = self.block(&closure.function.body);
        let flow = self.settle(first_way, Flow::Return, flow);
        self.close(scope, outputs);
        let results = outputs.iter().map(|name| self.output(name, flow)).collect();

        self.control.ends = ends;
        self.variables.current = caller;
        self.control.calls.pop();
        if self.variables.scopes.get(&scope).is_some_and(|scope| !scope.is_kept) {
            self.variables.scopes.remove(&scope);
        }
        results
    }

    fn check_call(&self, closure: &Closure, count: usize, named: &[Keyword]) -> Outcome<()> {
        check_nesting(self.control.calls.len())?;
        let is_endless =
            |call: &Call| call.function == closure.span && call.undecided < self.control.undecided;
        ensure!(
            !self.control.calls.iter().any(is_endless),
            "this recursion ends on an unknown condition"
        );
        let parameters = &closure.function.parameters;
        let is_parameter = |given: &Keyword| parameters.iter().any(|own| own.name == given.name);
        let fits = count <= parameters.len() && named.iter().all(is_parameter);
        ensure!(fits, "these arguments do not match the parameters");
        Ok(())
    }

    fn open_scope(&mut self, closure: &Closure) -> ScopeId {
        // A function with no name of its own goes by that of its variable.
        let owner = match self.findings.function_names.get(&closure.span.start) {
            Some(name) if closure.function.name.is_empty() => name.clone(),
            _ => closure.function.name.clone(),
        };
        let id = self.variables.tick();
        let scope = self.variables.scope_mut(id);
        scope.parent = Some(closure.scope);
        scope.owner = owner;
        id
    }

    fn bind_parameters(
        &mut self,
        scope: ScopeId,
        closure: &Closure,
        given: &[Outcome<Value>],
        named: &[Keyword],
    ) {
        let context = Context { statement: None, has_matrix: false, ..self.now.clone() };
        if !self.is_python() {
            let count = Ok(self.count(given.len()));
            self.variables.put(&Home::new(scope, "nargin"), count, context.clone());
        }
        for (k, parameter) in closure.function.parameters.iter().enumerate() {
            let name = &parameter.name;
            let default =
                || Some(self.unchanged(keyword(&closure.defaults, name)?.clone(), closure.made));
            let value = match given.get(k).or(keyword(named, name)).cloned().or_else(default) {
                Some(value) if !parameter.is_variadic => value,
                _ => fail!("`{name}` has no known value"),
            };
            self.variables.put(&Home::new(scope, name), value, context.clone());
        }
    }

    /// A result of the function that has just ended by `flow`.
    fn output(&mut self, name: &str, flow: Flow) -> Outcome<Value> {
        ensure!(flow != Flow::Raise, "this function stops with an error");
        let is_set = self.variables.get(&self.variables.local(name)).is_some();
        let value = if is_set { self.read(name) } else { None };
        value.unwrap_or_else(|| fail!("the function gives no value for `{name}`"))
    }

    /// Ends a scope, whose variables are candidates.
    pub fn close(&mut self, scope: ScopeId, outputs: &[String]) {
        for name in self.variables.scopes[&scope].names() {
            let is_final = scope == SCRIPT || outputs.contains(&name);
            let home = Home::new(scope, name);
            if is_final { self.record_final(&home) } else { self.record(&home) }
        }
    }

    /// Calls a function with a symbol for each parameter that has no default, and undoes that.
    pub fn survey(&mut self, closure: &Closure, name: &str) {
        let mode = self.control.mode;
        // A class's methods are tried again with what its constructor is given.
        let is_wanted = mode == Mode::Own || mode == Mode::Called && name.contains("self.");
        if !is_wanted || !self.findings.surveyed.insert((closure.span.start, mode)) {
            return;
        }
        self.findings.function_names.insert(closure.span.start, name.into());
        let scopes = self.variables.scopes.clone();
        let now = take(&mut self.now);
        let span = replace(&mut self.span, closure.span);
        self.control.mode = Mode::Own;

        self.budget.renew(closure.span);
        let arguments = self.symbols_for(closure);
        // A parameter that is named like a channel does not make the whole body a receiver.
        self.now = Context::default();
        self.now.lineage.uses.insert(closure.span.start);
        self.invoke(closure, &arguments, &[]);

        self.control.mode = mode;
        self.span = span;
        self.now = now;
        self.variables.scopes = scopes;
    }

    fn symbols_for(&mut self, closure: &Closure) -> Vec<Outcome<Value>> {
        let required = required_by_nargin(self.written(closure.span)).unwrap_or(usize::MAX);
        let mut arguments = Vec::new();
        for parameter in closure.function.parameters.iter().take(required) {
            let is_optional = parameter.is_variadic && !self.is_python();
            if is_optional || keyword(&closure.defaults, &parameter.name).is_some() {
                break;
            }
            arguments.push(self.fresh_symbol(&parameter.name, Origin::Argument));
        }
        arguments
    }
}
