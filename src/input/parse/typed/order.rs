//! On paper a definition may follow its use, and `A(x, y) = …` defines a function.

use crate::input::cues::variables::{is_imaginary_unit, split_part, without_index_letter};
use crate::input::diagnostic::{Amend, Cause, Outcome, error, fail};
use crate::input::limits::{MAX_TYPED, within};
use crate::input::names::{letter, root, stem};
use crate::input::syntax::{Action, Expr, ExprKind, Parameter, Statement};
use itertools::Itertools;
use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;
use std::collections::{BTreeMap, BTreeSet};

type Names = BTreeSet<String>;
/// For each name, the number of the first statement that defines it.
type Definitions = BTreeMap<String, u32>;

/// Makes functions of formulas, and puts each definition before the first use of its name.
pub fn arranged(mut statements: Vec<Statement>) -> Outcome<Vec<Statement>> {
    within(statements.len(), MAX_TYPED, "statements in typed text")?;
    let mut definitions = Definitions::new();
    for (number, statement) in (0..).zip(&statements) {
        for name in statement.assigned_names() {
            definitions.entry(name).or_insert(number);
        }
    }
    let used = statements.iter().map(names_used).collect_vec();
    check_spellings(definitions.keys().chain(used.iter().flatten()))?;
    let vectors = vectors_of_symbols(&used, &definitions);

    let mut needs = Vec::new();
    for (number, statement, used) in itertools::izip!(0.., &mut statements, &used) {
        let needed = used.iter().flat_map(|name| names_behind(name));
        let definers = needed.filter_map(|name| definitions.get(&name).copied());
        needs.extend(definers.chain([number]).map(|definer| (number, definer)));
        if let Action::Assign { target, value } = &mut statement.action {
            check_not_binding(target, used, &vectors).at(statement.span)?;
            if let Some((name, function)) = as_function(target, value, used, &definitions) {
                *value = function.map_or_else(|| value.clone(), |kind| kind.at(statement.span));
                *target = name;
            }
        }
    }
    let order = tarjan_scc(&DiGraph::<(), ()>::from_edges(needs)).into_iter().flatten();
    Ok(order.map(|node| statements[node.index()].clone()).collect())
}

fn names_used(statement: &Statement) -> Names {
    match &statement.action {
        Action::Assign { value, .. } | Action::Show(value) => {
            value.descendants().into_iter().filter_map(Expr::path).collect()
        }
        _ => Names::new(),
    }
}

/// The names whose definitions a use of `name` may need: `x1` for `x1Q`, and `w` for `ws1`.
fn names_behind(name: &str) -> Vec<String> {
    let mut names = vec![name.to_owned()];
    names.extend(split_part(name).map(|(whole, _)| whole));
    names.push(letter(name).into());
    // A later `j = …` does not reach back to √−1.
    names.retain(|name| !is_imaginary_unit(name));
    names
}

/// `x_1` beside `x1` is more likely one symbol typed in two ways than two symbols.
fn check_spellings<'n>(names: impl Iterator<Item = &'n String>) -> Outcome<()> {
    match names.unique().map(|name| name.replace('_', "")).duplicates().next() {
        Some(name) => {
            fail!("`{name}` reads as two names, with `_` and without").because(Cause::JoinedName)
        }
        None => Ok(()),
    }
}

/// The `z` of the symbols `z1`, `z2`. A capital letter is more likely the code's own name.
fn vectors_of_symbols<'n>(used: &'n [Names], definitions: &Definitions) -> BTreeSet<&'n str> {
    let free = used.iter().flatten().filter(|name| !definitions.contains_key(*name));
    let numbered = free.filter(|name| stem(root(name)) != *name);
    numbered.map(|name| stem(root(name))).filter(|vector| *vector >= "a").collect()
}

/// `z = U*s` and `z_k = …` say what `z1` is without giving it a value, and cannot be passed over.
fn check_not_binding(target: &Expr, used: &Names, vectors: &BTreeSet<&str>) -> Outcome<()> {
    let path = target.path().unwrap_or_default();
    let vector = without_index_letter(&path);
    if vectors.contains(vector) && !used.iter().any(|name| name.starts_with(vector)) {
        let fault = error("this binds the symbols, and cannot be applied");
        return Err(fault.help("define each on its own, or index it as in `z(1)`"));
    }
    Ok(())
}

/// For `A(x, y) = value` with `x` and `y` undefined: `A`, and the function if the value holds them.
fn as_function(
    target: &Expr,
    value: &Expr,
    used: &Names,
    definitions: &Definitions,
) -> Option<(Expr, Option<ExprKind>)> {
    let ExprKind::Call(name, arguments) = &target.kind else { return None };
    let names: Vec<String> = arguments.iter().map(Expr::path).collect::<Option<_>>()?;
    if names.iter().any(|name| name == "end" || definitions.contains_key(name)) {
        return None;
    }
    let function = names.iter().all(|name| used.contains(name)).then(|| {
        let parameters = names.iter().map(Parameter::named).collect();
        Expr::function("", parameters, Vec::new(), Statement::giving(value.clone()), value.span)
            .kind
    });
    Some(((**name).clone(), function))
}
