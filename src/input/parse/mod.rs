//! Python, MATLAB and typed text, parsed by tree-sitter grammars and lowered to one tree.
//!
//! The text is first respelled as the grammar takes it (`prepare`). The grammar's nodes are then
//! told apart (`grammar`) and lowered, by `matlab` or `python`, to the tree of `syntax`.

mod expression;
mod grammar;
mod lowering;
mod matlab;
mod precedence;
mod prepare;
mod prepared;
mod python;
mod python_class;
mod spelling;
#[cfg(test)]
mod tests;
mod typed;

pub use grammar::{Language, tree};

use crate::input::diagnostic::{Diagnostic, Outcome, error};
use crate::input::options::Notation;
use crate::input::syntax::Statement;
use lowering::Lowering;
use tree_sitter::Node;

/// The most lines that are set aside, and the most bytes that are parsed again to find them.
const MAX_BROKEN_LINES: usize = 8;
const MAX_REPARSED: usize = 1 << 20;

/// The statements of a file. A few lines that do not parse are set aside, if the file is short.
pub fn parse(file: &str, notation: Notation) -> Outcome<Vec<Statement>> {
    let language = if notation == Notation::Python { Language::Python } else { Language::Matlab };
    let mut lowering = Lowering::new(file, prepare::prepare(file, notation)?, language);
    let mut first_fault: Option<Diagnostic> = None;
    let retries = MAX_BROKEN_LINES.min(MAX_REPARSED / lowering.prepared.text.len());
    for _ in 0..=retries {
        let Some(tree) = tree(&lowering.prepared.text, language) else { break };
        if let Some(node) = innermost_error(tree.root_node()) {
            let fault = lowering.set_aside(node);
            first_fault.get_or_insert(fault);
            continue;
        }
        let statements = lowering.block(Some(tree.root_node()))?;
        return match notation {
            Notation::Plain => typed::arranged(statements),
            _ => Ok(statements),
        };
    }
    Err(first_fault.unwrap_or_else(|| error("the file could not be parsed")))
}

fn innermost_error(root: Node) -> Option<Node> {
    let mut node = Some(root).filter(Node::has_error)?;
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    Some(node)
}
