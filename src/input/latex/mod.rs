//! The front end for LaTeX, in which a definition may come before or after its use.

mod commands;
mod formulas;
mod lexer;
mod names;
mod order;
mod parser;
mod tidy;

use super::diagnostic::{Outcome, Span, error, past_limit};
use super::eval::stem;
use super::limits::MAX_WEIGHTS;
use super::syntax::{Action, Expr, Function, Kind, Program, Statement, Target};
use formulas::{Formula, formulas, has_matrix, split_at};
use lexer::{Lexeme, Token};
use parser::{Parser, Shared};
use std::collections::BTreeSet;

const MAX_FORMULAS: usize = 8 * MAX_WEIGHTS;

pub fn parse(text: &str) -> Outcome<Program> {
    let lexemes: Vec<Lexeme> = lexer::lex(text)?;
    let is_plain_tex = |lexeme: &&Lexeme| {
        matches!(lexeme.token, Token::Command("matrix" | "pmatrix" | "bordermatrix"))
    };
    if let Some(command) = lexemes.iter().find(is_plain_tex) {
        let fault = error("the matrix commands of plain TeX are not read").at(command.span);
        return Err(fault.help("use `\\begin{pmatrix} … \\end{pmatrix}`"));
    }
    let formulas: Vec<Formula> = formulas(tidy::mathematics(&lexemes));
    let is_relevant = |formula: &&Formula| {
        has_matrix(formula)
            || formula
                .iter()
                .any(|lexeme| matches!(lexeme.token, Token::Char('=') | Token::Command("reals")))
    };
    let formulas: Vec<&Formula> = formulas.iter().filter(is_relevant).collect();
    if formulas.len() > MAX_FORMULAS {
        return Err(past_limit(MAX_FORMULAS, "formulas"));
    }
    let mut reader: Reader = Reader { text, shared: Shared::default(), statements: Vec::new() };
    reader.find_functions(&formulas);
    let (general, particular): (Vec<&Formula>, Vec<&Formula>) =
        formulas.iter().partition(|formula| general_index(formula).is_some());
    for formula in particular {
        reader.read(formula, None)?;
    }
    reader.instantiate(&general)?;
    let statements: Vec<Statement> = order::definitions_first(reader.statements, text)?;
    Ok(Program { statements, notes: reader.shared.notes })
}

fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes
        .first()
        .zip(lexemes.last())
        .map(|(first, last)| first.span.to(last.span))
        .unwrap_or_default()
}

/// The `k` of a definition such as `z_k = x_k + j y_k`.
fn general_index(formula: &[Lexeme]) -> Option<char> {
    let equals: usize =
        formula.iter().take(6).position(|lexeme| lexeme.token == Token::Char('='))?;
    let [.., Lexeme { token: Token::Char('_'), .. }, Lexeme { token: Token::Letter(index), .. }] =
        formula[..equals]
    else {
        return None;
    };
    let uses_it = |window: &[Lexeme]| {
        window[0].token == Token::Char('_')
            && window[1..]
                .iter()
                .take(if window[1].token == Token::Char('{') { 3 } else { 1 })
                .any(|lexeme| lexeme.token == Token::Letter(index))
    };
    (equals..formula.len() - 1).any(|at| uses_it(&formula[at..])).then_some(index)
}

/// The name and the inside of the brackets, of `S(x_1, x_2)`.
fn with_parameters<'s, 'a>(side: &'s [Lexeme<'a>]) -> Option<(&'s [Lexeme<'a>], &'s [Lexeme<'a>])> {
    let open: usize = side.iter().position(|lexeme| lexeme.token == Token::Char('('))?;
    let is_index: bool = matches!(side[open + 1..], [Lexeme { token: Token::Number(_), .. }, _]);
    (open > 0 && !is_index && side.last()?.token == Token::Char(')'))
        .then(|| (&side[..open], &side[open + 1..side.len() - 1]))
}

struct Reader<'a> {
    text: &'a str,
    shared: Shared,
    statements: Vec<Statement>,
}

impl<'a> Reader<'a> {
    fn side(
        &mut self,
        lexemes: &[Lexeme<'a>],
        binding: Option<(char, i64)>,
        near: Span,
    ) -> (Outcome<Expr>, BTreeSet<String>) {
        let mut parser: Parser = Parser::new(self.text, lexemes, &mut self.shared, near);
        parser.bindings.extend(binding);
        (parser.whole(), parser.mentions)
    }

    fn name(&mut self, lexemes: &[Lexeme<'a>], binding: Option<(char, i64)>) -> Option<String> {
        let side: Expr =
            self.side(lexemes.get(..lexemes.len().min(64))?, binding, Span::default()).0.ok()?;
        side.name().filter(|_| lexemes.len() <= 64).map(Into::into)
    }

    /// The matrices such as `A(x, y)` that another matrix is built from.
    fn find_functions(&mut self, formulas: &[&Formula<'a>]) {
        for formula in formulas.iter().filter(|formula| has_matrix(formula)).take(64) {
            let Some((head, _)) = with_parameters(split_at(formula, Token::Char('='))[0])
                .filter(|split| split.0.len() < 16)
            else {
                continue;
            };
            let is_call = |window: &[Lexeme]| {
                window
                    .iter()
                    .map(|lexeme| lexeme.token)
                    .eq(head.iter().map(|lexeme| lexeme.token).chain([Token::Char('(')]))
            };
            if formulas
                .iter()
                .any(|other| has_matrix(other) && other[1..].windows(head.len() + 1).any(is_call))
            {
                let name: Option<String> = self.name(head, None);
                self.shared.functions.extend(name);
            }
        }
    }

    /// Reads each general definition once for every name that needs it.
    fn instantiate(&mut self, general: &[&Formula<'a>]) -> Outcome<()> {
        let mut heads: Vec<(String, char, bool)> = Vec::new();
        for formula in general {
            let index: char = general_index(formula).unwrap_or_default();
            let name: String = self
                .name(split_at(formula, Token::Char('='))[0], Some((index, 0)))
                .unwrap_or_default();
            heads.push((name, index, false));
        }
        let mut defined: BTreeSet<String> =
            self.statements.iter().filter_map(Statement::changes).flatten().collect();
        let mut next: usize = 0;
        while let Some(statement) = self.statements.get(next).filter(|_| !general.is_empty()) {
            next += 1;
            for name in statement.mentions.clone() {
                let name: &str = name.trim_end_matches(super::syntax::BAR);
                let name: &str = super::eval::split_mark(name).map_or(name, |split| split.0);
                let Ok(value) = name[stem(name).len()..].parse::<u16>() else {
                    continue;
                };
                let Some(which) = heads.iter().position(|head| stem(&head.0) == stem(name)) else {
                    continue;
                };
                if defined.insert(name.into()) {
                    heads[which].2 = true;
                    self.read(general[which], Some((heads[which].1, value.into())))?;
                }
            }
            if self.statements.len() > MAX_FORMULAS {
                return Err(past_limit(MAX_FORMULAS, "formulas"));
            }
        }
        let unused =
            general.iter().zip(heads).filter(|(formula, head)| !head.2 && has_matrix(formula));
        unused.map(|pair| pair.0).try_for_each(|formula| self.read(formula, None))
    }

    /// `x_1, x_2 \in \mathbb{R}`. With dots or an index letter it declares every `x`.
    fn declare(&mut self, list: &[Lexeme<'a>]) {
        let has_dots: bool = list.iter().any(|lexeme| lexeme.token == Token::Command("dots"));
        let mut names: Vec<String> = Vec::new();
        for item in split_at(list, Token::Char(',')) {
            let Some(name) = self.name(item, None) else {
                continue;
            };
            let letter: &str = name.split_at(name.chars().next().map_or(0, char::len_utf8)).0;
            let is_general: bool = has_dots || name[letter.len()..].contains(char::is_lowercase);
            names.push(if is_general { format!("{letter}*") } else { name.clone() });
        }
        self.statements.insert(0, Statement::new(Action::Declare(names, true), span_of(list)));
    }

    fn read(&mut self, formula: &[Lexeme<'a>], binding: Option<(char, i64)>) -> Outcome<()> {
        let (span, is_matrix): (Span, bool) = (span_of(formula), has_matrix(formula));
        let sides: Vec<&[Lexeme]> = split_at(formula, Token::Char('='));
        if let ([_], [list, set]) = (&sides[..], &split_at(formula, Token::Command("in"))[..])
            && !is_matrix
        {
            if let [Lexeme { token: Token::Command("reals"), .. }] = set {
                self.declare(list);
            }
            return Ok(());
        }
        let is_gram: bool = sides.len() > 1
            && !has_matrix(sides[0])
            && sides[0].iter().rev().skip(1).any(|lexeme| matches!(lexeme.token, Token::Char('^')))
            && sides[0].iter().any(|lexeme| {
                matches!(lexeme.token, Token::Letter('H') | Token::Command("dagger"))
            });
        if is_gram
            || sides.len() == 1
                && !is_matrix
                && !formula.iter().any(|lexeme| lexeme.token == Token::Char('='))
        {
            return Ok(());
        }
        let (head, parameters) = with_parameters(sides[0])
            .map_or((sides[0], None), |(head, inside)| (head, Some(inside)));
        let target: Option<Target> = match self.name(head, binding) {
            _ if sides.len() == 1 => None,
            // These are √−1, or a counter as in `i = 1, 2`.
            Some(name) if name == "i" || name == "j" => return Ok(()),
            Some(name) => Some(Target::Name(name)),
            None => self.side(sides[0], binding, span).0.ok().and_then(|side| match side.kind {
                Kind::Apply("transpose", inner) if matches!(inner.kind, Kind::Rows(_)) => {
                    inner.target()
                }
                _ => side.target(),
            }),
        };
        // In `X = Σ x A = […]` the matrix says it all; in `θ = (1+√5)/2 = 1.618` the first value does.
        let is_name = |side: &[Lexeme]| {
            side.len() <= 3
                && matches!(side.first().map(|lexeme| lexeme.token), Some(Token::Letter(_)))
                && side.get(1).is_none_or(|next| next.token == Token::Char('_'))
        };
        let chosen: usize = (sides
            .iter()
            .rposition(|side| has_matrix(side))
            .filter(|&at| at > 0 || target.is_none()))
        .or_else(|| (1..sides.len()).find(|&at| !is_name(sides[at])))
        .unwrap_or(sides.len() - 1);
        let (mut value, mentions) = self.side(sides[chosen], binding, span);
        if let Err(fault) = &value
            && fault.is_fatal()
        {
            return Err(fault.clone());
        }
        if let (Some(inside), Some(Target::Name(name))) = (parameters, &target) {
            if self.shared.functions.contains(name) {
                let names: Option<Vec<String>> = split_at(inside, Token::Char(','))
                    .iter()
                    .map(|item| self.name(item, None))
                    .collect();
                let names: Outcome<Vec<String>> =
                    names.ok_or_else(|| error("expected names as parameters").at(span_of(inside)));
                value = names.and_then(|names| Ok(Function::returning(names, value?)));
            } else if !is_matrix
                && value.is_ok()
                && !formula.iter().any(|lexeme| lexeme.token == Token::Command("sum"))
            {
                value = Err(error("a function that is not a matrix cannot be defined here")
                    .at(span)
                    .help("give each value a name of its own"));
            }
        }
        let mut actions: Vec<Action> = Vec::new();
        match (target, value) {
            (Some(target), Ok(value)) => {
                let same = sides[1..chosen.max(1)]
                    .iter()
                    .filter(|side| is_name(side) && !is_matrix)
                    .filter_map(|side| self.name(side, binding));
                actions.extend(same.map(|name| Action::Assign(Target::Name(name), value.clone())));
                actions.push(Action::Assign(target, value));
            }
            (Some(target), Err(fault)) => actions.push(Action::Unreadable(target.names(), fault)),
            (None, Ok(value)) if is_matrix => actions.push(Action::Show(value)),
            (None, Err(fault)) if is_matrix => {
                actions.push(Action::Unreadable(vec![format!("@{:010}", span.start)], fault))
            }
            (None, _) if self.shared.notes.len() < 8 => {
                let line: usize = span.place(self.text).0;
                self.shared.notes.push(format!(
                    "`{}` on line {line} defines no name, and was not used.",
                    span.excerpt(self.text)
                ));
            }
            (None, _) => {}
        }
        let statement = |action: Action| Statement {
            action,
            span,
            mentions: mentions.clone(),
            has_matrix: is_matrix,
        };
        self.statements.extend(actions.into_iter().map(statement));
        Ok(())
    }
}
