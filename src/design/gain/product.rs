//! The paper's δ_u: the least geometric mean of the squared coordinates of G·Δz.

use super::interval::Interval;
use super::minimum::Running;
use super::rotation::Exact;
use super::{Enclosure, Minimum, Pam, Rotation};
use crate::algebra::{Matrix, Rational};

/// δ_u, which holds for every matrix that `rotation` may stand for. The rank counts the non-zero
/// coordinates. `None` if the entries are so large that the arithmetic overflows.
pub fn product_distance(rotation: &Rotation, pam: Pam) -> Option<Minimum> {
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
    least_by_intervals(rotation, pam, |_| true)
}

/// What δ_u would be if only the differences with no zero entry counted.
pub fn product_distance_without_zeros(rotation: &Rotation, pam: Pam) -> Option<Minimum> {
    least_by_intervals(rotation, pam, |difference| !difference.contains(&0))
}

fn least_by_intervals(
    rotation: &Rotation,
    pam: Pam,
    counts: fn(&[i32]) -> bool,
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
