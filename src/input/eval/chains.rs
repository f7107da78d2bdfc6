//! Operands with operators between them.

use super::builtin::LibraryName;
use super::machine::Evaluator;
use super::modulators::Step;
use super::value::{Moment, Value};
use crate::input::cues::variables::is_gain;
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, fail};
use crate::input::span::Span;
use crate::input::syntax::{Expr, ExprKind, Operator, Unary};
use itertools::Itertools;
use std::rc::Rc;

/// One side of an operator.
struct Operand<'e> {
    value: Outcome<Value>,
    /// `None` for the result of the operators before it.
    expr: Option<&'e Expr>,
    span: Span,
}

impl Operand<'_> {
    /// Whether it is a matrix with symbols that no variable holds, even turned or conjugated.
    fn is_new_matrix(&self) -> bool {
        let is_held = self.expr.is_some_and(|expr| {
            expr.is_path()
                || expr.calls(&["conj"])
                || matches!(expr.kind, ExprKind::Unary(Unary::Adjoint | Unary::Transpose, _))
        });
        !is_held && self.value.as_ref().is_ok_and(|value| value.has_symbols() && !value.is_scalar())
    }
}

impl Evaluator<'_> {
    pub fn chain(&mut self, operands: &[Expr], operators: &[Operator]) -> Outcome<Value> {
        let first_operator = operators[0];
        if let Operator::And | Operator::Or = first_operator {
            return self.logic(first_operator, operands);
        }
        // `A^H` is typed for an adjoint, so its `H` is no channel.
        if first_operator == Operator::Power && self.is_undefined(&operands[1], "H") {
            self.evaluate(&operands[0])?;
            return fail!("`H` is not a valid power").because(Cause::Syntax);
        }
        let values = self.operands(operands, operators);
        if let [(Ok(base), _), (Ok(exponent), _)] = &values[..]
            && first_operator.is_power()
            && (self.is_undefined(&operands[0], "e") || self.as_euler(base).is_some())
            && exponent.is_scalar()
        {
            let exp = LibraryName::imported("cmath.exp");
            return self.call_library(&exp, std::slice::from_ref(exponent), &[]);
        }
        let sides = values.into_iter().zip(operands).map(|((value, moment), expr)| Operand {
            value: self.unchanged(value, moment),
            expr: Some(expr),
            span: expr.span,
        });
        let mut sides = sides.collect_vec().into_iter();
        let Some(mut left) = sides.next() else { return fail!("an operand is missing") };
        for (&operator, right) in operators.iter().zip(sides) {
            let span = left.span.to(right.span);
            left = Operand { value: self.combine(left, operator, right), expr: None, span };
        }
        left.value
    }

    /// Each value, and when it was had.
    fn operands(
        &mut self,
        operands: &[Expr],
        operators: &[Operator],
    ) -> Vec<(Outcome<Value>, Moment)> {
        if !operators.iter().any(|operator| operator.is_product()) {
            return operands
                .iter()
                .map(|expr| (self.evaluate(expr), self.variables.moment()))
                .collect();
        }
        let (factors, moments): (Vec<_>, Vec<_>) =
            operands.iter().map(|expr| (self.factor(expr), self.variables.moment())).unzip();
        self.note_sending(&factors, operators);
        factors.into_iter().map(|factor| factor.value).zip(moments).collect()
    }

    /// The symbols as they were, with a note on the gain in their alphabets.
    fn without_gain(&mut self, draws: &Value, gain: &Operand) -> Outcome<Value> {
        let is_real = self.symbols.are_all(draws, |symbol| symbol.is_real);
        let symbols =
            self.redrawn(draws, self.symbols.stage(draws).unwrap_or_default(), is_real)?;
        let text = gain.span.excerpt(self.file.text);
        for id in symbols.symbols() {
            if let Some(alphabet) = &mut self.symbols[id].alphabet {
                Rc::make_mut(alphabet).gain = Some(text.clone());
            }
        }
        Ok(symbols)
    }

    fn is_undefined(&self, expr: &Expr, name: &str) -> bool {
        expr.is_name(name) && !self.variables.is_defined(name)
    }

    /// Python gives the operand that decided, and MATLAB its truth.
    fn logic(&mut self, operator: Operator, operands: &[Expr]) -> Outcome<Value> {
        let mut value = self.evaluate(&operands[0])?;
        for operand in &operands[1..] {
            if self.truth(&value)? == (operator == Operator::And) {
                value = self.evaluate(operand)?;
            }
        }
        if self.is_python() {
            return Ok(value);
        }
        let truth = self.truth(&value)?;
        Ok(self.boolean(truth))
    }

    fn combine(&mut self, left: Operand, operator: Operator, right: Operand) -> Outcome<Value> {
        let result = match (&left.value, &right.value) {
            (Ok(left), Ok(right)) => self.operate(operator, left, right),
            (Err(fault), _) | (_, Err(fault)) => Err(fault.clone()),
        };
        result.or_else(|fault| self.recover(fault, left, operator, right))
    }

    /// What an operation that failed may still give: symbols, if it is a modulator's work.
    fn recover(
        &mut self,
        mut fault: Diagnostic,
        left: Operand,
        operator: Operator,
        right: Operand,
    ) -> Outcome<Value> {
        // A new matrix that is only divided by a check, such as a norm, may be the design.
        if left.is_new_matrix() && right.value.is_err()
            || right.is_new_matrix() && left.value.is_err()
        {
            fault.is_aside = false;
        }
        if let Some((draws, gain)) = self.draws_times_gain(&left, operator, &right) {
            return self.without_gain(draws, gain);
        }
        let span = left.span.to(right.span);
        self.modulated(fault, Step::Operator(operator), &[left.value, right.value]).at(span)
    }

    /// Drawn symbols that are all scaled by an unknown gain, such as `sqrt(power)`, stay free.
    fn draws_times_gain<'v, 'e>(
        &self,
        left: &'v Operand<'e>,
        operator: Operator,
        right: &'v Operand<'e>,
    ) -> Option<(&'v Value, &'v Operand<'e>)> {
        let scaled = |draws: &'v Operand<'e>, gain: &'v Operand<'e>| {
            let value = draws.value.as_ref().ok()?;
            let are_all = !value.is_scalar() || self.symbols.is_shapeless(value);
            let is_scaled = is_gain(self.written(gain.span)) && self.symbols.is_plain_draw(value);
            (is_scaled && are_all).then_some((value, gain))
        };
        match operator {
            Operator::Multiply | Operator::EntryMultiply => {
                scaled(left, right).or_else(|| scaled(right, left).filter(|_| left.expr.is_some()))
            }
            Operator::Divide | Operator::EntryDivide => scaled(left, right),
            _ => None,
        }
    }
}
