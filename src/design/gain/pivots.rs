//! det(SᴴS) and the rank of S in intervals, for an S that comes one diagonal block at a time.

use super::complex::Complex;
use super::interval::Interval;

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
    ///
    /// This is Cholesky's elimination. A pivot that may be zero is passed over: the later ones are
    /// then no smaller, so the product still bounds the determinant from above.
    pub fn add_block(&mut self, entries: &[Complex], size: usize, gram: &mut Vec<Complex>) {
        gram.clear();
        gram.resize(size * size, Complex::ZERO);
        for row in entries.chunks(size) {
            for (i, x) in row.iter().enumerate().filter(|(_, x)| **x != Complex::ZERO) {
                for k in i..size {
                    gram[i * size + k] = gram[i * size + k].plus(x.conjugate_times(row[k]));
                }
            }
        }
        for p in 0..size {
            let pivot: Interval = gram[p * size + p].re.non_negative();
            if pivot.low > 0.0 {
                self.rank += 1;
                eliminate(gram, size, p, pivot);
            }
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
            pivots.add_block(&entries, 2, &mut Vec::new());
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
    }
}
