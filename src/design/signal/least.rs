//! The least determinant of a trial signal set, given up as soon as it is known to be too low.

use super::space::{Space, add_multiple};
use num_complex::Complex64;
use std::iter::zip;

/// How many of the differences that sank earlier trials are tried first.
const SUSPECTS: usize = 24;

/// Goes through half-differences, whose entries run from −`largest` to `largest`.
pub struct Least<'a> {
    space: &'a Space,
    largest: i32,
    /// The latest to sink a trial comes first.
    suspects: Vec<Vec<f64>>,
    difference: Vec<f64>,
    /// For each count of entries that are chosen, the numbers that those give the factors.
    sums: Vec<f64>,
    room: Vec<Complex64>,
    /// About how many multiplications all trials have taken.
    pub work: u64,
    determinant_work: u64,
}

impl<'a> Least<'a> {
    pub fn new(space: &'a Space, symbols: usize, largest: i32) -> Self {
        let width: usize = space.basis[0].len();
        Self {
            space,
            largest,
            suspects: Vec::new(),
            difference: vec![0.0; symbols],
            sums: vec![0.0; (symbols + 1) * width],
            room: Vec::new(),
            work: 0,
            determinant_work: (space.work() + width) as u64,
        }
    }

    /// The least determinant, if it is above `bar`. Symbol k gives the factors `numbers[k]`.
    pub fn above(&mut self, numbers: &[Vec<f64>], bar: f64) -> Option<f64> {
        let mut sums: Vec<f64> = std::mem::take(&mut self.sums);
        let least: Option<f64> = match self.suspect_below(numbers, bar, &mut sums) {
            Some(place) => {
                self.suspects[..=place].rotate_right(1);
                None
            }
            None => self.least_of_all(numbers, bar, &mut sums),
        };
        self.sums = sums;
        least
    }

    fn suspect_below(&mut self, numbers: &[Vec<f64>], bar: f64, sums: &mut [f64]) -> Option<usize> {
        let sum: &mut [f64] = &mut sums[..numbers[0].len()];
        self.suspects.iter().position(|suspect| {
            sum.fill(0.0);
            zip(numbers, suspect).for_each(|(own, &entry)| add_multiple(sum, own, entry));
            self.work += self.determinant_work + (numbers.len() * (sum.len() + 4) / 2) as u64;
            self.space.determinant(sum, &mut self.room) <= bar
        })
    }

    fn least_of_all(&mut self, numbers: &[Vec<f64>], bar: f64, sums: &mut [f64]) -> Option<f64> {
        sums[..numbers[0].len()].fill(0.0);
        let least: Option<f64> = self.least_from(numbers, bar, sums, true);
        if least.is_none() {
            self.suspects.truncate(SUSPECTS - 1);
            self.suspects.insert(0, self.difference.clone());
        }
        least
    }

    /// Chooses the entries for `numbers`, which are the last ones. The first that is not zero is
    /// positive, since a difference and its negative are alike.
    fn least_from(
        &mut self,
        numbers: &[Vec<f64>],
        bar: f64,
        sums: &mut [f64],
        is_zero_so_far: bool,
    ) -> Option<f64> {
        let (own, later) = numbers.split_first()?;
        let (sum, sums) = sums.split_at_mut(own.len());
        let place: usize = self.difference.len() - numbers.len();
        let first: i32 = if is_zero_so_far { i32::from(later.is_empty()) } else { -self.largest };
        let mut least: f64 = f64::INFINITY;
        for entry in first..=self.largest {
            self.difference[place] = entry.into();
            let next: &mut [f64] = &mut sums[..own.len()];
            zip(next.iter_mut(), zip(&*sum, own))
                .for_each(|(x, (y, z))| *x = y + f64::from(entry) * z);
            let value: f64 = if later.is_empty() {
                self.work += self.determinant_work;
                Some(self.space.determinant(next, &mut self.room)).filter(|&value| value > bar)?
            } else {
                self.least_from(later, bar, sums, is_zero_so_far && entry == 0)?
            };
            least = least.min(value);
        }
        Some(least)
    }
}
