//! Writing what the program derives in the paper's notation.

use super::element::{Element, RUN, Term, is_special, name_of};
use super::{Formula, Size};
use crate::algebra::{InOrder, Rational, Unknown};
use itertools::Itertools;

impl Element {
    /// The element as a matrix, so that 1 is I.
    pub fn formula(&self, size: Size) -> Formula {
        Formula::written(if *self == Self::constant(1) { "I".into() } else { self.text(size) })
    }

    /// `self = 0`, for an element with no generators.
    pub fn equation(&self) -> Formula {
        Formula::written(format!("{} = 0", self.text(Size::Every)))
    }

    pub fn text(&self, size: Size) -> String {
        let order = |(monomial, powers, _): &Term| {
            let plain: Vec<Unknown> = powers.iter().copied().filter(|&x| !is_special(x)).collect();
            (plain.is_empty(), plain, monomial.degree(), monomial.generators().collect_vec())
        };
        let mut text: String = String::new();
        for term in self.raw_terms().in_order_of(order) {
            text += match (text.is_empty(), term.2.is_positive()) {
                (true, true) => "",
                (true, false) => "-",
                (false, true) => " + ",
                (false, false) => " - ",
            };
            text += &unsigned(&term, size);
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

fn unsigned((monomial, powers, coefficient): &Term, size: Size) -> String {
    let names = |inverted: Unknown| -> Vec<String> {
        let chosen = powers.iter().copied().filter(|&x| x != RUN && x & 1 == inverted);
        let written = |(count, x): (usize, Unknown)| match count {
            1 => name_of(x),
            _ => format!("{}^{count}", name_of(x)),
        };
        chosen.in_order_of(|&x| !is_special(x)).dedup_with_count().map(written).collect()
    };
    let magnitude: Rational = coefficient.clone().max(-coefficient);
    let mut factors: Vec<String> = names(0);
    factors.extend(generators(&monomial.generators().collect_vec(), powers.contains(&RUN), size));
    if magnitude != Rational::ONE || factors.is_empty() {
        factors.insert(0, magnitude.to_string());
    }
    match &names(1)[..] {
        [] => factors.join(" "),
        [one] => format!("{}/{one}", factors.join(" ")),
        many => format!("{}/({})", factors.join(" "), many.join(" ")),
    }
}

fn generators(held: &[usize], has_run: bool, size: Size) -> Vec<String> {
    if size != Size::Every {
        return held.iter().map(|k| format!("F{k}")).collect();
    }
    // The first and last name of each place: two generators, the run, and two more.
    let ends =
        [("F1", "F1"), ("F2", "F2"), ("F3", "F(2a-2)"), ("F(2a-1)", "F(2a-1)"), ("F(2a)", "F(2a)")];
    let filled =
        [held.contains(&1), held.contains(&2), has_run, held.contains(&3), held.contains(&4)];
    let places: Vec<usize> = (0..5).filter(|&place| filled[place]).collect();
    let stretches = places.chunk_by(|x, y| has_run && x + 1 == *y);
    let written = |stretch: &[usize]| match stretch.contains(&2) {
        true => format!("{}..{}", ends[stretch[0]].0, ends[stretch[stretch.len() - 1]].1),
        false => stretch.iter().map(|&place| ends[place].0).join(" "),
    };
    stretches.map(written).collect()
}
