//! What Linux tells of the memory of this process.

/// Whether `ulimit -v` or `ulimit -d` holds the process down, so that even a small allocation may fail.
pub fn is_capped() -> bool {
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: it writes only to `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur != libc::RLIM_INFINITY
    })
}

/// Under a cap, keeps glibc from setting aside 64 MB for each new thread. It affects the whole process.
pub fn spare_address_space() {
    #[cfg(target_env = "gnu")]
    if is_capped() {
        // SAFETY: it takes no pointer.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

/// It goes round the allocator, which may be one that ends the process when it fails.
pub(crate) fn would_grant(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a new mapping at no fixed address touches no other memory, and nothing refers to it.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

/// Asks for huge pages for all the room of a large vector, which then takes far fewer faults.
pub fn prefer_huge_pages<T>(items: &Vec<T>) {
    const LARGE: usize = 4 << 20;
    let bytes = items.capacity() * size_of::<T>();
    if bytes < LARGE {
        return;
    }
    // SAFETY: this advice changes no byte, whoever else owns a part of the first or the last page.
    unsafe {
        // Advice for only a part would split the mapping, and the allocator could no longer grow it in place.
        let before = items.as_ptr().addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let start = items.as_ptr().cast::<u8>().wrapping_sub(before).cast_mut();
        libc::madvise(start.cast(), before + bytes, libc::MADV_HUGEPAGE);
    }
}
