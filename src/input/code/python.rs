//! Statements of Python.

use super::matlab::conditional;
use super::scanner::{Context, Parser, is_output};
use crate::input::diagnostic::{Diagnostic, Outcome, error};
use crate::input::syntax::{Action, Expr, Function, Kind, Op, Statement, Target};
use std::rc::Rc;

const UPDATES: &[(&str, Op)] = &[
    ("+=", Op::Add),
    ("-=", Op::Subtract),
    ("*=", Op::Times),
    ("/=", Op::Divide),
    ("@=", Op::MatrixTimes),
];

impl Parser<'_> {
    pub fn python_file(&mut self) -> Outcome<Vec<Statement>> {
        self.python_block(None)
    }

    /// Moves to the next statement and gives its column, or `None` at the end of the file.
    fn next_column(&mut self) -> Option<usize> {
        while self.eat("\n") {}
        self.skip_blanks();
        self.peek()?;
        Some(self.text[..self.at].bytes().rev().take_while(|&byte| byte == b' ').count())
    }

    /// The statements that are indented further than `outer`.
    fn python_block(&mut self, outer: Option<usize>) -> Outcome<Vec<Statement>> {
        let mut statements: Vec<Statement> = Vec::new();
        loop {
            let before: usize = self.at;
            let Some(column) = self.next_column().filter(|&column| Some(column) > outer) else {
                self.at = before;
                return Ok(statements);
            };
            self.python_line(column, &mut statements)?;
        }
    }

    fn python_line(&mut self, column: usize, statements: &mut Vec<Statement>) -> Outcome<()> {
        loop {
            self.eat(">>>");
            self.skip_blanks();
            self.within(Context::Statement, |parser| parser.python_statement(column, statements))?;
            let has_more: bool = self.eat(";");
            self.skip_blanks();
            match self.peek() {
                None | Some('\n') => return Ok(()),
                Some(_) if has_more => {}
                Some(_) => return Err(self.unexpected("the end of the line")),
            }
        }
    }

    /// What follows the colon of a statement in `column`.
    fn suite(&mut self, column: usize) -> Outcome<Vec<Statement>> {
        self.skip_statement(':');
        self.expect(":")?;
        if self.sees("\n") {
            return self.python_block(Some(column));
        }
        let mut statements: Vec<Statement> = Vec::new();
        self.python_line(column, &mut statements)?;
        Ok(statements)
    }

    fn python_statement(&mut self, column: usize, statements: &mut Vec<Statement>) -> Outcome<()> {
        let (start, word) = (self.at, self.word());
        self.at += word.len();
        let actions: Vec<Action> = match word {
            "import" | "from" => self.import(word == "from")?,
            "def" => vec![self.python_function(start, column)?],
            "for" => {
                let (target, items) = self.python_loop_head()?;
                if !self.sees(":") {
                    return Err(self.unexpected("`:`"));
                }
                vec![Action::For(target, items, self.suite(column)?)]
            }
            "if" if self.sees("__name__") => {
                // After functions this block is a demonstration; without them it is the script.
                let body: Vec<Statement> = self.suite(column)?;
                let is_function = |s: &Statement| {
                    matches!(&s.action, Action::Assign(_, Expr { kind: Kind::Function(_), .. }))
                };
                if !statements.iter().any(is_function) {
                    statements.extend(body);
                }
                return Ok(());
            }
            "if" | "elif" | "else" | "while" | "try" | "except" | "finally" | "with" => {
                let body: Vec<Statement> = self.suite(column)?;
                conditional(word, start, &body).into_iter().collect()
            }
            "class" => {
                return Err(error("classes are not read")
                    .at(self.since(start))
                    .help("paste the method that builds the codeword as a function"));
            }
            "break" | "continue" => {
                vec![Action::Unreadable(
                    Vec::new(),
                    error(format!("`{word}` is not supported")).at(self.since(start)),
                )]
            }
            "return" => match self.tuple() {
                Ok(value) => vec![Action::Return(value)],
                Err(fault) if fault.is_fatal() => return Err(fault),
                Err(fault) => {
                    self.at = start;
                    self.skip_statement(';');
                    vec![Action::Unreadable(Vec::new(), fault)]
                }
            },
            _ if self.is_python_aside(word) => {
                self.skip_statement(';');
                Vec::new()
            }
            _ => {
                self.at = start;
                self.python_assignment()
                    .or_else(|fault| self.recover(start, fault).map(|action| vec![action]))?
            }
        };
        statements.extend(actions.into_iter().map(|action| self.statement(action, start)));
        Ok(())
    }

    /// Docstrings, notebook magics, and calls that only show or test things.
    fn is_python_aside(&mut self, word: &str) -> bool {
        let call: &str = self.line().split(['(', '=']).next().unwrap_or_default();
        let is_module_output: bool = self.modules.contains_key(word)
            && call.split('.').any(|name| is_output(name) || name == "testing");
        matches!(word, "pass" | "raise")
            || is_output(word) && !self.sees("=")
            || is_module_output
            || matches!(word, "" | "r") && self.rest().starts_with(['"', '\'', '%', '!'])
    }

    fn import(&mut self, is_from: bool) -> Outcome<Vec<Action>> {
        let start: usize = self.at;
        self.skip_statement(';');
        let lines = self.text[start..self.at].lines().filter_map(|line| line.split('#').next());
        let source: String = lines.collect::<Vec<_>>().join(" ").replace(['(', ')', '\\'], " ");
        let (module, items) =
            source.split_once(" import ").filter(|_| is_from).unwrap_or(("", &source));
        let mut actions: Vec<Action> = Vec::new();
        for item in items.split(',') {
            let words: Vec<&str> = item.split_whitespace().collect();
            let (Some(&name), Some(&alias)) = (words.first(), words.last()) else {
                continue;
            };
            let is_sympy: bool = if is_from { module } else { name }.trim().starts_with("sympy");
            if !is_from || name == "linalg" {
                self.modules.insert(alias.split('.').next().unwrap_or(alias).into(), is_sympy);
            } else if module.trim() != "sympy.abc" {
                let value: Expr = self.node(Kind::Library(name.into(), is_sympy), start)?;
                actions.push(Action::Assign(Target::Name(alias.into()), value));
            }
        }
        Ok(actions)
    }

    fn python_function(&mut self, start: usize, column: usize) -> Outcome<Action> {
        let name: String = self.name()?;
        self.expect("(")?;
        let parameters = self.within(Context::Brackets, |parser| {
            let mut parameters: Vec<(String, Option<Expr>)> = Vec::new();
            while !parser.eat(")") {
                let name: String = parser.name()?;
                parser.skip_annotation()?;
                parameters.push((
                    name,
                    if parser.eat_equals() { Some(parser.expression()?) } else { None },
                ));
                parser.eat(",");
            }
            Ok(parameters)
        })?;
        let function: Function =
            Function { parameters, outputs: Vec::new(), body: self.suite(column)? };
        Ok(Action::Assign(Target::Name(name), self.node(Kind::Function(Rc::new(function)), start)?))
    }

    fn skip_annotation(&mut self) -> Outcome<()> {
        while self.eat(":") || self.eat("|") {
            self.expression()?;
        }
        Ok(())
    }

    /// `target in items`.
    pub fn python_loop_head(&mut self) -> Outcome<(Target, Expr)> {
        let left: Expr = self.tuple()?;
        self.expect("in")?;
        Ok((left.target().ok_or_else(|| not_a_target(&left))?, self.expression()?))
    }

    /// One expression, or several with commas and no brackets.
    fn tuple(&mut self) -> Outcome<Expr> {
        let first: Expr = self.expression()?;
        if !self.sees(",") {
            return Ok(first);
        }
        let start: usize = first.span.start;
        let mut items: Vec<Expr> = vec![first];
        while self.eat(",") && !self.sees("\n") && !self.sees("=") {
            items.push(self.expression()?);
        }
        self.node(Kind::List(items), start)
    }

    fn python_assignment(&mut self) -> Outcome<Vec<Action>> {
        let mut sides: Vec<Expr> = vec![self.tuple()?];
        self.skip_annotation()?;
        if let Some(&(_, op)) = UPDATES.iter().find(|update| self.eat(update.0)) {
            sides.push(sides[0].clone().chain(vec![(op, self.tuple()?)]));
        }
        while self.eat_equals() {
            self.descend()?;
            sides.push(self.tuple()?);
        }
        self.skip_blanks();
        let (None | Some('\n' | ';'), Some(value)) = (self.peek(), sides.pop()) else {
            return Err(self.unexpected("an operator or the end of the statement"));
        };
        let Some(first) = sides.first() else {
            return Ok(vec![list_update(&value).unwrap_or(Action::Show(value))]);
        };
        let values = std::iter::once(value).chain(std::iter::repeat(first.clone()));
        let assign = |(side, value): (&Expr, Expr)| {
            Ok(Action::Assign(side.target().ok_or_else(|| not_a_target(side))?, value))
        };
        sides.iter().zip(values).map(assign).collect()
    }
}

fn not_a_target(side: &Expr) -> Diagnostic {
    error("this cannot be assigned to").at(side.span)
}

/// `items.append(x)` as `items = items.append(x)`, which is how the evaluator takes it.
fn list_update(call: &Expr) -> Option<Action> {
    let Kind::Call(method, ..) = &call.kind else {
        return None;
    };
    let Kind::Attribute(list, name) = &method.kind else {
        return None;
    };
    let target: Target = list.target().filter(|_| name == "append" || name == "extend")?;
    Some(Action::Assign(target, call.clone()))
}
