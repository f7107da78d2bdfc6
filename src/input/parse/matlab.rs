//! The nodes of the MATLAB grammar.

use super::*;

/// `a.(b(1))` as `(a.b)(1)`: the grammar groups what follows a dot by itself.
fn graft(base: Expr, mut member: Expr) -> Expr {
    let span = base.span.to(member.span);
    match member.kind {
        Kind::Name(name) => return Kind::Attribute(name).of([base], span),
        Kind::Call | Kind::Index | Kind::Attribute(_) => {}
        _ => return Kind::Opaque("a computed field".into()).of([base], span),
    }
    member.parts[0] = graft(base, member.parts[0].clone());
    Expr { span, ..member }
}

impl Lowering<'_> {
    pub fn matlab_statement(&mut self, node: Node) -> Outcome<Vec<Statement>> {
        let span = self.span(node);
        let action = match node.kind() {
            "assignment" => {
                let target = self.lower(field(node, "left"))?;
                let mut value = self.lower(field(node, "right"))?;
                if let Some(old) = value.parts.first_mut().filter(|x| x.is_name(TARGET)) {
                    *old = target.clone();
                }
                Action::Assign(target, value, false)
            }
            "command" if children(node).len() == 1 => Action::Show(self.lower(node.child(0))?),
            "command" => Action::Show(Kind::Call.of(self.all(children(node))?, span)),
            kind if hints("if_ switch_ try_ spmd_", kind) => self.branches(node)?,
            "for_statement" | "while_statement" => {
                let mut head = children(those(node, "iterator").pop());
                let source = self.lower(head.pop().or(field(node, "condition")))?;
                Action::Loop(self.all(head)?.pop(), source, self.block(those(node, "block").pop())?)
            }
            "break_statement" => Action::Leave(Flow::Break),
            "continue_statement" => Action::Leave(Flow::Continue),
            "return_statement" => Action::Leave(Flow::Return),
            "global_operator" | "persistent_operator" => shared(self.words(node), span),
            "function_definition" => return Ok(vec![self.matlab_function(node)?]),
            "class_definition" => {
                let methods = those(node, "methods").into_iter();
                let methods = methods.flat_map(|block| those(block, "function_definition"));
                return methods.map(|method| self.matlab_function(method)).collect();
            }
            _ => Action::Show(self.lower(node)?),
        };
        Ok(vec![(action, span)])
    }

    fn matlab_function(&mut self, node: Node) -> Outcome<Statement> {
        let (name, output) = (self.word(field(node, "name")), those(node, "_output").pop());
        let outputs = self.words(those(output, "multioutput_variable").pop().or(output));
        let (parameters, span) = (self.words(those(node, "_arguments").pop()), self.span(node));
        let (mut body, mut defaults) = (self.block(those(node, "block").pop())?, Vec::new());
        for property in those(node, "arguments_statement").into_iter().flat_map(children) {
            let value = self.all(children(those(property, "default_value").pop()))?;
            let keyword = Kind::Keyword(self.word(field(property, "name")));
            defaults.extend((value.len() == 1).then(|| keyword.of(value, span)));
        }
        // A nested function may change the variables of the one around it.
        let outer = node.parent().and_then(|block| block.parent());
        if outer.is_some_and(|outer| outer.kind() == "function_definition") {
            let mut names = changes(&body);
            names.retain(|name| !parameters.contains(name) && !outputs.contains(name));
            body.insert(0, (shared(names, span), span));
        }
        let function = Function { name: name.clone(), parameters, outputs, body };
        Ok(assign(&name, Kind::Function(function.into()).of(defaults, span), span))
    }

    pub fn matlab_operand(&mut self, node: Node, span: Span) -> Outcome<Expr> {
        let kind = match node.kind() {
            "matrix" => Kind::Rows,
            "row" => Kind::List,
            "multioutput_variable" => Kind::Tuple,
            "spread_operator" => Kind::Range,
            "cell" => {
                let rows = self.all(children(node))?;
                // As a tuple it can be listed, but not indexed as if it had one axis.
                let is_line = rows.len() < 2 || rows.iter().all(|row| row.parts.len() == 1);
                let items = rows.into_iter().flat_map(|row| row.parts).collect_vec();
                return Ok(if is_line { Kind::List } else { Kind::Tuple }.of(items, span));
            }
            "function_call" => {
                let arguments = children(those(node, "arguments").pop());
                let parts = self.all(field(node, "name").into_iter().chain(arguments))?;
                let has_braces = self.prepared.text[..node.end_byte()].ends_with('}');
                return Ok(if has_braces { Kind::Index } else { Kind::Call }.of(parts, span));
            }
            "field_expression" if node.named_child_count() < 16 => {
                let members = self.all(children(node))?.into_iter();
                return members.reduce(graft).ok_or_else(|| error("a field is missing here"));
            }
            "handle_operator" => return Ok(apply("@", self.lower(node.child(1))?, span)),
            "lambda" => {
                let body = returning(self.lower(field(node, "expression"))?);
                let parameters = self.words(those(node, "arguments").pop());
                return Ok(function("", parameters, body).of([], span));
            }
            other => Kind::Opaque(other.into()),
        };
        Ok(kind.of(self.all(children(node))?, span))
    }
}
