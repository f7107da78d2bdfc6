//! Rules that take vectors from a group's span.
//!
//! The equations across groups are bilinear, so they hold for any vectors of the two spans.

use super::algebra::follows;
use crate::algebra::{Poly, Powers, Rational};
use crate::kernel::claim::Goal;
use crate::kernel::frame::Frame;
use crate::kernel::limits;
use crate::kernel::rejection::{Cause, require, within};
use crate::kernel::step::{Division, Fact, Given, unknown_at, vector_and_column};
use std::{collections::BTreeMap, rc::Rc};

/// The labelled cases of a division, which between them cover the case that it divides.
pub type Cases = Vec<(String, Space)>;

/// A vector of a group's span. Each entry is a constant or an unknown.
#[derive(Clone, Debug)]
pub struct Vector {
    pub group: usize,
    pub entries: Vec<Poly>,
    /// Pairs of columns whose entries differ.
    pub distinct: Vec<[usize; 2]>,
}

/// The part of a group's span that is zero in every column dealt with so far.
#[derive(Clone, Debug)]
pub struct Residual {
    pub dimension: usize,
    pub open_columns: Vec<usize>,
    /// Columns that are not open, but equal to an earlier one, as `(column, earlier)`.
    pub ties: Vec<(usize, usize)>,
    /// The rows of the echelon basis so far, as `(vector, pivot column)`.
    pub rows: Vec<(usize, usize)>,
}

impl Residual {
    pub fn vector(&self, frame: &Frame, group: usize, entry: impl Fn(usize) -> Poly) -> Vector {
        let mut entries: Vec<Poly> = vec![Poly::default(); frame.width(group)];
        self.open_columns.iter().for_each(|&column| entries[column] = entry(column));
        self.ties.iter().for_each(|&(column, earlier)| entries[column] = entries[earlier].clone());
        Vector { group, entries, distinct: Vec::new() }
    }

    /// Vector `number`: 1 at `lead`, and unknown in the other open columns.
    fn led_by(&self, frame: &Frame, group: usize, number: usize, lead: usize) -> Vector {
        self.vector(frame, group, |column| {
            if column == lead {
                Poly::constant(1)
            } else {
                Poly::unknown(unknown_at(number, column))
            }
        })
    }

    fn close(&mut self, column: usize) -> Result<(), Cause> {
        let place: Option<usize> = self.open_columns.iter().position(|&open| open == column);
        self.open_columns.remove(place.ok_or(Cause::SideCondition("the column is not open"))?);
        Ok(())
    }
}

/// The vectors that a case has taken, and what is left of each group.
#[derive(Clone, Debug)]
pub struct Space {
    pub vectors: BTreeMap<usize, Rc<Vector>>,
    residuals: BTreeMap<usize, Rc<Residual>>,
    /// While the basis of X and Y may still change: for each row, the first row of its block.
    pub blocks: Option<Vec<usize>>,
}

impl Space {
    /// For supports, vectors 1 to 4 are the later weights of groups 1 and 2.
    pub fn new(frame: &Frame) -> Self {
        let weight = |vector: usize| -> (usize, Rc<Vector>) {
            let group: usize = vector.div_ceil(2);
            let entries =
                (0..frame.width(group)).map(|column| Poly::unknown(unknown_at(vector, column)));
            (vector, Rc::new(Vector { group, entries: entries.collect(), distinct: Vec::new() }))
        };
        let has_weights: bool = frame.claim.goal == Goal::Supports;
        let vectors = (1..=4).filter(|_| has_weights).map(weight).collect();
        Self {
            vectors,
            residuals: BTreeMap::new(),
            blocks: (!has_weights).then(|| vec![0; frame.side]),
        }
    }

    pub(super) fn is_untouched(&self) -> bool {
        self.vectors.is_empty() && self.residuals.is_empty()
    }

    /// A known first weight is 1 in column 0, so the rest of the span can be taken zero there.
    pub fn residual(&self, frame: &Frame, group: usize) -> Result<Residual, Cause> {
        if let Some(residual) = self.residuals.get(&group) {
            return Ok(Residual::clone(residual));
        }
        let size: usize = *frame.claim.sizes.get(group).ok_or(Cause::Missing("group", group))?;
        within(self.residuals.len() + 1, limits::GROUPS_IN_PLAY, "groups in a case")?;
        let known: usize = usize::from(group < frame.anchored);
        Ok(Residual {
            dimension: size - known,
            open_columns: (known..frame.width(group)).collect(),
            ties: Vec::new(),
            rows: Vec::new(),
        })
    }

    pub(super) fn vector(&self, number: usize) -> Result<&Vector, Cause> {
        self.vectors.get(&number).map(Rc::as_ref).ok_or(Cause::Missing("vector", number))
    }

    /// A vector chosen by its coordinates fixes the basis.
    pub(super) fn with_vector(&self, number: usize, vector: Vector) -> Result<Self, Cause> {
        let mut space: Self = Self { blocks: None, ..self.clone() };
        let earlier: Option<Rc<Vector>> = space.vectors.insert(number, Rc::new(vector));
        earlier.map_or(Ok(space), |_| Err(Cause::Reused(number)))
    }

    pub(super) fn with_residual(mut self, group: usize, residual: Residual) -> Self {
        self.residuals.insert(group, Rc::new(residual));
        self
    }

    /// Only with `no_facts` about the vectors may a rule change them.
    pub fn cases(
        &self,
        frame: &Frame,
        division: &Division,
        no_facts: bool,
    ) -> Result<Cases, Cause> {
        match *division {
            Division::Pivot { vector, group, column } => {
                self.pivot(frame, vector, group, column, no_facts)
            }
            Division::Pick { vector, group, ref zeros } => self.pick(frame, vector, group, zeros),
            _ if !no_facts => Err(Cause::SideCondition("facts were stated in a fixed basis")),
            Division::Signature { vector } => self.signature(frame, vector),
            Division::Diagonal { vector, group, part } => self.diagonal(frame, vector, group, part),
        }
    }

    /// Some vector of the residual is 1 at `column`, or all are zero there. If allowed, the earlier
    /// rows are cleared at the new pivot.
    fn pivot(
        &self,
        frame: &Frame,
        vector: usize,
        group: usize,
        column: usize,
        may_clear: bool,
    ) -> Result<Cases, Cause> {
        let mut residual: Residual = self.residual(frame, group)?;
        require(residual.dimension > 0, "the group has all its rows")?;
        let mut one: Self =
            self.with_vector(vector, residual.led_by(frame, group, vector, column))?;
        residual.close(column)?;
        let zero: Self =
            Self { blocks: None, ..self.clone() }.with_residual(group, residual.clone());
        for (row, _) in residual.rows.iter().filter(|_| may_clear && residual.ties.is_empty()) {
            one.vectors
                .entry(*row)
                .and_modify(|row| Rc::make_mut(row).entries[column] = Poly::default());
        }
        residual.dimension -= 1;
        residual.rows.push((vector, column));
        Ok(vec![("one".into(), one.with_residual(group, residual)), ("zero".into(), zero)])
    }

    /// Fewer linear conditions than the dimension leave a non-zero vector; scale it to lead with 1.
    fn pick(
        &self,
        frame: &Frame,
        vector: usize,
        group: usize,
        zeros: &[usize],
    ) -> Result<Cases, Cause> {
        let mut residual: Residual = self.residual(frame, group)?;
        require(zeros.len() < residual.dimension, "that many zeros may leave no vector")?;
        zeros.iter().try_for_each(|&column| residual.close(column))?;
        let mut cases: Cases = Vec::new();
        while let Some(&lead) = residual.open_columns.first() {
            cases.push((
                (lead + 1).to_string(),
                self.with_vector(vector, residual.led_by(frame, group, vector, lead))?,
            ));
            residual.close(lead)?;
        }
        Ok(cases)
    }

    pub fn crowded(&self, frame: &Frame, group: usize) -> Result<(), Cause> {
        let residual: Residual = self.residual(frame, group)?;
        require(residual.dimension > residual.open_columns.len(), "the group still has room")
    }

    /// A hypothesis about an unknown that a later rule introduces would restrict that rule.
    pub fn has_unknowns_of(&self, poly: &Poly) -> Result<(), Cause> {
        poly.unknowns().try_for_each(|unknown| {
            let (vector, column) = vector_and_column(unknown);
            let entry: Option<&Poly> =
                self.vectors.get(&vector).and_then(|vector| vector.entries.get(column));
            (entry == Some(&Poly::unknown(unknown)))
                .then_some(())
                .ok_or(Cause::NoUnknown(vector, column + 1))
        })
    }

    /// What the claim says about this case's vectors.
    pub fn given(&self, frame: &Frame, given: Given) -> Result<Fact, Cause> {
        let poly: Poly = match given {
            Given::Cross { vectors: [first, second], equation } => {
                let pair: [&Vector; 2] = [self.vector(first)?, self.vector(second)?];
                require(pair[0].group != pair[1].group, "both vectors are in one group")?;
                instance(frame, pair, equation)?
            }
            Given::Unitary { vector, equation } => {
                instance(frame, [self.weight(frame, vector)?; 2], equation)?
            }
            Given::Distinct { vector, columns: [r, s] } => {
                let vector: &Vector = self.vector(vector)?;
                require(vector.distinct.contains(&[r, s]), "the entries are not known to differ")?;
                &vector.entries[r] - &vector.entries[s]
            }
            Given::Span { vector, column } => self.span(frame, vector, column)?,
            Given::Independent { group } => self.determinant(frame, group)?,
        };
        Ok(Fact {
            poly,
            is_zero: !matches!(given, Given::Independent { .. } | Given::Distinct { .. }),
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
    let general: &Poly = equations.get(equation).ok_or(Cause::Missing("equation", equation + 1))?;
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
    Ok(Poly::from_terms(general.terms().iter().filter_map(term_of).collect()))
}
