//! Stable sorting of short lists, through a single copy of the standard sort.
//!
//! The standard sort is compiled anew for each type and comparison, at some 15 kB of machine code.
//! Over this crate that is much of the build. Hot loops and the kernel still call it directly.

use std::cmp::Ordering;
use std::vec::IntoIter;

/// As `sorted`, `sorted_by` and `sorted_by_cached_key` of `Itertools`.
pub trait InOrder: Iterator + Sized {
    fn in_order(self) -> IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        self.in_order_by(&Ord::cmp)
    }

    fn in_order_by(
        self,
        compare: &dyn Fn(&Self::Item, &Self::Item) -> Ordering,
    ) -> IntoIter<Self::Item> {
        let mut items: Vec<Self::Item> = self.collect();
        let order: Vec<usize> = order(items.len(), &|x, y| compare(&items[x], &items[y]));
        arrange(order, &mut |x, y| items.swap(x, y));
        items.into_iter()
    }

    fn in_order_of<K: Ord>(self, mut key: impl FnMut(&Self::Item) -> K) -> IntoIter<Self::Item> {
        let (mut items, mut keys): (Vec<Self::Item>, Vec<K>) = (Vec::new(), Vec::new());
        for item in self {
            keys.push(key(&item));
            items.push(item);
        }
        arrange(order(keys.len(), &|x, y| keys[x].cmp(&keys[y])), &mut |x, y| items.swap(x, y));
        items.into_iter()
    }
}

impl<I: Iterator> InOrder for I {}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&x, &y| compare(x, y));
    places
}

/// Brings to each place the item that stood at `order[place]`, one cycle after another.
fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place: usize = first;
        while order[place] != first {
            let source: usize = std::mem::replace(&mut order[place], place);
            swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use itertools::Itertools;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_agrees_with_the_standard_sort(items in prop::collection::vec(0u8..40, 0..30)) {
            let tens = |item: &&u8| **item / 10;
            let expected = items.iter().sorted_by_key(tens).collect_vec();
            prop_assert!(items.iter().in_order_of(tens).eq(expected.iter().copied()));
            prop_assert!(items.iter().in_order_by(&|x, y| tens(x).cmp(&tens(y))).eq(expected));
            prop_assert!(items.iter().in_order().is_sorted());
        }
    }
}
