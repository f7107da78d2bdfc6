//! Lowers the nodes of the MATLAB grammar.

use super::grammar::{Field, MatlabNode, NodeKind, children};
use super::lowering::{Lowering, shared, unclassified};
use crate::input::diagnostic::{Outcome, error};
use crate::input::syntax::{
    Action, Branch, Constant, Expr, ExprKind, Flow, Function, Operator, Parameter, Statement,
    assigned_names,
};
use std::rc::Rc;
use tree_sitter::Node;

/// More fields than this, as in `a.b.c…`, would nest too deeply.
const MAX_FIELDS: usize = 15;

/// `a.(b(1))` as `(a.b)(1)`: the grammar groups what follows a dot by itself.
fn graft(base: Expr, member: Expr) -> Expr {
    let span = base.span.to(member.span);
    let onto = |inner: Box<Expr>, base: Expr| Box::new(graft(base, *inner));
    let kind = match member.kind {
        ExprKind::Name(name) => ExprKind::Attribute(Box::new(base), name),
        ExprKind::Attribute(inner, name) => ExprKind::Attribute(onto(inner, base), name),
        ExprKind::Call(inner, arguments) => ExprKind::Call(onto(inner, base), arguments),
        ExprKind::Index(inner, indices) => ExprKind::Index(onto(inner, base), indices),
        _ => ExprKind::Opaque("a computed field".into(), vec![base]),
    };
    kind.at(span)
}

impl Lowering<'_> {
    pub fn matlab_statement(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let span = self.span(node);
        let action = match MatlabNode::of(node).ok_or_else(|| unclassified(node))? {
            MatlabNode::Assignment => {
                let target = self.expression(Field::Left.of(node))?;
                let value = self.expression_updating(Field::Right.of(node), Some(&target))?;
                Action::Assign { target, value }
            }
            MatlabNode::Command => Action::Show(self.command(node)?),
            MatlabNode::If => Action::If(self.if_branches(node)?),
            MatlabNode::Switch => Action::If(self.switch_branches(node)?),
            MatlabNode::Try | MatlabNode::Spmd => Action::If(self.undecided_branches(node)?),
            MatlabNode::For => self.for_loop(node)?,
            MatlabNode::While => Action::While {
                condition: self.expression(Field::Condition.of(node))?,
                body: self.matlab_body(node)?,
            },
            MatlabNode::Break => Action::Leave(Flow::Break),
            MatlabNode::Continue => Action::Leave(Flow::Continue),
            MatlabNode::Return => Action::Leave(Flow::Return),
            MatlabNode::Shared => shared(self.words(node), span),
            MatlabNode::Function => return Ok(vec![self.matlab_function(node)?]),
            MatlabNode::Class => return self.methods(node),
            _ => Action::Show(self.expression(node)?),
        };
        Ok(vec![action.at(span)])
    }

    fn matlab_body(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        self.block(MatlabNode::Block.inside(node))
    }

    /// `hold on` as `hold('on')`.
    fn command(&mut self, node: Node) -> Outcome<Expr> {
        let name = self.expression(node.child(0))?;
        let arguments = self.expressions(children(node).into_iter().skip(1))?;
        if arguments.is_empty() {
            return Ok(name);
        }
        Ok(ExprKind::Call(Box::new(name), arguments).at(self.span(node)))
    }

    fn for_loop(&mut self, node: Node) -> Outcome<Action> {
        let mut head = children(MatlabNode::Iterator.inside(node));
        let items = self.expression(head.pop())?;
        let target = self.expression(head.pop())?;
        Ok(Action::For { target, items, body: self.matlab_body(node)? })
    }

    /// A clause that is taken if none before it is.
    fn last_branch(&mut self, clause: Node) -> Outcome<Branch> {
        let condition = Expr::constant(Constant::True, self.span(clause));
        Ok(Branch { condition, body: self.matlab_body(clause)? })
    }

    fn if_branches(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let mut branches = Vec::new();
        for clause in [vec![node], MatlabNode::ElseifClause.all_in(node)].concat() {
            let condition = self.expression(Field::Condition.of(clause))?;
            branches.push(Branch { condition, body: self.matlab_body(clause)? });
        }
        if let Some(clause) = MatlabNode::ElseClause.inside(node) {
            branches.push(self.last_branch(clause)?);
        }
        Ok(branches)
    }

    fn switch_branches(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let subject = self.expression(Field::Condition.of(node))?;
        let mut branches = Vec::new();
        for clause in MatlabNode::CaseClause.all_in(node) {
            let cases = self.expression(Field::Condition.of(clause))?;
            let condition = subject.clone().binary(Operator::In, cases);
            branches.push(Branch { condition, body: self.matlab_body(clause)? });
        }
        if let Some(clause) = MatlabNode::OtherwiseClause.inside(node) {
            branches.push(self.last_branch(clause)?);
        }
        Ok(branches)
    }

    /// A block that may or may not run to its end, and the `catch` that runs if it does not.
    fn undecided_branches(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let condition = self.undecided(node, node);
        let mut branches = vec![Branch { condition, body: self.matlab_body(node)? }];
        if let Some(clause) = MatlabNode::CatchClause.inside(node) {
            branches.push(self.last_branch(clause)?);
        }
        Ok(branches)
    }

    /// The methods of a class, as functions of the file.
    fn methods(&mut self, class: Node) -> Outcome<Vec<Statement>> {
        let blocks = MatlabNode::Methods.all_in(class).into_iter();
        let methods = blocks.flat_map(|block| MatlabNode::Function.all_in(block));
        methods.map(|method| self.matlab_function(method)).collect()
    }

    fn matlab_parameters(&self, list: Option<Node>) -> Vec<Parameter> {
        let parameter = |name: String| Parameter { is_variadic: name == "varargin", name };
        self.words(list).into_iter().map(parameter).collect()
    }

    fn matlab_function(&mut self, node: Node) -> Outcome<Statement> {
        let span = self.span(node);
        let name = self.word(Field::Name.of(node));
        let output = MatlabNode::FunctionOutput.inside(node);
        let outputs = self.words(MatlabNode::MultipleOutputs.inside(output).or(output));
        let parameters = self.matlab_parameters(MatlabNode::FunctionArguments.inside(node));
        let mut body = self.matlab_body(node)?;
        let defaults = self.argument_defaults(node)?;

        // A nested function may change the variables of the one around it.
        let outer = node.parent().and_then(|block| block.parent());
        if outer.is_some_and(|outer| MatlabNode::Function.is(outer)) {
            let mut names = assigned_names(&body);
            names.retain(|name| {
                !outputs.contains(name) && parameters.iter().all(|own| own.name != *name)
            });
            body.insert(0, shared(names, span).at(span));
        }
        let function = Rc::new(Function {
            name: name.clone(),
            parameters,
            outputs,
            body,
            ..Function::default()
        });
        Ok(Statement::assign(&name, ExprKind::Function(function, defaults).at(span), span))
    }

    /// The defaults in a function's `arguments` blocks.
    fn argument_defaults(&mut self, function: Node) -> Outcome<Vec<Expr>> {
        let blocks = MatlabNode::ArgumentsStatement.all_in(function);
        let mut defaults = Vec::new();
        for property in blocks.into_iter().flat_map(children) {
            if let [value] = children(MatlabNode::DefaultValue.inside(property))[..] {
                let name = self.word(Field::Name.of(property));
                let value = Box::new(self.expression(value)?);
                defaults.push(ExprKind::Keyword(name, value).at(self.span(function)));
            }
        }
        Ok(defaults)
    }

    pub fn matlab_operand(&mut self, node: Node) -> Outcome<Expr> {
        let span = self.span(node);
        let kind = match MatlabNode::of(node).ok_or_else(|| unclassified(node))? {
            MatlabNode::Identifier => self.identifier(node),
            MatlabNode::Number => self.number(node),
            MatlabNode::String => self.string(node),
            MatlabNode::Parenthesis => self.expression(children(node).pop())?.kind,
            MatlabNode::Matrix => ExprKind::Rows(self.expressions(children(node))?),
            MatlabNode::Row => ExprKind::List(self.expressions(children(node))?),
            MatlabNode::MultipleOutputs => ExprKind::Tuple(self.expressions(children(node))?),
            MatlabNode::Colon => ExprKind::Range(Vec::new()),
            MatlabNode::Cell => self.cell(node)?,
            MatlabNode::Call => self.call_or_index(node)?,
            MatlabNode::Handle => ExprKind::Handle(Box::new(self.expression(node.child(1))?)),
            MatlabNode::FieldExpression if node.named_child_count() <= MAX_FIELDS => {
                let members = self.expressions(children(node))?.into_iter();
                return members.reduce(graft).ok_or_else(|| error("a field is missing here"));
            }
            MatlabNode::Lambda => {
                let body = Statement::giving(self.expression(Field::Expression.of(node))?);
                let parameters = self.matlab_parameters(MatlabNode::Arguments.inside(node));
                return Ok(Expr::function("", parameters, Vec::new(), body, span));
            }
            _ => self.opaque(node)?,
        };
        Ok(kind.at(span))
    }

    /// A cell array with two axes is a tuple, which can be listed but not indexed.
    fn cell(&mut self, node: Node) -> Outcome<ExprKind> {
        let rows = self.expressions(children(node))?;
        let is_line = rows.len() < 2 || rows.iter().all(|row| row.children().count() == 1);
        let items = rows.into_iter().flat_map(|row| match row.kind {
            ExprKind::List(items) => items,
            _ => vec![row],
        });
        Ok(if is_line { ExprKind::List(items.collect()) } else { ExprKind::Tuple(items.collect()) })
    }

    fn call_or_index(&mut self, node: Node) -> Outcome<ExprKind> {
        let base = Box::new(self.expression(Field::Name.of(node))?);
        let arguments = self.expressions(children(MatlabNode::Arguments.inside(node)))?;
        if self.prepared.text[..node.end_byte()].ends_with('}') {
            Ok(ExprKind::Index(base, arguments))
        } else {
            Ok(ExprKind::Call(base, arguments))
        }
    }
}
