//! The lesson that takes a weight on four antennas from 16 monomials to X and Y.

use super::passages::Passages;
use super::prose::{Block, listed, monomial};
use crate::algebra::InOrder;
use crate::clifford::Phased;
use crate::teaching::factors::{Letter, Part};
use crate::teaching::four_antennas::{Candidate, Factored, RIVAL};
use crate::teaching::short_proof::ShortProof;
use itertools::Itertools;

const TEXT: Passages = Passages(include_str!("text/four_antennas.md"));

const LARGE: [&str; 4] = ["I", "f_1", "f_2", r"\Gamma"];
const PAULI: [&str; 4] = ["I", r"\sigma_x", r"\sigma_y", r"\sigma_z"];

/// X or Y in the paper's coefficients. An imaginary one is made real by the factor −j.
fn expansion(parts: &[Part], letter: Letter) -> String {
    let term = |pauli: usize| {
        let (number, part) =
            (1..).zip(parts).find(|(_, part)| (part.letter, part.pauli) == (letter, pauli))?;
        let sign: &str = if part.negative == part.imaginary { "+" } else { "-" };
        Some(format!(
            " {sign} {}a_{{k{number}}} {}",
            if part.imaginary { "j" } else { "" },
            PAULI[pauli]
        ))
    };
    let sum: String = (0..4).filter_map(term).collect();
    format!("{letter:?} = {}", sum.trim_start_matches([' ', '+']))
}

fn name(candidate: &Candidate) -> String {
    monomial(&Phased::new(0, candidate.monomial.clone()))
}

fn factored(form: Factored) -> String {
    let phase: &str = ["", "j", "-", "-j"][usize::from(form.quarter_turns)];
    format!(r"{phase}{} \otimes {}", LARGE[form.large], PAULI[form.pauli])
}

pub fn worked_example(proof: &ShortProof) -> Vec<Block> {
    let all: &[Candidate] = &proof.monomials;
    let generators = all.iter().filter(|one| one.monomial.degree() == 1);
    let verdicts = all.iter().in_order_of(|one| one.exchanges).chunk_by(|one| one.exchanges);
    let verdict = |(exchanges, members): (usize, Vec<&Candidate>)| {
        let word: &str = if members[0].survives_as.is_some() {
            "**anticommute: they stay**"
        } else {
            "commute: they go"
        };
        vec![
            exchanges.to_string(),
            members.iter().map(|one| format!("${}$", name(one))).join(", "),
            word.into(),
        ]
    };
    let survivors = all
        .iter()
        .filter_map(|one| Some((one.survives_as?, one)))
        .in_order_of(|pair| pair.0.0)
        .collect_vec();
    let rows = survivors.iter().map(|((number, part), one)| {
        vec![
            format!("$a_{{k{number}}}$"),
            format!("${}$", name(one)),
            format!("${}$", factored(one.factored)),
            format!("${:?}$", part.letter),
        ]
    });
    let imaginary = survivors
        .iter()
        .filter(|pair| pair.0.1.imaginary)
        .map(|pair| format!("$a_{{k{}}}$", pair.0.0));
    let verdicts =
        verdicts.into_iter().map(|(exchanges, members)| verdict((exchanges, members.collect())));
    let verdicts = Block::Table(vec!["Signs", "Monomials", "With $F_2$ they"], verdicts.collect());
    let generators = generators.map(|one| format!("{} = {}", name(one), factored(one.factored)));
    let header = vec!["Coefficient", "Monomial", "Equals", "Goes to"];
    let expansions = [Letter::X, Letter::Y].map(|letter| expansion(&proof.parts, letter));
    TEXT.get("example")
        .with("monomials", all.len())
        .with("rival", RIVAL)
        .with("survivors", survivors.len())
        .with("imaginary", listed(imaginary))
        .with_block("verdicts", verdicts)
        .with_block("generators", Block::Display(generators.collect()))
        .with_block("coefficients", Block::Table(header, rows.collect()))
        .with_block("expansions", Block::Display(expansions.into()))
        .blocks()
}
