//! The reports of `uwd bound`.

use super::coq::{COVERAGE, add_grounds, add_rests_on, behind_refutations, rests_on_json};
use super::reasons::{WhyInfeasible, add_why_feasible, design_status, existence_json};
use super::standing::building_command;
use super::table::{Cell, add_table};
use super::wording::{
    add_assumed, antennas, antennas_json, assumed_json, block_path, joined, rate, size_list,
    statement, theorem_json,
};
use crate::algebra::InOrder;
use crate::answers::bounds::Optimum;
use crate::answers::coq::BLOCK_THEOREM;
use crate::answers::decision::ByCases;
use crate::answers::{Assumption, assumptions};
use crate::design::can_construct;
use crate::report::{Detail, Document, Tone, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// Which number was asked for; the other was given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sought {
    Groups,
    Size,
}

/// Every pair of some antennas and some given numbers, the antennas changing slowest.
pub struct Bounds {
    pub cells: Vec<Optimum>,
    pub sought: Sought,
    /// Whether the antennas were given as exponents.
    pub by_exponent: bool,
    /// Whether the JSON has a list under `bounds`, however many cells there are.
    pub as_table: bool,
}

fn rate_of(cell: &Optimum) -> String {
    rate(&cell.antennas, cell.groups * cell.lambda)
}

/// The name by which `uwd check` finds the cell's certificate.
fn path(cell: &Optimum) -> String {
    match cell.refutation.by_cases {
        ByCases::Committed(entry, _) => entry.path.into(),
        _ => block_path(&cell.antennas, &cell.refuted),
    }
}

fn rate_of_list(cell: &Optimum, sizes: &[usize]) -> String {
    rate(&cell.antennas, sizes.iter().sum())
}

fn add_maximal_sizes(document: &mut Document, cell: &Optimum) {
    let groups: String = counted(cell.groups, "group");
    let Some(lists) = cell.maximal_lists() else {
        document.paragraph(format!(
            "The maximal sizes of {groups} are not listed: there are too many cuts."
        ));
        return;
    };
    let row = |list: &Vec<usize>| vec![size_list(list), rate_of_list(cell, list)];
    document
        .paragraph(format!(
            "Sizes of {groups} exist if they lie under one of these, in some order:"
        ))
        .table(&["maximal sizes", "rate"], lists.iter().map(row));
}

/// That the design exists, and how to get it.
fn add_design(document: &mut Document, cell: &Optimum, detail: Detail) {
    let Some(exists) = &cell.existence else { return };
    let (count, sizes) = (&cell.antennas, vec![cell.lambda; cell.groups]);
    let command: Option<String> = can_construct(count, &sizes)
        .then(|| format!("`{}` writes the design.", building_command(count, &sizes, true)));
    let status: Option<String> = (detail == Detail::Verbose || command.is_none())
        .then(|| format!("The design {}.", design_status(exists)));
    document.paragraph(status.into_iter().chain(command).join(" "));
    if detail == Detail::Verbose {
        add_why_feasible(document, count, &exists.split);
    }
}

fn certificate_sentence(cell: &Optimum) -> String {
    match cell.refutation.by_cases {
        ByCases::Committed(entry, theorem) => {
            format!("Without the block theorem, {} proves that {}.", entry.path, statement(theorem))
        }
        _ => format!("The kernel checked this, as `uwd check {}` does.", path(cell)),
    }
}

impl Bounds {
    /// The number that was given, and the answer.
    fn numbers(&self, cell: &Optimum) -> (usize, usize) {
        match self.sought {
            Sought::Groups => (cell.lambda, cell.groups),
            Sought::Size => (cell.groups, cell.lambda),
        }
    }

    fn refuted_counts(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().map(|cell| cell.refuted.len())
    }

    fn assumed(&self) -> Vec<Assumption> {
        assumptions(self.cells.iter().map(|cell| cell.refutation.certificate().1))
    }

    pub fn document(&self, detail: Detail) -> Document {
        let mut document: Document = match &self.cells[..] {
            [cell] => self.cell_document(cell, detail),
            _ => self.table_document(detail),
        };
        match detail {
            Detail::Brief => add_grounds(&mut document, &[], &[BLOCK_THEOREM]),
            Detail::Verbose => {
                add_assumed(&mut document, &self.assumed());
                add_rests_on(&mut document, &behind_refutations(self.refuted_counts()));
            }
        }
        document
    }

    fn cell_document(&self, cell: &Optimum, detail: Detail) -> Document {
        let ((given, answer), count) = (self.numbers(cell), &cell.antennas);
        let question: String = match self.sought {
            Sought::Groups => format!("Most groups of {}", counted(given, "real symbol")),
            Sought::Size => format!("Largest equal size of {}", counted(given, "group")),
        };
        let mut document: Document = Document::default();
        document.heading(Tone::Good.of(format!(
            "{question} on {}: {answer}, rate {}",
            antennas(count),
            rate_of(cell)
        )));
        add_design(&mut document, cell, detail);
        if self.sought == Sought::Size && answer > 0 {
            add_maximal_sizes(&mut document, cell);
        }
        document.heading(format!("Why not {}", answer + 1));
        WhyInfeasible::of(count, &cell.refuted, &cell.refutation).add_to(&mut document);
        if detail == Detail::Verbose {
            document.paragraph(certificate_sentence(cell)).paragraph(COVERAGE);
        }
        document
    }

    fn table_document(&self, detail: Detail) -> Document {
        let (title, given) = match self.sought {
            Sought::Groups => ("The most groups of λ real symbols", "λ"),
            Sought::Size => ("The largest equal size of g groups", "g"),
        };
        let mut document: Document = Document::default();
        document
            .heading(format!("{title} on {} antennas", if self.by_exponent { "2^a" } else { "n" }));
        self.add_table(&mut document, given, |cell| self.numbers(cell).1.to_string());
        self.add_table(
            document.heading("Largest rate, in complex symbols per channel use"),
            given,
            rate_of,
        );
        if detail == Detail::Verbose {
            self.add_evidence(&mut document);
        }
        document
    }

    fn add_evidence(&self, document: &mut Document) {
        let designs = self.cells.iter().filter_map(|cell| cell.existence.as_ref());
        let exceptions: String = match designs.filter(|exists| exists.design.is_none()).count() {
            0 => String::new(),
            unbuilt => format!(
                ", but for {unbuilt} whose designs exist by the block theorem and were not built"
            ),
        };
        document.paragraph(format!(
            "Every cell is settled. Each one above 0 is a design that was confirmed \
             exactly{exceptions}. For each, the kernel checked that no cut into blocks gives one \
             more. {COVERAGE}"
        ));
        let cited = self.cells.iter().filter_map(|cell| match cell.refutation.by_cases {
            ByCases::Committed(entry, theorem) => {
                Some(format!("{}: {}", entry.path, statement(theorem)))
            }
            _ => None,
        });
        let cited: Vec<String> = cited.in_order().collect();
        if !cited.is_empty() {
            let cells: String = counted(cited.len(), "cell");
            document
                .heading(format!("Certificates that settle {cells} without the block theorem"))
                .list(cited.into_iter().dedup());
        }
    }

    fn add_table(&self, document: &mut Document, given: &str, show: impl Fn(&Optimum) -> String) {
        let cells = self.cells.iter().map(|cell| Cell {
            antennas: &cell.antennas,
            given: self.numbers(cell).0,
            text: show(cell),
        });
        add_table(document, given, self.by_exponent, cells);
    }

    pub fn json(&self) -> Value {
        let mut object: Value = match &self.cells[..] {
            [cell] if !self.as_table => self.cell_json(cell),
            cells => {
                json!({ "bounds": cells.iter().map(|cell| self.cell_json(cell)).collect::<Value>() })
            }
        };
        object["assumed"] = assumed_json(&self.assumed());
        object["rests_on"] = rests_on_json(&behind_refutations(self.refuted_counts()));
        object
    }

    fn cell_json(&self, cell: &Optimum) -> Value {
        let answer: Value = match self.sought {
            Sought::Groups => json!({
                "lambda": cell.lambda,
                "lower": cell.groups,
                "upper": cell.groups,
                "status": "settled",
                "lower_rate": rate_of(cell),
                "upper_rate": rate_of(cell),
            }),
            Sought::Size => {
                let lists: Option<Vec<Vec<usize>>> = cell.maximal_lists();
                let rates: Option<Vec<String>> = (lists.as_ref())
                    .map(|lists| lists.iter().map(|list| rate_of_list(cell, list)).collect());
                json!({
                    "groups": cell.groups,
                    "lambda": cell.lambda,
                    "status": "settled",
                    "rate": rate_of(cell),
                    "maximal_sizes": lists,
                    "maximal_rates": rates,
                })
            }
        };
        let evidence: Value = json!({
            "design": cell.existence.as_ref().map(|exists| existence_json(&cell.antennas, exists)),
            "certificate": joined(theorem_json(cell.refutation.certificate().1), json!({ "path": path(cell) })),
            "reason": WhyInfeasible::of(&cell.antennas, &cell.refuted, &cell.refutation).sentences(),
            "covers_full_diversity": true,
        });
        joined(joined(antennas_json(&cell.antennas), answer), evidence)
    }
}
