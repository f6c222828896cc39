//! Triangles, weighted by the triangles on one edge or by the degree of one node.
//!
//! The node column weighs by the triangles on the opposite edge. The edge columns weigh by the degree of the opposite
//! node, and by the triangles on an adjacent edge.
//!
//! A node has few links, so a loop over each one's would mostly be mispredicted. One loop runs over all of a pin's
//! instead. What belongs to a link's lower end is then a running sum, of changes that are noted where each end's
//! links start. What that end gains is the difference of another running sum.
//!
//! # Safety
//! - `near` has an item for each higher neighbour, and `running` one for each link and one more.

use std::num::Wrapping;

use super::Above;
use crate::base::memory::{Pages, Room};
use crate::base::word::{Narrow, Word};
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::unchecked::Unchecked;

/// `N` is the number of columns: 1 at nodes, and 2 at edges. No sum of one pin passes four times the edges.
#[derive(Default)]
pub(in crate::runtime::cores) struct WeightedTriangles<const N: usize> {
    /// By position: its weights, and the sum of its lower links' other ends.
    near: Room<[[Narrow; N]; 2]>,
    running: Room<[Narrow; N]>,
}

impl<const N: usize> Core for WeightedTriangles<N> {
    const NODE_COLUMNS: usize = 2 - N;
    const EDGE_COLUMNS: usize = 2 * (N - 1);

    fn new(_: &Ranked, _: &Pages) -> Self {
        Self::default()
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        triangles: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let (graph, mut out) = (Adjacency::of(inputs.graph), out.local());
        // If no column needs the triangles, every edge leads to one zero.
        let (maps, columns) =
            inputs.earlier_column.map_or((W::ZEROS, 0), |column| (column.cells, column.columns));
        assert!(columns * inputs.graph.edge_count().saturating_sub(1) < maps.len().max(1));
        let maps_on = |edge: u32| Narrow::widened(Unchecked::of(maps)[columns * edge as usize]);
        for pin in inputs.until_cancelled(pins) {
            if let Some(above) = Above::of(inputs, triangles, pin.node) {
                out.weight = pin.weight;
                self.credit(graph, above, maps_on, &mut out);
            }
        }
    }
}

impl<const N: usize> WeightedTriangles<N> {
    /// The last weight is the maps of the triangles on an edge, which are two for each.
    #[inline(always)]
    fn credit<W: Word>(
        &mut self,
        graph: Adjacency,
        above: Above,
        maps_on: impl Fn(u32) -> Narrow,
        out: &mut Credits<W, Self>,
    ) {
        let at_edges = Self::EDGE_COLUMNS > 0;
        let weights = |first: u32, last: Narrow| {
            std::array::from_fn(|column| if column + 1 < N { Wrapping(2 * u64::from(first)) } else { last })
        };
        let in_columns = |mut sums: [Narrow; N]| {
            sums[N - 1] >>= usize::from(at_edges);
            sums.map(W::widened)
        };
        let near = Unchecked::room(&mut self.near, above.near.len());
        let running = Unchecked::room(&mut self.running, above.hops.len() + 1);
        running[0..above.hops.len() + 1].fill([Narrow::ZERO; N]);
        let mut previous = [Narrow::ZERO; N];
        for (a, (&node, edge)) in above.near.iter().zip(above.first_edge..).enumerate() {
            let own = weights(graph.degree(node), maps_on(edge));
            near[a] = [own, [Narrow::ZERO; N]];
            add_row(&mut running[above.starts[a]], difference(own, previous));
            previous = own;
        }

        let (mut of_lower_end, mut gained, mut at_pin) = ([Narrow::ZERO; N], [Narrow::ZERO; N], Narrow::ZERO);
        let pin_degree = graph.degree(above.pin);
        for (link, &[b, edge]) in above.hops.iter().enumerate() {
            add_row(&mut of_lower_end, std::mem::replace(&mut running[link], gained));
            let (mut to_higher, mut to_lower, on_link) = (of_lower_end, near[b][0], maps_on(edge));
            if at_edges {
                out.edge(edge, 0, in_columns(weights(pin_degree, to_higher[N - 1] + to_lower[N - 1])));
                to_higher[N - 1] += on_link;
                to_lower[N - 1] += on_link;
            }
            add_row(&mut near[b][1], to_higher);
            add_row(&mut gained, to_lower);
            at_pin += on_link;
        }
        running[above.hops.len()] = gained;

        for (a, (&node, edge)) in above.near.iter().zip(above.first_edge..).enumerate() {
            let mut sums = difference(running[above.starts[a + 1]], running[above.starts[a]]);
            add_row(&mut sums, near[a][1]);
            if at_edges {
                out.edge(edge, 0, in_columns(sums));
            } else {
                out.node(node, 0, in_columns(sums));
            }
        }
        if !at_edges {
            out.node(above.pin, 0, [W::widened(at_pin)]);
        }
    }
}

#[inline(always)]
fn difference<const N: usize>(a: [Narrow; N], b: [Narrow; N]) -> [Narrow; N] {
    std::array::from_fn(|column| a[column] - b[column])
}
