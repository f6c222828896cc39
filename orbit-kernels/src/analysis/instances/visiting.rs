//! The instances of a plain graphlet or orbit, given to a function.

use std::ops::ControlFlow;

use super::Search;
use crate::catalogue::{EdgeOrbit, Graphlet, Orbit};
use crate::{EdgeSource, Error};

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
        Search::new(self).list(graph)?.visit(&mut visit)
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
        let search = Search { parts: Some(self.nodes().collect()), ..Search::new(self.graphlet()) };
        search.through(&[node]).list(graph)?.visit(&mut visit)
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
        let part = self.edges().next().expect("an edge holds each orbit");
        Search::new(self.graphlet()).list(graph)?.at_edge(part, ends)?.visit(&mut visit)
    }
}
