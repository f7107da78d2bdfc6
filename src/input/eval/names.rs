//! Names that the file does not define: constants of the language, libraries, or else symbols.

use super::builtin::{Builtin, LibraryName, Linear, Namespace};
use super::machine::Evaluator;
use super::state::Key;
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::cues::typed::{is_joined_product, is_unit_times_symbol};
use crate::input::cues::variables::{NamedPart, named_part, split_part};
use crate::input::decode::BAR;
use crate::input::diagnostic::{Amend, Cause, Outcome, ensure, fail};
use crate::input::linear::{Dtype, Origin};
use crate::input::number::Number;
use crate::input::syntax::FunctionKind;

/// What a snippet of Python may use without its import.
fn usual_import(name: &str) -> Option<&str> {
    match name {
        "np" => Some("numpy"),
        "sp" => Some("sympy"),
        "numpy" | "sympy" | "scipy" | "math" | "cmath" | "plt" => Some(name),
        "complex" | "float" | "int" | "bool" | "object" | "complex128" => Some(name),
        _ => None,
    }
}

impl Evaluator<'_> {
    pub fn undefined(&mut self, name: &str) -> Outcome<Value> {
        if let Some(value) = self.setting(name) {
            return Ok(value);
        }
        if !self.is_forced(name)
            && let Some(value) = self.predefined(name).or_else(|| self.spelled_from_others(name))
        {
            return value;
        }
        self.symbol(Key::Name(name.into()), name, Origin::Undefined)
    }

    /// What the language gives the name.
    fn predefined(&mut self, name: &str) -> Option<Outcome<Value>> {
        Some(match name {
            "end" if let Some(&end) = self.control.ends.last() => Ok(self.count(end)),
            "I" if !self.is_python() => {
                fail!("`I` has no size here").help("write `eye(2)`, or `1i`")
            }
            "i" | "j" | "J" | "I" => Ok(self.scalar(Number::j(), Dtype::Complex).into()),
            "pi" => Ok(self.scalar(Number::pi(), Dtype::Real).into()),
            "true" | "false" => Ok(self.boolean(name == "true")),
            "inf" | "Inf" | "nan" | "NaN" | "eps" | "end" => fail!("`{name}` cannot stand here"),
            "__name__" => Ok(Value::Text("__main__".into())),
            "self" | "cls" if let Some(this) = self.this() => Ok(this),
            "self" | "cls" => self.symbol(Key::Name(name.into()), name, Origin::Argument),
            _ if let Some(path) = usual_import(name).filter(|_| self.is_python()) => {
                Ok(Value::Library(LibraryName::imported(path)))
            }
            // A shorter one, such as `re` or `S`, is more likely a symbol.
            _ if name.len() > 2 && self.resolved(name).is_some() => {
                fail!("`{name}` is a function, and needs its argument after it")
            }
            _ => return None,
        })
    }

    /// A name that is made of others: under a bar, one part of a symbol, or a product.
    fn spelled_from_others(&mut self, name: &str) -> Option<Outcome<Value>> {
        if name.contains(BAR) {
            return Some(self.barred(name));
        }
        if let Some(part) = named_part(name, |word| self.file.has_word(word))
            && (self.file.is_typed() || !self.variables.is_defined(&part.whole))
        {
            return Some(self.part_of_symbol(&part));
        }
        self.looks_like_product(name).then(|| {
            fail!("`{name}` reads as one name; write `*` for a product").because(Cause::JoinedName)
        })
    }

    fn named(&mut self, name: &str) -> Outcome<Value> {
        self.read(name).unwrap_or_else(|| self.undefined(name))
    }

    /// A bar conjugates a symbol. Over a constant it may as well be a Galois map.
    fn barred(&mut self, name: &str) -> Outcome<Value> {
        let value = self.named(&name.replace(BAR, ""))?;
        ensure!(value.has_symbols(), "a barred constant needs its own definition");
        self.apply(Builtin::Linear(Linear::Conjugate), &[value])
    }

    fn part_of_symbol(&mut self, part: &NamedPart) -> Outcome<Value> {
        let whole = self.named(&part.whole)?;
        for id in whole.symbols() {
            self.symbols[id].has_named_parts = true;
        }
        let linear = if part.is_real { Linear::Real } else { Linear::Imaginary };
        self.apply(Builtin::Linear(linear), &[whole])
    }

    /// Such as `jx2`, and in typed text `s1s2`, or `ws1` where `w` has a value.
    fn looks_like_product(&self, name: &str) -> bool {
        let mut letters = name.chars().take_while(|c| c.is_alphabetic());
        let starts_with_constant = match (letters.next(), letters.next()) {
            (Some(first), Some(_)) => self.variables.is_defined(&first.to_string()),
            _ => false,
        };
        let is_typed_product =
            || is_joined_product(name) || starts_with_constant && split_part(name).is_none();
        is_unit_times_symbol(name) || self.file.is_typed() && is_typed_product()
    }

    /// The function that a bare name stands for. The last `import *` comes first.
    pub fn resolved(&self, name: &str) -> Option<LibraryName> {
        let is_known = |library: &LibraryName| library.builtin().is_some() && !self.is_forced(name);
        if !self.is_python() {
            return Some(LibraryName::new(Namespace::Matlab, name)).filter(is_known);
        }
        let starred = self.variables.visible().flat_map(|(_, scope)| scope.starred.iter().rev());
        // A snippet without its imports that makes an `array(…)` is NumPy's.
        let likely = if self.file.has_word("array(") { "numpy" } else { "sympy" };
        let packages = starred.map(String::as_str).chain(["builtins", likely, "sympy", "numpy"]);
        packages.map(|package| LibraryName::imported(format!("{package}.{name}"))).find(is_known)
    }

    /// The value of something in a library: a constant, a symbol of `sympy.abc`, or only its name.
    pub fn library(&mut self, library: LibraryName) -> Outcome<Value> {
        let name = library.name();
        if library.path.strip_suffix(name) == Some("sympy.abc.") {
            return self.symbol(Key::Name(name.into()), name, Origin::Declared);
        }
        let (constant, dtype) = match name {
            _ if library.namespace == Namespace::Other => return Ok(Value::Library(library)),
            "pi" => (Number::pi(), Dtype::Real),
            "I" | "j" => (Number::j(), Dtype::Complex),
            "true" | "false" => return Ok(self.boolean(name == "true")),
            "newaxis" => return Ok(Value::None),
            _ => return Ok(Value::Library(library)),
        };
        let dtype = if library.path.starts_with("sym") { Dtype::Object } else { dtype };
        Ok(self.scalar(constant, dtype).into())
    }

    /// Euler's number, if that is what a value names.
    pub fn as_euler(&self, value: &Value) -> Option<Number> {
        let is_euler =
            matches!(value, Value::Library(library) if matches!(library.name(), "e" | "E"));
        is_euler.then(|| Number::one().exp())
    }

    pub fn attribute(&mut self, base: Value, name: &str) -> Outcome<Value> {
        const OF_ARRAYS: [&str; 9] =
            ["T", "H", "C", "real", "imag", "shape", "size", "ndim", "dtype"];
        match &base {
            Value::Object(instance) => self.member(*instance, name),
            Value::Function(class) if class.function.kind == FunctionKind::Class => {
                self.member_of_class(class, name)
            }
            Value::Library(library) => {
                self.library(LibraryName::imported(format!("{}.{name}", library.path)))
            }
            _ if self.is_python() && OF_ARRAYS.contains(&name) => {
                self.call_library(&LibraryName::new(Namespace::Method, name), &[base], &[])
            }
            // The fields of a MATLAB object are its properties, and no symbols.
            Value::Array(whole)
                if self.symbols.is_shapeless(&base) && !self.file.has_word("classdef") =>
            {
                self.field_of(whole, name)
            }
            _ => fail!("the attribute `{name}` is not evaluated"),
        }
    }
}
