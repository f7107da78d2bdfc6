//! Square designs against the bounds.

use super::*;
use itertools::Itertools;

#[test]
fn the_bound_is_given_only_where_it_applies() {
    has(&answer("", ORTHOGONAL)["bound"], json!({"a": 2, "lambda": 1, "upper": 6, "met": true}));
    has(
        &answer("", "kron(eye(2), [a b; -b' a'])")["bound"],
        json!({"upper": 6, "met": false, "no_further_group": null}),
    );
    let frozen = uwd("design tests/designs/version-1.json --format json").json();
    has(&frozen["bound"], json!({"lambda": 3, "upper": 2, "met": true, "contradicted_by": null}));
    for outside in ["[a 0; 0 b]", "a*eye(3)", "[a b; -b' a'; 0 0; 0 0]"] {
        has(&answer("", outside), json!({"bound": null}));
    }
}

fn block_bound(flags: &str, source: impl Into<Vec<u8>>) -> Value {
    answer(flags, source)["block_bound"].clone()
}

#[test]
fn the_command_for_better_sizes_builds_a_design_that_cannot_grow() {
    for source in ["a*eye(3)", "a*eye(5)", "kron(eye(3), [a b; -b' a'])"] {
        let bound = block_bound("", source);
        has(&bound, json!({"applies": true, "can_grow": true, "invertible_members": null}));
        has(&bound["rests_on"], json!({"theorems": ["block_theorem"], "rechecked": false}));
        let command = bound["command"].as_str().unwrap().strip_prefix("uwd ").unwrap();
        let built = answer("", uwd(&format!("{command} --format json")).stdout);
        let mut better: Vec<u64> = serde_json::from_value(bound["better_sizes"].clone()).unwrap();
        better.sort();
        has(&built, json!({"group_sizes": better, "unitary_weights": true}));
        has(&built["block_bound"], json!({"can_grow": false, "command": null}));
    }
    has(
        &block_bound("", ORTHOGONAL),
        json!({"can_grow": false, "room_for_a_group": false, "most_groups": 6}),
    );
    has(&block_bound("", "kron(eye(2), [a b; -b' a'])"), json!({"room_for_a_group": true}));
    for outside in ["[a b; -b' a'; 0 0; 0 0]", "W = {eye(2), eye(2)}"] {
        assert_eq!(block_bound("", outside), json!(null));
    }
}

/// Coordinate interleaving of two Alamouti blocks, after the symbols are multiplied by `turn`.
fn interleaved(turn: &str) -> String {
    let weave = |p: &str, q: &str| format!("real({turn}*{p}) + 1i*imag({turn}*{q})");
    let [p, q, r, s] = [weave("a", "c"), weave("b", "d"), weave("c", "a"), weave("d", "b")];
    format!("p = {p}; q = {q}; r = {r}; s = {s}; X = [p q 0 0; -q' p' 0 0; 0 0 r s; 0 0 -s' r'];")
}

#[test]
fn full_diversity_codes_are_bound_without_unitary_weights() {
    let golden = uwd("design examples/golden.tex --format json").json();
    has(&golden, json!({"unitary_weights": false, "bound": null}));
    has(&golden["block_bound"], json!({"applies": true, "can_grow": false, "most_groups": 1}));
    for flags in ["", "--tolerance 1e-9"] {
        let found = answer(flags, interleaved("(2+1i)"));
        has(&found, json!({"unitary_weights": false, "group_sizes": [2, 2, 2, 2]}));
        let bound = &found["block_bound"];
        has(bound, json!({"applies": true, "can_grow": false, "most_groups": 4}));
        has(&bound["rests_on"], json!({"theorems": ["block_theorem", "full_rank_theorem"]}));
        assert_eq!(bound["invertible_members"].as_array().unwrap().len(), 4);
    }
}

#[test]
fn singular_weights_can_have_an_invertible_sum() {
    let term = |symbol| json!({"symbol": symbol, "coefficient": "1"});
    for flags in ["", "--tolerance 1e-9"] {
        let bound = block_bound(flags, "A1 = [1 0; 0 0]; A2 = [1 1; 1 1]; A3 = [0 0; 0 1];");
        has(
            &bound,
            json!({"applies": true, "invertible_members": [[term("A1"), term("A2"), term("A3")]]}),
        );
        // Here the plain sum is singular too.
        let bound = block_bound(flags, "A1 = [1 0; 0 0]; A2 = [-1 0; 0 1];");
        has(&bound, json!({"applies": true}));
    }
    // The first prime that is tried divides this determinant, and floating point takes it for 0.
    has(&block_bound("", "a*[1 0; 0 16777289/10^30]"), json!({"applies": true}));
    has(&block_bound("--tolerance 1e-9", "a*[1 0; 0 16777289/10^30]"), json!({"applies": false}));
}

#[test]
fn singular_groups_can_exceed_the_bound_which_then_does_not_apply() {
    let unbound = json!({"applies": false, "fits": false, "can_grow": null, "rests_on": null});
    for flags in ["", "--tolerance 1e-9"] {
        // No four groups on three antennas are within the bound, and no eight on four.
        let diagonal = block_bound(flags, "[a 0 0; 0 b 0; 0 0 c]");
        has(&diagonal, unbound.clone());
        has(&diagonal, json!({"no_invertible_member_found_in": ["Re(a)"]}));
        has(&block_bound(flags, interleaved("1")), unbound.clone());
    }
    // Singular throughout, though no vector is in the kernel of all three weights.
    has(
        &block_bound("--real", "[0 a b; -a 0 c; -b -c 0]"),
        json!({"applies": false, "fits": true}),
    );
    snapshot("design-singular", &design("", "[a 0 0; 0 b 0; 0 0 c]").stdout);
}

#[test]
fn sizes_that_cannot_exist_show_that_the_tolerance_is_too_loose() {
    // Three chirps times the Fourier matrix: every entry of AᴴB has the size 1/√129.
    let size = 129;
    let entry = |weight: usize, row: usize, col: usize| {
        let turns = (weight * row * row + row * col) % size;
        num_complex::Complex64::from_polar(1.0, std::f64::consts::TAU * turns as f64 / size as f64)
    };
    let entries = itertools::iproduct!(0..3, 0..size, 0..size).map(|(k, r, c)| entry(k, r, c));
    let bytes: Vec<u8> = entries.flat_map(|z| [z.re, z.im]).flat_map(f64::to_le_bytes).collect();
    let file =
        arrays::npy("{'descr': '<c16', 'fortran_order': False, 'shape': (3, 129, 129)}", &bytes);
    let text = design("--tolerance 0.1", file).stdout.split_whitespace().join(" ");
    assert!(text.contains("3 groups of 1") && text.contains("tolerance is too loose"), "{text}");
    assert!(text.contains("depth: 1; no code with invertible weights has such groups"), "{text}");
}
