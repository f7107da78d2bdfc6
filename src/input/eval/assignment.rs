//! Reading and setting variables, whole or in part.

use super::aliasing::shared_memory;
use super::machine::Evaluator;
use super::state::{Context, FUNCTIONS, Home, Note, SCRIPT};
use super::value::{List, Sequence, Value};
use super::writing::{Access, not_assignable};
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, fail};
use crate::input::limits::{MAX_LISTED, within};
use crate::input::span::{Span, line_at};
use crate::input::syntax::{Expr, ExprKind, FunctionKind, RESULT};
use itertools::Itertools;
use std::mem::replace;

/// What is assigned to, such as `X{2}(1, :)`.
struct Target<'e> {
    /// What stands before the first index.
    root: &'e Expr,
    /// The variable that it changes.
    name: String,
    /// Its indices, from the first.
    steps: Vec<Access<'e>>,
    /// What the changed memory is reached through: the first call in it, or else the root.
    holder: &'e Expr,
    span: Span,
}

impl<'e> Target<'e> {
    fn of(expr: &'e Expr) -> Self {
        let mut root = expr;
        let mut steps = Vec::new();
        let mut first_call = None;
        loop {
            root = match &root.kind {
                ExprKind::Call(base, indices) => {
                    steps.push(Access::Round(indices));
                    first_call = Some(root);
                    base
                }
                ExprKind::Index(base, indices) => {
                    steps.push(Access::Square(indices));
                    base
                }
                _ => break,
            };
        }
        steps.reverse();
        let holder = first_call.unwrap_or(root);
        Self { root, name: expr.targets().concat(), steps, holder, span: expr.span }
    }
}

impl Evaluator<'_> {
    /// The value of a variable, on which the present statement then rests.
    pub fn read(&mut self, path: &str) -> Option<Outcome<Value>> {
        let variable = self.variables.lookup(path)?.clone();
        let work = self.now.lineage.absorb(&variable.context.lineage);
        self.budget.charge(work / 4);
        Some(variable.value.clone().and_then(|value| self.spelled_out(value)))
    }

    /// Gives a variable a new value, from the present statement. The old one may be a candidate.
    pub fn set(&mut self, home: &Home, value: Outcome<Value>) {
        let span = self.now.span();
        let mut context = Context { first: self.now.statement, ..self.now.clone() };
        // A statement that builds on its own last value, as in a loop, is a candidate only once.
        let builds_on_itself = context.lineage.uses.contains(span.start)
            && self.variables.get(home).is_some_and(|old| old.context.span() == span);
        if !builds_on_itself {
            self.record(home);
        }
        if value.is_err() {
            self.budget.waste += 1;
        }
        if let Some(statement) = context.statement {
            context.lineage.uses.insert(statement.start);
        }
        self.variables.remove_fields(home);
        self.variables.put(home, value.at(span), context);
    }

    pub fn assign(&mut self, target: &Expr, value: Outcome<Value>) {
        match &target.kind {
            ExprKind::Tuple(targets) | ExprKind::List(targets) => self.unpack(targets, value),
            _ => self.assign_to(&Target::of(target), value),
        }
    }

    /// Python's `name := value`, which binds outside any comprehension.
    pub fn bind(&mut self, name: &str, value: &Expr) -> Outcome<Value> {
        let value = self.evaluate(value);
        let scope = self.enclosing(|kind| kind != FunctionKind::Inline).unwrap_or(SCRIPT);
        let inner = replace(&mut self.variables.current, scope);
        self.assign(&Expr::name(name, self.span), value.clone());
        self.variables.current = inner;
        value
    }

    /// Python's `list.append(item)`.
    pub fn append(&mut self, list: &Expr, item: Outcome<Value>) {
        let mut target = Target { span: self.span, ..Target::of(list) };
        target.steps.push(Access::Append);
        self.assign_to(&target, item);
    }

    /// Assigns the items of a value to as many targets.
    fn unpack(&mut self, targets: &[Expr], value: Outcome<Value>) {
        let start = self.variables.moment();
        let items = value.and_then(|value| self.unpacked(&value, targets.len()));
        for (k, target) in targets.iter().enumerate() {
            let item = items.as_ref().map(|items| items[k].clone()).map_err(Diagnostic::clone);
            self.assign(target, self.unchanged(item, start));
        }
    }

    fn unpacked(&mut self, value: &Value, count: usize) -> Outcome<Vec<Value>> {
        if self.symbols.is_shapeless(value) {
            return (0..count).map(|k| self.pick(value, &[self.count(k)], None)).collect();
        }
        let items = self.items(value)?;
        ensure!(items.len() == count, "{} values cannot go into {count} names", items.len());
        Ok(items)
    }

    fn assign_to(&mut self, target: &Target, value: Outcome<Value>) {
        let name = &target.name;
        let is_whole = target.steps.is_empty();
        self.now.has_matrix |= !is_whole && !self.now.conjugated.is_empty();
        let value = match value {
            // What a function returns is named by its caller.
            Ok(value) if name != RESULT => Ok(self.christened(value, target.span, is_whole)),
            other => other,
        };
        if self.is_forced(name) {
            let line = line_at(self.file.text, self.now.span().start);
            let note = format!("Line {line} was skipped, since --symbols makes `{name}` a symbol.");
            self.findings.notes.insert(Note::General(note));
            return;
        }
        let set = if is_whole && !self.now.is_update { self.overriding(name) } else { None };
        let value = set.map_or(value, Ok);
        let home = self.home_of(target);
        if !self.is_followed(target) {
            self.fail_to_assign(target, &home, not_assignable());
        } else if is_whole {
            self.define(home, value);
        } else if let Err(fault) = self.store(&home, &target.steps, value) {
            self.fail_to_assign(target, &home, fault);
        }
    }

    /// Python changes a field or an item where its variable lives. All else is set locally.
    fn home_of(&self, target: &Target) -> Home {
        let is_outer = self.is_python() && (target.name.contains('.') || !target.steps.is_empty());
        let found = self.variables.find(&target.name).filter(|_| is_outer);
        let in_instance = || {
            Some(Home::new(
                self.instance().filter(|_| target.name.starts_with("self."))?,
                &target.name,
            ))
        };
        found.or_else(in_instance).unwrap_or_else(|| self.variables.local(&target.name))
    }

    /// Python's objects may have other names, so only the fields of `self` are followed.
    fn is_followed(&self, target: &Target) -> bool {
        // What a class has from its base goes by one name with a dot in it, as `Base.encode`.
        let is_one_name = matches!(target.root.kind, ExprKind::Name(_));
        let is_field = self.is_python() && target.name.contains('.') && !is_one_name;
        target.root.is_path() && (!is_field || target.name.starts_with("self."))
    }

    /// Sets a whole variable. A function that a MATLAB script defines lives outside the script.
    fn define(&mut self, mut home: Home, mut value: Outcome<Value>) {
        let is_definition =
            matches!(&value, Ok(Value::Function(own)) if own.function.name == home.name);
        if is_definition && !self.is_python() && home.scope == SCRIPT {
            home.scope = FUNCTIONS;
            if self.variables.get(&home).is_some() {
                value = fail!("defined twice");
            }
        }
        self.set(&home, value);
    }

    fn fail_to_assign(&mut self, target: &Target, home: &Home, fault: Diagnostic) {
        let fault = fault.at(target.span);
        let memories = self.aliases(target.holder);
        self.now.holds.extend(&memories);
        // A matrix that is being filled in is no candidate as it stands.
        if self.is_followed(target)
            && home.scope == self.variables.current
            && let Some(unfinished) = self.variables.remove(home)
        {
            self.now.has_matrix |= unfinished.context.has_matrix;
        }
        for holder in self.change_in_place(memories) {
            self.lose(&holder, &fault);
        }
        self.set(home, Err(fault));
    }

    /// Assigns to a part of a variable. In MATLAB that need not exist yet.
    fn store(&mut self, home: &Home, steps: &[Access], value: Outcome<Value>) -> Outcome<()> {
        let old = match self.read(&home.name) {
            Some(old) => old?,
            None if self.is_python() => return fail!("`{}` is not defined", home.name),
            None => self.empty(),
        };
        let before = self.variables.get(home).map(|old| old.context.clone()).unwrap_or_default();
        let whole = self.stored(old, steps, value?, home)?;
        let mut context = Context {
            has_matrix: self.now.has_matrix || before.has_matrix,
            first: before.first.or(self.now.statement),
            ..self.now.clone()
        };
        context.lineage.uses.insert(context.span().start);
        self.variables.put(home, Ok(whole), context);
        Ok(())
    }

    /// `whole`, which is or lies in the variable `own`, with `new` in the part that `steps` name.
    fn stored(&mut self, whole: Value, steps: &[Access], new: Value, own: &Home) -> Outcome<Value> {
        let Some((&step, inner)) = steps.split_first() else { return Ok(new) };
        let is_round = matches!(step, Access::Round(_));
        // MATLAB's `c{1} = …` makes a cell array of `[]`.
        let becomes_list = !self.is_python() && !is_round && whole.is_empty();
        let whole = if becomes_list { Sequence::List.of(Vec::new())? } else { whole };
        let changed = match &whole {
            Value::List(list) if !is_round && !list.is_tuple() => {
                let place = self.place_in_list(&whole, list, step)?;
                within(place, MAX_LISTED, "items in a list")?;
                self.spend(list.bulk / 4)?;
                let mut items = list.items.clone();
                items.resize_with(items.len().max(place + 1), || self.empty());
                items[place] = self.stored(items[place].clone(), inner, new, own)?;
                list.holding(items)?
            }
            Value::Array(_) if is_round != self.is_python() => {
                self.write(whole, steps, new, own)?
            }
            _ => return Err(not_assignable()),
        };
        // A list that holds the changed item a second time would need it changed there too.
        let is_inside_list = self.is_python() && !inner.is_empty() && changed.as_list().is_some();
        ensure!(!is_inside_list || changed.memories().iter().all_unique(), shared_memory());
        self.publish(&changed, own);
        Ok(changed)
    }

    fn place_in_list(&mut self, whole: &Value, list: &List, step: Access) -> Outcome<usize> {
        let (Access::Round(indices) | Access::Square(indices)) = step else {
            return Ok(list.items.len());
        };
        match &self.indices(&mut whole.clone(), indices)?[..] {
            [index] if index.is_scalar() => Ok(self.places_to_write(index, list.items.len())?[0]),
            _ => Err(not_assignable()),
        }
    }
}
