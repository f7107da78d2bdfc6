//! The vectors `s` at which a codeword is evaluated.

use crate::design::analysis::{Part, RealSymbol, seeded};
use crate::run::language::Language;
use itertools::Itertools;
use num_complex::Complex64;

/// The sizes of the random vectors that confirm linearity. They differ to show up a normalisation.
pub const PROBE_SIZES: [f64; 6] = [1.0, -1.0, 0.1, 3.0, -10.0, 30.0];

/// Where the symbols lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Real,
    Complex,
}

impl Field {
    /// The real symbols that make up one symbol.
    pub fn parts(self) -> &'static [Part] {
        match self {
            Self::Real => &[Part::Whole],
            Self::Complex => &[Part::Re, Part::Im],
        }
    }
}

/// A vector `s`, as the value of each real symbol.
pub type Coordinates = Vec<f64>;

pub struct Samples {
    count: usize,
    field: Field,
    /// One for each real symbol. The codeword there is its weight.
    pub basis: Vec<Coordinates>,
    /// Random, from a fixed seed.
    pub probes: Vec<Coordinates>,
}

impl Samples {
    /// For a vector of `count` symbols.
    pub fn new(count: usize, field: Field) -> Self {
        let dimension = count * field.parts().len();
        let mut basis = vec![vec![0.0; dimension]; dimension];
        for (index, vector) in basis.iter_mut().enumerate() {
            vector[index] = 1.0;
        }
        let mut random = seeded();
        let mut probes = Vec::new();
        for size in PROBE_SIZES {
            probes
                .push((0..dimension).map(|_| size * between_minus_one_and_one(random())).collect());
        }
        Self { count, field, basis, probes }
    }

    /// The basis, the probes, and then the last probe again, which shows up a random draw.
    pub fn in_order(&self) -> impl Iterator<Item = &Coordinates> {
        self.basis.iter().chain(&self.probes).chain(self.probes.last())
    }

    /// The real symbols, in the order of the basis.
    pub fn symbols(&self, language: Language) -> Vec<RealSymbol> {
        let mut symbols = Vec::new();
        for index in 0..self.count {
            for &part in self.field.parts() {
                symbols.push(RealSymbol { name: language.symbol_name(index), part });
            }
        }
        symbols
    }

    /// For a driver: a line for each vector, with the real and imaginary part of each entry.
    pub fn to_text(&self) -> String {
        let line = |vector: &Coordinates| {
            self.entries(vector).iter().map(|z| format!("{} {}", z.re, z.im)).join(" ")
        };
        self.in_order().map(line).join("\n")
    }

    fn entries(&self, vector: &Coordinates) -> Vec<Complex64> {
        match self.field {
            Field::Real => vector.iter().map(Complex64::from).collect(),
            Field::Complex => vector.chunks(2).map(|z| Complex64::new(z[0], z[1])).collect(),
        }
    }
}

/// Uses the 53 high bits, which are all that a double holds.
fn between_minus_one_and_one(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}

#[cfg(test)]
mod tests {
    use super::{Field, Samples};

    #[test]
    fn the_basis_comes_first_and_the_last_probe_comes_twice() {
        let text = Samples::new(2, Field::Complex).to_text();
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(lines[..4], ["1 0 0 0", "0 1 0 0", "0 0 1 0", "0 0 0 1"]);
        assert_eq!((lines.len(), lines[9]), (11, lines[10]));
        assert!(Samples::new(2, Field::Real).to_text().starts_with("1 0 0 0\n0 0 1 0\n"));
    }
}
