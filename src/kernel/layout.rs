//! Which monomials a group's weights can hold, by linear algebra over GF(2).
//!
//! The first weights of the anchored groups are I, F1, …, F(2t). The generators come in three
//! runs: those of the listed groups, a block for the unlisted groups, and the tail.

use super::rejection::Cause;
use crate::algebra::gf2::{self, Bits};
use crate::algebra::{Poly, Rational};
use crate::clifford::{Monomial, Phased};
use num_integer::Integer;

/// `phased`, times the product B of the block's generators if `block` is set.
///
/// The tail is numbered as if the block were not there. B has even length, so it commutes with
/// every generator outside it and can stand anywhere in the product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub phased: Phased,
    pub block: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// How many generators come before the block.
    pub listed: usize,
    /// If there is a block, whether B² = −I.
    pub block: Option<bool>,
    pub tail: usize,
}

/// Whether B² = −I for every block of length 4q + `shift`, with q left symbolic (Lemma 3).
pub fn block_squares_to_minus_one(shift: i64) -> Result<bool, Cause> {
    let length: Poly = &Poly::unknown(0).scaled(&4.into()) + &Poly::constant(shift);
    let half: Rational = Rational::from(2).inverse().unwrap_or(Rational::ZERO);
    let flips: Poly = (&length * &(&length + &Poly::constant(1))).scaled(&half);
    let is_even = |c: &Rational| c.to_big().is_integer() && c.to_big().numer().is_even();
    let odd_terms = |p: &Poly| -> Vec<usize> {
        p.terms().iter().filter(|t| !is_even(&t.1)).map(|t| t.0.len()).collect()
    };
    match (&odd_terms(&length)[..], &odd_terms(&flips)[..]) {
        ([], []) => Ok(false),
        ([], [0]) => Ok(true),
        _ => Err(Cause::Claim("the signs do not depend on the parity of a alone")),
    }
}

impl Layout {
    pub fn adjoint(&self, head: &Head) -> Head {
        let turns: u8 = 2 * u8::from(head.block && self.block == Some(true));
        Head {
            phased: head.phased.adjoint().times(&Phased::new(turns, Monomial::default())),
            block: head.block,
        }
    }

    pub fn product(&self, left: &Head, right: &Head) -> Head {
        let turns: u8 = 2 * u8::from(left.block && right.block && self.block == Some(true));
        let phased: Phased =
            left.phased.times(&right.phased).times(&Phased::new(turns, Monomial::default()));
        Head { phased, block: left.block != right.block }
    }

    /// The real basis of what is orthogonal to the first weight of every other anchored group.
    ///
    /// It must be anti-Hermitian for I. For F(k) it must anticommute if anti-Hermitian and commute
    /// if Hermitian, which by Lemma 4 says: holds F(k) + degree + anti-Hermitian = 0 in GF(2).
    /// That is the same for each k in the block, so one bit stands for them all.
    pub fn admissible(&self, group: usize) -> Vec<Head> {
        let outer: usize = self.listed + self.tail;
        let [block, degree, anti, one] = [0, 1, 2, 3].map(|place| outer + place);
        let row = |ones: &[usize]| -> Bits {
            let mut row: Bits = Bits::repeat(false, one + 1);
            ones.iter().for_each(|&place| row.set(place, true));
            row
        };
        let others = (1..=self.listed).filter(|&k| k != group);
        let mut rows: Vec<Bits> = others.map(|k| row(&[k - 1, degree, anti])).collect();
        rows.push(if self.block.is_some() { row(&[block, degree, anti]) } else { row(&[block]) });
        rows.push(row(&(0..outer).chain([degree]).collect::<Vec<usize>>()));
        rows.extend((group != 0).then(|| row(&[anti, one])));
        let mut solutions: Vec<Bits> = gf2::solutions(rows, one);
        // The order of arXiv:1104.5117, in which the group's own first weight comes first.
        solutions.sort_by_key(|x| {
            (
                x[degree] != x[anti],
                x[self.listed..outer].iter_ones().map(|bit| 1 << bit).sum::<usize>(),
            )
        });
        let head_of = |x: &Bits| -> Head {
            let monomial: Monomial = Monomial::of(x[..outer].iter_ones().map(|bit| bit + 1));
            let mut head: Head = Head { phased: Phased::new(0, monomial), block: x[block] };
            head.phased.quarter_turns = u8::from((self.adjoint(&head) != head) != x[anti]);
            head
        };
        solutions.iter().map(head_of).collect()
    }
}
