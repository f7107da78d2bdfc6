//! Sets of places in a file, which say what a value rests on.

use imbl::OrdSet;
use imbl::ordset::DiffItem;

/// Below this size, a set is quicker to copy into another than to compare with it.
const FEW: usize = 16;

/// Offsets in the text. Copies share their storage, so a long chain of statements, each of which
/// rests on all before it, takes time in line with its length.
#[derive(Clone, Debug, Default)]
pub struct Sites(OrdSet<usize>);

impl Sites {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, site: usize) -> bool {
        self.0.contains(&site)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().copied()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    pub fn insert(&mut self, site: usize) {
        if !self.contains(site) {
            self.0.insert(site);
        }
    }

    /// Adds the sites of another set, and tells how many it had to look at.
    pub fn absorb(&mut self, other: &Self) -> usize {
        let mut smaller = other.clone();
        if smaller.0.len() > self.0.len() {
            std::mem::swap(self, &mut smaller);
        }
        if smaller.0.len() <= FEW {
            smaller.iter().for_each(|site| self.insert(site));
            return smaller.0.len();
        }
        let larger = self.0.clone();
        let mut differences = 0;
        for item in larger.diff(&smaller.0) {
            if let DiffItem::Add(&site) = item {
                self.0.insert(site);
            }
            differences += 1;
        }
        differences
    }
}

impl FromIterator<usize> for Sites {
    fn from_iter<I: IntoIterator<Item = usize>>(sites: I) -> Self {
        Self(sites.into_iter().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::Sites;

    #[test]
    fn absorbing_gives_the_union_at_any_size() {
        for (own, other) in [(0..3, 2..9), (0..100, 90..95), (0..100, 50..300), (0..0, 5..40)] {
            let mut sites: Sites = own.clone().collect();
            sites.absorb(&other.clone().collect());
            let union: std::collections::BTreeSet<usize> = own.chain(other).collect();
            assert!(sites.iter().eq(union));
        }
    }

    #[test]
    fn what_two_sets_share_is_not_counted() {
        let mut own: Sites = (0..10_000).collect();
        let mut other = own.clone();
        own.insert(20_000);
        other.insert(30_000);
        assert_eq!(own.absorb(&other), 2);
    }
}
