//! What can be told of MATLAB code line by line, whether or not it parses.

use crate::run::program::Origin;
use std::collections::BTreeSet;

/// The code without its block comments, nor a notebook's shell commands. Lines keep their numbers.
///
/// A function inside a block comment must not be taken for a definition, in either dialect.
pub fn runnable(code: &str, origin: Origin) -> String {
    let mut kept = String::new();
    let mut depth = 0usize;
    let mut is_continued = false;
    for line in code.lines() {
        match line.trim() {
            "%{" | "#{" => depth += 1,
            "%}" | "#}" if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            _ if origin == Origin::Document && line.starts_with('!') && !is_continued => {}
            _ => {
                kept.push_str(line);
                is_continued = line.trim_end().ends_with("...");
            }
        }
        kept.push('\n');
    }
    kept
}

/// The code with MATLAB's word for each of Octave's block keywords, at the same offsets.
///
/// The grammar would take `endfunction` for a command, and the script after it for the body.
pub fn with_matlab_keywords(code: &str) -> String {
    let mut respelled = String::new();
    for piece in code.split_inclusive(is_outside_words) {
        let word = piece.trim_end_matches(is_outside_words);
        let keyword = match word {
            "endfunction" | "endif" | "endfor" | "endparfor" | "endwhile" | "endswitch"
            | "end_try_catch" | "end_unwind_protect" => "end",
            "unwind_protect" => "try",
            "unwind_protect_cleanup" => "catch",
            _ => word,
        };
        // The padding comes first, so that a block ends where it did.
        respelled.push_str(&" ".repeat(word.len() - keyword.len()));
        respelled.push_str(keyword);
        respelled.push_str(&piece[word.len()..]);
    }
    respelled
}

fn is_outside_words(c: char) -> bool {
    !c.is_alphanumeric() && c != '_'
}

/// The identifiers in order, outside the lines that are only a comment.
///
/// Words in strings count, since `feval` and `eval` take names from them.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.lines()
        .filter(|line| !line.trim_start().starts_with(['%', '#']))
        .flat_map(|line| line.split(is_outside_words))
        .filter(|word| word.starts_with(char::is_alphabetic))
}

pub fn names(code: &str) -> BTreeSet<&str> {
    words(code).collect()
}

/// The name that a line such as `function [a, b] = encode(s)` defines.
pub fn defined_name(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix("function")?;
    if !rest.starts_with([' ', '\t', '[']) {
        return None;
    }
    let head = rest.split(['(', '%', '#', ';']).next()?;
    words(head.split_once('=').map_or(head, |(_, name)| name)).next()
}

#[cfg(test)]
mod tests {
    use super::{defined_name, runnable};
    use crate::run::program::Origin;

    #[test]
    fn block_comments_nest_and_stand_alone_on_their_lines() {
        let code = "%{\n  #{\n  #}\na\n%}\n%{ b\nc\n%}";
        assert_eq!(runnable(code, Origin::SourceFile), "\n\n\n\n\n%{ b\nc\n%}\n");
    }

    #[test]
    fn a_shell_command_is_told_from_a_negation() {
        assert_eq!(runnable("!ls\na = ...\n!b", Origin::Document), "\na = ...\n!b\n");
    }

    #[test]
    fn a_definition_gives_its_name() {
        for line in ["function f", " function[a, b]=f(s)", "function f(n = 2)", "function f % a=b"]
        {
            assert_eq!(defined_name(line), Some("f"), "{line}");
        }
        assert_eq!(defined_name("functions = f(1)"), None);
    }
}
