//! The functions that a file may call: those on numbers, and those that keep a matrix linear.

use super::{Evaluator, Flavor, Form, Grid, Listing, Value};
use crate::algebra::{Rational, Scalar};
use crate::input::diagnostic::{Diagnostic, Outcome, Severity, Span, error};
use crate::input::number::Number;
use crate::input::syntax::Op;
use num_complex::Complex64;

const METHODS: &str =
    "conj conjugate transpose adjoint dot copy reshape simplify expand real imag shape tolist";
const FUNCTIONS: &str = "re im Re Im ctranspose Dagger sqrt exp cos sin tan cosd sind atan arctan acos \
    arccos asin arcsin log abs Abs deg2rad radians complex Rational Fraction Integer sym syms symbols var \
    Symbol double float sympify power mod kron kronecker_product TensorProduct matmul mtimes times multiply \
    array asarray matrix mat Matrix ImmutableMatrix eye identity zeros ones diag blkdiag block_diag vstack \
    vertcat hstack horzcat column_stack block bmat BlockMatrix concatenate cat stack dstack cell fliplr \
    flipud sum range arange len length numel size zip enumerate list tuple assume deal";
/// Functions that people apply to a codeword to check it.
const CHECKS: &str = "det rank matrix_rank trace norm eig eigvals svd allclose inv pinv";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

pub fn is_method(name: &str) -> bool {
    is_among(METHODS, name)
}

pub fn is_known(name: &str, is_python: bool) -> bool {
    [METHODS, FUNCTIONS, CHECKS].iter().any(|names| is_among(names, name))
        || is_python && name == "S"
}

pub fn unknown(name: &str) -> Diagnostic {
    match name {
        "inv" | "pinv" => error(format!("`{name}` is not supported")),
        _ if is_among(CHECKS, name) => {
            error(format!("`{name}` is not linear in the symbols")).severity(Severity::Aside)
        }
        _ => error(format!("unknown function `{name}`")),
    }
}

fn half() -> Number {
    Rational::ratio(1, 2).into()
}

fn radians(degrees: &Number) -> Number {
    degrees.times(&Number::pi()).times(&Rational::ratio(1, 180).into())
}

/// The cosine and the sine, by way of exp so that they are exact where it is.
fn circular(angle: &Number) -> (Number, Number) {
    let exponent: Number = angle.times(&Number::j());
    let (forward, back) = (exponent.exp(), exponent.negated().exp());
    let sine: Number = back.minus(&forward).times(&Number::j());
    (forward.plus(&back).times(&half()), sine.times(&half()))
}

/// The functions of one number; such a function gives `None` where it has no value.
fn numeric(name: &str) -> Option<fn(&Number) -> Option<Number>> {
    Some(match name {
        "sqrt" => |x| x.power(&half()),
        "exp" => |x| Some(x.exp()),
        "cos" => |x| Some(circular(x).0),
        "sin" => |x| Some(circular(x).1),
        "tan" => |x| Some(circular(x).1.times(&circular(x).0.inverse()?)),
        "cosd" => |x| Some(circular(&radians(x)).0),
        "sind" => |x| Some(circular(&radians(x)).1),
        "deg2rad" | "radians" => |x| Some(radians(x)),
        "atan" | "arctan" => |x| Some(x.apply(Complex64::atan)),
        "acos" | "arccos" => |x| Some(x.apply(Complex64::acos)),
        "asin" | "arcsin" => |x| Some(x.apply(Complex64::asin)),
        "log" => |x| Some(x.apply(Complex64::ln)),
        "abs" | "Abs" => |x| x.times(&x.conjugate()).power(&half()),
        _ => return None,
    })
}

fn linear(name: &str) -> Option<fn(&Form) -> Form> {
    Some(match name {
        "uminus" => Form::negated,
        "conj" | "conjugate" => Form::conjugate,
        "real" | "re" | "Re" => Form::real_part,
        "imag" | "im" | "Im" => Form::imaginary_part,
        _ => return None,
    })
}

fn binary(name: &str) -> Option<Op> {
    Some(match name {
        "Rational" | "Fraction" => Op::Divide,
        "power" => Op::EntryPower,
        "mod" => Op::Modulo,
        "kron" | "kronecker_product" | "TensorProduct" => Op::Kronecker,
        "matmul" | "dot" => Op::MatrixTimes,
        "mtimes" => Op::Times,
        "times" | "multiply" => Op::EntryTimes,
        _ => return None,
    })
}

impl Evaluator<'_> {
    pub(super) fn builtin(
        &mut self,
        name: &str,
        is_sympy: bool,
        arguments: Vec<Value>,
        keywords: &[(String, Value)],
        span: Span,
    ) -> Outcome<Value> {
        for (keyword, value) in keywords {
            let is_narrow: bool = matches!(value, Value::Free(kind) | Value::Builtin(kind, _) | Value::Text(kind) if kind.contains("int") || kind.contains("bool"));
            let takes_it: bool = match keyword.as_str() {
                "dtype" => !is_narrow,
                "axis" => matches!(name, "stack" | "concatenate"),
                "real" | "complex" | "positive" => matches!(name, "symbols" | "var" | "Symbol"),
                _ => false,
            };
            if !takes_it {
                return Err(if is_known(name, true) {
                    error(format!("this `{keyword}=` is not supported for `{name}`"))
                } else {
                    unknown(name)
                });
            }
        }
        let is_dot: bool = name == "dot" && (is_sympy || !self.is_python());
        match (name, &arguments[..]) {
            (_, [first, rest @ ..])
                if let Some(op) = binary(name)
                    .filter(|&op| !is_dot && (rest.len() == 1 || op == Op::Kronecker)) =>
            {
                rest.iter().try_fold(first.clone(), |value, next| {
                    self.operate(op, value, next.clone(), span)
                })
            }
            (_, [argument]) if let Some(function) = numeric(name) => {
                let grid = self.grid(argument, span)?;
                let undefined = || error(format!("`{name}` has no value here"));
                let result: Grid = self.on_constants(&grid, &format!("`{name}`"), span, |x| {
                    function(x).ok_or_else(undefined)
                })?;
                Ok(like(argument, result))
            }
            (_, [Value::List(list)])
                if list.listing != Listing::Loose && linear(name).is_some() =>
            {
                let pages = list.items.iter().map(|page| {
                    let page: Value =
                        self.builtin(name, is_sympy, vec![page.clone()], &[], span)?;
                    self.grid(&page, span)
                });
                Value::stack(pages.collect::<Outcome<_>>()?, list.listing)
            }
            (_, [argument]) if let Some(function) = linear(name) => {
                let grid = self.grid(argument, span)?;
                self.spend(2 * grid.cost())?;
                Ok(like(argument, grid.map(function)))
            }
            ("transpose" | "ctranspose" | "adjoint" | "Dagger", [argument]) => {
                if matches!((name, argument), ("transpose", Value::Free(_))) {
                    return Ok(argument.clone());
                }
                let grid = self.grid(argument, span)?;
                self.spend(2 * grid.cost())?;
                let turned: Grid =
                    if grid.flavor <= Flavor::Vector { (*grid).clone() } else { grid.transpose() };
                Ok(like(
                    argument,
                    if name == "transpose" { turned } else { turned.map(Form::conjugate) },
                ))
            }
            ("complex", [re, im]) => {
                let im: Value = self.operate(Op::Times, Number::j().into(), im.clone(), span)?;
                self.operate(Op::Add, re.clone(), im, span)
            }
            ("sym" | "syms" | "symbols" | "var" | "Symbol", [Value::Text(names), rest @ ..]) => {
                let is_set = |key: &str| {
                    keywords.iter().any(|keyword| keyword.0 == key && keyword.1.is_text("True"))
                };
                let is_real: bool = is_set("real")
                    || is_set("positive")
                    || rest.iter().any(|word| word.is_text("real"));
                self.declare(
                    name,
                    names,
                    rest.iter().find(|shape| !matches!(shape, Value::Text(_))),
                    is_real,
                    span,
                )
            }
            ("assume", [symbols, kind]) if kind.is_text("real") => {
                for cell in self.grid(symbols, span)?.cells.values() {
                    for symbol in cell.form.symbols() {
                        self.symbols.declare(&self.symbols.all[symbol].name.clone(), true);
                    }
                }
                Ok(kind.clone())
            }
            (
                "uplus" | "S" | "sym" | "Integer" | "Rational" | "double" | "float" | "complex"
                | "sympify" | "simplify" | "expand" | "copy" | "tolist",
                [argument],
            ) if !matches!(argument, Value::Text(_)) => Ok(argument.clone()),
            _ => match self.construct(name, is_sympy, &arguments, keywords, span)? {
                Some(value) => Ok(value),
                None if is_known(name, true) && !is_among(CHECKS, name) => {
                    Err(error(format!("`{name}` is not supported with these arguments")))
                }
                None => Err(unknown(name)),
            },
        }
    }

    /// `symbols("s1 s2")`, `symbols("s1:5")` and `sym('s', [1 4])`.
    fn declare(
        &mut self,
        function: &str,
        text: &str,
        shape: Option<&Value>,
        is_real: bool,
        span: Span,
    ) -> Outcome<Value> {
        let mut names: Vec<String> = Vec::new();
        for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
            let bad = || error(format!("`{word}` is not supported as a name of symbols"));
            let (head, stop) =
                word.split_once(':').map_or((word, None), |(head, stop)| (head, Some(stop)));
            let stem: &str = head.trim_end_matches(|c: char| c.is_ascii_digit());
            if !stem.starts_with(char::is_alphabetic)
                || !head.chars().all(|c| c.is_alphanumeric() || "_{}".contains(c))
            {
                return Err(bad());
            }
            match stop.map(|stop| stop.parse::<usize>().map_err(|_| bad())).transpose()? {
                Some(stop) => names.extend(
                    (head[stem.len()..].parse().unwrap_or(0)..super::check_side(stop)?)
                        .map(|k| format!("{stem}{k}")),
                ),
                None => names.push(word.into()),
            }
            super::check_side(names.len())?;
        }
        let sides: Option<Vec<usize>> =
            shape.map(|shape| self.sides(std::slice::from_ref(shape))).transpose()?;
        let mut grid: Grid = match sides.as_deref() {
            None => Grid::zeros(1, names.len(), Flavor::List)?,
            Some(&[rows, cols]) if rows.min(cols) == 1 && names.len() == 1 => {
                names = (1..=super::check_side(rows.max(cols))?)
                    .map(|k| format!("{text}{k}"))
                    .collect();
                Grid::zeros(rows, cols, Flavor::Matrix)?
            }
            _ => return Err(error("only a row or a column of symbols is supported")),
        };
        self.spend(names.len())?;
        for (k, name) in names.iter().enumerate() {
            self.symbols.declare(name, is_real);
            grid.set((k / grid.cols, k % grid.cols), self.symbols.form(name, None, span)?, span);
        }
        let is_one: bool = names.len() == 1 && !text.contains([':', ',']) && function != "syms";
        Ok(if is_one { Value::Scalar(grid.get((0, 0))) } else { grid.into() })
    }
}

/// `result`, as a scalar if `argument` was one.
fn like(argument: &Value, result: Grid) -> Value {
    match argument {
        Value::Grid(_) | Value::List(_) => {
            let flavor: Flavor = result.flavor.max(Flavor::Vector);
            result.with(flavor).into()
        }
        _ => Value::Scalar(result.get((0, 0))),
    }
}
