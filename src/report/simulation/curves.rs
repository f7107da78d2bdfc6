//! What a simulation hands to its views.

use crate::input::Reading;
use crate::simulation::{Effort, Estimate, Link, Point};
use itertools::Itertools;

pub struct Curve {
    /// Of the file.
    pub name: String,
    pub reading: Reading,
    pub link: Link,
    /// By rising SNR.
    pub points: Vec<Point>,
}

/// At least one curve. All have the same receive antennas, and were asked for the same SNRs.
pub struct Curves {
    pub curves: Vec<Curve>,
    pub effort: Effort,
    /// For each curve.
    pub points_asked: usize,
}

impl Curves {
    pub fn points_done(&self) -> usize {
        self.curves.iter().map(|curve| curve.points.len()).sum()
    }

    pub fn is_complete(&self) -> bool {
        self.interruption().is_none()
    }

    /// What to say if the run was stopped.
    pub fn interruption(&self) -> Option<String> {
        let (done, asked) = (self.points_done(), self.points_asked * self.curves.len());
        (done < asked).then(|| format!("Interrupted: kept {done} of {asked} points."))
    }

    pub(super) fn receive(&self) -> usize {
        self.curves[0].link.receive
    }

    pub(super) fn bit_rates_differ(&self) -> bool {
        !self.curves.iter().map(|curve| curve.link.bits_per_channel_use()).all_equal()
    }
}

/// The rate, or its upper bound where no error was seen: never 0.
pub fn rate_or_bound(estimate: &Estimate) -> f64 {
    estimate.rate.unwrap_or(estimate.high)
}
