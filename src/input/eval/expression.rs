//! Evaluates an expression, by its kind.

use super::builtin::{Builtin, LibraryName, Linear, Rearrange};
use super::machine::Evaluator;
use super::modulators::Step;
use super::state::Note;
use super::value::{Sequence, Slice, Value};
use crate::input::diagnostic::{Amend, Outcome, error, fail};
use crate::input::limits::check_nesting;
use crate::input::linear::{Array, Class, Dtype};
use crate::input::number::{Elementary, Number};
use crate::input::span::Span;
use crate::input::syntax::{Constant, Expr, ExprKind, Unary};
use std::mem::{replace, take};

/// A level of nesting in the file opens about so many blocks and expressions.
const DEPTH_OF_A_LEVEL: usize = 3;
const MAX_NOTES: usize = 256;
/// What stands for arguments whose number is not known: failures enough for any function.
const UNKNOWN_ARGUMENTS: usize = 8;

impl Evaluator<'_> {
    /// A matrix that is written out is a candidate, whatever becomes of it.
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        let mut value = if self.is_written_matrix(expr) {
            self.written_matrix(expr)
        } else {
            self.nested(expr)
        };
        // A check whose result is an entry of a matrix is a part of that matrix.
        if expr.is_matrix() || expr.calls(&["block"]) {
            value = value.aside(false);
        }
        value.at(expr.span)
    }

    /// `[a b; c d]`, or a Python call such as `np.array([[a, b], [c, d]])`.
    fn is_written_matrix(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(_, arguments) => {
                self.is_python() && arguments.first().is_some_and(Expr::is_matrix)
            }
            _ => expr.is_matrix(),
        }
    }

    /// It rests only on what is inside it. Its site is its last character, where no statement starts.
    fn written_matrix(&mut self, expr: &Expr) -> Outcome<Value> {
        let outer = take(&mut self.now.lineage);
        let value = self.nested(expr);
        let site = expr.span.end - 1;
        if value.as_ref().is_ok_and(Value::has_symbols) {
            self.record_unnamed(value.clone(), site, expr.span);
        }
        self.now.lineage.absorb(&outer);
        self.now.lineage.uses.insert(site);
        value
    }

    fn nested(&mut self, expr: &Expr) -> Outcome<Value> {
        let outer = replace(&mut self.span, expr.span);
        self.control.depth += 1;
        let value = check_nesting(self.control.depth / DEPTH_OF_A_LEVEL)
            .and_then(|()| self.spend(4))
            .and_then(|()| self.value(expr));
        self.control.depth -= 1;
        self.span = outer;
        value
    }

    fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        if let Some(path) = expr.path()
            && let Some(known) = self.read(&path)
        {
            return match known? {
                // MATLAB calls a function at the mention of its name.
                Value::Function(own) if !self.is_python() && own.function.name == path => {
                    self.call(expr, &[], expr)
                }
                value => self.unless_property(value),
            };
        }
        match &expr.kind {
            ExprKind::Number(number) => Ok(self.number(number, expr.span)),
            ExprKind::Zeros(count) => Ok(self.zeros(self.row_shape(*count), Dtype::Int).into()),
            ExprKind::Name(name) if name == "rand" || name == "randn" => self.call(expr, &[], expr),
            ExprKind::Name(name) => self.undefined(name),
            ExprKind::Text(text) => Ok(Value::Text(text.clone())),
            ExprKind::Constant(Constant::True) => Ok(self.boolean(true)),
            ExprKind::Constant(Constant::False) => Ok(self.boolean(false)),
            ExprKind::Constant(Constant::None) => Ok(Value::None),
            ExprKind::Constant(Constant::Ellipsis) => Ok(Value::Ellipsis),
            ExprKind::Imported(path) => self.library(LibraryName::imported(path)),
            ExprKind::Unary(unary, operand) => self.unary(*unary, operand),
            ExprKind::Chain(operands, operators) => self.chain(operands, operators),
            ExprKind::Call(callee, arguments) => {
                self.with_own_phase(|this| this.call(callee, arguments, expr))
            }
            ExprKind::Bind(name, value) => self.bind(name, value),
            ExprKind::This => self.this().ok_or_else(|| error("this is in no class")),
            ExprKind::Handle(function) => self.callee(function).function,
            ExprKind::Index(_, keys)
                if let [Expr { kind: ExprKind::Text(key), .. }] = &keys[..]
                    && let Some(value) = self.setting(key) =>
            {
                Ok(value)
            }
            ExprKind::Index(base, _) => self.with_own_phase(|this| {
                let base = this.evaluate(base);
                this.picked(base, expr)
            }),
            ExprKind::Attribute(base, name) => self.field(base, name, expr),
            ExprKind::Range(bounds) if self.is_python() || bounds.is_empty() => self.slice(bounds),
            ExprKind::Range(bounds) => {
                let bounds = self.all(bounds)?;
                self.progression(&bounds)
            }
            ExprKind::Rows(rows) => self.rows(rows),
            ExprKind::List(items) => Sequence::List.of(self.all(items)?),
            ExprKind::Tuple(items) => Sequence::Tuple.of(self.all(items)?),
            ExprKind::Function(function, defaults) => {
                let closure = self.closure(function, defaults, expr.span)?;
                self.variables.scope_mut(closure.scope).is_kept = true;
                Ok(Value::Function(closure))
            }
            ExprKind::Keyword(name, value) => {
                self.outside_subset(name, std::slice::from_ref(value))
            }
            ExprKind::Starred(items) => self.outside_subset("*", std::slice::from_ref(items)),
            ExprKind::Opaque(what, parts) => self.outside_subset(what, parts),
        }
    }

    /// `--set` gives a field its value, unless it is a library's or is set already.
    fn field(&mut self, base: &Expr, name: &str, whole: &Expr) -> Outcome<Value> {
        let outer = self.now.lineage.clone();
        let base = self.evaluate(base);
        if !matches!(base, Ok(Value::Library(_) | Value::Object(_)))
            && let Some(value) = self.setting(&whole.path().unwrap_or(name.into()))
        {
            self.now.lineage = outer;
            return Ok(value);
        }
        self.attribute(base?, name)
    }

    fn outside_subset(&mut self, what: &str, parts: &[Expr]) -> Outcome<Value> {
        self.each(parts);
        fail!("`{what}` is not evaluated")
    }

    fn number(&mut self, number: &Number, span: Span) -> Value {
        let written = self.written(span);
        let dtype = if written.contains(['i', 'j', 'I', 'J']) {
            Dtype::Complex
        } else if written.contains(['.', 'e', 'E']) {
            Dtype::Real
        } else {
            Dtype::Int
        };
        if dtype == Dtype::Real
            && self.findings.notes.len() < MAX_NOTES
            && let Some(note) = number.note(written)
        {
            self.findings.notes.insert(Note::On(self.now.span().start, note));
        }
        self.scalar(number.clone(), dtype).into()
    }

    fn unary(&mut self, unary: Unary, operand: &Expr) -> Outcome<Value> {
        let builtin = match unary {
            Unary::Plus => Some(Builtin::Linear(Linear::Copy)),
            Unary::Minus => Some(Builtin::Linear(Linear::Negative)),
            Unary::Not => Some(Builtin::Elementary(Elementary::Not)),
            Unary::SquareRoot => Some(Builtin::Elementary(Elementary::Sqrt)),
            Unary::Transpose => Some(Builtin::Rearrange(Rearrange::Transpose)),
            Unary::Adjoint => Some(Builtin::Rearrange(Rearrange::Adjoint)),
            Unary::Invert => None,
        };
        let operands = self.each(std::slice::from_ref(operand));
        let known: Vec<Value> = operands.iter().cloned().collect::<Outcome<_>>()?;
        let result = match builtin {
            Some(builtin) => self.apply(builtin, &known),
            None => fail!("unknown function `invert`"),
        };
        result.or_else(|fault| self.modulated(fault, Step::Unary(unary), &operands))
    }

    fn slice(&mut self, bounds: &[Expr]) -> Outcome<Value> {
        let mut numbers = [None; 3];
        for (number, bound) in numbers.iter_mut().zip(self.all(bounds)?) {
            if !matches!(bound, Value::None) {
                *number = Some(self.integer(&bound)?);
            }
        }
        let [start, stop, step] = numbers;
        Ok(Value::Slice(Slice { start, stop, step }))
    }

    /// Evaluates every item, even after one fails, since any may change something.
    pub fn each(&mut self, items: &[Expr]) -> Vec<Outcome<Value>> {
        let mut values = Vec::new();
        for item in items {
            match self.spliced(item) {
                Ok(own) => {
                    let moment = self.variables.moment();
                    values.extend(own.into_iter().map(|value| (value, moment)));
                }
                // Where it is not known how many they are, no later argument has a place.
                Err(fault) => return vec![Err(fault); UNKNOWN_ARGUMENTS],
            }
        }
        values.into_iter().map(|(value, moment)| self.unchanged(value, moment)).collect()
    }

    /// The values that one item of a list stands for: several for `*items` and `c{:}`.
    fn spliced(&mut self, item: &Expr) -> Outcome<Vec<Outcome<Value>>> {
        let sequence = match &item.kind {
            ExprKind::Starred(items) => self.evaluate(items)?,
            kind => match (self.evaluate(item), kind) {
                (Ok(_), &ExprKind::Zeros(count)) if self.is_python() => {
                    return Ok(vec![Ok(self.count(0)); count]);
                }
                (Ok(Value::List(list)), ExprKind::Index(..))
                    if list.is_tuple() && !self.is_python() =>
                {
                    Value::List(list)
                }
                (value, _) => return Ok(vec![value]),
            },
        };
        Ok(self.items(&sequence)?.into_iter().map(Ok).collect())
    }

    pub fn all(&mut self, items: &[Expr]) -> Outcome<Vec<Value>> {
        self.each(items).into_iter().collect()
    }

    /// MATLAB's brackets. Every row is evaluated, and the first failure names its entry.
    fn rows(&mut self, rows: &[Expr]) -> Outcome<Value> {
        let mut evaluated = Vec::new();
        for (number, row) in rows.iter().enumerate() {
            let mut blocks = Vec::new();
            for item in row.children() {
                let values = self.each(std::slice::from_ref(item));
                blocks.extend(values.into_iter().map(|value| Ok((value?, item.span))));
            }
            let failed_entry = blocks.iter().take_while(|block| block.is_ok()).count();
            let mut blocks: Outcome<Vec<_>> = blocks.into_iter().collect();
            if rows.len() > 1 {
                blocks = blocks.in_entry(row.span, number, failed_entry);
            }
            evaluated.push(blocks.map(|blocks| (blocks, row.span)));
        }
        self.assembled(evaluated.into_iter().collect::<Outcome<_>>()?)
    }

    /// Python's nested lists as an array, without making a value of each zero.
    pub fn array_literal(&mut self, expr: &Expr) -> Outcome<Value> {
        let is_starred = |item: &Expr| matches!(item.kind, ExprKind::Starred(_));
        let items = match &expr.kind {
            ExprKind::List(items) if !items.is_empty() && !items.iter().any(is_starred) => items,
            _ => return self.evaluate(expr),
        };
        let parts: Vec<Outcome<_>> = items.iter().map(|item| self.literal_item(item)).collect();
        let joined = Array::joined(parts.into_iter().collect::<Outcome<_>>()?, 0)?;
        Ok(joined.with_class(Class::Array).into())
    }

    /// With a new first axis, which a run of zeros has already.
    fn literal_item(&mut self, item: &Expr) -> Outcome<(Array, Span)> {
        let value = self.array_literal(item)?;
        let fit = |shape: &mut Vec<usize>| {
            if !matches!(item.kind, ExprKind::Zeros(_)) {
                shape.insert(0, 1);
            }
        };
        Ok((self.join(&[(value, item.span)], 0, &fit)?, item.span))
    }
}
