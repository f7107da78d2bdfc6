//! Proves which multigroup-decodable space-time block codes exist, from the rate bounds of
//! arXiv:1104.5117 on. It also checks a design, gives it full diversity, and simulates it.
//!
//! Most of it is reached through the `uwd` command. The library offers:
//!
//! - [`decide`], [`most_groups`] and [`largest_size`], which say what designs exist;
//! - [`read_design`] and [`analyse_design`], for a design of your own;
//! - [`find_code`], [`find_signal_set`] and [`coding_gain`], for a code with full diversity;
//! - [`simulate`], which estimates error rates;
//! - [`find_certificate`] and the kernel, [`check_certificate`];
//! - [`Monomial`], the sign rules of Clifford monomials.
//!
//! ```
//! let minute = std::time::Duration::from_secs(60);
//! // Eight antennas have no five groups of which three hold three real symbols.
//! let certificate: String = uwd::find_certificate(3, &[3, 3, 3, 1, 1], minute).unwrap();
//! let theorem: uwd::Theorem = uwd::check_certificate(&certificate)?;
//! assert!(theorem.refutes(3, &[3, 3, 3, 3, 3]));
//! # Ok::<(), uwd::Rejection>(())
//! ```

mod algebra;
mod answers;
mod cli;
mod clifford;
mod design;
mod input;
mod kernel;
mod library;
mod paper;
mod report;
mod run;
mod search;
mod simulation;
mod teaching;
#[cfg(test)]
mod testing;

pub use answers::blocks::Unanswered;
pub use answers::bounds::{Optimum, largest_size, most_groups};
pub use answers::decision::{Decision, decide, find_certificate};
pub use cli::run_command_line;
pub use clifford::Monomial;
pub use design::AntennaCount;
pub use kernel::{Rejection, Theorem, check_certificate};
pub use library::codes::{
    CodeError, CodeOptions, FinishedCode, Gain, coding_gain, find_code, find_signal_set,
};
pub use library::simulation::{Curve, SimulationOptions, simulate};
pub use library::{
    Analysis, Design, Guess, ReadError, ReadOptions, WeightPairs, analyse_design, read_design,
};
pub use simulation::{Estimate, Point, SimulationError};
