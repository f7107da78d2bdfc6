//! `uwd verify`.

use crate::answers::verification::{LEAST_A, Verdict, Verification, verify};
use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, Format};
use crate::design::MAX_A;
use crate::report::Detail;
use crate::report::proofs::{verification_document, verification_json};
use crate::search::Meter;

#[derive(clap::Args)]
pub struct Arguments {
    /// Only for 2^a antennas, with the equations derived for that a [default: every a]
    #[arg(long, value_name = "N", value_parser = exponent, allow_negative_numbers = true)]
    a: Option<usize>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        if let Some(a) = self.a.filter(|&a| a < LEAST_A) {
            return Err(Failure::usage(format!(
                "the bound of 2a−2 groups for λ ≥ 3 does not hold for a = {a}; a must be from {LEAST_A} to {MAX_A} here. For two antennas, run `uwd bound --a 1 --lambda 1..4`"
            )));
        }
        let result: Verification = verify(self.a, &Meter::unlimited());
        let exit: Exit = match result.verdict() {
            Verdict::Proved => Exit::Answered,
            Verdict::Rejected => Exit::Rejected,
            Verdict::Undecided => Exit::Undecided,
        };
        Ok(Answer::new(
            self.format
                .render(|| verification_document(&result, detail), || verification_json(&result)),
            exit,
        ))
    }
}
