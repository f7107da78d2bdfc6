//! Recognises a group like Theorem 2's, whose determinant is a product of linear forms.

use crate::algebra::{Matrix, Rational, Scalar};
use itertools::Itertools;

/// The matrix P of signs such that, for λ weights, SᴴS has the eigenvalues c·(P·x)², each on 1/λ of
/// the antennas, where AᴴA = c·I. Then PᵀP = λ·I. `None` if there is no such matrix.
pub fn sign_matrix<S: Scalar>(weights: &[&Matrix<S>]) -> Option<Vec<Vec<i64>>> {
    let identity: Matrix<S> = Matrix::identity(weights[0].cols());
    let scale: S = weights[0].adjoint().times(weights[0]).get(0, 0).inverse()?;
    let half: S = Rational::ratio(1, 2).into();
    let form = |j: usize, k: usize| {
        let product: Matrix<S> = weights[j].adjoint().times(weights[k]);
        product.plus(&product.adjoint()).scaled(&scale.times(&half))
    };
    // With these equalities SᴴS = c·(Σ x_k·B_k)² for commuting involutions B_k.
    let involutions: Vec<Matrix<S>> = (0..weights.len()).map(|k| form(0, k)).collect();
    let mut pairs = (0..weights.len()).flat_map(|j| (j..weights.len()).map(move |k| (j, k)));
    let holds = |(j, k): (usize, usize)| {
        let product: Matrix<S> = involutions[j].times(&involutions[k]);
        product == form(j, k) && (j != k || product == identity)
    };
    if !pairs.all(holds) {
        return None;
    }
    let mut eigenspaces: Vec<(Vec<i64>, Matrix<S>)> = vec![(Vec::new(), identity)];
    for involution in &involutions {
        let halves =
            eigenspaces.iter().cartesian_product([1, -1]).map(|((signs, projector), sign)| {
                let flipped: Matrix<S> =
                    projector.times(involution).scaled(&Rational::from(sign).into());
                ([&signs[..], &[sign]].concat(), projector.plus(&flipped).scaled(&half))
            });
        eigenspaces = halves.filter(|(_, projector)| !projector.is_zero()).collect();
        if eigenspaces.len() > weights.len() {
            return None;
        }
    }
    let dimension = |projector: &Matrix<S>| {
        (0..projector.rows()).fold(S::zero(), |sum, k| sum.plus(&projector.get(k, k)))
    };
    let are_alike: bool = eigenspaces.iter().map(|space| dimension(&space.1)).all_equal();
    let rows: Vec<Vec<i64>> = eigenspaces.into_iter().map(|space| space.0).collect();
    let are_orthogonal: bool = rows
        .iter()
        .array_combinations()
        .all(|[x, y]| x.iter().zip(y).map(|(p, q)| p * q).sum::<i64>() == 0);
    (rows.len() == weights.len() && are_alike && are_orthogonal).then_some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::standard_design;

    fn signs_of(lambda: usize, members: &[(usize, usize)]) -> Option<Vec<Vec<i64>>> {
        let design = standard_design(3, lambda).unwrap().map(|weight| weight.matrix(3));
        sign_matrix(
            &members.iter().map(|&(group, place)| &design.groups[group][place]).collect_vec(),
        )
    }

    #[test]
    fn theorem_2_has_the_papers_p() {
        let rows = signs_of(4, &[(2, 0), (2, 1), (2, 2), (2, 3)]).unwrap();
        assert_eq!(rows, [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]]);
    }

    #[test]
    fn three_weights_or_orthogonal_ones_have_no_such_matrix() {
        assert_eq!(signs_of(3, &[(1, 0), (1, 1), (1, 2)]), None);
        assert_eq!(signs_of(2, &[(0, 0), (1, 0)]), None);
    }
}
