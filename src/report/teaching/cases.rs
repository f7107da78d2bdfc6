//! The certificate's cases in words and formulas.

use super::lessons::identity_formula;
use super::passages::Passages;
use super::prose::{Block, listed, number, text};
use crate::algebra::{InOrder, Poly, Rational};
use crate::kernel::{Fact, Reason, unknown_at, vector_and_column};
use crate::report::counted;
use crate::teaching::tree::{Choice, Fate, Inference, Node, Row, Source};
use itertools::Itertools;

const TEXT: Passages = Passages(include_str!("text/certificate.md"));

pub fn introduction(root: &Node) -> Vec<Block> {
    let leads = root.children.iter().filter_map(|child| match &child.choice {
        Some(Choice::Rows { rows, .. }) => Some(rows.iter().map(|row| (row.1 + 1).to_string())),
        _ => None,
    });
    TEXT.get("introduction")
        .with("columns", leads.flatten().unique().join(", "))
        .with("cases", root.leaves())
        .blocks()
}

pub fn poly(poly: &Poly) -> String {
    poly.written(" ", |unknown| {
        let (vector, column) = vector_and_column(unknown);
        format!(r"v_{{\text{{{vector},{}}}}}", column + 1)
    })
}

fn fact(fact: &Fact) -> String {
    format!("${} {} 0$", poly(&fact.poly), if fact.is_zero { "=" } else { r"\ne" })
}

pub fn title(node: &Node) -> String {
    match &node.choice {
        None => "Three groups of three".into(),
        Some(Choice::Hypothesis(number, hypothesis)) => {
            format!("Suppose [{number}] {}", fact(hypothesis))
        }
        Some(Choice::Rows { group, rows, exhausted }) => {
            let columns: String = listed(rows.iter().map(|row| (row.1 + 1).to_string()));
            match (rows.len(), exhausted) {
                (0, _) => format!("Group {group} has no row that leads soon enough"),
                (_, true) => format!(
                    "Group {group} leads in column {columns}, with no room for a second row"
                ),
                (1, false) => format!("Group {group} leads first in column {columns}"),
                _ => format!("Group {group} leads in columns {columns}"),
            }
        }
    }
}

pub fn fate(fate: Fate) -> String {
    match fate {
        Fate::Crowded => "No room for two independent rows".into(),
        Fate::Clash(identity) => {
            format!("Two rows break ${}$ outright", identity_formula(identity))
        }
        Fate::Elimination => "A few equations contradict one another".into(),
        Fate::Squares => "A sum of real squares would be negative".into(),
        Fate::ThirdGroup => "It takes the third group to reach a contradiction".into(),
        Fate::SecondGroup => "No second group of three fits".into(),
    }
}

/// How many cases a gathering holds, here and further down.
pub fn extent(members: &[&Node]) -> String {
    match members.iter().map(|node| node.leaves()).sum() {
        leaves if leaves == members.len() => counted(leaves, "case"),
        leaves => format!("{}, divided into {leaves}", counted(members.len(), "case")),
    }
}

/// The rows taken so far. The entries that make a clash are strong.
fn rows(node: &Node) -> Option<Block> {
    let clashing = match (node.fate, &node.inferences[..]) {
        (Fate::Clash(_), [Inference { source: Some(source), .. }]) => {
            source.equation.unknowns().collect()
        }
        _ => Vec::new(),
    };
    let entries = |row: &Row| {
        let entry = |(column, entry): (usize, &Poly)| {
            let shown: String = if entry.degree() == 0 { poly(entry) } else { "∗".into() };
            if clashing.contains(&unknown_at(row.vector, column)) {
                format!("**{shown}**")
            } else {
                shown
            }
        };
        row.entries.iter().enumerate().map(entry).collect()
    };
    let labels =
        node.rows.iter().map(|row| [format!("$v_{}$", row.vector), format!("group {}", row.group)]);
    (!node.rows.is_empty())
        .then(|| Block::Rows(labels.collect(), node.rows.iter().map(entries).collect()))
}

/// A case's rows, and why it closes or what it derives before it is divided.
pub fn argument(node: &Node) -> Vec<Block> {
    rows(node).into_iter().chain(reasoning(node)).collect()
}

fn reasoning(node: &Node) -> Vec<Block> {
    match (node.fate, &node.inferences[..]) {
        (Fate::Crowded, _) => vec![text(TEXT.get("crowded").line())],
        (_, []) => Vec::new(),
        (Fate::Clash(_), [Inference { source: Some(source), fact: reads, .. }]) => {
            vec![text(clash(node, source, reads))]
        }
        (_, inferences) => {
            let closing = node.children.is_empty().then(|| text("The last line is absurd."));
            let alike = inferences.chunk_by(|x, y| reason(x) == reason(y));
            let steps = alike.map(|run| {
                format!(
                    "{}, {}.",
                    listed(run.iter().map(|step| format!(
                        "[{}] {}",
                        step.number,
                        fact(&step.fact)
                    ))),
                    reason(&run[0])
                )
            });
            [Block::List(steps.collect())].into_iter().chain(closing).collect()
        }
    }
}

fn clash(node: &Node, source: &Source, reads: &Fact) -> String {
    let constants = node.rows.iter().flat_map(|Row { vector, entries, .. }| {
        let known = entries.iter().enumerate().filter(|(_, entry)| entry.degree() == 0);
        known.map(|(column, entry)| (unknown_at(*vector, column), entry.is_zero()))
    });
    let relevant = constants.filter(|(unknown, _)| source.equation.unknowns().contains(unknown));
    let (zeros, ones): (Vec<_>, Vec<_>) = relevant.partition(|constant| constant.1);
    let chain = |(members, value): (Vec<_>, u8)| {
        let names: String =
            members.iter().map(|&(unknown, _)| poly(&Poly::unknown(unknown))).join(" = ");
        (!members.is_empty()).then(|| format!("${names} = {value}$"))
    };
    format!(
        "${}$ asks for ${} = 0$. Here {}, so it reads {}.",
        identity_formula(source.identity),
        poly(&source.equation),
        listed([(ones, 1), (zeros, 0)].into_iter().filter_map(chain)),
        fact(reads)
    )
}

fn reason(step: &Inference) -> String {
    let cited = |terms: &[(Poly, usize)]| {
        listed(
            terms.iter().map(|term| term.1).in_order().dedup().map(|number| format!("[{number}]")),
        )
    };
    match (&step.source, &step.reason) {
        (Some(Source { identity, vectors: [first, second], .. }), _) => {
            format!("from ${}$ for $v_{first}$ and $v_{second}$", identity_formula(*identity))
        }
        (_, Reason::Given(_)) => "from the conditions on the design".into(),
        (_, Reason::Combine(combination)) => format!("by combining {}", cited(&combination.terms)),
        (_, Reason::Cancel { equation, nonzero }) => {
            format!("by dividing [{equation}] by [{nonzero}]")
        }
        (_, Reason::Factor { of, .. }) => {
            format!("as a factor of a non-zero combination of {}", cited(&of.terms))
        }
        (_, Reason::Squares { equation, squares, .. }) => {
            let square = |(weight, root): &(Rational, Poly)| {
                let weight: String = if *weight == Rational::ONE {
                    String::new()
                } else {
                    number(&weight.clone().into())
                };
                format!("{weight}({})^2", poly(root))
            };
            format!(
                "since [{equation}] says ${} = 0$, and real squares add to zero only if each is zero",
                squares.iter().map(square).join(" + ")
            )
        }
    }
}
