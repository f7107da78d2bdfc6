//! Plans for sizes that no lattices reach: block sums, as asked or finer, with searched signal sets.

use super::anneal::{Effort, Found};
use super::draft::{Generator, Origin, Set, can_be_rounded, ladder_cost};
use super::lattice::Lattice;
use super::plan::{Piece, Plan};
use super::request::{Request, Unfinished};
use super::space::{Columns, Space};
use super::summand::{Kind, Summand, in_a_row, space};
use crate::algebra::InOrder;
use crate::design::split::{Split, owner_factor};
use itertools::Itertools;

/// How many finer designs are kept for each number of groups.
const BEAM: usize = 4;
/// The share of the budget that goes to choosing among the designs.
const PILOT_SHARE: f64 = 0.2;
/// No group with a larger span is searched.
const MAX_DIMENSION: usize = 64;

/// A block sum whose groups can be joined into those that were asked for.
struct Finer {
    /// For each of its groups, the one that it is part of, and its size.
    parts: Vec<(usize, usize)>,
    split: Split,
}

/// One kind of group, which may stand in several designs, and the best that is known for it.
struct Task {
    summands: Vec<Summand>,
    symbols: usize,
    lattice: Option<Lattice>,
    /// If it is to be searched.
    space: Option<Space>,
    found: Option<Found>,
}

pub fn searched_plan(
    antennas: usize,
    sizes: &[usize],
    request: &Request,
) -> Result<Plan, Unfinished> {
    let mut tasks: Vec<Task> = Vec::new();
    let designs: Vec<(Finer, Vec<usize>)> = (finer_designs(antennas, sizes).into_iter())
        .map(|design| {
            let own = design.tasks(&mut tasks, request);
            (design, own)
        })
        .collect();
    let cost =
        |tasks: &[Task], own: &[usize]| own.iter().map(|&k| tasks[k].cost(request)).sum::<f64>();
    let (design, own) = request.spend(|effort| {
        let pilot: f64 = if designs.len() > 1 { PILOT_SHARE } else { 0.0 };
        search_all(tasks.iter_mut(), request, effort.share(pilot));
        let cheapest =
            designs.into_iter().min_by(|x, y| cost(&tasks, &x.1).total_cmp(&cost(&tasks, &y.1)));
        let (design, own) = cheapest.ok_or(Unfinished::Infeasible)?;
        let needed = tasks.iter_mut().enumerate().filter(|task| own.contains(&task.0));
        search_all(needed.map(|task| task.1), request, effort.share(1.0 - pilot));
        Ok::<_, Unfinished>((design, own))
    })?;
    if !cost(&tasks, &own).is_finite() {
        return Err(Unfinished::LadderTooLong);
    }
    let groups: usize = design.parts.len();
    let piece = |(slot, task): (usize, &Task)| {
        // With an odd number of groups, the first weight that is left over serves them all.
        let slots: [usize; 2] = [slot, if groups % 2 == 1 { groups } else { slot }];
        let summands = match &task.lattice {
            Some(lattice) => in_a_row(lattice.summands()),
            None => design.summands(slot),
        };
        let set: Set = task.best(request)?;
        Some(Piece { group: design.parts[slot].0, slots, summands, set })
    };
    let pieces: Option<Vec<Piece>> =
        own.iter().map(|&k| &tasks[k]).enumerate().map(piece).collect();
    let pieces: Vec<Piece> = pieces.ok_or(Unfinished::Fault("a lattice could not be built"))?;
    let sizes: Vec<usize> = design.parts.iter().map(|part| part.1).collect();
    Ok(Plan { t: (groups - 1) / 2, pieces, block_sum: Some((design.split, sizes)) })
}

fn search_all<'a>(tasks: impl Iterator<Item = &'a mut Task>, request: &Request, effort: Effort) {
    let open = tasks.filter(|task| task.space.is_some() && effort.work > 0.0).collect_vec();
    let effort: Effort = effort.share(1.0 / open.len().max(1) as f64);
    for task in open {
        let starts: Vec<Columns> = task.found.iter().map(|found| found.columns.clone()).collect();
        let problem = task.space.as_ref().and_then(|space| request.problem(space, task.symbols));
        task.found = problem.and_then(|problem| problem.search(&starts, effort));
    }
}

/// The design that was asked for, and those with the smallest groups that come from cutting its
/// groups in two, again and again. The finest come first.
fn finer_designs(antennas: usize, sizes: &[usize]) -> Vec<Finer> {
    let fitting = |parts: Vec<(usize, usize)>| {
        let side: usize = 1usize.checked_shl((parts.len() as u32 - 1) / 2)?;
        let sizes: Vec<usize> = parts.iter().map(|part| part.1).collect();
        let split =
            Split::find(antennas / side, &sizes).filter(|_| antennas.is_multiple_of(side))?;
        Some(Finer { parts, split })
    };
    let mut level: Vec<Finer> =
        fitting(sizes.iter().copied().enumerate().collect()).into_iter().collect();
    let mut all: Vec<Finer> = Vec::new();
    while !level.is_empty() {
        let descending = |parts: &Vec<(usize, usize)>| {
            parts.iter().map(|part| part.1).in_order().rev().collect_vec()
        };
        let cuts = level.iter().flat_map(|design| cuts(&design.parts)).in_order_of(descending);
        let cuts = cuts.dedup_by(|x, y| descending(x) == descending(y));
        let next: Vec<Finer> = cuts.filter_map(fitting).take(BEAM).collect();
        all.splice(..0, std::mem::replace(&mut level, next));
    }
    all
}

/// Each way to cut one part in two.
fn cuts(parts: &[(usize, usize)]) -> impl Iterator<Item = Vec<(usize, usize)>> {
    parts.iter().enumerate().flat_map(move |(place, &(group, size))| {
        (1..=size / 2).map(move |less| {
            [&parts[..place], &[(group, size - less), (group, less)], &parts[place + 1..]].concat()
        })
    })
}

impl Finer {
    fn antennas(&self) -> usize {
        self.split.rows() << ((self.parts.len() - 1) / 2)
    }

    /// Those of one group, each with its first row. Groups that are alike list them alike.
    fn summands(&self, group: usize) -> Vec<(Summand, usize)> {
        let kind: Kind =
            if owner_factor(self.parts.len()) == 2 { Kind::Complex } else { Kind::Hermitian };
        let summand = |(size, owner): (usize, usize)| match owner == group {
            true => Summand { kind, size, copies: 1 },
            false => Summand::real(size),
        };
        in_a_row(self.split.each().map(summand)).into_iter().in_order().collect()
    }

    /// The place of each group's task among those `known`, to which new ones are added.
    fn tasks(&self, known: &mut Vec<Task>, request: &Request) -> Vec<usize> {
        let mut places: Vec<usize> = Vec::new();
        for (group, &(_, symbols)) in self.parts.iter().enumerate() {
            let summands: Vec<Summand> = self.summands(group).iter().map(|own| own.0).collect();
            let is_same = |task: &Task| task.symbols == symbols && task.summands == summands;
            places.push(known.iter().position(is_same).unwrap_or_else(|| {
                known.push(Task::new(summands.clone(), symbols, self.antennas(), request));
                known.len() - 1
            }));
        }
        places
    }
}

impl Task {
    fn new(summands: Vec<Summand>, symbols: usize, antennas: usize, request: &Request) -> Self {
        let rows: usize = summands.iter().map(|summand| summand.rows()).sum();
        // A diagonal lattice must be a multiple of I on each block that another group owns.
        let is_diagonal: bool = symbols == 1 || summands.iter().all(|summand| summand.copies == 1);
        let is_exact: bool = !can_be_rounded(request.pam, symbols, antennas);
        let lattice =
            Lattice::diagonal(Kind::Hermitian, rows, symbols, is_exact).filter(|_| is_diagonal);
        let dimension: usize = summands.iter().map(|summand| summand.dimension()).sum();
        let space = (lattice.is_none() && dimension <= MAX_DIMENSION).then(|| space(&summands));
        let space = space.filter(|space| request.problem(space, symbols).is_some());
        Self { summands, symbols, lattice, space, found: None }
    }

    fn cost(&self, request: &Request) -> f64 {
        let costs =
            [self.lattice.as_ref().map(Lattice::cost), self.found.as_ref().map(|found| found.cost)];
        costs.into_iter().flatten().fold(ladder_cost(request.pam, self.symbols), f64::min)
    }

    /// The signal set with that cost.
    fn best(&self, request: &Request) -> Option<Set> {
        let cost: f64 = self.cost(request);
        match (&self.lattice, self.found.as_ref().zip(self.space.as_ref())) {
            (Some(lattice), _) if lattice.cost() == cost => Set::of_lattice(lattice.clone()),
            (_, Some((found, space))) if found.cost == cost => {
                let generator: Generator = Generator::Measured(space.to_weights(&found.columns));
                Some(Set { origin: Origin::Search, generator, cost })
            }
            _ => Some(Set::ladder(request.pam, self.symbols)),
        }
    }
}
