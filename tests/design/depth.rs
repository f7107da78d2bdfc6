//! Square designs against the least depth with one level of conditioning.

use crate::common::{answer, design, has, snapshot_of, uwd};
use itertools::Itertools;
use serde_json::json;

fn words(flags: &str, source: &str) -> String {
    design(flags, source).stdout.split_whitespace().join(" ")
}

/// Each weight is a product of two Pauli matrices, with `j` before it for 1i. Five copies along the
/// diagonal allow no more groups, and are past the slow search for repairs.
fn paulis(names: &str) -> String {
    let weight = |name: &str| {
        let (scale, factors) = name.strip_prefix('j').map_or(("1", name), |rest| ("1i", rest));
        format!("{scale}*kron(eye(5), kron({}))", factors.chars().join(", "))
    };
    format!(
        "E = eye(2); P = [0 1; 1 0]; Q = [0 -1i; 1i 0]; R = [1 0; 0 -1]; W = {{{}}};",
        names.split(' ').map(weight).join(", ")
    )
}

#[test]
fn the_published_codes() {
    for (file, comparison, own, least) in [
        ("silver.tex", "least", 5, 5),
        ("srinath_rajan.m", "least", 10, 10),
        ("golden.tex", "above", 6, 5),
    ] {
        let found = uwd(&format!("design examples/{file} --format json")).json();
        has(
            &found["depth_bound"],
            json!({"comparison": comparison, "one_level_depth_at_most": own, "least_depth": least}),
        );
    }
    snapshot_of("design-least-depth", "design examples/silver.tex");
}

#[test]
fn one_group_is_not_told_to_grow_but_its_keys_stay() {
    for flags in ["", "--verbose"] {
        let text = uwd(&format!("design examples/sign_error.txt {flags}")).stdout;
        assert!(text.contains("another code can have 1") && !text.contains("grow"), "{text}");
    }
    let found = uwd("design examples/sign_error.txt --format json").json();
    has(&found["block_bound"], json!({"can_grow": true, "better_sizes": [32]}));
    assert!(words("", "a*eye(3)").contains("the sizes can grow"));
}

#[test]
fn a_nested_depth_is_not_taken_for_one_level() {
    // Two stars: each needs its own centre fixed, and one level must fix both.
    let stars = paulis("jEP jEE PE QR QQ EP QP");
    let found = answer("--select W", stars.as_str());
    has(&found, json!({"decoding_depth": 2, "group_sizes": [3, 4]}));
    has(
        &found["depth_bound"],
        json!({"comparison": "not-compared", "one_level_depth_at_most": 3, "least_depth": 2}),
    );
    let text = words("--select W", &stars);
    assert!(text.contains("depth: 2, by nested conditioning; not compared"), "{text}");
    assert!(!text.contains("least possible"), "{text}");

    let text = words("--select W", &paulis("jEQ jPE jQQ PP jQR EQ"));
    assert!(text.contains("depth: 2, by nested conditioning; another code can have 1"), "{text}");
}

#[test]
fn nothing_is_claimed_without_square_independent_invertible_weights() {
    for outside in ["[a b; -b' a'; 0 0; 0 0]", "W = {eye(2), eye(2)}"] {
        has(&answer("", outside), json!({"depth_bound": null}));
        assert!(!words("", outside).contains("depth:"));
    }
    // The first has depth 1, where invertible weights need 5. The second has full-rank groups.
    for (source, weight) in [("[a b; c d]", "Re(a)"), ("A1 = eye(2); A2 = [1 1; 1 1];", "A2")] {
        for flags in ["", "--tolerance 1e-9"] {
            has(
                &answer(flags, source)["depth_bound"],
                json!({"applies": false, "not_found_invertible": weight, "least_depth": null}),
            );
            assert!(!words(flags, source).contains("depth:"));
        }
        assert!(words("--verbose", source).contains("Nothing is claimed"));
    }
}

#[test]
fn a_weight_is_invertible_though_the_first_prime_divides_its_determinant() {
    has(&answer("", "a*[1 0; 0 16777289]")["depth_bound"], json!({"comparison": "least"}));
}

#[test]
fn weights_too_large_to_test_are_not_taken_for_invertible() {
    let source = "a*kron(eye(512), [1 0; 0 2])";
    has(
        &answer("", source)["depth_bound"],
        json!({"applies": false, "not_found_invertible": null, "comparison": null}),
    );
}
