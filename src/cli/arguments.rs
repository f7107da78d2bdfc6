//! Parsers for the values that several commands take.

use crate::design::MAX_A;
use crate::kernel::limits;

/// The exponent a of 2^a antennas.
pub fn exponent(text: &str) -> Result<usize, String> {
    let allowed: String = format!("a must be a whole number from 1 to {MAX_A}, for 2^a antennas");
    match text.trim().parse::<usize>() {
        Ok(0) => Err(format!("a = 0 is a single antenna, which has no space-time code; {allowed}")),
        Ok(a) if a <= MAX_A => Ok(a),
        Ok(_) => Err(format!("that is past the limit; {allowed}")),
        Err(_) => Err(allowed),
    }
}

/// The number of real symbols in a group.
pub fn group_size(text: &str) -> Result<usize, String> {
    let size: Option<usize> =
        text.trim().parse().ok().filter(|size| (1..=limits::SIZE).contains(size));
    size.ok_or_else(|| format!("a group's size must be a whole number from 1 to {}", limits::SIZE))
}
