//! All the candidates of a file.

use super::pool::Pool;
use crate::input::candidate::{Candidate, Shape};
use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_WEIGHTS, within};
use crate::input::names::{natural_key, stem};
use itertools::Itertools;

pub struct Inventory<'t> {
    /// In the order of their sites.
    all: Vec<Candidate>,
    pub text: &'t str,
}

/// Constants that are numbered, such as `A1` and `A2`, as lists of weights.
fn families(all: &[Candidate]) -> Vec<Candidate> {
    let numbered = all.iter().filter(|one| one.is_final_constant() && stem(&one.name) != one.name);
    let by_stem = numbered
        .sorted_by_cached_key(|one| natural_key(&one.name))
        .into_group_map_by(|one| stem(&one.name));
    let several = by_stem.into_iter().filter(|(_, members)| members.len() > 1);
    several.map(|(name, members)| Candidate::family(name, &members)).collect()
}

impl<'t> Inventory<'t> {
    pub fn new(mut all: Vec<Candidate>, text: &'t str) -> Outcome<Self> {
        all.retain(|one| !matches!(one.shape, Shape::Other));
        within(all.iter().filter(|one| !one.is_failure()).count(), 2 * MAX_WEIGHTS, "matrices")?;
        all.extend(families(&all));
        all.sort_by_cached_key(|one| (one.site, one.name.clone()));
        Ok(Self { all, text })
    }

    pub(super) fn those(&self, test: impl Fn(&Candidate) -> bool) -> Pool<'_> {
        self.all.iter().filter(|one| test(one)).collect()
    }

    pub(super) fn has(&self, test: impl Fn(&Candidate) -> bool) -> bool {
        self.all.iter().any(test)
    }
}
