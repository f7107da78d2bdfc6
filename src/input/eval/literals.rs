//! Values that are typed outside a program: an entry of a JSON design, or what `--set` gives.

use super::machine::Evaluator;
use super::value::Value;
use crate::input::diagnostic::{Amend, Outcome, error, fail};
use crate::input::linear::Array;
use crate::input::names::is_in_name;
use crate::input::number::Number;
use crate::input::options::{Notation, Options};
use crate::input::parse::parse;
use crate::input::syntax::{Action, Statement};

fn value_in(text: &str, notation: Notation) -> Outcome<Value> {
    match &parse(text, notation)?[..] {
        [Statement { action: Action::Show(expr), .. }] => {
            Evaluator::new(text, notation, &Options::default()).evaluate(expr)
        }
        _ => fail!("this is not one expression"),
    }
}

/// As MATLAB, or else as typed text in which a star is always a product.
fn value_of(text: &str) -> Outcome<Value> {
    value_in(&format!("({text})"), Notation::Matlab).or_else(|_| {
        let typed = text.replace("**", "^").replace('*', "·");
        value_in(&format!("({typed})"), Notation::Plain)
    })
}

/// The number that a typed expression stands for.
pub fn number_in(text: &str) -> Outcome<Number> {
    let number = value_of(text)?.as_array().and_then(Array::as_constant);
    number.ok_or_else(|| error("an entry must be a number, such as \"1/2+1/2*j\""))
}

/// A number, a matrix of numbers, a truth value, or else a word, with or without its quotes.
pub fn value_to_set(name: &str, text: &str) -> Outcome<Value> {
    let text = text.trim();
    let spelled = match text {
        "None" => return Ok(Value::None),
        "True" => "true",
        "False" => "false",
        _ => text,
    };
    match value_of(spelled) {
        Ok(value @ (Value::Array(_) | Value::Text(_))) if !value.has_symbols() => Ok(value),
        _ if !text.is_empty() && text.chars().all(|c| is_in_name(c) || c == '-') => {
            Ok(Value::Text(text.into()))
        }
        _ => fail!("`--set {name}={text}` gives no number, matrix or word")
            .help("write a value such as `4`, `pi/4`, `[1 0; 0 j]` or `qpsk`"),
    }
}

#[cfg(test)]
mod tests {
    use super::{Value, value_to_set};

    #[test]
    fn what_is_no_number_is_a_word_or_is_refused() {
        let value = |text| value_to_set("x", text);
        assert_eq!(
            ["2^3", "True"].map(|text| value(text).unwrap().as_integer()),
            [Some(8), Some(1)]
        );
        for word in ["G3", "'G3'", "16QAM"] {
            assert!(
                matches!(value(word), Ok(Value::Text(text)) if text == word.trim_matches('\''))
            );
        }
        assert!(value("pi/n").is_err() && value("").is_err());
    }
}
