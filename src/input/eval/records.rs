//! Keeps the values that variables held, since any of them could be the design.

use super::machine::Evaluator;
use super::state::{Context, Home, Mode, Record, SCRIPT, Variable};
use super::value::Value;
use crate::input::diagnostic::Outcome;
use crate::input::linear::Pattern;
use crate::input::span::Span;

/// Codewords with this many entries are not compared between passes.
const MAX_COMPARED: usize = 1 << 14;

/// Nor are the alphabets of those with more than this many.
const MAX_ORIENTED: usize = 256;

/// Why a value is recorded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    /// Its variable is about to change or to go.
    Passing,
    /// Its script or function ends with it.
    Final,
    /// Another branch gives its variable another value.
    Rival,
}

impl Evaluator<'_> {
    /// Keeps a variable as a candidate, or if it is a function what that makes of symbols.
    pub fn record(&mut self, home: &Home) {
        self.record_variable(home, Occasion::Passing);
    }

    pub fn record_final(&mut self, home: &Home) {
        self.record_variable(home, Occasion::Final);
    }

    pub fn record_rival(&mut self, home: &Home, version: &Variable) {
        self.keep(home, &version.value, &version.context, Occasion::Rival);
    }

    /// Keeps a value that no variable holds, which is written at `span`.
    pub fn record_unnamed(&mut self, value: Outcome<Value>, site: usize, span: Span) {
        let statement = Some(Span::new(site, span.end)).filter(|own| own.end > 0);
        let context = Context { statement, first: Some(span), ..self.now.clone() };
        let occasion =
            if self.variables.current == SCRIPT { Occasion::Final } else { Occasion::Passing };
        self.keep(&self.variables.local(""), &value, &context, occasion);
    }

    fn record_variable(&mut self, home: &Home, occasion: Occasion) {
        let Some(variable) = self.variables.get(home).cloned() else { return };
        match &variable.value {
            Ok(Value::Function(closure)) => self.survey(closure, &home.name),
            value => self.keep(home, value, &variable.context, occasion),
        }
    }

    fn keep(&mut self, home: &Home, value: &Outcome<Value>, context: &Context, occasion: Occasion) {
        let mode = self.control.mode;
        let is_final = occasion == Occasion::Final;
        let is_passing_number = value.as_ref().is_ok_and(Value::is_scalar) && !is_final;
        let Some(statement) = context.statement else { return };
        if mode == Mode::Blind || is_passing_number {
            return;
        }
        let pattern = value.as_ref().ok().and_then(|value| self.pattern_of(value));
        self.budget.charge(16);
        let key = (statement.start, home.name.clone());
        let earlier = self.findings.records.get(&key).and_then(|records| records.get(&mode));
        let earlier = earlier.filter(|earlier| earlier.pattern.is_some());
        // A later pass of a simulation may fail only for what the earlier ones left unknown.
        let has_last_word = is_final && mode == Mode::Own && !self.budget.is_simulation;
        if earlier.is_some() && pattern.is_none() && !has_last_word {
            return;
        }
        // It may also have lost a table, and so no longer know that the symbols are real.
        let value = match earlier.filter(|earlier| earlier.pattern == pattern) {
            Some(earlier) if self.is_real(&earlier.value) && !self.is_real(value) => &earlier.value,
            _ => value,
        };
        let record = Record {
            value: value.clone(),
            context: context.clone(),
            owner: self.variables.scopes[&home.scope].owner.clone(),
            varies: earlier.is_some_and(|earlier| earlier.varies || earlier.pattern != pattern),
            is_rival: occasion == Occasion::Rival
                || earlier.is_some_and(|earlier| earlier.is_rival),
            pattern,
            is_final,
        };
        self.findings.records.entry(key).or_default().insert(mode, record);
    }

    fn is_real(&self, value: &Outcome<Value>) -> bool {
        value.iter().flat_map(Value::symbols).all(|id| self.has_real_values(id))
    }

    /// What a value with symbols must share with that of any other pass.
    fn pattern_of(&mut self, value: &Value) -> Option<Pattern> {
        if !value.has_symbols() {
            return None;
        }
        let array = self.array(value).ok()?;
        self.budget.charge(16 * array.cost());
        if array.cells.len() >= MAX_COMPARED {
            return Some(Pattern::default());
        }
        let block = self.one_block(&array);
        let is_small = block.rank() == 2 && block.cells.len() <= MAX_ORIENTED;
        let oriented = is_small.then(|| self.oriented(block.clone()).ok()).flatten();
        Some(oriented.map_or(block, |oriented| oriented.array).pattern_up_to_scale())
    }
}
