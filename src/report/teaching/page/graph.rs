//! The graph of claims, and the claims that belong to none of the five steps.

use super::evidence::{badge, dependents, sign, title, words};
use super::layout::{Layout, direct_edges, layout};
use super::steps::cards;
use crate::paper::{Audit, Claim, Status};
use crate::report::paper::tally;
use crate::report::teaching::passages::Passages;
use crate::report::teaching::prose::subheading;
use crate::teaching::Course;
use itertools::Itertools;
use maud::{Markup, html};
use petgraph::visit::EdgeRef;

const TEXT: Passages = Passages(include_str!("../text/page.md"));

const NODE_HEIGHT: f64 = 20.0;
const LAYER_HEIGHT: f64 = 44.0;

pub fn section(course: &Course) -> Markup {
    let audit: &Audit = &course.audit;
    html! {
        (TEXT.get("claims").with("tally", tally(audit)).html())
        ol #findings {
            @for finding in audit.findings() {
                li { (badge(finding.status)) " " a href={ "#" (finding.id) } { @if finding.name.starts_with('(') { "Equation " } (words(&title(finding))) } "." small { (dependents(finding, audit)) } }
            }
        }
        p { "The statuses mean:" }
        ul.legend #legend { @for status in Status::ALL { li { (badge(status)) " " (status.meaning()) } } }
        figure #graph {
            label.enlarge { input type="checkbox"; " Enlarge, and scroll sideways" }
            .scroll { (drawing(&course.audit)) }
            figcaption { (TEXT.get("graph").inline()) }
        }
        (subheading("other-claims", "Claims outside the five steps"))
        (cards(audit, None))
    }
}

/// A long name gives way to the id.
fn label(claim: &Claim) -> &'static str {
    if claim.name.starts_with("the ") || claim.name.contains('_') { claim.id } else { claim.name }
}

fn hands_down(premise: &Claim, user: &Claim) -> bool {
    user.depends_on.iter().any(|id| *id == premise.id || premise.depends_on.contains(id))
}

fn top(layer: usize) -> f64 {
    2.0 + LAYER_HEIGHT * layer as f64
}

fn path(route: &[(f64, usize)]) -> String {
    let legs = route.iter().tuple_windows().map(|(&(from, layer), &(to, _))| {
        let (start, end) = (top(layer) + NODE_HEIGHT, top(layer + 1));
        format!(
            "V{start}C{from:.0} {} {to:.0} {} {to:.0} {}v4",
            start + 11.0,
            end - 13.0,
            end - 4.0
        )
    });
    format!("M{:.0} {}{}", route[0].0, top(route[0].1) + NODE_HEIGHT, legs.collect::<String>())
}

fn drawing(audit: &Audit) -> Markup {
    let all_edges = audit
        .graph()
        .edge_references()
        .map(|edge| (edge.source().index(), edge.target().index()))
        .collect_vec();
    let edges: Vec<(usize, usize)> = direct_edges(&all_edges);
    let widths = audit
        .claims
        .iter()
        .map(|claim| 27.0 + 6.0 * label(claim).chars().count() as f64)
        .collect_vec();
    let Layout { nodes, routes, width, layers } = layout(&widths, &edges, 736.0);
    html! {
        svg.graph viewBox={ "0 0 " (width.ceil()) " " (top(layers) - NODE_HEIGHT) } role="group" aria-label="The graph of claims" {
            marker #arrow viewBox="0 0 6 6" refX="6" refY="3" markerWidth="6" markerHeight="6" markerUnits="userSpaceOnUse" orient="auto" { path d="M0 0l6 3-6 3z" {} }
            @for (route, &(from, to)) in routes.iter().zip(&edges) {
                path.edge.broken[hands_down(&audit.claims[from], &audit.claims[to])] d=(path(route)) marker-end="url(#arrow)" {}
            }
            @for (claim, (&(x, layer), width)) in audit.claims.iter().zip(nodes.iter().zip(widths)) {
                a class=(claim.status.word()) href={ "#" (claim.id) } aria-label={ (claim.name) ", " (claim.status.word()) } {
                    rect x=((x - width / 2.0).round()) y=(top(layer)) width=(width) height=(NODE_HEIGHT) rx="4" {}
                    text x=(x.round()) y=(top(layer) + 14.0) { tspan { (sign(claim.status)) } " " (label(claim)) }
                }
            }
        }
    }
}
