//! Times `uwd gain` beside NumPy's batched determinants, and `uwd code` on the known sizes.

mod common;

use common::{UWD, json_of, median_time, output_of};
use std::time::Instant;

fn main() {
    // `cargo bench --bench codes -- gain` runs one part.
    let is_named = |name: &str| std::env::args().any(|argument| argument == name);
    if !is_named("code") {
        gain();
    }
    if !is_named("gain") {
        code();
    }
}

fn gain() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let weights = folder.path().join("weights.npy").display().to_string();
    println!(
        "| code | PAM | differences | `uwd gain` | NumPy | ratio |\n|---|---|---|---|---|---|"
    );
    for (file, pam, is_compared) in [
        ("examples/srinath_rajan.m", "2", true),
        ("examples/golden.tex", "4", true),
        ("examples/golden.tex", "8", false),
    ] {
        let arguments = ["gain", file, "--pam", pam, "--format", "json"];
        let (answer, ours) =
            (json_of(UWD, &arguments), median_time(UWD, &arguments, 9).as_secs_f64());
        print!("| {file} | {pam} | {} | {ours:.3} s |", answer["differences_tried"]);
        if !is_compared {
            println!(" | |");
            continue;
        }
        // With next to no search, the code keeps the design's own weights.
        output_of(UWD, &["code", file, "--budget", "1e-9", "--out", &weights]);
        let printed = output_of("python3", &["benches/gain.py", &weights, pam]);
        let figures = String::from_utf8_lossy(&printed).into_owned();
        let figures: Vec<f64> = figures.split_whitespace().flat_map(str::parse).collect();
        let low: f64 = answer["coding_gain"]["low"].as_f64().expect("a gain");
        assert!((figures[0] / low - 1.0).abs() < 1e-9, "uwd and NumPy differ: {low}, {figures:?}");
        println!(" {:.2} s | {:.0} |", figures[1], figures[1] / ours);
    }
}

fn code() {
    println!("\n| antennas | sizes | gain | ceiling | from | time |\n|---|---|---|---|---|---|");
    for (antennas, sizes) in [
        ("2", "8"),
        ("4", "3,3"),
        ("4", "4,4"),
        ("4", "5,5"),
        ("6", "3,3,3,3"),
        ("6", "4,4,4"),
        ("8", "4,4,4,4"),
        ("8", "5,5,5"),
        ("16", "3,3,3,3,3,3"),
        ("16", "8,8,8,8"),
    ] {
        let start: Instant = Instant::now();
        let code =
            json_of(UWD, &["code", "--antennas", antennas, "--sizes", sizes, "--format", "json"]);
        let [gain, ceiling] =
            ["coding_gain", "ceiling"].map(|key| code[key]["low"].as_f64().unwrap_or(0.0));
        let origin: &str = code["signal_sets"][0]["description"].as_str().unwrap_or_default();
        let seconds: f64 = start.elapsed().as_secs_f64();
        println!("| {antennas} | {sizes} | {gain:.4} | {ceiling:.4} | {origin} | {seconds:.2} s |");
    }
}
