//! Finds the correction of a misprint: the first small change that passes the failed check.

use super::syntax::tokens;
use super::{Formula, Node, Scope};
use crate::algebra::InOrder;
use crate::paper::{Line, Verdict};
use itertools::Itertools;
use std::ops::Range;

/// How many characters of a symbol a correction may change.
const SYMBOL_DISTANCE: usize = 2;

impl Formula {
    /// A small change is of one sign, one symbol or one factor p, or of one sign and one symbol, or of
    /// one limit of an inequality by 1.
    pub(in crate::paper) fn judged(&self, scope: &Scope, holds: impl Fn(&Node) -> bool) -> Line {
        self.judged_by(scope, &holds)
    }

    /// Apart from its caller, so that it is compiled once.
    fn judged_by(&self, scope: &Scope, holds: &dyn Fn(&Node) -> bool) -> Line {
        let verdict: Verdict = if holds(&self.node) {
            Verdict::Holds
        } else {
            let (signs, symbols) =
                (with_a_sign_changed(&self.text), with_a_symbol_changed(&self.text, scope));
            let both = signs.iter().flat_map(|text| with_a_symbol_changed(text, scope));
            let candidates = signs
                .iter()
                .cloned()
                .chain(symbols)
                .chain(with_p_changed(&self.text))
                .chain(both)
                .chain(with_a_limit_changed(&self.text));
            let mut readable = candidates.filter_map(|text| Self::parse(&text).ok());
            readable
                .find(|candidate| holds(&candidate.node))
                .map_or(Verdict::Fails, Verdict::Corrected)
        };
        Line { printed: self.clone(), verdict }
    }
}

fn replaced(text: &str, span: Range<usize>, with: &str) -> String {
    [&text[..span.start], with, &text[span.end..]].concat()
}

/// Each token's span, with the token before it.
fn places(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    let spans: Vec<Range<usize>> = tokens(text);
    let before: Vec<&str> = spans.iter().map(|span| &text[span.clone()]).collect();
    std::iter::once("").chain(before).zip(spans)
}

fn opens_a_sum(token: &str) -> bool {
    ["", "=", ",", "("].contains(&token)
}

fn with_a_sign_changed(text: &str) -> Vec<String> {
    let changes = places(text).filter_map(|(before, span)| {
        match (opens_a_sum(before), &text[span.clone()]) {
            (true, "-") => Some((0, replaced(text, span, ""))),
            (false, "-") => Some((0, replaced(text, span, "+"))),
            (_, "+") => Some((0, replaced(text, span, "-"))),
            (true, _) => Some((1, replaced(text, span.start..span.start, "-"))),
            _ => None,
        }
    });
    // Changing a sign that is there comes before adding one.
    changes.in_order_of(|change| change.0).map(|change| change.1).collect()
}

fn with_p_changed(text: &str) -> Vec<String> {
    let changes = places(text).filter_map(|(before, span)| match &text[span.clone()] {
        "p" => Some(replaced(
            text,
            span.start..span.end + usize::from(text[span.end..].starts_with(' ')),
            "",
        )),
        _ if opens_a_sum(before) || ["+", "-"].contains(&before) => {
            Some(replaced(text, span.start..span.start, "p "))
        }
        _ => None,
    });
    changes.collect()
}

fn with_a_limit_changed(text: &str) -> Vec<String> {
    let limits = places(text).filter_map(|(before, span)| {
        let is_limit = before == "≤" || text[span.end..].trim_start().starts_with('≤');
        Some((text[span.clone()].parse::<i64>().ok().filter(|_| is_limit)?, span))
    });
    let moved = |(limit, span): (i64, Range<usize>)| {
        [limit + 1, limit - 1].map(|limit| replaced(text, span.clone(), &limit.to_string()))
    };
    limits.flat_map(moved).collect()
}

fn with_a_symbol_changed(text: &str, scope: &Scope) -> Vec<String> {
    let mut changes: Vec<(usize, String)> = Vec::new();
    for span in tokens(text) {
        let old: &str = &text[span.clone()];
        let known = scope.names().filter(|name| name.contains('_')).cloned();
        let rivals: Vec<String> = match old.split_once('_') {
            Some(("sum", _)) => Vec::new(),
            Some((stem, subscript)) => {
                let reindexed =
                    (0..subscript.len()).cartesian_product(scope.indices().collect_vec());
                let reindexed = reindexed.map(|(place, index)| {
                    format!("{stem}_{}", replaced(subscript, place..place + 1, &index.to_string()))
                });
                known.chain(reindexed).collect()
            }
            None if old.starts_with('F') => {
                ["F1", "F2", "F3", "F(2a-2)", "F(2a-1)", "F(2a)"].map(String::from).into()
            }
            None if scope.indices().any(|index| old == index.to_string()) => {
                scope.indices().map(String::from).collect()
            }
            None => Vec::new(),
        };
        for rival in rivals.iter().filter(|rival| *rival != old) {
            let distance: usize = strsim::levenshtein(old, &rival.replace("hat", "^"));
            if distance <= SYMBOL_DISTANCE {
                changes.push((distance, replaced(text, span.clone(), rival)));
            }
        }
    }
    changes.into_iter().in_order_of(|change| change.0).map(|change| change.1).collect()
}
