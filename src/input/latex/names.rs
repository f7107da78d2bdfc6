//! Names as they are written, with their accents, subscripts and superscripts.
//!
//! A name is held as plain text: `\tilde x_{1}` as `x̃1`, and `\bar θ` as `θ` followed by [`BAR`].

use crate::input::cues::prose_names::is_imaginary_unit;
use crate::input::decode::BAR;
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, error, fault};
use crate::input::latex::operations::Function;
use crate::input::latex::token::Token::{
    Break, Char, Command, Digits, Dots, Letter, Name, Reals, Space, Stop, Word,
};
use crate::input::latex::token::{
    Lexeme, Lexemes, Token, first, last, peek, peek_argument, span_of, take_argument, tokens,
};
use crate::input::limits::check_nesting;
use itertools::Itertools;

const MAX_SCRIPT: usize = 64;
const MAX_ACCENTS: usize = 3;

/// The value of an index letter.
#[derive(Clone, Copy)]
pub struct Index {
    pub letter: char,
    pub value: i64,
}

/// The values of index letters.
#[derive(Clone, Default)]
pub struct Indices {
    /// Innermost last.
    pub values: Vec<Index>,
    /// Whether `2k` in a subscript is a product, and not two indices.
    pub has_products: bool,
}

impl Indices {
    pub fn value(&self, token: Token) -> Option<i64> {
        self.values.iter().rfind(|index| Letter(index.letter) == token).map(|index| index.value)
    }

    /// The text of a script, with the index letters at their values.
    pub fn spell(&self, script: Lexemes) -> Outcome<String> {
        let unclear = || error("this subscript is not understood").at(span_of(script));
        ensure!(script.len() < MAX_SCRIPT, unclear());
        let tokens = tokens(script);
        let parts = tokens.split(|&token| token == Char(',')).map(|part| self.spell_part(part));
        Ok(parts.collect::<Option<Vec<_>>>().ok_or_else(unclear)?.join(","))
    }

    fn spell_part(&self, part: &[Token]) -> Option<String> {
        let has_index = part.iter().any(|&token| self.value(token).is_some());
        let is_sum = part.iter().any(|token| matches!(token, Char('+' | '-')));
        let is_product = self.has_products && matches!(part, [Digits(_), _]);
        if has_index && (is_sum || is_product) {
            return Some(self.work_out(part)?.to_string());
        }
        let spell = |&token: &Token| match self.value(token) {
            Some(value) => Some(value.to_string()),
            None => spelling(token),
        };
        part.iter().map(spell).collect()
    }

    /// The value of a sum of products, such as `2k-1`.
    fn work_out(&self, part: &[Token]) -> Option<i64> {
        let mut sum: i64 = 0;
        let mut term: i64 = 1;
        for &token in part {
            if let Char(sign @ ('+' | '-')) = token {
                sum = sum.checked_add(term)?;
                term = if sign == '+' { 1 } else { -1 };
            } else {
                term = term.checked_mul(token.number().or(self.value(token))?)?;
            }
        }
        sum.checked_add(term)
    }
}

/// What a token adds to a name.
fn spelling(token: Token) -> Option<String> {
    Some(match token {
        Digits(text) | Word(text) | Name(text) | Command(text) => text.into(),
        Char('{' | '}') | Stop => String::new(),
        Letter(c) | Char(c) => c.into(),
        Space => " ".into(),
        Break => "\\".into(),
        Dots => "dots".into(),
        Reals => "reals".into(),
        _ => return None,
    })
}

/// The function that a superscript stands for, if it is no exponent.
pub fn mark(script: Lexemes) -> Option<Function> {
    match peek(script) {
        [Char('*'), Stop] => Some(Function::Conjugate),
        [Letter('H') | Command("dagger" | "dag") | Char('†'), Stop] => Some(Function::Adjoint),
        [Letter('T' | 't') | Command("top" | "intercal"), Stop] => Some(Function::Transpose),
        [Command("circ"), Stop] => Some(Function::Degrees),
        _ => None,
    }
}

/// The refusal of `x_12`, which prints as x₁2.
pub fn unbraced_digits(digits: &str) -> Diagnostic {
    fault!("TeX takes only the first digit of `{digits}` here").help("put it in braces")
}

pub fn starts_name(lexemes: Lexemes) -> bool {
    let mut head = lexemes.iter().take(MAX_ACCENTS + 1).map(|lexeme| lexeme.token);
    matches!(head.find(|token| !token.is_accent()), Some(Letter(_) | Name(_)))
}

/// A name, and the conjugates and transposes among its scripts, as in `x^*_1`.
pub struct Marked {
    pub name: String,
    pub marks: Vec<Function>,
}

/// Takes a name with all its scripts off the head of `rest`.
pub fn take_name(rest: &mut &[Lexeme], indices: &Indices) -> Outcome<Marked> {
    ensure!(starts_name(rest), "expected a name");
    let accents = rest.iter().take_while(|lexeme| lexeme.token.is_accent()).count();
    let base = rest[accents];
    let mut name = spelling(base.token).unwrap_or_default();
    let mut is_barred = false;
    for accent in &rest[..accents] {
        match accent.token {
            Command("bar" | "overline") => is_barred = !is_barred,
            Command("check") => name.push('\u{30c}'),
            Command("hat" | "widehat") => name.push('\u{302}'),
            _ => name.push('\u{303}'),
        }
    }
    *rest = &rest[accents + 1..];
    let mut index = String::new();
    let mut label = String::new();
    let mut marks = Vec::new();
    while let Some((next, mut after)) = rest.split_first() {
        let is_script = matches!(next.token, Char('_' | '^'));
        let script = if is_script { take_argument(&mut after) } else { &[] };
        // `x1` is a name, and `j2` a product.
        let is_joined =
            next.span.start == base.span.end && !is_imaginary_unit(&name) && name != "π";
        match next.token {
            Char('_')
                if let [Digits(digits), Stop] = peek(script)
                    && digits.len() > 1
                    && rest[1].token != Char('{') =>
            {
                return Err(unbraced_digits(digits).at(script[0].span));
            }
            Char('_') if index.is_empty() => index = indices.spell(script)?,
            Digits(digits) if index.is_empty() && is_joined => index = digits.into(),
            Char('\'') => label.push('\''),
            Char('^') if let Some(text) = label_in(script, &name, indices)? => label += &text,
            Char('^') if let Some(mark) = mark(script) => marks.push(mark),
            _ => break,
        }
        *rest = after;
        check_nesting(marks.len()).at(next.span)?;
    }
    name += &index;
    name += &label;
    if is_barred {
        name.push(BAR);
    }
    Ok(Marked { name, marks })
}

/// What a superscript adds to the name `base`, if it is a label: `x^I`, `x^{\mathrm{Re}}`,
/// `x^{(1)}`.
fn label_in(script: Lexemes, base: &str, indices: &Indices) -> Outcome<Option<String>> {
    Ok(match tokens(&script[..script.len().min(4)])[..] {
        [Char('\'')] => Some("'".into()),
        [Command(text @ ("Re" | "Im")) | Word(text) | Name(text)] => Some(text.into()),
        [Letter(part @ ('I' | 'Q' | 'R'))] | [Char('('), Letter(part @ ('I' | 'Q' | 'R')), _] => {
            Some(part.into())
        }
        [Char('('), Digits(_) | Letter(_), Char(')')] if base != "e" => {
            Some(format!("^{}", indices.spell(script)?))
        }
        _ => None,
    })
}

/// The name that fills `lexemes`, with any number in brackets after it, as in `s(1)`.
pub fn whole_name(mut lexemes: Lexemes, indices: &Indices) -> Option<String> {
    if first(lexemes) == Char('{') && last(lexemes) == Char('}') {
        lexemes = &lexemes[1..lexemes.len() - 1];
    }
    let Marked { name, marks } = take_name(&mut lexemes, indices).ok()?;
    match peek(lexemes) {
        _ if !marks.is_empty() => None,
        [Char('(' | '['), Digits(_), _, Stop] => Some(name + &indices.spell(lexemes).ok()?),
        _ => lexemes.is_empty().then_some(name),
    }
}

/// The name that fills `lexemes`, with its index letters as they are.
pub fn name_of(lexemes: Lexemes) -> Option<String> {
    whole_name(lexemes, &Indices::default())
}

/// The names that stand in `rest`, each once.
pub fn mentions(mut rest: Lexemes) -> Vec<String> {
    let mut names = Vec::new();
    while let Some(next) = rest.first() {
        if starts_name(rest) {
            if let Ok(marked) = take_name(&mut rest, &Indices::default()) {
                names.push(marked.name);
            }
            continue;
        }
        rest = &rest[1..];
        // The `T` of `[…]^T` is no name.
        if next.token == Char('^') && mark(peek_argument(rest)).is_some() {
            take_argument(&mut rest);
        }
    }
    names.into_iter().unique().collect()
}

#[cfg(test)]
mod tests {
    use super::{Index, Indices, mentions, whole_name};
    use crate::input::latex::lexer::lex;

    #[test]
    fn marks_are_no_part_of_a_name() {
        let lexemes = lex(r"[x^*_1 + \tilde y_{2}^{(3)}, z']^T").unwrap();
        assert_eq!(mentions(&lexemes), ["x1", "y\u{303}2^(3)", "z'"]);
    }

    #[test]
    fn a_subscript_is_worked_out() {
        let indices =
            Indices { values: vec![Index { letter: 'k', value: 3 }], has_products: false };
        let name = |text| whole_name(&lex(text).unwrap(), &indices).unwrap();
        assert_eq!(["x_{2k-1}", "x_{2k}", "x_{k,1}"].map(name), ["x5", "x23", "x3,1"]);
    }
}
