//! The lesson on the block theorem.

use super::passages::Passages;
use super::prose::{Block, number, text};
use crate::answers::coq;
use crate::design::split::owner_factor;
use crate::report::counted;
use crate::report::proofs::coq::rests_on;
use crate::teaching::blocks::{BlockLesson, Cut, TABULATED, halvings};
use itertools::Itertools;

const TEXT: Passages = Passages(include_str!("text/blocks.md"));

pub fn statement(lesson: &BlockLesson) -> Vec<Block> {
    let row = |cut: &Cut| {
        let blocks =
            cut.0.each().map(|(size, owner)| format!("{} to group {owner}", counted(size, "row")));
        vec![blocks.collect_vec().join(", "), cut.0.sizes().iter().join(", ")]
    };
    let cuts = Block::Table(vec!["Blocks", "Sizes"], lesson.theorem_3.iter().map(row).collect());
    TEXT.get("statement").with_block("cuts", cuts).blocks()
}

pub fn reasons() -> Vec<Block> {
    TEXT.get("reasons").with("rests_on", rests_on(&[coq::BLOCK_THEOREM])).blocks()
}

pub fn table_caption() -> String {
    TEXT.get("caption").line()
}

pub fn most_groups(lesson: &BlockLesson) -> Vec<Block> {
    let row = |(column, antennas): (usize, usize)| {
        vec![
            antennas.to_string(),
            lesson.most_groups.iter().map(|row| format!("{:2}", row[column])).join(" "),
        ]
    };
    vec![
        Block::Heading("bounds", "Larger groups"),
        text(table_caption()),
        Block::Table(
            vec!["Antennas", "Most groups of 1, 2, 3, … weights"],
            TABULATED.into_iter().enumerate().map(row).collect(),
        ),
        text("The topic blocks=2+1,1,0 gives the sizes and the rate of one cut."),
    ]
}

/// What each group gets from a cut.
pub fn outcome(cut: &Cut) -> Vec<Block> {
    let (groups, sizes) = (cut.0.groups, cut.0.sizes());
    let factor: &str = if owner_factor(groups) == 1 { "" } else { "2·" };
    let row = |(group, size): (usize, &usize)| {
        let owned: Vec<usize> = cut.owned_by(group);
        let terms: String = owned.iter().map(|k| format!("{factor}{k}²")).join(" + ");
        let others: usize = cut.0.each().count() - owned.len();
        vec![
            group.to_string(),
            if owned.is_empty() { "0".into() } else { terms },
            others.to_string(),
            size.to_string(),
        ]
    };
    vec![
        text(format!(
            r"With {}, $t = {}$. So {} make $2^{{{}}} \cdot {} = {}$ antennas.",
            counted(groups, "group"),
            halvings(groups),
            counted(cut.0.rows(), "row"),
            halvings(groups),
            cut.0.rows(),
            cut.antennas()
        )),
        Block::Table(
            vec!["Group", "From its own blocks", "From the others", "Size"],
            sizes.iter().enumerate().map(row).collect(),
        ),
        text(format!(
            "That is {} in all, and the rate is ${}$ complex symbols per channel use.",
            counted(sizes.iter().sum(), "weight"),
            number(&cut.rate().into())
        )),
    ]
}
