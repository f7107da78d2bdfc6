//! A design as one codeword matrix in LaTeX, and a finished code with its generators beside that.
//!
//! It needs no package: `array` takes any number of columns.

use super::{decimal, row_text};
use crate::algebra::Matrix;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::design::analysis::{
    Code, Coefficient, Float, Part, RealSymbol, Variable, Weights, entry_terms,
};
use crate::design::signal::{Finished, Origin, SignalSet};
use itertools::Itertools;

/// A wider matrix could pass the largest length that TeX has.
pub const MAX_LATEX_COLUMNS: usize = 64;

const GREEK: [(char, &str); 23] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
];

/// One display, whose rows are time slots. `remarks` are lines for a comment before it, and must
/// hold none of the user's text.
pub fn codeword_latex(code: &Code, remarks: &[String]) -> String {
    let rows: Vec<String> = match &code.weights {
        Weights::Exact(weights) => rows(&code.symbols, weights, Cyclotomic::to_string),
        Weights::Numerical { weights, .. } => rows(&code.symbols, weights, to_twelve_digits),
    };
    let comment: String = remarks.iter().map(|line| format!("% {line}\n")).collect();
    format!("{comment}\\[ X = {} \\]\n", matrix(&rows, code.shape().1))
}

/// The codeword, then for each generator the symbols that it makes, and the generator itself.
pub fn finished_latex(code: &Finished, remarks: &[String]) -> String {
    let mut text: String = codeword_latex(&code.frame, remarks);
    let (generators, places) = code.generators();
    for place in 0..generators.len() {
        let name: String =
            if generators.len() > 1 { format!("G_{{{}}}", place + 1) } else { "G".into() };
        let own = code.sets.iter().zip(&places).filter(|pair| *pair.1 == place);
        let own: Vec<&SignalSet> = own.map(|pair| pair.0).collect();
        for set in &own {
            let outputs = set.outputs.iter().map(|&k| symbol(&code.frame.symbols[k]));
            let inputs = set.inputs.clone().map(|k| symbol(&code.code.symbols[k]));
            let (x, z) = (vector(outputs.collect()), vector(inputs.collect()));
            text += &format!("\\[ {x} = {name} {z} \\]\n");
        }
        text += &format!("\\[ {name} = {} \\]\n", generator(own[0], code.gain.pam.points()));
    }
    text
}

fn vector(entries: Vec<String>) -> String {
    match &entries[..] {
        [only] => only.clone(),
        _ => format!("({})^T", entries.join(", ")),
    }
}

fn generator(set: &SignalSet, points: i32) -> String {
    let number = |entry: &Cyclotomic| match decimal(Float::from(entry).0.re).split_once('e') {
        Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
        None => decimal(Float::from(entry).0.re),
    };
    let (generator, first) = (&set.generator, number(&set.generator.get(0, 0)));
    match set.origin {
        _ if generator.rows() * generator.cols() == 1 => first,
        Origin::Given => format!("{first}\\, I"),
        Origin::Ladder => {
            let last: usize = generator.cols() - 1;
            format!("{first}\\, \\mathrm{{diag}}({points}^0, \\ldots, {points}^{{{last}}})")
        }
        Origin::Lattice(_) | Origin::Search => {
            let rows = (0..generator.rows()).map(|row| row_text(generator, row, " & ", number));
            matrix(&rows.collect_vec(), generator.cols())
        }
    }
}

fn matrix(rows: &[String], cols: usize) -> String {
    let rows: String = rows.join(" \\\\\n  ");
    format!("\\left[\\begin{{array}}{{*{{{cols}}}{{r}}}}\n  {rows}\n\\end{{array}}\\right]")
}

/// `plain` writes a coefficient as plain arithmetic.
fn rows<S: Coefficient>(
    symbols: &[RealSymbol],
    weights: &[Matrix<S>],
    plain: fn(&S) -> String,
) -> Vec<String> {
    let entry = |row: usize, col: usize| {
        let coefficients: Vec<S> = weights.iter().map(|weight| weight.get(row, col)).collect();
        let terms = entry_terms(symbols, &coefficients);
        let mut terms = terms.iter().map(|(c, name)| term(&plain(c), &variable(name)));
        let sum: String = terms.join(" + ").replace("+ -", "- ");
        if sum.is_empty() { "0".into() } else { sum }
    };
    let row = |row: usize| (0..weights[0].cols()).map(|col| entry(row, col)).join(" & ");
    (0..weights[0].rows()).map(row).collect()
}

fn to_twelve_digits(Float(z): &Float) -> String {
    let part = |x: f64| match x.abs() > 1e-13 * z.norm() {
        true => format!("{x:.11e}").parse().unwrap_or(x),
        false => 0.0,
    };
    match (part(z.re), part(z.im)) {
        (re, 0.0) => re.to_string(),
        (0.0, 1.0) => "j".into(),
        (0.0, -1.0) => "-j".into(),
        (0.0, im) => format!("{im}*j"),
        (re, im) => format!("{re}{im:+}*j"),
    }
}

fn term(coefficient: &str, variable: &str) -> String {
    match (coefficient, &summands(coefficient)[..]) {
        ("1", _) => variable.into(),
        ("-1", _) => format!("-{variable}"),
        (_, [only]) => format!("{} {variable}", product(only)),
        (_, all) => {
            format!("\\left({}\\right) {variable}", all.iter().map(|x| product(x)).join(""))
        }
    }
}

/// The terms of plain arithmetic, each with its sign.
fn summands(sum: &str) -> Vec<&str> {
    let (mut depth, mut starts): (i32, Vec<usize>) = (0, vec![0]);
    for (place, character) in sum.char_indices().skip(1) {
        depth += i32::from(character == '(') - i32::from(character == ')');
        starts.extend((depth == 0 && "+-".contains(character)).then_some(place));
    }
    starts.into_iter().chain([sum.len()]).tuple_windows().map(|(from, to)| &sum[from..to]).collect()
}

/// Such as `-3*sqrt(5)*j/2`, `1/2*j` or `exp(j*pi/8)`, in which no brackets nest.
fn product(term: &str) -> String {
    let (sign, term) = term.split_at(usize::from(term.starts_with(['+', '-'])));
    let factors = |text: &str| {
        let replacements =
            [("sqrt(", "\\sqrt{"), ("exp(", "e^{"), (")", "}"), ("pi", "\\pi"), ("*", " ")];
        replacements.iter().fold(text.to_owned(), |text, (plain, latex)| text.replace(plain, latex))
    };
    match term.rsplit_once('/').filter(|(_, rest)| !rest.contains(')')) {
        None => format!("{sign}{}", factors(term)),
        Some((top, rest)) => {
            let (bottom, after) = rest.split_at(rest.find('*').unwrap_or(rest.len()));
            format!("{sign}\\frac{{{}}}{{{bottom}}}{}", factors(top), factors(after))
        }
    }
}

fn variable(variable: &Variable) -> String {
    match variable {
        Variable::Plain(real) => symbol(real),
        Variable::Conjugate(own) => format!("{}^*", name(own)),
    }
}

fn symbol(symbol: &RealSymbol) -> String {
    match symbol.part {
        Part::Whole => name(&symbol.name),
        Part::Re => format!("\\mathrm{{Re}}({})", name(&symbol.name)),
        Part::Im => format!("\\mathrm{{Im}}({})", name(&symbol.name)),
    }
}

/// A user's name, such as `s1`, `x(2,3)` or `alpha_I`, with what follows its letters as a subscript.
fn name(name: &str) -> String {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let stem: String = match GREEK.iter().find(|letter| letter.1 == stem) {
        Some((_, command)) => format!("\\{command}"),
        None if stem.chars().count() == 1 => escaped(stem),
        None => format!("\\mathit{{{}}}", escaped(stem)),
    };
    match rest.trim_matches(['_', '(', ')', '[', ']', '{', '}']) {
        "" => stem,
        subscript => format!("{stem}_{{{}}}", escaped(subscript)),
    }
}

/// For mathematics, with nothing left that TeX would obey or could not set.
fn escaped(text: &str) -> String {
    let own = |c: char| match GREEK.iter().find(|letter| letter.0 == c) {
        Some((_, command)) => format!("{{\\{command}}}"),
        None if c.is_ascii_alphanumeric() || ",.()[]+-".contains(c) => c.into(),
        None if "_{}#$%&".contains(c) => format!("\\{c}"),
        None => format!("\\mathrm{{U{:04X}}}", u32::from(c)),
    };
    text.chars().map(own).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coefficients_are_set_as_mathematics() {
        for (plain, latex) in [
            ("-j", "-j x"),
            ("-1/2*j", "-\\frac{1}{2} j x"),
            ("exp(-3*j*pi/8)", "e^{-3 j \\pi/8} x"),
            ("1/2-3*sqrt(5)*j/2", "\\left(\\frac{1}{2}-\\frac{3 \\sqrt{5} j}{2}\\right) x"),
            ("2+exp(j*pi/8)/3", "\\left(2+\\frac{e^{j \\pi/8}}{3}\\right) x"),
        ] {
            assert_eq!(term(plain, "x"), latex);
        }
    }

    #[test]
    fn a_name_stays_text() {
        for (given, latex) in [
            ("s12", "s_{12}"),
            ("x(2,3)", "x_{2,3}"),
            ("alpha_I", "\\alpha_{I}"),
            ("β", "{\\beta}"),
            ("sym_a_b", "\\mathit{sym}_{a\\_b}"),
            ("s\\input%é", "s_{\\mathrm{U005C}input\\%\\mathrm{U00E9}}"),
        ] {
            assert_eq!(name(given), latex);
        }
    }
}
