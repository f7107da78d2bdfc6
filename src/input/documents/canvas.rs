//! A document as one text for each language, in which all else is blank.

use crate::input::options::Notation;
use crate::input::span::Span;
use std::ops::Range;

/// The languages of code, in the order in which they are read.
const LANGUAGES: [Notation; 3] = [Notation::Python, Notation::Matlab, Notation::Plain];

/// Why a block that could have been read was not.
#[derive(Clone, Copy)]
pub enum Reason {
    ExampleValues,
    Output,
    HtmlTable,
}

pub struct Skipped {
    pub span: Span,
    pub reason: Reason,
}

pub struct Canvas<'a> {
    text: &'a str,
    /// The maths and the prose: all of the text that has not been erased or moved.
    maths: Vec<u8>,
    /// The parts of the text that are code.
    code: Vec<(Notation, Range<usize>)>,
    /// The blocks that are tagged as MATLAB, and look like typed text.
    pub loose_matlab: Vec<Range<usize>>,
    pub skipped: Vec<Skipped>,
}

fn blank(bytes: &mut [u8]) {
    for byte in bytes.iter_mut().filter(|byte| **byte != b'\n') {
        *byte = b' ';
    }
}

impl<'a> Canvas<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            maths: text.into(),
            code: Vec::new(),
            loose_matlab: Vec::new(),
            skipped: Vec::new(),
        }
    }

    /// Blanks a part of the maths, but for its line ends.
    pub fn erase(&mut self, range: Range<usize>) {
        blank(&mut self.maths[range]);
    }

    /// Blanks a part of the maths, and begins it with as much of `start` as fits.
    pub fn replace(&mut self, range: Range<usize>, start: &str) {
        self.erase(range.clone());
        for (byte, new) in self.maths[range].iter_mut().zip(start.bytes()) {
            *byte = new;
        }
    }

    /// Blanks the last byte of each `mark` in a part of the maths.
    pub fn erase_each(&mut self, range: Range<usize>, mark: &str) {
        for (offset, _) in self.text[range.clone()].match_indices(mark) {
            self.maths[range.start + offset + mark.len() - 1] = b' ';
        }
    }

    /// Erases a block, and remembers why.
    pub fn skip(&mut self, range: Range<usize>, reason: Reason) {
        self.skipped.push(Skipped { span: Span::new(range.start, range.end), reason });
        self.erase(range);
    }

    /// Moves a part of the maths to the code of a language.
    pub fn lift(&mut self, range: Range<usize>, notation: Notation) {
        self.erase(range.clone());
        self.code.push((notation, range));
    }

    /// Puts every block that is tagged as MATLAB in that language, whatever it looks like.
    pub fn heed_tags(&mut self) {
        let loose = self.loose_matlab.drain(..);
        self.code.extend(loose.map(|block| (Notation::Matlab, block)));
    }

    /// The languages in which anything is written, maths first.
    pub fn into_layers(self) -> Vec<(Notation, String)> {
        let mut empty: Vec<u8> = self.text.into();
        blank(&mut empty);
        let mut layers = vec![(Notation::Latex, self.maths)];
        for language in LANGUAGES {
            let mut layer = empty.clone();
            for (_, range) in self.code.iter().filter(|(notation, _)| *notation == language) {
                layer[range.clone()].copy_from_slice(self.text[range.clone()].as_bytes());
            }
            layers.push((language, layer));
        }
        let written = layers.into_iter().filter(|(_, bytes)| *bytes != empty);
        written
            .map(|(notation, bytes)| (notation, String::from_utf8_lossy(&bytes).into()))
            .collect()
    }
}
