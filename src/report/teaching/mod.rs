//! The teaching aids: one HTML page, and the same lessons for a terminal.

mod cases;
mod deductions;
pub mod explain;
mod lessons;
pub mod page;
mod prose;
