//! Parsers for the values that several commands take.

use crate::design::MAX_A;

/// The exponent a of 2^a antennas.
pub fn exponent(text: &str) -> Result<usize, String> {
    let allowed: String = format!("a must be a whole number from 1 to {MAX_A}, for 2^a antennas");
    match text.trim().parse::<usize>() {
        Ok(0) => Err(format!(
            "a = 0 is a single antenna, which has no space-time code; {allowed}"
        )),
        Ok(a) if a <= MAX_A => Ok(a),
        Ok(_) => Err(format!("that is past the limit; {allowed}")),
        Err(_) => Err(allowed),
    }
}
