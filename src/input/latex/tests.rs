//! What [`read`] owns up to, and what it makes of `--set`.

use crate::input::candidate::{Candidate, Shape};
use crate::input::diagnostic::Diagnostic;
use crate::input::guess::GuessKind::{
    self, BarAsConjugate, DefinitionNotApplied, PassedOver, RealInWords, RealNotApplied,
    RemarkApplied, RemarkNotApplied, TableLabels,
};
use crate::input::latex::read;
use crate::input::options::Options;

/// The candidates of a text in which `[[` and `]]` enclose a matrix.
fn candidates(text: &str, options: &Options) -> Vec<Candidate> {
    read(&text.replace("[[", r"\begin{bmatrix}").replace("]]", r"\end{bmatrix}"), options).unwrap()
}

fn guesses(text: &str, options: &Options) -> Vec<(GuessKind, String)> {
    let all = candidates(text, options);
    let code = all.iter().find(|found| found.is_word()).unwrap_or_else(|| panic!("{text}"));
    code.guesses.iter().map(|guess| (guess.kind, guess.flag.clone())).collect()
}

fn failure(found: &Candidate) -> &Diagnostic {
    let Shape::Failure(fault) = &found.shape else { panic!("`{}` has a value", found.name) };
    fault
}

fn with_flag(flag: &str) -> Options {
    let mut options = Options::default();
    match flag.split_once(' ').unwrap_or((flag, "")) {
        ("--real", _) => options.real = true,
        ("--complex", _) => options.complex = true,
        ("--time", _) => options.time_in_columns = true,
        ("--symbols", name) => options.symbols.push(name.into()),
        ("--select", line) => options.select.push(line.into()),
        (_, setting) => {
            let (name, value) = setting.split_once('=').unwrap();
            options.set.push((name.into(), value.replace("VALUE", "2")));
        }
    }
    options
}

#[test]
fn each_guess_has_a_flag_that_removes_it() {
    const CODE: &str = r"$X = [[p & q \\ q & p]]$";
    for (text, kind, flag) in [
        (r"CODE. Setting $q = 0$ halves the rate.", RemarkNotApplied, "--symbols q"),
        (r"CODE. \section{Examples} Let $q = 1$.", RemarkNotApplied, "--symbols q"),
        (r"CODE. Its rank drops at $q = 0$.", DefinitionNotApplied, "--symbols q"),
        (r"CODE. It is best if $q = e^{j\pi/4} s$.", RemarkApplied, "--symbols q"),
        (r"$[[p & \mu q \\ q & p]]$. For example, $\mu = j$.", RemarkApplied, "--set mu=VALUE"),
        (r"CODE, where $p$ and $q$ are real.", RealInWords, "--complex"),
        (r"CODE. If $p, q$ are real, it is symmetric.", RealNotApplied, "--real"),
        (r"CODE. For BPSK, $p, q \in \mathbb{R}$.", RealNotApplied, "--real"),
        (r"CODE carries four real symbols.", RealNotApplied, "--real"),
        (
            r"Bits lie in a Galois field. $[[p & q \\ -\bar q & \bar p]]$",
            BarAsConjugate,
            "--complex",
        ),
        ("CODE.\nThe equivalent channel is $G = [[g & f \\\\ f & -g]]$.", PassedOver, "--select 2"),
        ("| Tx1 | Tx2 |\n|---|---|\n| a | b |\n| -b* | a* |", TableLabels, "--time columns"),
    ] {
        let text = text.replace("CODE", CODE);
        assert_eq!(guesses(&text, &Options::default()), [(kind, flag.into())], "{text}");
        assert_eq!(guesses(&text, &with_flag(flag)), [], "{text}");
    }
}

#[test]
fn what_does_not_bear_on_a_matrix_is_no_guess() {
    for text in [
        r"$X = [[p & \mu q \\ \bar q & p]]$, where $\mu = j$, $q = a + b$ and $a \in \mathbb{R}$.",
        r"$X = [[p & q \\ q & p]]$. If $r = 0$, then $\theta$ is real.",
        r"$X = [[p & q \\ -q^* & p^*]]$ has four real symbols. Galois died young.",
        r"Example: let $\mu = j$ and $X = [[p & \mu q \\ q & p]]$.",
    ] {
        assert_eq!(guesses(text, &Options::default()), [], "{text}");
    }
}

#[test]
fn a_set_name_has_its_value_whatever_the_text_defines() {
    let text = r"$X = [[x_1 & \theta x_2 \\ x_3 & x_1]]$ where $\theta = \foo$ and $x_3 = x_2$.";
    let expected = &candidates(r"$[[x_1 & 2 x_2 \\ 0 & x_1]]$", &Options::default())[0];
    for names in [["theta", "x3"], [r"\theta", "x_3"], ["θ", "x_{3}"]] {
        let set = [(names[0], "sqrt(4)"), (names[1], "0"), ("unused", "1")];
        let set = set.map(|(name, value)| (name.into(), value.into())).into();
        let found = &candidates(text, &Options { set, ..Options::default() })[0];
        assert!(found.equals(expected), "{names:?}");
        assert_eq!(found.settings, names.map(String::from).into());
    }
}

#[test]
fn a_set_value_must_be_a_number() {
    let all = candidates(r"$[[a & \mu b \\ b & a]]$", &with_flag("--set mu=1+"));
    assert_eq!(failure(&all[0]).message, "the value of `--set mu` is not a number");
}

#[test]
fn a_constant_with_no_value_is_named() {
    for (text, unknown) in [
        (r"$[[a & e^{j\varphi} b \\ b & a]]$", "varphi"),
        (r"$[[a & \gamma_1 b \\ b & a]]$", "gamma1"),
        (r"$[[x_1 & r x_2 \\ x_2 & x_1]]$", "r"),
        (r"$X = \frac{1}{N} [[a & b \\ b & a]]$", "N"),
        (r"$X = [[a & b \\ b & a]]$. It is best if $b = e^{j\theta} s$.", "theta"),
    ] {
        assert_eq!(failure(&candidates(text, &Options::default())[0]).unknowns, [unknown]);
        assert!(candidates(text, &with_flag(&format!("--set {unknown}=2")))[0].is_word(), "{text}");
    }
}

#[test]
fn only_a_template_fails_aside() {
    let text = r"$T = [[c_1^1 & \dots \\ \vdots & c_{T-1}^n]]$, $A = [[a & b \\ b & a]]$,
        $B = [[a & b \\ -b^* a^*]]$, $C = [[s_1 & 0 & \dots \\ s_2 & s_1 & \dots]]$";
    let all = candidates(text, &Options::default());
    let failures = all.iter().filter(|found| found.is_failure() && found.is_written);
    let aside: Vec<_> = failures.map(|found| (&*found.name, failure(found).is_aside)).collect();
    assert_eq!(aside, [("T", true), ("B", false), ("C", false)]);
}
