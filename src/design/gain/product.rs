//! The paper's δ_u: the least geometric mean of the squared coordinates of G·Δz.

use super::interval::Interval;
use super::rotation::Exact;
use super::{Enclosure, Pam, Radical, Rotation};
use crate::algebra::{Matrix, Rational};
use std::ops::RangeInclusive;

/// The least value of a determinant's root over all differences, and the least rank.
#[derive(Clone, Debug, PartialEq)]
pub struct Minimum {
    pub value: Enclosure,
    /// The same value in closed form, where there is one.
    pub exact: Option<Radical>,
    /// A difference of PAM points whose own value lies in `value`.
    pub difference: Vec<i32>,
    /// The least rank lies in this range.
    pub rank: RangeInclusive<usize>,
    /// A difference that the entries' precision cannot tell from one of lower rank.
    pub doubtful: Option<Vec<i32>>,
}

impl Minimum {
    /// Whether every difference has rank `full`; `None` if the entries' precision leaves it open.
    pub fn has_rank(&self, full: usize) -> Option<bool> {
        let is_possible: bool = *self.rank.end() == full;
        (!is_possible || *self.rank.start() == full).then_some(is_possible)
    }
}

/// Keeps the least of the values and ranks that it is shown.
pub(super) struct Running {
    value: Interval,
    difference: Vec<i32>,
    full_rank: usize,
    rank: RangeInclusive<usize>,
    doubtful: Option<Vec<i32>>,
}

impl Running {
    pub fn new(full_rank: usize) -> Self {
        Self {
            value: Interval::point(f64::INFINITY),
            difference: Vec::new(),
            full_rank,
            rank: full_rank..=full_rank,
            doubtful: None,
        }
    }

    /// The rank is at least `sure_rank`. `exact_rank` is asked only if its answer could matter.
    pub fn see(
        &mut self,
        difference: &[i32],
        value: Interval,
        sure_rank: usize,
        exact_rank: impl FnOnce() -> Option<usize>,
    ) {
        let (low, high) = (*self.rank.start(), *self.rank.end());
        let length = |vector: &[i32]| vector.iter().map(|entry| entry.abs()).sum::<i32>();
        if sure_rank < high {
            match exact_rank() {
                Some(rank) if rank < high => {
                    self.rank = low.min(rank)..=rank;
                    (self.value, self.difference) = (Interval::ZERO, difference.to_vec());
                }
                Some(_) => {}
                None => {
                    self.rank = low.min(sure_rank)..=high;
                    if self.doubtful.as_ref().is_none_or(|known| length(difference) < length(known))
                    {
                        self.doubtful = Some(difference.to_vec());
                    }
                }
            }
        }
        if *self.rank.end() == self.full_rank {
            self.value.low = self.value.low.min(value.low);
            if value.high < self.value.high || self.difference.is_empty() {
                (self.value.high, self.difference) = (value.high, difference.to_vec());
            }
        }
    }

    /// The minimum, with its value put through the increasing function `finish`.
    pub fn minimum(self, finish: impl FnOnce(Interval) -> Interval) -> Option<Minimum> {
        let value: Interval =
            if self.value == Interval::ZERO { self.value } else { finish(self.value) };
        Some(Minimum {
            value: value.non_negative().enclosure()?,
            exact: None,
            difference: self.difference,
            doubtful: self.doubtful.filter(|_| self.rank.start() < self.rank.end()),
            rank: self.rank,
        })
    }
}

/// δ_u, which holds for every matrix that `rotation` may stand for. The rank counts the non-zero
/// coordinates. `None` if the entries are so large that the arithmetic overflows.
pub fn product_distance(rotation: &Rotation, pam: Pam) -> Option<Minimum> {
    watched_product_distance(rotation, pam, &mut || ())
}

/// The same, calling `advance` for each difference that is put through intervals.
pub(super) fn watched_product_distance(
    rotation: &Rotation,
    pam: Pam,
    advance: &mut dyn FnMut(),
) -> Option<Minimum> {
    let size: usize = rotation.size();
    if let Exact::Field(lattice) = &rotation.exact
        && let Some((exact, difference)) = lattice.product_distance(pam)
    {
        let value: Enclosure = exact.enclosure()?;
        return Some(Minimum {
            value,
            exact: Some(exact),
            difference,
            rank: size..=size,
            doubtful: None,
        });
    }
    least_by_intervals(rotation, pam, &mut |_| {
        advance();
        true
    })
}

/// What δ_u would be if only the differences with no zero entry counted.
pub fn product_distance_without_zeros(rotation: &Rotation, pam: Pam) -> Option<Minimum> {
    least_by_intervals(rotation, pam, &mut |difference| !difference.contains(&0))
}

fn least_by_intervals(
    rotation: &Rotation,
    pam: Pam,
    counts: &mut dyn FnMut(&[i32]) -> bool,
) -> Option<Minimum> {
    let size: usize = rotation.size();
    let mut running: Running = Running::new(size);
    pam.for_each_difference(size, |difference| {
        if !counts(difference) {
            return;
        }
        let (mut product, mut sure_rank): (Interval, usize) = (Interval::ONE, 0);
        for row in &rotation.entries {
            let coordinate: Interval =
                row.iter().zip(difference).map(|(&g, &d)| g * d.into()).sum();
            sure_rank += usize::from(coordinate.abs().low > 0.0);
            product = product * coordinate.abs();
        }
        running.see(difference, product, sure_rank, || {
            let Exact::Entries(matrix) = &rotation.exact else {
                return None;
            };
            let column = Matrix::from_fn(size, 1, |row, _| {
                Rational::from(i64::from(difference[row])).into()
            });
            Some(matrix.times(&column).entries().count())
        });
    });
    running.minimum(|product| product.non_negative().squared().root(size))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn delta_u(rotation: &Rotation, points: &str) -> Minimum {
        product_distance(rotation, points.parse().unwrap()).unwrap()
    }

    #[test]
    fn neither_reading_of_the_printed_matrix_gives_the_printed_figure() {
        let printed = Rotation::printed();
        assert_eq!(delta_u(&printed, "2").value.to_string(), "0.27143 to 0.27420");
        assert_eq!(delta_u(&printed.transposed(), "2").value.to_string(), "0.76947 to 0.77107");
    }

    #[test]
    fn norms_and_intervals_agree_on_the_true_rotation() {
        let by_intervals = Rotation { exact: Exact::Nothing, ..Rotation::kruskemper() };
        for points in ["2", "4", "8"] {
            let exact = delta_u(&Rotation::kruskemper(), points);
            assert_eq!(exact.exact.unwrap().to_string(), "4/725^(1/4)");
            let enclosed = delta_u(&by_intervals, points).value;
            assert_eq!(enclosed.to_string(), "0.77086");
            assert!(enclosed.contains(&exact.value.low) && enclosed.contains(&exact.value.high));
        }
    }

    #[test]
    fn four_digits_cannot_decide_diversity_for_8_pam() {
        let minimum = delta_u(&Rotation::printed().transposed(), "8");
        assert_eq!((minimum.rank, minimum.value.low), (3..=4, Rational::ZERO));
        assert!(minimum.doubtful.is_some());
    }

    #[test]
    fn plain_pam_loses_three_quarters_of_the_rank() {
        let minimum = delta_u(&Rotation::none(), "2");
        assert_eq!((minimum.rank, minimum.value), (1..=1, Enclosure::exactly(Rational::ZERO)));
    }
}
