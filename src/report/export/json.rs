//! The `uwd-design` format, version 1.

use super::row_text;
use crate::algebra::{Gaussian, Matrix};
use crate::design::Design;
use itertools::Itertools;
use serde_json::{Value, json};

fn header(design: &Design<Matrix<Gaussian>>) -> Value {
    let first: Option<&Matrix<Gaussian>> = design.groups.iter().flatten().next();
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
    let header: Value = header(design);
    let keys = [&header, extra].into_iter().filter_map(Value::as_object);
    let keys: String =
        (keys.flatten()).map(|(key, value)| format!("  {}: {value},\n", json!(key))).join("");
    let matrix = |matrix: &Matrix<Gaussian>| {
        let row = |row| row_text(matrix, row, ",", |entry| format!("\"{entry}\""));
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
