//! Views of diversity and coding gain.

mod comparison;
mod constructed;
mod design;
pub(super) mod figures;

pub use comparison::{Compared, Comparison};
pub use constructed::CodeReport;
pub use design::DesignReport;
pub use figures::UsedRotation;
