//! The glossary.

use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::inline;
use crate::teaching::glossary::TERMS;
use maud::{Markup, html};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

pub fn section() -> Markup {
    html! {
        (TEXT.get("glossary").html())
        details #terms {
            summary { "All " (TERMS.len()) " terms" }
            dl { @for term in TERMS.iter() { dt id={ "term-" (term.id()) } { (term.name) } dd { (inline(&term.meaning)) } } }
        }
    }
}
