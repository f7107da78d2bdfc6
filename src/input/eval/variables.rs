//! Scopes and assignment. A change in place reaches the other names of a value, and spoils views.

use super::*;

pub const SCRIPT: usize = 1;
const SHARED: &str = "this is changed in place, and a view or another name shares its entries";

/// What is known of the statement that sets a variable.
#[derive(Clone, Default)]
pub struct Context {
    /// Empty for a value that is no candidate of its own, such as an argument.
    pub span: Span,
    /// The offsets of the statements that it rests on, directly or not.
    pub uses: Rc<BTreeSet<usize>>,
    pub has_matrix: bool,
    /// The variables that it conjugates.
    pub conjugated: Vec<String>,
    /// The memory that it may share, if it could not be evaluated.
    pub holds: Vec<usize>,
}

#[derive(Clone)]
pub struct Variable {
    pub value: Outcome<Value>,
    pub context: Context,
    /// Where it was last assigned as a whole, and when it was last changed.
    pub first: Span,
    pub stamp: usize,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: BTreeMap<String, Variable>,
    pub parent: Option<usize>,
    /// The name of its function.
    pub owner: String,
    /// Whether a function made in it may outlive it.
    pub is_kept: bool,
}

pub type Scopes = BTreeMap<usize, Rc<Scope>>;
/// A scope and a name in it.
pub type Home = (usize, String);

fn shared() -> Diagnostic {
    error(SHARED).help("use `.copy()` where the second name is made")
}

/// `value` with `new` for each of the things in it that are `new` as it was before.
fn updated(value: &Value, new: &Value) -> Outcome<Value> {
    let is_view = |value: &Value| value.as_array().is_some_and(|array| array.is_view);
    match value.as_list() {
        _ if value.memory() == new.memory() && (is_view(value) || is_view(new)) => Err(shared()),
        _ if value.memory() == new.memory() => Ok(new.clone()),
        Some(list) => list.holding(list.items.iter().map(|x| updated(x, new)).try_collect()?),
        None => Ok(value.clone()),
    }
}

impl Evaluator<'_> {
    pub fn scope_at(&mut self, id: usize) -> &mut Scope {
        Rc::make_mut(self.scopes.entry(id).or_default())
    }

    pub fn get(&self, home: &Home) -> Option<&Variable> {
        self.scopes.get(&home.0)?.variables.get(&home.1)
    }

    pub fn put(&mut self, home: &Home, variable: Variable) {
        let variable = Variable { stamp: tick(), ..variable };
        self.scope_at(home.0).variables.insert(home.1.clone(), variable);
    }

    /// The variables, of any scope, that pass the test.
    pub fn homes(&mut self, test: impl Fn(usize, &str, &Variable) -> bool) -> Vec<Home> {
        let all = self.scopes.iter().flat_map(|(id, x)| x.variables.iter().map(move |x| (*id, x)));
        let all = all.inspect(|_| self.steps += 1).filter(|(id, x)| test(*id, x.0, x.1));
        all.map(|(id, x)| (id, x.0.clone())).collect()
    }

    /// Where a name is defined, from the present scope outwards.
    pub fn find(&self, name: &str) -> Option<Home> {
        let start = (!name.is_empty()).then_some(self.scope);
        let outwards = std::iter::successors(start, |id| self.scopes.get(id)?.parent);
        outwards.map(|id| (id, name.to_owned())).find(|home| self.get(home).is_some())
    }

    /// The variable that a name or a field stands for.
    pub fn variable(&self, expr: &Expr) -> Option<&Variable> {
        self.get(&self.find(&expr.dotted()?)?)
    }

    pub fn read(&mut self, name: &str) -> Option<Outcome<Value>> {
        let Variable { value, context, .. } = self.get(&self.find(name)?)?.clone();
        Rc::make_mut(&mut self.now.uses).extend(context.uses.iter());
        self.steps += context.uses.len() / 4;
        Some(value.and_then(|value| self.spelled_out(value)))
    }

    /// A value that no variable holds, unless its memory is among the changes `since` it was had.
    pub fn unchanged(&self, value: Outcome<Value>, since: usize) -> Outcome<Value> {
        let later = &self.changed[since..];
        let is_hit = |value: &Value| value.memories().iter().any(|memory| later.contains(memory));
        if !later.is_empty() && value.as_ref().is_ok_and(is_hit) { Err(shared()) } else { value }
    }

    /// Gives a variable a new value, from the present statement. The old one may be a candidate.
    pub fn set(&mut self, home: &Home, value: Outcome<Value>) {
        let (span, mut context) = (self.now.span, self.now.clone());
        let is_update = context.uses.contains(&span.start);
        if self.get(home).is_some_and(|old| old.context.span != span || !is_update) {
            self.record(home, false);
        }
        self.waste += usize::from(value.is_err());
        Rc::make_mut(&mut context.uses).extend((span.end > 0).then_some(span.start));
        let is_field = |name: &str| name.strip_prefix(&home.1).is_some_and(|x| x.starts_with('.'));
        self.scope_at(home.0).variables.retain(|name, _| !is_field(name));
        let value = value.map_err(|fault| fault.at(span));
        self.put(home, Variable { value, context, first: span, stamp: 0 });
    }

    /// Takes away the value of a variable that may have been changed in a way that is not followed.
    /// A codeword stays a candidate as it was, and if `is_trusted` nothing stands in its way.
    pub fn lose(&mut self, home: &Home, fault: &Diagnostic, is_trusted: bool) {
        self.record(home, false);
        let Some(mut lost) = self.get(home).cloned() else { return };
        let Ok(value) = replace(&mut lost.value, Err(fault.clone())) else { return };
        let is_quiet = is_trusted && value.has_symbols() || lost.context.span.end == 0;
        // It needs a site of its own, beside that of the statement that caused this.
        let span = fault.span.filter(|_| !is_quiet).map(|x| Span::new(x.start + 2, x.end + 1));
        let span = span.unwrap_or_default();
        let (holds, uses) = (value.memories(), lost.context.uses);
        let context = Context { span, uses, holds, ..Context::default() };
        self.put(home, Variable { context, first: span, ..lost });
    }

    /// The memory that the value of a Python expression may share.
    pub fn aliases(&self, expr: &Expr) -> Vec<usize> {
        let Some(known) = self.variable(expr) else {
            // Arithmetic on arrays makes a new one.
            let is_array =
                |x: &Expr| self.variable(x).is_some_and(|x| matches!(x.value, Ok(Value::Array(_))));
            let is_kept = |x: &&Expr| !matches!(expr.kind, Kind::Chain(_)) || !is_array(x);
            return expr.parts.iter().filter(is_kept).flat_map(|x| self.aliases(x)).collect();
        };
        known.value.as_ref().map_or_else(|_| known.context.holds.clone(), Value::memories)
    }

    /// The variables that hold some of this memory, which is about to change.
    fn holders(&mut self, memories: Vec<usize>) -> Vec<Home> {
        let memories: BTreeSet<usize> = memories.into_iter().filter(|_| self.is_python).collect();
        // Even a change to memory that is not known is counted.
        self.changed.extend(memories.iter().chain(self.is_python.then_some(&0)));
        let is_hit = |value: &Value| value.memories().iter().any(|x| memories.contains(x));
        self.homes(|_, _, x| !memories.is_empty() && x.value.as_ref().is_ok_and(is_hit))
    }

    /// Takes away the values of whatever may be changed in place through `expr`.
    pub fn spoil(&mut self, expr: &Expr, fault: &Diagnostic, is_trusted: bool) {
        for home in self.holders(self.aliases(expr)) {
            let is_symbol =
                self.get(&home).is_some_and(|x| x.value.as_ref().is_ok_and(Value::is_scalar));
            if !(is_trusted && is_symbol) {
                self.lose(&home, fault, is_trusted);
            }
        }
    }

    /// Gives every name of a value what it has become by a change in place.
    pub fn publish(&mut self, new: &Value, own: &Home) {
        for home in self.holders(Vec::from_iter(new.memory())).iter().filter(|&home| home != own) {
            let Some(old) = self.get(home).cloned() else { continue };
            match old.value.as_ref().map(|value| updated(value, new)) {
                Ok(Ok(value)) => self.put(home, Variable { value: Ok(value), ..old }),
                _ => self.lose(home, &shared().at(self.now.span), false),
            }
        }
    }

    pub fn assign(&mut self, target: &Expr, value: Outcome<Value>) {
        if let Kind::Tuple | Kind::List = target.kind {
            let (items, since) = (self.unpacked(value, target.parts.len()), self.changed.len());
            for (k, part) in target.parts.iter().enumerate() {
                let item = items.as_ref().map(|items| items[k].clone()).map_err(Clone::clone);
                self.assign(part, self.unchanged(item, since));
            }
            return;
        }
        let is_step = |part: &&Expr| matches!(part.kind, Kind::Call | Kind::Index);
        let mut steps =
            std::iter::successors(Some(target), |x| Some(*x).filter(is_step)?.parts.first())
                .collect_vec();
        let (root, name) = (steps.pop().unwrap_or(target), target.targets().concat());
        let is_followed = root
            .dotted()
            .is_some_and(|x| !self.is_python || !x.contains('.') || x.starts_with("self."));
        let is_outer = self.is_python && (!steps.is_empty() || name.contains('.'));
        let mut home = self.find(&name).filter(|_| is_outer).unwrap_or((self.scope, name));
        self.now.has_matrix |= !steps.is_empty() && !self.now.conjugated.is_empty();
        let fault = match value.map(|value| self.christened(value, target)) {
            _ if self.options.symbols.contains(&home.1) => {
                let (line, name) = (line_at(self.text, self.now.span.start), &home.1);
                let note = format!("Line {line} sets `{name}`, and by --symbols was not applied.");
                return self.notes.extend([(usize::MAX, note)]);
            }
            _ if !is_followed => error("this way of assigning is not evaluated"),
            value if steps.is_empty() => {
                let is_defined =
                    matches!(&value, Ok(Value::Function(x)) if x.function.name == home.1);
                home.0 -= usize::from(is_defined && !self.is_python && home.0 == SCRIPT);
                let is_second = home.0 == 0 && self.get(&home).is_some();
                return self
                    .set(&home, if is_second { fail("this is defined twice") } else { value });
            }
            value => match self.store(&home, &steps, value) {
                Ok(()) => return,
                Err(fault) => fault,
            },
        };
        let (fault, holds) = (fault.at(target.span), self.aliases(root));
        self.now.holds.extend(&holds);
        // A matrix that is being filled in is no candidate as it stands.
        let is_part = is_followed && home.0 == self.scope;
        let unfinished = is_part.then(|| self.scope_at(home.0).variables.remove(&home.1)).flatten();
        self.now.has_matrix |= unfinished.is_some_and(|old| old.context.has_matrix);
        self.holders(holds).iter().for_each(|home| self.lose(home, &fault, false));
        self.set(&home, Err(fault));
    }

    /// Assigns to a part of a variable. `steps` are its indices, from the last.
    fn store(&mut self, home: &Home, steps: &[&Expr], value: Outcome<Value>) -> Outcome<()> {
        let missing = || error(format!("`{}` is not defined", home.1));
        let old = self.read(&home.1).or((!self.is_python).then(|| Ok(self.empty())));
        let whole = self.stored(old.ok_or_else(missing)??, steps, value?, home)?;
        let (mut context, old) = (self.now.clone(), self.get(home));
        context.has_matrix |= old.is_some_and(|old| old.context.has_matrix);
        Rc::make_mut(&mut context.uses).insert(self.now.span.start);
        let first = old.map(|old| old.first).filter(|x| x.end > 0).unwrap_or(self.now.span);
        self.put(home, Variable { value: Ok(whole), context, first, stamp: 0 });
        Ok(())
    }

    fn stored(&mut self, whole: Value, steps: &[&Expr], new: Value, own: &Home) -> Outcome<Value> {
        let Some((step, inner)) = steps.split_last() else { return Ok(new) };
        let has_braces = matches!(step.kind, Kind::Index);
        let is_new =
            !self.is_python && has_braces && whole.as_array().is_some_and(|x| x.count() == 0);
        let mut whole = if is_new { Value::list(Vec::new(), false)? } else { whole };
        let changed = match whole.clone() {
            Value::List(list) if has_braces && !list.is_tuple => {
                let (indices, mut items) =
                    (self.indices(&mut whole, &step.parts[1..])?, list.items.clone());
                let place = match &indices[..] {
                    [Value::Library(end)] if end == "end" => items.len(),
                    [index] if index.is_scalar() => {
                        self.places(index, items.len(), !self.is_python)?[0]
                    }
                    _ => return fail("this way of assigning to a list is not evaluated"),
                };
                within(place, MAX_LISTED, "items in a list").and(self.spend(list.bulk / 4))?;
                items.resize_with(items.len().max(place + 1), || self.empty());
                items[place] = self.stored(items[place].clone(), inner, new, own)?;
                list.holding(items)?
            }
            Value::Array(_) if has_braces == self.is_python => self.write(whole, steps, new)?,
            _ => return fail("this way of assigning is not evaluated"),
        };
        // A list that holds the changed item a second time would need it changed there too.
        let inside = changed.as_list().filter(|_| self.is_python && !inner.is_empty());
        inside
            .is_none_or(|_| changed.memories().iter().all_unique())
            .then_some(())
            .ok_or_else(shared)?;
        self.publish(&changed, own);
        Ok(changed)
    }
}
