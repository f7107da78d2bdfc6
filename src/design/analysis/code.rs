//! A user's code: one weight for each named real symbol.

use super::Float;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Scalar};
use std::fmt;

/// Which real number a weight multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A symbol that is real itself.
    Whole,
    Re,
    Im,
}

/// A real symbol, or one part of a complex symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealSymbol {
    pub name: String,
    pub part: Part,
}

impl fmt::Display for RealSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            Part::Whole => write!(f, "{}", self.name),
            Part::Re => write!(f, "Re({})", self.name),
            Part::Im => write!(f, "Im({})", self.name),
        }
    }
}

/// At least one matrix, all of one shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Weights {
    Exact(Vec<Matrix<Cyclotomic>>),
    /// Quantities below `tolerance`, relative to the size of the weights, count as zero.
    Numerical {
        weights: Vec<Matrix<Float>>,
        tolerance: f64,
    },
}

/// How the user gave the weights, and so in what terms an entry is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Codeword,
    WeightList,
}

/// The codeword is the sum of `symbols[k]` times weight `k`. Its rows are time slots.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    pub symbols: Vec<RealSymbol>,
    pub weights: Weights,
    pub layout: Layout,
}

impl Weights {
    fn selected(&self, kept: &[usize], transposed: bool) -> Self {
        fn select<S: Scalar>(all: &[Matrix<S>], kept: &[usize], turn: bool) -> Vec<Matrix<S>> {
            let one = |&k: &usize| {
                if turn { all[k].transpose() } else { all[k].clone() }
            };
            kept.iter().map(one).collect()
        }
        match self {
            Self::Exact(weights) => Self::Exact(select(weights, kept, transposed)),
            Self::Numerical { weights, tolerance } => Self::Numerical {
                weights: select(weights, kept, transposed),
                tolerance: *tolerance,
            },
        }
    }
}

impl Code {
    /// Time slots and antennas.
    pub fn shape(&self) -> (usize, usize) {
        match &self.weights {
            Weights::Exact(weights) => (weights[0].rows(), weights[0].cols()),
            Weights::Numerical { weights, .. } => (weights[0].rows(), weights[0].cols()),
        }
    }

    /// `None` if the weights are exact.
    pub fn tolerance(&self) -> Option<f64> {
        match self.weights {
            Weights::Exact(_) => None,
            Weights::Numerical { tolerance, .. } => Some(tolerance),
        }
    }

    /// The weights in floating point.
    pub fn approximate_weights(&self) -> Vec<Matrix<Float>> {
        match &self.weights {
            Weights::Exact(weights) => weights.iter().map(|one| one.map(|x| x.into())).collect(),
            Weights::Numerical { weights, .. } => weights.clone(),
        }
    }

    pub fn transposed(&self) -> Self {
        let all: Vec<usize> = (0..self.symbols.len()).collect();
        Self {
            symbols: self.symbols.clone(),
            weights: self.weights.selected(&all, true),
            layout: self.layout,
        }
    }

    /// The code with every imaginary part at zero, if it has some and also something else.
    pub fn with_real_symbols(&self) -> Option<Self> {
        let all = 0..self.symbols.len();
        let kept: Vec<usize> = all.filter(|&k| self.symbols[k].part != Part::Im).collect();
        let whole =
            |&k: &usize| RealSymbol { name: self.symbols[k].name.clone(), part: Part::Whole };
        (1..self.symbols.len()).contains(&kept.len()).then(|| Self {
            symbols: kept.iter().map(whole).collect(),
            weights: self.weights.selected(&kept, false),
            layout: self.layout,
        })
    }
}
