//! The diversity and coding gain of a user's design.

use super::group::{Group, Members, Signal};
use super::interval::Interval;
use super::scan::{Allowance, Unscanned};
use super::{Enclosure, GainError, Minimum, Pam, Rotation};
use crate::design::analysis::Code;
use itertools::izip;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The most multiplications of intervals that a search may be expected to take, or their worth in
/// screening. As many again may go to the differences that the screen lets through.
const MAX_WORK: f64 = 1e10;
/// No screen is quick enough for more, so they are refused before any algebra.
const MAX_DIFFERENCES: u64 = 50_000_000_000;

/// Why a group has no determinant below the one that is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ground {
    /// Every difference was tried.
    Tried,
    /// Each weight outweighs all the smaller ones together.
    Ladder,
    /// The caller vouches that each determinant is a non-zero whole multiple of the first weight's.
    Norm,
}

#[derive(Clone, Debug)]
pub struct GroupGain {
    pub weights: Vec<usize>,
    pub signal: Signal,
    pub ground: Ground,
}

#[derive(Clone, Debug)]
pub struct DesignGain {
    pub pam: Pam,
    pub groups: Vec<GroupGain>,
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

impl DesignGain {
    /// The least det(ΔSᴴΔS) in the scale that papers use: an entry has the average energy of a QAM
    /// symbol whose parts are spaced by 2. `None` if it is too large for floating point.
    pub fn least_determinant(&self, antennas: usize) -> Option<Enclosure> {
        let qam_energy: Interval = Interval::from(&self.pam.energy()) * 2.into();
        let root: Interval = Interval::from(&self.minimum.value) * qam_energy;
        root.power(antennas).non_negative().enclosure()
    }
}

/// The rotation applies to every group of its own size.
#[derive(Clone, Copy)]
pub struct Signalling<'a> {
    pub pam: Pam,
    pub rotation: Option<&'a Rotation>,
    /// Whether to take x = G·z even where the paper would take x = P⁻¹·G·z.
    pub direct: bool,
    /// The groups, by their places, whose ground is [`Ground::Norm`].
    pub norms: &'a [usize],
}

impl Signalling<'_> {
    pub fn plain(pam: Pam) -> Self {
        Self { pam, rotation: None, direct: false, norms: &[] }
    }
}

/// `split` lists groups of weights that are orthogonal to one another. `progress` hears how many
/// differences are done, and of how many.
pub fn design_gain(
    code: &Code,
    split: &[Vec<usize>],
    signalling: Signalling,
    progress: &dyn Fn(u64, u64),
) -> Result<DesignGain, GainError> {
    let Signalling { pam, rotation, direct, norms } = signalling;
    let rotation_of =
        |members: &[usize]| rotation.filter(|rotation| rotation.size() == members.len());
    if let Some(unused) =
        rotation.filter(|_| split.iter().all(|members| rotation_of(members).is_none()))
    {
        return Err(GainError::RotationSize(unused.size(), split.iter().map(Vec::len).collect()));
    }
    let members: Vec<Members> = split.iter().map(|weights| Members::of(code, weights)).collect();
    let shortcut = |group: usize| match rotation_of(&split[group]) {
        Some(_) => None,
        None if norms.contains(&group) => Some((Ground::Norm, 0)),
        None => members[group].lowest_rung(pam).map(|place| (Ground::Ladder, place)),
    };
    let shortcuts: Vec<Option<(Ground, usize)>> = (0..split.len()).map(shortcut).collect();
    let count = |(weights, shortcut): (&Vec<usize>, &Option<_>)| match shortcut {
        Some(_) => BigUint::from(1u8),
        None => pam.difference_count(weights.len()),
    };
    let total: BigUint = split.iter().zip(&shortcuts).map(count).sum();
    let too_large = || GainError::TooLarge {
        differences: total.clone(),
        largest_group: split.iter().map(Vec::len).max().unwrap_or(0),
    };
    let expected: u64 =
        total.to_u64().filter(|&total| total <= MAX_DIFFERENCES).ok_or_else(too_large)?;
    let mut groups: Vec<Group> = Vec::new();
    for (members, weights, shortcut) in izip!(members, split, &shortcuts) {
        groups.push(match shortcut {
            Some((_, place)) => members.with_least_at(*place),
            None => members.with_signal(pam, rotation_of(weights), direct),
        });
        if groups.iter().map(Group::work).sum::<f64>() > MAX_WORK {
            return Err(too_large());
        }
    }
    let energy_scale: Enclosure = energy_scale(code, &groups, pam).ok_or(GainError::OutOfRange)?;

    let mut differences: u64 = 0;
    let advance = &mut |more: u64| {
        differences += more;
        progress(differences, expected);
    };
    let mut allowance: Allowance = Allowance { work: MAX_WORK, advance };
    let minima: Result<Vec<Minimum>, Unscanned> =
        groups.iter().map(|group| group.minimum(&mut allowance)).collect();
    let minima: Vec<Minimum> = minima.map_err(|unscanned| match unscanned {
        Unscanned::OutOfRange => GainError::OutOfRange,
        Unscanned::OutOfWork => too_large(),
    })?;
    let (minimum, minimising_group, doubtful_group) =
        least_of(&minima).ok_or(GainError::OutOfRange)?;
    let described = izip!(split, &groups, shortcuts).map(|(weights, group, shortcut)| GroupGain {
        weights: weights.clone(),
        signal: group.signal,
        ground: shortcut.map_or(Ground::Tried, |shortcut| shortcut.0),
    });
    Ok(DesignGain {
        pam,
        groups: described.collect(),
        differences,
        minimum: Minimum { value: minimum.value.times(&energy_scale), ..minimum },
        minimising_group,
        doubtful_group,
        energy_scale,
    })
}

/// The least of the groups' minima, with the groups of its `difference` and of its `doubtful`.
fn least_of(minima: &[Minimum]) -> Option<(Minimum, usize, Option<usize>)> {
    let least = (0..minima.len()).min_by_key(|&k| (minima[k].rank.end(), &minima[k].value.high));
    let minimising_group: usize = least?;
    let mut minimum: Minimum = minima[minimising_group].clone();
    for other in minima {
        minimum.value.low = minimum.value.low.min(other.value.low.clone());
        minimum.rank = *minimum.rank.start().min(other.rank.start())..=*minimum.rank.end();
    }
    let doubtful_group: Option<usize> =
        minima.iter().position(|other| other.rank.start() < minimum.rank.end());
    minimum.doubtful = doubtful_group.and_then(|k| minima[k].doubtful.clone());
    Some((minimum, minimising_group, doubtful_group))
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
