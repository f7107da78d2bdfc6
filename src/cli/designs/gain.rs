//! `uwd gain`.

use super::reading::{ReadArguments, load_constant, require_stdin_once, shown};
use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, Format, progress_bar};
use crate::design::analysis::{Decoding, Facts};
use crate::design::gain::{
    CodeGain, DesignGain, GainError, Minimum, Pam, Rotation, Signalling, constructed_gain,
    design_gain,
};
use crate::input::{Constant, Reading};
use crate::report::Detail;
use crate::report::gain::{CodeReport, Compared, Comparison, DesignReport, UsedRotation};
use itertools::Itertools;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Your own design, as `uwd design` reads it, or - for standard input; several are compared
    #[arg(value_name = "FILE")]
    file: Vec<PathBuf>,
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
        match &self.file[..] {
            [path] => self.of_design(path, detail),
            [_, _, ..] => self.of_designs(detail),
            [] if self.read != ReadArguments::default() => {
                Err(Failure::usage("the flags for reading a design need a FILE"))
            }
            [] => self.of_constructed_code(detail),
        }
    }

    /// `None` for plain PAM.
    fn rotation(&self, default: &str) -> Result<Option<UsedRotation>, Failure> {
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
            Some("-") if self.file.iter().any(|file| file == path) => {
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
            UsedRotation {
                rotation: rotation.transposed(),
                name: format!("the transpose of {name}"),
            }
        } else {
            UsedRotation { rotation, name }
        }))
    }

    fn of_constructed_code(&self, detail: Detail) -> Result<Answer, Failure> {
        let plain = || UsedRotation {
            rotation: Rotation::none(),
            name: "P/2, which leaves the symbols plain PAM".into(),
        };
        let used: UsedRotation = self.rotation("kruskemper")?.unwrap_or_else(plain);
        let rotation: &Rotation = &used.rotation;
        let gain_with = |rotation: &Rotation| {
            constructed_gain(self.a.unwrap_or(2), rotation, self.pam).map_err(Failure::usage)
        };
        let gain: CodeGain = gain_with(rotation)?;
        let better_transpose: Option<CodeGain> = Some(gain_with(&rotation.transposed())?)
            .filter(|other| other.coding_gain.is_much_above(&gain.coding_gain));
        let exit: Exit = exit_for(&gain.delta_u, rotation.size());
        let report: CodeReport = CodeReport { rotation: used, gain, better_transpose };
        Ok(Answer::new(self.format.render(|| report.document(detail), || report.json()), exit))
    }

    fn load(&self, path: &Path) -> Result<Reading, Failure> {
        Ok(self.read.load(path)?.used_with(self.pam.points().unsigned_abs().into()))
    }

    fn of_design(&self, path: &Path, detail: Detail) -> Result<Answer, Failure> {
        let (rotation, reading) = (self.rotation("none")?, self.load(path)?);
        let split: Vec<Vec<usize>> = Facts::of(&reading.code, &|| ()).groups;
        let report = self.report(path, &reading, &split, rotation.as_ref());
        let report: DesignReport = report.map_err(|error| match error {
            GainError::TooLarge { .. } => {
                Failure { exit: Exit::Undecided, ..Failure::usage(self.advised(&error, &reading)) }
            }
            _ => Failure::usage(error),
        })?;
        let exit: Exit = exit_for(&report.gain.minimum, reading.code.shape().1);
        Ok(Answer::new(self.format.render(|| report.document(detail), || report.json()), exit))
    }

    fn of_designs(&self, detail: Detail) -> Result<Answer, Failure> {
        require_stdin_once(&self.file)?;
        let rotation: Option<UsedRotation> = self.rotation("none")?;
        let readings: Vec<Reading> = self.file.iter().map(|path| self.load(path)).try_collect()?;
        let facts: Vec<Facts> = readings.iter().map(|one| Facts::of(&one.code, &|| ())).collect();
        let suits =
            |used: &UsedRotation, facts: &Facts| facts.sizes().contains(&used.rotation.size());
        if let Some(used) =
            rotation.as_ref().filter(|used| !facts.iter().any(|one| suits(used, one)))
        {
            let sizes: Vec<usize> = facts.iter().flat_map(Facts::sizes).collect();
            return Err(Failure::usage(GainError::RotationSize(used.rotation.size(), sizes)));
        }
        let mut comparison: Comparison = Comparison { pam: self.pam, codes: Vec::new() };
        for ((path, reading), facts) in self.file.iter().zip(&readings).zip(facts) {
            let rotation = rotation.as_ref().filter(|used| suits(used, &facts));
            let gain = match self.report(path, reading, &facts.groups, rotation) {
                Ok(report) => Ok(report),
                Err(error @ GainError::TooLarge { .. }) => Err(self.advised(&error, reading)),
                Err(error) => return Err(Failure::usage(format!("{}: {error}", shown(path)))),
            };
            let decoding: Decoding = decoding(facts, rotation);
            comparison.codes.push(Compared { name: shown(path), reading, decoding, gain });
        }
        let is_answered = |one: &Compared| {
            let exit =
                |report: &DesignReport| exit_for(&report.gain.minimum, report.code.shape().1);
            one.gain.as_ref().is_ok_and(|report| exit(report) == Exit::Answered)
        };
        let exit =
            if comparison.codes.iter().all(is_answered) { Exit::Answered } else { Exit::Undecided };
        Ok(Answer::new(
            self.format.render(|| comparison.document(detail), || comparison.json()),
            exit,
        ))
    }

    fn report<'a>(
        &self,
        path: &Path,
        Reading { code, notes, guesses, .. }: &'a Reading,
        split: &[Vec<usize>],
        used: Option<&'a UsedRotation>,
    ) -> Result<DesignReport<'a>, GainError> {
        let gain_with = |rotation: Option<&Rotation>, message: &'static str| {
            let bar = progress_bar(1).with_message(message);
            let progress = |done: u64, total: u64| {
                bar.update(|state| state.set_len(total));
                bar.set_position(done);
            };
            let signalling =
                Signalling { rotation, direct: self.direct, ..Signalling::plain(self.pam) };
            design_gain(code, split, signalling, &progress)
        };
        let gain: DesignGain = gain_with(used.map(|used| &used.rotation), "trying differences")?;
        let transposed = used.and_then(|used| {
            gain_with(Some(&used.rotation.transposed()), "trying the transpose").ok()
        });
        let better_transpose: Option<DesignGain> =
            transposed.filter(|other| other.minimum.value.is_much_above(&gain.minimum.value));
        Ok(DesignReport {
            name: shown(path),
            code,
            notes,
            guesses,
            rotation: used,
            gain,
            better_transpose,
        })
    }

    /// That a search is too large, and what may make it smaller.
    fn advised(&self, error: &GainError, reading: &Reading) -> String {
        let hints = [
            (self.pam != Pam::BINARY, "; try a smaller --pam"),
            (reading.code.with_real_symbols().is_some(), "; if the symbols are real, say --real"),
        ];
        format!("{error}{}", hints.iter().filter(|hint| hint.0).map(|hint| hint.1).format(""))
    }
}

/// A rotation mixes all symbols of its group, so none of them can be decoded apart any more.
fn decoding(Facts { groups, mut conflicts, .. }: Facts, used: Option<&UsedRotation>) -> Decoding {
    let size: Option<usize> = used.map(|used| used.rotation.size());
    for group in groups.iter().filter(|group| Some(group.len()) == size) {
        conflicts.extend(group.iter().array_combinations().map(|[&x, &y]| (x, y)));
    }
    Decoding::of(&groups, &conflicts.into_iter().unique().collect_vec())
}

fn exit_for(minimum: &Minimum, full_rank: usize) -> Exit {
    minimum.has_rank(full_rank).map_or(Exit::Undecided, |_| Exit::Answered)
}
