//! The maths and the code of Markdown, reStructuredText and notebooks, each left where it stands.

mod blocks;
mod canvas;
mod jupyter;
mod markdown;
mod omissions;
mod restructured;

pub use jupyter::notebook;

use crate::input::candidate::Candidate;
use crate::input::detect::{Genre, genre};
use crate::input::options::{Notation, Options};

/// People tag a typed matrix as MATLAB. It is read as typed text, but a run must leave nothing out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Reading,
    Running,
}

/// The text of each language in a document, maths first, with the offsets and lines of the whole.
///
/// A `stated` notation is that of a plain file, and picks one language of a document.
pub fn layers(text: &str, stated: Option<Notation>, purpose: Purpose) -> Vec<(Notation, String)> {
    let mut canvas = match genre(text) {
        Genre::Single(notation) => return vec![(stated.unwrap_or(notation), text.into())],
        Genre::Markdown => markdown::separate(text),
        Genre::Rst => restructured::separate(text),
    };
    if purpose == Purpose::Running {
        canvas.heed_tags();
    }
    let mut layers = canvas.into_layers();
    layers.retain(|&(notation, _)| stated.is_none_or(|stated| stated == notation));
    layers
}

/// Accounts for the parts of a document that were not read with a candidate and bear on it.
pub fn account_for_omissions(candidates: &mut [Candidate], text: &str, options: &Options) {
    let canvas = match genre(text) {
        Genre::Single(_) => return,
        Genre::Markdown => markdown::separate(text),
        Genre::Rst => restructured::separate(text),
    };
    for found in candidates {
        omissions::own_up(found, &canvas.skipped, text, options);
    }
}

#[cfg(test)]
mod tests {
    use super::layers;
    use crate::input::Purpose;
    use crate::input::options::Notation::{Latex, Python};

    #[test]
    fn code_leaves_the_maths_and_keeps_its_offset() {
        let text = "Let $a = 1$.\n\n```python\nb = 2\n```\n";
        let [(Latex, maths), (Python, code)] = &layers(text, None, Purpose::Reading)[..] else {
            panic!()
        };
        assert_eq!((maths.trim(), code.trim()), ("Let $a = 1$.", "b = 2"));
        assert_eq!(code.find('b'), text.find('b'));
    }
}
