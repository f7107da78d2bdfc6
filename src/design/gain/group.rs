//! One group of a user's design: its signal set, and the way to its least determinant.

use super::block::{Sparse, combine, energy};
use super::complex::Complex;
use super::interval::Interval;
use super::ladder::lowest_rung;
use super::pencil::Pencil;
use super::rotation::Exact;
use super::scan::{Allowance, Scan, Unscanned};
use super::signs::sign_matrix;
use super::{Minimum, Pam, Rotation, product_distance};
use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Matrix, Scalar};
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

/// The weights of one group.
pub(super) struct Members<'a> {
    enclosed: Vec<Sparse>,
    exact: Option<Vec<&'a Matrix<Cyclotomic>>>,
    shape: (usize, usize),
}

/// A group, ready to be searched.
pub(super) struct Group {
    pub signal: Signal,
    /// The sum of the squared norms of the matrices that the PAM points multiply.
    pub energy: Interval,
    method: Method,
}

enum Method {
    Whole(Scan),
    /// The determinant is least where only the symbol at `place` differs.
    Single {
        scan: Scan,
        place: usize,
        length: usize,
    },
    /// ΔSᴴΔS has the eigenvalues `factor`·(G·Δz)², each `repeats` times.
    Product {
        forms: Forms,
        factor: Interval,
        repeats: usize,
    },
}

enum Forms {
    /// Their product is a norm in a number field.
    InField(Rotation, Pam),
    /// They are the diagonal of the matrices.
    Diagonal(Scan),
}

impl<'a> Members<'a> {
    pub fn of(code: &'a Code, members: &[usize]) -> Self {
        let (enclosed, exact) = match &code.weights {
            Weights::Exact(all) => {
                let own: Vec<&Matrix<Cyclotomic>> = members.iter().map(|&k| &all[k]).collect();
                (own.iter().map(|weight| sparse(weight, |x| x.into())).collect(), Some(own))
            }
            Weights::Numerical { weights, tolerance } => {
                (members.iter().map(|&k| widened(&weights[k], *tolerance)).collect(), None)
            }
        };
        Self { enclosed, exact, shape: code.shape() }
    }

    /// The place of the smallest weight, if they are a [ladder](super::ladder) of two or more.
    pub fn lowest_rung(&self, pam: Pam) -> Option<usize> {
        let energies = self.enclosed.chunks(1).map(|weight| energy(weight).high);
        let (least, most) = energies.minmax().into_option()?;
        // This spares almost every other group the exact products.
        self.exact.as_deref().filter(|_| most > 3.0 * least).and_then(|own| lowest_rung(own, pam))
    }

    /// For plain PAM, where the determinant is known to be least at this one symbol.
    pub fn with_least_at(self, place: usize) -> Group {
        let exact = self.exact.map(|own| vec![own[place].clone()]);
        let pencil: Pencil = Pencil::new(vec![self.enclosed[place].clone()], exact, self.shape);
        let (scan, length) = (Scan::new(pencil, Pam::BINARY), self.enclosed.len());
        let method: Method = Method::Single { scan, place, length };
        Group { signal: Signal::Plain, energy: energy(&self.enclosed), method }
    }

    /// `rotation` has as many rows as there are members. If `direct`, P⁻¹ is never used.
    pub fn with_signal(self, pam: Pam, rotation: Option<&Rotation>, direct: bool) -> Group {
        let Self { enclosed: weights, exact, shape: (time_slots, antennas) } = self;
        let signs =
            exact.as_deref().filter(|_| !(direct && rotation.is_some())).and_then(sign_matrix);
        let whole = |count: usize| Interval::point(count as f64);
        let scale: Interval = energy(&weights[..1]) * whole(antennas).inverse();
        let repeats: usize = antennas / weights.len();
        let product = |forms: &Rotation, factor: Interval| Method::Product {
            forms: Forms::of(forms, pam),
            factor,
            repeats,
        };
        let scanned = |matrices: Vec<Sparse>, exact| {
            Method::Whole(Scan::new(Pencil::new(matrices, exact, (time_slots, antennas)), pam))
        };
        let (signal, energy, method) = match (signs, rotation) {
            (Some(signs), None) => {
                let forms: Rotation =
                    Rotation::of_rationals(signs.len(), |row, col| signs[row][col].into());
                (Signal::Plain, energy(&weights), product(&forms, scale))
            }
            (Some(_), Some(rotation)) => {
                let method: Method = product(rotation, scale * whole(weights.len()));
                (Signal::Diagonalised, energy(&weights[..1]) * rotation.energy(), method)
            }
            (None, None) => {
                let exact = exact.map(|own| own.into_iter().cloned().collect());
                (Signal::Plain, energy(&weights), scanned(weights, exact))
            }
            (None, Some(rotation)) => {
                let column = |col: usize| {
                    let mut sum: Vec<Complex> = vec![Complex::ZERO; time_slots * antennas];
                    combine(&weights, rotation.entries.iter().map(|row| row[col]), &mut sum);
                    sum.into_iter().enumerate().filter(|entry| entry.1 != Complex::ZERO).collect()
                };
                let matrices: Vec<Sparse> = (0..weights.len()).map(column).collect();
                let exact = exact.and_then(|own| rotated_exactly(&own, rotation));
                (Signal::Rotated, energy(&matrices), scanned(matrices, exact))
            }
        };
        Group { signal, energy, method }
    }
}

impl Forms {
    fn of(forms: &Rotation, pam: Pam) -> Self {
        let size: usize = forms.size();
        let enclosed = |col: usize| -> Sparse {
            let entry = |row: usize| Complex { re: forms.entries[row][col], ..Complex::ZERO };
            (0..size).map(|row| (row * size + row, entry(row))).collect()
        };
        let exact = match &forms.exact {
            Exact::Field(_) => return Self::InField(forms.clone(), pam),
            Exact::Entries(entries) => {
                let diagonal = |col: usize| (0..size).map(move |k| (k, k, entries.get(k, col)));
                Some((0..size).map(|col| Matrix::from_entries(size, size, diagonal(col))).collect())
            }
            Exact::Nothing | Exact::TransposedField(_) => None,
        };
        let pencil: Pencil = Pencil::new((0..size).map(enclosed).collect(), exact, (size, size));
        Self::Diagonal(Scan::new(pencil, pam))
    }

    fn minimum(&self, allowance: &mut Allowance) -> Result<Minimum, Unscanned> {
        match self {
            Self::Diagonal(scan) => scan.minimum(allowance),
            Self::InField(forms, pam) => {
                (allowance.advance)(pam.base().unsigned_abs().pow(forms.size() as u32) / 2);
                product_distance(forms, *pam).ok_or(Unscanned::OutOfRange)
            }
        }
    }
}

impl Group {
    /// Roughly the multiplications that its minimum takes.
    pub fn work(&self) -> f64 {
        match &self.method {
            Method::Whole(scan)
            | Method::Single { scan, .. }
            | Method::Product { forms: Forms::Diagonal(scan), .. } => scan.work(),
            Method::Product { forms: Forms::InField(..), .. } => 0.0,
        }
    }

    /// The least det(ΔSᴴΔS)^(1/N) and the least rank.
    pub fn minimum(&self, allowance: &mut Allowance) -> Result<Minimum, Unscanned> {
        match &self.method {
            Method::Whole(scan) => scan.minimum(allowance),
            Method::Single { scan, place, length } => {
                let minimum: Minimum = scan.minimum(allowance)?;
                let spread = |only: &[i32]| -> Vec<i32> {
                    (0..*length).map(|k| if k == *place { only[0] } else { 0 }).collect()
                };
                let doubtful: Option<Vec<i32>> = minimum.doubtful.as_deref().map(spread);
                Ok(Minimum { difference: spread(&minimum.difference), doubtful, ..minimum })
            }
            Method::Product { forms, factor, repeats } => {
                let minimum: Minimum = forms.minimum(allowance)?;
                let factor = factor.non_negative().enclosure().ok_or(Unscanned::OutOfRange)?;
                let rank = minimum.rank.start() * repeats..=minimum.rank.end() * repeats;
                Ok(Minimum { value: minimum.value.times(&factor), exact: None, rank, ..minimum })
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
        Matrix::combination(weights, (0..weights.len()).map(|row| (row, entries.get(row, col))))
    };
    Some((0..weights.len()).map(column).collect())
}
