//! The lessons that the page and the terminal share: the Clifford rules and the short proof.

use super::four_antennas::worked_example;
use super::passages::Passages;
use super::prose::Block;
use crate::paper::{Kind, Pattern};
use crate::teaching::factors::Letter;
use crate::teaching::short_proof::{Identity, Room, SAMPLED, ShortProof};
use itertools::Itertools;

const TEXT: Passages = Passages(include_str!("text/lessons.md"));

pub fn clifford_rules() -> Vec<Block> {
    TEXT.get("clifford").blocks()
}

pub fn identity_formula(identity: Identity) -> String {
    match identity {
        Identity::Squares => "X^2 + Y^2 = I".into(),
        Identity::Commute => "XY = YX".into(),
        Identity::CommuteAcross(left, right) => format!("{left:?}{right:?}' = {right:?}'{left:?}"),
        Identity::Anticommute => "YY' + Y'Y = 0".into(),
    }
}

pub fn short_proof(proof: &ShortProof) -> Vec<Block> {
    [
        TEXT.get("small-matrices").with("monomials", proof.parts.len()).blocks(),
        worked_example(proof),
        conditions(proof),
        two_cases(proof.room),
        paper_names(proof),
    ]
    .concat()
}

fn conditions(proof: &ShortProof) -> Vec<Block> {
    let row = |&(identity, count): &(Identity, usize)| {
        let condition: &str = match identity {
            Identity::Squares | Identity::Commute => "$A$ is unitary",
            _ => "$A$, $A'$ are orthogonal",
        };
        vec![condition.into(), format!("${}$", identity_formula(identity)), format!("✓ {count}")]
    };
    let header = vec!["Condition", "Identity", "Real equations"];
    TEXT.get("conditions")
        .with_block("identities", Block::Table(header, proof.identities.iter().map(row).collect()))
        .with("first", SAMPLED.start())
        .with("last", SAMPLED.end())
        .blocks()
}

fn two_cases(Room { hermitian, diagonal, beside_one, beside_two }: Room) -> Vec<Block> {
    let row = |(group, y, room): (&str, &str, usize)| {
        let x: &str = r"$\mathrm{diag}(\ast, \ast)$";
        vec![group.into(), x.into(), format!("${y}$"), room.to_string()]
    };
    let groups = [
        ("$G$", "0", beside_two),
        ("one other", r"\mathrm{diag}(\ast, 0)", beside_one),
        ("the last", r"\mathrm{diag}(0, \ast)", beside_one),
    ];
    let header = vec!["Group", "$X$", "$Y$", "Dimensions"];
    TEXT.get("two-cases")
        .with("hermitian", hermitian)
        .with("diagonal", diagonal)
        .with("beside_one", beside_one)
        .with("beside_two", beside_two)
        .with_block("dimensions", Block::Table(header, groups.map(row).into()))
        .blocks()
}

fn paper_names(proof: &ShortProof) -> Vec<Block> {
    let scalar_part = |letter: Letter| {
        proof
            .parts
            .iter()
            .position(|part| (part.letter, part.pauli) == (letter, 0))
            .map_or(0, |k| k + 1)
    };
    TEXT.get("paper-names")
        .with("x_trace", scalar_part(Letter::X))
        .with("y_trace", scalar_part(Letter::Y))
        .blocks()
}

/// The rule behind the support patterns.
pub fn two_groups(patterns: &[Pattern]) -> Vec<Block> {
    let axes: usize = patterns.iter().map(|pattern| pattern.axis).unique().count();
    let kinds: usize = patterns.iter().map(|pattern| pattern.kinds).unique().count();
    let generic: usize =
        patterns.iter().filter(|pattern| pattern.kinds == [Kind::Generic; 4]).count();
    TEXT.get("two-groups")
        .with("kinds", kinds)
        .with("axes", axes)
        .with("generic", generic)
        .with("patterns", patterns.len())
        .blocks()
}
