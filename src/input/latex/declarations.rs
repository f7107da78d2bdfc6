//! Which symbols the text declares to be real, as in `a, b \in \mathbb{R}` or "a and b are real".

use crate::input::cues::variables::split_part;
use crate::input::diagnostic::Outcome;
use crate::input::guess::GuessKind;
use crate::input::latex::brackets::split_at;
use crate::input::latex::formulas::Formula;
use crate::input::latex::names::name_of;
use crate::input::latex::place::{Place, Standing};
use crate::input::latex::reader::Reader;
use crate::input::latex::token::Token::{
    CalledReal, Char, Command, Dots, End, Letter, Name, Reals, Stop,
};
use crate::input::latex::token::{Lexemes, Token, has, peek, span_of};
use crate::input::names::{letter, stem};
use crate::input::span::Span;
use itertools::Itertools;

/// The most tokens in a declaration.
const MAX_DECLARATION: usize = 1 << 10;

/// A formula that says in which set a symbol lies.
struct Declaration {
    is_real: bool,
    /// Whether it is said in words.
    is_spoken: bool,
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
        let is_spoken = has(set, CalledReal);
        let is_real =
            is_spoken || matches!(peek(set), [Reals | Command("R" | "Re"), Stop | Char('^')]);
        covers(list, set, name).then(|| Self {
            is_real,
            is_spoken,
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
            // Words are looser than a formula, and reach past no other matrix.
            Standing::Before if self.is_spoken => place.matrices == user.matrices && is_free,
            Standing::EarlierSection if self.is_spoken => false,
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
    let mut kin = split_at(list, &[Char(',')]).into_iter().filter_map(name_of).collect_vec();
    kin.retain(|listed| letter(listed) == letter(name));
    let number_in = |name: &str| name[letter(name).len()..].parse::<usize>().ok();
    if has(list, Dots)
        && let [low, .., high] = &kin[..]
        && let [Some(low), Some(high), Some(own)] = [low, high, name].map(number_in)
    {
        return (low..=high).contains(&own);
    }
    let are_all = has(list, Dots) || has(set, Char('^'));
    kin.iter().any(|listed| {
        // The parts `x_{kI}` are real, and `x_1` need not be.
        let is_alike = split_part(listed).is_none() || split_part(name).is_some();
        listed == name || is_alike && (are_all || stem(listed) != letter(listed))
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
        let options = self.paper.options;
        if options.real || options.complex {
            return Ok(holds && !(declaration.is_spoken && options.complex));
        }
        let span = declaration.span;
        if !holds {
            let message =
                "The symbols were taken as complex, though they are said to be real here.";
            self.trace.guess(GuessKind::RealNotApplied, span, message.into(), "--real".into());
        } else if declaration.is_spoken {
            let message = "The symbols that are called real here were taken as real.";
            self.trace.guess(GuessKind::RealInWords, span, message.into(), "--complex".into());
        }
        Ok(holds)
    }
}
