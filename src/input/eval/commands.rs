//! Expressions that stand alone as statements, and MATLAB's commands.

use super::machine::Evaluator;
use super::value::Value;
use crate::input::cues::functions::{is_output, may_be_script};
use crate::input::diagnostic::{Amend, Outcome, error, fault};
use crate::input::names::is_in_name;
use crate::input::syntax::{Expr, ExprKind, Flow};

/// A statement whose effect is known by the name that the language gives it.
enum Command {
    /// Ends the program or the call.
    Stop,
    Clear,
    /// Sets variables from a file: all of them, or those that it names after the file.
    Load,
    /// Runs another file.
    Script,
}

impl Evaluator<'_> {
    pub fn command(&mut self, shown: &Expr) -> Flow {
        let (callee, arguments) = match &shown.kind {
            ExprKind::Call(callee, arguments) => (&**callee, &arguments[..]),
            _ => (shown, &[][..]),
        };
        let name =
            callee.path().filter(|name| !self.variables.is_defined(name)).unwrap_or_default();
        match self.command_named(&name, matches!(shown.kind, ExprKind::Name(_))) {
            Some(Command::Stop) => return Flow::Raise,
            Some(Command::Clear) => self.clear(arguments),
            Some(Command::Load) => self.other_file(&name, arguments.get(1..).unwrap_or_default()),
            Some(Command::Script) => self.other_file(&name, &[]),
            None => self.show(shown),
        }
        Flow::Next
    }

    fn command_named(&self, name: &str, stands_alone: bool) -> Option<Command> {
        match name {
            "error" | "throw" | "rethrow" | "exit" | "quit" | "sys.exit" => Some(Command::Stop),
            _ if self.is_python() => None,
            "clear" | "clearvars" => Some(Command::Clear),
            "load" => Some(Command::Load),
            "run" | "source" => Some(Command::Script),
            _ => (stands_alone && may_be_script(name)).then_some(Command::Script),
        }
    }

    /// A value that is shown is a candidate, and so is the failure of a matrix that is not printed.
    fn show(&mut self, shown: &Expr) {
        let value = self.evaluate_whole(shown);
        let is_matrix = self.now.has_matrix && !shown.callee().is_some_and(is_output);
        if (value.is_ok() || is_matrix) && !shown.is_path() {
            self.record_unnamed(value, shown.span.start, shown.span);
        }
    }

    /// The words of a command, or `None` if one of them has no value.
    fn words(&mut self, arguments: &[Expr]) -> Option<Vec<String>> {
        let word = |value: Outcome<Value>| Some(value.ok()?.word().unwrap_or_default().to_owned());
        self.each(arguments).into_iter().map(word).collect()
    }

    /// A command that sets the variables that it `lists`, or else any.
    fn other_file(&mut self, command: &str, lists: &[Expr]) {
        let fault = fault!("`{command}` needs other files, and only this one is read")
            .help("a .mat file can be given to `uwd design` itself");
        match self.words(lists) {
            Some(names) if !names.is_empty() && names.concat().chars().all(is_in_name) => {
                self.unreadable(&names, &fault);
            }
            _ => self.lose_all(&fault),
        }
    }

    fn clear(&mut self, arguments: &[Expr]) {
        let unknown = error("this form of `clear` is not evaluated");
        let Some(mut words) = self.words(arguments) else { return self.lose_all(&unknown) };
        let spares_named = words.first().is_some_and(|word| word == "-except");
        if spares_named {
            words.remove(0);
        }
        let means_all = |word: &String| matches!(word.as_str(), "all" | "-all" | "variables");
        let clears_all = words.is_empty() || words.iter().any(means_all);
        if !clears_all && words.iter().any(|word| word.contains(['-', '*', '?', '['])) {
            return self.lose_all(&unknown);
        }
        for name in self.variables.scopes[&self.variables.current].names() {
            self.budget.charge(1);
            let is_named = words.iter().any(|word| name.split('.').next() == Some(word));
            if clears_all || is_named != spares_named {
                let home = self.variables.local(name);
                self.record(&home);
                self.variables.remove(&home);
            }
        }
    }
}
