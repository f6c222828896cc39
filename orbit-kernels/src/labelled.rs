//! Orbits that know what kind of node stands where.
//!
//! A label is any value that can be ordered. Most labelled orbits never occur, so results hold only those that do.
//!
//! ```
//! use orbit_kernels::{Graph, count_labelled_orbits};
//!
//! // C - C
//! //  \ /
//! //   N - O
//! let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
//! let table = count_labelled_orbits::<3, _>(&graph, &["C", "C", "N", "O"])?;
//! let (triangle, count) = table.row(2).last().unwrap();
//! assert_eq!((triangle.to_string().as_str(), count), ("o3:N|C|C", 1));
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::base::{memory, parallel};
use crate::catalogue::Orbit;
use crate::catalogue::labelled::LARGEST;
pub use crate::catalogue::labelled::{LabelledGraphlet, LabelledOrbit, parse_name};
use crate::engine::labelled::{Job, Visitor};
use crate::engine::options::Options;
use crate::engine::request::Selection;
use crate::runtime::labelled::Keys;
pub use crate::table::labelled::{LabelledTable, SparseRows};
use crate::table::labelled::{Row, labelled_orbit, orbit_of};
use crate::{Count, Counter, EdgeSource, Error, Graph};

/// The induced count of every labelled orbit of 2 to `K` nodes, at every node, for a `K` up to 4.
///
/// There is a label for each node. Fails before it counts if the result will not fit in memory. See
/// [the module](crate::labelled) for an example.
///
/// ```compile_fail,E0080
/// orbit_kernels::count_labelled_orbits::<5, u8>(&orbit_kernels::Graph::default(), &[]);
/// ```
pub fn count_labelled_orbits<const K: usize, L: Ord + Clone>(
    graph: &impl EdgeSource,
    labels: &[L],
) -> Result<LabelledTable<L>, Error> {
    const { assert!(2 <= K && K <= LARGEST, "labelled graphlets have 2 to 4 nodes") };
    Counter::new().labelled_table(K, graph, labels)
}

impl<C: Count> Counter<'_, C> {
    /// As [`count_labelled_orbits`], with these options and for a size known only at run time.
    ///
    /// ```
    /// let triangle = orbit_kernels::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let table = orbit_kernels::Counter::new().gross(true).labelled_table(3, &triangle, &[7, 7, 7])?;
    /// assert_eq!(table.row(0).map(|(_, count)| count).collect::<Vec<_>>(), [2, 2, 1, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn labelled_table<L: Ord + Clone>(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        labels: &[L],
    ) -> Result<LabelledTable<L, C>, Error> {
        self.labelled(size, &*graph.to_graph()?, labels, Selection::All)
    }

    /// The rows of some nodes alone, in the order given. The passes still visit the whole graph.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)])?;
    /// assert_eq!(orbit_kernels::Counter::new().labelled_rows(2, &path, &['a', 'b', 'c'], &[1])?.nonzeros(), 2);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn labelled_rows<L: Ord + Clone>(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        labels: &[L],
        nodes: &[u32],
    ) -> Result<LabelledTable<L, C>, Error> {
        self.labelled(size, &*graph.to_graph()?, labels, Selection::Nodes(nodes))
    }

    /// How many instances the graph has of each labelled graphlet of 2 to `size` nodes that occurs, in order.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)])?;
    /// let totals = orbit_kernels::Counter::new().labelled_totals(3, &path, &["H", "O", "H"])?;
    /// let lines: Vec<_> = totals.iter().map(|(graphlet, total)| format!("{graphlet} {total}")).collect();
    /// assert_eq!(lines, ["g0:H|O 2", "g1:O|H|H 1"]);
    /// assert_eq!((totals[1].0.graphlet().index(), totals[1].0.last_orbit().labels()[0]), (1, &"O"));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn labelled_totals<'l, L: Ord>(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        labels: &'l [L],
    ) -> Result<Vec<(LabelledGraphlet<'l, L>, u128)>, Error> {
        let graph = graph.to_graph()?;
        let (distinct, numbers) = numbered(&graph, labels)?;
        let options = &Options { keeps_no_table: true, ..self.options };
        let (label_count, selection) = (distinct.len(), Selection::All);
        let sums =
            last_orbit_sums(Job { options, size, graph: &graph, labels: &numbers, label_count, selection })?;
        let mut totals = BTreeMap::new();
        for ((own, cell), sum) in sums.into_iter().flatten() {
            let held =
                labelled_orbit(cell, own, Keys::for_labels(label_count), |label| distinct[label as usize]);
            *totals.entry(LabelledGraphlet::of(held)).or_default() += sum;
        }
        let per_instance =
            |graphlet: LabelledGraphlet<L>| graphlet.last_orbit().orbit().nodes().count() as u128;
        Ok(totals
            .into_iter()
            .map(|(graphlet, sum): (_, u128)| (graphlet, sum / per_instance(graphlet)))
            .collect())
    }

    fn labelled<L: Ord + Clone>(
        &self,
        size: usize,
        graph: &Graph,
        labels: &[L],
        selection: Selection,
    ) -> Result<LabelledTable<L, C>, Error> {
        let (distinct, numbers) = numbered(graph, labels)?;
        let job = Job {
            options: &self.options,
            size,
            graph,
            labels: &numbers,
            label_count: distinct.len(),
            selection,
        };
        let node_of =
            |row: usize| if let Selection::Nodes(nodes) = selection { nodes[row] } else { row as u32 };
        let parts = each_row(job, |kept: &mut Vec<(usize, Box<Row<C>>)>, row, cells| {
            let narrowed =
                |&(cell, count): &(u64, u128)| C::try_from(count).map(|count| (cell, count)).or(Err(cell));
            if let Some(cell) = cells.iter().find_map(|cell| narrowed(cell).err()) {
                return Err(Error::Overflow {
                    node: node_of(row),
                    other_end: None,
                    orbit: orbit_of(cell).index(),
                });
            }
            kept.push((row, cells.iter().map(|cell| narrowed(cell).unwrap_or_default()).collect()));
            Ok(())
        })?;
        let mut rows = Vec::from_iter(parts.into_iter().flatten());
        rows.sort_by_key(|(row, _)| *row);
        Ok(LabelledTable {
            labels: distinct.into_iter().cloned().collect(),
            rows: rows.into_iter().map(|(row, cells)| (numbers[node_of(row) as usize], cells)).collect(),
        })
    }
}

/// The different labels in order, and each node's place among them.
fn numbered<'l, L: Ord>(graph: &Graph, labels: &'l [L]) -> Result<(Vec<&'l L>, Vec<u32>), Error> {
    if labels.len() != graph.node_count() {
        let cause = format!("there are {} labels for {} nodes", labels.len(), graph.node_count());
        return Err(Error::InvalidArgument(cause));
    }
    // Collecting a set would sort all the labels first.
    let mut distinct = BTreeSet::new();
    distinct.extend(labels);
    let distinct = Vec::from_iter(distinct);
    let number = |(node, label)| match distinct.binary_search(&label) {
        Ok(number) => Ok(number as u32),
        Err(_) => Err(Error::InvalidArgument(format!(
            "the label of node {node} does not keep its place in the order of the labels"
        ))),
    };
    let numbers = labels.iter().enumerate().map(number).collect::<Result<_, _>>()?;
    Ok((distinct, numbers))
}

/// Gives what each thread made of its rows.
fn each_row<S: Default + Send>(
    job: Job,
    visit: impl Fn(&mut S, usize, &Row<u128>) -> Result<(), Error> + Sync,
) -> Result<Vec<S>, Error> {
    let work = if job.options.tuning.always_parallel { usize::MAX } else { job.graph.edge_count() };
    let mut states = Vec::from_iter((0..parallel::threads(work)).map(|_| S::default()));
    let visit = &visit;
    let mut visitors =
        Vec::from_iter(states.iter_mut().map(|state| move |row, cells: &_| visit(state, row, cells)));
    job.run(&mut Vec::from_iter(visitors.iter_mut().map(|visitor| visitor as Visitor)))?;
    Ok(states)
}

/// Some sums by the label of a node and the name of its cell.
type Sums = HashMap<(u32, u64), u128>;

/// The sums of the columns of each graphlet's last orbit, in a part for each thread.
fn last_orbit_sums(job: Job) -> Result<Vec<Sums>, Error> {
    /// What a sum takes in its hash table while that grows, and then as a total.
    const BYTES_OF_A_SUM: u128 = 256;
    let is_last = |orbit: Orbit| orbit.graphlet().node_orbits().max() == Some(orbit);
    each_row(job, |sums: &mut Sums, node, cells| {
        let of_one_orbit = cells.chunk_by(|a, b| orbit_of(a.0) == orbit_of(b.0));
        for cells in of_one_orbit.filter(|cells| is_last(orbit_of(cells[0].0))) {
            if sums.len() + cells.len() > sums.capacity() {
                memory::ensure(BYTES_OF_A_SUM * (sums.len() + cells.len()) as u128)?;
                sums.reserve(cells.len());
            }
            cells
                .iter()
                .for_each(|&(cell, count)| *sums.entry((job.labels[node], cell)).or_default() += count);
        }
        Ok(())
    })
}
