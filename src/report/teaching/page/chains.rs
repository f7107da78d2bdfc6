//! The chains of deductions, as lists that a script turns into steppers.

use super::board::{board, fresh, marks};
use crate::paper::Pattern;
use crate::report::counted;
use crate::report::teaching::chains::words::{
    TEXT, headline, limb_name, outcome, preface, proof_name, reason, signpost, step_numbers,
    suppositions, title, turning_point,
};
use crate::report::teaching::equations::{markup, terms_markup};
use crate::report::teaching::prose::{blocks, inline};
use crate::teaching::Course;
use crate::teaching::chains::{Chain, Citation, Limb, Step, Subject};
use crate::teaching::coefficients::Set;
use maud::{Markup, html};
use std::slice::from_ref;

pub fn anchor(subject: Subject) -> String {
    format!("chain-{}", subject.id())
}

fn step_anchor(chain: &Chain, place: usize) -> String {
    format!("{}-{}", anchor(chain.subject), place + 1)
}

pub fn section(course: &Course) -> Markup {
    html! {
        (TEXT.get("introduction").html())
        @for one in &course.chains { (chain(one, &course.audit.patterns.patterns)) }
        template #chain-controls { (controls()) (board()) }
    }
}

fn chain(chain: &Chain, patterns: &[Pattern]) -> Markup {
    let vectors: usize = if chain.steps.iter().any(|step| step.has_third_group) { 6 } else { 4 };
    html! {
        details.chain id=(anchor(chain.subject)) {
            summary {
                b { (title(chain.subject)) "." } " " (inline(&format!("{}.", outcome(chain)))) " "
                small { "(" (counted(chain.steps.len(), "step")) ")" }
            }
            p {
                (preface(chain.subject).inline()) " "
                a href={ "#" (chain.subject.id()) } { "The audit's entry" } "."
            }
            .panel.stepper data-vectors=(vectors) {
                (outline(chain))
                ol.deductions { @for place in 0..chain.steps.len() { (step(chain, place, patterns)) } }
            }
        }
    }
}

fn controls() -> Markup {
    html! {
        .controls {
            button type="button" name="back" { "Back" }
            button type="button" name="next" { "Next" }
            input type="range" min="1" value="1" aria-label="Step";
            output {}
            label { input type="checkbox"; " Show all" }
        }
    }
}

/// The tree of suppositions, if the argument divides at all.
fn outline(chain: &Chain) -> Markup {
    let root: Limb = Limb::root(&chain.steps);
    let top: &[Limb] = if root.steps.is_empty() { &root.limbs } else { from_ref(&root) };
    html! {
        @if !root.limbs.is_empty() {
            .outline role="navigation" aria-label={ "The tree of " (title(chain.subject)) } {
                (limbs(chain, top))
                small { (TEXT.get("tree").inline()) }
            }
        }
    }
}

fn limbs(chain: &Chain, all: &[Limb]) -> Markup {
    html! {
        ul {
            @for limb in all {
                @let last: &Step = &chain.steps[limb.steps.end - 1];
                li {
                    a href={ "#" (step_anchor(chain, limb.steps.start)) } {
                        span.steps-of { (step_numbers(limb)) } " "
                        (inline(&limb_name(chain, limb))) " "
                        span.sources { (limb.sources(&chain.steps).join("")) }
                        @if last.is_contradiction() { span.absurd { "\u{a0}✗" } }
                    }
                    @if !limb.limbs.is_empty() { (limbs(chain, &limb.limbs)) }
                }
            }
        }
    }
}

fn step(chain: &Chain, place: usize, patterns: &[Pattern]) -> Markup {
    let step: &Step = &chain.steps[place];
    html! {
        li.closed[step.is_contradiction()] id=(step_anchor(chain, place))
            data-marks=(marks(step)) data-fresh=(fresh(step)) data-one-line[step.after().one_line]
        {
            .aside {
                @if let Some(name) = proof_name(chain, step) { (name) "." }
                @if let Some(words) = suppositions(step) { span.in-force { (inline(&words)) } }
            }
            @if let Some(words) = turning_point(chain, place, patterns) { p.turn { (inline(&words)) } }
            p.settles { (inline(&format!("{}.", headline(step)))) }
            @if let Some(words) = signpost(chain, place) { p { (words) } }
            (blocks(&reason(step)))
            (cited(&step.cited, step.known.zero))
        }
    }
}

/// Equations under the paper's numbers, with the terms that hold a `zero` struck out.
pub fn cited(all: &[Citation], zero: Set) -> Markup {
    html! { @if !all.is_empty() { .cited { @for one in all { (citation(one, zero)) } } } }
}

fn citation(citation: &Citation, zero: Set) -> Markup {
    let source =
        |number: &str| html! { a href={ "#eq-" (number.trim_matches(['(', ')'])) } { (number) } };
    let whole: Option<Set> = Some(Set::default());
    html! {
        @match citation {
            Citation::Equation(equation) => div { (source(equation.source)) span { (markup(equation, Some(zero), None)) } },
            Citation::Sum(lines, total) => {
                @for (factor, equation) in lines {
                    div { (source(equation.source)) math {
                        (terms_markup(from_ref(factor), whole))
                        mo stretchy="false" { "(" } mrow { (terms_markup(&equation.terms, whole)) } mo stretchy="false" { ")" } mo { "=" } mn { "0" }
                    } }
                }
                .sum { span { "sum" } math { (terms_markup(from_ref(total), whole)) mo { "=" } mn { "0" } } }
            }
        }
    }
}
