//! What people mean by the names of functions.

use super::mentions;

/// A part of a receiver, such as `ml_decode`, and not a code such as `group_decodable`.
pub fn is_receiver(name: &str) -> bool {
    const PARTS: [&str; 11] = [
        "decod", "detect", "demod", "demap", "receiv", "equaliz", "equalis", "combin", "estimat",
        "chan", "awgn",
    ];
    mentions(name, &PARTS) && !mentions(name, &["able", "encod"])
}
