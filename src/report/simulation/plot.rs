//! The curves on a logarithmic scale, as SVG for one column of a journal.

use super::axes::{Axes, HEIGHT, LEFT, WIDTH};
use super::curves::{Curve, Curves};
use super::marks::{Pen, Spot};
use super::numbers::{bit_rate, confidence};
use crate::report::counted;
use crate::simulation::{Estimate, Point};
use itertools::Itertools;
use maud::{Markup, html};

const LINE_HEIGHT: f64 = 9.5;
/// The width of the legend's sample of a line.
const SAMPLE: f64 = 20.0;
/// What fits on a line of the legend, in narrow characters.
const LINE_LENGTH: usize = 44;
/// An upper bound needs room for its arrow, down to this share of it.
const ARROW_ROOM: f64 = 0.4;

/// The error rate that is plotted.
#[derive(Clone, Copy)]
pub enum Rate {
    Bits,
    Codewords,
}

impl Rate {
    fn of(self, point: &Point) -> Estimate {
        match self {
            Self::Bits => point.ber,
            Self::Codewords => point.cer,
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Bits => "Estimated bit error rate",
            Self::Codewords => "Estimated codeword error rate",
        }
    }
}

impl Curves {
    pub fn svg(&self, rate: Rate) -> String {
        let axes = self.axes(rate);
        let (legend, height) = self.legend();
        let image = html! {
            svg xmlns="http://www.w3.org/2000/svg" width={ (WIDTH) "pt" } height={ (height) "pt" }
                viewBox={ "0 0 " (WIDTH) " " (height) } role="img"
                font-family="Helvetica, Arial, sans-serif" font-size="8" {
                title { (rate.title()) " against SNR" }
                rect width=(WIDTH) height=(height) fill="#fff" {}
                (axes.draw("SNR at each receive antenna (dB)", rate.title()))
                @for (index, curve) in self.curves.iter().enumerate() {
                    (curve.draw(Pen(index), rate, &axes))
                }
                (legend)
            }
        };
        image.into_string() + "\n"
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.curves.iter().flat_map(|curve| &curve.points)
    }

    fn axes(&self, rate: Rate) -> Axes {
        let ends = |estimate: Estimate| match estimate.rate {
            Some(_) => [estimate.low, estimate.high],
            None => [estimate.high * ARROW_ROOM, estimate.high],
        };
        Axes::around(
            &self.points().map(|point| point.snr_db).collect_vec(),
            &self.points().flat_map(|point| ends(rate.of(point))).collect_vec(),
        )
    }

    /// It stands under the frame, where it can hide no point. Gives the height of the image too.
    fn legend(&self) -> (Markup, f64) {
        let mut parts = Vec::new();
        let mut baseline = HEIGHT + 1.0;
        for (index, curve) in self.curves.iter().enumerate() {
            let (pen, middle) = (Pen(index), baseline + LINE_HEIGHT - 2.7);
            parts.push(pen.holding(html! {
                (pen.line(&[(LEFT, middle), (LEFT + SAMPLE, middle)]))
                (pen.marker((LEFT + SAMPLE / 2.0, middle)))
            }));
            for line in curve.label() {
                baseline += LINE_HEIGHT;
                parts.push(html! { text x=(LEFT + SAMPLE + 4.0) y=(baseline) { (line) } });
            }
        }
        baseline += 2.0;
        for line in self.footnotes() {
            baseline += LINE_HEIGHT;
            parts.push(html! { text x=(LEFT) y=(baseline) font-size="7" fill="#444" { (line) } });
        }
        (html! { @for part in parts { (part) } }, baseline + 4.0)
    }

    fn footnotes(&self) -> Vec<String> {
        let antennas = counted(self.receive(), "receive antenna");
        let mut lines = vec![format!("{antennas}. Bars: {} confidence intervals.", confidence())];
        if self.points().any(|point| point.codeword_errors == 0) {
            lines.push("Arrows: upper bounds, where no error was seen.".into());
        }
        if self.bit_rates_differ() {
            lines.push("The bit rates differ.".into());
        }
        lines.extend(self.interruption());
        lines
    }
}

impl Curve {
    /// The line joins estimates only: an upper bound is no point of the curve.
    fn draw(&self, pen: Pen, rate: Rate, axes: &Axes) -> Markup {
        let spot = |point: &Point, value: f64| -> Spot { (axes.x(point.snr_db), axes.y(value)) };
        let estimated = |point: &Point| Some(spot(point, rate.of(point).rate?));
        let runs = self.points.split(|point| estimated(point).is_none());
        pen.holding(html! {
            @for run in runs.filter(|run| run.len() > 1) {
                (pen.line(&run.iter().filter_map(estimated).collect_vec()))
            }
            @for point in &self.points {
                @let Estimate { low, high, .. } = rate.of(point);
                @if let Some(middle) = estimated(point) {
                    (pen.bar(spot(point, low), spot(point, high)))
                    (pen.marker(middle))
                } @else {
                    (pen.arrow(spot(point, high)))
                    (pen.marker(spot(point, high)))
                }
            }
        })
    }

    /// The file and its bit rate, in lines that fit.
    fn label(&self) -> Vec<String> {
        let is_barred_in_xml = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let name = self.name.replace(is_barred_in_xml, "\u{fffd}");
        let bits = bit_rate(self.link.bits_per_channel_use());
        let signal = format!("{}-PAM, {bits}/use", self.link.alphabet.points());
        let whole = broken(&format!("{name}, {signal}"));
        if whole.len() == 1 { whole } else { [broken(&name), vec![signal]].concat() }
    }
}

/// There are no font metrics here, so a character that may be wide counts for two.
fn broken(text: &str) -> Vec<String> {
    let (mut lines, mut line, mut filled) = (Vec::new(), String::new(), 0);
    for c in text.chars() {
        let width = if c.is_ascii() && !c.is_uppercase() && !"mw@%".contains(c) { 1 } else { 2 };
        if filled + width > LINE_LENGTH {
            lines.push(std::mem::take(&mut line));
            filled = 0;
        }
        line.push(c);
        filled += width;
    }
    lines.push(line);
    lines
}
