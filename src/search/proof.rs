//! Proof trees that keep only the facts they need.

use super::engine::Known;
use crate::kernel::{Division, Step};
use std::collections::BTreeMap;
use std::rc::Rc;

pub struct Proof {
    /// The facts stated in this case, each after its premises.
    pub stated: Vec<Rc<Known>>,
    pub ending: Ending,
    /// The facts that it cites and that some case around it must state, by serial.
    needs: BTreeMap<u64, Rc<Known>>,
}

pub enum Ending {
    Absurd(Rc<Known>),
    /// A step that closes the case and cites no fact.
    Closing(Step),
    /// The zero case and then the non-zero case, each with its hypothesis.
    Split(Vec<(Rc<Known>, Proof)>),
    /// A step about vectors, and its labelled cases.
    Cases(Division, Vec<(String, Proof)>),
}

impl Proof {
    pub fn new(ending: Ending) -> Self {
        let mut proof: Self = Self {
            stated: Vec::new(),
            ending,
            needs: BTreeMap::new(),
        };
        proof.needs = proof
            .cases()
            .iter()
            .flat_map(|case| case.needs.clone())
            .collect();
        proof
    }

    pub fn absurd(fact: Rc<Known>) -> Self {
        Self::new(Ending::Absurd(fact.clone())).needing([fact])
    }

    pub fn needing(mut self, facts: impl IntoIterator<Item = Rc<Known>>) -> Self {
        self.needs
            .extend(facts.into_iter().map(|fact| (fact.serial, fact)));
        self
    }

    fn cases(&self) -> Vec<&Proof> {
        match &self.ending {
            Ending::Absurd(_) | Ending::Closing(_) => Vec::new(),
            Ending::Split(cases) => cases.iter().map(|case| &case.1).collect(),
            Ending::Cases(_, cases) => cases.iter().map(|case| &case.1).collect(),
        }
    }

    /// States here every needed fact that was found since the serial `start`.
    pub fn stating_from(mut self, start: u64) -> Self {
        let mut newest_first: Vec<Rc<Known>> = Vec::new();
        while let Some(entry) = self
            .needs
            .last_entry()
            .filter(|entry| *entry.key() >= start)
        {
            let known: Rc<Known> = entry.remove();
            self = self.needing(known.premises().into_iter().cloned());
            newest_first.push(known);
        }
        self.stated.splice(0..0, newest_first.into_iter().rev());
        self
    }

    /// Marks a hypothesis as supplied, and tells whether the proof needed it.
    pub fn discharge(&mut self, hypothesis: &Known) -> bool {
        self.needs.remove(&hypothesis.serial).is_some()
    }

    /// Terms and citations in all the facts that it states.
    pub fn size(&self) -> usize {
        let own = self
            .stated
            .iter()
            .map(|known| known.poly().terms().len() + known.premises().len());
        1 + own.sum::<usize>() + self.cases().into_iter().map(Proof::size).sum::<usize>()
    }
}
