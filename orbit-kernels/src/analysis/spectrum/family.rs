//! Finds the family of a spectrum's size.

use crate::Error;
use crate::generated::disconnected::FAMILIES;
use crate::runtime::Family;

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
