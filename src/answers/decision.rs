//! Whether a design with given group sizes exists: by a split into blocks, or by a certificate.

use super::blocks::{Unanswered, fitting_split, refuted};
use super::catalogue::{self, Entry};
use super::shortfall::{Shortfall, shortfalls};
use crate::design::split::Split;
use crate::design::{AntennaCount, Construction, Effort, Method, Unbuilt, construct};
use crate::kernel::{Antennas, Claim, Goal, Theorem, limits};
use crate::search::{Certified, Meter, Progress, Stop, prove};
use itertools::Itertools;
use std::time::Duration;

/// Whether a design exists, with the evidence. [`decide`] makes one.
#[derive(Debug)]
pub struct Decision {
    pub(crate) antennas: AntennaCount,
    pub(crate) sizes: Vec<usize>,
    pub(crate) outcome: Outcome,
}

#[derive(Debug)]
pub enum Outcome {
    Feasible(Existence),
    Infeasible(Refutation),
}

/// A split that fits, and its design unless that is too large to confirm.
#[derive(Debug)]
pub struct Existence {
    pub split: Split,
    pub design: Option<Construction>,
}

#[derive(Debug)]
pub struct Refutation {
    pub by_blocks: Certified,
    /// Nothing if the antennas leave no whole number of rows.
    pub shortfalls: Vec<Shortfall>,
    pub by_cases: ByCases,
}

/// The proof that does without the block theorem.
#[derive(Debug)]
pub enum ByCases {
    None,
    Committed(&'static Entry, &'static Theorem),
    Found(Certified),
    Unfinished(Stop, Progress),
}

impl Existence {
    /// For sizes that are not refuted.
    pub(super) fn of(
        antennas: &AntennaCount,
        sizes: &[usize],
        effort: Effort,
    ) -> Result<Self, Unanswered> {
        let design: Option<Construction> = match construct(antennas, sizes, effort) {
            Err(Unbuilt::TooLarge) => None,
            result => Some(result?),
        };
        let split: Split = match design.as_ref().map(|built| &built.method) {
            Some(Method::BlockSum(split)) => split.clone(),
            _ => fitting_split(antennas, sizes)?,
        };
        Ok(Self { split, design })
    }
}

impl ByCases {
    pub(super) fn committed(antennas: &AntennaCount, sizes: &[usize]) -> Self {
        let found = antennas.exponent().and_then(|a| catalogue::refutation(a, sizes));
        found.map_or(Self::None, |(entry, theorem)| Self::Committed(entry, theorem))
    }

    pub fn searched(antennas: &AntennaCount, sizes: &[usize], meter: &Meter) -> Self {
        let stateable = antennas
            .exponent()
            .ok_or_else(|| Stop::OutOfRange("a proof by cases needs 2^a antennas".into()));
        let found = stateable.and_then(|a| prove(&infeasibility(a, sizes), meter));
        found.map_or_else(|stop| Self::Unfinished(stop, meter.progress()), Self::Found)
    }

    /// The certificate's text, and what the kernel made of it.
    pub fn certificate(&self) -> Option<(&str, &Theorem)> {
        match self {
            Self::Committed(entry, theorem) => Some((entry.text(), theorem)),
            Self::Found(found) => Some((&found.text, &found.theorem)),
            Self::None | Self::Unfinished(..) => None,
        }
    }
}

impl Refutation {
    pub(super) fn new(
        (antennas, sizes): (&AntennaCount, &[usize]),
        by_blocks: Certified,
        by_cases: ByCases,
    ) -> Self {
        let rows = antennas.rows(sizes.len()).and_then(|rows| rows.up_to(limits::SIZE));
        let shortfalls = rows.map(|rows| shortfalls(rows, sizes)).unwrap_or_default();
        Self { by_blocks, shortfalls, by_cases }
    }

    /// The one to cite: by cases if there is one, since this run has then checked all of the proof.
    pub fn certificate(&self) -> (&str, &Theorem) {
        self.by_cases.certificate().unwrap_or((&self.by_blocks.text, &self.by_blocks.theorem))
    }
}

impl Decision {
    /// Whether such a design exists.
    pub fn is_feasible(&self) -> bool {
        matches!(self.outcome, Outcome::Feasible(_))
    }

    /// Whether the design was built and confirmed exactly. One too large for that exists by the
    /// block theorem.
    pub fn is_confirmed(&self) -> bool {
        matches!(&self.outcome, Outcome::Feasible(exists) if exists.design.is_some())
    }

    /// If feasible, the size and the owner of each block of a split that gives the sizes. Any rows
    /// that they leave over can be blocks of size 1.
    pub fn blocks(&self) -> Option<Vec<(usize, usize)>> {
        let Outcome::Feasible(exists) = &self.outcome else { return None };
        Some(exists.split.each().collect())
    }

    /// If infeasible, a certificate for [`check_certificate`](crate::check_certificate).
    pub fn certificate(&self) -> Option<&str> {
        let Outcome::Infeasible(refutation) = &self.outcome else { return None };
        Some(refutation.certificate().0)
    }

    /// `by_cases` is asked only if the sizes are infeasible.
    pub(crate) fn reached(
        antennas: AntennaCount,
        sizes: &[usize],
        by_cases: impl FnOnce(&AntennaCount, &[usize]) -> ByCases,
    ) -> Result<Self, Unanswered> {
        let outcome: Outcome = match refuted(&antennas, sizes)? {
            None => Outcome::Feasible(Existence::of(&antennas, sizes, Effort::Full)?),
            Some(by_blocks) => {
                let by_cases: ByCases = by_cases(&antennas, sizes);
                Outcome::Infeasible(Refutation::new((&antennas, sizes), by_blocks, by_cases))
            }
        };
        Ok(Self { antennas, sizes: sizes.to_vec(), outcome })
    }
}

/// Decides whether a unitary-weight design on this many antennas has groups of these sizes.
///
/// It takes up to 2^1024 antennas and 4096 groups of up to a million, and does no search. A verdict
/// with no confirmed design and no certificate of format 1 rests on the block theorem, which Coq
/// checks and this call does not.
///
/// ```
/// let exists = uwd::decide(5, &[10, 5])?;
/// assert!(exists.is_feasible() && exists.is_confirmed());
/// assert_eq!(exists.blocks(), Some(vec![(3, 0), (2, 1)]));
///
/// let none = uwd::decide(5, &[10, 6])?;
/// let theorem = uwd::check_certificate(none.certificate().unwrap()).unwrap();
/// assert!(!none.is_feasible() && theorem.refutes_on(5, &[10, 6]));
/// # Ok::<(), uwd::Unanswered>(())
/// ```
pub fn decide(antennas: impl Into<AntennaCount>, sizes: &[usize]) -> Result<Decision, Unanswered> {
    Decision::reached(antennas.into(), sizes, ByCases::committed)
}

/// Larger groups go first, where their first weights are fixed and the equations are strongest.
pub fn infeasibility(a: usize, sizes: &[usize]) -> Claim {
    let offset: isize = sizes.len().cast_signed().saturating_sub_unsigned(a.saturating_mul(2));
    let sizes: Vec<usize> = sizes.iter().copied().sorted().rev().collect();
    Claim { goal: Goal::Infeasible, antennas: Antennas::Exactly(a), offset, sizes }
}

/// Searches for a certificate that no design on 2^a antennas has groups of these sizes.
///
/// `None` means only that none was found within `timeout`.
///
/// ```
/// use std::time::Duration;
/// let minute = Duration::from_secs(60);
/// let certificate = uwd::find_certificate(2, &[3, 3, 3], minute).unwrap();
/// assert!(uwd::check_certificate(&certificate)?.refutes(2, &[4, 4, 4]));
/// assert_eq!(uwd::find_certificate(2, &[3, 3, 2], minute), None);
/// # Ok::<(), uwd::Rejection>(())
/// ```
pub fn find_certificate(a: usize, sizes: &[usize], timeout: Duration) -> Option<String> {
    let meter: Meter = Meter::new(Some(timeout), &|_| ());
    prove(&infeasibility(a, sizes), &meter).ok().map(|certified| certified.text)
}
