//! The codeword as it was understood, in the fullest form that a person can take in.

use super::{Findings, aligned};
use crate::design::analysis::{Layout, LongEntries, Part, Sketch};
use crate::report::Document;
use crate::report::export::codeword_latex;
use itertools::Itertools;

const MAX_WIDTH: usize = 78;

fn fits(rows: &[Vec<String>]) -> bool {
    aligned(rows).lines().all(|line| line.chars().count() <= MAX_WIDTH)
}

/// `z1 = …`, with a long sum broken between its terms.
fn definition(name: &str, sum: &str) -> String {
    let mut lines = vec![format!("{name} =")];
    let marked = sum.replace(" + ", "\n+ ").replace(" - ", "\n- ");
    for term in marked.lines() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + term.chars().count() < MAX_WIDTH => {
                *line += &format!(" {term}");
            }
            _ => lines.push(format!("     {term}")),
        }
    }
    lines.join("\n")
}

impl Findings {
    /// The entries of a small design, turned as the file has them.
    pub(super) fn codeword(&self) -> Option<Vec<Vec<String>>> {
        Some(self.as_in_the_file(self.reading.code.codeword()?))
    }

    /// With time along its rows, whichever way the file has it.
    pub fn latex(&self) -> String {
        let code = &self.reading.code;
        let are_real: bool = code.symbols.iter().all(|symbol| symbol.part == Part::Whole);
        let remarks = [
            Some("Rows are time slots.".into()),
            are_real.then(|| "All symbols are real.".into()),
            Some(self.reading.guesses.len()).filter(|&count| count > 0).map(|count| {
                format!("The reading rests on guesses, {count} in all, which `uwd design` lists.")
            }),
        ];
        codeword_latex(code, &remarks.into_iter().flatten().collect_vec())
    }

    fn as_in_the_file(&self, rows: Vec<Vec<String>>) -> Vec<Vec<String>> {
        if !self.reading.is_transposed {
            return rows;
        }
        let column = |col: usize| rows.iter().map(|row| row[col].clone()).collect();
        (0..rows[0].len()).map(column).collect()
    }

    fn sketch(&self, long_entries: LongEntries) -> Option<Sketch> {
        let sketch = self.reading.code.sketch(long_entries)?;
        Some(Sketch { rows: self.as_in_the_file(sketch.rows), ..sketch })
    }

    pub(super) fn as_understood(&self, document: &mut Document) {
        let title = match self.reading.code.layout {
            Layout::Codeword => "The codeword, as understood",
            Layout::WeightList => {
                "The codeword, as understood, with each real symbol named after its weight"
            }
        };
        if let Some(rows) = self.codeword().filter(|rows| fits(rows)) {
            document.paragraph(format!("{title}:")).verbatim(aligned(&rows));
            return;
        }
        let in_place = self.sketch(LongEntries::InPlace).filter(|sketch| fits(&sketch.rows));
        let Some(Sketch { rows, definitions }) =
            in_place.or_else(|| self.sketch(LongEntries::Named))
        else {
            return;
        };
        document.paragraph(format!("{title}, with long coefficients shown to three digits:"));
        document.verbatim(aligned(&rows));
        if !definitions.is_empty() {
            document
                .verbatim(definitions.iter().map(|(name, sum)| definition(name, sum)).join("\n"));
        }
    }
}
