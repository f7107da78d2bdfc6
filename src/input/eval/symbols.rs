//! The symbols of a codeword, and what their names say about them.

use super::*;

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    /// Where it first stands.
    pub span: Span,
    /// The `s` of `s(1)`, if the file does not define it.
    pub vector: Option<String>,
    /// Whether the file names its parts, as `x1I` and `x1Q`, so that `--real` leaves both.
    pub has_named_parts: bool,
}

#[derive(Default)]
pub struct Symbols {
    pub all: Vec<Symbol>,
    /// Those that the file itself makes real.
    pub real: BTreeSet<usize>,
    /// The names that are known to be symbols, and no slips.
    pub declared: BTreeSet<String>,
}

impl Symbols {
    /// The number of a symbol. One name may be real here and complex there.
    pub fn add(&mut self, symbol: Symbol, is_real: bool) -> usize {
        let key = (&symbol.name, symbol.has_named_parts, is_real);
        let own =
            |k: usize| (&self.all[k].name, self.all[k].has_named_parts, self.real.contains(&k));
        let number = (0..self.all.len()).find(|&k| own(k) == key).unwrap_or(self.all.len());
        self.all.extend((number == self.all.len()).then_some(symbol));
        self.real.extend(is_real.then_some(number));
        number
    }

    /// Refuses symbols of the design that are more likely slips than symbols.
    pub fn check(&self, used: &BTreeSet<usize>) -> Outcome<()> {
        let used = || used.iter().map(|&symbol| &self.all[symbol]);
        let is_used = |name: &str| used().any(|other| other.name == name);
        for Symbol { name, span, vector, .. } in used() {
            let root = vector.as_ref().unwrap_or(name);
            let declare = format!("if `{root}` is a symbol, pass `--symbols {root}`");
            let is_word = name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
            let is_alone = used().filter(|other| other.vector == *vector).count() == 1;
            let (fault, help) = match vector {
                _ if self.declared.contains(root) => continue,
                Some(_) if root.len() > 1 && is_alone => {
                    (format!("unknown function `{root}`"), declare)
                }
                None if is_word => (format!("`{name}` is not defined"), declare),
                None if name.strip_prefix(['i', 'j']).is_some_and(is_used) => {
                    let (unit, rest) = name.split_at(1);
                    (format!("`{name}` reads as one name"), format!("write `{unit}*{rest}`"))
                }
                _ => continue,
            };
            return Err(error(fault).at(*span).help(help));
        }
        Ok(())
    }
}
