//! Symbols in the paper's running text, held against what they must stand for.

use super::expansions::{norms_and_others, scope_of};
use super::ratios::judged_chains;
use crate::design::standard_design;
use crate::paper::deduce::{Equation, forced_zeros};
use crate::paper::derive::coefficients;
use crate::paper::formula::{Element, Node, Scope, Size};
use crate::paper::inquiry::{Inquiry, Outcome};
use itertools::Itertools;
use std::collections::BTreeSet;

/// Corollary 1 must take out one of the weights that each group of Theorem 2 has.
pub fn removed_weight(inquiry: &mut Inquiry) -> Outcome {
    let size: usize = standard_design(2, 4).map_or(0, |design| design.groups[0].len());
    let mut scope: Scope = Scope::new(Size::Every);
    let weights: Vec<String> = (1..=size).map(|place| format!("A_i{place}")).collect();
    scope.declare(&weights);
    let is_a_weight = |node: &Node| matches!(node, Node::Symbol(name) if weights.contains(name));
    inquiry.each("removed", "The weight of group i that is left out", &scope, is_a_weight).map(drop)
}

/// The sentence before (21) must name the indices that its ratios use.
pub fn indices_of_21(inquiry: &mut Inquiry) -> Outcome {
    let chains = judged_chains(inquiry.printed, "eq-21")?.1;
    let index_of = |name: String| name.split_once('_')?.1.get(..1).map(String::from);
    let used: BTreeSet<String> =
        chains.iter().flat_map(|chain| chain.unknowns()).filter_map(index_of).collect();
    let mut scope: Scope = Scope::new(Size::Every);
    scope.range('i', 2..4).range('j', 2..4).range('k', 2..4);
    let names_them = |node: &Node| {
        let is_named = |index: &String| node.members().contains(&Node::Symbol(index.clone()));
        node.members().len() == used.len() && used.iter().all(is_named)
    };
    inquiry.each("indices", "The indices of the ratios in (21)", &scope, names_them).map(drop)
}

/// Case 1 must name the coefficient that, were it not zero, would be the only one left in c_j.
pub fn lone_coefficient(inquiry: &mut Inquiry) -> Outcome {
    let scope: Scope = scope_of(&["c_j"]);
    let known: BTreeSet<String> =
        inquiry.section().all("known")?.iter().map(ToString::to_string).collect();
    let equations: Vec<Equation> = Equation::list((norms_and_others(&["c_j"]).1, "(13)"));
    let would_stand_alone = |name: String| {
        let mut zero: BTreeSet<String> = known.clone();
        forced_zeros(&equations, &[name.clone()].into(), &mut zero);
        coefficients("c_j").into_iter().filter(|other| !zero.contains(other)).eq([name])
    };
    let holds = |node: &Node| {
        scope.difference(node).is_some_and(|value| {
            let name: Option<String> = value.unknowns().into_iter().exactly_one().ok();
            name.filter(|name| value == Element::unknown(name)).is_some_and(would_stand_alone)
        })
    };
    let caption: &str = "The coefficient that must be zero, or c_j would have no other";
    inquiry.each("conclusion", caption, &scope, holds).map(drop)
}
