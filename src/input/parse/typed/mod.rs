//! Typed text, such as `[a b; -b* a*]` or bare rows, as a dialect of MATLAB.

mod cursor;
mod order;
mod rows;
mod rules;

pub use cursor::constants;
pub use order::arranged;
pub use rows::{pieces, without_comments};
pub use rules::rewrite;
