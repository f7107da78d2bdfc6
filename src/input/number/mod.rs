//! The numbers of a user's file: exact for as long as they can be.

mod arithmetic;
mod elementary;
mod literal;

pub use arithmetic::{Inexact, Number};
pub use elementary::Elementary;
