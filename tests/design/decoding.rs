//! Conditional decoding of the codes in the literature.

use super::*;

fn example(file: &str) -> String {
    std::fs::read_to_string(format!("examples/{file}")).unwrap()
}

#[test]
fn the_published_costs() {
    for (file, depth, cost, fixed, left) in [
        ("golden.tex", 6, "M^2.5", 4, vec![2; 2]),
        ("silver.tex", 5, "M^2", 4, vec![1; 4]),
        ("srinath_rajan.m", 10, "M^4.5", 8, vec![2; 4]),
    ] {
        let found = answer("", example(file));
        let whole = format!("q^{}", found["real_symbols"]);
        has(&found, json!({"decoding_depth": depth, "decoding_cost": whole}));
        let decoding = &found["conditional_decoding"];
        has(decoding, json!({"exact": true, "depth_at_least": depth, "qam_worst_case": cost}));
        let (step, length) = (&decoding["steps"][0], |list: &Value| list.as_array().unwrap().len());
        assert_eq!(length(&step["fix"]), fixed);
        assert_eq!(step["groups"].as_array().unwrap().iter().map(length).collect::<Vec<_>>(), left);
    }
}

#[test]
fn groups_that_do_not_split_are_searched_whole() {
    for (file, depth, exponent) in [("alamouti.m", 1, 0.0), ("quasi_orthogonal.py", 2, 0.5)] {
        let found = answer("", example(file));
        has(&found, json!({"decoding_depth": depth}));
        has(&found["conditional_decoding"], json!({"steps": [], "qam_exponent": exponent}));
    }
}

/// The products of Pauli matrices, and j times each: a basis of the matrices of size 2^factors.
fn pauli_basis(factors: usize) -> String {
    let mut products = vec!["1".to_owned(), "1i".to_owned()];
    for _ in 0..factors {
        let extended =
            |product: &String| ["E", "P", "Q", "R"].map(|next| format!("kron({product}, {next})"));
        products = products.iter().flat_map(extended).collect();
    }
    format!(
        "E = eye(2); P = [0 1; 1 0]; Q = [0 -1i; 1i 0]; R = [1 0; 0 -1]; W = {{{}}};",
        products.join(",")
    )
}

#[test]
fn full_rate_codes_of_32_real_symbols_are_settled() {
    let layers = example("srinath_rajan.m");
    let turned = layers.replace('x', "y").replace("eyp", "exp").replace("X =", "Y =");
    for (flags, source, depth) in [
        ("--select Z", format!("{layers}{turned}Z = X + 1i*Y;"), 26),
        ("--select W", pauli_basis(2), 26),
    ] {
        let found = answer(flags, source);
        has(
            &found,
            json!({"real_symbols": 32, "linearly_independent": true, "decoding_depth": depth}),
        );
        has(&found["conditional_decoding"], json!({"exact": true}));
    }
}

#[test]
fn past_the_budget_the_report_gives_both_ends() {
    let text = design("--select W --verbose", pauli_basis(3)).stdout.replace('\n', " ");
    assert!(text.contains("between") && text.contains("ran out of budget"), "{text}");
    assert!(text.contains("This design's depth is between"), "{text}");
}
