//! The parts of a name, whatever it means.

use itertools::Itertools;

pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name without its numbers: `x` of `x_12`.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ',')
}

/// The first letter of a name, with any tilde or hat.
pub fn letter(name: &str) -> &str {
    let is_accent = |c: char| matches!(c, '\u{302}' | '\u{303}');
    let next = name.char_indices().skip(1).find(|&(_, c)| !is_accent(c));
    &name[..next.map_or(name.len(), |(offset, _)| offset)]
}

/// The name without its indices: `s` of `s(1)` and of `s[0]`.
pub fn root(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or(name)
}

/// A name on the command line as a paper's is held: `x1` of `x_{1}`.
pub fn without_markup(name: &str) -> String {
    name.replace(['_', '{', '}'], "")
}

/// Sorts `x2` before `x10`, and `x04` before `x11`.
pub fn natural_key(name: &str) -> Vec<(usize, String)> {
    let mut key = Vec::new();
    for (is_number, run) in &name.chars().chunk_by(char::is_ascii_digit) {
        let run: String = run.collect();
        key.push((if is_number { run.len() } else { 0 }, run));
    }
    key
}

#[cfg(test)]
mod tests {
    use super::{letter, natural_key, root, stem};

    #[test]
    fn the_parts_of_a_name() {
        assert_eq!([stem("x_1,2"), root("s(1)"), root("s[0]")], ["x", "s", "s"]);
        assert_eq!([letter("xy"), letter("s\u{303}1"), letter("")], ["x", "s\u{303}", ""]);
    }

    #[test]
    fn numbers_in_names_sort_by_value() {
        let mut names = ["x10", "y1", "x2", "x"];
        names.sort_by_key(|name| natural_key(name));
        assert_eq!(names, ["x", "x2", "x10", "y1"]);
    }
}
