//! The rows that a few columns of the near matrices can be other than zero in. At a hub whose neighbours hardly meet,
//! as in a wheel, these are few, and passing over the rest keeps the work from being quadratic.

use std::ops::Range;

use crate::runtime::cores::around::surroundings::Surroundings;

/// With fewer near nodes, no search is made.
const WORTH_A_SEARCH: usize = 256;

#[derive(Default)]
pub(super) struct Reach {
    /// 0, 1, 2, …
    all: Vec<u32>,
    found: Vec<u32>,
    /// By position. They are false between two searches.
    is_found: Vec<bool>,
}

impl Reach {
    /// The positions within two links of a column or of a row that holds one, or else all.
    #[inline(never)]
    pub(super) fn of(&mut self, around: Surroundings, columns: Range<usize>) -> &[u32] {
        if around.near >= WORTH_A_SEARCH {
            self.is_found.resize(self.is_found.len().max(around.near), false);
            let are_few = self.search(around, columns).is_some();
            self.found.iter().for_each(|&position| self.is_found[position as usize] = false);
            if are_few {
                return &self.found;
            }
        }
        self.all.extend(self.all.len() as u32..around.near as u32);
        &self.all[..around.near]
    }

    /// It gives up when it has scanned as many entries as there are near nodes.
    fn search(&mut self, around: Surroundings, columns: Range<usize>) -> Option<()> {
        let mut budget = around.near;
        self.found.clear();
        for column in columns {
            self.add(around.links(column), &mut budget)?;
            for &slot in around.spokes.of(column) {
                self.add(around.rows.of(slot as usize), &mut budget)?;
            }
        }
        let mut passed = 0;
        for _ in 0..2 {
            for place in std::mem::replace(&mut passed, self.found.len())..self.found.len() {
                self.add(around.links(self.found[place] as usize), &mut budget)?;
            }
        }
        Some(())
    }

    fn add(&mut self, positions: &[u32], budget: &mut usize) -> Option<()> {
        *budget = budget.checked_sub(positions.len())?;
        for &position in positions {
            if !std::mem::replace(&mut self.is_found[position as usize], true) {
                self.found.push(position);
            }
        }
        Some(())
    }
}
