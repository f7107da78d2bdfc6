//! The nodes of the Python grammar.

use super::*;

/// Decorators that leave a function's value as it is.
const HARMLESS: &str = "staticmethod classmethod jit override tf.function no_grad dataclass";

/// The attributes that some line assigns to on anything but `self`, as in `code.sign = 1`.
fn set_from_outside(file: &str) -> impl Iterator<Item = &str> {
    let sides = regex!(r"(?m)(^|;)[^=;\n]*[^=;\n<>!]=[^=]").find_iter(file);
    sides.flat_map(|side| side.as_str().split(',')).filter_map(|target| {
        let (owner, rest) = root(target).split('=').next()?.rsplit_once('.')?;
        rest.split(|c| !is_in_name(c)).next().filter(|_| !owner.ends_with("self"))
    })
}

/// An expression that branches or loops, as a function that is called at once.
fn at_once(body: Vec<Statement>, span: Span) -> Expr {
    Kind::Call.of([function("", Vec::new(), body).of([], span)], span)
}

impl Lowering<'_> {
    pub fn python_statement(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let (parts, name, span) = (children(node), self.word(field(node, "name")), self.span(node));
        let opaque = |what: &str| Kind::Opaque(what.into()).of([], span);
        let printed = |values: Vec<Expr>| apply("print", Kind::Tuple.of(values, span), span);
        let action = match node.kind() {
            "expression_statement" if parts.len() == 1 => return self.python_statement(parts[0]),
            "pass_statement" | "future_import_statement" | "string" => return Ok(Vec::new()),
            "assignment" => {
                let (mut sides, mut link) = (Vec::new(), Some(node));
                while let Some(side) = link {
                    link = field(side, "right").filter(|_| side.kind() == "assignment");
                    sides.push(self.lower(link.and(field(side, "left")).unwrap_or(side))?);
                }
                let assign = |(value, target)| (Action::Assign(target, value, false), span);
                return Ok(sides.into_iter().rev().tuple_windows().map(assign).collect());
            }
            "augmented_assignment" => {
                let operator = self.word(field(node, "operator")).replace('=', "");
                let (target, right) = (self.lower(parts[0])?, self.lower(field(node, "right"))?);
                Action::Assign(target.clone(), target.binary(&operator, right), true)
            }
            "import_statement" | "import_from_statement" => return Ok(self.import(node, span)),
            "if_statement" | "match_statement" => self.branches(node)?,
            "try_statement" | "for_statement" | "while_statement" => return self.with_rest(node),
            "with_statement" => return self.block(field(node, "body")),
            "function_definition" => assign(&name, self.python_function(node)?, span).0,
            "class_definition" => assign(&name, self.class(node, &name, span)?, span).0,
            "decorated_definition" if let [decorators @ .., inner] = &parts[..] => {
                if decorators.iter().all(|x| hints(HARMLESS, &self.word(*x))) {
                    return self.python_statement(*inner);
                }
                assign(&self.word(field(*inner, "name")), opaque("this decorator"), span).0
            }
            "return_statement" => {
                let value = self.all(parts)?.pop().unwrap_or(library("None", span));
                let leave = (Action::Leave(Flow::Return), span);
                return Ok(vec![assign("return", value, span), leave]);
            }
            "break_statement" => Action::Leave(Flow::Break),
            "continue_statement" => Action::Leave(Flow::Continue),
            "raise_statement" => Action::Leave(Flow::Raise),
            "global_statement" | "nonlocal_statement" => shared(self.words(node), span),
            "delete_statement" => Action::Assign(self.lower(node.child(1))?, opaque("del"), false),
            "assert_statement" | "print_statement" => Action::Show(printed(self.all(parts)?)),
            _ => Action::Show(self.lower(node)?),
        };
        Ok(vec![(action, span)])
    }

    /// A loop or a `try`, and then its `else` and `finally`, of which it is not known if they run.
    fn with_rest(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let (target, body) = (self.all(field(node, "left"))?.pop(), field(node, "body"));
        let mut actions = vec![match field(node, "right").or(field(node, "condition")) {
            None => self.branches(node)?,
            source => Action::Loop(target, self.lower(source)?, self.block(body)?),
        }];
        for rest in [those(node, "else_clause"), those(node, "finally_clause")].concat() {
            let undecided = Kind::Opaque(self.word(rest.child(0))).of([], self.span(rest));
            actions.push(Action::If(vec![(undecided, self.block(those(rest, "block").pop())?)]));
        }
        Ok(actions.into_iter().map(|action| (action, self.span(node))).collect())
    }

    /// `from numpy import *` leaves its mark in a variable named `*numpy`.
    fn import(&self, node: Node, span: Span) -> Vec<Statement> {
        let module = field(node, "module_name").map(|module| self.word(module) + ".");
        let import = |item: Node| {
            let name = self.word(field(item, "name").unwrap_or(item));
            let path = module.clone().unwrap_or_default() + &name;
            let first = path.split('.').next().unwrap_or_default();
            let (name, path) = match field(item, "alias") {
                Some(alias) => (self.word(alias), &*path),
                None if name == "*" => (format!("*{first}"), first),
                None if module.is_none() => (first.into(), first),
                None => (name, &*path),
            };
            assign(&name, library(path, span), span)
        };
        children(node).into_iter().skip(module.is_some().into()).map(import).collect()
    }

    /// A method takes no `self`: names such as `self.x` are variables of its class.
    fn python_function(&mut self, node: Node) -> Outcome<Expr> {
        let (mut names, mut defaults, span) = (Vec::new(), Vec::new(), self.span(node));
        for parameter in children(field(node, "parameters")) {
            let name = self.word(parameter).split([':', '=', ' ']).take(1).join("");
            let value = self.all(field(parameter, "value"))?.pop();
            defaults.extend(value.map(|value| Kind::Keyword(name.clone()).of([value], span)));
            names.extend(Some(name).filter(|name| !among("self cls * /", name)));
        }
        let body = match node.kind() {
            "lambda" => returning(self.lower(field(node, "body"))?),
            _ => self.block(field(node, "body"))?,
        };
        Ok(function(&self.word(field(node, "name")), names, body).of(defaults, span))
    }

    /// A class as a function that runs `__init__`. What other code sets has no known value.
    fn class(&mut self, node: Node, name: &str, span: Span) -> Outcome<Expr> {
        let (mut body, mut init, mut unknown) = (Vec::new(), Default::default(), Vec::new());
        for (action, span) in self.block(field(node, "body"))? {
            let Action::Assign(target, value, _) = action else { continue };
            match &value.kind {
                Kind::Function(own) if target.is_name("__init__") => {
                    init = (own.parameters.clone(), own.body.clone(), value.parts.clone());
                    continue;
                }
                Kind::Function(method) => unknown.extend(changes(&method.body)),
                _ => body.push(assign(&target.path(), value.clone(), span)),
            }
            body.push(assign(&format!("self.{}", target.path()), value, span));
        }
        let (parameters, init, defaults): (_, Vec<Statement>, Vec<Expr>) = init;
        unknown.retain(|name| name.starts_with("self."));
        // A subclass may give an attribute another value.
        let below = self.file.split_once(&format!("({name}):")).map_or("", |parts| parts.1);
        let set = regex!(r"(?m)^ +(?:self\.)?(\w+) *=").captures_iter(below).map(|x| x.extract());
        let others = set.map(|(_, [name])| name).chain(set_from_outside(self.file));
        unknown.extend(others.map(|name| format!("self.{name}")));
        body.extend(init.into_iter().chain([(shared(unknown, span), Span::default())]));
        Ok(function(name, parameters, body).of(defaults, span))
    }

    pub fn python_operand(&mut self, node: Node, span: Span) -> Outcome<Expr> {
        let (mut parts, none) = (children(node), library("None", span));
        let kind = match node.kind() {
            "true" | "false" | "none" | "ellipsis" => Kind::Library(self.word(node)),
            "list" => Kind::List,
            "tuple_pattern" if !self.word(node).contains(',') => return self.lower(parts.pop()),
            "tuple" | "expression_list" | "pattern_list" => Kind::Tuple,
            "list_pattern" | "tuple_pattern" => Kind::Tuple,
            "subscript" => Kind::Index,
            "attribute" => Kind::Attribute(self.word(parts.pop())),
            "keyword_argument" => Kind::Keyword(self.word(parts.remove(0))),
            "dictionary_splat" => Kind::Keyword("**".into()),
            "binary_operator" => Kind::Chain(vec!["**".into()]),
            "lambda" => return self.python_function(node),
            "assignment" => return Ok(none),
            "call" => {
                let arguments = parts.pop_if(|last| last.kind() == "argument_list");
                parts.extend(children(arguments));
                Kind::Call
            }
            "unary_operator" | "not_operator" | "list_splat" => {
                let operator = self.word(node.child(0)).replace('~', "invert");
                return Ok(apply(&operator, self.lower(parts.pop())?, span));
            }
            "slice" => {
                let all = node.children(&mut node.walk()).collect_vec();
                let bound = |x: &[Node]| x.last().map_or(Ok(none.clone()), |x| self.lower(*x));
                let bounds: Vec<Expr> = all.split(|x| !x.is_named()).map(bound).try_collect()?;
                return Ok(Kind::Range.of(bounds, span));
            }
            "conditional_expression" => {
                let mut parts = self.all(parts)?;
                let conditions = [parts.remove(1), library("True", span)];
                let branches = conditions.into_iter().zip(parts.into_iter().map(returning));
                return Ok(at_once(vec![(Action::If(branches.collect()), span)], span));
            }
            "list_comprehension" | "generator_expression" if parts.len() < 16 => {
                let list = Kind::Name("return".into()).of([], span);
                let append = Kind::Attribute("append".into()).of([list], span);
                let mut action = Action::Show(Kind::Call.of([append, self.lower(parts[0])?], span));
                for &clause in parts[1..].iter().rev() {
                    let (mut head, body) = (self.all(children(clause))?, vec![(action, span)]);
                    action = match (head.pop().unwrap_or(none.clone()), head.pop()) {
                        (condition, None) => Action::If(vec![(condition, body)]),
                        (source, target) => Action::Loop(target, source, body),
                    };
                }
                let empty = assign("return", Kind::List.of([], span), span);
                return Ok(at_once(vec![empty, (action, span)], span));
            }
            other => Kind::Opaque(other.into()),
        };
        Ok(kind.of(self.all(parts)?, span))
    }
}
