//! Views of proofs, equations and bounds.

mod bounds;
mod checked;
mod decision;
mod equations;
pub mod solvers;
mod verification;
mod wording;

pub use bounds::{bound_document, bound_json};
pub use checked::{Checked, checked_document, checked_json};
pub use decision::{decision_document, decision_json, saved_design};
pub use equations::Equations;
pub use verification::{verification_document, verification_json};
