//! The one tree that Python, MATLAB and typed text are lowered to.

mod operator;
mod tree;

pub use operator::{Operator, Unary};
pub use tree::{
    Action, Branch, Constant, Expr, ExprKind, Flow, Function, FunctionKind, Parameter, RESULT,
    Statement, assigned_names,
};
