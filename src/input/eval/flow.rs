//! Statements, branches and loops. A condition that is not known is followed both ways.

use super::*;

/// The waste that makes a loop a simulation: for the first such loop, and for later ones.
const MAX_WASTE: [usize; 2] = [96, 24];
/// The steps for a branch that the file does not take.
const DORMANT_STEPS: usize = 1 << 18;

impl Evaluator<'_> {
    pub fn block(&mut self, statements: &[Statement]) -> Flow {
        let (outer, mut flow, mut rest) = (take(&mut self.now), Flow::Next, statements.iter());
        self.depth += 1;
        while let (Flow::Next, Some((action, span))) = (flow, rest.next()) {
            (self.depth == 1 && self.mode == Mode::Own).then(|| self.renew_allowance(*span));
            self.now = Context { span: *span, ..Context::default() };
            self.steps += 64;
            match action {
                Action::Assign(target, value, true) => self.update(target, value),
                Action::Assign(target, value, false) => self.assignment(target, value),
                Action::Show(shown) => flow = self.command(shown),
                Action::If(branches) => flow = self.branch(branches),
                Action::Loop(target, source, body) => flow = self.repeat(target, source, body),
                Action::Leave(way) => flow = *way,
                Action::Unreadable(names, fault) => self.unreadable(names, fault),
            }
        }
        (self.now, self.depth) = (outer, self.depth - 1);
        flow
    }

    pub fn unreadable(&mut self, names: &[String], fault: &Diagnostic) {
        // A line that does not parse may build on anything that it names.
        let line = if fault.message.contains("valid") { self.written(self.now.span) } else { "" };
        self.now.has_matrix = line.contains('[') && (!self.is_typed || hints("* =", line));
        let words = line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.for_each(|word| _ = self.read(word.trim_start_matches(char::is_numeric)));
        for name in names.iter().filter(|name| !self.is_forced(name)).collect_vec() {
            self.spoil(&Kind::Name(name.clone()).of([], self.span), fault, false);
            self.homes(|_, own, _| own == name).iter().for_each(|x| self.lose(x, fault, false));
            self.set(&(self.scope, name.clone()), Err(fault.clone()));
        }
        self.record_unnamed(Err(fault.clone()), self.now.span.start, self.now.span);
    }

    /// Evaluates the whole value of a statement, and notes what that looks like.
    pub fn evaluate_whole(&mut self, value: &Expr) -> Outcome<Value> {
        let is_conjugate = |part: &&Expr| among("conj conjugate '", part.callee());
        let is_row = |x: &Expr| x.kind == Kind::List && x.all().iter().any(is_conjugate);
        let (parts, is_stack) = (value.all(), |x: &Expr| among("vstack hstack block", x.callee()));
        self.now.has_matrix |= parts.iter().any(|x| x.is_matrix() || is_row(x) || is_stack(x));
        let calls = parts.iter().copied().filter(is_conjugate).take(64);
        let operands = calls.filter_map(|call| call.parts.get(1).or(call.parts[0].parts.first()));
        self.now.conjugated.extend(operands.flat_map(Expr::targets));
        self.evaluate(value).amend(|fault| {
            self.now.holds = self.aliases(value).into_iter().unique().collect();
            let is_data = |x: &Context| !x.has_matrix && x.uses.is_disjoint(&self.channels);
            let is_lost = |x: &Variable| x.value.is_err() && x.context.first.end > 0;
            let is_lost = |x: &Variable| is_lost(x) && is_data(&x.context);
            let names = parts.iter().map(|part| part.path()).unique();
            let names = names.filter(|name| self.variable(name).is_some_and(is_lost)).join(",");
            if !names.is_empty() && (self.now.has_matrix || !self.now.conjugated.is_empty()) {
                fault.help.retain(|help| !help.contains("--symbols"));
                let advice = format!("if `{names}` only holds symbols, pass `--symbols {names}`");
                fault.help.extend(fault.help.is_empty().then_some(advice));
            }
        })
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) {
        // On trial, a large count that the script sets is taken for the length of the stream.
        let result = self.evaluate_whole(value);
        let is_large = self.now.uses.is_empty() && result.iter().any(|x| x.as_integer() > Some(64));
        let result = self.trial.filter(|_| is_large).map_or(result, |x| Ok(self.count(x.0)));
        let is_own_call = self.outputs.0 == value.span && !value.callee().is_empty();
        let is_listed = among("size deal", value.callee()) || value.kind == Kind::Index;
        if target.kind == Kind::Tuple && !self.is_python && !(is_listed && target.parts.len() > 1) {
            let lost = result.clone().and(fail!("this result is not evaluated"));
            let results = if is_own_call { take(&mut self.outputs.1) } else { vec![result] };
            let results = results.into_iter().chain(repeat(lost));
            return target.parts.iter().zip(results).for_each(|(part, x)| self.assign(part, x));
        }
        let is_plain = target.is_path() && !self.now.has_matrix && self.mode == Mode::Own;
        let is_sum = result.as_ref().is_ok_and(|x| x.is_scalar() && x.symbols().len() > 1);
        self.sums.extend(is_sum.then_some(self.now.span.start));
        // A function that fails on what it is given here is still tried on symbols.
        (result.is_err() && is_own_call && is_plain).then(|| take(&mut self.now.span));
        self.assign(target, result);
    }

    /// Python's `+=` and its like.
    fn update(&mut self, target: &Expr, value: &Expr) {
        let (old, result) = (self.evaluate(target).ok(), self.evaluate_whole(value));
        // `X[0] += y` changes a view and then assigns it. SymPy's `+=` makes a new matrix.
        let container = target.parts.first().filter(|_| !target.is_path());
        let is_entries = container.is_some_and(|x| matches!(self.evaluate(x), Ok(Value::Array(_))));
        let is_whole = |old: &Array| old.class != Class::Sympy && !is_entries;
        let old = old.filter(|old| old.memory().is_some() && old.as_array().is_none_or(is_whole));
        let result = result.and_then(|new| match (&old, new) {
            (None, new) => Ok(new),
            (Some(Value::List(old)), Value::List(new)) => old.holding(new.items.clone()),
            (Some(Value::Array(old)), Value::Array(new)) if old.class == new.class => {
                Ok(Array { memory: old.memory, is_view: old.is_view, ..new.copy() }.into())
            }
            _ => fail!("this change in place mixes two kinds of value"),
        });
        match &result {
            Ok(new) => _ = old.map(|_| self.publish(new, &(self.scope, target.path()))),
            Err(fault) => self.spoil(target, &fault.clone().at(value.span), false),
        }
        self.assign(target, result);
    }

    fn condition(&mut self, condition: &Expr) -> Outcome<bool> {
        self.evaluate(condition).and_then(|value| self.truth(&value))
    }

    fn branch(&mut self, branches: &[(Expr, Vec<Statement>)]) -> Flow {
        let (mut ways, mut taken, outer) = (Vec::new(), None, self.undecided);
        for (condition, body) in branches {
            match if taken.is_some() { Ok(false) } else { self.condition(condition) } {
                Ok(false) => self.explore(body),
                Ok(true) => taken = Some(body),
                Err(cause) => {
                    let cause = cause.message.rsplit(": ").next().unwrap_or_default();
                    let doubt = fault!("the design depends on this condition: {cause}");
                    (self.undecided, self.waste) = (outer + 1, self.waste + 1);
                    let (before, flow) = (self.scopes.clone(), self.block(body));
                    ways.push((flow, replace(&mut self.scopes, before), doubt.at(condition.span)));
                }
            }
        }
        let flow = taken.map_or(Flow::Next, |body| self.block(body));
        self.undecided = outer;
        ways.into_iter().rev().fold(flow, |flow, other| self.merge(flow, other))
    }

    /// Looks once for candidates in a branch that is not taken, and undoes what it did.
    fn explore(&mut self, body: &[Statement]) {
        let first = body.first().filter(|_| self.mode != Mode::Blind);
        if first.is_some_and(|first| self.tried.insert((first.1.end, self.mode))) {
            let (scopes, lengths) = (self.scopes.clone(), (self.pending.len(), self.changed.len()));
            let saved = (self.mode, self.allowance, self.waste, self.inexact);
            (self.mode, self.allowance) = (Mode::Dormant, saved.1.min(self.steps + DORMANT_STEPS));
            self.block(body);
            changes(body).into_iter().for_each(|name| self.record(&(self.scope, name), false));
            self.pending.truncate(lengths.0);
            self.changed.truncate(lengths.1);
            (self.scopes, (self.mode, self.allowance, self.waste, self.inexact)) = (scopes, saved);
        }
    }

    /// Goes on from two ways that the program may take. One that leaves a block waits for its end.
    fn merge(&mut self, mut flow: Flow, mut other: (Flow, Scopes, Diagnostic)) -> Flow {
        if other.0 < flow {
            other = (replace(&mut flow, other.0), replace(&mut self.scopes, other.1), other.2);
        }
        if other.0 != flow {
            self.pending.extend((other.0 != Flow::Raise).then_some(other));
            return flow;
        }
        for (id, theirs) in other.1 {
            let mine = self.scopes.entry(id).or_insert(theirs.clone()).clone();
            let names = mine.variables.keys().merge(theirs.variables.keys()).dedup();
            for name in names.filter(|_| !Rc::ptr_eq(&mine, &theirs)) {
                let versions = [&mine, &theirs].into_iter().flat_map(|x| x.variables.get(name));
                self.merge_variable(&(id, name.clone()), versions.collect(), &other.2);
            }
        }
        flow
    }

    /// Gives a variable what it is after two ways, of which one or both have defined it.
    fn merge_variable(&mut self, home: &Home, versions: Vec<&Variable>, doubt: &Diagnostic) {
        self.steps += 4;
        // Where only one way defines a name the other cannot use it, unless as √−1 or a global.
        let is_global = self.is_python && self.get(&(SCRIPT, home.1.clone())).is_some();
        let is_new = !among("i j", &home.1) && (home.0 == SCRIPT || !is_global);
        let mut context = match versions[..] {
            [x, y] if x.stamp == y.stamp || self.are_alike(x, y) => return,
            [only] if is_new => return self.put(home, only.value.clone(), only.context.clone()),
            _ => versions[0].context.clone(),
        };
        for &version in &versions {
            self.keep(home, version.clone(), false, true);
            context.rest_on(version.context.uses.iter().copied());
            context.holds.extend(version.value.iter().flat_map(Value::memories));
        }
        // Codewords and failures are offered one by one; a constant has nothing to stand for it.
        let is_constant = |x: &&Variable| x.value.as_ref().is_ok_and(|x| !x.has_symbols());
        let span = doubt.span.filter(|_| versions.iter().all(is_constant)).unwrap_or_default();
        context.span = if self.mode == Mode::Blind { context.span } else { span };
        let is_aside = versions.iter().all(|x| x.value.as_ref().is_err_and(|x| x.is_aside));
        self.put(home, Err(doubt.clone().aside(is_aside)), context);
    }

    /// Whether two values are equal numbers, or unrelated draws of plain symbols.
    fn are_alike(&self, x: &Variable, y: &Variable) -> bool {
        let (Ok(x), Ok(y)) = (&x.value, &y.value) else { return false };
        let [a, b] = [x, y].map(|value| value.as_array().and_then(Array::as_constant));
        let are_draws = self.is_plain(x) && self.is_plain(y);
        are_draws && x.symbols().is_disjoint(&y.symbols()) || a.is_some() && a == b
    }

    /// At the end of a block, takes in the ways that left it by `kind`.
    pub fn settle(&mut self, from: usize, kind: Flow, flow: Flow) -> Flow {
        let waiting = self.pending.extract_if(from.., |way| way.0 == kind).collect_vec();
        let flow = if flow == kind { Flow::Next } else { flow };
        waiting.into_iter().fold(flow, |flow, way| self.merge(flow, (Flow::Next, way.1, way.2)))
    }

    fn passes(&mut self, source: &Expr) -> Outcome<Vec<Value>> {
        let value = self.evaluate(source).and_then(|value| self.sized(&value, None))?;
        let is_row = value.as_array().is_some_and(|x| x.rank() == 2 && x.shape[0] < 2);
        ensure!(self.is_python || is_row, "a loop must run over a row of numbers");
        self.items(&value)
    }

    /// A loop whose passes are not known, or a simulation, makes two more for its candidates.
    fn repeat(&mut self, target: &Option<Expr>, source: &Expr, body: &[Statement]) -> Flow {
        let (items, waste) = (target.as_ref().map(|_| self.passes(source)), self.waste);
        let (from, since, outer) = (self.pending.len(), self.changed.len(), self.undecided);
        let (holds, now) = (self.aliases(source), self.now.clone());
        let context = Context { span: Span::default(), holds, ..now };
        let is_counted = source.kind == Kind::Range || source.callee().contains("range");
        let origin = if is_counted { Origin::Counter } else { Origin::Argument };
        let names = changes(body).into_iter().chain(target.iter().flat_map(Expr::targets));
        let homes = names.unique().map(|name| (self.scope, name)).collect_vec();
        let (mut doubt, mut trials, mut flow) = (None::<Diagnostic>, 0, Flow::Next);
        for pass in 0.. {
            let (item, left) = match &items {
                _ if flow != Flow::Next => break,
                Some(Ok(items)) if pass == items.len() => break,
                Some(Ok(items)) => (Ok(Some(items[pass].clone())), items.len() - pass),
                Some(Err(fault)) => (Err(fault.clone()), usize::MAX),
                None => match self.condition(source) {
                    Ok(false) if doubt.is_none() => break,
                    known => (known.map(|_| None), usize::MAX),
                },
            };
            self.waste += usize::from(self.steps + MAX_STEPS / 8 > self.allowance);
            let is_wasteful = self.waste - waste > MAX_WASTE[usize::from(self.is_simulation)];
            let is_long = left > 4 && (is_wasteful || pass > MAX_LISTED);
            let cause = item.as_ref().err().map(|cause| &*cause.message);
            let cause = cause.or(is_long.then_some("it is a long simulation"));
            let fault = cause.map(|cause| fault!("the design depends on this loop: {cause}"));
            doubt = self.spend(1).err().or(doubt).or(fault).map(|fault| fault.at(source.span));
            (trials, self.undecided) = (trials + doubt.iter().len(), outer + doubt.iter().len());
            if doubt.iter().any(|x| trials > 2 || x.is_limit() || self.mode == Mode::Blind) {
                break;
            } else if let Some(target) = target {
                self.now = context.clone();
                let name = target.span.excerpt(self.text);
                let item = item.ok().flatten().map_or_else(|| self.given(&name, origin), Ok);
                self.assign(target, self.unchanged(item, since));
            }
            flow = self.block(body);
            flow = self.settle(from, Flow::Continue, flow);
            homes.iter().filter(|_| doubt.is_some()).for_each(|home| self.record(home, false));
        }
        if let Some(doubt) = doubt {
            homes.iter().for_each(|home| self.lose(home, &doubt, !doubt.is_limit()));
            (self.changed.len() > since && !is_counted).then(|| self.spoil(source, &doubt, false));
            // One pass in which nothing is known shows what else the other passes may change.
            let (mode, before) = (replace(&mut self.mode, Mode::Blind), self.scopes.clone());
            let last = self.spend(1).map_or(Flow::Next, |()| self.block(body));
            let last = (self.settle(from, Flow::Continue, last), replace(&mut self.scopes, before));
            self.is_simulation = self.waste > MAX_WASTE[0] && !doubt.is_limit();
            flow = self.merge(flow, (last.0, last.1, doubt));
            (self.mode, self.wants_trial) = (mode, true);
        }
        self.undecided = outer;
        self.settle(from, Flow::Break, flow)
    }
}
