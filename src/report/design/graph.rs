//! The orthogonality graph: a node for each real symbol, and an edge where two are not orthogonal.

use super::Findings;
use itertools::Itertools;
use maud::html;
use std::f64::consts::{PI, TAU};

const COLOURS: [&str; 6] = ["#cfe3f5", "#fde0c5", "#d3ecd0", "#e6d9f2", "#f9f1bf", "#f6d3dc"];
const MARGIN: f64 = 14.0;

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

impl Findings {
    fn legend(&self) -> String {
        let tolerance: String = self
            .reading
            .code
            .tolerance()
            .map(|t| format!(" (numerical, tolerance {t:e})"))
            .unwrap_or_default();
        format!("An edge joins weights with AᴴB + BᴴA ≠ 0{tolerance}")
    }

    pub fn dot(&self) -> String {
        let facts = &self.analysis.facts;
        let cluster = |(index, group): (usize, &Vec<usize>)| {
            let node = |&k: &usize| {
                format!(
                    "    w{k} [label={}, fillcolor=\"{}\"];\n",
                    quoted(&self.name(k)),
                    COLOURS[index % COLOURS.len()]
                )
            };
            format!(
                "  subgraph cluster_{index} {{\n    label=\"group {index}\";\n{}  }}\n",
                group.iter().map(node).join("")
            )
        };
        format!(
            "graph orthogonality {{\n  label={};\n  node [style=filled];\n{}{}}}\n",
            quoted(&self.legend()),
            facts.groups.iter().enumerate().map(cluster).join(""),
            facts.conflicts.iter().map(|(a, b)| format!("  w{a} -- w{b};\n")).join(""),
        )
    }

    /// Each group on a circle of its own, and the circles in rows.
    pub fn svg(&self) -> String {
        let (facts, count) = (&self.analysis.facts, self.reading.code.symbols.len());
        let longest: usize = (0..count).map(|k| self.name(k).chars().count()).max().unwrap_or(0);
        let node: f64 = (4.0 * longest as f64 + 6.0).max(16.0);
        let ring = |size: usize| {
            if size == 1 { 0.0 } else { (node + MARGIN) / (PI / size as f64).sin() }
        };
        let cell: f64 =
            2.0 * (ring(facts.groups.iter().map(Vec::len).max().unwrap_or(1)) + node + MARGIN);
        let columns: usize =
            facts.groups.len().min((900.0 / cell) as usize).max(facts.groups.len().isqrt());
        let width: f64 = (cell * columns as f64).max(520.0).ceil();
        let height: f64 = (cell * facts.groups.len().div_ceil(columns) as f64 + 30.0).ceil();
        let mut nodes: Vec<(f64, f64, &str)> = vec![Default::default(); count];
        for (index, group) in facts.groups.iter().enumerate() {
            let centre: (f64, f64) = (
                (width - cell * columns as f64) / 2.0 + cell * ((index % columns) as f64 + 0.5),
                cell * ((index / columns) as f64 + 0.5),
            );
            for (place, &k) in group.iter().enumerate() {
                let (sine, cosine) = (TAU * place as f64 / group.len() as f64).sin_cos();
                let (x, y) =
                    (centre.0 + ring(group.len()) * sine, centre.1 - ring(group.len()) * cosine);
                nodes[k] = (x.round(), y.round(), COLOURS[index % COLOURS.len()]);
            }
        }
        let picture = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
                font-family="sans-serif" font-size="13" text-anchor="middle" role="img" {
                title { "Orthogonality graph" }
                rect width="100%" height="100%" fill="white" {}
                @for &(a, b) in &facts.conflicts {
                    line x1=(nodes[a].0) y1=(nodes[a].1) x2=(nodes[b].0) y2=(nodes[b].1) stroke="#555" {}
                }
                @for (k, (x, y, colour)) in nodes.iter().enumerate() {
                    circle cx=(x) cy=(y) r=(node) fill=(colour) stroke="#333" {}
                    text x=(x) y=(y + 4.0) { (self.name(k)) }
                }
                text x=(width / 2.0) y=(height - 12.0) { (self.legend()) }
            }
        };
        picture
            .into_string()
            .replace("><", ">\n<")
            .replace(">\n</line", "></line")
            .replace(">\n</circle", "></circle")
            + "\n"
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_stays_text_in_dot() {
        assert_eq!(super::quoted(r#"a"]; \N &lt;"#), r#""a\"]; \\N &amp;lt;""#);
    }
}
