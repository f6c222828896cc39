//! Where the sets and sizes of masks live between two pins.

/// The most words of a mask that is an array.
pub(super) const MOST_WORDS: usize = 8;

/// The home of one long mask.
#[derive(Clone, Default)]
pub struct SetBuffer {
    pub(super) words: Vec<u64>,
    pub(super) used: Vec<u32>,
    pub(super) count: usize,
}

/// The size of some set for each near node, in the form that each layout of masks adds up fastest.
#[derive(Clone)]
#[repr(C, align(32))]
pub struct SizeBuffer {
    pub(super) short: [[u16; 64]; MOST_WORDS],
    pub(super) long: Vec<u32>,
}

impl SizeBuffer {
    /// The buffer, for a borrower that notes each size before it weighs it.
    #[inline(always)]
    pub fn stale(&mut self) -> &mut Self {
        self
    }
}

impl Default for SizeBuffer {
    fn default() -> Self {
        Self { short: [[0; 64]; MOST_WORDS], long: Vec::new() }
    }
}
