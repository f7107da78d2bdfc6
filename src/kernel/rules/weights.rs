//! Rules about the four weights whose supports a claim lists.

use super::algebra::Facts;
use super::vectors::{Residual, Space, Vector};
use crate::algebra::Poly;
use crate::kernel::claim::Goal;
use crate::kernel::frame::Frame;
use crate::kernel::rejection::{Cause, require};
use crate::kernel::step::Fact;

impl Space {
    pub(super) fn weight(&self, frame: &Frame, vector: usize) -> Result<&Vector, Cause> {
        require(
            frame.claim.goal == Goal::Supports && (1..=4).contains(&vector),
            "the vector is not a weight",
        )?;
        self.vector(vector)
    }

    /// The group's two rows and their pivot columns, if they are a reduced echelon basis.
    fn basis(&self, frame: &Frame, group: usize) -> Result<[(&Vector, usize); 2], Cause> {
        let residual: Residual = self.residual(frame, group)?;
        let &[(first, p), (second, q)] = &residual.rows[..] else {
            return Err(Cause::SideCondition("the group does not have its two rows"));
        };
        let (first, second) = (self.vector(first)?, self.vector(second)?);
        require(first.entries[q].is_zero(), "the rows are not reduced")
            .map(|()| [(first, p), (second, q)])
    }

    /// Past column 0, a weight is the sum of its pivot entries times the rows.
    pub(super) fn span(&self, frame: &Frame, vector: usize, column: usize) -> Result<Poly, Cause> {
        let weight: &Vector = self.weight(frame, vector)?;
        require(
            (1..weight.entries.len()).contains(&column),
            "the rows say nothing of that column",
        )?;
        let parts = self
            .basis(frame, weight.group)?
            .map(|(row, pivot)| (&weight.entries[pivot], &row.entries[column]));
        Ok(&weight.entries[column] - &Poly::sum_of_products(parts))
    }

    pub(super) fn determinant(&self, frame: &Frame, group: usize) -> Result<Poly, Cause> {
        let [(_, p), (_, q)] = self.basis(frame, group)?;
        let (x, y) = (
            &self.weight(frame, (2 * group).saturating_sub(1))?.entries,
            &self.weight(frame, 2 * group)?.entries,
        );
        Ok(&(&x[p] * &y[q]) - &(&x[q] * &y[p]))
    }

    /// Each coefficient is known to be zero where `supports` has 0, and non-zero where it has 1.
    pub fn has_supports(
        &self,
        frame: &Frame,
        supports: &[String; 4],
        facts: &mut Facts,
    ) -> Result<(), Cause> {
        for (vector, support) in (1..).zip(supports) {
            let entries: &[Poly] = &self.weight(frame, vector)?.entries;
            require(support.len() == entries.len(), "a support has the wrong length")?;
            facts.spend(entries.len() * facts.in_scope.len())?;
            for (entry, mark) in entries.iter().zip(support.bytes()) {
                require(b"01".contains(&mark), "a support holds something other than 0 and 1")?;
                let wanted: Fact = Fact { poly: entry.clone(), is_zero: mark == b'0' };
                require(
                    facts.in_scope.iter().any(|known| known.1 == wanted),
                    "no fact settles one of the coefficients that way",
                )?;
            }
        }
        Ok(())
    }
}
