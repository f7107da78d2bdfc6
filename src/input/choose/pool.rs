//! Sets of candidates, and the refusal to choose among them.

use crate::input::candidate::Candidate;
use crate::input::diagnostic::{Amend, Cause, Diagnostic, error};

pub type Pool<'c> = Vec<&'c Candidate>;

/// Why nothing is taken, and what could be selected.
pub struct Refusal<'c> {
    pub fault: Diagnostic,
    pub offers: Pool<'c>,
}

pub type Choice<'c, T> = Result<T, Refusal<'c>>;

pub fn refuse<'c, T>(fault: Diagnostic, offers: Pool<'c>) -> Choice<'c, T> {
    Err(Refusal { fault, offers })
}

/// Asks which of these is meant.
pub fn ask<T>(offers: Pool) -> Choice<T> {
    let span = offers.last().map(|last| last.span).unwrap_or_default();
    refuse(error("more than one value could be meant").because(Cause::Ambiguity).at(span), offers)
}

pub fn those<'c>(pool: &[&'c Candidate], test: impl Fn(&Candidate) -> bool) -> Pool<'c> {
    pool.iter().copied().filter(|one| test(one)).collect()
}

/// Those that pass the test, or all if none does.
pub fn preferring<'c>(pool: Pool<'c>, test: impl Fn(&Candidate) -> bool) -> Pool<'c> {
    first_filled([those(&pool, test), pool])
}

pub fn first_filled<const N: usize>(pools: [Pool; N]) -> Pool {
    pools.into_iter().find(|pool| !pool.is_empty()).unwrap_or_default()
}
