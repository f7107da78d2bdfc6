//! Proof trees that keep only the facts they need.

use super::engine::{Known, Why};
use crate::kernel::{Division, Given, Step, vector_and_column};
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
        let mut proof: Self = Self { stated: Vec::new(), ending, needs: BTreeMap::new() };
        proof.needs = proof.cases().iter().flat_map(|case| case.needs.clone()).collect();
        proof
    }

    pub fn absurd(fact: Rc<Known>) -> Self {
        Self::new(Ending::Absurd(fact.clone())).needing([fact])
    }

    pub fn needing(mut self, facts: impl IntoIterator<Item = Rc<Known>>) -> Self {
        self.needs.extend(facts.into_iter().map(|fact| (fact.serial, fact)));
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
        while let Some(entry) = self.needs.last_entry().filter(|entry| *entry.key() >= start) {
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

    /// Whether any step speaks of the vector.
    pub fn mentions(&self, vector: usize) -> bool {
        let hypotheses = match &self.ending {
            Ending::Split(cases) => &cases[..1],
            _ => &[],
        };
        let in_fact = |known: &Rc<Known>| {
            matches!(known.why, Why::Given(Given::Cross { vectors, .. }) if vectors.contains(&vector))
                || known.poly().unknowns().any(|unknown| vector_and_column(unknown).0 == vector)
        };
        self.stated.iter().chain(hypotheses.iter().map(|case| &case.0)).any(in_fact)
            || self.cases().iter().any(|case| case.mentions(vector))
    }

    /// Whether any step relies on which of the group's columns are open.
    pub fn consults(&self, group: usize) -> bool {
        let own: bool = matches!(self.ending,
            Ending::Closing(Step::Crowded(used))
            | Ending::Cases(Division::Pivot { group: used, .. } | Division::Pick { group: used, .. }, _) if used == group);
        own || self.cases().iter().any(|case| case.consults(group))
    }

    /// Terms and citations in the facts that it states before its ending.
    pub fn own_size(&self) -> usize {
        self.stated.iter().map(|known| known.poly().terms().len() + known.premises().len()).sum()
    }

    /// The same, with all its cases.
    pub fn size(&self) -> usize {
        1 + self.own_size() + self.cases().into_iter().map(Proof::size).sum::<usize>()
    }
}
