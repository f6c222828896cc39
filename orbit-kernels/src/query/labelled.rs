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

use super::{Annotated, Family, Query, Root, Source};
use crate::base::{memory, parallel};
use crate::catalogue::Orbit;
use crate::catalogue::labelled::LARGEST;
pub use crate::catalogue::labelled::{LabelledGraphlet, LabelledOrbit, parse_name};
use crate::catalogue::shape::Kind;
use crate::engine::job::{Job, Subject};
use crate::engine::labelled::{Sparse, Visitor, Visitors};
use crate::engine::recipe::Recipe;
use crate::runtime::labelled::Keys;
pub use crate::table::labelled::{LabelledTable, SparseRows};
use crate::table::labelled::{Row, labelled_orbit, orbit_of};
use crate::{Count, EdgeSource, Error, Graph};

/// The induced count of every labelled orbit of 2 to `K` nodes, at every node, for a `K` up to 4.
///
/// There is a label for each node. Fails before it counts if the result will not fit in memory. See
/// [the module](crate::labelled) for an example.
///
/// ```compile_fail,E0080
/// orbit_kernels::count_labelled_orbits::<5, u8>(&orbit_kernels::Graph::default(), &[]);
/// ```
pub fn count_labelled_orbits<const K: usize, L: Ord + Clone>(
    graph: &(impl EdgeSource + ?Sized),
    labels: &[L],
) -> Result<LabelledTable<L>, Error> {
    const { assert!(2 <= K && K <= LARGEST, "labelled graphlets have 2 to 4 nodes") };
    Query::new(Family::Labelled).size(K).sparse_table(&Annotated::new(graph).labels(labels))
}

impl<C: Count> Query<'_, C> {
    /// Each node's labelled counts that are not zero.
    ///
    /// ```
    /// use orbit_kernels::{Annotated, Family, Query};
    ///
    /// let triangle = Annotated::new(&[(0, 1), (1, 2), (2, 0)]).labels(&[7, 7, 7]);
    /// let table = Query::new(Family::Labelled).size(3).gross(true).sparse_table(&triangle)?;
    /// assert_eq!(table.row(0).map(|(_, count)| count).collect::<Vec<_>>(), [2, 2, 1, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn sparse_table<S: Source + ?Sized>(&self, graph: &S) -> Result<LabelledTable<S::Label, C>, Error>
    where
        S::Label: Ord + Clone,
    {
        let (recipe, held) = (self.sparse_recipe()?, graph.hold(self.family)?);
        if self.root != Root::Nodes {
            return Err(Error::InvalidArgument("labelled totals come from `sparse_totals`".into()));
        }
        let (distinct, numbers) = numbered(held.subject().graph, graph.node_labels())?;
        let subject = Subject { labels: &numbers, ..held.subject() };
        let node_of = |row: usize| self.rows.ends(Kind::Node, subject.graph, row).0;
        let keep = |kept: &mut Vec<(usize, Box<Row<C>>)>, row, cells: &Row<u128>| {
            let narrowed =
                |&(cell, count): &(u64, u128)| C::try_from(count).map(|count| (cell, count)).or(Err(cell));
            if let Some(cell) = cells.iter().find_map(|cell| narrowed(cell).err()) {
                return Err(Error::Overflow {
                    node: node_of(row),
                    other_end: None,
                    orbit: orbit_of(cell).index(),
                });
            }
            memory::reserve(kept, 1);
            kept.push((row, cells.iter().map(|cell| narrowed(cell).unwrap_or_default()).collect()));
            Ok(())
        };
        let kept = self.each_row(&recipe, subject, size_of::<C>(), keep)?;
        memory::ensure(kept.iter().map(|own| 3 * size_of_val(&own[..]) as u128).sum())?;
        let mut rows = Vec::from_iter(kept.into_iter().flatten());
        rows.sort_by_key(|(row, _)| *row);
        Ok(LabelledTable {
            labels: distinct.into_iter().cloned().collect(),
            rows: rows.into_iter().map(|(row, cells)| (numbers[node_of(row) as usize], cells)).collect(),
        })
    }

    /// How many instances the graph has of each labelled graphlet that occurs, in order.
    ///
    /// ```
    /// use orbit_kernels::{Annotated, Family, Query};
    ///
    /// let water = Annotated::new(&[(0, 1), (1, 2)]).labels(&["H", "O", "H"]);
    /// let totals = Query::new(Family::Labelled).size(3).sparse_totals(&water)?;
    /// let lines: Vec<_> = totals.iter().map(|(graphlet, total)| format!("{graphlet} {total}")).collect();
    /// assert_eq!(lines, ["g0:H|O 2", "g1:O|H|H 1"]);
    /// assert_eq!((totals[1].0.graphlet().index(), totals[1].0.last_orbit().labels()[0]), (1, &"O"));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn sparse_totals<'l, S: Source + ?Sized>(&self, graph: &'l S) -> Result<Totals<'l, S::Label>, Error>
    where
        S::Label: Ord,
    {
        self.totals_with(graph, graph.node_labels())
    }

    pub(super) fn totals_with<'l, L: Ord>(
        &self,
        graph: &(impl Source + ?Sized),
        labels: Option<&'l [L]>,
    ) -> Result<Totals<'l, L>, Error> {
        let (recipe, held) = (self.clone().root(Root::Totals).sparse_recipe()?, graph.hold(self.family)?);
        let (distinct, numbers) = numbered(held.subject().graph, labels)?;
        let subject = Subject { labels: &numbers, ..held.subject() };
        let sums = self
            .each_row(&recipe, subject, 0, |sums, node, cells| add_last_orbits(sums, numbers[node], cells))?;
        let mut totals = BTreeMap::new();
        for ((own, cell), sum) in sums.into_iter().flatten() {
            let held =
                labelled_orbit(cell, own, Keys::for_labels(distinct.len()), |label| distinct[label as usize]);
            *totals.entry(LabelledGraphlet::of(held)).or_default() += sum;
        }
        let per_instance =
            |graphlet: LabelledGraphlet<L>| graphlet.last_orbit().orbit().nodes().count() as u128;
        Ok(totals
            .into_iter()
            .map(|(graphlet, sum): (_, u128)| (graphlet, sum / per_instance(graphlet)))
            .collect())
    }

    /// Gives what each thread made of its rows, of whose counts it keeps so many bytes.
    fn each_row<S: Default + Send>(
        &self,
        recipe: &Recipe<Sparse>,
        subject: Subject,
        cell_bytes: usize,
        visit: impl Fn(&mut S, usize, &Row<u128>) -> Result<(), Error> + Sync,
    ) -> Result<Vec<S>, Error> {
        let (options, monitor, visit) = (&self.counter.options, self.counter.options.monitor(), &visit);
        let work = if options.tuning.always_parallel { usize::MAX } else { subject.graph.edge_count() };
        let mut states = Vec::from_iter((0..parallel::threads(work)).map(|_| S::default()));
        let each = states
            .iter_mut()
            .map(|state| Box::new(move |row, cells: &_| visit(state, row, cells)) as Visitor);
        let job = Job { selection: self.rows, ..Job::new(options, subject, Kind::Node, &monitor) };
        memory::guarded(|| {
            recipe.choose(&job)?.deliver(&job, Visitors { each: each.collect(), cell_bytes })
        })?;
        monitor.advance(1.0);
        Ok(states)
    }
}

type Totals<'l, L> = Vec<(LabelledGraphlet<'l, L>, u128)>;

/// The different labels in order, and each node's place among them.
fn numbered<'l, L: Ord>(graph: &Graph, labels: Option<&'l [L]>) -> Result<(Vec<&'l L>, Vec<u32>), Error> {
    let labels =
        labels.ok_or_else(|| Error::InvalidArgument("labelled counts need a label for each node".into()))?;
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

/// Some sums by the label of a node and the name of its cell.
type Sums = HashMap<(u32, u64), u128>;

/// Adds the cells of each graphlet's last orbit in one node's row.
fn add_last_orbits(sums: &mut Sums, label: u32, cells: &Row<u128>) -> Result<(), Error> {
    /// What a sum takes in its hash table while that grows, and then as a total.
    const BYTES_OF_A_SUM: u128 = 256;
    let is_last = |orbit: Orbit| orbit.graphlet().node_orbits().max() == Some(orbit);
    let of_one_orbit = cells.chunk_by(|a, b| orbit_of(a.0) == orbit_of(b.0));
    for cells in of_one_orbit.filter(|cells| is_last(orbit_of(cells[0].0))) {
        if sums.len() + cells.len() > sums.capacity() {
            memory::ensure(BYTES_OF_A_SUM * (sums.len() + cells.len()) as u128)?;
            sums.reserve(cells.len());
        }
        cells.iter().for_each(|&(cell, count)| *sums.entry((label, cell)).or_default() += count);
    }
    Ok(())
}
