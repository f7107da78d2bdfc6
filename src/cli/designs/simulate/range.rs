//! The value of `--snr`.

use crate::simulation::Snr;
use std::collections::BTreeSet;

const MAX_POINTS: usize = 1000;
/// The share of a step by which rounding may leave the end of a range short.
const SLACK: f64 = 1e-9;

/// Ascending, and each once.
#[derive(Clone, Debug)]
pub struct Snrs(pub Vec<Snr>);

/// Values and ranges with commas between, as in `0:2:20,25`. A range is written as in MATLAB.
pub fn snrs(text: &str) -> Result<Snrs, String> {
    let mut all = BTreeSet::new();
    for item in text.split(',') {
        all.extend(range(item)?);
        if all.len() > MAX_POINTS {
            return Err(too_many());
        }
    }
    Ok(Snrs(all.into_iter().collect()))
}

fn too_many() -> String {
    format!("this is past the limit of {MAX_POINTS} points")
}

fn range(item: &str) -> Result<Vec<Snr>, String> {
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|x| x.is_finite());
    let numbers: Option<Vec<f64>> = item.split(':').map(number).collect();
    let (first, step, last) = match numbers.as_deref() {
        Some(&[only]) => (only, 1.0, only),
        Some(&[first, last]) => (first, 1.0, last),
        Some(&[first, step, last]) => (first, step, last),
        _ => return Err("expected decibels, as in 10, 0,5,10 or FIRST:STEP:LAST".into()),
    };
    if step <= 0.0 || last < first {
        return Err(format!("`{item}` does not rise; a range is FIRST:STEP:LAST, as in 0:2:20"));
    }
    let steps = ((last - first) / step + SLACK).floor();
    if steps >= MAX_POINTS as f64 {
        return Err(too_many());
    }
    let at = |k: usize| Snr::from_decibels((first + k as f64 * step).min(last));
    (0..=steps as usize).map(at).collect::<Result<_, _>>().map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_keep_their_ends_and_lists_are_sorted() {
        let decibels =
            |text| snrs(text).unwrap().0.into_iter().map(Snr::decibels).collect::<Vec<_>>();
        assert_eq!(decibels("0:0.1:0.3"), [0.0, 0.1, 0.2, 0.3]);
        assert_eq!(decibels("9, -1:1,0:4:9"), [-1.0, 0.0, 1.0, 4.0, 8.0, 9.0]);
    }

    #[test]
    fn a_bad_range_is_refused_with_its_cause() {
        for (text, cause) in [
            ("", "expected decibels"),
            ("nan", "expected decibels"),
            ("1:2:3:4", "expected decibels"),
            ("0:20:2,5:0:9", "`5:0:9` does not rise"),
            ("9:1", "does not rise"),
            ("0:1e-300:1", "limit of 1000"),
            ("0:0.1:60,60:0.05:90", "limit of 1000"),
            ("90:20:110", "not 110"),
        ] {
            assert!(snrs(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
