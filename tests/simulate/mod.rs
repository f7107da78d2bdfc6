//! `uwd simulate`.

mod accuracy;
#[cfg(target_os = "linux")]
mod interrupt;
mod refusals;
mod views;

use crate::common::uwd;
use serde_json::Value;

/// The points of the first curve.
fn points(line: &str) -> Vec<Value> {
    let run = uwd(&format!("simulate {line} --format json"));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.json()["curves"][0]["points"].as_array().unwrap().clone()
}

fn number(point: &Value, key: &str) -> f64 {
    point[key].as_f64().unwrap()
}
