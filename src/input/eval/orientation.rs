//! Puts the turns and the scales of a codeword's alphabets into the codeword.
//!
//! The real symbols of a design are the two PAM coordinates of each QAM symbol. If an alphabet is
//! turned, they are the coordinates before that turn.

use super::machine::Evaluator;
use crate::algebra::{Matrix, Scalar};
use crate::design::analysis::Float;
use crate::input::diagnostic::{Amend, Outcome, ensure, fail};
use crate::input::linear::{Alphabet, Array, Form, SymbolId, Variable};
use crate::input::number::{Elementary, Number};
use itertools::Itertools;
use num_complex::Complex64;
use std::collections::{BTreeMap, BTreeSet};

/// An angle at which no code is special.
const ANY_ANGLE: f64 = 0.6180;
const ROUNDING: f64 = 1e-9;

/// What each symbol is multiplied by, where that is not 1.
type Factors = BTreeMap<SymbolId, Number>;

/// A codeword in the coordinates of its alphabets.
pub struct Oriented {
    pub array: Array,
    pub real_symbols: BTreeSet<SymbolId>,
    /// The symbols whose turn or scale has been put into it.
    pub changed: BTreeSet<SymbolId>,
}

impl Evaluator<'_> {
    fn alphabet(&self, id: SymbolId) -> Option<&Alphabet> {
        self.symbols[id].alphabet.as_deref()
    }

    pub fn oriented(&self, block: Array) -> Outcome<Oriented> {
        let ids: BTreeSet<SymbolId> = block.symbols().collect();
        let real_symbols = self.real_symbols(&block, &ids);
        if ids.iter().all(|&id| self.alphabet(id).is_none()) {
            return Ok(Oriented { array: block, real_symbols, changed: BTreeSet::new() });
        }
        self.check_gains(&ids)?;
        self.check_unknown_turns(&block, &ids, &real_symbols)?;
        let mut factors = self.relative_scales(&ids);
        let turns: Factors = ids
            .iter()
            .filter_map(|&id| Some((id, self.alphabet(id)?.frame()?.turn.clone()?)))
            .collect();
        let approximate = turns.iter().map(|(&id, turn)| (id, turn.approximate())).collect();
        if self.is_changed_by(&block, &approximate, &real_symbols) {
            for (id, turn) in turns {
                let scale = factors.remove(&id).unwrap_or_else(Number::one);
                factors.insert(id, turn.times(&scale));
            }
        }
        let scaled = |id: SymbolId| {
            factors.get(&id).map_or(Form::symbol(id), |factor| Form::symbol(id).scaled(factor))
        };
        let array =
            if factors.is_empty() { block } else { block.map(|form| form.substituted(scaled)) };
        Ok(Oriented { array, real_symbols, changed: factors.into_keys().collect() })
    }

    /// Real draws are real symbols, unless the matrix conjugates them and so means complex ones.
    fn real_symbols(&self, block: &Array, ids: &BTreeSet<SymbolId>) -> BTreeSet<SymbolId> {
        let may_be_real = !self.file.options.complex && block.forms().all(Form::is_analytic);
        let is_real = |&id: &SymbolId| {
            self.has_real_values(id) && (self.symbols[id].origin.is_named() || may_be_real)
        };
        ids.iter().copied().filter(is_real).collect()
    }

    /// Whether the file gives a symbol none but real values.
    pub fn has_real_values(&self, id: SymbolId) -> bool {
        let frame = self.alphabet(id).and_then(Alphabet::frame);
        self.symbols[id].is_real || frame.is_some_and(|frame| frame.is_real)
    }

    /// A gain with no value can be left out only if every symbol has it.
    fn check_gains(&self, ids: &BTreeSet<SymbolId>) -> Outcome<()> {
        let gains = ids
            .iter()
            .map(|&id| self.alphabet(id).and_then(|alphabet| alphabet.gain.as_ref()))
            .unique();
        let gains = gains.collect_vec();
        let gain = gains.iter().flatten().next().map_or("", |gain| gain.as_str());
        ensure!(
            gains.len() < 2,
            "only some of the symbols are scaled by `{gain}`, which has no value"
        );
        Ok(())
    }

    /// Refuses symbols whose turn is not known, if it could matter.
    fn check_unknown_turns(
        &self,
        block: &Array,
        ids: &BTreeSet<SymbolId>,
        real: &BTreeSet<SymbolId>,
    ) -> Outcome<()> {
        let doubt = |id: SymbolId| {
            let alphabet = self.alphabet(id)?;
            alphabet.doubt.or(alphabet.frame().is_none().then_some(self.symbols[id].span))
        };
        for span in ids.iter().filter_map(|&id| doubt(id)).unique_by(|span| span.start) {
            let turned = ids.iter().filter(|&&id| doubt(id) == Some(span));
            if self.is_changed_by(
                block,
                &turned.map(|&id| (id, Complex64::cis(ANY_ANGLE))).collect(),
                real,
            ) {
                return fail!("this may turn the symbols, and the code depends on the angle")
                    .at(span)
                    .help("multiply plain symbols by the rotation, as in `s*exp(1j*theta)`");
            }
        }
        Ok(())
    }

    /// The size of each alphabet beside that of the first of its family.
    fn relative_scales(&self, ids: &BTreeSet<SymbolId>) -> Factors {
        let plain = Alphabet::straight("");
        let mut first_energies = BTreeMap::new();
        let mut scales = Factors::new();
        for &id in ids.iter().filter(|&&id| self.symbols[id].origin.is_random()) {
            let alphabet = self.alphabet(id).unwrap_or(&plain);
            let Some(frame) = alphabet.frame() else { continue };
            let first: &Number = first_energies.entry(alphabet.family()).or_insert(&frame.energy);
            let Some(ratio) = first.inverse().map(|inverse| frame.energy.times(&inverse)) else {
                continue;
            };
            let slack = if ratio.places.is_some() { 1e-2 } else { ROUNDING };
            if (ratio.approximate().re - 1.0).abs() > slack {
                scales.extend(Elementary::Sqrt.of(&ratio).map(|scale| (id, scale)));
            }
        }
        scales
    }

    /// Whether turning some symbols changes XᴴX, on which the groups and the gain depend.
    fn is_changed_by(
        &self,
        block: &Array,
        turns: &BTreeMap<SymbolId, Complex64>,
        real: &BTreeSet<SymbolId>,
    ) -> bool {
        if turns.is_empty() {
            return false;
        }
        let plain = |id: SymbolId| {
            let at = id as f64;
            Complex64::new(
                (1.7 * at + 0.5).sin(),
                if real.contains(&id) { 0.0 } else { (at * at + 0.3).cos() },
            )
        };
        let before = self.gram(block, &plain);
        let after = self.gram(block, &|id| plain(id) * turns.get(&id).unwrap_or(&Complex64::ONE));
        let largest = |matrix: &Matrix<Float>| {
            matrix.values().map(|entry| entry.0.norm()).fold(0.0, f64::max)
        };
        largest(&before.plus(&after.map(Float::negated))) > ROUNDING * largest(&before)
    }

    fn gram(&self, block: &Array, value: &dyn Fn(SymbolId) -> Complex64) -> Matrix<Float> {
        let of_variable = |variable: Variable| match variable {
            Variable::One => 1.0,
            Variable::Re(id) => value(id).re,
            Variable::Im(id) => value(id).im,
        };
        let entry = |form: &Form| {
            Float(
                form.terms()
                    .iter()
                    .map(|term| term.factor.approximate() * of_variable(term.variable))
                    .sum(),
            )
        };
        let entries =
            block.cells.iter().map(|(&[row, col, ..], cell)| (row, col, entry(&cell.form)));
        let mut word = Matrix::from_entries(block.shape[0], block.shape[1], entries);
        if self.file.options.time_in_columns {
            word = word.transpose();
        }
        word.adjoint().times(&word)
    }
}
