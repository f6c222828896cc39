//! Pržulj and Higham's sticky model, drawn by Miller and Hagberg's method in O(n + m) expected time.
//!
//! With the nodes in falling order of degree, a node's chance with each later one only falls. So the draw can leap over
//! the nodes that would fail at the last chance it saw, and accept the one it lands on by the ratio of the chances.

use crate::Graph;
use crate::base::random::Random;

pub(super) fn sticky(like: &Graph, random: &mut Random) -> Vec<(u32, u32)> {
    let nodes = by_falling_degree(like);
    let ends = 2.0 * like.edge_count() as f64;
    let mut edges = Vec::with_capacity(like.edge_count());
    for (place, &(node, degree)) in nodes.iter().enumerate() {
        let (mut next, mut bound) = (place + 1, 1.0_f64);
        loop {
            if bound < 1.0 {
                let failures = (-random.fraction()).ln_1p() / (-bound).ln_1p();
                next = next.saturating_add(failures as usize);
            }
            let Some(&(other, other_degree)) = nodes.get(next) else { break };
            let chance = (degree * other_degree / ends).min(1.0);
            if random.fraction() * bound < chance {
                edges.push((node, other));
            }
            bound = chance;
            next += 1;
        }
    }
    edges
}

/// The nodes that have edges, with their degrees.
fn by_falling_degree(graph: &Graph) -> Vec<(u32, f64)> {
    let mut degrees = vec![0; graph.node_count()];
    graph.edges().iter().flat_map(|&(a, b)| [a, b]).for_each(|node| degrees[node as usize] += 1);
    let mut by_degree = vec![Vec::new(); degrees.iter().max().map_or(0, |largest| largest + 1)];
    for (&degree, node) in degrees.iter().zip(0..) {
        by_degree[degree].push((node, degree as f64));
    }
    by_degree.into_iter().skip(1).rev().flatten().collect()
}
