//! The formats in which `construct` and `prove` write a confirmed design.

use crate::cli::output::{Failure, save};
use crate::design::{AntennaCount, Evidence, MAX_MATRIX_ROWS};
use crate::report::design::Construction;
use crate::report::export::{self, MAX_ENTRIES};
use std::path::Path;

pub const EXTENSIONS: [&str; 7] = ["json", "m", "py", "tex", "npy", "md", "txt"];

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum DesignFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    #[value(aliases = ["m", "octave"])]
    Matlab,
    #[value(aliases = ["py", "numpy"])]
    Python,
    #[value(alias = "tex")]
    Latex,
    Npy,
}

impl DesignFormat {
    pub fn is_report(self) -> bool {
        matches!(self, Self::Text | Self::Markdown)
    }

    /// Whether a design of this shape can be written so. It can be asked before the design is built.
    pub fn holds(self, antennas: &AntennaCount, sizes: &[usize]) -> Result<(), String> {
        match export::entries(antennas, sizes) {
            _ if self.is_report() => Ok(()),
            None if self != Self::Json => Err(format!(
                "that format needs matrices, which are built only for a ≤ {}, or {MAX_MATRIX_ROWS} \
                 antennas; on more, markdown or json gives the weights as monomials",
                MAX_MATRIX_ROWS.ilog2()
            )),
            Some(entries) if entries > MAX_ENTRIES => Err(format!(
                "the matrices have {entries} entries, past the limit of {MAX_ENTRIES}; ask for fewer \
                 antennas or weights, or for markdown, which leaves the matrices out"
            )),
            _ => Ok(()),
        }
    }

    /// For a design that it [holds](Self::holds).
    pub fn written(self, view: &Construction) -> Vec<u8> {
        let title: String = view.title();
        match (self, &view.built.evidence) {
            (Self::Text, _) => view.document().text().into(),
            (Self::Markdown, _) => view.document().markdown().into(),
            (_, Evidence::Monomials(_)) => format!("{:#}\n", view.monomial_json()).into(),
            (Self::Json, Evidence::Matrices(design)) => {
                export::design_json_text(design, &view.summary()).into()
            }
            (Self::Matlab, Evidence::Matrices(design)) => export::matlab(design, &title).into(),
            (Self::Python, Evidence::Matrices(design)) => export::python(design, &title).into(),
            (Self::Latex, Evidence::Matrices(design)) => export::latex(design, &title).into(),
            (Self::Npy, Evidence::Matrices(design)) => export::npy(design),
        }
    }

    pub fn save(self, view: &Construction, path: &Path) -> Result<(), Failure> {
        let name: &str = match (self, &view.built.evidence) {
            (Self::Text, _) => "text",
            (Self::Markdown, _) => "Markdown",
            (_, Evidence::Monomials(_)) => "monomials in JSON",
            (Self::Json, _) => "JSON",
            (Self::Matlab, _) => "MATLAB",
            (Self::Python, _) => "Python",
            (Self::Latex, _) => "LaTeX",
            (Self::Npy, _) => "a NumPy array",
        };
        save(path, &self.written(view), format!("the design as {name}"))
    }
}
