//! `uwd design`, from a file's text to the answer and the exit code.

mod arrays;
mod bound;
mod decoding;
mod depth;
mod repairs;

use crate::common::{
    answer, both_snapshots_of, design, has, snapshot, snapshot_of, uwd, uwd_with_input,
};
use serde_json::{Value, json};

const ORTHOGONAL: &str = "[a b c 0; -b' a' 0 -c; -c' 0 a' b; 0 c' -b' a]";
/// Three antennas, with `r` for 1/√2.
const H3: &str = "X = [a b r*c; -b' a' r*c; r*c' r*c' (-a-a'+b-b')/2; r*c' -r*c' (b+b'+a-a')/2];";

#[test]
fn the_examples() {
    for (file, rate, is_unitary, sizes) in [
        ("alamouti.m", "1", true, vec![1; 4]),
        ("golden.tex", "2", false, vec![8]),
        ("quasi_orthogonal.py", "1", true, vec![2; 4]),
        ("rate_three_quarters.txt", "3/4", true, vec![1; 6]),
        ("sign_error.txt", "3/4", true, vec![6]),
        ("silver.tex", "2", true, vec![8]),
        ("srinath_rajan.m", "2", false, vec![16]),
        ("three_antennas.m", "1/2", true, vec![1; 8]),
        ("two_sign_errors.txt", "1/2", true, vec![8]),
    ] {
        let found = uwd(&format!("design examples/{file} --format json")).json();
        has(
            &found,
            json!({"rate": rate, "unitary_weights": is_unitary, "group_sizes": sizes, "linearly_independent": true, "arithmetic": "exact"}),
        );
    }
}

#[test]
fn the_reports() {
    both_snapshots_of("design-text", "design examples/sign_error.txt");
    snapshot_of("design-markdown", "design examples/golden.tex --format markdown --verbose");
    snapshot_of("design-json", "design examples/alamouti.m --format json");
    snapshot_of("design-dot", "design examples/quasi_orthogonal.py --format dot");
    snapshot_of("design-svg", "design examples/quasi_orthogonal.py --format svg");
}

#[test]
fn a_dependency_and_a_wrong_scale_are_named() {
    let source = "W = {eye(2), [0 1; -1 0], sqrt(2)*[1 1; -1 1], 1i*eye(2)};";
    let found = answer("", source);
    let term = |symbol, coefficient| json!({"symbol": symbol, "coefficient": coefficient});
    let relation = [term("W{1}", "-sqrt(2)"), term("W{2}", "-sqrt(2)"), term("W{3}", "1")];
    has(
        &found,
        json!({"linearly_independent": false, "dependencies": [relation], "not_unitary": ["W{3}"], "bound": null}),
    );
    snapshot("design-dependent", &design("", source).stdout);
    has(
        &answer("--tolerance 1e-9", source),
        json!({"linearly_independent": false, "not_unitary": ["W{3}"]}),
    );
    has(
        &answer("", "W = {eye(2), zeros(2)}"),
        json!({"linearly_independent": false, "not_unitary": ["W{2}"]}),
    );
}

#[test]
fn a_difference_below_double_precision_is_seen() {
    let source = "X = [a b; -b' a'*(1 + 10^-30)]";
    has(
        &answer("", source),
        json!({"unitary_weights": false, "group_sizes": [4], "arithmetic": "exact"}),
    );
    has(
        &answer("--tolerance 1e-9", source),
        json!({"unitary_weights": true, "arithmetic": "numerical"}),
    );
}

#[test]
fn a_numerical_answer_says_so_and_names_a_tolerance_that_helps() {
    let rough = answer("", format!("r = 0.7091; {H3}"));
    has(&rough, json!({"arithmetic": "numerical", "unitary_weights": false}));
    has(&rough["hints"][0], json!({"flags": "--tolerance 0.01", "unitary_weights": true}));
    let text = design("", "X = exp(0.5j)*[a b; -b' a']").stdout;
    assert!(text.contains("NUMERICAL") && !text.to_lowercase().contains("proved"));
    snapshot("design-numerical", &text);
    snapshot(
        "design-numerical_verbose",
        &design("--verbose", "X = exp(0.5j)*[a b; -b' a']").stdout,
    );
}

#[test]
fn the_codeword_is_shown_as_it_was_understood() {
    for (flags, source, expected) in [
        ("", "[a b; -b' a']", json!([["a", "b"], ["-conj(b)", "conj(a)"]])),
        ("--time columns", "[a 0 b; 0 a 0]", json!([["a", "0", "b"], ["0", "a", "0"]])),
        ("--real", "[a b'; -b a/2]", json!([["a", "b"], ["-b", "1/2*a"]])),
        (
            "",
            "[real(a)+1i*imag(b), 0; 0, a+2*a']",
            json!([["Re(a) + j*Im(b)", "0"], ["0", "3*Re(a) - j*Im(a)"]]),
        ),
        ("", "[a 0; 0 exp(1j)*b']", json!([["a", "0"], ["0", "(0.5403+0.84147*j)*conj(b)"]])),
        ("", "A1 = eye(2); A2 = [0 1i; 1i 0];", json!([["A1", "j*A2"], ["j*A2", "A1"]])),
        ("", "kron(eye(9), [a b; b a])", json!(null)),
    ] {
        has(&answer(flags, source), json!({"codeword": expected}));
    }
}

#[test]
fn hints_name_the_flags_that_give_more_groups() {
    let wide = "[a -b' -c' 0; b a' 0 c'; c 0 a' -b']";
    has(&answer("", wide), json!({"rows": 3, "rate": "1", "group_sizes": [6]}));
    has(&answer("", wide)["hints"][0], json!({"flags": "--time columns"}));
    has(
        &answer("--time columns", wide),
        json!({"rows": 4, "rate": "3/4", "group_sizes": [1, 1, 1, 1, 1, 1], "hints": []}),
    );
    let real = "[a b c d; -b a -d c; -c d a -b; -d -c b a]";
    has(&answer("", real)["hints"][0], json!({"flags": "--real", "group_sizes": [1, 1, 1, 1]}));
    has(&answer("--real", real), json!({"real_symbols": 4, "rate": "1/2", "hints": []}));
}

#[test]
fn failed_expectations_exit_1_with_the_offending_product() {
    assert_eq!(design("--expect-groups 6 --expect-unitary", ORTHOGONAL).code, 0);
    assert_eq!(design("--expect-groups 7", ORTHOGONAL).code, 1);
    let run = design("--expect-groups 4 --expect-unitary", "[a b; -b' 2*a']");
    assert_eq!(run.code, 1);
    snapshot("design-expectations", &run.stdout);
    let found = answer("--expect-groups 2", "A1 = eye(2); A2 = [0 1; 1 0]/sqrt(2);");
    has(
        &found["failed_expectations"][0],
        json!({"symbols": ["A1", "A2"], "product": [["0", "sqrt(2)"], ["sqrt(2)", "0"]]}),
    );
    let drawn = design("--expect-unitary --format dot", "[a 0; 0 b]");
    assert!(
        drawn.code == 1 && drawn.stdout.starts_with("graph") && drawn.stderr.contains("FAILED")
    );
}

#[test]
fn names_stay_text_in_the_picture() {
    let svg = design("--format svg", r"\begin{bmatrix} x_{<b>} & 0 \\ 0 & y \end{bmatrix}").stdout;
    assert!(svg.contains("Re(x&lt;b&gt;)") && !svg.contains("<b>"));
}

#[test]
fn the_design_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("x.m");
    std::fs::write(&path, ORTHOGONAL).unwrap();
    let name = path.to_str().unwrap();
    assert_eq!(uwd_with_input(&["design", name, "--out", name], "").code, 2);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), ORTHOGONAL);
}
