//! Lowers the nodes of the Python grammar.

use super::grammar::{Field, Language, NodeKind, PythonNode, children};
use super::lowering::{Lowering, shared, unclassified};
use super::precedence::operator_spelled;
use crate::input::cues::functions::{is_harmless_decorator, is_property};
use crate::input::diagnostic::{Amend, Outcome, error, fail};
use crate::input::names::is_in_name;
use crate::input::pattern::regex;
use crate::input::span::Span;
use crate::input::syntax::{
    Action, Branch, Constant, Expr, ExprKind, Flow, Function, FunctionKind, Operator, Parameter,
    RESULT, Statement, Unary,
};
use itertools::Itertools;
use std::rc::Rc;
use tree_sitter::Node;

/// More `for` and `if` clauses than this in a comprehension would nest too deeply.
const MAX_CLAUSES: usize = 14;

/// An expression that branches or loops, as a function that is called at once.
fn called_at_once(body: Vec<Statement>, span: Span) -> ExprKind {
    let function =
        Function { kind: FunctionKind::Inline, ..Function::giving_result("", Vec::new(), body) };
    ExprKind::Call(Box::new(ExprKind::Function(Rc::new(function), Vec::new()).at(span)), Vec::new())
}

impl Lowering<'_> {
    pub fn python_statement(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let span = self.span(node);
        let parts = children(node);
        let action = match PythonNode::of(node).ok_or_else(|| unclassified(node))? {
            PythonNode::ExpressionStatement if parts.len() == 1 => {
                return self.python_statement(parts[0]);
            }
            PythonNode::Inert | PythonNode::String => return Ok(Vec::new()),
            PythonNode::Assignment => return self.assignments(node),
            PythonNode::AugmentedAssignment => self.augmented_assignment(node)?,
            PythonNode::Import => return Ok(self.imports(node)),
            PythonNode::If => Action::If(self.python_branches(node)?),
            PythonNode::Match => Action::If(self.cases(node)?),
            PythonNode::Try => {
                let attempt = Action::If(self.attempt(node)?);
                return self.with_last_clauses(attempt, node);
            }
            PythonNode::For => {
                let target = self.expression(Field::Left.of(node))?;
                let items = self.expression(Field::Right.of(node))?;
                let body = self.python_body(node)?;
                return self.with_last_clauses(Action::For { target, items, body }, node);
            }
            PythonNode::While => {
                let condition = self.expression(Field::Condition.of(node))?;
                let body = self.python_body(node)?;
                return self.with_last_clauses(Action::While { condition, body }, node);
            }
            PythonNode::With => return self.body_with_bindings(node),
            PythonNode::Unfollowed => self.unfollowed(&[node], span),
            PythonNode::Function => {
                let function = self.python_function(node)?;
                return Ok(self.definition(node, function, span));
            }
            PythonNode::Class => {
                let class = self.class(node)?;
                return Ok(self.definition(node, class, span));
            }
            PythonNode::Decorated => return self.decorated(node),
            PythonNode::Return => {
                let value = self.expressions(parts)?.pop();
                let value = value.unwrap_or(Expr::constant(Constant::None, span));
                let leave = Action::Leave(Flow::Return).at(span);
                return Ok(vec![Statement::assign(RESULT, value, span), leave]);
            }
            PythonNode::Break => Action::Leave(Flow::Break),
            PythonNode::Continue => Action::Leave(Flow::Continue),
            PythonNode::Raise => Action::Leave(Flow::Raise),
            PythonNode::Shared => shared(self.words(node), span),
            PythonNode::Delete => Action::Assign {
                target: self.expression(node.child(1))?,
                value: Expr::opaque("del", span),
            },
            PythonNode::Inspection => Action::Inspect(self.expressions(parts)?),
            _ => Action::Show(self.expression(node)?),
        };
        Ok(vec![action.at(span)])
    }

    pub fn python_body(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        self.block(PythonNode::Block.inside(node))
    }

    /// Takes away the value of every name in these nodes.
    fn unfollowed(&self, nodes: &[Node], span: Span) -> Action {
        let text = nodes.iter().map(|&node| self.word(node)).join(" ");
        let words = regex!(r#""[^"]*"|'[^']*'|[\w.]+"#).find_iter(&text).map(|word| word.as_str());
        let is_name = |word: &&str| {
            word.chars().all(is_in_name) && !word.starts_with(|c: char| c.is_ascii_digit())
        };
        let names = words.filter(is_name).map(String::from).collect();
        Action::Unreadable {
            names,
            fault: error("a name that is bound in this way is not evaluated").at(span),
        }
    }

    /// The block of a `with`, an `except` or a `case`, after the names that its head binds.
    fn body_with_bindings(&mut self, clause: Node) -> Outcome<Vec<Statement>> {
        let mut binders = Vec::new();
        let mut waiting = children(clause);
        while let Some(node) = waiting.pop() {
            match PythonNode::of(node) {
                Some(PythonNode::Alias | PythonNode::Pattern | PythonNode::Binding) => {
                    binders.push(node)
                }
                Some(PythonNode::Block) => {}
                _ => waiting.extend(children(node)),
            }
        }
        let mut body = self.python_body(clause)?;
        if !binders.is_empty() {
            body.insert(0, self.unfollowed(&binders, self.span(clause)).at(Span::default()));
        }
        Ok(body)
    }

    /// Gives the name that `node` defines its value.
    fn definition(&self, node: Node, value: Expr, span: Span) -> Vec<Statement> {
        vec![Statement::assign(&self.word(Field::Name.of(node)), value, span)]
    }

    fn decorated(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let mut decorators = children(node);
        let Some(inner) = decorators.pop() else { return fail!("a definition is missing here") };
        if decorators.iter().all(|&decorator| is_harmless_decorator(&self.word(decorator))) {
            return self.python_statement(inner);
        }
        let span = self.span(node);
        if let ([decorator], true) = (&decorators[..], PythonNode::Function.is(inner))
            && is_property(&self.word(*decorator))
        {
            let mut getter = self.python_function(inner)?;
            if let ExprKind::Function(function, _) = &mut getter.kind {
                Rc::make_mut(function).kind = FunctionKind::Property;
            }
            return Ok(self.definition(inner, getter, span));
        }
        Ok(self.definition(inner, Expr::opaque("this decorator", span), span))
    }

    /// `a = b = value` as `b = value` and then `a = b`. An annotation alone assigns nothing.
    fn assignments(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let mut sides = Vec::new();
        let mut side = node;
        while PythonNode::Assignment.is(side) {
            let Some(right) = Field::Right.of(side) else { return Ok(Vec::new()) };
            sides.push(self.expression(Field::Left.of(side))?);
            side = right;
        }
        sides.push(self.expression(side)?);
        let span = self.span(node);
        let pairs = sides.into_iter().rev().tuple_windows();
        Ok(pairs.map(|(value, target)| Action::Assign { target, value }.at(span)).collect())
    }

    fn augmented_assignment(&mut self, node: Node) -> Outcome<Action> {
        let sign = self.word(Field::Operator.of(node));
        let operator = operator_spelled(sign.trim_end_matches('='), Language::Python)
            .ok_or_else(|| error("this operator is not read"))?;
        let target = self.expression(Field::Left.of(node))?;
        let value = target.clone().binary(operator, self.expression(Field::Right.of(node))?);
        Ok(Action::Update { target, value })
    }

    fn python_branches(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let mut branches = Vec::new();
        for clause in [vec![node], PythonNode::ElifClause.all_in(node)].concat() {
            let condition = self.expression(Field::Condition.of(clause))?;
            branches.push(Branch { condition, body: self.python_body(clause)? });
        }
        if let Some(clause) = PythonNode::ElseClause.inside(node) {
            let condition = Expr::constant(Constant::True, self.span(clause));
            branches.push(Branch { condition, body: self.python_body(clause)? });
        }
        Ok(branches)
    }

    /// The cases of a `match`, of which none is decided.
    fn cases(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let mut branches = Vec::new();
        for clause in PythonNode::CaseClause.all_in(Field::Body.of(node)) {
            let condition = self.undecided(node, clause);
            branches.push(Branch { condition, body: self.body_with_bindings(clause)? });
        }
        Ok(branches)
    }

    /// A `try`, which may or may not run to its end, and the handlers that run if it does not.
    fn attempt(&mut self, node: Node) -> Outcome<Vec<Branch>> {
        let condition = self.undecided(node, node);
        let mut branches = vec![Branch { condition, body: self.python_body(node)? }];
        for clause in PythonNode::ExceptClause.all_in(node) {
            let condition = Expr::constant(Constant::True, self.span(clause));
            branches.push(Branch { condition, body: self.body_with_bindings(clause)? });
        }
        Ok(branches)
    }

    /// A loop or a `try`, and then its `else` and `finally`, of which it is not known if they run.
    fn with_last_clauses(&mut self, first: Action, node: Node) -> Outcome<Vec<Statement>> {
        let span = self.span(node);
        let mut statements = vec![first.at(span)];
        for kind in [PythonNode::ElseClause, PythonNode::FinallyClause] {
            for clause in kind.all_in(node) {
                let condition = self.undecided(clause, clause);
                let branch = Branch { condition, body: self.python_body(clause)? };
                statements.push(Action::If(vec![branch]).at(span));
            }
        }
        Ok(statements)
    }

    fn imports(&self, node: Node) -> Vec<Statement> {
        let span = self.span(node);
        let module = Field::ModuleName.of(node).map(|module| self.word(module));
        let items = children(node).into_iter().skip(usize::from(module.is_some()));
        let import = |item: Node| {
            let name = self.word(Field::Name.of(item).unwrap_or(item));
            let path = module.as_ref().map_or(name.clone(), |module| format!("{module}.{name}"));
            let package = path.split('.').next().unwrap_or_default().to_owned();
            let (bound, path) = match Field::Alias.of(item) {
                Some(alias) => (self.word(alias), path),
                None if name == "*" => return Action::ImportAll(package).at(span),
                // `import a.b` binds `a`.
                None if module.is_none() => (package.clone(), package),
                None => (name, path),
            };
            Statement::assign(&bound, ExprKind::Imported(path).at(span), span)
        };
        items.map(import).collect()
    }

    /// A method takes no `self`: names such as `self.x` are variables of its class.
    fn python_function(&mut self, node: Node) -> Outcome<Expr> {
        let span = self.span(node);
        let mut parameters = Vec::new();
        let mut defaults = Vec::new();
        for parameter in children(Field::Parameters.of(node)) {
            let written = self.word(parameter);
            let head = written.split([':', '=', ' ']).next().unwrap_or_default();
            if let Some(value) = Field::Value.of(parameter) {
                let value = Box::new(self.expression(value)?);
                defaults.push(ExprKind::Keyword(head.into(), value).at(span));
            }
            if !matches!(head, "self" | "cls" | "*" | "/") {
                let name = head.trim_start_matches('*').into();
                parameters.push(Parameter { name, is_variadic: head.starts_with('*') });
            }
        }
        let body = if PythonNode::Lambda.is(node) {
            Statement::giving(self.expression(Field::Body.of(node))?)
        } else {
            self.python_body(node)?
        };
        Ok(Expr::function(&self.word(Field::Name.of(node)), parameters, defaults, body, span))
    }

    pub fn python_operand(&mut self, node: Node) -> Outcome<Expr> {
        let mut parts = children(node);
        let kind = match PythonNode::of(node).ok_or_else(|| unclassified(node))? {
            PythonNode::Identifier => self.identifier(node),
            PythonNode::Number => self.number(node),
            PythonNode::String if PythonNode::Interpolation.inside(node).is_none() => {
                self.string(node)
            }
            PythonNode::True => ExprKind::Constant(Constant::True),
            PythonNode::False => ExprKind::Constant(Constant::False),
            PythonNode::None => ExprKind::Constant(Constant::None),
            PythonNode::Ellipsis => ExprKind::Constant(Constant::Ellipsis),
            PythonNode::Parenthesis => self.expression(parts.pop())?.kind,
            PythonNode::TuplePattern if !self.word(node).contains(',') => {
                return self.expression(parts.pop());
            }
            PythonNode::List => ExprKind::List(self.expressions(parts)?),
            PythonNode::Tuple | PythonNode::TuplePattern => {
                ExprKind::Tuple(self.expressions(parts)?)
            }
            PythonNode::Subscript => {
                let base = self.boxed(parts.first().copied())?;
                ExprKind::Index(base, self.expressions(parts.into_iter().skip(1))?)
            }
            PythonNode::Slice => self.slice(node)?,
            PythonNode::Attribute => {
                let name = self.word(parts.pop());
                ExprKind::Attribute(self.boxed(parts.pop())?, name)
            }
            PythonNode::Call => self.python_call(node)?,
            PythonNode::KeywordArgument => {
                ExprKind::Keyword(self.word(Field::Name.of(node)), self.boxed(parts.pop())?)
            }
            PythonNode::DictionarySplat => ExprKind::Keyword("**".into(), self.boxed(parts.pop())?),
            PythonNode::Starred => ExprKind::Starred(self.boxed(parts.pop())?),
            PythonNode::BinaryOperator => {
                ExprKind::Chain(self.expressions(parts)?, vec![Operator::Power])
            }
            PythonNode::Not => ExprKind::Unary(Unary::Not, self.boxed(parts.pop())?),
            PythonNode::UnaryOperator => {
                let unary = match self.word(node.child(0)).as_str() {
                    "+" => Unary::Plus,
                    "-" => Unary::Minus,
                    _ => Unary::Invert,
                };
                ExprKind::Unary(unary, self.boxed(parts.pop())?)
            }
            PythonNode::Lambda => return self.python_function(node),
            PythonNode::Conditional => self.conditional(node)?,
            PythonNode::Binding => {
                ExprKind::Bind(self.word(Field::Name.of(node)), self.boxed(parts.pop())?)
            }
            PythonNode::Comprehension | PythonNode::Generator if parts.len() <= 1 + MAX_CLAUSES => {
                self.comprehension(node)?
            }
            _ => self.opaque(node)?,
        };
        Ok(kind.at(self.span(node)))
    }

    fn python_call(&mut self, node: Node) -> Outcome<ExprKind> {
        let mut parts = children(node);
        // A lone generator stands without a list around it.
        let list = parts.pop_if(|last| PythonNode::ArgumentList.is(*last));
        let mut callee = self.boxed(parts.first().copied())?;
        let nodes = parts.into_iter().skip(1).chain(children(list)).collect_vec();
        if let (Some(base), true) = (&self.base, callee.is_name("super")) {
            return Ok(ExprKind::Name(base.clone()));
        }
        // NumPy hands a generator to Python's own `sum`.
        let sums_generator = matches!(nodes[..], [only] if PythonNode::Generator.is(only));
        if sums_generator && matches!(&callee.kind, ExprKind::Attribute(_, name) if name == "sum") {
            callee.kind = ExprKind::Imported("builtins.sum".into());
        }
        let mut arguments = self.expressions(nodes)?;
        // `Base.method(self, x)` is `super().method(x)`.
        let names_class =
            |base: &Expr| base.path().is_some_and(|name| self.classes.contains_key(&name));
        if matches!(&callee.kind, ExprKind::Attribute(base, _) if names_class(base))
            && arguments.first().is_some_and(|first| first.is_name("self"))
        {
            arguments.remove(0);
        }
        Ok(ExprKind::Call(callee, arguments))
    }

    fn boxed(&mut self, node: Option<Node>) -> Outcome<Box<Expr>> {
        self.expression(node).map(Box::new)
    }

    fn slice(&mut self, node: Node) -> Outcome<ExprKind> {
        let all = node.children(&mut node.walk()).collect_vec();
        let mut bounds = Vec::new();
        for between_colons in all.split(|part| !part.is_named()) {
            bounds.push(match between_colons.last() {
                Some(&bound) => self.expression(bound)?,
                None => Expr::constant(Constant::None, self.span(node)),
            });
        }
        Ok(ExprKind::Range(bounds))
    }

    /// `first if condition else second`.
    fn conditional(&mut self, node: Node) -> Outcome<ExprKind> {
        let span = self.span(node);
        let Ok([first, condition, second]) =
            <[Expr; 3]>::try_from(self.expressions(children(node))?)
        else {
            return fail!("an expression is missing here");
        };
        let otherwise = Expr::constant(Constant::True, span);
        let branches = vec![
            Branch { condition, body: Statement::giving(first) },
            Branch { condition: otherwise, body: Statement::giving(second) },
        ];
        Ok(called_at_once(vec![Action::If(branches).at(span)], span))
    }

    /// As the loops and tests that append to a list.
    fn comprehension(&mut self, node: Node) -> Outcome<ExprKind> {
        let span = self.span(node);
        let parts = children(node);
        let append = ExprKind::Attribute(Box::new(Expr::name(RESULT, span)), "append".into());
        let item = self.expression(parts.first().copied())?;
        let mut action =
            Action::Show(ExprKind::Call(Box::new(append.at(span)), vec![item]).at(span));
        for &clause in parts[1..].iter().rev() {
            let body = vec![action.at(span)];
            let mut head = children(clause);
            let last = self.expression(head.pop())?;
            action = match head.pop() {
                Some(target) => Action::For { target: self.expression(target)?, items: last, body },
                None => Action::If(vec![Branch { condition: last, body }]),
            };
        }
        let empty = Statement::assign(RESULT, ExprKind::List(Vec::new()).at(span), span);
        Ok(called_at_once(vec![empty, action.at(span)], span))
    }
}
