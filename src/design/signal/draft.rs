//! Signal sets that have been chosen, but not yet scaled, rounded or certified.

use super::lattice::Lattice;
use super::space::Columns;
use crate::algebra::Rational;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::design::analysis::{Code, Float};
use crate::design::gain::Pam;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A lattice with more differences is kept exact, since rounding it could not be certified.
const MAX_ROUNDED: f64 = 1e8;
/// Nor may their number times the antennas be more.
const MAX_ROUNDED_WORK: f64 = 2e9;
/// A ladder's weights differ by at most so many bits, so that its gain is a machine number.
pub const MAX_LADDER_BITS: f64 = 480.0;

/// Where a signal set comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Lattice(Lattice),
    Search,
    /// Unitary weights, each M times the one before.
    Ladder,
    /// Plain PAM on the user's weights.
    Given,
}

/// For each symbol, the coefficients of the weights, up to one scale for all.
#[derive(Clone, Debug)]
pub enum Generator {
    Measured(Columns),
    Exact(Vec<Vec<Cyclotomic>>),
}

#[derive(Clone, Debug)]
pub struct Set {
    pub origin: Origin,
    pub generator: Generator,
    /// The energy that it takes to make the least determinant 1, as far as that is known yet.
    pub cost: f64,
}

/// A signal set in its place.
pub struct Placed {
    pub set: Set,
    /// The group that it is part of.
    pub group: usize,
    /// The weights of the frame that it combines.
    pub weights: Vec<usize>,
}

pub struct Draft {
    /// The design whose symbols the sets make.
    pub frame: Code,
    pub sets: Vec<Placed>,
    /// Whether groups were joined because they hold the two parts of a complex symbol.
    pub keeps_symbols_whole: bool,
}

/// How many differences so many symbols have, up to sign.
pub fn differences(pam: Pam, symbols: usize) -> f64 {
    pam.difference_count(symbols).to_f64().unwrap_or(f64::INFINITY)
}

pub fn can_be_rounded(pam: Pam, symbols: usize, antennas: usize) -> bool {
    differences(pam, symbols) <= MAX_ROUNDED.min(MAX_ROUNDED_WORK / antennas as f64)
}

/// Infinite past [`MAX_LADDER_BITS`].
pub fn ladder_cost(pam: Pam, symbols: usize) -> f64 {
    let step: f64 = pam.points().into();
    match step.log2() * (symbols - 1) as f64 <= MAX_LADDER_BITS {
        true => (0..symbols).map(|rung| step.powi(2 * rung as i32)).sum(),
        false => f64::INFINITY,
    }
}

impl Set {
    /// In the coordinates of the lattice's summands.
    pub fn of_lattice(lattice: Lattice) -> Option<Self> {
        let generator: Generator = if lattice.is_exact {
            Generator::Exact(lattice.columns()?)
        } else {
            let real = |column: &Vec<Float>| column.iter().map(|entry| entry.0.re).collect();
            Generator::Measured(lattice.columns()?.iter().map(real).collect())
        };
        Some(Self { generator, cost: lattice.cost(), origin: Origin::Lattice(lattice) })
    }

    /// For weights that are unitary up to one scale.
    pub fn ladder(pam: Pam, symbols: usize) -> Self {
        let generator: Generator = Generator::powers(pam.points(), symbols);
        Self { origin: Origin::Ladder, generator, cost: ladder_cost(pam, symbols) }
    }

    pub fn given(symbols: usize, cost: f64) -> Self {
        Self { origin: Origin::Given, generator: Generator::powers(1, symbols), cost }
    }
}

impl Generator {
    /// The diagonal matrix of the powers of `step`.
    fn powers(step: i32, symbols: usize) -> Self {
        let power = |rung: usize| BigRational::from_integer(step.into()).pow(rung as i32);
        let column = |own: usize| {
            let mut column: Vec<Cyclotomic> = vec![Rational::ZERO.into(); symbols];
            column[own] = Rational::from(power(own)).into();
            column
        };
        Self::Exact((0..symbols).map(column).collect())
    }

    pub fn approximate(&self) -> Columns {
        let real = |column: &Vec<Cyclotomic>| column.iter().map(|x| Float::from(x).0.re).collect();
        match self {
            Self::Measured(columns) => columns.clone(),
            Self::Exact(columns) => columns.iter().map(real).collect(),
        }
    }

    /// Leaves out the coordinates that no symbol uses, and says of each whether it was kept.
    pub fn keep_used(&mut self) -> Vec<bool> {
        fn keep<T>(columns: &mut [Vec<T>], is_used: &[bool]) {
            for column in columns {
                let mut is_used = is_used.iter();
                column.retain(|_| is_used.next() == Some(&true));
            }
        }
        let columns: Columns = self.approximate();
        let is_used = |row: usize| columns.iter().any(|column| column[row] != 0.0);
        let is_used: Vec<bool> = (0..columns[0].len()).map(is_used).collect();
        match self {
            Self::Measured(columns) => keep(columns, &is_used),
            Self::Exact(columns) => keep(columns, &is_used),
        }
        is_used
    }
}
