//! `uwd gain`.

use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, Format};
use crate::design::gain::{CodeGain, Pam, Rotation, constructed_gain};
use crate::report::gain::CodeReport;

#[derive(clap::Args)]
pub struct Arguments {
    /// Theorem 2's code on 2^a antennas
    #[arg(long, value_parser = exponent, default_value = "2")]
    a: usize,
    /// printed (the paper's four-digit G4), kruskemper (the true rotation) or none
    #[arg(long, default_value = "kruskemper")]
    rotation: String,
    /// Use the transpose of the rotation
    #[arg(long)]
    transpose: bool,
    /// The number of PAM points, from 2 to 16
    #[arg(long, value_name = "M", default_value = "2")]
    pam: Pam,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let (mut rotation, mut name): (Rotation, String) = match self.rotation.as_str() {
            "printed" => (
                Rotation::printed(),
                "the paper's G4, to within 0.00005 in each entry".into(),
            ),
            "kruskemper" => (
                Rotation::kruskemper(),
                "Krüskemper's rotation, built exactly in its quartic field".into(),
            ),
            "none" => (
                Rotation::none(),
                "P/2, which leaves the symbols plain PAM".into(),
            ),
            other => return Err(Failure::usage(format!("no rotation is named {other}"))),
        };
        if self.transpose {
            (rotation, name) = (rotation.transposed(), format!("the transpose of {name}"));
        }
        let gain_with = |rotation: &Rotation| {
            constructed_gain(self.a, rotation, self.pam).map_err(Failure::usage)
        };
        let gain: CodeGain = gain_with(&rotation)?;
        let better_transpose: Option<CodeGain> = Some(gain_with(&rotation.transposed())?)
            .filter(|other| other.coding_gain.is_much_above(&gain.coding_gain));
        let exit: Exit = gain
            .delta_u
            .has_rank(4)
            .map_or(Exit::Undecided, |_| Exit::Answered);
        let report: CodeReport = CodeReport {
            rotation: name,
            gain,
            better_transpose,
        };
        Ok(Answer::new(
            self.format.render(|| report.document(), || report.json()),
            exit,
        ))
    }
}
