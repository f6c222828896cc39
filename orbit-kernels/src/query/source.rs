//! What a query runs on: a graph, with whatever else its family needs to know.

use std::borrow::Cow;

use super::Family;
#[cfg(feature = "directed")]
use crate::DiGraph;
use crate::engine::job::Subject;
use crate::graph::check_sides;
use crate::{EdgeSource, Error, Graph};

/// Any [`EdgeSource`], an [`Annotated`] one, or what a file was read as. See [`Annotated`] for an example.
pub trait Source {
    /// The type of its nodes' labels.
    type Label;

    #[doc(hidden)]
    fn hold(&self, family: Family) -> Result<Held<'_>, Error>;

    #[doc(hidden)]
    fn node_labels(&self) -> Option<&[Self::Label]> {
        None
    }

    /// Its nodes, and its edges as far as they are known without a copy.
    #[doc(hidden)]
    fn extent(&self) -> [usize; 2];
}

impl<G: EdgeSource + ?Sized> Source for G {
    type Label = String;

    fn hold(&self, family: Family) -> Result<Held<'_>, Error> {
        Held::new(self, family, None)
    }

    fn extent(&self) -> [usize; 2] {
        [self.node_bound(), self.edge_ends().size_hint().0]
    }
}

/// A graph with what some families need beside its edges.
///
/// ```
/// use orbit_kernels::{Annotated, Family, Query};
///
/// // One plant, and two insects that visit it.
/// let visits = [(0, 1), (0, 2)];
/// let table = Query::new(Family::TwoMode).size(3).table(&Annotated::new(&visits).first_side(1))?;
/// assert_eq!((table.row(0), table.row(1)), (&[0, 2, 0, 1, 0, 0][..], &[1, 0, 1, 0, 0, 0][..]));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Annotated<'a, G: ?Sized, L = String> {
    graph: &'a G,
    first_side: Option<usize>,
    labels: Option<&'a [L]>,
}

impl<'a, G: EdgeSource + ?Sized> Annotated<'a, G> {
    /// With nothing else yet. See [`Annotated`] for an example.
    pub fn new(graph: &'a G) -> Self {
        Self { graph, first_side: None, labels: None }
    }
}

impl<'a, G: ?Sized, L> Annotated<'a, G, L> {
    /// Makes it a two-mode network. The nodes below this number are the rows of its matrix, and the others its columns.
    /// See [`Annotated`] for an example.
    pub fn first_side(self, nodes: usize) -> Self {
        Self { first_side: Some(nodes), ..self }
    }

    /// Gives each node a label, which is any value that can be ordered. See `Query::sparse_table` for an example.
    pub fn labels<M: Ord>(self, labels: &'a [M]) -> Annotated<'a, G, M> {
        Annotated { graph: self.graph, first_side: self.first_side, labels: Some(labels) }
    }
}

impl<G: EdgeSource + ?Sized, L> Source for Annotated<'_, G, L> {
    type Label = L;

    fn hold(&self, family: Family) -> Result<Held<'_>, Error> {
        Held::new(self.graph, family, self.first_side)
    }

    fn node_labels(&self) -> Option<&[L]> {
        self.labels
    }

    fn extent(&self) -> [usize; 2] {
        self.graph.extent()
    }
}

/// A source in the form that its family counts on. Nothing outside can make one, which seals [`Source`].
pub struct Held<'a> {
    form: Form<'a>,
    first_side: usize,
}

enum Form<'a> {
    Undirected(Cow<'a, Graph>),
    #[cfg(feature = "directed")]
    Directed(Cow<'a, DiGraph>),
}

impl<'a> Held<'a> {
    /// The caller's graph is asked once, since it may answer otherwise the next time.
    pub(crate) fn new(
        graph: &'a (impl EdgeSource + ?Sized),
        family: Family,
        first_side: Option<usize>,
    ) -> Result<Self, Error> {
        #[cfg(feature = "directed")]
        if family.is_directed() {
            return Ok(Self { form: Form::Directed(graph.to_digraph()?), first_side: 0 });
        }
        let graph = graph.to_graph()?;
        let first_side = if family == Family::TwoMode { checked_side(&graph, first_side)? } else { 0 };
        Ok(Self { form: Form::Undirected(graph), first_side })
    }

    /// The same with a copy of what it borrows.
    pub(crate) fn into_owned(self) -> Held<'static> {
        let form = match self.form {
            Form::Undirected(graph) => Form::Undirected(Cow::Owned(graph.into_owned())),
            #[cfg(feature = "directed")]
            Form::Directed(graph) => Form::Directed(Cow::Owned(graph.into_owned())),
        };
        Held { form, first_side: self.first_side }
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        match &self.form {
            Form::Undirected(graph) => Subject { first_side: self.first_side, ..Subject::plain(graph) },
            #[cfg(feature = "directed")]
            Form::Directed(graph) => Subject { digraph: Some(graph), ..Subject::plain(graph.undirected()) },
        }
    }
}

fn checked_side(graph: &Graph, first_side: Option<usize>) -> Result<usize, Error> {
    let lacking =
        || Error::InvalidArgument("two-mode positions need the number of nodes on the first side".into());
    let first_side = first_side.ok_or_else(lacking)?;
    check_sides(graph.node_count(), graph.edges().iter().copied(), first_side).map(|()| first_side)
}
