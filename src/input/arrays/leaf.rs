//! A value in a file of arrays, and the variable that it belongs to.

use crate::input::arrays::array::Array;
use crate::input::diagnostic::Outcome;
use crate::input::limits::MAX_SIDE;

/// A value that is neither a cell nor a struct.
pub struct Leaf<'a> {
    /// As in `S(2).W{3}`.
    pub label: String,
    pub shape: Vec<usize>,
    pub array: Outcome<Array<'a>>,
}

impl Leaf<'_> {
    /// Whether it has more axes than one matrix.
    pub fn is_stack(&self) -> bool {
        self.shape.len() > 2
    }

    /// Its variable. Cells make one list, and so does one matrix in each struct of an array.
    pub fn owner(&self) -> String {
        let last_field = self.label.rfind('.').unwrap_or(0);
        match self.label[last_field..].find('{') {
            Some(brace) => self.label[..last_field + brace].into(),
            None if self.is_stack() => self.label.clone(),
            None => self.label.split(['(', ')', '{', '}']).step_by(2).collect(),
        }
    }

    /// Not so for vectors, or far more pages than can be independent: those are results or samples.
    pub fn may_hold_weights(&self) -> bool {
        let [rows, cols, ref further @ ..] = self.shape[..] else { return false };
        let most = MAX_SIDE.max(rows.saturating_mul(cols).saturating_mul(2));
        rows.min(cols) > 1 && further.iter().all(|&pages| pages <= most)
    }
}

#[cfg(test)]
mod tests {
    use super::Leaf;
    use crate::input::diagnostic::error;

    #[test]
    fn cells_and_structs_gather_into_lists() {
        let owner = |label: &str, shape: &[usize]| {
            Leaf { label: label.into(), shape: shape.into(), array: Err(error("unread")) }.owner()
        };
        assert_eq!(owner("S(2).W{3}", &[2, 2]), "S(2).W");
        assert_eq!(owner("S(2).W", &[2, 2]), "S.W");
        assert_eq!(owner("S(2).W", &[2, 2, 4]), "S(2).W");
    }
}
