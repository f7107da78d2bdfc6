//! Goes through the differences of a group on all cores, with the same result on any number of them.
//!
//! The work comes in waves whose sizes are fixed. All of a wave is screened against the least value
//! from before it, and what survives is taken in the order of the differences.

use super::minimum::Running;
use super::pencil::Pencil;
use super::polynomial::expansion_cost;
use super::screen::Screen;
use super::{Minimum, Pam};
use crate::algebra::in_parallel;

/// The first waves are small, because the bar is still high.
const MOST_BATCHES: i64 = 64;
/// A wave without a screen takes about this many multiplications.
const WAVE_WORK: f64 = 2e7;
/// One thread takes this many survivors at a time.
const SHARE: usize = 32;
/// In a long scan, a difference within this share of the least so far counts as a tie. It only
/// lowers the bottom of the enclosure, and is spared the intervals. Lattices have many ties.
const TIE: f64 = 2e-10;
const LONG_SCAN: i64 = 1_000_000;
/// The most multiplications that are spent on making a screen.
const MAX_EXPANSION: f64 = 3e8;

/// The way through a group's differences that is expected to be quicker.
pub struct Scan {
    pencil: Pencil,
    pam: Pam,
    /// How many differences there are, up to sign.
    count: i64,
    screen: Option<Screen>,
}

/// What a scan may still spend, and whom it tells.
pub struct Allowance<'a> {
    /// Multiplications of intervals, for the differences that the screen cannot rule out.
    pub work: f64,
    /// Hears how many more differences are done.
    pub advance: &'a mut dyn FnMut(u64),
}

#[derive(Debug, PartialEq, Eq)]
pub enum Unscanned {
    OutOfRange,
    OutOfWork,
}

impl Scan {
    /// For no more differences than an `i64` counts.
    pub fn new(pencil: Pencil, pam: Pam) -> Self {
        let count: i64 = pam.base().pow(pencil.length as u32) / 2;
        let expansion: Option<f64> = pencil.blocks.iter().map(expansion_cost).sum();
        let worth: f64 = MAX_EXPANSION.min(count as f64 * pencil.cost() / 2.0);
        let screen: Option<Screen> = expansion
            .filter(|&cost| cost <= worth)
            .and_then(|_| Screen::of(&pencil.blocks, pam))
            .filter(|screen| screen.cost() < pencil.cost());
        Self { pencil, pam, count, screen }
    }

    /// Roughly the multiplications that it takes, if few differences survive the screen.
    pub fn work(&self) -> f64 {
        self.count as f64 * self.screen.as_ref().map_or(self.pencil.cost(), Screen::cost)
    }

    /// The least det(ΔSᴴΔS)^(1/N) and the least rank. If the allowance runs out once some
    /// difference is known to lose rank, only the least rank is left open.
    pub fn minimum(&self, allowance: &mut Allowance) -> Result<Minimum, Unscanned> {
        let singles: Running = self.single_symbols();
        let (first_bar, is_long) = (singles.bar(), self.screen.is_some() && self.count > LONG_SCAN);
        let mut running: Running =
            if is_long { singles } else { Running::new(self.pencil.antennas) };
        let (mut done, mut batches): (i64, i64) = (0, 0);
        while done < self.count {
            let (survivors, last): (Vec<i64>, i64) = match &self.screen {
                Some(screen) if is_long => {
                    self.screened(screen, &mut batches, running.allow_ties(TIE))
                }
                Some(screen) => self.screened(screen, &mut batches, running.bar().min(first_bar)),
                None => {
                    let last: i64 = done + (WAVE_WORK / self.pencil.cost()).ceil() as i64;
                    ((done + 1..=last.min(self.count)).collect(), last.min(self.count))
                }
            };
            allowance.work -= survivors.len() as f64 * self.pencil.cost();
            if allowance.work < 0.0 {
                if !running.has_lost_rank() {
                    return Err(Unscanned::OutOfWork);
                }
                running.leave_rank_open();
                break;
            }
            let shares: Vec<&[i64]> = survivors.chunks(SHARE).collect();
            let copies = in_parallel(shares.len(), &|k| self.shown(shares[k], running.clone()));
            copies.into_iter().for_each(|copy| running.merge(copy));
            (allowance.advance)((last - done).unsigned_abs());
            done = last;
        }
        self.pencil.minimum(running).ok_or(Unscanned::OutOfRange)
    }

    /// The survivors of the next wave, and the number of its last difference.
    fn screened(&self, screen: &Screen, batches: &mut i64, bar: f64) -> (Vec<i64>, i64) {
        let wave = *batches..*batches + (*batches).clamp(2, MOST_BATCHES);
        *batches = wave.end;
        let last: i64 = screen.last_before(wave.end).min(self.count);
        let wave: Vec<i64> = wave.take_while(|&batch| screen.last_before(batch) < last).collect();
        let survivors = in_parallel(wave.len(), &|k| screen.survivors(wave[k], last, bar));
        (survivors.concat(), last)
    }

    fn single_symbols(&self) -> Running {
        let places = 0..self.pencil.length as u32;
        let numbers: Vec<i64> = places.map(|place| self.pam.base().pow(place)).collect();
        self.shown(&numbers, Running::new(self.pencil.antennas))
    }

    fn shown(&self, numbers: &[i64], mut running: Running) -> Running {
        let (mut difference, mut room) = (vec![0; self.pencil.length], Default::default());
        for &number in numbers {
            self.pam.digits(number, &mut difference);
            difference.iter_mut().for_each(|digit| *digit *= 2);
            self.pencil.show(&difference, &mut running, &mut room);
        }
        running
    }
}

#[cfg(test)]
mod tests;
