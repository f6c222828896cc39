//! Triangles, weighted by the triangles on one edge or by the degree of one node.
//!
//! The node column weighs by the triangles on the opposite edge. The edge columns weigh by the degree of the opposite
//! node, and by the triangles on an adjacent edge.
//!
//! # Safety
//! - `near` has an item for each higher neighbour, and the triangles' maps one for each edge.

use super::Above;
use crate::base::memory::{Pages, Room, Unchecked};
use crate::base::word::{Narrow, Word};
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

/// `N` is the number of columns: 1 at nodes, and 2 at edges. No sum of one pin passes four times the edges.
#[derive(Default)]
pub(in crate::runtime::cores) struct WeightedTriangles<const N: usize> {
    /// By position: its weights, and what its lower links gave it.
    near: Room<[[Narrow; N]; 2]>,
}

/// What triangles are weighed by.
#[derive(Clone, Copy)]
struct Weights<'a, W, const N: usize> {
    graph: Adjacency<'a>,
    /// The maps of the triangles on each edge, which are two for each, in one of this many columns.
    maps: &'a Unchecked<W>,
    columns: usize,
}

impl<W: Word, const N: usize> Weights<'_, W, N> {
    const AT_EDGES: bool = N > 1;

    /// The last column of an edge has a triangle's two maps in it already.
    #[inline(always)]
    fn on(self, edge: u32) -> Narrow {
        Narrow::widened(self.maps[self.columns * edge as usize]) >> usize::from(Self::AT_EDGES)
    }

    /// By a node's degree if edges are credited, and by a weight from edges.
    #[inline(always)]
    fn row(self, node: u32, last: Narrow) -> [Narrow; N] {
        let mut row = [last; N];
        if Self::AT_EDGES {
            row[0] = Narrow::from_count(2 * u64::from(self.graph.degree(node)));
        }
        row
    }

    #[inline(always)]
    fn of_near(self, above: Above, position: usize) -> [Narrow; N] {
        self.row(above.near[position], self.on(above.edge_to(position)))
    }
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
        // If no column needs the triangles, every edge leads to one zero.
        let (maps, columns) =
            inputs.earlier_columns[0].map_or((W::ZEROS, 0), |column| (column.cells, column.columns));
        assert!(columns * inputs.graph.edge_count().saturating_sub(1) < maps.len().max(1));
        with_vectors!(inputs.simd, W, V => {
            let source = inputs.source_of_triangles();
            let weights = Weights { graph: source.graph, maps: Unchecked::of(maps), columns };
            out.for_each_pin::<V>(pins, #[inline(always)] |pin, out| {
                if let Some(above) = Above::of(&source, inputs.monitor, triangles, pin) {
                    self.credit(weights, above, out);
                }
            });
        });
    }
}

impl<const N: usize> WeightedTriangles<N> {
    #[inline(always)]
    fn credit<W: Word>(&mut self, weights: Weights<W, N>, above: Above, out: &mut Credits<W, Self>) {
        let (mut sums, count) = (Sums::new(weights, above), above.near.len());
        // With hardly more links than nodes, loops over the nodes cost more than they save.
        if above.links().len() <= 2 * count {
            for link in above.links() {
                let ends = [weights.of_near(above, link.a()), weights.of_near(above, link.b())];
                let [to_a, to_b] = sums.credit_link(link.edge, ends, out);
                sums.credit_near(link.a(), to_a, out);
                sums.credit_near(link.b(), to_b, out);
            }
            return sums.credit_pin(out);
        }
        let near = Unchecked::room(&mut self.near, count);
        for a in 0..count {
            near[a] = [weights.of_near(above, a), [Narrow::ZERO; N]];
        }
        if above.has_few_links() {
            for link in above.links() {
                let [to_a, to_b] = sums.credit_link(link.edge, [near[link.a()][0], near[link.b()][0]], out);
                add_row(&mut near[link.a()][1], to_a);
                add_row(&mut near[link.b()][1], to_b);
            }
            (0..count).for_each(|a| sums.credit_near(a, near[a][1], out));
        } else {
            for a in 0..count {
                let [own, mut at_a] = near[a];
                for link in above.triangles.from(a) {
                    let [to_a, to_b] = sums.credit_link(link.edge, [own, near[link.b()][0]], out);
                    add_row(&mut at_a, to_a);
                    add_row(&mut near[link.b()][1], to_b);
                }
                sums.credit_near(a, at_a, out);
            }
        }
        sums.credit_pin(out);
    }
}

/// One pin's triangles, while they are credited.
struct Sums<'a, W, const N: usize> {
    weights: Weights<'a, W, N>,
    above: Above<'a>,
    of_pin: [Narrow; N],
    at_pin: Narrow,
}

impl<'a, W: Word, const N: usize> Sums<'a, W, N> {
    #[inline(always)]
    fn new(weights: Weights<'a, W, N>, above: Above<'a>) -> Self {
        Self { weights, above, of_pin: weights.row(above.pin, Narrow::ZERO), at_pin: Narrow::ZERO }
    }

    /// From the weights of a link's two ends, to what they gain.
    #[inline(always)]
    fn credit_link(
        &mut self,
        edge: u32,
        [mut of_a, mut of_b]: [[Narrow; N]; 2],
        out: &mut Credits<W, impl Core>,
    ) -> [[Narrow; N]; 2] {
        let on_link = self.weights.on(edge);
        if N > 1 {
            let mut to_link = self.of_pin;
            to_link[N - 1] = of_a[N - 1] + of_b[N - 1];
            out.edge(edge, 0, to_link.map(W::widened));
            of_a[N - 1] += on_link;
            of_b[N - 1] += on_link;
        }
        self.at_pin += on_link;
        [of_b, of_a]
    }

    /// Credits a higher neighbour, or the edge to it.
    #[inline(always)]
    fn credit_near(&self, position: usize, sums: [Narrow; N], out: &mut Credits<W, impl Core>) {
        if N > 1 {
            out.edge(self.above.edge_to(position), 0, sums.map(W::widened));
        } else {
            out.node(self.above.near[position], 0, sums.map(W::widened));
        }
    }

    #[inline(always)]
    fn credit_pin(self, out: &mut Credits<W, impl Core>) {
        if N == 1 {
            out.node(self.above.pin, 0, [W::widened(self.at_pin)]);
        }
    }
}
