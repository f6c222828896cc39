//! The labels of a cell as one number, which sorts as they do.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Keys {
    /// What one label takes.
    pub bits: u32,
}

impl Keys {
    pub(crate) fn for_labels(count: usize) -> Self {
        Self { bits: count.next_power_of_two().ilog2() }
    }

    #[inline(always)]
    pub(crate) fn pack<const N: usize>(self, labels: [u32; N]) -> u64 {
        labels.into_iter().fold(0, |key, label| key << self.bits | u64::from(label))
    }

    #[inline(always)]
    pub(crate) fn unpack<const N: usize>(self, key: u64) -> [u32; N] {
        std::array::from_fn(|place| self.label(key, N - 1 - place))
    }

    /// The label that has this many after it.
    #[inline(always)]
    pub(crate) fn label(self, key: u64, after: usize) -> u32 {
        (key >> (self.bits * after as u32) & ((1 << self.bits) - 1)) as u32
    }
}

/// Sorts the labels at some places, without a branch.
#[inline(always)]
pub(crate) fn sorted<const N: usize>(mut labels: [u32; N], places: Range<usize>) -> [u32; N] {
    for end in places.clone().rev() {
        for place in places.start..end {
            let (a, b) = (labels[place], labels[place + 1]);
            (labels[place], labels[place + 1]) = (a.min(b), a.max(b));
        }
    }
    labels
}
