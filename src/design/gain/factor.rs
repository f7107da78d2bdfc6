//! One block's det(SᴴS) in machine numbers, with a bound on all that they can be out by.

use super::Pam;
use super::block::Block;
use super::interval::Interval;
use super::polynomial::{Expansion, Monomial, RealPolynomial, degree, expand};

/// A real polynomial whose value is at most 1 in size.
#[derive(Clone, PartialEq, PartialOrd)]
pub struct Rounded {
    pub terms: Vec<(Monomial, f64)>,
    /// How far the true value can be from one that is found by fixing one variable after another.
    pub error: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    SumOfSquares,
    /// The one polynomial itself, which is never negative.
    Plain,
}

/// `scale`·det(SᴴS), for an S whose symbols are whole numbers smaller than M in size.
#[derive(PartialEq)]
pub struct Factor {
    pub form: Form,
    pub polynomials: Vec<Rounded>,
    pub scale: Interval,
    /// The columns of S.
    pub size: usize,
}

impl Factor {
    /// `None` if the determinant is too small or too large for floating point.
    pub fn of(block: &Block, pam: Pam) -> Option<Self> {
        let (form, parts): (Form, Vec<RealPolynomial>) = match expand(block) {
            Expansion::Square(parts) => (Form::SumOfSquares, parts.into()),
            Expansion::Tall(part) => (Form::Plain, vec![part]),
        };
        let reach: Interval = Interval::from(pam.points() - 1).power(degree(block));
        let largest =
            |part: &RealPolynomial| part.iter().map(|term| term.1.abs().high).sum::<f64>();
        let largest: f64 = parts.iter().map(largest).sum::<f64>() * reach.high;
        if !(1e-100..1e100).contains(&largest) {
            return None;
        }
        let scale: Interval = Interval::point(0.5 / largest);
        // A term meets the roundings of its powers and products, and of one sum for each variable.
        let roundings: usize = 2 * degree(block) + block.matrices.len() * (degree(block) + 1);
        let rounded = |part: &RealPolynomial| Rounded::of(part, scale, reach, roundings);
        let mut polynomials: Vec<Rounded> = parts.iter().map(rounded).collect();
        // Blocks that differ by a power of j, or by conjugation, then give equal factors.
        if polynomials.first() < polynomials.last() {
            polynomials.reverse();
        }
        polynomials.retain(|polynomial| !polynomial.terms.is_empty());
        let scale: Interval = if form == Form::Plain { scale } else { scale.squared() };
        Some(Self { form, polynomials, scale, size: block.cols })
    }
}

impl Rounded {
    /// `scale` times the polynomial or its negative. No monomial is larger than `reach`.
    fn of(exact: &RealPolynomial, scale: Interval, reach: Interval, roundings: usize) -> Self {
        // One rounding is out by half of EPSILON, and the other half covers their compounding.
        let drift: Interval = Interval::point(roundings as f64 * f64::EPSILON);
        let (mut terms, mut error) = (Vec::new(), Interval::ZERO);
        for &(monomial, coefficient) in exact {
            let coefficient: Interval = coefficient * scale;
            let kept: f64 = if coefficient.abs().low > 0.0 { coefficient.middle() } else { 0.0 };
            let point: Interval = Interval::point(kept);
            error = error + (coefficient - point).abs() + point.abs() * drift;
            if kept != 0.0 {
                terms.push((monomial, kept));
            }
        }
        if terms.first().is_some_and(|first| first.1 < 0.0) {
            terms.iter_mut().for_each(|term| term.1 = -term.1);
        }
        let underflow: Interval = Interval::point(1e-200);
        Self { terms, error: (error * reach + underflow).high }
    }
}
