//! The best known numbers of groups for any group size.

use crate::report::teaching::prose::{inline, math};
use crate::search::bounds::Bound;
use maud::{Markup, html};

pub fn section(rows: &[Vec<Bound>]) -> Markup {
    html! {
        p { (inline("The paper ends by asking about larger groups. This is the best that the program can show for the number of groups. The lower figure is a design that it has built and checked, and one group more than the upper figure is ruled out by a certificate. `uwd bound` names both for any cell.")) }
        .scroll { table.numbers #bounds-table {
            thead {
                tr { th rowspan="2" { "Group size " (math(r"\lambda")) } th colspan=(rows[0].len()) { "Most groups, by number of antennas" } }
                tr { @for bound in &rows[0] { th { (1 << bound.a) } } }
            }
            tbody {
                @for row in rows {
                    tr {
                        th scope="row" { (row[0].lambda) }
                        @for bound in row {
                            td.open[bound.is_open()] { (bound.lower) @if bound.is_open() { " to " (bound.upper) small { "open" } } }
                        }
                    }
                }
            }
        } }
    }
}
