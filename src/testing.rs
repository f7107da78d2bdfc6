//! Helpers shared by the unit tests.

use crate::algebra::{Poly, Powers};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same `cases` inputs on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1104_5117),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Small polynomials of degree at most 2 in `unknowns` unknowns.
pub fn polys(unknowns: u32) -> impl Strategy<Value = Poly> {
    let term = (prop::collection::vec(0..unknowns, 0..3), -3i64..4);
    prop::collection::vec(term, 0..5).prop_map(|terms| {
        Poly::from_terms(terms.into_iter().map(|(x, c)| (Powers::from_vec(x), c.into())).collect())
    })
}
