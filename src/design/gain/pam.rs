//! M-PAM, the points ±1, ±3, …, ±(M−1), and the differences between vectors of them.

use crate::algebra::Rational;
use num_bigint::BigUint;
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
    pub(super) fn energy(self) -> Rational {
        Rational::ratio((self.0 * self.0 - 1).into(), 3)
    }

    /// How many vectors [`Self::for_each_difference`] visits.
    pub(super) fn difference_count(self, length: usize) -> BigUint {
        num_traits::pow(BigUint::from(self.0.unsigned_abs() * 2 - 1), length) / 2u32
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

impl FromStr for Pam {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let points =
            text.trim().parse().ok().filter(|points| (2..=Self::MAX_POINTS).contains(points));
        points.map(Self).ok_or_else(|| {
            format!("M-PAM takes a whole number of points from 2 to {}", Self::MAX_POINTS)
        })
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
}
