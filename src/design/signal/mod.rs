//! Signal sets that give a design full diversity, and the finished codes that they make.
//!
//! A signal set replaces some weights by real combinations of them, so that each real symbol can be
//! plain PAM. Its *cost* is the energy that it needs for a least determinant of 1: at least one
//! unit for each symbol. Sets in orthogonal groups share the energy, and the gain of the whole code
//! is in inverse proportion to the sum of their costs.
//!
//! Only `finish` is trusted, and it hands the rounded numbers to the code behind `uwd gain`.

mod algebraic;
mod anneal;
mod cyclic;
mod draft;
mod field;
mod finish;
mod lattice;
mod least;
mod number;
mod own;
mod plan;
mod request;
mod searched;
mod space;
mod structure;
mod summand;
#[cfg(test)]
mod tests;

pub use draft::Origin;
pub use field::Field;
pub use finish::{Finished, SignalSet};
pub use lattice::Shape;
pub use own::Merging;
pub use request::{DEFAULT_BUDGET, MAX_BUDGET, Request, Stage, Unfinished};

use super::MAX_MATRIX_ROWS;
use super::analysis::Code;

/// A design file holds no more.
const MAX_SYMBOLS: usize = 1024;
/// Nor may the square of the symbols times the antennas be more, for all pairs are checked.
const MAX_PAIR_WORK: usize = 1 << 25;

/// A square code with full diversity whose groups have these sizes, none of which is 0.
pub fn code_with_sizes(
    antennas: usize,
    sizes: &[usize],
    request: &Request,
) -> Result<Finished, Unfinished> {
    let symbols: usize = sizes.iter().sum();
    let past =
        |limit: String| Err(Unfinished::PastLimit(format!("that is past the limit of {limit}")));
    if antennas > MAX_MATRIX_ROWS {
        return past(format!("{MAX_MATRIX_ROWS} antennas for a finished code"));
    }
    let most: usize = MAX_SYMBOLS.min((MAX_PAIR_WORK / antennas).isqrt());
    if symbols > most {
        return past(format!("{most} real symbols for a finished code on {antennas} antennas"));
    }
    let plan = match algebraic::algebraic_plan(antennas, sizes, request.pam) {
        Some(plan) => plan,
        None => searched::searched_plan(antennas, sizes, request)?,
    };
    finish::finish(plan.draft(antennas), request)
}

/// A user's design with a signal set that gives it full diversity.
pub fn code_from_design(
    design: &Code,
    merging: Merging,
    request: &Request,
) -> Result<Finished, Unfinished> {
    finish::finish(own::own_draft(design, merging, request)?, request)
}
