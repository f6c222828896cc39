//! Triangular solves that are too large for straight-line code.

use super::data::Entries;
use super::rows_in_lanes::Cell;

/// One unknown.
pub struct Elimination {
    pub orbit: usize,
    pub constant: usize,
    pub divisor: usize,
    /// What to take off the other unknowns, in multiples of this one.
    pub multiples: Entries,
}

impl Elimination {
    #[inline(always)]
    pub(crate) fn apply<W: Cell>(&self, multiples: impl Iterator<Item = (usize, usize)>, row: &mut [W]) {
        let mut value = row[self.orbit];
        value -= W::of(self.constant);
        if value != W::ZERO {
            if self.divisor != 1 {
                value /= W::of(self.divisor);
            }
            for (other, multiple) in multiples {
                row[other] -= W::of(multiple) * value;
            }
        }
        row[self.orbit] = value;
    }
}

#[inline(always)]
pub fn substitute<W: Cell>(steps: &[Elimination], row: &mut [W]) {
    for step in steps {
        step.apply(step.multiples.iter(), row);
    }
}
