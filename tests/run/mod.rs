//! `--run`: users' files in the real Python and the real Octave.

mod names;
#[cfg(target_os = "linux")]
mod processes;
mod results;

use crate::common::{Run, uwd_with_input};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

const PYTHON: &str = "import numpy as np
def encode(s):
    return np.array([[s[0], s[1]], [-np.conj(s[1]), np.conj(s[0])]])
";
const MATLAB: &str = "function X = encode(s)\nX = [s(1) s(2); -s(2)' s(1)'];\nend\n";
const ENCODE: [&str; 4] = ["--run", "encode(s)", "--inputs", "2"];

fn listing(folder: &Path) -> Vec<std::path::PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut all: Vec<_> =
        paths.flat_map(|x| if x.is_dir() { listing(&x) } else { vec![x] }).collect();
    all.sort();
    all
}

/// Runs a command on the first of some files, in a folder with an awkward name that must stay as it is.
fn command(name: &str, files: &[(&str, &str)], flags: &[&str]) -> Run {
    let folder = tempfile::Builder::new().prefix("it's a $(folder); é ").tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let (before, file) = (listing(folder.path()), folder.path().join(files[0].0));
    let run =
        uwd_with_input(&[&[name, file.to_str().unwrap(), "--format", "json"], flags].concat(), "");
    assert_eq!(listing(folder.path()), before);
    run
}

fn design(files: &[(&str, &str)], flags: &[&str]) -> Value {
    command("design", files, flags).json()
}

#[track_caller]
fn assert_alamouti(files: &[(&str, &str)], flags: &[&str]) {
    let answer = design(files, flags);
    let facts =
        ["rows", "cols", "group_sizes", "unitary_weights", "arithmetic"].map(|key| &answer[key]);
    assert_eq!(json!(facts), json!([2, 2, [1, 1, 1, 1], true, "numerical"]));
}

/// Holds the codeword of `files` against that of a plain expression in the same language.
#[track_caller]
fn assert_same_code(files: &[(&str, &str)], flags: &[&str], expression: &str) {
    let is_python = expression.contains("s[");
    let empty = [(if is_python { "empty.py" } else { "empty.m" }, "")];
    let wanted = design(&empty, &["--run", expression, "--inputs", "2"]);
    assert!(wanted["codeword"].is_array(), "{wanted}");
    assert_eq!(design(files, flags)["codeword"], wanted["codeword"]);
}

#[track_caller]
fn assert_refused(files: &[(&str, &str)], flags: &[&str], words: &[&str]) {
    let run = command("design", files, flags);
    assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{}", run.stderr);
    assert!(words.iter().all(|word| run.stderr.contains(word)), "{}", run.stderr);
}

#[test]
fn nothing_is_executed_without_the_flag() {
    let python = format!("open(__file__ + '.ran', 'w')\n{PYTHON}");
    let matlab = format!("fclose(fopen([mfilename('fullpath') '.ran'], 'w'));\n{MATLAB}");
    for file in [("code.py", python.as_str()), ("code.m", &matlab)] {
        assert!([0, 2].contains(&command("design", &[file], &[]).code));
        for flag in ["--inputs", "--interpreter", "--timeout"] {
            assert_refused(&[file], &[flag, "2"], &["--run"]);
        }
    }
}

#[test]
fn what_cannot_be_run_is_refused_with_the_cause() {
    let missing = [&ENCODE[..], &["--interpreter", "no-such-interpreter"]].concat();
    for file in [("code.py", PYTHON), ("encode.m", MATLAB)] {
        assert_refused(&[file], &missing, &["cannot start `no-such-interpreter`", "--interpreter"]);
    }
    let latex = [("code.tex", "\\begin{bmatrix} a \\end{bmatrix}")];
    assert_refused(&latex, &ENCODE, &["only Python, Octave and MATLAB"]);
    assert_refused(
        &[("code.py", PYTHON)],
        &["--run", "s", "--inputs", "513"],
        &["limit of 1024 weights"],
    );
}

#[test]
#[ignore = "needs Python with NumPy"]
fn python_gives_the_weights_of_a_codeword_to_design_and_gain() {
    let answer = design(&[("code.py", PYTHON)], &ENCODE);
    assert_eq!(answer["symbols"], json!(["Re(s[0])", "Im(s[0])", "Re(s[1])", "Im(s[1])"]));
    assert_eq!(answer["numerical_because"], "the file was run in Python");
    let real = design(&[("code.py", PYTHON)], &["--run", "encode(s)", "--inputs", "3", "--real"]);
    assert_eq!(real["symbols"], json!(["s[0]", "s[1]"]));
    assert_eq!(real["notes"], json!(["Absent from the codeword, and not counted: s[2]."]));
    let gain = command("gain", &[("code.py", PYTHON)], &ENCODE).json();
    let [low, high] = ["low", "high"].map(|end| gain["coding_gain"][end].as_f64().unwrap());
    assert!(1.999 < low && low < 2.0 && 2.0 < high && high < 2.001, "{gain}");
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn rows_stay_rows() {
    let tall = "[[s[0], s[1]], [-s[1].conjugate(), s[0].conjugate()], [s[2], 0]]";
    let cases = [("code.py", "", tall), ("code.m", "", "[s(1) s(2); -s(2)' s(1)'; s(3) 0]")];
    for (name, text, expression) in cases {
        let flags = ["--run", expression, "--inputs", "3"];
        let answer = design(&[(name, text)], &flags);
        assert_eq!(
            json!([answer["rows"], answer["cols"], answer["group_sizes"]]),
            json!([3, 2, [1, 1, 1, 1, 1, 1]])
        );
        assert_eq!(
            design(&[(name, text)], &[&flags[..], &["--time", "columns"]].concat())["rows"],
            2
        );
    }
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn what_is_not_linear_is_refused() {
    let python = [
        "encode(s) + 1",
        "encode(s) / np.linalg.norm(s)",
        "encode(s * abs(s))",
        "encode(s) * np.nan",
        "encode(s) + 1e-6 * np.random.rand()",
        "encode(np.clip(s.real, -1, 1))",
        "encode(s)[: 1 + (s[0] == 1)]",
    ];
    for expression in python {
        assert_refused(
            &[("code.py", PYTHON)],
            &["--run", expression, "--inputs", "2"],
            &["is not linear in `s`"],
        );
    }
    for expression in ["encode(s) + [0 1; 0 0]", "encode(s) * diag([1, 1/norm(s)])"] {
        assert_refused(
            &[("encode.m", MATLAB)],
            &["--run", expression, "--inputs", "2"],
            &["not linear", "row 1, column 2"],
        );
    }
}

#[test]
#[ignore = "needs Python with NumPy and Matplotlib"]
fn a_python_script_may_print_plot_ask_and_leave() {
    let script = "import os, sys, threading, time
import matplotlib.pyplot as plt
from helper import encode
print('{\"rows\": 7}' * 100000); print('warning', file=sys.stderr)
input('press enter'); sys.stdin.read()
plt.plot([1, 2]); plt.savefig('ber.png'); plt.show()
threading.Thread(target=time.sleep, args=[1000]).start()
assert open('note.txt').read() == 'beside'
os.chdir('/')
if __name__ == '__main__':
    raise RuntimeError('a long simulation')
sys.exit()
";
    assert_alamouti(
        &[("my code.py", script), ("helper.py", PYTHON), ("note.txt", "beside")],
        &ENCODE,
    );
}

#[test]
#[ignore = "needs Python with NumPy and SymPy"]
fn python_values_of_any_library_are_read() {
    let symbolic = "from sympy import *\na, b = symbols('a b')\nX = Matrix([[a, b], [-conjugate(b), conjugate(a)]]) / sqrt(2)";
    assert_alamouti(
        &[("code.py", symbolic)],
        &["--run", "X.subs({a: s[0], b: s[1]})", "--inputs", "2"],
    );
    assert_refused(
        &[("code.py", symbolic)],
        &["--run", "X", "--inputs", "2"],
        &["still holds symbols"],
    );
    let tensor = format!(
        "{PYTHON}
class Tensor:
    def __init__(self, array, is_attached=True): self.array, self.is_attached = array, is_attached
    def detach(self): return Tensor(self.array, False)
    def tolist(self):
        assert not self.is_attached
        return self.array.tolist()
def batch(s): return Tensor((encode(s) * np.exp(0.3j))[None].astype(np.complex64))"
    );
    assert_alamouti(&[("code.py", &tensor)], &["--run", "batch(s)", "--inputs", "2"]);
    let weights = "[encode(x) for x in ([1, 0], [1j, 0], [0, 1], [0, 1j])]";
    assert_alamouti(&[("code.py", PYTHON)], &["--run", weights]);

    assert_refused(&[("code.py", PYTHON)], &["--run", "encode([1, 0])"], &["[2×2]", "--inputs N"]);
    assert_refused(&[("code.py", PYTHON)], &["--run", "s", "--inputs", "2"], &["not a matrix"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn notebooks_documents_and_packages_are_run() {
    let cell = |source: &str| json!({"cell_type": "code", "source": source});
    let cells = [cell("%matplotlib inline\n!touch litter\nquote = '“'"), cell(PYTHON)];
    assert_alamouti(&[("code.ipynb", &json!({"cells": cells}).to_string())], &ENCODE);
    assert_alamouti(&[("README.md", &format!("Use it so:\n\n```python\n{PYTHON}```\n"))], &ENCODE);
    let package = [
        ("stbc/main.py", "from .inner import encode"),
        ("stbc/inner.py", PYTHON),
        ("stbc/__init__.py", ""),
    ];
    assert_alamouti(&package, &ENCODE);
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn a_failure_is_told_with_its_place() {
    let short = ["--run", "encode(s)", "--inputs", "1"];
    assert_refused(
        &[("code.py", PYTHON)],
        &short,
        &["Python failed", "code.py\", line 3", "IndexError"],
    );
    assert_refused(&[("code.py", "def f(:\n")], &ENCODE, &["SyntaxError"]);
    assert_refused(
        &[("code.py", &format!("{PYTHON}raise SystemExit(3)"))],
        &ENCODE,
        &["SystemExit: 3"],
    );
    assert_refused(
        &[("code.py", "import os\nos._exit(4)")],
        &ENCODE,
        &["ended without a value", "4"],
    );
    assert_refused(&[("encode.m", MATLAB)], &short, &["Octave failed", "in encode, line 2"]);
    let slow = ["--run", "W", "--timeout", "1.5"];
    for file in [("code.py", "while True: pass"), ("code.m", "W = 1;\nwhile true, end\n")] {
        assert_refused(&[file], &slow, &["did not finish within 1.5s", "--timeout"]);
    }
}

#[test]
#[ignore = "needs Octave"]
fn octave_calls_every_kind_of_function() {
    assert_alamouti(&[("encode.m", MATLAB)], &ENCODE);
    let under_simulation =
        format!("clear all\nwhile true\n  X = encode(randn(2, 1));\nend\n{MATLAB}");
    assert_alamouti(&[("ber curve.m", &under_simulation)], &ENCODE);
    let without_ends = format!("function main()\ndisp(1)\n\n{}", MATLAB.replace("end\n", ""));
    assert_alamouti(&[("main.m", &without_ends)], &ENCODE);
    let octave = "1;\nfunction X = encode(s)\n  X = [s(1) s(2); -s(2)' s(1)']; # two slots\n  if 1 != 2, X *= 2; endif\nendfunction\n";
    assert_alamouti(&[("script.m", octave)], &ENCODE);
    let function = "function X = encode(s)\n  X = half(s); X *= 2; # whole\nfunction X = half(s)\n  X = [s(1) s(2); -s(2)' s(1)'];\n";
    assert_alamouti(&[("encode.m", function)], &ENCODE);
    let class = format!("classdef Code\nmethods (Static)\n{MATLAB}end\nend\n");
    assert_alamouti(&[("Code.m", &class)], &["--run", "Code.encode(s)", "--inputs", "2"]);
    assert_alamouti(
        &[("main.m", "1;"), ("+stbc/encode.m", MATLAB)],
        &["--run", "stbc.encode(s)", "--inputs", "2"],
    );
}

#[test]
#[ignore = "needs Octave"]
fn an_octave_script_may_clear_plot_ask_and_leave() {
    let script = "clear all; close all; clc
name = input('your name: '); pause
figure; h = semilogy(1:3); hold on; grid on; legend('BER'); saveas(gcf, 'ber.png');
W = {encode([1 0]), encode([1i 0]), encode([0 1]), encode([0 1i])}
pages = cat(3, W{:}) * load('scale.txt');
cd ..
exit
";
    let beside = [("script.m", script), ("encode.m", MATLAB), ("scale.txt", "3")];
    assert_alamouti(&beside, &["--run", "W"]);
    assert_alamouti(&[&[("main.m", "script")], &beside[..]].concat(), &["--run", "W"]);
    assert_alamouti(&beside, &["--run", "pages(1) * encode(s)", "--inputs", "2"]);
    assert_alamouti(&[("script.m", &format!("{script}{MATLAB}")), beside[2]], &["--run", "pages"]);
}
