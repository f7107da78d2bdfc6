//! Systems as input for other programs.

use crate::algebra::{InOrder, Poly, Rational, Unknown};
use crate::kernel::{Fact, Given, Reason};
use crate::search::cases::PivotCase;
use crate::search::unknown_name;
use itertools::Itertools;
use serde_json::{Value, json};

/// Coefficients are whole.
pub(super) fn smt_term(poly: &Poly, name: &dyn Fn(Unknown) -> String) -> String {
    let apply = |operator: &str, parts: Vec<String>, empty: &str| match &parts[..] {
        [] => empty.to_owned(),
        [only] => only.clone(),
        _ => format!("({operator} {})", parts.join(" ")),
    };
    let terms = poly.terms().iter().map(|(powers, c)| {
        let number: String = if c.is_positive() { c.to_string() } else { format!("(- {})", -c) };
        let factors = (*c != Rational::ONE)
            .then_some(number)
            .into_iter()
            .chain(powers.iter().map(|&x| name(x)));
        apply("*", factors.collect(), "1")
    });
    apply("+", terms.collect(), "0")
}

pub(super) fn smt_declarations<'a>(
    polys: impl Iterator<Item = &'a Poly>,
    name: &dyn Fn(Unknown) -> String,
) -> String {
    polys
        .flat_map(Poly::unknowns)
        .in_order()
        .dedup()
        .map(|x| format!("(declare-const {} Real)\n", name(x)))
        .join("")
}

/// One `check-sat` for each case. The certificate says that each answer is `unsat`.
pub fn cases_smtlib(cases: &[PivotCase]) -> String {
    let assertion = |(given, fact): &(Option<Given>, Fact)| -> String {
        let relation: &str = if fact.is_zero { "=" } else { "distinct" };
        let origin: String = given.map_or("split".into(), |given| Reason::Given(given).to_string());
        format!("(assert ({relation} {} 0)) ; {origin}\n", smt_term(&fact.poly, &unknown_name))
    };
    let script = |case: &PivotCase| -> String {
        let declarations: String =
            smt_declarations(case.facts.iter().map(|(_, fact)| &fact.poly), &unknown_name);
        let assertions: String = case.facts.iter().map(assertion).collect();
        format!(
            "; the case at line {}\n(set-logic QF_NRA)\n{declarations}{assertions}(check-sat)\n(reset)\n",
            case.line
        )
    };
    cases.iter().map(script).collect()
}

pub fn cases_json(cases: &[PivotCase]) -> Value {
    let written = |case: &PivotCase, is_zero: bool| -> Value {
        let facts = case.facts.iter().filter(|(_, fact)| fact.is_zero == is_zero);
        facts.map(|(_, fact)| fact.poly.written("*", unknown_name)).collect()
    };
    let one = |case: &PivotCase| json!({ "line": case.line, "zero": written(case, true), "nonzero": written(case, false) });
    json!({ "cases": cases.iter().map(one).collect_vec() })
}
