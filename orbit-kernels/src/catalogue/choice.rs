//! Lists of orbits as people write them.

use super::seira::seira_order;
use super::shape::{Kind, Shape};
use super::{AnyGraphlet, EdgeOrbit, Graphlet, Orbit};
use crate::Error;

/// How many node and edge orbits there are up to each size from 2, whether or not it is compiled in.
const ORBITS_UP_TO: [&[usize]; 2] = [&[1, 4, 15, 73, 480, 4786], &[0, 2, 12, 68, 545]];

/// The orbits of up to four nodes that no others imply, after Yaveroğlu et al., "Revealing the hidden language of
/// complex networks".
pub(crate) const GCD_11: [usize; 11] = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11];

impl Orbit {
    /// The numbers in a list such as `34,o3,4-14,gcd11`, in its order, among the orbits of up to `size` nodes. `gcd11`
    /// stands for the 11 orbits of GCD-11, `cliques` for those of the complete graphs of 3 to `size` nodes, and
    /// `seira` for all in [G-SURF's order](crate::lattice::seira_order). [A graphlet's name](AnyGraphlet) stands for its orbits.
    ///
    /// ```
    /// use orbit_kernels::catalogue::Orbit;
    ///
    /// assert_eq!(Orbit::parse_list("cliques, 0-2", 5)?, [3, 14, 72, 0, 1, 2]);
    /// assert!(Orbit::parse_list("34", 4).unwrap_err().to_string().contains("5 nodes"));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn parse_list(list: &str, size: usize) -> Result<Vec<usize>, Error> {
        parse_list(&Kind::Node.shape(size)?, list)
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
        parse_list(&Kind::Edge.shape(size)?, list)
    }
}

/// How some columns are numbered and named.
pub(crate) trait Numbering {
    /// What may stand before a number.
    fn prefix(&self) -> &str;
    /// The places of the columns that a name stands for, if it is one.
    fn named(&self, name: &str) -> Option<Result<Vec<usize>, Error>>;
    fn place(&self, number: usize) -> Result<usize, Error>;
    /// What an item of a list must be.
    fn expected(&self) -> String;
}

/// The places of the columns in a list, in its order.
pub(crate) fn parse_list(numbering: &dyn Numbering, list: &str) -> Result<Vec<usize>, Error> {
    let mut places = Vec::new();
    for item in list.split(',').map(str::trim) {
        if let Some(named) = numbering.named(item) {
            places.extend(named?);
            continue;
        }
        if let Some(named) = columns_of_graphlet(numbering, item) {
            places.extend(named?);
            continue;
        }
        let fault = || Error::InvalidArgument(format!("`{item}` is not {}", numbering.expected()));
        let number = |text: &str| {
            text.trim().strip_prefix(numbering.prefix()).unwrap_or(text.trim()).parse().map_err(|_| fault())
        };
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let (first, last) = (number(first)?, number(last)?);
        let (last, first) = (numbering.place(last)?, numbering.place(first)?);
        if first > last {
            return Err(fault());
        }
        places.extend(first..=last);
    }
    Ok(places)
}

/// The columns of the graphlet that an item names. None if it may be a number or a range.
fn columns_of_graphlet(numbering: &dyn Numbering, item: &str) -> Option<Result<Vec<usize>, Error>> {
    let is_number = |text: &str| {
        let text = text.trim();
        text.strip_prefix(numbering.prefix()).unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit())
    };
    // Among directed orbits, `d3-38` is a range.
    if item.split('-').all(is_number) {
        return None;
    }
    let parsed = item.parse::<AnyGraphlet>();
    let refusal =
        |cause| Error::InvalidArgument(format!("`{item}` is not {}; {cause}", numbering.expected()));
    Some(parsed.map_err(|error| refusal(error.to_string())).and_then(|graphlet| {
        let mut places = Vec::new();
        for heading in graphlet.headings() {
            match heading.strip_prefix(numbering.prefix()).map(str::parse) {
                Some(Ok(number)) if !numbering.prefix().is_empty() => places.push(numbering.place(number)?),
                _ => places.extend(numbering.named(&heading).transpose()?.unwrap_or_default()),
            }
        }
        places.sort_unstable();
        places.dedup();
        if places.is_empty() { Err(refusal(format!("no column here counts {graphlet}"))) } else { Ok(places) }
    }))
}

impl Numbering for Shape {
    fn prefix(&self) -> &str {
        self.kind.letter()
    }

    fn named(&self, name: &str) -> Option<Result<Vec<usize>, Error>> {
        Some(match (&*name.to_ascii_lowercase(), self.kind) {
            ("gcd11" | "gcd-11", Kind::Node) => self.smallest_with(&GCD_11).map(|_| GCD_11.to_vec()),
            ("seira", Kind::Node) => {
                seira_order(self.size).map(|all| all.into_iter().map(Orbit::index).collect())
            }
            ("cliques", _) => Ok((3..=self.size).filter_map(|size| self.kind.clique(size)).collect()),
            _ => return None,
        })
    }

    fn place(&self, number: usize) -> Result<usize, Error> {
        self.smallest_with(&[number]).map(|_| number)
    }

    fn expected(&self) -> String {
        let sets = if self.kind == Kind::Node { "`cliques`, `gcd11` or `seira`" } else { "or `cliques`" };
        format!("an orbit's number, a rising range such as 4-14, {sets}")
    }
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
