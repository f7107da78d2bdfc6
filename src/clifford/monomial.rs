//! The sign rules for products of generators.

use crate::algebra::gf2::{self, Bits};

/// A product of distinct generators in ascending order, such as F1·F3·F4.
///
/// ```
/// use uwd::Monomial;
/// let (f1f2, f2f3) = (Monomial::of([1, 2]), Monomial::of([2, 3]));
/// // F1·F2·F2·F3 = −F1·F3
/// assert_eq!(f1f2.product_with_sign(&f2f3), (Monomial::of([1, 3]), -1));
/// assert!(!f1f2.commutes_with(&f2f3));
/// assert_eq!(f1f2.square_sign(), -1);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial {
    /// Ends at its last one, and the unused bits of its last word are zero.
    mask: Bits,
    degree: usize,
}

impl Monomial {
    /// The monomial that holds the given generators, which are numbered from 1.
    ///
    /// # Panics
    /// If a generator is numbered 0.
    pub fn of(generators: impl IntoIterator<Item = usize>) -> Self {
        let mut mask: Bits = Bits::new();
        for generator in generators {
            mask.resize(mask.len().max(generator), false);
            mask.set(generator - 1, true);
        }
        Self::trimmed(mask)
    }

    fn trimmed(mut mask: Bits) -> Self {
        mask.truncate(mask.last_one().map_or(0, |last| last + 1));
        mask.set_uninitialized(false);
        Self { degree: mask.count_ones(), mask }
    }

    /// The numbers of its generators, ascending.
    pub fn generators(&self) -> impl Iterator<Item = usize> + '_ {
        self.mask.iter_ones().map(|bit| bit + 1)
    }

    /// How many generators it holds.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How many generators both hold.
    pub fn shared_with(&self, other: &Self) -> usize {
        let words = self.mask.as_raw_slice().iter().zip(other.mask.as_raw_slice());
        words.map(|(x, y)| (x & y).count_ones() as usize).sum()
    }

    /// `(m, sign)` such that `self·other = sign·m`.
    pub fn product_with_sign(&self, other: &Self) -> (Self, i64) {
        // Each generator of `other` moves left past the larger ones of `self`, and a generator
        // that meets its twin gives −1. Together: those of `self` that are not smaller.
        let mut mine = self.generators().peekable();
        let (mut not_smaller, mut flips): (usize, usize) = (self.degree(), 0);
        for generator in other.generators() {
            while mine.next_if(|&own| own < generator).is_some() {
                not_smaller -= 1;
            }
            flips += not_smaller;
        }
        let (short, long) =
            if self.mask.len() < other.mask.len() { (self, other) } else { (other, self) };
        let mut mask: Bits = long.mask.clone();
        gf2::add(&mut mask, &short.mask);
        (Self::trimmed(mask), sign(flips))
    }

    /// The square is this sign times I (Lemma 3).
    pub fn square_sign(&self) -> i64 {
        sign(self.degree() * (self.degree() + 1) / 2)
    }

    /// The adjoint is this sign times the monomial: it is unitary, so its adjoint is its inverse.
    pub fn adjoint_sign(&self) -> i64 {
        self.square_sign()
    }

    /// Whether the two commute; if not, they anticommute (Lemma 4).
    pub fn commutes_with(&self, other: &Self) -> bool {
        sign(self.degree() * other.degree() + self.shared_with(other)) == 1
    }
}

fn sign(flips: usize) -> i64 {
    if flips.is_multiple_of(2) { 1 } else { -1 }
}
