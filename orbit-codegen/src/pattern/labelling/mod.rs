//! Canonical labellings and automorphism groups, from nauty or from our own search.

#[cfg(all(feature = "nauty", not(windows)))]
mod nauty;
pub(crate) mod portable;

#[cfg(all(feature = "nauty", windows))]
use portable as nauty;

use crate::pattern::{Permutation, SmallGraph};

/// Who tells isomorphic graphs apart. The choice never shows in the generated code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labeller {
    /// McKay and Piperno's nauty, the default where it is compiled in. On Windows, it stands for the other.
    #[cfg(feature = "nauty")]
    #[default]
    Nauty,
    /// A search in plain Rust, which is quick enough for eight nodes.
    #[cfg_attr(not(feature = "nauty"), default)]
    Portable,
}

impl Labeller {
    /// A labelling under which isomorphic graphs become equal.
    pub(crate) fn canonical(self, graph: &SmallGraph) -> Permutation {
        match self {
            #[cfg(feature = "nauty")]
            Self::Nauty => nauty::canonical(graph),
            Self::Portable => portable::canonical(graph),
        }
    }

    /// The whole automorphism group, sorted, so the identity comes first.
    pub(crate) fn automorphisms(self, graph: &SmallGraph) -> Vec<Permutation> {
        let mut group = match self {
            #[cfg(feature = "nauty")]
            Self::Nauty => nauty::automorphisms(graph),
            Self::Portable => portable::automorphisms(graph),
        };
        group.sort_unstable();
        group
    }
}
