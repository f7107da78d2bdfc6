//! Monomials times a power of j: the weights of the constructions.

use super::Monomial;

/// `j^quarter_turns · monomial`, which is always unitary.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Phased {
    /// From 0 to 3.
    pub quarter_turns: u8,
    pub monomial: Monomial,
}

impl Phased {
    pub fn new(quarter_turns: u8, monomial: Monomial) -> Self {
        Self { quarter_turns: quarter_turns % 4, monomial }
    }

    /// Whichever of `monomial` and `j·monomial` is anti-Hermitian.
    pub fn anti_hermitian(monomial: Monomial) -> Self {
        Self::new(u8::from(monomial.adjoint_sign() == 1), monomial)
    }

    pub fn times(&self, other: &Self) -> Self {
        let (monomial, sign) = self.monomial.product_with_sign(&other.monomial);
        Self::new(self.quarter_turns + other.quarter_turns + half_turn(sign), monomial)
    }

    pub fn adjoint(&self) -> Self {
        let turns: u8 = 4 - self.quarter_turns + half_turn(self.monomial.adjoint_sign());
        Self::new(turns, self.monomial.clone())
    }

    /// If not, it is anti-Hermitian.
    pub fn is_hermitian(&self) -> bool {
        self.quarter_turns.is_multiple_of(2) == (self.monomial.adjoint_sign() == 1)
    }

    /// Whether AᴴB + BᴴA = 0. With Aᴴ = ±A and Bᴴ = ±B that is a matter of signs alone.
    pub fn is_orthogonal_to(&self, other: &Self) -> bool {
        (self.is_hermitian() == other.is_hermitian())
            != self.monomial.commutes_with(&other.monomial)
    }
}

fn half_turn(sign: i64) -> u8 {
    if sign < 0 { 2 } else { 0 }
}
