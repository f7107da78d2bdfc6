//! Draws an acyclic graph in layers: arrows point down, and long ones bend around the nodes.

use itertools::Itertools;

const GAP: f64 = 7.0;
const SWEEPS: usize = 24;

/// A node, or a point at which an edge crosses a layer.
struct Item {
    layer: usize,
    width: f64,
    x: f64,
    neighbours: Vec<usize>,
}

/// A point is the x of a centre, from 0, and a layer.
pub struct Layout {
    pub nodes: Vec<(f64, usize)>,
    /// The points that each edge passes, its two ends included.
    pub routes: Vec<Vec<(f64, usize)>>,
    pub width: f64,
    pub layers: usize,
}

/// The edges that no longer path implies.
pub fn direct_edges(edges: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let graph: petgraph::graph::DiGraph<(), (), usize> = petgraph::Graph::from_edges(edges);
    let reaches = |from: usize, to: usize| {
        petgraph::algo::has_path_connecting(&graph, from.into(), to.into(), None)
    };
    let is_implied = |&(from, to): &(usize, usize)| {
        edges.iter().any(|&(start, via)| start == from && via != to && reaches(via, to))
    };
    edges.iter().copied().filter(|edge| !is_implied(edge)).collect()
}

/// Each node goes below all that point to it, and then sinks unless that lengthens its edges.
fn layers_of(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut layers: Vec<usize> = vec![0; count];
    for _ in 0..count {
        edges.iter().for_each(|&(from, to)| layers[to] = layers[to].max(layers[from] + 1));
    }
    for node in (0..count).cycle().take(count * count) {
        let below =
            edges.iter().filter(|edge| edge.0 == node).map(|edge| layers[edge.1]).collect_vec();
        if !below.is_empty() && below.len() >= edges.iter().filter(|edge| edge.1 == node).count() {
            layers[node] = below.into_iter().min().map_or(0, |nearest| nearest - 1);
        }
    }
    layers
}

/// `widths` are the nodes'. The drawing is `room` wide, unless one layer needs more.
pub fn layout(widths: &[f64], edges: &[(usize, usize)], room: f64) -> Layout {
    let item = |layer: usize, width: f64| Item { layer, width, x: 0.0, neighbours: Vec::new() };
    let mut items: Vec<Item> = layers_of(widths.len(), edges)
        .into_iter()
        .zip(widths)
        .map(|(layer, &width)| item(layer, width))
        .collect();
    let mut chains: Vec<Vec<usize>> = Vec::new();
    for &(from, to) in edges {
        let first_bend: usize = items.len();
        items.extend((items[from].layer + 1..items[to].layer).map(|layer| item(layer, 0.0)));
        let chain: Vec<usize> =
            [from].into_iter().chain(first_bend..items.len()).chain([to]).collect();
        for (upper, lower) in chain.iter().copied().tuple_windows() {
            items[upper].neighbours.push(lower);
            items[lower].neighbours.push(upper);
        }
        chains.push(chain);
    }
    let layers: usize = items.iter().map(|item| item.layer + 1).max().unwrap_or(0);
    let rows: Vec<Vec<usize>> = (0..layers)
        .map(|layer| items.iter().positions(|item| item.layer == layer).collect())
        .collect();
    let width: f64 =
        rows.iter().map(|row| row.iter().map(|&k| items[k].width + GAP).sum()).fold(room, f64::max);
    for row in &rows {
        place(&mut items, row.iter().map(|&k| (k, width / 2.0)).collect(), width);
    }
    for sweep in 0..2 * SWEEPS {
        for step in 0..layers {
            let layer: usize = if sweep % 2 == 0 { step } else { layers - 1 - step };
            // The first sweeps look only backward, which untangles; the rest straighten.
            let counts =
                |other: &&Item| sweep >= SWEEPS || (other.layer < layer) == (sweep % 2 == 0);
            let wish = |k: usize| {
                let pulls = items[k]
                    .neighbours
                    .iter()
                    .map(|&other| &items[other])
                    .filter(counts)
                    .map(|other| other.x)
                    .collect_vec();
                if pulls.is_empty() {
                    items[k].x
                } else {
                    pulls.iter().sum::<f64>() / pulls.len() as f64
                }
            };
            let wishes: Vec<(usize, f64)> = rows[layer].iter().map(|&k| (k, wish(k))).collect();
            place(&mut items, wishes, width);
        }
    }
    let point = |k: usize| (items[k].x, items[k].layer);
    Layout {
        nodes: (0..widths.len()).map(point).collect(),
        routes: chains.into_iter().map(|chain| chain.into_iter().map(point).collect()).collect(),
        width,
        layers,
    }
}

/// Puts one layer's items as near to their wishes as they can be without touching.
fn place(items: &mut [Item], mut wishes: Vec<(usize, f64)>, width: f64) {
    wishes.sort_by(|x, y| x.1.total_cmp(&y.1));
    // With the items packed from the left, neighbours that would collide share one shift.
    let mut packed: f64 = 0.0;
    let mut runs: Vec<(f64, usize)> = Vec::new();
    for &(k, wish) in &wishes {
        items[k].x = packed + (items[k].width + GAP) / 2.0;
        packed += items[k].width + GAP;
        let (mut shift, mut count): (f64, usize) = (wish - items[k].x, 1);
        while let Some((earlier, more)) = runs.pop_if(|run| run.0 > shift) {
            shift = (shift * count as f64 + earlier * more as f64) / (count + more) as f64;
            count += more;
        }
        runs.push((shift, count));
    }
    let shifts = runs.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
    for ((k, _), shift) in wishes.into_iter().zip(shifts) {
        items[k].x += shift.min(width - packed).max(0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_that_a_path_implies_is_dropped() {
        assert_eq!(
            direct_edges(&[(0, 1), (1, 2), (2, 3), (0, 3), (4, 3)]),
            [(0, 1), (1, 2), (2, 3), (4, 3)]
        );
    }

    #[test]
    fn arrows_point_down_and_nodes_do_not_touch() {
        let edges = [(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (0, 4), (5, 4)];
        let drawn = layout(&[50.0; 6], &edges, 100.0);
        assert!(
            drawn
                .routes
                .iter()
                .all(|route| route.windows(2).all(|pair| pair[0].1 + 1 == pair[1].1))
        );
        assert!(drawn.nodes.iter().all(|node| (25.0..=drawn.width - 25.0).contains(&node.0)));
        assert!(
            drawn
                .nodes
                .iter()
                .array_combinations()
                .all(|[p, q]| p.1 != q.1 || (p.0 - q.0).abs() > 50.0)
        );
    }
}
