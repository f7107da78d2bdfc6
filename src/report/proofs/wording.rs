//! Phrases that several reports share.

use crate::algebra::InOrder;
use crate::answers::Assumption;
use crate::answers::verification::Verdict;
use crate::design::split::{Blocks, Split};
use crate::design::{AntennaCount, Construction, Evidence, Method};
use crate::kernel::{Antennas, Claim, Claimed, Goal, Step, Theorem};
use crate::report::{Document, Tone};
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use serde_json::{Value, json};

pub fn verdict_word(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "proved",
        Verdict::Rejected => "rejected",
        Verdict::Undecided => "undecided",
    }
}

pub fn verdict_tone(verdict: Verdict) -> Tone {
    match verdict {
        Verdict::Proved => Tone::Good,
        Verdict::Rejected => Tone::Bad,
        Verdict::Undecided => Tone::Caution,
    }
}

/// As `2a−1`, `2a` or `2a+3`.
pub fn twice_a_plus(offset: isize) -> String {
    match offset {
        0 => "2a".into(),
        _ => format!("2a{offset:+}").replace('-', "−"),
    }
}

pub fn antennas(count: &AntennaCount) -> String {
    if count.up_to(1).is_some() { "1 antenna".into() } else { format!("{count} antennas") }
}

/// The keys `a`, if the antennas are 2^a, and `antennas`: a string if a double could not hold it.
pub fn antennas_json(count: &AntennaCount) -> Value {
    let exact = u64::try_from(&count.0).ok().filter(|&count| count <= 1 << 53);
    json!({ "a": count.exponent(), "antennas": exact.map_or_else(|| json!(count.0.to_string()), Value::from) })
}

/// The antennas, with nothing in them that a shell would expand.
fn antennas_argument(count: &AntennaCount) -> String {
    count.to_string().replace('*', "x")
}

pub fn antennas_flag(count: &AntennaCount) -> String {
    match count.exponent() {
        Some(a) if count.up_to(1 << 16).is_none() => format!("--a {a}"),
        _ => format!("--antennas {}", antennas_argument(count)),
    }
}

/// As `3,3,3,1,1`, with a long run as `1×396`.
pub fn size_list(sizes: &[usize]) -> String {
    let run = |(count, size): (usize, &usize)| {
        if count > 6 { format!("{size}×{count}") } else { vec![size; count].iter().join(",") }
    };
    sizes.iter().dedup_with_count().map(run).join(",")
}

/// The most items that a sentence lists.
const MAX_ITEMS: usize = 12;

pub(super) fn cut_short(items: impl Iterator<Item = String>, separator: &str) -> String {
    let shown = items.take(MAX_ITEMS + 1).enumerate();
    shown.map(|(place, item)| if place < MAX_ITEMS { item } else { "…".into() }).join(separator)
}

/// As `3,2,1×40`.
pub(super) fn block_sizes<'a>(blocks: impl IntoIterator<Item = &'a Blocks>) -> String {
    let runs = blocks.into_iter().map(|run| (run.size, run.count)).in_order().rev();
    let merged = runs.coalesce(|x, y| if x.0 == y.0 { Ok((x.0, x.1 + y.1)) } else { Err((x, y)) });
    let run = |(size, count): (usize, usize)| match count {
        ..=6 => size_list(&vec![size; count]),
        _ => format!("{size}×{count}"),
    };
    cut_short(merged.map(run), ",")
}

pub fn sizes_argument(sizes: &[usize]) -> String {
    size_list(sizes).replace('×', "x")
}

/// The name by which `uwd check` finds the certificate that goes by the block theorem.
pub fn block_path(count: &AntennaCount, sizes: &[usize]) -> String {
    format!("blocks:{}:{}", antennas_argument(count), sizes_argument(sizes))
}

/// Complex symbols per channel use, in lowest terms.
pub fn exact_rate(count: &AntennaCount, weights: usize) -> String {
    BigRational::new(weights.into(), BigInt::from(count.0.clone()) * 2).to_string()
}

/// The same, but with a very large power of 2 written as one.
pub fn rate(count: &AntennaCount, weights: usize) -> String {
    let twice: AntennaCount = AntennaCount(&count.0 * 2u8);
    match count.exponent() {
        _ if count.twos() <= 32 || weights == 0 => exact_rate(count, weights),
        Some(_) => format!("{weights}/{twice}"),
        None => format!("{weights}/({twice})"),
    }
}

/// The keys of one object, and then those of another.
pub fn joined(mut first: Value, second: Value) -> Value {
    if let (Some(keys), Value::Object(more)) = (first.as_object_mut(), second) {
        keys.extend(more);
    }
    first
}

/// The values of a, the number of groups and the sizes.
pub fn claim_parts(claim: &Claim) -> [String; 3] {
    let least: usize = claim.fully_listed_a().unwrap_or(0);
    let scope: String = match claim.antennas {
        Antennas::Exactly(a) => {
            return [format!("a = {a}"), claim.sizes.len().to_string(), size_list(&claim.sizes)];
        }
        Antennas::Parity(parity) => {
            format!("{} a ≥ {}", ["even", "odd"][parity], least + (least + parity) % 2)
        }
        Antennas::Any => format!("a ≥ {least}"),
    };
    let listed =
        claim.sizes.iter().rev().skip_while(|&&size| size == 1).collect_vec().into_iter().rev();
    [scope, twice_a_plus(claim.offset), listed.map(|size| format!("{size},")).join("") + "1,…"]
}

pub fn statement(theorem: &Theorem) -> String {
    let (goal, [scope, groups, sizes]) = match theorem.claimed() {
        Claimed::Cases(claim) => (claim.goal, claim_parts(claim)),
        Claimed::Blocks(claim) => {
            let (count, sizes) = (AntennaCount(claim.antennas().clone()), claim.sizes());
            (Goal::Infeasible, [antennas(&count), sizes.len().to_string(), size_list(sizes)])
        }
    };
    let noun: &str = if groups == "1" { "group of size" } else { "groups of sizes" };
    match goal {
        Goal::Infeasible => format!("for {scope}, no design has {groups} {noun} {sizes}"),
        Goal::Supports => format!(
            "for {scope}, with {groups} groups of sizes {sizes}, the support of (a_2, a_3, c_2, c_3) is one of the {} that it lists",
            theorem.supports().len()
        ),
    }
}

/// How many cases a proof closes, and in how many steps.
pub fn proof_size(theorem: &Theorem) -> (usize, usize) {
    if theorem.by_cases().is_none() {
        return (1, 1);
    }
    let steps = || theorem.lines().iter().map(|line| &line.step);
    let closed: usize = steps()
        .filter(|step| matches!(step, Step::Absurd(_) | Step::Crowded(_) | Step::Support(_)))
        .count();
    (closed, steps().filter(|step| !matches!(step, Step::Case(_))).count())
}

pub fn theorem_json(theorem: &Theorem) -> Value {
    let (cases, steps) = proof_size(theorem);
    json!({ "claim": theorem.claimed().to_string(), "statement": statement(theorem), "cases": cases, "steps": steps })
}

pub fn add_assumed(document: &mut Document, assumed: &[Assumption]) {
    if !assumed.is_empty() {
        document
            .heading("Assumed, not proved here")
            .list(assumed.iter().map(|fact| fact.statement()));
    }
}

pub fn assumed_json(assumed: &[Assumption]) -> Value {
    assumed.iter().map(|fact| fact.statement()).collect()
}

pub fn method(construction: &Construction) -> String {
    match &construction.method {
        Method::Standard => {
            "diagonal signs times anticommuting matrices, as in the paper's Theorem 2".into()
        }
        Method::BlockSum(split) => {
            let rows = construction.antennas.rows(split.groups);
            let is_whole: bool = rows.is_some_and(|rows| rows.up_to(split.rows()).is_some());
            format!(
                "{}{}",
                block_sum(split),
                if is_whole { "" } else { ", repeated along the diagonal" }
            )
        }
    }
}

pub(super) fn block_sum(split: &Split) -> String {
    format!("a block sum with blocks of sizes {}", block_sizes(&split.blocks))
}

pub fn confirmed_on(construction: &Construction) -> &'static str {
    match construction.evidence {
        Evidence::Matrices(_) => "matrices",
        Evidence::Monomials(_) => "monomials",
    }
}
