//! The report of `uwd check`.

use super::coq::{add_grounds, add_rests_on, rests_on_json};
use super::wording::{
    add_assumed, antennas, assumed_json, size_list, statement, theorem_json, verdict_word,
};
use crate::answers::assumptions;
use crate::answers::coq::{BLOCK_THEOREM, CoqTheorem};
use crate::answers::verification::Verdict;
use crate::design::AntennaCount;
use crate::kernel::{Claimed, Rejection, Theorem};
use crate::report::{Detail, Document, Tone};
use serde_json::{Value, json};

/// What became of one file.
pub enum Checked {
    Certificate(Result<Theorem, Rejection>),
    /// A design's shape and group sizes, and its fault if it has one.
    Design {
        rows: usize,
        cols: usize,
        sizes: Vec<usize>,
        fault: Option<String>,
    },
}

pub struct CheckedFile {
    pub name: String,
    /// Whether there is no such file, and the program's own certificate of that name was checked.
    pub is_built_in: bool,
    pub checked: Checked,
    /// The antennas that it had to be about, if it is not.
    pub misses: Option<AntennaCount>,
}

impl Checked {
    /// Whether it is about this many antennas, among others.
    pub fn is_about(&self, count: &AntennaCount) -> bool {
        match self {
            Self::Certificate(Err(_)) => false,
            Self::Certificate(Ok(theorem)) => match theorem.claimed() {
                Claimed::Cases(claim) => count.exponent().is_some_and(|a| claim.covers(a)),
                Claimed::Blocks(claim) => *claim.antennas() == count.0,
            },
            Self::Design { cols, .. } => count.up_to(*cols) == Some(*cols),
        }
    }
}

impl CheckedFile {
    /// What it shows, or why it is rejected.
    fn outcome(&self) -> Result<String, String> {
        let (word, shown): (&str, String) = match &self.checked {
            Checked::Certificate(Err(rejection)) => return Err(rejection.cause.to_string()),
            Checked::Design { fault: Some(fault), .. } => return Err(fault.clone()),
            Checked::Certificate(Ok(theorem)) if theorem.by_cases().is_none() => {
                ("proved by the block theorem", statement(theorem))
            }
            Checked::Certificate(Ok(theorem)) => ("proved", statement(theorem)),
            Checked::Design { rows, cols, sizes, fault: None } => (
                "confirmed",
                format!(
                    "a design of {rows}×{cols} unitary weights with groups of sizes {}",
                    size_list(sizes)
                ),
            ),
        };
        match &self.misses {
            Some(count) => Err(format!("it checks, but is not about {}: {shown}", antennas(count))),
            None => Ok(format!("{word}: {shown}")),
        }
    }

    pub fn holds(&self) -> bool {
        self.outcome().is_ok()
    }

    fn line(&self) -> Option<usize> {
        if let Checked::Certificate(Err(rejection)) = &self.checked {
            Some(rejection.line())
        } else {
            None
        }
    }
}

fn verdict(holds: bool) -> &'static str {
    verdict_word(if holds { Verdict::Proved } else { Verdict::Rejected })
}

fn theorems(files: &[CheckedFile]) -> impl Iterator<Item = &Theorem> {
    files.iter().filter_map(|file| match &file.checked {
        Checked::Certificate(result) => result.as_ref().ok(),
        Checked::Design { .. } => None,
    })
}

fn coq_theorems(files: &[CheckedFile]) -> &'static [CoqTheorem] {
    if theorems(files).any(|theorem| theorem.by_cases().is_none()) { &[BLOCK_THEOREM] } else { &[] }
}

pub fn checked_document(files: &[CheckedFile], detail: Detail) -> Document {
    let accepted: usize = files.iter().filter(|file| file.holds()).count();
    let item = |file: &CheckedFile| {
        let place: String = file.line().map(|line| format!("line {line}: ")).unwrap_or_default();
        let outcome = file.outcome().unwrap_or_else(|cause| format!("rejected: {place}{cause}"));
        let origin: &str = if file.is_built_in { " (built in)" } else { "" };
        let tone: Tone = if file.holds() { Tone::Plain } else { Tone::Bad };
        tone.of(format!("{}{origin}: {outcome}", file.name))
    };
    let mut document: Document = Document::default();
    let tone: Tone = if accepted == files.len() { Tone::Good } else { Tone::Bad };
    document.heading(tone.of(format!("Files accepted: {accepted} of {}", files.len())));
    document.list(files.iter().map(item));
    if files.iter().any(|file| file.line() == Some(1)) {
        document.paragraph("`uwd check` reads certificates and JSON designs. For a design in any other notation, run `uwd design`.");
    }
    let assumed = assumptions(theorems(files));
    match detail {
        Detail::Brief => add_grounds(&mut document, &assumed, coq_theorems(files)),
        Detail::Verbose => {
            add_assumed(&mut document, &assumed);
            add_rests_on(&mut document, coq_theorems(files));
        }
    }
    document
}

pub fn checked_json(files: &[CheckedFile]) -> Value {
    let file_json = |file: &CheckedFile| -> Value {
        let mut object: Value = json!({ "file": file.name, "built_in": file.is_built_in, "verdict": verdict(file.holds()) });
        if let Some(line) = file.line() {
            object["line"] = json!(line);
        }
        match (file.outcome(), &file.checked) {
            (Err(cause), _) => object["cause"] = json!(cause),
            (Ok(_), Checked::Certificate(theorem)) => {
                object["certificate"] = json!(theorem.as_ref().ok().map(theorem_json))
            }
            (Ok(_), Checked::Design { rows, cols, sizes, .. }) => {
                object["design"] = json!({ "rows": rows, "cols": cols, "sizes": sizes })
            }
        }
        object
    };
    json!({
        "verdict": verdict(files.iter().all(CheckedFile::holds)),
        "files": files.iter().map(file_json).collect::<Value>(),
        "assumed": assumed_json(&assumptions(theorems(files))),
        "rests_on": rests_on_json(coq_theorems(files)),
    })
}
