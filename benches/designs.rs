//! Times `uwd design` on large designs in each notation, beside the same check in SymPy or NumPy.

mod common;

use common::{UWD, json_of, median_time, output_of};
use serde_json::Value;
use std::path::Path;

/// The weights of `uwd construct --lambda 4` up to sign, as Kronecker products: nothing to read.
fn as_formulas(a: usize) -> String {
    let product = |factors: Vec<&str>| {
        factors.iter().fold("1".to_owned(), |sum, factor| format!("kron({sum}, {factor})"))
    };
    let generator =
        |k: usize, pauli: &'static str| [vec!["E"; a - 3 - k], vec![pauli], vec!["Z"; k]].concat();
    let mut firsts: Vec<(&str, Vec<&str>)> =
        vec![("1", vec!["E"; a - 2]), ("1i", vec!["Z"; a - 2])];
    firsts.extend((0..a - 2).flat_map(|k| [("1i", generator(k, "X")), ("1i", generator(k, "Y"))]));
    let signs: [[&str; 2]; 4] = [["E", "E"], ["E", "Z"], ["Z", "E"], ["Z", "Z"]];
    let weights = firsts.iter().flat_map(|(phase, first)| {
        signs.map(|sign| format!("{phase}*{}", product([&sign[..], first].concat())))
    });
    let lines: String =
        (1..).zip(weights).map(|(k, weight)| format!("W{{{k}}} = {weight};\n")).collect();
    format!("E = eye(2); X = [0 1; 1 0]; Y = [0 -1i; 1i 0]; Z = [1 0; 0 -1];\n{lines}")
}

fn assert_agreement(ours: &Value, theirs: &Value) {
    for (key, value) in theirs.as_object().expect("the script gives its answer") {
        assert_eq!(&ours[key], value, "uwd and the script differ on {key}");
    }
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    // `cargo bench --bench designs -- dense` runs one part.
    let parts = [("sparse", sparse as fn(&Path)), ("dense", dense), ("long", long)];
    let is_named = |name: &str| std::env::args().any(|argument| argument == name);
    let takes_all = !parts.iter().any(|(name, _)| is_named(name));
    for (_, part) in parts.iter().filter(|(name, _)| takes_all || is_named(name)) {
        part(folder.path());
    }
}

/// Scripts in which each assignment rests on the one before, and the codeword on the last.
fn long(folder: &Path) {
    println!("\n| assignments | MATLAB | Python |\n|---|---|---|");
    let frames = [
        ("long.m", "", "X = c*[a b; -b' a'];"),
        ("long.py", "import numpy as np", "X = c*np.array([[a, b], [-np.conj(b), np.conj(a)]])"),
    ];
    for count in [20_000, 40_000, 100_000] {
        let chain: String = (1..=count).map(|k| format!("v{k} = v{} + 1;\n", k - 1)).collect();
        let [matlab, python] = frames.map(|(name, head, ending)| {
            let file = folder.join(name).display().to_string();
            let script = format!("{head}\nv0 = 0;\n{chain}c = v{count};\n{ending}\n");
            std::fs::write(&file, script).expect("a scratch file");
            let arguments = ["design", &file, "--format", "json"];
            assert_eq!(json_of(UWD, &arguments)["real_symbols"], 4);
            median_time(UWD, &arguments, 3).as_secs_f64()
        });
        println!("| {count} | {matlab:.2} s | {python:.2} s |");
    }
}

/// Constructed designs times random unitaries.
fn dense(folder: &Path) {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/designs_dense.py");
    println!(
        "\n| dense design, from .npy | uwd, whole run | NumPy, whole run | ratio |\n|---|---|---|---|"
    );
    let file = folder.join("dense.npy").display().to_string();
    for a in ["7", "8"] {
        output_of(UWD, &["construct", "--a", a, "--lambda", "4", "--out", &file]);
        output_of("python3", &[script, "mix", &file, &file]);
        let uwd = ["design", &file, "--format", "json"];
        // Where these are set, they hold OpenBLAS to a slower kernel than the processor has.
        let unset = ["-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE"];
        let numpy = [&unset[..], &["python3", script, "check", &file]].concat();
        let answer = json_of(UWD, &uwd);
        assert_agreement(&answer, &json_of("env", &numpy));
        let [ours, theirs] = [median_time(UWD, &uwd, 7), median_time("env", &numpy, 7)]
            .map(|time| time.as_secs_f64());
        println!(
            "| {0}×{0}, {1} weights | {ours:.2} s | {theirs:.2} s | {2:.1} |",
            answer["rows"],
            answer["real_symbols"],
            theirs / ours,
        );
    }
}

fn sparse(folder: &Path) {
    let script: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/designs.py");
    println!(
        "| design | read from | uwd, whole run | SymPy, check alone | ratio |\n|---|---|---|---|---|"
    );
    for a in ["6", "8"] {
        let file = |extension: &str| folder.join(format!("{a}.{extension}")).display().to_string();
        let extensions: [&str; 5] = ["json", "m", "py", "tex", "npy"];
        for extension in extensions {
            output_of(UWD, &["construct", "--a", a, "--lambda", "4", "--out", &file(extension)]);
        }
        std::fs::write(file("kron.m"), as_formulas(a.parse().expect("a number")))
            .expect("a scratch file");
        let sympy: Value = json_of("python3", &[script, &file("json")]);
        let theirs: f64 = sympy["seconds"].as_f64().expect("the script gives its time");
        for extension in ["kron.m"].into_iter().chain(extensions) {
            let arguments: [&str; 4] = ["design", &file(extension), "--format", "json"];
            let answer: Value = json_of(UWD, &arguments);
            assert_agreement(&answer, &sympy["answer"]);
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
