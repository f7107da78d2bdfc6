//! Names as they are written, with their accents, subscripts and superscripts.

use super::*;

/// The values of index letters.
#[derive(Clone, Default)]
pub struct Indices {
    /// Innermost last.
    pub values: Vec<(char, i64)>,
    /// Whether `2k` in a subscript is a product, and not two indices.
    pub has_products: bool,
}

impl Indices {
    pub fn value(&self, token: Token) -> Option<i64> {
        self.values.iter().rfind(|entry| Letter(entry.0) == token).map(|entry| entry.1)
    }

    /// The text of a script, with the index letters at their values.
    pub fn spell(&self, script: Lexemes) -> Outcome<String> {
        let all = if script.len() < 64 { tokens(script) } else { vec![Newline] };
        let parts = all.split(|token| *token == Char(',')).map(|part| self.spell_one(part));
        let text = parts.collect::<Option<Vec<_>>>().map(|parts| parts.join(","));
        text.ok_or_else(|| error("this subscript is not understood").at(span_of(script)))
    }

    fn spell_one(&self, script: &[Token]) -> Option<String> {
        let is_sum = script.iter().any(|token| matches!(token, Char('+' | '-')));
        let is_product = self.has_products && matches!(script, [Digits(_), _]);
        if script.iter().any(|token| self.value(*token).is_some()) && (is_sum || is_product) {
            let step = |(sum, term): (i64, i64), token: &Token| match *token {
                Char('+') => Some((sum.checked_add(term)?, 1)),
                Char('-') => Some((sum.checked_add(term)?, -1)),
                Digits(digits) => Some((sum, term.checked_mul(digits.parse().ok()?)?)),
                _ => Some((sum, term.checked_mul(self.value(*token)?)?)),
            };
            return Some(script.iter().chain(&[Char('+')]).try_fold((0, 1), step)?.0.to_string());
        }
        let spelled = script.iter().map(|&token| match token {
            _ if let Some(value) = self.value(token) => Some(value.to_string()),
            Digits(text) | Word(text) | Name(text) | Command(text) => Some(text.into()),
            Char('{' | '}') => Some(String::new()),
            Letter(c) | Char(c) => Some(c.into()),
            _ => None,
        });
        spelled.collect()
    }
}

/// The function that a superscript stands for, if it is no exponent.
pub fn mark(script: Lexemes) -> Option<&'static str> {
    match peek(script) {
        [Char('*'), STOP] => Some("conj"),
        [Letter('H') | Command("dagger" | "dag") | Char('†'), STOP] => Some("adjoint"),
        [Letter('T' | 't') | Command("top" | "intercal"), STOP] => Some("transpose"),
        [Command("circ"), STOP] => Some("deg2rad"),
        _ => None,
    }
}

pub fn unbraced(digits: &str) -> Diagnostic {
    fault!("TeX takes only the first digit of `{digits}` here").help("put it in braces")
}

pub fn starts_name(lexemes: Lexemes) -> bool {
    matches!(lexemes.iter().take(4).find(|x| !is_accent(x.0)), Some((Letter(_) | Name(_), _)))
}

/// Takes a name off the head of `rest`, with the conjugates and transposes among its scripts, as in
/// `x^*_1`. It ends in [`BAR`] if it stands under one.
pub fn take_name(rest: &mut &[Lexeme], indices: &Indices) -> Outcome<(String, Vec<&'static str>)> {
    ensure!(starts_name(rest), "expected a name");
    let (all, accents) = (*rest, rest.iter().take_while(|x| is_accent(x.0)).count());
    let (base, mut name) = (all[accents], Indices::default().spell(&all[accents..=accents])?);
    let (mut index, mut label, mut marks, mut bars) = (String::new(), String::new(), Vec::new(), 0);
    for accent in tokens(&all[..accents]) {
        match accent {
            Command("bar" | "overline") => bars += 1,
            Command("check") => name.push('\u{30c}'),
            Command("hat" | "widehat") => name.push('\u{302}'),
            _ => name.push('\u{303}'),
        }
    }
    *rest = &all[accents + 1..];
    while let [(token, span), after @ ..] = *rest {
        let (mut after, is_joined) = (after, span.start == base.1.end && !among("i j π", &name));
        let script = if let Char('_' | '^') = token { take_argument(&mut after) } else { &[] };
        match (*token, &tokens(&script[..script.len().min(4)])[..]) {
            (Char('_'), [Digits(x)]) if x.len() > 1 && rest[1].0 != Char('{') => {
                return Err(unbraced(x).at(script[0].1));
            }
            (Char('_'), _) if index.is_empty() => index = indices.spell(script)?,
            (Digits(digits), _) if index.is_empty() && is_joined => index = digits.into(),
            (Char('\''), _) | (Char('^'), [Char('\'')]) => label.push('\''),
            (Char('^'), [Command(text @ ("Re" | "Im")) | Word(text) | Name(text)]) => label += text,
            (Char('^'), [Letter(c @ ('I' | 'Q' | 'R'))]) => label.push(*c),
            (Char('^'), [Char('('), Letter(c @ ('I' | 'Q' | 'R')), _]) => label.push(*c),
            (Char('^'), [Char('('), Digits(_) | Letter(_), Char(')')]) if name != "e" => {
                label += &format!("^{}", indices.spell(script)?);
            }
            (Char('^'), _) if let Some(mark) = mark(script) => marks.push(mark),
            _ => break,
        }
        *rest = after;
        check_nesting(marks.len()).at(*span)?;
    }
    Ok((name + &index + &label + &BAR.to_string().repeat(bars % 2), marks))
}

/// The name that fills `lexemes`, with any number in brackets after it, as in `s(1)`.
pub fn whole_name(all: Lexemes, indices: &Indices) -> Option<String> {
    let mut lexemes = if let [(Char('{'), _), x @ .., (Char('}'), _)] = all { x } else { all };
    let (name, _) = take_name(&mut lexemes, indices).ok().filter(|name| name.1.is_empty())?;
    match peek(lexemes) {
        [Char('(' | '['), Digits(_), _, STOP] => Some(name + &indices.spell(lexemes).ok()?),
        _ => lexemes.is_empty().then_some(name),
    }
}

/// The names that stand in `rest`.
pub fn mentions(mut rest: Lexemes) -> Vec<String> {
    let mut names = Vec::new();
    while !rest.is_empty() {
        if starts_name(rest) {
            names.extend(take_name(&mut rest, &Indices::default()).map(|name| name.0));
        } else if let Some((Char('^'), _)) = rest.split_off_first() {
            // The `T` of `[…]^T` is no name.
            mark(take_argument(&mut { rest })).map(|_| take_argument(&mut rest));
        }
    }
    names.into_iter().unique().collect()
}
