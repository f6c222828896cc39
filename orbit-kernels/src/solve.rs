//! Triangular solves, in place in a row of counts.

#[cfg(feature = "k6")]
pub(crate) use crate::catalogue::data::Entries;
pub(crate) use crate::word::Word;
use crate::word::{Narrow, Wide};

/// One generated solve, in both widths.
pub(crate) struct Solve {
    pub narrow: fn(&mut [Narrow]),
    pub wide: fn(&mut [Wide]),
}

/// One unknown of a system too large for straight-line code.
#[cfg(feature = "k6")]
pub(crate) struct Elimination {
    pub orbit: usize,
    pub constant: usize,
    pub divisor: usize,
    /// What to take off the other unknowns, in multiples of this one.
    pub multiples: Entries,
}

#[cfg(feature = "k6")]
pub(crate) fn substitute<W: Word>(steps: &[Elimination], row: &mut [W]) {
    for step in steps {
        let mut value = row[step.orbit] - W::of(step.constant);
        if value != W::ZERO {
            if step.divisor != 1 {
                value = value / W::of(step.divisor);
            }
            for (other, multiple) in step.multiples.iter() {
                row[other] = row[other] - W::of(multiple) * value;
            }
        }
        row[step.orbit] = value;
    }
}
