//! A graphlet of any family.

use std::fmt;

use super::common_names;
#[cfg(feature = "directed")]
use super::{DirectedGraphlet, DirectedOrbit, common_names::BENSON, directed::TRIADS};
use super::{Graphlet, TwoModeMotif};
use crate::matching::Template;

/// A graphlet of any family, as a name gives it.
///
/// | Name | Is |
/// |---|---|
/// | `g17` | A [`Graphlet`] by its number |
/// | `d3-38` | A directed one by its size and its id |
/// | `m6` | A [`TwoModeMotif`] by its number |
/// | `030T`, `triad-300` | A triad by Holland and Leinhardt's code |
/// | `M1` to `M13` | A triad by Benson's number. Only here does letter case matter. |
/// | `triangle`, `bi-fan` | A common name |
///
/// ```
/// use orbit_kernels::catalogue::AnyGraphlet;
///
/// let paw: AnyGraphlet = "tailed-triangle".parse()?;
/// assert_eq!((paw.to_string().as_str(), paw.common_name(), paw.node_count()), ("g6", Some("paw"), 4));
/// assert_eq!(paw.other_names(), ["paw", "tailed-triangle"]);
/// assert_eq!((paw.edges().len(), paw.edge_text().as_str()), (4, "0-3 1-2 1-3 2-3"));
/// assert_eq!(paw.positions(), ["o9", "o10", "o10", "o11"]);
/// assert_eq!(paw.edge_positions(), ["e6", "e7", "e8", "e8"]);
/// assert!(!paw.is_directed());
/// assert!("triangel".parse::<AnyGraphlet>().unwrap_err().to_string().contains("triangle"));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyGraphlet {
    /// One without directions or sides.
    Undirected(Graphlet),
    /// One with directions.
    #[cfg(feature = "directed")]
    Directed(DirectedGraphlet),
    /// One with sides.
    TwoMode(TwoModeMotif),
}

impl AnyGraphlet {
    /// How many nodes it has. See [`AnyGraphlet`] for an example, as for the other methods.
    pub fn node_count(self) -> usize {
        match self {
            Self::Undirected(graphlet) => graphlet.node_count(),
            #[cfg(feature = "directed")]
            Self::Directed(graphlet) => graphlet.node_count(),
            Self::TwoMode(motif) => motif.node_count(),
        }
    }

    /// Whether its edges are arcs.
    pub fn is_directed(self) -> bool {
        !matches!(self, Self::Undirected(_) | Self::TwoMode(_))
    }

    /// Its edges or its arcs, in lexicographic order.
    pub fn edges(self) -> Vec<(u8, u8)> {
        match self {
            Self::Undirected(graphlet) => graphlet.edges().to_vec(),
            #[cfg(feature = "directed")]
            Self::Directed(graphlet) => graphlet.arcs().collect(),
            Self::TwoMode(motif) => motif.graphlet().edges().to_vec(),
        }
    }

    /// The same as text, such as `0-1 1-2` or `0>1 1>2`.
    pub fn edge_text(self) -> String {
        let link = if self.is_directed() { '>' } else { '-' };
        Vec::from_iter(self.edges().iter().map(|(a, b)| format!("{a}{link}{b}"))).join(" ")
    }

    /// The name of each node's orbit or position. Directed graphlets of five nodes have none.
    pub fn positions(self) -> Vec<String> {
        match self {
            Self::Undirected(graphlet) => graphlet.node_orbits().map(|orbit| orbit.to_string()).collect(),
            #[cfg(feature = "directed")]
            Self::Directed(graphlet) => graphlet.node_orbits().map(|orbit| orbit.to_string()).collect(),
            Self::TwoMode(motif) => motif.node_positions().map(|number| format!("np{number}")).collect(),
        }
    }

    /// The name of each edge's orbit or position, where those are numbered.
    pub fn edge_positions(self) -> Vec<String> {
        match self {
            Self::Undirected(graphlet) => graphlet.edge_orbits().map(|orbit| orbit.to_string()).collect(),
            #[cfg(feature = "directed")]
            Self::Directed(_) => Vec::new(),
            Self::TwoMode(motif) => motif.link_positions().map(|number| format!("lp{number}")).collect(),
        }
    }

    /// What people call it, if anything. A two-mode motif goes by its shape, which it may share with its mirror image.
    pub fn common_name(self) -> Option<&'static str> {
        match self {
            Self::Undirected(graphlet) => graphlet.common_name(),
            #[cfg(feature = "directed")]
            Self::Directed(graphlet) => graphlet.common_name(),
            Self::TwoMode(motif) => motif.graphlet().common_name(),
        }
    }

    /// Every name that gives it, but for the one that it is printed as.
    pub fn other_names(self) -> Vec<String> {
        let common = with_common_names().filter(|named| named.1 == self).map(|named| named.0.to_owned());
        let codes = self.triad_code().into_iter().flat_map(|(code, benson)| {
            let prefix = if code.parse::<u32>().is_ok() { "triad-" } else { "" };
            [format!("{prefix}{code}"), format!("M{benson}")]
        });
        common.chain(codes).collect()
    }

    /// As a search takes it.
    pub(crate) fn template(self) -> Template {
        let template = Template::new(self.node_count(), &self.edges(), self.is_directed());
        match self {
            Self::TwoMode(motif) => template.with_sides(|node| motif.is_row(node)),
            _ => template,
        }
    }

    /// A triad's code, and Benson's number.
    fn triad_code(self) -> Option<(&'static str, usize)> {
        #[cfg(feature = "directed")]
        if let Self::Directed(graphlet) = self
            && graphlet.node_count() == 3
        {
            let (code, _) = TRIADS.into_iter().find(|triad| triad.1 == Some(graphlet.id()))?;
            return Some((code, BENSON.iter().position(|&own| own == code)? + 1));
        }
        None
    }

    /// The headings, in any table, of the columns that count it or one of its orbits.
    pub(crate) fn headings(self) -> Vec<String> {
        let mut headings = [vec![self.to_string()], self.positions(), self.edge_positions()].concat();
        headings.extend(self.triad_code().map(|(code, _)| code.to_owned()));
        #[cfg(feature = "directed")]
        if let Ok(oriented) = DirectedOrbit::oriented_up_to(4) {
            let own = oriented.enumerate().filter(|(_, orbit)| self == orbit.graphlet().into());
            headings.extend(own.map(|(number, _)| format!("or{number}")));
        }
        headings
    }
}

/// Each common name, with its graphlet.
pub(super) fn with_common_names() -> impl Iterator<Item = (&'static str, AnyGraphlet)> {
    let all = common_names::OF_UNDIRECTED.iter().map(|&(name, graphlet)| (name, graphlet.into()));
    #[cfg(feature = "directed")]
    let all = all.chain(common_names::OF_DIRECTED.iter().map(|&(name, graphlet)| (name, graphlet.into())));
    all
}

impl fmt::Display for AnyGraphlet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undirected(graphlet) => graphlet.fmt(f),
            #[cfg(feature = "directed")]
            Self::Directed(graphlet) => graphlet.fmt(f),
            Self::TwoMode(motif) => motif.fmt(f),
        }
    }
}

impl From<Graphlet> for AnyGraphlet {
    fn from(graphlet: Graphlet) -> Self {
        Self::Undirected(graphlet)
    }
}

#[cfg(feature = "directed")]
impl From<DirectedGraphlet> for AnyGraphlet {
    fn from(graphlet: DirectedGraphlet) -> Self {
        Self::Directed(graphlet)
    }
}

impl From<TwoModeMotif> for AnyGraphlet {
    fn from(motif: TwoModeMotif) -> Self {
        Self::TwoMode(motif)
    }
}
