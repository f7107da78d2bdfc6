//! The English words and the habits of spelling in typed text.

use crate::input::pattern::regex;

/// The word that `text` starts with, if it only leads to a definition, as "where" does.
pub fn connective(text: &str) -> Option<&str> {
    Some(regex!(r"^(?i:where|with|and|let|here)\b").find(text)?.as_str())
}

/// Whether `text` starts with words that may say something of the symbols: "then a = 0", "are real".
pub fn is_prose(text: &str) -> bool {
    regex!(r"^(\pL{2,} +\pL[^;\n]*=|(are|is|be) real|∈ *[ℝR])").is_match(text)
}

/// Whether `text` starts with √−1 and a symbol, joined as in `jx2`, `jb` or `bi`.
///
/// The letters that are left out make common names: `in`, `im`, `is`, `pi`, `xi`.
pub fn is_unit_times_symbol(text: &str) -> bool {
    regex!(r"^([ij]([a-moq-z][\d_]|[a-ht-z]\b)|[a-h][ij]\b)").is_match(text)
}

/// Whether a typed name is more likely a product that lacks its sign: `jθ`, `s1s2`.
pub fn is_joined_product(name: &str) -> bool {
    regex!(r"^j\pL$|\d\pL\d").is_match(name)
}
