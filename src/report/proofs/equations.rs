//! The derived system for three of 2a−1 groups, in five notations.

use super::solvers::{smt_declarations, smt_term};
use super::wording::claim_parts;
use crate::algebra::{InOrder, Poly, Unknown};
use crate::kernel::{Antennas, Cause, Frame, Head, unknown_at, vector_and_column};
use crate::report::Document;
use crate::search::whole;
use itertools::{Itertools, iproduct};
use serde_json::{Value, json};

/// The groups in the order of arXiv:1104.5117, and its letter for each.
const GROUPS: [usize; 3] = [1, 2, 0];
const LETTERS: [char; 3] = ['b', 'a', 'c'];
/// The weights after a group's first.
const LATER: [usize; 2] = [2, 3];

const LEGEND: &str = "Every unknown is real. Where a monomial stands with j, the coefficient in arXiv:1104.5117 is j times ours. Its b belong to −F1 times a weight of group 0, so they differ from ours in sign.";

pub struct Equations {
    scope: String,
    /// For each of [`GROUPS`], its monomials.
    monomials: Vec<Vec<String>>,
    /// A group twice for unitarity, two groups for orthogonality.
    blocks: Vec<([usize; 2], Vec<Poly>)>,
}

/// As `jF1F3`, with a long run as `F2…F9`; with the block symbolic, as `F2·B·F(2a−1)`.
fn monomial_name(head: &Head, antennas: Antennas) -> String {
    let generators: Vec<usize> = head.phased.monomial.generators().collect();
    let name: String = if let Antennas::Parity(_) = antennas {
        let named = |&k: &usize| (k, ["F1", "F2", "F(2a−1)", "F(2a)"][k - 1]);
        generators
            .iter()
            .map(named)
            .chain(head.block.then_some((2, "B")))
            .in_order_of(|part| part.0)
            .map(|part| part.1)
            .join("·")
    } else {
        let run = |run: &[usize]| match run {
            [first, _, _, _, _, _, .., last] => format!("F{first}…F{last}"),
            _ => run.iter().map(|k| format!("F{k}")).join(""),
        };
        generators.chunk_by(|x, y| x + 1 == *y).map(run).join("")
    };
    format!(
        "{}{}",
        ["", "j"][usize::from(head.phased.quarter_turns)],
        if name.is_empty() { "I" } else { &name }
    )
}

fn general(
    groups: [usize; 2],
    poly: &Poly,
    times: &str,
    name: fn(char, usize) -> String,
) -> String {
    poly.written(times, |unknown| {
        let (side, column) = vector_and_column(unknown);
        name(LETTERS[groups[side - 1]], column + 1)
    })
}

fn plain(letter: char, column: usize) -> String {
    format!("{letter}{column}")
}

/// In the whole system, weight k of a group is vector 4·group + k; `a25` is column 5 of A_12.
fn coefficient(group: usize, weight: usize, column: usize) -> Poly {
    Poly::unknown(unknown_at(4 * group + weight, column))
}

fn coefficient_name(unknown: Unknown) -> String {
    let (vector, column) = vector_and_column(unknown);
    format!("{}{}{}", LETTERS[vector / 4], vector % 4, column + 1)
}

fn title([first, second]: [usize; 2]) -> String {
    if first == second {
        format!("A weight of group {first} is unitary")
    } else {
        format!("Weights of groups {first} and {second} are orthogonal")
    }
}

impl Equations {
    /// The frame is one with 2a−1 groups.
    pub fn of(frame: &Frame) -> Result<Self, Cause> {
        let pairs = GROUPS
            .map(|group| [group; 2])
            .into_iter()
            .chain(GROUPS.into_iter().array_combinations());
        let block = |[x, y]: [usize; 2]| {
            frame.equations(x, y).map(|polys| ([x, y], polys.iter().map(whole).collect()))
        };
        let names = |group: usize| {
            frame
                .heads(group)
                .iter()
                .map(|head| monomial_name(head, frame.claim.antennas))
                .collect()
        };
        let [scope, groups, _] = claim_parts(&frame.claim);
        let block_note: &str = if let Antennas::Parity(_) = frame.claim.antennas {
            ", with B = F3⋯F(2a−2)"
        } else {
            ""
        };
        Ok(Self {
            scope: format!("three of {groups} groups, for {scope}{block_note}"),
            monomials: GROUPS.map(names).into(),
            blocks: pairs.map(block).try_collect()?,
        })
    }

    pub fn document(&self) -> Document {
        let mut document: Document = Document::default();
        document
            .heading(format!("The equations of {}", self.scope))
            .paragraph(LEGEND)
            .heading("Admissible monomials");
        let header: Vec<String> = std::iter::once("column".into())
            .chain(GROUPS.map(|group| format!("group {group} ({})", LETTERS[group])))
            .collect();
        let row = |column: usize| {
            std::iter::once((column + 1).to_string())
                .chain(self.monomials.iter().map(|names| names[column].clone()))
                .collect()
        };
        document.table(
            &header.iter().map(String::as_str).collect_vec(),
            (0..self.monomials[0].len()).map(row),
        );
        for (groups, polys) in &self.blocks {
            let lines = (1..).zip(polys).map(|(number, poly)| {
                format!("{number:>2}  {} = 0", general(*groups, poly, "*", plain))
            });
            document
                .heading(format!("{}: {} equations", title(*groups), polys.len()))
                .verbatim({ lines }.join("\n"));
        }
        document
    }

    pub fn json(&self) -> Value {
        let groups = GROUPS.iter().zip(&self.monomials).map(|(&group, names)| json!({ "group": group, "letter": LETTERS[group], "monomials": names }));
        let blocks = |unitary: bool| -> Value {
            let wanted = self.blocks.iter().filter(|([x, y], _)| (x == y) == unitary);
            wanted.map(|(groups, polys)| json!({ "groups": groups.iter().dedup().collect_vec(), "equations": polys.iter().map(|poly| general(*groups, poly, "*", plain)).collect_vec() })).collect()
        };
        json!({ "scope": self.scope, "groups": groups.collect_vec(), "unitarity": blocks(true), "orthogonality": blocks(false) })
    }

    /// A fragment for a document that loads amsmath.
    pub fn latex(&self) -> String {
        let aligned = |comment: String, lines: Vec<String>| {
            format!("% {comment}\n\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(" \\\\\n"))
        };
        let mut text: String = format!("% The equations of {}. Needs amsmath.\n", self.scope);
        for (group, names) in GROUPS.iter().zip(&self.monomials) {
            let terms: Vec<String> = (1..)
                .zip(names)
                .map(|(column, name)| {
                    format!("{}_{{{column}}}\\,{}", LETTERS[*group], latex_monomial(name))
                })
                .collect();
            let lines = terms.chunks(4).enumerate().map(|(line, terms)| {
                format!(
                    "{} {}",
                    if line == 0 { format!("A_{{{group}k}} ={{}}&") } else { "&+".into() },
                    terms.join(" + ")
                )
            });
            text += &aligned(
                format!("A weight of group {group}, with real coefficients"),
                lines.collect(),
            );
        }
        for (groups, polys) in &self.blocks {
            let line = |poly: &Poly| {
                general(*groups, poly, " ", |letter, column| format!("{letter}_{{{column}}}"))
                    + " &= 0"
            };
            text += &aligned(title(*groups), polys.iter().map(line).collect());
        }
        text
    }

    /// Every equation, for two later weights in each group.
    fn whole_system(&self) -> Vec<Poly> {
        let instances = self.blocks.iter().flat_map(|(groups, polys)| {
            let weights = iproduct!(LATER, LATER).filter(|(k, l)| groups[0] != groups[1] || k == l);
            iproduct!(weights, polys).map(|((k, l), poly)| {
                let columns = |side: usize, weight: usize| {
                    (0..self.monomials[0].len())
                        .map(|column| coefficient(groups[side], weight, column))
                        .collect_vec()
                };
                let values: [Vec<Poly>; 2] = [columns(0, k), columns(1, l)];
                poly.substituted(|unknown| {
                    let (side, column) = vector_and_column(unknown);
                    Some(&values[side - 1][column])
                })
            })
        });
        instances.collect()
    }

    /// A group is independent when one of these is not zero.
    fn minors(&self, group: usize) -> Vec<Poly> {
        let product = |p: usize, q: usize| &coefficient(group, 2, p) * &coefficient(group, 3, q);
        (1..self.monomials[0].len())
            .array_combinations()
            .map(|[p, q]| &product(p, q) - &product(q, p))
            .collect()
    }

    pub fn smtlib(&self) -> String {
        let system: Vec<Poly> = self.whole_system();
        let equations: String = system
            .iter()
            .map(|poly| format!("(assert (= {} 0))\n", smt_term(poly, &coefficient_name)))
            .join("");
        let independent = |&group: &usize| {
            let minors: String = self
                .minors(group)
                .iter()
                .map(|minor| format!("(distinct {} 0)", smt_term(minor, &coefficient_name)))
                .join(" ");
            format!("; group {group} is linearly independent\n(assert (or {minors}))\n")
        };
        format!(
            "; Sizes 3,3,3 in {}.\n; Solvers do not finish this in minutes; `uwd equations --cases` exports cases that they do.\n(set-logic QF_NRA)\n{}{equations}{}(check-sat)\n",
            ascii(&self.scope),
            smt_declarations(system.iter(), &coefficient_name),
            GROUPS.iter().map(independent).join("")
        )
    }

    pub fn singular(&self) -> String {
        let system: Vec<Poly> = self.whole_system();
        let unknowns: String = system
            .iter()
            .flat_map(Poly::unknowns)
            .in_order()
            .dedup()
            .map(coefficient_name)
            .join(",");
        let ideal = |name: &str, polys: &[Poly]| {
            format!(
                "ideal {name} =\n  {};\n",
                polys.iter().map(|poly| poly.written("*", coefficient_name)).join(",\n  ")
            )
        };
        format!(
            "// Sizes 3,3,3 in {}.\n// A design is a real zero of `equations` at which no ideal of minors vanishes.\nring r = 0, ({unknowns}), dp;\n{}{}",
            ascii(&self.scope),
            ideal("equations", &system),
            GROUPS
                .iter()
                .map(|&group| ideal(&format!("minors{group}"), &self.minors(group)))
                .join("")
        )
    }
}

fn ascii(text: &str) -> String {
    text.replace('−', "-").replace('≥', ">=").replace('⋯', "...")
}

fn latex_monomial(name: &str) -> String {
    let mut parts = name.split('F');
    let start: String = parts.next().unwrap_or("").into();
    let generator = |part: &str| {
        let (index, rest) = part.split_at(part.find(['·', '…']).unwrap_or(part.len()));
        format!("F_{{{}}}{rest}", index.trim_matches(['(', ')']))
    };
    (start + &parts.map(generator).join(""))
        .replace('·', "")
        .replace('…', "\\cdots ")
        .replace('−', "-")
}
