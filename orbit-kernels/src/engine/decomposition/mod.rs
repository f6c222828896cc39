//! The decomposition engine: generated passes over all pins, then a generated solve for each row.

mod lanes;
mod partial;
mod passes;
mod solve;
mod sparse;
mod twins;

pub(crate) use passes::Runner;
use solve::Solver;

use super::request::Request;
use crate::Error;
use crate::base::memory::{Buffer, Pages};
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, simd};
use crate::catalogue::shape::Kind;
use crate::runtime::{AtPins, Pass, Program, Sums};
use crate::table::Destination;

/// A class of twins whose sums would not fit 64 bits is cut in pieces, each with pins of its own. More pieces than
/// this cost more than 128 bits do.
const MOST_PIECES: usize = 64;

/// The result of a pass: rows by rank and by edge number.
#[derive(Clone, Debug)]
pub(crate) struct Output<W: Word> {
    pub nodes: Buffer<W>,
    pub edges: Buffer<W>,
}

impl<W: Word> Output<W> {
    pub(crate) fn lend(&self) -> Sums<'_, W> {
        Sums::new(&self.nodes, &self.edges)
    }
}

/// A width that passes can run in.
pub(crate) trait PassWord: Word {
    fn kernel(pass: &Pass) -> AtPins<Self>;
    fn finish(
        program: &Program,
        request: &Request,
        pages: &Pages,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error>;
}

impl PassWord for Narrow {
    fn kernel(pass: &Pass) -> AtPins<Self> {
        pass.visit.narrow
    }

    fn finish(
        program: &Program,
        request: &Request,
        pages: &Pages,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error> {
        if request.shape.kind != Kind::Total && Bounds::of(request).patterns <= u64::MAX as f64 {
            let in_lanes = request.shape.in_lanes();
            Solver { program, request, sums, products: program.narrow_products, in_lanes }
                .deliver(pages, destination)
        } else {
            Solver { program, request, sums, products: program.widening_products, in_lanes: None }
                .deliver(pages, destination)
        }
    }
}

impl PassWord for Wide {
    fn kernel(pass: &Pass) -> AtPins<Self> {
        pass.visit.wide
    }

    fn finish(
        program: &Program,
        request: &Request,
        pages: &Pages,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error> {
        Solver { program, request, sums, products: program.wide_products, in_lanes: None }
            .deliver(pages, destination)
    }
}

/// Strict upper bounds, with room for an edge's two directions and for rounding.
struct Bounds {
    marginals: f64,
    /// The marginals of arcs alone.
    arcs: f64,
    patterns: f64,
}

impl Bounds {
    /// Place a pattern's nodes one by one, each beside an earlier one: there are at most Δ ways
    /// for each. A marginal has an edge away from its root, or is a degree, and that edge has at most 2m places.
    fn of(&Request { shape, ranked: graph, demand, .. }: &Request) -> Self {
        let (degree, arcs, others) =
            (graph.max_degree() as f64, 2.0 * graph.edge_count() as f64, shape.size as i32 - 1);
        let rooted = degree.powi(others);
        let marginals = rooted.min(arcs * degree.powi((others - 2).max(0)));
        let (marginals, patterns) = match shape.kind {
            Kind::Node => (marginals, rooted),
            Kind::Edge => (2.0 * marginals.min(degree.powi(others - 1)), 2.0 * degree.powi(others - 1)),
            // A total credits the pin with maps in which it plays any part.
            Kind::Total => (shape.size as f64 * marginals, arcs * degree.powi(others - 1)),
        };
        let of_arcs = 2.0 * degree.powi(others - 1).min(arcs * degree.powi((others - 3).max(0)));
        let patterns = patterns * shape.headroom_of_the_induced_solve();
        // Known patterns may have more edges that share no node, each of which has at most 2m places too.
        let with_edges = |(edges, nodes): (i32, u8)| {
            2.0 * arcs.min(degree * degree).powi(edges) * degree.powi(i32::from(nodes) - 2 * edges)
        };
        let known = demand.and_then(|demand| demand.growth).map_or(f64::INFINITY, |growth| {
            (0..).zip(growth).filter(|&(_, nodes)| nodes > 0).map(with_edges).fold(2.0, f64::max)
        });
        let [marginals, arcs, patterns] =
            [marginals, of_arcs, patterns].map(|bound| 1.001 * bound.min(known));
        Self { marginals, arcs, patterns }
    }

    /// The size of the largest class whose sums fit a word, at its nodes and at its edges to another such class.
    fn most_twins<W: Word>(&self) -> usize {
        let limit = (-W::ONE).get() as f64;
        (limit / self.marginals).min((limit / self.arcs).sqrt()) as usize
    }
}

/// Whether the passes need 128 bits. Fails if those might not do, or if their sums will not fit in memory.
pub(crate) fn needs_wide_sums(program: &Program, request: &Request) -> Result<bool, Error> {
    let graph = request.ranked;
    let bounds = Bounds::of(request);
    if bounds.patterns.max(bounds.marginals) >= u128::MAX as f64 {
        return Err(Error::SumsTooLarge { bits: 128, max_degree: graph.max_degree() });
    }
    let only_copy = request.shape.size > 5 && simd::Supported::up_to(request.tuning.simd)?.lacks_popcount();
    let largest_class = graph.twins.iter().map(|class| class.members.len()).max().unwrap_or(0);
    let has_large_class = largest_class / MOST_PIECES > bounds.most_twins::<Narrow>();
    let wide =
        only_copy || has_large_class || request.tuning.wide_sums || bounds.marginals >= u64::MAX as f64;
    let cells = |pass: &Pass| {
        (pass.node_columns as u128 * graph.node_count() as u128)
            + pass.edge_columns as u128 * graph.edge_count() as u128
    };
    memory::ensure(
        program.passes.iter().map(cells).sum::<u128>() * if wide { 16 } else { 8 } + request.table_bytes(),
    )?;
    Ok(wide)
}

pub(crate) fn count(program: &Program, request: &Request, destination: Destination) -> Result<(), Error> {
    if needs_wide_sums(program, request)? {
        count_in::<Wide>(program, request, destination)
    } else {
        count_in::<Narrow>(program, request, destination)
    }
}

fn count_in<W: PassWord>(
    program: &Program,
    request: &Request,
    destination: Destination,
) -> Result<(), Error> {
    let most_twins = Bounds::of(request).most_twins::<W>().min(request.tuning.most_twins);
    let pages = &request.pages();
    let mut runner = Runner::for_all_passes(program, request, pages, twins::cut(request.ranked, most_twins))?;
    let mut outputs = Vec::new();
    for pass in program.passes {
        let output = runner.run(&lend_all(&outputs), (0, 1))?;
        let is_read = request.needs_any(pass.serves);
        let in_use =
            is_read.then(|| sparse::nodes_in_use(pages, request.ranked, &output.edges, request.threads()));
        outputs.push((output, in_use.flatten().unwrap_or_default()));
        request.tuning.report(pass.name);
    }
    drop(runner);
    if request.shape.kind != Kind::Edge {
        outputs.iter_mut().for_each(|(output, _)| output.edges = Buffer::default());
    }
    W::finish(program, request, pages, &lend_all(&outputs), destination)
}

/// Each pass's output, with the nodes that its edge table is in use at.
fn lend_all<W: Word>(outputs: &[(Output<W>, Buffer<u8>)]) -> Vec<Sums<'_, W>> {
    outputs.iter().map(|(output, are_in_use)| Sums { are_in_use, ..output.lend() }).collect()
}
