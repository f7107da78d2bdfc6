//! The candidates of a text, in all the notations that it holds.

use crate::input::choose::Inventory;
use crate::input::cues::functions::encoder_in;
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, fail};
use crate::input::options::{Notation, Options};
use crate::input::reading::Content;
use crate::input::{documents, eval, latex};

/// What is made of a file's values.
pub type Take<'a, T> = &'a dyn Fn(&Inventory) -> Outcome<T>;

struct Text<'a> {
    whole: &'a str,
    /// Each notation's part of it.
    layers: Vec<(Notation, String)>,
    options: &'a Options,
}

/// Whether a fault is one that typed text gives when it is read as MATLAB.
fn is_misspelling(fault: &Diagnostic) -> bool {
    matches!(fault.cause, Cause::Syntax | Cause::Index | Cause::JoinedName)
}

impl Text<'_> {
    fn has(&self, notation: Notation) -> bool {
        self.layers.iter().any(|(own, _)| *own == notation)
    }

    /// What looks like MATLAB is read in the notation `for_matlab`.
    fn inventory(&self, for_matlab: Notation) -> Outcome<Inventory<'_>> {
        let mut all = Vec::new();
        for (notation, layer) in &self.layers {
            let found = match notation {
                Notation::Latex => latex::read(layer, self.options),
                Notation::Matlab => eval::candidates(layer, for_matlab, self.options),
                Notation::Plain | Notation::Python => {
                    eval::candidates(layer, *notation, self.options)
                }
            };
            match found {
                Ok(found) => all.extend(found),
                // One language's syntax errors do not stop another's code in the same document.
                Err(_) if self.layers.len() > 1 => {}
                Err(fault) => return Err(fault),
            }
        }
        documents::account_for_omissions(&mut all, self.whole, self.options);
        Inventory::new(all, self.whole)
    }

    /// `[a* b; -b* a]` is a product to MATLAB, and only its failure as one shows that it is typed.
    fn may_be_typed(&self, fault: &Diagnostic) -> bool {
        let has_spaced_star = fault.cause == Cause::Product && self.whole.contains("* ");
        let is_odd = is_misspelling(fault) || fault.span.is_none() || has_spaced_star;
        let is_program = self.whole.lines().any(|line| line.trim_start().starts_with("end"));
        self.has(Notation::Matlab) && is_odd && (!is_program || fault.cause == Cause::JoinedName)
    }

    fn read<T>(&self, take: Take<T>) -> Outcome<T> {
        let attempt = |notation: Notation| take(&self.inventory(notation)?);
        let fault = match attempt(Notation::Matlab) {
            Ok(taken) => return Ok(taken),
            Err(fault) => fault,
        };
        if self.may_be_typed(&fault) {
            match attempt(Notation::Plain) {
                Ok(taken) => return Ok(taken),
                // With no statement ended as MATLAB's are, the fault in the typed text is the real one.
                Err(typed)
                    if is_misspelling(&fault)
                        && typed.span.is_some()
                        && !self.whole.contains(";\n") =>
                {
                    return Err(typed);
                }
                Err(_) => {}
            }
        }
        if fault.cause == Cause::Ambiguity
            || !self.has(Notation::Matlab) && !self.has(Notation::Python)
        {
            return Err(fault);
        }
        let encoder = encoder_in(self.whole).unwrap_or("encode");
        Err(fault.help(format!(
            "the file's own language can compute the codeword: `--run '{encoder}(s)' --inputs N` with your \
             function and its N symbols, or `--run W` for a list of weights"
        )))
    }
}

/// What `take` makes of the values of a file.
pub fn with_inventory<T>(content: Content, options: &Options, take: Take<T>) -> Outcome<T> {
    match content {
        Content::Text(whole) => {
            Text { whole, layers: documents::layers(whole, options.notation), options }.read(take)
        }
        Content::Variables(all) => take(&Inventory::new(all, "")?),
        Content::Design(_) => fail!("expected one matrix, and this is a list of them"),
    }
}
