//! The search over the support patterns of each group's reduced echelon basis, row by row.

use super::budget::{Meter, Stop, WHOLE};
use super::engine::{System, next_serial, refute};
use super::givens::add_cross_equations;
use super::proof::{Ending, Proof};
use super::supports;
use crate::algebra::InOrder;
use crate::kernel::{Division, Frame, Goal, Space, Step, unknown_at};
use itertools::Itertools;
use std::cmp::Reverse;

/// Splits inside one another, while more rows can still be taken and when none can.
const EARLY_SPLITS: usize = 2;
const LAST_SPLITS: usize = 16;

/// More groups than this would pass the kernel's limit on pairs.
const MAX_GROUPS: usize = 6;

/// The groups to take vectors from: larger ones first, and groups 1 and 2 before group 0.
pub fn groups_in_play(frame: &Frame) -> Vec<usize> {
    let dimension = |group: usize| {
        frame.claim.sizes[group] - usize::from(group < frame.anchored + usize::from(frame.side > 1))
    };
    let groups = (0..frame.claim.sizes.len()).filter(|&group| dimension(group) > 0);
    groups
        .in_order_of(|&group| {
            (Reverse(dimension(group)), [3, 1, 2].get(group).copied().unwrap_or(group + 1))
        })
        .take(MAX_GROUPS)
        .collect()
}

pub fn search(frame: &Frame, meter: &Meter) -> Result<Proof, Stop> {
    let groups: Vec<usize> = groups_in_play(frame);
    let mut plan: Vec<(usize, Vec<usize>)> = Vec::new();
    for &group in &groups {
        let partner: Option<usize> = groups.iter().copied().find(|&other| other != group);
        plan.push((group, column_order(frame, group, partner)?));
    }
    let space: Space = Space::new(frame);
    let first_row: usize = space.vectors.len() + 1;
    Echelon { frame, meter, plan, first_row }.divide(&space, WHOLE)
}

/// Columns that never meet their twin in an equation go first: a pivot there says the most.
/// The others follow by how few of those they meet.
fn column_order(frame: &Frame, group: usize, partner: Option<usize>) -> Result<Vec<usize>, Stop> {
    let mut order: Vec<usize> = (0..frame.width(group)).collect();
    if let Some(partner) = partner {
        let equations = frame.equations(group, partner)?;
        let products = equations
            .iter()
            .flat_map(|equation| equation.terms())
            .map(|term| &term.0[..])
            .collect_vec();
        let meets =
            |x: usize, y: usize| products.contains(&&[unknown_at(1, x), unknown_at(2, y)][..]);
        let twinless: Vec<usize> =
            order.iter().copied().filter(|&column| !meets(column, column)).collect();
        order.sort_by_cached_key(|&x| {
            meets(x, x).then(|| twinless.iter().filter(|&&y| meets(x, y)).count())
        });
    }
    Ok(order)
}

struct Echelon<'a> {
    frame: &'a Frame,
    meter: &'a Meter<'a>,
    /// The groups in order, each with the order of its columns.
    plan: Vec<(usize, Vec<usize>)>,
    first_row: usize,
}

impl Echelon<'_> {
    /// The first group that lacks a row, and its first open column.
    fn next_pivot(&self, space: &Space) -> Result<Option<(usize, usize)>, Stop> {
        for (group, order) in &self.plan {
            let residual = space.residual(self.frame, *group)?;
            if residual.dimension > 0 {
                return Ok(order
                    .iter()
                    .find(|column| residual.open_columns.contains(column))
                    .map(|&column| (*group, column)));
            }
        }
        Ok(None)
    }

    fn divide(&self, space: &Space, share: u64) -> Result<Proof, Stop> {
        self.meter.tick()?;
        if let Some(&(group, _)) =
            self.plan.iter().find(|(group, _)| space.crowded(self.frame, *group).is_ok())
        {
            self.meter.close(share, 1)?;
            return Ok(Proof::new(Ending::Closing(Step::Crowded(group))));
        }
        let (group, column) = self.next_pivot(space)?.ok_or(Stop::Stuck)?;
        let pivot: Division = Division::Pivot { vector: space.vectors.len() + 1, group, column };
        let [(one_label, one), (zero_label, zero)] =
            space.cases(self.frame, &pivot, true)?.try_into().expect("a pivot has two cases");
        // The share of the group's remaining patterns that have a pivot in this column.
        let residual = space.residual(self.frame, group)?;
        let one_share: u64 = share / residual.open_columns.len() as u64 * residual.dimension as u64;
        let cases = vec![
            (one_label, self.close_or_divide(&one, one_share)?),
            (zero_label, self.divide(&zero, share - one_share)?),
        ];
        Ok(Proof::new(Ending::Cases(pivot, cases)))
    }

    fn close_or_divide(&self, space: &Space, share: u64) -> Result<Proof, Stop> {
        let start: u64 = next_serial();
        let mut system: System = System::default();
        for row in (self.first_row..=space.vectors.len()).rev() {
            add_cross_equations(&mut system, self.frame, space, row, self.first_row..row)?;
        }
        let is_last: bool = self.next_pivot(space)?.is_none();
        let proof: Proof = match refute(
            system.clone(),
            if is_last { LAST_SPLITS } else { EARLY_SPLITS },
            self.meter,
        ) {
            Err(Stop::Stuck) if !is_last => return self.divide(space, share),
            Err(Stop::Stuck) if self.frame.claim.goal == Goal::Supports => {
                supports::list(self.frame, space, system, self.meter)?
            }
            result => result?,
        };
        let proof: Proof = proof.stating_from(start);
        self.meter.close(share, proof.size()).map(|()| proof)
    }
}
