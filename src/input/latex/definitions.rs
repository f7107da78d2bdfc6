//! What each formula defines.

use crate::input::cues::prose_names::{is_capital, is_imaginary_unit};
use crate::input::cues::variables::split_part;
use crate::input::latex::brackets::{enclosed, split_at, take_group};
use crate::input::latex::formulas::Formula;
use crate::input::latex::names::{mark, mentions, name_of, starts_name};
use crate::input::latex::operations::Function;
use crate::input::latex::place::Place;
use crate::input::latex::token::Token::{Begin, Break, Char, Command, Letter, Space, Stop};
use crate::input::latex::token::{
    Lexemes, first, has, has_matrix, peek, span_of, take, take_argument,
};
use crate::input::span::Span;
use itertools::Itertools;

/// The most tokens in a list of names such as `(p, q)`.
const MAX_LIST: usize = 1 << 12;

/// What kind of thing a left side defines.
#[derive(Clone, Copy, Default)]
pub enum Target<'a> {
    #[default]
    Whole,
    /// `A(x, y) = …`, with what stands between the brackets.
    Function(Lexemes<'a>),
    /// One of the `count` names in `(p, q) = …`.
    Entry { number: usize, count: usize },
}

/// One thing that a formula says.
#[derive(Clone, Default)]
pub struct Definition<'a> {
    /// Empty if the left side, `head`, is missing or is no name.
    pub name: String,
    pub head: Lexemes<'a>,
    pub target: Target<'a>,
    pub value: Lexemes<'a>,
    /// The names in the value.
    pub mentions: Vec<String>,
    /// The letters that stand for any number, as `k` does in `z_k = j s_k`.
    pub letters: Vec<char>,
    pub has_matrix: bool,
    pub place: Place,
    pub span: Span,
}

impl<'a> Definition<'a> {
    pub fn parameters(&self) -> Option<Lexemes<'a>> {
        if let Target::Function(parameters) = self.target { Some(parameters) } else { None }
    }

    pub fn is_function(&self) -> bool {
        self.parameters().is_some()
    }

    pub fn is_entry(&self) -> bool {
        matches!(self.target, Target::Entry { .. })
    }

    /// Whether it gives its name a matrix.
    pub fn is_block(&self) -> bool {
        self.has_matrix && !self.is_entry()
    }

    /// Whether its subscript is one letter, as in `z_k`.
    pub fn has_bare_index(&self) -> bool {
        let tail = &self.head[self.head.len().saturating_sub(2)..];
        matches!(peek(tail), [Char('_'), Letter(_)])
    }

    /// Whether it only names the two parts of a symbol, as `p = u + jv` does.
    pub fn is_pair(&self) -> bool {
        matches!(peek(self.value), [_, Char('+'), Letter('i' | 'j'), Letter(_), Stop])
    }

    /// Fills in what follows from its head and from the value and formula that it is given.
    fn completed(self, value: Lexemes<'a>, formula: &Formula) -> Self {
        let scripts = self.head.iter().skip(1).map(|lexeme| lexeme.token);
        let letters = scripts
            .skip_while(|token| !matches!(token, Char('_' | '^')))
            .filter(|&token| has(value, token))
            .filter_map(
                |token| if let Letter(letter @ 'a'..) = token { Some(letter) } else { None },
            );
        Self {
            value,
            letters: letters.unique().collect(),
            mentions: mentions(value),
            has_matrix: has_matrix(value),
            place: formula.place,
            span: span_of(&formula.lexemes),
            ..self
        }
    }
}

/// One side of an equation, and what it would define.
struct Side<'a> {
    lexemes: Lexemes<'a>,
    heads: Vec<Definition<'a>>,
}

/// What a formula says. A chain such as `a = b = …` says several things.
pub fn definitions<'a>(formula: &'a Formula<'a>) -> Vec<Definition<'a>> {
    let side = |written: Lexemes<'a>| {
        let lexemes = split_at(written, &[Command("in")])[0];
        Side { lexemes, heads: heads(lexemes).unwrap_or_default() }
    };
    let mut sides = split_at(&formula.lexemes, &[Char('=')]).into_iter().map(side).collect_vec();
    let chosen = value_side(&sides);
    let value = sides[chosen].lexemes;
    sides[chosen].heads.clear();
    let mut heads = sides.iter().flat_map(|side| side.heads.clone()).collect_vec();
    let only_declares =
        sides.len() == 1 && !has_matrix(value) && has(&formula.lexemes, Command("in"));
    if heads.is_empty() && !only_declares {
        let head = if chosen > 0 { sides[0].lexemes } else { &[] };
        heads.push(Definition { head, ..Definition::default() });
    }
    // `j = √−1` says nothing new, and `i = 1, 2` counts.
    heads.retain(|head| !is_imaginary_unit(&head.name) && !only_names_parts(&head.name, value));
    let mut all = heads.into_iter().map(|head| head.completed(value, formula)).collect_vec();
    // `x = a + jb = j s` also says something of a and b.
    if let Some(next) = sides.get(chosen + 1).filter(|next| next.heads.is_empty()) {
        let other = if next.lexemes.is_empty() { value } else { next.lexemes };
        all.push(Definition { head: value, ..Definition::default() }.completed(other, formula));
    }
    all
}

/// Which side gives the others their value.
///
/// In `X = Σ x A = […]` the matrix says it all, in `θ = (1+√5)/2 = 1.618` the first value does, and
/// `j s = q` is read from right to left.
fn value_side(sides: &[Side]) -> usize {
    let is_value = |side: &Side| side.heads.first().is_none_or(Definition::is_function);
    if let Some(matrix) = sides.iter().rposition(|side| is_value(side) && has_matrix(side.lexemes))
    {
        return matrix;
    }
    let last = sides.len() - 1;
    let name = sides[0].heads.first().map_or("", |head| &head.name);
    let is_reversed =
        sides[0].heads.is_empty() && sides[last].heads.iter().any(|head| !is_capital(&head.name));
    let says_more = |side: &Side| is_value(side) && !only_names_parts(name, side.lexemes);
    let start = if is_reversed { 0 } else { 1 };
    (start..sides.len()).find(|&number| says_more(&sides[number])).unwrap_or(last)
}

/// What a side of an equation defines, if it is a name, a function or a list of names.
fn heads(side: Lexemes<'_>) -> Option<Vec<Definition<'_>>> {
    let named = |head, target| {
        Some(Definition { name: name_of(head)?, head, target, ..Definition::default() })
    };
    if let Some(items) = line_entries(side) {
        let count = items.len();
        let entry = |(number, item)| named(item, Target::Entry { number, count });
        return items.into_iter().enumerate().map(entry).collect();
    }
    if let Some(whole) = named(side, Target::Whole) {
        return Some(vec![whole]);
    }
    let bracket = side.iter().position(|lexeme| matches!(lexeme.token, Char('(' | '[')))?;
    let inside =
        enclosed(&side[bracket..]).filter(|inside| starts_name(inside) || inside.len() > 3)?;
    Some(vec![named(&side[..bracket], Target::Function(inside))?])
}

/// The entries of a row or column in brackets, which may be transposed.
fn line_entries(mut side: Lexemes<'_>) -> Option<Vec<Lexemes<'_>>> {
    let mut inside = take_group(&mut side).filter(|inside| inside.len() < MAX_LIST)?;
    if let Begin(_) = first(inside) {
        inside = enclosed(inside)?;
    }
    if take(&mut side, Char('^')) && mark(take_argument(&mut side)) != Some(Function::Transpose) {
        return None;
    }
    let mut items = split_at(inside, &[Char(','), Space, Char(';'), Char('&'), Break]);
    items.retain(|item| !item.is_empty());
    let is_line = !has(inside, Char('&')) || !has(inside, Break);
    (is_line && side.is_empty() && items.len() > 1).then_some(items)
}

/// Whether `name = value` is like `x = x_I + j x_Q`.
fn only_names_parts(name: &str, value: Lexemes) -> bool {
    let is_part = |lexemes: Lexemes| {
        name_of(lexemes).and_then(|part| split_part(&part)).is_some_and(|(whole, _)| whole == name)
    };
    let [real, mut imaginary] = split_at(value, &[Char('+')])[..] else { return false };
    let has_unit = take(&mut imaginary, Letter('i')) || take(&mut imaginary, Letter('j'));
    take(&mut imaginary, Char('·'));
    has_unit && is_part(real) && is_part(imaginary)
}

#[cfg(test)]
mod tests {
    use super::definitions;
    use crate::input::latex::formulas::formulas;
    use crate::input::latex::lexer::lex;
    use crate::input::latex::regions::mathematics;

    fn defined(text: &str) -> Vec<String> {
        let formulas = formulas(mathematics(&lex(text).unwrap()));
        formulas.iter().flat_map(definitions).map(|definition| definition.name).collect()
    }

    #[test]
    fn lists_chains_and_reversed_equations_define() {
        assert_eq!(defined("$(p, q) = U s$, $a = b = 2$, $j s = r$"), ["p", "q", "a", "b", "r"]);
    }

    #[test]
    fn naming_the_unit_or_the_parts_defines_nothing() {
        assert!(defined(r"$j = \sqrt{-1}$, $x = x_I + j x_Q$").is_empty());
    }
}
