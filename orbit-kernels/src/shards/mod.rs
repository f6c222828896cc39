//! One count, split over several processes or machines.
//!
//! A count is a few *rounds*. In each, every shard takes the whole graph and the merged sums of the
//! earlier rounds, and gives a [`Part`]. The result is that of a single run, bit for bit.

mod part;

pub use part::Part;
use part::{Identity, Words};

use crate::base::word::{Narrow, Wide};
use crate::catalogue::shape::{Kind, Shape};
use crate::engine::decomposition::{self, Output, PassWord, Runner};
use crate::engine::equations;
use crate::engine::options::Options;
use crate::engine::request::{Request, Selection};
use crate::runtime::Program;
use crate::table::{Cells, Destination};
use crate::{Count, Counter, Error, Graph, Table};

/// A count that can be run in shards. Every worker makes its own, from the same graph and options.
///
/// It decomposes whichever engine the counter names. Only 7 nodes without the feature `k7-decomposition` use the equations.
///
/// ```
/// use orbit_kernels::shards::{Job, Part};
/// use orbit_kernels::{Counter, generate::Model};
///
/// let graph = Model::Geometric.graph(50, 200, 1)?;
/// let job = Job::nodes(Counter::new(), 5, &graph)?;
/// let mut earlier = Vec::new();
/// for _ in 0..job.rounds() {
///     let mut merged = job.run(&earlier, 0, 3)?;
///     for shard in 1..3 {
///         let sent = job.run(&earlier, shard, 3)?.to_bytes();
///         merged.merge(&Part::from_bytes(&sent)?)?;
///     }
///     earlier.push(merged);
/// }
/// assert_eq!(job.finish(&earlier)?, Counter::new().node_table(5, &graph)?);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Job<'a, C = u64> {
    counter: Counter<'a, C>,
    shape: Shape,
    graph: &'a Graph,
}

impl<'a, C: Count> Job<'a, C> {
    /// The job of [`Counter::node_table`].
    pub fn nodes(counter: Counter<'a, C>, size: usize, graph: &'a Graph) -> Result<Self, Error> {
        Ok(Self { counter, shape: Kind::Node.shape(size)?, graph })
    }

    /// The job of [`Counter::edge_table`].
    pub fn edges(counter: Counter<'a, C>, size: usize, graph: &'a Graph) -> Result<Self, Error> {
        Ok(Self { counter, shape: Kind::Edge.shape(size)?, graph })
    }

    /// How many rounds there are.
    pub fn rounds(&self) -> usize {
        rounds(self.shape)
    }

    /// One of `shards` shards of the round that follows the `earlier` ones, each of those merged over all its shards.
    pub fn run<'p>(
        &self,
        earlier: impl IntoIterator<Item = &'p Part>,
        shard: usize,
        shards: usize,
    ) -> Result<Part, Error> {
        run(&self.counter.options, self.shape, self.graph, &Vec::from_iter(earlier), (shard, shards))
    }

    /// The table, from the merged parts of all rounds.
    pub fn finish<'p>(&self, rounds: impl IntoIterator<Item = &'p Part>) -> Result<Table<C>, Error> {
        let cells = finish(&self.counter.options, self.shape, self.graph, &Vec::from_iter(rounds))?;
        Ok(Table::new(
            self.shape,
            self.counter.options.gross,
            Selection::All.rows(self.shape.kind, self.graph),
            cells,
        ))
    }
}

fn rounds(shape: Shape) -> usize {
    shape.program().map_or(1, |program| program.passes.len())
}

/// Whether the sums are wide, and what ties parts to this job.
fn identify(request: &Request, parts: &[&Part]) -> Result<(bool, Identity), Error> {
    let wide = request
        .shape
        .program()
        .map_or(Ok(false), |program| decomposition::needs_wide_sums(program, request))?;
    let identity = Identity::of(request.shape, wide, request.graph);
    parts.iter().enumerate().try_for_each(|(round, part)| part.check_whole(identity, round))?;
    Ok((wide, identity))
}

fn run(
    options: &Options,
    shape: Shape,
    graph: &Graph,
    earlier: &[&Part],
    shard: (usize, usize),
) -> Result<Part, Error> {
    fn pass<W: PassWord + Words>(
        program: &Program,
        request: &Request,
        earlier: &[&Part],
        shard: (usize, usize),
    ) -> Result<Output<W>, Error> {
        Runner::for_a_shard(program, request, &request.pages())?.run(&part::outputs(earlier)?, shard)
    }
    if shard.0 >= shard.1 || shard.1 > part::MOST_SHARDS || earlier.len() >= rounds(shape) {
        let ((shard, shards), round, rounds, most) = (shard, earlier.len(), rounds(shape), part::MOST_SHARDS);
        let reason = format!(
            "there is no shard {shard} of {shards} in round {round}: there are {rounds} rounds of at most {most} shards, both counted from 0"
        );
        return Err(Error::InvalidArgument(reason));
    }
    let monitor = options.monitor();
    let request = options.request(shape, graph, Selection::All, &monitor)?;
    let (wide, identity) = identify(&request, earlier)?;
    let sums = match shape.program() {
        Some(program) if wide => Wide::wrap(pass(program, &request, earlier, shard)?),
        Some(program) => Narrow::wrap(pass(program, &request, earlier, shard)?),
        None => Narrow::wrap(Output {
            nodes: equations::sum_everywhere(&request, shard)?[..].into(),
            edges: Default::default(),
        }),
    };
    Ok(Part::new(identity, earlier.len(), shard, sums))
}

fn finish(options: &Options, shape: Shape, graph: &Graph, parts: &[&Part]) -> Result<Cells, Error> {
    if parts.len() != rounds(shape) {
        return Err(Error::InvalidArgument(format!(
            "the job has {} rounds, not {}",
            rounds(shape),
            parts.len()
        )));
    }
    let monitor = options.monitor();
    let request = options.request(shape, graph, Selection::All, &monitor)?;
    let has_wide_sums = identify(&request, parts)?.0;
    Destination::table(options.wide, |table| match shape.program() {
        Some(program) if has_wide_sums => {
            Wide::finish(program, &request, &request.pages(), &part::outputs(parts)?, table)
        }
        Some(program) => Narrow::finish(program, &request, &request.pages(), &part::outputs(parts)?, table),
        None => equations::finish(&request, part::outputs::<Narrow>(parts)?[0].nodes, table),
    })
}
