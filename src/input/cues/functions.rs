//! What people mean by the names of functions.

use super::mentions;
use super::variables::is_channel;

/// A part of a receiver, such as `ml_decode`, and not a code such as `group_decodable`.
pub fn is_receiver(name: &str) -> bool {
    const PARTS: [&str; 11] = [
        "decod", "detect", "demod", "demap", "receiv", "equaliz", "equalis", "combin", "estimat",
        "chan", "awgn",
    ];
    mentions(name, &PARTS) && !mentions(name, &["able", "encod"])
}

/// `awgn`, `rayleighchan`: it adds a channel or noise. A short name such as `h` says too little.
pub fn is_channel_model(name: &str) -> bool {
    name.len() > 3 && is_channel(name)
}

/// A method that modulates its argument, as `modem.modulate` and `table.map` do.
pub fn is_modem_method(name: &str) -> bool {
    mentions(name, &["mod", "map"])
}

/// A function that only shows, saves or tests things, by its whole path: `disp`, `plt.title`.
pub fn is_output(path: &str) -> bool {
    const PARTS: [&str; 16] = [
        "print", "disp", "plot", "plt.", "show", "save", "logg", "write", "assert", "warn",
        "pretty", "latex", "semilog", "testing", "check", "valid",
    ];
    mentions(path, &PARTS)
}

/// A function that people apply to a codeword to check it.
pub fn is_check(name: &str) -> bool {
    const CHECKS: [&str; 24] = [
        "det",
        "rank",
        "matrix_rank",
        "trace",
        "norm",
        "eig",
        "eigvals",
        "eigvalsh",
        "svd",
        "allclose",
        "isclose",
        "array_equal",
        "isequal",
        "isAlways",
        "abs",
        "mean",
        "var",
        "max",
        "min",
        "any",
        "all",
        "cond",
        "biterr",
        "symerr",
    ];
    CHECKS.contains(&name)
}

/// Whether a name that stands alone in MATLAB may run another file, which could set any variable.
/// A short one is more likely a variable that is shown.
pub fn may_be_script(name: &str) -> bool {
    const COMMANDS: [&str; 36] = [
        "clc",
        "close",
        "figure",
        "tic",
        "toc",
        "drawnow",
        "clf",
        "cla",
        "hold",
        "grid",
        "format",
        "pause",
        "beep",
        "warning",
        "rng",
        "shg",
        "colorbar",
        "legend",
        "axis",
        "box",
        "more",
        "echo",
        "who",
        "whos",
        "ver",
        "true",
        "false",
        "nexttile",
        "snapnow",
        "datacursormode",
        "axes",
        "gca",
        "gcf",
        "zoom",
        "home",
        "commandwindow",
    ];
    name.len() > 2 && !COMMANDS.contains(&name)
}

/// `eval` and its like; and an assumption, which may be about any symbol.
pub fn sets_any_variable(name: &str, is_method: bool) -> bool {
    const EVALUATORS: [&str; 9] =
        ["eval", "evalc", "evalin", "assignin", "exec", "globals", "locals", "vars", "setattr"];
    EVALUATORS.contains(&name) && !is_method || name.starts_with("assume")
}

/// A Python function or method that is known to change what it is given. PyTorch's end with `_`.
pub fn changes_arguments(name: &str, is_method: bool) -> bool {
    const MUTATORS: [&str; 22] = [
        "fill",
        "fill_diagonal",
        "resize",
        "put",
        "put_along_axis",
        "putmask",
        "place",
        "copyto",
        "shuffle",
        "itemset",
        "partition",
        "at",
        "pop",
        "remove",
        "reverse",
        "clear",
        "extend",
        "row_swap",
        "col_swap",
        "row_op",
        "col_op",
        "update",
    ];
    MUTATORS.contains(&name)
        || name.ends_with('_')
        || is_method && matches!(name, "sort" | "insert" | "append")
}

/// NumPy's `add(a, b, out)`.
pub fn writes_to_last_argument(name: &str, arguments: usize) -> bool {
    match name {
        "conj" | "conjugate" | "negative" | "exp" | "sqrt" => arguments > 1,
        "add" | "subtract" | "multiply" | "divide" | "dot" => arguments > 2,
        _ => false,
    }
}

/// `out=`, `overwrite_a=`.
pub fn is_output_keyword(keyword: &str) -> bool {
    mentions(keyword, &["out", "overwrite"])
}

/// One of Python's own functions that changes nothing.
pub fn is_pure(name: &str) -> bool {
    const PURE: [&str; 20] = [
        "len",
        "sum",
        "range",
        "zip",
        "enumerate",
        "list",
        "tuple",
        "str",
        "repr",
        "format",
        "isinstance",
        "type",
        "round",
        "int",
        "float",
        "complex",
        "sorted",
        "reversed",
        "set",
        "dict",
    ];
    PURE.contains(&name)
}

/// A decorator that leaves a function's value as it is.
pub fn is_harmless_decorator(text: &str) -> bool {
    mentions(
        text,
        &[
            "staticmethod",
            "abstractmethod",
            "classmethod",
            "jit",
            "override",
            "tf.function",
            "no_grad",
            "dataclass",
        ],
    )
}

pub fn is_property(decorator: &str) -> bool {
    decorator.ends_with("property")
}

pub fn is_dataclass(decorator: &str) -> bool {
    decorator.contains("dataclass")
}

#[cfg(test)]
mod tests {
    use super::{is_receiver, may_be_script};

    #[test]
    fn a_code_that_speaks_of_decoding_is_no_receiver() {
        assert!(is_receiver("ML_Decoder") && is_receiver("estimate"));
        assert!(!is_receiver("group_decodable") && !is_receiver("encode_for_channel"));
    }

    #[test]
    fn only_an_unknown_command_may_be_a_script() {
        assert_eq!(["setup", "clc", "X"].map(may_be_script), [true, false, false]);
    }
}
