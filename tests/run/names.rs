//! Which code is run, and what each name means in it.

use super::{ENCODE, MATLAB, PYTHON, assert_alamouti, assert_refused, command};
use serde_json::json;

const OTHER_ENCODER: &str = "function X = encode(s)\nX = [s(1) s(2) 0];\nend\n";
const WEIGHTS: &str = "W = {encode([1 0]), encode([1i 0]), encode([0 1]), encode([0 1i])};\n";

fn notebook(language: &str, source: &str) -> String {
    let cells = [json!({"cell_type": "code", "source": source})];
    json!({"metadata": {"kernelspec": {"language": language}}, "cells": cells}).to_string()
}

#[test]
#[ignore = "needs Octave"]
fn a_local_function_outranks_every_file() {
    let neighbour = ("encode.m", OTHER_ENCODER);
    let script = format!("clear all\n{WEIGHTS}{MATLAB}");
    assert_alamouti(&[("script.m", &script), neighbour], &["--run", "W"]);
    assert_alamouti(&[("script.m", &script), neighbour], &ENCODE);
    assert_alamouti(&[("encode.m", &script)], &ENCODE);
    let library = format!("addpath('lib');\n{WEIGHTS}{MATLAB}");
    assert_alamouti(&[("script.m", &library), ("lib/encode.m", OTHER_ENCODER)], &["--run", "W"]);

    let outer = format!("function X = outer(s)\nX = feval('encode', s);\nend\n{MATLAB}");
    let flags = ["--run", "outer(s)", "--inputs", "2"];
    assert_alamouti(&[("script.m", &format!("1;\n{outer}")), neighbour], &flags);
    assert_alamouti(&[("outer.m", &outer), neighbour], &flags);
    assert_alamouti(&[("outer.m", &outer), neighbour], &ENCODE);
}

#[test]
#[ignore = "needs Octave"]
fn a_name_that_could_mean_either_function_is_refused() {
    let neighbour = ("encode.m", OTHER_ENCODER);
    let words = ["`encode` is both a local function and a file"];
    let caller = ("weights.m", WEIGHTS);
    let script = format!("weights;\n{MATLAB}");
    assert_alamouti(&[("script.m", &script), caller], &["--run", "W"]);
    assert_refused(&[("script.m", &script), caller, neighbour], &["--run", "W"], &words);

    let octave_only = "k = [1 2](1);\n";
    let late = format!("{octave_only}{WEIGHTS}{MATLAB}");
    assert_refused(&[("script.m", &late), neighbour], &["--run", "W"], &words);
    let early = format!("{octave_only}{MATLAB}{WEIGHTS}");
    assert_alamouti(&[("script.m", &early), neighbour], &["--run", "W"]);
}

#[test]
#[ignore = "needs Octave"]
fn a_function_that_is_defined_again_holds_from_there_on() {
    let script = format!("1;\n{MATLAB}{WEIGHTS}{OTHER_ENCODER}");
    assert_alamouti(&[("script.m", &script)], &["--run", "W"]);
}

#[test]
#[ignore = "needs Octave"]
fn the_script_goes_on_after_a_function_with_octave_keywords() {
    let bodies = [
        "X = [s(1) s(2); -s(2)' s(1)'];\nendfunction",
        "if true\nX = [s(1) s(2); -s(2)' s(1)'];\nendif\nend",
        "unwind_protect\nX = [s(1) s(2); -s(2)' s(1)'];\nunwind_protect_cleanup\nend\nend",
    ];
    for body in bodies {
        let script = format!("W = ones(3, 3, 2);\nfunction X = encode(s)\n{body}\n{WEIGHTS}");
        assert_alamouti(&[("script.m", &script)], &["--run", "W"]);
    }
}

#[test]
#[ignore = "needs Octave"]
fn a_block_comment_is_not_executed() {
    let code =
        format!("%{{\nW = 0;\n%}}\n{WEIGHTS}%{{\n%{{\n%}}\nW(1) = [];\n{OTHER_ENCODER}%}}\n");
    let markdown = format!("```octave\n{code}```\n");
    let notebook = notebook("octave", &code);
    for file in [("code.m", code.as_str()), ("code.md", &markdown), ("code.ipynb", &notebook)] {
        assert_alamouti(&[file, ("encode.m", MATLAB)], &["--run", "W"]);
    }
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_magic_is_told_from_a_continued_line() {
    let code = format!(
        "{PYTHON}!echo it's (\nif True:\n    %matplotlib inline\nsize = (7\n% 5)\n%time extra = 0\n"
    );
    let flags = ["--run", "np.eye(size + extra) @ encode(s)", "--inputs", "2"];
    assert_alamouti(&[("code.ipynb", &notebook("python", &code))], &flags);
    assert_refused(&[("code.py", &code)], &flags, &["SyntaxError"]);
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn the_file_keeps_its_own_s() {
    let python = format!("{PYTHON}s = -1\ndef word(x): return encode(x) * [[1, 1], [-s, -s]]\n");
    let octave = format!(
        "global s\ns = -1;\nfunction X = word(x)\nglobal s\nX = diag([1, -s]) * encode(x);\nend\n{MATLAB}"
    );
    for file in [("code.py", python.as_str()), ("code.m", &octave)] {
        assert_alamouti(&[file], &["--run", "word(s)", "--inputs", "2"]);
    }
    let script = format!("s = eye(2);\n{MATLAB}");
    let weights = "{encode(s(1, :)), encode(1i * s(1, :)), encode(s(2, :)), encode(1i * s(2, :))}";
    assert_alamouti(&[("code.m", &script)], &["--run", weights]);
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn code_that_overwrites_s_is_told_so() {
    let python = format!("{PYTHON}s = np.random.rand(2)\nX = encode(s)\n");
    let octave = format!("s = randn(1, 2);\nX = encode(s);\n{MATLAB}");
    for file in [("code.py", python.as_str()), ("code.m", &octave)] {
        let run = command("design", &[file], &["--run", "X", "--inputs", "2"]);
        assert_eq!(run.code, 2);
        assert!(run.stderr.contains("`X` does not depend on `s`"), "{}", run.stderr);
        assert!(!run.stderr.contains("noise"), "{}", run.stderr);
        assert_alamouti(&[file], &ENCODE);
    }
    let drawing = MATLAB.replace("\nX =", "\ns = randn(1, 2);\nX =");
    assert_refused(&[("encode.m", &drawing)], &ENCODE, &["two values", "overwrite `s`"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_package_does_not_shadow_the_standard_library() {
    let main = "from fractions import Fraction\nfrom .fractions import encode\nimport beside\n";
    let package = [
        ("stbc/main.py", main),
        ("stbc/fractions.py", PYTHON),
        ("stbc/numbers.py", "raise RuntimeError"),
        ("stbc/beside.py", ""),
        ("stbc/__init__.py", ""),
    ];
    assert_alamouti(&package, &ENCODE);
}
