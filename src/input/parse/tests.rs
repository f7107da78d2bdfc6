//! What each notation is lowered to, shown with every bracket.

use super::parse;
use crate::input::options::Notation::{self, Matlab, Plain, Python};
use crate::input::syntax::{Action, Expr, ExprKind};
use itertools::Itertools;

fn shown(expr: &Expr) -> String {
    let all = |parts: &[Expr]| parts.iter().map(shown).join(", ");
    match &expr.kind {
        ExprKind::Name(name) => name.clone(),
        ExprKind::Number(number) => number.exact().unwrap().to_string(),
        ExprKind::Zeros(count) => format!("{count} zeros"),
        ExprKind::Unary(unary, operand) => format!("{unary:?}({})", shown(operand)),
        ExprKind::Chain(operands, operators) => {
            let signs = operators.iter().map(|operator| operator.sign().to_owned());
            format!("({})", operands.iter().map(shown).interleave(signs).join(" "))
        }
        ExprKind::Call(callee, arguments) => format!("{}({})", shown(callee), all(arguments)),
        ExprKind::Range(bounds) => format!("range({})", all(bounds)),
        ExprKind::Rows(parts) | ExprKind::List(parts) => format!("[{}]", all(parts)),
        other => format!("{other:?}"),
    }
}

fn lowered(text: &str, notation: Notation) -> String {
    let statements = match parse(text, notation) {
        Ok(statements) => statements,
        Err(fault) => return fault.message,
    };
    let shown = statements.iter().map(|statement| match &statement.action {
        Action::Assign { target, value } => format!("{} = {}", shown(target), shown(value)),
        Action::Show(value) => shown(value),
        Action::Unreadable { names, .. } => format!("loses {}", names.join(" ").trim()),
        other => format!("{other:?}"),
    });
    shown.into_iter().join("; ")
}

#[track_caller]
fn assert_lowered(notation: Notation, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(lowered(text, notation), *expected, "{text}");
    }
}

#[test]
fn operators_nest_as_in_matlab() {
    let cases = [
        ("y = -a^2", "y = Minus((a ** 2))"),
        ("y = a^b^c", "y = ((a ** b) ** c)"),
        ("y = 2^-a'", "y = Adjoint((2 ** Minus(a)))"),
        ("y = 1:2:n+1", "y = range(1, (n + 1), 2)"),
        ("y = a < b | c", "y = ((a < b) | c)"),
    ];
    assert_lowered(Matlab, &cases);
}

#[test]
fn operators_nest_as_in_python() {
    let cases = [
        ("a ** b ** c", "(a ** (b ** c))"),
        ("a < b | c", "(a < (b | c))"),
        ("a - b @ c - d", "(a - (b @ c) - d)"),
        ("x = y = 1", "y = 1; x = y"),
    ];
    assert_lowered(Python, &cases);
}

#[test]
fn octave_is_spelled_as_matlab() {
    let cases = [
        ("x(1) -= a + b;", "x(1) = (x(1) - (a + b))"),
        ("k++;", "k = (k + 1)"),
        ("y = 2.*x != 1; # note", "y = ((2 .* x) != 1)"),
        ("y = [1 0 0 0 0 0 0 0 0 0]", "y = [[1, 9 zeros]]"),
    ];
    assert_lowered(Matlab, &cases);
}

#[test]
fn a_name_that_looks_like_a_placeholder_is_a_name() {
    assert_lowered(Matlab, &[("y = target__ + zeros0", "y = (target__ + zeros0)")]);
}

#[test]
fn a_broken_line_loses_only_what_it_may_set() {
    assert_lowered(Matlab, &[("a = 1;\nb = 2 +* c;\nd = 3;", "a = 1; loses b; d = 3")]);
}

#[test]
fn each_rule_of_typed_text_reads_its_example() {
    let cases = [
        ("X = [a b] where a = 2c", "a = (2 * c); X = [[a, b]]"),
        ("X := [A | B]", "X = [[A, B]]"),
        ("y = s^* + A^H + A^T", "y = (Transpose(Adjoint(s)) + Adjoint(A) + Transpose(A))"),
        ("y = [a* b*c]", "y = [[Transpose(Adjoint(a)), (b * c)]]"),
        ("y = θ(a) + θ(1)", "y = ((θ * a) + θ(1))"),
        ("y = c(a + b) + s(k + 1)", "y = ((c * (a + b)) + s((k + 1)))"),
        ("y = A ⊗ B·√2", "y = (A ⊗ (B * SquareRoot(2)))"),
        ("y = e^{jπ}", "y = (e ** (j * pi))"),
        ("y = jx2 + bi + x_{12}", "y = ((j * x2) + (b * i) + x_12)"),
        ("X = a  b\n    c  d", "X = [[a, b], [c, d]]"),
    ];
    assert_lowered(Plain, &cases);
}

#[test]
fn each_refusal_of_typed_text_meets_its_example() {
    for (text, words) in [
        ("X = [a b]\nthen a = 0", "not valid as a formula"),
        ("X = [a b; b a]\n+ [c d; d c]", "not valid as a formula"),
        ("a + b = c", "define one name"),
        ("y = π/2N", "above or below the line"),
        ("y = a* b;", "a product or a conjugate"),
        ("y = [x_1 x1]", "two names"),
        ("X = [z1 z2];\nz = U*s", "binds the symbols"),
    ] {
        assert!(lowered(text, Plain).contains(words), "{text}: {}", lowered(text, Plain));
    }
}
