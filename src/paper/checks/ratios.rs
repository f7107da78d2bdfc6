//! Step 3: the equations rewritten as chains of ratios.

use super::expansions::{equations, norms_and_others, scope_of};
use crate::algebra::InOrder;
use crate::paper::derive::cross_equations;
use crate::paper::formula::{Element, Node, Scope, Size};
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::printed::Printed;
use crate::paper::{AuditError, Line};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use std::collections::BTreeSet;

const PROVISO: &str = "A chain holds if the derived equations link all its members. It means something only where \
                       no denominator is zero.";

/// The sections that define ratios, with the vectors that they are about.
const DISPLAYS: [(&str, &[&str]); 5] = [
    ("eq-18", &["a_i", "b_k", "c_j"]),
    ("eq-19", &["a_i", "c_j"]),
    ("eq-20", &["a_i", "b_k"]),
    ("eq-21", &["b_k", "c_j"]),
    ("step-3-case-1-ratios", &["a_i", "c_j"]),
];

/// Equal ratios, and the name that the paper gives their value.
pub(super) struct Chain {
    pub name: String,
    pub members: Vec<Element>,
}

impl Chain {
    fn read(node: &Node, scope: &Scope) -> Option<Self> {
        let (Node::Symbol(name), members) = node.members().split_last()? else {
            return None;
        };
        let members: Vec<Element> =
            members.iter().map(|member| scope.value(member)).collect::<Option<_>>()?;
        Some(Self { name: name.clone(), members })
    }

    /// Each pair of members whose equality is, once the denominators are cleared, one of `equations`.
    fn links(&self, equations: &[Element]) -> Vec<(usize, usize, usize)> {
        let pairs = self.members.iter().enumerate().array_combinations();
        let link = |[(x, left), (y, right)]: [(usize, &Element); 2]| {
            let difference: Element = left - right;
            let states_it = |equation: &Element| {
                equation.unknowns() == difference.unknowns()
                    && difference.quotient(equation).is_some()
            };
            equations.iter().position(states_it).map(|equation| (x, y, equation))
        };
        pairs.filter_map(link).collect()
    }

    fn follows_from(&self, equations: &[Element]) -> bool {
        let mut linked: UnionFind<usize> = UnionFind::new(self.members.len());
        let joins: usize =
            self.links(equations).iter().filter(|link| linked.union(link.0, link.1)).count();
        joins > 0 && joins + 1 == self.members.len()
    }

    pub fn unknowns(&self) -> BTreeSet<String> {
        self.members.iter().flat_map(Element::unknowns).collect()
    }
}

/// The equations between two vectors: those with two terms, and the longer one.
pub(super) fn short_and_long(first: &str, second: &str) -> (Vec<Element>, Vec<Element>) {
    cross_equations(first, second).0.into_iter().partition(|equation| equation.terms().len() == 2)
}

/// The lines of one display, judged, and the chains that they are at best.
pub(super) fn judged_chains(
    printed: &Printed,
    id: &'static str,
) -> Result<(Vec<Line>, Vec<Chain>), AuditError> {
    let vectors: &[&str] =
        DISPLAYS.iter().find(|display| display.0 == id).map_or(&[], |display| display.1);
    let scope: Scope = scope_of(vectors);
    let mut known: Vec<Element> = norms_and_others(vectors).1;
    if let [first, second] = vectors {
        known.extend(short_and_long(first, second).0);
    }
    let holds =
        |node: &Node| Chain::read(node, &scope).is_some_and(|chain| chain.follows_from(&known));
    let lines: Vec<Line> = printed
        .section(id)
        .all("ratio")?
        .iter()
        .map(|formula| formula.judged(&scope, holds))
        .collect();
    let chains: Vec<Chain> =
        lines.iter().filter_map(|line| Chain::read(line.best().node(), &scope)).collect();
    Ok((lines, chains))
}

/// Records a display, and whether its chains give back every one of `rewritten`.
fn display(inquiry: &mut Inquiry, rewritten: &[Element]) -> Outcome {
    let (lines, chains) = judged_chains(inquiry.printed, inquiry.id)?;
    inquiry.note(PROVISO);
    inquiry.lines("The ratios", lines);
    if !rewritten.is_empty() {
        let covered: usize = chains
            .iter()
            .flat_map(|chain| chain.links(rewritten))
            .map(|link| link.2)
            .unique()
            .count();
        inquiry.check(
            format!("Conversely, they give all {} equations that have two terms.", rewritten.len()),
            covered == rewritten.len(),
        );
    }
    Ok(())
}

pub fn eq_18(inquiry: &mut Inquiry) -> Outcome {
    display(inquiry, &norms_and_others(DISPLAYS[0].1).1)
}

fn between(inquiry: &mut Inquiry, vectors: [&str; 2]) -> Outcome {
    let (short, long) = short_and_long(vectors[0], vectors[1]);
    display(inquiry, &short)?;
    equations(inquiry, "The remaining equation", &vectors, &long)
}

pub fn eq_19(inquiry: &mut Inquiry) -> Outcome {
    between(inquiry, ["a_i", "c_j"])
}

pub fn eq_20(inquiry: &mut Inquiry) -> Outcome {
    between(inquiry, ["a_i", "b_k"])
}

pub fn eq_21(inquiry: &mut Inquiry) -> Outcome {
    between(inquiry, ["b_k", "c_j"])
}

pub fn case_1(inquiry: &mut Inquiry) -> Outcome {
    display(inquiry, &[])
}

pub fn eq_26(inquiry: &mut Inquiry) -> Outcome {
    let long: Vec<Element> = short_and_long("a_i", "c_j")
        .1
        .iter()
        .map(|equation| equation.without(|name| name == "c_j5"))
        .collect();
    equations(inquiry, "The equation", &["a_i", "c_j"], &long)
}

/// The chains of (18) to (21), corrected where they need it.
pub(super) fn numbered_chains(printed: &Printed) -> Result<Vec<Chain>, AuditError> {
    DISPLAYS[..4]
        .iter()
        .map(|(id, _)| judged_chains(printed, id).map(|judged| judged.1))
        .flatten_ok()
        .collect()
}

pub fn constants(inquiry: &mut Inquiry) -> Outcome {
    let joins_two_groups =
        |chain: &Chain| !chain.unknowns().iter().map(|name| name.chars().next()).all_equal();
    let constant = numbered_chains(inquiry.printed)?
        .into_iter()
        .filter(joins_two_groups)
        .map(|chain| chain.name);
    let names: Vec<String> = constant.in_order_of(|name| (name.len(), name.clone())).collect();
    inquiry.note(format!(
        "A ratio that holds between any weight of one group and any weight of another is the same for all of them. \
         There are {} of those.",
        names.len()
    ));
    let is_in_range = |node: &Node, i: usize| {
        Scope::new(Size::Every).define("i", super::whole(i)).satisfies(node)
    };
    let holds = |node: &Node| {
        let is_right = |i: usize| is_in_range(node, i) == Some(names.contains(&format!("z_{i}")));
        (0..=2 * names.len()).all(is_right)
    };
    inquiry.each("range", "The i for which z_i is one of them", &Scope::new(Size::Every), holds)?;
    Ok(())
}
