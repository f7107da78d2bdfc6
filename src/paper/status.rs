//! From what the checks found to statuses. Each claim is judged given its premises, so a fault
//! is charged once, where it starts.

use super::inquiry::{Found, Inquiry};
use super::ledger::{Entry, LEDGER, Proof};
use super::printed::Printed;
use super::{Argument, AuditError, Claim, Patterns, Statement, Status};
use crate::algebra::InOrder;
use crate::answers::Assumption;
use itertools::Itertools;
use petgraph::graph::{DiGraph, NodeIndex};

/// Node `k` is claim `k`, and an edge leads from a claim to one that uses it.
pub type ClaimGraph = DiGraph<&'static str, ()>;

pub fn graph() -> ClaimGraph {
    let mut graph: ClaimGraph = ClaimGraph::default();
    for entry in LEDGER {
        graph.add_node(entry.id);
    }
    for (user, entry) in LEDGER.iter().enumerate() {
        for used in entry.premises() {
            graph.add_edge(NodeIndex::new(place_of(used)), NodeIndex::new(user), ());
        }
    }
    graph
}

fn place_of(id: &str) -> usize {
    LEDGER.iter().position(|entry| entry.id == id).expect("the ledger names only its own claims")
}

pub fn examine(entry: &Entry, printed: &Printed, patterns: &Patterns) -> Result<Found, AuditError> {
    let mut inquiry: Inquiry = Inquiry { id: entry.id, printed, patterns, found: Found::default() };
    (entry.check)(&mut inquiry)?;
    Ok(inquiry.found)
}

/// Every claim, in the paper's order.
pub fn claims(printed: &Printed, patterns: &Patterns) -> Result<Vec<Claim>, AuditError> {
    let order: Vec<NodeIndex> =
        petgraph::algo::toposort(&graph(), None).expect("no claim uses itself");
    let mut claims: Vec<Option<Claim>> = vec![None; LEDGER.len()];
    for place in order.into_iter().map(NodeIndex::index) {
        let entry: &Entry = &LEDGER[place];
        let premises: Vec<&Claim> =
            entry.premises().filter_map(|id| claims[place_of(id)].as_ref()).collect();
        claims[place] = Some(concluded(entry, examine(entry, printed, patterns)?, &premises));
    }
    Ok(claims.into_iter().flatten().collect())
}

/// The status, and whether the fault is the claim's own.
fn judged(entry: &Entry, found: &Found, premises: &[&Claim]) -> (Status, bool) {
    let cause = found.fails_with.map(|id| premises.iter().find(|premise| premise.id == id));
    let own = match cause.map(|premise| premise.map(|premise| premise.status)) {
        _ if found.is_false => Status::Refuted,
        // A claim whose own step fails does not follow from its premise.
        Some(_) if found.has_gap => Status::Refuted,
        Some(Some(Status::Refuted | Status::Consequence)) => return (Status::Consequence, false),
        Some(Some(Status::Ambiguous)) => return (Status::Ambiguous, false),
        Some(_) => Status::Refuted,
        None if found.has_gap => Status::Gap,
        None if !found.readings.is_empty() => Status::Ambiguous,
        None if found.has_misprint => Status::Misprint,
        None if found.has_remark => Status::Remark,
        None if matches!(entry.proof, Proof::Assumed(_)) => Status::Assumed,
        None if has_part(entry, premises, Statement::False) => return (Status::Consequence, false),
        None => Status::Verified,
    };
    (own, own.is_fault())
}

/// Whether the claim is nothing but its parts, and one of them has this `statement`.
fn has_part(entry: &Entry, premises: &[&Claim], statement: Statement) -> bool {
    let Proof::MadeOf(parts) = entry.proof else {
        return false;
    };
    premises.iter().any(|claim| parts.contains(&claim.id) && claim.statement == statement)
}

/// The findings behind these premises. A misprint has no dependents: its users are held against
/// the right formula.
fn findings_behind(premises: &[&Claim]) -> Vec<&'static str> {
    let own = premises.iter().filter(|claim| claim.is_finding && claim.status != Status::Misprint);
    let inherited = premises.iter().flat_map(|claim| claim.depends_on.iter().copied());
    own.map(|claim| claim.id).chain(inherited).unique().in_order_of(|id| place_of(id)).collect()
}

fn concluded(entry: &Entry, found: Found, premises: &[&Claim]) -> Claim {
    let (status, is_finding) = judged(entry, &found, premises);
    let is_corrected =
        found.has_misprint || has_part(entry, premises, Statement::TrueOnceCorrected);
    let statement = match status {
        Status::Refuted | Status::Consequence => Statement::False,
        Status::Ambiguous => Statement::Ambiguous,
        Status::Assumed => Statement::Assumed,
        _ if is_corrected => Statement::TrueOnceCorrected,
        _ => Statement::True,
    };
    let argument = match (entry.proof, status) {
        (Proof::Assumed(argument) | Proof::Absent(argument), _) => argument,
        (_, Status::Refuted | Status::Gap) => Argument::Gap,
        (_, Status::Ambiguous) => Argument::Ambiguous,
        _ => Argument::Valid,
    };
    let depends_on = findings_behind(premises);
    let is_faulty = status.is_fault() && status != Status::Misprint;
    let needs_repair = is_faulty || !depends_on.is_empty();
    let inherited = premises.iter().flat_map(|claim| claim.rests_on.iter().copied());
    let own = found.assumptions.iter().filter_map(|&assumption| id_of(assumption));
    let rests_on =
        inherited.chain(own).chain((statement == Statement::Assumed).then_some(entry.id));
    Claim {
        id: entry.id,
        place: entry.place,
        name: entry.name,
        says: entry.says,
        status,
        statement,
        argument,
        uses: entry.premises().collect(),
        parts: entry.parts().into(),
        rests_on: rests_on.unique().in_order_of(|id| place_of(id)).collect(),
        depends_on,
        is_finding,
        repaired_by: found.certificates.into_iter().filter(|_| needs_repair).unique().collect(),
        finding: match found.finding {
            _ if !is_faulty && status != Status::Remark => String::new(),
            text if !text.is_empty() => text,
            _ if is_finding => "A check fails; the evidence shows which.".into(),
            _ => "One of its parts is false.".into(),
        },
        readings: if status == Status::Ambiguous { found.readings } else { Vec::new() },
        evidence: found.evidence,
    }
}

fn id_of(assumption: Assumption) -> Option<&'static str> {
    let known = [
        (Assumption::Normalisation, "lemma-1"),
        (Assumption::Basis, "lemma-2"),
        (Assumption::Conjugacy, "normal-form"),
    ];
    known.into_iter().find(|pair| pair.0 == assumption).map(|pair| pair.1)
}
