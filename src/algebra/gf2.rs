//! Affine systems over GF(2).

use bitvec::prelude::*;

/// A vector over GF(2).
pub type Bits = BitVec<u64, Lsb0>;

/// Adds `other` to `bits`. If `other` is shorter, the unused bits of its last word must be zero.
pub fn add(bits: &mut Bits, other: &Bits) {
    let words = bits.as_raw_mut_slice().iter_mut().zip(other.as_raw_slice());
    words.for_each(|(word, other)| *word ^= other);
}

/// Every solution of the system. A row holds `unknowns` coefficients, then the right-hand side.
///
/// The caller knows that few unknowns are free: the result doubles with each.
pub fn solutions(rows: Vec<Bits>, unknowns: usize) -> Vec<Bits> {
    let mut leading: Vec<Option<Bits>> = vec![None; unknowns];
    for mut row in rows {
        while let Some(first) = row.first_one() {
            match leading.get_mut(first) {
                None => return Vec::new(),
                Some(Some(pivot_row)) => add(&mut row, pivot_row),
                Some(vacant) => {
                    *vacant = Some(row);
                    break;
                }
            }
        }
    }
    // Back-substitution, with a last bit of 1 that stands for the right-hand side.
    let mut start: Bits = Bits::repeat(false, unknowns);
    start.push(true);
    let mut found: Vec<Bits> = vec![start];
    for (index, row) in leading.iter().enumerate().rev() {
        for solution in 0..found.len() {
            if let Some(row) = row {
                let ones: usize = row.iter_ones().filter(|&i| found[solution][i]).count();
                found[solution].set(index, ones % 2 == 1);
            } else {
                found.push(found[solution].clone());
                found[solution].set(index, true);
            }
        }
    }
    found.iter_mut().for_each(|solution| solution.truncate(unknowns));
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use itertools::Itertools;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn finds_what_brute_force_finds(rows in prop::collection::vec(0u64..64, 0..7)) {
            let bits = rows.iter().map(|row| (0..6).map(|i| row >> i & 1 == 1).collect()).collect();
            let found = solutions(bits, 5).iter().map(|x| x.load_le::<u64>()).sorted().collect_vec();
            let solves = |x: &u64| rows.iter().all(|row| (row & (x | 32)).count_ones().is_multiple_of(2));
            prop_assert_eq!(found, (0..32).filter(solves).collect_vec());
        }
    }
}
