//! The operators and functions that a formula can hold.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Times,
    Over,
    Power,
    Kronecker,
}

/// A function of one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Conjugate,
    Transpose,
    Adjoint,
    RealPart,
    ImaginaryPart,
    /// From degrees to radians.
    Degrees,
    Sqrt,
    Exp,
    Cos,
    Sin,
    Tan,
    Atan,
}

impl Function {
    /// The function that a command such as `\cos`, or a word, stands for.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "conj" => Self::Conjugate,
            "Re" => Self::RealPart,
            "Im" => Self::ImaginaryPart,
            "sqrt" => Self::Sqrt,
            "exp" => Self::Exp,
            "cos" => Self::Cos,
            "sin" => Self::Sin,
            "tan" => Self::Tan,
            "atan" | "arctan" => Self::Atan,
            _ => return None,
        })
    }

    /// What messages call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Conjugate => "conj",
            Self::Transpose => "transpose",
            Self::Adjoint => "adjoint",
            Self::RealPart => "Re",
            Self::ImaginaryPart => "Im",
            Self::Degrees => "deg2rad",
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Cos => "cos",
            Self::Sin => "sin",
            Self::Tan => "tan",
            Self::Atan => "atan",
        }
    }

    pub fn takes_matrices(self) -> bool {
        matches!(
            self,
            Self::Conjugate
                | Self::Transpose
                | Self::Adjoint
                | Self::RealPart
                | Self::ImaginaryPart
        )
    }
}

/// Whether a name builds a diagonal matrix, from entries or from blocks.
pub fn is_diagonal(name: &str) -> bool {
    matches!(name, "diag" | "blkdiag")
}

/// Whether a word is a function, with or without a backslash.
pub fn is_function(name: &str) -> bool {
    Function::named(name).is_some() || is_diagonal(name)
}
