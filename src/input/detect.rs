//! Tells the kind of a text from its content.

use crate::input::cues::prose::has_spoken_definition;
use crate::input::options::Notation;
use crate::input::pattern::regex;
use itertools::Itertools;

/// How many bytes at the start of a text are looked at.
const SAMPLED_BYTES: usize = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    Markdown,
    Rst,
    /// A text that is all in one notation.
    Single(Notation),
}

pub fn is_json(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

/// The first rule that fits decides. In doubt it is MATLAB, which is tried as typed text if it
/// fails.
pub fn genre(text: &str) -> Genre {
    let sample = Sample::of(text);
    if has_notebook_cell(text) {
        Genre::Markdown
    } else if sample.is_python_module() {
        Genre::Single(Notation::Python)
    } else if has_fence(text) {
        Genre::Markdown
    } else if sample.has_directive() {
        Genre::Rst
    } else if (sample.has_markdown_heading() || sample.has_table())
        && !sample.has_matlab_statement()
    {
        Genre::Markdown
    } else {
        Genre::Single(sample.notation())
    }
}

/// The long fence around each cell of a notebook. What the cells hold then tells nothing.
fn has_notebook_cell(text: &str) -> bool {
    regex!(r"(?m)^`{5,}\w+$").is_match(text)
}

fn has_fence(text: &str) -> bool {
    regex!("(?m)^( *```|~~~([^~]|$))").is_match(text)
}

fn is_import_or_def(line: &str) -> bool {
    regex!(r"^(import [^ *]*[^ *;.]($| as [^ ]+)|from [^ ]+ import\b|def .*\()").is_match(line)
}

/// The start of a text.
struct Sample {
    /// Without MATLAB's block comments, and without strings that are arguments.
    text: String,
    /// Also without the comments of any of the languages, and with a line end at either side.
    code: String,
}

impl Sample {
    fn of(whole: &str) -> Self {
        let remarks = regex!(r"(?ms)^ *[%#]\{ *$.*?^ *[%#]\} *$|(\(')[^'\n]*");
        let head = &whole[..whole.floor_char_boundary(SAMPLED_BYTES)];
        let text = remarks.replace_all(head, "$1").into_owned();
        let lines = text.lines().map(|line| line.split(['%', '#']).next().unwrap_or_default());
        let code = lines.map(str::trim_end).join("\n");
        Self { code: format!("\n{}\n", code.trim_end_matches(['\n', ';'])), text }
    }

    fn has_any(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.code.contains(mark))
    }

    fn notation(&self) -> Notation {
        if self.has_latex() && !self.has_matlab_statement() {
            Notation::Latex
        } else if self.has_star_for_conjugate()
            || self.has_typed_sign()
            || self.has_typed_definition()
        {
            Notation::Plain
        } else if self.has_matlab_punctuation() {
            Notation::Matlab
        } else if self.has_nested_lists() || self.has_python_name() {
            Notation::Python
        } else {
            Notation::Matlab
        }
    }

    /// An `import` or `def` at the margin, which is not in a document's listing.
    fn is_python_module(&self) -> bool {
        let mut unfenced = self.code.split("```").step_by(2).flat_map(str::lines);
        unfenced.any(is_import_or_def) && !self.has_any(&["\\documentclass", "\n~~~"])
    }

    /// reStructuredText's `.. math::`, `.. code::`, `:math:` or literal block.
    fn has_directive(&self) -> bool {
        self.has_any(&[".. math", ".. code", ":math:`", "::\n\n  "])
    }

    /// A line that starts with `# ` is a heading, and no comment, beside maths or inline code.
    fn has_markdown_heading(&self) -> bool {
        (self.has_latex() || self.has_any(&["`", "$"])) && regex!("(?m)^#+ ").is_match(&self.text)
    }

    /// The rule under the first row of a Markdown table, `|---|:-:|`, or a table in HTML.
    fn has_table(&self) -> bool {
        regex!(r"(?m)^ *\|? *:?-+:? *(\| *:?-+:? *)+\|?$").is_match(&self.code)
            || self.has_any(&["\n<table"])
    }

    /// In MATLAB a backslash solves a system, as in `G\[a; b]` or `A\matrix`, so a command counts
    /// only with what LaTeX puts after it.
    fn has_latex(&self) -> bool {
        regex!(r"(?m)\\(begin|p?matrix)\s*\{|\\frac\s*[{\\\d]|\$\$|\\\]|^ *\\\[")
            .is_match(&self.code)
    }

    /// What only a MATLAB program has. Its strings may hold LaTeX, for the labels of a plot.
    fn has_matlab_statement(&self) -> bool {
        self.has_any(&["\nsyms ", "\nfunction ", "('", "printf("]) && !self.has_any(&["\\begin"])
    }

    /// `[a b; -b* a*]`: in MATLAB a product never ends a line or an entry.
    fn has_star_for_conjugate(&self) -> bool {
        regex!(r"\* *[;,\])\n/|]").is_match(&self.code)
            && !self.text.contains(['"', '{'])
            && !self.has_any(&["'*"])
    }

    /// A sign of mathematics, or of Julia, where there is no quote that could put it in a string.
    fn has_typed_sign(&self) -> bool {
        self.has_any(&["√", "^*", "⊗", "::C", "::R", "\nusing "]) && !self.has_any(&["'"])
    }

    /// `where a = 1` or `a + b = c`, which MATLAB would take for a command, and pass over.
    fn has_typed_definition(&self) -> bool {
        has_spoken_definition(&self.code)
            || regex!(r"(?m)^ *\w+('| [-+] \w+) *=[^=]").is_match(&self.code)
    }

    fn has_matlab_punctuation(&self) -> bool {
        regex!(r";\n|\nfunction |\] *; *\[").is_match(&self.code)
    }

    /// `[[a, b], [c, d]]`, which to MATLAB would be one row.
    fn has_nested_lists(&self) -> bool {
        regex!(r"\]\s*,\s*\[").is_match(&self.code)
            && self.has_any(&["[[", "[\n"])
            && !self.has_any(&[";"])
    }

    fn has_python_name(&self) -> bool {
        self.has_any(&["np.", "sp.", "numpy.", "sympy.", "Matrix(["])
            || self.code.lines().any(|line| is_import_or_def(line.trim_start()))
    }
}

#[cfg(test)]
mod tests {
    use super::Genre::{Markdown, Rst, Single};
    use super::genre;
    use crate::input::options::Notation::{Latex, Matlab, Plain, Python};

    #[test]
    fn each_kind_is_told() {
        for (text, expected) in [
            ("[a b; -b' a']", Single(Matlab)),
            ("[a b; -b* a*]", Single(Plain)),
            ("[[a, b], [b, a]]", Single(Python)),
            (r"\[ X = a \]", Single(Latex)),
            ("x = G \\[a; b];\ny = A\\matrix1;", Single(Matlab)),
            ("| a | b |\n|---|:-:|", Markdown),
            (r"title('\frac{a}{b}')", Single(Matlab)),
            ("# Code\n$X = a$", Markdown),
            ("```\nimport numpy\n```\nText", Markdown),
            (".. math::\n\n  X = a", Rst),
        ] {
            assert_eq!(genre(text), expected, "{text}");
        }
    }
}
