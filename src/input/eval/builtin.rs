//! The functions that are evaluated, and their names in each library.

use crate::input::number::Elementary;
use crate::input::syntax::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// Goes entry by entry, and takes symbols.
    Linear(Linear),
    /// Goes entry by entry, and takes only numbers.
    Elementary(Elementary),
    /// An operator under a name, such as `mod` or `matmul`.
    Operator(Operator),
    Declare(Declaration),
    Listing(Listing),
    Measure(Measure),
    Make(Make),
    Stack(Stack),
    Rearrange(Rearrange),
    AsType,
    Assume,
    Complex,
    Dtype,
    /// Makes an object whose methods draw as the functions of `numpy.random` do.
    Generator,
    Lower,
    /// Is not evaluated, but is known to be a function and no array of symbols.
    Known,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linear {
    Negative,
    Conjugate,
    Real,
    Imaginary,
    Copy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// SymPy's `symbols`, which gives them.
    Symbols,
    /// MATLAB's `syms` and SymPy's `var`, which also assign them.
    Syms,
    /// MATLAB's `sym`, which leaves a real symbol real, and a number as it is.
    Sym,
}

/// The functions that make or go through sequences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Arange,
    Range,
    List,
    Tuple,
    ToList,
    Deal,
    Cell,
    Sum,
    Enumerate,
    Zip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Python's: the first axis.
    Len,
    /// MATLAB's: the longest axis.
    Length,
    Entries,
    Axes,
    Shape,
}

/// The functions that build a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Make {
    Eye,
    Zeros,
    Ones,
    /// An array whose entries must all be set.
    Empty,
    SympyMatrix,
    Block,
    /// As `Block`, with the rules of `np.matrix`.
    Bmat,
    BlockDiagonal,
    Kron,
    Vertcat,
    Horzcat,
    Cat,
    Reshape,
}

/// NumPy's ways of joining a list of arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stack {
    Vertical,
    Horizontal,
    Columns,
    Depth,
    NewAxis,
    Concatenate,
}

/// The functions of one array and perhaps some numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rearrange {
    Array,
    AsArray,
    Matrix,
    AsMatrix,
    ZerosLike,
    Transpose,
    Adjoint,
    Permute,
    Ravel,
    Flatten,
    Squeeze,
    Diag,
    FlipUpDown,
    FlipLeftRight,
    Repmat,
}

impl Builtin {
    /// Whether its result may share the memory of its first argument.
    pub fn gives_view(self) -> bool {
        use Rearrange as R;
        matches!(
            self,
            Self::Linear(Linear::Real | Linear::Imaginary)
                | Self::Make(Make::Reshape)
                | Self::Rearrange(R::Transpose | R::Adjoint | R::AsArray | R::AsMatrix | R::Ravel)
                | Self::Rearrange(R::Squeeze | R::Diag | R::FlipUpDown | R::FlipLeftRight)
        )
    }

    /// Whether it makes a plain array of numbers, as `zeros` does.
    pub fn fills(self) -> bool {
        matches!(self, Self::Make(Make::Zeros | Make::Ones | Make::Empty | Make::Eye))
    }

    /// Whether it makes a NumPy array of whatever it is given.
    pub fn converts(self) -> bool {
        matches!(self, Self::Rearrange(Rearrange::Array | Rearrange::AsArray | Rearrange::Matrix))
    }

    /// Whether its last argument may be a dtype.
    pub fn takes_dtype(self) -> bool {
        self.fills()
            || self.converts()
            || matches!(self, Self::AsType | Self::Rearrange(Rearrange::ZerosLike))
    }
}

/// Whose functions they are. Libraries that copy NumPy's or SymPy's names count as those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Namespace {
    Builtins,
    Math,
    Matlab,
    Numpy,
    Sympy,
    /// The methods of Python's arrays, matrices and lists.
    Method,
    Other,
}

/// Something that the file does not define, such as `numpy.linalg.det`.
#[derive(Clone, Debug)]
pub struct LibraryName {
    pub namespace: Namespace,
    /// As it is imported; only the name for a built-in function or a method.
    pub path: String,
}

impl LibraryName {
    pub fn new(namespace: Namespace, path: impl Into<String>) -> Self {
        Self { namespace, path: path.into() }
    }

    pub fn imported(path: impl Into<String>) -> Self {
        let path = path.into();
        let namespace = match path.split('.').next().unwrap_or_default() {
            "numpy" | "scipy" | "pylab" | "cupy" | "jax" | "torch" | "tensorflow" => {
                Namespace::Numpy
            }
            "math" | "cmath" | "fractions" => Namespace::Math,
            "sympy" | "symengine" | "mpmath" => Namespace::Sympy,
            "builtins" => Namespace::Builtins,
            _ => Namespace::Other,
        };
        Self { namespace, path }
    }

    /// The last name of its path.
    pub fn name(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }

    /// Whether this module or package stands in its path.
    pub fn is_in(&self, module: &str) -> bool {
        self.path.rsplit('.').skip(1).any(|own| own == module)
    }

    /// What it does, if it is a function that is known.
    pub fn builtin(&self) -> Option<Builtin> {
        // Sparse and masked arrays have other rules.
        if self.is_in("sparse") || self.is_in("ma") {
            return None;
        }
        let name = self.name();
        match self.namespace {
            Namespace::Builtins => python_builtin(name),
            Namespace::Math => math(name),
            Namespace::Matlab => matlab(name),
            Namespace::Numpy => numpy(name),
            Namespace::Sympy if self.path == "mpmath.matrix" => sympy("Matrix"),
            Namespace::Sympy => sympy(name),
            Namespace::Method => method(name),
            Namespace::Other => None,
        }
    }
}

/// The functions of one number that every library names alike.
fn analytic(name: &str) -> Option<Builtin> {
    Some(Builtin::Elementary(match name {
        "sqrt" => Elementary::Sqrt,
        "exp" => Elementary::Exp,
        "cos" => Elementary::Cos,
        "sin" => Elementary::Sin,
        "tan" => Elementary::Tan,
        "log" => Elementary::Log,
        "atan" | "arctan" => Elementary::Atan,
        "acos" | "arccos" => Elementary::Acos,
        "asin" | "arcsin" => Elementary::Asin,
        _ => return None,
    }))
}

fn python_builtin(name: &str) -> Option<Builtin> {
    Some(match name {
        "range" => Builtin::Listing(Listing::Range),
        "sum" => Builtin::Listing(Listing::Sum),
        "zip" => Builtin::Listing(Listing::Zip),
        "enumerate" => Builtin::Listing(Listing::Enumerate),
        "list" => Builtin::Listing(Listing::List),
        "tuple" => Builtin::Listing(Listing::Tuple),
        "len" => Builtin::Measure(Measure::Len),
        "abs" => Builtin::Elementary(Elementary::Abs),
        "int" => Builtin::Elementary(Elementary::Truncate),
        "float" => Builtin::Linear(Linear::Copy),
        "complex" => Builtin::Complex,
        "pow" => Builtin::Operator(Operator::Power),
        _ => return None,
    })
}

fn math(name: &str) -> Option<Builtin> {
    Some(match name {
        "log2" => Builtin::Elementary(Elementary::Log2),
        "radians" => Builtin::Elementary(Elementary::ToRadians),
        "floor" => Builtin::Elementary(Elementary::Floor),
        "ceil" => Builtin::Elementary(Elementary::Ceil),
        "Fraction" => Builtin::Operator(Operator::Divide),
        _ => return analytic(name),
    })
}

/// What MATLAB and NumPy name alike, and mean alike.
fn numerical(name: &str) -> Option<Builtin> {
    Some(match name {
        "conj" | "conjugate" => Builtin::Linear(Linear::Conjugate),
        "real" => Builtin::Linear(Linear::Real),
        "imag" => Builtin::Linear(Linear::Imaginary),
        "log2" => Builtin::Elementary(Elementary::Log2),
        "abs" => Builtin::Elementary(Elementary::Abs),
        "deg2rad" => Builtin::Elementary(Elementary::ToRadians),
        "floor" => Builtin::Elementary(Elementary::Floor),
        "ceil" => Builtin::Elementary(Elementary::Ceil),
        "mod" => Builtin::Operator(Operator::Modulo),
        "power" => Builtin::Operator(Operator::EntryPower),
        "eye" => Builtin::Make(Make::Eye),
        "zeros" => Builtin::Make(Make::Zeros),
        "ones" => Builtin::Make(Make::Ones),
        "kron" => Builtin::Make(Make::Kron),
        "reshape" => Builtin::Make(Make::Reshape),
        "transpose" => Builtin::Rearrange(Rearrange::Transpose),
        "squeeze" => Builtin::Rearrange(Rearrange::Squeeze),
        "diag" => Builtin::Rearrange(Rearrange::Diag),
        "flipud" => Builtin::Rearrange(Rearrange::FlipUpDown),
        "fliplr" => Builtin::Rearrange(Rearrange::FlipLeftRight),
        "sum" => Builtin::Known,
        _ => return analytic(name),
    })
}

/// With the spellings of typed text, such as `Re`.
fn matlab(name: &str) -> Option<Builtin> {
    Some(match name {
        "Re" | "re" => Builtin::Linear(Linear::Real),
        "Im" | "im" => Builtin::Linear(Linear::Imaginary),
        "double" | "simplify" | "expand" => Builtin::Linear(Linear::Copy),
        "cosd" => Builtin::Elementary(Elementary::CosOfDegrees),
        "sind" => Builtin::Elementary(Elementary::SinOfDegrees),
        "fix" => Builtin::Elementary(Elementary::Truncate),
        "times" => Builtin::Operator(Operator::EntryMultiply),
        "mtimes" => Builtin::Operator(Operator::Multiply),
        "strcmp" => Builtin::Operator(Operator::In),
        "sym" => Builtin::Declare(Declaration::Sym),
        "syms" => Builtin::Declare(Declaration::Syms),
        "cell" => Builtin::Listing(Listing::Cell),
        "deal" => Builtin::Listing(Listing::Deal),
        "length" => Builtin::Measure(Measure::Length),
        "numel" => Builtin::Measure(Measure::Entries),
        "size" => Builtin::Measure(Measure::Shape),
        "NaN" | "nan" => Builtin::Make(Make::Empty),
        "blkdiag" => Builtin::Make(Make::BlockDiagonal),
        "vertcat" => Builtin::Make(Make::Vertcat),
        "horzcat" => Builtin::Make(Make::Horzcat),
        "cat" => Builtin::Make(Make::Cat),
        "ctranspose" | "adjoint" => Builtin::Rearrange(Rearrange::Adjoint),
        "permute" => Builtin::Rearrange(Rearrange::Permute),
        "repmat" => Builtin::Rearrange(Rearrange::Repmat),
        "assume" | "assumeAlso" => Builtin::Assume,
        "complex" => Builtin::Complex,
        "lower" => Builtin::Lower,
        "sign" | "round" | "log10" | "inv" | "det" | "norm" | "trace" | "rank" | "hadamard"
        | "dftmtx" | "fft" | "magic" | "factorial" | "toeplitz" | "angle" | "rand" | "randn"
        | "sinc" | "erf" | "erfc" | "qfunc" | "sinh" | "cosh" | "tanh" | "besselj" | "nchoosek"
        | "fibonacci" | "nthprime" | "cumsum" => Builtin::Known,
        _ => return numerical(name),
    })
}

fn numpy(name: &str) -> Option<Builtin> {
    Some(match name {
        "copy" => Builtin::Linear(Linear::Copy),
        "default_rng" | "RandomState" => Builtin::Generator,
        "round" | "around" => Builtin::Known,
        "radians" => Builtin::Elementary(Elementary::ToRadians),
        "multiply" => Builtin::Operator(Operator::EntryMultiply),
        "matmul" | "dot" => Builtin::Operator(Operator::MatrixMultiply),
        "arange" => Builtin::Listing(Listing::Arange),
        "shape" => Builtin::Measure(Measure::Shape),
        "size" => Builtin::Measure(Measure::Entries),
        "identity" => Builtin::Make(Make::Eye),
        "empty" => Builtin::Make(Make::Empty),
        "block" => Builtin::Make(Make::Block),
        "bmat" => Builtin::Make(Make::Bmat),
        "block_diag" => Builtin::Make(Make::BlockDiagonal),
        "vstack" => Builtin::Stack(Stack::Vertical),
        "hstack" => Builtin::Stack(Stack::Horizontal),
        "column_stack" => Builtin::Stack(Stack::Columns),
        "dstack" => Builtin::Stack(Stack::Depth),
        "stack" => Builtin::Stack(Stack::NewAxis),
        "concatenate" | "concat" | "cat" => Builtin::Stack(Stack::Concatenate),
        "array" | "tensor" => Builtin::Rearrange(Rearrange::Array),
        "asarray" => Builtin::Rearrange(Rearrange::AsArray),
        "matrix" => Builtin::Rearrange(Rearrange::Matrix),
        "mat" => Builtin::Rearrange(Rearrange::AsMatrix),
        "zeros_like" => Builtin::Rearrange(Rearrange::ZerosLike),
        "ravel" => Builtin::Rearrange(Rearrange::Ravel),
        _ => return numerical(name),
    })
}

fn sympy(name: &str) -> Option<Builtin> {
    Some(match name {
        "conjugate" => Builtin::Linear(Linear::Conjugate),
        "re" | "Re" => Builtin::Linear(Linear::Real),
        "im" | "Im" => Builtin::Linear(Linear::Imaginary),
        "Integer" | "S" | "sympify" | "simplify" | "expand" => Builtin::Linear(Linear::Copy),
        "Abs" => Builtin::Elementary(Elementary::Abs),
        "Rational" => Builtin::Operator(Operator::Divide),
        "symbols" | "Symbol" => Builtin::Declare(Declaration::Symbols),
        "var" => Builtin::Declare(Declaration::Syms),
        "Matrix" | "ImmutableMatrix" => Builtin::Make(Make::SympyMatrix),
        "BlockMatrix" => Builtin::Make(Make::Block),
        "eye" => Builtin::Make(Make::Eye),
        "zeros" => Builtin::Make(Make::Zeros),
        "ones" => Builtin::Make(Make::Ones),
        "diag" => Builtin::Make(Make::BlockDiagonal),
        "kronecker_product" | "TensorProduct" => Builtin::Make(Make::Kron),
        "hstack" => Builtin::Make(Make::Horzcat),
        "vstack" => Builtin::Make(Make::Vertcat),
        "transpose" => Builtin::Rearrange(Rearrange::Transpose),
        "adjoint" | "Dagger" => Builtin::Rearrange(Rearrange::Adjoint),
        // These names are NumPy's.
        "arctan" | "arccos" | "arcsin" => return None,
        _ => return analytic(name),
    })
}

fn method(name: &str) -> Option<Builtin> {
    Some(match name {
        "conj" | "conjugate" | "C" => Builtin::Linear(Linear::Conjugate),
        "real" => Builtin::Linear(Linear::Real),
        "imag" => Builtin::Linear(Linear::Imaginary),
        "copy" | "simplify" | "expand" | "as_explicit" => Builtin::Linear(Linear::Copy),
        "dot" => Builtin::Operator(Operator::MatrixMultiply),
        "tolist" => Builtin::Listing(Listing::ToList),
        "shape" => Builtin::Measure(Measure::Shape),
        "size" => Builtin::Measure(Measure::Entries),
        "ndim" => Builtin::Measure(Measure::Axes),
        "reshape" => Builtin::Make(Make::Reshape),
        "row_join" => Builtin::Make(Make::Horzcat),
        "col_join" => Builtin::Make(Make::Vertcat),
        "T" | "transpose" => Builtin::Rearrange(Rearrange::Transpose),
        "H" | "getH" | "adjoint" => Builtin::Rearrange(Rearrange::Adjoint),
        "ravel" => Builtin::Rearrange(Rearrange::Ravel),
        "flatten" => Builtin::Rearrange(Rearrange::Flatten),
        "squeeze" => Builtin::Rearrange(Rearrange::Squeeze),
        "astype" => Builtin::AsType,
        "dtype" => Builtin::Dtype,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::{Builtin, LibraryName, Make, Rearrange};

    #[test]
    fn one_name_means_what_its_library_means() {
        let meaning = |path: &str| LibraryName::imported(path).builtin();
        assert_eq!(meaning("numpy.diag"), Some(Builtin::Rearrange(Rearrange::Diag)));
        assert_eq!(meaning("sympy.diag"), Some(Builtin::Make(Make::BlockDiagonal)));
        assert_eq!(meaning("scipy.linalg.kron"), Some(Builtin::Make(Make::Kron)));
        assert_eq!([meaning("scipy.sparse.kron"), meaning("mine.kron")], [None; 2]);
    }
}
