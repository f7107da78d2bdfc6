//! `uwd gain`.

use super::reading::{ReadArguments, load_constant};
use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, Format, progress_bar};
use crate::design::analysis::Facts;
use crate::design::gain::{
    CodeGain, DesignGain, GainError, Minimum, Pam, Rotation, Signalling, constructed_gain,
    design_gain,
};
use crate::input::{Constant, Reading};
use crate::report::Detail;
use crate::report::gain::{CodeReport, DesignReport};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Your own design, as `uwd design` reads it, or - for standard input
    file: Option<PathBuf>,
    /// Theorem 2's code on 2^a antennas [default: 2]
    #[arg(long, value_parser = exponent, conflicts_with = "file")]
    a: Option<usize>,
    /// printed (the paper's four-digit G4), kruskemper (the exact rotation), none, or a file that
    /// holds a matrix [default: kruskemper, or none for your own design]
    #[arg(long, value_name = "NAME|FILE")]
    rotation: Option<PathBuf>,
    /// Use the transpose of the rotation
    #[arg(long)]
    transpose: bool,
    /// In your own design, take x = G·z even where the paper would take x = P⁻¹·G·z
    #[arg(long, requires_all = ["file", "rotation"])]
    direct: bool,
    /// The number of PAM points for each real symbol, from 2 to 16
    #[arg(long, value_name = "M", default_value = "2")]
    pam: Pam,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    read: ReadArguments,
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        match &self.file {
            Some(path) => self.of_design(path, detail),
            None if self.read != ReadArguments::default() => {
                Err(Failure::usage("the flags for reading a design need a FILE"))
            }
            None => self.of_constructed_code(detail),
        }
    }

    /// The rotation and what to call it; `None` for plain PAM.
    fn rotation(&self, default: &str) -> Result<Option<(Rotation, String)>, Failure> {
        let path: &Path = self.rotation.as_deref().unwrap_or(Path::new(default));
        let (rotation, name): (Rotation, String) = match path.to_str() {
            Some("none") if self.transpose => {
                return Err(Failure::usage(
                    "--transpose needs a --rotation to transpose; for a design with time along its columns, use --time columns",
                ));
            }
            Some("none") => return Ok(None),
            Some("printed") => {
                (Rotation::printed(), "the paper's G4, to within 0.00005 in each entry".into())
            }
            Some("kruskemper" | "krüskemper") => (
                Rotation::kruskemper(),
                "Krüskemper's rotation, built exactly in its quartic field".into(),
            ),
            Some("-") if self.file.as_deref() == Some(path) => {
                return Err(Failure::usage(
                    "the design and the rotation cannot both come from standard input",
                ));
            }
            name if name != Some("-") && !path.exists() => {
                return Err(Failure::usage(format!(
                    "--rotation takes printed, kruskemper, none or a file, and there is no file {}",
                    path.display()
                )));
            }
            _ => {
                let Constant { matrix, places } = load_constant(path)?;
                let precision: String = places.map_or("taken exactly".into(), |places| {
                    format!("taken as rounded to {places} decimal places")
                });
                let rotation: Rotation = Rotation::of(matrix, places)
                    .map_err(|error| Failure::usage(format!("{}: {error}", path.display())))?;
                let remark: &str =
                    if rotation.may_be_orthogonal() { "" } else { " (it is not orthogonal)" };
                (rotation, format!("the matrix in {}, {precision}{remark}", path.display()))
            }
        };
        Ok(Some(if self.transpose {
            (rotation.transposed(), format!("the transpose of {name}"))
        } else {
            (rotation, name)
        }))
    }

    fn of_constructed_code(&self, detail: Detail) -> Result<Answer, Failure> {
        let plain = || (Rotation::none(), "P/2, which leaves the symbols plain PAM".into());
        let (rotation, name) = self.rotation("kruskemper")?.unwrap_or_else(plain);
        let gain_with = |rotation: &Rotation| {
            constructed_gain(self.a.unwrap_or(2), rotation, self.pam).map_err(Failure::usage)
        };
        let gain: CodeGain = gain_with(&rotation)?;
        let better_transpose: Option<CodeGain> = Some(gain_with(&rotation.transposed())?)
            .filter(|other| other.coding_gain.is_much_above(&gain.coding_gain));
        let exit: Exit = exit_for(&gain.delta_u, rotation.size());
        let report: CodeReport = CodeReport { rotation: name, gain, better_transpose };
        Ok(Answer::new(self.format.render(|| report.document(detail), || report.json()), exit))
    }

    fn of_design(&self, path: &Path, detail: Detail) -> Result<Answer, Failure> {
        let (rotation, name) = self.rotation("none")?.unzip();
        let Reading { code, notes, guesses, .. } = self.read.load(path)?;
        let split: Vec<Vec<usize>> = Facts::of(&code, &|| ()).groups;
        let gain_with = |rotation: Option<&Rotation>, message: &'static str| {
            let bar = progress_bar(1).with_message(message);
            let progress = |done: u64, total: u64| {
                bar.update(|state| state.set_len(total));
                bar.set_position(done);
            };
            design_gain(
                &code,
                &split,
                Signalling { pam: self.pam, rotation, direct: self.direct },
                &progress,
            )
        };
        let gain: DesignGain =
            gain_with(rotation.as_ref(), "trying differences").map_err(|error| match error {
                GainError::TooLarge { .. } => {
                    let hints = [
                        (self.pam != Pam::BINARY, "; try a smaller --pam"),
                        (
                            code.with_real_symbols().is_some(),
                            "; if the symbols are real, say --real",
                        ),
                    ];
                    let hints: String =
                        hints.into_iter().filter(|hint| hint.0).map(|hint| hint.1).collect();
                    Failure { exit: Exit::Undecided, ..Failure::usage(format!("{error}{hints}")) }
                }
                _ => Failure::usage(error),
            })?;
        let transposed = rotation.and_then(|rotation| {
            gain_with(Some(&rotation.transposed()), "trying the transpose").ok()
        });
        let better_transpose: Option<DesignGain> =
            transposed.filter(|other| other.minimum.value.is_much_above(&gain.minimum.value));
        let exit: Exit = exit_for(&gain.minimum, code.shape().1);
        let report: DesignReport = DesignReport {
            name: if path == Path::new("-") {
                "<stdin>".into()
            } else {
                path.display().to_string()
            },
            code: &code,
            notes: &notes,
            guesses: &guesses,
            rotation: name,
            gain,
            better_transpose,
        };
        Ok(Answer::new(self.format.render(|| report.document(detail), || report.json()), exit))
    }
}

fn exit_for(minimum: &Minimum, full_rank: usize) -> Exit {
    minimum.has_rank(full_rank).map_or(Exit::Undecided, |_| Exit::Answered)
}
