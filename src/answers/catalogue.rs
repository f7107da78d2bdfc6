//! The committed certificates, built into the program and checked when first needed.

use crate::kernel::{Antennas, Claim, Goal, Rejection, Theorem, check_certificate};
use flate2::read::GzDecoder;
use std::io::read_to_string;
use std::sync::{LazyLock, OnceLock};

/// How a certificate is kept. Small ones stay readable.
#[derive(Debug)]
enum Stored {
    Text(&'static str),
    /// In a file that has `.gz` after the path.
    Gzip {
        bytes: &'static [u8],
        unpacked: OnceLock<String>,
    },
}

#[derive(Debug)]
pub struct Entry {
    /// The name by which reports cite it: where it is kept, from the top of the project.
    pub path: &'static str,
    /// What it is filed as. Only [`Entry::theorem`] says what it proves.
    pub claim: Claim,
    stored: Stored,
    checked: OnceLock<Result<Theorem, Rejection>>,
}

impl Entry {
    pub fn text(&self) -> &str {
        match &self.stored {
            Stored::Text(text) => text,
            Stored::Gzip { bytes, unpacked } => unpacked.get_or_init(|| {
                read_to_string(GzDecoder::new(*bytes)).expect("a test unpacks each one")
            }),
        }
    }

    pub fn theorem(&self) -> Result<&Theorem, &Rejection> {
        self.checked.get_or_init(|| check_certificate(self.text())).as_ref()
    }
}

macro_rules! stored {
    (Text, $name:expr) => {
        Stored::Text(include_str!(concat!("../../proofs/", $name, ".cert")))
    };
    (Gzip, $name:expr) => {
        Stored::Gzip {
            bytes: include_bytes!(concat!("../../proofs/", $name, ".cert.gz")),
            unpacked: OnceLock::new(),
        }
    };
}

macro_rules! entry {
    ($goal:ident, $form:ident $name:expr, $antennas:expr, $offset:expr, $sizes:expr) => {
        Entry {
            path: concat!("proofs/", $name, ".cert"),
            claim: Claim {
                goal: Goal::$goal,
                antennas: $antennas,
                offset: $offset,
                sizes: $sizes.to_vec(),
            },
            stored: stored!($form, $name),
            checked: OnceLock::new(),
        }
    };
}

macro_rules! for_every_a {
    ($goal:ident, $form:ident $name:literal, $offset:expr, $sizes:expr) => {
        [
            entry!($goal, $form concat!($name, "-even"), Antennas::Parity(0), $offset, $sizes),
            entry!($goal, $form concat!($name, "-odd"), Antennas::Parity(1), $offset, $sizes),
        ]
    };
}

/// Cheaper ones come first, so that a question is answered by the simplest that settles it.
pub static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let pairs = [
        for_every_a!(Infeasible, Text "2a+3/1-1-1-1-1", 3, [1, 1, 1, 1, 1]),
        for_every_a!(Infeasible, Text "2a+2/2-1-1-1", 2, [2, 1, 1, 1]),
        for_every_a!(Infeasible, Text "2a+1/2-2-1", 1, [2, 2, 1]),
        for_every_a!(Infeasible, Text "2a+1/3-1-1", 1, [3, 1, 1]),
        for_every_a!(Infeasible, Text "2a-1/3-3-3", -1, [3, 3, 3]),
        for_every_a!(Infeasible, Text "2a-1/4-3-1", -1, [4, 3, 1]),
        for_every_a!(Infeasible, Text "2a-1/5-2-1", -1, [5, 2, 1]),
        for_every_a!(Infeasible, Text "2a-1/9-1-1", -1, [9, 1, 1]),
        for_every_a!(Supports, Gzip "supports/3-3", -1, [1, 3, 3]),
    ];
    let singles = [
        entry!(Infeasible, Text "2a/5-1-1-1", Antennas::Any, 0, [5, 1, 1, 1]),
        entry!(Infeasible, Text "2a/3-2-1-1", Antennas::Any, 0, [3, 2, 1, 1]),
        entry!(Infeasible, Text "few-antennas/a1-9", Antennas::Exactly(1), -1, [9]),
        entry!(Infeasible, Text "few-antennas/a1-5-1", Antennas::Exactly(1), 0, [5, 1]),
        entry!(Infeasible, Text "few-antennas/a1-3-2", Antennas::Exactly(1), 0, [3, 2]),
        entry!(Infeasible, Text "few-antennas/a2-33", Antennas::Exactly(2), -3, [33]),
        entry!(Infeasible, Text "few-antennas/a3-129", Antennas::Exactly(3), -5, [129]),
        entry!(Infeasible, Gzip "few-antennas/a2-9-9", Antennas::Exactly(2), -2, [9, 9]),
        entry!(Infeasible, Gzip "2a-2/5-5-5-5", Antennas::Any, -2, [5, 5, 5, 5]),
        entry!(Infeasible, Gzip "2a-3/6-6-6", Antennas::Any, -3, [6, 6, 6]),
        entry!(Infeasible, Gzip "2a-3/5-5-5-5-5", Antennas::Any, -3, [5, 5, 5, 5, 5]),
    ];
    pairs.into_iter().flatten().chain(singles).collect()
});

/// A committed certificate by which no design on 2^a antennas has these sizes.
pub fn refutation(a: usize, sizes: &[usize]) -> Option<(&'static Entry, &'static Theorem)> {
    let filed = ENTRIES.iter().filter(|entry| {
        entry.claim.goal == Goal::Infeasible && entry.claim.is_contained_in(a, sizes)
    });
    filed
        .filter_map(|entry| Some((entry, entry.theorem().ok()?)))
        .find(|(_, theorem)| theorem.refutes(a, sizes))
}

/// The most groups of `lambda` weights that the committed certificates allow, and the one that
/// rules out one group more.
pub fn upper_bound(a: usize, lambda: usize) -> Option<(usize, &'static Entry)> {
    let counts = ENTRIES.iter().filter_map(|entry| (2 * a).checked_add_signed(entry.claim.offset));
    let mut ascending = counts.collect::<std::collections::BTreeSet<usize>>().into_iter();
    ascending
        .find_map(|groups| Some((groups.checked_sub(1)?, refutation(a, &vec![lambda; groups])?.0)))
}

/// The certificate that lists the supports of (a_2, a_3, c_2, c_3), for an a of this parity.
pub fn supports(a: usize) -> &'static Entry {
    let is_wanted = |entry: &&Entry| {
        entry.claim.goal == Goal::Supports && entry.claim.antennas == Antennas::Parity(a % 2)
    };
    ENTRIES.iter().find(is_wanted).expect("both parities are filed")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::{Meter, prove};
    use flate2::Compression;
    use flate2::write::GzEncoder;
    use std::io::Write;

    fn rewrite(entry: &Entry, text: &str) {
        let path: String = format!("{}/{}", env!("CARGO_MANIFEST_DIR"), entry.path);
        match entry.stored {
            Stored::Text(_) => std::fs::write(path, text).unwrap(),
            Stored::Gzip { .. } => {
                let file = std::fs::File::create(path + ".gz").unwrap();
                let mut encoder = GzEncoder::new(file, Compression::best());
                encoder.write_all(text.as_bytes()).unwrap();
                encoder.finish().unwrap();
            }
        }
    }

    /// With `UWD_UPDATE` set, writes the certificates in place of comparing them.
    fn reproduce(name: &str) {
        let entries: Vec<&Entry> =
            ENTRIES.iter().filter(|entry| entry.path.contains(name)).collect();
        assert!(!entries.is_empty());
        for entry in entries {
            let found = prove(&entry.claim, &Meter::unlimited()).unwrap();
            assert_eq!(found.theorem.by_cases(), Some(&entry.claim));
            if found.text != entry.text() {
                let may_rewrite: bool = std::env::var_os("UWD_UPDATE").is_some();
                assert!(may_rewrite, "{} is stale; see docs/search.md", entry.path);
                rewrite(entry, &found.text);
            }
        }
    }

    macro_rules! proof_cases {
        ($($(#[$note:meta])? $test:ident: $name:literal,)*) => {
            $(#[test] $(#[$note])? fn $test() { reproduce($name) })*

            #[test]
            fn every_entry_has_a_named_test() {
                for entry in ENTRIES.iter() {
                    assert!([$($name),*].iter().any(|name| entry.path.contains(name)), "{}", entry.path);
                }
            }
        };
    }

    proof_cases! {
        no_2a_plus_3_groups: "2a+3/1-1-1-1-1",
        no_group_of_2_among_2a_plus_2: "2a+2/2-1-1-1",
        no_two_groups_of_2_among_2a_plus_1: "2a+1/2-2-1",
        no_group_of_3_among_2a_plus_1: "2a+1/3-1-1",
        no_three_groups_of_3_among_2a_minus_1: "2a-1/3-3-3",
        no_groups_of_4_and_3_among_2a_minus_1: "2a-1/4-3-1",
        no_groups_of_5_and_2_among_2a_minus_1: "2a-1/5-2-1",
        no_group_of_9_among_2a_minus_1: "2a-1/9-1-1",
        no_group_of_5_among_2a: "2a/5-1-1-1",
        no_groups_of_3_and_2_among_2a: "2a/3-2-1-1",
        #[ignore = "a long search"]
        the_cases_on_few_antennas: "few-antennas/",
        no_four_groups_of_5_among_2a_minus_2: "2a-2/5-5-5-5",
        #[ignore = "a long search"]
        no_three_groups_of_6_among_2a_minus_3: "2a-3/6-6-6",
        #[ignore = "a long search"]
        no_five_groups_of_5_among_2a_minus_3: "2a-3/5-5-5-5-5",
        the_supports_of_two_groups_of_3: "supports/3-3",
    }
}
