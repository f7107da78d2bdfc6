//! What `uwd construct` prints.

use super::aligned;
use crate::algebra::{Gaussian, Matrix};
use crate::clifford::Phased;
use crate::design::analysis::{Code, Layout, Part, RealSymbol, Weights};
use crate::design::{self, Design, Evidence};
use crate::report::export::codeword_latex;
use crate::report::proofs::wording::{
    antennas, antennas_flag, antennas_json, confirmed_on, exact_rate, joined, method, rate,
    size_list,
};
use crate::report::{Document, Tone, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// Larger matrices do not fit a terminal.
const MAX_SHOWN_ROWS: usize = 16;

/// The views of a confirmed design.
pub struct Construction<'a> {
    pub built: &'a design::Construction,
    /// How many groups of its size exist, if that is more than it has.
    pub more_groups: Option<usize>,
}

impl Construction<'_> {
    fn lambda(&self) -> Option<usize> {
        self.built.sizes().into_iter().all_equal_value().ok()
    }

    /// Each weight as a formula, if the design has them.
    fn formulas(&self) -> Option<Design<String>> {
        match (&self.built.evidence, &self.built.monomials) {
            (Evidence::Monomials(formulas), _) => Some(formulas.clone()),
            (_, monomials) => Some(monomials.as_ref()?.map(Phased::to_string)),
        }
    }

    pub fn title(&self) -> String {
        let sizes: Vec<usize> = self.built.sizes();
        format!(
            "Unitary-weight design on {}: {} of {}, rate {}",
            antennas(&self.built.antennas),
            counted(sizes.len(), "group"),
            self.lambda().map_or_else(
                || format!("{} real symbols", size_list(&sizes)),
                |lambda| counted(lambda, "real symbol")
            ),
            rate(&self.built.antennas, sizes.iter().sum())
        )
    }

    /// That a design with more groups exists, and how to get it.
    pub fn better(&self) -> Option<String> {
        let (groups, lambda) = self.more_groups.zip(self.lambda())?;
        Some(format!(
            "A better design exists, with {groups} groups of {lambda}: run `uwd construct {} --lambda {lambda} --best`.",
            antennas_flag(&self.built.antennas)
        ))
    }

    /// The keys that stand beside `groups`.
    pub fn summary(&self) -> Value {
        let summary: Value = json!({
            "lambda": self.lambda(),
            "rate": exact_rate(&self.built.antennas, self.built.sizes().iter().sum()),
            "method": method(self.built),
            "confirmed_on": confirmed_on(self.built),
            "more_groups": self.more_groups,
            "monomials": self.formulas().map(|formulas| formulas.groups),
        });
        joined(antennas_json(&self.built.antennas), summary)
    }

    /// One matrix in the real symbols x_{i,k}, if the design has matrices.
    pub fn codeword_latex(&self) -> Option<String> {
        let Evidence::Matrices(design) = &self.built.evidence else { return None };
        let sizes = design.sizes().into_iter().enumerate();
        let names =
            sizes.flat_map(|(group, size)| (1..=size).map(move |k| format!("x{group},{k}")));
        let weights = design.map(|weight| weight.map(|entry| entry.clone().into())).groups.concat();
        let code: Code = Code {
            symbols: names.map(|name| RealSymbol { name, part: Part::Whole }).collect(),
            weights: Weights::Exact(weights),
            layout: Layout::Codeword,
        };
        Some(codeword_latex(&code, &[self.title(), "x_{i,k} is real symbol k of group i.".into()]))
    }

    /// For a design too large for matrices: each weight in `groups` is one string.
    pub fn monomial_json(&self) -> Value {
        let mut object: Value = self.summary();
        object["format"] = json!("uwd-monomials");
        object["version"] = json!(1);
        object["groups"] = object["monomials"].clone();
        object
    }

    pub fn document(&self) -> Document {
        let mut document: Document = Document::default();
        document.heading(self.title()).paragraph(format!(
            "Confirmed exactly on the {}: every weight is unitary, weights of different groups \
             satisfy AᴴB + BᴴA = 0, and all are linearly independent over the reals.",
            confirmed_on(self.built)
        ));
        if self.built.monomials.is_none() {
            document.paragraph(format!("The design is {}.", method(self.built)));
        }
        if let Some(better) = self.better() {
            document.paragraph(Tone::Caution.of(better));
        }
        let formulas: Option<Design<String>> = self.formulas();
        if let Some(formulas) = &formulas {
            let groups = formulas.groups.iter().enumerate();
            document
                .heading("Weights as monomials")
                .paragraph(self.notation())
                .list(groups.map(|(group, all)| format!("group {group}: {}", all.join(", "))));
        }
        match &self.built.evidence {
            Evidence::Matrices(matrices) if self.built.antennas.up_to(MAX_SHOWN_ROWS).is_some() => {
                show(matrices, formulas.as_ref(), &mut document)
            }
            Evidence::Matrices(_) => {
                document.paragraph(
                    "The matrices are too wide to show here. --format json, matlab, python, latex \
                     or npy writes them.",
                );
            }
            Evidence::Monomials(_) => {
                document.paragraph(
                    "The matrices are too large to build, so the weights are given and confirmed \
                     as monomials. Their independence rests on Lemma 2: the monomials are a basis.",
                );
            }
        }
        document
    }

    fn notation(&self) -> String {
        let (pairs, sum): (usize, &str) = match self.built.monomials {
            Some(_) => (self.built.antennas.twos(), ""),
            None => (
                (self.built.sizes().len() - 1) / 2,
                "Each weight is a sum of Kronecker products, repeated along the diagonal to fill the antennas. ",
            ),
        };
        match pairs {
            0 => format!("{sum}I is the 1×1 identity."),
            _ => format!(
                "{sum}F1 to F{} are anticommuting anti-Hermitian unitaries: F(2k−1) = I ⊗ jX ⊗ Z ⊗ … ⊗ Z \
                 and F(2k) = I ⊗ jY ⊗ Z ⊗ … ⊗ Z, with the Pauli matrices X, Y and k−1 factors Z.",
                2 * pairs
            ),
        }
    }
}

fn show(
    matrices: &Design<Matrix<Gaussian>>,
    names: Option<&Design<String>>,
    document: &mut Document,
) {
    for (group, members) in matrices.groups.iter().enumerate() {
        document.heading(format!("Group {group}"));
        for (place, matrix) in members.iter().enumerate() {
            let numbered = || format!("A({group},{})", place + 1);
            let name: String =
                names.map_or_else(numbered, |names| names.groups[group][place].clone());
            let row = |r| (0..matrix.cols()).map(|c| matrix.get(r, c).to_string()).collect();
            let rows: Vec<Vec<String>> = (0..matrix.rows()).map(row).collect();
            document.verbatim(format!("{name} =\n{}", aligned(&rows)));
        }
    }
}
