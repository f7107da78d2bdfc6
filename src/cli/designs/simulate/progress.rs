//! Runs the points of all curves, with a progress bar and an ear for Ctrl-C.

use crate::cli::output::progress_bar;
use crate::report::simulation::Curve;
use crate::run::DeferredSignals;
use crate::simulation::{Effort, Observer, Snr};
use indicatif::ProgressBar;

/// The bar's steps for one point.
const STEPS: u64 = 1000;

struct Watcher<'a> {
    bar: &'a ProgressBar,
    signals: &'a DeferredSignals,
    points_done: u64,
}

impl Observer for Watcher<'_> {
    fn advance(&self, share: f64) {
        self.bar.set_position(self.points_done * STEPS + (share * STEPS as f64) as u64);
    }

    fn wants_to_stop(&self) -> bool {
        self.signals.is_pending()
    }
}

/// Adds points until all are done or a signal comes. Every curve gets one SNR before any gets the
/// next, so that what an interruption leaves can still be compared.
pub fn add_points(curves: &mut [Curve], snrs: &[Snr], effort: Effort, signals: &DeferredSignals) {
    let count = curves.len();
    let bar = progress_bar((count * snrs.len()) as u64 * STEPS);
    let mut watcher = Watcher { bar: &bar, signals, points_done: 0 };
    for &snr in snrs {
        for (number, curve) in (1..).zip(curves.iter_mut()) {
            bar.set_message(format!("{snr}, code {number} of {count}"));
            watcher.advance(0.0);
            let Some(point) = curve.link.point(snr, effort, &watcher) else { return };
            curve.points.push(point);
            watcher.points_done += 1;
        }
    }
}
