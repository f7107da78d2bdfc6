//! The `uwd-design` format, version 1.

use super::row_text;
use crate::algebra::{Gaussian, Matrix, Scalar};
use crate::design::Design;
use crate::design::analysis::{Float, Weights};
use itertools::Itertools;
use serde_json::{Value, json};

fn header<S: Scalar>(design: &Design<Matrix<S>>) -> Value {
    let first: Option<&Matrix<S>> = design.groups.iter().flatten().next();
    json!({
        "format": "uwd-design",
        "version": 1,
        "rows": first.map_or(0, Matrix::rows),
        "cols": first.map_or(0, Matrix::cols),
        "sizes": design.sizes(),
    })
}

/// The design as a JSON object, with its matrices under `groups`.
pub fn design_json(design: &Design<Matrix<Gaussian>>) -> Value {
    let rows = |matrix: &Matrix<Gaussian>| -> Vec<Vec<String>> {
        let entries = |row| (0..matrix.cols()).map(move |col| matrix.get(row, col).to_string());
        (0..matrix.rows()).map(|row| entries(row).collect()).collect()
    };
    let mut object: Value = header(design);
    object["groups"] = json!(design.map(rows).groups);
    object
}

/// The same object with the keys of `extra` added, written with one matrix row on each line.
pub fn design_json_text(design: &Design<Matrix<Gaussian>>, extra: &Value) -> String {
    text(design, extra, Gaussian::to_string)
}

/// The same for any weights, which come in groups of these sizes.
pub fn code_json_text(weights: &Weights, sizes: &[usize], extra: &Value) -> String {
    fn grouped<S: Scalar>(weights: &[Matrix<S>], sizes: &[usize]) -> Design<Matrix<S>> {
        let mut weights = weights.iter().cloned();
        Design { groups: sizes.iter().map(|&size| weights.by_ref().take(size).collect()).collect() }
    }
    // A decimal with few places would be read as rounded to those.
    let in_full = |Float(z): &Float| match z.re == 0.0 && z.im == 0.0 {
        true => "0".into(),
        false => format!("{:.16e}{:+.16e}*j", z.re, z.im),
    };
    match weights {
        Weights::Exact(weights) => text(&grouped(weights, sizes), extra, ToString::to_string),
        Weights::Numerical { weights, .. } => text(&grouped(weights, sizes), extra, in_full),
    }
}

fn text<S: Scalar>(design: &Design<Matrix<S>>, extra: &Value, spell: fn(&S) -> String) -> String {
    let header: Value = header(design);
    let keys = [&header, extra].into_iter().filter_map(Value::as_object);
    let keys: String =
        (keys.flatten()).map(|(key, value)| format!("  {}: {value},\n", json!(key))).join("");
    let matrix = |matrix: &Matrix<S>| {
        let row = |row| row_text(matrix, row, ",", |entry| format!("\"{}\"", spell(entry)));
        let rows: String = (0..matrix.rows()).map(row).join("],\n       [");
        format!("      [[{rows}]]")
    };
    let groups: String = (design.groups.iter())
        .map(|group| format!("    [\n{}\n    ]", group.iter().map(matrix).join(",\n")))
        .join(",\n");
    format!("{{\n{keys}  \"groups\": [\n{groups}\n  ]\n}}\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::standard_design;

    #[test]
    fn the_text_and_the_value_are_one_object() {
        let design = standard_design(2, 3).unwrap().map(|w| w.matrix(2));
        let text = design_json_text(&design, &json!({}));
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), design_json(&design));
    }
}
