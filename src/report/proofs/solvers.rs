//! Systems as input for other programs.

use crate::algebra::{Poly, Rational, Unknown};
use crate::kernel::Fact;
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
        let number: String = if c.is_positive() {
            c.to_string()
        } else {
            format!("(- {})", -c)
        };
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
        .sorted()
        .dedup()
        .map(|x| format!("(declare-const {} Real)\n", name(x)))
        .join("")
}

fn polys_of(case: &PivotCase) -> impl Iterator<Item = &Poly> {
    case.equations
        .iter()
        .flat_map(|pair| &pair.1)
        .chain(case.hypotheses.iter().map(|fact| &fact.poly))
}

/// One `check-sat` for each case. The certificate says that each answer is `unsat`.
pub fn cases_smtlib(cases: &[PivotCase]) -> String {
    let assertion = |poly: &Poly, is_zero: bool, note: &str| {
        format!(
            "(assert ({} {} 0)) ; {note}\n",
            if is_zero { "=" } else { "distinct" },
            smt_term(poly, &unknown_name)
        )
    };
    let script = |case: &PivotCase| -> String {
        let crosses = case.equations.iter().flat_map(|([u, v], polys)| {
            polys
                .iter()
                .map(move |poly| assertion(poly, true, &format!("v{u} v{v}")))
        });
        let hypotheses = case
            .hypotheses
            .iter()
            .map(|Fact { poly, is_zero }| assertion(poly, *is_zero, "split"));
        let body: String =
            smt_declarations(polys_of(case), &unknown_name) + &crosses.chain(hypotheses).join("");
        format!(
            "; the case at line {}\n(set-logic QF_NRA)\n{body}(check-sat)\n(reset)\n",
            case.line
        )
    };
    cases.iter().map(script).join("")
}

pub fn cases_json(cases: &[PivotCase]) -> Value {
    let written = |poly: &Poly| poly.written("*", unknown_name);
    let one = |case: &PivotCase| -> Value {
        let (zero, nonzero): (Vec<&Fact>, Vec<&Fact>) =
            case.hypotheses.iter().partition(|fact| fact.is_zero);
        let equations = case
            .equations
            .iter()
            .flat_map(|pair| &pair.1)
            .chain(zero.iter().map(|fact| &fact.poly));
        json!({ "line": case.line, "zero": equations.map(written).collect_vec(), "nonzero": nonzero.iter().map(|fact| written(&fact.poly)).collect_vec() })
    };
    json!({ "cases": cases.iter().map(one).collect_vec() })
}
