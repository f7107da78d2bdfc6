//! The result, its plot, and what it rests on.

use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{inline, listed, math, number, subheading};
use crate::teaching::Course;
use crate::teaching::rates::Rates;
use itertools::Itertools;
use maud::{Markup, html};
use num_traits::ToPrimitive;

const TEXT: Passages = Passages(include_str!("../text/page.md"));

/// `2a`, `2a+2` or `2a-2`.
pub fn groups_formula(offset: isize) -> String {
    if offset == 0 { "2a".into() } else { format!("2a{offset:+}") }
}

pub fn section(course: &Course) -> Markup {
    let row = |rates: &Rates| {
        let values =
            rates.values.iter().map(|(_, rate)| format!("${}$", number(&rate.clone().into())));
        [rates.lambda.to_string(), format!("${}$", groups_formula(rates.offset))]
            .into_iter()
            .chain(values)
            .collect_vec()
    };
    html! {
        (TEXT.get("result").html())
        .scroll { table.numbers #rates {
            thead {
                tr { th rowspan="2" { "Group size " (math(r"\lambda")) } th rowspan="2" { "Most groups" } th colspan=(course.rates[0].values.len()) { "Rate, by number of antennas" } }
                tr { @for (antennas, _) in &course.rates[0].values { th { (antennas) } } }
            }
            tbody { @for rates in &course.rates { tr { @for cell in row(rates) { td { (inline(&cell)) } } } } }
        } }
        (plot(&course.rates))
        (grounds(course))
    }
}

fn marker(series: usize, x: f64, y: f64) -> Markup {
    let shape: &str = [
        "m-3.5 0a3.5 3.5 0 0 0 7 0a3.5 3.5 0 0 0-7 0",
        "m-3.5-3.5h7v7h-7z",
        "m0-8 7.500 13h-15z",
        "m0-9 9 9-9 9-9-9z",
    ][series % 4];
    html! { path.marker d={ "M" (format!("{x:.1} {y:.1}")) (shape) } {} }
}

fn plot(all: &[Rates]) -> Markup {
    let columns: &[_] = &all[0].values;
    let x = |column: usize| 70.0 + 330.0 * column as f64 / (columns.len() - 1) as f64;
    let y = |rate: f64| 220.0 - 200.0 * rate;
    html! {
        figure #plot {
            svg.plot viewBox="0 0 420 268" role="img" aria-label="Rate against antennas, one line for each group size. The table above has the values." {
                @for rate in [0.0, 0.25, 0.5, 0.75, 1.0] {
                    path.grid d={ "M54 " (y(rate)) "H412" } {}
                    text.end x="48" y=(y(rate) + 4.0) { (rate) }
                }
                @for (column, (antennas, _)) in columns.iter().enumerate() { text x=(x(column)) y="240" { (antennas) } }
                text x="235" y="262" { "antennas" }
                text transform="translate(12 120) rotate(-90)" { "rate" }
                rect.backing x="312" y="10" width="102" height="98" {}
                @for (series, rates) in all.iter().enumerate().rev() {
                    @let points = rates.values.iter().enumerate().map(|(column, (_, rate))| (x(column), y(rate.to_big().to_f64().unwrap_or(0.0)))).collect_vec();
                    @let key = 24.0 + 23.0 * (all.len() - 1 - series) as f64;
                    g class={ "series-" (series) } {
                        polyline points=(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).join(" ")) {}
                        @for &(x, y) in &points { (marker(series, x, y)) }
                        polyline points={ "320," (key) " 364," (key) } {}
                        (marker(series, 342.0, key))
                    }
                    text x="390" y=(key + 4.0) { "λ = " (rates.lambda) }
                }
            }
            figcaption { (TEXT.get("plot").inline()) }
        }
    }
}

fn grounds(course: &Course) -> Markup {
    let verification = &course.verification;
    let refuted = verification
        .rows
        .iter()
        .filter_map(|row| Some((row.refuted?, row.lambda)))
        .unique_by(|pair| pair.0);
    let impossible: String = listed(
        refuted.map(|(offset, lambda)| format!("${}$ groups of {lambda}", groups_formula(offset))),
    );
    let up_to = |sampled: &[usize]| sampled.last().copied().unwrap_or(0);
    let induction: &str = match verification.by_induction {
        true => ", and so was the step that carries them to every $a$",
        false => "",
    };
    let proved = (TEXT.get("proved"))
        .with("certificates", verification.theorems().count())
        .with("impossible", impossible)
        .with("matrices", up_to(&verification.on_matrices))
        .with("monomials", up_to(&verification.on_monomials))
        .with("induction", induction);
    html! {
        .columns {
            div {
                (proved.html())
            }
            div {
                (subheading("assumed", "What is assumed"))
                ul { @for assumption in verification.assumed() { li { (super::evidence::words(assumption.statement())) } } }
                @if let Some(theorem) = verification.in_coq() {
                    (TEXT.get("also-in-coq").with("theorem", theorem.name).html())
                }
            }
        }
    }
}
