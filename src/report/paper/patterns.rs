//! The support patterns, grouped by the rule that they follow.

use super::evidence::deductions;
use crate::paper::{DIRECTIONS, Kind, Pattern, Patterns, VECTORS};
use crate::report::proofs::wording::add_assumed;
use crate::report::{Detail, Document, counted};
use itertools::Itertools;

pub(super) fn kind_word(kind: Kind) -> &'static str {
    match kind {
        Kind::Generic => "generic",
        Kind::Sign => "sign",
    }
}

fn axis_words(pattern: &Pattern) -> String {
    let used = DIRECTIONS.iter().zip(pattern.axis).filter(|pair| pair.1);
    used.map(|((y, x), _)| format!("{y}|{x}")).join(" ")
}

/// With `witnesses` and `reasons`, the report is verbose and each pattern gets a section of its own.
pub fn patterns(found: &Patterns, witnesses: bool, reasons: bool, detail: Detail) -> Document {
    let all: &[Pattern] = &found.patterns;
    let scope: String = found.a.map_or("every a ≥ 2, even or odd".into(), |a| format!("a = {a}"));
    let listed: usize = all.iter().filter(|pattern| pattern.in_paper.is_some()).count();
    let mut document: Document = Document::default();
    document
        .heading(format!("{} support patterns of a_2, a_3, c_2 and c_3, for {scope}", all.len()));
    document.paragraph(format!(
        "Of the 2^32 ways to mark their coefficients 1 to 8 as zero or not, {} have a solution with two groups of three. \
         Step 3 of arXiv:1104.5117 lists {listed}. The other {} concern it only if it is read as about two groups alone \
         (`uwd audit step-3`).",
        all.len(),
        all.len() - listed
    ));
    add_rule(&mut document, all);
    if detail == Detail::Brief && !witnesses && !reasons {
        document
            .paragraph(format!(
                "Beside any of them, a third group has at most {} weights.",
                most_in_a_third_group(all)
            ))
            .paragraph(format!(
                "Rests on {}; --verbose lists every pattern.",
                counted(found.assumed.len(), "assumed fact")
            ));
        return document;
    }
    add_list(&mut document, found);
    add_third_group(&mut document, all, reasons);
    add_sections(&mut document, all, witnesses, reasons);
    document
}

fn add_list(document: &mut Document, found: &Patterns) {
    let all: &[Pattern] = &found.patterns;
    let witnesses = all.iter().flat_map(|pattern| &pattern.witnesses);
    let checked_at: String = witnesses.map(|witness| witness.exhibit.a).unique().join(" and ");
    document.heading("The evidence").list([
        format!(
            "Each has an exact witness, checked for a = {checked_at} as real matrices with a rational rank test. Its \
             coefficients depend only on the parity of a."
        ),
        format!("No other has a solution: the kernel accepts {}.", found.certificates.join(" and ")),
    ]);
    add_assumed(document, &found.assumed);
    for (numbers, run) in numbered_runs(all) {
        let kinds = VECTORS
            .iter()
            .zip(run[0].kinds)
            .map(|(vector, kind)| format!("{vector} {}", kind_word(kind)));
        let row = |(number, pattern): (usize, &Pattern)| {
            let paper: String = pattern.in_paper.map_or("-".into(), |place| format!("no. {place}"));
            let rest = [axis_words(pattern), paper, pattern.third_group.free.join(", ")];
            [format!("{number:>2}")]
                .into_iter()
                .chain(pattern.support.strings())
                .chain(rest)
                .collect()
        };
        let header: Vec<&str> =
            [" #"].into_iter().chain(VECTORS).chain(["axis", "paper", "b left free"]).collect();
        document.heading(kinds.format(", ").to_string()).table(&header, numbers.zip(run).map(row));
    }
}

fn add_sections(document: &mut Document, all: &[Pattern], witnesses: bool, reasons: bool) {
    for (number, pattern) in (1..).zip(all).filter(|_| witnesses || reasons) {
        document.heading(format!("Pattern {number}: {}", pattern.support));
        for witness in pattern.witnesses.iter().filter(|_| witnesses) {
            let parity: String =
                format!("{} a", if witness.exhibit.a % 2 == 0 { "even" } else { "odd" });
            let rows = VECTORS.iter().zip(&witness.coefficients).map(|(vector, entries)| {
                [vector.to_string()]
                    .into_iter()
                    .chain(entries.iter().map(ToString::to_string))
                    .collect()
            });
            document.table(&[&parity, "1", "2", "3", "4", "5", "6", "7", "8"], rows);
        }
        if reasons {
            document.verbatim(deductions(&pattern.third_group.steps));
        }
    }
}

/// The runs of patterns with the same kinds, each with the number of its first.
fn numbered_runs(
    all: &[Pattern],
) -> impl Iterator<Item = (std::ops::RangeFrom<usize>, &[Pattern])> {
    all.chunk_by(|x, y| x.kinds == y.kinds)
        .scan(1, |next, run| Some((std::mem::replace(next, *next + run.len()).., run)))
}

fn add_rule(document: &mut Document, all: &[Pattern]) {
    let axes: usize = all.iter().map(|pattern| pattern.axis).unique().count();
    let choices =
        |group: usize| all.iter().map(|pattern| &pattern.kinds[2 * group..][..2]).unique().count();
    document.heading("The rule").list([
        format!("Coefficients 2|6, 3|7 and 8|4 go in pairs, one for each of three directions. \
                 All four weights share one axis, which has a part in one, two or all three: {axes} choices."),
        "A generic weight has coefficients 1 and 5 and both of each pair on the axis.".into(),
        "A sign weight is its group's first weight times a matrix with eigenvalues ±1. It has only \
         the second of each pair on the axis, so its coefficients 1 and 5 are zero.".into(),
        format!("A group has at most one sign weight. That makes {axes} × {} × {} patterns.", choices(0), choices(1)),
    ]);
}

fn most_in_a_third_group(all: &[Pattern]) -> usize {
    all.iter().map(|pattern| pattern.third_group.free.len()).max().unwrap_or(0)
}

fn add_third_group(document: &mut Document, all: &[Pattern], reasons: bool) {
    let most: usize = most_in_a_third_group(all);
    document.heading("Steps 4 and 5: a third group").paragraph(format!(
        "From the zeros of a pattern alone, and so for all its solutions, (14), (16) and (17) fix the coefficients \
         b_k1 to b_k8 of a third group's weights, but for those in the last column. So that group has at most {most} \
         independent weights. Each step below uses the zeros of the pattern and of the steps before it."
    ));
    if let Some((number, pattern)) = (1..).zip(all).last().filter(|_| !reasons) {
        document.paragraph(format!(
            "For pattern {number} (--reasons shows all, and --witnesses the solutions):"
        ));
        document.verbatim(deductions(&pattern.third_group.steps));
    }
}
