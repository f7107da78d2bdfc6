//! Deductions about zero coefficients, in words and formulas.

use crate::paper::Formula;
use crate::teaching::marks::Mark;
use crate::teaching::rules::{Consequence, Ground, Lemma, Rules};
use itertools::Itertools;

pub fn coefficient(mark: Mark) -> String {
    let (letter, subscript) = mark.name();
    format!("{letter}_{{{subscript}}}")
}

pub fn mark(mark: Mark) -> String {
    format!("${}{}0$", coefficient(mark), if mark.is_zero { "=" } else { r"\ne" })
}

fn lemma(lemma: Lemma) -> &'static str {
    match lemma {
        Lemma::NeedsY => {
            r"each group has a weight with $Y \ne 0$, or else two of its $X$ would have different axes, and only multiples of $I$ commute with both"
        }
        Lemma::OneAxis => "the four $X$ share one axis, which is not zero",
        Lemma::Projector => {
            "a group's $Y$ are multiples, not all zero, of one projector along the axis of the $X$"
        }
        Lemma::Trace => "unitarity makes $X$ have trace zero exactly when $Y = 0$",
    }
}

/// `equation` writes a formula of the audit, which has forms of its own for each medium.
pub fn ground(ground: &Ground, equation: fn(&Formula) -> String) -> String {
    match ground {
        Ground::Equation { formula, source } => {
            format!("Equation {source} has {}.", equation(formula))
        }
        Ground::Independence => "A group's three weights must be linearly independent.".into(),
        Ground::Lemma(which) => {
            format!("By [the shape of two groups](#two-groups), {}.", lemma(*which))
        }
    }
}

pub fn consequence(rules: &Rules, step: &Consequence) -> String {
    format!(
        "{}: {} Here {}.",
        step.conclusion.map_or("Contradiction".into(), mark),
        ground(&rules.grounds[step.ground], ToString::to_string),
        step.premises.iter().copied().map(mark).join(", "),
    )
}
