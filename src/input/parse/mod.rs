//! Python and MATLAB, parsed by their tree-sitter grammars and lowered to one tree.

mod matlab;
mod prepare;
mod python;
mod typed;

use super::*;
use prepare::*;
use syntax::*;
use tree_sitter::Node;

/// The binary operators, from the loosest. Python compares after `|` and `&`, MATLAB before them.
const LEVELS: [&[&str]; 2] = [
    &["||", "&&", "|", "&", "< <= == ~= >= >", ":", "+ -", "⊗", "* / .* ./ \\ .\\"],
    &["or", "and", "< <= == != >= > in not-in is is-not", "|", "^ &", "<< >>", "+ -", "* / // % @"],
];

struct Lowering<'a> {
    file: &'a str,
    prepared: Prepared,
    is_python: bool,
    /// What stands for each line that does not parse, by its offset in the prepared text.
    broken: BTreeMap<usize, Statement>,
    depth: usize,
}

/// Operands and the operators between them, with the next one last.
type Tokens = Vec<Result<Expr, (String, Span)>>;

pub fn tree(text: &str, is_python: bool) -> Option<tree_sitter::Tree> {
    let grammars = [tree_sitter_matlab::LANGUAGE, tree_sitter_python::LANGUAGE];
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&grammars[usize::from(is_python)].into()).ok()?;
    parser.parse(text, None)
}

/// The statements of a file. A few lines that do not parse are set aside, if the file is short.
pub fn parse(file: &str, notation: Notation) -> Outcome<Vec<Statement>> {
    let (prepared, mut first) = (Prepared::of(file, notation)?, None);
    let (is_python, is_typed) = (notation == Python, notation == Plain);
    let mut lowering = Lowering { file, prepared, is_python, broken: BTreeMap::new(), depth: 0 };
    for _ in 0..=8.min((1 << 20) / lowering.prepared.text.len()) {
        let Some(tree) = tree(&lowering.prepared.text, is_python) else { break };
        let root = Some(tree.root_node());
        let faulty = successors(root, |x| x.children(&mut x.walk()).find(Node::has_error));
        match faulty.last().filter(Node::has_error) {
            Some(node) => _ = first.get_or_insert(lowering.set_aside(node)),
            None if is_typed => return typed::arranged(lowering.block(root)?),
            None => return lowering.block(root),
        }
    }
    Err(first.unwrap_or_else(|| error("the file could not be parsed")))
}

fn children<'t>(node: impl Into<Option<Node<'t>>>) -> Vec<Node<'t>> {
    let Some(node) = node.into() else { return Vec::new() };
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

fn field<'t>(node: Node<'t>, name: &str) -> Option<Node<'t>> {
    node.child_by_field_name(name)
}

/// The children whose kind ends so.
fn those<'t>(node: impl Into<Option<Node<'t>>>, kind: &str) -> Vec<Node<'t>> {
    children(node).into_iter().filter(|child| child.kind().ends_with(kind)).collect()
}

fn library(path: &str, span: Span) -> Expr {
    Kind::Library(path.into()).of([], span)
}

fn apply(operator: &str, operand: Expr, span: Span) -> Expr {
    let span = span.to(operand.span);
    Kind::Call.of([library(operator, span), operand], span)
}

fn assign(name: &str, value: Expr, span: Span) -> Statement {
    (Action::Assign(Kind::Name(name.into()).of([], span), value, false), span)
}

fn returning(value: Expr) -> Vec<Statement> {
    vec![assign("return", value.clone(), value.span)]
}

/// A function whose body sets `return`.
fn function(name: &str, parameters: Vec<String>, body: Vec<Statement>) -> Kind {
    let (name, outputs) = (name.into(), vec!["return".into()]);
    Kind::Function(Function { name, parameters, outputs, body }.into())
}

fn shared(names: Vec<String>, span: Span) -> Action {
    Action::Unreadable(names, error("a variable that functions share is not evaluated").at(span))
}

/// Takes the next token, if it is one of these operators.
fn take(tokens: &mut Tokens, known: &str) -> Option<(String, Span)> {
    tokens.pop_if(|token| token.as_ref().is_err_and(|operator| among(known, &operator.0)))?.err()
}

impl Lowering<'_> {
    fn span(&self, node: Node) -> Span {
        let last = self.prepared.original(node.end_byte().saturating_sub(1));
        Span::new(self.prepared.original(node.start_byte()), last + 1)
    }

    /// As the grammar saw it; but a name or a sign that stood for a typed one, as it was typed.
    fn word<'t>(&self, node: impl Into<Option<Node<'t>>>) -> String {
        let Some(node) = node.into() else { return String::new() };
        let own = || self.file.get(self.span(node).start..).unwrap_or_default();
        match &self.prepared.text[node.byte_range()] {
            "*" if own().starts_with('⊗') => "⊗".into(),
            "~" if own().starts_with('√') => "√".into(),
            x if x.starts_with("Qq") => own().get(..x.len()).unwrap_or(x).replace(['{', '}'], ""),
            word => word.into(),
        }
    }

    fn words<'t>(&self, node: impl Into<Option<Node<'t>>>) -> Vec<String> {
        children(node).into_iter().map(|name| self.word(name)).collect()
    }

    /// Blanks the line that holds an error. Whatever it may assign to has no value after it.
    fn set_aside(&mut self, node: Node) -> Diagnostic {
        let language = if self.is_python { "Python" } else { "MATLAB or Octave" };
        let fault = fault!("this is not valid {language}").at(self.span(node));
        let Prepared { text, lines, .. } = &mut self.prepared;
        let number = lines.partition_point(|&end| end < node.start_byte()).min(lines.len() - 1);
        let (start, end) = (lines[..number].last().map_or(0, |end| end + 1), lines[number]);
        let line = text[start..end].trim_start().to_owned();
        let start = end - line.len();
        text.replace_range(start..end, &format!("0{}", " ".repeat(line.len()))[..line.len()]);
        let left = &line[..if self.is_python { line.len() } else { line.rfind('=').unwrap_or(0) }];
        let names = left.split(|c| !is_in_name(c)).unique().map(Into::into).collect();
        let span = Span::new(self.prepared.original(start), self.prepared.original(end));
        self.broken.insert(start, (Action::Unreadable(names, fault.clone()), span));
        fault
    }

    fn deeper<T>(&mut self, at: Span, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.depth += 1;
        let lowered = check_nesting(self.depth / 2).and_then(|()| work(self));
        self.depth -= 1;
        lowered.at(at)
    }

    fn block(&mut self, node: Option<Node>) -> Outcome<Vec<Statement>> {
        let (mut statements, mut nodes) = (Vec::new(), children(node));
        let lower = if self.is_python { Self::python_statement } else { Self::matlab_statement };
        // A MATLAB script may call the functions that follow it.
        nodes.sort_by_key(|node| self.is_python || !node.kind().ends_with("_definition"));
        for (node, span) in nodes.into_iter().map(|x| (x, self.span(x))).collect_vec() {
            let broken = self.broken.get(&node.start_byte()).map(|line| Ok(vec![line.clone()]));
            statements.extend(broken.unwrap_or_else(|| self.deeper(span, |x| lower(x, node)))?);
        }
        Ok(statements)
    }

    /// The branches of an `if` or a `switch`. Those of any other statement are never decided.
    fn branches(&mut self, node: Node) -> Outcome<Action> {
        let body = field(node, "subject").and(field(node, "body")).unwrap_or(node);
        let (subject, mut branches) = (field(node, "condition"), Vec::new());
        for clause in [vec![node], those(body, "_clause")].concat() {
            let (span, test) = (self.span(clause), field(clause, "condition"));
            let condition = match node.kind() {
                "switch_statement" | "match_statement" if clause == node => continue,
                "switch_statement" | "if_statement" if test.is_none() => library("True", span),
                "if_statement" => self.lower(test)?,
                "switch_statement" => self.lower(subject)?.binary("in", self.lower(test)?),
                _ if among("else_clause finally_clause", clause.kind()) => continue,
                "try_statement" if clause != node => library("True", span),
                _ => Kind::Opaque(self.word(node.child(0))).of([], span),
            };
            branches.push((condition, self.block(those(clause, "block").pop())?));
        }
        Ok(Action::If(branches))
    }

    fn all<'t>(&mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> Outcome<Vec<Expr>> {
        nodes.into_iter().map(|node| self.lower(node)).collect()
    }

    /// The MATLAB grammar nests operators by other rules than MATLAB, so they are nested anew.
    fn lower<'t>(&mut self, node: impl Into<Option<Node<'t>>>) -> Outcome<Expr> {
        let Some(node) = node.into() else { return fail!("an expression is missing here") };
        let (mut waiting, mut tokens): (Vec<Node>, Tokens) = (vec![node], Vec::new());
        while let Some(node) = waiting.pop() {
            let (span, kind) = (self.span(node), node.kind());
            let is_operation = among("binary_operator comparison_operator boolean_operator", kind)
                && self.word(field(node, "operator")) != "**"
                || !self.is_python && hints("unary postfix not_operator range", kind);
            match node.is_named() {
                true if is_operation => waiting.extend(node.children(&mut node.walk())),
                true => tokens.push(Ok(self.deeper(span, |this| this.operand(node, span))?)),
                false => tokens.push(Err((self.word(node).split_whitespace().join("-"), span))),
            }
        }
        if let Some(Ok(target)) = tokens.pop_if(|x| x.as_ref().is_ok_and(|x| x.is_name(TARGET)))
            && let Some(Err((operator, _))) = tokens.pop()
        {
            return Ok(target.binary(&operator, self.level(&mut tokens, 0)?));
        }
        let value = self.level(&mut tokens, 0)?;
        if tokens.is_empty() { Ok(value) } else { fail!("this operator is not read") }
    }

    fn level(&mut self, tokens: &mut Tokens, level: usize) -> Outcome<Expr> {
        let known = LEVELS[usize::from(self.is_python)].get(level).filter(|_| tokens.len() > 1);
        let after = if self.is_python { "" } else { "^ .^ ' .'" };
        let Some(&known) = known else { return self.signed(tokens, after) };
        let (mut parts, mut operators) = (vec![self.level(tokens, level + 1)?], Vec::new());
        while let Some((operator, _)) = take(tokens, known) {
            operators.push(operator);
            parts.push(self.level(tokens, level + 1)?);
        }
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        Ok(match (known, parts.len()) {
            (_, 1) => parts.remove(0),
            (":", 2) => Kind::Range.of(parts, span),
            (":", 3) => Kind::Range.of([0, 2, 1].map(|k| parts[k].clone()), span),
            (_, 3..) if hints(": not-in", known) => Kind::Opaque("a chain".into()).of(parts, span),
            _ => Kind::Chain(operators).of(parts, span),
        })
    }

    /// Signs, and then an operand with those of these operators that follow it.
    fn signed(&mut self, tokens: &mut Tokens, after: &str) -> Outcome<Expr> {
        if let Some((sign, span)) = take(tokens, "+ - ~ √") {
            return Ok(apply(&sign, self.deeper(span, |this| this.signed(tokens, after))?, span));
        }
        let Some(Ok(mut value)) = tokens.pop() else { return fail!("an operand is missing") };
        for depth in self.depth / 2.. {
            let Some((operator, span)) = take(tokens, after) else { break };
            check_nesting(depth).at(span)?;
            value = match operator.as_str() {
                "^" => value.binary("**", self.signed(tokens, "")?),
                ".^" => value.binary(".^", self.signed(tokens, "")?),
                _ => apply(&operator, value, span),
            };
        }
        Ok(value)
    }

    fn operand(&mut self, node: Node, span: Span) -> Outcome<Expr> {
        let kind = match node.kind() {
            "identifier" | "end_keyword" | "ignored_argument" | "command_name" => {
                let count = self.word(node).strip_prefix(ZEROS).and_then(|x| x.parse().ok());
                count.map_or(Kind::Name(self.word(node)), Kind::Zeros)
            }
            "number" | "integer" | "float" => {
                let written = self.word(node).to_lowercase().replace('d', "e").replace('_', "");
                match Number::literal(written.trim_end_matches(['i', 'j'])) {
                    Ok(x) if written.ends_with(['i', 'j']) => Kind::Number(x.times(&Number::j())),
                    Ok(x) => Kind::Number(x),
                    Err(_) => Kind::Opaque("a number of this form or size".into()),
                }
            }
            "parenthesis" | "parenthesized_expression" => {
                return Ok(Expr { span, ..self.lower(children(node).pop())? });
            }
            "string" | "command_argument" if those(node, "interpolation").is_empty() => {
                let written = self.file.get(span.start..self.prepared.original(node.end_byte()));
                Kind::Text(written.unwrap_or_default().trim_matches(['"', '\'']).into())
            }
            _ if self.is_python => return self.python_operand(node, span),
            _ => return self.matlab_operand(node, span),
        };
        Ok(kind.of([], span))
    }
}
