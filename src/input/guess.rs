//! What the reader took for granted, where a file does not settle it.

/// The flag for a guess that only the file's own language can settle.
pub const BY_RUNNING: &str = "--run EXPRESSION";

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
    /// Random draws were taken for free symbols.
    Draws,
    /// What a modulator, a table or an unknown function gives was taken for free symbols.
    Modulator,
    /// An alphabet was taken for a square QAM, or two for alphabets with one spacing.
    Alphabet,
    /// A factor with no value was taken for a real gain on all the symbols.
    Gain,
    /// One block of a stream or a batch was read.
    Stream,
    /// A length or a count that the file leaves open was given the only value that fits.
    Size,
    /// Symbols were taken as real, as sums such as `x + jy` use them so.
    RealParts,
    /// Real draws were taken for complex symbols, as the codeword conjugates them.
    Conjugated,
    /// Rows were taken for time slots, though the channel multiplies from the left.
    TimeAxis,
    /// The design is in a branch that the file does not take.
    Branch,
    /// A Python file's `__main__` block was taken for a demonstration.
    Demo,
    /// A statement with no value was taken for a channel, a receiver or a check.
    Receiver,
    /// Another matrix was passed over as a channel, or as a form of the codeword.
    PassedOver,
    /// A product that is named like what is received was taken for the codeword.
    Precoded,
    /// A definition was not applied, as it is in a remark or an example.
    RemarkNotApplied,
    /// Any other definition was not applied, for its place and its form.
    DefinitionNotApplied,
    /// A definition was applied, though it is in a remark or an example.
    RemarkApplied,
    /// Symbols were taken as real, as the prose calls them so.
    RealInWords,
    /// Symbols were taken as complex, though the text has real ones.
    RealNotApplied,
    /// A bar was taken for the complex conjugate, beside talk of Galois maps.
    BarAsConjugate,
    /// Rows or columns of a table were taken for labels.
    TableLabels,
    /// A block was skipped: a program's output, example values or an HTML table.
    BlockSkipped,
}

impl GuessKind {
    /// Its name in JSON, which must not change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Draws => "draws",
            Self::Modulator => "modulator",
            Self::Alphabet => "alphabet",
            Self::Gain => "gain",
            Self::Stream => "stream",
            Self::Size => "size",
            Self::RealParts => "real-parts",
            Self::Conjugated => "conjugated",
            Self::TimeAxis => "time-axis",
            Self::Branch => "branch",
            Self::Demo => "demo",
            Self::Receiver => "receiver",
            Self::PassedOver => "passed-over",
            Self::Precoded => "precoded",
            Self::RemarkNotApplied => "remark-not-applied",
            Self::DefinitionNotApplied => "definition-not-applied",
            Self::RemarkApplied => "remark-applied",
            Self::RealInWords => "real-in-words",
            Self::RealNotApplied => "real-not-applied",
            Self::BarAsConjugate => "bar-as-conjugate",
            Self::TableLabels => "table-labels",
            Self::BlockSkipped => "block-skipped",
        }
    }

    /// Whether a name, an English word or an unknown function decided it, and so `--strict`
    /// refuses it. The others rest on the form of the file alone.
    pub fn goes_by_a_word(self) -> bool {
        !matches!(
            self,
            Self::Draws
                | Self::Alphabet
                | Self::Stream
                | Self::Size
                | Self::RealParts
                | Self::Conjugated
                | Self::TimeAxis
                | Self::Branch
                | Self::DefinitionNotApplied
        )
    }
}

impl Guess {
    pub fn new(
        kind: GuessKind,
        offset: usize,
        message: impl Into<String>,
        flag: impl Into<String>,
    ) -> Self {
        Self { kind, offset, message: message.into(), flag: flag.into() }
    }
}
