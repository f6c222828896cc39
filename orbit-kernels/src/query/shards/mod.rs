//! One count, split over several processes or machines.
//!
//! A count is a few *rounds*. In each, every shard takes the whole graph and the merged sums of the
//! earlier rounds, and gives a [`Part`]. The result is that of a single run, bit for bit.

mod part;

pub use part::Part;
use part::{Identity, Words};

use super::support::Ability;
use super::{Counter, Query};
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::word::{Narrow, Wide};
use crate::catalogue::shape::Shape;
use crate::engine::decomposition::{Decomposed, Output, PassWord, Runner};
use crate::engine::equations;
use crate::engine::job::{self, Selection, Subject};
use crate::engine::options::Options;
use crate::engine::request::Request;
use crate::table::{Cells, Columns, Destination};
use crate::{Count, Error, Graph, Table};

/// A count that can be run in shards. Every worker makes its own, from the same graph and options.
///
/// It decomposes whichever engine the query names. Only 7 nodes without the feature `k7-decomposition` use the equations.
///
/// ```
/// use orbit_kernels::shards::Part;
/// use orbit_kernels::{Family, Query, generate::Model};
///
/// let graph = Model::Geometric.graph(50, 200, 1)?;
/// let query = Query::new(Family::Orbits);
/// let job = query.shards(&graph)?;
/// let mut earlier = Vec::new();
/// for _ in 0..job.rounds() {
///     let mut merged = job.run(&earlier, 0, 3)?;
///     for shard in 1..3 {
///         let sent = job.run(&earlier, shard, 3)?.to_bytes();
///         merged.merge(&Part::from_bytes(&sent)?)?;
///     }
///     earlier.push(merged);
/// }
/// assert_eq!(job.finish(&earlier)?, query.table(&graph)?);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Job<'a, C = u64> {
    counter: Counter<'a, C>,
    shape: Shape,
    graph: &'a Graph,
}

impl<'a, C: Count> Query<'a, C> {
    /// The count, to be run in shards. It gives a whole table. See [`Job`] for an example.
    pub fn shards(&self, graph: &'a Graph) -> Result<Job<'a, C>, Error> {
        let size = self.supported(Ability::Shards)?;
        if self.columns.is_some() || !matches!(self.rows, Selection::All) {
            return Err(Error::InvalidArgument(
                "shards give all rows and columns, and no chosen ones".into(),
            ));
        }
        self.check()?;
        Ok(Job { counter: self.counter, shape: self.root.kind().shape(size)?, graph })
    }
}

impl<'a, C: Count> Job<'a, C> {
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
        let cells =
            finish(&self.counter.options, self.shape, self.graph, &Vec::from_iter(rounds), C::IS_WIDE)?;
        let rows = Selection::All.rows(self.shape.kind, self.graph);
        Ok(Table::with_columns(Columns::Undirected(self.shape), self.counter.options.gross, rows, cells))
    }
}

fn rounds(shape: Shape) -> usize {
    shape.program().map_or(1, |program| program.passes.len())
}

fn request<'a>(
    options: &'a Options,
    shape: Shape,
    graph: &'a Graph,
    monitor: &'a Monitor,
) -> Result<Request<'a>, Error> {
    let job = job::Job::new(options, Subject::plain(graph), shape.kind, monitor);
    // The table is made in the end, so a job whose table cannot fit is refused in its first round.
    let table_bytes = job.rows() as u128 * (shape.columns() * size_of::<u64>()) as u128;
    memory::ensure(table_bytes)?;
    Request::new(&job::Job { table_bytes, ..job }, shape.size, shape.columns())
}

/// Whether the sums are wide, and what ties parts to this job.
fn identify(shape: Shape, request: &Request, parts: &[&Part]) -> Result<(bool, Identity), Error> {
    let wide = Decomposed::of(shape).map_or(Ok(false), |decomposed| decomposed.check_room(request))?;
    let identity = Identity::of(shape, wide, request.graph);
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
        decomposed: &Decomposed,
        request: &Request,
        earlier: &[&Part],
        shard: (usize, usize),
    ) -> Result<Output<W>, Error> {
        Runner::for_a_shard(decomposed, request, &request.pages())?.run(&part::outputs(earlier)?, shard)
    }
    if shard.0 >= shard.1 || shard.1 > part::MOST_SHARDS || earlier.len() >= rounds(shape) {
        let ((shard, shards), round, rounds, most) = (shard, earlier.len(), rounds(shape), part::MOST_SHARDS);
        let reason = format!(
            "there is no shard {shard} of {shards} in round {round}: there are {rounds} rounds of at most {most} shards, both counted from 0"
        );
        return Err(Error::InvalidArgument(reason));
    }
    let monitor = options.monitor();
    let request = request(options, shape, graph, &monitor)?;
    let (wide, identity) = identify(shape, &request, earlier)?;
    let sums = memory::guarded(|| {
        Ok(match &Decomposed::of(shape) {
            Some(decomposed) if wide => Wide::wrap(pass(decomposed, &request, earlier, shard)?),
            Some(decomposed) => Narrow::wrap(pass(decomposed, &request, earlier, shard)?),
            None => Narrow::wrap(Output {
                nodes: equations::sum_everywhere(shape, &request, shard)?[..].into(),
                edges: Default::default(),
            }),
        })
    })?;
    Ok(Part::new(identity, earlier.len(), shard, sums))
}

fn finish(
    options: &Options,
    shape: Shape,
    graph: &Graph,
    parts: &[&Part],
    is_wide: bool,
) -> Result<Cells, Error> {
    if parts.len() != rounds(shape) {
        return Err(Error::InvalidArgument(format!(
            "the job has {} rounds, not {}",
            rounds(shape),
            parts.len()
        )));
    }
    let monitor = options.monitor();
    let request = request(options, shape, graph, &monitor)?;
    let has_wide_sums = identify(shape, &request, parts)?.0;
    let solve = |table: Destination| match &Decomposed::of(shape) {
        Some(decomposed) if has_wide_sums => {
            Wide::finish(decomposed, &request, &request.pages(), &part::outputs(parts)?, table)
        }
        Some(decomposed) => {
            Narrow::finish(decomposed, &request, &request.pages(), &part::outputs(parts)?, table)
        }
        None => equations::finish(shape, &request, part::outputs::<Narrow>(parts)?[0].nodes, table),
    };
    memory::guarded(|| Destination::table(is_wide, solve))
}
