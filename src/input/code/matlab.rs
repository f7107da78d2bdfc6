//! Statements of MATLAB, Octave and plain text.

use super::scanner::{Context, Parser, is_output};
use crate::input::diagnostic::{Diagnostic, Outcome, Span, error};
use crate::input::syntax::{Action, Expr, Function, Kind, Op, Row, Statement, Target, changes_of};
use std::rc::Rc;

const COMMANDS: &[&str] =
    &["clc", "clear", "clearvars", "close", "format", "pkg", "hold", "grid", "tic", "toc"];
const BRANCHES: &[&str] = &["elseif", "else", "case", "otherwise", "catch"];
const ENDS: &[&str] =
    &["end", "endfor", "endif", "endwhile", "endswitch", "endfunction", "end_try_catch"];

/// What stands for a block whose conditions are not evaluated.
pub fn conditional(keyword: &str, start: usize, body: &[Statement]) -> Option<Action> {
    let fault: Diagnostic =
        error(format!("the design depends on this `{keyword}`, and conditions are not evaluated"))
            .at(Span::new(start, start + keyword.len()))
            .help("keep only the branch that holds the design");
    match changes_of(body) {
        Some(names) if names.is_empty() => None,
        names => Some(Action::Unreadable(names.unwrap_or_default(), fault)),
    }
}

impl Parser<'_> {
    /// Functions come first, because a script may call those that follow it.
    pub fn matlab_file(&mut self) -> Outcome<Vec<Statement>> {
        let (mut functions, mut script): (Vec<Statement>, Vec<Statement>) = Default::default();
        loop {
            script.extend(self.matlab_block()?);
            let start: usize = self.at;
            if self.peek().is_none() {
                functions.extend(script);
                return Ok(functions);
            }
            if !self.eat("function") {
                return Err(self.unexpected("a statement"));
            }
            let definition: Action = self.matlab_function(start)?;
            functions.push(self.statement(definition, start));
        }
    }

    fn matlab_function(&mut self, start: usize) -> Outcome<Action> {
        let mut outputs: Vec<String> =
            if self.eat("[") { self.names_until("]")? } else { vec![self.name()?] };
        let name: String = match self.eat_equals() {
            true => self.name()?,
            false => outputs.pop().ok_or_else(|| self.unexpected("`=`"))?,
        };
        let parameters: Vec<String> =
            if self.eat("(") { self.names_until(")")? } else { Vec::new() };
        let body: Vec<Statement> = self.matlab_block()?;
        self.eat_end();
        let parameters = parameters.into_iter().map(|name| (name, None)).collect();
        let function: Kind = Kind::Function(Rc::new(Function { parameters, outputs, body }));
        Ok(Action::Assign(Target::Name(name), self.node(function, start)?))
    }

    fn eat_end(&mut self) -> bool {
        ENDS.iter().any(|end| self.eat(end))
    }

    /// Statements up to a word that ends a block.
    fn matlab_block(&mut self) -> Outcome<Vec<Statement>> {
        let mut statements: Vec<Statement> = Vec::new();
        loop {
            while ["\n", ";", ",", ">>"].iter().any(|token| self.eat(token)) {}
            self.skip_blanks();
            let (start, word) = (self.at, self.word());
            if self.peek().is_none()
                || word == "function"
                || ENDS.contains(&word)
                || BRANCHES.contains(&word)
            {
                return Ok(statements);
            }
            let action: Option<Action> = self.within(Context::Statement, Self::matlab_statement)?;
            statements.extend(action.map(|action| self.statement(action, start)));
        }
    }

    fn matlab_statement(&mut self) -> Outcome<Option<Action>> {
        let (start, word) = (self.at, self.word());
        self.at += word.len();
        let is_assigned: bool = self.sees("=");
        match word {
            _ if !is_assigned && (COMMANDS.contains(&word) || is_output(word)) => {
                self.skip_statement(',');
                Ok(None)
            }
            "syms" => self.syms().map(Some),
            "load" | "run" | "global" if !is_assigned => {
                Err(error(format!("`{word}` needs other files, and only this one is read"))
                    .at(self.since(start))
                    .help("a .mat file can be given to `uwd design` itself"))
            }
            "return" | "break" | "continue" => {
                let fault: Diagnostic =
                    error(format!("`{word}` is not supported here")).at(self.since(start));
                let next: &str = self.rest().trim_start_matches([' ', ';', '\n']);
                let ends_file: bool = word == "return"
                    && self.depth == 1
                    && (next.is_empty() || next.starts_with("end"));
                Ok((!ends_file).then_some(Action::Unreadable(Vec::new(), fault)))
            }
            "for" | "parfor" => {
                let is_bracketed: bool = self.eat("(");
                let name: String = self.name()?;
                self.expect("=")?;
                let range: Expr = self.expression()?;
                if is_bracketed {
                    self.expect(")")?;
                }
                let body: Vec<Statement> = self.matlab_block()?;
                self.close_block(word, start)?;
                Ok(Some(Action::For(Target::Name(name), range, body)))
            }
            "if" | "while" | "switch" | "try" => {
                let mut body: Vec<Statement> = Vec::new();
                loop {
                    body.extend(self.matlab_branch()?);
                    if !BRANCHES.iter().any(|branch| self.eat(branch)) {
                        self.close_block(word, start)?;
                        return Ok(conditional(word, start, &body));
                    }
                }
            }
            _ => {
                self.at = start;
                self.matlab_assignment().or_else(|fault| self.recover(start, fault)).map(Some)
            }
        }
    }

    /// Skips a condition, keeping an assignment that follows it on its line without a comma.
    fn matlab_branch(&mut self) -> Outcome<Vec<Statement>> {
        let start: usize = self.at;
        self.skip_statement(',');
        let head: String = ["==", "~=", "<=", ">=", "!="]
            .iter()
            .fold(self.text[start..self.at].into(), |head: String, test| head.replace(test, ""));
        if head.contains('=') {
            return Err(error("conditions are not evaluated")
                .at(self.since(start))
                .help("keep only the branch that holds the design"));
        }
        self.matlab_block()
    }

    fn close_block(&mut self, keyword: &str, start: usize) -> Outcome<()> {
        let missing = || {
            error(format!("this `{keyword}` has no `end`"))
                .at(Span::new(start, start + keyword.len()))
        };
        self.eat_end().then_some(()).ok_or_else(missing)
    }

    /// `syms a b real`, or `syms s [1 4]`.
    fn syms(&mut self) -> Outcome<Action> {
        let (mut names, mut is_real): (Vec<String>, bool) = (Vec::new(), false);
        loop {
            self.skip_blanks();
            let start: usize = self.at;
            if self.peek() == Some('[') && names.len() == 1 {
                let shape: Expr = self.matlab_brackets()?;
                let mut arguments = vec![self.node(Kind::Text(names[0].clone()), start)?, shape];
                if self.eat("real") {
                    arguments.push(self.node(Kind::Text("real".into()), start)?);
                }
                let sym: Expr = self.node(Kind::Library("syms".into(), false), start)?;
                let call: Expr =
                    self.node(Kind::Call(Box::new(sym), arguments, Vec::new()), start)?;
                return Ok(Action::Assign(Target::Name(names.remove(0)), call));
            }
            if matches!(self.peek(), None | Some('\n' | ';' | ',')) {
                return Ok(Action::Declare(names, is_real));
            }
            match self.name()?.as_str() {
                "real" | "positive" | "integer" | "rational" => is_real = true,
                "complex" => {}
                name => names.push(name.into()),
            }
        }
    }

    fn matlab_assignment(&mut self) -> Outcome<Action> {
        if let Some(rows) = self.typed_rows()? {
            return Ok(Action::Show(rows));
        }
        let left: Expr = self.expression()?;
        let updates =
            [("+=", Op::Add), ("-=", Op::Subtract), ("*=", Op::Times), ("/=", Op::Divide)];
        let update = updates.into_iter().find(|update| self.eat(update.0));
        let action: Action = if update.is_some() || self.eat_equals() {
            let target: Target =
                left.target().ok_or_else(|| error("this cannot be assigned to").at(left.span))?;
            let is_on_next_line: bool = self.sees("\n");
            while self.eat("\n") {}
            let rows: Option<Expr> =
                if is_on_next_line || self.sees("[") { self.typed_rows()? } else { None };
            let value: Expr = rows.map_or_else(|| self.expression(), Ok)?;
            Action::Assign(
                target,
                match update {
                    Some((_, op)) => left.chain(vec![(op, value)]),
                    None => value,
                },
            )
        } else {
            Action::Show(left)
        };
        self.skip_blanks();
        match self.peek() {
            None | Some('\n' | ';' | ',') => Ok(action),
            Some(_) => Err(self.unexpected("an operator or the end of the statement")),
        }
    }

    /// A matrix as it is typed or displayed: one row on each line, bare or each in its own brackets.
    fn typed_rows(&mut self) -> Outcome<Option<Expr>> {
        self.skip_blanks();
        let (start, mut end): (usize, usize) = (self.at, self.at);
        let mut rows: Vec<Row> = Vec::new();
        loop {
            let code: &str = self.line().split(['%', '#']).next().unwrap_or_default().trim();
            let is_one_bracket: bool = !code.starts_with('[') || code.ends_with(']');
            let word: &str = self.word();
            let is_statement: bool = code.contains(['=', ';'])
                || is_output(word)
                || [COMMANDS, ENDS, &["syms"]].concat().contains(&word);
            if code.is_empty() || is_statement || !is_one_bracket {
                break;
            }
            let mut row: Row = match self.within(Context::Matrix, Self::row) {
                Err(fault) if !rows.is_empty() || fault.is_fatal() => return Err(fault),
                Err(_) => break,
                Ok(row) => row,
            };
            if let [Expr { kind: Kind::Rows(inner), .. }] = &mut row.cells[..]
                && inner.len() == 1
            {
                row = inner.remove(0);
            }
            if rows.is_empty() && row.cells.len() < 2 || !matches!(self.peek(), None | Some('\n')) {
                break;
            }
            rows.push(row);
            end = self.at;
            while self.eat("\n") {}
            self.skip_blanks();
        }
        if rows.len() < 2 {
            self.at = start;
            return Ok(None);
        }
        (self.at, self.last_matrix) = (end, Some(start));
        self.node(Kind::Rows(rows), start).map(Some)
    }
}
