//! The teaching aids: one HTML page, and the same lessons for a terminal.

mod blocks;
mod breaks;
mod cases;
mod chains;
mod deductions;
mod equations;
pub mod explain;
mod four_antennas;
mod lessons;
pub mod page;
mod passages;
mod prose;
