//! M-PAM, the points ±1, ±3, …, ±(M−1), and the differences between vectors of them.

use crate::algebra::Rational;
use num_bigint::BigUint;
use num_rational::BigRational;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pam(i32);

impl Pam {
    /// The paper's signal set, ±1.
    pub const BINARY: Self = Self(2);
    const MAX_POINTS: i32 = 16;

    pub fn points(self) -> i32 {
        self.0
    }

    /// The mean square of a point.
    pub fn energy(self) -> Rational {
        Rational::ratio((self.0 * self.0 - 1).into(), 3)
    }

    /// No code with so many real symbols in so many time slots has a higher gain. The symbol with
    /// the least energy has at most the mean, and a determinant's root is at most its mean pivot.
    pub fn ceiling(self, symbols: usize, time_slots: usize) -> Rational {
        let squares: usize = (self.0 * self.0 - 1).unsigned_abs() as usize;
        BigRational::new((12 * time_slots).into(), (symbols * squares).into()).into()
    }

    pub fn bits_per_channel_use(self, symbols: usize, time_slots: usize) -> f64 {
        f64::from(self.0).log2() * symbols as f64 / time_slots as f64
    }

    /// How many vectors [`Self::for_each_difference`] visits.
    pub fn difference_count(self, length: usize) -> BigUint {
        num_traits::pow(BigUint::from(self.0.unsigned_abs() * 2 - 1), length) / 2u32
    }

    /// How many values an entry of a difference can take.
    pub(super) fn base(self) -> i64 {
        i64::from(2 * self.0 - 1)
    }

    /// The digits of `number` in that base, from −(M−1) to M−1. Doubled, they are the difference
    /// that [`Self::for_each_difference`] visits in that place, counted from 1.
    pub(super) fn digits(self, mut number: i64, digits: &mut [i32]) {
        let largest: i64 = i64::from(self.0 - 1);
        for digit in digits.iter_mut().rev() {
            *digit = ((number + largest).rem_euclid(self.base()) - largest) as i32;
            number = (number - i64::from(*digit)) / self.base();
        }
    }

    /// Visits the non-zero differences whose first non-zero entry is positive; the others are
    /// their negatives.
    pub(super) fn for_each_difference(self, length: usize, mut visit: impl FnMut(&[i32])) {
        let largest: i32 = 2 * (self.0 - 1);
        let mut difference: Vec<i32> = vec![0; length];
        while let Some(place) = difference.iter().rposition(|&entry| entry < largest) {
            difference[place] += 2;
            difference[place + 1..].fill(-largest);
            visit(&difference);
        }
    }
}

impl TryFrom<u32> for Pam {
    type Error = String;

    fn try_from(points: u32) -> Result<Self, String> {
        let points = i32::try_from(points).ok().filter(|m| (2..=Self::MAX_POINTS).contains(m));
        points.map(Self).ok_or_else(|| {
            format!("M-PAM takes a whole number of points from 2 to {}", Self::MAX_POINTS)
        })
    }
}

impl FromStr for Pam {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.trim().parse::<u32>().unwrap_or(0).try_into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;
    use std::collections::BTreeSet;

    #[test]
    fn every_difference_of_two_vectors_is_visited_once_up_to_sign() {
        let pam: Pam = "4".parse().unwrap();
        let mut visited = vec![vec![0, 0]];
        pam.for_each_difference(2, |d| visited.extend([d.to_vec(), vec![-d[0], -d[1]]]));
        let points = std::iter::repeat_n([-3, -1, 1, 3], 4).multi_cartesian_product();
        let all: BTreeSet<_> = points.map(|p| vec![p[0] - p[1], p[2] - p[3]]).collect();
        assert_eq!(BigUint::from(visited.len() / 2), pam.difference_count(2));
        assert_eq!(visited.into_iter().sorted().collect_vec(), Vec::from_iter(all));
    }

    #[test]
    fn numbers_count_the_differences_in_order() {
        let (pam, mut number, mut digits) = (Pam(3), 0, [0; 3]);
        pam.for_each_difference(3, |difference| {
            number += 1;
            pam.digits(number, &mut digits);
            assert_eq!(digits.map(|digit| 2 * digit), difference);
        });
        assert_eq!(number, 62);
    }
}
