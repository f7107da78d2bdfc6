//! Complex matrices of intervals, and the determinant of SᴴS.

use super::interval::Interval;
use crate::algebra::Rational;
use crate::algebra::cyclotomic::Cyclotomic;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Complex {
    pub re: Interval,
    pub im: Interval,
}

impl Complex {
    pub const ZERO: Self = Self { re: Interval::ZERO, im: Interval::ZERO };

    pub fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    pub fn scaled(self, factor: Interval) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    fn conjugate_times(self, other: Self) -> Self {
        Self {
            re: self.re * other.re + self.im * other.im,
            im: self.re * other.im - self.im * other.re,
        }
    }

    pub fn energy(self) -> Interval {
        self.re.squared() + self.im.squared()
    }

    /// exp(2πj·step/steps), from its series: the library's sine and cosine promise no error bound.
    fn root_of_unity(step: usize, steps: usize) -> Self {
        let whole = |n: usize| Interval::point(n as f64);
        let quarters: usize = 4 * step / steps;
        let pi: Interval = Interval { low: PI, high: PI.next_up() };
        let angle: Interval = pi * whole(4 * step - quarters * steps) * whole(2 * steps).inverse();
        // The angle is below π/2, so the terms past the 30th add up to less than this.
        let rest: Interval = Interval { low: -1e-25, high: 1e-25 };
        let turned = |z: Self| Self { re: -z.im, im: z.re };
        let one: Self = Self { re: Interval::ONE, im: Interval::ZERO };
        let series: Self = (1..=30)
            .rev()
            .fold(one, |sum, n| one.plus(turned(sum).scaled(angle * whole(n).inverse())));
        (0..quarters).fold(series.plus(Self { re: rest, im: rest }), |z, _| turned(z))
    }
}

impl From<&Cyclotomic> for Complex {
    fn from(number: &Cyclotomic) -> Self {
        if let Some(z) = number.as_gaussian() {
            return Self { re: (&z.re).into(), im: (&z.im).into() };
        }
        let term = |(step, c): (usize, Rational)| {
            Self::root_of_unity(step, number.order()).scaled((&c).into())
        };
        number.terms().into_iter().map(term).fold(Self::ZERO, Self::plus)
    }
}

/// det(SᴴS)^(1/N) for the S whose rows of length N are `entries`, and a rank that S surely has.
///
/// This is Cholesky's elimination. A pivot that may be zero is passed over: the later ones are then
/// no smaller, so the product still bounds the determinant from above.
pub fn determinant_root(
    entries: &[Complex],
    size: usize,
    gram: &mut Vec<Complex>,
) -> (Interval, usize) {
    gram.clear();
    gram.resize(size * size, Complex::ZERO);
    for row in entries.chunks(size) {
        for (i, x) in row.iter().enumerate().filter(|(_, x)| **x != Complex::ZERO) {
            for k in i..size {
                gram[i * size + k] = gram[i * size + k].plus(x.conjugate_times(row[k]));
            }
        }
    }
    let (mut root, mut product, mut rank): (Interval, Interval, usize) =
        (Interval::ONE, Interval::ONE, 0);
    for p in 0..size {
        let pivot: Interval = gram[p * size + p].re.non_negative();
        if pivot.low > 0.0 {
            rank += 1;
            let factor: Interval = -pivot.inverse();
            for i in p + 1..size {
                let multiplier: Complex = gram[p * size + i].scaled(factor);
                for k in (i..size).take_while(|_| multiplier != Complex::ZERO) {
                    gram[i * size + k] =
                        gram[i * size + k].plus(multiplier.conjugate_times(gram[p * size + k]));
                }
            }
        }
        product = (product * pivot).non_negative();
        // Taking the root early keeps a long product within the range of floating point.
        if !(1e-100..1e100).contains(&product.high) {
            (root, product) = (root * product.root(size), Interval::ONE);
        }
    }
    ((root * product.root(size)).non_negative(), rank)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_are_enclosed_tightly() {
        for n in [2, 3, 5, 7, 30] {
            let root = Complex::from(&Cyclotomic::square_root(&n.into()).unwrap());
            let square = root.re.squared();
            assert!(
                square.enclosure().unwrap().contains(&n.into()) && square.high - square.low < 1e-10
            );
            assert!(root.re.low > 0.0 && root.im.abs().low == 0.0);
        }
    }

    #[test]
    fn the_determinant_of_a_known_matrix_and_of_a_singular_one() {
        let of = |entries: [(i32, i32); 4]| {
            determinant_root(
                &entries.map(|(re, im)| Complex { re: re.into(), im: im.into() }),
                2,
                &mut Vec::new(),
            )
        };
        // (1 + j)·3j − 2·(−j) = −3 + 5j, of modulus √34.
        let (root, rank) = of([(1, 1), (2, 0), (0, -1), (0, 3)]);
        assert!(
            rank == 2
                && root.squared().enclosure().unwrap().contains(&34.into())
                && root.high - root.low < 1e-12
        );
        let (root, rank) = of([(1, 0), (0, 1), (0, 2), (-2, 0)]);
        assert_eq!((root.low, rank), (0.0, 1));
    }
}
