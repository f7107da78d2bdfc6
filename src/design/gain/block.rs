//! A group's matrices, cut into the diagonal blocks that their zeros leave.

use super::complex::Complex;
use super::interval::Interval;
use crate::design::analysis::connected;

/// The non-zero entries of a matrix, each with its place when the rows are laid end to end.
pub type Sparse = Vec<(usize, Complex)>;

/// The same rows and columns of each matrix. They are zero in the rest of those rows and columns.
pub struct Block {
    pub rows: usize,
    pub cols: usize,
    pub matrices: Vec<Sparse>,
}

impl Block {
    /// Every column is in one block. A row of zeros is in none.
    pub fn all(matrices: &[Sparse], (rows, cols): (usize, usize)) -> Vec<Self> {
        // The columns are the first nodes, and the rows follow.
        let edges =
            matrices.iter().flatten().map(|&(place, _)| (place % cols, cols + place / cols));
        let mut blocks: Vec<Self> = Vec::new();
        let mut homes: Vec<(usize, usize)> = vec![(0, 0); cols + rows];
        for nodes in connected(cols + rows, edges).iter().filter(|nodes| nodes[0] < cols) {
            let (own_cols, own_rows) = nodes.split_at(nodes.partition_point(|&node| node < cols));
            for (index, &node) in own_cols.iter().enumerate().chain(own_rows.iter().enumerate()) {
                homes[node] = (blocks.len(), index);
            }
            let matrices = vec![Sparse::new(); matrices.len()];
            blocks.push(Self { rows: own_rows.len(), cols: own_cols.len(), matrices });
        }
        for (k, matrix) in matrices.iter().enumerate() {
            for &(place, entry) in matrix {
                let ((home, col), (_, row)) = (homes[place % cols], homes[cols + place / cols]);
                let block: &mut Self = &mut blocks[home];
                block.matrices[k].push((row * block.cols + col, entry));
            }
        }
        blocks
    }

    /// Roughly the multiplications that its determinant takes, for one difference.
    pub fn cost(&self) -> usize {
        2 * self.rows * self.cols * (self.matrices.len() + self.cols) + self.cols.pow(3)
    }
}

/// The sum of the squares of all entries.
pub fn energy(matrices: &[Sparse]) -> Interval {
    matrices.iter().flatten().map(|entry| entry.1.energy()).sum()
}

/// Sets `sum` to the sum of the matrices, each times its factor.
pub fn combine(matrices: &[Sparse], factors: impl Iterator<Item = Interval>, sum: &mut [Complex]) {
    sum.fill(Complex::ZERO);
    for (matrix, factor) in matrices.iter().zip(factors).filter(|pair| pair.1 != Interval::ZERO) {
        for &(place, entry) in matrix {
            sum[place] = sum[place].plus(entry.scaled(factor));
        }
    }
}
