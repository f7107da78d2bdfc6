//! Values that are not one codeword or one list of weights, and the advice on them.

use super::{ENCODE, MATLAB, PYTHON, assert_alamouti, assert_refused, assert_same_code};
use super::{command, design};
use serde_json::json;

const WEIGHTS: [&str; 2] = ["--run", "weights()"];

/// The expression that a refusal offers just before these words.
#[track_caller]
fn advised(file: (&str, &str), flags: &[&str], words: &str) -> String {
    let run = command("design", &[file], flags);
    assert_eq!(run.code, 2, "{}", run.stdout);
    assert!(run.stderr.contains("results, and it is not clear"), "{}", run.stderr);
    let (before, _) = run.stderr.split_once(&format!("` {words}")).expect(&run.stderr);
    before.rsplit('`').next().unwrap().into()
}

/// Follows one piece of the advice on `encode(s)`, which must lead to the `wanted` codeword.
#[track_caller]
fn assert_advice(file: (&str, &str), words: &str, wanted: &str) {
    let expression = advised(file, &ENCODE, words);
    assert_same_code(&[file], &["--run", &expression, "--inputs", "2"], wanted);
}

#[test]
#[ignore = "needs Octave"]
fn octave_results_that_depend_on_s_are_joined_by_the_user() {
    let code = "function [a, b, c] = encode(s)\na = s; b = [-s(2)' s(1)']; c = [0 s(1)];\nend\n";
    let file = ("encode.m", code);
    assert_advice(file, "puts each under", "[s; -s(2)' s(1)'; 0 s(1)]");
    assert_advice(file, "puts them side", "[s, -s(2)', s(1)', 0, s(1)]");
    assert_advice(file, "is the first", "s");
    let open = "function varargout = encode(s)\nvarargout = {s, conj(s)};\nend\n";
    assert_advice(("code.m", open), "puts each under", "[s; conj(s)]");
}

#[test]
#[ignore = "needs Octave"]
fn an_octave_result_that_is_no_part_of_the_code_is_noted() {
    let code = MATLAB.replace("X = encode(s)", "[X, rate] = encode(s)\nrate = 1;");
    assert_alamouti(&[("encode.m", &code)], &ENCODE);
    assert_eq!(
        design(&[("encode.m", &code)], &ENCODE)["notes"],
        json!(["The first of 2 results was taken. The others do not depend on `s`."])
    );
}

#[test]
#[ignore = "needs Python with NumPy"]
fn python_results_are_joined_by_the_user() {
    let rows = "[[s[0], s[1]], [0, s[0]]]";
    let columns = "[[s[0], 0], [s[1], s[0]]]";
    let code = |results: &str| format!("import numpy as np\ndef encode(s): return {results}\n");
    for results in ["s, [0, s[0]]", "{'one': s, 'two': [0, s[0]]}"] {
        assert_advice(("code.py", &code(results)), "makes each a time slot", rows);
        assert_advice(("code.py", &code(results)), "makes each an antenna", columns);
    }
    assert_advice(("code.py", &code("[s], [[0, s[0]]]")), "puts each under", rows);
    assert_advice(("code.py", &code("s[0], s[1]")), "makes them the entries", "[[s[0], s[1]]]");
    assert_advice(("code.py", &code(&format!("{rows}, 'name'"))), "is the first", rows);
    assert_same_code(&[("code.py", "")], &["--run", "(s, (0, s[0]))", "--inputs", "2"], rows);
}

#[test]
#[ignore = "needs Python with NumPy, and Octave"]
fn two_lists_of_weights_are_joined_by_the_user() {
    let python = format!(
        "{PYTHON}def weights(): return [*map(encode, np.eye(2))], [*map(encode, 1j * np.eye(2))]"
    );
    let cells = format!(
        "function [A, B] = weights()\nA = {{encode([1 0]), encode([0 1])}};
B = {{encode([1i 0]), encode([0 1i])}};\nend\n{MATLAB}"
    );
    let arrays = cells.replace('{', "cat(3, ").replace('}', ")");
    let cases = [
        (("code.py", python.as_str()), "joins lists"),
        (("weights.m", &cells), "joins rows of cells"),
        (("weights.m", &arrays), "joins matrices"),
    ];
    for (file, words) in cases {
        assert_alamouti(&[file], &["--run", &advised(file, &WEIGHTS, words)]);
    }
    let both = ["--run", "struct('A', ones(2, 2, 2), 'B', ones(2, 2, 2))"];
    assert_refused(&[("code.m", "")], &both, &["several lists of matrices"]);
}

#[test]
#[ignore = "needs Octave"]
fn octave_sizes_are_told_as_octave_has_them() {
    let cases = [
        ("s(1) * ones(2, 3, 4)", "an array of size [2×3×4]"),
        ("s(1) * ones(2, 3, 4, 5, 6)", "an array of size [2×3×4×5×6]"),
        ("{s, s, s}", "3 matrices of size [1×2]"),
    ];
    for (expression, size) in cases {
        assert_refused(&[("code.m", "")], &["--run", expression, "--inputs", "2"], &[size]);
    }
    assert_refused(&[("code.m", "")], &["--run", "ones(2, 3)"], &["[2×3]", "--inputs N"]);
}
