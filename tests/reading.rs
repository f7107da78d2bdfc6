//! The readers as a whole: many spellings of one design, refusals, and seeded random input.

use crate::common::{answer, assert_cases, design, has, snapshot, uwd, uwd_with_input};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use uwd::{ReadOptions, read_design};

const ALIKE: &str = include_str!("designs/alike.txt");
const REFUSED: &str = include_str!("designs/refused.txt");

fn cases(file: &str) -> Vec<(&str, &str)> {
    file.split("\n=== ").skip(1).map(|case| case.split_once('\n').unwrap()).collect()
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1104_5117);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// The weights of a file, written out.
fn weights_of(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let design = read_design(bytes.as_ref(), &ReadOptions::default()).map_err(|x| x.to_string())?;
    let written = format!("{design:?}");
    Ok(written[written.find("weights: ").unwrap()..written.find("layout: ").unwrap()].into())
}

#[test]
fn every_spelling_gives_the_weights_of_its_reference() {
    let (mut reference, mut wrong) = (None, Vec::new());
    for (name, text) in cases(ALIKE) {
        match weights_of(text) {
            Ok(weights) if name == "reference" && weights.contains("Exact") => {
                reference = Some(weights)
            }
            Ok(weights) if Some(&weights) == reference.as_ref() => {}
            Ok(_) => wrong.push(format!("{name}: other weights")),
            Err(message) => wrong.push(format!("{name}: {message}")),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_faulty_file_is_refused_for_its_reason() {
    assert_refused(REFUSED);
}

#[test]
#[ignore = "long"]
fn a_program_is_stopped_at_the_limits() {
    assert_refused(include_str!("designs/refused_late.txt"));
}

fn assert_refused(file: &str) {
    let check = |(words, text): (&str, &str)| match weights_of(text) {
        Err(message) if words.split(" | ").all(|part| message.contains(part)) => None,
        other => Some(format!("{words}: {}", other.err().unwrap_or("accepted".into()))),
    };
    let wrong = cases(file).into_iter().filter_map(check).join("\n");
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn every_program_gives_its_own_codeword_or_is_refused_for_its_reason() {
    assert_cases(include_str!("designs/chosen.txt"));
}

#[test]
fn every_step_from_the_data_to_the_channel_is_applied_or_refused() {
    assert_cases(include_str!("designs/steps.txt"));
}

#[test]
fn a_setting_gives_a_name_its_value() {
    assert_cases(include_str!("designs/settings.txt"));
}

#[test]
fn a_modulator_with_real_points_gives_real_symbols() {
    for (symbols, count) in [("pammod(d, 4)", 2), ("pskmod(d, 2)", 2), ("pskmod(d, 4)", 4)] {
        let text = format!("d = randi([0 1], 2, 1);\nx = {symbols};\nX = [x(1) x(2); -x(2) x(1)];");
        assert_eq!(design("--format json", text).json()["real_symbols"], count, "{symbols}");
    }
}

#[test]
fn a_table_of_real_points_holds_though_the_receiver_may_change_it() {
    let text = "import numpy as np\nPAM = np.array([-3, -1, 1, 3])\nfor n in range(300):\n    \
        a, b = PAM[np.random.randint(4, size=2)]\n    X = np.array([[a, b], [-b, a]])\n    \
        found = nearest(X @ np.random.randn(2), PAM)\n";
    assert_eq!(answer("", text)["real_symbols"], 2);
}

#[test]
fn costly_statements_do_not_starve_the_codeword() {
    // Each slice is charged as much as may be, and then its column is found not to exist.
    let slice = |rows: usize| format!("z = zeros({rows}, 2); waste = z(:, 0);\n").repeat(8);
    let costly = [500_000, 50_000, 5000, 500, 50, 5].map(slice).concat();
    let codeword = "[s1 s2; -conj(s2) conj(s1)]";
    assert_eq!(weights_of(format!("{costly}X = {codeword};")), weights_of(codeword));
}

#[test]
fn how_a_file_was_saved_does_not_matter() {
    assert_alike_however_saved(cases(ALIKE).into_iter().step_by(5).collect());
}

#[test]
#[ignore = "long"]
fn how_a_file_was_saved_does_not_matter_for_any_spelling() {
    assert_alike_however_saved(cases(ALIKE));
}

fn assert_alike_however_saved(cases: Vec<(&str, &str)>) {
    for (name, text) in cases {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect_vec()
        };
        let comment: &[u8] = if text.starts_with('{') {
            b""
        } else if ["NumPy", "SymPy", "Python", "nested"].iter().any(|word| name.starts_with(word)) {
            b"# \xe9\x83\x5c\n"
        } else {
            b"% \xe9\x83\x5c\n"
        };
        let copies = [
            format!("\u{feff}{text}").into_bytes(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            [comment, text.as_bytes()].concat(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            text.replace('-', "−").replace('\'', "’").into_bytes(),
            text.trim_end().into(),
            format!("```text\n{text}\n```\n").into_bytes(),
        ];
        let clean = weights_of(text);
        for (index, copy) in copies.iter().enumerate() {
            assert!(weights_of(copy) == clean, "{name}, copy {index}");
        }
    }
}

#[test]
fn deep_nesting_is_refused_without_overflowing_the_stack() {
    let deep = |before: &str, open: &str, close: &str, after: &str| {
        format!("{before}{}s{}{after}", open.repeat(20_000), close.repeat(20_000))
    };
    let (begin, end) = ("\\begin{bmatrix}", "\\end{bmatrix}");
    for text in [
        deep("X = ", "(", ")", ""),
        deep("X = ", "[", "]", ""),
        deep("X = ", "-", "", ""),
        deep("X = ", "", "'", ""),
        deep("X = ", "", "^1", ""),
        deep("X = ", "@(s) ", "", ""),
        deep("", "for k = 1:1\n", "\nend", ""),
        deep("X = np.", "", ".T", ""),
        deep("X = np.pi**", "1**", "", ""),
        deep(begin, "{(", ")}", end),
        deep(begin, "\\sqrt ", "", end),
        deep(begin, "", "^*", end),
        deep(begin, "s \\otimes ", "", end),
        deep("", begin, end, ""),
    ] {
        let message = weights_of(&text).unwrap_err();
        assert!(message.contains("limit of 64 levels of nesting"), "{}: {message}", &text[..30]);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    assert!(weights_of(vec![0; (160 << 20) + 1]).unwrap_err().contains("limit of 160 MiB"));
}

#[test]
fn a_stated_design_keeps_its_groups_and_must_be_exact() {
    let frozen = uwd("check tests/designs/version-1.json");
    assert_eq!(frozen.code, 0, "{}", frozen.stderr);
    let rounded = uwd_with_input(&["check", "-"], r#"{"groups": [[[["0.7071"]]]]}"#);
    assert!(rounded.code == 2 && rounded.stderr.contains("rounded"));
}

#[test]
fn only_decimals_that_look_rounded_make_an_answer_numerical() {
    let tolerance =
        |decimal| answer("", format!("X = {decimal}*[a b; -b' a']"))["tolerance"].clone();
    for exact in ["2", "1.0", "0.5000", "0.375", "0.6", "1e-3", "1.5e3", "(2.)"] {
        assert_eq!(tolerance(exact), Value::Null, "{exact}");
    }
    assert_eq!(json!(["0.7071", "7.071e-1", ".71"].map(tolerance)), json!([1e-3, 1e-3, 0.05]));
}

#[test]
fn a_refusal_points_at_the_entry() {
    let refused = design("", "X = [s1 s2\n     s2 s1*s2];");
    assert_eq!((refused.code, refused.stdout.as_str()), (2, ""));
    snapshot("reading-error", &refused.stderr);
}

/// Three antennas, with `r` for 1/√2.
const H3: &str = "X = [a b r*c; -b' a' r*c; r*c' r*c' (-a-a'+b-b')/2; r*c' -r*c' (b+b'+a-a')/2];";

#[test]
fn rounded_and_transcendental_constants_give_numerical_answers() {
    let good = |r: &str| answer("", format!("r = {r}; {H3}"));
    let singles = || json!([1, 1, 1, 1, 1, 1]);
    has(
        &good("1/sqrt(2)"),
        json!({"arithmetic": "exact", "tolerance": null, "group_sizes": singles()}),
    );
    for (r, tolerance) in [
        ("0.7071", 1e-3),
        ("0.707", 1e-2),
        ("1/1.41421", 1e-4),
        ("0.7071067811865476", 1e-9),
        ("cos(atan(1))", 1e-9),
    ] {
        has(
            &good(r),
            json!({"arithmetic": "numerical", "tolerance": tolerance, "group_sizes": singles(), "unitary_weights": true}),
        );
    }
    has(&good("0.7171"), json!({"unitary_weights": false}));
    assert!(good("0.7")["notes"][0].as_str().unwrap().contains("exactly 7/10"));
    has(
        &answer("--tolerance 1e-9", "[a b; -b' a']/sqrt(1009)"),
        json!({"group_sizes": [1, 1, 1, 1]}),
    );
}

#[test]
fn symbols_that_definitions_use_as_parts_are_real() {
    let source = r"$\begin{bmatrix} Z_1 & 0 \\ 0 & Z_2 \end{bmatrix}$, $Z_1 = x_{01} + x_{02} + jx_{11} + jx_{12}$ and $Z_2 = x_{01} - x_{02} + jx_{11} - jx_{12}$.";
    has(
        &answer("", source),
        json!({"symbol_groups": [["x01", "x02"], ["x11", "x12"]], "linearly_independent": true}),
    );
    has(&answer("--complex", source), json!({"real_symbols": 8, "linearly_independent": false}));
}

#[test]
fn pairs_need_their_convention() {
    let lists = |a: &str, b: &str| format!("A = {{{a}}};\nB = {{{b}}};");
    let conventions = [
        ("re-jim", lists("eye(2), [0 1; -1 0]", "[1 0; 0 -1], [0 1; 1 0]")),
        ("re-im", lists("eye(2), [0 1; -1 0]", "[1i 0; 0 -1i], [0 1i; 1i 0]")),
        ("conj", lists("[1 0; 0 0], [0 1; 0 0]", "[0 0; 0 1], [0 0; -1 0]")),
    ];
    for (meant, source) in &conventions {
        let asked = design("", source.as_str());
        assert!(asked.code == 2 && asked.stderr.contains("which convention is meant"));
        for (flag, _) in &conventions {
            let is_alamouti = answer(&format!("--pairs {flag}"), source.as_str())["repair_search"]
                == "not-needed";
            assert_eq!(is_alamouti, flag == meant, "{meant} read as {flag}");
        }
    }
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    let two = "X = [a b; -b' a'];\nY = [a b; b a];";
    has(&answer("--select X", two), json!({"group_sizes": [1, 1, 1, 1]}));
    has(&answer("--select 2", two), json!({"group_sizes": [2, 2]}));
    assert_eq!(design("--select Z", two).code, 2);
    has(
        &answer("--symbols s", "s = randn(2, 1); X = [s(1) s(2); -s(2)' s(1)'];"),
        json!({"real_symbols": 4}),
    );
    has(&answer("--notation matlab", "[[a, b], [c, d]]"), json!({"rows": 1, "cols": 4}));
}

/// A term: its sign, a coefficient from a table, a symbol, and whether that is conjugated.
type Term = (bool, usize, usize, bool);

/// Each coefficient in MATLAB, Python and LaTeX.
const COEFFICIENTS: [[&str; 3]; 5] = [
    ["", "", ""],
    ["1i*", "1j * ", "j"],
    ["1/sqrt(2)*", "2**-0.5*", "\\frac{1}{\\sqrt2}"],
    ["exp(2i*pi/3)*", "np.exp(2j*np.pi/3)*", "e^{j2\\pi/3}"],
    ["(1-3i)/2*", "(0.5-1.5j)*", "\\tfrac{1-3j}{2} "],
];

fn written(rows: &[Vec<Vec<Term>>], notation: usize) -> String {
    let term = |&(is_negative, coefficient, k, is_conjugated): &Term| {
        let symbol = [format!("s({})", k + 1), format!("s[{k}]"), format!("s_{{{k}}}")];
        let mark = if is_conjugated { ["'", ".conj()", "^*"][notation] } else { "" };
        format!(
            "{}{}{}{mark}",
            if is_negative { "-" } else { "+" },
            COEFFICIENTS[coefficient][notation],
            symbol[notation]
        )
    };
    let entry = |terms: &Vec<Term>| {
        if terms.is_empty() { "0".into() } else { terms.iter().map(term).join("") }
    };
    let [open, comma, newline, close] = [
        ["X = [", " ", "\n", "];"],
        ["X = np.array([[", ", ", "],\n[", "]])"],
        ["\\begin{pmatrix}", " & ", "\\\\ ", "\\end{pmatrix}"],
    ][notation];
    format!(
        "{open}{}{close}",
        rows.iter().map(|row| row.iter().map(entry).join(comma)).join(newline)
    )
}

/// The weights that the terms stand for, as a JSON design; `None` if there are none.
fn meaning(rows: &[Vec<Vec<Term>>]) -> Option<String> {
    let values = ["1", "j", "sqrt(2)/2", "(-1+j*sqrt(3))/2", "(1-3*j)/2"];
    let weight = |(symbol, is_imaginary): (usize, bool)| {
        let entry = |terms: &Vec<Term>| {
            let mut counts = [0; 5];
            for term in terms.iter().filter(|term| term.2 == symbol) {
                counts[term.1] += if term.0 != (is_imaginary && term.3) { -1 } else { 1 };
            }
            let sum = counts.iter().zip(values).filter(|term| *term.0 != 0);
            let unit = if is_imaginary { "*j" } else { "" };
            sum.fold("0".to_owned(), |sum, (count, value)| {
                format!("{sum}+({count})*({value}){unit}")
            })
        };
        rows.iter().map(|row| row.iter().map(entry).collect_vec()).collect_vec()
    };
    let mut weights = (0..3).cartesian_product([false, true]).map(weight).collect_vec();
    weights.retain(|weight| weight.concat().iter().any(|entry| entry != "0"));
    (!weights.is_empty()).then(|| json!({"groups": [weights]}).to_string())
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn a_random_codeword_means_the_same_in_every_notation(
        rows in prop::collection::vec(prop::collection::vec(prop::collection::vec((any::<bool>(), 0..5usize, 0..3usize, any::<bool>()), 0..3), 4), 2..5)
    ) {
        let expected = meaning(&rows);
        prop_assume!(expected.is_some());
        let expected = weights_of(expected.unwrap()).unwrap();
        for notation in 0..3 {
            prop_assert_eq!(weights_of(written(&rows, notation)), Ok(expected.clone()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]
    #[test]
    fn a_spliced_file_gives_weights_or_a_message(picks in any::<[prop::sample::Index; 6]>()) {
        let all = cases(ALIKE);
        let (host, donor) = (picks[0].get(&all).1.as_bytes(), picks[1].get(&all).1.as_bytes());
        let (cut, from) = (picks[2].index(host.len()), picks[3].index(donor.len()));
        let graft = &donor[from..donor.len().min(from + picks[4].index(8))];
        let spliced = [&host[..cut], graft, &host[host.len().min(cut + picks[5].index(4))..]].concat();
        match read_design(&spliced, &ReadOptions::default()) {
            Ok(reading) => prop_assert!(reading.shape().0 > 0 && !reading.symbols().is_empty()),
            Err(fault) => prop_assert!(fault.to_string().starts_with("error: ")),
        }
    }
}
