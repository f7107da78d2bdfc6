//! Python's instances. Each is the scope that its class ran in, with variables named `self.x`.

use super::machine::Evaluator;
use super::state::Home;
use super::value::{Closure, Keyword, ScopeId, Value};
use crate::input::diagnostic::{Outcome, fail};
use crate::input::syntax::FunctionKind;
use std::mem::replace;

impl Evaluator<'_> {
    /// The innermost scope of this kind of function that is visible.
    pub fn enclosing(&self, test: impl Fn(FunctionKind) -> bool) -> Option<ScopeId> {
        self.variables.visible().find(|(_, scope)| test(scope.kind)).map(|(id, _)| id)
    }

    pub fn instance(&self) -> Option<ScopeId> {
        self.enclosing(|kind| kind == FunctionKind::Class)
    }

    /// The instance whose class or method is running, as a value that may outlive it.
    pub fn this(&mut self) -> Option<Value> {
        let instance = self.instance()?;
        self.variables.scope_mut(instance).is_kept = true;
        Some(Value::Object(instance))
    }

    /// An attribute or a method; a property is called.
    pub fn member(&mut self, instance: ScopeId, name: &str) -> Outcome<Value> {
        let path = format!("self.{name}");
        if self.variables.get(&Home::new(instance, &path)).is_none() {
            return fail!("the attribute `{name}` is not defined");
        }
        let caller = replace(&mut self.variables.current, instance);
        let member = self.read(&path);
        self.variables.current = caller;
        match member {
            Some(member) => self.unless_property(member?),
            None => fail!("the attribute `{name}` is not defined"),
        }
    }

    pub fn unless_property(&mut self, value: Value) -> Outcome<Value> {
        match value {
            Value::Function(own) if own.function.kind == FunctionKind::Property => {
                self.call_plainly(&own)
            }
            other => Ok(other),
        }
    }

    /// `Class.name`, for a static method or an attribute of the class.
    pub fn member_of_class(&mut self, class: &Closure, name: &str) -> Outcome<Value> {
        // No instance is made, so its methods are not tried with what this one lacks.
        let was_static = replace(&mut self.control.is_static, true);
        let instance = self.call_plainly(class);
        self.control.is_static = was_static;
        match instance? {
            Value::Object(instance) => self.member(instance, name),
            _ => fail!("the attribute `{name}` is not evaluated"),
        }
    }

    /// What is called where an instance is, as `__call__` or as PyTorch's `forward`.
    pub fn as_callable(&mut self, value: Value) -> Outcome<Value> {
        let Value::Object(instance) = value else { return Ok(value) };
        self.member(instance, "__call__").or_else(|_| self.member(instance, "forward"))
    }

    /// An instance that is made of known values stands for its class and for the bases of that.
    pub fn note_instance(&mut self, class: &Closure, given: &[Outcome<Value>], named: &[Keyword]) {
        let mut arguments = given.iter().chain(named.iter().map(|keyword| &keyword.value));
        if arguments.all(|argument| argument.as_ref().is_ok_and(|value| !value.has_symbols())) {
            self.findings.instantiated.extend(class.function.lineage.iter().cloned());
        }
    }
}
