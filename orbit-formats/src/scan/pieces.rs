//! Scans a long text on all threads, and hands the results over in order.

use std::ops::{ControlFlow, Range};

/// About the bytes of a piece. What is found in it should still be in the cache when it is handed over.
const PIECE: usize = 1 << 16;

/// Cuts `text` at line ends, runs `scan` on each piece, and gives `take` the results in order until it breaks.
pub fn in_pieces<P: Send, B: Send>(
    text: &str,
    scan: impl Fn(Range<usize>) -> P + Sync,
    mut take: impl FnMut(Range<usize>, P) -> ControlFlow<B> + Send,
) -> ControlFlow<B> {
    let mut start = 0;
    let mut pieces = std::iter::from_fn(|| {
        let least = (start + PIECE).min(text.len());
        let end =
            memchr::memchr(b'\n', &text.as_bytes()[least..]).map_or(text.len(), |line| least + line + 1);
        (start < end).then(|| std::mem::replace(&mut start, end)..end)
    });
    // A short text must not start the threads.
    #[cfg(feature = "rayon")]
    if text.len() > 16 * PIECE && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;

        let in_a_round = (8 * rayon::current_num_threads()).min(128);
        let mut scanned = Vec::new();
        loop {
            let round = Vec::from_iter(pieces.by_ref().take(in_a_round));
            if round.is_empty() && scanned.is_empty() {
                return ControlFlow::Continue(());
            }
            let flow;
            (flow, scanned) = rayon::join(
                || scanned.into_iter().try_for_each(|(piece, found)| take(piece, found)),
                || round.into_par_iter().with_max_len(1).map(|piece| (piece.clone(), scan(piece))).collect(),
            );
            flow?;
        }
    }
    pieces.try_for_each(|piece| take(piece.clone(), scan(piece)))
}
