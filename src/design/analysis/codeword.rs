//! The codeword written out again from the weights, so that a misreading shows.

use super::{Code, Coefficient, Part, RealSymbol, Weights};
use crate::algebra::{Matrix, Rational};
use itertools::Itertools;
use std::fmt;

const MAX_ENTRIES: usize = 256;
/// Non-zero entries of all the weights together.
const MAX_TERMS: usize = 1024;
const MAX_CHARACTERS: usize = 1 << 14;

/// Whether weight `k` is that of a real part, and the next one that of its imaginary part.
pub fn is_complex_at(symbols: &[RealSymbol], k: usize) -> bool {
    let is_partner = |next: &RealSymbol| next.part == Part::Im && next.name == symbols[k].name;
    symbols[k].part == Part::Re && symbols.get(k + 1).is_some_and(is_partner)
}

/// The entry with these coefficients in the weights, as in `-conj(s2)` and `-Re(s1) + j*Im(s2)`.
pub fn entry_text<S: Coefficient>(symbols: &[RealSymbol], entry: &[S]) -> String {
    entry_text_with(symbols, entry, S::to_string)
}

/// As [`entry_text`], with each coefficient as `show` writes it.
pub fn entry_text_with<S: Coefficient>(
    symbols: &[RealSymbol],
    entry: &[S],
    show: fn(&S) -> String,
) -> String {
    let terms = entry_terms(symbols, entry).into_iter();
    sum_text(terms.map(|(c, variable)| (show(&c), variable.to_string())))
}

/// What a coefficient in an entry multiplies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variable {
    /// A whole symbol, real or complex, or one part of a complex one.
    Plain(RealSymbol),
    Conjugate(String),
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(symbol) => symbol.fmt(f),
            Self::Conjugate(name) => write!(f, "conj({name})"),
        }
    }
}

/// The non-zero terms of an entry. The parts of a complex symbol are joined where they can be.
pub fn entry_terms<S: Coefficient>(symbols: &[RealSymbol], entry: &[S]) -> Vec<(S, Variable)> {
    let half: S = Rational::ratio(1, 2).into();
    let (mut terms, mut k): (Vec<(S, Variable)>, usize) = (Vec::new(), 0);
    while k < entry.len() {
        let parts = (k..=k + usize::from(is_complex_at(symbols, k))).collect_vec();
        let present = parts.iter().filter(|&&k| !entry[k].is_zero());
        let mut own =
            present.map(|&k| (entry[k].clone(), Variable::Plain(symbols[k].clone()))).collect();
        if let [re, im] = &entry[k..k + parts.len()] {
            let (name, turned) = (symbols[k].name.clone(), im.times(&S::j()));
            let (plain, conjugate) = (re.minus(&turned), re.plus(&turned));
            if conjugate.is_noise_beside(re) {
                let whole: RealSymbol = RealSymbol { name, part: Part::Whole };
                own = vec![(plain.times(&half), Variable::Plain(whole))];
            } else if plain.is_noise_beside(re) {
                own = vec![(conjugate.times(&half), Variable::Conjugate(name))];
            }
        }
        terms.extend::<Vec<_>>(own);
        k += parts.len();
    }
    terms.retain(|term| !term.0.is_zero());
    terms
}

/// The sum of `(coefficient, name)` terms.
pub fn sum_text(terms: impl Iterator<Item = (String, String)>) -> String {
    let term = |(c, name): (String, String)| match c.as_str() {
        "1" => name,
        "-1" => format!("-{name}"),
        _ if c[1..].contains(['+', '-']) => format!("({c})*{name}"),
        _ => format!("{c}*{name}"),
    };
    let text: String = terms.map(term).join(" + ").replace("+ -", "- ");
    if text.is_empty() { "0".into() } else { text }
}

/// By row and column, an entry's coefficient in each weight; `None` if they are too many to read.
pub fn entries_of<S: Coefficient>(weights: &[Matrix<S>]) -> Option<Vec<Vec<Vec<S>>>> {
    let (rows, cols) = (weights[0].rows(), weights[0].cols());
    if rows * cols > MAX_ENTRIES || weights.iter().flat_map(Matrix::entries).count() > MAX_TERMS {
        return None;
    }
    let size = |x: &&S| x.approximate().norm().to_bits();
    let all = weights.iter().flat_map(Matrix::entries).map(|entry| entry.2);
    let largest = all.max_by_key(size).cloned().unwrap_or_else(S::zero);
    let cleaned = |x: S| if x.is_noise_beside(&largest) { S::zero() } else { x };
    let entry = |row: usize, col: usize| {
        weights.iter().map(|weight| cleaned(weight.get(row, col))).collect()
    };
    Some((0..rows).map(|row| (0..cols).map(|col| entry(row, col)).collect()).collect())
}

fn rows_of<S: Coefficient>(
    symbols: &[RealSymbol],
    weights: &[Matrix<S>],
) -> Option<Vec<Vec<String>>> {
    let mut room = MAX_CHARACTERS;
    let mut text = |entry: &Vec<S>| {
        let text = entry_text(symbols, entry);
        room = room.checked_sub(text.len())?;
        Some(text)
    };
    entries_of(weights)?.iter().map(|row| row.iter().map(&mut text).collect()).collect()
}

impl Code {
    /// Its entries row by row, or `None` if they are too many or too long to read.
    pub fn codeword(&self) -> Option<Vec<Vec<String>>> {
        match &self.weights {
            Weights::Exact(weights) => rows_of(&self.symbols, weights),
            Weights::Numerical { weights, .. } => rows_of(&self.symbols, weights),
        }
    }
}
