//! What people mean by the names of variables.

use super::mentions;
use crate::input::names::stem;
use crate::input::pattern::regex;
use std::collections::BTreeSet;

/// A name that people give to a channel or to noise: `h1`, `H_eq`, `fade`, `noise`.
pub fn is_channel(name: &str) -> bool {
    let is_short = name.chars().filter(|c| c.is_alphabetic()).count() < 3;
    let is_qualified = mentions(name, &["eq", "ef", "est", "mat"]);
    name.starts_with(['h', 'H']) && (is_short || is_qualified)
        || mentions(name, &["chan", "fad", "nois", "rayl", "rician", "awgn"])
}

/// `x1` and `Q` from `x1Q`, `x1_q`, `x1,Q` or `xQ,1`. `R` and `I` also stand for `re` and `im`.
pub fn split_part(name: &str) -> Option<(String, char)> {
    const MARKS: [&str; 10] = ["Re", "re", "Im", "im", "I", "Q", "R", "i", "q", "r"];
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
    let number = name[head.len()..].trim_start_matches(',');
    let mark = MARKS.into_iter().find(|mark| head.len() > mark.len() && head.ends_with(mark))?;
    let base = head[..head.len() - mark.len()].trim_end_matches(['_', ',']);
    // A lone small letter ends too many names, such as `phi`, unless a number comes before it.
    let is_distinct = mark.len() > 1 || mark.starts_with(char::is_uppercase);
    let is_short = base.chars().count() <= 2 && is_distinct;
    let is_numbered = number.is_empty() && base.ends_with(|c: char| c.is_ascii_digit());
    let mark = mark.chars().next()?.to_ascii_uppercase();
    (is_short || is_numbered).then(|| (format!("{base}{number}"), mark))
}

/// Whether the marks from [`split_part`] of a codeword's symbols make pairs: I and Q, or R and I.
pub fn are_parts(marks: impl IntoIterator<Item = char>) -> bool {
    let marks: BTreeSet<char> = marks.into_iter().collect();
    marks == ['I', 'Q'].into() || marks == ['I', 'R'].into()
}

/// The real or imaginary part of a symbol.
pub struct NamedPart {
    pub whole: String,
    pub is_real: bool,
}

/// What `x1Q` is, in a text that also has the words `x1I` and `x1`.
pub fn named_part(name: &str, is_in_text: impl Fn(&str) -> bool) -> Option<NamedPart> {
    const PAIRS: [(&str, &str); 5] =
        [("I", "Q"), ("R", "I"), ("re", "im"), ("Re", "Im"), ("r", "i")];
    let (whole, _) = split_part(name).filter(|(whole, _)| is_in_text(whole))?;
    let has_partner =
        |own: &str, other: &str| name.contains(own) && is_in_text(&name.replace(own, other));
    let (re, im) =
        PAIRS.into_iter().find(|&(re, im)| has_partner(re, im) || has_partner(im, re))?;
    Some(NamedPart { whole, is_real: has_partner(re, im) })
}

/// The names that are √−1 unless they are defined.
pub fn is_imaginary_unit(name: &str) -> bool {
    matches!(name, "i" | "j")
}

/// `z` of `zk`, where the last letter is one that people use for an index.
pub fn without_index_letter(name: &str) -> &str {
    name.strip_suffix(['i', 'k', 'l', 'm', 'n']).unwrap_or(name)
}

/// `y`, `Rx2`, `received`: what comes out of a channel.
pub fn is_received(name: &str) -> bool {
    matches!(stem(name), "y" | "r" | "rx" | "Y" | "R" | "Rx" | "RX" | "received")
}

/// `Heff`, `H_eq`, `equivalent`: the matrix through which a receiver sees the symbols.
pub fn is_equivalent_channel(name: &str) -> bool {
    mentions(name, &["chan", "heq", "heff", "h_e", "equiv"])
}

/// `bits`, `txBits`: a parameter that holds data and not yet symbols.
pub fn is_bits(name: &str) -> bool {
    mentions(name, &["bit"])
}

/// Whether an expression looks like a real gain, as `sqrt(power)` does, and not like a phase.
pub fn is_gain(expression: &str) -> bool {
    mentions(expression, &["sqrt", "norm", "scal", "gain", "power"])
        && !mentions(expression, &["exp"])
}

/// `XH`, `Xt` or `Xbig` of `X`: a name for another form of the same thing.
pub fn is_named_after(name: &str, original: &str) -> bool {
    !original.is_empty() && name.len() > original.len() && name.starts_with(original)
}

/// `A` and `B`: the two lists of weights that many papers use.
pub fn is_half_of_pair(name: &str) -> bool {
    name.len() == 1
}

/// `t1`, `ant2`, `A`: a name that may head a row or a column of a table.
pub fn is_label(name: &str) -> bool {
    regex!(r"^(t|[A-Z]|[A-Za-z]{2,})[\d_]*$").is_match(name)
}

/// `theta`, `scale`: a word is more likely a constant that was never defined than a symbol.
pub fn is_word(name: &str) -> bool {
    name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Whether a factor of a product is more likely a constant than a symbol: `theta1`, `p`, not `s1`.
pub fn may_be_constant(name: &str) -> bool {
    stem(name) == name || stem(name).chars().count() > 1 || !name.is_ascii()
}

#[cfg(test)]
mod tests {
    use super::{is_channel, named_part, split_part};

    #[test]
    fn a_long_name_with_h_is_no_channel() {
        assert!(["h1", "H_eq", "Hest", "fade2", "noise"].into_iter().all(is_channel));
        assert!(!["half", "hadamard", "X"].into_iter().any(is_channel));
    }

    #[test]
    fn parts_are_told_by_their_marks() {
        assert_eq!(split_part("x1_q"), Some(("x1".into(), 'Q')));
        assert_eq!(split_part("xI,2"), Some(("x2".into(), 'I')));
        assert_eq!([split_part("phi"), split_part("SNR1Q2"), split_part("xr")], [None, None, None]);
    }

    #[test]
    fn the_partner_says_which_part_i_is() {
        let is_real = |words: [&str; 2]| {
            named_part("x1I", |word| words.contains(&word)).map(|part| part.is_real)
        };
        assert_eq!(
            [["x1", "x1Q"], ["x1", "x1R"], ["x2", "x1Q"]].map(is_real),
            [Some(true), Some(false), None]
        );
    }
}
