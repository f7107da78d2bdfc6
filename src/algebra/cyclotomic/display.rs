//! Cyclotomic numbers as plain arithmetic, with square roots where those suffice.

use super::{Cyclotomic, prime_powers};
use crate::algebra::{Gaussian, Rational, Scalar, Span};
use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::fmt;

/// A rational coefficient and the factors that it multiplies.
type Term = (Rational, Vec<String>);

impl Cyclotomic {
    fn in_square_roots(&self) -> Option<Vec<Term>> {
        let order: usize = self.order();
        let primes = prime_powers(order).into_iter().filter(|&(_, power)| power != 4);
        let radicands = primes.map(|(prime, _)| prime).powerset();
        let radicands: Vec<usize> = radicands.map(|set| set.iter().product()).sorted().collect();
        let mut span: Span<Rational> = Span::of(Vec::<Vec<_>>::new());
        let mut names: Vec<Vec<String>> = Vec::new();
        for (turns, &radicand) in itertools::iproduct!(0..2, &radicands) {
            let root: Self = Self::square_root(&i64::try_from(radicand).ok()?.into())?;
            span.push(root.times(&Gaussian::unit(turns).into()).terms_at(order));
            let root_name = (radicand > 1).then(|| format!("sqrt({radicand})"));
            names.push(root_name.into_iter().chain((turns == 1).then(|| "j".into())).collect());
        }
        span.push(self.terms());
        let relation = span.dependencies.first()?.iter();
        Some(relation.filter_map(|(k, c)| Some((-c, names.get(*k)?.clone()))).collect())
    }

    fn in_roots_of_unity(&self) -> Vec<Term> {
        let name = |k: usize| {
            let half_turns: BigRational = BigRational::new((2 * k).into(), self.order().into());
            let angle: String = term_text(&(half_turns.into(), vec!["j*pi".into()]));
            (k > 0).then(|| format!("exp({angle})")).into_iter().collect()
        };
        let single = self.turns().map(|turns| {
            let angle: String = term_text(&(&turns + &turns, vec!["j*pi".into()]));
            vec![(Rational::ONE, vec![format!("exp({angle})")])]
        });
        single.unwrap_or_else(|| self.terms().into_iter().map(|(k, c)| (c, name(k))).collect())
    }
}

fn term_text((coefficient, factors): &Term) -> String {
    let c: BigRational = coefficient.to_big();
    let top =
        (factors.is_empty() || !c.numer().abs().is_one()).then(|| c.numer().abs().to_string());
    let sign: &str = if c.is_negative() { "-" } else { "" };
    let product: String = top.iter().chain(factors).join("*");
    match c.is_integer() {
        true => format!("{sign}{product}"),
        false => format!("{sign}{product}/{}", c.denom()),
    }
}

/// As in `1/2+1/2*j`, `sqrt(2)/2` and `exp(j*pi/8)`.
impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(z) = self.as_gaussian() {
            return z.fmt(f);
        }
        let terms: Vec<Term> = self.in_square_roots().unwrap_or_else(|| self.in_roots_of_unity());
        f.write_str(&terms.iter().map(term_text).join("+").replace("+-", "-"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_square_roots_where_it_can() {
        let root = |top, bottom| Cyclotomic::square_root(&Rational::ratio(top, bottom)).unwrap();
        let turn = |top, bottom| Cyclotomic::root_of_unity(&Rational::ratio(top, bottom)).unwrap();
        assert_eq!(root(1, 2).to_string(), "sqrt(2)/2");
        assert_eq!(root(1, 4).minus(&root(45, 4)).to_string(), "1/2-3*sqrt(5)/2");
        assert_eq!(turn(1, 3).to_string(), "-1/2+sqrt(3)*j/2");
        assert_eq!(turn(-3, 16).to_string(), "exp(-3*j*pi/8)");
        assert_eq!(turn(1, 16).plus(&root(4, 1)).to_string(), "2+exp(j*pi/8)");
    }
}
