//! Names, calls and the other kinds of expression.

use super::symbols::NamedPart;
use super::{Evaluator, Flavor, Form, Grid, Scope, Value, builtins, check_side};
use crate::algebra::Scalar;
use crate::input::diagnostic::{Diagnostic, Outcome, Span, error, past_limit};
use crate::input::limits::MAX_NESTING;
use crate::input::number::Number;
use crate::input::syntax::{BAR, Expr, Kind, Notation, Op, Target};
use itertools::Itertools;

/// The name whose array this Python expression gives without copying it.
pub fn shared_array(value: &Expr) -> Option<&str> {
    match &value.kind {
        Kind::Attribute(inner, name) if name == "T" => inner.name(),
        Kind::Index(inner, _) => inner.name(),
        _ => value.name(),
    }
}

impl Evaluator<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        self.depth += 1;
        let value: Outcome<Value> = match self.depth > 4 * MAX_NESTING {
            true => Err(past_limit(MAX_NESTING, "levels of nesting")),
            false => self.spend(1).and_then(|()| self.evaluate_kind(&expr.kind, expr.span)),
        };
        self.depth -= 1;
        value.map_err(|fault| fault.at(expr.span))
    }

    fn evaluate_kind(&mut self, kind: &Kind, span: Span) -> Outcome<Value> {
        match kind {
            Kind::Number(number) => Ok(number.clone().into()),
            Kind::Zeros(count) => Ok(Grid::zeros(1, *count, Flavor::Matrix)?.into()),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Name(name) => self.named(name, span),
            Kind::Library(name, is_sympy) => Ok(match name.as_str() {
                "pi" => Number::pi().into(),
                "I" => Number::j().into(),
                "e" | "E" => Value::Builtin("e".into(), false),
                _ => Value::Builtin(name.clone(), *is_sympy),
            }),
            Kind::Apply(function, operand) => {
                let operand: Value = self.evaluate(operand)?;
                self.builtin(function, false, vec![operand], &[], span)
            }
            Kind::Chain(first, rest) => {
                let mut value: Value = self.evaluate(first)?;
                for (op, operand) in rest {
                    let (right, span) = (self.evaluate(operand)?, first.span.to(operand.span));
                    value =
                        self.operate(*op, value, right, span).map_err(|fault| fault.at(span))?;
                }
                Ok(value)
            }
            Kind::Call(callee, arguments, keywords) => self.call(callee, arguments, keywords, span),
            Kind::Index(base, indices) => {
                let base: Value = self.evaluate(base)?;
                self.index(&base, indices, span)
            }
            Kind::Attribute(base, name) => {
                let base: Value = self.evaluate(base)?;
                match name.as_str() {
                    "T" | "H" | "C" | "real" | "imag" | "shape" => {
                        self.method(base, name, Vec::new(), span)
                    }
                    _ => Err(error(format!("unknown attribute `{name}`"))),
                }
            }
            Kind::Range([Some(start), Some(stop), step]) if !self.is_python() => {
                let step: i64 =
                    step.as_ref().map_or(Ok(1), |step| self.evaluate(step)?.integer())?;
                let (start, stop) =
                    (self.evaluate(start)?.integer()?, self.evaluate(stop)?.integer()?);
                self.progression(
                    start,
                    stop.saturating_add(step.signum()),
                    step,
                    Flavor::Matrix,
                    span,
                )
            }
            Kind::Range(_) => Err(error("`:` can only stand as an index")),
            Kind::Rows(rows) => self.rows(rows),
            Kind::List(items) => self.list(items),
            Kind::Comprehension(item, loops) => {
                let mut items: Vec<Value> = Vec::new();
                self.comprehend(item, loops, &mut items)?;
                self.list_of(items, span)
            }
            Kind::Function(function) => {
                // An anonymous MATLAB function keeps the values of the moment.
                let keeps_globals: bool = self.notation != Notation::Latex
                    && !self.is_python()
                    && function.outputs.is_empty();
                let captured: Scope = if keeps_globals || !self.frames.is_empty() {
                    self.scope().clone()
                } else {
                    Scope::new()
                };
                self.spend(captured.len())?;
                Value::closure(function.clone(), captured)
            }
        }
    }

    fn named(&mut self, name: &str, span: Span) -> Outcome<Value> {
        if let Some(variable) = self.variable(name) {
            let needed = |fault: Diagnostic| match fault.0.help.is_empty()
                && !fault.is_aside()
                && !variable.has_matrix
            {
                true => fault.help(format!(
                    "if `{name}` only holds sample values of symbols, pass `--symbols {name}`"
                )),
                false => fault,
            };
            return variable.value.clone().map_err(needed);
        }
        if let Some(plain) = name.strip_suffix(BAR) {
            let value: Value = self.named(plain, span)?;
            if value.as_constant().is_some_and(|constant| constant.conjugate() == constant) {
                return Err(error(format!(
                    "`{plain}` is real, so the bar over it cannot mean its conjugate"
                ))
                .help("give the barred constant its own definition"));
            }
            return self.builtin("conj", false, vec![value], &[], span);
        }
        match self.symbols.named_part(name) {
            Some(NamedPart::Alone) => self.symbols.declare(name, true),
            Some(NamedPart::Of(base, is_real)) => {
                let whole: Value = self.named(base, span)?;
                let whole: Form = self.scalar(&whole, span)?;
                whole.symbols().for_each(|symbol| self.symbols.all[symbol].has_named_parts = true);
                return Ok(Value::Scalar(if is_real {
                    whole.real_part()
                } else {
                    whole.imaginary_part()
                }));
            }
            None => {}
        }
        let is_product = |rest: &str| {
            let mut letters = rest.chars();
            letters.next().is_some_and(char::is_alphabetic)
                && letters.as_str().trim_start_matches('_').parse::<u32>().is_ok()
        };
        match name {
            _ if self.symbols.is_declared(name) => Ok(Value::Free(name.into())),
            "i" | "j" => Ok(Number::j().into()),
            "I" if self.is_python() => Ok(Number::j().into()),
            "I" => Err(error("`I` has no size here")
                .help("write `I_2` or `eye(2)` for an identity, and `j` for √−1")),
            "pi" | "π" => Ok(Number::pi().into()),
            "True" | "False" => Ok(Value::Text(name.into())),
            "inf" | "Inf" | "nan" | "NaN" | "eps" | "None" => {
                Err(error(format!("`{name}` cannot stand in a design")))
            }
            "end" => self
                .extents
                .last()
                .map(|&extent| Value::count(extent))
                .ok_or_else(|| error("`end` can only stand in an index")),
            _ if !self.is_python() && name.strip_prefix(['i', 'j']).is_some_and(is_product) => {
                let factor: Value = self.named(&name[1..], span)?;
                self.operate(Op::Times, Number::j().into(), factor, span)
            }
            _ => Ok(Value::Free(name.into())),
        }
    }

    /// The symbol `s(1)` or `s[0]`.
    pub(super) fn member(&mut self, vector: &str, indices: &[usize], span: Span) -> Outcome<Form> {
        let (open, close) = if self.is_python() { ('[', ']') } else { ('(', ')') };
        self.symbols.form(
            &format!("{vector}{open}{}{close}", indices.iter().join(",")),
            Some(vector),
            span,
        )
    }

    fn call(
        &mut self,
        callee: &Expr,
        arguments: &[Expr],
        keywords: &[(String, Expr)],
        span: Span,
    ) -> Outcome<Value> {
        if let Kind::Attribute(base, name) = &callee.kind {
            let (base, arguments) = (self.evaluate(base)?, self.arguments(arguments)?);
            if !keywords.is_empty() {
                return Err(error("keyword arguments are not supported here"));
            }
            return self.method(base, name, arguments, span);
        }
        let function: Value = match self.evaluate(callee)? {
            Value::Free(name)
                if builtins::is_known(&name, self.is_python())
                    && !self.symbols.is_declared(&name) =>
            {
                Value::Builtin(name, self.text_imports_sympy)
            }
            other => other,
        };
        let mut named: Vec<(String, Value)> = Vec::new();
        for (name, value) in keywords {
            named.push((name.clone(), self.evaluate(value)?));
        }
        match &function {
            Value::Builtin(name, is_sympy) => {
                let arguments: Vec<Value> = self.arguments(arguments)?;
                self.builtin(name, *is_sympy, arguments, &named, span)
            }
            Value::Function(closure) => {
                let arguments: Vec<Value> = self.arguments(arguments)?;
                let mut results: Vec<Value> = self.invoke(closure, arguments, named, span)?;
                match results.len() {
                    0 => Err(error("this function gives no value")),
                    1 => Ok(results.remove(0)),
                    _ => Value::list(results, super::Listing::Loose),
                }
            }
            Value::Free(name) if self.is_python() => Err(builtins::unknown(name).at(callee.span)),
            _ if self.is_python() => Err(error("this is not a function").at(callee.span)),
            // Typed as in `j(a + b)`: a product, since a scalar has no other entries to pick.
            Value::Scalar(_)
                if matches!(
                    arguments,
                    [Expr { kind: Kind::Chain(..) | Kind::Name(_) | Kind::Apply(..), .. }]
                ) =>
            {
                let factor: Value = self.evaluate(&arguments[0])?;
                match factor.integer() {
                    Ok(_) => self.index_matlab(&function, arguments, span),
                    Err(_) => self.operate(Op::Times, function, factor, span),
                }
            }
            _ => self.index_matlab(&function, arguments, span),
        }
    }

    fn arguments(&mut self, arguments: &[Expr]) -> Outcome<Vec<Value>> {
        let mut values: Vec<Value> = Vec::new();
        for argument in arguments {
            match &argument.kind {
                Kind::Apply("*", list) => {
                    values.extend(self.evaluate(list).and_then(|list| self.items(&list))?)
                }
                Kind::Index(cell, all)
                    if !self.is_python()
                        && matches!(&all[..], [Expr { kind: Kind::Range([None, ..]), .. }]) =>
                {
                    values.extend(self.evaluate(cell).and_then(|list| self.items(&list))?);
                }
                _ => values.push(self.evaluate(argument)?),
            }
        }
        Ok(values)
    }

    fn method(
        &mut self,
        base: Value,
        name: &str,
        mut arguments: Vec<Value>,
        span: Span,
    ) -> Outcome<Value> {
        if let ("append" | "extend", true, [added]) = (name, base.is_python_list(), &arguments[..])
        {
            let mut items: Vec<Value> = self.items(&base)?;
            items.extend(if name == "append" { vec![added.clone()] } else { self.items(added)? });
            return self.list_of(items, span);
        }
        let function: &str = match name {
            "T" => "transpose",
            "H" | "getH" => "ctranspose",
            "C" => "conj",
            "row_join" => "hstack",
            "col_join" => "vstack",
            "astype" if matches!(&arguments[..], [Value::Free(kind) | Value::Builtin(kind, _)] if kind.starts_with("complex")) =>
            {
                return Ok(base);
            }
            _ if builtins::is_method(name) => name,
            _ => return Err(builtins::unknown(name)),
        };
        arguments.insert(0, base);
        self.builtin(function, name.ends_with("_join"), arguments, &[], span)
    }

    fn comprehend(
        &mut self,
        item: &Expr,
        loops: &[(Target, Expr)],
        items: &mut Vec<Value>,
    ) -> Outcome<()> {
        let Some(((target, source), inner)) = loops.split_first() else {
            items.push(self.evaluate(item)?);
            return check_side(items.len()).map(drop);
        };
        let values: Vec<Value> = self.evaluate(source).and_then(|source| self.items(&source))?;
        let hidden: Vec<_> =
            target.names().into_iter().map(|name| (self.scope().remove(&name), name)).collect();
        let outcome: Outcome<()> = values.into_iter().try_for_each(|value| {
            self.assign(target, value, source.span)?;
            self.comprehend(item, inner, items)
        });
        for (variable, name) in hidden {
            self.scope().remove(&name);
            self.scope().extend(variable.map(|variable| (name, variable)));
        }
        outcome
    }
}
