//! What the reader took for granted, where a file does not settle it.

/// A choice that the reader made for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guess {
    pub kind: GuessKind,
    /// Where in the text the cause stands.
    pub offset: usize,
    /// One short sentence, with no line number.
    pub message: String,
    /// The flag that overrides or settles it, such as `--complex`.
    pub flag: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuessKind {
    /// A definition was not applied, as it is in a remark or an example. A word decided it.
    RemarkNotApplied,
    /// Any other definition was not applied. Only its place and its form decided it.
    DefinitionNotApplied,
    /// A definition was applied, though it is in a remark or an example. A word decided it.
    RemarkApplied,
    /// Symbols were taken as real, as the prose calls them so. A word decided it.
    RealInWords,
    /// Symbols were taken as complex, though the text has real ones. A word, or the place of a
    /// declaration, decided it.
    RealNotApplied,
    /// A bar was taken for the complex conjugate, beside talk of Galois maps. Words decided it.
    BarAsConjugate,
    /// Another matrix was passed over as a channel. A word or its name decided it.
    ChannelPassedOver,
    /// Rows or columns of a table were taken for labels. Words or names decided it.
    TableLabels,
    /// A block was skipped: a program's output, example values or an HTML table. Words or
    /// names decided it.
    BlockSkipped,
}
