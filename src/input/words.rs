//! Lists of words, and what people mean by the names that they choose.

use itertools::Itertools;
pub use regex::Regex;
pub use std::sync::LazyLock;

/// A regular expression that is compiled when it is first used.
macro_rules! regex {
    ($pattern:expr) => {{
        static ONE: LazyLock<Regex> = LazyLock::new(|| compiled($pattern));
        &*ONE
    }};
}

pub fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a pattern in the source is valid")
}

/// Whether `word` is among those that `list` holds between spaces.
pub fn among(list: &str, word: &str) -> bool {
    !word.is_empty() && list.as_bytes().split(|&c| c == b' ').any(|x| x == word.as_bytes())
}

/// Whether one of the fragments in `list` is inside `name`, in either case.
pub fn hints(list: &str, name: &str) -> bool {
    let name = name.to_lowercase();
    list.split(' ').any(|fragment| name.contains(fragment))
}

pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name without its numbers.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ',')
}

/// The letter of a name, with any tilde or hat.
pub fn letter(name: &str) -> &str {
    let end = name.char_indices().skip(1).find(|entry| !matches!(entry.1, '\u{302}' | '\u{303}'));
    &name[..end.map_or(name.len(), |entry| entry.0)]
}

/// The name without its indices.
pub fn root(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or(name)
}

/// Sorts `x2` before `x10`, and `x04` before `x11`.
pub fn natural_key(name: &str) -> Vec<(usize, String)> {
    let runs = name.chars().chunk_by(char::is_ascii_digit);
    let key = |(is_number, run): (bool, String)| (if is_number { run.len() } else { 0 }, run);
    runs.into_iter().map(|(is_number, run)| key((is_number, run.collect()))).collect()
}

/// Whether a name is one that people give to a channel or to noise.
pub fn is_channel(name: &str) -> bool {
    let is_short = name.chars().filter(|c| c.is_alphabetic()).count() < 3;
    let is_h = name.starts_with(['h', 'H']) && (is_short || hints("eq ef est mat", name));
    is_h || hints("chan fad nois rayl rician awgn", name)
}

/// Whether a function is named like a part of a receiver, and not like a `decodable` code.
pub fn is_receiver(name: &str) -> bool {
    let parts = "decod detect demod demap receiv equaliz equalis combin estimat chan awgn";
    hints(parts, name) && !hints("able encod", name)
}

/// `x1` and `Q` from `x1Q`, `x1_q`, `x1,Q` or `xQ,1`. `R` and `I` also stand for `re` and `im`.
pub fn split_part(name: &str) -> Option<(String, char)> {
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
    let number = name[head.len()..].trim_start_matches(',');
    let marks = ["Re", "re", "Im", "im", "I", "Q", "R", "i", "q", "r"];
    let mark = marks.into_iter().find(|mark| head.len() > mark.len() && head.ends_with(mark))?;
    let base = head[..head.len() - mark.len()].trim_end_matches(['_', ',']);
    let is_short = base.chars().count() <= 2 && (mark.len() > 1 || mark < "a");
    let is_numbered = number.is_empty() && base.ends_with(|c: char| c.is_ascii_digit());
    let mark = mark.chars().next()?.to_ascii_uppercase();
    (is_short || is_numbered).then(|| (format!("{base}{number}"), mark))
}
