//! The certificate against three groups of three, as a tree that a person can follow.
//!
//! The certificate asks about one column at a time. Here all the questions about one group make a
//! single choice: the columns in which its rows lead.

use super::factors::{Part, frame, parts};
use super::short_proof::{ACROSS, Identity, coordinates};
use crate::algebra::{InOrder, Poly};
use crate::answers::catalogue::refutation;
use crate::kernel::{
    Division, Fact, Frame, Given, Line, Reason, Space, Step, unknown_at, vector_and_column,
};
use itertools::Itertools;
use std::{iter::Peekable, slice::Iter};

/// Why a case has no solution, from the simplest reason to the deepest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fate {
    /// A group runs out of columns before it has its rows.
    Crowded,
    /// One equation of this identity reads 1 = 0.
    Clash(Identity),
    /// Several equations combine to a contradiction.
    Elimination,
    /// A sum of squares of real numbers would have to be negative.
    Squares,
    /// The case is divided by the rows of a second group, and each part closes.
    SecondGroup,
    /// Some part of it needs the rows of a third group.
    ThirdGroup,
}

/// What sets a case apart from its siblings.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// Each row as `(vector, leading column)`. If `exhausted`, no further row leads soon enough.
    Rows {
        group: usize,
        rows: Vec<(usize, usize)>,
        exhausted: bool,
    },
    Hypothesis(usize, Fact),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub vector: usize,
    pub group: usize,
    /// Each is 0, 1 or an unknown.
    pub entries: Vec<Poly>,
}

/// An equation across groups, before the rows' known entries are put in.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub identity: Identity,
    pub vectors: [usize; 2],
    pub equation: Poly,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Inference {
    pub number: usize,
    pub fact: Fact,
    pub reason: Reason,
    pub source: Option<Source>,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// Such as `node-45-46`: the leading columns of each group in turn.
    pub id: String,
    /// The line of the certificate at which the case begins.
    pub line: usize,
    pub choice: Option<Choice>,
    /// Every row that it, or a case around it, has taken.
    pub rows: Vec<Row>,
    pub inferences: Vec<Inference>,
    pub children: Vec<Node>,
    pub fate: Fate,
}

pub struct Tree {
    /// Where the certificate is kept.
    pub path: &'static str,
    pub root: Node,
}

impl Tree {
    /// For every a with this remainder modulo 2.
    pub fn checked(parity: usize) -> Result<Self, String> {
        let a: usize = 2 + parity;
        let (entry, theorem) = refutation(a, &vec![3; 2 * a - 1])
            .ok_or("no certificate rules out three groups of three")?;
        let mut reader: Reader = Reader {
            frame: frame(theorem.by_cases().ok_or("the certificate has no cases")?.antennas, 3)?,
            parts: (0..3).map(|group| parts(a, group)).try_collect()?,
            lines: theorem.lines().iter().peekable(),
        };
        let root: Node = reader.case("node".into(), None, Space::new(&reader.frame), true)?;
        Ok(Self { path: entry.path, root })
    }
}

impl Node {
    /// Itself and everything below it, in the certificate's order.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.children.iter().flat_map(Self::all)).collect()
    }

    pub fn leaves(&self) -> usize {
        self.children.iter().map(Self::leaves).sum::<usize>().max(1)
    }

    /// The children that share a fate, with the deepest reason first.
    pub fn gathered(&self) -> Vec<(Fate, Vec<&Self>)> {
        let by_fate = self.children.iter().into_group_map_by(|child| child.fate);
        by_fate.into_iter().in_order_of(|pair| std::cmp::Reverse(pair.0)).collect()
    }
}

/// Replays lines that the kernel has accepted, to recover the rows that each case has taken.
struct Reader<'a> {
    frame: Frame,
    parts: Vec<Vec<Part>>,
    lines: Peekable<Iter<'a, Line>>,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<&'a Line, String> {
        self.lines.next().ok_or_else(|| "the certificate ends too soon".into())
    }

    fn case(
        &mut self,
        id: String,
        choice: Option<Choice>,
        space: Space,
        no_facts: bool,
    ) -> Result<Node, String> {
        let line: usize = self.lines.peek().map_or(0, |line| line.number);
        let mut inferences: Vec<Inference> = Vec::new();
        while let Some(Step::Derive { number, fact, reason }) =
            self.lines.peek().map(|line| &line.step)
        {
            let source: Option<Source> = self.source(&space, reason);
            inferences.push(Inference {
                number: *number,
                fact: fact.clone(),
                reason: reason.clone(),
                source,
            });
            self.next()?;
        }
        let mut children: Vec<Node> = Vec::new();
        match self.lines.peek().map(|line| &line.step) {
            Some(Step::Divide(Division::Pivot { group, .. })) => {
                children =
                    self.rows(&id, *group, Vec::new(), &space, no_facts && inferences.is_empty())?;
            }
            Some(Step::Split { number, poly }) => {
                self.next()?;
                for (label, is_zero) in [("zero", true), ("nonzero", false)] {
                    self.next()?;
                    let choice: Choice =
                        Choice::Hypothesis(*number, Fact { poly: poly.clone(), is_zero });
                    children.push(self.case(
                        format!("{id}-{label}"),
                        Some(choice),
                        space.clone(),
                        false,
                    )?);
                }
            }
            _ => drop(self.next()?),
        }
        let rows = space.vectors.iter().map(|(&vector, row)| Row {
            vector,
            group: row.group,
            entries: row.entries.clone(),
        });
        Ok(Node {
            id,
            line,
            choice,
            rows: rows.collect(),
            fate: fate(&inferences, &children),
            inferences,
            children,
        })
    }

    /// The cases that a run of pivots in one group makes.
    fn rows(
        &mut self,
        parent: &str,
        group: usize,
        taken: Vec<(usize, usize)>,
        space: &Space,
        no_facts: bool,
    ) -> Result<Vec<Node>, String> {
        let step: Option<&Step> = self.lines.peek().map(|line| &line.step);
        if let Some(Step::Divide(pivot)) = step
            && let Division::Pivot { vector, group: asked, column } = *pivot
            && asked == group
        {
            let spaces =
                space.cases(&self.frame, pivot, no_facts).map_err(|cause| cause.to_string())?;
            let [(_, one), (_, zero)] =
                spaces.into_iter().collect_array().ok_or("a pivot has two cases")?;
            self.lines.nth(1);
            let mut cases: Vec<Node> = self.rows(
                parent,
                group,
                [&taken[..], &[(vector, column)]].concat(),
                &one,
                no_facts,
            )?;
            self.next()?;
            cases.extend(self.rows(parent, group, taken, &zero, no_facts)?);
            return Ok(cases);
        }
        let exhausted: bool = matches!(step, Some(Step::Crowded(_)));
        let id: String = format!(
            "{parent}-{}{}",
            taken.iter().map(|row| row.1 + 1).join(""),
            if exhausted { "x" } else { "" }
        );
        Ok(vec![self.case(
            id,
            Some(Choice::Rows { group, rows: taken, exhausted }),
            space.clone(),
            no_facts,
        )?])
    }

    fn source(&self, space: &Space, reason: &Reason) -> Option<Source> {
        let &Reason::Given(Given::Cross { vectors, equation }) = reason else {
            return None;
        };
        let [first, second] = vectors.map(|vector| space.vectors[&vector].group);
        let general: Poly = self.frame.equations(first, second).ok()?.get(equation)?.clone();
        let holds_it = |identity: &Identity| {
            coordinates(*identity, &self.parts[first], &self.parts[second]).contains(&general)
        };
        let renamed = general.terms().iter().map(|(powers, coefficient)| {
            let unknowns = powers
                .iter()
                .map(|&x| vector_and_column(x))
                .map(|(side, column)| unknown_at(vectors[side - 1], column));
            (unknowns.collect(), coefficient.clone())
        });
        Some(Source {
            identity: ACROSS.into_iter().find(holds_it)?,
            vectors,
            equation: Poly::from_terms(renamed.collect()),
        })
    }
}

fn fate(inferences: &[Inference], children: &[Node]) -> Fate {
    let reason = |child: &Node| match child.choice {
        Some(Choice::Rows { group: 0, .. }) => Fate::ThirdGroup,
        Some(Choice::Rows { .. }) => child.fate.max(Fate::SecondGroup),
        _ => child.fate,
    };
    match (inferences, children) {
        (_, [_, ..]) => children.iter().map(reason).fold(Fate::Elimination, Fate::max),
        ([], []) => Fate::Crowded,
        ([Inference { source: Some(source), .. }], []) => Fate::Clash(source.identity),
        _ if inferences.iter().any(|step| matches!(step.reason, Reason::Squares { .. })) => {
            Fate::Squares
        }
        _ => Fate::Elimination,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_holds_every_step_of_the_certificate_under_a_name_of_its_own() {
        for a in [2, 3] {
            let (_, theorem) = refutation(a, &vec![3; 2 * a - 1]).unwrap();
            let tree = Tree::checked(a % 2).unwrap().root;
            let count = |wanted: fn(&Step) -> bool| {
                theorem.lines().iter().filter(|line| wanted(&line.step)).count()
            };
            assert_eq!(
                tree.leaves(),
                count(|step| matches!(step, Step::Absurd(_) | Step::Crowded(_)))
            );
            let inferences = tree.all().into_iter().flat_map(|node| &node.inferences).collect_vec();
            assert_eq!(inferences.len(), count(|step| matches!(step, Step::Derive { .. })));
            assert!(
                inferences
                    .iter()
                    .all(|step| step.source.is_some() == matches!(step.reason, Reason::Given(_)))
            );
            assert!(tree.all().iter().map(|node| &node.id).all_unique());
            for node in tree.all() {
                let entries =
                    |vector| &node.rows.iter().find(|row| row.vector == vector).unwrap().entries;
                if let Some(Choice::Rows { rows, .. }) = &node.choice {
                    assert!(
                        rows.iter()
                            .all(|&(vector, lead)| entries(vector)[lead] == Poly::constant(1))
                    );
                }
            }
        }
    }
}
