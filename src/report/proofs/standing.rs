//! What the block theorem says of a design's sizes, for other reports to quote.

use super::wording::{antennas, antennas_flag, size_list, sizes_argument};
use crate::answers::coq::{BLOCK_THEOREM, CoqTheorem};
use crate::answers::standing::Standing;
use crate::design::AntennaCount;

/// The command that builds a design, or that says why it exists if it is too large to build.
pub fn building_command(count: &AntennaCount, sizes: &[usize], can_build: bool) -> String {
    let command: &str = if can_build { "construct" } else { "prove" };
    format!("uwd {command} {} --sizes {}", antennas_flag(count), sizes_argument(sizes))
}

impl Standing {
    /// The command for the better sizes, if there are any.
    pub fn command(&self) -> Option<String> {
        Some(building_command(&self.antennas, self.better.as_ref()?, self.can_build_better))
    }

    /// That no group can grow, or the better sizes and their command, or that no such design exists.
    pub fn sentence(&self) -> String {
        let (on, sizes) = (antennas(&self.antennas), size_list(&self.sizes));
        match self.better.as_ref().zip(self.command()) {
            _ if !self.fits => format!("No design on {on} has groups of sizes {sizes}."),
            None => format!(
                "No group can grow: on {on}, no design has the sizes {sizes} and one more weight in any group."
            ),
            Some((better, command)) => format!(
                "The groups can grow: on {on}, a unitary design has the sizes {}, {}.",
                size_list(better),
                if self.can_build_better {
                    format!("and `{command}` builds it")
                } else {
                    format!("too large to build; `{command}` says why it exists")
                }
            ),
        }
    }

    /// What it rests on, for a design with unitary weights or without.
    pub fn theorems(&self, is_unitary: bool) -> Vec<CoqTheorem> {
        let further = if is_unitary { Vec::new() } else { self.full_rank_theorems() };
        [vec![BLOCK_THEOREM], further].concat()
    }
}
