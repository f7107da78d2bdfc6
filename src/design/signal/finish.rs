//! Shares out the energy, rounds the generators, and certifies the numbers that result.

use super::draft::{Draft, Generator, Origin, Placed, differences};
use super::number::{decimal, energy, rounding};
use super::plan::numbered;
use super::request::{Request, Stage, Unfinished};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Scalar};
use crate::design::analysis::{Code, Facts, Float, Layout, Weights};
use crate::design::gain::{DesignGain, Pam, Signalling, design_gain};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::cell::Cell;
use std::ops::Range;

/// x = G·z for some of the symbols.
#[derive(Clone, Debug)]
pub struct SignalSet {
    pub origin: Origin,
    /// The group that it is part of.
    pub group: usize,
    /// The places of x in the frame.
    pub outputs: Vec<usize>,
    /// The places of z in the code.
    pub inputs: Range<usize>,
    /// G, which is real.
    pub generator: Matrix<Cyclotomic>,
}

/// A code whose full diversity and gain have been certified. Only [`finish`] makes one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finished {
    /// The design in the symbols x.
    pub frame: Code,
    /// In the order of their groups.
    pub sets: Vec<SignalSet>,
    /// The same in the PAM points z, with average energy 1 in each entry.
    pub code: Code,
    pub gain: DesignGain,
    /// As in the [`Draft`].
    pub keeps_symbols_whole: bool,
}

impl SignalSet {
    /// Whether its diversity is proved for exact numbers in a way that double precision may undo.
    pub fn needs_exact_numbers(&self) -> bool {
        let sizes = self.generator.values().map(|entry| Float::from(entry).0.norm());
        let spread = sizes.minmax().into_option().map_or(1.0, |(least, most)| most / least);
        self.is_exact_lattice() || (self.origin == Origin::Ladder && spread > 1e9)
    }

    /// Whether it is a lattice whose entries are not rounded.
    pub fn is_exact_lattice(&self) -> bool {
        matches!(&self.origin, Origin::Lattice(lattice) if lattice.is_exact)
    }
}

impl Finished {
    /// The real symbols in each group.
    pub fn sizes(&self) -> Vec<usize> {
        let groups = self.sets.chunk_by(|x, y| x.group == y.group);
        groups.map(|sets| sets.iter().map(|set| set.inputs.len()).sum()).collect()
    }

    /// No code of its rate and PAM has a higher gain.
    pub fn ceiling(&self) -> Rational {
        self.gain.pam.ceiling(self.code.symbols.len(), self.code.shape().0)
    }

    /// The least that its gain can be, over the ceiling.
    pub fn share_of_ceiling(&self) -> Rational {
        (self.gain.minimum.value.low.to_big() / self.ceiling().to_big()).into()
    }

    /// To within a millionth, which is what rounding the generators can cost.
    pub fn meets_ceiling(&self) -> bool {
        self.share_of_ceiling() >= Rational::ratio(999_999, 1_000_000)
    }

    /// The distinct generators, and the place among them of each set's.
    pub fn generators(&self) -> (Vec<&Matrix<Cyclotomic>>, Vec<usize>) {
        let (mut distinct, mut places): (Vec<&Matrix<Cyclotomic>>, Vec<usize>) = Default::default();
        for SignalSet { generator, .. } in &self.sets {
            places.push(distinct.iter().position(|&known| known == generator).unwrap_or_else(
                || {
                    distinct.push(generator);
                    distinct.len() - 1
                },
            ));
        }
        (distinct, places)
    }

    /// Whether every set is a lattice, so that the determinant does not vanish as M grows.
    pub fn is_algebraic(&self) -> bool {
        self.sets.iter().all(|set| matches!(set.origin, Origin::Lattice(_)))
    }
}

pub fn finish(draft: Draft, request: &Request) -> Result<Finished, Unfinished> {
    let Draft { frame, sets: placed, keeps_symbols_whole } = draft;
    let floats: Vec<Matrix<Float>> = frame.approximate_weights();
    // Energy in proportion to the costs makes the least determinants of all sets equal.
    let total_cost: f64 = placed.iter().map(|placed| placed.set.cost).sum();
    let pam_energy: f64 = request.pam.energy().to_big().to_f64().unwrap_or(f64::NAN);
    let total_energy: f64 = (frame.shape().0 * frame.shape().1) as f64 / pam_energy;
    let mut sets: Vec<SignalSet> = Vec::new();
    for placed in placed {
        let energy: f64 = total_energy * (placed.set.cost / total_cost);
        let generator: Matrix<Cyclotomic> = scaled(&placed, &floats, energy, request.pam);
        let first: usize = sets.last().map_or(0, |last| last.inputs.end);
        let (inputs, Placed { set, group, weights }) = (first..first + generator.cols(), placed);
        sets.push(SignalSet { origin: set.origin, group, outputs: weights, inputs, generator });
    }
    let weights: Weights = match &frame.weights {
        Weights::Exact(weights) => Weights::Exact(folded(weights, &sets, Cyclotomic::clone)),
        Weights::Numerical { weights, tolerance } => Weights::Numerical {
            weights: folded(weights, &sets, |entry| entry.into()),
            tolerance: *tolerance,
        },
    };
    let symbols = numbered("z", sets.iter().map(|set| set.inputs.len()).sum());
    let code: Code = Code { symbols, weights, layout: Layout::WeightList };
    let gain: DesignGain = certified(&frame, &sets, &code, request)?;
    Ok(Finished { frame, sets, code, gain, keeps_symbols_whole })
}

/// The generator, with this sum of the squares of all entries of its weights.
fn scaled(placed: &Placed, frame: &[Matrix<Float>], wanted: f64, pam: Pam) -> Matrix<Cyclotomic> {
    let columns = placed.set.generator.approximate();
    let weight_energy = |column: &Vec<f64>| {
        let factors = column.iter().map(|&entry| Float(entry.into()));
        energy(Matrix::combination(frame, placed.weights.iter().copied().zip(factors)).values())
    };
    let scale: f64 = wanted.sqrt() / columns.iter().map(weight_energy).sum::<f64>().sqrt();
    let (rows, cols) = (placed.weights.len(), columns.len());
    match &placed.set.generator {
        Generator::Exact(exact) => {
            let scale: Cyclotomic = decimal(scale).into();
            Matrix::from_fn(rows, cols, |row, col| exact[col][row].times(&scale))
        }
        Generator::Measured(_) => {
            // Some coordinate of some difference is about 1 over their number.
            let spread: f64 = differences(pam, cols) * f64::from(pam.points());
            let digits: i32 = (spread.log10().ceil() as i32 + 6).clamp(8, 15);
            let largest: f64 = columns.iter().flatten().fold(0.0, |most, x| x.abs().max(most));
            let round = rounding(largest * scale, digits);
            Matrix::from_fn(rows, cols, |row, col| round(columns[col][row] * scale).into())
        }
    }
}

/// The weight of each PAM point.
fn folded<S: Scalar>(
    weights: &[Matrix<S>],
    sets: &[SignalSet],
    convert: fn(&Cyclotomic) -> S,
) -> Vec<Matrix<S>> {
    let mut folded: Vec<Matrix<S>> = Vec::new();
    for set in sets {
        let columns: Matrix<Cyclotomic> = set.generator.transpose();
        for col in 0..columns.rows() {
            let terms = columns.row(col).iter().map(|(row, x)| (set.outputs[*row], convert(x)));
            folded.push(Matrix::combination(weights, terms));
        }
    }
    folded
}

/// The gain as `uwd gain` finds it. Nothing from the search or the plan is believed, but that the
/// determinant of an exact lattice is a norm.
fn certified(
    frame: &Code,
    sets: &[SignalSet],
    code: &Code,
    request: &Request,
) -> Result<DesignGain, Unfinished> {
    let norms: Vec<usize> = (0..sets.len()).filter(|&set| sets[set].is_exact_lattice()).collect();
    // Exact lattices and ladders have long numbers, so their orthogonality is checked in the frame.
    let is_long = |set: &SignalSet| set.is_exact_lattice() || set.origin == Origin::Ladder;
    let inputs: Vec<Vec<usize>> = sets.iter().map(|set| set.inputs.clone().collect()).collect();
    let split: Vec<Vec<usize>> = if sets.iter().any(is_long) {
        let outputs: Vec<Vec<usize>> = sets.iter().map(|set| set.outputs.clone()).collect();
        finest_within(frame, &outputs).map(|_| inputs)?
    } else {
        finest_within(code, &inputs)?
    };
    let reported: Cell<u64> = Cell::new(0);
    let progress = |done: u64, total: u64| {
        (request.progress)(Stage::Certifying, (done - reported.replace(done)) as f64 / total as f64)
    };
    let signalling: Signalling = Signalling { norms: &norms, ..Signalling::plain(request.pam) };
    let gain: DesignGain = design_gain(code, &split, signalling, &progress)?;
    match gain.minimum.has_rank(code.shape().1) {
        Some(true) if gain.minimum.value.low > Rational::ZERO => Ok(gain),
        Some(false) => Err(Unfinished::Fault("the signal set does not give full diversity")),
        _ => Err(Unfinished::Uncertain),
    }
}

/// The finest groups of a code, if each lies within one of the `sets`, which are then orthogonal.
fn finest_within(code: &Code, sets: &[Vec<usize>]) -> Result<Vec<Vec<usize>>, Unfinished> {
    let finest: Vec<Vec<usize>> = Facts::of(code, &|| ()).groups;
    let is_within =
        |group: &Vec<usize>| sets.iter().any(|set| group.iter().all(|k| set.contains(k)));
    match (finest.iter().all(is_within), code.tolerance()) {
        (true, _) => Ok(finest),
        (false, Some(_)) => Err(Unfinished::Uncertain),
        (false, None) => Err(Unfinished::Fault("two signal sets are not orthogonal")),
    }
}
