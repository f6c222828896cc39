//! Counts of the patterns that a user's build script has compiled.

use std::fmt;

use crate::engine::patterns::Wanted;
use crate::runtime::Compiled;
use crate::table::Columns;
use crate::{Count, Counter, EdgeSource, Error, Graph, Table};

/// Some patterns with one kind of root, as `orbit_codegen::Patterns` compiles them: the `NODES` or the `EDGES` of its
/// module. The manual's page on patterns has whole examples.
///
/// ```
/// use orbit_kernels::{Counter, Error, Graph, PatternSet, Table};
///
/// fn rings_alone(all: &PatternSet, graph: &Graph) -> Result<Table<u128>, Error> {
///     let rings = all.only(all.names().into_iter().filter(|name| name.starts_with("ring")))?;
///     Counter::new().wide().pattern_table(&rings, graph)
/// }
/// ```
#[derive(Clone)]
pub struct PatternSet {
    compiled: &'static Compiled,
    /// Absent if all columns are.
    chosen: Option<Vec<usize>>,
}

impl PatternSet {
    /// Not part of the stable API.
    ///
    /// # Safety
    /// - Any program in it is the unchanged output of the generator that this library was built with, whose verifier
    ///   has checked what the runtime's unchecked indexing relies on.
    #[doc(hidden)]
    pub const unsafe fn from_compiled(compiled: &'static Compiled) -> Self {
        Self { compiled, chosen: None }
    }

    /// The name of each column. See [`PatternSet`] for an example.
    pub fn names(&self) -> Vec<&'static str> {
        self.columns().into_iter().map(|column| self.compiled.names[column]).collect()
    }

    /// The patterns that have these names, in this order. Only the work that they need is done. See [`PatternSet`] for an
    /// example.
    pub fn only(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let (columns, known) = (self.columns(), self.names());
        let find = |name: &str| {
            let unknown = || {
                Error::InvalidArgument(format!(
                    "no pattern is called `{name}`; there are {}",
                    known.join(", ")
                ))
            };
            known.iter().position(|&own| own == name).map(|place| columns[place]).ok_or_else(unknown)
        };
        let chosen = names.into_iter().map(|name| find(name.as_ref())).collect::<Result<_, _>>()?;
        Ok(Self { compiled: self.compiled, chosen: Some(chosen) })
    }

    fn columns(&self) -> Vec<usize> {
        self.chosen.clone().unwrap_or_else(|| (0..self.compiled.names.len()).collect())
    }
}

impl fmt::Debug for PatternSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PatternSet").field(&self.names()).finish()
    }
}

impl<C: Count> Counter<'_, C> {
    /// A column for each pattern, and a row for each node or edge. See [`PatternSet`] for an example.
    ///
    /// Whether the counts are gross was settled when the patterns were compiled. [`Engine::Equations`](crate::Engine)
    /// finds every copy, and `Engine::Decomposition` decomposes each pattern that has such a plan.
    pub fn pattern_table(&self, patterns: &PatternSet, graph: &impl EdgeSource) -> Result<Table<C>, Error> {
        let (names, graph, columns) = (self.columns_of(patterns)?, graph.to_graph()?, patterns.columns());
        let wanted = Wanted { compiled: patterns.compiled, columns: &columns };
        let cells = wanted.count(&self.options, &graph, &self.options.monitor())?;
        Ok(Table::with_columns(names, patterns.compiled.gross, wanted.rows(&graph), cells))
    }

    /// The same for each graph of a collection, in parallel.
    ///
    /// ```
    /// fn features(patterns: &orbit_kernels::PatternSet, molecules: &[orbit_kernels::Graph]) -> Vec<orbit_kernels::Table> {
    ///     orbit_kernels::Counter::new().pattern_tables(patterns, molecules).unwrap()
    /// }
    /// ```
    pub fn pattern_tables(&self, patterns: &PatternSet, graphs: &[Graph]) -> Result<Vec<Table<C>>, Error> {
        let (names, columns) = (self.columns_of(patterns)?, patterns.columns());
        let wanted = Wanted { compiled: patterns.compiled, columns: &columns };
        let table = |(cells, graph)| {
            Table::with_columns(names.clone(), patterns.compiled.gross, wanted.rows(graph), cells)
        };
        Ok(wanted.count_each(&self.options, graphs)?.into_iter().zip(graphs).map(table).collect())
    }

    fn columns_of(&self, patterns: &PatternSet) -> Result<Columns, Error> {
        if self.options.gross && !patterns.compiled.gross {
            let cause = "these patterns were compiled for induced counts; for gross ones, call `Patterns::gross` in build.rs";
            return Err(Error::InvalidArgument(cause.into()));
        }
        Ok(Columns::Named(patterns.names().into_iter().map(String::from).collect()))
    }
}
