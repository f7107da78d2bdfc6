//! What a codeword is made of: symbols, linear forms in them, and arrays of such forms.

mod alphabet;
mod array;
mod form;
mod joining;
mod symbol;

pub use alphabet::{ANY_PSK, Alphabet, MAX_POINTS, Points, distinct};
pub use array::{Array, Cell, Class, Dtype, Memory, Pattern, Place, checked, place_of, places_in};
pub use form::{Form, Term, Variable};
pub use symbol::{Cut, Origin, Parent, Symbol, SymbolId};
