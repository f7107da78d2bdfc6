//! `uwd prove`.

use super::export::{DesignFormat, EXTENSIONS};
use crate::answers::computation::Computation;
use crate::answers::coq::CHECK;
use crate::answers::decision::{ByCases, Decision, Outcome, decide};
use crate::cli::arguments::{AntennaArguments, Sizes, sizes};
use crate::cli::output::{
    Answer, Exit, Failure, Format, by_extension, for_stdout, progress_bar, save,
};
use crate::design::AntennaCount;
use crate::report::Detail;
use crate::report::design::Construction;
use crate::report::proofs::{coq_claim, decision_document, decision_json, is_undecided};
use crate::search::{Meter, Progress};
use indicatif::ProgressBar;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Shorter work shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    antennas: AntennaArguments,
    /// The number of real symbols in each group, such as 3,3,3,1,1; 1x40 is forty groups of 1
    #[arg(long, value_name = "LIST", value_parser = sizes, allow_hyphen_values = true)]
    sizes: Sizes,
    /// Save the certificate if infeasible, or the design if feasible: by the extension, or as JSON.
    /// A name in .v gets a proof of either verdict, for Coq to check
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// With --fresh: stop the search after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60", allow_negative_numbers = true)]
    timeout: Duration,
    /// Search for a proof by cases, as a check that is independent of the block theorem
    #[arg(long)]
    fresh: bool,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text
        .trim()
        .trim_end_matches('s')
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .ok_or_else(|| "give a number of seconds that is not negative, such as 60 or 0.5".into())
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let (count, sizes): (AntennaCount, &[usize]) = (self.antennas.count()?, &self.sizes.0);
        // Before a search that may be long.
        let evidence = self.out.as_deref().map(|path| Evidence::for_file(path, &count, sizes));
        let evidence: Option<Evidence> = evidence.transpose()?;
        let decision: Decision = if self.fresh {
            Decision::reached(count, sizes, |count, sizes| search(count, sizes, self.timeout))?
        } else {
            decide(count, sizes)?
        };
        if let Some((path, evidence)) = self.out.as_ref().zip(evidence) {
            evidence.save(&decision, path)?;
        }
        let output: String = match self.format {
            Format::Text => for_stdout(&decision_document(&decision, detail)),
            Format::Markdown => decision_document(&decision, detail).markdown(),
            Format::Json => decision_json(&decision),
        };
        Ok(Answer::new(
            output,
            if is_undecided(&decision) { Exit::Undecided } else { Exit::Answered },
        ))
    }
}

/// What `--out` is to hold.
enum Evidence {
    /// The certificate if there is one, or else the design in this format.
    CertificateOr(DesignFormat),
    Coq(Computation),
}

impl Evidence {
    fn for_file(path: &Path, count: &AntennaCount, sizes: &[usize]) -> Result<Self, Failure> {
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("v")) {
            return Computation::of(count, sizes).map(Self::Coq).map_err(|reason| {
                Failure::usage(format!(
                    "cannot write {}: {reason}; run without --out for the verdict",
                    path.display()
                ))
            });
        }
        let writable: Vec<&str> = [&["cert"], &EXTENSIONS[..], &["v"]].concat();
        by_extension(path, &writable, DesignFormat::Json).map(Self::CertificateOr)
    }

    fn save(self, decision: &Decision, path: &Path) -> Result<(), Failure> {
        if is_undecided(decision) {
            let _ = writeln!(std::io::stderr(), "Wrote nothing to {}.", path.display());
            return Ok(());
        }
        match self {
            Self::CertificateOr(format) => save_certificate_or_design(decision, path, format),
            Self::Coq(computation) => {
                computation.agrees_with(decision.is_feasible())?;
                save(path, coq_claim(&computation).as_bytes(), "a proof for Coq")?;
                let _ = writeln!(
                    std::io::stderr(),
                    "To check it, give its path to `{CHECK}` in the source of uwd."
                );
                Ok(())
            }
        }
    }
}

fn search(count: &AntennaCount, sizes: &[usize], timeout: Duration) -> ByCases {
    let (bar, start): (ProgressBar, Instant) = (progress_bar(100), Instant::now());
    let show = |progress: Progress| {
        if start.elapsed() > PATIENCE {
            bar.set_message(format!("{} cases closed", progress.closed));
            bar.set_position(progress.percent());
        }
    };
    let found: ByCases = ByCases::searched(count, sizes, &Meter::new(Some(timeout), &show));
    bar.finish_and_clear();
    found
}

fn save_certificate_or_design(
    decision: &Decision,
    path: &Path,
    format: DesignFormat,
) -> Result<(), Failure> {
    let unsaved = |reason: &str| {
        Failure::usage(format!(
            "the design exists, but cannot be saved: {reason}; run without --out"
        ))
    };
    match &decision.outcome {
        Outcome::Infeasible(found) => {
            save(path, found.certificate().0.as_bytes(), "the certificate")
        }
        Outcome::Feasible(exists) => {
            let built =
                exists.design.as_ref().ok_or_else(|| unsaved("it is too large to build"))?;
            format.holds(&decision.antennas, &decision.sizes).map_err(|reason| unsaved(&reason))?;
            format.save(&Construction { built, more_groups: None }, path)
        }
    }
}
