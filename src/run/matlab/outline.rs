//! Parts MATLAB code into its functions and its script.

use crate::run::matlab::text::{defined_name, with_matlab_keywords, words};
use crate::run::parsing::matlab_tree;
use itertools::Itertools;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Script,
    /// A `.m` file of functions only, named after the first.
    Function,
    /// A `.m` file that begins with a function and is beyond our parser.
    UnparsedFunction,
    Class,
}

/// A definition that can be moved to a file of its own.
pub struct Function<'a> {
    pub name: &'a str,
    pub text: &'a str,
    /// From 0.
    pub line: usize,
    range: Range<usize>,
}

pub struct Outline<'a> {
    pub code: &'a str,
    pub functions: Vec<Function<'a>>,
    /// The code with those functions blanked.
    pub script: String,
    /// The functions that stay in the script, for Octave to define as it comes to them: those
    /// defined twice or inside a block, and all in code that our parser does not take.
    pub unmoved: BTreeSet<String>,
}

impl<'a> Outline<'a> {
    pub fn of(code: &'a str) -> Self {
        let mut functions = top_level_functions(code);
        let definitions = functions.iter().counts_by(|function| function.name);
        functions.retain(|function| definitions[function.name] == 1);

        let mut script = String::new();
        let mut copied = 0;
        for function in &functions {
            script.push_str(&code[copied..function.range.start]);
            script.extend(function.text.matches('\n'));
            copied = function.range.end;
        }
        script.push_str(&code[copied..]);
        let unmoved = script.lines().filter_map(defined_name).map(String::from).collect();
        Self { code, functions, script, unmoved }
    }

    pub fn kind(&self, file: &Path) -> FileKind {
        if file.extension() != Some(OsStr::new("m")) {
            return FileKind::Script;
        }
        if words(self.code).next() == Some("classdef") {
            return FileKind::Class;
        }
        let has_own_name =
            self.main_name().is_some_and(|name| file.file_stem() == Some(name.as_ref()));
        if !has_own_name {
            FileKind::Script
        } else if self.functions.is_empty() {
            FileKind::UnparsedFunction
        } else if words(&self.script).next().is_none() {
            FileKind::Function
        } else {
            FileKind::Script
        }
    }

    /// Whether an expression names the function with which the code begins.
    pub fn is_called_by(&self, expression: &str) -> bool {
        self.main_name().is_some_and(|name| words(expression).contains(&name))
    }

    /// The name of the function with which the code begins, if it does.
    pub fn main_name(&self) -> Option<&'a str> {
        self.code.lines().find(|line| words(line).next().is_some()).and_then(defined_name)
    }
}

fn top_level_functions(code: &str) -> Vec<Function<'_>> {
    let Some(tree) = matlab_tree(&with_matlab_keywords(code)) else { return Vec::new() };
    let root = tree.root_node();
    let mut functions = Vec::new();
    for node in root.children(&mut root.walk()) {
        if node.kind() == "function_definition"
            && let Some(name) = node.child_by_field_name("name")
            && let Some(name) = code.get(name.byte_range())
            && let Some(text) = code.get(node.byte_range())
        {
            let line = node.start_position().row;
            functions.push(Function { name, text, line, range: node.byte_range() });
        }
    }
    functions
}

#[cfg(test)]
mod tests {
    use super::{FileKind, Outline};
    use std::path::Path;

    const FUNCTION: &str = "function y = f(x)\ny = x;\nend\n";

    #[test]
    fn the_script_keeps_its_line_numbers() {
        let code = format!("a = 1;\n{FUNCTION}b = 2;\n");
        let outline = Outline::of(&code);
        assert_eq!((outline.functions[0].name, outline.functions[0].line), ("f", 1));
        assert_eq!(outline.script, "a = 1;\n\n\n\nb = 2;\n");
    }

    #[test]
    fn a_function_that_is_defined_twice_stays() {
        let code = format!("1;\n{FUNCTION}{FUNCTION}");
        let outline = Outline::of(&code);
        assert_eq!(outline.script, code);
        assert!(outline.unmoved.contains("f"));
    }

    #[test]
    fn a_function_file_has_the_name_of_its_function() {
        let kinds = ["f.m", "g.m", "f.md"].map(|file| Outline::of(FUNCTION).kind(Path::new(file)));
        assert_eq!(kinds, [FileKind::Function, FileKind::Script, FileKind::Script]);
    }
}
