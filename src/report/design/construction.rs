//! What `uwd construct` prints.

use super::aligned;
use crate::algebra::{Gaussian, Matrix};
use crate::clifford::Phased;
use crate::design::Design;
use crate::report::Document;
use crate::report::counted;
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use serde_json::{Value, json};

/// Larger matrices do not fit a terminal.
const MAX_SHOWN_A: usize = 4;

/// A standard design that has passed [`Design::confirm`]: on `matrices` if it has them.
pub struct Construction {
    pub a: usize,
    pub lambda: usize,
    pub monomials: Design<Phased>,
    pub matrices: Option<Design<Matrix<Gaussian>>>,
}

impl Construction {
    fn rate(&self) -> BigRational {
        let weights: usize = self.monomials.groups.len() * self.lambda;
        BigRational::new(weights.into(), BigInt::from(2) << self.a)
    }

    fn confirmed_on(&self) -> &'static str {
        if self.matrices.is_some() { "matrices" } else { "monomials" }
    }

    pub fn title(&self) -> String {
        let weights: usize = self.monomials.groups.len() * self.lambda;
        let (antennas, rate): (String, String) = match self.a {
            ..=16 => ((1 << self.a).to_string(), self.rate().to_string()),
            a => (format!("2^{a}"), format!("{weights}/2^{}", a + 1)),
        };
        format!(
            "Unitary-weight design on {antennas} antennas: {} of {}, rate {rate}",
            counted(self.monomials.groups.len(), "group"),
            counted(self.lambda, "real symbol"),
        )
    }

    /// The keys that stand beside `groups`.
    pub fn summary(&self) -> Value {
        json!({
            "a": self.a,
            "lambda": self.lambda,
            "rate": self.rate().to_string(),
            "confirmed_on": self.confirmed_on(),
            "monomials": self.monomials.map(Phased::to_string).groups,
        })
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
            self.confirmed_on()
        ));
        let groups = self.monomials.groups.iter().enumerate();
        document
            .heading("Weights as monomials")
            .paragraph(format!(
                "F1 to F{} are anticommuting anti-Hermitian unitaries: F(2k−1) = I ⊗ jX ⊗ Z ⊗ … ⊗ Z \
                 and F(2k) = I ⊗ jY ⊗ Z ⊗ … ⊗ Z, with the Pauli matrices X, Y and k−1 factors Z.",
                2 * self.a
            ))
            .list(groups.map(|(group, all)| format!("group {group}: {}", all.iter().join(", "))));
        match &self.matrices {
            Some(matrices) if self.a <= MAX_SHOWN_A => self.show(matrices, &mut document),
            Some(_) => {
                document.paragraph(
                    "The matrices are too wide to show here. --format json, matlab, python, latex \
                     or npy writes them.",
                );
            }
            None => {
                document.paragraph(
                    "The matrices are too large to build, so the weights are given and confirmed \
                     as monomials. Their independence rests on Lemma 2: the monomials are a basis.",
                );
            }
        }
        document
    }

    fn show(&self, matrices: &Design<Matrix<Gaussian>>, document: &mut Document) {
        for (group, members) in matrices.groups.iter().enumerate() {
            document.heading(format!("Group {group}"));
            for (matrix, name) in members.iter().zip(&self.monomials.groups[group]) {
                let row = |r| (0..matrix.cols()).map(|c| matrix.get(r, c).to_string()).collect();
                let rows: Vec<Vec<String>> = (0..matrix.rows()).map(row).collect();
                document.verbatim(format!("{name} =\n{}", aligned(&rows)));
            }
        }
    }
}
