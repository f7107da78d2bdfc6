//! Scopes and assignment. A change in place reaches the other names of a value, and spoils views.

use super::*;

pub const SCRIPT: usize = 1;
const SHARED: &str = "this is changed in place, and a view or another name shares its entries";

/// What is known of the statement that sets a variable.
#[derive(Clone, Default)]
pub struct Context {
    /// Empty for a value that is no candidate of its own, such as an argument.
    pub span: Span,
    /// Where the variable was last assigned as a whole.
    pub first: Span,
    /// The offsets of the statements that it rests on, directly or not.
    pub uses: Rc<BTreeSet<usize>>,
    pub has_matrix: bool,
    /// The variables that it conjugates.
    pub conjugated: Vec<String>,
    /// The memory that it may share, if it could not be evaluated.
    pub holds: Vec<usize>,
}

impl Context {
    pub fn rest_on(&mut self, sites: impl IntoIterator<Item = usize>) {
        Rc::make_mut(&mut self.uses).extend(sites);
    }
}

#[derive(Clone)]
pub struct Variable {
    pub value: Outcome<Value>,
    pub context: Context,
    /// When it was last changed.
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

    pub fn put(&mut self, home: &Home, value: Outcome<Value>, context: Context) {
        let variable = Variable { value, context, stamp: tick() };
        self.scope_at(home.0).variables.insert(home.1.clone(), variable);
    }

    /// The variables, of any scope, that pass the test.
    pub fn homes(&mut self, test: impl Fn(usize, &str, &Variable) -> bool) -> Vec<Home> {
        let all = self.scopes.iter().flat_map(|(id, x)| x.variables.iter().zip(repeat(*id)));
        let all = all.inspect(|_| self.steps += 1).filter(|(x, id)| test(*id, x.0, x.1));
        all.map(|(x, id)| (id, x.0.clone())).collect()
    }

    /// Where a name is defined, from the present scope outwards.
    pub fn find(&self, name: &str) -> Option<Home> {
        let start = (!name.is_empty()).then_some(self.scope);
        let outwards = successors(start, |id| self.scopes.get(id)?.parent);
        outwards.map(|id| (id, name.to_owned())).find(|home| self.get(home).is_some())
    }

    /// The variable that a name or a field stands for.
    pub fn variable(&self, path: &str) -> Option<&Variable> {
        self.get(&self.find(path)?)
    }

    pub fn read(&mut self, name: &str) -> Option<Outcome<Value>> {
        let Variable { value, context, .. } = self.variable(name)?.clone();
        self.now.rest_on(context.uses.iter().copied());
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
        let is_over = self.get(home).is_some_and(|old| old.context.span != span || !is_update);
        is_over.then(|| self.record(home, false));
        self.waste += usize::from(value.is_err());
        context.rest_on((span.end > 0).then_some(span.start));
        let is_field = |name: &str| name.strip_prefix(&home.1).is_some_and(|x| x.starts_with('.'));
        self.scope_at(home.0).variables.retain(|name, _| !is_field(name));
        self.put(home, value.at(span), Context { first: span, ..context });
    }

    /// Takes away the value of a variable that may have been changed in a way that is not followed.
    /// A codeword stays a candidate as it was, and if `is_trusted` nothing stands in its way.
    pub fn lose(&mut self, home: &Home, fault: &Diagnostic, is_trusted: bool) {
        self.record(home, false);
        let Some(Variable { value: Ok(value), context, .. }) = self.get(home) else { return };
        let is_word = value.has_symbols() && (self.is_python || value.as_list().is_none());
        let is_quiet = is_trusted && is_word || context.span.end == 0;
        // It needs a site of its own, beside that of the statement that caused this.
        let span = fault.span.filter(|_| !is_quiet).map(|x| Span::new(x.start + 2, x.end + 1));
        let (span, holds) = (span.unwrap_or_default(), value.memories());
        let uses = context.uses.clone();
        let context = Context { span, first: span, uses, holds, ..Context::default() };
        self.put(home, Err(fault.clone()), context);
    }

    /// The memory that the value of a Python expression may share.
    pub fn aliases(&self, expr: &Expr) -> Vec<usize> {
        // Arithmetic on arrays makes a new one.
        let is_array = |x: &Variable| matches!(x.value, Ok(Value::Array(_)));
        let is_chain = matches!(expr.kind, Kind::Chain(_));
        let is_kept = |x: &&Expr| !is_chain || !self.variable(&x.path()).is_some_and(is_array);
        match self.variable(&expr.path()) {
            Some(Variable { value: Ok(value), .. }) => value.memories(),
            Some(lost) => lost.context.holds.clone(),
            None => expr.parts.iter().filter(is_kept).flat_map(|x| self.aliases(x)).collect(),
        }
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
        let is_symbol = |x: &Variable| is_trusted && x.value.as_ref().is_ok_and(Value::is_scalar);
        let mut homes = self.holders(self.aliases(expr));
        homes.retain(|home| !self.get(home).is_some_and(is_symbol));
        homes.iter().for_each(|home| self.lose(home, fault, is_trusted));
    }

    /// Gives every name of a value what it has become by a change in place.
    pub fn publish(&mut self, new: &Value, own: &Home) {
        for home in self.holders(Vec::from_iter(new.memory())).iter().filter(|&home| home != own) {
            let Some(old) = self.get(home).cloned() else { continue };
            match old.value.and_then(|value| updated(&value, new)) {
                Ok(value) => self.put(home, Ok(value), old.context),
                _ => self.lose(home, &shared().at(self.now.span), false),
            }
        }
    }

    /// Assigns the items of a value to as many targets.
    fn unpack(&mut self, targets: &[Expr], value: Outcome<Value>) {
        let (count, since) = (targets.len(), self.changed.len());
        let items = value.and_then(|x| match self.is_shapeless(&x) {
            true => (0..count).map(|k| self.pick(&x, &[self.count(k)], None)).collect(),
            _ => self.items(&x),
        });
        let misfit = |all: &Vec<Value>| fault!("{} values cannot go into {count} names", all.len());
        let items = items.and_then(|x| if x.len() == count { Ok(x) } else { Err(misfit(&x)) });
        for (k, target) in targets.iter().enumerate() {
            self.assign(target, self.unchanged(items.clone().map(|all| all[k].clone()), since));
        }
    }

    pub fn assign(&mut self, target: &Expr, value: Outcome<Value>) {
        if let Kind::Tuple | Kind::List = target.kind {
            return self.unpack(&target.parts, value);
        }
        let is_step = |part: &&Expr| matches!(part.kind, Kind::Call | Kind::Index);
        let inwards = successors(Some(target), |x| Some(*x).filter(is_step)?.parts.first());
        let (mut steps, name) = (inwards.collect_vec(), target.targets().concat());
        let (root, is_field) = (steps.pop().unwrap_or(target), self.is_python && hints(".", &name));
        let is_followed = root.is_path() && (!is_field || name.starts_with("self."));
        let is_outer = is_field || self.is_python && !steps.is_empty();
        let mut home = self.find(&name).filter(|_| is_outer).unwrap_or((self.scope, name.clone()));
        self.now.has_matrix |= !steps.is_empty() && !self.now.conjugated.is_empty();
        let stored = match value.map(|value| self.christened(value, target)) {
            _ if self.is_forced(&name) => {
                let line = line_at(self.text, self.now.span.start);
                let note = format!("Line {line} sets `{name}`, and by --symbols was not applied.");
                return self.notes.extend([(usize::MAX, note)]);
            }
            _ if !is_followed => Err(error(NO_ASSIGNMENT)),
            value if steps.is_empty() => {
                let is_own = matches!(&value, Ok(Value::Function(x)) if x.function.name == name);
                home.0 -= usize::from(is_own && !self.is_python && home.0 == SCRIPT);
                let is_second = home.0 == 0 && self.get(&home).is_some();
                return self.set(&home, if is_second { fail!("defined twice") } else { value });
            }
            value => self.store(&home, &steps, value),
        };
        let holder = steps.iter().rfind(|step| step.kind == Kind::Call).unwrap_or(&root);
        let (Err(fault), holds) = (stored.at(target.span), self.aliases(holder)) else { return };
        self.now.holds.extend(&holds);
        // A matrix that is being filled in is no candidate as it stands.
        let is_part = is_followed && home.0 == self.scope;
        let unfinished = is_part.then(|| self.scope_at(home.0).variables.remove(&name)).flatten();
        self.now.has_matrix |= unfinished.is_some_and(|old| old.context.has_matrix);
        self.holders(holds).iter().for_each(|home| self.lose(home, &fault, false));
        self.set(&home, Err(fault));
    }

    /// Assigns to a part of a variable. `steps` are its indices, from the last.
    fn store(&mut self, home: &Home, steps: &[&Expr], value: Outcome<Value>) -> Outcome<()> {
        let old = self.read(&home.1).or((!self.is_python).then(|| Ok(self.empty())));
        let Some(old) = old else { return fail!("`{}` is not defined", home.1) };
        let whole = self.stored(old?, steps, value?, home)?;
        let (mut context, old) = (self.now.clone(), self.get(home).map(|old| &old.context));
        context.has_matrix |= old.is_some_and(|old| old.has_matrix);
        context.first = old.map(|old| old.first).filter(|x| x.end > 0).unwrap_or(context.span);
        context.rest_on([context.span.start]);
        self.put(home, Ok(whole), context);
        Ok(())
    }

    fn stored(&mut self, whole: Value, steps: &[&Expr], new: Value, own: &Home) -> Outcome<Value> {
        let Some((step, inner)) = steps.split_last() else { return Ok(new) };
        let (has_braces, may_grow) = (step.kind == Kind::Index, !self.is_python);
        let is_new = may_grow && has_braces && whole.is_empty();
        let mut whole = if is_new { Value::list(Vec::new(), false)? } else { whole };
        let changed = match whole.clone() {
            Value::List(list) if has_braces && !list.is_tuple => {
                let mut items = list.items.clone();
                let place = match &self.indices(&mut whole, &step.parts[1..])?[..] {
                    [Value::Library(end)] if end == "end" => items.len(),
                    [index] if index.is_scalar() => self.places(index, items.len(), may_grow)?[0],
                    _ => return Err(error(NO_ASSIGNMENT)),
                };
                within(place, MAX_LISTED, "items in a list").and(self.spend(list.bulk / 4))?;
                items.resize_with(items.len().max(place + 1), || self.empty());
                items[place] = self.stored(items[place].clone(), inner, new, own)?;
                list.holding(items)?
            }
            Value::Array(_) if has_braces == self.is_python => self.write(whole, steps, new)?,
            _ => return Err(error(NO_ASSIGNMENT)),
        };
        // A list that holds the changed item a second time would need it changed there too.
        let is_inside = self.is_python && !inner.is_empty() && changed.as_list().is_some();
        ensure!(!is_inside || changed.memories().iter().all_unique(), shared());
        self.publish(&changed, own);
        Ok(changed)
    }
}
