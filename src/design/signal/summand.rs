//! The pieces of a group's span in a block sum. Its determinant is a product over them.

use super::space::{Factor, Shape, Space};
use crate::algebra::{Gaussian, Matrix, Rational, Scalar};
use itertools::iproduct;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// The Hermitian matrices. Those of size 1 are the reals.
    Hermitian,
    /// All complex matrices.
    Complex,
}

/// One matrix of a `size`, which stands `copies` times along the diagonal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Summand {
    pub kind: Kind,
    pub size: usize,
    pub copies: usize,
}

/// The entries of a matrix, each as a row, a column and a power of j.
type Units = Vec<(usize, usize, u8)>;

impl Summand {
    pub fn real(copies: usize) -> Self {
        Self { kind: Kind::Hermitian, size: 1, copies }
    }

    pub fn rows(self) -> usize {
        self.size * self.copies
    }

    pub fn dimension(self) -> usize {
        self.size * self.size * if self.kind == Kind::Complex { 2 } else { 1 }
    }

    /// Its real coordinates. Those of a complex matrix are each entry's two parts, row by row.
    fn basis(self) -> Vec<Units> {
        let places = iproduct!(0..self.size, 0..self.size, 0..2);
        let own = |(row, col, turns): (usize, usize, u8)| match self.kind {
            Kind::Complex => Some(vec![(row, col, turns)]),
            Kind::Hermitian if row < col => Some(vec![(row, col, turns), (col, row, 3 * turns)]),
            Kind::Hermitian => (row == col && turns == 0).then(|| vec![(row, col, 0)]),
        };
        places.filter_map(own).collect()
    }

    fn shape(self) -> Shape {
        match (self.size, self.kind) {
            (1, Kind::Hermitian) => Shape::Form(1),
            (1, Kind::Complex) => Shape::Form(2),
            (size, _) => Shape::Matrix { rows: size, cols: size },
        }
    }
}

/// The span of summands that stand one after another along the diagonal.
pub fn space(summands: &[Summand]) -> Space {
    let rows: usize = summands.iter().map(|summand| summand.rows()).sum();
    let width: usize = summands.iter().map(|summand| summand.shape().numbers()).sum();
    let (mut basis, mut scales, mut first) = (Vec::new(), Vec::new(), 0);
    for summand in summands {
        for units in summand.basis() {
            let scale: f64 = (rows as f64 / (units.len() * summand.copies) as f64).sqrt();
            let mut numbers: Vec<f64> = vec![0.0; width];
            for (row, col, turns) in units {
                let place: usize = 2 * (col * summand.size + row) + usize::from(turns % 2);
                numbers[first + place] = if turns < 2 { scale } else { -scale };
            }
            basis.push(numbers);
            scales.push(scale);
        }
        first += summand.shape().numbers();
    }
    let factor = |summand: &Summand| Factor { shape: summand.shape(), copies: summand.copies };
    let scaled = |own: usize| (0..scales.len()).map(|k| scales[k] * f64::from(k == own)).collect();
    let in_weights = (0..scales.len()).map(scaled).collect();
    Space { factors: summands.iter().map(factor).collect(), basis, in_weights }
}

/// Each with its first row, if they stand one after another.
pub fn in_a_row(summands: impl IntoIterator<Item = Summand>) -> Vec<(Summand, usize)> {
    let place = |end: &mut usize, summand: Summand| {
        Some((summand, std::mem::replace(end, *end + summand.rows())))
    };
    summands.into_iter().scan(0, place).collect()
}

/// The weights of those coordinates that are used. Each summand comes with its first row.
///
/// A member X + jY, with X and Y Hermitian, has the weight X ⊗ `first` + Y ⊗ `second`, where the
/// two are orthogonal unitaries. The size of its determinant is a power of that of X + jY.
pub fn weights(
    summands: &[(Summand, usize)],
    [first, second]: [&Matrix<Gaussian>; 2],
    is_used: &[bool],
) -> Vec<Matrix<Gaussian>> {
    let rows: usize = summands.iter().map(|(summand, _)| summand.rows()).sum();
    let half: Gaussian = Rational::ratio(1, 2).into();
    let (mut weights, mut is_used) = (Vec::new(), is_used.iter());
    for (summand, start) in summands {
        for (units, _) in summand.basis().iter().zip(&mut is_used).filter(|pair| *pair.1) {
            let corners = (0..summand.copies).map(|copy| start + copy * summand.size);
            let entries = iproduct!(corners, units).map(|(corner, &(row, col, turns))| {
                (corner + row, corner + col, Gaussian::unit(turns).times(&half))
            });
            let halved: Matrix<Gaussian> = Matrix::from_entries(rows, rows, entries);
            let turned: Matrix<Gaussian> = halved.scaled(&Gaussian::unit(3));
            let [x, y] = [halved, turned].map(|part| part.plus(&part.adjoint()));
            weights.push(x.kron(first).plus(&y.kron(second)));
        }
    }
    weights
}
