//! The findings on a design, for people.

use super::{Findings, MAX_LISTED, aligned, listed};
use crate::design::analysis::{Evidence, Expectation, Facts, Part, Search, Unmet};
use crate::report::guesses::add_guesses;
use crate::report::{Detail, Document, Tone, counted};
use itertools::Itertools;

/// `4 groups of 2`, or `3 groups of 2, 3, 3`.
fn split(facts: &Facts) -> String {
    let sizes: Vec<usize> = facts.sizes();
    let shown: &[usize] = if sizes.iter().all_equal() { &sizes[..1] } else { &sizes };
    format!("{} of {}", counted(sizes.len(), "group"), shown.iter().join(", "))
}

impl Findings {
    pub fn document(&self, detail: Detail) -> Document {
        let (reading, facts) = (&self.reading, &self.analysis.facts);
        let mut document: Document = Document::default();
        let file: String = self.file.replace(char::is_control, "\u{fffd}");
        let turned: &str = if reading.is_transposed { ", with time along its columns" } else { "" };
        document.heading(self.tone().of(format!("{file}: {}, rate {}", split(facts), self.rate())));
        add_guesses(&mut document, &reading.guesses);
        let read: String = format!("Read as {}: {}{turned}.", reading.notation, reading.source);
        document.paragraph(match (&reading.inexact, reading.code.tolerance()) {
            (Some(cause), Some(tolerance)) => format!(
                "{read} NUMERICAL, not exact: {cause}. The relative tolerance is {tolerance:e}, and the largest \
                 quantity taken for zero was {:.1e}.",
                facts.largest_ignored.unwrap_or(0.0)
            ).replace("0.0e0", "0"),
            _ => format!("{read} All arithmetic is exact."),
        });
        self.as_understood(&mut document);
        self.unmet.iter().for_each(|unmet| self.expectation(unmet, &mut document));
        self.repairs(&mut document);
        self.faults(&mut document, detail);
        let advice: Vec<String> = self.advice();
        if !advice.is_empty() {
            document.heading(Tone::Caution.of("Notes")).list(advice);
        }
        match detail {
            Detail::Brief => self.summary(&mut document),
            Detail::Verbose => self.account(&mut document),
        }
        document
    }

    fn tone(&self) -> Tone {
        let repairs = &self.analysis.repairs;
        if !self.unmet.is_empty() || !self.analysis.facts.is_independent() {
            Tone::Bad
        } else if repairs.best.is_some() || !repairs.singles.is_empty() {
            Tone::Caution
        } else {
            Tone::Plain
        }
    }

    fn summary(&self, document: &mut Document) {
        let (code, facts) = (&self.reading.code, &self.analysis.facts);
        let independent: &str = if facts.is_independent() { "independent" } else { "dependent" };
        let unitary: &str = match facts.scale.as_deref() {
            _ if !facts.is_unitary() => "not unitary",
            Some("1") => "unitary",
            _ => "unitary up to a common scale",
        };
        let (rows, cols) = code.shape();
        let groups = facts.groups.iter().map(|group| self.sets(std::slice::from_ref(group)));
        let items = [
            ("groups", listed(groups).join(" ")),
            (
                "weights",
                format!("{}, each {rows}×{cols}: {independent}, {unitary}", code.symbols.len()),
            ),
            ("decoding", self.decoding_in_brief()),
        ];
        let bounds = [("depth", self.least_depth_in_brief()), ("bound", self.bound_in_brief())];
        let bounds = bounds.into_iter().filter_map(|(key, words)| Some((key, words?)));
        let items = items.into_iter().chain(bounds);
        document.heading("The design").list(items.map(|(key, value)| format!("{key}: {value}")));
        self.grounds_of_the_bound(document);
    }

    fn account(&self, document: &mut Document) {
        document.table(
            &["property", "value"],
            self.properties().map(|(key, value)| vec![key.into(), value]),
        );
        document.heading("Groups").paragraph(self.sets(&self.analysis.facts.groups));
        self.conditional_decoding(document);
        self.against_the_least_depth(document);
        self.against_the_bound(document);
    }

    /// The failed expectations alone.
    pub fn failures(&self) -> Document {
        let mut document: Document = Document::default();
        self.unmet.iter().for_each(|unmet| self.expectation(unmet, &mut document));
        document
    }

    fn properties(&self) -> impl Iterator<Item = (&'static str, String)> {
        let (code, facts) = (&self.reading.code, &self.analysis.facts);
        let ((rows, cols), count) = (code.shape(), code.symbols.len());
        let complex: Vec<&String> = code
            .symbols
            .iter()
            .filter(|symbol| symbol.part != Part::Whole)
            .map(|symbol| &symbol.name)
            .dedup()
            .collect();
        let symbols: String = match complex.len() {
            0 => count.to_string(),
            1..=MAX_LISTED => format!("{count}, taking {} as complex", complex.iter().join(", ")),
            many => format!("{count}, taking {many} symbols as complex"),
        };
        let unitary: String = match facts.scale.as_deref() {
            Some("1") if facts.is_unitary() => "yes, AᴴA = I".into(),
            Some(scale) if facts.is_unitary() => {
                format!("yes, up to a common scale: AᴴA = cI with c = {scale}")
            }
            _ => format!("no, only {} of {count}", count - facts.not_unitary.len())
                .replace("only 0 of", "none of the"),
        };
        let independent: String = match facts.dependencies.len() {
            0 => "yes".into(),
            lost => format!("no, the rank over the reals is {}", count - lost),
        };
        [
            (
                "size",
                format!(
                    "{rows}×{cols}: {}, {}",
                    counted(rows, "time slot"),
                    counted(cols, "antenna")
                ),
            ),
            ("real symbols", symbols),
            ("rate", format!("{} (complex symbols per channel use)", self.rate())),
            ("linearly independent", independent),
            ("unitary weights", unitary),
            ("ML decoding cost", self.exhaustive_cost()),
            ("decoding depth", self.depth_in_brief()),
        ]
        .into_iter()
    }

    fn faults(&self, document: &mut Document, detail: Detail) {
        let facts: &Facts = &self.analysis.facts;
        if !facts.is_independent() {
            let relation = |terms: &Vec<(usize, String)>| {
                format!("{} = 0", self.sum_of_weights(terms.iter().cloned()))
            };
            document
                .heading(Tone::Bad.of("Dependencies, with A[x] the weight of x"))
                .list(listed(facts.dependencies.iter().map(relation)));
        }
        // If no weight is unitary, the summary says all that a list of them would.
        let are_exceptions: bool = facts.not_unitary.len() < self.reading.code.symbols.len();
        if !facts.is_unitary() && (are_exceptions || detail == Detail::Verbose) {
            let (scaled, skewed): (Vec<_>, Vec<_>) =
                facts.not_unitary.iter().partition(|failure| failure.1.is_some());
            let names: String =
                listed(skewed.iter().map(|failure| self.name(failure.0))).join(", ");
            let first =
                (!skewed.is_empty()).then(|| format!("{names}: AᴴA is no positive multiple of I"));
            let usual: &str = facts.scale.as_deref().unwrap_or_default();
            let scale = |(k, own): &&(usize, Option<String>)| {
                format!(
                    "{}: AᴴA = cI with c = {}, where the usual c is {usual}",
                    self.name(*k),
                    own.as_deref().unwrap_or_default()
                )
            };
            document
                .heading(Tone::Caution.of("Weights that are not unitary"))
                .list(first.into_iter().chain(listed(scaled.iter().map(scale))));
        }
    }

    pub(super) fn gain(&self, after: &Facts) -> String {
        let before: &Facts = &self.analysis.facts;
        let gains = [
            (after.groups.len() != before.groups.len()).then(|| split(after)),
            (after.is_unitary() && !before.is_unitary()).then(|| "unitary weights".into()),
            (after.is_independent() && !before.is_independent())
                .then(|| "independent weights".into()),
        ];
        gains.into_iter().flatten().join(" and ")
    }

    fn advice(&self) -> Vec<String> {
        let hints = self.analysis.hints.iter().map(|hint| {
            let reading: &str = match (hint.transposed, hint.real) {
                (true, true) => "The transpose with real symbols",
                (true, false) => "The transpose",
                (false, true) => "Taking the symbols as real",
                (false, false) => "A looser tolerance",
            };
            format!("{reading} gives {}: try {}.", self.gain(&hint.facts), self.flags(hint))
        });
        let search: Option<&str> = match self.analysis.repairs.search {
            Search::TooLarge => {
                Some("The design is too large for the search for a mistyped entry.")
            }
            Search::OutOfBudget => Some(
                "Not every change of one entry was tried, for lack of budget. That is no sign of a fault.",
            ),
            Search::NotNeeded | Search::Complete => None,
        };
        let stated = self
            .reading
            .stated_sizes
            .as_deref()
            .and_then(|sizes| self.analysis.facts.conflict_across(sizes))
            .map(|(a, b)| {
                format!(
                    "The file puts {} and {} in different groups, but they are not orthogonal.",
                    self.name(a),
                    self.name(b)
                )
            });
        hints
            .chain(stated)
            .chain(self.reading.notes.iter().cloned())
            .chain(search.map(Into::into))
            .collect()
    }

    fn expectation(&self, unmet: &Unmet, document: &mut Document) {
        document.heading(Tone::Bad.of(match unmet.expectation {
            Expectation::Groups(groups) => format!(
                "FAILED: expected {}, found {}",
                counted(groups, "group"),
                self.analysis.facts.groups.len()
            ),
            Expectation::Unitary => "FAILED: expected unitary weights".into(),
        }));
        let Some(Evidence { weights, matrix, entries }) = &unmet.evidence else {
            document.paragraph(format!(
                "The design has only {}.",
                counted(self.reading.code.symbols.len(), "real symbol")
            ));
            return;
        };
        let product: &str = if weights.len() == 1 { "AᴴA" } else { "AᴴB + BᴴA" };
        document.paragraph(match &self.names(weights)[..] {
            [a, b] => format!("The weights A of {a} and B of {b} are not orthogonal:"),
            names => format!("The weight A of {} fails:", names.concat()),
        });
        let first = || {
            entries
                .iter()
                .map(|(row, col, value)| format!("row {}, column {}: {value}", row + 1, col + 1))
                .join("\n")
        };
        document.verbatim(if matrix.is_empty() {
            format!("{product}, first non-zero entries:\n{}", first())
        } else {
            format!("{product} =\n{}", aligned(matrix))
        });
    }
}
