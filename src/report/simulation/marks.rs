//! How a curve is drawn. Curves differ in marker and dashes too, so a grey print loses nothing.

use super::axes::length;
use maud::{Markup, html};

/// Okabe and Ito's colours for the colour-blind, without the yellow.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES: [&str; 4] = ["none", "4 1.5", "1 1.3", "5 1.3 1 1.3"];
/// A circle, a square, a triangle, a diamond and an hourglass, each from its centre.
const MARKERS: [&str; 5] = [
    "m-1.8 0a1.8 1.8 0 1 0 3.6 0a1.8 1.8 0 1 0-3.6 0z",
    "m-1.6-1.6h3.2v3.2h-3.2z",
    "m0-2.3l2 3.5h-4z",
    "m0-2.3l2.1 2.3-2.1 2.3-2.1-2.3z",
    "m-1.8-1.8h3.6l-3.6 3.6h3.6z",
];
/// Under the marker of an upper bound.
const ARROW: &str = "v7.5m-1.7-2.4l1.7 2.4 1.7-2.4";

/// A place on the page.
pub type Spot = (f64, f64);

/// The look of the curve with this index.
#[derive(Clone, Copy)]
pub struct Pen(pub usize);

fn at((x, y): Spot) -> String {
    format!("{} {}", length(x), length(y))
}

impl Pen {
    /// Gives its colour to all the `marks`.
    pub fn holding(self, marks: Markup) -> Markup {
        html! {
            g stroke=(COLOURS[self.0 % COLOURS.len()]) stroke-width="0.7" fill="none" { (marks) }
        }
    }

    pub fn line(self, spots: &[Spot]) -> Markup {
        let corners: Vec<String> = spots.iter().copied().map(at).collect();
        html! {
            polyline points=(corners.join(" ")) stroke-width="0.9" stroke-dasharray=(DASHES[self.0 % DASHES.len()]) {}
        }
    }

    pub fn marker(self, spot: Spot) -> Markup {
        html! { path d={ "M" (at(spot)) (MARKERS[self.0 % MARKERS.len()]) } fill="#fff" {} }
    }

    pub fn bar(self, low: Spot, high: Spot) -> Markup {
        let cap = "m-1.3 0h2.6m-1.3 0";
        html! { path d={ "M" (at(low)) (cap) "L" (at(high)) (cap) } stroke-width="0.5" {} }
    }

    pub fn arrow(self, spot: Spot) -> Markup {
        html! { path d={ "M" (at(spot)) (ARROW) } {} }
    }
}
