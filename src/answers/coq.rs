//! The theorems of `proofs/coq` that answers rest on. No report names one that is not here.

/// The command that has Coq check them all. No run of `uwd` does.
pub const CHECK: &str = "proofs/coq/check";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CoqTheorem {
    /// As `proofs/coq/Main.v` exports it.
    pub name: &'static str,
    pub says: &'static str,
}

pub const BLOCK_THEOREM: CoqTheorem = CoqTheorem {
    name: "block_theorem",
    says: "a unitary-weight design exists exactly when some cut into blocks gives its sizes",
};

pub const FULL_DIVERSITY_THEOREM: CoqTheorem = CoqTheorem {
    name: "full_diversity_theorem",
    says: "a full-diversity code exists exactly when some cut into blocks gives its sizes",
};

pub const SAVING_THEOREM: CoqTheorem = CoqTheorem {
    name: "saving_theorem",
    says: "sizes that fit save at most 3 symbols on 2 antennas, 6 on 4, and otherwise \
           ⌊n/2⌋² + 1 + (n mod 2) on n > 2, and some save that many",
};

pub const MOST_GROUPS_THEOREM: CoqTheorem = CoqTheorem {
    name: "most_groups_theorem",
    says: "for a ≥ 2, the most groups of 1, 2, 3 and 4 weights are 2a+2, 2a, 2a−2 and 2a−2",
};

/// What [`MOST_GROUPS_THEOREM`] says for λ = 1 to 4: the most groups, less 2a.
pub const MOST_GROUPS: [isize; 4] = [2, 0, -2, -2];

/// The theorem by which some cut must give the sizes of this many groups even without unitary
/// weights, as long as each group's real span holds an invertible matrix.
pub fn full_rank_theorem(groups: usize) -> CoqTheorem {
    let (name, says) = match groups {
        ..=1 => ("one_group_theorem", "for one group, the bound needs no unitary weights"),
        2 => ("two_group_theorem", "for two groups, the bound needs no unitary weights"),
        _ => ("full_rank_theorem", "for three groups or more, the bound needs no unitary weights"),
    };
    CoqTheorem { name, says }
}
