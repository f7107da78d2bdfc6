//! A square design against the block theorem, and against the certificates that speak of it.

use super::Findings;
use crate::answers::assumptions;
use crate::answers::catalogue::Entry;
use crate::answers::coq::{CHECK, CoqTheorem};
use crate::answers::standing::Standing;
use crate::design::analysis::{Invertible, Member};
use crate::kernel::Theorem;
use crate::report::proofs::coq::rests_on_json;
use crate::report::proofs::depth::depth_grounds;
use crate::report::proofs::wording::{antennas, rate, size_list};
use crate::report::{Document, counted};
use itertools::Itertools;
use serde_json::{Value, json};

const MAX_SHOWN_TERMS: usize = 24;

/// What the committed certificates say about groups as large as the design's smallest.
pub struct Certified {
    pub a: usize,
    pub lambda: usize,
    /// The most such groups, and the certificate that rules out one more.
    pub most_groups: Option<(usize, &'static Entry)>,
    /// The certificate by which no group of that size can be added to the design's own.
    pub no_room: Option<&'static Entry>,
    /// The certificate by which the design cannot exist, which a loose tolerance can bring about.
    pub contradiction: Option<&'static Entry>,
    /// What the kernel made of those certificates.
    pub theorems: Vec<&'static Theorem>,
}

fn rests_on(theorems: &[CoqTheorem]) -> String {
    let names = theorems.iter().map(|theorem| format!("`{}`", theorem.name)).join(", ");
    format!(
        "The bound rests on what Coq checks with `{CHECK}`, in the source of uwd, and this run did \
         not recheck: {names}."
    )
}

impl Findings {
    /// The theorems that bind this design, or else the group in which no invertible matrix was found.
    fn binding(&self, standing: &Standing) -> Result<Vec<CoqTheorem>, usize> {
        match self.analysis.invertible {
            Some(Invertible::NotFound(group)) => Err(group),
            _ => Ok(standing.theorems(self.analysis.facts.is_unitary())),
        }
    }

    fn shown_standing(&self) -> Option<&Standing> {
        self.standing.as_ref().filter(|_| !self.is_judged_by_depth_alone())
    }

    pub(super) fn bound_in_brief(&self) -> Option<String> {
        let standing: &Standing = self.shown_standing()?;
        if let Err(group) = self.binding(standing) {
            return Some(format!(
                "does not apply, since no invertible matrix was found in the span of the group of {}",
                self.name(self.analysis.facts.groups[group][0])
            ));
        }
        if !standing.fits {
            let loose: &str =
                if self.reading.inexact.is_some() { ", so the tolerance is too loose" } else { "" };
            return Some(format!("no design has these sizes{loose}"));
        }
        let room: &str = if standing.has_room_for_a_group { "room" } else { "no room" };
        let growth: String = match standing.better.as_ref().zip(standing.command()) {
            None => "no group can grow".into(),
            Some((better, command)) => {
                format!("the sizes can grow to {}: `{command}`", size_list(better))
            }
        };
        Some(format!("{room} for a further group; {growth}"))
    }

    pub(super) fn grounds_of_the_bound(&self, document: &mut Document) {
        let of_sizes = self.shown_standing().and_then(|standing| self.binding(standing).ok());
        let theorems = of_sizes.into_iter().flatten().chain(self.depth_theorems()).unique();
        if let Some(grounds) = depth_grounds(self.is_depth_searched(), &theorems.collect_vec()) {
            document.paragraph(format!("Bounds rest on {grounds}"));
        }
    }

    pub(super) fn against_the_bound(&self, document: &mut Document) {
        let Some(standing) = self.shown_standing() else { return };
        document.heading("Against the bound");
        let theorems: Vec<CoqTheorem> = match self.binding(standing) {
            Ok(theorems) => theorems,
            Err(group) => {
                document.paragraph(self.why_unbound(standing, group));
                return;
            }
        };
        if let Some(Invertible::Found(members)) = &self.analysis.invertible {
            document.paragraph(self.members(members));
        }
        let loose = !standing.fits && self.reading.inexact.is_some();
        let sentences = [
            self.reading
                .inexact
                .as_ref()
                .map(|_| "The design's own sizes were found numerically.".into()),
            Some(standing.sentence()),
            loose.then(|| "So the tolerance is too loose.".into()),
            standing.fits.then(|| self.more_groups(standing)),
        ];
        document.paragraph(sentences.into_iter().flatten().join(" "));
        document.paragraph(
            [rests_on(&theorems)].into_iter().chain(self.certificate(standing)).join(" "),
        );
    }

    fn more_groups(&self, standing: &Standing) -> String {
        let Standing { lambda, most_groups, .. } = *standing;
        let own = match standing.sizes.len() {
            groups if groups == most_groups => "meets that bound".into(),
            groups => format!("has {groups}"),
        };
        format!(
            "There is {} for a further group. A design on {} has at most {} of {} or more; with \
             {lambda} in each, its rate is at most {}. This design {own}.",
            if standing.has_room_for_a_group { "room" } else { "no room" },
            antennas(&standing.antennas),
            counted(most_groups, "group"),
            counted(lambda, "real symbol"),
            rate(&standing.antennas, most_groups * lambda),
        )
    }

    fn certificate(&self, standing: &Standing) -> Option<String> {
        let certified = self.certified.as_ref()?;
        let (_, entry) = certified.most_groups.filter(|most| most.0 == standing.most_groups)?;
        Some(format!(
            "The kernel did check {}, which gives the same most groups from {}; --format json lists them.",
            entry.path,
            counted(
                assumptions(certified.theorems.iter().copied()).len(),
                "assumed classical fact"
            ),
        ))
    }

    fn members(&self, members: &[Member]) -> String {
        let how = if self.reading.inexact.is_some() { "numerically" } else { "exactly" };
        let sum =
            |member: &Member| self.sum_of_weights(member.iter().map(|(k, c)| (*k, c.to_string())));
        let shown = match members.iter().flatten().count() {
            ..=MAX_SHOWN_TERMS => {
                format!(": {}, with A[x] the weight of x", members.iter().map(sum).join("; "))
            }
            _ => "; --format json lists them".into(),
        };
        format!(
            "The weights are not unitary, but the bound needs only an invertible matrix in each \
             group's real span. One was confirmed {how} for each group{shown}."
        )
    }

    fn why_unbound(&self, standing: &Standing, group: usize) -> String {
        let beyond = format!(
            " The sizes {} are past what the bound allows on {}.",
            size_list(&standing.sizes),
            antennas(&standing.antennas)
        );
        format!(
            "The bound does not apply: it needs an invertible matrix in each group's real span, and \
             none was found for the group of {}. The search does not prove that there is none.{}",
            self.name(self.analysis.facts.groups[group][0]),
            if standing.fits { "" } else { &beyond },
        )
    }

    pub(super) fn block_bound_json(&self, standing: &Standing) -> Value {
        let theorems = self.binding(standing).ok();
        let term = |&(k, c): &(usize, i64)| json!({ "symbol": self.name(k), "coefficient": c.to_string() });
        let sum = |member: &Member| member.iter().map(term).collect_vec();
        let (members, lacking) = match &self.analysis.invertible {
            Some(Invertible::Found(members)) => (Some(members.iter().map(sum).collect_vec()), None),
            Some(Invertible::NotFound(k)) => {
                (None, Some(self.names(&self.analysis.facts.groups[*k])))
            }
            None => (None, None),
        };
        let bound = theorems.as_ref().map(|_| standing).filter(|standing| standing.fits);
        json!({
            "applies": theorems.is_some(),
            "invertible_members": members,
            "no_invertible_member_found_in": lacking,
            "fits": standing.fits,
            "can_grow": bound.map(|bound| bound.better.is_some()),
            "better_sizes": bound.map(|bound| &bound.better),
            "command": bound.map(Standing::command),
            "room_for_a_group": bound.map(|bound| bound.has_room_for_a_group),
            "lambda": standing.lambda,
            "most_groups": bound.map(|bound| bound.most_groups),
            "rests_on": rests_on_json(&theorems.unwrap_or_default()),
        })
    }

    pub(super) fn bound_json(&self, certified: &Certified) -> Value {
        let assumed = assumptions(certified.theorems.iter().copied());
        json!({
            "a": certified.a,
            "lambda": certified.lambda,
            "upper": certified.most_groups.map(|most| most.0),
            "met": certified.most_groups.map(|most| most.0 == self.analysis.facts.groups.len()),
            "certificate": certified.most_groups.map(|most| most.1.path),
            "no_further_group": certified.no_room.map(|entry| entry.path),
            "contradicted_by": certified.contradiction.map(|entry| entry.path),
            "assumed": assumed.into_iter().map(|fact| fact.statement()).collect_vec(),
        })
    }
}
