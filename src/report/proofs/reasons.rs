//! Why sizes fit or do not, in words that a person can check by hand.

use super::wording::{
    antennas, block_sizes, block_sum, confirmed_on, cut_short, method, size_list,
};
use crate::answers::decision::{Existence, Refutation};
use crate::answers::shortfall::{Obstacle, Shortfall};
use crate::design::AntennaCount;
use crate::design::split::{Blocks, Split, owner_factor};
use crate::report::{Document, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// The most numbers in one cell of a table.
const MAX_TERMS: usize = 6;

/// The rule of the block theorem, for these antennas and this many groups.
fn rule(count: &AntennaCount, groups: usize, rows: &AntennaCount) -> String {
    let have: &str = if groups == 1 { "has" } else { "have" };
    let quotient: String = match (groups - 1) / 2 {
        0 => String::new(),
        t => format!("{count}/{} = ", AntennaCount::power_of_two(t)),
    };
    let noun: &str = if rows.up_to(1).is_some() { "row" } else { "rows" };
    let factor: usize = owner_factor(groups);
    format!(
        "{} on {} {have} {quotient}{rows} {noun} to cut into blocks. Each block gives every group \
         1 weight, and a block of k rows gives its owner {}k²−1 more: {} for k = 1, 2, 3.",
        counted(groups, "group"),
        antennas(count),
        if factor == 2 { "2" } else { "" },
        (1..=3).map(|k| factor * k * k - 1).join(", "),
    )
}

/// Neighbouring groups that own the same blocks.
struct Share {
    first: usize,
    last: usize,
    /// As `2,1`; empty if they own none.
    owned: String,
    weights: usize,
}

impl Share {
    fn groups(&self) -> String {
        match self.last - self.first {
            0 => self.first.to_string(),
            1 => format!("{} and {}", self.first, self.last),
            _ => format!("{} to {}", self.first, self.last),
        }
    }
}

fn shares(split: &Split) -> Vec<Share> {
    let by_owner = split.blocks.iter().into_group_map_by(|run| run.owner);
    let share = |(group, weights): (usize, usize)| {
        let owned: String = block_sizes(by_owner.get(&group).into_iter().flatten().copied());
        Share { first: group, last: group, owned, weights }
    };
    let joined = |x: Share, y: Share| match (&x.owned, x.weights) == (&y.owned, y.weights) {
        true => Ok(Share { last: y.last, ..x }),
        false => Err((x, y)),
    };
    split.sizes().into_iter().enumerate().map(share).coalesce(joined).collect()
}

/// The rule, and how many rows the split takes if it leaves some.
fn rule_for(count: &AntennaCount, split: &Split) -> String {
    let rows: AntennaCount = count.rows(split.groups).expect("a split has its rows");
    let rule: String = rule(count, split.groups, &rows);
    match rows.up_to(split.rows()) {
        Some(_) => rule,
        None => format!("{rule} It is enough to cut {} of the rows.", split.rows()),
    }
}

pub(super) fn add_why_feasible(document: &mut Document, count: &AntennaCount, split: &Split) {
    let blocks: usize = split.blocks.iter().map(|run| run.count).sum();
    let row = |share: Share| {
        let sum: String = format!("{blocks} + {} = {}", share.weights - blocks, share.weights);
        let owned: &str = if share.owned.is_empty() { "none" } else { &share.owned };
        vec![share.groups(), owned.into(), sum]
    };
    document
        .paragraph(format!("{} With {}:", rule_for(count, split), counted(blocks, "block")))
        .table(&["group", "rows of its own blocks", "weights"], shares(split).into_iter().map(row));
}

/// The same as a sentence.
fn why_feasible(count: &AntennaCount, split: &Split) -> String {
    let owners = shares(split).into_iter().filter(|share| !share.owned.is_empty());
    let share = |share: Share| {
        let whom: &str = if share.first == share.last { "group" } else { "each of groups" };
        format!("{} for {whom} {}", share.owned, share.groups())
    };
    format!(
        "{} So blocks of these sizes ({}) give the groups {}.",
        rule_for(count, split),
        cut_short(owners.map(share), "; "),
        size_list(&split.sizes())
    )
}

/// Each value as often as its count says, with a long run as `1×40`.
fn terms(runs: impl Iterator<Item = (usize, usize)>, separator: &str) -> String {
    let written = runs.flat_map(|(count, value)| match count {
        ..=4 => vec![value.to_string(); count],
        _ => vec![format!("{value}×{count}")],
    });
    let mut shown: Vec<String> = written.take(MAX_TERMS + 1).collect();
    if let Some(one_too_many) = shown.get_mut(MAX_TERMS) {
        *one_too_many = "…".into();
    }
    shown.join(separator)
}

/// The numbers of blocks, what the groups then lack, and what it would take to make that up.
fn shortfall_cells(shortfall: &Shortfall) -> [String; 3] {
    let (fewest, most) = shortfall.blocks.clone().into_inner();
    let (blocks, at_least): (String, &str) = match most - fewest {
        0 => (most.to_string(), ""),
        1 => (format!("{most} or {fewest}"), "at least "),
        _ => (format!("{most} to {fewest}"), "at least "),
    };
    let lacks: String = terms(shortfall.lacks.iter().copied().dedup_with_count(), ", ");
    let need: String = match &shortfall.obstacle {
        Obstacle::TooFewBlocks => {
            format!("{} blocks, one for each of these groups", shortfall.lacks.len())
        }
        Obstacle::TooManyRows { large, units } => {
            let runs = large.iter().copied().dedup_with_count().chain([(*units, 1)]);
            let total: usize = large.iter().sum::<usize>() + units;
            format!("{at_least}{} = {total} rows", terms(runs, " + "))
        }
    };
    [blocks, format!("{at_least}{lacks}"), need]
}

/// Why no cut gives some sizes.
pub(super) struct WhyInfeasible {
    opening: String,
    /// One for each line of the table. There are none if the opening says it all.
    cells: Vec<[String; 3]>,
    closing: Option<String>,
}

impl WhyInfeasible {
    pub fn of(count: &AntennaCount, sizes: &[usize], found: &Refutation) -> Self {
        let groups: usize = sizes.len();
        let at_once = |opening: String| Self { opening, cells: Vec::new(), closing: None };
        let (Some(rows), Some(first)) = (count.rows(groups), found.shortfalls.first()) else {
            return at_once(format!(
                "{groups} groups need a multiple of {} antennas, and {count} is not one.",
                AntennaCount::power_of_two((groups - 1) / 2)
            ));
        };
        let rule: String = rule(count, groups, &rows);
        let most: usize = first.blocks.end().saturating_pow(2).saturating_mul(owner_factor(groups));
        if sizes.iter().any(|&size| size > most) {
            return at_once(format!("{rule} So no group gets more than {most}."));
        }
        let unlisted: usize = found.shortfalls.last().map_or(0, |last| last.blocks.start() - 1);
        Self {
            opening: format!("{rule} No number of blocks gives the sizes {}:", size_list(sizes)),
            cells: found.shortfalls.iter().map(shortfall_cells).collect(),
            closing: (unlisted > 0).then(|| "And so on, down to one block.".into()),
        }
    }

    pub fn add_to(self, document: &mut Document) {
        document.paragraph(self.opening);
        if !self.cells.is_empty() {
            let header = ["blocks", "the groups still lack", "to make that up takes"];
            document.table(&header, self.cells.into_iter().map(Vec::from));
        }
        if let Some(closing) = self.closing {
            document.paragraph(closing);
        }
    }

    pub fn sentences(self) -> String {
        let sentence = |[blocks, lacks, need]: [String; 3]| {
            let noun: &str = if blocks == "1" { "block" } else { "blocks" };
            format!("With {blocks} {noun}, the groups still lack {lacks}, which takes {need}.")
        };
        let lines = self.cells.into_iter().map(sentence);
        [self.opening].into_iter().chain(lines).chain(self.closing).join(" ")
    }
}

/// What became of the design, as the end of a sentence that begins `the design`.
pub(super) fn design_status(exists: &Existence) -> String {
    match &exists.design {
        Some(built) => {
            format!("is {}, confirmed exactly on {}", method(built), confirmed_on(built))
        }
        None => "exists by the block theorem, and was not built".into(),
    }
}

/// The keys that say how a design comes about.
pub(super) fn existence_json(count: &AntennaCount, exists: &Existence) -> Value {
    let run = |run: &Blocks| json!({ "size": run.size, "owner": run.owner, "count": run.count });
    json!({
        "method": exists.design.as_ref().map_or_else(|| block_sum(&exists.split), method),
        "confirmed_on": exists.design.as_ref().map_or("nothing", confirmed_on),
        "built": exists.design.is_some(),
        "blocks": exists.split.blocks.iter().map(run).collect::<Value>(),
        "reason": why_feasible(count, &exists.split),
    })
}
