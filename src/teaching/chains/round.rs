//! Which rule a chain uses next.

use super::inference::{Inference, Reasoner};
use crate::teaching::coefficients::{Set, Y_TRACE};
use itertools::Itertools;

impl Reasoner<'_> {
    /// The inferences of the next step, none of which uses another. Plainer rules come first.
    pub fn round(&self) -> Vec<Inference> {
        let rules: [fn(&Self) -> Vec<Inference>; 8] = [
            |this| this.clash().into_iter().collect(),
            |this| alike(this.cancellations(&this.lone_terms())),
            |this| alike(this.balances()),
            |this| alike(this.cancellations(&this.sums())),
            |this| this.dependence().or_else(|| this.planes()).into_iter().collect(),
            |this| this.independence().into_iter().collect(),
            |this| this.one_line().into_iter().collect(),
            |this| alike(this.perpendiculars()),
        ];
        rules.iter().map(|rule| rule(self)).find(|found| !found.is_empty()).unwrap_or_default()
    }
}

/// Those that settle coefficients of the same group by the same numbered equation as the plainest.
fn alike(mut inferences: Vec<Inference>) -> Vec<Inference> {
    let kind = |inference: &Inference| {
        let settled: Set = inference.gives.zero | inference.gives.non_zero();
        let cited: Set = inference.cited[0].set();
        let groups: usize = cited.members().map(|name| name.group).dedup().count();
        // Once a sum has settled a trace, single equations settle the axis.
        let can_wait: bool = groups > 2 && settled.members().all(|name| name.number != Y_TRACE);
        (
            groups,
            can_wait,
            settled.members().next().map(|name| name.group),
            inference.cited[0].equations()[0].source,
        )
    };
    let plainest = inferences.iter().map(kind).min();
    inferences.retain(|inference| Some(kind(inference)) == plainest);
    inferences
}
