//! Designs written out for other programs.

mod json;
mod npy;
mod source;

pub use json::{design_json, design_json_text};
pub use npy::npy;
pub use source::{latex, matlab, python};

use crate::algebra::{Gaussian, Matrix};

/// One row with its zeros, each entry as `spell` writes it.
fn row_text(
    matrix: &Matrix<Gaussian>,
    row: usize,
    separator: &str,
    spell: impl Fn(String) -> String,
) -> String {
    let zero: String = spell("0".into());
    let mut stored = matrix.row(row).iter().peekable();
    let mut text: String = String::new();
    for col in 0..matrix.cols() {
        text += if col > 0 { separator } else { "" };
        match stored.next_if(|entry| entry.0 == col) {
            Some((_, value)) => text += &spell(value.to_string()),
            None => text += &zero,
        }
    }
    text
}
