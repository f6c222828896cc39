//! The matrices that say how often two nodes lie in one instance.

use std::fmt;

use super::{AnyGraphlet, Orbit};
use crate::Error;
use crate::generated::adjacency as generated;
use crate::matching::Template;
use crate::runtime::pair_sums::Formula;

/// What a matrix of pairs of nodes counts. Its diagonal is zero.
///
/// ```
/// use orbit_kernels::catalogue::{Adjacency, AnyGraphlet};
/// use orbit_kernels::{Family, Query};
///
/// // 0 - 1
/// //  \ /
/// //   2 - 3
/// let graph = [(0, 1), (1, 2), (2, 0), (2, 3)];
/// let wanted = [Adjacency::graphlet("wedge".parse::<AnyGraphlet>()?), Adjacency::orbits(9, 10, 2)?];
/// let matrices = Query::new(Family::Adjacency).of_adjacencies(&wanted).matrices(&graph)?;
/// assert_eq!(matrices[0].row(3), (&[0, 1, 2][..], &[1, 1, 2][..]));
/// assert_eq!(matrices[1].row(3), (&[0, 1][..], &[1, 1][..]));
///
/// assert_eq!((wanted[0].is_symmetric(), wanted[1].to_string().as_str()), (true, "o9-o10 at 2"));
/// assert_eq!((Adjacency::of_all_orbits().len(), wanted[1].orbits_and_hops()), (28, Some((9, 10, 2))));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adjacency(Counted);

#[derive(Clone, Debug)]
enum Counted {
    /// By its place among the generated ones.
    Orbits(usize),
    Graphlet(AnyGraphlet),
    #[cfg(feature = "patterns")]
    Pattern(super::Pattern),
}

/// How a matrix is made.
pub(crate) enum Method {
    Formula(&'static Formula),
    Instances(Template),
}

impl Adjacency {
    /// Graphlet adjacency, after Benson et al.: the instances that hold both nodes, joined or not. Beyond four nodes,
    /// and for two-mode motifs, they are listed one by one. See [`Adjacency`] for an example, as for the others.
    pub fn graphlet(graphlet: impl Into<AnyGraphlet>) -> Self {
        Self(Counted::Graphlet(graphlet.into()))
    }

    /// The same for the instances of a pattern.
    #[cfg(feature = "patterns")]
    pub fn pattern(pattern: &super::Pattern) -> Self {
        match pattern.orbit().filter(|_| pattern.node_count() <= 4) {
            Some(orbit) => Self::graphlet(orbit.graphlet()),
            None => Self(Counted::Pattern(pattern.clone())),
        }
    }

    /// Orbit adjacency, after Windels et al.: the instances of up to four nodes in which a row's node holds one orbit and
    /// a column's another, some steps apart within the instance.
    pub fn orbits(source: usize, target: usize, hops: usize) -> Result<Self, Error> {
        let wanted = Some((source, target, hops));
        Self::of_all_orbits().into_iter().find(|own| own.orbits_and_hops() == wanted).ok_or_else(|| {
            let at = |hops: u8| {
                let pairs = generated::ORBIT_PAIRS.iter().filter(|key| key[0] == hops);
                format!("at {hops}, {}", Vec::from_iter(pairs.map(|[_, a, b]| format!("{a},{b}"))).join(" "))
            };
            Error::InvalidArgument(format!(
                "no graphlet of up to 4 nodes has the orbits {source} and {target} at a distance of {hops}; the pairs at each distance are: {}",
                [1, 2, 3].map(at).join("; ")
            ))
        })
    }

    /// All 28 of those, by their steps and then by their orbits.
    pub fn of_all_orbits() -> Vec<Self> {
        (0..generated::ORBIT_PAIRS.len()).map(Counted::Orbits).map(Self).collect()
    }

    /// What [`Adjacency::orbits`] takes, if it is one of those.
    pub fn orbits_and_hops(&self) -> Option<(usize, usize, usize)> {
        let Counted::Orbits(place) = self.0 else { return None };
        let [hops, source, target] = generated::ORBIT_PAIRS[place].map(usize::from);
        Some((source, target, hops))
    }

    /// Whether it is so in every graph.
    pub fn is_symmetric(&self) -> bool {
        self.orbits_and_hops().is_none_or(|(source, target, _)| source == target)
    }

    pub(crate) fn any_graphlet(&self) -> Option<AnyGraphlet> {
        match self.0 {
            Counted::Graphlet(graphlet) => Some(graphlet),
            _ => None,
        }
    }

    pub(crate) fn method(&self, is_gross: bool) -> Method {
        let formulas = match self.0 {
            Counted::Orbits(place) => generated::OF_ORBITS.get(place),
            Counted::Graphlet(AnyGraphlet::Undirected(own)) => generated::OF_GRAPHLETS.get(own.index()),
            #[cfg(feature = "directed")]
            Counted::Graphlet(AnyGraphlet::Directed(own)) => {
                generated::OF_DIRECTED_GRAPHLETS.get(own.index())
            }
            Counted::Graphlet(AnyGraphlet::TwoMode(_)) => None,
            #[cfg(feature = "patterns")]
            Counted::Pattern(ref own) => {
                return Method::Instances(Template::new(own.node_count(), own.edges(), false));
            }
        };
        match formulas {
            Some(formulas) => Method::Formula(&formulas[usize::from(is_gross)]),
            None => {
                Method::Instances(self.any_graphlet().expect("each pair of orbits has formulas").template())
            }
        }
    }
}

impl fmt::Display for Adjacency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            &Counted::Orbits(place) => {
                let [hops, source, target] = generated::ORBIT_PAIRS[place];
                write!(f, "{}-{} at {hops}", Orbit(source.into()), Orbit(target.into()))
            }
            Counted::Graphlet(graphlet) => graphlet.fmt(f),
            #[cfg(feature = "patterns")]
            Counted::Pattern(pattern) => f.write_str(pattern.name()),
        }
    }
}
