//! A code made ready to be sent and decoded, or the reason why it cannot be.

use super::alphabet::Alphabet;
use super::channel::Channel;
use super::error::{SimulationError, counted, within};
use super::metric::Receiver;
use super::order::Order;
use super::weights::normalised;
use crate::algebra::{Matrix, Vectors};
use crate::design::analysis::{Code, Decoding, Facts, Float, Weights};

const MAX_RECEIVE: u64 = 64;
const MAX_BITS: usize = 512;
/// A group's decision is one word.
const MAX_GROUP_BITS: usize = u64::BITS as usize;
const MAX_NON_ZEROS: usize = 1 << 18;
/// Floating-point weights are decoded apart only if they are this close to orthogonal, whatever
/// tolerance they were read with. It is little more than the rounding of double precision.
pub const ORTHOGONAL: f64 = 1e-12;

/// A transmitter, a channel and a receiver.
#[derive(Clone, Debug)]
pub struct Link {
    pub alphabet: Alphabet,
    pub receive: usize,
    /// The symbols that are decoded together.
    pub groups: Vec<Vec<usize>>,
    /// The number of groups at the reader's tolerance, if that is more.
    pub looser_groups: Option<usize>,
    /// Whether the weights are linearly independent over the reals.
    pub is_independent: bool,
    pub(super) order: Order,
    pub(super) channel: Channel,
    pub(super) receiver: Receiver,
    pub(super) vectors: Vectors,
}

impl Link {
    pub fn new(code: &Code, alphabet: Alphabet, receive: usize) -> Result<Self, SimulationError> {
        counted(receive as u64, MAX_RECEIVE, "receive antennas")?;
        within(code.symbols.len() * alphabet.bits() as usize, MAX_BITS, "bits in a codeword")?;
        let weights = normalised(code, alphabet)?;
        within(weights.iter().map(Matrix::non_zeros).sum(), MAX_NON_ZEROS, "non-zero entries")?;

        let as_read = Facts::of(code, &|| ());
        let read_groups = as_read.groups.len();
        let is_independent = as_read.is_independent();
        let Facts { groups, conflicts, .. } =
            if code.tolerance().is_some() { strict_facts(code, &weights) } else { as_read };
        let looser_groups = (read_groups > groups.len()).then_some(read_groups);
        let largest = groups.iter().map(Vec::len).max().unwrap_or(0);
        if largest * alphabet.bits() as usize > MAX_GROUP_BITS {
            return Err(SimulationError::Hopeless(format!(
                "{} carries {} bits at {}-PAM, past the limit of {MAX_GROUP_BITS}",
                described_group(largest, looser_groups),
                largest * alphabet.bits() as usize,
                alphabet.points(),
            )));
        }

        let order = Order::new(&groups, &Decoding::of(&groups, &conflicts).steps, alphabet.bits());
        let channel = Channel::new(&weights, &order, receive);
        let receiver = Receiver::new(&weights, &order, &channel)?;
        Ok(Self {
            alphabet,
            receive,
            groups,
            looser_groups,
            is_independent,
            order,
            channel,
            receiver,
            vectors: Vectors::widest(),
        })
    }

    /// Time slots and transmit antennas.
    pub fn shape(&self) -> (usize, usize) {
        (self.channel.slots, self.channel.antennas)
    }

    pub fn bits_per_codeword(&self) -> u32 {
        self.order.levels.len() as u32 * self.alphabet.bits()
    }

    pub fn bits_per_channel_use(&self) -> f64 {
        f64::from(self.bits_per_codeword()) / self.channel.slots as f64
    }

    /// The most symbols that are searched jointly.
    pub fn depth(&self) -> usize {
        self.order.depth()
    }

    /// How many codewords an exhaustive search compares.
    pub fn exhaustive_codewords(&self) -> f64 {
        2f64.powi(self.bits_per_codeword() as i32)
    }

    /// How many candidates an exhaustive search of each group compares.
    pub fn exhaustive_by_group(&self) -> f64 {
        let points = f64::from(self.alphabet.points());
        self.groups.iter().map(|group| points.powi(group.len() as i32)).sum()
    }

    /// The most real dimensions that the codewords can span at the receiver.
    pub(super) fn dimensions(&self) -> usize {
        2 * self.channel.slots * self.receive.min(self.channel.antennas)
    }

    pub(super) fn largest_group(&self) -> String {
        described_group(self.groups.iter().map(Vec::len).max().unwrap_or(0), self.looser_groups)
    }
}

/// The structure that the simulated weights have, with nothing put down to the file's rounding.
fn strict_facts(code: &Code, weights: &[Matrix<Float>]) -> Facts {
    let weights = Weights::Numerical { weights: weights.to_vec(), tolerance: ORTHOGONAL };
    Facts::of(&Code { weights, symbols: code.symbols.clone(), layout: code.layout }, &|| ())
}

fn described_group(size: usize, looser_groups: Option<usize>) -> String {
    let cause = if looser_groups.is_some() { ", which more digits might split," } else { "" };
    format!("a group of {size} real symbols{cause}")
}
