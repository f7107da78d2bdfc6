//! A square design against the least depth with one level of conditioning.

use super::Findings;
use crate::answers::coq::{CoqTheorem, full_rank_theorem};
use crate::answers::depth::{Basis, Comparison, DepthStanding};
use crate::design::analysis::Unconfirmed;
use crate::report::Document;
use crate::report::proofs::coq::{rests_on, rests_on_json};
use crate::report::proofs::depth::{NOT_FORMALISED, SCOPE, qam_cost};
use crate::report::proofs::wording::{antennas_flag, joined};
use serde_json::{Value, json};

impl Findings {
    /// `None` unless the weights are square, independent and invertible.
    fn compared_depth(&self) -> Option<&DepthStanding> {
        self.depth.as_ref()?.as_ref().ok()
    }

    /// That a single group could hold more symbols is of no use to one who wants fast decoding.
    pub(super) fn is_judged_by_depth_alone(&self) -> bool {
        self.analysis.facts.groups.len() == 1 && self.compared_depth().is_some()
    }

    pub(super) fn is_depth_searched(&self) -> bool {
        self.compared_depth().is_some_and(|standing| standing.least.basis == Basis::Search)
    }

    pub(super) fn depth_theorems(&self) -> Vec<CoqTheorem> {
        let Some(standing) = self.compared_depth() else { return Vec::new() };
        let mut theorems = standing.least.theorems();
        // Invertible weights need not give full diversity, and these bind them all the same.
        theorems.extend([2, 3].map(full_rank_theorem));
        theorems
    }

    /// The design's own depth, and how it stands to the least.
    fn depth_verdict(&self, standing: &DepthStanding) -> String {
        let (decoding, least) = (&self.analysis.decoding, standing.least.depth());
        let is_nested = decoding.depth < standing.one_level_depth;
        let own = format!(
            "{}{}",
            self.depth_or_range(),
            if is_nested { ", by nested conditioning" } else { "" }
        );
        match standing.comparison {
            Comparison::Least if !is_nested && decoding.is_exact() => {
                format!(
                    "{own}, the least possible for invertible weights and one level of conditioning"
                )
            }
            Comparison::Least => {
                format!(
                    "{own}; with one level of conditioning it is {least}, the least possible for invertible weights"
                )
            }
            Comparison::Above => format!(
                "{own}; another code can have {least}, or order {}, with one level of conditioning",
                qam_cost(least)
            ),
            Comparison::Open => format!(
                "{own}; not compared, since the least depth, {least}, is for one level of conditioning"
            ),
            Comparison::Contradictory => format!(
                "{own}; no code with invertible weights has such groups{}",
                if self.reading.inexact.is_some() { ", so the tolerance is too loose" } else { "" }
            ),
        }
    }

    pub(super) fn least_depth_in_brief(&self) -> Option<String> {
        let standing = self.compared_depth()?;
        let verdict = self.depth_verdict(standing);
        Some(match standing.comparison {
            Comparison::Above => format!(
                "{verdict}: `uwd bound {} --symbols {}`",
                antennas_flag(&standing.least.antennas),
                standing.least.symbols
            ),
            _ => verdict,
        })
    }

    pub(super) fn against_the_least_depth(&self, document: &mut Document) {
        let Some(depth) = &self.depth else { return };
        document.heading("Against the least depth");
        let standing = match depth {
            Ok(standing) => standing,
            Err(unconfirmed) => {
                document.paragraph(self.why_not_compared(*unconfirmed));
                return;
            }
        };
        let how = if self.reading.inexact.is_some() { "numerically" } else { "exactly" };
        let least = &standing.least;
        document
            .paragraph(format!(
                "Every weight is invertible, as was confirmed {how}. This design's depth is {}.",
                self.depth_verdict(standing)
            ))
            .paragraph(format!(
                "The least depth of {} is {}. {} {} {SCOPE}",
                least.question(),
                least.depth(),
                least.how_it_is_reached(),
                least.why_no_less()
            ))
            .paragraph(format!("{} {NOT_FORMALISED}", rests_on(&self.depth_theorems())));
    }

    fn why_not_compared(&self, unconfirmed: Unconfirmed) -> String {
        let cause = match unconfirmed {
            Unconfirmed::Weight(weight) => {
                format!("the weight of {} was not found to be", self.name(weight))
            }
            Unconfirmed::TooLarge => "these are too large to test".into(),
        };
        format!("Nothing is claimed: every weight must be invertible, and {cause}.")
    }

    pub(super) fn depth_bound_json(&self, depth: &Result<DepthStanding, Unconfirmed>) -> Value {
        let standing = depth.as_ref().ok();
        let doubtful = match depth {
            Err(Unconfirmed::Weight(weight)) => Some(self.name(*weight)),
            _ => None,
        };
        let comparison = standing.map(|standing| match standing.comparison {
            Comparison::Least => "least",
            Comparison::Above => "above",
            Comparison::Open => "not-compared",
            Comparison::Contradictory => "contradictory",
        });
        let findings = json!({
            "applies": standing.is_some(),
            "not_found_invertible": doubtful,
            "comparison": comparison,
            "one_level_depth_at_most": standing.map(|standing| standing.one_level_depth),
            "rests_on": rests_on_json(&self.depth_theorems()),
        });
        let least = standing.map_or(json!({ "least_depth": null }), |found| found.least.json());
        joined(findings, least)
    }
}
