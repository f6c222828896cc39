//! On other systems than Linux, only the allocator is asked.

/// Whether the process is known to have a cap on its memory.
pub fn is_capped() -> bool {
    false
}

/// There is nothing to spare.
pub fn spare_address_space() {}

pub(crate) fn would_grant(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    // The compiler may otherwise leave out an allocation that is never used.
    std::hint::black_box(&trial);
    is_granted
}

/// There is no such advice.
pub fn prefer_huge_pages<T>(_items: &Vec<T>) {}
