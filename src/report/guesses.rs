//! What the reader guessed about a file, for every report on a user's design.

use super::{Document, Tone};
use crate::input::Guessed;
use serde_json::{Value, json};

/// Belongs right under the headline, which holds only if the guesses do.
pub fn add_guesses(document: &mut Document, guesses: &[Guessed]) {
    if guesses.is_empty() {
        return;
    }
    let count = match guesses.len() {
        1 => "1 guess".into(),
        many => format!("{many} guesses"),
    };
    let item = |Guessed { guess, line }: &Guessed| {
        format!("Line {line}: {} To override: `{}`.", guess.message, guess.flag)
    };
    document.heading(Tone::Caution.of(format!("This rests on {count}")));
    document.list(guesses.iter().map(item));
}

pub fn guesses_json(guesses: &[Guessed]) -> Value {
    let object = |Guessed { guess, line }: &Guessed| {
        json!({
            "kind": guess.kind.name(),
            "line": line,
            "message": guess.message,
            "flag": guess.flag,
        })
    };
    guesses.iter().map(object).collect()
}
