//! Which of a file's values is the design. Where that is in doubt, it lists them and asks.
//!
//! `unasked` finds the likeliest values, `steps` drops those that only went into others, and
//! `failures` and `doubts` refuse what may not be the whole code. `select` serves `--select`.

mod doubts;
mod failures;
mod guesses;
mod inventory;
mod likeness;
mod listing;
mod pool;
mod select;
mod steps;
mod unasked;

pub use inventory::Inventory;

use crate::algebra::Matrix;
use crate::input::candidate::Candidate;
use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::number::Number;
use pool::{Choice, Pool};

impl Inventory<'_> {
    /// What `--select` names, or else one codeword or list of weights, or two lists in pairs.
    pub fn design(&self, handles: &[String]) -> Outcome<Vec<Candidate>> {
        if handles.is_empty() {
            let loose = self.loose_weights();
            return self.unasked(loose.as_ref()).map_err(|refusal| self.listing(refusal));
        }
        let picked: Choice<Pool> = handles.iter().map(|handle| self.select(handle)).collect();
        let picked = picked.map_err(|refusal| self.listing(refusal))?;
        if picked.len() > 1 && picked.iter().all(|one| one.is_final_constant()) {
            return Ok(vec![Candidate::family("", &picked)]);
        }
        Ok(picked.into_iter().cloned().collect())
    }

    /// The one constant matrix that nothing else is made from.
    pub fn constant(&self) -> Outcome<Matrix<Number>> {
        let constants = self.those(Candidate::is_final_constant);
        let failures = self.those(Candidate::is_failure);
        self.check_failures(&failures, &constants).map_err(|refusal| refusal.fault)?;
        if let Some(word) = self.those(Candidate::is_word).first() {
            return fail!("expected numbers, not a name with no definition").at(word.span);
        }
        match &self.finals(&constants)[..] {
            [] => fail!("found no matrix of numbers"),
            [one] => Ok(one.matrices()[0].clone()),
            [.., last] => fail!("the file holds more than one matrix of numbers").at(last.span),
        }
    }
}
