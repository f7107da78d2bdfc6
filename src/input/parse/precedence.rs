//! Nests operators by each language's rules, since the MATLAB grammar nests them by others.

use super::grammar::{Field, Language, MatlabNode, NodeKind, PythonNode};
use super::lowering::Lowering;
use super::prepared::StandIn;
use crate::input::diagnostic::{Amend, Outcome, ensure, fail};
use crate::input::limits::check_nesting;
use crate::input::span::Span;
use crate::input::syntax::{Expr, ExprKind, Operator, Unary};
use itertools::Itertools;
use tree_sitter::Node;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    /// `+` and `-` are among these, also where they stand before an operand.
    Binary(Operator),
    Prefix(Unary),
    Postfix(Unary),
    /// MATLAB's range.
    Colon,
    Unknown,
}

enum Token {
    Operand(Expr),
    /// The old value in Octave's `x += y`.
    Target,
    Sign(Sign, Span),
}

/// The tokens of an expression, with the next one last.
struct Tokens(Vec<Token>);

/// Whether MATLAB's powers and transposes after an operand belong to it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Suffixes {
    Taken,
    /// In an exponent, since `a^b^c` is `(a^b)^c`.
    Left,
}

const MATLAB_RANGE: usize = 5;
const PYTHON_COMPARISON: usize = 2;
/// One more than the tightest level of either language.
const LEVELS: usize = 9;

pub fn operator_spelled(sign: &str, language: Language) -> Option<Operator> {
    Some(match sign {
        "or" | "||" => Operator::Or,
        "and" | "&&" => Operator::And,
        "|" => Operator::BitOr,
        "&" => Operator::BitAnd,
        "^" if language == Language::Python => Operator::BitXor,
        "<<" => Operator::ShiftLeft,
        ">>" => Operator::ShiftRight,
        "<" => Operator::Less,
        "<=" => Operator::LessOrEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterOrEqual,
        "==" => Operator::Equal,
        "!=" | "~=" => Operator::NotEqual,
        "in" => Operator::In,
        "not in" => Operator::NotIn,
        "is" => Operator::Is,
        "is not" => Operator::IsNot,
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        ".*" => Operator::EntryMultiply,
        "@" => Operator::MatrixMultiply,
        "/" => Operator::Divide,
        "./" => Operator::EntryDivide,
        "\\" => Operator::LeftDivide,
        ".\\" => Operator::EntryLeftDivide,
        "//" => Operator::FloorDivide,
        "%" => Operator::Modulo,
        "**" | "^" => Operator::Power,
        ".^" => Operator::EntryPower,
        _ => return None,
    })
}

impl Sign {
    /// How tightly it binds two operands, from 0. Python compares after `|` and `&`, MATLAB before.
    fn level(self, language: Language) -> Option<usize> {
        let operator = match self {
            Self::Binary(operator) => operator,
            Self::Colon => return Some(MATLAB_RANGE),
            Self::Prefix(_) | Self::Postfix(_) | Self::Unknown => return None,
        };
        Some(match (operator, language) {
            (Operator::Power | Operator::EntryPower, _) => return None,
            (Operator::Or, _) => 0,
            (Operator::And, _) => 1,
            (Operator::BitOr, Language::Matlab) => 2,
            (Operator::BitAnd, Language::Matlab) => 3,
            (_, Language::Matlab) if operator.is_comparison() => 4,
            (Operator::In | Operator::NotIn | Operator::Is | Operator::IsNot, _) => {
                PYTHON_COMPARISON
            }
            (_, Language::Python) if operator.is_comparison() => PYTHON_COMPARISON,
            (Operator::BitOr, Language::Python) => 3,
            (Operator::BitAnd | Operator::BitXor, _) => 4,
            (Operator::ShiftLeft | Operator::ShiftRight, _) => 5,
            (Operator::Add | Operator::Subtract, _) => 6,
            (Operator::Kronecker, _) => 7,
            _ => 8,
        })
    }

    fn as_prefix(self) -> Option<Unary> {
        match self {
            Self::Binary(Operator::Add) => Some(Unary::Plus),
            Self::Binary(Operator::Subtract) => Some(Unary::Minus),
            Self::Prefix(unary) => Some(unary),
            _ => None,
        }
    }

    fn is_suffix(self) -> bool {
        matches!(self, Self::Postfix(_) | Self::Binary(Operator::Power | Operator::EntryPower))
    }
}

impl Tokens {
    /// Takes the next token, if it is a sign of which `meaning` makes something.
    fn take<T>(&mut self, meaning: impl Fn(Sign) -> Option<T>) -> Option<(T, Span)> {
        let &Token::Sign(sign, span) = self.0.last()? else { return None };
        let meant = meaning(sign)?;
        self.0.pop();
        Some((meant, span))
    }
}

impl Lowering<'_> {
    pub fn expression<'t>(&mut self, node: impl Into<Option<Node<'t>>>) -> Outcome<Expr> {
        self.expression_updating(node, None)
    }

    /// The value of an assignment. In Octave's `x += y` it starts with the `target`.
    pub fn expression_updating<'t>(
        &mut self,
        node: impl Into<Option<Node<'t>>>,
        target: Option<&Expr>,
    ) -> Outcome<Expr> {
        let Some(node) = node.into() else { return fail!("an expression is missing here") };
        let mut tokens = self.tokens(node)?;
        if let Some(target) = target
            && let [.., Token::Sign(Sign::Binary(operator), _), Token::Target] = tokens.0[..]
        {
            tokens.0.truncate(tokens.0.len() - 2);
            let span = self.span(node);
            let updated = target.clone().binary(operator, self.level(&mut tokens, 0)?);
            return Ok(updated.kind.at(span));
        }
        let value = self.level(&mut tokens, 0)?;
        ensure!(tokens.0.is_empty(), "this operator is not read");
        Ok(value)
    }

    /// Flattens the grammar's nest of operators, without recursion, since a sum may be long.
    fn tokens(&mut self, node: Node) -> Outcome<Tokens> {
        let mut waiting = vec![node];
        let mut tokens = Vec::new();
        while let Some(node) = waiting.pop() {
            let span = self.span(node);
            if !node.is_named() {
                tokens.push(Token::Sign(self.sign(node), span));
            } else if self.is_operation(node) {
                waiting.extend(node.children(&mut node.walk()));
            } else if self.stand_in(node) == Some(&StandIn::Target) {
                tokens.push(Token::Target);
            } else {
                let operand = self.deeper(span, |this| match this.language {
                    Language::Python => this.python_operand(node),
                    Language::Matlab => this.matlab_operand(node),
                })?;
                tokens.push(Token::Operand(operand));
            }
        }
        Ok(Tokens(tokens))
    }

    fn is_operation(&self, node: Node) -> bool {
        match self.language {
            Language::Matlab => MatlabNode::Operation.is(node),
            // Python's grammar nests signs and powers rightly, so those are left as operands.
            Language::Python => match PythonNode::of(node) {
                Some(PythonNode::BinaryOperator) => self.word(Field::Operator.of(node)) != "**",
                kind => kind == Some(PythonNode::Comparison),
            },
        }
    }

    fn sign(&self, node: Node) -> Sign {
        let spelled = self.word(node).split_whitespace().join(" ");
        match (self.stand_in(node), spelled.as_str()) {
            (Some(StandIn::Kronecker), _) => Sign::Binary(Operator::Kronecker),
            (Some(StandIn::SquareRoot), _) => Sign::Prefix(Unary::SquareRoot),
            (_, "~") => Sign::Prefix(Unary::Not),
            (_, "'") => Sign::Postfix(Unary::Adjoint),
            (_, ".'") => Sign::Postfix(Unary::Transpose),
            (_, ":") => Sign::Colon,
            (_, other) => {
                operator_spelled(other, self.language).map_or(Sign::Unknown, Sign::Binary)
            }
        }
    }

    /// Operands joined by the operators of this level, each of which may hold tighter ones.
    fn level(&mut self, tokens: &mut Tokens, level: usize) -> Outcome<Expr> {
        if level == LEVELS || tokens.0.len() < 2 {
            return self.signed(tokens, Suffixes::Taken);
        }
        let language = self.language;
        let mut operands = vec![self.level(tokens, level + 1)?];
        let mut operators = Vec::new();
        while let Some((sign, _)) =
            tokens.take(|sign| (sign.level(language) == Some(level)).then_some(sign))
        {
            if let Sign::Binary(operator) = sign {
                operators.push(operator);
            }
            operands.push(self.level(tokens, level + 1)?);
        }
        let span = operands[0].span.to(operands[operands.len() - 1].span);
        let kind = match (language, level, operands.len()) {
            (_, _, 1) => return Ok(operands.remove(0)),
            (Language::Matlab, MATLAB_RANGE, 2) => ExprKind::Range(operands),
            (Language::Matlab, MATLAB_RANGE, 3) => {
                // The step stands in the middle.
                operands.swap(1, 2);
                ExprKind::Range(operands)
            }
            (Language::Matlab, MATLAB_RANGE, _) | (Language::Python, PYTHON_COMPARISON, 3..) => {
                ExprKind::Opaque("a chain".into(), operands)
            }
            _ => ExprKind::Chain(operands, operators),
        };
        Ok(kind.at(span))
    }

    /// Signs, and then an operand.
    fn signed(&mut self, tokens: &mut Tokens, suffixes: Suffixes) -> Outcome<Expr> {
        if let Some((unary, span)) = tokens.take(Sign::as_prefix) {
            let operand = self.deeper(span, |this| this.signed(tokens, suffixes))?;
            return Ok(operand.unary(unary, span));
        }
        let Some(Token::Operand(mut value)) = tokens.0.pop() else {
            return fail!("an operand is missing");
        };
        let mut nesting = self.nesting();
        while suffixes == Suffixes::Taken
            && let Some((sign, span)) = tokens.take(|sign| sign.is_suffix().then_some(sign))
        {
            check_nesting(nesting).at(span)?;
            nesting += 1;
            if let Sign::Binary(power) = sign {
                value = value.binary(power, self.signed(tokens, Suffixes::Left)?);
            } else if let Sign::Postfix(unary) = sign {
                value = value.unary(unary, span);
            }
        }
        Ok(value)
    }
}
