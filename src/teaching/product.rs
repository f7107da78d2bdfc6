//! Products of Clifford monomials, with the counts that explain their signs.

use crate::clifford::{Monomial, Phased};
use crate::design::MAX_A;
use itertools::{Itertools, iproduct};

/// One product of two monomials.
#[derive(Clone, Debug, PartialEq)]
pub struct Multiplication {
    pub left: Phased,
    pub right: Phased,
    pub product: Phased,
    /// How often a generator of `right` passes a larger one of `left`.
    pub swaps: usize,
    /// How many generators meet their twin.
    pub shared: usize,
    pub commute: bool,
}

impl Multiplication {
    pub fn new(left: Phased, right: Phased) -> Self {
        let pairs =
            iproduct!(left.monomial.generators(), right.monomial.generators().collect_vec());
        Self {
            swaps: pairs.filter(|(mine, theirs)| mine > theirs).count(),
            shared: left.monomial.shared_with(&right.monomial),
            commute: left.monomial.commutes_with(&right.monomial),
            product: left.times(&right),
            left,
            right,
        }
    }

    /// How many changes of sign it takes to exchange the two factors.
    pub fn exchanges(&self) -> usize {
        self.left.monomial.degree() * self.right.monomial.degree() - self.shared
    }
}

/// A product as it was typed, multiplied out from the left.
#[derive(Clone, Debug, PartialEq)]
pub struct Product {
    pub steps: Vec<Multiplication>,
    pub value: Phased,
}

impl Product {
    const MAX_FACTORS: usize = 64;

    /// Reads `F1F2*F2F3`, `-jF1*F2*F3` and the like. A factor also ends where its generators stop
    /// ascending, so `F2F1` is `F2*F1`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut factors: Vec<Phased> = Vec::new();
        for written in text.split(['*', '·', '×']) {
            factors.extend(ascending_runs(written)?);
        }
        if factors.len() > Self::MAX_FACTORS {
            return Err(format!("a product may have at most {} factors", Self::MAX_FACTORS));
        }
        let mut product: Self = Self { steps: Vec::new(), value: factors.remove(0) };
        for factor in factors {
            let step: Multiplication = Multiplication::new(product.value, factor);
            product.value = step.product.clone();
            product.steps.push(step);
        }
        Ok(product)
    }
}

/// At least one factor; the first carries the phase.
fn ascending_runs(written: &str) -> Result<Vec<Phased>, String> {
    let bare: String =
        written.chars().filter(|&c| !c.is_whitespace() && !"_{}".contains(c)).collect();
    let bare: String = bare.replace('f', "F").replace('−', "-");
    let unreadable = || format!("cannot read the factor {written:?}; write one as F1F2, -jF3 or I");
    let mut pieces = bare.split('F');
    let turns: u8 = match pieces.next().unwrap_or("").trim_end_matches('I') {
        _ if ["", "-", "+"].contains(&bare.as_str()) => return Err(unreadable()),
        "" | "+" => 0,
        "j" | "+j" => 1,
        "-" => 2,
        "-j" => 3,
        _ => return Err(unreadable()),
    };
    let generator = |digits: &str| match digits.parse::<usize>() {
        _ if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(unreadable())
        }
        Ok(number) if (1..=2 * MAX_A).contains(&number) => Ok(number),
        _ => Err(format!("there is no generator F{digits}; they run from F1 to F{}", 2 * MAX_A)),
    };
    let generators: Vec<usize> = pieces.map(generator).try_collect()?;
    let mut runs = generators.chunk_by(|x, y| x < y).map(|run| Monomial::of(run.iter().copied()));
    let first: Phased = Phased::new(turns, runs.next().unwrap_or_default());
    Ok(std::iter::once(first).chain(runs.map(|run| Phased::new(0, run))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_explain_every_sign() {
        let all = (1..=5).powerset().map(|set| Phased::new(0, Monomial::of(set))).collect_vec();
        for (left, right) in iproduct!(&all, &all) {
            let step = Multiplication::new(left.clone(), right.clone());
            assert_eq!((step.swaps + step.shared) % 2 * 2, usize::from(step.product.quarter_turns));
            assert_eq!(step.exchanges().is_multiple_of(2), step.commute);
        }
    }

    #[test]
    fn reads_products_as_people_type_them() {
        let value = |text| Product::parse(text).map(|product| product.value.to_string());
        assert_eq!(value("F1F2*F2F3").unwrap(), "-F1F3");
        assert_eq!(value("F_2 F_{1}").unwrap(), "-F1F2");
        assert_eq!(value("−jf1 · jF1 * I").unwrap(), "-I");
        for bad in ["F1*", "F1+F2", "F+1", "2F1", "F"] {
            assert!(value(bad).unwrap_err().contains("cannot read"), "{bad}");
        }
        assert!(value("F0").unwrap_err().contains("no generator F0"));
    }
}
