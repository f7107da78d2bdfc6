//! Pictures of the construction: its weights, and which of them are orthogonal.

use crate::algebra::{Gaussian, Matrix};
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{math, monomial, number};
use crate::teaching::construction::Construction;
use itertools::{Itertools, iproduct};
use maud::{Markup, html};
use petgraph::graph::NodeIndex;

const TEXT: Passages = Passages(include_str!("../text/page.md"));

/// The side of one entry, in the pictures' units.
const CELL: usize = 10;

pub fn section(construction: &Construction) -> Markup {
    let groups = &construction.matrices.groups;
    let antennas: usize = groups[0][0].rows();
    html! {
        (TEXT.get("construction").html())
        figure #weights {
            .weights {
                @for (index, (names, matrices)) in construction.monomials.groups.iter().zip(groups).enumerate() {
                    .group {
                        b { "Group " (index) }
                        @for (name, matrix) in names.iter().zip(matrices) {
                            div { (picture(matrix, &name.to_string())) (math(&monomial(name))) }
                        }
                    }
                }
            }
            figcaption {
                "The " (groups.len()) " groups on " (antennas) " antennas, checked as exact matrices. Entries: "
                @for turns in [0, 2, 1, 3] {
                    span.key { svg viewBox={ "0 0 " (CELL) " " (CELL) } aria-hidden="true" { (entry(0, 0, turns)) } (math(&number(&Gaussian::unit(turns)))) } " "
                }
                "and blank for 0."
            }
        }
        (orthogonality(construction))
    }
}

/// Squares are real and discs imaginary; hollow ones are negative.
fn entry(row: usize, col: usize, turns: u8) -> Markup {
    let class: String = format!(
        "entry {} {}",
        ["real", "imaginary"][usize::from(turns % 2)],
        ["plus", "minus"][usize::from(turns / 2)]
    );
    html! { rect class=(class) x={ (CELL * col + 1) ".5" } y={ (CELL * row + 1) ".5" } width="7" height="7" rx=[(turns % 2 == 1).then_some(4)] {} }
}

fn picture(matrix: &Matrix<Gaussian>, name: &str) -> Markup {
    let side: usize = CELL * matrix.rows();
    html! {
        svg.matrix viewBox={ "0 0 " (side) " " (side) } role="img" aria-label={ "The matrix of " (name) } {
            @for block in 0..4 { rect.block x=(block * side / 4) y=(block * side / 4) width=(side / 4) height=(side / 4) {} }
            @for (row, col, value) in matrix.entries() {
                @if let Some(turns) = (0..4).find(|&turns| Gaussian::unit(turns) == *value) { (entry(row, col, turns)) }
            }
        }
    }
}

fn orthogonality(construction: &Construction) -> Markup {
    let count: usize = construction.conflicts.node_count();
    let sizes: Vec<usize> = construction.matrices.sizes();
    let starts: Vec<usize> =
        (0..sizes.len()).map(|group| CELL * sizes[..group].iter().sum::<usize>()).collect_vec();
    let conflict = |&(row, col): &(usize, usize)| {
        row == col || construction.conflicts.contains_edge(NodeIndex::new(row), NodeIndex::new(col))
    };
    html! {
        figure.beside #orthogonality {
            svg viewBox={ "-16 -16 " (CELL * count + 18) " " (CELL * count + 18) } role="img" aria-label="Pairs that are not orthogonal form one diagonal block for each group" {
                @for (group, (start, size)) in starts.iter().zip(&sizes).enumerate() {
                    rect.block x=(start) y=(start) width=(CELL * size) height=(CELL * size) {}
                    text x=(start + CELL * size / 2) y="-5" { (group) }
                    text x="-9" y=(start + CELL * size / 2 + 4) { (group) }
                }
                @for pair in iproduct!(0..count, 0..count) {
                    circle class=(if conflict(&pair) { "conflict" } else { "free" }) cx=(CELL * pair.1 + 5) cy=(CELL * pair.0 + 5) r=(if conflict(&pair) { "3.5" } else { "0.8" }) {}
                }
            }
            figcaption { (TEXT.get("orthogonality").with("count", count).inline()) }
        }
    }
}
