//! A codeword in short, for a person to check at a glance. No verdict rests on it.

use super::codeword::{entries_of, entry_text_with, sum_text};
use super::{Code, Coefficient, Float, RealSymbol, Weights};
use crate::algebra::Matrix;
use itertools::Itertools;
use num_complex::Complex64;

/// An exact coefficient that is no longer than this stays exact, as `-1/2*j` does.
const MAX_EXACT_LENGTH: usize = 6;
/// An entry that is no longer than this needs no name.
const MAX_UNNAMED_LENGTH: usize = 12;
const ROUNDING: f64 = 1e-9;

/// A codeword whose long coefficients are rounded to three digits.
#[derive(Debug, PartialEq, Eq)]
pub struct Sketch {
    pub rows: Vec<Vec<String>>,
    /// What each name in the rows stands for.
    pub definitions: Vec<(String, String)>,
}

/// How a sketch writes a long entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LongEntries {
    InPlace,
    /// As a multiple of a name such as `z1`, or of its conjugate.
    Named,
}

fn rounded(z: Complex64) -> String {
    let short = |x: f64| format!("{x:.2e}").parse().unwrap_or(x);
    Float(Complex64::new(short(z.re), short(z.im))).to_string()
}

fn short<S: Coefficient>(coefficient: &S) -> String {
    let exact = coefficient.to_string();
    if exact.len() <= MAX_EXACT_LENGTH { exact } else { rounded(coefficient.approximate()) }
}

/// The c with `entry` = c·`other`, if there is one.
fn ratio(entry: &[Complex64], other: &[Complex64]) -> Option<Complex64> {
    let largest = other.iter().position_max_by(|a, b| a.norm().total_cmp(&b.norm()))?;
    let (factor, size) = (entry[largest] / other[largest], entry[largest].norm());
    let agrees =
        |(own, theirs): (&Complex64, &Complex64)| (own - factor * theirs).norm() <= ROUNDING * size;
    entry.iter().zip(other).all(agrees).then_some(factor)
}

/// The phase without which every coefficient is real or imaginary, or else 1.
fn common_phase(entry: &[Complex64]) -> Complex64 {
    let is_on_axis = |z: Complex64| z.re.abs().min(z.im.abs()) <= ROUNDING * z.norm();
    let first = entry.iter().find(|&&coefficient| !is_on_axis(coefficient));
    let phase = first.map(|first| first / first.norm());
    let is_common = |phase: &Complex64| entry.iter().all(|own| is_on_axis(own / phase));
    phase.filter(is_common).unwrap_or(Complex64::ONE)
}

/// The long entries that have got a name.
struct Legend {
    letter: String,
    /// The coefficients of each.
    entries: Vec<Vec<Complex64>>,
}

impl Legend {
    fn beside(symbols: &[RealSymbol]) -> Self {
        let is_free = |letter: &String| !symbols.iter().any(|own| own.name.starts_with(letter));
        let letters = (1..).flat_map(|count| ["z", "w", "u"].map(|letter| letter.repeat(count)));
        Self { letter: letters.into_iter().find(is_free).unwrap_or_default(), entries: Vec::new() }
    }

    fn name(&self, place: usize) -> String {
        format!("{}{}", self.letter, place + 1)
    }

    /// An entry in terms of an earlier one, or else under a new name.
    fn abbreviate(&mut self, entry: Vec<Complex64>) -> String {
        for (place, earlier) in self.entries.iter().enumerate() {
            let name = self.name(place);
            let conjugate = earlier.iter().map(Complex64::conj).collect_vec();
            let plain = ratio(&entry, earlier).map(|factor| (rounded(factor), name.clone()));
            let conjugated =
                ratio(&entry, &conjugate).map(|factor| (rounded(factor), format!("conj({name})")));
            if let Some(term) = plain.or(conjugated) {
                return sum_text([term].into_iter());
            }
        }
        let phase = common_phase(&entry);
        self.entries.push(entry.iter().map(|coefficient| coefficient / phase).collect());
        sum_text([(rounded(phase), self.name(self.entries.len() - 1))].into_iter())
    }
}

fn sketch_of<S: Coefficient>(
    symbols: &[RealSymbol],
    weights: &[Matrix<S>],
    long_entries: LongEntries,
) -> Option<Sketch> {
    let mut legend = Legend::beside(symbols);
    let mut written = |entry: &Vec<S>| {
        let text = entry_text_with(symbols, entry, short);
        if long_entries == LongEntries::InPlace || text.len() <= MAX_UNNAMED_LENGTH {
            return text;
        }
        legend.abbreviate(entry.iter().map(S::approximate).collect())
    };
    let rows =
        entries_of(weights)?.iter().map(|row| row.iter().map(&mut written).collect()).collect();
    let definition = |(place, entry): (usize, &Vec<Complex64>)| {
        let entry = entry.iter().map(|&coefficient| Float(coefficient)).collect_vec();
        (legend.name(place), entry_text_with(symbols, &entry, |x| rounded(x.0)))
    };
    Some(Sketch { rows, definitions: legend.entries.iter().enumerate().map(definition).collect() })
}

impl Code {
    /// `None` if its entries are too many to read.
    pub fn sketch(&self, long_entries: LongEntries) -> Option<Sketch> {
        match &self.weights {
            Weights::Exact(weights) => sketch_of(&self.symbols, weights, long_entries),
            Weights::Numerical { weights, .. } => sketch_of(&self.symbols, weights, long_entries),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{LongEntries, Sketch};
    use crate::input::{Options, read_design};

    fn sketch(text: &str, long_entries: LongEntries) -> Sketch {
        let reading = read_design(text.as_bytes(), &Options::default()).unwrap();
        reading.code.sketch(long_entries).unwrap()
    }

    #[test]
    fn long_coefficients_are_rounded_and_short_ones_stay() {
        let rows = sketch("X = [a/2 sqrt(2)*b; -b' a']", LongEntries::InPlace).rows;
        assert_eq!(rows, [["1/2*a", "1.41*b"], ["-conj(b)", "conj(a)"]]);
    }

    #[test]
    fn entries_that_are_multiples_share_a_name() {
        let text = "p = sqrt(5)*z + sqrt(2)*b; X = [p, 1j*p; -p', z + b]";
        let Sketch { rows, definitions } = sketch(text, LongEntries::Named);
        assert_eq!(rows, [["w1", "j*w1"], ["-conj(w1)", "b + z"]]);
        assert_eq!(definitions, [("w1".into(), "1.41*b + 2.24*z".into())]);
    }
}
