//! Whether the closest definition of a name is part of the code, or of a remark on it.
//!
//! A paper reuses its names, so a definition counts by where it stands and by what it gives.

use crate::input::cues::prose_names::{
    is_capital, is_small, is_symbol_in_definition, is_symbol_letter,
};
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, fail};
use crate::input::guess::GuessKind;
use crate::input::latex::arithmetic::Value;
use crate::input::latex::definitions::Definition;
use crate::input::latex::place::{Place, Standing};
use crate::input::latex::settings::typeable;
use crate::input::names::letter;

use crate::input::latex::reader::Reader;
use crate::input::latex::token::Lexeme;
use crate::input::latex::token::Token::{Begin, Command, Letter};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Apply,
    PassOver,
    Refuse,
}

impl Verdict {
    fn apply_if(condition: bool) -> Self {
        if condition { Self::Apply } else { Self::PassOver }
    }
}

/// A definition, as it stands to the formulas that are being worked out.
struct Case<'r, 'a> {
    reader: &'r Reader<'a>,
    definition: &'r Definition<'a>,
    standing: Standing,
    /// The symbols in its value.
    symbols: Vec<String>,
}

impl<'a> Reader<'a> {
    /// Whether a definition that gave `name` this value is applied. In doubt it is refused.
    pub fn applies(
        &self,
        definition: &Definition<'a>,
        name: &str,
        standing: Standing,
        value: &Outcome<Value>,
    ) -> Outcome<bool> {
        let symbols = value.as_ref().map_or(Vec::new(), |value| self.arithmetic.names_in(value));
        match (Case { reader: self, definition, standing, symbols }).verdict(value) {
            Verdict::Apply => Ok(true),
            Verdict::PassOver => Ok(false),
            Verdict::Refuse => {
                let advice = if value.as_ref().is_ok_and(Value::is_zero) {
                    format!("`--set {}=0` applies it", typeable(name))
                } else {
                    "to apply it, put it right after the matrix, with \"where\"".into()
                };
                fail!("this may or may not be part of the code").at(definition.span).help(advice)
            }
        }
    }

    pub fn own_up_to_passing_over(&mut self, definition: &Definition, name: &str) {
        let shown = definition.span.excerpt(self.paper.text);
        let place = definition.place;
        let (kind, message) = if place.wording.is_remark || place.is_apart {
            (
                GuessKind::RemarkNotApplied,
                format!("`{shown}` was taken for a remark, and not applied."),
            )
        } else {
            (GuessKind::DefinitionNotApplied, format!("`{shown}` was not applied to the code."))
        };
        self.trace.guess(kind, definition.span, message, format!("--symbols {name}"));
    }

    /// It is a guess if the definition stands in a remark or an example that the code is not in.
    pub fn own_up_to_applying(&mut self, definition: &Definition, name: &str, standing: Standing) {
        let place = definition.place;
        let is_code_remarked =
            self.scope.users().next().is_some_and(|code| code.place.wording.is_remark);
        let is_remote = standing == Standing::Remote;
        if place.wording.is_remark && (is_remote || !is_code_remarked)
            || place.is_apart && is_remote
        {
            let shown = definition.span.excerpt(self.paper.text);
            let message = format!("`{shown}` was applied, though it stands in a remark.");
            // A constant that became a symbol would leave no code.
            let flag =
                if definition.is_block() || seems_to_have_symbols(definition) && is_small(name) {
                    format!("--symbols {name}")
                } else {
                    format!("--set {}=VALUE", typeable(name))
                };
            self.trace.guess(GuessKind::RemarkApplied, definition.span, message, flag);
        }
    }
}

/// Whether some name in the value looks like a symbol.
fn seems_to_have_symbols(definition: &Definition) -> bool {
    definition.mentions.iter().any(|name| is_symbol_in_definition(name, &definition.name))
}

/// Finds a rotation of symbols that is neither tied to a matrix nor kept in an example.
///
/// Papers give it in passing, and the code's diversity rests on it: `x_3 = e^{jπ/4} s_3`.
fn is_loose_rotation(definition: &Definition) -> bool {
    let turns = |lexeme: &Lexeme| matches!(lexeme.token, Letter('e') | Command("exp" | "cos"));
    definition.value.iter().any(turns)
        && seems_to_have_symbols(definition)
        && !definition.place.is_apart
        && !definition.place.is_tied()
}

impl Case<'_, '_> {
    fn verdict(&self, value: &Outcome<Value>) -> Verdict {
        let is_rotation = is_loose_rotation(self.definition);
        match value {
            Ok(value) if value.is_scalar() && self.speaks_of_another_code() => Verdict::Refuse,
            _ if self.standing == Standing::Attached => Verdict::Apply,
            _ if is_rotation && self.standing == Standing::EarlierSection => Verdict::Apply,
            _ if self.is_supposed() && (is_rotation || self.goes_with_rotation()) => {
                self.on_remarked_rotation(value)
            }
            Err(fault) => self.on_failure(fault),
            Ok(value) if !value.is_scalar() => Verdict::Apply,
            Ok(value) if value.is_zero() => self.on_zero(),
            Ok(_) if self.symbols.is_empty() => self.on_number(),
            Ok(_) => self.on_symbols(),
        }
    }

    fn is_supposed(&self) -> bool {
        self.standing == Standing::Remote || self.definition.place.wording.is_remark
    }

    /// Whether one of its symbols already stands in the code.
    fn reuses_a_symbol(&self) -> bool {
        self.symbols.iter().any(|name| self.reader.scope.mentions(name))
    }

    /// Whether it has symbols, and all of them already stand in the code.
    fn equates_symbols(&self) -> bool {
        !self.symbols.is_empty() && self.symbols.iter().all(|name| self.reader.scope.mentions(name))
    }

    /// Whether its symbols stand in no other formula of the text.
    fn has_only_new_symbols(&self) -> bool {
        let definitions = self.reader.paper.definitions;
        let uses = |name| definitions.iter().filter(|other| other.mentions.contains(name)).count();
        self.symbols.iter().all(|name| uses(name) == 1)
    }

    /// Finds an equation among the symbols that belongs to something named before the code.
    ///
    /// "Unlike repetition, where b = a, the code X = … has rate one."
    fn speaks_of_another_code(&self) -> bool {
        let place = self.definition.place;
        self.standing <= Standing::Before
            && self.reader.scope.users().all(|user| user.place.formula > place.formula)
            && place.is_tied()
            && place.wording.has_comment
            && self.equates_symbols()
    }

    /// Finds a later sentence that only defines, with no other matrix before it: it goes on with
    /// the codeword.
    ///
    /// "X = …. The entries are x_3 = -x_2^*." From a later section it may only bring in new
    /// symbols.
    fn continues_codeword(&self) -> bool {
        let place = self.definition.place;
        let is_sequel = self.standing == Standing::After && !self.reuses_a_symbol();
        let continues = |user: &Definition| {
            user.place.formula < place.formula
                && place.is_before_next_matrix(user.place)
                && (is_sequel || user.place.section == place.section)
        };
        !place.wording.has_comment && self.reader.scope.users().any(continues)
    }

    /// Whether it is in the section of a formula that uses it, with no other matrix between them.
    fn is_adjacent(&self) -> bool {
        let place = self.definition.place;
        let is_next_to = |user: Place| {
            user.section == place.section
                && place.matrices >= user.matrices
                && place.is_before_next_matrix(user)
        };
        self.reader.scope.users().any(|user| is_next_to(user.place))
    }

    /// Finds a definition of symbols in the sentence of a rotation of the code's symbols.
    ///
    /// In "when x_1 = s_1 and x_2 = e^{jπ/4} s_2", neither means anything without the other.
    fn goes_with_rotation(&self) -> bool {
        let Reader { paper, scope, .. } = self.reader;
        let rotates_the_code = |other: &Definition| {
            other.place.sentence == self.definition.place.sentence
                && (letter(&other.name) == letter(&self.definition.name)
                    || scope.mentions(&other.name))
                && is_loose_rotation(other)
        };
        !self.symbols.is_empty() && paper.definitions.iter().any(rotates_the_code)
    }

    /// A rotation in a remark is applied if it is next to the code and only brings in new symbols:
    /// "X = …. Full diversity is obtained when x_3 = e^{jπ/4} s_3."
    fn on_remarked_rotation(&self, value: &Outcome<Value>) -> Verdict {
        let is_clear = match value {
            Ok(_) => !self.reuses_a_symbol(),
            // Its own fault says more: the angle has no value.
            Err(fault) => !fault.unknowns.is_empty(),
        };
        if is_clear && self.is_adjacent() { Verdict::Apply } else { Verdict::Refuse }
    }

    /// Any other number put for a symbol leaves a constant term, which is refused. A zero would
    /// give a smaller code without a sign, so it is never applied from another sentence.
    ///
    /// "Set x_3 = 0" next to the code is refused; "if x_3 = 0" and "it vanishes at x_3 = 0" are
    /// remarks.
    fn on_zero(&self) -> Verdict {
        let wording = self.definition.place.wording;
        let is_meant = !wording.is_hypothetical && (wording.commands || !wording.has_comment);
        if is_meant && self.is_adjacent() { Verdict::Refuse } else { Verdict::PassOver }
    }

    /// A definition with no value is reported if it is of a matrix or a Greek constant, or if it is
    /// near and seems to have symbols. Any other is likelier to be about something else, as
    /// `b = \log_2 M` is.
    fn on_failure(&self, fault: &Diagnostic) -> Verdict {
        let definition = self.definition;
        let is_needed = definition.is_block() || !definition.name.is_ascii() || fault.is_limit();
        let is_near = self.standing <= Standing::After && !self.is_supposed();
        Verdict::apply_if(
            is_needed || is_near && seems_to_have_symbols(definition) && !fault.is_aside,
        )
    }

    /// A number is put for a coefficient, or for a name that it was given earlier in the section.
    /// Any other is a sample of a symbol, as in "for x_1 = 1 the determinant is …".
    fn on_number(&self) -> Verdict {
        let place = self.definition.place;
        let is_factor = match self.reader.cursor.next() {
            Letter(letter) => is_symbol_letter(letter),
            next => matches!(next, Begin(_)),
        };
        let is_example =
            self.standing == Standing::Remote && (place.wording.is_remark || place.is_apart);
        let is_coefficient = is_factor
            || self.reader.scope.takes_numbers
            || !is_small(&self.definition.name) && !is_example;
        Verdict::apply_if(
            is_coefficient || self.standing == Standing::Before && !self.is_supposed(),
        )
    }

    /// Finds a small letter that is given a capital's value, which speaks of a size: `a = N_t`.
    fn states_a_size(&self) -> bool {
        is_small(&self.definition.name) && self.symbols.iter().any(|name| is_capital(name))
    }

    /// Finds a later `p = u + jv`, which changes nothing unless `--real` makes `u` and `v` real.
    fn only_names_parts(&self) -> bool {
        matches!(self.standing, Standing::After | Standing::Remote)
            && self.definition.is_pair()
            && self.has_only_new_symbols()
            && !self.reader.paper.options.real
    }

    fn on_symbols(&self) -> Verdict {
        let continues = self.continues_codeword();
        let mixes_symbols = continues && self.symbols.len() > 1;
        if self.states_a_size() && !mixes_symbols
            || self.only_names_parts()
            || self.is_supposed() && self.reuses_a_symbol()
        {
            return Verdict::PassOver;
        }
        let renames = self.definition.value.len() == 1;
        match self.standing {
            Standing::After if continues || renames && self.has_only_new_symbols() => {
                Verdict::Apply
            }
            Standing::After if renames || self.equates_symbols() => Verdict::Refuse,
            // It went with another matrix.
            Standing::EarlierSection if self.definition.place.is_tied() => Verdict::Refuse,
            Standing::Remote => Verdict::apply_if(mixes_symbols),
            _ => Verdict::Apply,
        }
    }
}
