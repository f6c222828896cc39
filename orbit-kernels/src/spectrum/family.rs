//! The shape of what the generator writes about all graphs of one size.

use crate::Error;
use crate::generated::disconnected::FAMILIES;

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

impl Family {
    pub(super) fn of(size: usize) -> Result<&'static Self, Error> {
        let found = FAMILIES.iter().find(|family| family.size == size);
        found.ok_or(Error::UnsupportedSize { size, offered: "spectra have 3, 4 or 5 nodes" })
    }

    pub(super) fn check_fits(&self, node_count: usize) -> Result<(), Error> {
        if (node_count as u128).checked_pow(self.size as u32).is_none() {
            let limit = (128.0 / self.size as f64).exp2() as usize;
            return Err(Error::GraphTooLarge { what: "nodes", count: node_count, limit });
        }
        Ok(())
    }
}
