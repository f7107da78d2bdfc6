//! Scopes, their variables, and the log of changes in place.

use super::context::Context;
use crate::input::diagnostic::Outcome;
use crate::input::eval::value::{Moment, ScopeId, Value};
use crate::input::linear::Memory;
use crate::input::syntax::FunctionKind;
use imbl::ordmap::DiffItem;
use imbl::{OrdMap, OrdSet};
use std::collections::BTreeMap;
use std::iter::successors;
use std::rc::Rc;

/// Holds MATLAB's functions, which do not see the variables of the script.
pub const FUNCTIONS: ScopeId = 0;
pub const SCRIPT: ScopeId = 1;

#[derive(Clone)]
pub struct Variable {
    pub value: Outcome<Value>,
    pub context: Context,
    /// Differs between any two assignments.
    stamp: usize,
}

/// Whether both come from one assignment.
impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        self.stamp == other.stamp
    }
}

/// Where a variable lives.
#[derive(Clone, PartialEq, Eq)]
pub struct Home {
    pub scope: ScopeId,
    pub name: String,
}

impl Home {
    pub fn new(scope: ScopeId, name: impl Into<String>) -> Self {
        Self { scope, name: name.into() }
    }
}

/// A copy shares its storage, so that following a condition both ways is cheap.
#[derive(Clone, Default)]
pub struct Scope {
    variables: OrdMap<String, Rc<Variable>>,
    /// The names of those that have held an array or a list, which a change in place could reach.
    containers: OrdSet<String>,
    pub parent: Option<ScopeId>,
    pub kind: FunctionKind,
    /// The name of its function.
    pub owner: String,
    /// The packages of its `from … import *`, in order.
    pub starred: Vec<String>,
    /// Whether a function made in it may outlive it.
    pub is_kept: bool,
}

impl Scope {
    pub fn names(&self) -> Vec<String> {
        self.variables.keys().cloned().collect()
    }

    /// Each name that two versions of a scope have set differently, with the one or two variables.
    pub fn differences(&self, other: &Self) -> Vec<(String, Vec<Rc<Variable>>)> {
        let difference = |item: DiffItem<String, Rc<Variable>>| match item {
            DiffItem::Add(name, only) | DiffItem::Remove(name, only) => {
                (name.clone(), vec![only.clone()])
            }
            DiffItem::Update { old: (name, own), new: (_, theirs) } => {
                (name.clone(), vec![own.clone(), theirs.clone()])
            }
        };
        self.variables.diff(&other.variables).map(difference).collect()
    }
}

pub type Scopes = BTreeMap<ScopeId, Rc<Scope>>;

pub struct Variables {
    pub scopes: Scopes,
    /// The scope of the statement being run.
    pub current: ScopeId,
    /// The memory of each change in place, in order; `None` where it is not known.
    changes: Vec<Option<Memory>>,
    /// The last number given to a scope or an assignment.
    clock: usize,
}

impl Variables {
    pub fn new() -> Self {
        let script = Scope { parent: Some(FUNCTIONS), ..Scope::default() };
        let scopes = Scopes::from([(FUNCTIONS, Rc::default()), (SCRIPT, Rc::new(script))]);
        Self { scopes, current: SCRIPT, changes: Vec::new(), clock: SCRIPT }
    }

    /// A number greater than all before it.
    pub fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }

    pub fn scope_mut(&mut self, id: ScopeId) -> &mut Scope {
        Rc::make_mut(self.scopes.entry(id).or_default())
    }

    /// The home of a name in the current scope.
    pub fn local(&self, name: impl Into<String>) -> Home {
        Home::new(self.current, name)
    }

    pub fn get(&self, home: &Home) -> Option<&Rc<Variable>> {
        self.scopes.get(&home.scope)?.variables.get(&home.name)
    }

    /// The current scope and those around it.
    pub fn visible(&self) -> impl Iterator<Item = (ScopeId, &Scope)> {
        let with_scope = |id: ScopeId| Some((id, &**self.scopes.get(&id)?));
        successors(with_scope(self.current), move |(_, scope)| with_scope(scope.parent?))
    }

    /// Where a name or a field such as `a.b` is defined, from the current scope outwards.
    pub fn find(&self, path: &str) -> Option<Home> {
        let (id, _) = self.visible().find(|(_, scope)| scope.variables.contains_key(path))?;
        Some(Home::new(id, path))
    }

    pub fn lookup(&self, path: &str) -> Option<&Rc<Variable>> {
        self.visible().find_map(|(_, scope)| scope.variables.get(path))
    }

    pub fn is_defined(&self, path: &str) -> bool {
        self.lookup(path).is_some()
    }

    pub fn put(&mut self, home: &Home, value: Outcome<Value>, context: Context) {
        let stamp = self.tick();
        let scope = self.scope_mut(home.scope);
        if value.as_ref().is_ok_and(|value| value.memory().is_some() || value.as_list().is_some()) {
            scope.containers.insert(home.name.clone());
        } else if scope.containers.contains(&home.name) {
            scope.containers.remove(&home.name);
        }
        scope.variables.insert(home.name.clone(), Rc::new(Variable { value, context, stamp }));
    }

    pub fn remove(&mut self, home: &Home) -> Option<Rc<Variable>> {
        self.scope_mut(home.scope).variables.remove(&home.name)
    }

    /// Removes `a.b`, `a.c` and so on, when `a` gets a new value.
    pub fn remove_fields(&mut self, home: &Home) {
        let prefix = format!("{}.", home.name);
        let variables = &mut self.scope_mut(home.scope).variables;
        let later = variables.range(prefix.clone()..).map(|(name, _)| name);
        let fields: Vec<String> =
            later.take_while(|name| name.starts_with(&prefix)).cloned().collect();
        for field in fields {
            variables.remove(&field);
        }
    }

    /// Every variable of every scope.
    pub fn homes(&self) -> Vec<Home> {
        let of_scope = |(&id, scope): (&ScopeId, &Rc<Scope>)| {
            scope.names().into_iter().map(move |name| Home::new(id, name))
        };
        self.scopes.iter().flat_map(of_scope).collect()
    }

    /// The variables of this name, in any scope.
    pub fn namesakes(&self, name: &str) -> Vec<Home> {
        let homes = self.scopes.keys().map(|&id| Home::new(id, name));
        homes.filter(|home| self.get(home).is_some()).collect()
    }

    /// The variables that may hold an array or a list.
    pub fn containers(&self) -> Vec<Home> {
        let mut homes = Vec::new();
        for (&id, scope) in &self.scopes {
            homes.extend(scope.containers.iter().map(|name| Home::new(id, name)));
        }
        homes
    }

    pub fn moment(&self) -> Moment {
        self.changes.len()
    }

    /// Logs a change in place to this memory, and to whatever is not known.
    pub fn log_change(&mut self, memories: impl IntoIterator<Item = Memory>) {
        self.changes.extend(memories.into_iter().map(Some).chain([None]));
    }

    pub fn forget_changes(&mut self, since: Moment) {
        self.changes.truncate(since);
    }

    pub fn has_changed(&self, value: &Value, since: Moment) -> bool {
        let later = self.changes.get(since..).unwrap_or_default();
        !later.is_empty()
            && value.memories().into_iter().any(|memory| later.contains(&Some(memory)))
    }
}
