//! Lists the induced instances of a graphlet or an orbit, each exactly once.

use std::ops::ControlFlow;

use crate::base::monitor::Monitor;
use crate::catalogue::shape::Kind;
use crate::catalogue::{EdgeOrbit, Graphlet, Orbit};
use crate::engine::job::Selection;
use crate::graph::ranked::{Order, Ranked};
use crate::runtime::OrbitData;
use crate::runtime::{Neighbourhoods, Walk};
use crate::{EdgeSource, Error, Graph};

impl Graphlet {
    /// Visits each induced instance once, until told to stop. Entry `i` of an instance plays this graphlet's node `i`.
    ///
    /// ```
    /// use orbit_kernels::{Graph, catalogue::Graphlet};
    /// use std::ops::ControlFlow;
    ///
    /// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// let mut middles = Vec::new();
    /// Graphlet::of(&[(0, 2), (1, 2)])?.for_each_instance(&graph, |path| {
    ///     middles.push(path[2]);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(middles, [2, 2]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn for_each_instance(
        self,
        graph: &impl EdgeSource,
        mut visit: impl FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(Kind::Total, self.index(), &*graph.to_graph()?, Selection::All, &mut visit)
    }
}

impl Orbit {
    /// As [`Graphlet::for_each_instance`], for the instances in which a node holds this orbit.
    ///
    /// ```
    /// use orbit_kernels::{Graph, catalogue::Orbit};
    /// use std::ops::ControlFlow;
    ///
    /// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// let mut first = None;
    /// Orbit::new(1).unwrap().for_each_instance(&graph, 0, |path| {
    ///     first = Some(path.to_vec());
    ///     ControlFlow::Break(())
    /// })?;
    /// assert_eq!(first, Some(vec![0, 3, 2]));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn for_each_instance(
        self,
        graph: &impl EdgeSource,
        node: u32,
        mut visit: impl FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(Kind::Node, self.index(), &*graph.to_graph()?, Selection::Nodes(&[node]), &mut visit)
    }
}

impl EdgeOrbit {
    /// As [`Graphlet::for_each_instance`], for the instances in which an edge holds this orbit.
    ///
    /// ```
    /// use orbit_kernels::{Graph, catalogue::EdgeOrbit};
    /// use std::ops::ControlFlow;
    ///
    /// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// let mut paths = 0;
    /// EdgeOrbit::new(0).unwrap().for_each_instance(&graph, (2, 3), |_| {
    ///     paths += 1;
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(paths, 2);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn for_each_instance(
        self,
        graph: &impl EdgeSource,
        ends: (u32, u32),
        mut visit: impl FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(Kind::Edge, self.index(), &*graph.to_graph()?, Selection::Edges(&[ends]), &mut visit)
    }
}

type Visit<'a> = dyn FnMut(&[u32]) -> ControlFlow<()> + 'a;

fn list(kind: Kind, orbit: usize, graph: &Graph, root: Selection, visit: &mut Visit) -> Result<(), Error> {
    root.check(graph, Order::ById)?;
    let (ranked, orbit) = (graph.ranked(Order::ById)?, &kind.data().orbits[orbit]);
    let (mut marks, monitor) = (vec![0; graph.node_count()], Monitor::new(None, None));
    let mut lister = Lister {
        graph: ranked,
        walk: Walk::new(Neighbourhoods::of(ranked), &mut marks, &monitor),
        orbit,
        visit,
    };
    let _ = match root {
        Selection::Nodes(&[node]) => lister.start_at(&[node]),
        Selection::Edges(&[(a, b)]) => [[a, b], [b, a]][..1 + usize::from(orbit.both_ways)]
            .iter()
            .try_for_each(|ends| lister.start_at(ends)),
        _ => (0..graph.node_count() as u32).try_for_each(|node| lister.start_at(&[node])),
    };
    Ok(())
}

struct Lister<'a, 'b> {
    graph: &'a Ranked,
    walk: Walk<'a>,
    orbit: &'static OrbitData,
    visit: &'a mut Visit<'b>,
}

impl Lister<'_, '_> {
    fn start_at(&mut self, root: &[u32]) -> ControlFlow<()> {
        root.iter().for_each(|&id| self.walk.push(self.graph.ranks[id as usize]));
        self.extend(self.orbit.steps.as_chunks().0)?;
        root.iter().for_each(|_| self.walk.pop());
        ControlFlow::Continue(())
    }

    fn extend(&mut self, steps: &[[u8; 2]]) -> ControlFlow<()> {
        let [joined, above] = steps[0];
        for &node in self.walk.candidates(joined, above) {
            if !self.walk.is_joined_to(node, joined) {
                continue;
            }
            if steps.len() > 1 {
                self.walk.push(node);
                self.extend(&steps[1..])?;
                self.walk.pop();
                continue;
            }
            let (places, mut instance) = (self.orbit.places, [0; 7]);
            for (id, &place) in instance.iter_mut().zip(places) {
                *id = self.graph.ids[if place as usize + 1 == places.len() {
                    node
                } else {
                    self.walk.node(place as usize)
                } as usize];
            }
            (self.visit)(&instance[..places.len()])?;
        }
        ControlFlow::Continue(())
    }
}
