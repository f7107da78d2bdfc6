//! The languages that can be run.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Python,
    /// Octave's dialect too.
    Matlab,
}

impl Language {
    /// How the language writes the entry of `s` that has this index from 0.
    pub fn symbol_name(self, index: usize) -> String {
        match self {
            Self::Python => format!("s[{index}]"),
            Self::Matlab => format!("s({})", index + 1),
        }
    }
}
