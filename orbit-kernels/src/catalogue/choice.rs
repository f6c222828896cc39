//! Lists of orbits as people write them.

use super::shape::{Kind, Shape};
use super::{EdgeOrbit, Graphlet, Orbit};
use crate::Error;

/// How many node and edge orbits there are up to each size from 2, whether or not it is compiled in.
const ORBITS_UP_TO: [&[usize]; 2] = [&[1, 4, 15, 73, 480, 4786], &[0, 2, 12, 68, 545]];

/// The orbits of up to four nodes that no others imply, after Yaveroğlu et al., "Revealing the hidden language of
/// complex networks".
pub(crate) const GCD_11: [usize; 11] = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11];

impl Orbit {
    /// The numbers in a list such as `34,o3,4-14,gcd11`, in its order, among the orbits of up to `size` nodes. `gcd11`
    /// stands for the 11 orbits of GCD-11, and `cliques` for those of the complete graphs of 3 to `size` nodes.
    ///
    /// ```
    /// use orbit_kernels::catalogue::Orbit;
    ///
    /// assert_eq!(Orbit::parse_list("cliques, 0-2", 5)?, [3, 14, 72, 0, 1, 2]);
    /// assert!(Orbit::parse_list("34", 4).unwrap_err().to_string().contains("5 nodes"));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn parse_list(list: &str, size: usize) -> Result<Vec<usize>, Error> {
        parse_list(Kind::Node.shape(size)?, list)
    }
}

impl EdgeOrbit {
    /// As [`Orbit::parse_list`], without `gcd11`.
    ///
    /// ```
    /// assert_eq!(orbit_kernels::catalogue::EdgeOrbit::parse_list("e5,cliques", 4)?, [5, 1, 11]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn parse_list(list: &str, size: usize) -> Result<Vec<usize>, Error> {
        parse_list(Kind::Edge.shape(size)?, list)
    }
}

fn parse_list(shape: Shape, list: &str) -> Result<Vec<usize>, Error> {
    let mut orbits = Vec::new();
    for item in list.split(',').map(str::trim) {
        let fault = || {
            let sets = if shape.kind == Kind::Node { "`cliques` or `gcd11`" } else { "or `cliques`" };
            Error::InvalidArgument(format!(
                "`{item}` is not an orbit's number, a rising range such as 4-14, {sets}"
            ))
        };
        let number = |text: &str| {
            text.trim().strip_prefix(shape.kind.letter()).unwrap_or(text.trim()).parse().map_err(|_| fault())
        };
        match &*item.to_ascii_lowercase() {
            "gcd11" | "gcd-11" if shape.kind == Kind::Node => orbits.extend(GCD_11),
            "cliques" => orbits.extend((3..=shape.size).filter_map(|size| shape.kind.clique(size))),
            _ => {
                let (first, last) = item.split_once('-').unwrap_or((item, item));
                let (first, last) = (number(first)?, number(last)?);
                shape.smallest_with(&[first, last])?;
                (first <= last).then(|| orbits.extend(first..=last)).ok_or_else(fault)?;
            }
        }
    }
    shape.smallest_with(&orbits).map(|_| orbits)
}

impl Kind {
    /// What a column's name starts with.
    pub(crate) fn letter(self) -> &'static str {
        ["o", "e", "g"][self as usize]
    }

    fn clique(self, size: usize) -> Option<usize> {
        self.data().orbits.iter().position(|orbit| {
            let graphlet = Graphlet(orbit.graphlet);
            graphlet.node_count() == size && 2 * graphlet.edges().len() == size * (size - 1)
        })
    }
}

impl Shape {
    /// The smallest shape that has these orbits. Fails if this one lacks any.
    pub(crate) fn smallest_with(self, orbits: &[usize]) -> Result<Self, Error> {
        let Some(&last) = orbits.iter().max() else { return self.kind.shape(2) };
        let needed =
            ORBITS_UP_TO[self.kind as usize].iter().position(|&count| last < count).map(|place| place + 2);
        let name = format!("{}{last}", self.kind.letter());
        match needed {
            Some(size) if size <= self.size => self.kind.shape(size),
            Some(size) => Err(Error::InvalidArgument(format!(
                "the orbit {name} needs graphlets of {size} nodes, and those of up to {} were asked for",
                self.size
            ))),
            None => {
                Err(Error::InvalidArgument(format!("there is no orbit {name} in any size that is counted")))
            }
        }
    }
}
