//! A plan for given sizes: which anticommuting unitaries each signal set uses, and what it is.

use super::draft::{Draft, Origin, Placed, Set};
use super::summand::{Summand, weights};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Matrix};
use crate::design::analysis::{Code, Layout, Part, RealSymbol, Weights};
use crate::design::blocks;
use crate::design::split::Split;
use crate::design::standard::first_weights;
use itertools::Itertools;

/// One signal set, on weights X ⊗ f + Y ⊗ f′.
pub struct Piece {
    pub group: usize,
    /// The places of f and f′ among the first weights. Real and Hermitian summands use only f.
    pub slots: [usize; 2],
    /// Each with its first row.
    pub summands: Vec<(Summand, usize)>,
    pub set: Set,
}

pub struct Plan {
    /// The first weights have 2^t rows, and there are 2t + 2 of them.
    pub t: usize,
    pub pieces: Vec<Piece>,
    /// The block sum whose groups are the pieces, with their sizes. A ladder takes its weights.
    pub block_sum: Option<(Split, Vec<usize>)>,
}

impl Plan {
    pub fn draft(self, antennas: usize) -> Draft {
        let firsts = first_weights(self.t).map(|first| first.matrix(self.t)).collect_vec();
        let has_ladder: bool = self.pieces.iter().any(|piece| piece.set.origin == Origin::Ladder);
        let block_sum = self.block_sum.filter(|_| has_ladder);
        let unitary = block_sum.map(|(split, sizes)| blocks::design(&split, &sizes).groups);
        let (mut frame, mut sets): (Vec<Matrix<Gaussian>>, Vec<Placed>) = (Vec::new(), Vec::new());
        for (place, Piece { group, slots, summands, mut set }) in
            self.pieces.into_iter().enumerate()
        {
            let first: usize = frame.len();
            match unitary.as_ref().filter(|_| set.origin == Origin::Ladder) {
                Some(groups) => {
                    frame.extend(groups[place].iter().map(|weight| weight.matrix(self.t, antennas)))
                }
                None => {
                    let is_used: Vec<bool> = set.generator.keep_used();
                    frame.extend(weights(&summands, slots.map(|slot| &firsts[slot]), &is_used));
                }
            }
            sets.push(Placed { set, group, weights: (first..frame.len()).collect() });
        }
        let exact = |weight: &Matrix<Gaussian>| weight.map(|entry| Cyclotomic::from(entry.clone()));
        let symbols: Vec<RealSymbol> = numbered("x", frame.len());
        let weights: Weights = Weights::Exact(frame.iter().map(exact).collect());
        let frame: Code = Code { symbols, weights, layout: Layout::WeightList };
        Draft { frame, sets, keeps_symbols_whole: false }
    }
}

/// Real symbols from `x1` on.
pub fn numbered(letter: &str, count: usize) -> Vec<RealSymbol> {
    let symbol =
        |number: usize| RealSymbol { name: format!("{letter}{number}"), part: Part::Whole };
    (1..=count).map(symbol).collect()
}
