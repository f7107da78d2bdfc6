//! What people mean by the names of variables.

use super::mentions;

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
