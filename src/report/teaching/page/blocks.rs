//! The block theorem, its tool, and the table of most groups that it gives.

use crate::report::teaching::blocks::{reasons, statement, table_caption};
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{blocks, inline, math, subheading};
use crate::teaching::Course;
use crate::teaching::blocks::{Cut, OFFERED, TABULATED};
use itertools::Itertools;
use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

/// The antennas and the groups that the tool starts with.
const START: (usize, usize) = (8, 3);

pub fn section(course: &Course) -> Markup {
    let blocks_of = |cut: &Cut| json!(cut.0.each().collect_vec());
    let cuts: Value = course
        .fairest_cuts
        .iter()
        .map(|cuts| Value::from_iter(cuts.iter().map(blocks_of)))
        .collect();
    html! {
        (blocks(&statement(&course.blocks)))
        (subheading("block-tool", "Cut blocks and give them away"))
        noscript { (TEXT.get("blocks-without-script").html()) }
        (tool())
        // Only numbers, so nothing in it can end the element.
        script #fairest-cuts type="application/json" { (PreEscaped(cuts.to_string())) }
        (blocks(&reasons()))
    }
}

fn tool() -> Markup {
    html! {
        .panel.needs-script #blocks-form data-groups=(START.1) {
            .controls {
                label { "Antennas " select name="antennas" { @for count in OFFERED { option selected[count == START.0] { (count) } } } }
                label { "Groups " select name="groups" {} }
                button type="button" name="whole" { "One block" }
                button type="button" name="fairest" { "Fairest cut" }
            }
            p #blocks-rows {}
            p.aside { (TEXT.get("block-tool").inline()) }
            #blocks-strip {}
            .beside {
                svg #blocks-picture role="img" aria-label="The blocks along the diagonal" {}
                table.numbers {
                    thead { tr { th { "Group" } th { "From its blocks" } th { "From others" } th { "Size" } } }
                    tbody #blocks-sizes {}
                }
            }
            p #blocks-verdict role="status" {}
            p.aside { "In a terminal: " code #blocks-command {} }
        }
    }
}

pub fn table(course: &Course) -> Markup {
    html! {
        p { (inline(&table_caption())) }
        .scroll { table.numbers #bounds-table {
            thead {
                tr { th rowspan="2" { "Group size " (math(r"\lambda")) } th colspan=(TABULATED.len()) { "Most groups, by number of antennas" } }
                tr { @for antennas in TABULATED { th { (antennas) } } }
            }
            tbody {
                @for (size, row) in (1..).zip(&course.blocks.most_groups) {
                    tr { th scope="row" { (size) } @for groups in row { td { (groups) } } }
                }
            }
        } }
    }
}
