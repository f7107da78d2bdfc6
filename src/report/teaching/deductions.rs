//! The explorer's deductions about zero coefficients, in words and formulas.

use super::equations;
use super::passages::{Passage, Passages};
use super::prose::plain;
use crate::paper::VECTORS;
use crate::teaching::coefficients::{Name, Set};
use crate::teaching::marks::Mark;
use crate::teaching::rules::{Consequence, Ground, Lemma, Rules};
use itertools::Itertools;

const TEXT: Passages = Passages(include_str!("text/deductions.md"));

pub fn coefficient(mark: Mark) -> String {
    equations::latex(Name::at(mark.coefficient))
}

pub fn mark(mark: Mark) -> String {
    format!("${}{}0$", coefficient(mark), if mark.is_zero { "=" } else { r"\ne" })
}

/// A passage about one weight.
fn about(name: &str, v: usize) -> Passage {
    TEXT.get(name).with("v", format!("${}$", VECTORS[v]))
}

fn about_both(name: &str, [v, w]: [usize; 2]) -> Passage {
    about(name, v).with("w", format!("${}$", VECTORS[w]))
}

fn lemma(lemma: Lemma) -> Passage {
    match lemma {
        Lemma::NeedsY(pair) => about_both("needs-y", pair),
        Lemma::SameAxis([v, w]) => about_both("same-axis", [v, w]).with(
            "commute",
            if v / 2 == w / 2 { "both commute with the other group's $X$" } else { "commute" },
        ),
        Lemma::XHasAxis(v) => about("x-has-axis", v),
        Lemma::YNeedsTrace(v) => about("y-needs-trace", v),
        Lemma::YHasAxis(v) => about("y-has-axis", v),
        Lemma::YAlongX(v) => about("y-along-x", v),
        Lemma::YFillsAxis(v) => about("y-fills-axis", v),
        Lemma::GroupHasTrace(pair) => about_both("group-has-trace", pair),
        Lemma::GroupFillsAxis(pair) => about_both("group-fills-axis", pair),
        Lemma::TracelessX(v) => about("traceless-x", v),
        Lemma::TracelessY(v) => about("traceless-y", v),
    }
}

/// For an equation, the words that lead up to it.
pub fn ground(ground: &Ground) -> String {
    match ground {
        Ground::Equation(equation) => {
            format!("No term can be left alone in equation {}:", equation.source)
        }
        Ground::NoMultiple(v) => about("no-multiple", *v).line(),
        Ground::TwoMore(pair) => about_both("two-more", *pair).line(),
        Ground::Lemma(which) => lemma(*which).line(),
    }
}

/// The wording for when it shows a coefficient not to be zero, if the other would read backwards.
pub fn converse(ground: &Ground) -> Option<String> {
    let passage: Passage = match *ground {
        Ground::Lemma(Lemma::TracelessX(v)) => about("traceless-x-converse", v),
        Ground::Lemma(Lemma::TracelessY(v)) => about("traceless-y-converse", v),
        Ground::Lemma(Lemma::YNeedsTrace(v)) => about("y-needs-trace-converse", v),
        _ => return None,
    };
    Some(passage.line())
}

/// As plain text.
pub fn reason(rules: &Rules, step: &Consequence) -> String {
    let own: &Ground = &rules.grounds[step.ground];
    let backwards = converse(own).filter(|_| step.conclusion.is_some_and(|mark| !mark.is_zero));
    let words: String = plain(&backwards.unwrap_or_else(|| ground(own)));
    let zeros = step.premises.iter().filter(|mark| mark.is_zero);
    let zero: Set = zeros.map(|mark| Name::at(mark.coefficient).set()).collect();
    match own {
        Ground::Equation(equation) => format!("{words} {}.", equations::text(equation, zero)),
        _ => words,
    }
}

/// As plain text. Deductions in a row that have one reason make one step.
pub fn consequences(rules: &Rules, steps: &[Consequence]) -> Vec<String> {
    let written = |run: &[Consequence]| {
        let conclusions =
            run.iter().map(|step| step.conclusion.map_or("Contradiction".into(), mark));
        let premises = run.iter().flat_map(|step| &step.premises).unique().copied().map(mark);
        format!(
            "{}: {} Here {}.",
            plain(&{ conclusions }.join(", ")),
            reason(rules, &run[0]),
            plain(&{ premises }.join(", "))
        )
    };
    steps.chunk_by(|x, y| x.ground == y.ground && y.conclusion.is_some()).map(written).collect()
}
