//! The self-contained HTML page.

mod blocks;
mod board;
mod calculator;
mod chains;
mod construction;
mod evidence;
mod explorer;
mod font;
mod glossary;
mod graph;
mod layout;
mod result;
mod steps;
mod tree;

use super::lessons;
use super::prose;
use crate::report::teaching::passages::Passages;
use crate::teaching::Course;
use maud::{DOCTYPE, Markup, PreEscaped, html};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

const STYLE: &str = include_str!("../assets/page.css");
const SCRIPTS: [&str; 5] = [
    include_str!("../assets/blocks.js"),
    include_str!("../assets/calculator.js"),
    include_str!("../assets/chains.js"),
    include_str!("../assets/explorer.js"),
    include_str!("../assets/page.js"),
];
/// The browser itself then refuses any request.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; font-src data:";

/// An anchor, a title, and how the section is drawn.
type Section = (&'static str, &'static str, fn(&Course) -> Markup);

pub const SECTIONS: [Section; 12] = [
    ("result", "The result", result::section),
    ("clifford", "The Clifford rules", |course| calculator::section(&course.example.steps[0])),
    ("short-proof", "The short proof", |course| {
        prose::blocks(&lessons::short_proof(&course.short_proof))
    }),
    ("steps", "The paper's five steps", steps::section),
    ("cases", "The paper's cases, step by step", chains::section),
    ("explorer", "Which coefficients can be zero", explorer::section),
    ("certificate", "The certificate", tree::section),
    ("claims", "The graph of claims", graph::section),
    ("construction", "The construction", |course| construction::section(&course.construction)),
    ("blocks", "The block theorem", blocks::section),
    ("bounds", "Larger groups", blocks::table),
    ("glossary", "Glossary", |_| glossary::section()),
];

pub fn html(course: &Course) -> String {
    let body: Markup = body(course);
    let page: Markup = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { "Why 2a − 1 groups of three cannot exist" }
                link rel="icon" href="data:,";
                style { (PreEscaped(STYLE)) (PreEscaped(font::rule(&body.0))) }
            }
            (body)
        }
    };
    page.into_string() + "\n"
}

fn body(course: &Course) -> Markup {
    html! {
        body {
            header {
                h1 #top { "Why 2" i { "a" } " − 1 groups of three cannot exist" }
                p.lead { (TEXT.get("lead").inline()) }
                (TEXT.get("guide").html())
            }
            nav aria-label="Contents" { ol { @for (id, title, _) in SECTIONS { li { a href={ "#" (id) } { (title) } } } } }
            main {
                @for (number, (id, title, draw)) in (1..).zip(SECTIONS) {
                    section id=(id) {
                        h2 { span { (number) } " " a.anchor href={ "#" (id) } { (title) } }
                        (draw(course))
                    }
                }
            }
            footer {
                (TEXT.get("colophon").with("version", env!("CARGO_PKG_VERSION")).html())
                p.aside { "Formulas are set in a subset of STIX Two Math. " (font::notice()) "." }
            }
            @for script in SCRIPTS { script { (PreEscaped(script)) } }
        }
    }
}
