//! A place in typed text, as its rules see it.

use crate::input::names::is_in_name;
use crate::input::parse::prepared::Prepared;
use crate::input::pattern::regex;
use regex::Regex;
use std::collections::BTreeSet;

/// How far a rule looks back and ahead, in bytes, so that its time does not grow with the text.
const BEHIND: usize = 128;
const AHEAD: usize = 4096;

/// The names that are defined by plain arithmetic, as in `alpha = 1 + i*theta`, and so are numbers.
pub fn constants(text: &str) -> BTreeSet<String> {
    let definitions = regex!(
        r"(?m)(?:^|[;,]) *(\w+) *=([^=\[{@;\n]*\d[^=\[{@;\n]*|[^=\[{@;\n]*[-+][^=\[{@;\n]*)(?:$|;)"
    );
    let names = definitions.captures_iter(text).filter(|found| {
        !found[2].contains(':') && !regex!(r"[a-z]{4}\(").is_match(&found[2].replace("sqrt(", ""))
    });
    names.map(|found| found[1].to_owned()).collect()
}

pub struct Cursor<'a> {
    /// What has been respelled so far.
    pub before: &'a str,
    /// What is still as it was typed.
    pub rest: &'a str,
    /// The innermost bracket that is open.
    pub bracket: Option<char>,
    /// Whether a name such as `θ` or `x_1` has just ended.
    pub follows_typed_name: bool,
    /// Whether the name of a number has just ended.
    pub follows_constant: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(prepared: &'a Prepared, rest: &'a str) -> Self {
        let text = &prepared.text;
        Self {
            before: &text[text.ceil_char_boundary(text.len().saturating_sub(BEHIND))..],
            rest: &rest[..rest.floor_char_boundary(AHEAD)],
            bracket: prepared.bracket(),
            follows_constant: rest.starts_with('(')
                && text
                    .rsplit(|c| !is_in_name(c))
                    .next()
                    .is_some_and(|name| prepared.constants.contains(name)),
            follows_typed_name: prepared.ends_with_typed_name(),
        }
    }

    /// `pattern` must end with `$`.
    pub fn follows(&self, pattern: &Regex) -> bool {
        pattern.is_match(self.before)
    }

    /// `pattern` must start with `^`.
    pub fn sees(&self, pattern: &Regex) -> bool {
        pattern.is_match(self.rest)
    }

    /// The first group of `pattern`, which must start with `^`.
    pub fn token(&self, pattern: &Regex) -> Option<&'a str> {
        Some(pattern.captures(self.rest)?.get(1)?.as_str())
    }

    /// Whether a space is no separator here, as it is between the entries of a matrix.
    pub fn is_in_formula(&self) -> bool {
        matches!(self.bracket, None | Some('('))
    }

    /// Whether an operand has just ended, with no space after it.
    pub fn touches_operand(&self) -> bool {
        self.follows(regex!(r"[\w)\]}']$"))
    }

    /// Whether an operand and then a space come before it, in a formula.
    pub fn follows_spaced_operand(&self) -> bool {
        self.is_in_formula() && self.follows(regex!(r"[\w)\]}'] +$"))
    }

    /// Whether a number, `pi` or √−1 has just ended.
    pub fn touches_number(&self) -> bool {
        self.follows(regex!(r"(^|\W)([ij]|pi|[\d.]+[ij]?)$"))
    }
}
