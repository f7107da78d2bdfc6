//! The sphere decoder: the exact least of xᵀGx − 2zᵀx over M-PAM, whatever the rank of G.
//!
//! G can be singular, so G + αI is factored in its place, as LᵀDL, and α·x² is given back. Up to a
//! constant, the metric is then the sum over the symbols of
//!
//! ```text
//! d·(x − c)² + α·((M − 1)² − x²),
//! ```
//!
//! where c depends only on the symbols above. No term is negative, so a partial sum is a lower
//! bound. Each is convex in x, since d ≥ α, so the points are tried outwards from its least one.
//!
//! The lanes walk the tree together, each trying its own points in its own order. A branch is left
//! when no lane can still gain from it.

use super::alphabet::Alphabet;
use super::lanes::{Labels, Lanes, dot};
use super::metric::Metric;
use super::order::Order;
use super::points::{Binary, Outwards, Points, Term};
use crate::algebra::Vectors;

/// How many steps pass between two calls of the watch.
pub const STEPS_PER_WATCH: u64 = 1 << 12;

/// Says whether a long search may go on.
pub type Watch<'a> = &'a dyn Fn() -> bool;

/// The least cost that was found for a branch, and the symbols that have it.
#[derive(Clone, Copy)]
struct Best {
    cost: Lanes,
    labels: Labels,
}

/// What the factors say of one symbol.
#[derive(Clone, Copy)]
struct Pivot {
    d: Lanes,
    /// d/(d − α)
    stretch: Lanes,
}

pub struct Sphere<'a> {
    order: &'a Order,
    vectors: Vectors,
    is_binary: bool,
    largest: f64,
    alpha: f64,
    watch: Watch<'a>,
    /// Factored in place: L in `gram`, and each c for zeros above in `matched`.
    pub metric: Metric,
    pivots: Vec<Pivot>,
    /// The points that are being tried, from the root down.
    path: Vec<Lanes>,
    steps: u64,
    is_abandoned: bool,
    /// For each group.
    pub decided: Vec<Labels>,
    /// How many points each lane would have tried on its own.
    pub nodes: Lanes,
}

impl<'a> Sphere<'a> {
    /// Any `alpha` above 0 gives the same decisions.
    pub fn new(
        order: &'a Order,
        alphabet: Alphabet,
        alpha: f64,
        metric: Metric,
        vectors: Vectors,
        watch: Watch<'a>,
    ) -> Self {
        Self {
            order,
            vectors,
            is_binary: alphabet.points() == 2,
            largest: alphabet.largest(),
            alpha,
            watch,
            metric,
            pivots: vec![Pivot { d: Lanes::ZERO, stretch: Lanes::ZERO }; order.levels.len()],
            path: vec![Lanes::ZERO; order.depth()],
            steps: 0,
            is_abandoned: false,
            decided: vec![Labels::ZERO; order.roots.len()],
            nodes: Lanes::ZERO,
        }
    }

    /// Decides every group from the metric; `None` if the watch ended the search.
    #[inline(always)]
    pub fn decode(&mut self) -> Option<()> {
        self.factor();
        self.nodes = Lanes::ZERO;
        for (group, &root) in self.order.roots.iter().enumerate() {
            let best = if self.is_binary {
                self.search::<Binary>(root, Lanes::INFINITY)
            } else {
                self.search::<Outwards>(root, Lanes::INFINITY)
            };
            self.decided[group] = best.labels;
        }
        (!self.is_abandoned).then_some(())
    }

    /// From the leaves up, so that no entry arises between two branches.
    #[inline(always)]
    fn factor(&mut self) {
        let Metric { gram, matched, .. } = &mut self.metric;
        let alpha = Lanes::all(self.alpha);
        for (index, level) in self.order.levels.iter().enumerate().rev() {
            let (earlier, row) = gram[..level.row.end].split_at_mut(level.row.start);
            // Rounding can take what is left of a singular G below zero.
            let bare = row[level.above.len()].max(Lanes::all(self.alpha * f64::EPSILON));
            let d = bare + alpha;
            // One division serves for two.
            let shared = Lanes::ONE / (d * bare);
            let inverse = shared * bare;
            self.pivots[index] = Pivot { d, stretch: shared * d * d };
            let own = matched[index];
            for (depth, &other) in level.above.iter().enumerate().rev() {
                let ratio = row[depth] * inverse;
                let others = &mut earlier[self.order.levels[other].row.clone()];
                for k in 0..others.len() {
                    others[k] -= ratio * row[k];
                }
                matched[other] -= ratio * own;
                row[depth] = ratio;
            }
            matched[index] = own * inverse;
        }
    }

    /// The best of a branch, in each lane where that costs less than the `budget`. In any other
    /// lane the cost is no less than the budget.
    #[inline(always)]
    fn search<P: Points>(&mut self, index: usize, budget: Lanes) -> Best {
        let level = &self.order.levels[index];
        if !level.below.is_empty() {
            return self.vectors.run(
                #[inline(always)]
                || self.try_points::<P>(index, budget),
            );
        }
        let term = self.term(index);
        let nearest = P::nearest(&term);
        self.nodes += Lanes::ZERO.is_below(budget).keep(Lanes::ONE);
        Best { cost: nearest.cost(&term), labels: nearest.labels(level.shift) }
    }

    /// The same for a level with branches under it.
    #[inline(always)]
    fn try_points<P: Points>(&mut self, index: usize, budget: Lanes) -> Best {
        let level = &self.order.levels[index];
        let mut best = Best { cost: Lanes::INFINITY, labels: Labels::ZERO };
        if !self.may_step() {
            return best;
        }
        let term = self.term(index);
        let mut points = P::nearest(&term);
        let mut bound = budget;
        let mut is_open = Lanes::ZERO.is_below(budget);
        loop {
            let mut cost = points.cost(&term);
            self.nodes += is_open.keep(Lanes::ONE);
            is_open = cost.is_below(bound);
            if !is_open.holds_anywhere() {
                return best;
            }
            self.path[level.above.len()] = points.point(&term);
            let mut labels = points.labels(level.shift);
            for &branch in &level.below {
                if !cost.is_below(bound).holds_anywhere() {
                    cost = Lanes::INFINITY;
                    break;
                }
                let found = self.search::<P>(branch, bound - cost);
                cost += found.cost;
                labels = labels.joined(found.labels);
            }
            best.labels = cost.is_below(best.cost).choose(labels, best.labels);
            best.cost = cost.min(best.cost);
            bound = cost.min(bound);
            if !points.advance(&term) {
                return best;
            }
        }
    }

    #[inline(always)]
    fn may_step(&mut self) -> bool {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_WATCH) && !(self.watch)() {
            self.is_abandoned = true;
        }
        !self.is_abandoned
    }

    /// The term of a level, with the symbols above it as the path has them.
    #[inline(always)]
    fn term(&self, index: usize) -> Term {
        let row = &self.order.levels[index].row;
        let pull = dot(&self.metric.gram[row.start..row.end - 1], &self.path);
        let Pivot { d, stretch } = self.pivots[index];
        let centre = self.metric.matched[index] - pull;
        Term { d, centre, stretch, alpha: self.alpha, largest: self.largest }
    }
}
