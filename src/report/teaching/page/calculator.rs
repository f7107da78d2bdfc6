//! The Clifford rules and the calculator. Its script fills the same slots for other factors.

use crate::clifford::Phased;
use crate::report::teaching::lessons::clifford_rules;
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{blocks, math, monomial, subheading};
use crate::teaching::product::Multiplication;
use maud::{Markup, html};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

/// Enough for eight antennas.
const GENERATORS: usize = 6;

pub fn section(example: &Multiplication) -> Markup {
    let holds = |factor: &Phased, k: usize| factor.monomial.generators().any(|own| own == k);
    let slot = |name: &str, value: usize| html! { b data-slot=(name) { (value) } };
    let factors = [("left", "A", &example.left), ("right", "B", &example.right)];
    html! {
        (blocks(&clifford_rules()))
        (subheading("calculator", "Try it"))
        form.panel #calculator-form {
            p.needs-script { "Switch generators on and off in the two factors." }
            noscript { p { "With JavaScript you can choose other factors." } }
            .scroll { table.masks {
                thead { tr { td {} @for k in 1..=GENERATORS { th scope="col" { (math(&format!("F_{k}"))) } } td {} } }
                tbody {
                    @for (side, letter, factor) in factors {
                        tr {
                            th scope="row" { (math(letter)) }
                            @for k in 1..=GENERATORS {
                                td { input.bit type="checkbox" name=(side) value=(k) checked[holds(factor, k)] disabled aria-label={ "F" (k) " in " (letter) }; }
                            }
                            td.monomial data-slot=(side) { (math(&monomial(factor))) }
                        }
                    }
                    tr.total {
                        th scope="row" { (math("AB")) }
                        @for k in 1..=GENERATORS { td.digit { (u8::from(holds(&example.product, k))) } }
                        td.monomial data-slot="product" { (math(&monomial(&example.product))) }
                    }
                }
            } }
            div aria-live="polite" {
                p {
                    strong { "Sign. " }
                    "Swaps on the way to ascending order: " (slot("swaps", example.swaps))
                    ". Pairs that square to " (math("-I")) ": " (slot("shared", example.shared))
                    ". Together they give " (slot("flips", example.swaps + example.shared)) ", so "
                    span.nb { (math("AB =")) " " span data-slot="product" { (math(&monomial(&example.product))) } "." }
                }
                p {
                    strong { "Exchange. " }
                    (TEXT.get("exchange").inline()) " "
                    span.nb {
                        (slot("r", example.left.monomial.degree())) " × " (slot("s", example.right.monomial.degree()))
                        " − " (slot("shared", example.shared)) " = " (slot("exchanges", example.exchanges()))
                    }
                    ". That is " b data-slot="verdict" { @if example.commute { "even, so they commute" } @else { "odd, so they anticommute" } } "."
                }
            }
        }
    }
}
