//! The shape of the generated catalogue.

pub(crate) struct GraphletData {
    /// Lower end first, in lexicographic order.
    pub edges: &'static [(u8, u8)],
    pub node_orbits: &'static [u16],
    /// In the order of `edges`; empty where edge orbits are not numbered.
    pub edge_orbits: &'static [u16],
    pub automorphisms: u16,
}

pub(crate) struct OrbitData {
    pub graphlet: u16,
}

/// The orbits of one kind. Column `j` of a matrix tells what one instance of orbit `j` contains.
pub(crate) struct KindData {
    pub orbits: &'static [OrbitData],
    /// The spanning copies of orbits. This and the next stop at 6 nodes.
    pub gross: &'static [Entries],
    /// The induced instances of orbits.
    pub within: &'static [Entries],
}

/// A sparse column: pairs of an orbit and a value, each of two bytes, low byte first.
#[derive(Clone, Copy)]
pub struct Entries(pub &'static [u8]);

impl Entries {
    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let pair = |&[a, b, c, d]: &[u8; 4]| {
            (u16::from_le_bytes([a, b]) as usize, u16::from_le_bytes([c, d]) as usize)
        };
        self.0.as_chunks().0.iter().map(pair)
    }

    /// The same, where the values have a sign.
    pub(crate) fn signed(self) -> impl Iterator<Item = (usize, i64)> {
        self.iter().map(|(orbit, bits)| (orbit, (bits as u16).cast_signed().into()))
    }
}

/// All graphs of one size, connected or not.
#[derive(Debug)]
pub(crate) struct Family {
    pub size: usize,
    pub names: &'static [&'static str],
    /// How many columns are graphlets. They come first, in the order of their numbers.
    pub connected: usize,
    /// The column of each labelled graph. The bits of its index are the pairs (0,1), (0,2), (1,2), (0,3), ….
    pub column_by_edges: &'static [u8],
    /// Every column, from the number of nodes and the graphlet totals. Its products stay below nodes^size.
    pub counts: fn(u128, &[u128]) -> Vec<u128>,
}
