//! Views of what `uwd explain` was asked.

use super::passages::Passages;
use super::prose::{Block, plain, text, write};
use super::{blocks, cases, chains, deductions, lessons};
use crate::algebra::InOrder;
use crate::clifford::Phased;
use crate::paper::{Audit, Pattern, Status, VECTORS};
use crate::report::{self, Detail, Document, counted};
use crate::teaching::glossary::{TERMS, Term};
use crate::teaching::product::{Multiplication, Product};
use crate::teaching::topic::{Explanation, Exploration, LESSONS};
use crate::teaching::tree::{Node, Tree};
use itertools::Itertools;
use serde_json::{Value, json};

const TEXT: Passages = Passages(include_str!("text/explain.md"));

/// The most surviving patterns that the text lists; JSON has them all.
const SHOWN_PATTERNS: usize = 9;

pub fn document(explanation: &Explanation, detail: Detail) -> Document {
    match explanation {
        Explanation::Topics(audit, tree) => topics(audit, tree),
        Explanation::Clifford => lesson("The Clifford rules", &lessons::clifford_rules()),
        Explanation::ShortProof(proof) => {
            lesson("Why 2a−1 groups of three cannot exist", &lessons::short_proof(proof))
        }
        Explanation::TwoGroups(patterns) => {
            lesson("The shape of two groups", &lessons::two_groups(patterns))
        }
        Explanation::Cases(audit, all) => chains::overview(audit, all),
        Explanation::Blocks(checked) => lesson(
            "The block theorem",
            &[blocks::statement(checked), blocks::reasons(), blocks::most_groups(checked)].concat(),
        ),
        Explanation::Cut(cut) => {
            lesson("Blocks, and the design that they make", &blocks::outcome(cut))
        }
        Explanation::Glossary => {
            let entries = TERMS.iter().map(|term| format!("{}: {}", term.name, term.meaning));
            let statuses =
                Status::ALL.map(|status| format!("{}: {}", status.word(), status_meaning(status)));
            lesson(
                "Glossary",
                &[
                    Block::List(entries.collect()),
                    Block::Heading("", "Statuses"),
                    Block::List(statuses.into()),
                ],
            )
        }
        Explanation::Term(term) => lesson(term.name, &[text(&term.meaning)]),
        Explanation::Status(status) => lesson(status.word(), &[text(status_meaning(*status))]),
        Explanation::Claim(audit, claim, chain) => {
            let mut document: Document = Document::default();
            if let Some(chain) = chain {
                chains::write(&mut document, chain, &audit.patterns.patterns);
            }
            report::paper::add_claim(&mut document, audit, claim, detail);
            document
        }
        Explanation::Case { certificate, path } => case(certificate, path),
        Explanation::Product(product) => multiplied_out(product),
        Explanation::Assumptions(exploration) => explored(exploration),
    }
}

pub fn json(explanation: &Explanation) -> Value {
    let mut value: Value = match explanation {
        Explanation::Topics(audit, tree) => json!({
            "kind": "topics",
            "lessons": LESSONS.map(|lesson| lesson.0),
            "claims": audit.claims.iter().map(|claim| claim.id).collect_vec(),
            "nodes": tree.root.all().iter().map(|node| &node.id).collect_vec(),
            "terms": TERMS.iter().map(Term::id).collect_vec(),
        }),
        Explanation::Clifford
        | Explanation::ShortProof(_)
        | Explanation::TwoGroups(_)
        | Explanation::Cases(..)
        | Explanation::Blocks(_)
        | Explanation::Glossary => json!({ "kind": "lesson" }),
        Explanation::Cut(cut) => json!({
            "kind": "blocks", "antennas": cut.antennas(), "sizes": cut.0.sizes(), "rate": cut.rate().to_string(),
        }),
        Explanation::Term(term) => {
            json!({ "kind": "term", "term": term.id(), "meaning": plain(&term.meaning) })
        }
        Explanation::Status(status) => {
            json!({ "kind": "term", "term": status.word(), "meaning": status_meaning(*status) })
        }
        Explanation::Claim(_, claim, chain) => json!({
            "kind": "claim", "id": claim.id, "status": claim.status.word(), "finding": claim.finding,
            "chain": chain.as_ref().map(chains::json),
        }),
        Explanation::Case { certificate, path } => {
            let node: &Node = &path[path.len() - 1];
            json!({
                "kind": "node", "id": node.id, "certificate": certificate, "line": node.line,
                "reason": plain(&cases::fate(node.fate)), "cases": node.leaves(),
                "children": node.children.iter().map(|child| &child.id).collect_vec(),
                "rows": node.rows.iter().map(|row| json!({
                    "vector": row.vector, "group": row.group,
                    "entries": row.entries.iter().map(|entry| plain(&format!("${}$", cases::poly(entry)))).collect_vec(),
                })).collect_vec(),
            })
        }
        Explanation::Product(product) => json!({
            "kind": "product",
            "product": product.value.to_string(),
            "hermitian": product.value.is_hermitian(),
            "steps": product.steps.iter().map(|step| json!({
                "left": step.left.to_string(), "right": step.right.to_string(), "product": step.product.to_string(),
                "swaps": step.swaps, "shared": step.shared, "commute": step.commute,
            })).collect_vec(),
        }),
        Explanation::Assumptions(Exploration { marks, rules, steps, survivors, .. }) => json!({
            "kind": "assumptions",
            "assumed": marks.iter().map(ToString::to_string).collect_vec(),
            "possible": !survivors.is_empty(),
            "deductions": steps.iter().map(|step| json!({
                "conclusion": step.conclusion.map(|mark| mark.to_string()),
                "premises": step.premises.iter().map(ToString::to_string).collect_vec(),
                "reason": deductions::reason(rules, step),
            })).collect_vec(),
            "patterns": survivors.iter().map(|pattern| json!({
                "support": pattern.support.strings(), "in_paper": pattern.in_paper.is_some(),
            })).collect_vec(),
        }),
    };
    value["text"] = document(explanation, Detail::Verbose).text().into();
    value
}

fn status_meaning(status: Status) -> String {
    format!("As the status of a claim in the audit: {}.", status.meaning())
}

fn lesson(title: &str, passage: &[Block]) -> Document {
    let mut document: Document = Document::default();
    write(document.heading(title), passage);
    document
}

fn topics(audit: &Audit, tree: &Tree) -> Document {
    let some_case: &str = tree.root.children.first().map_or("", |child| &child.id);
    let examples = [
        ("'F1F2*F2F3'", "a product of monomials: its bitmasks, its sign, and whether they commute"),
        ("'a21=0,a25!=0'", "what follows if these coefficients are zero or not"),
        ("case-3", "one of the paper's cases, deduction by deduction"),
        ("blocks=2+1,1,0", "the sizes and the rate, if each group owns blocks of these sizes"),
        (&tree.root.id, "the top of the certificate's tree, which names the cases below it"),
        (some_case, "one of those cases"),
    ];
    let mut document: Document = Document::default();
    document
        .heading("Topics for uwd explain")
        .table(
            &["topic", "explains"],
            LESSONS
                .into_iter()
                .chain(examples)
                .map(|(topic, about)| vec![topic.into(), about.into()]),
        )
        .heading("Claims of the paper, each with its evidence")
        .paragraph(audit.claims.iter().map(|claim| claim.id).join(", "))
        .heading("Terms")
        .paragraph(TERMS.iter().map(Term::id).join(", "));
    document
}

fn case(certificate: &str, path: &[Node]) -> Document {
    let node: &Node = &path[path.len() - 1];
    let mut passage: Vec<Block> = match path {
        [root] => cases::introduction(root),
        _ => vec![
            Block::List(path[1..].iter().map(cases::title).collect()),
            text(format!(
                "{}. The topic {} explains the rows, in which ∗ is an unknown, and short-proof explains X and Y.",
                cases::fate(node.fate),
                path[0].id
            )),
        ],
    };
    passage.extend(cases::argument(node));
    let mut document: Document =
        lesson(&format!("{}: {certificate}, from line {}", node.id, node.line), &passage);
    for (fate, members) in node.gathered() {
        document.heading(format!("{} ({})", plain(&cases::fate(fate)), cases::extent(&members)));
        document.list(
            members.iter().map(|member| format!("{}: {}", member.id, plain(&cases::title(member)))),
        );
    }
    document
}

fn multiplied_out(product: &Product) -> Document {
    let mut document: Document = Document::default();
    for step in &product.steps {
        multiplication(&mut document, step);
    }
    let value: &Phased = &product.value;
    if product.steps.is_empty() {
        document.heading(value.to_string());
    }
    document.paragraph(format!(
        "{value} has {}. It squares to {}, and is {}.",
        counted(value.monomial.degree(), "generator"),
        value.times(value),
        if value.is_hermitian() { "Hermitian" } else { "anti-Hermitian" }
    ));
    document
}

fn multiplication(document: &mut Document, step: &Multiplication) {
    let Multiplication { left, right, product, swaps, shared, .. } = step;
    let held: Vec<usize> =
        left.monomial.generators().chain(right.monomial.generators()).in_order().dedup().collect();
    // A wide mask is shown only where it has a one.
    let columns: Vec<usize> = match held.last() {
        Some(&last) if last <= 12 => (1..=last).collect(),
        _ => held,
    };
    let header: Vec<String> = columns.iter().map(|k| format!("F{k}")).collect();
    let mask = |factor: &Phased| {
        let bits =
            columns.iter().map(|k| u8::from(factor.monomial.generators().contains(k)).to_string());
        std::iter::once(factor.to_string()).chain(bits).collect()
    };
    let verdict: &str =
        if step.commute { "even, so they commute" } else { "odd, so they anticommute" };
    let exchange = (TEXT.get("exchange"))
        .with("left", left.monomial.degree())
        .with("right", right.monomial.degree())
        .with("shared", shared)
        .with("exchanges", step.exchanges())
        .with("verdict", verdict);
    document
        .heading(format!("{left} · {right} = {product}"))
        .table(&std::iter::once("").chain(header.iter().map(String::as_str)).collect_vec(), [left, right, product].map(mask))
        .paragraph(format!(
            "Sign: {} on the way to ascending order, and {} squaring to −I. Together {}, so the sign {}.",
            counted(*swaps, "swap"),
            counted(*shared, "pair"),
            swaps + shared,
            if (swaps + shared).is_multiple_of(2) { "stays" } else { "changes" }
        ))
        .paragraph(exchange.line());
}

fn explored(Exploration { marks, rules, steps, survivors, patterns }: &Exploration) -> Document {
    let mut document: Document = Document::default();
    document.heading(format!(
        "Suppose {}",
        marks.iter().map(|&mark| plain(&deductions::mark(mark))).join(", ")
    ));
    document.paragraph(TEXT.get("assumptions").line());
    if steps.is_empty() {
        document.paragraph("Nothing more follows from any one equation or rule.");
    } else {
        document.list(deductions::consequences(rules, steps));
    }
    let Some(first) = survivors.first() else {
        document.paragraph(format!(
            "Impossible: none of the {patterns} support patterns that the certificate leaves has \
             these marks."
        ));
        return document;
    };
    let listed: usize = survivors.iter().filter(|pattern| pattern.in_paper.is_some()).count();
    document.heading(format!(
        "Possible in {} of the {patterns} support patterns, of which the paper lists {listed}",
        survivors.len()
    ));
    let row = |pattern: &Pattern| {
        let place: String =
            pattern.in_paper.map_or("no".into(), |number| format!("number {number}"));
        pattern.support.strings().into_iter().chain([place]).collect()
    };
    document.table(
        &[&VECTORS[..], &["in the paper"]].concat(),
        survivors.iter().take(SHOWN_PATTERNS).map(row),
    );
    if survivors.len() > SHOWN_PATTERNS {
        document.paragraph(format!(
            "… and {} more; --format json lists them all.",
            survivors.len() - SHOWN_PATTERNS
        ));
    }
    if let Some(witness) = first.witnesses.first() {
        document.heading(format!(
            "A witness for the first, checked as matrices on {} antennas",
            1 << witness.exhibit.a
        ));
        let rows = VECTORS.iter().zip(&witness.coefficients).map(|(name, vector)| {
            std::iter::once(name.to_string())
                .chain(vector.iter().map(ToString::to_string))
                .collect()
        });
        document.table(&["", "1", "2", "3", "4", "5", "6", "7", "8"], rows);
    }
    document
}
