//! det(SᴴS) and the rank of S in intervals, for an S that comes one diagonal block at a time.

use super::complex::Complex;
use super::interval::Interval;

/// Pivots that are less sure than this are sought again in a way that does not square S.
const LOOSE: f64 = 1e-10;

/// Memory for one elimination.
#[derive(Default)]
pub struct Elimination {
    matrix: Vec<Complex>,
    pivots: Vec<Interval>,
}

/// The pivots that have been met, multiplied up.
pub struct Pivots {
    /// The columns of the whole of S.
    antennas: usize,
    root: Interval,
    /// The pivots that are not yet in `root`.
    product: Interval,
    rank: usize,
}

impl Pivots {
    pub fn new(antennas: usize) -> Self {
        Self { antennas, root: Interval::ONE, product: Interval::ONE, rank: 0 }
    }

    /// Takes in the block whose rows of length `size` are `entries`.
    pub fn add_block(&mut self, entries: &[Complex], size: usize, room: &mut Elimination) {
        let Elimination { matrix, pivots } = room;
        cholesky(entries, size, matrix, pivots);
        if entries.len() == size * size && looseness(pivots) > LOOSE {
            let direct: Option<Vec<Interval>> = gauss(entries, size, matrix);
            if let Some(tighter) = direct.filter(|direct| looseness(direct) < looseness(pivots)) {
                *pivots = tighter;
            }
        }
        for &pivot in pivots.iter() {
            self.rank += usize::from(pivot.low > 0.0);
            self.multiply(pivot);
        }
    }

    fn multiply(&mut self, pivot: Interval) {
        self.product = (self.product * pivot).non_negative();
        // Taking the root early keeps a long product within the range of floating point.
        if !(1e-100..1e100).contains(&self.product.high) {
            (self.root, self.product) = (self.value(), Interval::ONE);
        }
    }

    /// det(SᴴS)^(1/N) on N antennas.
    pub fn value(&self) -> Interval {
        (self.root * self.product.root(self.antennas)).non_negative()
    }

    /// A rank that S surely has.
    pub fn sure_rank(&self) -> usize {
        self.rank
    }
}

/// About the relative width of their product.
fn looseness(pivots: &[Interval]) -> f64 {
    pivots
        .iter()
        .map(|pivot| if pivot.low > 0.0 { pivot.high / pivot.low - 1.0 } else { f64::INFINITY })
        .sum()
}

/// The pivots of SᴴS. One that may be zero is passed over: the later ones are then no smaller, so
/// the product still bounds the determinant from above.
fn cholesky(entries: &[Complex], size: usize, gram: &mut Vec<Complex>, pivots: &mut Vec<Interval>) {
    gram.clear();
    gram.resize(size * size, Complex::ZERO);
    for row in entries.chunks(size) {
        for (i, x) in row.iter().enumerate().filter(|(_, x)| **x != Complex::ZERO) {
            for k in i..size {
                gram[i * size + k] = gram[i * size + k].plus(x.conjugate_times(row[k]));
            }
        }
    }
    pivots.clear();
    for p in 0..size {
        pivots.push(gram[p * size + p].re.non_negative());
        if pivots[p].low > 0.0 {
            eliminate(gram, size, p, pivots[p]);
        }
    }
}

/// The squared sizes of the pivots of a square S itself, unless one of them may be zero.
fn gauss(entries: &[Complex], size: usize, matrix: &mut Vec<Complex>) -> Option<Vec<Interval>> {
    entries.clone_into(matrix);
    let mut pivots: Vec<Interval> = Vec::new();
    for p in 0..size {
        let least = |row: &usize| matrix[row * size + p].energy().low;
        let best: usize = (p..size).max_by(|x, y| least(x).total_cmp(&least(y)))?;
        (p..size).for_each(|col| matrix.swap(p * size + col, best * size + col));
        let pivot: Complex = matrix[p * size + p];
        pivots.push(Some(pivot.energy()).filter(|energy| energy.low > 1e-200)?);
        for row in p + 1..size {
            let multiplier =
                pivot.conjugate_times(matrix[row * size + p]).scaled(-pivots[p].inverse());
            for col in p + 1..size {
                let change: Complex = multiplier.times(matrix[p * size + col]);
                matrix[row * size + col] = matrix[row * size + col].plus(change);
            }
        }
    }
    Some(pivots)
}

/// Clears row `p` from the rest of an upper triangle.
fn eliminate(gram: &mut [Complex], size: usize, p: usize, pivot: Interval) {
    let factor: Interval = -pivot.inverse();
    for i in p + 1..size {
        let multiplier: Complex = gram[p * size + i].scaled(factor);
        for k in (i..size).take_while(|_| multiplier != Complex::ZERO) {
            gram[i * size + k] =
                gram[i * size + k].plus(multiplier.conjugate_times(gram[p * size + k]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_determinant_of_a_known_matrix_and_of_a_singular_one() {
        let of = |entries: [(i32, i32); 4]| {
            let mut pivots = Pivots::new(2);
            let entries = entries.map(|(re, im)| Complex { re: re.into(), im: im.into() });
            pivots.add_block(&entries, 2, &mut Elimination::default());
            (pivots.value(), pivots.sure_rank())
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
        // The determinant is −1, and the condition of SᴴS is past all digits.
        let (root, rank) = of([(30001, 0), (30000, 0), (30000, 0), (29999, 0)]);
        assert!(rank == 2 && root.low < 1.0 && 1.0 < root.high && root.high - root.low < 1e-5);
    }
}
