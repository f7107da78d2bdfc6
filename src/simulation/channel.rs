//! Random codewords, and what arrives of them: Y = X·H + N.
//!
//! The codeword is taken as a real matrix, with the real parts of X to the left of the imaginary
//! parts. It multiplies the fading, which is H above jH.

use super::alphabet::Alphabet;
use super::forms::{Forms, Numbering, Terms};
use super::lanes::{Complex, Labels, Lanes};
use super::order::Order;
use crate::algebra::Matrix;
use crate::design::analysis::Float;
use rand::Rng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A code, with the antennas that listen to it.
#[derive(Clone, Debug)]
pub struct Channel {
    pub slots: usize,
    pub antennas: usize,
    pub receive: usize,
    /// The slot and the real column of each part of the codeword that is not always zero.
    pub cells: Vec<(usize, usize)>,
    /// For each level of the order, its weight as a sum of cells.
    pub weights: Vec<Terms>,
    /// The cells, from the symbols.
    encoder: Forms,
}

/// One codeword in each lane. H and N are both √2 times the standard ones, which changes nothing.
pub struct Transmission {
    /// For each group.
    pub sent: Vec<Labels>,
    /// For each level of the order.
    symbols: Vec<Lanes>,
    cells: Vec<Lanes>,
    pub fading: Vec<Complex>,
    pub received: Vec<Complex>,
}

impl Channel {
    pub fn new(weights: &[Matrix<Float>], order: &Order, receive: usize) -> Self {
        let mut cells = Numbering::default();
        let mut as_cells = |weight: &Matrix<Float>| -> Terms {
            let parts = weight.entries().flat_map(|(slot, antenna, x)| {
                [((slot, antenna), x.0.re), ((slot, weight.cols() + antenna), x.0.im)]
            });
            parts.filter(|part| part.1 != 0.0).map(|(cell, x)| (cells.place(cell), x)).collect()
        };
        let by_level: Vec<Terms> =
            order.levels.iter().map(|level| as_cells(&weights[level.symbol])).collect();
        let mut by_cell = vec![Terms::new(); cells.pairs.len()];
        for (level, terms) in by_level.iter().enumerate() {
            terms.iter().for_each(|&(cell, factor)| by_cell[cell].push((level, factor)));
        }
        Self {
            slots: weights[0].rows(),
            antennas: weights[0].cols(),
            receive,
            cells: cells.pairs,
            weights: by_level,
            encoder: Forms::new(by_cell),
        }
    }

    /// One row of the fading, or of what is received.
    #[inline(always)]
    pub fn row<'a>(&self, matrix: &'a [Complex], row: usize) -> &'a [Complex] {
        &matrix[row * self.receive..][..self.receive]
    }
}

impl Transmission {
    pub fn new(channel: &Channel, order: &Order) -> Self {
        Self {
            sent: vec![Labels::ZERO; order.roots.len()],
            symbols: vec![Lanes::ZERO; order.levels.len()],
            cells: vec![Lanes::ZERO; channel.cells.len()],
            fading: vec![[Lanes::ZERO; 2]; 2 * channel.antennas * channel.receive],
            received: vec![[Lanes::ZERO; 2]; channel.slots * channel.receive],
        }
    }

    #[inline(always)]
    pub fn draw_symbols(
        &mut self,
        order: &Order,
        alphabet: Alphabet,
        random: &mut Xoshiro256PlusPlus,
    ) {
        let (mask, largest) = (u64::from(alphabet.points() - 1), Lanes::all(alphabet.largest()));
        let mut words = Labels::ZERO;
        let mut used = u64::BITS;
        for (index, level) in order.levels.iter().enumerate() {
            if used + alphabet.bits() > u64::BITS {
                for word in &mut words.0 {
                    *word = random.next_u64();
                }
                used = 0;
            }
            let place = words.field(used, mask);
            used += alphabet.bits();
            self.symbols[index] = place + place - largest;
            let earlier =
                if level.above.is_empty() { Labels::ZERO } else { self.sent[level.group] };
            self.sent[level.group] = earlier.joined(place.labels(level.shift));
        }
    }

    /// Sends the symbols over a new channel, whose noise has this standard `deviation`.
    #[inline(always)]
    pub fn send(&mut self, channel: &Channel, deviation: f64, random: &mut Xoshiro256PlusPlus) {
        let receive = channel.receive;
        let (plain, turned) = self.fading.split_at_mut(channel.antennas * receive);
        draw_normals(plain, random);
        for (place, &[re, im]) in plain.iter().enumerate() {
            turned[place] = [Lanes::ZERO - im, re];
        }
        draw_normals(&mut self.received, random);
        for noise in &mut self.received {
            *noise = [noise[0] * Lanes::all(deviation), noise[1] * Lanes::all(deviation)];
        }
        channel.encoder.evaluate(&self.symbols, &mut self.cells);
        for (cell, &(slot, column)) in channel.cells.iter().enumerate() {
            let (value, gains) = (self.cells[cell], channel.row(&self.fading, column));
            let received = &mut self.received[slot * receive..][..receive];
            for k in 0..receive {
                received[k][0] += value * gains[k][0];
                received[k][1] += value * gains[k][1];
            }
        }
    }
}

/// Apart from its caller, whose registers are all taken.
#[inline(never)]
fn draw_normals(values: &mut [Complex], random: &mut Xoshiro256PlusPlus) {
    for part in values.as_flattened_mut() {
        for lane in &mut part.0 {
            *lane = StandardNormal.sample(random);
        }
    }
}
