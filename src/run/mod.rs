//! `--run`: the one way in which a user's file is executed, by the user's own interpreter.

mod interpreter;

use crate::design::analysis::{self, Layout, Part, RealSymbol};
use crate::input::{MAX_WEIGHTS, Options, ReadError, Reading, note_absent, read_design};
use itertools::{Itertools, iproduct};
use num_complex::Complex64 as C64;
use std::path::{Path, PathBuf};

type Vector = Vec<C64>;
type Outcome<T> = Result<T, ReadError>;

/// The sizes of the random vectors that confirm linearity. They differ to show up a normalisation.
const PROBES: [f64; 6] = [1.0, -1.0, 0.1, 3.0, -10.0, 30.0];

/// What to evaluate in a user's file, and with what.
#[derive(Clone, Debug)]
pub struct Run {
    /// In the file's language.
    pub expression: String,
    /// The length of the vector `s` of symbols. Without it the value is a list of weights.
    pub inputs: Option<usize>,
    /// In place of the Python, Octave or MATLAB on the `PATH`.
    pub interpreter: Option<PathBuf>,
    /// How long the interpreter may take.
    pub timeout: std::time::Duration,
}

/// The values of the expression, all of one shape, with the last axis running fastest.
struct Values {
    language: &'static str,
    shape: Vec<usize>,
    numbers: Vec<C64>,
}

impl Run {
    /// Executes `file`, whose content is `bytes`, and reads the design that the expression gives.
    pub fn read(&self, file: &Path, bytes: &[u8], options: &Options) -> Outcome<Reading> {
        let parts = if options.real { &[Part::Whole][..] } else { &[Part::Re, Part::Im] };
        let count = self.inputs.unwrap_or(0);
        if count.saturating_mul(parts.len()) > MAX_WEIGHTS {
            return Err(error(format!("this is past the limit of {MAX_WEIGHTS} weights")));
        }
        let inputs = inputs(count, &[C64::ONE, C64::I][..parts.len()]);
        let unknown = || error("only Python, Octave and MATLAB can be run");
        let code = interpreter::program(file, bytes, options.notation).ok_or_else(unknown)?;
        let is_python = code.0;
        let mut values =
            self.values(file, code, &inputs).map_err(|cause| error(cause.to_string()))?;
        let present = values.keep_weights(&inputs, &self.expression)?;
        let mut reading = read_design(&values.npy(), options)?;
        reading.source = format!("the value of `{}`", self.expression);
        if count > 0 {
            let name = |k| if is_python { format!("s[{k}]") } else { format!("s({})", k + 1) };
            let symbol = |(k, &part)| RealSymbol { name: name(k), part };
            let all = iproduct!(0..count, parts).map(symbol).zip(present);
            reading.notes = note_absent(all.clone().filter(|x| !x.1).map(|x| x.0));
            reading.code.symbols = all.filter(|x| x.1).map(|x| x.0).collect();
            reading.code.layout = Layout::Codeword;
            reading.source += &format!(", which is linear on {} random vectors", PROBES.len());
        } else if !is_python {
            // The array that carried the weights here counts from 0.
            (1..).zip(&mut reading.code.symbols).for_each(|(k, x)| x.name = format!("W{{{k}}}"));
        }
        let inexact = Some(format!("the file was run in {}", values.language));
        Ok(Reading { notation: values.language, inexact, ..reading })
    }
}

fn error(cause: impl Into<String>) -> ReadError {
    ReadError::new(cause, None)
}

/// The basis vectors of so many symbols with these units, and then the random vectors.
fn inputs(count: usize, units: &[C64]) -> Vec<Vector> {
    let basis = |(k, unit)| (0..count).map(|at| unit * f64::from(at == k)).collect();
    let mut next = analysis::seeded();
    let mut random = || (next() >> 11) as f64 / (1u64 << 52) as f64 - 1.0;
    let probe = |by| (0..count).map(|_| units.iter().map(|x| x * random() * by).sum()).collect();
    let probes = PROBES.into_iter().filter(|_| count > 0).map(probe);
    iproduct!(0..count, units).map(basis).chain(probes).collect()
}

impl Values {
    fn parts(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().flat_map(|z| [z.re, z.im])
    }

    fn is_single(&self) -> bool {
        self.parts().all(|x| f64::from(x as f32) == x)
            && self.parts().any(|x| x * 4096.0 % 1.0 != 0.0)
    }

    /// Leaves only the weights, and tells of each basis vector whether it has one.
    fn keep_weights(&mut self, inputs: &[Vector], shown: &str) -> Outcome<Vec<bool>> {
        let size = self.shape.iter().join("×");
        let wrong = |x| Err(error(format!("`{shown}` gives an array of size [{size}], not {x}")));
        let is_whole = self.numbers.len() == inputs.len() * self.shape.iter().product::<usize>();
        let (rows, cols) = match (&self.shape[..], inputs.is_empty()) {
            ([_, _, _, ..], true) if !self.numbers.is_empty() => return Ok(Vec::new()),
            (_, true) => return wrong("a list of weights; a codeword needs `--inputs N`"),
            // A batch of one is a codeword.
            (&[rows, cols] | &[1, rows, cols], _) if is_whole && rows * cols > 0 => (rows, cols),
            _ => return wrong("a matrix; pick one codeword in the expression"),
        };
        let values = self.numbers.chunks(rows * cols).collect_vec();
        let (weights, probed) = values.split_at(inputs.len() - PROBES.len());
        let largest = |weight: &&[C64]| weight.iter().map(|z| z.norm()).fold(0.0, f64::max);
        let sizes = weights.iter().map(largest).collect_vec();
        let scale = sizes.iter().copied().fold(0.0, f64::max);
        let tolerance = scale * if self.is_single() { 1e-5 } else { 1e-10 };
        for (s, value) in inputs[weights.len()..].iter().zip(probed) {
            let parts = s.iter().flat_map(|z| [z.re, z.im].into_iter().take(sizes.len() / s.len()));
            let sum = |k: usize| parts.clone().zip(weights).map(|x| x.0 * x.1[k]).sum::<C64>();
            let slack = 0.0..=tolerance * parts.clone().map(f64::abs).sum::<f64>();
            let is_off = |at: &usize| !slack.contains(&(value[*at] - sum(*at)).norm());
            let Some(at) = (0..rows * cols).find(is_off) else { continue };
            let (row, col, found, wanted) = (at / cols + 1, at % cols + 1, value[at], sum(at));
            let cause = format!("row {row}, column {col} is {found:.4} and not {wanted:.4}");
            let cause = format!("`{shown}` is not linear in `s`: on a random vector, {cause}");
            let help = "leave out any offset, normalisation, modulator or noise";
            return Err(ReadError::new(cause, Some(help)));
        }
        let present = sizes.iter().map(|&size| size > 1e-14 * scale).collect_vec();
        let kept = weights.iter().zip(&present).filter(|x| *x.1).map(|x| *x.0).collect_vec();
        (self.shape, self.numbers) = (vec![kept.len(), rows, cols], kept.concat());
        if scale > 0.0 { Ok(present) } else { Err(error(format!("`{shown}` is always zero"))) }
    }

    /// As a `.npy` file, so that they get the tolerance and the limits of any other array.
    fn npy(&self) -> Vec<u8> {
        let (kind, numbers) = match self.is_single() {
            true => ("<c8", self.parts().flat_map(|x| (x as f32).to_le_bytes()).collect_vec()),
            false => ("<c16", self.parts().flat_map(f64::to_le_bytes).collect()),
        };
        let shape = self.shape.iter().join(", ");
        let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape})}}\n");
        let length = (header.len() as u16).to_le_bytes();
        [b"\x93NUMPY\x01\0", &length[..], header.as_bytes(), &numbers].concat()
    }
}
