//! Counts of the patterns that a user's build script has compiled.

use std::fmt;

use super::Root;
use crate::Error;
use crate::engine::recipe::Recipe;
use crate::runtime::Compiled;
use crate::table::Columns;

/// Some patterns with one kind of root, as `orbit_codegen::Patterns` compiles them: the `NODES` or the `EDGES` of its
/// module. The manual's page on patterns has whole examples.
///
/// [`Engine::Equations`](crate::Engine) finds every copy, and `Engine::Decomposition` decomposes each pattern that has
/// such a plan.
///
/// ```
/// use orbit_kernels::{Error, Graph, PatternSet, Query, Table};
///
/// fn rings_alone(all: &PatternSet, graph: &Graph) -> Result<Table<u128>, Error> {
///     let rings = all.only(all.names().into_iter().filter(|name| name.starts_with("ring")))?;
///     Query::patterns(&rings).wide().table(graph)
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

    pub(super) fn root(&self) -> Root {
        if self.compiled.at_edges { Root::Edges } else { Root::Nodes }
    }

    pub(super) fn is_gross(&self) -> bool {
        self.compiled.gross
    }

    pub(super) fn check(&self, root: Root, gross: bool) -> Result<(), Error> {
        let cause = if gross && !self.compiled.gross {
            "for induced counts; for gross ones, call `Patterns::gross` in build.rs".to_owned()
        } else if root != self.root() {
            format!("for counts {}, and not {}", self.root().words(), root.words())
        } else {
            return Ok(());
        };
        Err(Error::InvalidArgument(format!("these patterns were compiled {cause}")))
    }

    pub(super) fn all_columns(&self) -> Columns {
        Columns::Named(self.names().into_iter().map(String::from).collect())
    }

    /// For those at some places, or for all.
    pub(super) fn recipe(&self, places: Option<Vec<usize>>) -> Recipe {
        let all = self.columns();
        let chosen = places.map(|places| Vec::from_iter(places.into_iter().map(|place| all[place])));
        Recipe::patterns(self.compiled, &chosen.unwrap_or(all))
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
