//! Orbits and graphlets with a label on each node.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use super::{Graphlet, Orbit};
use crate::Error;
use crate::generated::labelled::{ORDERS, PROGRAMS, SYMMETRIES};
use crate::runtime::labelled::Program;

/// The most nodes of a labelled graphlet.
pub(crate) const LARGEST: usize = 4;

pub(crate) fn program(size: usize) -> Result<&'static Program, Error> {
    let found = size.checked_sub(2).and_then(|place| PROGRAMS.get(place));
    found.copied().ok_or(Error::UnsupportedSize { size, offered: "labelled graphlets have 2 to 4 nodes" })
}

/// An orbit with a label on each node of its graphlet, up to the symmetries that keep its own node.
///
/// That node's label comes first. The others follow by distance from it, and then by falling degree. Nodes that still
/// tie are interchangeable, and their labels ascend. So a labelled orbit is the same in every graph.
///
/// ```
/// use orbit_kernels::catalogue::Orbit;
/// use orbit_kernels::labelled::LabelledOrbit;
///
/// let triangle = LabelledOrbit::new(Orbit::new(3).unwrap(), &["N", "O", "C"])?;
/// assert_eq!((triangle.orbit().index(), triangle.labels()), (3, &[&"N", &"C", &"O"][..]));
/// assert_eq!((triangle.to_string(), triangle.label_text().to_string()), ("o3:N|C|O".into(), "N|C|O".into()));
/// assert_eq!((triangle.nodes(), triangle.interchangeable()), (&[0, 1, 2][..], 1..3));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LabelledOrbit<'a, L> {
    pub(crate) orbit: Orbit,
    /// The first fills the places that a smaller graphlet lacks.
    pub(crate) labels: [&'a L; LARGEST],
}

/// A graphlet with a label on each node, up to symmetry.
///
/// Its labels are in the order of its last orbit, which has the highest degree. Where several nodes hold that, the one
/// that gives the least sequence comes first. See [`Query::sparse_totals`](crate::Query::sparse_totals) for an
/// example.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LabelledGraphlet<'a, L>(pub(crate) LabelledOrbit<'a, L>);

impl<'a, L: Ord> LabelledOrbit<'a, L> {
    /// Takes the labels in their order, but sorts those that are interchangeable.
    pub fn new(orbit: Orbit, labels: &'a [L]) -> Result<Self, Error> {
        let size = orbit.graphlet().node_count();
        program(size)?;
        if labels.len() != size {
            return Err(Error::InvalidArgument(format!("{orbit} takes {size} labels, not {}", labels.len())));
        }
        let mut labels = std::array::from_fn(|place| labels.get(place).unwrap_or(&labels[0]));
        labels[ORDERS[orbit.index()].1.clone()].sort();
        Ok(Self { orbit, labels })
    }
}

impl<'a, L> LabelledOrbit<'a, L> {
    /// The orbit without its labels.
    pub fn orbit(&self) -> Orbit {
        self.orbit
    }

    /// The labels, that of the orbit's own node first.
    pub fn labels(&self) -> &[&'a L] {
        &self.labels[..self.nodes().len()]
    }

    /// The node of [`Orbit::graphlet`] that bears each label.
    pub fn nodes(&self) -> &'static [u8] {
        ORDERS[self.orbit.index()].0
    }

    /// The places of the labels that ascend because their nodes are interchangeable. It may hold one or none.
    pub fn interchangeable(&self) -> Range<usize> {
        ORDERS[self.orbit.index()].1.clone()
    }

    /// The labels with `|` between them. Within one, `|`, `\`, a tab and a line end are written as `\|`, `\\`, `\t`,
    /// `\n` and `\r`.
    pub fn label_text(&self) -> impl Display + use<'a, L>
    where
        L: Display,
    {
        LabelText(*self)
    }
}

impl<'a, L: Ord> LabelledGraphlet<'a, L> {
    /// From the graphlet's last orbit.
    pub(crate) fn of(held: LabelledOrbit<'a, L>) -> Self {
        let turned = SYMMETRIES[held.orbit.graphlet().index()]
            .iter()
            .map(|places| std::array::from_fn(|place| held.labels[*places.get(place).unwrap_or(&places[0])]));
        Self(LabelledOrbit { labels: turned.min().expect("the identity is a symmetry"), ..held })
    }
}

impl<'a, L> LabelledGraphlet<'a, L> {
    /// The graphlet without its labels.
    pub fn graphlet(&self) -> Graphlet {
        self.0.orbit.graphlet()
    }

    /// The labelled orbit whose labels, in order, are this graphlet's.
    pub fn last_orbit(&self) -> LabelledOrbit<'a, L> {
        self.0
    }
}

// Derived, these would ask the same of the labels.
impl<L> Copy for LabelledOrbit<'_, L> {}
impl<L> Copy for LabelledGraphlet<'_, L> {}

impl<L> Clone for LabelledOrbit<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L> Clone for LabelledGraphlet<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Display> Display for LabelledOrbit<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.orbit, self.label_text())
    }
}

impl<L: Display> Display for LabelledGraphlet<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.graphlet(), self.0.label_text())
    }
}

/// The orbit and the labels in a name that [`LabelledOrbit`] prints.
///
/// ```
/// let (orbit, labels) = orbit_kernels::labelled::parse_name(r"o0:kinase|a\|b")?;
/// assert_eq!((orbit.index(), labels), (0, vec!["kinase".into(), "a|b".into()]));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn parse_name(name: &str) -> Result<(Orbit, Vec<String>), Error> {
    let fault = || Error::InvalidArgument(format!("`{name}` is not a labelled orbit, such as o3:N|C|C"));
    let (number, text) = name.strip_prefix('o').unwrap_or(name).split_once(':').ok_or_else(fault)?;
    let orbit = number.parse().ok().and_then(Orbit::new).ok_or_else(fault)?;
    let (mut labels, mut label, mut letters) = (Vec::new(), String::new(), text.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '|' => labels.push(std::mem::take(&mut label)),
            '\\' => label.push(match letters.next() {
                Some('t') => '\t',
                Some('n') => '\n',
                Some('r') => '\r',
                Some(plain @ ('|' | '\\')) => plain,
                _ => return Err(fault()),
            }),
            _ => label.push(letter),
        }
    }
    labels.push(label);
    LabelledOrbit::new(orbit, &labels)?;
    Ok((orbit, labels))
}

struct LabelText<'a, L>(LabelledOrbit<'a, L>);

impl<L: Display> Display for LabelText<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, label) in self.0.labels().iter().enumerate() {
            f.write_str(if place == 0 { "" } else { "|" })?;
            write!(Escaping(f), "{label}")?;
        }
        Ok(())
    }
}

struct Escaping<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        while let Some(place) = text.bytes().position(|byte| b"|\\\t\n\r".contains(&byte)) {
            let letter = match text.as_bytes()[place] {
                b'\t' => 't',
                b'\n' => 'n',
                b'\r' => 'r',
                other => char::from(other),
            };
            write!(self.0, "{}\\{letter}", &text[..place])?;
            text = &text[place + 1..];
        }
        self.0.write_str(text)
    }
}
