//! What the user can say about a file that the file does not say itself.

use crate::input::names::without_markup;

/// The notations that are read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Matlab,
    /// MATLAB's syntax, with `s*` for the conjugate.
    Plain,
    Python,
    Latex,
}

impl Notation {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Matlab => "MATLAB",
            Self::Plain => "plain text",
            Self::Python => "Python",
            Self::Latex => "LaTeX",
        }
    }
}

/// What two lists of weights `A` and `B` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pairs {
    ReJIm,
    ReIm,
    Conjugate,
    Separate,
}

impl Pairs {
    pub(super) const ALL: [Self; 4] = [Self::ReJIm, Self::ReIm, Self::Conjugate, Self::Separate];

    /// Its value of `--pairs`.
    pub(super) fn flag(self) -> &'static str {
        match self {
            Self::ReJIm => "re-jim",
            Self::ReIm => "re-im",
            Self::Conjugate => "conj",
            Self::Separate => "separate",
        }
    }

    pub(super) fn formula(self, a: &str, b: &str) -> String {
        match self {
            Self::ReJIm => format!("Re(s_k) {a}_k + j Im(s_k) {b}_k"),
            Self::ReIm => format!("Re(s_k) {a}_k + Im(s_k) {b}_k"),
            Self::Conjugate => format!("s_k {a}_k + conj(s_k) {b}_k"),
            Self::Separate => format!("x_k {a}_k + y_k {b}_k, with x and y real"),
        }
    }
}

/// The axis of an array that counts its weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    First,
    Last,
}

impl Axis {
    /// A note, if an array of this shape has square pages only along the other axis.
    pub(super) fn doubt(self, shape: &[usize]) -> Option<String> {
        let &[first, middle, last] = shape else { return None };
        let (other, counted) = match self {
            Self::First => ("last", first),
            Self::Last => ("first", last),
        };
        let is_odd = first != last && middle == counted;
        is_odd.then(|| format!("If the {other} axis counts weights, pass --weight-axis {other}."))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// In place of detecting it.
    pub notation: Option<Notation>,
    pub time_in_columns: bool,
    /// Every symbol is real.
    pub real: bool,
    /// No symbol is real unless the file declares it so.
    pub complex: bool,
    pub pairs: Option<Pairs>,
    pub weight_axis: Option<Axis>,
    /// Check numerically with this tolerance, whatever the entries are.
    pub tolerance: Option<f64>,
    /// The names, or lines, of what holds the design.
    pub select: Vec<String>,
    /// Names that are symbols, whatever the file assigns to them.
    pub symbols: Vec<String>,
    /// Names with their values as typed, whatever the file assigns to them.
    pub set: Vec<(String, String)>,
    /// Refuse where a name, an English word or an unknown function decided anything.
    pub strict: bool,
}

impl Options {
    /// Whether a program has the same values with the other options.
    pub(super) fn evaluates_like(&self, other: &Self) -> bool {
        (&self.symbols, &self.set, self.real, self.complex)
            == (&other.symbols, &other.set, other.real, other.complex)
    }

    /// Whether `--symbols` names it.
    pub(super) fn forces(&self, name: &str) -> bool {
        self.symbols.iter().any(|given| given == name || without_markup(given) == name)
    }
}
