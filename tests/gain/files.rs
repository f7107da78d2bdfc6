//! Users' designs and rotations.

use crate::common::{Run, snapshot, uwd, uwd_with_input};
use itertools::Itertools;
use num_complex::Complex64;
use serde_json::{Value, json};

const GOLDEN: &str = "t = (1 + sqrt(5))/2; u = 1 - t; p = 1 + 1j*u; q = 1 + 1j*t;
                      X = [p*(a + b*t), p*(c + d*t); 1j*q*(c + d*u), q*(a + b*u)] / sqrt(5)";
const PRINTED: &str = "-0.3664 -0.7677 0.4231 0.3121\n-0.2264 -0.4745 -0.6846 -0.5050
-0.4745 0.2264 -0.5050 0.6846\n-0.7677 0.3664 0.3121 -0.4231\n";

/// Runs `uwd gain` with `design` as standard input and `rotation`, unless empty, in a file.
fn gain(flags: &str, design: &str, rotation: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rotation).unwrap();
    let mut arguments = std::iter::once("gain").chain(flags.split_whitespace()).collect_vec();
    if !rotation.is_empty() {
        arguments.extend(["--rotation", file.path().to_str().unwrap()]);
    }
    uwd_with_input(&arguments, design)
}

fn constructed(a: usize, lambda: usize) -> String {
    uwd(&format!("construct --a {a} --lambda {lambda} --format json")).stdout
}

fn ends(answer: &Value) -> [f64; 2] {
    ["low", "high"].map(|end| answer["coding_gain"][end].as_f64().unwrap())
}

fn assert_gain(run: &Run, expected: f64) {
    let [low, high] = ends(&run.json());
    assert!(
        run.code == 0 && low < expected + 1e-12 && expected - 1e-12 < high && high - low < 1e-7,
        "{low} to {high}, not {expected}"
    );
}

#[test]
fn known_codes_have_their_known_gains() {
    assert_gain(&gain("- --format json", "[s1 s2; -conj(s2) conj(s1)]", ""), 2.0);
    assert_gain(&gain("- --pam 4 --format json", "[s1 s2; -conj(s2) conj(s1)] * 7", ""), 0.4);
    assert_gain(&gain("- --format json", GOLDEN, ""), 2.0 / 5f64.sqrt());
    assert_gain(&gain("- --pam 3 --format json", GOLDEN, ""), 0.75 / 5f64.sqrt());
    snapshot("gain_golden", &gain("-", GOLDEN, "").stdout);
}

#[test]
fn a_constructed_code_has_the_same_gain_from_a_file() {
    for (a, flags) in
        [(2, "kruskemper --pam 4"), (3, "printed"), (4, "printed --transpose"), (3, "none")]
    {
        let flags = format!("--format json --rotation {flags}");
        let from_file = gain(&format!("- {flags}"), &constructed(a, 4), "").json();
        let built_in = uwd(&format!("gain --a {a} {flags}")).json();
        assert!(
            ends(&from_file).iter().zip(ends(&built_in)).all(|(x, y)| (x - y).abs() < 1e-9),
            "{from_file}{built_in}"
        );
        assert_eq!(from_file["better_transpose"].is_null(), built_in["better_transpose"].is_null());
    }
    snapshot("gain_from_file", &gain("- --rotation printed", &constructed(3, 4), "").stdout);
}

/// Example 1's code with x = G·z, over the differences of all groups at once, in floating point.
fn example_1_by_brute_force(g: &[Vec<f64>]) -> f64 {
    let signs = [
        [1.0, 1.0, 1.0, 1.0],
        [1.0, -1.0, 1.0, -1.0],
        [1.0, 1.0, -1.0, -1.0],
        [1.0, -1.0, -1.0, 1.0],
    ];
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(p, q)| p * q).sum::<f64>();
    let diagonal = |z: &[f64]| {
        let [x, y] =
            [&z[..g.len()], &z[g.len()..]].map(|z| g.iter().map(|row| dot(row, z)).collect_vec());
        signs.map(|row| Complex64::new(dot(&row, &x), dot(&row, &y)).norm_sqr())
    };
    let vectors =
        |points: Vec<f64>| std::iter::repeat_n(points, 2 * g.len()).multi_cartesian_product();
    let energy = vectors(vec![-1.0, 1.0]).flat_map(|z| diagonal(&z)).sum::<f64>()
        / 4f64.powi(g.len() as i32)
        / 16.0;
    let differences = vectors(vec![-2.0, 0.0, 2.0]).filter(|z| z.iter().any(|&entry| entry != 0.0));
    differences.map(|z| diagonal(&z).iter().product::<f64>().powf(0.25)).fold(f64::MAX, f64::min)
        / energy
}

#[test]
fn one_group_at_a_time_agrees_with_all_pairs_of_codewords() {
    let three = vec![vec![9.0, 2.0, -4.0], vec![1.0, 17.0, 3.0], vec![5.0, -1.0, 31.0]];
    let four = vec![
        vec![9.0, 2.0, -4.0, 70.0],
        vec![1.0, 17.0, 3.0, -8.0],
        vec![5.0, -1.0, 131.0, 6.0],
        vec![2.0, 40.0, 1.0, 3.0],
    ];
    for g in [three, four] {
        let expected = example_1_by_brute_force(&g);
        assert!(expected > 1e-3);
        assert_gain(
            &gain("- --direct --format json", &constructed(2, g.len()), &json!(g).to_string()),
            expected,
        );
    }
}

#[test]
fn a_rounded_rotation_stands_for_all_that_round_to_it() {
    let [from_file, built_in] =
        [gain("--format json", "", PRINTED), uwd("gain --rotation printed --format json")]
            .map(|run| ends(&run.json()));
    assert!(from_file.iter().zip(built_in).all(|(x, y)| (x - y).abs() < 1e-9));
}

#[test]
fn lost_rank_is_certain_only_with_exact_entries() {
    let exact = gain("- --real --format json", "[a*sqrt(2) b; b*2 a*sqrt(2)]", "");
    assert_eq!((exact.code, &exact.json()["diversity"]), (0, &json!({ "low": 1, "high": 1 })));
    let rounded = gain("- --real", "[a*1.4142 b; b*2 a*1.4142]", "");
    assert_eq!(rounded.code, 3);
    snapshot("gain_numerical", &rounded.stdout);
    let rotated =
        gain("- --real --direct --format json", "[a 0; 0 a] + [b 0; 0 -b]", "[1 1; -1 1]/sqrt(2)");
    assert_eq!((rotated.code, &rotated.json()["full_diversity"]), (0, &json!(false)));
}

#[test]
fn a_search_that_is_too_large_is_refused_with_its_count() {
    let run = gain("- --pam 16", GOLDEN, "");
    assert_eq!(run.code, 3);
    assert!(run.stderr.contains(&format!("{} differences", 31u64.pow(8) / 2)), "{}", run.stderr);
}

#[test]
fn a_matrix_that_is_no_rotation_for_the_code_is_refused() {
    for (flags, rotation, cause) in [
        ("", "[1 2 3; 4 5 6]", "must be square"),
        ("", "[1 0; 1j 1]", "row 2, column 1 is not real"),
        ("", "[1 0; 0 1]", "2×2, but the code's groups have 4"),
        ("-", "[1 0; 0 1]", "2×2, but the code's groups have 8"),
        ("", "[0 0 0 0; 0 0 0 0; 0 0 0 0; 0 0 0 0]", "zero"),
        ("--rotation kruskempe", "", "printed, kruskemper, none or a file"),
        ("--real", "", "need a FILE"),
        ("- --transpose", "", "--time columns"),
    ] {
        let run = gain(flags, GOLDEN, rotation);
        assert_eq!(run.code, 2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn several_codes_are_compared_in_one_table() {
    let files = "examples/golden.tex examples/silver.tex examples/quasi_orthogonal.py";
    snapshot("gain_compared", &gain(files, "", "").stdout);
    let same = gain("examples/golden.tex examples/silver.tex --format json", "", "").json();
    let least = |code: usize| same["codes"][code]["least_determinant"]["low"].as_f64().unwrap();
    assert!((least(0) - 3.2).abs() < 1e-9 && (least(1) - 16.0 / 7.0).abs() < 1e-9);
    assert_eq!(same["same_bit_rate"], true);
    assert_eq!(same["codes"][1]["decoding_depth"], json!({ "low": 5, "high": 5 }));
}

#[test]
fn a_code_that_is_too_large_leaves_the_rest_of_the_table() {
    let run = gain("examples/alamouti.m - --pam 16 --format json", GOLDEN, "");
    let answer = run.json();
    assert_eq!((run.code, &answer["same_bit_rate"]), (3, &json!(false)));
    assert!(
        answer["codes"][0]["full_diversity"] == true && answer["codes"][1]["coding_gain"].is_null()
    );
}

#[test]
fn a_verbose_report_shows_the_rotation() {
    let shown = gain("- --real --direct --verbose", "[a+b 0; 0 a-b]", "[3 4; -4 3]/5").stdout;
    assert!(shown.contains("[ -0.800000000000  0.600000000000 ]"), "{shown}");
}

#[test]
#[ignore = "a long search"]
fn large_searches_are_answered() {
    assert_gain(&gain("examples/srinath_rajan.m --format json", "", ""), 0.8f64.sqrt());
    assert_gain(&gain("- --pam 8 --format json", GOLDEN, ""), 0.8f64.sqrt() / 21.0);
}
