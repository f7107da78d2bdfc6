//! Signal sets for a user's own design.

use super::anneal::Effort;
use super::draft::{Draft, Generator, Origin, Placed, Set, can_be_rounded, ladder_cost};
use super::lattice::Lattice;
use super::request::{Request, Unfinished};
use super::space::{Columns, Shape, Space, combination, dot};
use super::structure::space_of;
use super::summand::Kind;
use crate::algebra::Matrix;
use crate::design::analysis::{Code, Facts, Float, RealSymbol, Weights, connected, is_complex_at};
use crate::design::gain::{Signalling, design_gain};
use itertools::Itertools;
use num_traits::ToPrimitive;

/// A signal set must be cheaper by this share to replace a plainer one.
const MARGIN: f64 = 1e-6;
/// And two groups must gain this much to be joined.
const JOINING_MARGIN: f64 = 1e-3;
/// The share of the budget that goes to choosing the pairs.
const PILOT_SHARE: f64 = 0.3;

/// Whether groups may be joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merging {
    Never,
    InPairs,
}

struct Finder<'a> {
    code: &'a Code,
    floats: Vec<Matrix<Float>>,
    /// The same with no allowance for rounding, so that all signal sets are judged alike.
    sharp: Code,
    /// The share by which rounding can change a cost.
    doubt: f64,
    is_unitary: bool,
    request: &'a Request<'a>,
}

/// Some weights, and the best signal set that is known for them.
struct Group {
    weights: Vec<usize>,
    space: Space,
    best: Option<Set>,
    /// Where a search should start, in the coordinates of the space.
    starts: Vec<Columns>,
    /// A signal set must be cheaper by this share to replace the best.
    margin: f64,
}

pub fn own_draft(code: &Code, merging: Merging, request: &Request) -> Result<Draft, Unfinished> {
    let (facts, (time_slots, antennas)) = (Facts::of(code, &|| ()), code.shape());
    if time_slots < antennas {
        return Err(Unfinished::Wide);
    } else if !facts.is_independent() {
        return Err(Unfinished::Dependent);
    }
    let is_unitary: bool = facts.is_unitary() && code.tolerance().is_none();
    let (mut sharp, doubt) = (code.clone(), code.tolerance().unwrap_or(0.0));
    if let Weights::Numerical { tolerance, .. } = &mut sharp.weights {
        *tolerance = 0.0;
    }
    let floats: Vec<Matrix<Float>> = code.approximate_weights();
    let finder: Finder = Finder { code, floats, sharp, doubt, is_unitary, request };
    let own: Vec<Vec<usize>> = finder.with_whole_symbols(&facts.groups);
    let groups: Vec<Group> = request.spend(|effort| {
        let (mut groups, share) = match merging {
            Merging::Never => (own.iter().map(|own| finder.group(own)).try_collect()?, 1.0),
            Merging::InPairs => {
                (finder.paired(&own, effort.share(PILOT_SHARE))?, 1.0 - PILOT_SHARE)
            }
        };
        let effort: Effort = effort.share(share / groups.len() as f64);
        groups.iter_mut().for_each(|group| finder.search(group, effort));
        Ok::<Vec<Group>, Unfinished>(groups)
    })?;
    let placed = |(group, Group { weights, best, .. }): (usize, Group)| {
        let set: Set = best.ok_or_else(|| Unfinished::Unsearchable(finder.names(&weights)))?;
        Ok::<_, Unfinished>(Placed { set, group, weights })
    };
    let sets: Vec<Placed> = groups.into_iter().enumerate().map(placed).try_collect()?;
    Ok(Draft { frame: code.clone(), sets, keeps_symbols_whole: own.len() < facts.groups.len() })
}

impl Finder<'_> {
    fn names(&self, weights: &[usize]) -> String {
        let rest: &str = if weights.len() > 8 { ", …" } else { "" };
        weights.iter().take(8).map(|&weight| &self.code.symbols[weight]).join(", ") + rest
    }

    fn space(&self, weights: &[usize]) -> Option<Space> {
        let own: Vec<&Matrix<Float>> = weights.iter().map(|&weight| &self.floats[weight]).collect();
        space_of(&own, self.doubt)
    }

    /// The finest groups, but where one shows no invertible member, its complex symbols are not
    /// cut in two. So a coordinate-interleaved design has one group for each complex symbol.
    fn with_whole_symbols(&self, finest: &[Vec<usize>]) -> Vec<Vec<usize>> {
        let symbols: &[RealSymbol] = &self.code.symbols;
        let barren = finest.iter().filter(|group| self.space(group).is_none()).flatten();
        let real_part = |&k: &usize| (k.saturating_sub(1)..=k).find(|&k| is_complex_at(symbols, k));
        let wholes = barren.filter_map(real_part).map(|k| (k, k + 1));
        let within = finest.iter().flat_map(|group| group.iter().map(|&weight| (group[0], weight)));
        connected(symbols.len(), within.chain(wholes).collect_vec())
    }

    /// With the best signal set that takes no search.
    fn group(&self, weights: &[usize]) -> Result<Group, Unfinished> {
        let space: Space = self
            .space(weights)
            .ok_or_else(|| Unfinished::NoInvertibleMember(self.names(weights)))?;
        let mut group: Group = Group {
            weights: weights.to_vec(),
            space,
            best: None,
            starts: Vec::new(),
            margin: MARGIN + self.doubt,
        };
        let (pam, symbols) = (self.request.pam, weights.len());
        if let Some(cost) = self.given_cost(weights) {
            group.offer(Set::given(symbols, cost));
            group.starts.push(group.space.of_weights());
        }
        if let Some((lattice, columns)) =
            lattice_in(&group.space).filter(|_| can_be_rounded(pam, symbols, self.code.shape().1))
        {
            let generator: Generator = Generator::Measured(group.space.to_weights(&columns));
            let cost: f64 = group.space.cost_at_first(&columns);
            group.offer(Set { origin: Origin::Lattice(lattice), generator, cost });
            group.starts.push(columns);
        }
        if self.is_unitary && ladder_cost(pam, symbols).is_finite() {
            group.offer(Set::ladder(pam, symbols));
        }
        Ok(group)
    }

    /// That of plain PAM, if it gives full diversity.
    fn given_cost(&self, weights: &[usize]) -> Option<f64> {
        let (pam, split) = (self.request.pam, [weights.to_vec()]);
        let gain = design_gain(&self.sharp, &split, Signalling::plain(pam), &|_, _| ()).ok()?;
        let gain: f64 = (&gain.minimum.value.low * &pam.energy()).to_big().to_f64()?;
        (gain > 0.0).then(|| 4.0 * self.code.shape().0 as f64 / gain)
    }

    fn search(&self, group: &mut Group, effort: Effort) {
        let is_settled: bool = group.cost() <= group.weights.len() as f64 * (1.0 + group.margin);
        let problem =
            self.request.problem(&group.space, group.weights.len()).filter(|_| !is_settled);
        let Some(found) = problem.and_then(|problem| problem.search(&group.starts, effort)) else {
            return (effort.advance)(effort.work);
        };
        let generator: Generator = Generator::Measured(group.space.to_weights(&found.columns));
        group.offer(Set { origin: Origin::Search, generator, cost: found.cost });
        group.starts.insert(0, found.columns);
    }

    /// Joins each group, in turn, to the later one with which it gains most, if it gains at all.
    fn paired(&self, finest: &[Vec<usize>], effort: Effort) -> Result<Vec<Group>, Unfinished> {
        let effort: Effort = effort.share(2.0 / (finest.len() * (finest.len() + 1)) as f64);
        let tried = |weights: &[usize]| {
            let mut group: Group = self.group(weights)?;
            self.search(&mut group, effort);
            Ok::<_, Unfinished>(group)
        };
        // A group with no invertible member may get one by a join.
        let mut left: Vec<(&Vec<usize>, Result<Group, Unfinished>)> =
            finest.iter().rev().map(|weights| (weights, tried(weights))).collect();
        let cost =
            |group: &Result<Group, Unfinished>| group.as_ref().map_or(f64::INFINITY, Group::cost);
        let mut groups: Vec<Group> = Vec::new();
        while let Some((weights, alone)) = left.pop() {
            let joins = left.iter().enumerate().filter_map(|(place, (other_weights, other))| {
                let joined: Group = tried(&[&weights[..], other_weights].concat()).ok()?;
                Some((joined.cost() / (cost(&alone) + cost(other)), place, joined))
            });
            let worthwhile = joins.filter(|join| join.0 < 1.0 - JOINING_MARGIN - self.doubt).rev();
            groups.push(match worthwhile.min_by(|x, y| x.0.total_cmp(&y.0)) {
                Some((_, place, joined)) => {
                    drop(left.remove(place));
                    joined
                }
                None => alone?,
            });
        }
        Ok(groups)
    }
}

impl Group {
    fn cost(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |set| set.cost)
    }

    fn offer(&mut self, set: Set) {
        if set.cost < self.cost() * (1.0 - self.margin) {
            self.best = Some(set);
        }
    }
}

/// A lattice and its columns, if the span is that of the real or the complex diagonal matrices.
fn lattice_in(space: &Space) -> Option<(Lattice, Columns)> {
    let factor = space.factors.iter().all_equal_value().ok()?;
    let kind: Kind = match factor.shape {
        Shape::Form(1) => Kind::Hermitian,
        Shape::Form(2) => Kind::Complex,
        _ => return None,
    };
    let axis = |number: usize| {
        let axis: Vec<f64> = space.basis.iter().map(|numbers| numbers[number]).collect();
        axis.iter().map(|entry| entry / dot(&axis, &axis).sqrt()).collect()
    };
    let axes: Columns = (0..space.basis[0].len()).map(axis).collect();
    if axes.len() != space.dimension()
        || axes.iter().array_combinations().any(|[x, y]| dot(x, y).abs() > 1e-6)
    {
        return None;
    }
    let lattice: Lattice = Lattice::diagonal(kind, space.factors.len(), axes.len(), false)?;
    let columns: Columns = Set::of_lattice(lattice.clone())?.generator.approximate();
    Some((lattice, columns.iter().map(|column| combination(&axes, column)).collect()))
}
