//! The lesson on the block theorem.

use super::prose::{Block, display, number, text};
use crate::answers::coq;
use crate::design::split::owner_factor;
use crate::report::counted;
use crate::report::proofs::coq::rests_on;
use crate::teaching::blocks::{BlockLesson, Cut, TABULATED, halvings};
use itertools::Itertools;

pub fn statement(lesson: &BlockLesson) -> Vec<Block> {
    let row = |cut: &Cut| {
        let blocks =
            cut.0.each().map(|(size, owner)| format!("{} to group {owner}", counted(size, "row")));
        vec![blocks.collect_vec().join(", "), cut.0.sizes().iter().join(", ")]
    };
    vec![
        text(r"The paper ends by asking about larger groups. One rule answers that for any number of antennas $n$ and any $g$ groups, equal or not. Put"),
        display([r"t = \lfloor (g-1)/2 \rfloor", "m = n/2^t"]),
        text(r"Every two more groups halve the room, and $m$ **rows** are left: it is the size of $X$ and $Y$. Cut the rows into **blocks**, and give each block to one group."),
        Block::List(vec![
            r"A block of $k$ rows gives its **owner** $k^2$ weights if $g$ is even, and $2k^2$ if $g$ is odd.".into(),
            "It gives **every other group** one weight.".into(),
        ]),
        text(r"**The block theorem.** A square unitary-weight design with group sizes $\lambda_1, \dots, \lambda_g$ exists exactly when $m$ is a whole number and some such cut gives each group at least its size."),
        text(r"The paper's Theorem 3 is the case $m = 2$, since $2a-1$ groups have $t = a-1$. Up to the order of the groups, two rows can be cut and given away in only these ways, and any further group gets as much as group 2:"),
        Block::Table(vec!["Blocks", "Sizes"], lesson.theorem_3.iter().map(row).collect()),
        text("None gives three groups three weights each. The last is [Case B](#case-diagonal) of the short proof, whose places $P$ and $Q$ are the two blocks."),
    ]
}

pub fn reasons() -> Vec<Block> {
    let mut passage: Vec<Block> = vec![
        Block::Heading("why-blocks", "Why it is true"),
        text(
            r"**The blocks give a design.** On one block, let the owner's $X$ be any Hermitian $k \times k$ matrix, which makes $k^2$ dimensions; for odd $g$ its $Y$ gives $k^2$ more. Every other group takes $X = I$ and $Y = 0$ there, which commutes with everything. Set the blocks along the diagonal. A weight can take either sign on each block, so the dimensions add.",
        ),
        text(
            r"**Nothing does better.** Split the space into the smallest pieces that all the weights keep. On such a piece, with $k$ rows, traces show that products of weights from different groups are independent. So the groups' dimensions **multiply**, and their product is at most $k^2$, or $2k^2$ for odd $g$. Some arithmetic then finds blocks in those $k$ rows that give every group as much.",
        ),
    ];
    passage.push(text(
        "**Unitary weights cost nothing.** With any number of groups, the same bound holds for square designs whose weights are not unitary, if each group's span holds an invertible matrix. Every design with full diversity is of that kind, if its groups are encoded independently."
    ));
    passage.push(Block::Aside(format!(
        "This is an outline; `docs/theorem.md` has the proof. {}",
        rests_on(&[coq::BLOCK_THEOREM])
    )));
    passage
}

pub const TABLE_CAPTION: &str = "The block theorem settles the most groups of every size, on any number of antennas. For each figure here, the kernel has checked that no cut makes room for another group. `uwd bound` answers any other case, and `uwd construct` writes the design.";

pub fn most_groups(lesson: &BlockLesson) -> Vec<Block> {
    let row = |(column, antennas): (usize, usize)| {
        vec![
            antennas.to_string(),
            lesson.most_groups.iter().map(|row| format!("{:2}", row[column])).join(" "),
        ]
    };
    vec![
        Block::Heading("bounds", "Larger groups"),
        text(TABLE_CAPTION),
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
