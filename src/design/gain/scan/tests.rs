//! The screen, the blocks and the waves, held against plain intervals for every difference.

use super::{Allowance, Scan, Unscanned};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Matrix, Rational};
use crate::design::gain::block::{Sparse, combine};
use crate::design::gain::complex::Complex;
use crate::design::gain::interval::Interval;
use crate::design::gain::minimum::Running;
use crate::design::gain::pencil::Pencil;
use crate::design::gain::pivots::Pivots;
use crate::design::gain::screen::Screen;
use crate::design::gain::{Minimum, Pam};
use crate::testing::seeded;
use proptest::prelude::*;

#[derive(Debug)]
struct Sample {
    weights: Vec<Matrix<Cyclotomic>>,
    pam: Pam,
}

impl Sample {
    fn shape(&self) -> (usize, usize) {
        (self.weights[0].rows(), self.weights[0].cols())
    }

    fn enclosed(&self) -> Vec<Sparse> {
        let cols = self.shape().1;
        let enclose = |w: &Matrix<Cyclotomic>| {
            w.entries().map(|(row, col, x)| (row * cols + col, x.into())).collect()
        };
        self.weights.iter().map(enclose).collect()
    }

    fn scan(&self, is_screened: bool) -> Scan {
        let pencil = Pencil::new(self.enclosed(), Some(self.weights.clone()), self.shape());
        let can_screen = pencil.blocks.iter().all(|block| block.rows >= block.cols);
        let screen = Screen::of(&pencil.blocks, self.pam).filter(|_| is_screened && can_screen);
        Scan { screen, ..Scan::new(pencil, self.pam) }
    }

    /// The value of each difference, from the whole matrix.
    fn values(&self) -> Vec<Interval> {
        let ((rows, cols), matrices, mut values) = (self.shape(), self.enclosed(), Vec::new());
        self.pam.for_each_difference(matrices.len(), |difference| {
            let (mut sum, mut pivots) = (vec![Complex::ZERO; rows * cols], Pivots::new(cols));
            combine(&matrices, difference.iter().map(|&d| d.into()), &mut sum);
            pivots.add_block(&sum, cols, &mut Default::default());
            values.push(pivots.value());
        });
        values
    }
}

fn minimum(scan: &Scan, work: f64) -> Result<Minimum, Unscanned> {
    scan.minimum(&mut Allowance { work, advance: &mut |_| () })
}

/// Small whole entries make many differences singular, and a nudge makes them only nearly so.
fn samples() -> impl Strategy<Value = Sample> {
    let shapes = prop::sample::select(vec![(1, 1), (2, 2), (3, 3), (4, 4), (3, 2), (4, 2), (2, 3)]);
    let sizes = prop::sample::select(vec![(1, 4), (2, 8), (3, 3), (4, 2), (5, 2)]);
    let entries = prop::collection::vec((-2i64..3, -2i64..3, -9i64..10, 0..4), 80);
    (shapes, sizes, entries, 0u32..16, 0..3).prop_map(|(shape, size, entries, digits, zeros)| {
        let entry = |&(re, im, nudge, luck): &(i64, i64, i64, i32)| {
            let nudge = Rational::ratio(nudge * i64::from(digits > 0), 10i64.pow(digits));
            let kept = Gaussian::new(&Rational::from(re) + &nudge, im * i64::from(luck % 2));
            Cyclotomic::from(if luck < zeros { Gaussian::new(0, 0) } else { kept })
        };
        let weight = |own: &[_]| Matrix::from_fn(shape.0, shape.1, |r, c| entry(&own[4 * r + c]));
        let weights = entries.chunks(16).take(size.0).map(weight).collect();
        Sample { weights, pam: Pam::try_from(size.1).unwrap() }
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_screen_changes_no_result(sample in samples()) {
        let [fast, plain] = [true, false].map(|on| minimum(&sample.scan(on), 1e9).unwrap());
        prop_assert_eq!((&fast.rank, &fast.difference), (&plain.rank, &plain.difference));
        prop_assert!(fast.value.high == plain.value.high && fast.value.low >= plain.value.low);
        let least = |end: fn(&Interval) -> f64| sample.values().iter().map(end).fold(f64::MAX, f64::min);
        let whole = Interval { low: least(|x| x.low), high: least(|x| x.high) }.enclosure().unwrap();
        prop_assert!(fast.value.low <= whole.high && whole.low <= fast.value.high);
    }

    #[test]
    fn nothing_that_is_below_the_bar_is_dropped(sample in samples(), place in 0usize..1000) {
        let (scan, values) = (sample.scan(true), sample.values());
        // Tiny matrices are scaled up before they are screened.
        let is_unscaled = values.iter().any(|value| value.low > 1.0);
        let Some(screen) = scan.screen.as_ref().filter(|_| is_unscaled) else { return Ok(()) };
        let bar = values[place % values.len()].high;
        let batches = (0..).take_while(|&batch| screen.last_before(batch) < scan.count);
        let kept: Vec<i64> = batches.flat_map(|batch| screen.survivors(batch, scan.count, bar)).collect();
        for (number, value) in (1..).zip(&values) {
            prop_assert!(kept.contains(&number) || value.high > bar);
            prop_assert!(!kept.contains(&number) || value.low < 1.01 * bar + 0.01);
        }
    }
}

fn diagonal(entries: &[[i64; 2]]) -> Sample {
    let weight = |own: &[i64; 2]| {
        Matrix::from_entries(2, 2, (0..2).map(|k| (k, k, Rational::from(own[k]).into())))
    };
    Sample { weights: entries.iter().map(weight).collect(), pam: Pam::try_from(16).unwrap() }
}

#[test]
fn a_scan_that_runs_out_of_work_claims_only_what_it_has_seen() {
    let regular = diagonal(&[[1, 1], [100, 100], [10_000, 10_000]]).scan(true);
    assert_eq!(minimum(&regular, 1e9).unwrap().rank, 2..=2);
    assert_eq!(minimum(&regular, 0.0), Err(Unscanned::OutOfWork));

    let singular = diagonal(&[[1, 0], [100, 0], [10_000, 0], [0, 1]]).scan(true);
    assert_eq!(minimum(&singular, 1e9).unwrap().rank, 1..=1);
    let first_wave = 2000.0 * singular.pencil.cost();
    assert_eq!(minimum(&singular, first_wave).unwrap().rank, 0..=1);
}

#[test]
fn ties_in_a_long_scan_widen_the_enclosure_and_hide_nothing_lower() {
    let least = |last: i64| {
        let mut sample =
            diagonal(&[[100, 100], [3100, 3100], [96_100, 96_100], [2_979_100; 2], [last; 2]]);
        sample.pam = Pam::try_from(10).unwrap();
        let scan = sample.scan(true);
        assert!(scan.count > super::LONG_SCAN);
        minimum(&scan, 1e9).unwrap().value
    };
    let [tied, lower] = [2_979_200 * 31, 2_979_100 * 9 + 99].map(least);
    assert!(tied.contains(&40_000.into()) && tied.low > 39_999.into());
    assert!(lower.contains(&4.into()) && lower.high < 5.into());
}

#[test]
fn copies_that_are_merged_give_what_one_pass_does() {
    let scan = diagonal(&[[1, 2], [3, -1]]).scan(false);
    let numbers: Vec<i64> = (1..=scan.count).collect();
    let mut merged = Running::new(2);
    numbers.chunks(7).for_each(|share| merged.merge(scan.shown(share, Running::new(2))));
    let whole = scan.shown(&numbers, Running::new(2));
    assert_eq!(scan.pencil.minimum(merged), scan.pencil.minimum(whole));
}
