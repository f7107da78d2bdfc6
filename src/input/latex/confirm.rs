//! Refuses a value that the rest of the text casts doubt on, or owns up to the doubt.

use crate::input::cues::prose_claims::{Bar, contrasts_with_real};
use crate::input::cues::prose_names::{is_imaginary_unit, is_known_constant};
use crate::input::cues::variables::{is_channel, split_part};
use crate::input::diagnostic::{Amend, Outcome, ensure, fail};
use crate::input::guess::GuessKind;
use crate::input::latex::arithmetic::Value;
use crate::input::latex::definitions::Definition;
use crate::input::latex::names::mentions;
use crate::input::latex::place::Standing;
use crate::input::latex::reader::{Paper, Reader};
use crate::input::latex::spoken::RealMention;
use crate::input::latex::tables::Labels;
use crate::input::latex::token::Token::{Char, Command};
use crate::input::names::{letter, root};
use crate::input::span::Span;

/// How many bytes from a matrix a "real" is still next to it, and may still bear on it.
const NEXT_TO: usize = 160;
const WITHIN_REACH: usize = 600;

/// Refuses a name that is both a symbol and a vector of symbols, as `s` is in `[s, s(1)]`.
fn check_vectors(symbols: &[String]) -> Outcome<()> {
    for name in symbols {
        let is_indexed = symbols.iter().any(|other| other != name && root(other) == name);
        ensure!(!is_indexed, "`{name}` is used both as one symbol and as a vector");
    }
    Ok(())
}

/// Whether the left side of an equation is none of the `symbols`, and yet made of them.
///
/// It is their vector, as in `z = U s`; a list, as in `z_{1,2} = …`; or a part, as in `x_{1I} = …`.
fn is_unsolved(equation: &Definition, symbols: &[String]) -> bool {
    let name = &equation.name;
    let is_letter = name == letter(name) && !name.starts_with(char::is_uppercase);
    let is_vector = is_letter && !equation.is_pair() && !symbols.contains(name);
    let is_list = name.contains(',') && !symbols.iter().any(|symbol| symbol.contains(','));
    is_vector || is_list || split_part(name).is_some()
}

impl<'a> Reader<'a> {
    /// Refuses the value of a definition if it may not be what the text means.
    pub fn confirm(&mut self, definition: &Definition, value: &Value) -> Outcome<()> {
        let equations = if value.is_codeword() { self.paper.definitions } else { &[] };
        self.arithmetic.spend(8 * equations.len())?;
        let symbols = self.arithmetic.names_in(value);
        ensure!(self.trace.units.len() < 2, "`i` and `j` both stand here, and only one can be √−1");
        check_vectors(&symbols)?;
        self.check_bar()?;
        self.check_table(definition)?;
        if value.is_codeword() {
            self.check_real_mentions(definition, value)?;
        }
        for equation in equations {
            if equation.place.standing(definition.place) < Standing::Remote
                && let Some(name) = self.bound_by(equation, &symbols)
            {
                return fail!("this binds the symbols, and cannot be applied")
                    .at(equation.span)
                    .help("write each symbol's definition on its own, as in `x_1 = …`")
                    .help(format!("`--symbols {name}` reads the code without it"));
            }
        }
        Ok(())
    }

    /// Refuses a bar that was taken for the conjugate, if the text has another use for bars.
    fn check_bar(&mut self) -> Outcome<()> {
        let Some(bar) = self.trace.bar else { return Ok(()) };
        if self.trace.has_own_bar || self.paper.bar == Bar::MaybeGalois {
            return fail!("this bar could be a Galois map or the complex conjugate")
                .at(bar)
                .help("give what is barred its own definition, or write `^*`");
        }
        if self.paper.bar == Bar::LikelyConjugate && !self.paper.options.complex {
            let message = "A bar was taken for the complex conjugate, and not for a Galois map.";
            self.trace.guess(GuessKind::BarAsConjugate, bar, message.into(), "--complex".into());
        }
        Ok(())
    }

    /// Owns up to the labels that were left out of a table, or refuses it if they are in doubt.
    fn check_table(&mut self, definition: &Definition) -> Outcome<()> {
        let Some(table) = self.paper.tables.iter().find(|table| definition.span.covers(table.span))
        else {
            return Ok(());
        };
        let direction = match table.labels {
            Labels::Unclear => {
                return fail!(
                    "it is not clear which cells of this table are labels, or what they count"
                )
                .at(table.span)
                .help("write the code as a matrix, with a row for each time slot");
            }
            Labels::None => return Ok(()),
            _ if self.paper.options.time_in_columns => return Ok(()),
            Labels::Dropped => "row",
            Labels::TimeAcross => "column",
        };
        let message =
            format!("The table's labels were left out, and each {direction} is a time slot.");
        self.trace.guess(GuessKind::TableLabels, table.span, message, "--time columns".into());
        Ok(())
    }

    /// Finds a "real" that names no symbols, near a codeword that has no conjugate. As complex
    /// symbols they would make another code.
    ///
    /// "The real orthogonal design X = …" is refused; "X = … carries four real symbols" is a guess.
    fn check_real_mentions(&mut self, definition: &Definition, value: &Value) -> Outcome<()> {
        let Paper { text, options, real_mentions, .. } = self.paper;
        self.arithmetic.spend(real_mentions.len())?;
        let conjugates = |token| matches!(token, Char('*') | Command("bar" | "overline" | "conj"));
        let is_settled = options.real || options.complex || self.trace.has_sums;
        if is_settled
            || !self.arithmetic.has_complex_symbol(value)
            || definition.value.iter().any(|lexeme| conjugates(lexeme.token))
        {
            return Ok(());
        }
        let own = definition.span;
        let gap = |mention: &RealMention| {
            Span::new(own.end.min(mention.span.end), own.start.max(mention.span.start))
        };
        let is_within =
            |mention: &RealMention, bytes: usize| gap(mention).end - gap(mention).start <= bytes;
        for mention in real_mentions.iter().filter(|mention| is_within(mention, WITHIN_REACH)) {
            let around = text.floor_char_boundary(mention.span.start.saturating_sub(NEXT_TO))
                ..text.floor_char_boundary(mention.span.end + NEXT_TO);
            let is_of_another =
                gap(mention).text(text).contains("matrix}") || contrasts_with_real(&text[around]);
            if mention.is_firm && is_within(mention, NEXT_TO) && !is_of_another {
                return fail!("this calls symbols real, and does not say which")
                    .at(mention.span)
                    .help("`--real` takes all of them as real, and `--complex` none");
            }
            let message = "The symbols were taken as complex, though real ones are spoken of here.";
            self.trace.guess(
                GuessKind::RealNotApplied,
                mention.span,
                message.into(),
                "--real".into(),
            );
        }
        Ok(())
    }

    /// Finds an equation that ties the `symbols` to others, or to each other, without being solved
    /// for one of them, and gives their letter. The code without it would be another code.
    ///
    /// Such are `z = U s`, `x_{kI} + j x_{kQ} = …` and "where `x_2 + x_3^* = 0`".
    fn bound_by(&mut self, equation: &'a Definition, symbols: &[String]) -> Option<String> {
        let is_own = |name: &String| symbols.iter().any(|symbol| letter(symbol) == letter(name));
        let mut left = mentions(equation.head);
        left.retain(|name| !is_imaginary_unit(name));
        let initial = letter(left.first()?);
        let right = &equation.mentions;
        let is_settled =
            self.trace.uses.contains(&equation.span.start) || self.paper.is_forced(initial);
        if is_settled || !left.iter().all(is_own) || !is_unsolved(equation, symbols) {
            return None;
        }
        let has_others = right.iter().any(|name| !is_own(name) && !is_known_constant(name));
        let is_tie = left.len() > 1 || right.iter().any(|name| split_part(name).is_none());
        let is_constraint = equation.name.is_empty() && equation.place.is_tied() && is_tie;
        let is_received = right.iter().any(|name| is_channel(name));
        let binds = (has_others || is_constraint) && !is_received && !self.is_of_energies(equation);
        binds.then(|| initial.into())
    }

    /// Whether the left side is not linear, as in `|s_1|^2 + |s_2|^2 = E`, which binds nothing.
    fn is_of_energies(&mut self, equation: &'a Definition) -> bool {
        equation.name.is_empty()
            && self.whole(equation.head).is_err_and(|fault| fault.is_aside || fault.is_not_linear())
    }
}
