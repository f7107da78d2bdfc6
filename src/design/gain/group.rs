//! The least determinant that a difference in one group of a user's design can give.

use super::complex::{Complex, determinant_root};
use super::interval::Interval;
use super::product::{Running, watched_product_distance};
use super::rotation::Exact;
use super::signs::sign_matrix;
use super::{Enclosure, Minimum, Pam, Rotation};
use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Matrix, Rational, Scalar, Span};
use crate::design::analysis::{Code, Float, Weights};
use itertools::Itertools;
use num_integer::Integer;

/// How a group's symbols x are made from PAM points z.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Signal {
    /// x = z.
    Plain,
    /// x = G·z.
    Rotated,
    /// x = √λ·P⁻¹·G·z, as in the paper.
    Diagonalised,
}

/// A group, ready to be searched.
pub(super) struct Group {
    pub signal: Signal,
    /// The sum of the squared norms of the matrices that the PAM points multiply.
    pub energy: Interval,
    time_slots: usize,
    antennas: usize,
    method: Method,
}

/// The non-zero entries of a matrix, each with its place when the rows are laid end to end.
type Sparse = Vec<(usize, Complex)>;

enum Method {
    /// ΔSᴴΔS has the eigenvalues `factor`·(`forms`·Δz)², each equally often.
    Product { forms: Rotation, factor: Interval },
    /// One matrix for each PAM point, and the same exactly if that can be had.
    Determinant { matrices: Vec<Sparse>, exact: Option<Vec<Matrix<Cyclotomic>>> },
}

impl Group {
    /// `rotation` has as many rows as the group has `members`. If `direct`, P⁻¹ is never used.
    pub fn new(code: &Code, members: &[usize], rotation: Option<&Rotation>, direct: bool) -> Self {
        let (time_slots, antennas) = code.shape();
        let (weights, exact): (Vec<Sparse>, Option<Vec<&Matrix<Cyclotomic>>>) = match &code.weights
        {
            Weights::Exact(all) => {
                let own: Vec<&Matrix<Cyclotomic>> = members.iter().map(|&k| &all[k]).collect();
                (own.iter().map(|weight| sparse(weight, |x| x.into())).collect(), Some(own))
            }
            Weights::Numerical { weights, tolerance } => {
                (members.iter().map(|&k| widened(&weights[k], *tolerance)).collect(), None)
            }
        };
        let signs =
            exact.as_deref().filter(|_| !(direct && rotation.is_some())).and_then(sign_matrix);
        let whole = |count: usize| Interval::point(count as f64);
        let scale: Interval = energy(&weights[..1]) * whole(antennas).inverse();
        let (signal, energy, method) = match (signs, rotation) {
            (Some(signs), None) => {
                let forms: Rotation =
                    Rotation::of_rationals(signs.len(), |row, col| signs[row][col].into());
                (Signal::Plain, energy(&weights), Method::Product { forms, factor: scale })
            }
            (Some(_), Some(rotation)) => {
                let method: Method = Method::Product {
                    forms: rotation.clone(),
                    factor: scale * whole(members.len()),
                };
                (Signal::Diagonalised, energy(&weights[..1]) * rotation.energy(), method)
            }
            (None, None) => {
                let exact = exact.map(|own| own.into_iter().cloned().collect());
                (Signal::Plain, energy(&weights), Method::Determinant { matrices: weights, exact })
            }
            (None, Some(rotation)) => {
                let column = |col: usize| {
                    let mut sum: Vec<Complex> = vec![Complex::ZERO; time_slots * antennas];
                    combine(&weights, rotation.entries.iter().map(|row| row[col]), &mut sum);
                    sum.into_iter().enumerate().filter(|entry| entry.1 != Complex::ZERO).collect()
                };
                let matrices: Vec<Sparse> = (0..members.len()).map(column).collect();
                let exact = exact.and_then(|own| rotated_exactly(&own, rotation));
                (Signal::Rotated, energy(&matrices), Method::Determinant { matrices, exact })
            }
        };
        Self { signal, energy, time_slots, antennas, method }
    }

    /// Roughly the multiplications that one difference takes.
    pub fn cost(&self) -> usize {
        match &self.method {
            Method::Product { forms, .. } => forms.size().pow(2),
            Method::Determinant { matrices, .. } => {
                let entries: usize = self.time_slots * self.antennas;
                2 * entries * (matrices.len() + self.antennas) + self.antennas.pow(3)
            }
        }
    }

    /// The least det(ΔSᴴΔS)^(1/N) and the least rank. Calls `advance` for each difference.
    pub fn minimum(&self, pam: Pam, advance: &mut dyn FnMut()) -> Option<Minimum> {
        match &self.method {
            Method::Product { forms, factor } => {
                let minimum: Minimum = watched_product_distance(forms, pam, advance)?;
                let repeats: usize = self.antennas / forms.size();
                let factor: Enclosure = factor.non_negative().enclosure()?;
                let rank = minimum.rank.start() * repeats..=minimum.rank.end() * repeats;
                Some(Minimum { value: minimum.value.times(&factor), exact: None, rank, ..minimum })
            }
            Method::Determinant { matrices, exact } => {
                let mut running: Running = Running::new(self.antennas);
                let (mut sum, mut gram): (Vec<Complex>, Vec<Complex>) =
                    (vec![Complex::ZERO; self.time_slots * self.antennas], Vec::new());
                pam.for_each_difference(matrices.len(), |difference| {
                    advance();
                    combine(matrices, difference.iter().map(|&d| d.into()), &mut sum);
                    let (root, sure_rank) = determinant_root(&sum, self.antennas, &mut gram);
                    running.see(difference, root, sure_rank, || match exact {
                        _ if sure_rank == self.time_slots => Some(sure_rank),
                        Some(exact) => Some(exact_rank(exact, difference)),
                        None => None,
                    });
                });
                running.minimum(|root| root)
            }
        }
    }
}

fn sparse<S: Scalar>(matrix: &Matrix<S>, enclose: impl Fn(&S) -> Complex) -> Sparse {
    matrix.entries().map(|(row, col, x)| (row * matrix.cols() + col, enclose(x))).collect()
}

/// Each non-zero part may be off by `tolerance` times the size of its entry.
fn widened(matrix: &Matrix<Float>, tolerance: f64) -> Sparse {
    sparse(matrix, |Float(z)| {
        let slack: Interval = Interval { low: -tolerance * z.norm(), high: tolerance * z.norm() };
        let part = |x: f64| {
            if x == 0.0 { Interval::ZERO } else { Interval::point(x) + slack }
        };
        Complex { re: part(z.re), im: part(z.im) }
    })
}

fn energy(matrices: &[Sparse]) -> Interval {
    matrices.iter().flatten().map(|entry| entry.1.energy()).sum()
}

fn combine(matrices: &[Sparse], factors: impl Iterator<Item = Interval>, sum: &mut [Complex]) {
    sum.fill(Complex::ZERO);
    for (matrix, factor) in matrices.iter().zip(factors).filter(|pair| pair.1 != Interval::ZERO) {
        for &(place, entry) in matrix {
            sum[place] = sum[place].plus(entry.scaled(factor));
        }
    }
}

fn exact_sum<'a>(
    terms: impl Iterator<Item = (&'a Matrix<Cyclotomic>, Cyclotomic)>,
) -> Option<Matrix<Cyclotomic>> {
    terms.map(|(matrix, factor)| matrix.scaled(&factor)).reduce(|sum, term| sum.plus(&term))
}

/// `None` if the rotation is not exact, or shares no field of a workable degree with the weights.
fn rotated_exactly(
    weights: &[&Matrix<Cyclotomic>],
    rotation: &Rotation,
) -> Option<Vec<Matrix<Cyclotomic>>> {
    let Exact::Entries(entries) = &rotation.exact else {
        return None;
    };
    let numbers = weights.iter().flat_map(|weight| weight.entries()).chain(entries.entries());
    numbers.map(|entry| entry.2.order()).unique().try_fold(1, |order: usize, own| {
        Some(order.lcm(&own)).filter(|&order| field_degree(order) <= MAX_DEGREE)
    })?;
    let column = |col: usize| {
        exact_sum(weights.iter().enumerate().map(|(row, &weight)| (weight, entries.get(row, col))))
    };
    (0..weights.len()).map(column).collect()
}

fn exact_rank(matrices: &[Matrix<Cyclotomic>], difference: &[i32]) -> usize {
    let factors = difference.iter().map(|&d| Rational::from(i64::from(d)).into());
    let sum: Option<Matrix<Cyclotomic>> = exact_sum(matrices.iter().zip(factors));
    sum.map_or(0, |sum| Span::of((0..sum.rows()).map(|row| sum.row(row).to_vec())).rank())
}
