//! What `uwd explain` can be asked, and the checked results that answer it.

use super::blocks::{BlockLesson, Cut};
use super::chains::{Chain, Subject};
use super::glossary::{TERMS, Term};
use super::marks::Mark;
use super::product::Product;
use super::rules::{Consequence, Rules};
use super::short_proof::ShortProof;
use super::tree::{Node, Tree};
use crate::algebra::InOrder;
use crate::paper::{Audit, Claim, Pattern, Status, audit, claim_id};
use itertools::Itertools;

/// The lessons that have a name, and what each is about.
pub const LESSONS: [(&str, &str); 6] = [
    ("short-proof", "why 2a−1 groups of three cannot exist, with 2×2 matrices"),
    ("clifford", "the rules for products of generators"),
    ("two-groups", "the rule behind the support patterns"),
    ("cases", "how to follow the paper's Cases 1 to 8 and Steps 4 and 5"),
    ("blocks", "the block theorem, which settles every list of sizes"),
    ("glossary", "every term that the output uses"),
];

pub enum Explanation {
    Topics(Box<Audit>, Tree),
    Clifford,
    ShortProof(ShortProof),
    TwoGroups(Vec<Pattern>),
    Cases(Box<Audit>, Vec<Chain>),
    Blocks(BlockLesson),
    Cut(Cut),
    Glossary,
    Term(&'static Term),
    Status(Status),
    /// With its chain of deductions, if it has one.
    Claim(Box<Audit>, Box<Claim>, Option<Chain>),
    /// The cases from the root down to the one that was asked for.
    Case {
        certificate: &'static str,
        path: Vec<Node>,
    },
    Product(Product),
    Assumptions(Exploration),
}

/// What follows from some marks.
pub struct Exploration {
    pub marks: Vec<Mark>,
    pub rules: Rules,
    pub steps: Vec<Consequence>,
    pub survivors: Vec<Pattern>,
    /// How many patterns there are in all.
    pub patterns: usize,
}

pub enum Unexplained {
    BadTopic(String),
    /// A result that the answer would rest on did not check.
    Failed(String),
}
use Unexplained::{BadTopic, Failed};

fn checked_audit() -> Result<Audit, Unexplained> {
    audit().map_err(|error| Failed(error.to_string()))
}

/// An empty topic asks for the list of topics.
pub fn explain(topic: &str) -> Result<Explanation, Unexplained> {
    let topic: &str = topic.trim().trim_start_matches('#');
    let name: String = topic.to_lowercase().split_whitespace().join("-");
    let is_product: bool = name.chars().all(|c| c.is_ascii_digit() || "fij+-−*·×_{}".contains(c))
        && name.contains(['f', 'i']);
    if let Some(blocks) =
        topic.strip_prefix("blocks").and_then(|rest| rest.trim().strip_prefix('='))
    {
        return Cut::parse(blocks).map(Explanation::Cut).map_err(BadTopic);
    }
    if let Some(status) = Status::ALL.into_iter().find(|status| status.word() == name) {
        return Ok(Explanation::Status(status));
    }
    match name.as_str() {
        "" => Ok(Explanation::Topics(checked_audit()?.into(), Tree::checked(0).map_err(Failed)?)),
        "clifford" => Ok(Explanation::Clifford),
        "short-proof" => ShortProof::checked().map(Explanation::ShortProof).map_err(Failed),
        "two-groups" => {
            let audit: Audit = checked_audit()?;
            Rules::of(&audit).map_err(Failed)?;
            Ok(Explanation::TwoGroups(audit.patterns.patterns))
        }
        "cases" => {
            let audit: Audit = checked_audit()?;
            let chains: Vec<Chain> = Chain::checked(&audit, Subject::all()).map_err(Failed)?;
            Ok(Explanation::Cases(audit.into(), chains))
        }
        "blocks" | "block-theorem" => {
            BlockLesson::checked().map(Explanation::Blocks).map_err(Failed)
        }
        "glossary" | "terms" => Ok(Explanation::Glossary),
        _ if name.starts_with("node") => case(&name),
        _ if name.contains(['=', '≠']) => explore(Mark::parse_list(topic).map_err(BadTopic)?),
        _ if is_product => Product::parse(topic).map(Explanation::Product).map_err(BadTopic),
        _ => match Term::named(name.trim_start_matches("term-")) {
            Some(term) => Ok(Explanation::Term(term)),
            None => claim(name.trim_start_matches("chain-")),
        },
    }
}

fn explore(marks: Vec<Mark>) -> Result<Explanation, Unexplained> {
    let audit: Audit = checked_audit()?;
    let rules: Rules = Rules::of(&audit).map_err(Failed)?;
    let mut survivors: Vec<Pattern> = audit.patterns.patterns;
    let patterns: usize = survivors.len();
    survivors.retain(|pattern| marks.iter().all(|mark| mark.holds_in(&pattern.support)));
    Ok(Explanation::Assumptions(Exploration {
        steps: rules.deduce(&marks),
        marks,
        rules,
        survivors,
        patterns,
    }))
}

fn case(id: &str) -> Result<Explanation, Unexplained> {
    let tree: Tree = Tree::checked(0).map_err(Failed)?;
    let leads_there = |node: &&Node| node.all().iter().any(|below| below.id == id);
    let path: Vec<Node> = tree.root.all().into_iter().filter(leads_there).cloned().collect();
    if path.is_empty() {
        return Err(unknown(id, tree.root.all().iter().map(|node| node.id.as_str())));
    }
    Ok(Explanation::Case { certificate: tree.path, path })
}

fn claim(topic: &str) -> Result<Explanation, Unexplained> {
    let id: &str = claim_id(topic).map_err(|nearest| {
        let terms: Vec<String> = TERMS.iter().map(Term::id).collect();
        let others =
            LESSONS.map(|lesson| lesson.0).into_iter().chain(terms.iter().map(String::as_str));
        unknown(topic, nearest.into_iter().chain(others))
    })?;
    let audit: Audit = checked_audit()?;
    let claim: Claim =
        audit.claim(id).cloned().ok_or_else(|| Failed(format!("the audit has no {id}")))?;
    let subject = Subject::all().filter(|subject| subject.id() == id);
    let chain: Option<Chain> = Chain::checked(&audit, subject).map_err(Failed)?.pop();
    Ok(Explanation::Claim(audit.into(), claim.into(), chain))
}

fn unknown<'a>(topic: &str, known: impl Iterator<Item = &'a str>) -> Unexplained {
    let topic: String = topic.chars().take(60).collect();
    let distance = |name: &&str| (!name.contains(&topic), strsim::levenshtein(&topic, name));
    let nearest: String = known.in_order_of(distance).take(3).join(", ");
    BadTopic(format!(
        "there is no topic {topic:?}; the nearest are {nearest}. `uwd explain` lists the topics"
    ))
}
