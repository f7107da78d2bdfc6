//! The support patterns, and the controls that filter them.

use super::evidence::{deductions, words};
use crate::algebra::Gaussian;
use crate::paper::{Pattern, VECTORS, Witness};
use crate::report::teaching::deductions::{coefficient, converse, ground, mark};
use crate::report::teaching::equations;
use crate::report::teaching::lessons::two_groups;
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{Block, blocks, inline, math, number, plain, subheading};
use crate::teaching::Course;
use crate::teaching::factors::Part;
use crate::teaching::marks::{COEFFICIENTS, Mark};
use crate::teaching::rules::{Ground, Rules};
use itertools::Itertools;
use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

/// The number that the script knows a mark by.
fn code(mark: &Mark) -> usize {
    2 * mark.coefficient + usize::from(!mark.is_zero)
}

pub fn section(course: &Course) -> Markup {
    let patterns: &[Pattern] = &course.audit.patterns.patterns;
    let listed: usize = patterns.iter().filter(|pattern| pattern.in_paper.is_some()).count();
    let introduction = (TEXT.get("explorer"))
        .with("coefficients", COEFFICIENTS)
        .with("patterns", patterns.len())
        .with("listed", listed);
    html! {
        (introduction.html())
        noscript { (TEXT.get("explorer-without-script").html()) }
        (controls(&course.short_proof.parts))
        (subheading("survivors", "The patterns that survive"))
        p.aside { (TEXT.get("patterns").inline()) }
        #patterns { @for pattern in patterns { (tile(pattern)) } }
        (subheading("two-groups", "The shape of two groups"))
        (blocks(&two_groups(patterns)))
        (data(&course.rules))
    }
}

fn controls(parts: &[Part]) -> Markup {
    let (a21, a25) = (Mark::non_zero(0, 1), Mark::non_zero(0, 5));
    let presets: [Vec<Mark>; 3] =
        [vec![a21.opposite()], vec![a21.opposite(), a25], vec![Mark::non_zero(0, 2).opposite()]];
    html! {
        .panel.needs-script {
            p { (TEXT.get("marks").inline()) }
            #marks role="group" aria-label="Coefficients" {
                @for part in parts { small aria-hidden="true" { (if part.pauli == 0 { "trace" } else { "axis" }) " " i { (format!("{:?}", part.letter)) } } }
                @for one in (0..COEFFICIENTS).map(|coefficient| Mark { coefficient, is_zero: true }) {
                    button type="button" name={ (one.name().0) (one.name().1) } { (math(&coefficient(one))) span { "?" } }
                }
            }
            p #presets {
                "Try: "
                @for marks in &presets {
                    button type="button" value=(json!(marks.iter().map(code).collect_vec())) { (inline(&marks.iter().copied().map(mark).join(", "))) } " "
                }
                button type="button" value="[]" { "Clear" }
            }
            p #explorer-verdict role="status" {}
            details #explorer-why open hidden { summary { "What follows, step by step" } ol.steps #explorer-steps {} }
        }
    }
}

fn tile(pattern: &Pattern) -> Markup {
    let strings: [String; 4] = pattern.support.strings();
    let id: String = format!("pattern-{}", strings.join("-"));
    let dots = |used: bool| -> String {
        let places = (0..COEFFICIENTS).filter(|k| pattern.support.0[k / 8][k % 8] == used);
        places.map(|k| format!("M{} {}h0", k % 8 + 1, k / 8 + 1)).collect()
    };
    html! {
        details.in-paper[pattern.in_paper.is_some()] id=(id) data-support=(strings.concat()) {
            summary {
                svg viewBox="0.4 0.4 8.2 4.2" role="img" aria-label=(strings.join(" ")) { path.used d=(dots(true)) {} path.unused d=(dots(false)) {} }
                small { @if let Some(number) = pattern.in_paper { "paper's " (number) } @else { "not listed" } }
            }
            @for witness in &pattern.witnesses { (coefficients(witness)) }
            p { "A weight of a third group has coefficients " (math("b")) " with:" }
            (deductions(&pattern.third_group.steps))
            p {
                "That leaves " (words(&pattern.third_group.free.join(", "))) ", so room for " (pattern.third_group.free.len()) " weights. "
                a.id href={ "#" (id) } { "link" }
            }
        }
    }
}

/// As `−2j/3`. A witness's coefficient is real or imaginary, which makes that plain.
fn short_number(value: &Gaussian) -> String {
    let written: String = plain(&format!("${}$", number(value)));
    match written.strip_suffix('j').and_then(|rest| rest.split_once('/')) {
        Some((top @ ("1" | "−1"), bottom)) => format!("{}j/{bottom}", top.trim_end_matches('1')),
        Some((top, bottom)) => format!("{top}j/{bottom}"),
        None => written,
    }
}

fn coefficients(witness: &Witness) -> Markup {
    let rows = witness.coefficients.iter().map(|vector| vector.iter().map(short_number).collect());
    let labels = VECTORS.map(|name| [format!("${name}$"), String::new()]);
    html! {
        p { "For " (if witness.exhibit.a.is_multiple_of(2) { "even " } else { "odd " }) (math("a")) ", checked as matrices on " (1 << witness.exhibit.a) " antennas, the coefficients can be" }
        (blocks(&[Block::Rows(labels.into(), rows.collect())]))
    }
}

fn data(rules: &Rules) -> Markup {
    let tiers: Value = (rules.tiers.iter())
        .map(|tier| {
            Value::from_iter(
                tier.iter()
                    .map(|rule| json!([rule.marks.iter().map(code).collect_vec(), rule.ground])),
            )
        })
        .collect();
    let marks = (0..COEFFICIENTS)
        .flat_map(|coefficient| [true, false].map(|is_zero| Mark { coefficient, is_zero }));
    html! {
        // Only numbers, so nothing in it can end the element.
        script #explorer-rules type="application/json" { (PreEscaped(tiers.to_string())) }
        template #explorer-marks { @for one in marks { span.nb data-mark=(one) { (inline(&mark(one))) } } }
        template #explorer-grounds {
            @for one in &rules.grounds {
                div {
                    span { (inline(&ground(one))) @if let Ground::Equation(equation) = one { " " (equations::markup(equation, None, Some('.'))) } }
                    @if let Some(words) = converse(one) { span { (inline(&words)) } }
                }
            }
        }
    }
}
