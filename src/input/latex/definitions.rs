//! What each formula defines, and for which values of its index letters.

use super::*;

/// One thing that a formula says.
#[derive(Clone, Default)]
pub struct Definition<'a> {
    /// Empty if the left side, `head`, is missing or is no name.
    pub name: String,
    pub head: Lexemes<'a>,
    /// What stands between the brackets of `A(x, y) = …`.
    pub parameters: Option<Lexemes<'a>>,
    /// Which entry of the value it is, and of how many, as in `(p, q) = …`.
    pub entry: Option<(usize, usize)>,
    pub value: Lexemes<'a>,
    /// The names in the value, and the letters that stand for any number, as in `z_k = j s_k`.
    pub mentions: Vec<String>,
    pub letters: Vec<char>,
    pub has_matrix: bool,
    pub formula: usize,
    pub place: Place,
    pub span: Span,
}

pub fn name_of(lexemes: Lexemes) -> Option<String> {
    whole_name(lexemes, &Indices::default())
}

/// The entries of a row or column in brackets, which may be transposed.
fn line(mut side: Lexemes) -> Option<Vec<Lexemes>> {
    let mut inside = take_group(&mut side).filter(|inside| inside.len() < 1 << 12)?;
    inside = if let [Begin(_)] = peek(inside) { alone(inside)? } else { inside };
    let is_odd = take(&mut side, Char('^')) && mark(take_argument(&mut side)) != Some("transpose");
    let mut items = split_at(inside, &[Char(','), Char(' '), Char(';'), Char('&'), BREAK]);
    items.retain(|item| !item.is_empty());
    let is_line = !has(inside, Char('&')) || !has(inside, BREAK);
    (is_line && !is_odd && side.is_empty() && items.len() > 1).then_some(items)
}

/// What a side of an equation defines, if it is a name, a function or a list of names.
fn heads(side: Lexemes) -> Option<Vec<Definition>> {
    let named = |head| Some(Definition { name: name_of(head)?, head, ..Default::default() });
    if let Some(items) = line(side) {
        let item = |k| Some(Definition { entry: Some((k, items.len())), ..named(items[k])? });
        return (0..items.len()).map(item).collect();
    }
    let function = || {
        let at = side.iter().position(|x| matches!(x.0, Char('(' | '[')))?;
        let inside = alone(&side[at..]).filter(|x| starts_name(x) || x.len() > 3)?;
        Some(Definition { parameters: Some(inside), ..named(&side[..at])? })
    };
    Some(vec![named(side).or_else(function)?])
}

pub fn definitions<'a>((formula, (lexemes, place)): (usize, &'a Formula)) -> Vec<Definition<'a>> {
    let sides = split_at(lexemes, &[Char('=')]).into_iter();
    let sides = sides.map(|side| split_at(side, &[Command("in")])[0]).collect_vec();
    let mut named = sides.iter().map(|side| heads(side).unwrap_or_default()).collect_vec();
    // In `X = Σ x A = […]` the matrix says it all; in `θ = (1+√5)/2 = 1.618` the first value does.
    let is_value = |at: &usize| named[*at].first().is_none_or(|head| head.parameters.is_some());
    let own = named[0].first().map(|head| head.name.clone()).unwrap_or_default();
    let says_more = |at: &usize| is_value(at) && !only_names_parts(&own, sides[*at]);
    let chosen = (0..sides.len()).rfind(|at| is_value(at) && has_matrix(sides[*at]));
    let is_reversed = named[0].is_empty() && named[sides.len() - 1].iter().any(|x| *x.name >= *"a");
    let chosen = chosen.or_else(|| (usize::from(!is_reversed)..sides.len()).find(says_more));
    let chosen = chosen.unwrap_or(sides.len() - 1);
    named[chosen].clear();
    let (mut all, value) = (named.concat(), sides[chosen]);
    if all.is_empty() && (sides.len() > 1 || has_matrix(value) || !has(lexemes, Command("in"))) {
        all.push(Definition { head: if chosen > 0 { sides[0] } else { &[] }, ..<_>::default() });
    }
    // `j = √−1` says nothing new, and `i = 1, 2` counts.
    all.retain(|one| !among("i j", &one.name) && !only_names_parts(&one.name, value));
    // `x = a + jb = j s` also says something of a and b.
    if let Some(&next) = sides.get(chosen + 1).filter(|_| named[chosen + 1].is_empty()) {
        all.push(Definition { head: value, value: next, ..Default::default() });
    }
    for one in &mut all {
        let value = if one.value.is_empty() { value } else { one.value };
        let script = one.head.iter().skip(1).skip_while(|x| !matches!(x.0, Char('_' | '^')));
        let letter = |x: &Lexeme| if let Letter(c @ 'a'..) = x.0 { Some(c) } else { None };
        one.letters = script.filter(|x| has(value, x.0)).filter_map(letter).unique().collect();
        (one.value, one.mentions, one.has_matrix) = (value, mentions(value), has_matrix(value));
        (one.formula, one.place, one.span) = (formula, *place, span_of(lexemes));
    }
    all
}

/// Whether `name = value` is like `x = x_I + j x_Q`.
fn only_names_parts(name: &str, value: Lexemes) -> bool {
    let is_part = |x: Lexemes| name_of(x).and_then(|x| split_part(&x)).is_some_and(|x| x.0 == name);
    let [real, mut rest] = split_at(value, &[Char('+')])[..] else { return false };
    let has_unit = take(&mut rest, Letter('i')) || take(&mut rest, Letter('j'));
    has_unit && is_part(real) && is_part(&rest[usize::from(peek(rest) == [Char('·')])..])
}

impl Definition<'_> {
    pub fn is_block(&self) -> bool {
        self.has_matrix && self.entry.is_none()
    }

    pub fn has_bare_index(&self) -> bool {
        matches!(self.head, [.., (Char('_'), _), (Letter(_), _)])
    }

    /// Whether it only names the two parts of a symbol, as `p = u + jv` does.
    pub fn is_pair(&self) -> bool {
        matches!(peek(self.value), [_, Char('+'), Letter('i' | 'j'), Letter(_), STOP])
    }

    /// The values of its index letters at which it defines `name`.
    pub fn indices_for(&self, name: &str) -> Option<Indices> {
        let numbers = name.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<i64>);
        let top = numbers.clone().max().unwrap_or(0).min(MAX_WEIGHTS as i64) + 8;
        let tried = match self.letters[..] {
            _ if self.name == name => vec![Vec::new()],
            [k] if self.has_bare_index() => numbers.map(|x| vec![(k, x)]).collect(),
            [k] => (0..=top).map(|x| vec![(k, x)]).collect(),
            [k, l] => iproduct!(0..17, 0..17).map(|(x, y)| vec![(k, x), (l, y)]).collect(),
            _ => return None,
        };
        // A subscript such as `2k-1` shows that `2k` is a product.
        let shifts = |x| matches!(peek(x), [Char('{'), Digits(_), Letter(_), Char('+' | '-')]);
        let modes = [self.value.windows(4).take(1024).any(shifts), true];
        let indices = |(has_products, values)| Indices { values, has_products };
        let mut all = iproduct!(modes, tried).map(indices);
        all.find(|x| self.name == name || whole_name(self.head, x).is_some_and(|x| x == name))
    }

    /// Whether what its sentence says of an index letter, such as `k = 3, 4`, allows that value.
    pub fn allows(&self, formulas: &[Formula], (letter, value): (char, i64)) -> Outcome<bool> {
        let is_near = |other: &&Formula| other.1.sentence == self.place.sentence;
        let after = formulas[self.formula + 1..].iter().take_while(is_near);
        let mut near = after.chain(formulas[..self.formula].iter().rev().take_while(is_near));
        let is_condition = |other: &&Formula| match peek(&other.0) {
            [Letter(k), Char('=' | '≤' | '≥' | '<' | '>') | Command("in"), _] => k == letter,
            [_, Char('≤' | '≥' | '<' | '>'), Letter(k)] => k == letter,
            [first, ..] => first == Char('>'),
        };
        let Some((condition, _)) = near.find(is_condition) else { return Ok(true) };
        let number = |x: &Token| if let Digits(x) = x { x.parse::<i64>().ok() } else { None };
        let follows = |x, y| number(x).and_then(|x| x.checked_add(1)) == number(y);
        let mut all = tokens(condition);
        all.retain(|token| !matches!(token, Char('⟨' | '⟩' | ',')));
        let (low, top) = match &all[..] {
            [_, _, Command("reals")] => return Ok(true),
            [Letter(_), Char('>'), Digits("0")] => return Ok(value > 0),
            [Letter(_), Char('≥'), low] => (number(low), &[][..]),
            [_, _, Char('['), low, top, Char(']')] => (number(low), std::slice::from_ref(top)),
            [low, Char('≤'), _, Char('≤'), top @ ..] => (number(low), top),
            [_, _, low, Command("dots"), top @ ..] => (number(low), top),
            [_, _, x, y, Command("dots"), top @ ..] if follows(x, y) => (number(x), top),
            [_, Char('=') | Command("in"), list @ ..] if list.iter().all(|x| number(x) > None) => {
                return Ok(list.iter().any(|x| number(x) == Some(value)));
            }
            _ => (None, &[][..]),
        };
        let high = top.iter().exactly_one().ok().and_then(number).unwrap_or(i64::MAX);
        let fault = format!("it is not clear for which `{letter}` this holds; list its values");
        low.map(|low| (low..=high).contains(&value)).ok_or_else(|| error(fault).at(self.span))
    }
}
