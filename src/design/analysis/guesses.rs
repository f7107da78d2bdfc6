//! Sets of changes that seem, in floating point, to improve a design.

use super::screen::{Outcome, Screen, Values};
use crate::algebra::InOrder;
use std::cmp::Reverse;

/// The multiplications for the single edits, and for each round of larger sets.
const BUDGETS: [usize; 2] = [150_000_000, 40_000_000];
/// How many improving sets are kept for confirmation.
const KEPT: usize = 256;

/// New values at a row and column.
pub type Edit = ((usize, usize), Values);

/// Edits, by their places in the list of all, and what they would do together.
#[derive(Clone, Debug)]
pub struct Guess {
    pub edits: Vec<usize>,
    pub outcome: Outcome,
    faults: u32,
}

/// What came of adding one edit to each of some sets.
pub struct Round {
    /// The best first.
    pub improving: Vec<Guess>,
    /// Those that leave the fewest faults, improving or not.
    pub promising: Vec<Vec<usize>>,
    pub is_complete: bool,
}

/// Keeps the first `count` sets by a key, each once.
fn trim<K: Ord>(guesses: &mut Vec<Guess>, count: usize, key: impl Fn(&Guess) -> K) {
    guesses.sort_by(|x, y| (key(x), &x.edits).cmp(&(key(y), &y.edits)));
    guesses.dedup_by(|x, y| x.edits == y.edits);
    guesses.truncate(count);
}

fn clash(x: &Edit, y: &Edit) -> bool {
    x.0 == y.0 && x.1.iter().any(|x| y.1.iter().any(|y| x.0 == y.0))
}

/// Which edits are added to a set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Any, and so many of the new sets are kept as promising.
    Any(usize),
    /// Those past its last, so that each set comes up once.
    Later,
}

/// Adds one edit to each of `starts`, in order, until the budget is spent.
pub fn extend(
    screen: &mut Screen,
    edits: &[Edit],
    starts: &[Vec<usize>],
    reach: Reach,
    is_wanted: impl Fn(Outcome) -> bool,
) -> Round {
    let (mut improving, mut promising, mut is_complete) = (Vec::new(), Vec::new(), true);
    let end = screen.work + BUDGETS[usize::from(starts.len() > 1)];
    let width = if let Reach::Any(width) = reach { width } else { 0 };
    let mut too_many_faults = if width == 0 { 0 } else { u32::MAX };
    for start in starts {
        let change = |&k: &usize| (edits[k].0, screen.change(edits[k].0, &edits[k].1));
        let undo: Vec<Edit> = start.iter().map(change).collect();
        let first = start.last().filter(|_| reach == Reach::Later).map_or(0, |last| last + 1);
        for (k, edit) in edits.iter().enumerate().skip(first) {
            is_complete &= screen.work <= end;
            if !is_complete || undo.iter().any(|made| clash(made, edit)) {
                continue;
            }
            let (outcome, faults) = screen.trial(edit.0, &edit.1);
            let guess = || Guess {
                edits: start.iter().copied().chain([k]).in_order().collect(),
                outcome,
                faults,
            };
            improving.extend(is_wanted(outcome).then(guess));
            promising.extend((faults < too_many_faults).then(guess));
        }
        undo.iter().for_each(|(place, values)| drop(screen.change(*place, values)));
        trim(&mut improving, KEPT, |guess| Reverse(guess.outcome));
        trim(&mut promising, width, |guess| guess.faults);
        if let Some(worst) = promising.last().filter(|_| promising.len() == width) {
            too_many_faults = worst.faults;
        }
        if !is_complete {
            break;
        }
    }
    Round {
        improving,
        promising: promising.into_iter().map(|guess| guess.edits).collect(),
        is_complete,
    }
}
