//! The quick pass over the differences, which keeps only those that may be below a bar.
//!
//! It bounds each determinant from below in floating point, with all rounding allowed for. What it
//! keeps goes to the intervals, and what it drops is proved to be above the bar.

use super::Pam;
use super::block::Block;
use super::factor::{Factor, Form, Rounded};
use super::horner::{LANES, Lanes, Level, Powers, Scheme, powers};
use super::interval::Interval;
use crate::algebra::Vectors;
use num_integer::Integer;

/// About how many differences one lane of a batch goes through.
const LANE_LENGTH: i64 = 20_000;
/// About how many terms are evaluated in the time of one multiplication of intervals.
const TERMS_PER_MULTIPLICATION: f64 = 50.0;

/// The differences of one group, in batches. Each lane of a batch has its own first digits, and
/// goes through every choice of the other ones.
pub struct Screen {
    pam: Pam,
    /// Each with how often it occurs, or with the same fraction of that for all.
    factors: Vec<(Factor, usize)>,
    scheme: Scheme,
    /// How many digits a lane goes through.
    inner: usize,
    /// Of each digit from 0 to M − 1.
    powers: Vec<Powers>,
    vectors: Vectors,
}

impl Screen {
    /// For blocks that can be expanded, and fewer differences than an `i64` counts.
    pub fn of(blocks: &[Block], pam: Pam) -> Option<Self> {
        let mut factors: Vec<(Factor, usize)> = Vec::new();
        for block in blocks {
            let factor: Factor = Factor::of(block, pam)?;
            match factors.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += 1,
                None => factors.push((factor, 1)),
            }
        }
        let common: usize = factors.iter().fold(0, |common, factor| factor.1.gcd(&common));
        factors.iter_mut().for_each(|factor| factor.1 /= common);
        let variables: usize = blocks.first()?.matrices.len();
        let all: Vec<&Rounded> = factors.iter().flat_map(|factor| &factor.0.polynomials).collect();
        Some(Self {
            pam,
            scheme: Scheme::of(&all, variables),
            factors,
            inner: (LANE_LENGTH.ilog(pam.base()) as usize).min(variables.saturating_sub(2)),
            powers: (0..pam.points()).map(powers).collect(),
            vectors: Vectors::widest(),
        })
    }

    /// Roughly the multiplications of intervals that take as long as one difference does here.
    pub fn cost(&self) -> f64 {
        let base: f64 = self.pam.base() as f64;
        let at_level = |(later, level): (usize, &Level)| {
            level.terms as f64 / base.powi(later.min(self.inner) as i32)
        };
        let terms: f64 = self.scheme.levels.iter().enumerate().map(at_level).sum();
        let products: usize = self.factors.iter().map(|factor| 3 + factor.1).sum();
        (terms + products as f64) / TERMS_PER_MULTIPLICATION
    }

    fn lane_length(&self) -> i64 {
        self.pam.base().pow(self.inner as u32)
    }

    /// The highest number of a difference in the batches before this one.
    pub fn last_before(&self, batch: i64) -> i64 {
        (batch * LANES as i64 * self.lane_length() - self.lane_length() / 2 - 1).max(0)
    }

    /// The ascending numbers of those differences in a batch, up to `last`, whose
    /// det(ΔSᴴΔS)^(1/N) may be at most `bar`.
    pub fn survivors(&self, batch: i64, last: i64, bar: f64) -> Vec<i64> {
        let (inner, outer) = self.scheme.levels.split_at(self.inner);
        let prefixes: [i64; LANES] = std::array::from_fn(|lane| batch * LANES as i64 + lane as i64);
        let mut terms: Vec<Lanes> = self.scheme.coefficients.iter().map(|&c| [c; LANES]).collect();
        let digits: [Vec<i32>; LANES] = prefixes.map(|prefix| {
            let mut digits: Vec<i32> = vec![0; outer.len()];
            self.pam.digits(prefix, &mut digits);
            digits
        });
        for (place, level) in outer.iter().rev().enumerate() {
            let values: [Powers; LANES] = digits.each_ref().map(|digits| powers(digits[place]));
            level.fix_apart(&mut terms, &values);
        }
        let room: usize = inner.iter().map(|level| 2 * level.kept()).sum();
        let mut walk: Walk = Walk { screen: self, bar: self.scaled(bar), found: Vec::new() };
        walk.through(inner, &terms, &mut vec![[0.0; LANES]; room], 0);
        let number = |(lane, suffix): (usize, i64)| prefixes[lane] * self.lane_length() + suffix;
        let mut numbers: Vec<i64> = walk.found.into_iter().map(number).collect();
        numbers.retain(|number| (1..=last).contains(number));
        numbers.sort_unstable();
        numbers
    }

    /// A product of the factors that is computed to be above this has its root above `bar`.
    fn scaled(&self, bar: f64) -> f64 {
        // The factors are polynomials in half of the difference.
        let root: Interval = Interval::point(bar) * Interval::point(0.25);
        let own = |(factor, repeats): &(Factor, usize)| {
            (root.power(factor.size) * factor.scale).power(*repeats)
        };
        let product: Interval = self.factors.iter().map(own).product();
        // The margin covers the rounding of the product. Each factor is below 1, so one that ends
        // above the floor has met no underflow.
        match product.high * (1.0 + 1e-12) {
            high if high.is_nan() => f64::INFINITY,
            high => high.max(1e-280),
        }
    }

    /// A lower bound on the product of the factors, from the values of their polynomials.
    #[inline(always)]
    fn product(&self, values: &[Lanes]) -> Lanes {
        let (mut place, mut product): (usize, Lanes) = (0, [1.0; LANES]);
        for (factor, repeats) in &self.factors {
            let mut sum: Lanes = [0.0; LANES];
            for polynomial in &factor.polynomials {
                let mut least: Lanes = values[place];
                for value in &mut least {
                    let size: f64 = value.abs() - polynomial.error;
                    *value = if size > 0.0 { size } else { 0.0 };
                }
                match factor.form {
                    Form::Plain => sum = least,
                    Form::SumOfSquares => {
                        for lane in 0..LANES {
                            sum[lane] += least[lane] * least[lane];
                        }
                    }
                }
                place += 1;
            }
            for _ in 0..*repeats {
                for lane in 0..LANES {
                    product[lane] *= sum[lane];
                }
            }
        }
        product
    }
}

/// One batch on its way through the last digits.
struct Walk<'a> {
    screen: &'a Screen,
    bar: f64,
    /// The lane of each survivor, and the number that its last digits make.
    found: Vec<(usize, i64)>,
}

impl Walk<'_> {
    /// Goes through the variables of `levels`. The digits before them make the number `fixed`.
    fn through(&mut self, levels: &[Level], terms: &[Lanes], room: &mut [Lanes], fixed: i64) {
        self.screen.vectors.run(
            #[inline(always)]
            || self.through_first(levels, terms, room, fixed),
        )
    }

    #[inline(always)]
    fn through_first(&mut self, levels: &[Level], terms: &[Lanes], room: &mut [Lanes], fixed: i64) {
        let Some((level, later)) = levels.split_last() else {
            return self.judge(terms, fixed);
        };
        let fixed: i64 = fixed * self.screen.pam.base();
        let (plus, room) = room.split_at_mut(level.kept());
        let (minus, room) = room.split_at_mut(level.kept());
        self.next(later, &terms[..level.kept()], room, fixed);
        for digit in 1..self.screen.powers.len() {
            level.fix_both(terms, &self.screen.powers[digit], plus, minus);
            self.next(later, plus, room, fixed + digit as i64);
            self.next(later, minus, room, fixed - digit as i64);
        }
    }

    /// Spares the most numerous calls of [`Self::through`].
    #[inline(always)]
    fn next(&mut self, levels: &[Level], terms: &[Lanes], room: &mut [Lanes], fixed: i64) {
        match levels {
            [] => self.judge(terms, fixed),
            _ => self.through(levels, terms, room, fixed),
        }
    }

    #[inline(always)]
    fn judge(&mut self, values: &[Lanes], number: i64) {
        let product: Lanes = self.screen.product(values);
        let mut has_survivor: bool = false;
        for least in &product {
            has_survivor |= *least <= self.bar;
        }
        if has_survivor {
            let lanes = (0..LANES).filter(|&lane| product[lane] <= self.bar);
            self.found.extend(lanes.map(|lane| (lane, number)));
        }
    }
}
