//! What the crate exports for estimating error rates.

use super::Design;
use crate::simulation::{Alphabet, Effort, Link, Point, SimulationError, Snr, Unobserved};

/// How to simulate. Each field is the flag of `uwd simulate` with that name, and has its default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimulationOptions {
    /// The number of PAM points for each real symbol: 2, 4, 8 or 16.
    pub pam: u32,
    /// The number of receive antennas.
    pub receive: usize,
    /// A point ends with this many codeword errors.
    pub errors: u64,
    /// A point ends with this many codewords, if that comes first.
    pub codewords: u64,
    /// The same seed gives the same points, on any number of threads.
    pub seed: u64,
}

impl Default for SimulationOptions {
    fn default() -> Self {
        Self {
            pam: 2,
            receive: 1,
            errors: Effort::DEFAULT_ERRORS,
            codewords: Effort::DEFAULT_CODEWORDS,
            seed: Effort::DEFAULT_SEED,
        }
    }
}

/// What [`simulate`] estimates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// Two curves compare like with like only if this is the same.
    pub bits_per_channel_use: f64,
    /// How many codewords an exhaustive search would compare, beside [`Point::mean_nodes`].
    pub exhaustive_codewords: f64,
    /// One for each SNR, in the order given.
    pub points: Vec<Point>,
}

/// Estimates a design's error rates under maximum-likelihood decoding, in Rayleigh fading.
///
/// Each SNR is in decibels, at each receive antenna in each time slot.
///
/// ```
/// let alamouti = uwd::read_design(b"X = [s1 s2; -s2' s1'];", &Default::default())?;
/// let mut options = uwd::SimulationOptions::default();
/// options.codewords = 5000;
/// let curve = uwd::simulate(&alamouti, &[10.0, 60.0], &options)?;
///
/// // The closed form gives 0.01705 at 10 dB.
/// let ber = curve.points[0].ber;
/// assert!(ber.low < 0.01705 && 0.01705 < ber.high);
/// // Where no error is seen there is only an upper bound.
/// let ber = curve.points[1].ber;
/// assert!(ber.rate.is_none() && ber.high > 0.0);
///
/// options.pam = 3;
/// assert_eq!(uwd::simulate(&alamouti, &[10.0], &options), Err(uwd::SimulationError::Pam));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn simulate(
    design: &Design,
    snr_db: &[f64],
    options: &SimulationOptions,
) -> Result<Curve, SimulationError> {
    let effort = Effort::new(options.errors, options.codewords, options.seed)?;
    let snrs: Vec<Snr> =
        snr_db.iter().copied().map(Snr::from_decibels).collect::<Result<_, _>>()?;
    let link = Link::new(&design.0.code, Alphabet::new(options.pam)?, options.receive)?;
    link.probe(&snrs)?;
    Ok(Curve {
        bits_per_channel_use: link.bits_per_channel_use(),
        exhaustive_codewords: link.exhaustive_codewords(),
        points: snrs.iter().filter_map(|&snr| link.point(snr, effort, &Unobserved)).collect(),
    })
}
