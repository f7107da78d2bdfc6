//! Refutes systems of real polynomial equations, and remembers how. It knows nothing of designs.

mod completion;
mod known;
mod shapes;
mod splitting;
mod system;

pub use known::{Known, Solved, Why, next_serial};
pub use splitting::{refute, split_on};
pub use system::System;
