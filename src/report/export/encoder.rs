//! A finished code as a function `encode(z)` in MATLAB or Python.

use super::{decimal, row_text};
use crate::algebra::Matrix;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::design::analysis::{Float, sum_text};
use crate::design::signal::Finished;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Matlab,
    Python,
}

/// `remarks` are lines for its opening comment. They must hold none of the user's text.
pub fn encoder(code: &Finished, language: Language, remarks: &[String]) -> String {
    let (generators, places) = code.generators();
    let definitions = (1..).zip(generators).map(|(number, g)| language.generator(number, g));
    let products = code.sets.iter().zip(places).map(|(set, place)| {
        let inputs: Vec<usize> = set.inputs.clone().collect();
        language.product(&set.outputs, place + 1, &inputs)
    });
    let parts = Parts {
        symbols: code.code.symbols.len(),
        outputs: code.frame.symbols.len(),
        definitions: definitions.collect(),
        products: products.collect(),
        rows: language.codeword(&code.frame.approximate_weights()),
    };
    match language {
        Language::Matlab => parts.matlab(remarks),
        Language::Python => parts.python(remarks),
    }
}

struct Parts {
    symbols: usize,
    outputs: usize,
    definitions: Vec<String>,
    products: Vec<String>,
    rows: Vec<String>,
}

impl Parts {
    fn matlab(&self, remarks: &[String]) -> String {
        let Self { symbols, outputs, .. } = self;
        let comment: String = remarks.iter().map(|line| format!("  % {line}\n")).collect();
        format!(
            "function X = encode(z)\n{comment}  \
             assert(numel(z) == {symbols}, 'z must hold {symbols} PAM points');\n  \
             z = real(z(:));\n  {}\n  x = zeros({outputs}, 1);\n  {}\n  X = [\n    {}];\nend\n",
            self.definitions.join("\n  "),
            self.products.join("\n  "),
            self.rows.join(";\n    ")
        )
    }

    fn python(&self, remarks: &[String]) -> String {
        let Self { symbols, outputs, .. } = self;
        let comment: String = remarks.iter().map(|line| format!("# {line}\n")).collect();
        format!(
            "{comment}import numpy as np\nfrom numpy.typing import ArrayLike\n\n{}\n\n\n\
             def encode(z: ArrayLike) -> np.ndarray:\n    \
             z = np.real(np.array(z)).reshape({symbols})\n    x = np.zeros({outputs})\n    {}\n    \
             return np.array([\n        [{}],\n    ], dtype=complex)\n",
            self.definitions.join("\n"),
            self.products.join("\n    "),
            self.rows.join("],\n        [")
        )
    }
}

impl Language {
    fn generator(self, number: usize, generator: &Matrix<Cyclotomic>) -> String {
        let row = |row: usize| row_text(generator, row, ", ", |x| decimal(Float::from(x).0.re));
        let mut rows = (0..generator.rows()).map(row);
        match self {
            Self::Matlab => format!("G{number} = [\n    {}];", rows.join(";\n    ")),
            Self::Python => {
                format!("G{number}: np.ndarray = np.array([\n    [{}],\n])", rows.join("],\n    ["))
            }
        }
    }

    fn product(self, outputs: &[usize], number: usize, inputs: &[usize]) -> String {
        let (x, z) = (self.entries("x", outputs), self.entries("z", inputs));
        match self {
            Self::Matlab => format!("{x} = G{number} * {z};"),
            Self::Python => format!("{x} = G{number} @ {z}"),
        }
    }

    /// Those entries of a vector, as a vector.
    fn entries(self, vector: &str, places: &[usize]) -> String {
        let (first, end) = (places[0], places[0] + places.len());
        match (self, places.iter().copied().eq(first..end)) {
            (Self::Matlab, true) => format!("{vector}({}:{end})", first + 1),
            (Self::Python, true) => format!("{vector}[{first}:{end}]"),
            (Self::Matlab, false) => {
                format!("{vector}([{}])", places.iter().map(|k| k + 1).join(" "))
            }
            (Self::Python, false) => format!("{vector}[[{}]]", places.iter().join(", ")),
        }
    }

    /// Each row as its entries in x, with commas between.
    fn codeword(self, weights: &[Matrix<Float>]) -> Vec<String> {
        let row = |row: usize| {
            let mut terms: Vec<Vec<(String, String)>> = vec![Vec::new(); weights[0].cols()];
            for (k, weight) in weights.iter().enumerate() {
                for (col, coefficient) in weight.row(row) {
                    let symbol: String = match self {
                        Self::Matlab => format!("x({})", k + 1),
                        Self::Python => format!("x[{k}]"),
                    };
                    terms[*col].push((self.number(*coefficient), symbol));
                }
            }
            terms.into_iter().map(|own| sum_text(own.into_iter())).join(", ")
        };
        (0..weights[0].rows()).map(row).collect()
    }

    fn number(self, Float(z): Float) -> String {
        let unit: char = if self == Self::Matlab { 'i' } else { 'j' };
        match (z.re, z.im) {
            (re, 0.0) => decimal(re),
            (0.0, im) => format!("{}{unit}", decimal(im)),
            (re, im) => format!("{}+{}{unit}", decimal(re), decimal(im)).replace("+-", "-"),
        }
    }
}
