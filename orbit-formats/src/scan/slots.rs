//! A hash table from names to nodes. A slot holds its name, so that a search costs one cache miss.

use orbit_memory::{Shortage, prefetch_address, try_filled};

use crate::model::NameList;

/// With linear probing. Of a name of more than `BYTES`, a slot holds the end.
#[derive(Default)]
pub struct Slots<const BYTES: usize> {
    slots: Vec<Slot<BYTES>>,
    taken: usize,
}

#[derive(Clone, Copy)]
struct Slot<const BYTES: usize> {
    /// Its number plus one, or 0 if the slot is vacant.
    node: u32,
    /// The name's length, or `BYTES + 1` for any longer one.
    length: u8,
    bytes: [u8; BYTES],
}

impl<const BYTES: usize> Slots<BYTES> {
    #[inline]
    pub fn prefetch(&self, hash: u32) {
        let slot = self.slots.as_ptr().wrapping_add(hash as usize & self.slots.len().wrapping_sub(1));
        prefetch_address(slot.cast());
        // The search often goes on to the next slot.
        prefetch_address(slot.wrapping_add(2).cast::<u8>().wrapping_sub(1));
    }

    #[inline]
    pub fn find(&self, name: &[u8], hash: u32, names: &NameList) -> Option<u32> {
        let (length, end) = (name.len().min(BYTES + 1), &name[name.len().saturating_sub(BYTES)..]);
        let mask = self.slots.len().checked_sub(1)?;
        let mut place = hash as usize & mask;
        loop {
            let slot = &self.slots[place];
            let node = slot.node.checked_sub(1)?;
            if usize::from(slot.length) == length
                && are_equal(&slot.bytes[..end.len()], end)
                && (length <= BYTES || names.get(node as usize).as_bytes() == name)
            {
                return Some(node);
            }
            place = (place + 1) & mask;
        }
    }

    /// Adds the last of `names` under `name`, which is not in the table.
    pub fn add(
        &mut self,
        name: &[u8],
        names: &NameList,
        hash_of: impl Fn(&[u8]) -> u32,
    ) -> Result<(), Shortage> {
        let mut slot = Slot { node: 0, length: 0, bytes: [0; BYTES] };
        self.taken += 1;
        if 8 * self.taken > 5 * self.slots.len() {
            let larger = try_filled(slot, (2 * self.slots.len()).max(16))?;
            for old in std::mem::replace(&mut self.slots, larger).iter().filter(|old| old.node != 0) {
                let whole = old.bytes.get(..usize::from(old.length));
                self.occupy(
                    *old,
                    hash_of(whole.unwrap_or_else(|| names.get(old.node as usize - 1).as_bytes())),
                );
            }
        }

        let end = &name[name.len().saturating_sub(BYTES)..];
        (slot.node, slot.length) = (names.len() as u32, name.len().min(BYTES + 1) as u8);
        slot.bytes[..end.len()].copy_from_slice(end);
        self.occupy(slot, hash_of(name));
        Ok(())
    }

    fn occupy(&mut self, slot: Slot<BYTES>, hash: u32) {
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        while self.slots[place].node != 0 {
            place = (place + 1) & mask;
        }
        self.slots[place] = slot;
    }
}

/// For texts of one length. A call to compare memory would take longer than the rest of the search.
#[inline]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    match a.len() {
        8..=16 => a.first_chunk::<8>() == b.first_chunk() && a.last_chunk::<8>() == b.last_chunk(),
        4..8 => a.first_chunk::<4>() == b.first_chunk() && a.last_chunk::<4>() == b.last_chunk(),
        _ => a == b,
    }
}
