//! A symbol, and where it came from.

use super::alphabet::Alphabet;
use crate::input::names::root;
use crate::input::span::Span;
use std::collections::BTreeSet;
use std::rc::Rc;

/// A symbol's place in the list of them.
pub type SymbolId = usize;

/// The later ones are further along the way from a name to a random signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// A name that the file does not define.
    #[default]
    Undefined,
    /// What `np.empty` and `NaN(m, n)` are filled with.
    Unset,
    /// As by `syms`, or by `--symbols`.
    Declared,
    /// The parameter of a function that is tried on symbols.
    Argument,
    /// The variable of a loop whose range is not known.
    Counter,
    /// Random data. Whatever is made of it, if that is not linear, is taken for a modulator's work.
    Bits,
    /// Made from bits: symbols already, or one more step towards them.
    Levels,
    /// What a modulator gives.
    Modulated,
    /// A normal draw: a channel, noise, or symbols for a test.
    Gaussian,
}

impl Origin {
    /// Whether the program makes it as it runs.
    pub fn is_drawn(self) -> bool {
        self > Self::Argument
    }

    pub fn is_random(self) -> bool {
        self >= Self::Bits
    }

    /// Whether it stands for what is sent, at any stage.
    pub fn is_data(self) -> bool {
        matches!(self, Self::Bits | Self::Levels | Self::Modulated)
    }

    /// Whether it is only a name, and so cannot be an array that something else changes.
    pub fn is_named(self) -> bool {
        self < Self::Argument
    }
}

/// How a part was taken from symbols of unknown shape. Parts that are cut differently may overlap.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cut {
    Field,
    Indices {
        /// For each index, whether it takes a whole axis.
        are_open: Vec<bool>,
        /// With several indices, the variable, since another may hold the same symbols turned.
        variable: String,
    },
}

#[derive(Clone, Debug)]
pub struct Parent {
    pub id: SymbolId,
    pub cut: Cut,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    pub name: String,
    /// Whether no variable has held it yet, so that its name is the text of an expression.
    pub is_nameless: bool,
    pub origin: Origin,
    pub span: Span,
    pub is_real: bool,
    /// Whether the file names its parts, as `x1I` and `x1Q`, so that `--real` leaves both.
    pub has_named_parts: bool,
    /// Whether it may be an array. If so it is one symbol until it is indexed or has a `length`.
    pub is_shapeless: bool,
    pub length: Option<usize>,
    /// Whether its length was needed, and was not known.
    pub lacks_length: bool,
    /// Whether a MATLAB matrix multiplies it from the left.
    pub is_column: bool,
    /// The values that it takes, if it is drawn and anything is known of them.
    pub alphabet: Option<Rc<Alphabet>>,
    /// The function, table or parameter that was taken by its name to give it, or its data.
    pub maker: Option<Rc<str>>,
    /// What it is a part of.
    pub parent: Option<Parent>,
    /// The symbols that it was made from by a step that is not linear. One draw shares one set.
    pub rests_on: Rc<BTreeSet<SymbolId>>,
}

impl Symbol {
    /// The `s` of `s(1)`, if the file does not define it.
    pub fn undefined_vector(&self) -> Option<&str> {
        let is_entry = self.parent.is_some() && self.name.ends_with([')', ']']);
        (is_entry && self.origin == Origin::Undefined).then(|| root(&self.name))
    }
}
