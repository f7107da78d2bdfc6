//! Recognises a group in which each weight outweighs all the smaller ones together.
//!
//! Let weight k be s_k times a unitary, with the s_k ascending. In a difference whose last
//! non-zero entry is the k-th, no singular value is below 2·(s_k − (M−1)·Σ_{i<k} s_i). If that is
//! never below 2·s_1, the least determinant is that of the smallest weight alone.

use super::Pam;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Scalar};
use num_bigint::BigInt;
use num_rational::BigRational;

/// The place of the smallest weight, if the weights are such a ladder for this PAM.
pub fn lowest_rung(weights: &[&Matrix<Cyclotomic>], pam: Pam) -> Option<usize> {
    let unit: Cyclotomic = squared_scale(weights.first()?)?.inverse()?;
    let mut rungs: Vec<(Rational, usize)> = Vec::new();
    for (place, weight) in weights.iter().enumerate() {
        rungs.push((square_root(squared_scale(weight)?.times(&unit).as_rational()?)?, place));
    }
    rungs.sort_unstable();
    let (lowest, place) = rungs.first().filter(|rung| rung.0.is_positive())?;
    let steps: Rational = i64::from(pam.points() - 1).into();
    let mut needed: Rational = lowest.clone();
    for (rung, _) in &rungs {
        if *rung < needed {
            return None;
        }
        needed = &needed + &(rung * &steps);
    }
    Some(*place)
}

/// The c with AᴴA = c·I.
fn squared_scale(weight: &Matrix<Cyclotomic>) -> Option<Cyclotomic> {
    let gram: Matrix<Cyclotomic> = weight.adjoint().times(weight);
    let scale: Cyclotomic = gram.get(0, 0);
    (gram == Matrix::identity(weight.cols()).scaled(&scale)).then_some(scale)
}

/// For a number that is not negative.
fn square_root(square: &Rational) -> Option<Rational> {
    let whole = |square: &BigInt| Some(square.sqrt()).filter(|root| root * root == *square);
    let square: BigRational = square.to_big();
    Some(BigRational::new(whole(square.numer())?, whole(square.denom())?).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rung_of(diagonals: &[[i64; 2]], points: u32) -> Option<usize> {
        let weight = |own: &[i64; 2]| {
            Matrix::from_entries(2, 2, (0..2).map(|k| (k, k, Rational::from(own[k]).into())))
        };
        let weights: Vec<Matrix<Cyclotomic>> = diagonals.iter().map(weight).collect();
        lowest_rung(&weights.iter().collect::<Vec<_>>(), points.try_into().unwrap())
    }

    #[test]
    fn only_unitary_weights_with_steps_of_m_are_a_ladder() {
        assert_eq!(rung_of(&[[9, 9], [1, -1], [3, 3]], 3), Some(1));
        assert_eq!(rung_of(&[[9, 9], [1, -1], [3, 3]], 4), None);
        assert_eq!(rung_of(&[[8, 8], [1, -1], [3, 3]], 3), None);
        assert_eq!(rung_of(&[[9, 0], [1, -1], [3, 3]], 3), None);
        assert_eq!(rung_of(&[[9, 9], [0, 0], [3, 3]], 3), None);
    }
}
