//! The commands that audit the paper.

use super::arguments::exponent;
use super::output::{Answer, Exit, Failure, Format};
use crate::paper::{self, Audit, AuditError, Claim, Patterns, Status};
use crate::report::Detail;
use crate::report::paper as view;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check every claim of the paper, or show one with its evidence
    Audit {
        /// A claim, such as lemma-3, thm3, step-3-case-1, delta-u or eq-14
        id: Option<String>,
        /// Show the evidence of every claim, or of every part of this one
        #[arg(long, conflicts_with = "errata")]
        full: bool,
        /// Show the findings as a letter to the authors
        #[arg(long, conflicts_with = "id")]
        errata: bool,
        #[arg(long, value_enum, default_value_t)]
        format: AuditFormat,
    },
    /// Find the support patterns of Step 3, each with a witness
    Patterns {
        /// For 2^a antennas, from a = 2 [default: every a, of both parities]
        #[arg(long, value_parser = exponent)]
        a: Option<usize>,
        /// Print each pattern's exact solution
        #[arg(long)]
        witnesses: bool,
        /// Print for each pattern why no third group of three fits
        #[arg(long)]
        reasons: bool,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum AuditFormat {
    #[default]
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    /// The graph of claims, for Graphviz
    Dot,
}

impl From<AuditError> for Failure {
    fn from(error: AuditError) -> Self {
        let exit: Exit = match error {
            AuditError::TooFewAntennas(_) => Exit::BadInput,
            AuditError::NoCertificate(_) | AuditError::NoWitness(_) => Exit::Undecided,
            _ => Exit::Rejected,
        };
        Self { exit, ..Self::usage(error) }
    }
}

impl Command {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let output: String = match self {
            Self::Audit { id, full, errata, format } => {
                audit(id.as_deref(), full, errata, format, detail)?
            }
            Self::Patterns { a, witnesses, reasons, format } => {
                let found: Patterns = paper::patterns(a)?;
                format.render(
                    || view::patterns(&found, witnesses, reasons, detail),
                    || view::json::patterns(&found),
                )
            }
        };
        Ok(Answer::new(output, Exit::Answered))
    }
}

fn audit(
    typed: Option<&str>,
    full: bool,
    errata: bool,
    format: AuditFormat,
    detail: Detail,
) -> Result<String, Failure> {
    let id: Option<&str> = typed.map(known_id).transpose()?;
    let audit: Audit = paper::audit()?;
    let format: Format = match format {
        AuditFormat::Text => Format::Text,
        AuditFormat::Markdown => Format::Markdown,
        AuditFormat::Json => Format::Json,
        AuditFormat::Dot if errata => {
            return Err(Failure::usage("the errata have no graph: drop --errata or --format dot"));
        }
        AuditFormat::Dot => return Ok(view::dot(&audit, id)),
    };
    let only: Option<&Claim> = id.and_then(|id| audit.claim(id));
    let document = || match only {
        _ if full => view::in_full(&audit, only),
        Some(claim) => view::claim(&audit, claim, detail),
        None if errata => view::errata(&audit),
        None => view::overview(&audit, detail),
    };
    let shown: Vec<&Claim> = match only {
        Some(claim) if full => audit.with_parts(claim),
        Some(claim) => vec![claim],
        None => audit
            .claims
            .iter()
            .filter(|claim| !errata || claim.status != Status::Verified)
            .collect(),
    };
    Ok(format.render(document, || view::json::audit(&audit, &shown)))
}

fn known_id(typed: &str) -> Result<&'static str, Failure> {
    paper::claim_id(typed).map_err(|nearest| {
        let shown: String = typed.chars().take(40).collect();
        Failure::usage(format!(
            "no claim has the id {shown:?}; the nearest are {}. `uwd audit` lists them all.",
            nearest.join(", ")
        ))
    })
}
