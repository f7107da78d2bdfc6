//! Designs in `.npy` and `.mat` files, dense ones among them.

use crate::common::{answer, design, has, uwd};
use num_complex::Complex64;
use serde_json::{Value, json};

pub fn npy(header: &str, data: &[u8]) -> Vec<u8> {
    [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), data].concat()
}

#[test]
fn arrays_of_integers_are_exact_and_damaged_ones_are_refused() {
    let header = |kind: &str, shape: &str| {
        format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': {shape}}}")
    };
    let data = [1, 0, 0, 1, 0, 1, 255, 0];
    let good = npy(&header("|i1", "(2, 2, 2)"), &data);
    has(
        &answer("", good.clone()),
        json!({"arithmetic": "exact", "group_sizes": [1, 1], "unitary_weights": true}),
    );
    let turned = npy(&header("|i1", "(2, 2, 2)"), &[1, 0, 0, 1, 0, 255, 1, 0]);
    has(&answer("--weight-axis last", turned), json!({"group_sizes": [1, 1]}));
    for (bytes, words) in [
        (good[..good.len() - 1].to_vec(), "should hold 8 entries"),
        (good[..20].to_vec(), "damaged"),
        (npy(&header("|O", "(2, 2, 2)"), &data), "pickled"),
        (npy(&header("<f8", "(99999999999, 2, 2)"), &data), "limit of 1024"),
        (npy(&header("<f8", "(1, 1, 1)"), &f64::NAN.to_le_bytes()), "undefined"),
        (mat(b"\x0e\0\0\0\xff\xff\xff\x7f"), "cut short"),
        (b"MATLAB 7.3 MAT-file".to_vec(), "-v7"),
        (Vec::new(), "empty"),
    ] {
        let run = design("", bytes);
        assert!(run.code == 2 && run.stderr.contains(words), "{words}: {}", run.stderr);
    }
}

fn mat(variables: &[u8]) -> Vec<u8> {
    [format!("{:126}IM", "MATLAB 5.0 MAT-file").as_bytes(), variables].concat()
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn element(kind: u32, data: &[u8]) -> Vec<u8> {
    let padding = if kind == 15 { 0 } else { data.len().next_multiple_of(8) - data.len() };
    [&words(&[kind, data.len() as u32]), data, &vec![0; padding]].concat()
}

fn variable(name: &str, class: u32, shape: &[u32], content: &[u8]) -> Vec<u8> {
    let header =
        [element(6, &words(&[class, 0])), element(5, &words(shape)), element(1, name.as_bytes())];
    element(14, &[&header.concat(), content].concat())
}

/// Of class double, stored in bytes as MATLAB stores small whole numbers.
fn doubles(name: &str, shape: &[u32], values: &[u8]) -> Vec<u8> {
    variable(name, 6, shape, &element(1, values))
}

fn compressed(variable: &[u8]) -> Vec<u8> {
    element(15, &miniz_oxide::deflate::compress_to_vec_zlib(variable, 1))
}

/// Two orthogonal 2×2 weights.
const PAIR: [u8; 8] = [1, 0, 0, 1, 0, 1, 255, 0];

fn refusal(flags: &str, bytes: Vec<u8>) -> String {
    let run = design(flags, bytes);
    assert_eq!(run.code, 2, "{}", run.stdout);
    run.stderr
}

#[test]
fn files_that_scipy_wrote() {
    let file = |name: &str| std::fs::read(format!("tests/design/arrays/{name}.mat")).unwrap();
    let alamouti = json!({"group_sizes": [1, 1, 1, 1], "unitary_weights": true, "rate": "1"});
    let old = refusal("", file("version4"));
    assert!(old.contains("version 4") && old.contains("-v7"), "{old}");
    has(&answer("", file("workspace_long_results")), alamouti.clone());
    has(&answer("--select W", file("workspace_long_results")), alamouti.clone());
    assert!(refusal("", file("struct_array_skipped")).contains("code.A"));
    has(&answer("--select code.A", file("struct_array_skipped")), alamouti);
}

#[test]
fn a_mat_file_is_told_by_its_version_and_not_by_its_text() {
    let file = |text: &str, version: &[u8]| {
        [format!("{text:124}").as_bytes(), version, &doubles("W", &[2, 2, 2], &PAIR)].concat()
    };
    for text in ["Written by a Julia package", "# Created by Octave", ""] {
        has(&answer("", file(text, b"\0\x01IM")), json!({"group_sizes": [1, 1]}));
    }
    assert!(refusal("", file("Any text", b"\0\x02IM")).contains("version 7.3"));
}

#[test]
fn unrelated_variables_do_not_matter() {
    let results =
        [doubles("", &[1, 2000], &[1; 2000]), variable("", 4, &[1, 1], &element(4, b"a\0"))];
    let mut broken = compressed(&doubles("image", &[40, 40], &[7; 1600]));
    *broken.last_mut().unwrap() ^= 1;
    for other in [
        doubles("snr", &[1, 5000], &[1; 5000]),
        doubles("H", &[2, 2, 1025], &[1; 4100]),
        doubles("taps", &[1, 1, 9], &[1; 9]),
        variable("ber", 1, &[1, 2], &results.concat()),
        variable("checks", 5, &[30, 60], &[]),
        variable("handle", 16, &[1, 1], &[]),
        broken,
    ] {
        let found =
            answer("", mat(&[other, compressed(&doubles("W", &[2, 2, 2], &PAIR))].concat()));
        has(&found, json!({"source": "the weights `W`", "group_sizes": [1, 1]}));
    }
}

#[test]
fn a_design_that_cannot_be_read_is_not_passed_over() {
    let helpers = [doubles("P1", &[2, 2], &PAIR[..4]), doubles("P2", &[2, 2], &PAIR[4..])].concat();
    let cells = |second: Vec<u8>| {
        variable("W", 1, &[1, 2], &[doubles("", &[2, 2], &PAIR[..4]), second].concat())
    };
    let opaque =
        [element(6, &words(&[17, 0])), element(1, b"X"), element(1, b"MCOS"), element(1, b"sym")];
    let mut vast = doubles("W", &[1024, 1024, 200], &[]);
    vast[7] = 0x70;
    for (design, cause) in [
        (cells(variable("", 5, &[2, 2], &[])), "sparse"),
        (cells(element(14, &[])), "no matrix of numbers"),
        (cells(Vec::new()), "cut short"),
        (element(14, &opaque.concat()), "symbolic"),
        (doubles("W", &[2, 2, 2, 1, 2], &[1; 16]), "four axes"),
        (compressed(&vast), "once decompressed"),
    ] {
        let file = mat(&[design, helpers.clone()].concat());
        let message = refusal("", file.clone());
        assert!(message.contains(cause), "{cause}: {message}");
        has(&answer("--select P", file), json!({"group_sizes": [1, 1]}));
    }
}

#[test]
fn lists_in_an_array_of_structs_are_designs_of_their_own() {
    let stack = |values: &[u8]| doubles("", &[2, 2, 2], values);
    let content = [
        element(5, &words(&[2])),
        element(1, b"W\0"),
        stack(&PAIR),
        stack(&[1, 0, 0, 1, 0, 1, 1, 0]),
    ];
    let file = mat(&variable("S", 2, &[1, 2], &content.concat()));
    assert!(refusal("", file.clone()).contains("S(2).W"));
    has(
        &answer("--select S(1).W", file.clone()),
        json!({"symbols": ["S(1).W(:,:,1)", "S(1).W(:,:,2)"], "group_sizes": [1, 1]}),
    );
    has(&answer("--select S(2).W", file), json!({"group_sizes": [2]}));
}

/// The 32 weights of `uwd construct --a 5 --lambda 4`, made dense by a reflection on each side.
fn dense_weights() -> Vec<Vec<Complex64>> {
    let built = uwd("construct --a 5 --lambda 4 --format json").json();
    let number = |text: &Value| text.as_str().unwrap().parse::<Complex64>().unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let normal = |k: usize| Complex64::from_polar(32f64.sqrt().recip(), (k * k) as f64);
    // Reflects each row, and transposes.
    let reflected = |matrix: Vec<Complex64>| {
        let along = |row: &[Complex64]| (0..32).map(|k| row[k] * normal(k)).sum();
        let along: Vec<Complex64> = matrix.chunks(32).map(along).collect();
        let entry = |at: usize| {
            matrix[at % 32 * 32 + at / 32] - 2.0 * along[at % 32] * normal(at / 32).conj()
        };
        (0..1024).map(entry).collect()
    };
    let entries = |weight: Value| list(&weight).iter().flat_map(list).map(|x| number(&x)).collect();
    list(&built["groups"])
        .iter()
        .flat_map(list)
        .map(entries)
        .map(reflected)
        .map(reflected)
        .collect()
}

fn dense_file(weights: &[Vec<Complex64>]) -> Vec<u8> {
    let parts = weights.iter().flatten().flat_map(|z| [z.re, z.im]);
    let header = format!(
        "{{'descr': '<c16', 'fortran_order': False, 'shape': ({}, 32, 32)}}",
        weights.len()
    );
    npy(&header, &parts.flat_map(f64::to_le_bytes).collect::<Vec<u8>>())
}

#[test]
fn a_dense_design_gives_the_same_output_on_any_number_of_threads() {
    let file = dense_file(&dense_weights());
    let output = |threads: &str| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_uwd"));
        command.args(["design", "-", "--format", "json"]).env("RAYON_NUM_THREADS", threads);
        String::from_utf8(command.write_stdin(file.clone()).output().unwrap().stdout).unwrap()
    };
    let alone = output("1");
    assert_eq!([output("2"), output("7")], [alone.clone(), alone.clone()]);
    let found: Value = serde_json::from_str(&alone).unwrap();
    has(
        &found,
        json!({"group_sizes": vec![4; 8], "unitary_weights": true, "linearly_independent": true}),
    );
    assert!((1e-17..1e-14).contains(&found["largest_ignored"].as_f64().unwrap()));
}

#[test]
fn one_small_fault_in_a_dense_design_is_seen_and_measured() {
    let mut weights = dense_weights();
    weights[31][20 * 32 + 29] += Complex64::new(0.0, 1e-6);
    let strict = answer("", dense_file(&weights));
    has(&strict, json!({"group_sizes": [32], "not_unitary": ["W[31]"]}));
    has(&strict["hints"][0], json!({"flags": "--tolerance 0.01", "group_sizes": vec![4; 8]}));
    // The fault adds its size times row 20 of a weight to column 29 of that weight's product with it.
    let in_product = |at: usize, x: Complex64| if at == 29 { 2.0 * x.im.abs() } else { x.norm() };
    let row = |weight: &Vec<Complex64>| {
        (0..32).map(|at| in_product(at, weight[640 + at])).fold(0.0, f64::max)
    };
    let expected =
        1e-6 * (weights[..28].iter().map(row).fold(0.0, f64::max) / 2.0).max(row(&weights[31]));
    let loose = answer("--tolerance 1e-5", dense_file(&weights));
    has(&loose, json!({"group_sizes": vec![4; 8], "unitary_weights": true}));
    assert!(
        (loose["largest_ignored"].as_f64().unwrap() / expected - 1.0).abs() < 0.01,
        "{expected}: {loose}"
    );
}

#[test]
fn a_dependency_among_dense_weights_is_named() {
    let mut weights = dense_weights()[..8].to_vec();
    weights[2] = weights[0].iter().zip(&weights[1]).map(|(x, y)| x + 2.0 * y).collect();
    let term = |symbol, coefficient| json!({"symbol": symbol, "coefficient": coefficient});
    let relation = [term("W[0]", "-1"), term("W[1]", "-2"), term("W[2]", "1")];
    has(&answer("", dense_file(&weights)), json!({"dependencies": [relation]}));
}
