//! Blocks, lists of expressions and literals, which both languages lower alike.

use super::grammar::{Language, MatlabNode, NodeKind, children};
use super::lowering::Lowering;
use super::prepared::StandIn;
use crate::algebra::Scalar;
use crate::input::diagnostic::Outcome;
use crate::input::number::Number;
use crate::input::syntax::{Expr, ExprKind, Statement};
use tree_sitter::Node;

impl Lowering<'_> {
    pub fn block(&mut self, node: Option<Node>) -> Outcome<Vec<Statement>> {
        let mut nodes = children(node);
        if self.language == Language::Matlab {
            // A script may call the functions that follow it.
            nodes
                .sort_by_key(|&node| !MatlabNode::Function.is(node) && !MatlabNode::Class.is(node));
        }
        let mut statements = Vec::new();
        for node in nodes {
            if let Some(broken) = self.broken.get(&node.start_byte()) {
                statements.push(broken.clone());
                continue;
            }
            statements.extend(self.deeper(self.span(node), |this| match this.language {
                Language::Python => this.python_statement(node),
                Language::Matlab => this.matlab_statement(node),
            })?);
        }
        Ok(statements)
    }

    pub fn expressions<'t>(
        &mut self,
        nodes: impl IntoIterator<Item = Node<'t>>,
    ) -> Outcome<Vec<Expr>> {
        nodes.into_iter().map(|node| self.expression(node)).collect()
    }

    pub fn identifier(&self, node: Node) -> ExprKind {
        match self.stand_in(node) {
            Some(&StandIn::Zeros(count)) => ExprKind::Zeros(count),
            _ => ExprKind::Name(self.word(node)),
        }
    }

    pub fn number(&self, node: Node) -> ExprKind {
        // MATLAB also writes an exponent with `d`, and Python groups digits with `_`.
        let written = self.word(node).to_lowercase().replace('d', "e").replace('_', "");
        let digits = written.trim_end_matches(['i', 'j']);
        match Number::literal(digits) {
            Ok(number) if digits.len() < written.len() => {
                ExprKind::Number(number.times(&Number::j()))
            }
            Ok(number) => ExprKind::Number(number),
            Err(_) => ExprKind::Opaque("a number of this form or size".into(), Vec::new()),
        }
    }

    /// As the file has it, since the grammar was shown a blank string.
    pub fn string(&self, node: Node) -> ExprKind {
        let range = self.span(node).start..self.prepared.original(node.end_byte());
        let written = self.file.get(range).unwrap_or_default();
        ExprKind::Text(written.trim_matches(['"', '\'']).into())
    }

    /// A node outside the subset, named as the grammar names it.
    pub fn opaque(&mut self, node: Node) -> Outcome<ExprKind> {
        Ok(ExprKind::Opaque(node.kind().replace('_', " "), self.expressions(children(node))?))
    }

    /// A condition that is never decided, named by the keyword that opens `statement`.
    pub fn undecided(&self, statement: Node, clause: Node) -> Expr {
        Expr::opaque(&self.word(statement.child(0)), self.span(clause))
    }
}
