//! The reports of `uwd bound --symbols`, and the words about depth that `uwd design` shares.

use super::coq::{add_rests_on, grounds, rests_on_json};
use super::reasons::add_why_feasible;
use super::standing::building_command;
use super::table::{Cell, add_table};
use super::wording::{antennas, antennas_json, joined, size_list};
use crate::answers::coq::CoqTheorem;
use crate::answers::depth::{Basis, LeastDepth};
use crate::design::can_construct;
use crate::report::{Detail, Document, Tone, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// What turns a depth into a cost.
pub const COST_ASSUMES: [&str; 2] = [
    "the real symbols are independent PAM symbols",
    "the last symbol of each search is found by rounding",
];

pub const SCOPE: &str = "This is for full-diversity square codes and one level of conditioning. It \
    says nothing of nested conditioning, or of other kinds of decoder.";

/// The steps from the theorems of Coq to a depth.
pub const NOT_FORMALISED: &str = "Argued in docs/theorem.md, and not in Coq: the groups that are \
    left by fixing symbols are a full-diversity code themselves, and any sizes that fit extend to \
    such a code with all the symbols.";

/// The power of M for square M-QAM: √M values for each symbol searched but the last.
pub fn qam_exponent(depth: usize) -> f64 {
    (depth - 1) as f64 / 2.0
}

pub fn qam_cost(depth: usize) -> String {
    format!("M^{}", qam_exponent(depth))
}

/// [`grounds`], with the search if some depth came from it.
pub fn depth_grounds(is_searched: bool, theorems: &[CoqTheorem]) -> Option<String> {
    let search = if is_searched { "a search and " } else { "" };
    Some(format!("{search}{}", grounds(&[], theorems)?))
}

impl LeastDepth {
    pub fn question(&self) -> String {
        format!("{} on {}", counted(self.symbols, "real symbol"), antennas(&self.antennas))
    }

    /// Which groups reach the depth, and how to get them.
    pub fn how_it_is_reached(&self) -> String {
        let groups = match self.sizes[..] {
            [size] => format!("one group of {size}"),
            _ => format!("groups of {}", size_list(&self.sizes)),
        };
        let order = match self.fixed() {
            0 => format!("It is reached by {groups}, with no symbol fixed."),
            fixed => {
                format!("It is reached if fixing {} leaves {groups}.", counted(fixed, "symbol"))
            }
        };
        let can_build = can_construct(&self.antennas, &self.sizes);
        format!(
            "{order} `{}` {}.",
            building_command(&self.antennas, &self.sizes, can_build),
            if can_build { "writes unitary weights for those" } else { "says why those exist" }
        )
    }

    pub fn why_no_less(&self) -> String {
        let saved = format!(
            "Groups take all but a largest of them out of the joint search: here {}.",
            counted(self.saving(), "symbol")
        );
        let reason = match self.basis {
            Basis::ClosedForm => "By the closed form, no sizes that fit save more.",
            Basis::Search if self.antennas.up_to(1).is_some() => {
                "The closed form needs two antennas. That no sizes save more comes from a search \
                 over the cuts into blocks, which neither Coq nor the kernel checks."
            }
            Basis::Search => {
                "The symbols are too few for the closed form. That no sizes within them save more \
                 comes from a search over the cuts into blocks, which neither Coq nor the kernel \
                 checks."
            }
        };
        format!("{saved} {reason}")
    }

    pub fn json(&self) -> Value {
        json!({
            "least_depth": self.depth(),
            "qam_exponent": qam_exponent(self.depth()),
            "qam_worst_case": qam_cost(self.depth()),
            "sizes": self.sizes,
            "fixed": self.fixed(),
            "saving": self.saving(),
            "basis": match self.basis {
                Basis::ClosedForm => "closed-form",
                Basis::Search => "search",
            },
            "conditioning": "one-level",
        })
    }
}

/// Every pair of some antennas and some numbers of symbols, the antennas changing slowest.
pub struct Depths {
    pub cells: Vec<LeastDepth>,
    /// Whether the antennas were given as exponents.
    pub by_exponent: bool,
    /// Whether the JSON has a list under `bounds`, however many cells there are.
    pub as_table: bool,
}

impl Depths {
    fn theorems(&self) -> Vec<CoqTheorem> {
        self.cells.iter().flat_map(LeastDepth::theorems).unique().collect()
    }

    fn is_searched(&self) -> bool {
        self.cells.iter().any(|cell| cell.basis == Basis::Search)
    }

    pub fn document(&self, detail: Detail) -> Document {
        let mut document = match &self.cells[..] {
            [cell] => cell_document(cell, detail),
            _ => self.table_document(),
        };
        document.paragraph(SCOPE);
        if detail == Detail::Verbose {
            document.paragraph(format!("The cost assumes that {}.", COST_ASSUMES.join(" and ")));
            add_rests_on(document.paragraph(NOT_FORMALISED), &self.theorems());
        } else if let Some(grounds) = depth_grounds(self.is_searched(), &self.theorems()) {
            document.paragraph(format!("Rests on {grounds}"));
        }
        document
    }

    fn table_document(&self) -> Document {
        let on = if self.by_exponent { "2^a" } else { "n" };
        let mut document = Document::default();
        document.heading(format!("The least decoding depth of K real symbols on {on} antennas"));
        let cells = self.cells.iter().map(|cell| Cell {
            antennas: &cell.antennas,
            given: cell.symbols,
            text: format!("{}{}", cell.depth(), if cell.basis == Basis::Search { "†" } else { "" }),
        });
        add_table(&mut document, "K", self.by_exponent, cells);
        document.paragraph("A depth d costs order M^((d−1)/2) for square M-QAM.");
        if self.is_searched() {
            document.paragraph(
                "† Outside the closed form: from a search over the cuts into blocks, which neither \
                 Coq nor the kernel checks.",
            );
        }
        document
    }

    pub fn json(&self) -> Value {
        let cell_json = |cell: &LeastDepth| {
            let question = json!({ "symbols": cell.symbols, "status": "settled" });
            joined(joined(antennas_json(&cell.antennas), question), cell.json())
        };
        let answer = match &self.cells[..] {
            [cell] if !self.as_table => cell_json(cell),
            cells => json!({ "bounds": cells.iter().map(cell_json).collect_vec() }),
        };
        let rests_on = rests_on_json(&self.theorems());
        joined(answer, json!({ "assumed": COST_ASSUMES, "rests_on": rests_on }))
    }
}

fn cell_document(cell: &LeastDepth, detail: Detail) -> Document {
    let headline = format!("Least decoding depth of {}: {}", cell.question(), cell.depth());
    let mut document = Document::default();
    document.heading(Tone::Good.of(headline)).paragraph(format!(
        "That is order {} for square M-QAM, assuming independent PAM symbols. {}",
        qam_cost(cell.depth()),
        cell.how_it_is_reached()
    ));
    if detail == Detail::Verbose {
        add_why_feasible(&mut document, &cell.antennas, &cell.split);
    }
    document.paragraph(cell.why_no_less());
    document
}
