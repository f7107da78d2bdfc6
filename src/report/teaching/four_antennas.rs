//! The lesson that takes a weight on four antennas from 16 monomials to X and Y.

use super::prose::{Block, listed, monomial, text};
use crate::clifford::Phased;
use crate::teaching::factors::{Letter, Part};
use crate::teaching::four_antennas::{Candidate, Factored, RIVAL};
use crate::teaching::short_proof::ShortProof;
use itertools::Itertools;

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
    let verdicts = all.iter().sorted_by_key(|one| one.exchanges).chunk_by(|one| one.exchanges);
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
        .sorted_by_key(|pair| pair.0.0)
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
    vec![
        Block::Heading("four-antennas", "The same on four antennas, in full"),
        text(format!(
            r"Take $a = 2$. The three groups have the first weights $I$, $F_1$ and $F_2$, and any weight $A$ of group 1 is a sum of the {} monomials in $F_1, \dots, F_4$. To be orthogonal to $I$, it must be anti-Hermitian; to be orthogonal to $F_{RIVAL}$ as well, it must anticommute with $F_{RIVAL}$.",
            all.len()
        )),
        text(format!(
            r"**Which monomials survive.** Moving $F_{RIVAL}$ through a monomial costs one sign for each generator but $F_{RIVAL}$ itself. So each monomial either commutes with $F_{RIVAL}$ or anticommutes. Those that commute would stay in $AF_{RIVAL} + F_{RIVAL}A$, where nothing can cancel them, so their coefficients are zero."
        )),
        Block::Table(
            vec!["Signs", "Monomials", "With $F_2$ they"],
            verdicts
                .into_iter()
                .map(|(exchanges, members)| verdict((exchanges, members.collect())))
                .collect(),
        ),
        text(format!(
            r"**How they factor.** That leaves {}. Let $f_1$ and $f_2$ be anticommuting $2 \times 2$ matrices that square to $-I$, and $\Gamma = f_1 f_2$, which anticommutes with both. With the Pauli matrices $\sigma_x, \sigma_y, \sigma_z$ and $j^2 = -1$, the generators are",
            survivors.len()
        )),
        Block::Display(
            generators.map(|one| format!("{} = {}", name(one), factored(one.factored))).collect(),
        ),
        text(
            r"Multiply the left factors and the right factors separately, with $\Gamma^2 = -I$ and $\sigma_x \sigma_y = j\sigma_z$. Every left factor is a multiple of $I$, $f_1$, $f_2$ or $\Gamma$, and the survivors are those with $f_1$ or $\Gamma$: the two that anticommute with $f_2$. Each comes with all four right factors. The paper calls their coefficients in weight $k$ of the group $a_{k1}$ to $a_{k8}$.",
        ),
        Block::Table(vec!["Coefficient", "Monomial", "Equals", "Goes to"], rows.collect()),
        text(
            r"**Collect them.** The four terms with $f_1$ add up to $f_1 \otimes X$, and the four with $\Gamma$ to $\Gamma \otimes Y$:",
        ),
        Block::Display(vec![
            expansion(&proof.parts, Letter::X),
            expansion(&proof.parts, Letter::Y),
        ]),
        text(format!(
            r"Since $f_1$ and $\Gamma$ are anti-Hermitian, $A$ is so exactly when $X$ and $Y$ are Hermitian: {} are imaginary, and the others real. On more antennas each further first weight halves the monomials again, as $F_2$ did here, and the same {} are left.",
            listed(imaginary),
            survivors.len()
        )),
    ]
}
