//! Turns a proof tree into steps, with whole coefficients and every multiplier worked out.

use super::engine::{Known, Solved, Why};
use super::proof::{Ending, Proof};
use crate::algebra::{Poly, Rational};
use crate::kernel::{Combination, Fact, Reason, Step};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use std::collections::HashMap;
use std::rc::Rc;

/// The steps in order, each with its indentation.
pub fn steps_of(proof: &Proof) -> Vec<(usize, Step)> {
    let mut emitter: Emitter = Emitter::default();
    emitter.proof(proof, 0);
    emitter.steps
}

#[derive(Default)]
struct Emitter {
    steps: Vec<(usize, Step)>,
    latest_number: usize,
    /// By serial: a fact's number, and what its polynomial was multiplied by to state it.
    stated: HashMap<u64, (usize, Rational)>,
}

/// The least positive number that makes all these whole.
fn common_denominator<'a>(numbers: impl Iterator<Item = &'a Rational>) -> Rational {
    let fractions = numbers.filter(|number| !number.is_word()).map(Rational::to_big);
    let mut denominators = fractions.map(|fraction| fraction.denom().clone()).peekable();
    if denominators.peek().is_none() {
        return Rational::ONE;
    }
    BigRational::from(denominators.fold(BigInt::from(1), |lcm, next| lcm.lcm(&next))).into()
}

/// What makes the coefficients whole and the leading one positive. The first is 1 already.
fn whole_scale(poly: &Poly) -> Rational {
    let scale: Rational = common_denominator(poly.terms().iter().map(|term| &term.1));
    if poly.terms().last().is_none_or(|term| term.1.is_positive()) { scale } else { -&scale }
}

fn inverse(scale: &Rational) -> Rational {
    scale.inverse().expect("a scale is not zero")
}

/// The r with `multiple = r · poly`.
fn ratio(multiple: &Poly, poly: &Poly) -> Rational {
    let firsts = multiple.terms().first().zip(poly.terms().first());
    firsts.map_or(Rational::ONE, |(top, bottom)| &top.1 * &inverse(&bottom.1))
}

/// The normal form of `poly`, and multipliers with `poly = normal form + Σ multiplier · equation`.
fn expansion(poly: &Poly, using: &[Rc<Solved>]) -> (Poly, Vec<(Poly, Rc<Known>)>) {
    let mut rest: Poly = poly.clone();
    let mut terms: Vec<(Poly, Rc<Known>)> = Vec::new();
    for solved in using {
        terms.push((solved.quotient(&rest), solved.equation.clone()));
        rest = solved.applied_to(&rest);
    }
    (rest, terms)
}

impl Emitter {
    fn proof(&mut self, proof: &Proof, depth: usize) {
        for known in &proof.stated {
            self.latest_number += 1;
            let poly: Poly = self.register(known, self.latest_number);
            let reason: Reason = self.reason(known, &poly);
            let fact: Fact = Fact { poly, is_zero: known.fact.is_zero };
            self.steps.push((depth, Step::Derive { number: self.latest_number, fact, reason }));
        }
        match &proof.ending {
            Ending::Absurd(known) => self.steps.push((depth, Step::Absurd(self.number(known)))),
            Ending::Closing(step) => self.steps.push((depth, step.clone())),
            Ending::Split(cases) => {
                self.latest_number += 1;
                let number: usize = self.latest_number;
                let [poly, _] = [0, 1].map(|case| self.register(&cases[case].0, number));
                self.steps.push((depth, Step::Split { number, poly }));
                self.cases(&[("zero", &cases[0].1), ("nonzero", &cases[1].1)], depth);
            }
            Ending::Cases(division, cases) => {
                self.steps.push((depth, Step::Divide(division.clone())));
                self.cases(
                    &cases.iter().map(|(label, case)| (label.as_str(), case)).collect::<Vec<_>>(),
                    depth,
                );
            }
        }
    }

    /// The last case is not indented, as in a chain of `else if`.
    fn cases(&mut self, cases: &[(&str, &Proof)], depth: usize) {
        for (place, (label, proof)) in (1..).zip(cases) {
            self.steps.push((depth, Step::Case((*label).into())));
            self.proof(proof, depth + usize::from(place < cases.len()));
        }
    }

    fn register(&mut self, known: &Known, number: usize) -> Poly {
        let scale: Rational = whole_scale(known.poly());
        let poly: Poly = known.poly().scaled(&scale);
        self.stated.insert(known.serial, (number, scale));
        poly
    }

    fn number(&self, known: &Known) -> usize {
        self.stated[&known.serial].0
    }

    fn as_stated(&self, known: &Known) -> Poly {
        known.poly().scaled(&self.stated[&known.serial].1)
    }

    /// The combination with the value `factor · Σ multiplier · fact`.
    fn combination(&self, terms: &[(Poly, Rc<Known>)], factor: &Rational) -> Combination {
        let rescaled = |(multiplier, known): &(Poly, Rc<Known>)| -> (Poly, usize) {
            let (number, scale) = &self.stated[&known.serial];
            (multiplier.scaled(&(factor * &inverse(scale))), *number)
        };
        let mut terms: Vec<(Poly, usize)> = terms.iter().map(rescaled).collect();
        let over: Rational =
            common_denominator(terms.iter().flat_map(|term| term.0.terms()).map(|term| &term.1));
        if over != Rational::ONE {
            terms.iter_mut().for_each(|term| term.0 = term.0.scaled(&over));
        }
        Combination { terms, over }
    }

    fn reason(&self, known: &Known, stated: &Poly) -> Reason {
        match &known.why {
            Why::Given(given) => Reason::Given(*given),
            Why::Hypothesis => unreachable!("a split states its own hypothesis"),
            Why::Substitute { source, using } => {
                let (rest, mut terms) = expansion(source.poly(), using);
                terms.insert(0, (Poly::constant(-1), source.clone()));
                let of: Combination = self.combination(&terms, &-&ratio(stated, &rest));
                if known.fact.is_zero {
                    Reason::Combine(of)
                } else {
                    Reason::Factor { cofactor: Poly::constant(1), of }
                }
            }
            Why::Vanishes { using } => {
                Reason::Combine(self.combination(&expansion(stated, using).1, &Rational::ONE))
            }
            Why::Combine(terms) => {
                let sum: Poly = Poly::sum_of_products(
                    terms.iter().map(|(multiplier, known)| (multiplier, known.poly())),
                );
                Reason::Combine(self.combination(terms, &ratio(stated, &sum)))
            }
            Why::Cancel { equation, nonzero } => {
                Reason::Cancel { equation: self.number(equation), nonzero: self.number(nonzero) }
            }
            Why::Squares { equation, squares } => self.squares(equation, squares),
            Why::Factor { product, cofactor } => {
                let cofactor: Poly = whole(cofactor);
                let factor: Rational = ratio(&(stated * &cofactor), product.poly());
                Reason::Factor {
                    cofactor,
                    of: self.combination(&[(Poly::constant(1), product.clone())], &factor),
                }
            }
        }
    }

    fn squares(&self, equation: &Known, squares: &[(Rational, Poly)]) -> Reason {
        let with_whole_root = |(weight, root): &(Rational, Poly)| -> (Rational, Poly) {
            let shrink: Rational = ratio(root, &whole(root));
            (&(weight * &shrink) * &shrink, whole(root))
        };
        let mut squares: Vec<(Rational, Poly)> = squares.iter().map(with_whole_root).collect();
        let sum: Poly = squares
            .iter()
            .fold(Poly::default(), |sum, (weight, root)| &sum + &(root * root).scaled(weight));
        let over: Rational = ratio(&sum, &self.as_stated(equation));
        let scale: Rational =
            common_denominator(squares.iter().map(|square| &square.0).chain([&over]));
        squares.iter_mut().for_each(|square| square.0 = &square.0 * &scale);
        Reason::Squares { equation: self.number(equation), squares, over: &over * &scale }
    }
}

/// The multiple of `poly` that a certificate states.
pub fn whole(poly: &Poly) -> Poly {
    let poly: Poly = poly.normalised();
    poly.scaled(&whole_scale(&poly))
}
