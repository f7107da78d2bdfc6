//! Which symbols the text declares to be real, as in `a, b \in \mathbb{R}`.

use crate::input::diagnostic::Outcome;
use crate::input::latex::brackets::split_at;
use crate::input::latex::formulas::Formula;
use crate::input::latex::names::name_of;
use crate::input::latex::place::{Place, Standing};
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{Char, Command, Dots, End, Letter, Name, Reals, Stop};
use crate::input::latex::token::{Lexemes, Token, has, peek, span_of};
use crate::input::names::{letter, stem};
use crate::input::span::Span;

/// The most tokens in a declaration.
const MAX_DECLARATION: usize = 1 << 10;

/// A formula that says in which set a symbol lies.
struct Declaration {
    is_real: bool,
    place: Place,
    span: Span,
}

impl Declaration {
    /// What a formula declares of `name`, if anything.
    fn of(name: &str, formula: &Formula) -> Option<Self> {
        let lexemes = &formula.lexemes[..];
        if lexemes.len() >= MAX_DECLARATION || !has(lexemes, Command("in")) {
            return None;
        }
        let [list, set] = split_at(lexemes, &[Command("in")])[..] else { return None };
        let is_real = matches!(peek(set), [Reals | Command("R" | "Re"), Stop | Char('^')]);
        covers(list, set, name).then(|| Self {
            is_real,
            place: formula.place,
            span: span_of(lexemes),
        })
    }

    /// Whether it speaks of the codeword at `user`, and not of one case or of another matrix, as
    /// "For BPSK, a ∈ ℝ" does.
    fn speaks_of(&self, user: Place) -> bool {
        let place = self.place;
        let is_later = place.formula > user.formula;
        let is_free = is_later && place.is_before_next_matrix(user) || !place.is_tied();
        let is_firm = !place.wording.has_comment || is_later && !place.wording.names_a_case;
        match place.standing(user) {
            Standing::Attached | Standing::Before => true,
            Standing::After | Standing::EarlierSection => {
                is_firm && is_free || place.sentence == user.sentence
            }
            Standing::Remote => false,
        }
    }
}

/// Whether a list holds `name`, or all the names of its letter: `x_i`, `x_1, …, x_4`, `x ∈ ℝ^4`.
fn covers(list: Lexemes, set: Lexemes, name: &str) -> bool {
    let are_all = has(list, Dots) || has(set, Char('^'));
    split_at(list, &[Char(',')]).into_iter().filter_map(name_of).any(|listed| {
        let is_general = are_all || stem(&listed) != letter(&listed);
        listed == name || is_general && letter(&listed) == letter(name)
    })
}

/// Whether a star follows a name with this letter, or a bracket, which might hold one.
fn conjugates(value: Lexemes, initial: &str) -> bool {
    let mut base = None;
    for lexeme in value {
        let is_other = matches!(base, Some(Letter(other @ 'a'..)) if !initial.starts_with(other));
        match lexeme.token {
            Char('*') if !is_other => return true,
            Letter(_) | Name(_) | Char(')') | End(_) => base = Some::<Token>(lexeme.token),
            _ => {}
        }
    }
    false
}

impl Reader<'_> {
    /// Whether the nearest declaration that speaks of the codeword says that a symbol is real.
    pub fn is_declared_real(&mut self, name: &str) -> Outcome<bool> {
        let Some(user) = self.scope.users().next().map(|user| user.place) else { return Ok(false) };
        self.arithmetic.spend(self.paper.formulas.len())?;
        let declarations =
            self.paper.formulas.iter().filter_map(|formula| Declaration::of(name, formula));
        let nearest = declarations
            .min_by_key(|own| (!own.speaks_of(user), own.place.formula.abs_diff(user.formula)));
        let Some(declaration) = nearest.filter(|nearest| nearest.is_real) else { return Ok(false) };
        // Only a declaration that is tied to it outweighs a conjugate.
        let is_attached = declaration.place.standing(user) == Standing::Attached;
        let is_conjugated = self.scope.users().any(|user| conjugates(user.value, letter(name)));
        let holds = declaration.speaks_of(user) && (is_attached || !is_conjugated);
        if !holds {
            self.pass_over(declaration.span);
        }
        Ok(holds)
    }
}
