//! Rules that change the basis in which X and Y are written, by the spectral theorem.
//!
//! Conjugating every weight by I ⊗ U keeps a design and its anchored first weights. A case keeps a
//! list of diagonal blocks, and all that it knows is unchanged by any U within those blocks, up to
//! adding a multiple of a first weight, which is scalar on each block, to keep column 0 at zero.

use super::vectors::{Cases, Residual, Space, Vector};
use crate::algebra::Poly;
use crate::kernel::frame::Frame;
use crate::kernel::rejection::{Cause, require};
use crate::kernel::step::unknown_at;
use itertools::Itertools;

/// The block sizes, if `starts` holds for each row the first row of its block.
fn sizes(starts: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    starts.iter().copied().dedup_with_count()
}

fn label(starts: &[usize]) -> String {
    sizes(starts).map(|(size, _)| size).join("+")
}

/// Every way to cut the blocks further, with the larger parts of each block first.
fn refinements(starts: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    let cuts = (0..starts.len()).filter(|&row| starts[row] != row).powerset().skip(1);
    let cut = |cuts: Vec<usize>| -> Vec<usize> {
        let start_of = |row: usize| {
            cuts.iter().copied().filter(|&cut| cut <= row).fold(starts[row], usize::max)
        };
        (0..starts.len()).map(start_of).collect()
    };
    cuts.map(cut).filter(|finer| {
        sizes(finer).array_windows().all(|[x, y]| starts[x.1] != starts[y.1] || x.0 >= y.0)
    })
}

impl Space {
    /// The first weight of the first free group is Γ ⊗ D with D Hermitian and unitary, so D can be
    /// taken as diag(I_p, −I_q), and with the weight's sign free, p ≥ q.
    pub(super) fn signature(&self, frame: &Frame, vector: usize) -> Result<Cases, Cause> {
        let (group, side): (usize, usize) = (frame.anchored, frame.side);
        require(self.is_untouched(), "`signature` must be the first step")?;
        require(frame.width(group) == side * side, "the frame's tail is made of monomials")?;
        let mut residual: Residual = self.residual(frame, group)?;
        residual.dimension -= 1;
        residual.open_columns.remove(0);
        let case = |p: usize| -> Result<(String, Self), Cause> {
            let entry = |column: usize| {
                Poly::constant(i64::from(column < side) * if column < p { 1 } else { -1 })
            };
            let mut space: Self = self.with_vector(
                vector,
                Vector {
                    group,
                    entries: (0..side * side).map(entry).collect(),
                    distinct: Vec::new(),
                },
            )?;
            space.blocks = Some((0..side).map(|row| if row < p { 0 } else { p }).collect());
            Ok((format!("{p}+{}", side - p), space.with_residual(group, residual.clone())))
        };
        (side.div_ceil(2)..=side).rev().map(case).collect()
    }

    /// On the diagonal blocks, the group's matrix number `part` is scalar for every vector, or for
    /// some vector it is diagonal and its eigenvalues cut the blocks further.
    pub(super) fn diagonal(
        &self,
        frame: &Frame,
        vector: usize,
        group: usize,
        part: usize,
    ) -> Result<Cases, Cause> {
        let starts: &[usize] = self
            .blocks
            .as_ref()
            .ok_or(Cause::SideCondition("vectors were taken in a fixed basis"))?;
        require(frame.side > 1, "X and Y are not written as matrices")?;
        let units = frame.units();
        require(part < frame.width(group) / units.len(), "the group has no such matrix")?;
        let offset: usize = part * units.len();
        let before: Residual = self.residual(frame, group)?;
        let inside_a_block = |column: &usize| {
            let unit = column.checked_sub(offset).and_then(|index| units.get(index));
            unit.is_some_and(|unit| {
                unit[0].0 != unit[0].1 && starts[unit[0].0] == starts[unit[0].1]
            })
        };
        let constant_on = |finer: &[usize]| -> Residual {
            let mut residual: Residual = before.clone();
            let ties: Vec<(usize, usize)> = (0..frame.side)
                .filter(|&row| finer[row] != row)
                .map(|row| (offset + row, offset + finer[row]))
                .collect();
            residual.open_columns.retain(|column| {
                !inside_a_block(column) && ties.iter().all(|tie| tie.0 != *column)
            });
            residual.ties.extend(ties);
            residual
        };
        let mut cases: Cases =
            vec![("scalar".into(), self.clone().with_residual(group, constant_on(starts)))];
        for finer in refinements(starts) {
            let residual: Residual = constant_on(&finer);
            let mut new: Vector =
                residual.vector(frame, group, |column| Poly::unknown(unknown_at(vector, column)));
            let pairs = (0..frame.side)
                .array_combinations()
                .filter(|&[r, s]| starts[r] == starts[s] && finer[r] != finer[s]);
            new.distinct = pairs.map(|[r, s]| [offset + r, offset + s]).collect();
            let mut space: Self = self.with_vector(vector, new)?;
            space.blocks = Some(finer.clone());
            cases.push((label(&finer), space));
        }
        Ok(cases)
    }
}
