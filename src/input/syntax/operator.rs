//! The operators of both languages.

/// An operator between two values. Where the languages spell one differently, it has one name here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `or` and `||`, which evaluate their right side only if they must.
    Or,
    /// `and` and `&&`, likewise.
    And,
    BitOr,
    BitAnd,
    /// Python's `^`, which people mistake for a power.
    BitXor,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    /// Python's `in`, and the test of a MATLAB `case`.
    In,
    NotIn,
    Is,
    IsNot,
    Add,
    Subtract,
    Kronecker,
    /// `*`, which goes entry by entry on NumPy's arrays and is the matrix product elsewhere.
    Multiply,
    EntryMultiply,
    /// Python's `@`.
    MatrixMultiply,
    Divide,
    EntryDivide,
    LeftDivide,
    EntryLeftDivide,
    FloorDivide,
    Modulo,
    Power,
    EntryPower,
}

impl Operator {
    /// How a message spells it.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::BitOr => "|",
            Self::BitAnd => "&",
            Self::BitXor => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::In => "in",
            Self::NotIn => "not in",
            Self::Is => "is",
            Self::IsNot => "is not",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Kronecker => "⊗",
            Self::Multiply => "*",
            Self::EntryMultiply => ".*",
            Self::MatrixMultiply => "@",
            Self::Divide => "/",
            Self::EntryDivide => "./",
            Self::LeftDivide => "\\",
            Self::EntryLeftDivide => ".\\",
            Self::FloorDivide => "//",
            Self::Modulo => "%",
            Self::Power => "**",
            Self::EntryPower => ".^",
        }
    }

    pub fn is_sum(self) -> bool {
        matches!(self, Self::Add | Self::Subtract)
    }

    pub fn is_product(self) -> bool {
        matches!(self, Self::Multiply | Self::EntryMultiply | Self::MatrixMultiply)
    }

    pub fn is_power(self) -> bool {
        matches!(self, Self::Power | Self::EntryPower)
    }

    /// `<`, `<=`, `>` and `>=`.
    pub fn is_ordering(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual)
    }

    pub fn is_comparison(self) -> bool {
        self.is_ordering() || matches!(self, Self::Equal | Self::NotEqual)
    }
}

/// An operator before or after one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Minus,
    /// Python's `not` and MATLAB's `~`.
    Not,
    /// Python's `~`.
    Invert,
    /// MATLAB's `.'`.
    Transpose,
    /// MATLAB's `'`.
    Adjoint,
    /// The `√` of typed text.
    SquareRoot,
}
