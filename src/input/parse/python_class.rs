//! A Python class, as a function that defines its members as `self.x`, runs `__init__` and gives
//! the instance. The methods of a base `B` are also there as `B.x`, for `super()`.

use super::grammar::{Field, NodeKind, PythonNode, children};
use super::lowering::{Class, Lowering, Member, shared};
use crate::input::cues::functions::is_dataclass;
use crate::input::diagnostic::Outcome;
use crate::input::names::{is_in_name, root};
use crate::input::pattern::regex;
use crate::input::span::Span;
use crate::input::syntax::{
    Action, Expr, ExprKind, Function, FunctionKind, Parameter, RESULT, Statement, assigned_names,
};
use std::rc::Rc;
use tree_sitter::Node;

/// The most members of a class, with those of its bases.
const MAX_MEMBERS: usize = 1024;

/// How an instance is made.
#[derive(Default)]
struct Constructor {
    parameters: Vec<Parameter>,
    defaults: Vec<Expr>,
    body: Vec<Statement>,
}

/// The attributes that some line assigns to on anything but `self`, as in `code.sign = 1`.
fn set_from_outside(file: &str) -> Vec<&str> {
    let left_sides = regex!(r"(?m)(^|;)[^=;\n]*[^=;\n<>!]=[^=]").find_iter(file);
    let targets = left_sides.flat_map(|side| side.as_str().split(','));
    let attributes = targets.filter_map(|target| {
        let (owner, rest) = root(target).split('=').next()?.rsplit_once('.')?;
        rest.split(|c| !is_in_name(c)).next().filter(|_| !owner.ends_with("self"))
    });
    attributes.collect()
}

fn as_method(member: &Member) -> Option<(&Rc<Function>, &[Expr])> {
    match &member.value.kind {
        ExprKind::Function(function, defaults) => Some((function, defaults)),
        _ => None,
    }
}

impl Class {
    /// A later member takes the place of an earlier one of its name.
    fn define(&mut self, member: Member) {
        self.members.retain(|earlier| earlier.name != member.name || as_method(earlier).is_none());
        self.members.push(member);
    }

    fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().rfind(|member| member.name == name)
    }

    /// Its `__init__`, or else the one that `@dataclass` writes from its fields.
    fn constructor(&self, span: Span) -> Constructor {
        if let Some((function, defaults)) = self.member("__init__").and_then(as_method) {
            let (parameters, body) = (function.parameters.clone(), function.body.clone());
            return Constructor { parameters, defaults: defaults.into(), body };
        }
        let mut constructor = Constructor::default();
        for field in &self.fields {
            constructor.parameters.push(Parameter::named(field));
            if let Some(default) = self.member(field) {
                let value = Box::new(default.value.clone());
                constructor.defaults.push(ExprKind::Keyword(field.clone(), value).at(span));
            }
            let value = Expr::name(field, span);
            constructor.body.push(Statement::assign(
                &format!("self.{field}"),
                value,
                Span::default(),
            ));
        }
        if let Some((function, _)) = self.member("__post_init__").and_then(as_method) {
            constructor.body.extend(function.body.iter().cloned());
        }
        constructor
    }

    /// The attributes that a method may change once the instance is made.
    fn changed_later(&self) -> Vec<String> {
        let is_later =
            |member: &&Member| !matches!(member.name.as_str(), "__init__" | "__post_init__");
        let methods = self.members.iter().filter(is_later).filter_map(as_method);
        let names = methods.flat_map(|(method, _)| assigned_names(&method.body));
        names.filter(|name| name.starts_with("self.")).collect()
    }

    fn definitions(&self) -> Vec<Statement> {
        let define = |member: &Member, name: &str| {
            Statement::assign(name, member.value.clone(), member.span)
        };
        let mut body: Vec<Statement> =
            self.inherited.iter().map(|member| define(member, &member.name)).collect();
        for member in self.members.iter().filter(|member| member.name != "__init__") {
            // Later lines of the class may name an attribute, unless a parameter hides it.
            if as_method(member).is_none() && !self.fields.contains(&member.name) {
                body.push(define(member, &member.name));
            }
            body.push(define(member, &format!("self.{}", member.name)));
        }
        body
    }
}

impl Lowering<'_> {
    /// What it has from the classes of this file that it names as bases. The first base wins.
    fn inheritance(&self, node: Node) -> Class {
        let mut class = Class::default();
        let names = self.words(PythonNode::ArgumentList.inside(node));
        for (name, base) in names.iter().rev().filter_map(|name| self.classes.get_key_value(name)) {
            for member in &base.members {
                class.define(member.clone());
                if as_method(member).is_some() {
                    class
                        .inherited
                        .push(Member { name: format!("{name}.{}", member.name), ..member.clone() });
                }
            }
            class.inherited.extend(base.inherited.iter().cloned());
            class.fields.extend(base.fields.iter().cloned());
            class.lineage.splice(..0, base.lineage.iter().cloned());
        }
        class
    }

    /// The names that a dataclass annotates.
    fn fields(&self, node: Node) -> Vec<String> {
        let decorators = node.parent().filter(|&parent| PythonNode::Decorated.is(parent));
        if !children(decorators)
            .into_iter()
            .any(|other| other != node && is_dataclass(&self.word(other)))
        {
            return Vec::new();
        }
        let statements = children(PythonNode::Block.inside(node)).into_iter();
        let assignments =
            statements.filter_map(|statement| PythonNode::Assignment.inside(statement));
        let annotated = assignments.filter(|&assignment| Field::Type.of(assignment).is_some());
        annotated.map(|assignment| self.word(Field::Left.of(assignment))).collect()
    }

    pub fn class(&mut self, node: Node) -> Outcome<Expr> {
        let span = self.span(node);
        let name = self.word(Field::Name.of(node));
        let mut class = self.inheritance(node);
        if class.members.len() + class.inherited.len() > MAX_MEMBERS {
            return Ok(Expr::opaque("a class this large", span));
        }
        let outer_base = std::mem::replace(&mut self.base, class.lineage.first().cloned());
        let statements = self.python_body(node);
        self.base = outer_base;

        class.lineage.insert(0, name.clone());
        let new_fields: Vec<String> =
            self.fields(node).into_iter().filter(|own| !class.fields.contains(own)).collect();
        class.fields.extend(new_fields);
        let mut unknown = Vec::new();
        for statement in statements? {
            match statement.action {
                Action::Assign { target, value } if let Some(name) = target.path() => {
                    class.define(Member { name, value, span: statement.span });
                }
                _ => unknown.extend(statement.assigned_names()),
            }
        }
        unknown.extend(set_from_outside(self.file).into_iter().map(String::from));
        let unknown = unknown
            .iter()
            .map(|attribute| format!("self.{attribute}"))
            .chain(class.changed_later());

        let Constructor { parameters, defaults, body: constructor } = class.constructor(span);
        let mut body = class.definitions();
        body.push(Statement::assign(RESULT, ExprKind::This.at(span), Span::default()));
        body.extend(constructor);
        body.push(shared(unknown.collect(), span).at(Span::default()));
        let function = Function {
            kind: FunctionKind::Class,
            lineage: class.lineage.clone(),
            ..Function::giving_result(&name, parameters, body)
        };
        self.classes.insert(name, class);
        Ok(ExprKind::Function(Rc::new(function), defaults).at(span))
    }
}
