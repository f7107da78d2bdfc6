//! Every rule that goes by a name that the user chose, or by an English word.
//!
//! The rest of the reader follows the rules of a language, and asks here when those do not settle
//! what a file means. So this is the place to look when a file is misread for its names.

pub mod functions;
pub mod modulators;
pub mod prose;
pub mod prose_blocks;
pub mod prose_claims;
pub mod prose_names;
pub mod typed;
pub mod variables;

/// Whether one of the fragments is inside `name`, in either case.
fn mentions(name: &str, fragments: &[&str]) -> bool {
    let name = name.to_lowercase();
    fragments.iter().any(|fragment| name.contains(fragment))
}
