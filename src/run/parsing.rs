//! All that this layer asks of the reader's parsers.

use crate::input::{self, Notation, Purpose, layers, notebook, tree};
use crate::run::language::Language;

/// The Python in a text, or else its MATLAB. In a document, all that is not this code is blank.
pub fn code_in(text: &str, stated: Option<Notation>) -> Option<(Language, String)> {
    let markdown = notebook(text);
    let document = markdown.as_deref().unwrap_or(text);
    layers(document, stated, Purpose::Running).into_iter().find_map(|(notation, code)| {
        match notation {
            Notation::Python => Some((Language::Python, code)),
            Notation::Matlab => Some((Language::Matlab, code)),
            Notation::Plain | Notation::Latex => None,
        }
    })
}

/// The syntax tree of MATLAB code, if all of it parses.
pub fn matlab_tree(code: &str) -> Option<tree_sitter::Tree> {
    tree(code, input::Language::Matlab).filter(|tree| !tree.root_node().has_error())
}

#[cfg(test)]
mod tests {
    use super::code_in;

    #[test]
    fn a_block_that_looks_typed_is_run_if_it_is_tagged() {
        let text = "```octave\nfunction y = f(x)\ny = x;\nend\n```\n\n```octave\nX = [s1 s2; -s2* s1*]\n```\n";
        let (_, code) = code_in(text, None).unwrap();
        assert!(code.contains("function y") && code.contains("-s2*"), "{code}");
    }
}
