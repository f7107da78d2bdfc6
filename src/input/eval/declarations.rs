//! `symbols("s1 s2")`, `symbols("s1:5")`, `sym('s', [1 4])` and `syms s [1 4] real`.

use super::builtin::Declaration;
use super::machine::Evaluator;
use super::state::Key;
use super::value::{Sequence, Value};
use crate::input::diagnostic::{Outcome, ensure, fail};
use crate::input::limits::check_side;
use crate::input::linear::{Array, Dtype, Form, Origin, checked};
use crate::input::pattern::regex;

/// What the words of a declaration say.
#[derive(Debug, Default, PartialEq)]
struct Declared {
    names: Vec<String>,
    /// The shape that each name has.
    sides: Vec<usize>,
    is_real: bool,
}

impl Declared {
    fn add(&mut self, word: &str) -> Outcome<()> {
        let is_name = regex!(r#"^\pL[^(\\"']*$"#).is_match(word);
        let (head, stop) = word.split_once(':').unwrap_or((word, ""));
        match word {
            "" | "complex" => {}
            "real" | "positive" | "integer" | "rational" | "Real" | "Float64" => {
                self.is_real = true
            }
            _ if let Ok(side) = word.parse() => self.sides.push(side),
            _ if is_name && let Ok(stop) = stop.parse() => {
                let (stem, first) = head.split_at(head.trim_end_matches(char::is_numeric).len());
                let numbers = first.parse().unwrap_or(0)..check_side(stop)?;
                self.names.extend(numbers.map(|number| format!("{stem}{number}")));
            }
            _ if is_name && stop.is_empty() => self.names.push(word.into()),
            _ => return fail!("`{word}` is not evaluated as a name of symbols"),
        }
        check_side(self.names.len())?;
        Ok(())
    }
}

impl Evaluator<'_> {
    pub fn declare(&mut self, how: Declaration, given: &[Value]) -> Outcome<Value> {
        let mut declared = Declared::default();
        if let Some(size) = given.iter().rfind(|value| value.word().is_none()) {
            declared.sides = self.square_shape_from(std::slice::from_ref(size))?;
        }
        for word in
            given.iter().filter_map(Value::word).flat_map(|text| text.split([' ', ',', '[', ']']))
        {
            declared.add(word)?;
        }
        let blank = self.zeros(checked(declared.sides)?, Dtype::Object);
        ensure!(blank.is_line(), "only a row or a column of symbols is evaluated");
        let mut values = Vec::new();
        for name in declared.names {
            let symbols = self.declared_line(how, &name, blank.clone(), declared.is_real)?;
            if how == Declaration::Syms {
                self.set(&self.variables.local(name), Ok(symbols.clone()));
            }
            values.push(symbols);
        }
        let asks_for_tuple = given[0].word().is_some_and(|text| text.contains([':', ',']));
        if values.len() == 1 && !asks_for_tuple {
            Ok(values.remove(0))
        } else {
            Sequence::Tuple.of(values)
        }
    }

    /// One symbol, or a row or column of them that are numbered from 1.
    fn declared_line(
        &mut self,
        how: Declaration,
        stem: &str,
        blank: Array,
        is_real: bool,
    ) -> Outcome<Value> {
        let is_numbered = blank.rank() > 0;
        let line = self.tabulate(blank, |this, [row, col, ..]| {
            let name = if is_numbered { format!("{stem}{}", row + col + 1) } else { stem.into() };
            let key = if this.is_python() && is_real {
                Key::RealName(name.clone())
            } else {
                Key::Name(name.clone())
            };
            let id = this.symbol_id(Some(key), &name, Origin::Declared)?;
            let symbol = &mut this.symbols[id];
            symbol.is_real = is_real || how == Declaration::Sym && symbol.is_real;
            Ok(Form::symbol(id))
        });
        Ok(line?.into())
    }
}

#[cfg(test)]
mod tests {
    use super::Declared;

    #[test]
    fn a_range_of_names_leaves_out_its_end() {
        let mut declared = Declared::default();
        for word in ["s1:3", "t:2", "real", "4"] {
            declared.add(word).unwrap();
        }
        let names = ["s1", "s2", "t0", "t1"].map(String::from).into();
        assert_eq!(declared, Declared { names, sides: vec![4], is_real: true });
        assert!(declared.add("a:d").unwrap_err().message.contains("as a name of symbols"));
    }
}
