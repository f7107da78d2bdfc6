//! `uwd construct`, and what other programs make of its output.

use crate::common::{snapshot_of, uwd, uwd_with_input};
use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;

fn written(folder: &Path, name: &str) -> String {
    let path = folder.join(name).display().to_string();
    let run = uwd_with_input(&["construct", "--a", "3", "--lambda", "3", "--out", &path], "");
    assert_eq!((run.code, run.stdout.as_str()), (0, ""), "{}", run.stderr);
    path
}

/// The real and imaginary part of each entry of the same design, weight by weight and row by row.
fn expected_parts() -> Vec<f64> {
    fn parts(value: &Value) -> Vec<f64> {
        match value.as_str() {
            None => value.as_array().unwrap().iter().flat_map(parts).collect(),
            Some(entry) => match entry.replace('j', "1").parse().unwrap() {
                size if entry.contains('j') => vec![0.0, size],
                size => vec![size, 0.0],
            },
        }
    }
    parts(&uwd("construct --a 3 --lambda 3 --format json").json()["groups"])
}

fn numbers_from(folder: &Path, program: &str, arguments: &[&str]) -> Vec<f64> {
    let output = Command::new(program).args(arguments).current_dir(folder).output().expect(program);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout)
        .unwrap()
        .split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

fn sizes_in(path: &Path) -> Value {
    uwd_with_input(&["design", path.to_str().unwrap(), "--format", "json"], "").json()["group_sizes"].take()
}

#[test]
fn the_reports() {
    snapshot_of("construct-text", "construct --a 1 --lambda 2");
    snapshot_of("construct-monomials", "construct --a 9 --lambda 1 --format markdown");
    snapshot_of("construct-blocks", "construct --antennas 2 --sizes 4,1");
    snapshot_of("construct-blocks-as-monomials", "construct --antennas 600 --sizes 3,3,2");
    for format in ["json", "matlab", "python", "latex"] {
        snapshot_of(
            &format!("construct-{format}"),
            &format!("construct --a 1 --lambda 2 --format {format}"),
        );
    }
}

#[test]
fn the_numbers_of_groups_are_the_theorems() {
    for a in [2, 5, 40] {
        for (lambda, groups) in [(1, 2 * a + 2), (2, 2 * a), (3, 2 * a - 2), (4, 2 * a - 2)] {
            let answer = uwd(&format!("construct --a {a} --lambda {lambda} --format json")).json();
            let sizes = answer["groups"]
                .as_array()
                .unwrap()
                .iter()
                .map(|group| group.as_array().unwrap().len());
            assert_eq!(sizes.collect::<Vec<_>>(), vec![lambda; groups]);
            assert_eq!(answer["confirmed_on"], if a > 8 { "monomials" } else { "matrices" });
        }
    }
}

#[test]
fn a_better_design_is_pointed_out_and_built_on_request() {
    let sizes = |arguments: &str| {
        let run = uwd(&format!("construct {arguments} --format json"));
        (run.json()["sizes"].take(), run.stderr)
    };
    let hint = "with 3 groups of 5: run `uwd construct --antennas 8 --lambda 5 --best`";
    let (standard, note) = sizes("--a 3 --lambda 5");
    assert!(standard == json!([5, 5]) && note.contains(hint), "{note}");
    assert!(uwd("construct --a 3 --lambda 5 --format markdown").stdout.contains(hint));
    for (arguments, wanted) in [
        ("--antennas 8 --lambda 5 --best", json!([5, 5, 5])),
        ("--a 3 --lambda 4", json!([4, 4, 4, 4])),
        ("--a 1 --lambda 3 --best", json!([3])),
        ("--antennas 6 --lambda 4", json!([4, 4, 4])),
        ("--antennas 16 --groups 4", json!([8, 8, 8, 8])),
        ("--antennas 16 --groups 3 --lambda 2", json!([2, 2, 2])),
        ("--antennas 5 --sizes 5,10", json!([5, 10])),
    ] {
        assert_eq!(sizes(arguments), (wanted, String::new()), "{arguments}");
    }
}

#[test]
fn prove_and_construct_write_the_same_file_and_say_so() {
    let folder = tempfile::tempdir().unwrap();
    for (name, format) in [
        ("d.json", "JSON"),
        ("d.m", "MATLAB"),
        ("d.py", "Python"),
        ("d.tex", "LaTeX"),
        ("d.npy", "a NumPy array"),
        ("d.md", "Markdown"),
    ] {
        let path = folder.path().join(name);
        let out = path.to_str().unwrap();
        let [proved, constructed] = ["prove", "construct"].map(|command| {
            let run =
                uwd_with_input(&[command, "--antennas", "6", "--sizes", "4,4,4", "--out", out], "");
            assert_eq!(run.stderr, format!("Wrote the design as {format} to {out}.\n"));
            std::fs::read(&path).unwrap()
        });
        assert!(proved == constructed, "{name}");
        assert!(name == "d.md" || sizes_in(&path) == json!([4, 4, 4]), "{name}");
    }
}

#[test]
fn every_format_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["d.json", "d.m", "d.py", "d.tex", "d.npy"] {
        let answer =
            uwd_with_input(&["design", &written(folder.path(), name), "--format", "json"], "")
                .json();
        assert_eq!(answer["group_sizes"], json!([3, 3, 3, 3]), "{name}");
        assert_eq!((&answer["rows"], &answer["rate"]), (&json!(8), &json!("3/4")));
        assert!(answer["unitary_weights"] == true && answer["linearly_independent"] == true);
        assert_eq!(answer["arithmetic"], if name == "d.npy" { "numerical" } else { "exact" });
    }
}

#[test]
fn bad_requests_say_what_is_allowed() {
    for (arguments, words) in [
        ("--a 0 --lambda 1", "from 1 to 1024"),
        ("--a 1025 --lambda 1", "past the limit"),
        ("--a -1 --lambda 1", "whole number"),
        ("--a 1 --lambda 3", "λ can be 1 to 2, and λ = 3 needs a ≥ 2"),
        ("--a 1 --lambda 9", "no design on 2 antennas has the sizes 9"),
        ("--antennas 6 --sizes 5,5,4", "`uwd prove --antennas 6 --sizes 5,5,4` says why"),
        ("--antennas 1009 --sizes 2,2", "too large to confirm"),
        ("--antennas 6 --sizes 2,2 --best", "cannot be used with"),
        ("--antennas 6 --groups 5", "no design on 6 antennas has the sizes 1,1,1,1,1"),
        ("--antennas 6 --groups 3 --lambda 5", "no design on 6 antennas has the sizes 5,5,5"),
        ("--antennas 6 --groups 2 --sizes 2,2", "cannot be used with"),
        ("--a 2 --lambda 0", "from 1 to 2^a"),
        ("--a 1000 --lambda 64", "limit of 8192"),
        ("--a 9 --lambda 4 --format npy", "only for a ≤ 8"),
        ("--a 8 --lambda 64 --format json", "limit of 8388608"),
    ] {
        let run = uwd(&format!("construct {arguments}"));
        assert!(
            run.code == 2 && run.stdout.is_empty() && run.stderr.contains(words),
            "{arguments}: {}",
            run.stderr
        );
    }
    let monomials = uwd("construct --a 9 --lambda 1 --format json").stdout;
    assert!(uwd_with_input(&["design", "-"], monomials).stderr.contains("as monomials"));
}

#[test]
#[ignore = "needs python3 with numpy and scipy"]
fn python_gets_the_same_matrices_and_its_arrays_read_back() {
    let folder = tempfile::tempdir().unwrap();
    written(folder.path(), "design.py");
    written(folder.path(), "design.npy");
    let script = "import numpy as np, scipy.io\n\
        from design import W, group\n\
        assert group == [k // 3 for k in range(12)] and np.array_equal(W, np.load('design.npy'))\n\
        np.save('fortran.npy', np.asfortranarray(W.astype('>c8')))\n\
        np.save('grouped.npy', W.reshape(4, 3, 8, 8))\n\
        np.save('rounded.npy', np.round(W * np.exp(0.3j), 4))\n\
        scipy.io.savemat('scipy.mat', {'W': W.transpose(1, 2, 0), 'note': 'x', 'snr': np.arange(5000)})\n\
        print(*W.view(float).ravel())";
    assert_eq!(numbers_from(folder.path(), "python3", &["-c", script]), expected_parts());
    for name in ["fortran.npy", "grouped.npy", "rounded.npy", "scipy.mat"] {
        assert_eq!(sizes_in(&folder.path().join(name)), json!([3, 3, 3, 3]), "{name}");
    }
}

#[test]
#[ignore = "needs octave"]
fn octave_gets_the_same_matrices_and_its_files_read_back() {
    let folder = tempfile::tempdir().unwrap();
    written(folder.path(), "design.m");
    let script = "design; save('-v7', 'pages.mat', 'W', 'group'); \
        code.weights = squeeze(num2cell(W, [1 2])); save('-v6', 'cells.mat', 'code'); \
        V = permute(W, [2 1 3]); printf('%g %g\\n', [real(V(:)) imag(V(:))].');";
    assert_eq!(
        numbers_from(folder.path(), "octave", &["--no-gui", "--norc", "--quiet", "--eval", script]),
        expected_parts()
    );
    for name in ["pages.mat", "cells.mat"] {
        assert_eq!(sizes_in(&folder.path().join(name)), json!([3, 3, 3, 3]), "{name}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles() {
    let folder = tempfile::tempdir().unwrap();
    written(folder.path(), "design.tex");
    let document = r"\documentclass{article}\begin{document}\input{design}\end{document}";
    let mut command = Command::new("pdflatex");
    let output = command
        .args(["-halt-on-error", "-jobname=out", document])
        .current_dir(folder.path())
        .output()
        .expect("pdflatex");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
