//! Exact matrices of size 2^a for the generators F1 … F(2a).
//!
//! With X, Y, Z the Pauli matrices, F(2k−1) = I ⊗ jX ⊗ Z ⊗ … ⊗ Z and F(2k) = I ⊗ jY ⊗ Z ⊗ … ⊗ Z,
//! with k−1 factors Z. So a monomial in the first 2t generators is block diagonal, with equal
//! blocks of size 2^t.

use super::{Monomial, Phased};
use crate::algebra::{Gaussian, Matrix};
use itertools::Itertools;

impl Monomial {
    /// The matrix of size 2^a. No generator may be past F(2a).
    pub(crate) fn matrix(&self, a: usize) -> Matrix<Gaussian> {
        let generators: Vec<usize> = self.generators().collect_vec();
        let entries = (0..1usize << a).map(|col| {
            let (mut row, mut turns): (usize, u8) = (col, 0);
            for generator in generators.iter().rev() {
                let bit: usize = 1 << ((generator - 1) / 2);
                let z_turns: u8 = 2 * u8::from((row & (bit - 1)).count_ones() % 2 == 1);
                let own_turns: u8 = match (generator % 2, row & bit) {
                    (1, _) => 1,
                    (_, 0) => 2,
                    _ => 0,
                };
                (row, turns) = (row ^ bit, (turns + z_turns + own_turns) % 4);
            }
            (row, col, Gaussian::unit(turns))
        });
        Matrix::from_entries(1 << a, 1 << a, entries)
    }
}

impl Phased {
    pub fn matrix(&self, a: usize) -> Matrix<Gaussian> {
        self.monomial.matrix(a).scaled(&Gaussian::unit(self.quarter_turns))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::real_span;
    use itertools::iproduct;

    fn all(a: usize) -> Vec<(Monomial, Matrix<Gaussian>)> {
        let with_matrix = |generators: Vec<usize>| {
            let factors = generators.iter().map(|&k| Monomial::of([k]).matrix(a));
            let product = factors.fold(Matrix::identity(1 << a), |x, y| x.times(&y));
            (Monomial::of(generators), product)
        };
        (1..=2 * a).powerset().map(with_matrix).collect()
    }

    fn signed(matrix: &Matrix<Gaussian>, sign: i64) -> Matrix<Gaussian> {
        matrix.scaled(&Gaussian::new(sign, 0))
    }

    #[test]
    fn the_product_table_on_two_generators() {
        let monomials = all(1).into_iter().map(|(m, _)| Phased::new(0, m)).collect_vec();
        let table =
            monomials.iter().map(|x| monomials.iter().map(|y| x.times(y)).join(" ")).collect_vec();
        assert_eq!(table, ["I F1 F2 F1F2", "F1 -I F1F2 -F2", "F2 -F1F2 -I F1", "F1F2 F2 -F1 -I"]);
    }

    #[test]
    fn every_rule_matches_the_matrices_up_to_a_3() {
        for a in 1..=3 {
            let all = all(a);
            for (m, x) in &all {
                assert_eq!(&m.matrix(a), x);
                assert_eq!(x.times(x), signed(&Matrix::identity(1 << a), m.square_sign()));
                assert_eq!(x.adjoint(), signed(x, m.adjoint_sign()));
            }
            for ((m, x), (n, y)) in iproduct!(&all, &all) {
                let (product, sign) = m.product_with_sign(n);
                assert_eq!(x.times(y), signed(&product.matrix(a), sign));
                let swap = if m.commutes_with(n) { 1 } else { -1 };
                assert_eq!(x.times(y), signed(&y.times(x), swap));
            }
            assert_eq!(real_span(all.iter().map(|pair| &pair.1)).rank(), 1 << (2 * a));
        }
    }

    #[test]
    fn phases_match_the_matrices() {
        let phased =
            iproduct!(0..4, all(2)).map(|(turns, (m, _))| Phased::new(turns, m)).collect_vec();
        for (p, q) in iproduct!(&phased, &phased) {
            let (x, y) = (p.matrix(2), q.matrix(2));
            assert_eq!(p.adjoint().times(q).matrix(2), x.adjoint().times(&y));
            assert_eq!(p.is_orthogonal_to(q), x.adjoint().times(&y).is_anti_hermitian());
        }
    }

    #[test]
    fn masks_longer_than_a_word_follow_the_same_rules() {
        let spread = |m: &Monomial| Monomial::of(m.generators().map(|k| 43 * k));
        let all = all(3);
        for ((m, _), (n, _)) in iproduct!(&all, &all) {
            let (product, sign) = m.product_with_sign(n);
            assert_eq!(spread(m).product_with_sign(&spread(n)), (spread(&product), sign));
            assert_eq!(spread(m).commutes_with(&spread(n)), m.commutes_with(n));
        }
    }
}
