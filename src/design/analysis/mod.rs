//! What can be said about a list of weights that a user brings.

mod changes;
mod code;
mod codeword;
mod decoding;
mod dense;
mod expectation;
mod facts;
mod float;
mod guesses;
mod hints;
mod independence;
mod invertible;
mod measured;
mod modular;
mod overlaps;
mod products;
mod repair;
mod screen;
mod sketch;

pub use code::{Code, Layout, Part, RealSymbol, Weights};
pub use codeword::{Variable, entry_terms, is_complex_at, sum_text};
pub use decoding::{Decoding, Step};
pub use expectation::{Evidence, Expectation, Unmet};
pub use facts::{Facts, connected, has_redundant_imaginary_parts};
pub use float::{Coefficient, Float};
pub use hints::Hint;
pub use invertible::{Invertible, Member, Unconfirmed, confirm_invertible_weights};
pub use measured::{decimal_places, measured_code};
pub use repair::{Change, Repair, Repairs, Search};
pub use sketch::{LongEntries, Sketch};

/// Everything that is worked out from the weights alone.
pub struct Analysis {
    pub facts: Facts,
    pub decoding: Decoding,
    /// Sought if the weights are square and independent, and not unitary.
    pub invertible: Option<Invertible>,
    pub hints: Vec<Hint>,
    pub repairs: Repairs,
}

impl Analysis {
    /// Calls `advance` once for each pair of weights of the code as it stands.
    pub fn of(code: &Code, advance: &(dyn Fn() + Sync)) -> Self {
        let (facts, (rows, cols)) = (Facts::of(code, advance), code.shape());
        let is_in_question = rows == cols && facts.is_independent() && !facts.is_unitary();
        Self {
            decoding: Decoding::of(&facts.groups, &facts.conflicts),
            invertible: is_in_question.then(|| Invertible::of(code, &facts.groups)),
            hints: hints::hints(code, &facts),
            repairs: Repairs::of(code, &facts),
            facts,
        }
    }
}

/// Pseudo-random words that are the same on every run. Their high bits are the better ones.
pub fn seeded() -> impl FnMut() -> u64 {
    let mut state: u64 = 1;
    move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        state
    }
}
