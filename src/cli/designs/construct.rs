//! `uwd construct`.

use crate::answers::blocks::{count_groups, refuted};
use crate::answers::bounds::largest_size;
use crate::cli::arguments::{AntennaArguments, Sizes, group_count, sizes};
use crate::cli::output::{Answer, Exit, Failure, by_extension, for_stdout};
use crate::cli::proofs::export::{DesignFormat, EXTENSIONS};
use crate::design::{AntennaCount, Effort, Unbuilt, construct, standard_groups};
use crate::report::design::Construction;
use crate::report::proofs::wording::{antennas, antennas_flag, size_list, sizes_argument};
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

/// Every pair of weights is checked, so the time grows with the square of this.
const MAX_WEIGHTS: usize = 8192;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    antennas: AntennaArguments,
    /// Real symbols in each group
    #[arg(long, value_name = "L", value_parser = group_size, allow_negative_numbers = true, required_unless_present_any = ["sizes", "groups"])]
    lambda: Option<usize>,
    /// This many groups of equal size: as large as can be, or of --lambda
    #[arg(long, value_name = "G", value_parser = group_count, allow_negative_numbers = true, conflicts_with_all = ["sizes", "best"])]
    groups: Option<usize>,
    /// With --lambda: the most groups possible, not the standard design for 2^a antennas
    #[arg(long, conflicts_with = "sizes")]
    best: bool,
    /// The real symbols in each group, such as 4,2,2; 1x40 is forty groups of 1
    #[arg(long, value_name = "LIST", value_parser = sizes, allow_hyphen_values = true, conflicts_with = "lambda")]
    sizes: Option<Sizes>,
    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<DesignFormat>,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

fn group_size(text: &str) -> Result<usize, String> {
    let allowed: &str = "λ must be a whole number from 1 to 2^a, or more with --best";
    match text.trim().parse::<usize>() {
        Ok(0) => Err(format!("λ = 0 leaves every group empty; {allowed}")),
        Ok(lambda) if lambda <= MAX_WEIGHTS / 2 => Ok(lambda),
        Ok(_) => Err(format!(
            "that is past the limit of {MAX_WEIGHTS} weights in all; λ can be at most {}",
            MAX_WEIGHTS / 2
        )),
        Err(_) => Err(allowed.into()),
    }
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let format: DesignFormat = match (self.format, &self.out) {
            (Some(format), _) => format,
            (None, Some(out)) => by_extension(out, &EXTENSIONS, DesignFormat::Text)?,
            (None, None) => DesignFormat::Text,
        };
        if format == DesignFormat::Npy && self.out.is_none() && std::io::stdout().is_terminal() {
            return Err(Failure::usage("npy is a binary format; give --out FILE.npy"));
        }
        let count: AntennaCount = self.antennas.count()?;
        let (sizes, more_groups) = match (self.sizes, self.groups, self.lambda) {
            (Some(Sizes(sizes)), ..) => (sizes, None),
            (None, Some(groups), Some(lambda)) => (vec![lambda; groups], None),
            (None, Some(groups), None) => {
                // If there is no such design, the refusal of groups of 1 says why.
                let largest: usize = largest_size(count.clone(), groups)?.size().max(1);
                (vec![largest; groups], None)
            }
            (None, None, Some(lambda)) => equal_sizes(&count, lambda, self.best)?,
            (None, None, None) => return Err(Failure::usage("give --lambda, --groups or --sizes")),
        };
        let built = confirmed(&count, &sizes, format)?;
        let view: Construction = Construction { built: &built, more_groups };
        let output: Vec<u8> = match &self.out {
            Some(path) => format.save(&view, path).map(|()| Vec::new())?,
            None if format == DesignFormat::Text => for_stdout(&view.document()).into(),
            None => format.written(&view),
        };
        if let Some(better) = view.better().filter(|_| self.out.is_some() || !format.is_report()) {
            // The design is what matters, even with standard error closed.
            let _ = writeln!(std::io::stderr(), "{better}");
        }
        Ok(Answer::new(output, Exit::Answered))
    }
}

/// Groups of `lambda`, and how many there could be if that is more.
fn equal_sizes(
    count: &AntennaCount,
    lambda: usize,
    best: bool,
) -> Result<(Vec<usize>, Option<usize>), Failure> {
    let most: usize = count_groups(count, lambda)?.0;
    let groups: usize = match count.exponent().filter(|_| !best && most > 0) {
        None => most.max(1),
        Some(a) => standard_groups(a, lambda).ok_or_else(|| {
            Failure::usage(format!(
                "the standard design has no groups of λ = {lambda} on {}, because it needs λ ≤ 2^a; \
                 with a = {a}, λ can be 1 to {count}, and λ = {lambda} needs a ≥ {}. Add --best for \
                 a design that has {most}",
                antennas(count),
                lambda.next_power_of_two().ilog2()
            ))
        })?,
    };
    Ok((vec![lambda; groups], (most > groups).then_some(most)))
}

fn confirmed(
    count: &AntennaCount,
    sizes: &[usize],
    format: DesignFormat,
) -> Result<crate::design::Construction, Failure> {
    let why = || {
        format!("`uwd prove {} --sizes {}` says why", antennas_flag(count), sizes_argument(sizes))
    };
    if refuted(count, sizes)?.is_some() {
        return Err(Failure::usage(format!(
            "no design on {} has the sizes {}; {}",
            antennas(count),
            size_list(sizes),
            why()
        )));
    }
    let weights: usize = sizes.iter().sum();
    if weights > MAX_WEIGHTS {
        return Err(Failure::usage(format!(
            "that design has {weights} weights, past the limit of {MAX_WEIGHTS}; {} it exists",
            why()
        )));
    }
    format.holds(count, sizes).map_err(Failure::usage)?;
    construct(count, sizes, Effort::Full).map_err(|unbuilt| match unbuilt {
        Unbuilt::TooLarge => {
            Failure::usage(format!("that design is too large to confirm; {} it exists", why()))
        }
        fault => Failure { message: format!("error: {fault}"), exit: Exit::Rejected },
    })
}
