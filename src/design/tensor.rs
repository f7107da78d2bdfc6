//! Weights X ⊗ f + Y ⊗ Γ, with small Hermitian X and Y, and monomials f and Γ of any length.

use super::conditions::Weight;
use crate::algebra::{Gaussian, InOrder, Matrix, Span};
use crate::clifford::Phased;
use itertools::{Itertools, iproduct};
use std::collections::HashMap;
use std::fmt;

/// The sum of `matrix ⊗ monomial` over its terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Tensor(pub Vec<Term>);

pub type Term = (Matrix<Gaussian>, Phased);

impl Tensor {
    /// The matrix with this many rows, with the monomials of size 2^t, repeated along the diagonal.
    pub fn matrix(&self, t: usize, rows: usize) -> Matrix<Gaussian> {
        let terms = self.0.iter().map(|(x, monomial)| x.kron(&monomial.matrix(t)));
        let core: Matrix<Gaussian> =
            terms.reduce(|sum, term| sum.plus(&term)).expect("a weight has a term");
        Matrix::identity(rows / core.rows()).kron(&core)
    }
}

/// For Hermitian X and Y: orthogonal monomials need XY = YX, and the others XY = −YX.
fn are_orthogonal((x, p): &Term, (y, q): &Term) -> bool {
    let product: Matrix<Gaussian> = x.times(y);
    if p.is_orthogonal_to(q) { product == product.adjoint() } else { product.is_anti_hermitian() }
}

/// Term by term, which is enough for each condition and is all that the constructions need.
impl Weight for Tensor {
    fn is_unitary(&self) -> bool {
        let squares =
            self.0.iter().map(|(x, _)| x.times(x)).reduce(|sum, square| sum.plus(&square));
        self.0.iter().all(|(x, _)| x.adjoint() == *x)
            && self
                .0
                .iter()
                .array_combinations()
                .all(|[first, second]| are_orthogonal(first, second))
            && squares.is_some_and(|sum| sum == Matrix::identity(sum.rows()))
    }

    fn orthogonality_test(&self) -> impl Fn(&Self) -> bool {
        |other| iproduct!(&self.0, &other.0).all(|(first, second)| are_orthogonal(first, second))
    }

    /// Hermitian matrices are independent over the reals exactly when they are over the complex numbers.
    fn real_rank(weights: &[&Self]) -> usize {
        let mut places: HashMap<_, usize> = HashMap::new();
        let mut span: Span<Gaussian> = Span::of::<Vec<_>>([]);
        for weight in weights {
            let mut vector: Vec<(usize, Gaussian)> = Vec::new();
            for (x, p) in &weight.0 {
                let signed: Matrix<Gaussian> = x.scaled(&Gaussian::unit(p.quarter_turns & 2));
                for (row, col, value) in signed.entries() {
                    let next: usize = places.len();
                    vector.push((
                        *places.entry((&p.monomial, p.quarter_turns % 2, row, col)).or_insert(next),
                        value.clone(),
                    ));
                }
            }
            span.push(vector.into_iter().in_order_of(|entry| entry.0));
        }
        span.rank()
    }
}

/// As `[1 0; 0 -1] ⊗ F1`.
impl fmt::Display for Tensor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(x, monomial): &Term| -> String {
            let rows: String = (0..x.rows())
                .map(|row| (0..x.cols()).map(|col| x.get(row, col)).join(" "))
                .join("; ");
            format!("[{rows}] ⊗ {monomial}")
        };
        f.write_str(&self.0.iter().map(term).join(" + "))
    }
}
