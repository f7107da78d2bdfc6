//! Calls: of the file's functions, of those that are not known, and of functions on symbols.

use super::*;

pub type Operands = [Outcome<Value>];
pub type Results = Vec<Outcome<Value>>;

/// Parts of the names of functions that only show or test things.
const OUTPUTS: &str = "print disp plot plt. show save logg write assert warn pretty latex semilog \
    testing check valid";
/// Functions that people apply to a codeword to check it.
const CHECKS: &str = "det rank matrix_rank trace norm eig eigvals eigvalsh svd allclose isclose \
    array_equal isequal isAlways abs mean var max min any all cond biterr symerr";
/// MATLAB's commands that set no variable.
const COMMANDS: &str = "clc close figure tic toc drawnow clf cla hold grid format pause beep \
    warning rng shg colorbar legend axis box more echo who whos ver true false \
    nexttile snapnow datacursormode axes gca gcf zoom home commandwindow";
/// Functions that may set any variable, that change an argument, and that change nothing.
const EVALUATORS: &str = "eval evalc evalin assignin exec globals locals vars setattr";
const MUTATORS: &str = "fill fill_diagonal resize put put_along_axis putmask place copyto shuffle \
    itemset partition at pop remove reverse clear extend row_swap col_swap row_op col_op update";
/// NumPy's functions of one array and of two, which write to a further one.
const UFUNCS: [&str; 2] = ["conj conjugate negative exp sqrt", "add subtract multiply divide dot"];
const LIST_MUTATORS: &str = "method.sort method.insert method.append";
const PURE: &str = "len sum range zip enumerate list tuple str repr format isinstance type round \
    int float complex sorted reversed set dict - + not invert";

impl Evaluator<'_> {
    /// An expression that stands alone as a statement.
    pub fn command(&mut self, shown: &Expr) -> Flow {
        let callee = if shown.kind == Kind::Call { &shown.parts[0] } else { shown };
        let name = Some(callee.path()).filter(|name| self.find(name).is_none()).unwrap_or_default();
        let is_script = shown.parts.is_empty() && name.len() > 2 && !among(COMMANDS, &name);
        match name.as_str() {
            "error" | "throw" | "rethrow" | "exit" | "quit" | "sys.exit" => return Flow::Raise,
            "clear" | "clearvars" if !self.is_python => self.clear(shown),
            _ if !self.is_python && (among("load run source", &name) || is_script) => {
                let fault = fault!("`{name}` needs other files, and only this one is read");
                let fault = fault.help("a .mat file can be given to `uwd design` itself");
                let named = self.texts(shown.parts.get(2..).filter(|_| name == "load"));
                let are_names = !named.is_empty() && named.concat().chars().all(is_in_name);
                if are_names { self.unreadable(&named, &fault) } else { self.lose_all(&fault) }
            }
            _ => {
                let value = self.evaluate_whole(shown);
                let is_matrix = self.now.has_matrix && !hints(OUTPUTS, shown.callee());
                let is_shown = (value.is_ok() || is_matrix) && !shown.is_path();
                is_shown.then(|| self.record_unnamed(value, shown.span.start, shown.span));
            }
        }
        Flow::Next
    }

    fn texts(&mut self, arguments: Option<&[Expr]>) -> Vec<String> {
        let text = |x: &Outcome<Value>| x.as_ref().map_or("?", Value::word).into();
        self.each(arguments.unwrap_or_default()).iter().map(text).collect()
    }

    fn clear(&mut self, command: &Expr) {
        let (mut words, scope) = (self.texts(command.parts.get(1..)), self.scope);
        let spares = words.extract_if(..words.len().min(1), |word| word == "-except").count() > 0;
        let is_all = words.is_empty() || words.iter().any(|word| among("all -all variables", word));
        if !is_all && words.iter().any(|word| word.contains(['-', '*', '?', '['])) {
            return self.lose_all(&error("this form of `clear` is not evaluated"));
        }
        let is_named = |x: &str| spares != words.iter().any(|y| x.split('.').next() == Some(y));
        for home in self.homes(|id, name, _| id == scope && (is_all || is_named(name))) {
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

    /// A function as a value. Unless it `escapes`, it is called at once.
    pub fn closure(&mut self, of: &Rc<Function>, expr: &Expr, escapes: bool) -> Outcome<Value> {
        let (defaults, here) = ((self.keywords(&expr.parts), self.changed.len()), self.scope);
        // An anonymous MATLAB function keeps the values of the moment; any other sees no script.
        let scope = match self.is_python {
            false if of.name.is_empty() => tick(),
            false if here == SCRIPT => 0,
            _ => here,
        };
        self.spend(self.scopes.len() + self.scopes[&here].variables.len())?;
        let (copy, function) = (self.scopes[&here].clone(), of.clone());
        Rc::make_mut(self.scopes.entry(scope).or_insert(copy)).is_kept |= escapes;
        Ok(Value::Function(Rc::new(Closure { function, defaults, scope, span: expr.span })))
    }

    fn keywords(&mut self, arguments: &[Expr]) -> Vec<Keyword> {
        let keyword = |argument: &Expr| match &argument.kind {
            Kind::Keyword(name) => Some((name.clone(), self.evaluate(&argument.parts[0]))),
            _ => None,
        };
        arguments.iter().filter_map(keyword).collect()
    }

    /// What is called, and the value whose method that is.
    pub fn callee(&mut self, callee: &Expr) -> (Outcome<Value>, Option<Outcome<Value>>) {
        let library = |path: String| Ok(Value::Library(path));
        let function = match &callee.kind {
            _ if let Some(known) = self.read(&callee.path()) => known,
            Kind::Attribute(name) if self.is_python => match self.evaluate(&callee.parts[0]) {
                Ok(base @ Value::Library(_)) => self.attribute(base, name),
                base => return (library(format!("method.{name}")), Some(base)),
            },
            Kind::Attribute(name) if let Some(method) = self.get(&(0, name.clone())).cloned() => {
                return (method.value, self.read(&callee.parts[0].path()));
            }
            Kind::Name(name) if let Some(path) = self.resolved(name) => library(path),
            Kind::Name(name) if self.is_python => library(name.clone()),
            Kind::Library(name) => library(format!("operator.{}", name.replace(".'", "T"))),
            Kind::Function(function) => self.closure(function, callee, false),
            _ => self.evaluate(callee),
        };
        (function, None)
    }

    pub fn call(&mut self, expr: &Expr) -> Outcome<Value> {
        let (callee, arguments) = (&expr.parts[0], &expr.parts[1..]);
        let ((function, receiver), written) = (self.callee(callee), callee.path());
        let has_end = || self.ends.is_empty() && expr.all().iter().any(|x| x.is_name("end"));
        let is_free = || callee.is_path() && self.find(&written).is_none() && !has_end();
        let is_callable = matches!(function, Ok(Value::Function(_) | Value::Library(_)));
        if !self.is_python && !is_callable && !is_free() {
            return self.picked(function, expr);
        }
        let path = if let Ok(Value::Library(path)) = &function { path } else { &written }.clone();
        let (name, own) = (path.rsplit('.').next().unwrap_or_default(), receiver.iter().len());
        let count = arguments.iter().take_while(|x| !matches!(x.kind, Kind::Keyword(_))).count();
        let (since, is_array) = (self.changed.len(), among("numpy.array numpy.asarray", &path));
        let mut values = match &arguments[..count] {
            [list] if is_array => vec![self.literal(list)],
            given => self.each(given),
        };
        values.splice(..0, receiver.map(|receiver| self.unchanged(receiver, since)));
        let (keywords, known) = (self.keywords(&arguments[count..]), values.iter().cloned());
        let known: Outcome<Vec<Value>> = known.collect();
        let result = match (function, &values[..]) {
            (Ok(Value::Function(closure)), _) => {
                self.now.holds = arguments.iter().flat_map(|x| self.aliases(x)).collect();
                let mode = self.mode;
                self.mode = mode.max(Mode::Called);
                let outputs = self.invoke(&closure, &values, &keywords);
                let first = outputs.first().cloned().unwrap_or(fail!("this gives no value"));
                (self.mode, self.outputs) = (mode, (self.span, outputs));
                let step = format!("f_{}", closure.function.name);
                return first.or_else(|fault| self.modulated(fault, &step, &values));
            }
            (_, [Ok(Value::List(_)), added]) if among("method.append method.extend", &path) => {
                let end = Kind::Library("end".into()).of([], self.span);
                let end = Kind::Index.of([callee.parts[0].clone(), end], self.span);
                let each = |x| if name == "append" { Ok(vec![x]) } else { self.items(&x) };
                let items = once(added.clone().and_then(each)).flatten_ok().collect_vec();
                items.into_iter().for_each(|item| self.assign(&end, item));
                return self.library("None");
            }
            _ if let Some(draw) = DRAWS.into_iter().find(|draw| among(draw.0, name)) => {
                return self.random(draw, &values[own..], &keywords);
            }
            (Ok(Value::Library(_)), _) => known.and_then(|x| self.builtin(&path, &x, &keywords)),
            (Ok(base), _) if known.iter().any(|at| self.are_indices(&written, at)) => {
                return self.pick(&base, &known?, Some(expr));
            }
            (function, _) => known.and(function).and(fail!("unknown function `{written}`")),
        };
        let Err(mut fault) = result else { return result };
        let is_own = own > 0 && values[0].as_ref().is_ok_and(|x| !self.is_shapeless(x));
        self.unknown(&mut fault, &path, is_own, expr);
        self.modulated(fault, name, &values[if hints("mod map", name) { own } else { 0 }..])
    }

    /// Allows for what a call that was not evaluated may have done. It `is_own` to a known value.
    fn unknown(&mut self, fault: &mut Diagnostic, path: &str, is_own: bool, call: &Expr) {
        let (module, name) = path.rsplit_once('.').unwrap_or(("", path));
        let is_check = among(CHECKS, name) || hints(OUTPUTS, path);
        if is_channel(name) && name.len() > 3 {
            _ = self.given(name, Origin::Gaussian);
        } else if among(EVALUATORS, name) && module != "method" || name.starts_with("assume") {
            self.lose_all(fault);
        }
        // A Python function may change its arguments. One whose value is used is not suspected.
        let is_bare = self.now.span == self.span && !is_check && !is_receiver(name);
        let is_library = is_own || hints("numpy sympy scipy math torch tensorflow", module);
        let is_out = |x: &Expr| matches!(&x.kind, Kind::Keyword(x) if hints("out overwrite", x));
        let is_listed = among(MUTATORS, name) || among(LIST_MUTATORS, path) || name.ends_with('_');
        let has_out = (2..).zip(UFUNCS).any(|(k, x)| among(x, name) && call.parts.len() > k);
        let is_mutator = is_listed || has_out && is_library || call.parts.iter().any(is_out);
        let is_pure = is_check || among(PURE, name) || path.starts_with("sympy.") && !is_own;
        if is_mutator || !is_pure && (is_bare || !is_library) {
            let doubt = fault!("unknown function `{name}`, which may change its arguments");
            let (doubt, is_trusted) = (doubt.at(self.span), !is_mutator && !is_bare);
            let given = call.parts[0].parts.iter().chain(&call.parts[1..]);
            given.for_each(|argument| self.spoil(argument, &doubt, is_trusted));
        }
        fault.is_aside |= (is_check || is_receiver(name)) && !fault.is_limit();
    }

    /// Whether `name(…)`, with a name that a MATLAB file leaves undefined, picks from an array.
    fn are_indices(&self, name: &str, values: &[Value]) -> bool {
        let is_counter = |id: usize| self.sources[id].origin == Origin::Counter;
        let is_place = |x: &&Form| match x.as_constant() {
            Some(number) => number.as_integer() > Some(0),
            None => x.symbols().all(is_counter),
        };
        let are_places = |x: &Array| x.forms().filter(is_place).count() == x.count();
        let is_colon = |value: &Value| matches!(value, Value::Slice(_));
        let is_array = name.len() == 1 || self.is_forced(name) || values.iter().any(is_colon);
        let are_all = values.iter().all(|x| is_colon(x) || x.as_array().is_some_and(are_places));
        !self.is_python && (is_array || values.len() == 1) && are_all
    }

    /// Runs a function in a scope of its own, and gives its results.
    fn invoke(&mut self, closure: &Closure, given: &Operands, named: &[Keyword]) -> Results {
        let (function, (defaults, since)) = (&closure.function, &closure.defaults);
        let (names, inner, from) = (&function.parameters, tick(), self.pending.len());
        let is_open = self.stack.iter().any(|x| x.0 == closure.span && x.1 < self.undecided);
        let fits = given.len() <= names.len() && named.iter().all(|x| names.contains(&x.0));
        match check_nesting(self.stack.len()) {
            Err(fault) => return vec![Err(fault)],
            _ if is_open => return vec![fail!("this recursion ends on an unknown condition")],
            _ if !fits => return vec![fail!("these arguments do not match the parameters")],
            _ => self.stack.push((closure.span, self.undecided)),
        }
        let given_name = self.names.get(&closure.span.start).filter(|_| function.name.is_empty());
        let owner = given_name.unwrap_or(&function.name).clone();
        *self.scope_at(inner) = Scope { parent: Some(closure.scope), owner, ..Scope::default() };
        let context = Context { span: Span::default(), has_matrix: false, ..self.now.clone() };
        let count = Ok(self.count(given.len()));
        (!self.is_python).then(|| self.put(&(inner, "nargin".into()), count, context.clone()));
        for (k, name) in names.iter().enumerate() {
            let find = |all: &[Keyword]| all.iter().find(|x| x.0 == *name).map(|x| x.1.clone());
            let default = find(defaults).map(|value| self.unchanged(value, *since));
            let value = given.get(k).cloned().or(find(named)).or(default);
            let value = value.filter(|_| !name.starts_with('*') && name != "varargin");
            let value = value.unwrap_or_else(|| fail!("`{name}` has no known value"));
            self.put(&(inner, name.trim_start_matches('*').into()), value, context.clone());
        }
        let outer = (replace(&mut self.scope, inner), take(&mut self.ends));
        let flow = self.block(&function.body);
        let flow = self.settle(from, Flow::Return, flow);
        self.close(inner, &function.outputs);
        let output = |name: &String| match self.get(&(inner, name.clone())).is_some() {
            _ if flow == Flow::Raise => fail!("this function stops with an error"),
            true if let Some(value) = self.read(name) => value,
            _ => fail!("the function gives no value for `{name}`"),
        };
        let outputs = function.outputs.iter().map(output).collect();
        self.stack.pop();
        (self.scope, self.ends) = outer;
        self.scopes.retain(|id, scope| *id != inner || scope.is_kept);
        outputs
    }

    /// Ends a scope, whose variables are candidates.
    pub fn close(&mut self, id: usize, outputs: &[String]) {
        for name in self.scopes[&id].clone().variables.keys() {
            self.record(&(id, name.clone()), id == SCRIPT || outputs.contains(name));
        }
    }

    /// Calls a function with a symbol for each parameter that has no default, and undoes that.
    pub fn survey(&mut self, closure: &Closure, name: &str) {
        // A class's methods are tried again with what its constructor is given.
        let is_open = self.mode == Mode::Own || self.mode == Mode::Called && name.contains("self.");
        if !is_open || !self.tried.insert((!closure.span.start, self.mode)) {
            return;
        }
        // A function with no name of its own goes by that of its variable.
        self.names.insert(closure.span.start, name.into());
        let saved = (self.scopes.clone(), take(&mut self.now), take(&mut self.mode), self.span);
        let text = self.written(closure.span);
        self.span = closure.span;
        self.renew_allowance(closure.span);
        let tests = regex!(r"nargin *< *([1-9])\)?[\s,;]*\w+ *=").captures_iter(text);
        let count = tests.flat_map(|x| x[1].parse::<usize>()).min().unwrap_or(usize::MAX) - 1;
        let is_required = |name: &&String| closure.defaults.0.iter().all(|x| x.0 != **name);
        let names = closure.function.parameters.iter().take(count).filter(|&x| x != "varargin");
        let arguments = names.take_while(is_required).map(|x| self.given(x, Origin::Argument));
        let arguments = arguments.collect_vec();
        self.now.uses = Rc::new([closure.span.start].into());
        self.invoke(closure, &arguments, &[]);
        (self.scopes, self.now, self.mode, self.span) = saved;
    }
}
