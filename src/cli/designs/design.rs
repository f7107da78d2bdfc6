//! `uwd design`.

use super::construct::too_wide_for_latex;
use super::reading::{ReadArguments, protect, shown};
use crate::answers::catalogue::{self, Entry};
use crate::answers::depth::DepthStanding;
use crate::answers::standing::Standing;
use crate::cli::output::{Answer, Exit, Failure, by_extension, for_stdout, progress_bar, save};
use crate::design::analysis::{Analysis, Code, Expectation, Facts, Unmet};
use crate::input::Reading;
use crate::report::Detail;
use crate::report::design::{Certified, Findings};
use crate::report::export::MAX_LATEX_COLUMNS;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

const EXTENSIONS: [&str; 6] = ["txt", "md", "json", "dot", "svg", "tex"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A codeword matrix or a list of weights; `-` for standard input
    file: PathBuf,
    /// How to write the answer [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Exit 1 unless the design splits into at least N groups
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    expect_groups: Option<u16>,
    /// Exit 1 unless the weights are unitary up to a common scale
    #[arg(long)]
    expect_unitary: bool,
    #[command(flatten)]
    read: ReadArguments,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    Dot,
    Svg,
    /// The codeword as it was understood
    #[value(alias = "tex")]
    Latex,
}

impl Format {
    fn holds(self) -> &'static str {
        match self {
            Self::Text => "the report",
            Self::Markdown => "the report as Markdown",
            Self::Json => "the report as JSON",
            Self::Dot => "the orthogonality graph as DOT",
            Self::Svg => "the orthogonality graph as SVG",
            Self::Latex => "the codeword as LaTeX",
        }
    }
}

fn standing(code: &Code, facts: &Facts) -> Result<Option<Standing>, Failure> {
    let (rows, cols) = code.shape();
    let is_in_reach = rows == cols && facts.is_independent();
    Ok(is_in_reach.then(|| Standing::of(cols as u64, &facts.sizes())).transpose()?)
}

/// Looks the design up among the certificates, if their hypotheses hold of it.
fn certified(code: &Code, facts: &Facts) -> Option<Certified> {
    let ((rows, cols), sizes): ((usize, usize), Vec<usize>) = (code.shape(), facts.sizes());
    if rows != cols
        || rows < 2
        || !rows.is_power_of_two()
        || !facts.is_unitary()
        || !facts.is_independent()
    {
        return None;
    }
    let (a, lambda): (usize, usize) = (rows.ilog2() as usize, sizes[0]);
    let refutation = |sizes: &[usize]| catalogue::refutation(a, sizes).map(|found| found.0);
    let most_groups: Option<(usize, &Entry)> = catalogue::upper_bound(a, lambda);
    let (no_room, contradiction) =
        (refutation(&[&sizes[..], &[lambda]].concat()), refutation(&sizes));
    let entries = [most_groups.map(|most| most.1), no_room, contradiction];
    let theorems = entries.into_iter().filter_map(|entry| entry?.theorem().ok()).collect();
    Some(Certified { a, lambda, most_groups, no_room, contradiction, theorems })
}

fn analysed(code: &Code) -> Analysis {
    let count: u64 = code.symbols.len() as u64;
    let (bar, start) = (progress_bar(count * (count - 1) / 2), Instant::now());
    let done = AtomicU64::new(0);
    let analysis: Analysis = Analysis::of(code, &|| {
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if start.elapsed() > Duration::from_millis(500) {
            bar.set_position(done);
        }
    });
    bar.finish_and_clear();
    analysis
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        protect(&self.file, self.out.as_deref())?;
        let format: Format = match (self.format, &self.out) {
            (Some(format), _) => format,
            (None, Some(out)) => by_extension(out, &EXTENSIONS, Format::Text)?,
            (None, None) => Format::Text,
        };
        let reading: Reading = self.read.load(&self.file)?;
        if format == Format::Latex && reading.code.shape().1 > MAX_LATEX_COLUMNS {
            return Err(too_wide_for_latex());
        }
        let analysis: Analysis = analysed(&reading.code);
        let expectations = [
            self.expect_groups.map(|groups| Expectation::Groups(groups.into())),
            self.expect_unitary.then_some(Expectation::Unitary),
        ];
        let check = |expectation: Option<Expectation>| {
            analysis.unmet(&reading.code, expectation?, reading.stated_sizes.as_deref())
        };
        let unmet: Vec<Unmet> = expectations.into_iter().filter_map(check).collect();
        let exit: Exit = if unmet.is_empty() { Exit::Answered } else { Exit::Rejected };
        let standing = standing(&reading.code, &analysis.facts)?;
        let depth =
            standing.as_ref().map(|sizes| DepthStanding::of(&reading.code, &analysis, sizes));
        let findings: Findings = Findings {
            file: shown(&self.file),
            depth: depth.transpose()?,
            standing,
            certified: certified(&reading.code, &analysis.facts),
            reading,
            analysis,
            unmet,
        };
        let output: String = match format {
            Format::Text if self.out.is_none() => for_stdout(&findings.document(detail)),
            Format::Text => findings.document(detail).text(),
            Format::Markdown => findings.document(detail).markdown(),
            Format::Json => format!("{:#}\n", findings.json()),
            Format::Dot => findings.dot(),
            Format::Svg => findings.svg(),
            Format::Latex => findings.latex(),
        };
        if self.out.is_some() || matches!(format, Format::Dot | Format::Svg | Format::Latex) {
            eprint!("{}", findings.failures().text());
        }
        match &self.out {
            Some(path) => {
                save(path, output.as_bytes(), format.holds()).map(|()| Answer::new("", exit))
            }
            None => Ok(Answer::new(output, exit)),
        }
    }
}
