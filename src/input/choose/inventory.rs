//! All the candidates of a file.

use super::pool::Pool;
use crate::algebra::InOrder;
use crate::input::candidate::{Candidate, Shape};
use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_WEIGHTS, within};
use crate::input::names::{natural_key, stem};
use crate::input::sites::Sites;
use itertools::Itertools;

pub struct Inventory<'t> {
    /// In the order of their sites.
    all: Vec<Candidate>,
    pub text: &'t str,
    /// Whether rules may go by the names of values.
    pub(super) heeds_names: bool,
}

/// Constants that are numbered, such as `A1` and `A2`, as lists of weights.
fn families(all: &[Candidate]) -> Vec<Candidate> {
    let numbered = all.iter().filter(|one| one.is_final_constant() && stem(&one.name) != one.name);
    let by_stem =
        numbered.in_order_of(|one| natural_key(&one.name)).into_group_map_by(|one| stem(&one.name));
    let several = by_stem.into_iter().filter(|(_, members)| members.len() > 1);
    several.map(|(name, members)| Candidate::family(name, &members)).collect()
}

impl<'t> Inventory<'t> {
    pub fn new(mut all: Vec<Candidate>, text: &'t str) -> Outcome<Self> {
        all.retain(|one| !matches!(one.shape, Shape::Other));
        within(all.iter().filter(|one| !one.is_failure()).count(), 2 * MAX_WEIGHTS, "matrices")?;
        all.extend(families(&all));
        let all = all.into_iter().in_order_of(|one| (one.site, one.name.clone())).collect();
        Ok(Self { all, text, heeds_names: true })
    }

    /// The same values, with nothing known of channels, receivers, demonstrations or names.
    /// `None` if none of that could matter.
    pub(super) fn blinded(&self) -> Option<Self> {
        let with_symbols = self.all.iter().filter(|one| one.array().is_some()).count();
        if with_symbols < 2 && !self.has(|one| one.is_failure() || one.is_receiver) {
            return None;
        }
        let mut all = self.all.clone();
        for one in &mut all {
            one.is_receiver = false;
            one.is_demo = false;
            one.channels = Sites::default();
            if let Shape::Failure(fault) = &mut one.shape {
                fault.is_aside &= !fault.is_aside_by_name;
            }
        }
        Some(Self { all, text: self.text, heeds_names: false })
    }

    pub fn uses_setting(&self, name: &str) -> bool {
        self.has(|one| one.settings.contains(name))
    }

    pub(super) fn those(&self, test: impl Fn(&Candidate) -> bool) -> Pool<'_> {
        self.all.iter().filter(|one| test(one)).collect()
    }

    pub(super) fn has(&self, test: impl Fn(&Candidate) -> bool) -> bool {
        self.all.iter().any(test)
    }
}
