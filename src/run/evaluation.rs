//! Has the interpreter evaluate the expression, and collects its values.

use crate::input::{MAX_FILE_BYTES, ReadError};
use crate::run::array::Shape;
use crate::run::folder::Folder;
use crate::run::interpreter::{self, Interpreter};
use crate::run::language::Language;
use crate::run::matlab;
use crate::run::process::Ending;
use crate::run::program::Program;
use crate::run::request::Run;
use crate::run::samples::Samples;
use crate::run::signals::DeferredSignals;
use itertools::Itertools;
use num_complex::Complex64;
use std::{fs, io};

/// The values of the expression, which all have one shape.
pub struct Evaluation {
    pub interpreter: Interpreter,
    pub shape: Shape,
    /// Value after value, each in the order of [`Shape::row_major_sides`].
    pub numbers: Vec<Complex64>,
    pub note: Option<String>,
}

/// The value of the expression at each of the `samples`, or its one value if there are none.
pub fn evaluate(
    run: &Run,
    program: &Program,
    samples: Option<&Samples>,
) -> Result<Evaluation, ReadError> {
    // These are dropped in reverse: the processes end, the folder goes, and then a signal acts.
    let signals = DeferredSignals::new().map_err(refusal)?;
    let folder = Folder::new().map_err(refusal)?;
    prepare(&folder, run, program, samples).map_err(refusal)?;
    let (interpreter, process) = interpreter::start(run, program, &folder).map_err(refusal)?;
    let ending = process.wait(run.timeout, &signals).map_err(refusal)?;

    check_ending(ending, run, interpreter, &folder)?;
    let count = samples.map_or(1, |samples| samples.in_order().count());
    let (shape, numbers) = read_values(&folder, count)
        .map_err(|cause| refusal(format!("{} {cause}", interpreter.name())))?;
    Ok(Evaluation { interpreter, shape, numbers, note: folder.message("note") })
}

fn refusal(cause: impl ToString) -> ReadError {
    ReadError::new(cause.to_string(), None)
}

/// Writes the driver, and all that it reads.
fn prepare(
    folder: &Folder,
    run: &Run,
    program: &Program,
    samples: Option<&Samples>,
) -> io::Result<()> {
    folder.write("inputs", samples.map(Samples::to_text).unwrap_or_default())?;
    match program.language {
        Language::Python => {
            folder.write("uwd_driver.py", include_str!("uwd_driver.py"))?;
            folder.write("source", &program.code)
        }
        Language::Matlab => matlab::prepare(folder, run, program),
    }
}

/// Fails unless the driver got as far as writing the values.
fn check_ending(
    ending: Ending,
    run: &Run,
    interpreter: Interpreter,
    folder: &Folder,
) -> Result<(), ReadError> {
    let Run { expression, timeout, .. } = run;
    let name = interpreter.name();
    let status = match ending {
        Ending::Exited(status) => status,
        Ending::Interrupted => return Err(refusal(format!("{name} was interrupted"))),
        Ending::TimedOut => {
            let cause = format!("{name} did not finish within {timeout:?}; see `--timeout`");
            return Err(refusal(cause));
        }
    };
    if let Some(trace) = folder.message("error") {
        return Err(refusal(format!("{name} failed on the file or on `{expression}`:\n{trace}")));
    }
    if let Some(message) = folder.message("refusal") {
        let (cause, advice) = message.split_once('\n').unwrap_or((&message, ""));
        return Err(ReadError::new(format!("`{expression}` {cause}"), Some(advice)));
    }
    if !folder.file("shapes").exists() {
        let log = folder.message("log").unwrap_or_default();
        let cause = format!("{name} ended without a value ({status})\n{log}");
        return Err(refusal(cause.trim_end()));
    }
    Ok(())
}

/// Reads `count` values. An error is worded to follow the name of the interpreter.
fn read_values(folder: &Folder, count: usize) -> Result<(Shape, Vec<Complex64>), &'static str> {
    const INCOMPLETE: &str = "did not write all of the values";
    let read = |name: &str| {
        let file = folder.file(name);
        if file.metadata().is_ok_and(|file| file.len() > MAX_FILE_BYTES as u64) {
            return Err("gave values past the limit on a file");
        }
        fs::read(file).map_err(|_| INCOMPLETE)
    };
    let shapes = String::from_utf8(read("shapes")?).map_err(|_| INCOMPLETE)?;
    if !shapes.lines().all_equal() {
        return Err("gave a size that is not linear in `s`");
    }
    let shape = shapes.lines().next().and_then(Shape::parse).ok_or(INCOMPLETE)?;

    let bytes = read("numbers")?;
    let parts = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
    let numbers: Vec<Complex64> = parts.tuples().map(|(re, im)| Complex64::new(re, im)).collect();
    if shape.entries().and_then(|entries| entries.checked_mul(count)) != Some(numbers.len()) {
        return Err(INCOMPLETE);
    }
    Ok((shape, numbers))
}

#[cfg(test)]
mod tests {
    use super::read_values;
    use crate::run::folder::Folder;

    #[test]
    fn values_that_were_cut_short_are_refused() {
        let folder = Folder::new().unwrap();
        folder.write("shapes", "python 1 2\npython 1 2\n").unwrap();
        folder.write("numbers", [0; 64]).unwrap();
        assert_eq!(read_values(&folder, 2).unwrap().1.len(), 4);
        assert_eq!(read_values(&folder, 3), Err("did not write all of the values"));
    }
}
