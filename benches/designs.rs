//! Times `uwd design` on large designs in each notation, and the same exact check in SymPy.

mod common;

use common::{UWD, median_time};
use serde_json::Value;
use std::process::Command;

fn output_of(program: &str, arguments: &[&str]) -> Vec<u8> {
    let output = Command::new(program).args(arguments).output().expect("the program starts");
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn json_of(program: &str, arguments: &[&str]) -> Value {
    serde_json::from_slice(&output_of(program, arguments)).expect("the output is JSON")
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let script: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/designs.py");
    println!(
        "| design | read from | uwd, whole run | SymPy, check alone | ratio |\n|---|---|---|---|---|"
    );
    for a in ["6", "8"] {
        let file =
            |extension: &str| folder.path().join(format!("{a}.{extension}")).display().to_string();
        let extensions: [&str; 5] = ["json", "m", "py", "tex", "npy"];
        for extension in extensions {
            output_of(UWD, &["construct", "--a", a, "--lambda", "4", "--out", &file(extension)]);
        }
        let sympy: Value = json_of("python3", &[script, &file("json")]);
        let theirs: f64 = sympy["seconds"].as_f64().expect("the script gives its time");
        for extension in extensions {
            let arguments: [&str; 4] = ["design", &file(extension), "--format", "json"];
            let answer: Value = json_of(UWD, &arguments);
            for (key, value) in sympy["answer"].as_object().expect("the script gives its answer") {
                assert_eq!(&answer[key], value, "uwd and SymPy differ on {key}");
            }
            let ours: f64 = median_time(UWD, &arguments, 7).as_secs_f64();
            println!(
                "| {0}×{0}, {1} weights | .{extension} ({2}) | {ours:.3} s | {theirs:.1} s | {3:.0} |",
                answer["rows"],
                answer["real_symbols"],
                answer["arithmetic"].as_str().unwrap_or_default(),
                theirs / ours,
            );
        }
    }
}
