//! The matrices that a group's PAM points multiply, and the value of one difference.

use super::block::{Block, Sparse, combine};
use super::complex::Complex;
use super::interval::Interval;
use super::minimum::Running;
use super::pivots::{Elimination, Pivots};
use super::{Enclosure, Minimum};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Span};

pub struct Pencil {
    /// Of the matrices divided by `unit`, which keeps their determinants within floating point.
    pub blocks: Vec<Block>,
    unit: f64,
    /// How many matrices there are.
    pub length: usize,
    pub antennas: usize,
    /// The same matrices exactly, if that can be had.
    exact: Option<Vec<Matrix<Cyclotomic>>>,
}

/// Memory that one thread uses again for each difference.
#[derive(Default)]
pub struct Room {
    sum: Vec<Complex>,
    elimination: Elimination,
}

impl Pencil {
    pub fn new(
        mut matrices: Vec<Sparse>,
        exact: Option<Vec<Matrix<Cyclotomic>>>,
        shape: (usize, usize),
    ) -> Self {
        let parts = matrices.iter().flatten().flat_map(|entry| [entry.1.re, entry.1.im]);
        let largest: f64 = parts.map(|part| part.abs().high).fold(0.0, f64::max);
        let unit: f64 = match largest.log2() {
            bits if (10.0..1000.0).contains(&bits.abs()) => 2f64.powi(bits as i32),
            _ => 1.0,
        };
        if unit != 1.0 {
            for (_, Complex { re, im }) in matrices.iter_mut().flatten() {
                (*re, *im) = (re.over_power_of_two(unit), im.over_power_of_two(unit));
            }
        }
        let blocks: Vec<Block> = Block::all(&matrices, shape);
        Self { blocks, unit, length: matrices.len(), antennas: shape.1, exact }
    }

    /// Roughly the multiplications that one difference takes.
    pub fn cost(&self) -> f64 {
        self.blocks.iter().map(Block::cost).sum::<usize>() as f64
    }

    /// Puts a difference through the intervals, and through exact arithmetic if it may lose rank.
    pub fn show(&self, difference: &[i32], running: &mut Running, room: &mut Room) {
        let Room { sum, elimination } = room;
        let mut pivots: Pivots = Pivots::new(self.antennas);
        let mut most_rank: usize = 0;
        for block in &self.blocks {
            sum.resize(block.rows * block.cols, Complex::ZERO);
            combine(&block.matrices, difference.iter().map(|&d| d.into()), sum);
            pivots.add_block(sum, block.cols, elimination);
            most_rank += block.rows.min(block.cols);
        }
        running.see(difference, pivots.value(), pivots.sure_rank(), || match &self.exact {
            _ if pivots.sure_rank() == most_rank => Some(most_rank),
            Some(exact) => Some(exact_rank(exact, difference)),
            None => None,
        });
    }

    /// The least of what `running` was [shown](Self::show), in the scale of the given matrices.
    pub fn minimum(&self, running: Running) -> Option<Minimum> {
        let minimum: Minimum = running.minimum(|root| root)?;
        let unit: Enclosure = Interval::point(self.unit).enclosure()?;
        Some(Minimum { value: minimum.value.times(&unit).times(&unit), ..minimum })
    }
}

fn exact_rank(matrices: &[Matrix<Cyclotomic>], difference: &[i32]) -> usize {
    let factors = difference.iter().map(|&d| Rational::from(i64::from(d)).into());
    let sum: Matrix<Cyclotomic> = Matrix::combination(matrices, factors.enumerate());
    Span::of((0..sum.rows()).map(|row| sum.row(row).to_vec())).rank()
}
