//! A pattern that is given at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use orbit_codegen::Counts;
use orbit_codegen::run_time::{Parsed, Rooted};

use super::shape::Kind;
use super::{EdgeOrbit, Orbit};
use crate::Error;
use crate::runtime::enumeration::{Loops, Next};

/// A connected graph of up to 8 nodes with a name, to be counted at its node 0 or its edge 0-1 without compiling it.
///
/// Up to six nodes it is an orbit under another name, and costs what that does. A larger one is found copy by copy.
///
/// ```
/// use orbit_kernels::catalogue::Pattern;
/// use orbit_kernels::{Family, Query};
///
/// //   0
/// //  / \
/// // 1---2
/// // |   |
/// // 3---4
/// let roof: Pattern = "roof=0-1 0-2 1-2 1-3 2-4 3-4".parse()?;
/// assert_eq!((roof.name(), roof.node_count(), roof.edges().len()), ("roof", 5, 6));
/// assert_eq!((roof.orbit().unwrap().index(), roof.edge_orbit().unwrap().graphlet().index()), (52, 21));
///
/// let patterns = [roof, Pattern::new("step", "0-1 1-2")?];
/// let house = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 0), (4, 1)];
/// assert_eq!(Query::new(Family::Patterns).of_patterns(&patterns).table(&house)?.row(4), [1, 2]);
/// assert_eq!(Query::new(Family::Maps).of_patterns(&patterns[1..]).table(&house)?.row(4), [6]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone)]
pub struct Pattern(Arc<Known>);

/// What is derived is kept, since a query may be run on each of many small graphs. Arrays go by root: a node, an edge.
struct Known {
    name: String,
    text: String,
    edges: Vec<(u8, u8)>,
    /// Induced and gross.
    loops: [[OnceLock<Arc<Loops>>; 2]; 2],
    maps: [OnceLock<Result<Maps, Error>>; 2],
}

/// A pattern's maps, from gross counts.
#[derive(Clone, Default)]
pub(crate) struct Maps {
    /// Some orbits, each with its multiple.
    pub terms: Vec<(usize, u128)>,
    /// Those that fold it onto its root edge.
    pub constant: u128,
}

impl Pattern {
    /// From edges such as `0-1 1-2`. The name must be an identifier. See [`Pattern`] for an example, as for the others.
    pub fn new(name: &str, edges: &str) -> Result<Self, Error> {
        let pairs = parse(name, Kind::Node, edges)?.rooted().edges;
        Ok(Self(Arc::new(Known {
            name: name.to_owned(),
            text: edges.to_owned(),
            edges: pairs.into_iter().map(|(a, b)| (a as u8, b as u8)).collect(),
            loops: Default::default(),
            maps: Default::default(),
        })))
    }

    /// The heading of its column.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its edges, lower end first, in lexicographic order.
    pub fn edges(&self) -> &[(u8, u8)] {
        &self.0.edges
    }

    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.edges().iter().map(|&(_, high)| usize::from(high) + 1).max().unwrap_or(0)
    }

    /// The orbit of its node 0, if its size is compiled in.
    pub fn orbit(&self) -> Option<Orbit> {
        Orbit::of(&widened(self.edges()), 0).ok()
    }

    /// The orbit of its edge 0-1, if it has that edge and its size is compiled in.
    pub fn edge_orbit(&self) -> Option<EdgeOrbit> {
        EdgeOrbit::of(&widened(self.edges()), (0, 1)).ok()
    }

    pub(crate) fn is_named_twice(&self) -> Error {
        Error::InvalidArgument(orbit_codegen::run_time::named_twice(&self.0.name, &self.0.text).to_string())
    }

    /// Fails if it has no such root.
    pub(crate) fn check(&self, kind: Kind) -> Result<(), Error> {
        // `new` has checked it at a node.
        if kind == Kind::Node { Ok(()) } else { self.parsed(kind).map(drop) }
    }

    fn parsed(&self, kind: Kind) -> Result<Parsed, Error> {
        parse(&self.0.name, kind, &self.0.text)
    }

    pub(crate) fn loops(&self, kind: Kind, is_gross: bool) -> Result<Arc<Loops>, Error> {
        let known = &self.0.loops[kind as usize][usize::from(is_gross)];
        if let Some(loops) = known.get() {
            return Ok(Arc::clone(loops));
        }
        let parsed = self.parsed(kind)?;
        let plan = || {
            let nest = parsed.nest(if is_gross { Counts::Gross } else { Counts::Induced });
            let next = |[joined, apart, differs, above, below]: [u8; 5]| Next {
                joined,
                apart,
                differs,
                above,
                below,
            };
            Arc::new(Loops::new(nest.loops.into_iter().map(next).collect(), nest.tested, &nest.roots))
        };
        Ok(Arc::clone(known.get_or_init(plan)))
    }

    /// Each quotient has as many one-to-one maps as it has gross copies, times the symmetries that keep its root.
    pub(crate) fn maps(&self, kind: Kind) -> Result<Maps, Error> {
        let derive = || {
            let mut maps = Maps::default();
            for Rooted { edges, root } in self.parsed(kind)?.quotients() {
                let (edges, ends) = (widened(&edges), (root.trailing_zeros(), root.ilog2()));
                let (orbit, graphlet, holders) = match kind {
                    Kind::Edge if edges.len() == 1 => {
                        maps.constant += 2;
                        continue;
                    }
                    Kind::Edge => EdgeOrbit::of(&edges, ends)
                        .map(|own| (own.index(), own.graphlet(), own.edges().count())),
                    _ => Orbit::of(&edges, ends.0)
                        .map(|own| (own.index(), own.graphlet(), own.nodes().count())),
                }?;
                maps.terms.push((orbit, (graphlet.automorphism_count() / holders) as u128));
            }
            Ok(maps)
        };
        self.0.maps[kind as usize].get_or_init(derive).clone()
    }
}

fn parse(name: &str, kind: Kind, edges: &str) -> Result<Parsed, Error> {
    let kind = if kind == Kind::Edge { orbit_codegen::Kind::Edge } else { orbit_codegen::Kind::Node };
    Parsed::new(name, kind, edges).map_err(|error| Error::InvalidArgument(error.to_string()))
}

fn widened<T: Copy + Into<usize>>(edges: &[(T, T)]) -> Vec<(u32, u32)> {
    edges.iter().map(|&(a, b)| (a.into() as u32, b.into() as u32)).collect()
}

impl FromStr for Pattern {
    type Err = Error;

    /// From `name=edges`. Without a name it is called `pattern`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, edges) = text.split_once('=').unwrap_or(("pattern", text));
        Self::new(name.trim(), edges.trim())
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.0.name).field(&self.0.text).finish()
    }
}
