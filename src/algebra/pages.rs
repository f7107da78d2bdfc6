//! An array with any number of axes, cut into matrices.

use super::in_parallel;
use super::{Matrix, Scalar};

/// The length of an axis, and the step that it makes through the array's entries.
type Axis = (usize, usize);

/// Where the matrices of an array lie.
pub struct Pages {
    rows: Axis,
    cols: Axis,
    /// The axes that count the matrices, the fastest first.
    counting: Vec<Axis>,
}

impl Pages {
    /// Axes beyond two count the matrices: the first ones as NumPy does, or the last as MATLAB does.
    pub fn of(shape: &[usize], is_column_major: bool, by_first_axes: bool) -> Self {
        let step = |axis: usize| {
            let faster = if is_column_major { &shape[..axis] } else { &shape[axis + 1..] };
            faster.iter().fold(1, |step, &side| side.saturating_mul(step))
        };
        let mut axes: Vec<Axis> = (0..shape.len()).map(|axis| (shape[axis], step(axis))).collect();
        axes.resize(axes.len().max(2), (1, 1));
        let first = if by_first_axes { axes.len() - 2 } else { 0 };
        let (rows, cols) = (axes.remove(first), axes.remove(first));
        if by_first_axes {
            axes.reverse();
        }
        Self { rows, cols, counting: axes }
    }

    pub fn count(&self) -> usize {
        self.counting.iter().map(|axis| axis.0).product()
    }

    /// `entry` gives the entry at a position in the array.
    pub fn cut<S: Scalar + Send>(&self, entry: impl Fn(usize) -> S + Sync) -> Vec<Matrix<S>> {
        let page = |page: usize| {
            let along = |(rest, at): (usize, usize), &(side, step): &Axis| {
                (rest / side, at + rest % side * step)
            };
            let (_, start) = self.counting.iter().fold((page, 0), along);
            let at = |row, col| entry(start + row * self.rows.1 + col * self.cols.1);
            Matrix::from_fn(self.rows.0, self.cols.0, at)
        };
        in_parallel(self.count(), &page)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rational;

    #[test]
    fn pages_follow_the_order_and_the_axes() {
        // The position of row 1, column 2 in the second page of an array of shape (2, 3, 4, 5).
        for (is_column_major, by_first_axes, count, position) in [
            (false, true, 6, 27),
            (true, true, 6, 56),
            (false, false, 20, 105),
            (true, false, 20, 11),
        ] {
            let pages = Pages::of(&[2, 3, 4, 5], is_column_major, by_first_axes);
            let cut = pages.cut(|at| Rational::from(i64::try_from(at).unwrap()));
            assert_eq!((cut.len(), cut[1].get(1, 2)), (count, position.into()));
        }
    }
}
