//! The iterator over instances.

use std::fmt;
use std::ops::Deref;
use std::sync::atomic::AtomicBool;

use orbit_memory::Grow;

use super::Search;
use crate::Error;
use crate::base::monitor::Monitor;
use crate::engine::job::Selection;
use crate::graph::ranked::Order;
use crate::matching::{Cursor, Host, MOST_NODES, Plan, Visit};
use crate::query::source::Held;

/// A slice of nodes, of which entry `i` plays the graphlet's node `i`. See [the module](super) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    nodes: [u32; MOST_NODES],
    size: usize,
}

impl Deref for Instance {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.nodes[..self.size]
    }
}

/// The instances that a [`Search`] finds. Their order is the same on every run. See [the module](super) for an example.
pub struct Instances<'a> {
    pub(super) search: Search,
    pub(super) graph: Held<'a>,
    rounds: Rounds,
}

/// Each root is searched from with each plan.
struct Rounds {
    roots: Roots,
    plans: Vec<Plan>,
    /// How many rounds have been started.
    started: usize,
    cursor: Cursor,
}

/// As ranks.
enum Roots {
    Anywhere,
    Nodes(Vec<u32>),
    Edge(u32, u32),
}

impl fmt::Debug for Instances<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instances").field("search", &self.search).finish_non_exhaustive()
    }
}

impl<'a> Instances<'a> {
    pub(super) fn new(search: Search, graph: Held<'a>) -> Result<Self, Error> {
        let (template, ranked) = (search.graphlet.template(), graph.subject().host()?.graph);
        let parts = search.parts.clone().unwrap_or_else(|| (0..template.size as u8).collect());
        let cursor = Cursor::new(ranked, parts.iter().map(|part| 1 << part).sum())?;
        let (roots, plans) = if let Some(nodes) = &search.through {
            Selection::Nodes(nodes).check(graph.subject().graph, Order::ById)?;
            let parts = template.unlike(parts);
            let plans = parts.iter().map(|&part| Plan::new(&template, &[part], search.is_gross));
            (Roots::Nodes(nodes.iter().map(|&node| ranked.ranks[node as usize]).collect()), plans.collect())
        } else {
            (Roots::Anywhere, vec![Plan::new(&template, &[], search.is_gross)])
        };
        Ok(Self { search, graph, rounds: Rounds { roots, plans, started: 0, cursor } })
    }

    /// Only those in which an edge of the graph is this edge of the graphlet, or its like. Nothing may have been listed.
    pub(super) fn at_edge(mut self, (a, b): (u8, u8), ends: (u32, u32)) -> Result<Self, Error> {
        Selection::Edges(&[ends]).check(self.graph.subject().graph, Order::ById)?;
        let (template, ranks) = (self.search.graphlet.template(), &self.graph.subject().host()?.graph.ranks);
        let ways = if template.can_map(&[a, b], &[b, a]) { &[[a, b]][..] } else { &[[a, b], [b, a]] };
        self.rounds.plans =
            ways.iter().map(|root| Plan::new(&template, root, self.search.is_gross)).collect();
        self.rounds.roots = Roots::Edge(ranks[ends.0 as usize], ranks[ends.1 as usize]);
        Ok(self)
    }

    /// The same with a copy of the graph, so that it can outlive the caller's.
    ///
    /// ```
    /// let edges = orbit_kernels::instances::Search::named("edge")?.list(&vec![(0, 1), (1, 2)])?.into_owned();
    /// assert_eq!(edges.count(), 2);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn into_owned(self) -> Instances<'static> {
        Instances { search: self.search, graph: self.graph.into_owned(), rounds: self.rounds }
    }

    /// Appends the nodes of the next instances, up to some number of them, and gives how many it found.
    ///
    /// Unlike `next`, it stops with [`Error::Cancelled`] once the flag is raised. What it found until then is appended,
    /// and a later call goes on from there.
    ///
    /// ```
    /// use std::sync::atomic::AtomicBool;
    ///
    /// let mut edges = orbit_kernels::instances::Search::named("edge")?.list(&[(0, 1), (1, 2)])?;
    /// let mut nodes = Vec::new();
    /// assert_eq!((edges.take_into(&mut nodes, 10, &AtomicBool::new(false))?, nodes.len()), (2, 4));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn take_into(
        &mut self,
        nodes: &mut Vec<u32>,
        most: usize,
        cancel: &AtomicBool,
    ) -> Result<usize, Error> {
        let (host, monitor) = (self.graph.subject().host()?, Monitor::new(None, Some(cancel)));
        for found in 0..most {
            let Some(instance) = self.rounds.next(&host, &monitor)? else { return Ok(found) };
            nodes.make_room(instance.len())?;
            nodes.extend_from_slice(&instance);
        }
        Ok(most)
    }

    /// Several times quicker than the iterator, since the search does not pause after each instance.
    pub(super) fn visit(mut self, visit: &mut Visit) -> Result<(), Error> {
        let (host, monitor) = (self.graph.subject().host()?, Monitor::new(None, None));
        while let Some(plan) = self.rounds.advance(&host, &monitor)? {
            if self.rounds.cursor.visit_run(&host, &self.rounds.plans[plan], visit).is_break() {
                break;
            }
        }
        Ok(())
    }
}

impl Iterator for Instances<'_> {
    type Item = Instance;

    fn next(&mut self) -> Option<Instance> {
        let host = self.graph.subject().host().expect("the graph is ranked already");
        self.rounds.next(&host, &Monitor::new(None, None)).expect("nothing cancels it")
    }
}

impl Rounds {
    #[inline]
    fn next(&mut self, host: &Host, monitor: &Monitor) -> Result<Option<Instance>, Error> {
        let found = self.advance(host, monitor)?.map(|plan| &self.plans[plan]);
        Ok(found.map(|plan| Instance { nodes: self.cursor.copy(host, plan), size: plan.size() }))
    }

    /// Moves the cursor to the next instance, and gives the place of its plan.
    #[inline]
    fn advance(&mut self, host: &Host, monitor: &Monitor) -> Result<Option<usize>, Error> {
        loop {
            if let Some(round) = self.started.checked_sub(1) {
                let plan = if self.plans.len() == 1 { 0 } else { round % self.plans.len() };
                if self.cursor.advance(host, &self.plans[plan], monitor)? {
                    return Ok(Some(plan));
                }
            }
            if !self.start_next(host) {
                return Ok(None);
            }
        }
    }

    fn start_next(&mut self, host: &Host) -> bool {
        let only = |rank: u32| rank as usize..rank as usize + 1;
        match (&self.roots, self.started / self.plans.len()) {
            (Roots::Anywhere, 0) => self.cursor.start(0..host.graph.node_count(), None),
            (&Roots::Edge(first, second), 0) => self.cursor.start(only(first), Some(second)),
            (Roots::Nodes(nodes), root) if root < nodes.len() => {
                // The instances through an earlier node have been listed.
                if let Some(earlier) = root.checked_sub(1) {
                    self.cursor.bar(nodes[earlier] as usize);
                }
                self.cursor.start(only(nodes[root]), None);
            }
            _ => return false,
        }
        self.started += 1;
        true
    }
}
