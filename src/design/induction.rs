//! The two steps that carry the standard designs to every a.
//!
//! Each condition of a design involves at most two weights. Any two anticommuting anti-Hermitian
//! unitaries obey every identity that F1 and F2 of size 2 obey, since I, F1, F2 and F1F2 are
//! independent there. So a step that works on I, F1, F2 works on every such family.

use super::conditions::{Design, Fault};
use super::standard::{diagonal_signs, first_weights};
use crate::algebra::{Gaussian, Matrix};
use crate::clifford::Phased;

type Exact = Matrix<Gaussian>;

/// I, F1 and F2.
fn generic_family() -> Vec<Exact> {
    first_weights(1).take(3).map(|weight| weight.matrix(1)).collect()
}

/// From I and 2k + 1 anticommuting E, to I and the 2k + 3 matrices E ⊗ Z, I ⊗ jX and I ⊗ jY.
/// The induction starts from the 1×1 matrices 1 and j.
pub fn confirm_doubling() -> Result<(), Fault> {
    let alone = |weight: Phased| vec![weight.matrix(0)];
    Design { groups: first_weights(0).map(alone).collect() }.confirm()?;
    let new: Vec<Exact> = generic_family().split_off(1);
    doubling(&new[0].times(&new[1]).scaled(&Gaussian::unit(1)), &new)
}

fn doubling(sign: &Exact, new: &[Exact]) -> Result<(), Fault> {
    let family: Vec<Exact> = generic_family();
    let old = family[1..].iter().map(|member| member.kron(sign));
    let added = new.iter().map(|factor| family[0].kron(factor));
    let weights = std::iter::once(Matrix::identity(4)).chain(old).chain(added);
    Design { groups: weights.map(|weight| vec![weight]).collect() }.confirm()
}

/// From such a family, to groups of `lambda` weights S ⊗ E. Gives k, where S has size 2^k.
///
/// Weights of different groups are orthogonal under Re tr(AᴴB), so independence too is a matter of
/// one group at a time.
pub fn confirm_sign_product(lambda: usize) -> Result<usize, Fault> {
    let k: usize = lambda.next_power_of_two().ilog2() as usize;
    let signs: Vec<Exact> =
        (0..lambda).map(|index| diagonal_signs(0, k, index).matrix(k)).collect();
    sign_product(&signs).map(|()| k)
}

fn sign_product(signs: &[Exact]) -> Result<(), Fault> {
    let group = |member: &Exact| signs.iter().map(|sign| sign.kron(member)).collect();
    Design { groups: generic_family().iter().map(group).collect() }.confirm()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubling_holds_and_needs_its_sign_matrix() {
        assert_eq!(confirm_doubling(), Ok(()));
        let without_sign = doubling(&Matrix::identity(2), &generic_family()[1..]);
        assert_eq!(without_sign, Err(Fault::NotOrthogonal((1, 1), (3, 1))));
    }

    #[test]
    fn the_sign_product_holds_and_needs_commuting_signs() {
        assert_eq!([1, 2, 3, 4, 8].map(confirm_sign_product), [0, 1, 2, 2, 3].map(Ok));
        let paulis: Vec<Exact> =
            generic_family()[1..].iter().map(|f| f.scaled(&Gaussian::unit(1))).collect();
        assert_eq!(sign_product(&paulis), Err(Fault::NotOrthogonal((0, 1), (1, 2))));
    }
}
