//! How the depth of a design stands to the least with one level of conditioning.

use super::least::LeastDepth;
use crate::answers::blocks::Unanswered;
use crate::answers::standing::Standing;
use crate::design::analysis::{Analysis, Code, Step, Unconfirmed, confirm_invertible_weights};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The design reaches the least depth with one level of conditioning.
    Least,
    /// No order for the design, nested or not, gets down to the least depth.
    Above,
    /// No order with one level was found that gets down to it, but a nested one does, or may.
    Open,
    /// No such design exists, which a loose tolerance can bring about.
    Contradictory,
}

#[derive(Clone, Debug)]
pub struct DepthStanding {
    pub least: LeastDepth,
    /// A depth that the design has with one level of conditioning. It may have a smaller one.
    pub one_level_depth: usize,
    pub comparison: Comparison,
}

impl DepthStanding {
    /// For a square code with independent weights, whose groups have this `standing`.
    pub fn of(
        code: &Code,
        analysis: &Analysis,
        standing: &Standing,
    ) -> Result<Result<Self, Unconfirmed>, Unanswered> {
        if let Err(unconfirmed) = confirm_invertible_weights(code, &analysis.facts) {
            return Ok(Err(unconfirmed));
        }
        let least = LeastDepth::of(&standing.antennas, code.symbols.len())?;
        let one_level_depth = one_level_depth(&analysis.facts.groups, &analysis.decoding.steps);
        let comparison = if !standing.fits || one_level_depth < least.depth() {
            Comparison::Contradictory
        } else if one_level_depth == least.depth() {
            Comparison::Least
        } else if analysis.decoding.least_depth > least.depth() {
            Comparison::Above
        } else {
            Comparison::Open
        };
        Ok(Ok(Self { least, one_level_depth, comparison }))
    }
}

/// The best depth from fixing the symbols of several steps all at once. They then add up, even if
/// they are in different groups. Only a step that splits a largest group can help.
fn one_level_depth(groups: &[Vec<usize>], steps: &[Step]) -> usize {
    let mut open: Vec<&Vec<usize>> = groups.iter().collect();
    let (mut fixed, mut best) = (0, usize::MAX);
    let mut unused: Vec<&Step> = steps.iter().collect();
    loop {
        open.sort_by_key(|group| group.len());
        let Some(largest) = open.pop() else { return best };
        best = best.min(fixed + largest.len());
        // A group's own step comes before those of its parts.
        let splits_it = |step: &&Step| step.fixed.iter().any(|symbol| largest.contains(symbol));
        let Some(place) = unused.iter().position(splits_it) else { return best };
        let step = unused.remove(place);
        fixed += step.fixed.len();
        open.extend(&step.groups);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::analysis::Decoding;
    use itertools::Itertools;

    /// The nested depth and the depth with one level, for paths of these lengths.
    fn depths_of_paths(lengths: &[usize]) -> (usize, usize) {
        let mut vertices = 0..;
        let groups = lengths.iter().map(|&length| vertices.by_ref().take(length).collect_vec());
        let groups = groups.collect_vec();
        let edges = groups.iter().flat_map(|path| path.windows(2).map(|pair| (pair[0], pair[1])));
        let decoding = Decoding::of(&groups, &edges.collect_vec());
        (decoding.depth, one_level_depth(&groups, &decoding.steps))
    }

    #[test]
    fn symbols_that_are_fixed_in_different_groups_add_up() {
        assert_eq!(depths_of_paths(&[3]), (2, 2));
        assert_eq!(depths_of_paths(&[3, 1, 1]), (2, 2));
        assert_eq!(depths_of_paths(&[3, 3, 3]), (2, 3));
        assert_eq!(depths_of_paths(&[7]), (3, 4));
        assert_eq!(depths_of_paths(&[15]), (4, 6));
    }
}
