//! The names of a paper as they are typed on the command line, for `--set`.

use crate::input::latex::lexer::lex;
use crate::input::latex::names::name_of;
use crate::input::latex::tidy::tidy;
use crate::input::latex::vocabulary::{command_of, letter_of};
use crate::input::names::without_markup;
use crate::input::options::Options;

/// A value that the user gives to a name.
pub struct Setting<'a> {
    /// The name as the user typed it, and as the reader holds it.
    pub typed: &'a str,
    pub name: String,
    pub value: &'a str,
}

pub fn settings(options: &Options) -> Vec<Setting<'_>> {
    options.set.iter().map(|(typed, value)| Setting { typed, name: held(typed), value }).collect()
}

/// `θ1` for `theta1`, `\theta_{1}` or `θ_1`.
fn held(typed: &str) -> String {
    let bare = typed.trim_start_matches('\\');
    let (word, rest) = bare.split_at(bare.bytes().take_while(u8::is_ascii_alphabetic).count());
    let written = letter_of(word).map_or(typed.to_owned(), |letter| format!("{letter}{rest}"));
    let mut tidied = Vec::new();
    tidy(&lex(&written).unwrap_or_default(), &mut tidied, true);
    name_of(&tidied).unwrap_or_else(|| without_markup(&written))
}

/// A name as it is easiest to type: `theta1` for `θ1`.
pub fn typeable(name: &str) -> String {
    let mut rest = name.chars();
    match rest.next().filter(|initial| !initial.is_ascii()).and_then(command_of) {
        Some(command) if rest.as_str().starts_with(char::is_alphabetic) => {
            format!("{command}_{}", rest.as_str())
        }
        Some(command) => format!("{command}{}", rest.as_str()),
        None => name.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::{held, typeable};

    #[test]
    fn every_spelling_gives_one_name() {
        assert_eq!(["theta", r"\theta", "θ"].map(held), ["θ"; 3]);
        assert_eq!(["x_12", "x12", "x_{12}"].map(held), ["x12"; 3]);
        assert_eq!(held(r"\bar\theta"), "θ\u{304}");
    }

    #[test]
    fn a_name_that_is_offered_can_be_typed() {
        for name in ["θ", "ϕ2", "θg", "θ\u{304}", "Es", "x3"] {
            assert_eq!(held(&typeable(name)), name);
        }
    }
}
