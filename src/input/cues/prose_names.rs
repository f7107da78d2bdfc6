//! What the authors of papers mean by their choice of letters.

use crate::input::names::stem;

/// A name that starts with a small Latin letter, as those of symbols do.
pub fn is_small(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
}

/// A name that starts with a Latin capital, as those of matrices and sizes do. So does no name.
pub fn is_capital(name: &str) -> bool {
    name < "a"
}

/// `i` or `j`, which are √−1 unless they count.
pub fn is_imaginary_unit(name: &str) -> bool {
    matches!(name, "i" | "j")
}

/// A constant that no paper needs to define.
pub fn is_known_constant(name: &str) -> bool {
    matches!(name, "e" | "i" | "j" | "π")
}

/// Whether `name`, in the definition of `defined`, is likelier a symbol than a constant or an
/// index.
///
/// In `x_3 = e^{jπk/4} s_3`, only `s_3` is.
pub fn is_symbol_in_definition(name: &str, defined: &str) -> bool {
    let is_reserved = matches!(name, "e" | "i" | "j" | "k" | "m" | "n");
    !is_reserved && is_small(name) == is_small(defined) || is_small(name) && name.len() > 1
}

/// A letter that a symbol is written with, so that what stands before it is a coefficient.
pub fn is_symbol_letter(letter: char) -> bool {
    matches!(letter, 'a'..='h' | 'k'..='z')
}

/// A letter that counts time or entries, as in `s(2n+1)`.
pub fn is_index_letter(letter: char) -> bool {
    matches!(letter, 'k'..='n' | 't')
}

/// A letter that runs through a range, as in `k = 1:4`.
pub fn is_counter(letter: char) -> bool {
    matches!(letter, 'i'..='n')
}

/// A name that an index in brackets may follow, as in `s(2)`.
pub fn may_be_vector(name: &str) -> bool {
    matches!(stem(name).as_bytes(), [b'A'..=b'h' | b'k'..=b'z'])
}

/// A name before brackets that is a map and no factor: `σ(…)`, or another Greek letter at one name.
pub fn is_map(name: &str, has_name_as_argument: bool) -> bool {
    name == "σ" || !name.is_ascii() && has_name_as_argument
}

/// An entry of what is received, as in `(y_1, y_2) = …`.
pub fn is_received_entry(name: &str) -> bool {
    name.starts_with(['y', 'r'])
}

/// What is received, as in `Y = XH + N`.
pub fn is_received(name: &str) -> bool {
    name.starts_with(['y', 'Y', 'r', 'R'])
}

/// A letter that is kept for codewords, even in a sentence about the channel.
pub fn is_codeword(name: &str) -> bool {
    name.starts_with(['C', 'S', 'X'])
}

/// An estimate or a difference of codewords: `\hat X`, `ΔX`.
pub fn is_error(name: &str) -> bool {
    name.contains(['\u{302}', 'Δ'])
}

/// A factor that is a channel's gain, so that its product with a symbol is no slip: `h_1 s_1`.
pub fn is_gain(name: &str) -> bool {
    name.starts_with(['h', 'H'])
}

/// Which of the marks of parts in a formula, in order, is that of the real part.
///
/// `I` is "in phase" beside `Q`, and "imaginary" beside `R`.
pub fn real_part_mark(marks: &str) -> Option<char> {
    match marks {
        "IQ" => Some('I'),
        "IR" | "R" => Some('R'),
        _ => None,
    }
}

/// Whether `name`, in a product with `other`, is likelier a constant that lacks its value than a
/// symbol: a Greek or capital letter, or `r` in `r x_1`.
pub fn is_coefficient_of(name: &str, other: &str) -> bool {
    let is_numbered = |name: &str| name.contains(|c: char| c.is_ascii_digit());
    !is_small(name) || is_small(other) && is_numbered(other) && !is_numbered(name)
}

#[cfg(test)]
mod tests {
    use super::{is_symbol_in_definition, real_part_mark};

    #[test]
    fn only_symbols_count_in_a_rotation() {
        let names = ["e", "j", "π", "k", "s3"];
        let found = names.map(|name| is_symbol_in_definition(name, "x3"));
        assert_eq!(found, [false, false, false, false, true]);
    }

    #[test]
    fn the_mark_i_depends_on_its_partner() {
        assert_eq!(["IQ", "IR", "I"].map(real_part_mark), [Some('I'), Some('R'), None]);
    }
}
