//! Evaluating, substituting in and printing polynomials. The kernel's rules use none of this.

use super::{Poly, Powers, Rational, Unknown};
use itertools::Itertools;

impl Poly {
    pub fn evaluate(&self, value_of: impl Fn(Unknown) -> Rational) -> Rational {
        self.terms().iter().fold(Rational::ZERO, |sum, (powers, coefficient)| {
            &sum + &powers.iter().fold(coefficient.clone(), |product, &x| &product * &value_of(x))
        })
    }

    /// Replaces, all at once, each unknown for which `value_of` gives a polynomial.
    pub fn substituted<'a>(&self, value_of: impl Fn(Unknown) -> Option<&'a Poly>) -> Self {
        let mut terms: Vec<(Powers, Rational)> = Vec::with_capacity(self.terms().len());
        for (powers, coefficient) in self.terms() {
            let start: usize = terms.len();
            let kept = powers.iter().copied().filter(|&x| value_of(x).is_none());
            terms.push((kept.collect(), coefficient.clone()));
            for value in powers.iter().filter_map(|&x| value_of(x)) {
                let end: usize = terms.len();
                for (index, (y, d)) in (start..end).cartesian_product(value.terms()) {
                    let (x, c) = &terms[index];
                    terms.push((x.iter().chain(y).copied().collect(), c * d));
                }
                terms.drain(start..end);
            }
        }
        Self::from_terms(terms)
    }

    /// Writes the polynomial as `2*x*y^2 - z + 1`, with `times` between factors.
    pub fn written(&self, times: &str, name_of: impl Fn(Unknown) -> String) -> String {
        let mut text: String = String::new();
        let by_degree = self.terms().iter().sorted_by_key(|term| std::cmp::Reverse(term.0.len()));
        for (powers, coefficient) in by_degree {
            let positive: bool = coefficient.is_positive();
            text += match (text.is_empty(), positive) {
                (true, true) => "",
                (true, false) => "-",
                (false, true) => " + ",
                (false, false) => " - ",
            };
            let size: Rational = if positive { coefficient.clone() } else { -coefficient };
            let number = (size != Rational::ONE || powers.is_empty()).then(|| size.to_string());
            let factors = powers.iter().dedup_with_count().map(|(exponent, &x)| match exponent {
                1 => name_of(x),
                _ => format!("{}^{exponent}", name_of(x)),
            });
            text += &number.into_iter().chain(factors).join(times);
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{polys, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn arithmetic_commutes_with_evaluation(p in polys(4), q in polys(4), point in [-4i64..5, -4i64..5, -4i64..5, -4i64..5]) {
            let at = |x: Unknown| Rational::from(point[x as usize]);
            let (u, v) = (p.evaluate(at), q.evaluate(at));
            prop_assert_eq!((&p + &q).evaluate(at), &u + &v);
            prop_assert_eq!((&p - &q).evaluate(at), &u - &v);
            prop_assert_eq!((&p * &q).evaluate(at), &u * &v);
            prop_assert!((&(&p * &q) - &(&q * &p)).is_zero());
            let composed = p.substituted(|x| (x == 0).then_some(&q));
            prop_assert_eq!(composed.evaluate(at), p.evaluate(|x| if x == 0 { v.clone() } else { at(x) }));
        }
    }

    #[test]
    fn writes_high_degrees_first() {
        let (x, y) = (Poly::unknown(0), Poly::unknown(1));
        let p = &(&(&x * &(&y * &y)).scaled(&2.into()) - &x) + &Poly::constant(1);
        assert_eq!(p.written("*", |x| format!("x{x}")), "2*x0*x1^2 - x0 + 1");
    }
}
