//! Sends codewords over a link at one SNR, and counts what the decoder gets wrong.

use super::channel::Transmission;
use super::lanes::LANES;
use super::link::Link;
use super::metric::Metric;
use super::snr::Snr;
use super::sphere::{Sphere, Watch};
use super::tally::Tally;
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// The least α, roughly as a share of the mean trace of G. It keeps the factors clear of rounding.
const LEAST_ALPHA: f64 = 1e-10;

/// A run ends with the codeword that reaches either count.
#[derive(Clone, Copy, Debug)]
pub struct Quota {
    pub codewords: u64,
    pub errors: u64,
}

impl Quota {
    pub fn is_met(self, tally: &Tally) -> bool {
        tally.codewords >= self.codewords || tally.codeword_errors >= self.errors
    }

    pub fn after(self, tally: &Tally) -> Self {
        Self {
            codewords: self.codewords - tally.codewords,
            errors: self.errors - tally.codeword_errors,
        }
    }
}

/// The random numbers of one batch, which depend on nothing else.
pub fn stream(seed: u64, snr: Snr, batch: u64) -> Xoshiro256PlusPlus {
    let mixed = |key: u64, part: u64| SplitMix64::seed_from_u64(key ^ part).next_u64();
    let key = [seed, snr.decibels().to_bits(), batch].into_iter().fold(0, mixed);
    Xoshiro256PlusPlus::seed_from_u64(key)
}

/// The working memory of one thread.
pub struct Trial<'a> {
    link: &'a Link,
    deviation: f64,
    pub transmission: Transmission,
    pub sphere: Sphere<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(link: &'a Link, snr: Snr, watch: Watch<'a>) -> Self {
        let Link { alphabet, order, channel, receiver, .. } = link;
        // Each antenna adds energy 1 to what a receive antenna hears in a slot.
        let variance = channel.antennas as f64 / snr.ratio();
        let signal = (channel.slots * channel.antennas * 2 * channel.receive) as f64;
        // At 2-PAM this makes the first guess that of the MMSE receiver with decision feedback.
        // With more points, a smaller α than that receiver's visits fewer nodes.
        let alpha = variance.max(LEAST_ALPHA * signal) / alphabet.largest().powi(2);
        let metric = Metric::new(receiver, channel, order);
        Self {
            link,
            deviation: variance.sqrt(),
            transmission: Transmission::new(channel, order),
            sphere: Sphere::new(order, *alphabet, alpha, metric, link.vectors, watch),
        }
    }

    /// Sends and decodes one codeword in each lane; `None` if the watch ended the search.
    pub fn send(&mut self, random: &mut Xoshiro256PlusPlus) -> Option<()> {
        let Link { alphabet, order, channel, receiver, .. } = self.link;
        self.link.vectors.run(
            #[inline(always)]
            || {
                self.transmission.draw_symbols(order, *alphabet, random);
                self.transmission.send(channel, self.deviation, random);
                self.sphere.metric.measure(receiver, channel, &self.transmission);
                self.sphere.decode()
            },
        )
    }

    /// `None` if the watch ended a search.
    pub fn run(&mut self, mut random: Xoshiro256PlusPlus, quota: Quota) -> Option<Tally> {
        let mut tally = Tally::default();
        loop {
            self.send(&mut random)?;
            for lane in 0..LANES {
                tally +=
                    Tally::of_codeword(self.bit_errors(lane), self.sphere.nodes.0[lane] as u64);
                if quota.is_met(&tally) {
                    return Some(tally);
                }
            }
        }
    }

    #[inline]
    fn bit_errors(&self, lane: usize) -> u64 {
        let mut errors = 0;
        for (group, sent) in self.transmission.sent.iter().enumerate() {
            let decided = self.sphere.decided[group].0[lane];
            if decided != sent.0[lane] {
                errors += u64::from(self.link.alphabet.bit_errors(sent.0[lane], decided));
            }
        }
        errors
    }
}
