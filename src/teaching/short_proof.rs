//! The facts behind the short proof, in which a weight of group i is f_i ⊗ X + Γ ⊗ Y.

use super::factors::{Complex, Letter, Part, embedded, frame, heads, parts, pauli, signed};
use super::four_antennas::{Candidate, candidates};
use crate::algebra::{Gaussian, InOrder, Matrix, Poly, Powers, Rational, Scalar, real_span};
use crate::kernel::{Antennas, unknown_at};
use itertools::{Itertools, iproduct};
use std::ops::RangeInclusive;

/// The values of a at which the monomials are compared with f ⊗ X and Γ ⊗ Y as matrices.
pub const SAMPLED: RangeInclusive<usize> = 2..=5;

/// The conditions on X and Y. A prime marks a weight of another group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Identity {
    /// X² + Y² = I.
    Squares,
    /// XY = YX.
    Commute,
    /// The first letter, unprimed, commutes with the second, primed.
    CommuteAcross(Letter, Letter),
    /// YY′ + Y′Y = 0.
    Anticommute,
}

const WITHIN: [Identity; 2] = [Identity::Squares, Identity::Commute];
pub(super) const ACROSS: [Identity; 4] = [
    Identity::CommuteAcross(Letter::X, Letter::X),
    Identity::CommuteAcross(Letter::X, Letter::Y),
    Identity::CommuteAcross(Letter::Y, Letter::X),
    Identity::Anticommute,
];

/// The dimensions that the argument counts, each found as the nullity of a linear map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// Of all the Y.
    pub hermitian: usize,
    /// Beside a weight with X = σz.
    pub diagonal: usize,
    /// Beside that and a weight with Y = P.
    pub beside_one: usize,
    /// Beside those and a weight with Y = Q.
    pub beside_two: usize,
}

/// Made only by [`ShortProof::checked`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShortProof {
    /// The parts of a_k1 … a_k8 at a = 2.
    pub parts: Vec<Part>,
    /// Every monomial at a = 2.
    pub monomials: Vec<Candidate>,
    /// Each identity, with how many of the kernel's equations it amounts to.
    pub identities: Vec<(Identity, usize)>,
    pub room: Room,
}

impl ShortProof {
    /// Fails, naming the place, if the identities are not exactly the kernel's equations.
    pub fn checked() -> Result<Self, String> {
        for (a, (first, second)) in
            iproduct!(SAMPLED, [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)])
        {
            let identities: &[Identity] = if first == second { &WITHIN } else { &ACROSS };
            if !amount_to_the_equations(identities, a, [first, second])? {
                return Err(format!(
                    "the identities in X and Y differ from the equations of groups {first} and {second} at a = {a}"
                ));
            }
        }
        if let Some(a) = { SAMPLED }.find(|&a| !expansion_holds(a, &ACROSS)) {
            return Err(format!("AᴴA′ + A′ᴴA does not expand as stated at a = {a}"));
        }
        let [ours, theirs] = [parts(2, 1)?, parts(2, 2)?];
        let count = |identity: &Identity| (*identity, coordinates(*identity, &ours, &theirs).len());
        Ok(Self {
            identities: WITHIN.iter().chain(&ACROSS).map(count).collect(),
            monomials: candidates(&heads(2, 1)?, &ours)?,
            parts: ours,
            room: room(),
        })
    }
}

/// The identity as real equations in the kernel's unknowns, one for each Pauli matrix.
pub(super) fn coordinates(identity: Identity, ours: &[Part], theirs: &[Part]) -> Vec<Poly> {
    use Letter::{X, Y};
    let (letters, commutator, (other, theirs)): (&[(Letter, Letter)], bool, _) = match identity {
        Identity::Squares => (&[(X, X), (Y, Y)], false, (1, ours)),
        Identity::Commute => (&[(X, Y)], true, (1, ours)),
        Identity::CommuteAcross(left, right) => (&[(left, right)], true, (2, theirs)),
        Identity::Anticommute => (&[(Y, Y)], false, (2, theirs)),
    };
    let coordinate = |index: usize| {
        let pairs = iproduct!(ours.iter().enumerate(), theirs.iter().enumerate());
        let terms = pairs.filter(|((_, p), (_, q))| letters.contains(&(p.letter, q.letter))).map(
            |((k, p), (l, q))| {
                let (x, y) =
                    (signed(&pauli(p.pauli), p.negative), signed(&pauli(q.pauli), q.negative));
                let along: Complex =
                    x.times(&y).plus(&signed(&y.times(&x), commutator)).times(&pauli(index));
                let trace: Gaussian = along.get(0, 0).plus(&along.get(1, 1));
                let value: Rational = if commutator { trace.im } else { trace.re };
                (Powers::from_slice(&[unknown_at(1, k), unknown_at(other, l)]), value)
            },
        );
        // The terms above count X² + Y² twice, and I has trace 2.
        let constant =
            (identity == Identity::Squares && index == 0).then(|| (Powers::new(), (-4).into()));
        Poly::from_terms(terms.chain(constant).collect()).normalised()
    };
    (0..4).map(coordinate).filter(|equation| !equation.is_zero()).collect()
}

/// The equations compared are those that the kernel derives for every a of this parity at once.
fn amount_to_the_equations(
    identities: &[Identity],
    a: usize,
    [first, second]: [usize; 2],
) -> Result<bool, String> {
    let (ours, theirs) = (parts(a, first)?, parts(a, second)?);
    let derived = frame(Antennas::Parity(a % 2), 3)?
        .equations(first, second)
        .map_err(|cause| cause.to_string())?;
    let stated = identities.iter().flat_map(|&identity| coordinates(identity, &ours, &theirs));
    Ok(stated.in_order().eq(derived.iter().cloned().in_order()))
}

fn cross(left: &Complex, right: &Complex) -> Complex {
    left.adjoint().times(right).plus(&right.adjoint().times(left))
}

/// Whether AᴴA′ + A′ᴴA is the sum, over the identities, of a monomial ⊗ what the identity sets to
/// zero. Both sides are bilinear, so it is enough to try a basis.
fn expansion_holds(a: usize, identities: &[Identity]) -> bool {
    let basis = || iproduct!([Letter::X, Letter::Y], 0..4);
    iproduct!([(0, 1), (1, 2)], basis(), basis()).all(|((i, k), (left, p), (right, q))| {
        let swapped: Complex = pauli(q).times(&pauli(p));
        let is_commutator: bool = identities.contains(&Identity::CommuteAcross(left, right));
        let small: Complex = pauli(p).times(&pauli(q)).plus(&signed(&swapped, is_commutator));
        let expected: Complex =
            embedded(a, i, left, &pauli(0)).adjoint().times(&embedded(a, k, right, &small));
        cross(&embedded(a, i, left, &pauli(p)), &embedded(a, k, right, &pauli(q))) == expected
    })
}

/// The dimension of the weights of group 0 that are orthogonal to all of `others`.
fn room_beside(others: &[Complex]) -> usize {
    let image = |(letter, index): (Letter, usize)| {
        let weight: Complex = embedded(2, 0, letter, &pauli(index));
        let sums: Vec<Complex> = others.iter().map(|other| cross(&weight, other)).collect();
        Matrix::from_fn(4 * others.len(), 4, |row, col| sums[row / 4].get(row % 4, col))
    };
    real_span(&iproduct!([Letter::X, Letter::Y], 0..4).map(image).collect_vec()).dependencies.len()
}

fn room() -> Room {
    let projector = |place: usize| Matrix::from_entries(2, 2, [(place, place, Gaussian::one())]);
    let others: [Complex; 3] = [
        embedded(2, 1, Letter::X, &pauli(3)),
        embedded(2, 1, Letter::Y, &projector(0)),
        embedded(2, 2, Letter::Y, &projector(1)),
    ];
    Room {
        hermitian: real_span(&(0..4).map(pauli).collect_vec()).rank(),
        diagonal: room_beside(&others[..1]),
        beside_one: room_beside(&others[..2]),
        beside_two: room_beside(&others),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_identities_are_the_7_and_13_equations() {
        let proof = ShortProof::checked().unwrap();
        assert_eq!(proof.identities.iter().map(|pair| pair.1).collect_vec(), [4, 3, 3, 3, 3, 4]);
        assert_eq!(
            proof.parts.iter().positions(|part| part.letter == Letter::X).collect_vec(),
            [0, 3, 5, 6]
        );
        assert_eq!(proof.room, Room { hermitian: 4, diagonal: 4, beside_one: 3, beside_two: 2 });
    }

    #[test]
    fn commuting_ys_are_not_what_the_equations_say() {
        let mut wrong = ACROSS;
        wrong[3] = Identity::CommuteAcross(Letter::Y, Letter::Y);
        assert_eq!(amount_to_the_equations(&wrong, 2, [1, 2]), Ok(false));
        assert!(!expansion_holds(2, &wrong));
        assert_eq!(amount_to_the_equations(&ACROSS[1..], 3, [1, 2]), Ok(false));
    }
}
