//! The gain of Theorem 2's codes, with the paper's signal set x = e·P⁻¹·G·z in each group.
//!
//! By Appendix D, a difference in one group gives ΔSᴴΔS the eigenvalues (e·G·Δz)², each on a
//! quarter of the antennas. So the coding gain is e²·δ_u.

use super::interval::Interval;
use super::rotation::Exact;
use super::{Enclosure, GainError, Minimum, Pam, Radical, Rotation, product_distance};
use crate::algebra::Rational;
use crate::design::standard_design;
use num_bigint::BigInt;
use num_rational::BigRational;

#[derive(Clone, Debug)]
pub struct CodeGain {
    pub a: usize,
    pub groups: usize,
    pub pam: Pam,
    pub delta_u: Minimum,
    /// e², which gives an entry of the codeword average energy 1.
    pub energy_scale: Enclosure,
    pub coding_gain: Enclosure,
    pub exact_gain: Option<Radical>,
}

pub fn constructed_gain(a: usize, rotation: &Rotation, pam: Pam) -> Result<CodeGain, GainError> {
    let groups: usize = standard_design(a, 4).ok_or(GainError::TooFewAntennas)?.groups.len();
    if rotation.size() != 4 {
        return Err(GainError::RotationSize(rotation.size(), vec![4]));
    }
    // An entry has average energy groups·e²·(PAM energy)·(‖G‖²/4)/2^a.
    let share: Rational = BigRational::new(BigInt::from(1) << a, groups.into()).into();
    let scale: Rational = &share * &pam.energy().inverse().ok_or(GainError::OutOfRange)?;
    let correction: Enclosure = match rotation.exact {
        Exact::Field(_) | Exact::TransposedField(_) => Enclosure::exactly(Rational::ONE),
        _ => Some(rotation.energy())
            .filter(|energy| energy.low > 1e-60 && energy.high < 1e60)
            .and_then(|energy| (energy.inverse() * Interval::from(4)).enclosure())
            .ok_or(GainError::OutOfRange)?,
    };
    let energy_scale: Enclosure = correction.times(&Enclosure::exactly(scale.clone()));
    let delta_u: Minimum = product_distance(rotation, pam).ok_or(GainError::OutOfRange)?;
    Ok(CodeGain {
        a,
        groups,
        pam,
        coding_gain: energy_scale.times(&delta_u.value),
        exact_gain: delta_u
            .exact
            .clone()
            .map(|exact| Radical { factor: &exact.factor * &scale, ..exact }),
        energy_scale,
        delta_u,
    })
}
