//! Calls: what is called, and what a call that cannot be evaluated may have done.

use super::builtin::{Builtin, LibraryName, Namespace};
use super::draws::Draw;
use super::machine::Evaluator;
use super::modulators::Step;
use super::sending::Factor;
use super::state::{FUNCTIONS, Home, Mode};
use super::value::{Closure, Keyword, Value};
use crate::input::cues::functions as cues;
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, fail, fault};
use crate::input::linear::{Array, Form, Origin};
use crate::input::syntax::{Expr, ExprKind, FunctionKind};
use std::mem::replace;

/// What is called, and the value whose method that is.
pub struct Callee {
    pub function: Outcome<Value>,
    receiver: Option<Outcome<Value>>,
}

struct Arguments {
    /// With the receiver first, if there is one.
    values: Vec<Outcome<Value>>,
    has_receiver: bool,
    keywords: Vec<Keyword>,
}

impl Arguments {
    fn known(&self) -> Outcome<Vec<Value>> {
        self.values.iter().cloned().collect()
    }

    fn without_receiver(&self) -> &[Outcome<Value>] {
        &self.values[usize::from(self.has_receiver)..]
    }
}

/// A call as it is written.
#[derive(Clone, Copy)]
struct Written<'e> {
    callee: &'e Expr,
    arguments: &'e [Expr],
}

/// A product, or a function that applies a channel.
fn may_send(library: &LibraryName) -> bool {
    matches!(library.builtin(), Some(Builtin::Operator(operator)) if operator.is_product())
        || library.name() == "einsum"
        || cues::is_channel_model(library.name())
}

fn is_keyword(argument: &Expr) -> bool {
    matches!(argument.kind, ExprKind::Keyword(..))
}

impl Evaluator<'_> {
    pub fn callee(&mut self, callee: &Expr) -> Callee {
        let plain = |function: Outcome<Value>| Callee { function, receiver: None };
        if let Some(known) = callee.path().and_then(|path| self.read(&path)) {
            return plain(known.and_then(|value| self.as_callable(value)));
        }
        match &callee.kind {
            ExprKind::Attribute(base, name) if self.is_python() => match self.evaluate(base) {
                Ok(owner @ (Value::Library(_) | Value::Object(_) | Value::Function(_))) => {
                    plain(self.attribute(owner, name))
                }
                receiver => {
                    let method = Value::Library(LibraryName::new(Namespace::Method, name));
                    Callee { function: Ok(method), receiver: Some(receiver) }
                }
            },
            // The methods of a MATLAB class are functions of its file.
            ExprKind::Attribute(base, name)
                if let Some(method) = self.variables.get(&Home::new(FUNCTIONS, name)) =>
            {
                let function = method.value.clone();
                Callee { function, receiver: base.path().and_then(|path| self.read(&path)) }
            }
            ExprKind::Name(name) if let Some(library) = self.resolved(name) => {
                plain(Ok(Value::Library(library)))
            }
            ExprKind::Name(name) if self.is_python() => {
                plain(Ok(Value::Library(LibraryName::new(Namespace::Other, name))))
            }
            // It is called at once, so its scope need not be kept.
            ExprKind::Function(function, defaults) => {
                plain(self.closure(function, defaults, callee.span).map(Value::Function))
            }
            _ => plain(self.evaluate(callee).and_then(|value| self.as_callable(value))),
        }
    }

    /// `whole` is the call, which in MATLAB may also be an index.
    pub fn call(&mut self, callee: &Expr, arguments: &[Expr], whole: &Expr) -> Outcome<Value> {
        let written = Written { callee, arguments };
        let Callee { function, receiver } = self.callee(callee);
        let is_callable = matches!(function, Ok(Value::Function(_) | Value::Library(_)));
        if !self.is_python() && !is_callable && !self.may_be_function(callee, whole) {
            return self.picked(function, whole);
        }
        let library = match &function {
            Ok(Value::Library(library)) => library.clone(),
            _ => LibraryName::new(Namespace::Other, callee.path().unwrap_or_default()),
        };
        let given = self.arguments(&library, receiver, written);
        if let Ok(Value::Function(closure)) = &function {
            return self.call_own(closure, arguments, &given);
        }
        if let Some(result) = self.add_to_list(&library, callee, &given) {
            return result;
        }
        if let Some(draw) = Draw::named(library.name()) {
            return self.random(draw, &library, given.without_receiver(), &given.keywords);
        }
        let result = match (function, given.known()) {
            (_, Err(fault)) | (Err(fault), _) => Err(fault),
            (Ok(Value::Library(_)), Ok(values)) => {
                self.call_library(&library, &values, &given.keywords)
            }
            (Ok(base), Ok(indices)) if self.are_indices(&library.path, &indices) => {
                return self.pick(&base, &indices, Some(whole));
            }
            (Ok(_), Ok(_)) => fail!("unknown function `{}`", library.path),
        };
        result.or_else(|fault| self.call_unknown(fault, &library, written, &given))
    }

    /// Whether MATLAB's `name(…)` could be a call of a function in another file.
    fn may_be_function(&self, callee: &Expr, whole: &Expr) -> bool {
        let has_own_end = self.control.ends.is_empty() && whole.mentions("end");
        callee.path().is_some_and(|path| !self.variables.is_defined(&path)) && !has_own_end
    }

    fn arguments(
        &mut self,
        library: &LibraryName,
        receiver: Option<Outcome<Value>>,
        written: Written,
    ) -> Arguments {
        let arguments = written.arguments;
        let start = self.variables.moment();
        let (placed, named) =
            arguments.split_at(arguments.iter().take_while(|own| !is_keyword(own)).count());
        let mut values = match (library.path.as_str(), placed) {
            ("numpy.array" | "numpy.asarray", [list]) => vec![self.array_literal(list)],
            _ if may_send(library)
                && !placed.iter().any(|own| matches!(own.kind, ExprKind::Starred(_))) =>
            {
                self.factors_of_call(library, written, receiver.clone(), placed)
            }
            _ => self.each(placed),
        };
        let has_receiver = receiver.is_some();
        if let Some(receiver) = receiver {
            values.insert(0, self.unchanged(receiver, start));
        }
        Arguments { values, has_receiver, keywords: self.keywords(named) }
    }

    /// The arguments of a product or of a channel model, among which may be the codeword.
    fn factors_of_call(
        &mut self,
        library: &LibraryName,
        written: Written,
        receiver: Option<Outcome<Value>>,
        placed: &[Expr],
    ) -> Vec<Outcome<Value>> {
        let mut factors = Vec::new();
        if let (Some(value), Some(expr)) = (receiver, written.callee.children().next()) {
            factors.push(Factor { expr, value, lineage: self.now.lineage.clone() });
        }
        let first_argument = factors.len();
        factors.extend(placed.iter().map(|expr| self.factor(expr)));
        match library.builtin() {
            Some(Builtin::Operator(operator)) if factors.len() == 2 => {
                self.note_sending(&factors, &[operator])
            }
            _ => factors.iter().for_each(|factor| self.note_given_to_channel(factor)),
        }
        factors.into_iter().skip(first_argument).map(|factor| factor.value).collect()
    }

    /// A function of the file that takes no arguments.
    pub fn call_plainly(&mut self, closure: &Closure) -> Outcome<Value> {
        self.run_called(closure, &[], &[])
            .into_iter()
            .next()
            .unwrap_or(fail!("this gives no value"))
    }

    fn run_called(
        &mut self,
        closure: &Closure,
        given: &[Outcome<Value>],
        named: &[Keyword],
    ) -> Vec<Outcome<Value>> {
        let inner = self.control.mode.max(Mode::Called);
        let outer = replace(&mut self.control.mode, inner);
        let results = self.invoke(closure, given, named);
        self.control.mode = outer;
        results
    }

    pub fn keywords(&mut self, arguments: &[Expr]) -> Vec<Keyword> {
        let mut keywords = Vec::new();
        for argument in arguments {
            if let ExprKind::Keyword(name, value) = &argument.kind {
                keywords.push(Keyword { name: name.clone(), value: self.evaluate(value) });
            }
        }
        keywords
    }

    fn call_own(
        &mut self,
        closure: &Closure,
        written: &[Expr],
        given: &Arguments,
    ) -> Outcome<Value> {
        self.now.holds = written.iter().flat_map(|argument| self.aliases(argument)).collect();
        match closure.function.kind {
            FunctionKind::Class => self.note_instance(closure, &given.values, &given.keywords),
            _ => self.note_options(closure, &given.values, &given.keywords),
        }
        let results = self.run_called(closure, &given.values, &given.keywords);
        let first = results.first().cloned().unwrap_or(fail!("this gives no value"));
        self.control.last_results = Some((self.span, results));
        first.or_else(|fault| {
            self.modulated(fault, Step::Own(&closure.function.name), &given.values)
        })
    }

    /// A list's `append` and `extend`.
    fn add_to_list(
        &mut self,
        method: &LibraryName,
        callee: &Expr,
        given: &Arguments,
    ) -> Option<Outcome<Value>> {
        let ExprKind::Attribute(list, _) = &callee.kind else { return None };
        let [Ok(Value::List(_)), added] = &given.values[..] else { return None };
        let items = match (method.namespace, method.name()) {
            (Namespace::Method, "append") => added.clone().map(|item| vec![item]),
            (Namespace::Method, "extend") => added.clone().and_then(|items| self.items(&items)),
            _ => return None,
        };
        match items {
            Ok(items) => items.into_iter().for_each(|item| self.append(list, Ok(item))),
            Err(fault) => self.append(list, Err(fault)),
        }
        Some(Ok(Value::None))
    }

    /// Whether `name(…)`, with a name that a MATLAB file leaves undefined, picks from an array.
    fn are_indices(&self, name: &str, values: &[Value]) -> bool {
        let is_place = |form: &Form| match form.as_constant() {
            Some(number) => number.as_integer() > Some(0),
            None => form.symbols().all(|id| self.symbols[id].origin == Origin::Counter),
        };
        let are_places =
            |array: &Array| array.cells.len() == array.count() && array.forms().all(is_place);
        let is_index = |value: &Value| value.is_slice() || value.as_array().is_some_and(are_places);
        // With several numbers, `name(2, 3)` is more likely a function, unless it is one letter.
        let is_array =
            name.len() == 1 || self.is_forced(name) || values.iter().any(Value::is_slice);
        !self.is_python() && (is_array || values.len() == 1) && values.iter().all(is_index)
    }

    /// Allows for what a call that was not evaluated may have done, and may have given.
    fn call_unknown(
        &mut self,
        mut fault: Diagnostic,
        library: &LibraryName,
        written: Written,
        given: &Arguments,
    ) -> Outcome<Value> {
        let name = library.name();
        if cues::is_channel_model(name) {
            _ = self.fresh_symbol(name, Origin::Gaussian);
        } else if cues::sets_any_variable(name, library.namespace == Namespace::Method) {
            self.lose_all(&fault);
        }
        let is_known = |value: &Value| !self.symbols.is_shapeless(value);
        let is_array_method = given.has_receiver && given.values[0].as_ref().is_ok_and(is_known);
        self.spoil_arguments(library, written, is_array_method);
        if cues::is_check(name) || cues::is_output(&library.path) || cues::is_receiver(name) {
            fault = fault.aside(true);
            fault.is_aside_by_name = !cues::is_check(name);
        }
        // What `modem.modulate(bits)` gives does not rest on the modem.
        let operands =
            if cues::is_modem_method(name) { given.without_receiver() } else { &given.values };
        self.modulated(fault, Step::Function(name), operands)
    }

    /// A Python function may change its arguments. One whose value is used is not suspected.
    fn spoil_arguments(&mut self, library: &LibraryName, written: Written, is_array_method: bool) {
        let name = library.name();
        let is_check = cues::is_check(name) || cues::is_output(&library.path);
        let is_mathematical = is_array_method
            || matches!(library.namespace, Namespace::Numpy | Namespace::Sympy | Namespace::Math);
        let has_output = written.arguments.iter().any(|argument| {
            matches!(&argument.kind, ExprKind::Keyword(keyword, _) if cues::is_output_keyword(keyword))
        });
        let is_mutator = has_output
            || cues::changes_arguments(name, library.namespace == Namespace::Method)
            || is_mathematical && cues::writes_to_last_argument(name, written.arguments.len());
        let is_pure = is_check
            || cues::is_pure(name)
            || library.builtin().is_some()
            || library.path.starts_with("sympy.");
        let stands_alone =
            self.now.statement == Some(self.span) && !is_check && !cues::is_receiver(name);
        if !is_mutator && (is_pure || is_mathematical && !stands_alone) {
            return;
        }
        let doubt =
            fault!("unknown function `{name}`, which may change its arguments").at(self.span);
        for argument in written.callee.children().chain(written.arguments) {
            if is_mutator || stands_alone {
                self.spoil(argument, &doubt);
            } else {
                self.spoil_quietly(argument, &doubt);
            }
        }
    }
}
