//! Rules that take vectors from a group's span.
//!
//! The equations across groups are bilinear, so they hold for any vectors of the two spans.

use super::algebra::follows;
use crate::algebra::{Poly, Powers, Rational};
use crate::kernel::claim::Goal;
use crate::kernel::frame::Frame;
use crate::kernel::rejection::{Cause, require};
use crate::kernel::step::{Division, Fact, Given, unknown_at, vector_and_column};
use std::{collections::BTreeMap, rc::Rc};

/// A vector of a group's span. Each entry is a constant or an unknown.
#[derive(Clone, Debug)]
pub struct Vector {
    pub group: usize,
    pub entries: Vec<Poly>,
}

/// The part of a group's span that is zero in every column dealt with so far.
#[derive(Clone, Debug)]
pub struct Residual {
    pub dimension: usize,
    pub open_columns: Vec<usize>,
    /// The rows of the echelon basis so far, as `(vector, pivot column)`.
    pub rows: Vec<(usize, usize)>,
}

/// The vectors that a case has taken, and what is left of each group.
#[derive(Clone, Debug, Default)]
pub struct Space {
    pub vectors: BTreeMap<usize, Rc<Vector>>,
    residuals: BTreeMap<usize, Rc<Residual>>,
}

impl Space {
    /// For supports, vectors 1 to 4 are the later weights of groups 1 and 2.
    pub fn new(frame: &Frame) -> Self {
        let mut space: Self = Self::default();
        for vector in (1..=4).filter(|_| frame.claim.goal == Goal::Supports) {
            let group: usize = usize::div_ceil(vector, 2);
            let entries =
                (0..frame.width(group)).map(|column| Poly::unknown(unknown_at(vector, column)));
            space.vectors.insert(
                vector,
                Rc::new(Vector {
                    group,
                    entries: entries.collect(),
                }),
            );
        }
        space
    }

    /// A known first weight is 1 in column 0, so the rest of the span can be taken zero there.
    pub fn residual(&self, frame: &Frame, group: usize) -> Result<Residual, Cause> {
        if let Some(residual) = self.residuals.get(&group) {
            return Ok(Residual::clone(residual));
        }
        let size: usize = *frame
            .claim
            .sizes
            .get(group)
            .ok_or(Cause::Missing("group", group))?;
        let known: usize = usize::from(group < frame.anchored);
        Ok(Residual {
            dimension: size - known,
            open_columns: (known..frame.width(group)).collect(),
            rows: Vec::new(),
        })
    }

    pub(super) fn vector(&self, number: usize) -> Result<&Vector, Cause> {
        self.vectors
            .get(&number)
            .map(Rc::as_ref)
            .ok_or(Cause::Missing("vector", number))
    }

    /// A new vector that is 1 at `lead`, unknown in the `open` columns and zero elsewhere.
    fn with_vector(
        &self,
        frame: &Frame,
        number: usize,
        group: usize,
        lead: usize,
        open: &[usize],
    ) -> Result<Self, Cause> {
        let mut entries: Vec<Poly> = vec![Poly::default(); frame.width(group)];
        open.iter()
            .for_each(|&column| entries[column] = Poly::unknown(unknown_at(number, column)));
        entries[lead] = Poly::constant(1);
        let mut space: Self = self.clone();
        let earlier: Option<Rc<Vector>> = space
            .vectors
            .insert(number, Rc::new(Vector { group, entries }));
        earlier.map_or(Ok(space), |_| Err(Cause::Reused(number)))
    }

    /// The labelled cases of a division, which between them cover this one.
    pub fn cases(
        &self,
        frame: &Frame,
        division: &Division,
        no_facts: bool,
    ) -> Result<Vec<(String, Self)>, Cause> {
        match *division {
            Division::Pivot {
                vector,
                group,
                column,
            } => self.pivot(frame, vector, group, column, no_facts),
        }
    }

    /// Some vector of the residual is 1 at `column`, or all are zero there.
    ///
    /// With `no_facts` about them yet, the earlier rows can be cleared at the new pivot.
    fn pivot(
        &self,
        frame: &Frame,
        vector: usize,
        group: usize,
        column: usize,
        no_facts: bool,
    ) -> Result<Vec<(String, Self)>, Cause> {
        let mut residual: Residual = self.residual(frame, group)?;
        require(residual.dimension > 0, "the group has all its rows")?;
        require(
            residual.open_columns.contains(&column),
            "the column is not open",
        )?;
        residual.open_columns.retain(|&open| open != column);
        let mut zero: Self = self.clone();
        zero.residuals.insert(group, Rc::new(residual.clone()));
        let mut one: Self =
            self.with_vector(frame, vector, group, column, &residual.open_columns)?;
        for (row, _) in residual.rows.iter().filter(|_| no_facts) {
            one.vectors
                .entry(*row)
                .and_modify(|row| Rc::make_mut(row).entries[column] = Poly::default());
        }
        residual.dimension -= 1;
        residual.rows.push((vector, column));
        one.residuals.insert(group, Rc::new(residual));
        Ok(vec![("one".into(), one), ("zero".into(), zero)])
    }

    pub fn crowded(&self, frame: &Frame, group: usize) -> Result<(), Cause> {
        let residual: Residual = self.residual(frame, group)?;
        require(
            residual.dimension > residual.open_columns.len(),
            "the group still has room",
        )
    }

    /// A hypothesis about an unknown that a later rule introduces would restrict that rule.
    pub fn has_unknowns_of(&self, poly: &Poly) -> Result<(), Cause> {
        poly.unknowns().try_for_each(|unknown| {
            let (vector, column) = vector_and_column(unknown);
            let entry: Option<&Poly> = self
                .vectors
                .get(&vector)
                .and_then(|vector| vector.entries.get(column));
            (entry == Some(&Poly::unknown(unknown)))
                .then_some(())
                .ok_or(Cause::NoUnknown(vector, column + 1))
        })
    }

    /// What the claim says about this case's vectors.
    pub fn given(&self, frame: &Frame, given: Given) -> Result<Fact, Cause> {
        let poly: Poly = match given {
            Given::Cross {
                vectors: [first, second],
                equation,
            } => {
                let pair: [&Vector; 2] = [self.vector(first)?, self.vector(second)?];
                require(
                    pair[0].group != pair[1].group,
                    "both vectors are in one group",
                )?;
                instance(frame, pair, equation)?
            }
            Given::Unitary { vector, equation } => {
                instance(frame, [self.weight(frame, vector)?; 2], equation)?
            }
            Given::Span { vector, column } => self.span(frame, vector, column)?,
            Given::Independent { group } => self.determinant(frame, group)?,
        };
        Ok(Fact {
            poly,
            is_zero: !matches!(given, Given::Independent { .. }),
        })
    }

    pub fn gives(&self, frame: &Frame, given: Given, stated: &Fact) -> Result<(), Cause> {
        let fact: Fact = self.given(frame, given)?;
        follows(
            fact.is_zero == stated.is_zero && fact.poly.normalised() == stated.poly.normalised(),
            "the claim",
        )
    }
}

fn instance(frame: &Frame, pair: [&Vector; 2], equation: usize) -> Result<Poly, Cause> {
    let equations: Rc<Vec<Poly>> = frame.equations(pair[0].group, pair[1].group)?;
    let general: &Poly = equations
        .get(equation)
        .ok_or(Cause::Missing("equation", equation + 1))?;
    let term_of = |(powers, coefficient): &(Powers, Rational)| -> Option<(Powers, Rational)> {
        powers.iter().try_fold(
            (Powers::new(), coefficient.clone()),
            |(mut product, c), &unknown| {
                let (side, column) = vector_and_column(unknown);
                // An entry has at most one term, and with none the whole product is zero.
                let (factor, d) = pair[side - 1].entries[column].terms().first()?;
                product.extend_from_slice(factor);
                Some((product, &c * d))
            },
        )
    };
    Ok(Poly::from_terms(
        general.terms().iter().filter_map(term_of).collect(),
    ))
}
