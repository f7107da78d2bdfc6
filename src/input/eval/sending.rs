//! Finds the codeword that a channel multiplies, even if it is finished in that very product.

use super::machine::Evaluator;
use super::state::Lineage;
use super::value::Value;
use crate::input::candidate::Sending;
use crate::input::cues::variables::{is_channel, is_gain};
use crate::input::diagnostic::Outcome;
use crate::input::linear::{Class, Origin, Symbol};
use crate::input::names::root;
use crate::input::span::Span;
use crate::input::syntax::{Expr, ExprKind, Operator, Unary};
use itertools::Itertools;
use std::mem::{replace, take};

/// A factor of a product, with what it alone rests on.
pub struct Factor<'e> {
    pub expr: &'e Expr,
    pub value: Outcome<Value>,
    pub lineage: Lineage,
}

fn is_named_as_channel(symbol: &Symbol) -> bool {
    is_channel(root(&symbol.name).trim_start_matches("self."))
}

/// The variable of `X`, `X.'`, `X.T` or `conj(X)`, and whether it is transposed.
fn as_variable(expr: &Expr) -> Option<(String, bool)> {
    let (inner, is_transpose) = match &expr.kind {
        ExprKind::Unary(Unary::Transpose | Unary::Adjoint, inner) => (&**inner, true),
        ExprKind::Attribute(inner, name) if name == "T" || name == "H" => (&**inner, true),
        ExprKind::Call(callee, arguments) if expr.calls(&["transpose", "conj", "conjugate"]) => {
            (arguments.first().or(callee.children().next())?, expr.calls(&["transpose"]))
        }
        _ => return Some((expr.path()?, false)),
    };
    as_variable(inner).map(|(name, is_turned)| (name, is_turned != is_transpose))
}

impl Evaluator<'_> {
    pub fn factor<'e>(&mut self, expr: &'e Expr) -> Factor<'e> {
        let outer = take(&mut self.now.lineage);
        let value = self.evaluate(expr);
        let lineage = self.now.lineage.clone();
        self.now.lineage.absorb(&outer);
        Factor { expr, value, lineage }
    }

    /// Normal draws or names of channels, each once; or such a name with no value.
    fn is_channel_factor(&self, factor: &Factor) -> bool {
        let is_fading =
            |symbol: &Symbol| symbol.origin == Origin::Gaussian || is_named_as_channel(symbol);
        match &factor.value {
            Ok(value @ Value::Array(array)) => {
                array.has_symbols()
                    && array.symbols().all_unique()
                    && self.symbols.are_all(value, is_fading)
            }
            Ok(_) => false,
            Err(_) => as_variable(factor.expr).is_some_and(|(name, _)| is_channel(&name)),
        }
    }

    /// A matrix with symbols; or a failure that has met no channel, and may have been one.
    fn may_be_codeword(&self, factor: &Factor) -> bool {
        match &factor.value {
            Ok(value @ Value::Array(array)) => {
                !array.is_line()
                    && array.has_symbols()
                    && !self.symbols.are_all(value, is_named_as_channel)
            }
            Ok(_) => false,
            Err(_) => {
                factor.lineage.channels.is_empty()
                    && factor.lineage.has_matrix
                    && !self.is_page_of_codebook(factor.expr)
            }
        }
    }

    /// `book(:,:,k)` only picks from codewords that were made before, for sample values.
    fn is_page_of_codebook(&self, expr: &Expr) -> bool {
        let (ExprKind::Call(base, _) | ExprKind::Index(base, _)) = &expr.kind else { return false };
        let variable = base.path().and_then(|name| self.variables.lookup(&name));
        variable.is_some_and(|variable| match &variable.value {
            Ok(value @ (Value::Array(_) | Value::List(_))) => !value.has_symbols(),
            Ok(_) => false,
            Err(_) => true,
        })
    }

    /// A number scales the whole codeword, whatever its value.
    fn is_scale(&self, factor: &Factor) -> bool {
        match &factor.value {
            Ok(value) => value.is_scalar(),
            Err(_) => !factor.lineage.has_matrix && is_gain(self.written(factor.expr.span)),
        }
    }

    /// Records what is sent, if these factors are a channel and, on one side of it, a codeword.
    /// `operators[k]` stands after `factors[k]`.
    pub fn note_sending(&mut self, factors: &[Factor], operators: &[Operator]) {
        let Ok(channel) =
            factors.iter().positions(|factor| self.is_channel_factor(factor)).exactly_one()
        else {
            return;
        };
        let is_data = |&k: &usize| k != channel && self.may_be_codeword(&factors[k]);
        let Ok(data) = (0..factors.len()).filter(is_data).exactly_one() else { return };
        let side = if data < channel { 0..channel } else { channel + 1..factors.len() };
        let kept = side.filter(|&k| k == data || !self.is_scale(&factors[k])).collect_vec();
        // After the channel only matrix products can be regrouped: `H @ X * mask` is `(H @ X) * mask`.
        let is_matrix_product = |k: usize| match (operators[k - 1], &factors[k].value) {
            (Operator::Multiply, Ok(Value::Array(array))) => array.class != Class::Array,
            (operator, _) => matches!(operator, Operator::MatrixMultiply | Operator::Multiply),
        };
        let is_channel_first = channel < data;
        let is_regrouped = if is_channel_first {
            kept.iter().all(|&k| is_matrix_product(k))
        } else {
            is_matrix_product(channel)
        };
        if !is_regrouped || self.is_number(&factors[channel]) {
            return;
        }
        let sending = Sending { offset: factors[channel].expr.span.start, is_channel_first };
        if kept.len() == 1 && self.note_sent_variable(factors[data].expr, sending) {
            return;
        }
        let mut lineage = Lineage::default();
        let mut sent = factors[kept[0]].value.clone();
        for (number, &k) in kept.iter().enumerate() {
            lineage.absorb(&factors[k].lineage);
            if number > 0 {
                sent = sent.and_then(|sent| {
                    self.operate(operators[k - 1], &sent, &factors[k].value.clone()?)
                });
            }
        }
        let span =
            kept.iter().fold(factors[data].expr.span, |span, &k| span.to(factors[k].expr.span));
        self.record_sent(sent, span, lineage, Some(sending));
    }

    /// Keeps a matrix that is made in the very call of a channel model, as in `awgn([A B], snr)`.
    pub fn note_given_to_channel(&mut self, factor: &Factor) {
        let is_made_here = as_variable(factor.expr).is_none() && factor.value.is_ok();
        if is_made_here && self.may_be_codeword(factor) && !self.is_channel_factor(factor) {
            self.record_sent(factor.value.clone(), factor.expr.span, factor.lineage.clone(), None);
        }
    }

    /// One fading coefficient, and not a whole channel of unknown shape.
    fn is_number(&self, factor: &Factor) -> bool {
        factor
            .value
            .as_ref()
            .is_ok_and(|value| value.is_scalar() && !self.symbols.is_shapeless(value))
    }

    /// Marks the record of a variable that is sent as it is, and tells whether there is one.
    fn note_sent_variable(&mut self, expr: &Expr, mut sending: Sending) -> bool {
        let Some((name, is_transposed)) = as_variable(expr) else { return false };
        let Some(variable) = self.variables.lookup(&name) else { return false };
        sending.is_channel_first ^= is_transposed;
        match variable.context.statement {
            Some(statement) => _ = self.findings.sent.insert((statement.start, name), sending),
            // A parameter is no candidate of its own, but its transpose must not become one.
            None => return is_transposed || variable.value.is_err(),
        }
        true
    }

    /// Keeps a value that goes into a channel as a candidate, on which the statement then rests.
    fn record_sent(
        &mut self,
        value: Outcome<Value>,
        span: Span,
        lineage: Lineage,
        sending: Option<Sending>,
    ) {
        let site = span.end - 1;
        let whole = replace(&mut self.now.lineage, lineage);
        let has_matrix = replace(&mut self.now.has_matrix, false);
        self.record_unnamed(value, site, span);
        self.now.has_matrix = has_matrix;
        self.now.lineage = whole;
        self.now.lineage.uses.insert(site);
        self.findings.sent.extend(sending.map(|sending| ((site, String::new()), sending)));
    }
}
