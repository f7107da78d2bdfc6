//! A Python class, as a function that runs `__init__`. Its members are variables named `self.x`.

use super::grammar::Field;
use super::lowering::{Lowering, shared};
use crate::input::diagnostic::Outcome;
use crate::input::names::{is_in_name, root};
use crate::input::pattern::regex;
use crate::input::span::Span;
use crate::input::syntax::{Action, Expr, ExprKind, Statement, assigned_names};
use tree_sitter::Node;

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

/// The names that are assigned to in or after the first subclass of a class.
fn set_by_subclasses<'f>(file: &'f str, class: &str) -> Vec<&'f str> {
    let Some((_, below)) = file.split_once(&format!("({class}):")) else { return Vec::new() };
    let assignments = regex!(r"(?m)^ +(?:self\.)?(\w+) *=").captures_iter(below);
    assignments.filter_map(|found| Some(found.get(1)?.as_str())).collect()
}

impl Lowering<'_> {
    /// What a method, a subclass or other code sets has no known value.
    pub fn class(&mut self, node: Node) -> Outcome<Expr> {
        let span = self.span(node);
        let name = self.word(Field::Name.of(node));
        let mut body = Vec::new();
        let mut constructor = None;
        let mut unknown = Vec::new();
        for member in self.python_body(node)? {
            let (Action::Assign { target, value } | Action::Update { target, value }) =
                member.action
            else {
                continue;
            };
            let own = target.path().unwrap_or_default();
            match &value.kind {
                ExprKind::Function(function, defaults) if own == "__init__" => {
                    constructor = Some((function.clone(), defaults.clone()));
                    continue;
                }
                ExprKind::Function(method, _) => unknown.extend(assigned_names(&method.body)),
                _ => body.push(Statement::assign(&own, value.clone(), member.span)),
            }
            body.push(Statement::assign(&format!("self.{own}"), value, member.span));
        }
        unknown.retain(|name| name.starts_with("self."));
        let elsewhere = [set_by_subclasses(self.file, &name), set_from_outside(self.file)].concat();
        unknown.extend(elsewhere.into_iter().map(|attribute| format!("self.{attribute}")));

        let (mut parameters, mut defaults) = (Vec::new(), Vec::new());
        if let Some((function, own_defaults)) = constructor {
            parameters = function.parameters.clone();
            defaults = own_defaults;
            body.extend(function.body.iter().cloned());
        }
        body.push(shared(unknown, span).at(Span::default()));
        Ok(Expr::function(&name, parameters, defaults, body, span))
    }
}
