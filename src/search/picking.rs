//! The search for larger X and Y, where echelon patterns are too many.
//!
//! It first diagonalises one vector of each group. Then, over and over, it closes the columns that
//! the equations force to zero, and picks a sparse vector from the group that has the least room.

use super::budget::{Meter, Stop, WHOLE};
use super::echelon::groups_in_play;
use super::engine::{System, next_serial, refute, split_on};
use super::givens::{add_cross_equations, add_given};
use super::proof::{Ending, Proof};
use super::room::{Node, Room};
use crate::algebra::{InOrder, Poly};
use crate::kernel::{Division, Frame, Given, Space, Step};
use itertools::{Itertools, iproduct};

/// Splits inside one another, while more vectors can still be picked and when none can.
const EARLY_SPLITS: usize = 2;
const LAST_SPLITS: usize = 12;
/// A gate is worth a split if it stands before this many columns.
const WIDE_GATE: usize = 4;
/// Each earlier pick from a group counts as this many more free columns.
const COST_OF_A_PICK: usize = 4;
/// With more, the equations are too many to be of use.
const MAX_VECTORS: usize = 32;

pub fn search(frame: &Frame, meter: &Meter) -> Result<Proof, Stop> {
    let groups: Vec<usize> = groups_in_play(frame);
    let has_free_group: bool = frame.claim.sizes.len() > frame.anchored;
    // Y before X gives the smaller proofs. Beside a free group, Y lies outside the blocks.
    let parts: &[usize] = if has_free_group { &[0] } else { &[1, 0] };
    let plan: Vec<(usize, usize)> =
        iproduct!(parts.iter().copied(), groups.iter().copied()).collect();
    let search: Picking = Picking { frame, meter, groups };
    let start = |space: &Space, share: u64| search.diagonalise(space, &plan, share);
    match Space::new(frame) {
        space if has_free_group => {
            search.divide(&space, Division::Signature { vector: 1 }, WHOLE, start)
        }
        space => start(&space, WHOLE),
    }
}

struct Picking<'a> {
    frame: &'a Frame,
    meter: &'a Meter<'a>,
    groups: Vec<usize>,
}

impl Picking<'_> {
    fn divide(
        &self,
        space: &Space,
        division: Division,
        share: u64,
        close: impl Fn(&Space, u64) -> Result<Proof, Stop>,
    ) -> Result<Proof, Stop> {
        let cases = space.cases(self.frame, &division, true)?;
        let each: u64 = share / cases.len() as u64;
        let proofs =
            cases.into_iter().map(|(label, case)| close(&case, each).map(|proof| (label, proof)));
        Ok(Proof::new(Ending::Cases(division, proofs.try_collect()?)))
    }

    /// `plan` lists the matrices still to diagonalise, as `(part, group)`.
    fn diagonalise(
        &self,
        space: &Space,
        plan: &[(usize, usize)],
        share: u64,
    ) -> Result<Proof, Stop> {
        let start: u64 = next_serial();
        let mut node: Node =
            Node { space: space.clone(), system: System::default(), picked: Vec::new() };
        for (&vector, known) in &space.vectors {
            add_cross_equations(&mut node.system, self.frame, space, vector, 1..vector)?;
            for &columns in &known.distinct {
                add_given(
                    &mut node.system,
                    self.frame,
                    space,
                    Given::Distinct { vector, columns },
                )?;
            }
        }
        let vector: usize = node.next_vector();
        let next = plan.split_first().filter(|_| !space.blocks.iter().flatten().all_unique());
        match (self.close(node, share, next.is_none()), next) {
            (Err(Stop::Stuck), Some((&(part, group), later))) => {
                let diagonal: Division = Division::Diagonal { vector, group, part };
                self.divide(space, diagonal, share, |case, share| {
                    self.diagonalise(case, later, share)
                })
            }
            (result, _) => self.meter.keep(result?.stating_from(start)),
        }
    }

    fn leaf(&self, proof: Proof, share: u64) -> Result<Proof, Stop> {
        self.meter.close(share, proof.size()).map(|()| proof)
    }

    fn close(&self, mut node: Node, share: u64, may_pick: bool) -> Result<Proof, Stop> {
        if let Err(absurd) = node.system.simplify() {
            return self.leaf(Proof::absurd(absurd), share);
        }
        let mut rooms: Vec<Room> = Vec::new();
        for &group in &self.groups {
            let room: Room = node.narrow(self.frame, group, self.meter)?;
            if node.space.crowded(self.frame, group).is_ok() {
                return room.around(
                    self.leaf(Proof::new(Ending::Closing(Step::Crowded(group))), share)?,
                    self.meter,
                );
            }
            rooms.push(room);
        }
        let proof: Proof = match refute(node.system.clone(), EARLY_SPLITS, self.meter) {
            Err(Stop::Stuck) if may_pick => match widest_gate(&rooms) {
                Some(gate) => split_on(&node.system, gate, |system, _| {
                    self.close(Node { system, ..node.clone() }, share / 2, true)
                })?,
                None => self.pick(&node, &rooms, share)?,
            },
            result => return self.leaf(result?, share),
        };
        rooms.into_iter().rev().try_fold(proof, |proof, room| room.around(proof, self.meter))
    }

    /// The group with the least room, and the columns in which its new vector is to vanish.
    fn best_pick(&self, node: &Node, rooms: &[Room]) -> Option<(usize, Vec<usize>)> {
        let options = rooms.iter().filter_map(|room| {
            let residual = node.space.residual(self.frame, room.group).ok()?;
            let leads: Vec<usize> =
                node.picked.iter().filter(|pick| pick.0 == room.group).map(|pick| pick.1).collect();
            let slack: Option<usize> = room.free.len().checked_sub(residual.dimension);
            // Zeros at the earlier leads make the new vector independent of the earlier ones. With
            // no slack, zeros in all the free columns leave no vector at all.
            let wanted = leads
                .iter()
                .filter(|_| slack.is_some())
                .chain(&room.free)
                .chain(&residual.open_columns);
            let zeros = wanted
                .filter(|column| residual.open_columns.contains(column))
                .unique()
                .take(residual.dimension - 1);
            let cost: Option<usize> = slack.map(|slack| slack + COST_OF_A_PICK * leads.len());
            (leads.len() < residual.dimension)
                .then(|| (cost, leads.len(), room.group, zeros.copied().in_order().collect_vec()))
        });
        options.min().map(|(_, _, group, zeros)| (group, zeros))
    }

    fn pick(&self, node: &Node, rooms: &[Room], share: u64) -> Result<Proof, Stop> {
        let vector: usize = node.next_vector();
        let Some((group, zeros)) = self.best_pick(node, rooms).filter(|_| vector <= MAX_VECTORS)
        else {
            return self.leaf(refute(node.system.clone(), LAST_SPLITS, self.meter)?, share);
        };
        let pick: Division = Division::Pick { vector, group, zeros };
        let cases = node.space.cases(self.frame, &pick, false)?;
        let each: u64 = share / cases.len() as u64;
        let mut proofs: Vec<(String, Proof)> = Vec::new();
        for (label, space) in cases {
            let start: u64 = next_serial();
            let lead: Option<usize> =
                space.vectors[&vector].entries.iter().position(|entry| !entry.is_zero());
            let mut case: Node = node.with_newest_of(self.frame, space)?;
            case.picked.extend(lead.map(|lead| (group, lead)));
            let proof: Proof =
                self.meter.keep(self.close(case, each, true)?.stating_from(start))?;
            if !proof.mentions(vector) {
                return Ok(proof);
            }
            proofs.push((label, proof));
        }
        Ok(Proof::new(Ending::Cases(pick, proofs)))
    }
}

fn widest_gate(rooms: &[Room]) -> Option<&Poly> {
    let widths = rooms.iter().flat_map(|room| &room.gates).counts().into_iter();
    widths
        .filter(|&(_, width)| width >= WIDE_GATE)
        .max_by_key(|&(gate, width)| (width, gate))
        .map(|(gate, _)| gate)
}
