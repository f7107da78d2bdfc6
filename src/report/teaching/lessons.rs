//! The lessons that the page and the terminal share: the Clifford rules and the short proof.

use super::four_antennas::worked_example;
use super::prose::{Block, display, text};
use crate::paper::{Kind, Pattern};
use crate::teaching::factors::Letter;
use crate::teaching::short_proof::{Identity, Room, SAMPLED, ShortProof};
use itertools::Itertools;

pub fn clifford_rules() -> Vec<Block> {
    vec![
        text(r"On $n = 2^a$ antennas there are $2a$ unitary matrices $F_1, \dots, F_{2a}$, the **generators**, with"),
        display([r"F_k^2 = -I", r"F_k^H = -F_k", r"F_k F_l = -F_l F_k \,\, (k \ne l)"]),
        text(r"A **monomial** is a product of distinct generators in ascending order. The $4^a$ monomials are a basis of all $n \times n$ matrices ([Lemma 2](#lemma-2)), so every weight is a sum of them. Write a monomial as a **bitmask**, with a 1 for each generator that it holds. Then everything is counting:"),
        Block::List(vec![
            r"**Product.** The masks add without carry (XOR). Each swap of two neighbours on the way to ascending order costs a sign, and so does each pair $F_k F_k$.".into(),
            r"**Square.** A monomial with $s$ generators squares to $-I$ if $s(s+1)/2$ is odd, and is then anti-Hermitian. Otherwise it squares to $I$ and is Hermitian ([Lemma 3](#lemma-3)).".into(),
            r"**Exchange.** Monomials with $r$ and $s$ generators, $p$ of them shared, commute if $rs - p$ is even and anticommute if it is odd ([Lemma 4](#lemma-4)).".into(),
        ]),
    ]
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
        small_matrices(proof),
        worked_example(proof),
        conditions(proof),
        two_cases(proof.room),
        paper_names(proof),
    ]
    .concat()
}

fn small_matrices(proof: &ShortProof) -> Vec<Block> {
    vec![
        text(
            r"Suppose that $2a-1$ groups exist, each with three weights. Number them from 0. We look at any three of them, and find that one has room for only two weights.",
        ),
        Block::Heading("x-and-y", r"A weight is two $2 \times 2$ matrices"),
        text(
            r"After a change of basis, which is among the [assumed facts](#assumed), the first weights of the groups are $I, F_1, \dots, F_{2a-2}$. These generators need only $n/2$ dimensions, so $F_i = f_i \otimes I_2$: a factor $\mathbb{C}^2$ is left over, and **all remaining freedom lives in it**. Put $f_0 = I$, and let $\Gamma$ be the anti-Hermitian unitary multiple of $f_1 \cdots f_{2a-2}$.",
        ),
        text(format!(
            r"A weight of group $i$ must be orthogonal to the first weight of every other group. By the exchange rule only {} monomials are, whatever $a$ is, and their sums are exactly the matrices",
            proof.parts.len()
        )),
        display([r"A = f_i \otimes X + \Gamma \otimes Y"]),
        text(
            r"with $X$ and $Y$ Hermitian and $2 \times 2$. The group's first weight is $X = I$, $Y = 0$. The number of antennas has dropped out.",
        ),
    ]
}

fn conditions(proof: &ShortProof) -> Vec<Block> {
    let row = |&(identity, count): &(Identity, usize)| {
        let condition: &str = match identity {
            Identity::Squares | Identity::Commute => "$A$ is unitary",
            _ => "$A$, $A'$ are orthogonal",
        };
        vec![condition.into(), format!("${}$", identity_formula(identity)), format!("✓ {count}")]
    };
    vec![
        Block::Heading("identities", "What the conditions become"),
        text(
            r"Take a weight $A'$ of another group $k$. Any two of $f_i$, $f_k$ and $\Gamma$ are orthogonal, so with $[X, Y] = XY - YX$,",
        ),
        display([
            r"A^H A' + {A'}^H A",
            r"{} = f_i^H f_k \otimes [X, X']",
            r"{} + f_i^H \Gamma \otimes [X, Y']",
            r"{} + \Gamma^H f_k \otimes [Y, X']",
            r"{} + I \otimes (YY' + Y'Y)",
        ]),
        text(
            r"The four left factors are different monomials, so the sum is zero only if each right factor is. Treating $A^H A = I$ in the same way gives:",
        ),
        Block::Table(
            vec!["Condition", "Identity", "Real equations"],
            proof.identities.iter().map(row).collect(),
        ),
        text(
            "In words: **across groups an $X$ commutes with everything, and two $Y$ anticommute.** That is linear in each weight, so it holds throughout the real span of each group, a space of dimension 3. We will not need unitarity again.",
        ),
        Block::Aside(format!(
            "✓ The program has checked that these identities are exactly the equations that it derives for all even and all odd $a$. It has checked the form of $A$ and the expansion as matrices for $a = {}$ to ${}$, and the dimensions below as ranks.",
            SAMPLED.start(),
            SAMPLED.end()
        )),
    ]
}

fn two_cases(Room { hermitian, diagonal, beside_one, beside_two }: Room) -> Vec<Block> {
    vec![
        Block::Heading("case-scalar", "Case A: every $X$ is a multiple of $I$"),
        text(format!(
            r"Then the $X$ supply one dimension of each group, so its $Y$ fill a plane. The trace of $YY' + Y'Y = 0$ says that planes of different groups are perpendicular. Three such planes need 6 dimensions, and the Hermitian $2 \times 2$ matrices have {hermitian}."
        )),
        Block::Heading("case-diagonal", "Case B: some $X$ is not"),
        text(
            r"Call its group $G$, and choose the basis in which this $X$ is diagonal. Let $P = \mathrm{diag}(1, 0)$ and $Q = \mathrm{diag}(0, 1)$.",
        ),
        Block::List(vec![
            format!(
                r"**The other two groups are diagonal**, since only diagonal matrices commute with this $X$. That leaves {diagonal} dimensions, two in $X$ and two in $Y$. So to reach 3, each group needs some $Y \ne 0$."
            ),
            format!(
                r"**They take one diagonal place each.** Diagonal matrices anticommute only if their product is zero. So one group's $Y$ are multiples of $P$, and the other's of $Q$. Each is down to {beside_one} dimensions and needs them all, so each holds $X = P$, $Y = 0$."
            ),
            format!(
                r"**Too little is left for $G$.** It commutes with that $X = P$, so it is diagonal too. Its $Y$ anticommutes with both $P$ and $Q$, so $Y = 0$. A diagonal $X$ alone gives {beside_two} dimensions, not 3. That is the contradiction."
            ),
        ]),
        Block::Table(
            vec!["Group", "$X$", "$Y$", "Dimensions"],
            [
                ("$G$", "0", beside_two),
                ("one other", r"\mathrm{diag}(\ast, 0)", beside_one),
                ("the last", r"\mathrm{diag}(0, \ast)", beside_one),
            ]
            .map(|(group, y, room)| {
                vec![
                    group.into(),
                    r"$\mathrm{diag}(\ast, \ast)$".into(),
                    format!("${y}$"),
                    room.to_string(),
                ]
            })
            .into(),
        ),
        text(format!(
            "Case B shows how close it is: groups of sizes {beside_two}, {beside_one} and {beside_one} [do exist](#counterexample). That design is why it matters [how the paper's Case 1 is read](#case-1)."
        )),
    ]
}

fn paper_names(proof: &ShortProof) -> Vec<Block> {
    let scalar_part = |letter: Letter| {
        proof
            .parts
            .iter()
            .position(|part| (part.letter, part.pauli) == (letter, 0))
            .map_or(0, |k| k + 1)
    };
    vec![
        Block::Heading("paper-names", "The paper's names"),
        text(
            r"The paper writes weight $k$ of group 1 with the coefficients $a_{k1}, \dots, a_{k8}$ that we met [on four antennas](#four-antennas), and uses $c$ for group 2 and $b$ for group 0.",
        ),
        text(format!(
            r"Other groups and more antennas differ only in factors $\pm1$ and $\pm{{j}}$. So $a_{{k{}}} = 0$ says that $X$ has trace zero, and $a_{{k{}}} = 0$ says the same of $Y$. Call the three coefficients of the Pauli matrices the **axis** of $X$ or $Y$. Two such matrices commute exactly when their axes are parallel, which is where the paper's many equal ratios come from.",
            scalar_part(Letter::X),
            scalar_part(Letter::Y)
        )),
    ]
}

/// The rule behind the support patterns.
pub fn two_groups(patterns: &[Pattern]) -> Vec<Block> {
    let axes: usize = patterns.iter().map(|pattern| pattern.axis).unique().count();
    let kinds: usize = patterns.iter().map(|pattern| pattern.kinds).unique().count();
    let generic: usize =
        patterns.iter().filter(|pattern| pattern.kinds == [Kind::Generic; 4]).count();
    vec![
        text(r"Two groups of three always look like the two beside $G$ in [Case B](#case-diagonal) of the short proof. Each has a weight with a non-zero axis, or it would have only two dimensions. The other group's $X$ commute with it, so they share that axis and fill two dimensions at most; each group therefore needs some $Y \ne 0$. If all the $X$ of one group were multiples of $I$, its $Y$ would fill a plane, which leaves the other group too little: [Case 1](#chain-step-3-case-1) has the details. So all $X$ and $Y$ share one axis, and are diagonal together."),
        text(r"Diagonal $Y$ anticommute only if they take different places: they are multiples of $P$ in one group and of $Q$ in the other. With unitarity, a weight after the first is then of one of two kinds:"),
        Block::List(vec![
            r"**generic**, with $Y \ne 0$; then $X$ and $Y$ both have a non-zero trace, so coefficients 1 and 5 are not zero;".into(),
            r"**a matrix of signs**, $X = \pm(P - Q)$ and $Y = 0$; then only coefficients among 4, 6 and 7 are not zero.".into(),
        ]),
        text(format!(
            "A group has room for one weight of the second kind at most, which gives {kinds} choices of kinds. The axis has {axes} patterns of zeros. The paper finds the {generic} patterns in which all four weights are generic, and [sets the others aside](#case-1) with the help of the third group. The program has checked that these rules allow exactly the {} patterns that the certificate leaves.",
            patterns.len()
        )),
    ]
}
