//! The receiver's metric ‖Y − X·H‖², as xᵀGx − 2zᵀx plus a constant.
//!
//! With weights A and B, G holds Re⟨A·H, B·H⟩ and z holds Re⟨A·H, Y⟩. These are fixed linear forms
//! in the entries of H·Hᴴ and of Y·Hᴴ, and a sparse code needs few of those entries.

use super::channel::{Channel, Transmission};
use super::error::{SimulationError, within};
use super::forms::{Forms, Numbering, Terms};
use super::lanes::{Lanes, real_product};
use super::order::Order;
use crate::algebra::Matrix;
use crate::design::analysis::Float;

const MAX_PRODUCTS: usize = 1 << 26;
const MAX_TERMS: usize = 1 << 21;
/// A coefficient this far below the sizes of its two weights is what rounding left of a zero.
const RESIDUE: f64 = 1e-15;

/// How G and z are computed.
#[derive(Clone, Debug)]
pub struct Receiver {
    /// The pairs of rows of the fading whose inner products G needs.
    overlaps: Vec<(usize, usize)>,
    gram: Forms,
    matched: Forms,
}

/// G and z in each lane.
pub struct Metric {
    /// Packed by the rows of the order's levels.
    pub gram: Vec<Lanes>,
    pub matched: Vec<Lanes>,
    overlaps: Vec<Lanes>,
    /// What was received along each cell of the codeword.
    correlations: Vec<Lanes>,
}

impl Receiver {
    pub fn new(
        weights: &[Matrix<Float>],
        order: &Order,
        channel: &Channel,
    ) -> Result<Self, SimulationError> {
        let products = order.pairs().flat_map(|(a, b)| {
            (0..channel.slots).map(move |t| weights[a].row(t).len() * weights[b].row(t).len())
        });
        within(products.sum(), MAX_PRODUCTS, "products of entries within groups")?;
        let mut overlaps = Numbering::default();
        let mut gram = Vec::new();
        let mut count = 0;
        for (a, b) in order.pairs() {
            let terms = gram_entry(&weights[a], &weights[b], &mut overlaps);
            count += terms.len();
            within(count, MAX_TERMS, "terms in the decoder's Gram matrix")?;
            gram.push(terms);
        }
        let matched = Forms::new(channel.weights.clone());
        Ok(Self { overlaps: overlaps.pairs, gram: Forms::new(gram), matched })
    }
}

/// Re⟨A·H, B·H⟩ is the sum over rows p and q of H of Re⟨h_p, S_pq·h_q⟩, for S = (AᴴB + BᴴA)/2.
fn gram_entry(a: &Matrix<Float>, b: &Matrix<Float>, overlaps: &mut Numbering) -> Terms {
    let size = |weight: &Matrix<Float>| weight.values().map(|x| x.0.norm_sqr()).sum::<f64>().sqrt();
    let residue = RESIDUE * size(a) * size(b) / a.cols() as f64;
    let product = a.adjoint().times(b);
    let doubled = product.plus(&product.adjoint());
    let parts = doubled.entries().filter(|&(p, q, _)| p <= q).flat_map(|(p, q, s)| {
        // An entry above the diagonal stands for its mirror image too.
        let share = if p == q { 0.5 } else { 1.0 };
        [((p, q), share * s.0.re), ((p, a.cols() + q), share * s.0.im)]
    });
    parts.filter(|part| part.1.abs() > residue).map(|(rows, x)| (overlaps.place(rows), x)).collect()
}

impl Metric {
    pub fn new(receiver: &Receiver, channel: &Channel, order: &Order) -> Self {
        Self {
            gram: vec![Lanes::ZERO; order.entries()],
            matched: vec![Lanes::ZERO; order.levels.len()],
            overlaps: vec![Lanes::ZERO; receiver.overlaps.len()],
            correlations: vec![Lanes::ZERO; channel.cells.len()],
        }
    }

    /// Looks only at the fading and at what was received.
    #[inline(always)]
    pub fn measure(&mut self, receiver: &Receiver, channel: &Channel, heard: &Transmission) {
        let fading = |row: usize| channel.row(&heard.fading, row);
        for (place, &(first, second)) in receiver.overlaps.iter().enumerate() {
            self.overlaps[place] = real_product(fading(first), fading(second));
        }
        for (cell, &(slot, column)) in channel.cells.iter().enumerate() {
            self.correlations[cell] =
                real_product(channel.row(&heard.received, slot), fading(column));
        }
        receiver.gram.evaluate(&self.overlaps, &mut self.gram);
        receiver.matched.evaluate(&self.correlations, &mut self.matched);
    }
}
