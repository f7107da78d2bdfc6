//! Designs written out for other programs.

mod encoder;
mod json;
mod latex;
mod npy;
mod source;

pub use encoder::{Language, encoder};
pub use json::{code_json_text, design_json, design_json_text};
pub use latex::{MAX_LATEX_COLUMNS, codeword_latex, finished_latex};
pub use npy::{npy, weights_npy};
pub use source::{latex, matlab, python};

use crate::algebra::{Matrix, Scalar};
use crate::design::{AntennaCount, MAX_MATRIX_ROWS};

/// The most entries, zeros included, of a design that is written out.
pub const MAX_ENTRIES: usize = 1 << 23;

/// The entries of a design with these sizes, if its matrices are built at all.
pub fn entries(antennas: &AntennaCount, sizes: &[usize]) -> Option<usize> {
    Some(antennas.up_to(MAX_MATRIX_ROWS)?.pow(2).saturating_mul(sizes.iter().sum()))
}

/// The shortest decimal that reads back as this machine number.
pub fn decimal(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        1e-5..1e15 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// One row with its zeros, each entry as `spell` writes it.
fn row_text<S: Scalar>(
    matrix: &Matrix<S>,
    row: usize,
    separator: &str,
    spell: impl Fn(&S) -> String,
) -> String {
    let zero: String = spell(&S::zero());
    let mut stored = matrix.row(row).iter().peekable();
    let mut text: String = String::new();
    for col in 0..matrix.cols() {
        text += if col > 0 { separator } else { "" };
        match stored.next_if(|entry| entry.0 == col) {
            Some((_, value)) => text += &spell(value),
            None => text += &zero,
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::cyclotomic::Cyclotomic;
    use crate::design::analysis::Weights;
    use crate::input::{Options, read_design};

    #[test]
    fn each_export_reads_back_to_the_same_weights() {
        let weights_of =
            |bytes: &[u8]| read_design(bytes, &Options::default()).unwrap().code.weights;
        let design = crate::design::standard_design(3, 3).unwrap().map(|weight| weight.matrix(3));
        let weights =
            design.map(|weight| weight.map(|x| Cyclotomic::from(x.clone()))).groups.concat();
        let json = format!("{:#}", design_json(&design));
        for text in [matlab(&design, ""), python(&design, ""), latex(&design, ""), json] {
            assert_eq!(weights_of(text.as_bytes()), Weights::Exact(weights.clone()));
        }
        let weights = weights.iter().map(|weight| weight.map(|x| x.into())).collect();
        assert_eq!(weights_of(&npy(&design)), Weights::Numerical { weights, tolerance: 1e-9 });
    }
}
