//! The weights that are simulated: in double precision, and scaled to the standard energy.

use super::alphabet::Alphabet;
use super::error::SimulationError;
use crate::algebra::Matrix;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::design::analysis::{Code, Float, Weights};
use num_complex::Complex64;

/// A part this far below the largest of its weight is what rounding left of a zero.
const RESIDUE: f64 = 1e-15;
/// The most that converting an exact entry may lose, beside the largest entry of its weight.
const CONVERSION_ERROR: f64 = 1e-11;

/// The weights with which an entry of the codeword has average energy 1.
pub fn normalised(code: &Code, alphabet: Alphabet) -> Result<Vec<Matrix<Float>>, SimulationError> {
    let weights: Vec<Matrix<Float>> = match &code.weights {
        Weights::Exact(weights) => weights.iter().map(converted).collect::<Result<_, _>>()?,
        Weights::Numerical { weights, .. } => weights.clone(),
    };
    let energy: f64 = weights.iter().flat_map(Matrix::values).map(|x| x.0.norm_sqr()).sum();
    if !(1e-250..1e250).contains(&energy) {
        return Err(SimulationError::Weights);
    }
    let (slots, antennas) = code.shape();
    let scale = ((slots * antennas) as f64 / (energy * alphabet.energy())).sqrt();
    Ok(weights.iter().map(|weight| scaled(weight, scale)).collect())
}

fn largest_entry(weight: &Matrix<Float>) -> f64 {
    weight.values().map(|x| x.0.norm()).fold(0.0, f64::max)
}

/// An exact number is a sum of roots of unity, whose terms can cancel past all digits.
fn converted(exact: &Matrix<Cyclotomic>) -> Result<Matrix<Float>, SimulationError> {
    let weight: Matrix<Float> = exact.map(|x| Float::from(x));
    let allowed = CONVERSION_ERROR * largest_entry(&weight);
    let is_held = |x: &Cyclotomic| {
        let size: f64 = x.terms().into_iter().map(|term| Float::from(term.1).0.norm()).sum();
        size * f64::EPSILON <= allowed
    };
    if exact.values().all(is_held) { Ok(weight) } else { Err(SimulationError::Weights) }
}

fn scaled(weight: &Matrix<Float>, scale: f64) -> Matrix<Float> {
    let residue = RESIDUE * largest_entry(weight);
    let part = |x: f64| if x.abs() > residue { x * scale } else { 0.0 };
    weight.map(|x| Float(Complex64::new(part(x.0.re), part(x.0.im))))
}
