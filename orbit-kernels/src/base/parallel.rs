//! Hands out pieces of work to the threads of the caller's rayon pool.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Whether there can be several threads. If not, a program need not link the code for them.
pub(crate) const IS_POSSIBLE: bool = cfg!(feature = "rayon");
/// Waking other threads costs more than a graph with fewer edges does.
const WORTH_SHARING: usize = 1 << 11;

/// How many threads work of about this many edges' size should use.
pub(crate) fn threads(work: usize) -> usize {
    if work < WORTH_SHARING { 1 } else { pool_size() }
}

#[cfg(feature = "rayon")]
fn pool_size() -> usize {
    rayon::current_num_threads()
}

#[cfg(not(feature = "rayon"))]
fn pool_size() -> usize {
    1
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` once for each worker, side by side. They all draw from the same pieces.
pub(crate) fn share<S: Send, P>(
    workers: &mut [S],
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(&mut S, &mut dyn Iterator<Item = P>) + Sync,
) {
    share_after(&mut || (), workers, pieces, work);
}

/// The same, but the calling thread first does a task of its own, while the others start.
pub(crate) fn share_after<S: Send, P>(
    own_task: &mut dyn FnMut(),
    workers: &mut [S],
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(&mut S, &mut dyn Iterator<Item = P>) + Sync,
) {
    let (count, pieces) = (workers.len(), Mutex::new(pieces));
    let idle = Mutex::new(workers.iter_mut());
    side_by_side(own_task, count, &|| {
        let worker = lock(&idle).next().expect("it runs once for each worker");
        work(worker, &mut std::iter::from_fn(|| lock(&pieces).next()));
    });
}

/// Runs some work this many times. It is not generic, so that it is compiled once.
#[inline(never)]
fn side_by_side(own_task: &mut dyn FnMut(), times: usize, work: &(dyn Fn() + Sync)) {
    #[cfg(feature = "rayon")]
    if times > 1 {
        return rayon::in_place_scope(|scope| {
            (1..times).for_each(|_| scope.spawn(|_| work()));
            own_task();
            work();
        });
    }
    own_task();
    (0..times).for_each(|_| work());
}

/// Cuts nodes into runs of about `budget` arcs, the highest ranks first so that hubs do not finish last.
pub(crate) fn runs(offsets: &[u32], budget: usize) -> impl Iterator<Item = Range<usize>> + Send + '_ {
    runs_in_multiples(offsets, budget, 1)
}

/// The same, with a multiple of some number of nodes in each run but the last.
pub(crate) fn runs_in_multiples(
    offsets: &[u32],
    budget: usize,
    nodes: usize,
) -> impl Iterator<Item = Range<usize>> + Send + '_ {
    let mut end = offsets.len() - 1;
    std::iter::from_fn(move || {
        let last = end.checked_sub(1)?;
        let floor = (offsets[end] as usize).saturating_sub(budget);
        let start = offsets[..end].partition_point(|&offset| (offset as usize) < floor).min(last);
        let start = end.saturating_sub((end - start).next_multiple_of(nodes));
        Some(start..std::mem::replace(&mut end, start))
    })
}
