//! Counts a user's patterns, each by decomposition or by enumeration.

use super::decomposition;
use super::enumeration::{Job, MOST_IN_MASKS};
use super::options::Options;
use super::request::{Demand, Request, Selection};
use crate::base::monitor::Monitor;
use crate::base::{memory, parallel};
use crate::catalogue::shape::{Kind, Shape};
use crate::runtime::{Compiled, Decomposition};
use crate::table::{Cells, Destination};
use crate::{Engine, Error, Graph};

/// In a small graph, enumeration beats a decomposition's passes while fewer paths than this continue an edge.
const FEW_PATHS: f64 = 300.0;
/// The same for a pattern of seven or eight nodes, which takes many more passes.
const FEW_PATHS_FOR_LARGE: f64 = 10_000.0;
/// The same in any graph, for an induced pattern of six nodes, whose decomposition takes all the denser ones.
const FEW_PATHS_FOR_SIX_INDUCED: f64 = 4000.0;

/// Some columns of the compiled patterns, in the order wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub compiled: &'a Compiled,
    pub columns: &'a [usize],
}

impl Wanted<'_> {
    pub(crate) fn rows(self, graph: &Graph) -> usize {
        Selection::All.rows(self.kind(), graph)
    }

    fn kind(self) -> Kind {
        if self.compiled.at_edges { Kind::Edge } else { Kind::Node }
    }

    pub(crate) fn count(self, options: &Options, graph: &Graph, monitor: &Monitor) -> Result<Cells, Error> {
        let (compiled, width) = (self.compiled, self.columns.len());
        memory::ensure(self.rows(graph) as u128 * (width * size_of::<u128>()) as u128)?;
        let decomposition =
            compiled.decomposition.as_ref().filter(|own| self.should_decompose(own, options.engine, graph));
        let place_of = |column| decomposition?.patterns.iter().position(|pattern| pattern.column == column);
        let mut enumerated = vec![false; compiled.names.len()];
        self.columns.iter().for_each(|&column| enumerated[column] = place_of(column).is_none());
        let enumerates = enumerated.contains(&true);

        let mut cells = if let Some(decomposition) = decomposition {
            let mut demand = Demand::default();
            for place in self.columns.iter().map(|&column| place_of(column)) {
                if let Some(place) = place {
                    demand.need(place);
                    let growth = demand.growth.get_or_insert_default().iter_mut();
                    growth
                        .zip(decomposition.patterns[place].growth)
                        .for_each(|(most, own)| *most = own.max(*most));
                }
                demand
                    .columns
                    .push(place.map_or(&[][..], |place| decomposition.patterns[place].terms).to_vec());
            }
            // Where both run, enumeration takes nearly all the time.
            let (silent, options) = (monitor.silent(), Options { engine: Engine::Auto, ..*options });
            let shape = Shape::without_orbits(self.kind(), decomposition.size);
            let request =
                options.request(shape, graph, Selection::All, if enumerates { &silent } else { monitor })?;
            let request = Request { columns: width, demand: Some(&demand), ..request };
            Destination::table(options.wide, |destination| {
                decomposition::count(decomposition.program, &request, destination)
            })?
        } else {
            Cells::zeros(options.wide, self.rows(graph) * width)
        };
        if enumerates {
            let sums = Job { options, compiled, wanted: &enumerated, graph, monitor }.run()?;
            for (place, &column) in self.columns.iter().enumerate().filter(|&(_, &column)| enumerated[column])
            {
                cells.set_column(
                    place,
                    width,
                    sums.iter().skip(column).step_by(enumerated.len()).map(|sum| sum.0),
                );
            }
        }
        monitor.advance(1.0);
        Ok(cells)
    }

    /// A table for each graph. Small ones are counted side by side.
    pub(crate) fn count_each(self, options: &Options, graphs: &[Graph]) -> Result<Vec<Cells>, Error> {
        let cells: u128 =
            graphs.iter().map(|graph| self.rows(graph) as u128 * self.columns.len() as u128).sum();
        memory::ensure(cells * if options.wide { 16 } else { 8 })?;
        let (monitor, edges) = (options.monitor(), graphs.iter().map(Graph::edge_count).sum::<usize>());
        let threads = parallel::threads(edges);
        let mut tables = Vec::from_iter(graphs.iter().map(|graph| (graph, Err(Error::Cancelled))));
        let count = |(graph, table): &mut (&Graph, _), serial| {
            *table = self.count(&Options { serial, ..*options }, graph, &monitor.silent());
            monitor.advance(graph.edge_count() as f64 / edges.max(1) as f64);
        };
        let (large, small): (Vec<_>, Vec<_>) =
            tables.iter_mut().partition(|(graph, _)| 4 * threads * graph.edge_count() > edges);
        large.into_iter().for_each(|table| count(table, false));
        parallel::share(&mut vec![(); threads], small.into_iter(), |_, tables| {
            tables.for_each(|table| count(table, true))
        });
        monitor.advance(1.0);
        tables.into_iter().map(|(_, table)| table).collect()
    }

    fn should_decompose(self, decomposition: &Decomposition, engine: Engine, graph: &Graph) -> bool {
        let decomposed =
            decomposition.patterns.iter().filter(|pattern| self.columns.contains(&pattern.column));
        let Some(size) = decomposed.map(|pattern| self.compiled.sizes[pattern.column]).max() else {
            return false;
        };
        let paths = || branching(graph).powi(size as i32 - 2);
        match engine {
            Engine::Auto if size == 6 && !self.compiled.gross => paths() > FEW_PATHS_FOR_SIX_INDUCED,
            Engine::Auto if graph.node_count() > MOST_IN_MASKS => true,
            Engine::Auto => paths() > if size > 6 { FEW_PATHS_FOR_LARGE } else { FEW_PATHS },
            _ => engine == Engine::Decomposition,
        }
    }
}

/// In how many ways a path goes on at the end of a random edge.
fn branching(graph: &Graph) -> f64 {
    // A collection may hold millions of small graphs, which are spared an allocation each.
    match graph.node_count() {
        nodes @ ..=MOST_IN_MASKS => branching_with(graph, &mut [0; MOST_IN_MASKS][..nodes]),
        nodes => branching_with(graph, &mut vec![0; nodes]),
    }
}

/// `degrees` starts as a zero for each node.
fn branching_with(graph: &Graph, degrees: &mut [u32]) -> f64 {
    graph.edges().iter().flat_map(|&(a, b)| [a, b]).for_each(|node| degrees[node as usize] += 1);
    let ways: f64 =
        degrees.iter().map(|&degree| f64::from(degree) * f64::from(degree.saturating_sub(1))).sum();
    ways / (2 * graph.edge_count()).max(1) as f64
}
