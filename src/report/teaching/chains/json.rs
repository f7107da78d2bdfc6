//! The chains for programs.

use super::words::reason;
use crate::report::teaching::equations;
use crate::report::teaching::prose::{Block, plain};
use crate::teaching::chains::{Chain, Citation, Facts, Reason, Room, Rule, Step};
use crate::teaching::coefficients::{GROUPS, Set, THIRD};
use itertools::Itertools;
use serde_json::{Value, json};

/// The words of the reason, without its table.
fn reason_json(step: &Step) -> Option<String> {
    let sentences = reason(step).into_iter().flat_map(|block| match block {
        Block::Text(prose) => vec![prose],
        Block::List(items) => items,
        _ => Vec::new(),
    });
    Some(sentences.map(|prose| plain(&prose)).join(" ")).filter(|words| !words.is_empty())
}

fn dimensions_json(step: &Step) -> Option<Value> {
    let Reason::Rule(Rule::Room(Room { x_axis, y_trace, y_axis, .. })) = step.reason else {
        return None;
    };
    Some(json!({ "x_trace": 1, "x_axis": x_axis, "y_trace": y_trace, "y_axis": y_axis }))
}

fn facts_json(facts: &Facts) -> Value {
    let members = |set: &Set| set.members().map(|name| name.to_string()).collect_vec();
    json!({
        "zero": members(&facts.zero),
        "not_all_zero": facts.not_all_zero.iter().map(members).collect_vec(),
        "one_line": facts.one_line,
    })
}

pub fn json(chain: &Chain) -> Value {
    let rule = |step: &Step| match step.reason {
        Reason::Given(_) => "given",
        Reason::Suppose | Reason::Otherwise => "suppose",
        Reason::Rule(Rule::Cancel) => "cancel",
        Reason::Rule(Rule::Balance) => "balance",
        Reason::Rule(Rule::Clash) => "clash",
        Reason::Rule(Rule::Multiple(..) | Rule::Room(_) | Rule::Planes) => "independence",
        Reason::Rule(Rule::OneLine) => "one-line",
        Reason::Rule(Rule::Perpendicular) => "perpendicular",
    };
    let step = |step: &Step| {
        let independent: Vec<usize> = match step.reason {
            Reason::Rule(Rule::Multiple(group, _) | Rule::Room(Room { group, .. })) => vec![group],
            Reason::Rule(Rule::Planes) => (0..THIRD).collect(),
            _ => Vec::new(),
        };
        let cited = step.cited.iter().flat_map(Citation::equations).map(|one| {
            json!({ "source": one.source, "equation": equations::text(one, step.known.zero).replace('−', "-") })
        });
        json!({
            "branch": step.branch, "rule": rule(step), "equations": cited.collect_vec(),
            "independent": independent.into_iter().map(|group| GROUPS[group].0).collect_vec(),
            "known": facts_json(&step.known),
            "settles": (!step.is_contradiction()).then(|| facts_json(&step.gives)),
            "reason": reason_json(step),
            "dimensions": dimensions_json(step),
        })
    };
    chain.steps.iter().map(step).collect()
}
