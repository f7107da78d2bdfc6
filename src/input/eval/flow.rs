//! Statements, branches and loops. A condition that is not known is followed both ways.

use super::*;

/// The failures and random draws that make a loop a simulation: the first loop, and later ones.
const MAX_WASTE: [usize; 2] = [96, 24];
/// The steps for a branch that the file does not take.
const DORMANT_STEPS: usize = 1 << 18;

impl Evaluator<'_> {
    pub fn block(&mut self, statements: &[Statement]) -> Flow {
        let (outer, mut flow) = (take(&mut self.now), Flow::Next);
        self.depth += 1;
        for (action, span) in statements {
            if flow != Flow::Next {
                break;
            } else if self.depth == 1 && self.mode == Mode::Own {
                self.renew_allowance();
            }
            self.now = Context { span: *span, ..Context::default() };
            self.steps += 64;
            match action {
                Action::Assign(target, value, is_in_place) => {
                    self.assignment(target, value, *is_in_place)
                }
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

    fn unreadable(&mut self, names: &[String], fault: &Diagnostic) {
        // A line that does not parse may build on anything that it names.
        let line = if fault.message.contains("valid") { self.written(self.now.span) } else { "" };
        self.now.has_matrix = line.contains('[');
        for word in line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
            self.read(word.trim_start_matches(char::is_numeric));
        }
        for name in names.iter().filter(|name| !self.options.symbols.contains(name)).collect_vec() {
            self.spoil(&Kind::Name(name.clone()).of(Vec::new(), self.span), fault, false);
            self.homes(|_, own, _| own == name).iter().for_each(|x| self.lose(x, fault, false));
            self.set(&(self.scope, name.clone()), Err(fault.clone()));
        }
        self.record_unnamed(Err(fault.clone()), self.now.span.start, self.now.span);
    }

    /// Evaluates the whole value of a statement, and notes what that looks like.
    pub fn evaluate_whole(&mut self, value: &Expr) -> Outcome<Value> {
        let is_conjugate = |part: &&Expr| among("conj conjugate '", part.callee());
        let is_row = |x: &Expr| matches!(x.kind, Kind::List) && x.all().iter().any(is_conjugate);
        let parts = value.all();
        self.now.has_matrix |= parts.iter().any(|part| part.is_matrix() || is_row(part));
        let calls = parts.iter().copied().filter(is_conjugate).take(64);
        let operands = calls.filter_map(|call| call.parts.get(1).or(call.parts[0].parts.first()));
        self.now.conjugated.extend(operands.flat_map(Expr::targets));
        let mut fault = match self.evaluate(value) {
            Err(fault) => fault,
            value => return value,
        };
        self.now.holds = self.aliases(value).into_iter().unique().collect();
        let is_heard = |x: &Variable| !x.context.uses.is_disjoint(&self.channels);
        let is_lost = |x: &Variable| {
            x.value.is_err() && x.first.end > 0 && !x.context.has_matrix && !is_heard(x)
        };
        let lost = parts.iter().filter(|part| self.variable(part).is_some_and(is_lost));
        let names = lost.filter_map(|part| part.dotted()).unique().join(",");
        if !names.is_empty() && (self.now.has_matrix || !self.now.conjugated.is_empty()) {
            fault.help.retain(|help| !help.contains("--symbols"));
            let advice = format!("if `{names}` only holds symbols, pass `--symbols {names}`");
            fault.help.extend(fault.help.is_empty().then_some(advice));
        }
        Err(fault)
    }

    fn assignment(&mut self, target: &Expr, value: &Expr, is_in_place: bool) {
        let old = is_in_place.then(|| self.evaluate(target).ok()).flatten();
        let mut result = self.evaluate_whole(value).map(|result| self.shortened(result));
        let is_own_call = self.outputs.0 == value.span && !value.callee().is_empty();
        let is_listed = among("size deal", value.callee()) || matches!(value.kind, Kind::Index);
        if matches!(target.kind, Kind::Tuple)
            && !self.is_python
            && !(is_listed && target.parts.len() > 1)
        {
            let results = if is_own_call { take(&mut self.outputs.1) } else { vec![result] };
            let missing = std::iter::repeat_with(|| fail("this result is not evaluated"));
            let pairs = target.parts.iter().zip(results.into_iter().chain(missing));
            return pairs.for_each(|(part, result)| self.assign(part, result));
        }
        // `X[0] += y` changes a view and then assigns it. SymPy's `+=` makes a new matrix.
        let container = target.parts.first().filter(|_| is_in_place && target.dotted().is_none());
        let is_entries = container.is_some_and(|x| matches!(self.evaluate(x), Ok(Value::Array(_))));
        let is_whole = |old: &Array| old.class != Class::Sympy && !is_entries;
        if let (true, Err(fault)) = (is_in_place, &result) {
            self.spoil(target, &fault.clone().at(value.span), false);
        } else if let Some(old) =
            old.filter(|old| old.memory().is_some() && old.as_array().is_none_or(is_whole))
        {
            result = result.and_then(|new| match (&old, new) {
                (Value::List(old), Value::List(new)) => old.holding(new.items.clone()),
                (Value::Array(old), Value::Array(new)) if old.class == new.class => {
                    Ok(Array { memory: old.memory, is_view: old.is_view, ..(*new).clone() }.into())
                }
                _ => fail("this change in place mixes two kinds of value"),
            });
            match &result {
                Ok(new) => self.publish(new, &(self.scope, target.dotted().unwrap_or_default())),
                Err(fault) => self.spoil(target, &fault.clone().at(value.span), false),
            }
        }
        match &result {
            Ok(sum) if sum.is_scalar() && sum.symbols().len() > 1 => {
                _ = self.sums.insert(self.now.span.start)
            }
            // A function that fails on what it is given here is still tried on symbols.
            Err(_)
                if is_own_call
                    && target.dotted().is_some()
                    && !self.now.has_matrix
                    && self.mode == Mode::Own =>
            {
                self.now.span = Span::default();
            }
            _ => {}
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
                    let before = self.scopes.clone();
                    let cause = cause.message.rsplit(": ").next().unwrap_or_default();
                    let doubt = format!("the design depends on this condition: {cause}");
                    (self.undecided, self.waste) = (outer + 1, self.waste + 1);
                    let (flow, doubt) = (self.block(body), error(doubt).at(condition.span));
                    ways.push((flow, replace(&mut self.scopes, before), doubt));
                }
            }
        }
        let flow = taken.map_or(Flow::Next, |body| self.block(body));
        self.undecided = outer;
        ways.into_iter().rev().fold(flow, |flow, other| self.merge(flow, other))
    }

    /// Looks once for candidates in a branch that is not taken, and undoes what it did.
    fn explore(&mut self, body: &[Statement]) {
        let Some(first) = body.first().filter(|_| self.mode != Mode::Blind) else { return };
        if self.tried.insert((first.1.end, self.mode)) {
            let (scopes, waiting, changed) =
                (self.scopes.clone(), self.pending.len(), self.changed.len());
            let saved = (self.mode, self.allowance, self.waste, self.inexact);
            (self.mode, self.allowance) = (Mode::Dormant, saved.1.min(self.steps + DORMANT_STEPS));
            self.block(body);
            changes(body).into_iter().for_each(|name| self.record(&(self.scope, name), false));
            self.pending.truncate(waiting);
            self.changed.truncate(changed);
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
                let versions = [&mine, &theirs].map(|scope| scope.variables.get(name));
                self.merge_variable(&(id, name.clone()), versions, &other.2);
            }
        }
        flow
    }

    fn merge_variable(&mut self, home: &Home, both: [Option<&Variable>; 2], doubt: &Diagnostic) {
        self.steps += 4;
        // Where only one way defines a name the other cannot use it, unless as √−1 or a global.
        let is_global =
            self.is_python && home.0 != SCRIPT && self.get(&(SCRIPT, home.1.clone())).is_some();
        let is_new = !among("i j", &home.1) && !is_global;
        let mut merged = match both {
            [Some(x), Some(y)] if x.stamp == y.stamp || self.are_alike(x, y) => return,
            [Some(only), None] | [None, Some(only)] if is_new => {
                return self.put(home, only.clone());
            }
            [Some(first), _] | [_, Some(first)] => first.clone(),
            _ => return,
        };
        for version in both.into_iter().flatten() {
            self.keep(home, version.clone(), false, true);
            Rc::make_mut(&mut merged.context.uses).extend(version.context.uses.iter());
            merged.context.holds.extend(version.value.iter().flat_map(Value::memories));
        }
        // Codewords and failures are offered one by one; a constant has nothing to stand for it.
        let is_constant = |x: &&Variable| x.value.as_ref().is_ok_and(|x| !x.has_symbols());
        let span = doubt.span.filter(|_| both.iter().flatten().all(is_constant));
        if self.mode != Mode::Blind {
            merged.context.span = span.unwrap_or_default();
        }
        self.put(home, Variable { value: Err(doubt.clone()), ..merged });
    }

    /// Whether two values are equal numbers, or unrelated draws of plain symbols.
    fn are_alike(&self, x: &Variable, y: &Variable) -> bool {
        let (Ok(x), Ok(y)) = (&x.value, &y.value) else { return false };
        let are_draws =
            self.is_plain(x) && self.is_plain(y) && x.symbols().is_disjoint(&y.symbols());
        are_draws || x.as_constant().is_some() && x.as_constant() == y.as_constant()
    }

    /// At the end of a block, takes in the ways that left it by `kind`.
    pub fn settle(&mut self, from: usize, kind: Flow, flow: Flow) -> Flow {
        let waiting = self.pending.extract_if(from.., |way| way.0 == kind).collect_vec();
        let flow = if flow == kind { Flow::Next } else { flow };
        waiting.into_iter().fold(flow, |flow, way| self.merge(flow, (Flow::Next, way.1, way.2)))
    }

    /// A loop whose passes are not known, or a simulation, makes two more for its candidates.
    fn repeat(&mut self, target: &Option<Expr>, source: &Expr, body: &[Statement]) -> Flow {
        let items = target.as_ref().map(|_| self.evaluate(source).and_then(|x| self.loop_items(x)));
        let (waste, from, since, outer) =
            (self.waste, self.pending.len(), self.changed.len(), self.undecided);
        let context =
            Context { span: Span::default(), holds: self.aliases(source), ..self.now.clone() };
        let is_counted = matches!(source.kind, Kind::Range) || source.callee().contains("range");
        let origin = if is_counted { Origin::Counter } else { Origin::Argument };
        let names = changes(body).into_iter().chain(target.iter().flat_map(Expr::targets));
        let homes = names.unique().map(|name| (self.scope, name)).collect_vec();
        let (mut doubt, mut trials, mut flow): (Option<Diagnostic>, usize, _) =
            (None, 0, Flow::Next);
        for pass in 0.. {
            let (item, left) = match &items {
                Some(Ok(items)) if pass == items.len() => break,
                Some(Ok(items)) => (Ok(Some(items[pass].clone())), items.len() - pass),
                Some(Err(fault)) => (Err(fault.clone()), usize::MAX),
                None => match self.condition(source) {
                    Ok(false) if doubt.is_none() => break,
                    known => (known.map(|_| None), usize::MAX),
                },
            };
            let is_long = left > 4
                && (self.waste - waste > MAX_WASTE[usize::from(self.is_simulation)]
                    || pass > MAX_LISTED);
            let cause = item.as_ref().err().map(|cause| &*cause.message);
            let cause = cause.or(is_long.then_some("it is a long simulation"));
            let fault =
                cause.map(|cause| error(format!("the design depends on this loop: {cause}")));
            doubt = self.spend(1).err().or(doubt).or(fault).map(|fault| fault.at(source.span));
            (trials, self.undecided) = (trials + doubt.iter().len(), outer + doubt.iter().len());
            if doubt.as_ref().is_some_and(|x| trials > 2 || x.is_fatal || self.mode == Mode::Blind)
            {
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
            if flow != Flow::Next {
                break;
            }
        }
        if let Some(doubt) = doubt {
            homes.iter().for_each(|home| self.lose(home, &doubt, !doubt.is_fatal));
            if self.changed.len() > since && !is_counted {
                self.spoil(source, &doubt, false);
            }
            // One pass in which nothing is known shows what else the other passes may change.
            let (mode, before) = (replace(&mut self.mode, Mode::Blind), self.scopes.clone());
            let last = self.spend(1).map_or(Flow::Next, |()| self.block(body));
            let last = self.settle(from, Flow::Continue, last);
            let after = replace(&mut self.scopes, before);
            flow = self.merge(flow, (last, after, doubt));
            (self.mode, self.wants_trial, self.is_simulation) =
                (mode, true, self.waste > MAX_WASTE[0]);
        }
        self.undecided = outer;
        self.settle(from, Flow::Break, flow)
    }
}
