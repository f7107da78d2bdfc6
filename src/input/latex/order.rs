//! Puts the definitions of a LaTeX text before their uses.

use crate::input::diagnostic::{Diagnostic, Outcome, error, past_limit};
use crate::input::eval::split_mark;
use crate::input::limits::MAX_NESTING;
use crate::input::syntax::{Action, BAR, Statement};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Waiting,
    Open,
    Done,
}

struct Sorter {
    statements: Vec<Statement>,
    definitions: BTreeMap<String, usize>,
    states: Vec<State>,
    order: Vec<usize>,
}

fn defined(statement: &Statement) -> Vec<String> {
    statement
        .changes()
        .filter(|_| !matches!(statement.action, Action::Declare(..)))
        .unwrap_or_default()
}

pub fn definitions_first(statements: Vec<Statement>, text: &str) -> Outcome<Vec<Statement>> {
    let has = |name: &str| {
        statements
            .iter()
            .find(|statement| statement.has_matrix && statement.mentions.contains(name))
    };
    if let (Some(_), Some(second)) = (has("i"), has("j")) {
        return Err(error("both `i` and `j` stand in a matrix, and only one can be √−1")
            .at(second.span)
            .help("rename the one that is a symbol"));
    }
    let statements: Vec<Statement> = without_redefinitions(statements, text);
    let named = statements
        .iter()
        .enumerate()
        .flat_map(|(at, statement)| defined(statement).into_iter().map(move |name| (name, at)));
    let mut sorter: Sorter = Sorter {
        definitions: named.collect(),
        states: vec![State::Waiting; statements.len()],
        order: Vec::new(),
        statements,
    };
    (0..sorter.states.len()).try_for_each(|at| sorter.visit(at, 0))?;
    let mut slots: Vec<Option<Statement>> = sorter.statements.into_iter().map(Some).collect();
    Ok(sorter.order.iter().filter_map(|&at| slots[at].take()).collect())
}

/// A name with two different definitions has no value, but each of its matrices can still be picked.
fn without_redefinitions(statements: Vec<Statement>, text: &str) -> Vec<Statement> {
    let source = |at: usize| {
        text.get(statements[at].span.start..statements[at].span.end)
            .unwrap_or_default()
            .split_whitespace()
            .flat_map(str::chars)
    };
    let mut first: BTreeMap<String, usize> = BTreeMap::new();
    let mut clashes: BTreeMap<String, Statement> = BTreeMap::new();
    for (at, statement) in statements.iter().enumerate() {
        for name in defined(statement) {
            let earlier: usize = *first.entry(name.clone()).or_insert(at);
            if earlier != at && !clashes.contains_key(&name) && !source(earlier).eq(source(at)) {
                let line: usize = statements[earlier].span.place(text).0;
                let fault: Diagnostic =
                    error(format!("`{name}` is defined here and also on line {line}"))
                        .at(statement.span)
                        .help("keep one definition");
                clashes.insert(
                    name.clone(),
                    Statement::new(Action::Unreadable(vec![name], fault), statement.span),
                );
            }
        }
    }
    let settle = |mut statement: Statement| {
        if defined(&statement).iter().any(|name| clashes.contains_key(name)) {
            statement.action = match statement.action {
                Action::Assign(_, value) if statement.has_matrix => Action::Show(value),
                Action::Unreadable(_, fault) if statement.has_matrix => {
                    Action::Unreadable(vec![format!("@{:010}", statement.span.start)], fault)
                }
                Action::Assign(target, _) => Action::Unreadable(
                    target.names(),
                    error("this defines a name a second time").at(statement.span),
                ),
                other => other,
            };
        }
        statement
    };
    let mut settled: Vec<Statement> = statements.into_iter().map(settle).collect();
    settled.extend(clashes.into_values());
    settled
}

impl Sorter {
    fn visit(&mut self, at: usize, depth: usize) -> Outcome<()> {
        if self.states[at] != State::Waiting {
            return Ok(());
        }
        if depth > 4 * MAX_NESTING {
            return Err(past_limit(4 * MAX_NESTING, "definitions that rest on one another")
                .at(self.statements[at].span));
        }
        self.states[at] = State::Open;
        for name in self.statements[at].mentions.clone() {
            // A barred name, or a part such as `x1I`, may rest on the plain name.
            let plain: &str = name.trim_end_matches(BAR);
            let whole: &str = split_mark(plain).map_or(plain, |split| split.0);
            let Some((used, &other)) = [&name, plain, whole]
                .into_iter()
                .find_map(|name| self.definitions.get_key_value(name))
            else {
                continue;
            };
            if self.states[other] == State::Open && (whole == plain || used != whole) {
                let statement: &mut Statement = &mut self.statements[at];
                let fault: Diagnostic =
                    error(format!("`{used}` is defined in terms of itself")).at(statement.span);
                statement.action = Action::Unreadable(defined(statement), fault);
            }
            self.visit(other, depth + 1)?;
        }
        self.states[at] = State::Done;
        self.order.push(at);
        Ok(())
    }
}
