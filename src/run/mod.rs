//! `--run`: the one way in which a user's file is executed, by the user's own interpreter.
//!
//! `program` finds the code in the file, and `samples` chooses the vectors `s`. `evaluation` has a
//! driver compute the expression at each, and `linear` finds the weights in those values.

mod array;
mod evaluation;
mod folder;
mod interpreter;
mod language;
mod linear;
mod matlab;
mod parsing;
mod process;
mod program;
mod request;
mod samples;
mod signals;

pub use request::Run;
pub use signals::DeferredSignals;

use crate::design::analysis::Layout;
use crate::input::{MAX_WEIGHTS, Options, ReadError, Reading, note_absent, read_design};
use array::Array;
use evaluation::{Evaluation, evaluate};
use language::Language;
use program::Program;
use samples::{Field, PROBE_SIZES, Samples};
use std::path::Path;

impl Run {
    /// Executes `file`, whose content is `bytes`, and reads the design that the expression gives.
    pub fn read(&self, file: &Path, bytes: &[u8], options: &Options) -> Result<Reading, ReadError> {
        let field = if options.real { Field::Real } else { Field::Complex };
        let count = self.inputs.unwrap_or(0);
        if count.saturating_mul(field.parts().len()) > MAX_WEIGHTS {
            let cause = format!("this is past the limit of {MAX_WEIGHTS} weights");
            return Err(ReadError::new(cause, None));
        }
        let program = Program::find(file, bytes, options.notation)?;
        let samples = (count > 0).then(|| Samples::new(count, field));
        let evaluation = evaluate(self, &program, samples.as_ref())?;

        let mut reading = match &samples {
            Some(samples) => self.read_codeword(&evaluation, samples, options)?,
            None => self.read_weight_list(&evaluation, options)?,
        };
        reading.notes.extend(evaluation.note);
        reading.notation = evaluation.interpreter.name();
        reading.inexact = Some(format!("the file was run in {}", reading.notation));
        Ok(reading)
    }

    /// With `--inputs`: each value is one codeword.
    fn read_codeword(
        &self,
        evaluation: &Evaluation,
        samples: &Samples,
        options: &Options,
    ) -> Result<Reading, ReadError> {
        let Some([rows, cols]) = evaluation.shape.as_matrix() else {
            let wanted = "a matrix; pick one codeword in the expression";
            return Err(self.wrong_shape(evaluation, wanted));
        };
        let codewords: Vec<_> = evaluation.numbers.chunks(rows * cols).collect();
        let weights = linear::weights(samples, &codewords, cols)
            .map_err(|fault| fault.explain(&self.expression))?;

        let mut present = Vec::new();
        let mut absent = Vec::new();
        let mut numbers = Vec::new();
        let symbols = samples.symbols(evaluation.interpreter.language());
        for (symbol, weight) in symbols.into_iter().zip(weights) {
            match weight {
                Some(weight) => {
                    present.push(symbol);
                    numbers.extend_from_slice(weight);
                }
                None => absent.push(symbol),
            }
        }

        let array = Array { sides: &[present.len(), rows, cols], numbers: &numbers };
        let mut reading = read_design(&array.to_npy(), options)?;
        reading.code.symbols = present;
        reading.code.layout = Layout::Codeword;
        reading.notes = note_absent(absent.into_iter());
        reading.source = format!(
            "the value of `{}`, which is linear on {} random vectors",
            self.expression,
            PROBE_SIZES.len()
        );
        Ok(reading)
    }

    /// Without `--inputs`: the one value holds all the weights.
    fn read_weight_list(
        &self,
        evaluation: &Evaluation,
        options: &Options,
    ) -> Result<Reading, ReadError> {
        let sides = evaluation.shape.row_major_sides();
        if !matches!(sides.len(), 3 | 4) || evaluation.numbers.is_empty() {
            let wanted = "a list of weights; a codeword needs `--inputs N`";
            return Err(self.wrong_shape(evaluation, wanted));
        }
        let array = Array { sides: &sides, numbers: &evaluation.numbers };
        let mut reading = read_design(&array.to_npy(), options)?;
        reading.source = format!("the value of `{}`", self.expression);
        if evaluation.interpreter.language() == Language::Matlab {
            // The `.npy` array that carried the weights here counts from 0.
            for (index, symbol) in reading.code.symbols.iter_mut().enumerate() {
                symbol.name = format!("W{{{}}}", index + 1);
            }
        }
        Ok(reading)
    }

    fn wrong_shape(&self, evaluation: &Evaluation, wanted: &str) -> ReadError {
        let cause = format!("`{}` gives {}, not {wanted}", self.expression, evaluation.shape);
        ReadError::new(cause, None)
    }
}
