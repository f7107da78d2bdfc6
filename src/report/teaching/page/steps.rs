//! Appendix B in the paper's order: how each step works, and folded below it what the audit found.

use super::chains::cited;
use super::evidence::{card, design};
use crate::algebra::InOrder;
use crate::paper::{Audit, Claim, DIRECTIONS, Pattern, Status};
use crate::report::counted;
use crate::report::teaching::chains::words::{headline, suppositions};
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{Block, inline, listed};
use crate::teaching::Course;
use crate::teaching::chains::{Citation, Reason, Step, Subject};
use crate::teaching::coefficients::{Set, THIRD, X_AXIS, X_TRACE, Y_AXIS, Y_TRACE};
use crate::teaching::equations::equations;
use itertools::Itertools;
use maud::{Markup, html};

const TEXT: Passages = Passages(include_str!("../text/steps.md"));

const LESSONS: [fn(&Course) -> Markup; 5] = [step_1, step_2, step_3, step_4, step_5];

/// The step, from 1, in which the paper makes this claim.
fn step_of(claim: &Claim) -> Option<usize> {
    (1..=LESSONS.len()).find(|number| {
        [claim.place, claim.name].iter().any(|words| words.ends_with(&format!("Step {number}")))
    })
}

pub fn section(course: &Course) -> Markup {
    html! {
        (TEXT.get("introduction").html())
        @for (number, lesson) in (1..).zip(LESSONS) {
            (lesson(course))
            (audited(&course.audit, number))
        }
    }
}

/// The equations that use only these coefficients of the second weights of two groups.
fn equations_between(
    course: &Course,
    groups: [usize; 2],
    numbers: &[usize],
    terms: usize,
) -> Markup {
    let of = |group: usize| Set::of(group, Some(2), numbers.iter().copied());
    let among: Set = groups.map(of).into_iter().collect();
    let wanted = (equations(&course.audit).into_iter())
        .filter(|one| one.set().is_within(among) && one.terms.len() == terms);
    let citations: Vec<Citation> = wanted.map(Citation::Equation).collect();
    html! { .excerpt { (cited(&citations, Set::default())) } }
}

/// The first deduction of a chain that is of the `wanted` kind.
fn deduction(course: &Course, subject: Subject, wanted: fn(&Step) -> bool) -> &Step {
    let chains = course.chains.iter().filter(|chain| chain.subject == subject);
    let steps = chains.flat_map(|chain| &chain.steps);
    let mut deductions = steps.filter(|step| matches!(step.reason, Reason::Rule(_)));
    deductions
        .find(|step| wanted(step))
        .expect("the chain has the deduction that the text describes")
}

fn excerpt(step: &Step) -> Markup {
    html! {
        .excerpt {
            @if let Some(words) = suppositions(step) { p.aside { (inline(&words)) } }
            (cited(&step.cited, step.known.zero))
            p { (inline(&format!("{}.", headline(step)))) }
        }
    }
}

fn step_1(course: &Course) -> Markup {
    let row = |(letter, trace, axis): (&str, usize, [usize; 3])| {
        vec![letter.into(), trace.to_string(), axis.iter().in_order().join(", ")]
    };
    let rows = [("$X$", X_TRACE, X_AXIS), ("$Y$", Y_TRACE, Y_AXIS)].map(row);
    let numbers: Block = Block::Table(vec!["Matrix", "Trace", "Axis"], rows.into());
    let whole_y: Vec<usize> = Y_AXIS.into_iter().chain([Y_TRACE]).collect();
    html! {
        (TEXT.get("step-1").with_block("numbers", numbers).html())
        (equations_between(course, [0, 1], &X_AXIS, 2))
        (TEXT.get("step-1-dot").html())
        (equations_between(course, [0, 1], &whole_y, whole_y.len()))
        (TEXT.get("step-1-signs").html())
    }
}

fn step_2(course: &Course) -> Markup {
    html! {
        (TEXT.get("step-2").html())
        (equations_between(course, [0, THIRD], &X_AXIS, 2))
        (TEXT.get("step-2-signs").html())
    }
}

fn listed_patterns(audit: &Audit) -> Vec<&Pattern> {
    audit.patterns.patterns.iter().filter(|pattern| pattern.in_paper.is_some()).collect()
}

fn step_3(course: &Course) -> Markup {
    let patterns: Vec<&Pattern> = listed_patterns(&course.audit);
    let numbers = patterns.iter().filter_map(|pattern| pattern.in_paper);
    html! {
        (TEXT.get("step-3").html())
        (excerpt(deduction(course, Subject::Case(3), |_| true)))
        (TEXT.get("step-3-list").with("patterns", patterns.len()).html())
        table.numbers {
            tr { th { "Coefficients" } @for number in numbers { th scope="col" { (number) } } }
            @for (direction, (y, x)) in DIRECTIONS.into_iter().enumerate() {
                tr {
                    th scope="row" { (y.min(x)) " and " (y.max(x)) }
                    @for pattern in &patterns { td { (if pattern.axis[direction] { "∗" } else { "0" }) } }
                }
            }
        }
        (readings(course))
    }
}

fn step_4(course: &Course) -> Markup {
    let reaches_b = |step: &Step| step.gives.zero.meets(Set::group(THIRD));
    html! {
        (TEXT.get("step-4").html())
        (excerpt(deduction(course, Subject::StepFour, reaches_b)))
        (TEXT.get("step-4-close").with("patterns", listed_patterns(&course.audit).len()).html())
    }
}

fn step_5(course: &Course) -> Markup {
    let adds_up = |step: &Step| matches!(step.cited[..], [Citation::Sum(..), ..]);
    let sum: &Step = deduction(course, Subject::StepFive, adds_up);
    html! {
        (TEXT.get("step-5").html())
        .excerpt { (cited(&sum.cited[..1], Set::default())) }
        (TEXT.get("step-5-close").html())
    }
}

fn audited(audit: &Audit, step: usize) -> Markup {
    let claims = audit.claims.iter().filter(|claim| step_of(claim) == Some(step)).collect_vec();
    let findings: usize = claims.iter().filter(|claim| claim.is_finding).count();
    html! {
        details.audited {
            summary {
                "The audit of Step " (step) ": " (counted(claims.len(), "claim")) ", "
                @if findings == 0 { "no finding" } @else { (counted(findings, "finding")) }
            }
            (cards(audit, Some(step)))
        }
    }
}

/// The claims of one step, or of none. The verified ones come last, and share a fold.
pub fn cards(audit: &Audit, step: Option<usize>) -> Markup {
    let claims = audit.claims.iter().filter(|claim| step_of(claim) == step);
    let (sound, faulty): (Vec<&Claim>, Vec<&Claim>) =
        claims.partition(|claim| claim.status == Status::Verified);
    html! {
        @for claim in faulty { (card(claim, audit)) }
        @if !sound.is_empty() {
            details.sound {
                summary { "✓ " (counted(sound.len(), "claim")) " verified" }
                @for claim in sound { (card(claim, audit)) }
            }
        }
    }
}

fn readings(course: &Course) -> Markup {
    let exhibit = &course.audit.counterexample;
    let sizes: String = listed(exhibit.matrices.sizes().iter().map(ToString::to_string));
    let caption = TEXT.get("counterexample").with("antennas", 1 << exhibit.a).with("sizes", sizes);
    html! {
        .panel #case-1 {
            h4 { a.anchor href="#case-1" { "Two ways to read Case 1" } }
            (TEXT.get("readings").html())
            details #counterexample {
                summary { "The design that tells the readings apart" }
                (caption.html())
                (design(exhibit, true))
            }
        }
    }
}
