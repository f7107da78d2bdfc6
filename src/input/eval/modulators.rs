//! The way from random data to symbols. A step on it that is not linear gives new symbols.

use super::indexing::unknown_index;
use super::machine::Evaluator;
use super::state::Key;
use super::value::Value;
use crate::input::cues::modulators as cues;
use crate::input::diagnostic::{Diagnostic, Outcome, ensure};
use crate::input::linear::{Array, Form, Origin, Symbol, SymbolId, Term, Variable};
use crate::input::names::root;
use crate::input::syntax::{Operator, Unary};
use itertools::Itertools;
use std::collections::BTreeSet;

/// An operation that could not be evaluated.
#[derive(Clone, Copy)]
pub enum Step<'n> {
    Operator(Operator),
    Unary(Unary),
    /// A function that the file does not define.
    Function(&'n str),
    /// One that it does.
    Own(&'n str),
    /// An index into something that has no value.
    Table,
}

impl Step<'_> {
    fn is_function(self, names: &[&str]) -> bool {
        matches!(self, Self::Function(name) if names.contains(&name))
    }

    fn is_named(self, cue: fn(&str) -> bool) -> bool {
        matches!(self, Self::Function(name) | Self::Own(name) if cue(name))
    }

    /// It makes bits of any random numbers, as `randn(4, 1) > 0` does.
    fn is_decision(self) -> bool {
        matches!(self, Self::Operator(operator) if operator.is_ordering())
            || self.is_function(&["sign"])
    }

    /// It leaves bits as bits.
    fn keeps_bits(self) -> bool {
        matches!(self, Self::Operator(Operator::Equal))
            || self.is_function(&["astype", "double", "round"])
    }

    /// It would be linear if its other operand were known, so it may hide a part of the code.
    fn is_linear(self) -> bool {
        match self {
            Self::Operator(operator) => operator.is_product() || operator.is_sum(),
            Self::Unary(unary) => matches!(unary, Unary::Plus | Unary::Minus),
            _ => self.is_function(&["dot", "matmul", "kron", "ifft"]),
        }
    }

    fn is_modulator(self) -> bool {
        match self {
            Self::Function(name) => cues::is_modulator(name) && !cues::is_library_lookalike(name),
            Self::Own(name) => cues::is_modulator(name),
            _ => false,
        }
    }

    /// Whether its result has the shape of its data. An option may ask for groups of bits.
    fn is_entrywise(self, has_options: bool) -> bool {
        match self {
            Self::Operator(_) | Self::Unary(_) | Self::Function("astype") => true,
            Self::Function(name) => cues::is_entrywise(name) && !has_options,
            Self::Own(_) | Self::Table => false,
        }
    }

    /// The stage of its result, if a modulator takes such a step on operands of this stage.
    fn next_stage(self, latest: Option<Origin>, has_raw_data: bool) -> Option<Origin> {
        match latest {
            Some(Origin::Gaussian) if self.is_decision() => Some(Origin::Bits),
            // The other operand is the modulator itself.
            _ if has_raw_data
                && matches!(self, Self::Function(name) if cues::runs_modulator(name)) =>
            {
                Some(Origin::Modulated)
            }
            Some(Origin::Modulated | Origin::Gaussian) => None,
            _ if self.is_modulator() => Some(Origin::Modulated),
            Some(Origin::Levels) if self.is_linear() => None,
            Some(Origin::Bits) if self.is_decision() || self.keeps_bits() => Some(Origin::Bits),
            Some(Origin::Bits | Origin::Levels) => Some(Origin::Levels),
            _ if self.is_named(cues::is_source_of_bits) => Some(Origin::Bits),
            _ => None,
        }
    }

    /// PAM and BPSK, unless a further argument turns them.
    fn gives_real_points(self, operands: &[Outcome<Value>]) -> bool {
        let is_binary = matches!(operands, [_, Ok(order)] if order.as_integer() == Some(2));
        self.is_function(&["pskmod"]) && is_binary
            || self.is_named(cues::is_real_modulator) && operands.len() < 3
    }
}

impl Evaluator<'_> {
    /// New symbols in place of the fault of `step` on random data, if modulators take such steps.
    pub fn modulated(
        &mut self,
        fault: Diagnostic,
        step: Step,
        operands: &[Outcome<Value>],
    ) -> Outcome<Value> {
        let known = operands.iter().flatten().collect_vec();
        let is_raw = |value: &&&Value| {
            matches!(self.symbols.stage(value), Some(Origin::Bits | Origin::Levels))
        };
        let raw = known.iter().filter(is_raw).copied().collect_vec();
        let latest = known.iter().filter_map(|value| self.symbols.stage(value)).max();
        let Some(origin) = step.next_stage(latest, !raw.is_empty()) else { return Err(fault) };

        let mut rests_on: BTreeSet<SymbolId> =
            raw.iter().flat_map(|value| value.symbols()).collect();
        if rests_on.is_empty() && !operands.is_empty() && origin == Origin::Modulated {
            // The same call twice gives the same symbols, which must not pass for different ones.
            let call = Key::Call(self.written(self.span).into());
            rests_on.insert(self.symbol_id(Some(call), "", origin)?);
        }
        let has_options = known.iter().any(|value| value.word().is_some());
        let data = raw.first().copied().or(operands.first().and_then(|first| first.as_ref().ok()));
        let shaped =
            data.filter(|data| step.is_entrywise(has_options) && !self.symbols.is_shapeless(data));
        let is_real = origin == Origin::Bits || step.gives_real_points(operands);
        let like = Symbol { origin, is_real, rests_on: rests_on.into(), ..Symbol::default() };
        self.drawn(shaped.and_then(Value::as_array).map(|array| &array.shape[..]), like)
    }

    /// A sum, or the symbols that it makes of draws: levels, as in `2*bits - 1`, or `re + 1j*im`.
    pub fn sum_of_draws(&mut self, left: &Value, right: &Value, sum: Array) -> Outcome<Value> {
        let is_part = |value: &Value| {
            self.symbols.is_plain_draw(value) && self.symbols.are_all(value, |own| own.is_nameless)
        };
        let stages = [left, right].map(|value| self.symbols.stage(value));
        let are_alike = stages[0] == stages[1];
        let origin = match stages[0].max(stages[1]) {
            _ if !sum.symbols().all_unique() => return Ok(sum.into()),
            Some(Origin::Bits | Origin::Levels)
                if !are_alike && sum.forms().any(Form::has_constant_term) =>
            {
                Origin::Levels
            }
            Some(stage) if are_alike && is_part(left) && is_part(right) => {
                stage.max(Origin::Levels)
            }
            _ => return Ok(sum.into()),
        };
        let is_real_term =
            |term: &Term| matches!(term.variable, Variable::Im(_)) || term.factor.is_real();
        let has_real_factors = sum.forms().flat_map(Form::terms).all(is_real_term);
        let sum = Value::from(sum);
        let is_real = has_real_factors && self.symbols.are_all(&sum, |own| own.is_real);
        self.redrawn(&sum, origin, is_real)
    }

    /// The entries of a constellation, or of a stream of symbols, as symbols of unknown shape.
    pub fn entries_of_table(&mut self, table: &Value) -> Outcome<Value> {
        let array = self.array(table)?;
        let is_constellation = !array.has_symbols() && array.sides().len() == 1;
        ensure!(is_constellation || self.symbols.is_plain_draw(table), unknown_index());
        let name = root(self.written(self.span));
        let origin = self.symbols.stage(table).unwrap_or(Origin::Modulated);
        self.symbol(Key::Table(name.into(), format!("{:?}", array.first())), name, origin)
    }
}
