//! The diversity and coding gain of a user's design.

use super::group::{Group, Signal};
use super::interval::Interval;
use super::{Enclosure, GainError, Minimum, Pam, Rotation};
use crate::design::analysis::Code;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The most multiplications that a search may be expected to take.
const MAX_WORK: u64 = 10_000_000_000;
/// Progress is reported once for about this many of them.
const WORK_PER_REPORT: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct DesignGain {
    pub pam: Pam,
    /// Each group's weights, and how its symbols are made.
    pub groups: Vec<(Vec<usize>, Signal)>,
    /// How many differences were tried.
    pub differences: u64,
    /// The coding gain and the least rank, over all groups.
    pub minimum: Minimum,
    /// The groups that `minimum.difference` and `minimum.doubtful` belong to.
    pub minimising_group: usize,
    pub doubtful_group: Option<usize>,
    /// What the codewords' energy was multiplied by.
    pub energy_scale: Enclosure,
}

/// The rotation applies to every group of its own size.
#[derive(Clone, Copy)]
pub struct Signalling<'a> {
    pub pam: Pam,
    pub rotation: Option<&'a Rotation>,
    /// Whether to take x = G·z even where the paper would take x = P⁻¹·G·z.
    pub direct: bool,
}

/// `split` lists groups of weights that are orthogonal to one another. `progress` hears how many
/// differences are done, and of how many.
pub fn design_gain(
    code: &Code,
    split: &[Vec<usize>],
    signalling: Signalling,
    progress: &dyn Fn(u64, u64),
) -> Result<DesignGain, GainError> {
    let Signalling { pam, rotation, direct } = signalling;
    let rotation_of =
        |members: &[usize]| rotation.filter(|rotation| rotation.size() == members.len());
    if let Some(unused) =
        rotation.filter(|_| split.iter().all(|members| rotation_of(members).is_none()))
    {
        return Err(GainError::RotationSize(unused.size(), split.iter().map(Vec::len).collect()));
    }
    let counts: Vec<BigUint> =
        split.iter().map(|members| pam.difference_count(members.len())).collect();
    let total: BigUint = counts.iter().sum();
    let too_large = || GainError::TooLarge {
        differences: total.clone(),
        largest_group: split.iter().map(Vec::len).max().unwrap_or(0),
    };
    // A group of k symbols costs at least k² for each difference, so this refuses before any algebra.
    let least_work: BigUint =
        counts.iter().zip(split).map(|(count, members)| count * members.len().pow(2)).sum();
    let differences: u64 =
        total.to_u64().filter(|_| least_work <= MAX_WORK.into()).ok_or_else(too_large)?;
    let groups: Vec<Group> = split
        .iter()
        .map(|members| Group::new(code, members, rotation_of(members), direct))
        .collect();
    if counts.iter().zip(&groups).map(|(count, group)| count * group.cost()).sum::<BigUint>()
        > MAX_WORK.into()
    {
        return Err(too_large());
    }
    let energy_scale: Enclosure = energy_scale(code, &groups, pam).ok_or(GainError::OutOfRange)?;

    let (mut done, mut unreported): (u64, usize) = (0, 0);
    let mut minima: Vec<Minimum> = Vec::new();
    for group in &groups {
        let cost: usize = group.cost();
        let mut advance = || {
            (done, unreported) = (done + 1, unreported + cost);
            if unreported >= WORK_PER_REPORT {
                unreported = 0;
                progress(done, differences);
            }
        };
        minima.push(group.minimum(pam, &mut advance).ok_or(GainError::OutOfRange)?);
    }

    let least = (0..minima.len()).min_by_key(|&k| (minima[k].rank.end(), &minima[k].value.high));
    let minimising_group: usize = least.ok_or(GainError::OutOfRange)?;
    let mut minimum: Minimum = minima[minimising_group].clone();
    for other in &minima {
        minimum.value.low = minimum.value.low.min(other.value.low.clone());
        minimum.rank = *minimum.rank.start().min(other.rank.start())..=*minimum.rank.end();
    }
    let doubtful_group: Option<usize> =
        minima.iter().position(|other| other.rank.start() < minimum.rank.end());
    minimum.doubtful = doubtful_group.and_then(|k| minima[k].doubtful.clone());
    minimum.value = minimum.value.times(&energy_scale);
    Ok(DesignGain {
        pam,
        groups: split.iter().cloned().zip(groups.iter().map(|group| group.signal)).collect(),
        differences,
        minimum,
        minimising_group,
        doubtful_group,
        energy_scale,
    })
}

/// `None` if the weights are so large or small that products of them could leave floating point.
fn energy_scale(code: &Code, groups: &[Group], pam: Pam) -> Option<Enclosure> {
    let (time_slots, antennas) = code.shape();
    let energy: Interval =
        groups.iter().map(|group| group.energy).sum::<Interval>() * (&pam.energy()).into();
    let is_workable: bool = energy.low > 1e-60 && energy.high < 1e60;
    (Interval::point((time_slots * antennas) as f64) * energy.inverse())
        .enclosure()
        .filter(|_| is_workable)
}
