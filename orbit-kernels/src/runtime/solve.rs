//! Triangular solves that are too large for straight-line code.

use super::data::Entries;
use crate::base::word::Word;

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
    pub(crate) fn apply<W: Word>(&self, multiples: impl Iterator<Item = (usize, usize)>, row: &mut [W]) {
        let mut value = row[self.orbit] - W::of(self.constant);
        if value != W::ZERO {
            if self.divisor != 1 {
                value /= W::of(self.divisor);
            }
            multiples.for_each(|(other, multiple)| row[other] -= W::of(multiple) * value);
        }
        row[self.orbit] = value;
    }
}

pub fn substitute<W: Word>(steps: &[Elimination], row: &mut [W]) {
    steps.iter().for_each(|step| step.apply(step.multiples.iter(), row));
}
