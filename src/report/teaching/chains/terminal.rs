//! The chains as documents.

use super::words::{
    TEXT, headline, limb_name, outcome, preface, proof_name, reason, signpost, step_numbers,
    suppositions, title, turning_point,
};
use crate::paper::{Audit, Pattern};
use crate::report::teaching::equations::{self, terms_text};
use crate::report::teaching::prose::{self, plain};
use crate::report::{Document, Tone, counted};
use crate::teaching::chains::{Chain, Citation, Limb, Reason, Step};
use crate::teaching::coefficients::Set;
use crate::teaching::equations::{Equation, Term};
use itertools::Itertools;
use std::slice::from_ref;

fn cited_lines(step: &Step) -> Vec<String> {
    let lines = |citation: &Citation| match citation {
        Citation::Equation(one) => {
            vec![format!("{}  {}", one.source, equations::text(one, step.known.zero))]
        }
        Citation::Sum(lines, total) => {
            let whole = |terms: &[Term]| terms_text(terms, Set::default());
            let line = |(factor, one): &(Term, Equation)| {
                format!("{}  {} ({}) = 0", one.source, whole(from_ref(factor)), whole(&one.terms))
            };
            lines
                .iter()
                .map(line)
                .chain([format!("sum   {} = 0", whole(from_ref(total)))])
                .collect()
        }
    };
    step.cited.iter().flat_map(lines).collect()
}

pub fn write(document: &mut Document, chain: &Chain, patterns: &[Pattern]) {
    document.heading(format!("{}: {}", title(chain.subject), plain(&outcome(chain)))).paragraph(
        format!("{} {}", plain(&preface(chain.subject).line()), TEXT.get("legend").line()),
    );
    for place in 0..chain.steps.len() {
        write_step(document, chain, place, patterns);
    }
    let root: Limb = Limb::root(&chain.steps);
    if !root.limbs.is_empty() {
        document
            .heading("The steps as a tree, with the equations that each part uses")
            .verbatim(tree_lines(chain, &root).join("\n"));
    }
}

fn write_step(document: &mut Document, chain: &Chain, place: usize, patterns: &[Pattern]) {
    let step: &Step = &chain.steps[place];
    if let (Reason::Given(_), Some(name)) = (step.reason, proof_name(chain, step)) {
        document.heading(name);
    }
    let tone: Tone = if step.is_contradiction() { Tone::Bad } else { Tone::Plain };
    document.heading(tone.of(format!("{}. {}.", place + 1, plain(&headline(step)))));
    if let Some(signpost) = signpost(chain, place) {
        document.paragraph(plain(&[signpost].into_iter().chain(suppositions(step)).join(" ")));
    }
    if let Some(words) = turning_point(chain, place, patterns) {
        document.paragraph(Tone::Caution.of(plain(&words)));
    }
    prose::write(document, &reason(step));
    if !step.cited.is_empty() {
        document.verbatim(cited_lines(step).join("\n"));
    }
}

fn tree_lines(chain: &Chain, limb: &Limb) -> Vec<String> {
    let below = limb.limbs.iter().flat_map(|one| tree_lines(chain, one));
    let Some(last) = chain.steps[limb.steps.clone()].last() else { return below.collect() };
    let notes =
        limb.sources(&chain.steps).into_iter().chain(last.is_contradiction().then_some("✗"));
    let name: String = format!("{}. {}", step_numbers(limb), plain(&limb_name(chain, limb)));
    let own: String = [name.as_str()].into_iter().chain(notes).join(" ");
    [own].into_iter().chain(below.map(|line| format!("| {line}"))).collect()
}

pub fn overview(audit: &Audit, chains: &[Chain]) -> Document {
    let mut document: Document = Document::default();
    prose::write(document.heading("The paper's cases"), &TEXT.get("introduction").blocks());
    let line = |chain: &Chain| {
        let id: String = chain.subject.id();
        let status: &str = audit.claim(&id).map_or("", |claim| claim.status.word());
        let topic: &str = id.trim_start_matches("step-3-");
        format!(
            "{topic} ({status}, {}): {}.",
            counted(chain.steps.len(), "step"),
            plain(&outcome(chain))
        )
    };
    document.heading("Topics").list(chains.iter().map(line));
    document
}
