//! How `--run` would call one of the file's functions.

use crate::input::options::Notation;
use itertools::Itertools;

/// What a function does with one of its parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Number,
    /// A vector, with its length if the function shows it.
    Vector {
        length: Option<usize>,
        is_column: bool,
    },
}

#[derive(Clone)]
pub struct EntryPoint {
    pub notation: Notation,
    /// What is called: `encode`, or `Code().encode`.
    pub callee: String,
    /// Those that have no default.
    pub parameters: Vec<(String, Usage)>,
    /// The parameters that stand for whole numbers.
    pub counts: Vec<String>,
    /// Which result is the codeword, from 0, if there are several.
    pub result: Option<usize>,
    /// How many statements its result rests on. An encoder rests on more than its helpers do.
    pub extent: usize,
}

impl EntryPoint {
    /// The flags that run it, if it takes symbols. Counts and `constants` are left to the user.
    pub fn flags(&self, constants: &[String]) -> Option<String> {
        let constants = [constants, &self.counts].concat();
        let symbols = self.parameters.iter().filter(|(name, _)| !constants.contains(name));
        let is_alone = symbols.count() == 1;
        let mut taken = Some(0);
        let mut arguments = Vec::new();
        for (name, usage) in &self.parameters {
            if constants.contains(name) {
                arguments.push(name.to_uppercase());
                continue;
            }
            let (length, turn) = match *usage {
                Usage::Number if !is_alone => (Some(1), ""),
                Usage::Number => (None, ""),
                Usage::Vector { length, is_column } => (length, if is_column { "(:)" } else { "" }),
            };
            let end = taken.zip(length).map(|(taken, length)| taken + length);
            arguments.push(match (taken.zip(end), usage) {
                _ if is_alone => format!("s{turn}"),
                (Some((first, _)), Usage::Number) => self.entry(first),
                (Some((first, end)), _) => self.entries(first, end) + turn,
                (None, _) => name.to_uppercase(),
            });
            taken = end;
        }
        let count = taken.map_or("N".into(), |count| count.to_string());
        (taken != Some(0)).then(|| format!("--run '{}' --inputs {count}", self.call(&arguments)))
    }

    fn entry(&self, index: usize) -> String {
        if self.notation == Notation::Python {
            format!("s[{index}]")
        } else {
            format!("s({})", index + 1)
        }
    }

    fn entries(&self, first: usize, end: usize) -> String {
        if self.notation == Notation::Python {
            format!("s[{first}:{end}]")
        } else {
            format!("s({}:{end})", first + 1)
        }
    }

    fn call(&self, arguments: &[String]) -> String {
        let (callee, arguments) = (&self.callee, arguments.iter().join(", "));
        match (self.notation, self.result) {
            (Notation::Python, Some(result)) => format!("{callee}({arguments})[{result}]"),
            (_, Some(result @ 1..)) => format!("nthargout({}, @{callee}, {arguments})", result + 1),
            _ => format!("{callee}({arguments})"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{EntryPoint, Notation, Usage};

    #[test]
    fn each_parameter_gets_its_share_of_the_symbols() {
        let vector = Usage::Vector { length: Some(2), is_column: false };
        let parameters =
            vec![("a".into(), Usage::Number), ("v".into(), vector), ("phi".into(), Usage::Number)];
        let mut entry = EntryPoint {
            notation: Notation::Python,
            callee: "f".into(),
            parameters,
            counts: Vec::new(),
            result: Some(1),
            extent: 0,
        };
        assert_eq!(
            entry.flags(&["phi".into()]).unwrap(),
            "--run 'f(s[0], s[1:3], PHI)[1]' --inputs 3"
        );
        entry.notation = Notation::Matlab;
        assert_eq!(
            entry.flags(&[]).unwrap(),
            "--run 'nthargout(2, @f, s(1), s(2:3), s(4))' --inputs 4"
        );
    }
}
