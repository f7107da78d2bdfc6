//! Block sums: X and Y are split into diagonal blocks, and each block belongs to one group.
//!
//! With g = 2t + 1 or 2t + 2 groups, X and Y have size 2^(a−t). A block of size k gives its owner
//! k² weights from X, and k² more from Y if g is odd; it gives every other group one, from X = ±I.
//! For g = 2 and two equal blocks this is the two-group design with n²/4 + 1 weights in each group.

use super::conditions::Design;
use super::standard::first_weights;
use super::tensor::Tensor;
use crate::algebra::{Gaussian, Matrix, Scalar};
use crate::clifford::Phased;
use itertools::{Itertools, iproduct};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub size: usize,
    pub owner: usize,
}

/// What one group owns: the size of its large block, and how many blocks of size 1 besides.
type Choice = (usize, usize);

/// Blocks that fill `side` and give each group at least its size, if there are any.
pub fn split(side: usize, sizes: &[usize]) -> Option<Vec<Block>> {
    (1..=side).rev().find_map(|count| split_into(count, side, sizes))
}

/// A group needs at most one block larger than 1: moving a row from its smaller block to its larger
/// one keeps the count and gains weights. So this is a knapsack over those blocks' extra rows.
fn split_into(count: usize, side: usize, sizes: &[usize]) -> Option<Vec<Block>> {
    let parts: usize = 1 + sizes.len() % 2;
    let spare: usize = side - count;
    let needy: Vec<usize> = sizes.iter().positions(|&size| size > count).collect();
    if needy.len() > count {
        return None;
    }
    // By extra rows used: the fewest blocks that satisfy the groups so far, and each one's choice.
    let mut best: Vec<Option<(usize, Vec<Choice>)>> = vec![None; spare + 1];
    best[0] = Some((0, Vec::new()));
    for &group in &needy {
        let earlier = std::mem::replace(&mut best, vec![None; spare + 1]);
        for size in 1..=spare + 1 {
            let units: usize = (sizes[group] - count).saturating_sub(parts * size * size - 1);
            for (used, (blocks, choices)) in
                earlier.iter().enumerate().filter_map(|(used, state)| Some((used, state.as_ref()?)))
            {
                let total: usize = blocks + 1 + units;
                let is_possible: bool = total <= count && (units == 0 || parts == 2);
                if let Some(slot) = best
                    .get_mut(used + size - 1)
                    .filter(|slot| is_possible && slot.as_ref().is_none_or(|known| total < known.0))
                {
                    *slot = Some((total, [&choices[..], &[(size, units)]].concat()));
                }
            }
            if units == 0 {
                break;
            }
        }
    }
    let (_, choices) = best.into_iter().flatten().next()?;
    let owned = |(&owner, (size, units)): (&usize, Choice)| {
        std::iter::once(size).chain(vec![1; units]).map(move |size| Block { size, owner })
    };
    let mut blocks: Vec<Block> = needy.iter().zip(choices).flat_map(owned).collect();
    let filled: usize = blocks.iter().map(|block| block.size).sum();
    blocks.resize(blocks.len() + side - filled, Block { size: 1, owner: 0 });
    Some(blocks)
}

/// The design of a split, with each group cut down to its size.
pub fn design(blocks: &[Block], sizes: &[usize]) -> Design<Tensor> {
    let firsts: Vec<Phased> = first_weights((sizes.len() - 1) / 2).collect();
    let gamma: Option<&Phased> = firsts.get(sizes.len());
    let places: Vec<Range<usize>> = (blocks.iter())
        .scan(0, |start, block| Some(std::mem::replace(start, *start + block.size)..*start))
        .collect();
    let side: usize = places.last().map_or(0, |place| place.end);
    let identity_on = |rows: &dyn Fn(&usize) -> bool| {
        Matrix::from_entries(side, side, (0..side).filter(rows).map(|r| (r, r, Gaussian::one())))
    };
    let group = |(group, first): (usize, &Phased)| -> Vec<Tensor> {
        let in_x = |x: Matrix<Gaussian>| Tensor(vec![(x, first.clone())]);
        let outside = |place: &Range<usize>| identity_on(&|row| !place.contains(row));
        let negated = places[1..].iter().map(|place| {
            outside(place).plus(&identity_on(&|row| place.contains(row)).scaled(&Gaussian::unit(2)))
        });
        let own = || {
            places.iter().zip(blocks).filter(move |pair| pair.1.owner == group).map(|pair| pair.0)
        };
        let from_x = own().flat_map(|place| {
            reflections(side, place.clone()).skip(1).map(move |x| x.plus(&outside(place)))
        });
        let from_y = iproduct!(gamma, own()).flat_map(|(gamma, place)| {
            reflections(side, place.clone())
                .map(move |y| Tensor(vec![(outside(place), first.clone()), (y, gamma.clone())]))
        });
        let all = std::iter::once(Matrix::identity(side))
            .chain(negated)
            .chain(from_x)
            .map(in_x)
            .chain(from_y);
        all.take(sizes[group]).collect()
    };
    Design { groups: firsts[..sizes.len()].iter().enumerate().map(group).collect() }
}

/// A real basis of the Hermitian matrices on `place`, each unitary there, with the identity first.
fn reflections(side: usize, place: Range<usize>) -> impl Iterator<Item = Matrix<Gaussian>> {
    let diagonal = place.clone().map(move |r| (r, r, if r == place.start { 0 } else { 2 }));
    let swaps = place.clone().array_combinations().flat_map(|[r, c]| [(r, c, 0), (r, c, 1)]);
    diagonal.chain(swaps).map(move |(r, c, turns): (usize, usize, u8)| {
        let rest = place.clone().filter(|&k| k != r && k != c).map(|k| (k, k, Gaussian::one()));
        let mirrored = (r != c).then(|| (c, r, Gaussian::unit(turns).conjugate()));
        Matrix::from_entries(
            side,
            side,
            rest.chain([(r, c, Gaussian::unit(turns))]).chain(mirrored),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Fault;

    /// What each group gets from every way to split `side` and give the blocks away.
    fn all_yields(side: usize, groups: usize) -> Vec<Vec<usize>> {
        if side == 0 {
            return vec![vec![0; groups]];
        }
        let yields = iproduct!(1..=side, 0..groups).flat_map(|(size, owner)| {
            let gain = move |(group, had): (usize, usize)| {
                had + if group == owner { (1 + groups % 2) * size * size } else { 1 }
            };
            all_yields(side - size, groups)
                .into_iter()
                .map(move |rest| rest.into_iter().enumerate().map(gain).collect())
        });
        yields.unique().collect()
    }

    #[test]
    fn the_knapsack_finds_a_split_exactly_when_brute_force_does() {
        for (side, groups, largest) in [(4, 2, 18), (4, 3, 20), (6, 3, 14), (4, 4, 8)] {
            let yields = all_yields(side, groups);
            for sizes in (1..=largest).combinations_with_replacement(groups) {
                let fits =
                    yields.iter().any(|got| got.iter().zip(&sizes).all(|(got, size)| got >= size));
                assert_eq!(split(side, &sizes).is_some(), fits, "{sizes:?} in {side}");
            }
        }
    }

    #[test]
    fn tensors_and_matrices_agree_on_good_and_broken_designs() {
        let sizes = [10, 4, 4];
        let good = design(&split(4, &sizes).unwrap(), &sizes);
        let verdict = |change: fn(&mut Vec<Vec<Tensor>>)| {
            let mut changed = good.clone();
            change(&mut changed.groups);
            assert_eq!(changed.confirm(), changed.map(|weight| weight.matrix(1, 3)).confirm());
            changed.confirm()
        };
        assert_eq!(good.sizes(), sizes);
        assert_eq!(verdict(|_| ()), Ok(()));
        assert_eq!(verdict(|g| g[0][9].0.truncate(1)), Err(Fault::NotUnitary((0, 10))));
        assert_eq!(
            verdict(|g| g[0][9] = g[0][8].clone()),
            Err(Fault::Dependent { weights: 18, rank: 17 })
        );
        assert!(matches!(
            verdict(|g| g[1][1].0[0].0 = g[0][4].0[0].0.clone()),
            Err(Fault::NotOrthogonal(..))
        ));
    }
}
