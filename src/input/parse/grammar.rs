//! The two grammars, and what each of their kinds of node is to the reader.
//!
//! A kind that is not listed here is refused, so a new version of a grammar fails closed.

use tree_sitter::{Node, Parser, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Python,
    /// Also Octave and typed text, once they are respelled.
    Matlab,
}

impl Language {
    fn grammar(self) -> tree_sitter::Language {
        match self {
            Self::Python => tree_sitter_python::LANGUAGE.into(),
            Self::Matlab => tree_sitter_matlab::LANGUAGE.into(),
        }
    }
}

pub fn tree(text: &str, language: Language) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(&language.grammar()).ok()?;
    parser.parse(text, None)
}

/// The named children, without comments.
pub fn children<'t>(node: impl Into<Option<Node<'t>>>) -> Vec<Node<'t>> {
    let Some(node) = node.into() else { return Vec::new() };
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

/// A named place in a node, such as the condition of an `if`.
#[derive(Clone, Copy)]
pub enum Field {
    Alias,
    Body,
    Condition,
    Expression,
    Left,
    ModuleName,
    Name,
    Operator,
    Parameters,
    Right,
    Type,
    Value,
}

impl Field {
    pub fn of(self, node: Node) -> Option<Node> {
        node.child_by_field_name(match self {
            Self::Alias => "alias",
            Self::Body => "body",
            Self::Condition => "condition",
            Self::Expression => "expression",
            Self::Left => "left",
            Self::ModuleName => "module_name",
            Self::Name => "name",
            Self::Operator => "operator",
            Self::Parameters => "parameters",
            Self::Right => "right",
            Self::Type => "type",
            Self::Value => "value",
        })
    }
}

/// The kinds of node of one grammar.
pub trait NodeKind: Copy + PartialEq {
    /// `None` for a kind that has not been classified.
    fn named(kind: &str) -> Option<Self>;

    fn of(node: Node) -> Option<Self> {
        Self::named(node.kind())
    }

    fn is(self, node: Node) -> bool {
        Self::of(node) == Some(self)
    }

    /// The children of this kind.
    fn all_in<'t>(self, node: impl Into<Option<Node<'t>>>) -> Vec<Node<'t>> {
        children(node).into_iter().filter(|&child| self.is(child)).collect()
    }

    /// The last child of this kind.
    fn inside<'t>(self, node: impl Into<Option<Node<'t>>>) -> Option<Node<'t>> {
        self.all_in(node).pop()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PythonNode {
    ArgumentList,
    Assignment,
    Attribute,
    AugmentedAssignment,
    /// A sum, product or power.
    BinaryOperator,
    /// `name := value`.
    Binding,
    Block,
    Break,
    Call,
    CaseClause,
    Class,
    /// A comparison, `and` or `or`.
    Comparison,
    Comprehension,
    Conditional,
    Continue,
    Decorated,
    Delete,
    DictionarySplat,
    ElifClause,
    Ellipsis,
    ElseClause,
    ExceptClause,
    ExpressionStatement,
    False,
    FinallyClause,
    For,
    Function,
    Generator,
    Identifier,
    If,
    Import,
    /// `assert`, and Python 2's `print`.
    Inspection,
    Interpolation,
    KeywordArgument,
    Lambda,
    List,
    Match,
    None,
    Not,
    Number,
    Parenthesis,
    Raise,
    Return,
    /// `global` and `nonlocal`.
    Shared,
    Slice,
    Starred,
    String,
    Subscript,
    True,
    Try,
    Tuple,
    TuplePattern,
    UnaryOperator,
    While,
    With,
    /// The `name` of `as name`.
    Alias,
    /// A pattern of a `case`, which may bind any name in it.
    Pattern,
    /// A statement that may set any name in it, in a way that is not followed.
    Unfollowed,
    /// A statement that changes no value.
    Inert,
    /// Has no value here and binds no name; the expressions inside it are still evaluated.
    Opaque,
    /// Stands only inside another node, whose lowering accounts for it.
    Part,
}

impl NodeKind for PythonNode {
    fn named(kind: &str) -> Option<Self> {
        Some(match kind {
            "argument_list" => Self::ArgumentList,
            "assignment" => Self::Assignment,
            "attribute" => Self::Attribute,
            "augmented_assignment" => Self::AugmentedAssignment,
            "binary_operator" => Self::BinaryOperator,
            "named_expression" => Self::Binding,
            "block" => Self::Block,
            "break_statement" => Self::Break,
            "call" => Self::Call,
            "case_clause" => Self::CaseClause,
            "class_definition" => Self::Class,
            "comparison_operator" | "boolean_operator" => Self::Comparison,
            "list_comprehension" => Self::Comprehension,
            "generator_expression" => Self::Generator,
            "conditional_expression" => Self::Conditional,
            "continue_statement" => Self::Continue,
            "decorated_definition" => Self::Decorated,
            "delete_statement" => Self::Delete,
            "dictionary_splat" => Self::DictionarySplat,
            "elif_clause" => Self::ElifClause,
            "ellipsis" => Self::Ellipsis,
            "else_clause" => Self::ElseClause,
            "except_clause" => Self::ExceptClause,
            "expression_statement" => Self::ExpressionStatement,
            "false" => Self::False,
            "finally_clause" => Self::FinallyClause,
            "for_statement" => Self::For,
            "function_definition" => Self::Function,
            "identifier" => Self::Identifier,
            "if_statement" => Self::If,
            "import_statement" | "import_from_statement" => Self::Import,
            "assert_statement" | "print_statement" => Self::Inspection,
            "interpolation" => Self::Interpolation,
            "keyword_argument" => Self::KeywordArgument,
            "lambda" => Self::Lambda,
            "list" => Self::List,
            "match_statement" => Self::Match,
            "none" => Self::None,
            "not_operator" => Self::Not,
            "integer" | "float" => Self::Number,
            "parenthesized_expression" => Self::Parenthesis,
            "raise_statement" => Self::Raise,
            "return_statement" => Self::Return,
            "global_statement" | "nonlocal_statement" => Self::Shared,
            "slice" => Self::Slice,
            "list_splat" => Self::Starred,
            "string" => Self::String,
            "subscript" => Self::Subscript,
            "true" => Self::True,
            "try_statement" => Self::Try,
            "tuple" | "expression_list" | "pattern_list" | "list_pattern" => Self::Tuple,
            "tuple_pattern" => Self::TuplePattern,
            "unary_operator" => Self::UnaryOperator,
            "while_statement" => Self::While,
            "with_statement" => Self::With,
            "as_pattern_target" => Self::Alias,
            "case_pattern" => Self::Pattern,
            "exec_statement" | "type_alias_statement" => Self::Unfollowed,
            "pass_statement" | "future_import_statement" => Self::Inert,
            _ if PYTHON_OPAQUE.contains(&kind) => Self::Opaque,
            _ if PYTHON_PARTS.contains(&kind) => Self::Part,
            _ => return Option::None,
        })
    }
}

#[rustfmt::skip]
const PYTHON_OPAQUE: &[&str] = &[
    "await", "concatenated_string", "dictionary", "dictionary_comprehension",
    "parenthesized_list_splat", "set", "set_comprehension", "yield",
];

#[rustfmt::skip]
const PYTHON_PARTS: &[&str] = &[
    // Of a file, an import, a definition or a comprehension.
    "module", "comment", "line_continuation", "aliased_import", "dotted_name", "import_prefix",
    "relative_import", "wildcard_import", "decorator", "parameters", "lambda_parameters",
    "default_parameter", "typed_parameter", "typed_default_parameter", "keyword_separator",
    "positional_separator", "list_splat_pattern", "dictionary_splat_pattern", "for_in_clause",
    "if_clause", "pair", "chevron",
    // Of `with`, `except` and `match`.
    "with_clause", "with_item", "as_pattern", "class_pattern",
    "complex_pattern", "dict_pattern", "keyword_pattern", "splat_pattern", "union_pattern",
    // Of a string.
    "string_start", "string_content", "string_end", "escape_sequence", "escape_interpolation",
    "format_expression", "format_specifier", "type_conversion",
    // Of an annotation.
    "type", "type_parameter", "constrained_type", "generic_type", "member_type", "splat_type",
    "union_type",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatlabNode {
    Arguments,
    /// An `arguments` block, which may give defaults.
    ArgumentsStatement,
    Assignment,
    Block,
    Break,
    /// A call, or an index in round brackets or braces.
    Call,
    CaseClause,
    CatchClause,
    Cell,
    Class,
    /// A lone `:`.
    Colon,
    /// A statement such as `hold on`, or a name alone.
    Command,
    Continue,
    DefaultValue,
    ElseClause,
    ElseifClause,
    FieldExpression,
    For,
    Function,
    FunctionArguments,
    FunctionOutput,
    Handle,
    Identifier,
    If,
    Iterator,
    Lambda,
    Matrix,
    Methods,
    /// The `[a, b]` of an assignment or a definition.
    MultipleOutputs,
    Number,
    /// Operands with operators between, before or after them.
    Operation,
    OtherwiseClause,
    Parenthesis,
    Return,
    Row,
    /// `global` and `persistent`.
    Shared,
    Spmd,
    String,
    Switch,
    Try,
    While,
    /// Has no value here and binds no name; the expressions inside it are still evaluated.
    Opaque,
    /// Stands only inside another node, whose lowering accounts for it.
    Part,
}

impl NodeKind for MatlabNode {
    fn named(kind: &str) -> Option<Self> {
        Some(match kind {
            "arguments" => Self::Arguments,
            "arguments_statement" => Self::ArgumentsStatement,
            "assignment" => Self::Assignment,
            "block" => Self::Block,
            "break_statement" => Self::Break,
            "function_call" => Self::Call,
            "case_clause" => Self::CaseClause,
            "catch_clause" => Self::CatchClause,
            "cell" => Self::Cell,
            "class_definition" => Self::Class,
            "spread_operator" => Self::Colon,
            "command" => Self::Command,
            "continue_statement" => Self::Continue,
            "default_value" => Self::DefaultValue,
            "else_clause" => Self::ElseClause,
            "elseif_clause" => Self::ElseifClause,
            "field_expression" => Self::FieldExpression,
            "for_statement" => Self::For,
            "function_definition" => Self::Function,
            "function_arguments" => Self::FunctionArguments,
            "function_output" => Self::FunctionOutput,
            "handle_operator" => Self::Handle,
            "identifier" | "end_keyword" | "ignored_argument" | "command_name" => Self::Identifier,
            "if_statement" => Self::If,
            "iterator" => Self::Iterator,
            "lambda" => Self::Lambda,
            "matrix" => Self::Matrix,
            "methods" => Self::Methods,
            "multioutput_variable" => Self::MultipleOutputs,
            "number" => Self::Number,
            "binary_operator"
            | "boolean_operator"
            | "comparison_operator"
            | "not_operator"
            | "postfix_operator"
            | "range"
            | "unary_operator" => Self::Operation,
            "otherwise_clause" => Self::OtherwiseClause,
            "parenthesis" => Self::Parenthesis,
            "return_statement" => Self::Return,
            "row" => Self::Row,
            "global_operator" | "persistent_operator" => Self::Shared,
            "spmd_statement" => Self::Spmd,
            "string" | "command_argument" => Self::String,
            "switch_statement" => Self::Switch,
            "try_statement" => Self::Try,
            "while_statement" => Self::While,
            "indirect_access" | "metaclass_operator" => Self::Opaque,
            // The grammar hides this kind, except around an operand of `&&`, `||` or `~` in a call.
            "_expression" => Self::Opaque,
            _ if MATLAB_PARTS.contains(&kind) => Self::Part,
            _ => return None,
        })
    }
}

#[rustfmt::skip]
const MATLAB_PARTS: &[&str] = &[
    // Of a file, a string or a loop.
    "source_file", "comment", "line_continuation", "string_content", "escape_sequence",
    "formatting_sequence", "parfor_options",
    // Of a class or an `arguments` block.
    "attribute", "attributes", "class_property", "dimensions", "enum", "enumeration", "events",
    "function_signature", "properties", "property", "property_name", "superclass", "superclasses",
    "validation_functions",
    // Of the scanner, which never gives it.
    "error_sentinel",
];

#[cfg(test)]
mod tests {
    use super::{Language, MatlabNode, NodeKind, PythonNode};

    fn unclassified<K: NodeKind>(language: Language) -> Vec<String> {
        let grammar = language.grammar();
        let ids = 0..u16::try_from(grammar.node_kind_count()).unwrap();
        let shown = ids.filter(|&id| grammar.node_kind_is_named(id));
        let kinds: Vec<&str> = shown.filter_map(|id| grammar.node_kind_for_id(id)).collect();
        assert!(kinds.len() > 50);
        kinds.into_iter().filter(|kind| K::named(kind).is_none()).map(String::from).collect()
    }

    #[test]
    fn every_kind_of_node_is_classified() {
        assert_eq!(unclassified::<PythonNode>(Language::Python), [""; 0]);
        assert_eq!(unclassified::<MatlabNode>(Language::Matlab), [""; 0]);
    }

    #[test]
    fn a_kind_from_elsewhere_is_not() {
        assert!(unclassified::<MatlabNode>(Language::Python).contains(&"yield".into()));
    }
}
