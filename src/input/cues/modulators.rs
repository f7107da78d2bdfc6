//! The names of the functions that turn data into symbols.

use super::mentions;

/// `qammod`, `map_bits`, `gen_symbols`; but not `demod`, `precode_symbols` or `rotate_qam`.
pub fn is_modulator(name: &str) -> bool {
    mentions(name, &["mod", "map", "qam", "psk", "pam", "constel", "symbol", "step"])
        && !mentions(
            name,
            &["demod", "demap", "mode", "precod", "encod", "rotat", "interleav", "spread"],
        )
}

/// A library's function that is only named like a modulator.
pub fn is_library_lookalike(name: &str) -> bool {
    matches!(name, "mod" | "map" | "symbols" | "Symbol")
}

/// `step(modulator, data)` and `modulate(modem, data)`.
pub fn runs_modulator(name: &str) -> bool {
    matches!(name, "step" | "modulate")
}

/// `pammod`, `bpsk`.
pub fn is_real_modulator(name: &str) -> bool {
    mentions(name, &["pam", "bpsk"])
}

/// An option such as `'InputType', 'bit'`, with which a modulator takes several entries at a time.
pub fn asks_for_bits(option: &str) -> bool {
    mentions(option, &["bit"])
}

/// `gen_bits`, `random_data`.
pub fn is_source_of_bits(name: &str) -> bool {
    mentions(name, &["bit", "rand"])
}

/// A library's function that gives one result for each entry of its data.
pub fn is_entrywise(name: &str) -> bool {
    matches!(
        name,
        "exp"
            | "cos"
            | "sin"
            | "sign"
            | "round"
            | "floor"
            | "mod"
            | "double"
            | "qammod"
            | "pskmod"
            | "pammod"
    )
}
