//! What the audit says of one claim, as plain data.

use super::{Deduction, Exhibit, Formula};

/// A claim of the paper, with what became of it.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Such as `lemma-3`, `eq-14` or `step-3-case-1`.
    pub id: &'static str,
    /// The part of the paper, such as `Appendix B, Step 1`.
    pub place: &'static str,
    /// What a reader calls it, such as `Lemma 3` or `(14)`.
    pub name: &'static str,
    /// What it says, in our words.
    pub says: &'static str,
    pub status: Status,
    pub statement: Statement,
    pub argument: Argument,
    /// The claims that the printed argument uses: its edges in the graph.
    pub uses: Vec<&'static str>,
    /// Those of `uses` that it is made of, or proved in.
    pub parts: Vec<&'static str>,
    /// The claims that the program does not prove and on which it or our evidence rests.
    pub rests_on: Vec<&'static str>,
    /// Our certificates that prove it, or the right statement in its place, where the paper does not.
    pub repaired_by: Vec<String>,
    /// What is wrong, in a sentence or two. Empty if nothing is.
    pub finding: String,
    pub evidence: Vec<Evidence>,
}

/// The verdict on a claim in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Status {
    Verified,
    Misprint,
    Refuted,
    Gap,
    Assumed,
}

impl Status {
    pub const ALL: [Self; 5] =
        [Self::Verified, Self::Misprint, Self::Refuted, Self::Gap, Self::Assumed];

    pub fn word(self) -> &'static str {
        match self {
            Self::Verified => "verified",
            Self::Misprint => "misprint",
            Self::Refuted => "refuted",
            Self::Gap => "gap",
            Self::Assumed => "assumed",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Verified => "the statement is true as printed",
            Self::Misprint => "a formula is wrong as printed, and right after a small correction",
            Self::Refuted => "the statement is false as printed",
            Self::Gap => {
                "the statement is true, but the printed argument does not establish it as written"
            }
            Self::Assumed => "a classical fact that this program does not prove",
        }
    }
}

/// Whether the statement is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    True,
    TrueOnceCorrected,
    False,
    Assumed,
}

impl Statement {
    pub fn word(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::TrueOnceCorrected => "corrected",
            Self::False => "false",
            Self::Assumed => "assumed",
        }
    }
}

/// Whether the printed argument is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// Its steps check, and every claim that it uses is true.
    Valid,
    /// A step fails, or it uses a claim that is false.
    Gap,
    /// The paper refers to other work for it.
    Cited,
    /// The paper gives no argument.
    None,
}

impl Argument {
    pub fn word(self) -> &'static str {
        match self {
            Self::Valid => "valid",
            Self::Gap => "gap",
            Self::Cited => "cited",
            Self::None => "none",
        }
    }
}

/// A printed formula, held against what the program derives.
#[derive(Clone, Debug)]
pub struct Line {
    pub printed: Formula,
    pub verdict: Verdict,
}

/// What became of a printed formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Holds,
    /// It fails, and this small change of it passes the same check.
    Corrected(Formula),
    /// It fails, and so does every small change of it.
    Fails,
}

/// One piece of the evidence for a status.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// An explanation. It decides nothing.
    Note(String),
    /// A statement that was tested, and whether it held.
    Check {
        what: String,
        holds: bool,
    },
    /// Printed formulas, each beside its correction if it needs one.
    Printed {
        caption: String,
        lines: Vec<Line>,
    },
    /// Formulas that the program derived.
    Derived {
        caption: String,
        formulas: Vec<Formula>,
    },
    /// Steps that follow one from another.
    Deductions {
        caption: String,
        steps: Vec<Deduction>,
    },
    Table {
        caption: String,
        header: Vec<&'static str>,
        rows: Vec<Vec<String>>,
    },
    /// A design that has been checked, as a counterexample or a witness.
    Design {
        caption: String,
        exhibit: Exhibit,
    },
    /// A certificate that the kernel accepted, and what it proves.
    Certificate {
        name: String,
        proves: String,
    },
}

impl Claim {
    /// Each misprint, as the printed form and the right one.
    pub fn corrections(&self) -> impl Iterator<Item = (&Formula, &Formula)> {
        let lines = self.evidence.iter().flat_map(|evidence| match evidence {
            Evidence::Printed { lines, .. } => lines.as_slice(),
            _ => &[],
        });
        lines.filter_map(|line| match &line.verdict {
            Verdict::Corrected(right) => Some((&line.printed, right)),
            _ => None,
        })
    }
}
