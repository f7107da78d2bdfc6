//! A finished code in the formats that people use, and in the real programs that read them.

use super::{CIOD, low, with_input};
use crate::common::{snapshot, snapshot_of, uwd};
use assert_cmd::Command;
use itertools::Itertools;
use serde_json::json;
use std::path::Path;

/// Sizes or a design, the PAM points, and that design.
const CODES: [(&str, u32, &str); 5] = [
    ("--antennas 4 --sizes 4,4", 2, ""),
    ("--antennas 3 --sizes 5,2 --budget 0.01", 2, ""),
    ("--antennas 2 --sizes 2,1,1", 4, ""),
    ("--antennas 3 --sizes 7", 2, ""),
    ("- --budget 0.001", 2, CIOD),
];

/// Writes a code into `folder`, and gives its certified gain and its number of symbols.
fn export((source, pam, design): (&str, u32, &str), folder: &Path, names: &[&str]) -> (f64, usize) {
    for name in names {
        let out = folder.join(name);
        let run = with_input(&format!("code {source} --pam {pam} --out {}", out.display()), design);
        assert!(run.code == 0 && run.stdout.starts_with("Full diversity"), "{}", run.stderr);
    }
    let answer = with_input(&format!("code {source} --pam {pam} --format json"), design).json();
    let sizes = answer["sizes"].as_array().unwrap().iter().flat_map(|size| size.as_u64());
    (low(&answer), sizes.sum::<u64>() as usize)
}

#[test]
fn the_sources_read_as_they_did() {
    for format in ["latex", "matlab", "python"] {
        snapshot_of(&format!("code_{format}"), &format!("code --a 2 --lambda 2 --format {format}"));
    }
    snapshot_of("code_json", "code --antennas 2 --sizes 2,2 --pam 4 --format json");
    snapshot_of("construct_codeword", "construct --a 1 --lambda 2 --codeword");
    snapshot("design_latex", &uwd("design examples/golden.tex --format latex").stdout);
}

#[test]
fn our_own_reader_finds_the_same_gain_in_each_export() {
    let (folder, names) = (tempfile::tempdir().unwrap(), ["encode.m", "code.py", "code.npy"]);
    let (certified, _) = export(CODES[0], folder.path(), &names);
    for name in names {
        let run = uwd(&format!("gain {} --format json", folder.path().join(name).display()));
        assert!((low(&run.json()) - certified).abs() < 1e-3, "{name}: {}", run.stdout);
    }
}

#[test]
fn a_codeword_in_latex_reads_back_as_the_same_design() {
    let facts =
        |run: crate::common::Run| json!([run.json()["codeword"], run.json()["group_sizes"]]);
    for file in ["examples/golden.tex", "examples/alamouti.m", "examples/silver.tex"] {
        let latex = uwd(&format!("design {file} --format latex")).stdout;
        let again = with_input("design - --format json", &latex);
        assert_eq!(facts(again), facts(uwd(&format!("design {file} --format json"))), "{latex}");
    }
}

fn figures(command: &mut Command) -> Vec<f64> {
    let output = command.assert().success().get_output().stdout.clone();
    String::from_utf8(output).unwrap().split_whitespace().map(|x| x.parse().unwrap()).collect()
}

#[test]
#[ignore = "needs Octave, and Python with NumPy"]
fn brute_force_on_the_exported_encoders_gives_the_certified_gain() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/code");
    for code in CODES {
        let folder = tempfile::tempdir().unwrap();
        let (gain, symbols) =
            export(code, folder.path(), &["encode.m", "encoder.py", "weights.npy"]);
        let mut python = Command::new("python3");
        python.arg(here.join("brute_force.py")).arg(folder.path());
        let mut octave = Command::new("octave");
        octave.arg("--no-gui").arg("--quiet").arg(here.join("brute_force.m")).arg(folder.path());
        let arguments = [symbols.to_string(), code.1.to_string()];
        let found = [figures(python.args(&arguments)), figures(octave.args(&arguments))].concat();
        assert_eq!(found.len(), 6);
        for (own_gain, energy) in found.into_iter().tuples() {
            assert!(
                (own_gain / gain - 1.0).abs() < 1e-7 && (energy - 1.0).abs() < 1e-6,
                "{code:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_the_codewords() {
    let mut texts = CODES
        .map(|(source, pam, design)| {
            with_input(&format!("code {source} --pam {pam} --format latex"), design).stdout
        })
        .to_vec();
    for line in [
        "code --antennas 8 --sizes 50,2 --budget 0.001 --format latex",
        "code --antennas 8 --sizes 128 --format latex",
        "construct --a 3 --lambda 5 --best --codeword",
        "design examples/srinath_rajan.m --format latex",
    ] {
        texts.push(uwd(line).stdout);
    }
    let names =
        "import sympy\nq, r = sympy.symbols('é_$ θ%1')\nX = sympy.Matrix([[q, r], [-r, q]])";
    texts.push(with_input("design - --format latex", names).stdout);
    assert!(texts.iter().all(|text| text.contains("X = \\left[")), "{texts:?}");
    let folder = tempfile::tempdir().unwrap();
    let page = format!(
        "\\documentclass{{article}}\\begin{{document}}\n{}\\end{{document}}",
        texts.concat()
    );
    std::fs::write(folder.path().join("page.tex"), page).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "page.tex"]).current_dir(folder.path()).assert().success();
}
