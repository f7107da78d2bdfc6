//! What the search knows of a group: the determinant of each member of its real span.
//!
//! Nothing here is trusted. It is floating point with no bound on its errors.

use num_complex::Complex64;
use std::iter::zip;

/// For each symbol of a signal set, the coordinates of the matrix that it multiplies.
pub type Columns = Vec<Vec<f64>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The sum of the squares of this many numbers.
    Form(usize),
    /// det(SᴴS) for a complex S, whose parts come column by column.
    Matrix { rows: usize, cols: usize },
}

/// det(SᴴS) is the product of these, each to the power `copies`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    pub shape: Shape,
    pub copies: usize,
}

/// A real span in orthonormal coordinates, in which a unit vector has energy 1 in the mean column.
#[derive(Clone, Debug)]
pub struct Space {
    pub factors: Vec<Factor>,
    /// For each coordinate, the numbers that it adds to the factors, one factor after another.
    pub basis: Vec<Vec<f64>>,
    /// For each coordinate, what it is in the group's own weights.
    pub in_weights: Columns,
}

impl Shape {
    pub fn numbers(self) -> usize {
        match self {
            Self::Form(count) => count,
            Self::Matrix { rows, cols } => 2 * rows * cols,
        }
    }

    fn cols(self) -> usize {
        match self {
            Self::Form(_) => 1,
            Self::Matrix { cols, .. } => cols,
        }
    }

    #[inline]
    fn value(self, numbers: &[f64], room: &mut Vec<Complex64>) -> f64 {
        let entry = |place: usize| Complex64::new(numbers[2 * place], numbers[2 * place + 1]);
        match self {
            Self::Form(_) => dot(numbers, numbers),
            Self::Matrix { rows: 2, cols: 2 } => {
                (entry(0) * entry(3) - entry(1) * entry(2)).norm_sqr()
            }
            Self::Matrix { rows, cols } => {
                room.clear();
                room.extend((0..rows * cols).map(entry));
                gram_determinant(room, rows)
            }
        }
    }
}

/// By Gram and Schmidt, on columns of this length, which it spoils.
fn gram_determinant(mut columns: &mut [Complex64], rows: usize) -> f64 {
    let mut product: f64 = 1.0;
    while let Some((first, later)) = columns.split_at_mut_checked(rows) {
        let energy: f64 = first.iter().map(Complex64::norm_sqr).sum();
        if energy == 0.0 {
            return 0.0;
        }
        for column in later.chunks_exact_mut(rows) {
            let along: Complex64 = inner(first, column) / energy;
            zip(column, &*first).for_each(|(x, y)| *x -= along * y);
        }
        (product, columns) = (product * energy, later);
    }
    product
}

impl Space {
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// The root of the product of the factors that scales as an energy does.
    pub fn degree(&self) -> usize {
        self.factors.iter().map(|factor| factor.shape.cols() * factor.copies).sum()
    }

    /// About how many multiplications [`Self::determinant`] takes.
    pub fn work(&self) -> usize {
        let own = |factor: &Factor| match factor.shape {
            Shape::Matrix { cols: 3.., .. } => {
                2 * factor.shape.numbers() * (factor.shape.cols() + 1)
            }
            shape => shape.numbers(),
        };
        self.factors.iter().map(|factor| 6 + own(factor)).sum()
    }

    /// det(SᴴS) for the member that gives the factors these numbers.
    #[inline]
    pub fn determinant(&self, mut numbers: &[f64], room: &mut Vec<Complex64>) -> f64 {
        let mut product: f64 = 1.0;
        for Factor { shape, copies } in &self.factors {
            let (own, later) = numbers.split_at(shape.numbers());
            let value: f64 = shape.value(own, room);
            (0..*copies).for_each(|_| product *= value);
            numbers = later;
        }
        product
    }

    /// The cost of a signal set whose determinant is least at its first symbol.
    pub fn cost_at_first(&self, columns: &Columns) -> f64 {
        let least: f64 = self.determinant(&combination(&self.basis, &columns[0]), &mut Vec::new());
        let energy: f64 = columns.iter().map(|column| dot(column, column)).sum();
        energy / least.powf(1.0 / self.degree() as f64)
    }

    /// The group's own weights, as a signal set.
    pub fn of_weights(&self) -> Columns {
        // Each coordinate takes only the weights up to its own, so they are found one by one.
        let mut weights: Columns = Vec::new();
        for (own, recipe) in self.in_weights.iter().enumerate() {
            let mut weight: Vec<f64> = vec![0.0; self.dimension()];
            weight[own] = 1.0 / recipe[own];
            zip(&weights, recipe)
                .for_each(|(known, x)| add_multiple(&mut weight, known, -x / recipe[own]));
            weights.push(weight);
        }
        weights
    }

    /// The same signal set in the coordinates of the group's own weights.
    pub fn to_weights(&self, columns: &Columns) -> Columns {
        columns.iter().map(|column| combination(&self.in_weights, column)).collect()
    }
}

#[inline]
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    zip(x, y).map(|(x, y)| x * y).sum()
}

#[inline]
pub fn inner(x: &[Complex64], y: &[Complex64]) -> Complex64 {
    zip(x, y).map(|(x, y)| x.conj() * y).sum()
}

#[inline]
pub fn add_multiple(sum: &mut [f64], vector: &[f64], factor: f64) {
    zip(sum, vector).for_each(|(x, y)| *x += factor * y);
}

pub fn combination(vectors: &[Vec<f64>], factors: &[f64]) -> Vec<f64> {
    let mut sum: Vec<f64> = vec![0.0; vectors.first().map_or(0, Vec::len)];
    zip(vectors, factors).for_each(|(vector, &factor)| add_multiple(&mut sum, vector, factor));
    sum
}
