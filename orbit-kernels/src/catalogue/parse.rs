//! From a name to its graphlet, or to the nearest names that there are.

use std::str::FromStr;

use super::any::with_common_names;
use super::{AnyGraphlet, EdgeOrbit, Graphlet, Orbit, TwoModeMotif};
#[cfg(feature = "directed")]
use super::{DirectedGraphlet, DirectedOrbit, common_names::BENSON, directed::TRIADS};
use crate::Error;

const SUGGESTIONS: usize = 3;
/// A longer name is no slip of the pen.
const LONGEST_NAME: usize = 64;

impl FromStr for AnyGraphlet {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match Self::with_orbit(name)? {
            (graphlet, None) => Ok(graphlet),
            (graphlet, Some(_)) => {
                Err(Error::InvalidArgument(format!("`{name}` is an orbit; its graphlet is {graphlet}")))
            }
        }
    }
}

impl AnyGraphlet {
    /// As `parse`, but it also takes the name of an orbit, such as `o3`, `e1`, `d13`, `or11`, `np12` or `lp4`. Then it
    /// gives the nodes of the graphlet that hold the orbit too, or the ends of the edges that do.
    ///
    /// ```
    /// use orbit_kernels::catalogue::AnyGraphlet;
    ///
    /// assert_eq!(AnyGraphlet::with_orbit("o10")?, ("paw".parse()?, Some(vec![1, 2])));
    /// assert_eq!(AnyGraphlet::with_orbit("paw")?.1, None);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn with_orbit(name: &str) -> Result<(Self, Option<Vec<u8>>), Error> {
        let name = name.trim();
        let plain = name.to_ascii_lowercase().replace([' ', '_'], "-");
        if let Some((_, graphlet)) = with_common_names().find(|named| named.0 == plain) {
            return Ok((graphlet, None));
        }
        #[cfg(feature = "directed")]
        if let Some(graphlet) = directed(name, &plain) {
            return graphlet.map(|graphlet| (graphlet.into(), None));
        }
        let (prefix, digits) = plain.split_at(plain.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        let Ok(number) = digits.parse() else { return Err(unknown(name, &plain)) };
        let Some((first, find)) = numbering(prefix) else { return Err(unknown(name, &plain)) };
        let Some((graphlet, orbit)) = find(number) else {
            let last = (first..).take_while(|&number| find(number).is_some()).last().unwrap_or(first);
            return Err(Error::InvalidArgument(format!(
                "there is no `{name}`; this build has {prefix}{first} to {prefix}{last}"
            )));
        };
        Ok((graphlet, orbit.map(|orbit| graphlet.nodes_holding(&orbit))))
    }

    fn nodes_holding(self, orbit: &str) -> Vec<u8> {
        let nodes = (0..).zip(self.positions()).filter(|(_, own)| own == orbit).map(|(node, _)| node);
        let edges = self.edges().into_iter().zip(self.edge_positions()).filter(|(_, own)| own == orbit);
        let mut nodes = Vec::from_iter(nodes.chain(edges.flat_map(|((a, b), _)| [a, b])));
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

/// From a number to a graphlet and, if the number is an orbit's, to that orbit's name in the graphlet.
type Find = fn(usize) -> Option<(AnyGraphlet, Option<String>)>;

/// What the numbers after a prefix mean, and the first of them.
fn numbering(prefix: &str) -> Option<(usize, Find)> {
    Some(match prefix {
        "g" => (0, |number| Some((Graphlet::new(number)?.into(), None))),
        "o" => (0, |number| Orbit::new(number).map(|own| (own.graphlet().into(), Some(own.to_string())))),
        "e" => (0, |number| EdgeOrbit::new(number).map(|own| (own.graphlet().into(), Some(own.to_string())))),
        // The columns of `orbits cycles`.
        "c" => (3, |nodes| {
            Some((with_common_names().find(|named| named.0 == format!("{nodes}-cycle"))?.1, None))
        }),
        "m" => (1, |number| Some((TwoModeMotif::new(number)?.into(), None))),
        "np" => (1, |number| Some((TwoModeMotif::of_position(number)?.into(), Some(format!("np{number}"))))),
        "lp" => {
            (1, |number| Some((TwoModeMotif::of_link_position(number)?.into(), Some(format!("lp{number}")))))
        }
        #[cfg(feature = "directed")]
        "d" => {
            (0, |number| DirectedOrbit::new(number).map(|own| (own.graphlet().into(), Some(own.to_string()))))
        }
        #[cfg(feature = "directed")]
        "or" => (0, |number| {
            let orbit = DirectedOrbit::oriented_up_to(4).ok()?.nth(number)?;
            Some((orbit.graphlet().into(), Some(orbit.to_string())))
        }),
        _ => return None,
    })
}

/// None unless the name has the form of an id, a triad's code or one of Benson's.
#[cfg(feature = "directed")]
fn directed(name: &str, plain: &str) -> Option<Result<DirectedGraphlet, Error>> {
    let fault = |cause: String| Some(Err(Error::InvalidArgument(cause)));
    let mut code = plain.strip_prefix("triad-").unwrap_or(plain);
    if let Some(Ok(number)) = name.strip_prefix('M').map(str::parse::<usize>) {
        let Some(triad) = BENSON.get(number.wrapping_sub(1)) else {
            return fault(format!(
                "there is no `{name}`; Benson's triads are M1 to M13, and two-mode motifs m1 to m44"
            ));
        };
        code = triad;
    }
    if let Some((_, id)) = TRIADS.into_iter().find(|triad| triad.0.eq_ignore_ascii_case(code)) {
        return match id {
            Some(id) => DirectedGraphlet::with_id(3, id).map(Ok),
            None => fault(format!("the triad {code} is not connected, so it is no graphlet")),
        };
    }
    let (size, id) = plain.strip_prefix('d')?.split_once('-')?;
    let (size, id): (usize, u64) = (size.parse().ok()?, id.parse().ok()?);
    let Ok(places) = DirectedGraphlet::places(size) else {
        return fault(format!("there is no `{name}`; directed graphlets have 2 to 5 nodes"));
    };
    match u32::try_from(id).ok().and_then(|bits| DirectedGraphlet::of_bits(size, bits)) {
        Some(graphlet) if u64::from(graphlet.id()) == id => Some(Ok(graphlet)),
        Some(graphlet) => fault(format!(
            "there is no `{name}`; those arcs are {graphlet} in another labelling, as FANMOD's ids may be"
        )),
        None => {
            let mut all = Vec::from_iter(places.filter_map(DirectedGraphlet::new));
            all.sort_by_key(|graphlet| id.abs_diff(graphlet.id().into()));
            let nearest = Vec::from_iter(all.iter().take(SUGGESTIONS).map(ToString::to_string));
            fault(format!("there is no `{name}`; the nearest are {}", nearest.join(", ")))
        }
    }
}

fn unknown(name: &str, plain: &str) -> Error {
    let mut known = Vec::from_iter(with_common_names().flat_map(|named| named.1.other_names()));
    known.sort_unstable();
    known.dedup();
    let typed = &plain.as_bytes()[..plain.len().min(LONGEST_NAME)];
    // A part of a name, such as `feed-forward`, is nearer than its distance says.
    known.sort_by_cached_key(|own| {
        let own = own.to_ascii_lowercase();
        (plain.len() < 4 || !own.contains(plain), edit_distance(typed, own.as_bytes()))
    });
    Error::InvalidArgument(format!(
        "`{name}` names no graphlet or orbit; the nearest names are {}. Others go by number, as g17, d3-38, m6 and o59 do",
        known[..SUGGESTIONS].join(", ")
    ))
}

/// Levenshtein's.
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut row = Vec::from_iter(0..=b.len());
    for (line, letter) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], line + 1);
        for (column, other) in b.iter().enumerate() {
            let least =
                (diagonal + usize::from(letter != other)).min(row[column] + 1).min(row[column + 1] + 1);
            diagonal = std::mem::replace(&mut row[column + 1], least);
        }
    }
    row[b.len()]
}
