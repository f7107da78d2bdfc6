//! Plans in which every signal set is an algebraic lattice.
//!
//! On m·2^t antennas there are 2t + 2 slots, each a first weight times the real diagonal matrices
//! of size m. All are orthogonal to one another, so a group can take several. Two together hold
//! the complex diagonal matrices, where a cyclotomic lattice meets the ceiling.

use super::draft::{Set, can_be_rounded};
use super::lattice::Lattice;
use super::plan::{Piece, Plan};
use super::summand::{Kind, in_a_row};
use crate::design::gain::Pam;
use std::collections::HashMap;

/// A plan must be cheaper by this share to replace a finer one.
const MARGIN: f64 = 1e-9;

/// The lattices of each group.
type Choice = Vec<Vec<Lattice>>;

fn cost<'a>(lattices: impl IntoIterator<Item = &'a Lattice>) -> f64 {
    lattices.into_iter().map(Lattice::cost).sum()
}

fn is_cheaper(new: &Choice, known: Option<&Choice>) -> bool {
    known.is_none_or(|known| {
        cost(new.iter().flatten()) < cost(known.iter().flatten()) * (1.0 - MARGIN)
    })
}

/// The cheapest one, if there is any.
pub fn algebraic_plan(antennas: usize, sizes: &[usize], pam: Pam) -> Option<Plan> {
    let mut best: Option<(usize, Choice)> = None;
    let mut offer = |t: usize, choice: Option<Choice>| {
        if let Some(choice) =
            choice.filter(|new| is_cheaper(new, best.as_ref().map(|best| &best.1)))
        {
            best = Some((t, choice));
        }
    };
    for t in (0..=antennas.trailing_zeros() as usize).rev() {
        let mut diagonals = Diagonals { antennas, rows: antennas >> t, pam, known: HashMap::new() };
        offer(t, diagonals.for_groups(sizes, 2 * t + 2));
    }
    if let &[size] = sizes {
        let whole = Lattice::division(antennas, size, !can_be_rounded(pam, size, antennas));
        offer(0, whole.map(|lattice| vec![vec![lattice]]));
    }
    let (t, choice) = best?;
    let (mut pieces, mut slot): (Vec<Piece>, usize) = (Vec::new(), 0);
    for (group, lattices) in choice.into_iter().enumerate() {
        for lattice in lattices {
            let summands = in_a_row(lattice.summands());
            let last: usize = slot + usize::from(summands[0].0.kind == Kind::Complex);
            pieces.push(Piece {
                group,
                slots: [slot, last],
                summands,
                set: Set::of_lattice(lattice)?,
            });
            slot = last + 1;
        }
    }
    Some(Plan { t, pieces, block_sum: None })
}

/// The lattices in diagonal matrices of one size.
struct Diagonals {
    antennas: usize,
    rows: usize,
    pam: Pam,
    known: HashMap<(Kind, usize), Option<Lattice>>,
}

impl Diagonals {
    fn for_groups(&mut self, sizes: &[usize], slots: usize) -> Option<Choice> {
        // The best for the groups so far, by how many slots they may take.
        let mut best: Vec<Option<Choice>> = vec![Some(Vec::new()); slots + 1];
        for &size in sizes {
            let mut next: Vec<Option<Choice>> = vec![None; slots + 1];
            for own in (1..=(slots + 1).saturating_sub(sizes.len())).rev() {
                for lattices in self.for_group(size, own) {
                    for (earlier, known) in best.iter().zip(&mut next[own..]) {
                        let Some(earlier) = earlier else { continue };
                        let choice: Choice = [earlier, std::slice::from_ref(&lattices)].concat();
                        if is_cheaper(&choice, known.as_ref()) {
                            *known = Some(choice);
                        }
                    }
                }
            }
            best = next;
        }
        best.pop()?
    }

    /// The ways to spread a group over exactly so many slots, the finest first.
    fn for_group(&mut self, size: usize, slots: usize) -> Vec<Vec<Lattice>> {
        let rows: usize = self.rows;
        if !(slots..=slots * rows).contains(&size) {
            return Vec::new();
        }
        let even: Vec<usize> = (0..slots).rev().map(|slot| (size + slot) / slots).collect();
        // With an odd slot left over, which is the worst, the pairs take all that they can.
        let spare: usize = size.saturating_sub((slots - 1) * rows).max(1);
        let filled = (0..slots - 1).rev().map(|slot| (size - spare + slot) / (slots - 1));
        let filled: Vec<usize> = filled.chain([spare]).collect();
        let mut lattices = |counts: &[usize], together: usize| -> Option<Vec<Lattice>> {
            counts.chunks(together).map(|counts| self.lattice(counts)).collect()
        };
        [lattices(&even, 1), lattices(&even, 2), lattices(&filled, 2)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// For the symbols of one slot, or of two.
    fn lattice(&mut self, counts: &[usize]) -> Option<Lattice> {
        let kind: Kind = if counts.len() == 1 { Kind::Hermitian } else { Kind::Complex };
        let (symbols, rows): (usize, usize) = (counts.iter().sum(), self.rows);
        let is_exact: bool = !can_be_rounded(self.pam, symbols, self.antennas);
        let find = || Lattice::diagonal(kind, rows, symbols, is_exact);
        self.known.entry((kind, symbols)).or_insert_with(find).clone()
    }
}
