//! The candidates of a text, in all the notations that it holds.

use crate::input::choose::Inventory;
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome};
use crate::input::eval::EntryPoint;
use crate::input::limits::MAX_STEPS;
use crate::input::options::{Notation, Options};
use crate::input::{documents, eval, latex};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The steps that parsing a byte counts for.
const STEPS_OF_A_BYTE: usize = 8;

/// What is made of a file's values.
pub type Take<'a, T> = &'a dyn Fn(&Inventory, &Options) -> Outcome<T>;

/// A program's values, and what they were evaluated with.
struct Remembered<'a> {
    for_matlab: Notation,
    options: Options,
    inventory: Outcome<Rc<Inventory<'a>>>,
}

pub struct Text<'a> {
    whole: &'a str,
    /// Each notation's part of it.
    layers: Vec<(Notation, String)>,
    remembered: RefCell<Vec<Remembered<'a>>>,
    entry_point: RefCell<Option<EntryPoint>>,
    /// Whether what looks like MATLAB has turned out to be typed text.
    is_typed: Cell<bool>,
    /// The work of all readings so far.
    steps: Cell<usize>,
}

/// Whether a fault is one that typed text gives when it is read as MATLAB.
fn is_misspelling(fault: &Diagnostic) -> bool {
    matches!(fault.cause, Cause::Syntax | Cause::Index | Cause::JoinedName)
}

impl<'a> Text<'a> {
    pub fn new(whole: &'a str, stated: Option<Notation>) -> Self {
        Self {
            whole,
            layers: documents::layers(whole, stated, documents::Purpose::Reading),
            remembered: RefCell::default(),
            entry_point: RefCell::default(),
            is_typed: Cell::new(false),
            steps: Cell::new(0),
        }
    }

    fn has(&self, notation: Notation) -> bool {
        self.layers.iter().any(|(own, _)| *own == notation)
    }

    /// What looks like MATLAB is read in the notation `for_matlab`.
    fn evaluate(&self, for_matlab: Notation, options: &Options) -> Outcome<Inventory<'a>> {
        let mut all = Vec::new();
        for (notation, layer) in &self.layers {
            self.steps.set(self.steps.get() + STEPS_OF_A_BYTE * layer.len());
            let notation = if *notation == Notation::Matlab { for_matlab } else { *notation };
            let found = match notation {
                Notation::Latex => latex::read(layer, options),
                _ => eval::evaluate(layer, notation, options).map(|evaluated| {
                    self.steps.set(self.steps.get() + evaluated.steps);
                    let entry_point = evaluated.entry_point.filter(|_| notation != Notation::Plain);
                    self.entry_point.replace_with(|first| first.take().or(entry_point));
                    evaluated.candidates
                }),
            };
            match found {
                Ok(found) => all.extend(found),
                // One language's syntax errors do not stop another's code in the same document.
                Err(_) if self.layers.len() > 1 => {}
                Err(fault) => return Err(fault),
            }
        }
        documents::account_for_omissions(&mut all, self.whole, options);
        Inventory::new(all, self.whole)
    }

    /// A program's values do not depend on what is selected, as a document's do.
    fn recall(
        &self,
        for_matlab: Notation,
        options: &Options,
    ) -> Option<Outcome<Rc<Inventory<'a>>>> {
        let fits = |earlier: &&Remembered| {
            earlier.for_matlab == for_matlab && earlier.options.evaluates_like(options)
        };
        let remembered = self.remembered.borrow();
        let earlier = remembered.iter().find(fits).filter(|_| !self.has(Notation::Latex))?;
        Some(earlier.inventory.clone())
    }

    fn inventory(&self, for_matlab: Notation, options: &Options) -> Outcome<Rc<Inventory<'a>>> {
        self.recall(for_matlab, options).unwrap_or_else(|| {
            let inventory = self.evaluate(for_matlab, options).map(Rc::new);
            let remembered =
                Remembered { for_matlab, options: options.clone(), inventory: inventory.clone() };
            self.remembered.borrow_mut().push(remembered);
            inventory
        })
    }

    /// Whether it can be read once more with these options, at little cost in all.
    pub fn affords(&self, options: &Options) -> bool {
        let is_first_retry = self.remembered.borrow().len() < 2 && self.steps.get() < 2 * MAX_STEPS;
        is_first_retry
            || self.steps.get() < MAX_STEPS
            || self.recall(Notation::Matlab, options).is_some()
    }

    /// `[a* b; -b* a]` is a product to MATLAB, and only its failure as one shows that it is typed.
    fn may_be_typed(&self, fault: &Diagnostic) -> bool {
        let has_spaced_star = fault.cause == Cause::Product && self.whole.contains("* ");
        let is_odd = is_misspelling(fault)
            || fault.cause == Cause::ConstantTerm
            || fault.span.is_none()
            || has_spaced_star;
        let is_program = self.whole.lines().any(|line| line.trim_start().starts_with("end"));
        self.has(Notation::Matlab) && is_odd && (!is_program || fault.cause == Cause::JoinedName)
    }

    /// What `take` makes of its values.
    pub fn read<T>(&self, options: &Options, take: Take<T>) -> Outcome<T> {
        let attempt = |notation: Notation| take(&*self.inventory(notation, options)?, options);
        attempt(Notation::Matlab).or_else(|fault| {
            if !self.may_be_typed(&fault) {
                return Err(fault);
            }
            // With no statement ended as MATLAB's are, the fault in the typed text is the real one.
            let is_typed = is_misspelling(&fault) && !self.whole.contains(";\n");
            match attempt(Notation::Plain) {
                Err(typed) if is_typed && typed.span.is_some() => {
                    self.is_typed.set(true);
                    Err(typed)
                }
                outcome => outcome.or(Err(fault)),
            }
        })
    }

    /// Adds the way on that a program has. `--run` is not executed here, so its call is only fitted
    /// to the function.
    pub fn offer_run(&self, fault: Diagnostic) -> Diagnostic {
        let is_program =
            self.has(Notation::Python) || self.has(Notation::Matlab) && !self.is_typed.get();
        // What is not linear here is not so when it is run, unless a constant was missing.
        let is_hopeless = fault.cause == Cause::NotLinear && fault.unknowns.is_empty();
        if fault.cause == Cause::Ambiguity || is_hopeless || !is_program {
            return fault;
        }
        let flags =
            self.entry_point.borrow().as_ref().and_then(|entry| entry.flags(&fault.unknowns));
        fault.help(match flags {
            Some(flags) => format!("the file's own language can compute the codeword: `{flags}`"),
            None => {
                "write a function `encode(s)` that gives the codeword of N symbols; the file's own \
                     language then computes it, with `--run 'encode(s)' --inputs N`"
                    .into()
            }
        })
    }
}
