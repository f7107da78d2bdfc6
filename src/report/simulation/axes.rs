//! The frame of the plot: decibels across, and decades down. Lengths are in points.

use maud::{Markup, html};

/// The column of a two-column journal, 3.5 inches.
pub const WIDTH: f64 = 252.0;
pub const LEFT: f64 = 40.0;
const RIGHT: f64 = WIDTH - 8.0;
const TOP: f64 = 8.0;
const BOTTOM: f64 = 172.0;
/// Where the title of the horizontal axis ends.
pub const HEIGHT: f64 = BOTTOM + 26.0;
const MOST_TICKS: f64 = 12.0;
const MOST_WIDE_TICKS: f64 = 8.0;
/// The share of a step by which rounding may move a number off a tick.
const SLACK: f64 = 1e-6;

pub struct Axes {
    /// The first and last tick, in steps.
    ticks: (i64, i64),
    step: f64,
    /// The exponents at the bottom and at the top.
    decades: (i32, i32),
}

/// To a hundredth of a point, which keeps the file short.
pub fn length(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

fn extent(values: &[f64]) -> Option<(f64, f64)> {
    values.iter().copied().reduce(f64::min).zip(values.iter().copied().reduce(f64::max))
}

impl Axes {
    /// The least round ranges that hold these SNRs and these positive rates.
    pub fn around(snrs: &[f64], rates: &[f64]) -> Self {
        let (first, last) = extent(snrs).unwrap_or((0.0, 0.0));
        let (first, last) = if first < last { (first, last) } else { (first - 1.0, last + 1.0) };
        // Labels with a sign or decimals need more room.
        let is_plain = first >= 0.0 && last - first > 5.0;
        let least_step = (last - first) / if is_plain { MOST_TICKS } else { MOST_WIDE_TICKS };
        let unit = 10f64.powf(least_step.log10().floor());
        let fits = |step: &f64| *step >= least_step * (1.0 - SLACK);
        let step = [unit, 2.0 * unit, 5.0 * unit].into_iter().find(fits).unwrap_or(10.0 * unit);
        let ticks = ((first / step + SLACK).floor() as i64, (last / step - SLACK).ceil() as i64);

        let (least, most) = extent(rates).unwrap_or((0.1, 1.0));
        let top = most.log10().ceil() as i32;
        Self { ticks, step, decades: ((least.log10().floor() as i32).min(top - 1), top) }
    }

    pub fn x(&self, snr_db: f64) -> f64 {
        let (first, last) = (self.ticks.0 as f64, self.ticks.1 as f64);
        LEFT + (RIGHT - LEFT) * (snr_db / self.step - first) / (last - first)
    }

    pub fn y(&self, rate: f64) -> f64 {
        let (bottom, top) = (f64::from(self.decades.0), f64::from(self.decades.1));
        TOP + (BOTTOM - TOP) * (top - rate.log10()) / (top - bottom)
    }

    pub fn draw(&self, across: &str, down: &str) -> Markup {
        let snrs =
            (self.ticks.0..=self.ticks.1).map(|tick| (tick as f64 * self.step * 1e9).round() / 1e9);
        let decades = self.decades.0..=self.decades.1;
        let level = |rate: f64| format!("M{LEFT} {}H{RIGHT}", length(self.y(rate)));
        let upright = |snr: f64| format!("M{} {TOP}V{BOTTOM}", length(self.x(snr)));
        let levels = decades.clone().map(|exponent| level(10f64.powi(exponent)));
        let major: String = levels.chain(snrs.clone().map(upright)).collect();
        let minor: String = (self.decades.0..self.decades.1)
            .flat_map(|exponent| (2..10).map(move |digit| f64::from(digit) * 10f64.powi(exponent)))
            .map(level)
            .collect();
        html! {
            g fill="none" {
                path d=(minor) stroke="#ebebeb" stroke-width="0.3" {}
                path d=(major) stroke="#c8c8c8" stroke-width="0.4" {}
                path d={ "M" (LEFT) " " (TOP) "H" (RIGHT) "V" (BOTTOM) "H" (LEFT) "Z" } stroke="#000" stroke-width="0.6" {}
            }
            g text-anchor="middle" {
                @for snr in snrs {
                    text x=(length(self.x(snr))) y=(BOTTOM + 10.0) { (signed(snr)) }
                }
                text x=((LEFT + RIGHT) / 2.0) y=(BOTTOM + 22.0) { (across) }
                text transform={ "translate(9 " ((TOP + BOTTOM) / 2.0) ") rotate(-90)" } { (down) }
            }
            @for exponent in decades {
                text x=(LEFT - 24.0) y=(length(self.y(10f64.powi(exponent)) + 3.0)) {
                    "10" tspan dy="-3.2" font-size="6" { (signed(exponent.into())) }
                }
            }
        }
    }
}

/// With a true minus sign.
fn signed(value: f64) -> String {
    value.to_string().replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frame_holds_every_point_and_decades_are_evenly_spaced() {
        for snrs in [&[0.0, 20.0][..], &[7.0], &[-50.0, 100.0], &[0.1, 0.3], &[-3.0, 26.5]] {
            let axes = Axes::around(snrs, &[3e-4, 0.2]);
            assert!(snrs.iter().all(|&snr| (LEFT - 1e-3..RIGHT + 1e-3).contains(&axes.x(snr))));
            assert!(axes.ticks.1 - axes.ticks.0 <= 13, "{snrs:?}");
            let heights = [1.0, 1e-2, 1e-4].map(|rate| axes.y(rate));
            assert_eq!(heights, [TOP, (TOP + BOTTOM) / 2.0, BOTTOM]);
        }
    }
}
