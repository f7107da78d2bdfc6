//! For which values of its index letters a general definition, such as `z_k = j s_k`, holds.

use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::latex::definitions::Definition;
use crate::input::latex::formulas::Formula;
use crate::input::latex::names::{Index, Indices, whole_name};
use crate::input::latex::token::Token::{Char, Command, Digits, Dots, Letter, Parity, Reals};
use crate::input::latex::token::{Lexemes, Token, peek, tokens};
use crate::input::limits::MAX_WEIGHTS;
use itertools::iproduct;

/// How far an index may lie above the numbers in a name, as in `z_{k-2}`.
const MAX_SHIFT: i64 = 8;
/// The largest value that is tried for each of two index letters.
const MAX_OF_TWO: i64 = 16;
/// How many tokens of a value are searched for a subscript such as `2k-1`.
const MAX_SEARCHED: usize = 1024;

/// The values of its index letters at which a definition defines `name`.
pub fn indices_for(definition: &Definition, name: &str) -> Option<Indices> {
    // A subscript such as `2k-1` shows that `2k` is a product.
    let is_shift = |at| matches!(peek(at), [Char('{'), Digits(_), Letter(_), Char('+' | '-')]);
    let shows_products = || definition.value.windows(4).take(MAX_SEARCHED).any(is_shift);
    if definition.name == name {
        return Some(Indices { values: Vec::new(), has_products: shows_products() });
    }
    let trials = trials(definition, name)?;
    iproduct!([shows_products(), true], trials)
        .map(|(has_products, values)| Indices { values, has_products })
        .find(|indices| whole_name(definition.head, indices).is_some_and(|own| own == name))
}

/// The values of the index letters that could give `name`.
fn trials(definition: &Definition, name: &str) -> Option<Vec<Vec<Index>>> {
    let numbers = name.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<i64>);
    let index = |letter, value| Index { letter, value };
    Some(match definition.letters[..] {
        [k] if definition.has_bare_index() => numbers.map(|value| vec![index(k, value)]).collect(),
        [k] => {
            let top = numbers.max().unwrap_or(0).min(MAX_WEIGHTS as i64) + MAX_SHIFT;
            (0..=top).map(|value| vec![index(k, value)]).collect()
        }
        [k, l] => iproduct!(0..=MAX_OF_TWO, 0..=MAX_OF_TWO)
            .map(|(first, second)| vec![index(k, first), index(l, second)])
            .collect(),
        _ => return None,
    })
}

/// Whether what a definition's sentence says of its letters, such as `k = 3, 4`, allows the values.
pub fn allows(definition: &Definition, formulas: &[Formula], indices: &Indices) -> Outcome<bool> {
    for &Index { letter, value } in &indices.values {
        let Some(condition) = condition_on(letter, definition, formulas) else { continue };
        match satisfies(value, condition) {
            Some(true) => {}
            Some(false) => return Ok(false),
            None => {
                let fault =
                    fail!("it is not clear for which `{letter}` this holds; list its values");
                return fault.at(definition.span);
            }
        }
    }
    Ok(true)
}

/// The formula in the sentence that restricts a letter: the first after, or else the last before.
fn condition_on<'a>(
    letter: char,
    definition: &Definition,
    formulas: &'a [Formula<'a>],
) -> Option<Lexemes<'a>> {
    let place = definition.place;
    let is_near = |other: &&Formula| other.place.sentence == place.sentence;
    let after = formulas[place.formula + 1..].iter().take_while(is_near);
    let before = formulas[..place.formula].iter().rev().take_while(is_near);
    let is_condition = |lexemes: &Lexemes| match peek(lexemes) {
        [Letter(k), relation, _] if relation.is_relation() => k == letter,
        [_, Char('≤' | '≥' | '<' | '>'), Letter(k)] => k == letter,
        [first, ..] => matches!(first, Parity | Char('>')),
    };
    after.chain(before).map(|formula| &formula.lexemes[..]).find(is_condition)
}

/// Whether a value meets a condition; nothing if the condition is not understood.
fn satisfies(value: i64, condition: Lexemes) -> Option<bool> {
    let mut tokens = tokens(condition);
    tokens.retain(|token| !matches!(token, Char('⟨' | '⟩' | ',')));
    // An upper end that is not a number, as in `k = 1, …, K`, bars nothing.
    let is_between = |low: Token, high: &[Token]| {
        let high = if let [high] = high { high.number() } else { None };
        Some((low.number()?..=high.unwrap_or(i64::MAX)).contains(&value))
    };
    let successor = |token: Token| token.number::<i64>()?.checked_add(1);
    match tokens[..] {
        [_, _, Reals] => Some(true),
        [Letter(_), Char('>'), Digits("0")] => Some(value > 0),
        [Letter(_), Char('≥'), low] => is_between(low, &[]),
        [_, _, Char('['), low, high, Char(']')] => is_between(low, &[high]),
        [low, Char('≤'), _, Char('≤'), ref high @ ..] | [_, _, low, Dots, ref high @ ..] => {
            is_between(low, high)
        }
        [_, _, low, next, Dots, ref high @ ..] if successor(low) == next.number() => {
            is_between(low, high)
        }
        [_, Char('=') | Command("in"), ref list @ ..] => {
            let numbers: Option<Vec<i64>> = list.iter().map(|token| token.number()).collect();
            Some(numbers?.contains(&value))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::satisfies;
    use crate::input::latex::lexer::lex;

    #[test]
    fn lists_and_ranges_are_understood_and_strides_are_not() {
        let allows_three = |text| satisfies(3, &lex(text).unwrap());
        let conditions = ["k = 3, 4", "k = 1, ..., K", "1 ≤ k ≤ 2", "k = 1, 3, ..., 7"];
        assert_eq!(conditions.map(allows_three), [Some(true), Some(true), Some(false), None]);
    }
}
