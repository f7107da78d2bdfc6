//! What the words in and around a table or a block of a document say of it.

use crate::input::pattern::regex;

/// Whether a label counts time: "Slot 1", `t`, `t+T`, `t_2`, `T1`.
pub fn labels_time(label: &str) -> bool {
    regex!(r"(?i:time|slot|period|instant|epoch|channel use)|^\W*([tT][\W_\dT]*)$").is_match(label)
}

/// Whether a label counts antennas: "Antenna 1", `Tx2`, `ant_1`.
pub fn labels_antennas(label: &str) -> bool {
    regex!(r"(?i)antenna|transmitter|relay|\b(ant|tx)([^a-z]|$)").is_match(label)
}

/// Whether prose ends by announcing what a program prints: "A run prints:", "Sample output".
pub fn announces_output(prose: &str) -> bool {
    regex!(concat!(
        r"(?i)\b(print(s|ed)?|outputs?|displays|reports|console|log|you (should|will) see)\b",
        r"[^.\n]{0,40}\W*$",
    ))
    .is_match(prose)
}

#[cfg(test)]
mod tests {
    use super::{announces_output, labels_antennas, labels_time};

    #[test]
    fn labels_are_told_from_symbols() {
        assert!(["Slot 1", "$t+T$", "t_2"].into_iter().all(labels_time));
        assert!(["Tx1", r"\textbf{Antenna 2}"].into_iter().all(labels_antennas));
        assert!(!labels_time("$s_1$") && !labels_antennas("constant"));
    }

    #[test]
    fn only_the_last_sentence_announces_output() {
        assert!(announces_output("Run it. It prints:\n\n"));
        assert!(!announces_output("It prints a table. The code is:\n\n"));
    }
}
