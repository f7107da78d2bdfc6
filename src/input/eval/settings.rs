//! `--set NAME=VALUE`: the value of a parameter, an option or a constant.

use super::machine::Evaluator;
use super::state::Note;
use super::value::Value;
use crate::input::cues::variables::may_be_constant;
use crate::input::diagnostic::{Cause, Diagnostic};
use crate::input::linear::{Class, Cut, Dtype, Origin, SymbolId};
use crate::input::span::line_at;

impl Evaluator<'_> {
    /// The value that a name is given. That of `Nt` also serves for a field such as `cfg.Nt`.
    pub fn setting(&mut self, path: &str) -> Option<Value> {
        let field = path.rsplit('.').next().unwrap_or(path);
        let (name, value) =
            [path, field].into_iter().find_map(|name| self.file.settings.get_key_value(name))?;
        self.findings.settings.insert(name.clone());
        let Value::Array(array) = value else { return Some(value.clone()) };
        let mut array = array.copy();
        array.cells.values_mut().for_each(|cell| cell.span = self.span);
        if self.is_python() {
            let is_whole = array
                .forms()
                .all(|form| form.as_constant().is_some_and(|x| x.as_integer().is_some()));
            array.dtype = if is_whole { Dtype::Int } else { array.dtype };
            array = array.reshaped(array.sides()).with_class(Class::Array);
        }
        Some(array.into())
    }

    /// The value for an assignment that `--set` overrides, which is noted.
    pub fn overriding(&mut self, name: &str) -> Option<Value> {
        let value = self.setting(name)?;
        if self.file.options.set.iter().any(|(given, _)| name.ends_with(given)) {
            let line = line_at(self.file.text, self.now.span().start);
            let note =
                format!("On line {line}, `{name}` has the value of --set in place of its own.");
            self.findings.notes.insert(Note::General(note));
        }
        Some(value)
    }

    /// Notes on a fault which of these symbols may be constants that were never given.
    pub fn blaming(
        &self,
        mut fault: Diagnostic,
        symbols: impl Iterator<Item = SymbolId>,
    ) -> Diagnostic {
        for symbol in symbols.map(|id| &self.symbols[id]) {
            let is_open =
                matches!(symbol.origin, Origin::Undefined | Origin::Declared | Origin::Argument);
            let is_whole = symbol.parent.as_ref().is_none_or(|parent| parent.cut == Cut::Field);
            // Either side of a product may be the constant, and only its name tells.
            let is_likely = fault.cause != Cause::Product || may_be_constant(&symbol.name);
            let is_new = !fault.unknowns.contains(&symbol.name);
            if is_open && is_whole && is_likely && is_new && !self.file.indexes(&symbol.name) {
                fault.unknowns.push(symbol.name.clone());
            }
        }
        fault
    }
}
