//! The paper's equations for two groups, as the audit has verified them, for each choice of weights.

use super::marks::coefficient_named;
use crate::paper::{Audit, Evidence, Formula, Line, Verdict};
use itertools::{Itertools, iproduct};

/// An equation with no constant term, and the two coefficients in each of its terms.
pub struct Bilinear {
    pub formula: Formula,
    pub source: &'static str,
    pub terms: Vec<[usize; 2]>,
}

/// Unitarity of one weight, and orthogonality of two.
const CLAIMS: [&str; 2] = ["eq-13", "eq-14"];

pub fn equations(audit: &Audit) -> Vec<Bilinear> {
    let claims = audit.claims.iter().filter(|claim| CLAIMS.contains(&claim.id));
    let general = claims.flat_map(|claim| {
        let lines = claim.evidence.iter().flat_map(|evidence| match evidence {
            Evidence::Printed { lines, .. } => lines.as_slice(),
            _ => &[],
        });
        lines.filter_map(right_form).map(|formula| (claim.name, formula.to_string()))
    });
    let instances = iproduct!(general, ["_2", "_3"], ["_2", "_3"]).map(|((source, text), i, j)| {
        (source, text.replace("_k", i).replace("_i", i).replace("_j", j))
    });
    instances.unique().filter_map(|(source, text)| bilinear(source, &text)).collect()
}

fn right_form(line: &Line) -> Option<&Formula> {
    match &line.verdict {
        Verdict::Holds => Some(&line.printed),
        Verdict::Corrected(right) => Some(right),
        Verdict::Fails => None,
    }
}

fn bilinear(source: &'static str, text: &str) -> Option<Bilinear> {
    let factors = |term: &str| {
        let names = term.split_whitespace().filter(|&name| name != "p");
        let [x, y] =
            names.map(|name| coefficient_named(&name.replace('_', "")).ok()).collect_array()?;
        Some([x?, y?])
    };
    let terms = text.strip_suffix("= 0")?.split(['+', '-']).map(factors).collect::<Option<_>>()?;
    Some(Bilinear { formula: Formula::parse(text).ok()?, source, terms })
}
