//! The search for a signal set, by simulated annealing. It is not trusted.
//!
//! Its budget counts multiplications, and each chain has a seed of its own, so the result depends
//! neither on the clock nor on the threads.

use super::least::Least;
use super::space::{Columns, Space, add_multiple, combination, dot};
use crate::algebra::in_parallel;
use rand::{RngExt, SeedableRng};
use rand_distr::{Exp1, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::ops::RangeInclusive;

/// Temperatures, as losses in the logarithm of the gain: from the first to the last.
const ROAMING: [f64; 2] = [0.06, 0.002];
const POLISHING: [f64; 2] = [0.002, 1e-9];
const CHAINS: RangeInclusive<usize> = 2..=256;
/// How many of the best signal sets are polished, and the share of the budget that each gets.
const POLISHED: usize = 2;
const POLISH_SHARE: f64 = 0.08;
/// A chain is given about this many full passes over the differences, for each number to be found.
const PASSES: f64 = 400.0;

/// A group, and how many symbols of what range it must hold.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub space: &'a Space,
    pub symbols: usize,
    /// M − 1.
    pub largest: i32,
}

/// A signal set in the coordinates of its space.
#[derive(Clone, Debug)]
pub struct Found {
    pub columns: Columns,
    /// The energy that it takes to make the least determinant 1.
    pub cost: f64,
}

/// What one search may spend, and whom it tells.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// In multiplications.
    pub work: f64,
    pub seed: u64,
    /// Hears how much more of the work is done or spared.
    pub advance: &'a (dyn Fn(f64) + Sync),
}

impl Effort<'_> {
    pub fn share(self, share: f64) -> Self {
        Self { work: self.work * share, ..self }
    }
}

impl Problem<'_> {
    /// The multiplications in one pass over the differences.
    pub fn pass(&self) -> f64 {
        let differences: f64 = f64::from(2 * self.largest + 1).powi(self.symbols as i32) / 2.0;
        differences * (self.space.work() + self.space.basis[0].len()) as f64
    }

    /// The best signal set that was met, which is no worse than any of the `starts`.
    pub fn search(&self, starts: &[Columns], effort: Effort) -> Option<Found> {
        let roaming: f64 = effort.work * (1.0 - POLISHED as f64 * POLISH_SHARE);
        let unknowns: usize = self.symbols * self.space.dimension();
        let ample: f64 = PASSES * unknowns as f64 * self.pass();
        let chains: usize = ((roaming / ample) as usize).clamp(*CHAINS.start(), *CHAINS.end());
        let allowed: Effort = Effort { work: roaming / chains as f64, ..effort };
        let needed: f64 = allowed.work.min(2.0 * ample);
        let roam = |chain: usize| {
            let start: Option<&Columns> = starts.get(chain);
            let found = Chain::new(*self, start, effort.seed, chain).cooled(ROAMING, needed);
            (effort.advance)(allowed.work);
            found
        };
        let mut found: Vec<Option<Found>> = in_parallel(chains, &roam);
        let best: Vec<Found> = (0..POLISHED).filter_map(|_| take_cheapest(&mut found)).collect();
        let polish = |rank: usize| {
            let (start, allowed) = (&best.get(rank)?.columns, effort.work * POLISH_SHARE);
            let chain: Chain = Chain::new(*self, Some(start), effort.seed, chains + rank);
            let found = chain.cooled(POLISHING, allowed.min(40.0 * ample));
            (effort.advance)(allowed);
            found
        };
        take_cheapest(&mut in_parallel(POLISHED, &polish))
    }
}

fn take_cheapest(found: &mut [Option<Found>]) -> Option<Found> {
    let cost = |found: &Option<Found>| found.as_ref().map_or(f64::INFINITY, |found| found.cost);
    found.iter_mut().min_by(|x, y| cost(x).total_cmp(&cost(y)))?.take()
}

struct Chain<'a> {
    problem: Problem<'a>,
    random: Xoshiro256PlusPlus,
    least: Least<'a>,
    columns: Columns,
    /// What each column gives the factors.
    numbers: Vec<Vec<f64>>,
    cost: f64,
    /// The column and the numbers that the last step replaced.
    replaced: [Vec<f64>; 2],
}

impl<'a> Chain<'a> {
    fn new(problem: Problem<'a>, start: Option<&Columns>, seed: u64, index: usize) -> Self {
        let Problem { space, symbols, largest } = problem;
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ index as u64);
        let mut drawn = || (0..space.dimension()).map(|_| random.sample(StandardNormal)).collect();
        let columns = start.cloned().unwrap_or_else(|| (0..symbols).map(|_| drawn()).collect());
        let mut chain: Self = Self {
            problem,
            random,
            least: Least::new(space, symbols, largest),
            columns,
            numbers: Vec::new(),
            cost: f64::INFINITY,
            replaced: Default::default(),
        };
        chain.normalise();
        chain.cost = chain.cost_below(f64::INFINITY).unwrap_or(f64::INFINITY);
        chain
    }

    /// The best signal set on the way from one temperature to the other.
    fn cooled(mut self, [hot, cold]: [f64; 2], work: f64) -> Option<Found> {
        let mut best: Found = Found { columns: self.columns.clone(), cost: self.cost };
        // No signal set costs less than the orthogonal one.
        let floor: f64 = self.problem.symbols as f64 * (1.0 + 1e-9);
        while (self.least.work as f64) < work && best.cost > floor {
            let temperature: f64 = hot * (cold / hot).powf(self.least.work as f64 / work);
            for _ in 0..64 {
                if self.step(temperature) && self.cost < best.cost {
                    best = Found { columns: self.columns.clone(), cost: self.cost };
                }
                if self.least.work as f64 >= work {
                    break;
                }
            }
            self.normalise();
        }
        best.cost.is_finite().then_some(best)
    }

    /// Changes one column, and says whether the change was kept.
    fn step(&mut self, temperature: f64) -> bool {
        let space: &Space = self.problem.space;
        let symbol: usize = self.random.random_range(0..self.problem.symbols);
        let (column, numbers) = (&mut self.columns[symbol], &mut self.numbers[symbol]);
        self.replaced[0].clone_from(column);
        self.replaced[1].clone_from(numbers);
        // Steps of every length, from those that stay on one peak to those that change the column.
        let shortest: f64 = temperature * temperature.sqrt();
        let length: f64 = shortest.powf(self.random.random());
        let only: usize = self.random.random_range(0..2 * space.dimension());
        let coordinates = if only < space.dimension() { only..only + 1 } else { 0..column.len() };
        self.least.work += (80 + coordinates.len() * (10 + numbers.len())) as u64;
        for coordinate in coordinates {
            let change: f64 = length * self.random.sample::<f64, _>(StandardNormal);
            column[coordinate] += change;
            add_multiple(numbers, &space.basis[coordinate], change);
        }
        // The loss that will be borne is drawn first, so that a bad step is given up early.
        let borne: f64 = temperature * self.random.sample::<f64, _>(Exp1);
        let cost: Option<f64> = self.cost_below(self.cost * (1.0 + borne));
        match cost {
            Some(cost) => self.cost = cost,
            None => {
                std::mem::swap(&mut self.columns[symbol], &mut self.replaced[0]);
                std::mem::swap(&mut self.numbers[symbol], &mut self.replaced[1]);
            }
        }
        cost.is_some()
    }

    fn energy(&self) -> f64 {
        self.columns.iter().map(|column| dot(column, column)).sum()
    }

    fn cost_below(&mut self, most: f64) -> Option<f64> {
        let (energy, degree) = (self.energy(), self.problem.space.degree());
        let least: f64 = self.least.above(&self.numbers, (energy / most).powi(degree as i32))?;
        Some(energy / least.powf(1.0 / degree as f64))
    }

    /// Gives the mean column energy 1, which the lengths of the steps suppose.
    fn normalise(&mut self) {
        let scale: f64 = (self.problem.symbols as f64 / self.energy()).sqrt();
        self.columns.iter_mut().flatten().for_each(|entry| *entry *= scale);
        let numbers = |column: &Vec<f64>| combination(&self.problem.space.basis, column);
        self.numbers = self.columns.iter().map(numbers).collect();
    }
}
