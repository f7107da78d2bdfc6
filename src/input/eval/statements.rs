//! Runs a block, statement by statement.

use super::machine::Evaluator;
use super::state::{Context, FUNCTIONS, Mode, SCRIPT, Variable};
use super::value::Value;
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, fail};
use crate::input::linear::{Array, Class};
use crate::input::syntax::{Action, Expr, ExprKind, Flow, Statement, Unary};
use itertools::Itertools;
use std::mem::take;

const STEPS_OF_A_STATEMENT: usize = 64;
/// The most conjugates of one statement whose variables are noted.
const MAX_CONJUGATES: usize = 64;
/// On a trial, a count above this that the script sets is taken for the length of the stream.
const LARGEST_SMALL_COUNT: i64 = 64;

/// What an expression conjugates, if it does.
fn conjugated(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Unary(Unary::Adjoint, operand) => Some(operand),
        ExprKind::Call(callee, arguments) if expr.calls(&["conj", "conjugate"]) => {
            arguments.first().or(callee.children().next())
        }
        _ => None,
    }
}

/// Whether it writes out a matrix, a row with conjugates, or a stack of blocks.
fn writes_matrix(expr: &Expr) -> bool {
    let has_conjugate = || expr.descendants().into_iter().any(|part| conjugated(part).is_some());
    expr.is_matrix()
        || matches!(expr.kind, ExprKind::List(_)) && has_conjugate()
        || expr.calls(&["vstack", "hstack", "block"])
}

/// Whether a variable has no value, and may have held plain data. One that is made from symbols or
/// with a phase may hold a part of the code, and to take it for symbols would give another code.
fn is_lost_data(variable: &Variable) -> bool {
    let context = &variable.context;
    variable.value.is_err()
        && context.first.is_some()
        && !context.has_matrix
        && context.lineage.channels.is_empty()
        && !context.lineage.has_symbols
        && context.lineage.phase.is_none()
}

impl Evaluator<'_> {
    /// Runs a whole file, and records what its variables hold at the end.
    pub fn run(&mut self, program: &[Statement]) {
        let flow = self.block(program);
        self.settle(0, Flow::Return, flow);
        self.close(SCRIPT, &[]);
        self.close(FUNCTIONS, &[]);
    }

    pub fn block(&mut self, statements: &[Statement]) -> Flow {
        let outer = take(&mut self.now);
        self.control.depth += 1;
        let mut flows = statements.iter().map(|statement| self.statement(statement));
        let flow = flows.find(|&flow| flow != Flow::Next).unwrap_or(Flow::Next);
        self.control.depth -= 1;
        self.now = outer;
        flow
    }

    fn statement(&mut self, Statement { action, span }: &Statement) -> Flow {
        if self.control.depth == 1 && self.control.mode == Mode::Own {
            self.budget.renew(*span);
        }
        self.budget.charge(STEPS_OF_A_STATEMENT);
        // Lowering adds a few statements that stand nowhere in the file.
        self.now =
            Context { statement: Some(*span).filter(|span| span.end > 0), ..Context::default() };
        match action {
            Action::Assign { target, value } => self.assignment(target, value),
            Action::Update { target, value } => self.update(target, value),
            Action::Show(shown) => return self.command(shown),
            Action::Inspect(values) => _ = self.each(values),
            Action::If(branches) => return self.branch(branches),
            Action::For { target, items, body } => return self.for_loop(target, items, body),
            Action::While { condition, body } => return self.while_loop(condition, body),
            Action::Leave(flow) => return *flow,
            Action::ImportAll(package) => {
                let scope = self.variables.current;
                self.variables.scope_mut(scope).starred.push(package.clone());
            }
            Action::Unreadable { names, fault } => self.unreadable(names, fault),
        }
        Flow::Next
    }

    /// Takes away the values that a statement may set, and records it as a failure.
    pub fn unreadable(&mut self, names: &[String], fault: &Diagnostic) {
        let span = self.now.span();
        if fault.cause == Cause::Syntax {
            self.rest_on_words(self.written(span));
        }
        for name in names {
            if self.is_forced(name) {
                continue;
            }
            self.spoil(&Expr::name(name, self.span), fault);
            for home in self.variables.namesakes(name) {
                self.lose(&home, fault);
            }
            self.set(&self.variables.local(name), Err(fault.clone()));
        }
        self.record_unnamed(Err(fault.clone()), span.start, span);
    }

    /// A line that does not parse may build on anything that it names.
    fn rest_on_words(&mut self, line: &str) {
        let is_formula = !self.file.is_typed() || line.contains(['*', '=']);
        self.now.has_matrix = line.contains('[') && is_formula;
        for word in line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
            let name = word.trim_start_matches(char::is_numeric);
            if !name.is_empty() {
                self.read(name);
            }
        }
    }

    /// Evaluates the whole value of a statement, and notes what that looks like.
    pub fn evaluate_whole(&mut self, value: &Expr) -> Outcome<Value> {
        let parts = value.descendants();
        self.now.has_matrix |= parts.iter().any(|part| writes_matrix(part));
        let operands = parts.iter().filter_map(|part| conjugated(part)).take(MAX_CONJUGATES);
        self.now.conjugated.extend(operands.flat_map(Expr::targets));
        self.now.lineage.has_matrix |= self.now.has_matrix || !self.now.conjugated.is_empty();
        self.evaluate(value).map_err(|fault| {
            self.now.holds = self.aliases(value).into_iter().unique().collect();
            self.advise_symbols(fault, &parts)
        })
    }

    /// Where a codeword is written in variables that have no value, they may be its symbols.
    fn advise_symbols(&self, mut fault: Diagnostic, parts: &[&Expr]) -> Diagnostic {
        if !self.now.has_matrix && self.now.conjugated.is_empty() {
            return fault;
        }
        let paths = parts.iter().filter_map(|part| part.path()).unique();
        let is_lost =
            |path: &String| self.variables.lookup(path).is_some_and(|own| is_lost_data(own));
        let names = paths.filter(is_lost).join(",");
        if names.is_empty() {
            return fault;
        }
        fault.help.retain(|help| !help.contains("--symbols"));
        if fault.help.is_empty() {
            return fault
                .help(format!("if `{names}` only holds symbols, pass `--symbols {names}`"));
        }
        fault
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) {
        if !self.file.settings.is_empty() {
            self.now.is_update = target.targets().iter().any(|name| value.mentions(name));
        }
        let mut result = self.evaluate_whole(value);
        if let (Some(trial), Ok(count)) = (self.stream.trial, &result)
            && self.now.lineage.is_empty()
            && count.as_integer() > Some(LARGEST_SMALL_COUNT)
        {
            result = Ok(self.count(trial.length));
        }
        let own_results = self.take_results_of(value);
        if let ExprKind::Tuple(targets) = &target.kind
            && !self.is_python()
            && !(targets.len() > 1 && gives_list(value))
        {
            return self.assign_results(targets, result, own_results);
        }
        match &result {
            Ok(sum) if sum.is_scalar() && sum.symbols().len() > 1 => {
                self.now.lineage.has_sums = true;
            }
            // A function that fails on what it is given here is still tried on symbols.
            Err(_) if own_results.is_some() && self.is_plain_assignment(target) => {
                self.now.statement = None;
            }
            _ => {}
        }
        self.assign(target, result);
    }

    fn is_plain_assignment(&self, target: &Expr) -> bool {
        target.is_path() && !self.now.has_matrix && self.control.mode == Mode::Own
    }

    /// All the results, if `value` has just called one of the file's functions by its name.
    fn take_results_of(&mut self, value: &Expr) -> Option<Vec<Outcome<Value>>> {
        let (call, results) = self.control.last_results.take()?;
        (call == value.span && value.callee().is_some()).then_some(results)
    }

    /// MATLAB's `[a, b] = f(…)`. Only the file's own functions have known results after the first.
    fn assign_results(
        &mut self,
        targets: &[Expr],
        first: Outcome<Value>,
        own_results: Option<Vec<Outcome<Value>>>,
    ) {
        let missing = first.clone().and(fail!("this result is not evaluated"));
        let mut results = own_results.unwrap_or(vec![first]).into_iter();
        for target in targets {
            self.assign(target, results.next().unwrap_or(missing.clone()));
        }
    }

    /// Python's `+=` and its like.
    fn update(&mut self, target: &Expr, value: &Expr) {
        self.now.is_update = true;
        let old = self.evaluate(target).ok();
        let mut result = self.evaluate_whole(value);
        let old = old.filter(|old| self.is_changed_in_place(target, old));
        if let Some(old) = &old {
            result = result.and_then(|new| in_memory_of(old, new));
        }
        match &result {
            Ok(new) if old.is_some() => {
                self.publish(new, &self.variables.local(target.path().unwrap_or_default()));
            }
            Ok(_) => {}
            Err(fault) => self.spoil(target, &fault.clone().at(value.span)),
        }
        self.assign(target, result);
    }

    /// SymPy's `+=` makes a new matrix, and `X[0] += y` changes a view and then assigns it.
    fn is_changed_in_place(&mut self, target: &Expr, old: &Value) -> bool {
        let Value::Array(array) = old else { return old.memory().is_some() };
        let container = target.children().next().filter(|_| !target.is_path());
        let is_entries =
            container.is_some_and(|base| matches!(self.evaluate(base), Ok(Value::Array(_))));
        old.memory().is_some() && array.class != Class::Sympy && !is_entries
    }
}

/// Whether a MATLAB expression gives several values, which are held here as one list.
fn gives_list(value: &Expr) -> bool {
    value.calls(&["size", "deal"]) || matches!(value.kind, ExprKind::Index(..))
}

fn in_memory_of(old: &Value, new: Value) -> Outcome<Value> {
    match (old, new) {
        (Value::List(old), Value::List(new)) => old.holding(new.items.clone()),
        (Value::Array(old), Value::Array(new)) if old.class == new.class => {
            Ok(Array { memory: old.memory, is_view: old.is_view, ..new.copy() }.into())
        }
        _ => fail!("this change in place mixes two kinds of value"),
    }
}
