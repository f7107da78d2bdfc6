//! The file's own functions: making them, and running them.

use super::machine::Evaluator;
use super::state::{Call, Context, FUNCTIONS, Home, SCRIPT};
use super::value::{Closure, Keyword, ScopeId, Value, keyword};
use crate::input::diagnostic::{Outcome, ensure, fail};
use crate::input::limits::check_nesting;
use crate::input::span::Span;
use crate::input::syntax::{Expr, Flow, Function};
use std::mem::{replace, take};
use std::rc::Rc;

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
            // There may be too many arguments only because a `*items` has no value.
            let extra = given.get(closure.function.parameters.len());
            return vec![Err(extra.and_then(|extra| extra.clone().err()).unwrap_or(fault))];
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
        scope.kind = closure.function.kind;
        id
    }

    fn bind_parameters(
        &mut self,
        scope: ScopeId,
        closure: &Closure,
        given: &[Outcome<Value>],
        named: &[Keyword],
    ) {
        let context =
            Context { statement: None, has_matrix: false, is_update: false, ..self.now.clone() };
        if !self.is_python() {
            let count = Ok(self.count(given.len()));
            self.variables.put(&Home::new(scope, "nargin"), count, context.clone());
        }
        for (k, parameter) in closure.function.parameters.iter().enumerate() {
            let name = &parameter.name;
            let default =
                || Some(self.unchanged(keyword(&closure.defaults, name)?.clone(), closure.made));
            let argument = given.get(k).or(keyword(named, name)).cloned();
            let default = argument.is_none().then(default).flatten();
            // What one function hands to another stands, since that may be a part of the whole.
            let may_be_set = self.control.calls.is_empty() || !matches!(argument, Some(Ok(_)));
            let set = if may_be_set { self.setting(name).map(Ok) } else { None };
            let value = match set.or(argument).or(default) {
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
}
