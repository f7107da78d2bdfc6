//! Each kind of refusal gives advice, and following it reaches the right answer.

use crate::common::{Run, uwd_with_input};
use serde_json::json;

const MATLAB: &str = "X = [s(1) s(2); -s(2)' s(1)'];";
const NUMPY: &str = "X = np.array([[a, b], [-np.conj(b), np.conj(a)]])";

fn design(file: &str, flags: &[&str], source: &str) -> Run {
    uwd_with_input(&[&["design", file, "--format", "json"], flags].concat(), source)
}

#[track_caller]
fn refusal(source: &str, cause: &str) -> String {
    let run = design("-", &[], source);
    assert!(run.code == 2 && run.stderr.contains(cause), "{}{}", run.stdout, run.stderr);
    run.stderr
}

/// The value that each line of help gives to `flag`.
fn offers<'a>(message: &'a str, flag: &str) -> Vec<&'a str> {
    let after = message.split(flag).skip(1);
    after.filter_map(|rest| rest.trim_start().split(['`', ' ']).next()).collect()
}

#[track_caller]
fn assert_alamouti(run: Run) {
    let found = run.json();
    let keys = ["rows", "cols", "unitary_weights", "group_sizes"].map(|key| &found[key]);
    assert_eq!(json!(keys), json!([2, 2, true, [1, 1, 1, 1]]), "{found:#}");
}

/// Follows the first offer of `flag`.
#[track_caller]
fn follow(source: &str, cause: &str, flag: &str) {
    let message = refusal(source, cause);
    let offer = *offers(&message, flag).first().unwrap_or_else(|| panic!("{message}"));
    assert_alamouti(design("-", &[flag, offer], source));
}

/// Makes the change to the file that the advice asks for.
#[track_caller]
fn mend(source: &str, advice: &str, from: &str, to: &str) {
    refusal(source, advice);
    assert_alamouti(design("-", &[], &source.replace(from, to)));
}

#[test]
fn each_listed_candidate_can_be_selected() {
    let source = "function X = encode(s, n)\nswitch n\ncase 1\nX = [s(1) s(2); -s(2)' s(1)'];\n\
        case 2\nX = [s(1) s(2); s(2) s(1)];\ncase 3, X = [s(1) 0; 0 s(2)]; case 4, X = [s(1) 0; s(2) s(1)];\nend\nend";
    let message = refusal(source, "more than one value");
    let groups = |offer| design("-", &["--select", offer], source).json()["group_sizes"].clone();
    let found: Vec<_> = offers(&message, "--select").into_iter().map(groups).collect();
    assert_eq!(json!(found), json!([[1, 1, 1, 1], [2, 2], [1, 1, 1, 1], [4]]), "{message}");
}

#[test]
fn a_codeword_is_selected_before_what_may_change_it() {
    follow(&format!("{MATLAB}\nY = scramble(X);"), "unknown function `scramble`", "--select");
    follow(&format!("{MATLAB}\nload results"), "needs other files", "--select");
    follow(&format!("{MATLAB}\nif wide, X(1,1) = 0; end"), "more than one value", "--select");
    follow(&format!("{NUMPY}\nscramble(X)"), "may change its arguments", "--select");
    follow("X = [a b; -b' a'] * spread(2, n);", "unknown function `spread`", "--select");
}

#[test]
fn values_that_are_not_evaluated_become_symbols() {
    follow(&format!("s = fetch('data');\n{MATLAB}"), "unknown function `fetch`", "--symbols");
    follow(&format!("a = first()\nb = second()\n{NUMPY}"), "unknown function", "--symbols");
    follow(&format!("s = [1+1i, 1-1i];\n{MATLAB}"), "sample values", "--symbols");
    follow("X = [first b; -b' first'];", "`first` is not defined", "--symbols");
}

#[test]
fn a_convention_or_a_tolerance_is_named() {
    let pairs = "A = {eye(2), [0 1; -1 0]};\nB = {[1 0; 0 -1], [0 1; 1 0]};";
    follow(pairs, "which convention", "--pairs");
    follow("X = [a b; -b' a']/sqrt(1009)", "limit of degree", "--tolerance");
}

#[test]
fn a_file_is_mended_as_advised() {
    let filled = "X = np.zeros((2, 2))\nX[0] = [a, b]\nX[1] = [-np.conj(b), np.conj(a)]";
    mend(filled, "`dtype=complex`", "(2, 2))", "(2, 2), dtype=complex)");
    mend(&format!("{NUMPY}\nrow = X[0]\nrow[0] = 0"), "use `.copy()`", "X[0]", "X[0].copy()");
    mend(&format!("{NUMPY} / 2^2"), "write `**`", "^", "**");
    let slots = "one = [a b];\ntwo = [-conj(b) conj(a)];\n";
    mend(slots, "stack the time slots", "a)];\n", "a)];\nX = [one; two];");
    let frames = "for snr = 0:2:30, for packet = 1:4000\nS = qammod(randi(4, 130, 2) - 1, 4);\n\
        X1 = S; X2 = [-conj(S(:,2)) conj(S(:,1))];\nR = sum(randn(130, 2).*X2, 2);\nend, end";
    mend(frames, "stack the time slots", "\nR =", "\nX = [X1; X2];\nR =");
    let loose = "P = eye(2); Q = [1i 0; 0 -1i]; R = [0 1; -1 0]; S = Q*R;";
    refusal(loose, "give their names to --select");
    assert_alamouti(design("-", &["--select", "P,Q,R,S"], loose));
}

fn run_as_advised(name: &str, source: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, source).unwrap();
    refusal(source, "`--run 'encode(s)' --inputs 2`");
    assert_alamouti(design(path.to_str().unwrap(), &["--run", "encode(s)", "--inputs", "2"], ""));
}

#[test]
#[ignore = "needs python3 with numpy"]
fn python_computes_what_is_outside_the_subset() {
    let body =
        "    X = np.array([[s[0], s[1]], [-np.conj(s[1]), np.conj(s[0])]])\n    return np.rot90(X)";
    run_as_advised("code.py", &format!("import numpy as np\ndef encode(s):\n{body}\n"));
}

#[test]
#[ignore = "needs octave"]
fn octave_computes_what_is_outside_the_subset() {
    run_as_advised("encode.m", &format!("function X = encode(s)\n{MATLAB}\nX = rot90(X);\nend\n"));
}
