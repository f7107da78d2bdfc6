//! The certificate as a tree that folds.

use crate::report::teaching::cases;
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::{blocks, inline};
use crate::teaching::Course;
use crate::teaching::tree::Node;
use maud::{Markup, html};

const TEXT: Passages = Passages(include_str!("../text/page.md"));

pub fn section(course: &Course) -> Markup {
    let [even, odd] = &course.trees;
    let note = (TEXT.get("tree"))
        .with("even", even.path)
        .with("odd", odd.path)
        .with("cases", odd.root.leaves());
    html! {
        (blocks(&cases::introduction(&even.root)))
        .tree #node { (children(&even.root, true)) }
        (note.html())
    }
}

/// The deepest reason starts unfolded at the top, and wherever it would only hide one more fold.
fn children(parent: &Node, is_top: bool) -> Markup {
    html! {
        @for (place, (fate, members)) in parent.gathered().into_iter().enumerate() {
            details open[place == 0 && (is_top || (members.len() == 1 && !members[0].children.is_empty()))] {
                summary { (inline(&cases::fate(fate))) " " small { (cases::extent(&members)) } }
                @for member in members { (case(member)) }
            }
        }
    }
}

fn case(node: &Node) -> Markup {
    let label: Markup = html! { (inline(&cases::title(node))) " " };
    let anchor: Markup = html! { a.id href={ "#" (node.id) } { (node.id) } };
    let argument: Markup = blocks(&cases::argument(node));
    html! {
        @if node.children.is_empty() {
            .leaf id=(node.id) { b { (label) } (anchor) (argument) }
        } @else {
            details id=(node.id) { summary { (label) small { (node.id) } } (argument) (children(node, false)) }
        }
    }
}
