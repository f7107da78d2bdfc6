//! One point of a curve: batches of codewords on all threads, counted in their order.

use super::error::{SimulationError, counted};
use super::estimate::Estimate;
use super::link::Link;
use super::snr::Snr;
use super::tally::Tally;
use super::trial::{Quota, Trial, stream};
use rayon::prelude::*;
use std::ops::Range;

const MAX_CODEWORDS: u64 = 10_000_000_000;
/// The codewords that share a random stream.
const BATCH: u64 = 256;
/// The most batches for each thread between two looks at the count.
const LONGEST_ROUND: u64 = 256;

/// How long a point runs, and on which random numbers.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    quota: Quota,
    seed: u64,
}

impl Effort {
    pub const DEFAULT_ERRORS: u64 = 1000;
    pub const DEFAULT_CODEWORDS: u64 = 1_000_000;
    pub const DEFAULT_SEED: u64 = 1;

    pub fn new(errors: u64, codewords: u64, seed: u64) -> Result<Self, SimulationError> {
        counted(errors, MAX_CODEWORDS, "errors")?;
        counted(codewords, MAX_CODEWORDS, "codewords")?;
        Ok(Self { quota: Quota { codewords, errors }, seed })
    }

    pub fn errors(self) -> u64 {
        self.quota.errors
    }

    pub fn codewords(self) -> u64 {
        self.quota.codewords
    }

    pub fn seed(self) -> u64 {
        self.seed
    }
}

/// Follows a point as it runs.
pub trait Observer: Sync {
    /// Hears what share of the point is done.
    fn advance(&self, _share: f64) {}

    fn wants_to_stop(&self) -> bool {
        false
    }
}

pub struct Unobserved;

impl Observer for Unobserved {}

/// The estimates at one SNR.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// At each receive antenna in each time slot, in decibels.
    pub snr_db: f64,
    /// How many were sent.
    pub codewords: u64,
    /// How many of them were decoded wrongly.
    pub codeword_errors: u64,
    /// How many of their bits were.
    pub bit_errors: u64,
    /// The bit error rate.
    pub ber: Estimate,
    /// The codeword error rate.
    pub cer: Estimate,
    /// The values of symbols that the decoder tried, on average for one codeword.
    pub mean_nodes: f64,
}

impl Link {
    /// Sends codewords until the `effort` is spent; `None` if the observer stopped it first.
    pub fn point(&self, snr: Snr, effort: Effort, observer: &dyn Observer) -> Option<Point> {
        let tally = self.tally(snr, effort, observer)?;
        Some(Point {
            snr_db: snr.decibels(),
            codewords: tally.codewords,
            codeword_errors: tally.codeword_errors,
            bit_errors: tally.bit_errors,
            ber: Estimate::of_bits(&tally, self.bits_per_codeword()),
            cer: Estimate::of_codewords(&tally),
            mean_nodes: tally.nodes as f64 / tally.codewords as f64,
        })
    }

    /// Counts up to the very codeword that meets the quota, so the threads change nothing.
    fn tally(&self, snr: Snr, effort: Effort, observer: &dyn Observer) -> Option<Tally> {
        let Effort { quota, seed } = effort;
        let watch = || !observer.wants_to_stop();
        let new_trial = || Trial::new(self, snr, &watch);
        let run = |trial: &mut Trial, batch: u64, left: Quota| {
            let quota = Quota { codewords: left.codewords.min(BATCH), ..left };
            watch().then(|| trial.run(stream(seed, snr, batch), quota)).flatten()
        };
        let mut total = Tally::default();
        loop {
            let left = quota.after(&total);
            let batches = next_round(&total, left);
            let tallies: Vec<Option<Tally>> = (batches.clone().into_par_iter())
                .map_init(new_trial, |trial, batch| run(trial, batch, left))
                .collect();
            for (batch, tally) in batches.zip(tallies) {
                let (mut tally, left) = (tally?, quota.after(&total));
                // The last batch may have run past the end. It is sent again, and stopped there.
                if left.is_met(&tally) {
                    tally = run(&mut new_trial(), batch, left)?;
                }
                total += tally;
                if quota.is_met(&total) {
                    return Some(total);
                }
            }
            let by_errors = total.codeword_errors as f64 / quota.errors as f64;
            observer.advance(by_errors.max(total.codewords as f64 / quota.codewords as f64));
        }
    }
}

/// Rounds grow with the work done, so that little is sent past the end.
fn next_round(done: &Tally, left: Quota) -> Range<u64> {
    let (first, threads) = (done.codewords / BATCH, rayon::current_num_threads() as u64);
    let length = (first / 8).clamp(threads, threads * LONGEST_ROUND);
    first..first + length.min(left.codewords.div_ceil(BATCH))
}
