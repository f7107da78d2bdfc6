//! Calls: of the file's functions, of those that are not known, and of functions on symbols.

use super::*;

pub type Keywords = [(String, Outcome<Value>)];

/// Parts of the names of functions that only show or test things.
const OUTPUTS: &str = "print disp plot plt. show save logg write assert warn pretty latex semilog \
    testing check valid";
/// Functions that people apply to a codeword to check it.
const CHECKS: &str = "det rank matrix_rank trace norm eig eigvals eigvalsh svd allclose isclose \
    array_equal isequal isAlways abs mean var max min any all cond biterr symerr";
/// MATLAB's commands that set no variable.
const COMMANDS: &str = "clc close figure tic toc drawnow clf cla hold grid format pause beep \
    warning rng shg colorbar legend axis box more echo who whos ver true false";
/// Functions that may set any variable, that change an argument, and that change nothing.
const EVALUATORS: &str = "eval evalc evalin assignin exec globals locals vars setattr";
const MUTATORS: &str = "fill fill_diagonal resize put put_along_axis putmask place copyto shuffle \
    itemset partition at pop remove reverse clear extend row_swap col_swap row_op col_op update";
const PURE: &str = "len sum range zip enumerate list tuple str repr format isinstance type round \
    int float complex sorted reversed set dict - + not invert";

impl Evaluator<'_> {
    /// An expression that stands alone as a statement.
    pub fn command(&mut self, shown: &Expr) -> Flow {
        let callee = if let Kind::Call = shown.kind { &shown.parts[0] } else { shown };
        let name = callee.dotted().filter(|name| self.find(name).is_none()).unwrap_or_default();
        let is_script = shown.parts.is_empty() && name.len() > 2 && !among(COMMANDS, &name);
        match name.as_str() {
            "error" | "throw" | "rethrow" | "exit" | "quit" | "sys.exit" => return Flow::Raise,
            "clear" | "clearvars" if !self.is_python => self.clear(shown),
            _ if !self.is_python && (among("load run source", &name) || is_script) => {
                let fault = error(format!("`{name}` needs other files, and only this one is read"));
                self.lose_all(&fault.help("a .mat file can be given to `uwd design` itself"));
            }
            _ => {
                let value = self.evaluate_whole(shown);
                let is_shown =
                    value.is_ok() || self.now.has_matrix && !hints(OUTPUTS, shown.callee());
                if is_shown && shown.dotted().is_none() {
                    self.record_unnamed(value, shown.span.start, shown.span);
                }
            }
        }
        Flow::Next
    }

    fn clear(&mut self, command: &Expr) {
        let words = self.each(command.parts.get(1..).unwrap_or_default());
        let words = words.iter().map(|x| x.as_ref().map_or("?", Value::word)).collect_vec();
        let is_all = words.is_empty() || words.iter().any(|word| among("all -all variables", word));
        if !is_all && words.iter().any(|word| word.contains(['-', '*', '?', '['])) {
            return self.lose_all(&error("this form of `clear` is not evaluated"));
        }
        let is_named =
            |name: &str| is_all || words.contains(&name.split('.').next().unwrap_or(name));
        let scope = self.scope;
        for home in self.homes(|id, name, _| id == scope && is_named(name)) {
            self.record(&home, false);
            self.scope_at(scope).variables.remove(&home.1);
        }
    }

    /// After a statement that may have set any variable.
    fn lose_all(&mut self, fault: &Diagnostic) {
        let fault = fault.clone().at(self.now.span);
        self.record_unnamed(Err(fault.clone()), self.now.span.start, self.now.span);
        let homes = self.homes(|_, _, x| matches!(x.value, Ok(Value::Array(_) | Value::List(_))));
        homes.iter().for_each(|home| self.lose(home, &fault, false));
    }

    /// A function as a value. Unless it `may_escape`, it is called at once.
    pub fn closure(
        &mut self,
        function: &Rc<Function>,
        expr: &Expr,
        may_escape: bool,
    ) -> Outcome<Value> {
        let (defaults, here) = ((self.keywords(&expr.parts), self.changed.len()), self.scope);
        // An anonymous MATLAB function keeps the values of the moment; any other sees no script.
        let scope = match self.is_python {
            false if function.name.is_empty() => tick(),
            false if here == SCRIPT => 0,
            _ => here,
        };
        self.spend(self.scopes.len() + self.scopes[&here].variables.len())?;
        let copy = self.scopes[&here].clone();
        Rc::make_mut(self.scopes.entry(scope).or_insert(copy)).is_kept |= may_escape;
        let (function, span) = (function.clone(), expr.span);
        Ok(Value::Function(Rc::new(Closure { function, defaults, scope, span })))
    }

    fn keywords(&mut self, arguments: &[Expr]) -> Vec<(String, Outcome<Value>)> {
        let keyword = |argument: &Expr| match &argument.kind {
            Kind::Keyword(name) => Some((name.clone(), self.evaluate(&argument.parts[0]))),
            _ => None,
        };
        arguments.iter().filter_map(keyword).collect()
    }

    /// What is called, and the value whose method that is.
    fn callee(&mut self, callee: &Expr) -> (Outcome<Value>, Option<Outcome<Value>>) {
        let library = |path: String| Ok(Value::Library(path));
        let function = match &callee.kind {
            _ if let Some(known) = self.read(&callee.dotted().unwrap_or_default()) => known,
            Kind::Attribute(name) if self.is_python => match self.evaluate(&callee.parts[0]) {
                Ok(base @ Value::Library(_)) => self.attribute(base, name),
                base => return (library(format!("method.{name}")), Some(base)),
            },
            Kind::Attribute(name) if let Some(method) = self.get(&(0, name.clone())).cloned() => {
                return (method.value, self.read(&callee.parts[0].dotted().unwrap_or_default()));
            }
            Kind::Name(name) if let Some(path) = self.resolved(name) => library(path),
            Kind::Name(name) if self.is_python => library(name.clone()),
            Kind::Library(name) => library(format!("operator.{}", name.replace(".'", "T"))),
            Kind::Function(function) => self.closure(function, callee, false),
            _ => self.evaluate(callee),
        };
        (function, None)
    }

    pub fn call(&mut self, callee: &Expr, arguments: &[Expr]) -> Outcome<Value> {
        if matches!(&callee.kind, Kind::Library(operator) if operator == "@") {
            return self.callee(&arguments[0]).0;
        }
        let ((function, receiver), written) =
            (self.callee(callee), callee.dotted().unwrap_or_default());
        let has_end = arguments
            .iter()
            .flat_map(Expr::all)
            .any(|x| matches!(&x.kind, Kind::Name(x) if x == "end"));
        let is_free = !written.is_empty()
            && self.find(&written).is_none()
            && !(has_end && self.ends.is_empty());
        if !self.is_python
            && !is_free
            && !matches!(function, Ok(Value::Function(_) | Value::Library(_)))
        {
            return self.picked(function, arguments, false);
        }
        let path = if let Ok(Value::Library(path)) = &function { path } else { &written }.clone();
        let (name, is_method) = (path.rsplit('.').next().unwrap_or_default(), receiver.is_some());
        let count = arguments.iter().take_while(|x| !matches!(x.kind, Kind::Keyword(_))).count();
        let (mut values, since) = (Vec::from_iter(receiver), self.changed.len());
        match &arguments[..count] {
            [list] if among("numpy.array numpy.asarray", &path) => values.push(self.literal(list)),
            given => values.extend(self.each(given)),
        }
        if is_method {
            values[0] = self.unchanged(values[0].clone(), since);
        }
        let keywords = self.keywords(&arguments[count..]);
        let size = keywords.iter().find(|x| among("size shape", &x.0)).map(|x| x.1.clone());
        let result = match (function, &values[..]) {
            (Ok(Value::Function(closure)), _) => {
                self.now.holds = arguments.iter().flat_map(|x| self.aliases(x)).collect();
                let outputs =
                    self.invoke(&closure, &values, &keywords, self.mode.max(Mode::Called));
                self.outputs = (self.span, outputs.clone());
                let first = outputs.into_iter().next().unwrap_or(fail("this gives no value"));
                return first.or_else(|fault| {
                    self.modulated(fault, &format!("f_{}", closure.function.name), &values)
                });
            }
            (_, [Ok(Value::List(_)), added]) if among("method.append method.extend", &path) => {
                let end = Kind::Library("end".into()).of(Vec::new(), self.span);
                let end = Kind::Index.of(vec![callee.parts[0].clone(), end], self.span);
                match added
                    .clone()
                    .and_then(|x| if name == "append" { Ok(vec![x]) } else { self.items(x) })
                {
                    Ok(items) => items.into_iter().for_each(|item| self.assign(&end, Ok(item))),
                    Err(fault) => self.assign(&end, Err(fault)),
                }
                return self.library("None");
            }
            _ if let Some(drawn) = self.random(name, &values[is_method.into()..], size) => {
                return drawn;
            }
            _ if let Some(Err(fault)) = values.iter().find(|x| x.is_err()) => Err(fault.clone()),
            (Ok(Value::Library(_)), _) => {
                self.builtin(&path, values.iter().flatten().cloned().collect(), &keywords)
            }
            (Ok(base), _) if !self.is_python && self.are_indices(&written, &values) => {
                return self.pick(
                    &base,
                    &values.into_iter().flatten().collect_vec(),
                    arguments,
                    false,
                );
            }
            (function, _) => function.and(fail(format!("unknown function `{written}`"))),
        };
        result.or_else(|fault| {
            let has_out = keywords.iter().any(|keyword| hints("out overwrite", &keyword.0));
            let fault = self.unknown(fault, &path, &values, has_out, [&callee.parts, arguments]);
            self.modulated(
                fault?,
                name,
                &values[usize::from(is_method && hints("mod map", name))..],
            )
        })
    }

    /// Allows for what a call that was not evaluated may have done, and gives its fault.
    fn unknown(
        &mut self,
        fault: Diagnostic,
        path: &str,
        values: &[Outcome<Value>],
        has_out: bool,
        given: [&[Expr]; 2],
    ) -> Outcome<Diagnostic> {
        let (module, name) = path.rsplit_once('.').unwrap_or(("", path));
        let is_aside = among(CHECKS, name) || hints(OUTPUTS, path) || hints(RECEIVERS, name);
        if is_channel(name) && name.len() > 3 {
            self.given(name, Origin::Gaussian)?;
        } else if among(EVALUATORS, name) && module != "method" {
            self.lose_all(&fault);
        }
        // A Python function may change its arguments. One whose value is used is not suspected.
        let is_bare = self.now.span == self.span && !is_aside;
        let is_own = module == "method" && values[0].as_ref().is_ok_and(|x| !self.is_shapeless(x));
        let is_library = is_own || hints("numpy sympy scipy math torch tensorflow", module);
        let is_mutator = has_out
            || among(MUTATORS, name)
            || name.ends_with('_')
            || among("method.sort method.insert method.append", path);
        let is_pure = hints(OUTPUTS, path) || among(PURE, name) || among(CHECKS, name);
        if is_mutator || !is_pure && (is_bare || !is_library) {
            let doubt = format!("unknown function `{name}`, which may change its arguments");
            let (doubt, is_trusted) = (error(doubt).at(self.span), !is_mutator && !is_bare);
            given.into_iter().flatten().for_each(|x| self.spoil(x, &doubt, is_trusted));
        }
        Ok(if is_aside && !fault.is_fatal { fault.aside(true) } else { fault })
    }

    /// Whether `name(…)`, with a name that a MATLAB file leaves undefined, picks from an array.
    fn are_indices(&self, name: &str, values: &[Outcome<Value>]) -> bool {
        let is_counter =
            |form: &Form| form.symbols().all(|id| self.sources[id].origin == Origin::Counter);
        let is_place =
            |x: &Form| x.as_constant().map_or(is_counter(x), |x| x.as_integer() > Some(0));
        let are_places =
            |x: &Array| x.cells.values().filter(|x| is_place(&x.form)).count() == x.count();
        let is_colon = |value: &Value| matches!(value, Value::Slice(_));
        let is_symbol = name.len() == 1 || self.options.symbols.iter().any(|symbol| symbol == name);
        let is_array = values.len() == 1 || is_symbol || values.iter().flatten().any(is_colon);
        is_array
            && values.iter().flatten().all(|x| is_colon(x) || x.as_array().is_some_and(are_places))
    }

    /// Runs a function in a scope of its own, and gives its results.
    fn invoke(
        &mut self,
        closure: &Closure,
        given: &[Outcome<Value>],
        keywords: &Keywords,
        mode: Mode,
    ) -> Vec<Outcome<Value>> {
        let (function, (defaults, since)) = (&closure.function, &closure.defaults);
        let is_open = self.stack.iter().any(|x| x.0 == closure.span && x.1 < self.undecided);
        let is_placed = |name: &String| function.parameters.contains(name);
        let fits =
            given.len() <= function.parameters.len() && keywords.iter().all(|x| is_placed(&x.0));
        let check = check_nesting(self.stack.len())
            .and(ensure(!is_open, "this recursion ends on a condition that is not known"))
            .and(ensure(fits, "these arguments do not match the function's parameters"));
        if let Err(fault) = check {
            return vec![Err(fault)];
        }
        let given_name = self.names.get(&closure.span.start).filter(|_| function.name.is_empty());
        let owner = given_name.unwrap_or(&function.name).clone();
        let (inner, from) = (tick(), self.pending.len());
        *self.scope_at(inner) = Scope { parent: Some(closure.scope), owner, ..Scope::default() };
        let context = Context { span: Span::default(), has_matrix: false, ..self.now.clone() };
        let count = (!self.is_python).then(|| ("nargin".to_owned(), Ok(self.count(given.len()))));
        let arguments = function.parameters.iter().enumerate().map(|(k, name)| {
            let named = |all: &Keywords| all.iter().find(|x| x.0 == *name).map(|x| x.1.clone());
            let value = given.get(k).cloned().or(named(keywords));
            let value = value.or(named(defaults).map(|value| self.unchanged(value, *since)));
            let value = value.filter(|_| !name.starts_with('*') && name != "varargin");
            let missing = || fail(format!("`{name}` has no known value"));
            (name.trim_start_matches('*').to_owned(), value.unwrap_or_else(missing))
        });
        for (name, value) in arguments.chain(count).collect_vec() {
            let (context, first) = (context.clone(), Span::default());
            self.put(&(inner, name), Variable { value, context, first, stamp: 0 });
        }
        let outer =
            (replace(&mut self.scope, inner), replace(&mut self.mode, mode), take(&mut self.ends));
        self.stack.push((closure.span, self.undecided));
        let flow = self.block(&function.body);
        let flow = self.settle(from, Flow::Return, flow);
        self.close(&function.outputs);
        let output = |name: &String| match self.get(&(inner, name.clone())).is_some() {
            _ if flow == Flow::Raise => fail("this function stops with an error"),
            true if let Some(value) = self.read(name) => value,
            _ => fail(format!("the function gives no value for `{name}`")),
        };
        let outputs = function.outputs.iter().map(output).collect();
        self.stack.pop();
        (self.scope, self.mode, self.ends) = outer;
        self.scopes.retain(|id, scope| *id != inner || scope.is_kept);
        outputs
    }

    /// Ends the present scope: its variables are candidates, and its functions are given symbols.
    pub fn close(&mut self, outputs: &[String]) {
        let scope = self.scopes[&self.scope].clone();
        for (name, variable) in &scope.variables {
            self.record(
                &(self.scope, name.clone()),
                self.scope == SCRIPT || outputs.contains(name),
            );
            if let Ok(Value::Function(closure)) = &variable.value
                && self.mode == Mode::Own
                && self.tried.insert((closure.span.start, Mode::Blind))
            {
                self.survey(closure, name);
            }
        }
    }

    /// Calls a function with a symbol for each parameter that has no default, and undoes that.
    fn survey(&mut self, closure: &Closure, name: &str) {
        // A function with no name of its own goes by that of its variable.
        self.names.insert(closure.span.start, name.into());
        let saved =
            (self.scopes.clone(), take(&mut self.now), replace(&mut self.span, closure.span));
        self.renew_allowance();
        let has_default = |name: &String| closure.defaults.0.iter().any(|x| x.0 == *name);
        let required = closure.function.parameters.iter().take_while(|name| !has_default(name));
        let required = required.filter(|&name| name != "varargin");
        let arguments = required.map(|name| self.given(name, Origin::Argument)).collect_vec();
        self.now.uses = Rc::new([closure.span.start].into());
        self.invoke(closure, &arguments, &[], Mode::Own);
        (self.scopes, self.now, self.span) = saved;
    }
}
