//! The board beside a stepper: every fact in force, coefficient by coefficient.

use crate::algebra::InOrder;
use crate::report::teaching::chains::words::TEXT;
use crate::report::teaching::prose::{inline, math};
use crate::teaching::chains::{Facts, Step};
use crate::teaching::coefficients::{GROUPS, Name, Set, X_AXIS, X_TRACE, Y_AXIS, Y_TRACE};
use itertools::{Itertools, iproduct};
use maud::{Markup, html};

/// One for each set of coefficients that are not all zero.
const SIGNS: [&str; 8] = ["∗", "†", "‡", "§", "¶", "‖", "#", "%"];

/// The trace and then the axis, of X and then of Y.
fn columns() -> Vec<usize> {
    let parts = [(X_TRACE, X_AXIS), (Y_TRACE, Y_AXIS)].into_iter();
    parts.flat_map(|(trace, axis)| [trace].into_iter().chain(axis.into_iter().in_order())).collect()
}

/// The empty board, which a script fills from [`marks`] and [`fresh`].
pub fn board() -> Markup {
    html! {
        .board {
            table aria-label="What is known of each coefficient" {
                thead {
                    tr { td {} @for letter in ["X", "Y"] { th.letter colspan="4" { (math(letter)) } } }
                    tr { td {} @for _ in 0..2 { th { "trace" } th colspan="3" { "axis" } } }
                    tr { td {} @for number in columns() { th scope="col" { (number) } } }
                }
                tbody {
                    @for (group, weight) in iproduct!(0..GROUPS.len(), 2..=3) { (row(group, weight)) }
                }
            }
            p.one-line { (inline("All axes of $a$ and $c$ lie on one line.")) }
            small { (TEXT.get("board").inline()) }
        }
    }
}

fn row(group: usize, weight: usize) -> Markup {
    html! {
        tr {
            th scope="row" { (math(&format!("{}_{weight}", GROUPS[group].0))) }
            @for number in columns() {
                td data-place=(Set::of(group, Some(weight), [number]).places().join("")) {}
            }
        }
    }
}

/// What each box shows after the step, by its place, with commas between. A set has no sign once
/// one of its members is known not to be zero.
pub fn marks(step: &Step) -> String {
    let known: Facts = step.after();
    // Sets are only ever added, so each keeps its sign all along a branch.
    let sets = known.not_all_zero.iter().filter(|set| set.len() > 1).collect_vec();
    assert!(sets.len() <= SIGNS.len(), "two sets would share a sign");
    let is_open = |set: &Set| !set.meets(known.non_zero());
    let mark = |name: Name| match name.set() {
        one if one.is_within(known.zero) => "0".into(),
        one if one.is_within(known.non_zero()) => "≠0".into(),
        one => {
            let holding = sets.iter().zip(SIGNS).filter(|(set, _)| set.meets(one) && is_open(set));
            holding.map(|(_, sign)| sign).collect::<String>()
        }
    };
    Set::ALL.members().map(mark).join(",")
}

/// The places of the boxes that the step itself settles.
pub fn fresh(step: &Step) -> String {
    let known: Facts = step.after();
    let doubted: Set = step.gives.not_all_zero.iter().copied().collect();
    let settled: Set =
        step.gives.zero | (known.non_zero() - step.known.non_zero()) | (doubted - known.zero);
    settled.places().join(",")
}
