//! Views of proofs, equations and bounds.

mod bounds;
mod checked;
mod claim;
pub mod coq;
mod decision;
pub mod depth;
mod equations;
mod reasons;
pub mod solvers;
mod standing;
mod table;
mod verification;
pub mod wording;

pub use bounds::{Bounds, Sought};
pub use checked::{Checked, CheckedFile, checked_document, checked_json};
pub use claim::coq_claim;
pub use decision::{decision_document, decision_json, is_undecided};
pub use equations::Equations;
pub use verification::{verification_document, verification_json};
