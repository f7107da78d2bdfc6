//! The claims of arXiv:1104.5117, each with the check that gives its status.

mod checks;
mod claim;
mod deduce;
mod derive;
mod exhibit;
mod formula;
mod inquiry;
mod ledger;
mod patterns;
mod printed;
mod status;
#[cfg(test)]
mod tests;

pub use claim::{Argument, Claim, Evidence, Line, Reading, Statement, Status, Verdict};
pub use deduce::Deduction;
pub use exhibit::Exhibit;
pub use formula::Formula;
pub use patterns::{DIRECTIONS, Kind, Pattern, Patterns, Support, VECTORS, Witness};
pub use status::ClaimGraph;

use crate::algebra::InOrder;
use crate::answers::catalogue;
use crate::kernel::Theorem;
use printed::{Printed, TRANSCRIPTION};

/// Every claim with its status.
#[derive(Clone, Debug)]
pub struct Audit {
    /// In the paper's order.
    pub claims: Vec<Claim>,
    /// For both parities of a.
    pub patterns: Patterns,
    /// The design with group sizes 2, 3, 3 on four antennas in which a_21 = a_25 = 0.
    pub counterexample: Exhibit,
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AuditError {
    #[error(
        "the patterns need a ≥ 2: they are about groups 1 and 2 of 2a−1, and a = {0} has only group 0"
    )]
    TooFewAntennas(usize),
    #[error("the transcription in proofs/paper/printed.txt: {0}")]
    Transcription(String),
    #[error("the kernel rejects {0}: {1}")]
    Rejected(&'static str, String),
    #[error("two results disagree: {0}")]
    Inconsistent(String),
    #[error("undecided: no certificate rules out {0}")]
    NoCertificate(String),
    #[error("undecided: the pattern {0} is not ruled out, and has no witness")]
    NoWitness(String),
}

/// Checks every claim.
pub fn audit() -> Result<Audit, AuditError> {
    audit_of(TRANSCRIPTION)
}

fn audit_of(transcription: &str) -> Result<Audit, AuditError> {
    let printed: Printed = Printed::parse(transcription)?;
    let patterns: Patterns = Patterns::find(None, &printed)?;
    let with_zeros = patterns.patterns.iter().filter(|pattern| {
        ["a_21", "a_25"].iter().all(|name| pattern.support.uses(name) == Some(false))
    });
    let counterexample: Option<Exhibit> =
        patterns::simplest(with_zeros).map(|pattern| pattern.witnesses[0].exhibit.clone());
    Ok(Audit {
        claims: status::claims(&printed, &patterns)?,
        counterexample: counterexample
            .ok_or_else(|| AuditError::NoWitness("with a_21 = a_25 = 0".into()))?,
        patterns,
    })
}

/// The support patterns for one a, or for every a ≥ 2.
pub fn patterns(a: Option<usize>) -> Result<Patterns, AuditError> {
    Patterns::find(a, &Printed::parse(TRANSCRIPTION)?)
}

fn theorem_of(entry: &'static catalogue::Entry) -> Result<&'static Theorem, AuditError> {
    entry.theorem().map_err(|rejection| AuditError::Rejected(entry.path, rejection.to_string()))
}

impl Audit {
    pub fn claim(&self, id: &str) -> Option<&Claim> {
        self.claims.iter().find(|claim| claim.id == id)
    }

    /// The claim, then each of its parts with theirs.
    pub fn with_parts<'a>(&'a self, claim: &'a Claim) -> Vec<&'a Claim> {
        let parts = claim.parts.iter().filter_map(|id| self.claim(id));
        std::iter::once(claim).chain(parts.flat_map(|part| self.with_parts(part))).collect()
    }

    /// The claims at which a fault starts, the weightiest first.
    pub fn findings(&self) -> Vec<&Claim> {
        let findings = self.claims.iter().filter(|claim| claim.is_finding);
        findings.in_order_of(|claim| claim.status).collect()
    }

    /// The claims that lean on a finding, directly or through others.
    pub fn dependents(&self, id: &str) -> Vec<&Claim> {
        self.claims.iter().filter(|claim| claim.depends_on.contains(&id)).collect()
    }

    /// Node `k` is `claims[k]`.
    pub fn graph(&self) -> ClaimGraph {
        status::graph()
    }

    /// The claims whose printed argument uses this one.
    pub fn users(&self, id: &str) -> Vec<&Claim> {
        let graph: ClaimGraph = self.graph();
        let users = graph
            .node_indices()
            .filter(|&node| graph[node] == id)
            .flat_map(|node| graph.neighbors(node));
        users.in_order().map(|node| &self.claims[node.index()]).collect()
    }
}

/// The id that `text` names, as `eq-14`, `(14)`, `Lemma 3`, `thm3` or `case 1` do; or else the nearest ids.
pub fn claim_id(text: &str) -> Result<&'static str, Vec<&'static str>> {
    let plain = |text: &str| -> String {
        text.replace('′', "'")
            .chars()
            .filter(|&c| c.is_alphanumeric() || c == '\'')
            .take(64)
            .flat_map(char::to_lowercase)
            .collect()
    };
    let wanted: String = spelled_out(plain(text));
    let names = |entry: &ledger::Entry| [plain(entry.id), plain(entry.name)];
    if let Some(entry) = ledger::LEDGER.iter().find(|entry| names(entry).contains(&wanted)) {
        return Ok(entry.id);
    }
    let distance = |entry: &&ledger::Entry| {
        let id: String = plain(entry.id);
        (!id.contains(&wanted), strsim::damerau_levenshtein(&id, &wanted))
    };
    Err(ledger::LEDGER.iter().in_order_of(distance).take(3).map(|entry| entry.id).collect())
}

/// Expands the short forms in which people cite, such as `thm3`, `cor1` and `appb`.
fn spelled_out(plain: String) -> String {
    const SHORT: [(&str, &str); 9] = [
        ("thm", "theorem"),
        ("th", "theorem"),
        ("lem", "lemma"),
        ("cor", "corollary"),
        ("ex", "example"),
        ("equation", "eq"),
        ("eqn", "eq"),
        ("appx", "appendix"),
        ("app", "appendix"),
    ];
    let expand = |(short, long): (&str, &str)| {
        let label = plain.strip_prefix(short)?;
        (label.len() == 1 || label.parse::<u8>().is_ok()).then(|| format!("{long}{label}"))
    };
    SHORT.into_iter().find_map(expand).unwrap_or(plain)
}
