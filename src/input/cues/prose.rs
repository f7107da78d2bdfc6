//! What the English words of a paper or a document say of its formulas.

use super::mentions;
use crate::input::pattern::regex;

/// The word that "e.g." is read as.
pub const FOR_EXAMPLE: &str = "example";
/// The word that stands for a link that is not understood, such as "s.t." or one in another
/// language.
pub const SOME_LINK: &str = "with";

/// Words so short that they could be products of letters.
#[rustfmt::skip]
const SHORT_WORDS: &[&str] = &[
    "and", "the", "for", "let", "Let", "The", "For", "are", "is", "of", "by", "be", "to", "in",
    "we", "We", "as", "if", "If", "or", "has", "its", "can", "all", "set", "use", "any", "not",
    "now", "Now", "odd", "say", "det", "tr",
];

/// Words after which the rest of a sentence supposes something.
#[rustfmt::skip]
const SUPPOSING: &[&str] = &[
    "example", "instance", "if", "when", "whenever", "setting", "letting", "putting", "taking",
    "choosing", "assigning", "substituting", "suppose", "supposing", "instead", "case", "special",
    "remark", "say", "alternatively", "replacing",
];

/// The words of a sentence that does nothing but define.
#[rustfmt::skip]
const DEFINING: &[&str] = &[
    "the", "its", "their", "these", "each", "all", "we", "here", "now", "let", "take", "set",
    "define", "denote", "assume", "that", "are", "is", "be", "and", "with", "where", "for", "by",
    "as", "given", "defined", "satisfy", "entries", "entry", "elements", "symbols", "symbol",
    "variables", "information", "data", "transmitted", "real", "numbers", "of", "in", "this",
    "matrix", "code", "throughout", "require", "impose", "note", "have", "so", "thus", "then",
    "write", "related", "above", "use", "constraints",
];

/// Whether a title begins a part whose definitions end with it: "Example 2", "Remarks".
///
/// `title` may run on past its end, which is a closing brace.
pub fn is_example_title(title: &str) -> bool {
    let head = &title[..title.floor_char_boundary(64)];
    mentions(head.split('}').next().unwrap_or(head), &["example", "remark"])
}

/// Whether an environment holds an example or a remark: `example`, `exmp`, `rem`.
pub fn is_example_environment(name: &str) -> bool {
    ["ex", "Ex", "eg", "rem"].iter().any(|start| name.starts_with(start))
}

/// Whether a word heads a passage in running text, as in "Example 1: let …".
pub fn heads_example(word: &str) -> bool {
    matches!(word, "Example" | "Remark")
}

/// Whether letters in a formula are a word, as "and" is, and not a product, as `ab` is.
pub fn is_word(letters: &str) -> bool {
    letters.len() > 3 || SHORT_WORDS.contains(&letters)
}

/// Whether upright letters are a word, as in `\mathrm{where}`, and not a name such as
/// `\mathrm{SNR}`.
pub fn is_upright_word(letters: &str) -> bool {
    SHORT_WORDS.contains(&letters) || matches!(letters, "where" | "with")
}

/// Whether a word is written as one that starts a sentence: "The", but not "BPSK".
pub fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase)
}

/// Whether a word, right after a formula, brings in that formula's definitions: "…, where".
pub fn opens_definitions(word: &str) -> bool {
    matches!(word, "where" | "Where" | "with")
}

/// Whether a word does so only right after a matrix: "Here θ = …".
pub fn points_back(word: &str) -> bool {
    matches!(word, "here" | "Here")
}

/// Whether a word keeps what follows it tied to the matrix before it: "such that".
pub fn is_link(word: &str) -> bool {
    is_among(word, &["with", "and", "for", "such", "that", "subject", "to", "mit", "avec"])
}

/// Whether a word joins the names of a list: "x and y".
pub fn joins_names(word: &str) -> bool {
    word == "and"
}

/// Whether the rest of a sentence supposes something: "if", "setting", "for example".
///
/// "Now" does, unless it comes after "where", as in "where now a = …".
pub fn supposes(word: &str, follows_where: bool) -> bool {
    is_hypothetical(word) || !follows_where && is_among(word, &["now"])
}

/// Whether a word makes the rest of a sentence a mere possibility: "if", "for example".
pub fn is_hypothetical(word: &str) -> bool {
    is_among(word, SUPPOSING)
}

/// Whether a word orders a value: "to drop an antenna, set x_3 = 0".
pub fn commands(word: &str) -> bool {
    is_among(word, &["set", "put", "fix", "fixed", "force", "puncture"])
}

/// Whether a word starts a sentence by naming a case: "For BPSK", "Using".
pub fn names_a_case(word: &str) -> bool {
    is_capitalised(word) && is_among(word, &["for", "with", "in", "using", "under", "over"])
}

/// Whether a word says more than "the entries are defined by" does.
pub fn comments(word: &str) -> bool {
    !is_among(word, DEFINING)
}

/// Whether two words announce a matrix that is made of the channel: "equivalent channel".
pub fn announces_channel(previous: &str, word: &str) -> bool {
    matches!(previous, "equivalent" | "effective") && is_among(word, &["channel"])
}

/// Whether a word gives the unit of the angle before it: "45 degrees".
pub fn is_degrees(word: &str) -> bool {
    word == "degrees"
}

/// Whether a word restricts an index to every other value: "for k even".
pub fn is_parity(word: &str) -> bool {
    matches!(word, "even" | "odd")
}

/// Whether a line of typed text brings in a definition with a word: "where a = 1".
pub fn has_spoken_definition(text: &str) -> bool {
    regex!(r"(?mi)^ *(where|with|and|let|set) +\w+ *=[^=]").is_match(text)
}

/// Whether a text ends inside a clause that began with "where".
pub fn ends_in_where_clause(text: &str) -> bool {
    regex!(r"(?i)\bwhere [^.\n]{0,200}$").is_match(text)
}

/// How long the first sentence of `text` is, if it starts to define: "where", "let", "we set".
pub fn defining_clause_length(text: &str) -> Option<usize> {
    let clause = regex!(r"(?si)^\W*(we |now )*(where|with|here|let|set|put)\s.*?(\.\s|\n\n|$)");
    Some(clause.find(text)?.end())
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::{is_example_title, names_a_case, supposes};

    #[test]
    fn a_title_ends_at_its_brace() {
        assert!(is_example_title("{Two examples} of codes"));
        assert!(!is_example_title("{The code} is an example"));
    }

    #[test]
    fn a_word_counts_by_its_place_in_the_sentence() {
        assert!(supposes("Now", false) && !supposes("now", true) && supposes("if", true));
        assert!(names_a_case("For") && !names_a_case("for"));
    }
}
