//! The way from random data to symbols. A step on it that is not linear gives new symbols.

use super::alphabets::{psk, table_of, whole_numbers};
use super::conversions::unknown_index;
use super::machine::Evaluator;
use super::state::Key;
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::cues::modulators as cues;
use crate::input::diagnostic::{Diagnostic, Outcome, ensure};
use crate::input::linear::{
    Alphabet, Array, Dtype, Form, Origin, Points, Symbol, SymbolId, Term, Variable,
};
use crate::input::names::root;
use crate::input::number::{Elementary, Number};
use crate::input::syntax::{Operator, Unary};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::rc::Rc;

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
    fn is_entrywise(self, takes_bits: bool) -> bool {
        match self {
            Self::Operator(_) | Self::Unary(_) | Self::Function("astype") => true,
            Self::Function(name) => cues::is_entrywise(name) && !takes_bits,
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

/// `pskmod(data, M, φ)`, if it is given no φ or a known one.
fn ring_of_pskmod(operands: &[Outcome<Value>]) -> Option<Alphabet> {
    let order = operands.get(1).and_then(|order| order.as_ref().ok()?.as_integer());
    let phase = match operands.get(2).map(Result::as_ref).transpose().ok()? {
        Some(phase) if phase.word().is_none() && !phase.is_empty() => {
            phase.as_array()?.as_constant()?
        }
        _ => Number::zero(),
    };
    Some(psk(order, &phase))
}

/// `qammod(data, M)` with its energy, which is that of the odd numbers unless an option makes it 1.
fn grid_of_qammod(operands: &[Outcome<Value>]) -> Option<Alphabet> {
    let operands: Vec<&Value> =
        operands.iter().map(|one| one.as_ref().ok()).collect::<Option<_>>()?;
    let order = operands.get(1)?.as_integer().filter(|order| [4, 16, 64].contains(order))?;
    let mut energy = Number::ratio(2 * (order - 1), 3);
    let mut options = operands[2..].iter();
    while let Some(option) = options.next() {
        // Anything but a word may be a phase.
        let is_unit = option.word()?.eq_ignore_ascii_case("UnitAveragePower");
        if is_unit && options.next()?.as_integer()? != 0 {
            energy = Number::one();
        }
    }
    let plain = Alphabet::straight(Alphabet::family_of(order as usize));
    Some(plain.scaled(&Elementary::Sqrt.of(&energy)?))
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
        let takes_bits = known.iter().filter_map(|value| value.word()).any(cues::asks_for_bits);
        let data = raw.first().copied().or(operands.first().and_then(|first| first.as_ref().ok()));
        let shaped =
            data.filter(|data| step.is_entrywise(takes_bits) && !self.symbols.is_shapeless(data));
        let like = Symbol {
            origin,
            is_real: origin == Origin::Bits || step.gives_real_points(operands),
            maker: self.maker_of(step).or_else(|| self.symbols.maker_in(data?)),
            rests_on: rests_on.into(),
            ..Symbol::default()
        };
        let symbols =
            self.drawn(shaped.and_then(Value::as_array).map(|array| &array.shape[..]), like)?;
        let alphabets = self.alphabets_after(step, data, operands);
        self.endow(&symbols, &alphabets);
        Ok(symbols)
    }

    /// The name of a step whose meaning is not known.
    fn maker_of(&self, step: Step) -> Option<Rc<str>> {
        match step {
            _ if step.is_decision()
                || step.keeps_bits()
                || step.is_function(&["exp", "cos", "sin", "floor"]) =>
            {
                None
            }
            Step::Function(name) | Step::Own(name) => Some(name.into()),
            Step::Table => Some(root(self.written(self.span)).into()),
            Step::Operator(_) | Step::Unary(_) => None,
        }
    }

    /// The alphabets of what a step gives: one for each entry, or one for all.
    fn alphabets_after(
        &mut self,
        step: Step,
        data: Option<&Value>,
        operands: &[Outcome<Value>],
    ) -> Vec<Rc<Alphabet>> {
        let array = data.and_then(Value::as_array);
        let is_listed = |id: SymbolId| {
            self.symbols[id]
                .alphabet
                .as_ref()
                .is_some_and(|own| matches!(own.points, Points::Listed(_)))
        };
        let listed = array.filter(|array| array.symbols().all(is_listed));
        let mut alphabet = match (step, listed) {
            (Step::Function("exp"), Some(array)) => {
                return self.alphabets_of(array, &|x| Elementary::Exp.of(x));
            }
            (Step::Function("astype" | "double"), Some(array)) => {
                return self.alphabets_of(array, &|x| Some(x.clone()));
            }
            (Step::Function("sign"), _) => {
                Alphabet::new(Points::Listed([-1, 1].map(Number::integer).into()))
            }
            (Step::Operator(operator), _)
                if operator.is_comparison()
                    && let Some(bits) = whole_numbers(0, 1) =>
            {
                bits
            }
            (Step::Function("pskmod"), _) if let Some(ring) = ring_of_pskmod(operands) => ring,
            (Step::Function("qammod"), _) if let Some(grid) = grid_of_qammod(operands) => grid,
            _ => self.alphabet_of_unknown(step, operands),
        };
        let inherited = operands.iter().flatten().find_map(|value| self.doubt_in(value));
        alphabet.doubt = inherited.or(alphabet.doubt);
        vec![Rc::new(alphabet)]
    }

    /// It is taken to lie straight, unless the step is given an angle or works with a phase.
    fn alphabet_of_unknown(&self, step: Step, operands: &[Outcome<Value>]) -> Alphabet {
        let numbers = operands
            .iter()
            .flatten()
            .filter_map(|value| value.as_array()?.as_constant())
            .collect_vec();
        let is_function = matches!(step, Step::Function(_) | Step::Own(_));
        let has_angle = is_function && numbers.iter().any(|number| number.as_integer().is_none());
        let has_unknown_phase = step.is_function(&["pskmod"]) && operands.len() > 2
            || step.is_function(&["cos", "sin"]);
        let name = if let Step::Function(name) | Step::Own(name) = step { name } else { "" };
        let mut alphabet = Alphabet::straight(format!(
            "{name}{:?}",
            numbers.iter().filter_map(Number::as_integer).collect_vec()
        ));
        if has_angle || has_unknown_phase {
            alphabet.doubt = Some(self.span);
        } else if !matches!(step, Step::Operator(_) | Step::Unary(_)) {
            alphabet.doubt = self.now.lineage.phase;
        }
        alphabet
    }

    /// Evaluates a call or an index, whose result may be turned only by the phases inside it.
    pub fn with_own_phase(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let outer = self.now.lineage.phase.take();
        let value = work(self);
        self.now.lineage.phase = self.now.lineage.phase.or(outer);
        value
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
        let key = Key::Table(name.into(), format!("{:?}", array.first()));
        let id = self.symbol_id(Some(key), name, origin)?;
        // A long stream holds symbols of one kind, so its first stands for all.
        let alphabet = match array.has_symbols() {
            true => self
                .alphabets_of(&self.scalar(array.first(), array.dtype), &|point| {
                    Some(point.clone())
                })
                .pop(),
            false => table_of(&array).map(Rc::new),
        };
        let model =
            array.symbols().next().map(|first| self.symbols[first].clone()).unwrap_or_default();
        let symbol = &mut self.symbols[id];
        symbol.alphabet = alphabet;
        symbol.maker = model.maker;
        symbol.is_real = model.is_real && array.first().terms()[0].factor.is_real();
        self.value_of_symbol(id, Dtype::Complex)
    }
}
