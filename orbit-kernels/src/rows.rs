//! Fills a table row by row, in the caller's order and width.

use crate::graph::ranked::Arc;
use crate::request::{Request, Selection};
use crate::table::Cells;
use crate::word::Word;
use crate::{Error, memory, parallel};

/// A row's node, or its edge from the lower end, by rank.
#[derive(Clone, Copy)]
pub(crate) struct Root {
    pub node: usize,
    pub other_end: usize,
    pub arc: Arc,
}

impl Root {
    pub(crate) fn node(node: usize) -> Self {
        Self { node, other_end: node, arc: Arc::default() }
    }

    pub(crate) fn of(request: &Request, row: usize) -> Self {
        let rank = |id: u32| request.ranked.ranks[id as usize] as usize;
        match request.ends(row) {
            (node, None) => Self::node(rank(node)),
            (a, Some(b)) => {
                let (node, other_end) = (rank(a).min(rank(b)), rank(a).max(rank(b)));
                Self {
                    node,
                    other_end,
                    arc: request.ranked.arc_between(node, other_end).expect("edges were checked"),
                }
            }
        }
    }
}

/// Writes every cell of one root's row, with the help of a thread's own state.
pub(crate) type Compute<'a, S, V> = dyn Fn(&mut S, Root, &mut [V]) -> Result<(), Error> + Sync + 'a;

pub(crate) fn fill<S, V: Word>(
    request: &Request,
    state: &(dyn Fn() -> S + Sync),
    compute: &Compute<S, V>,
) -> Result<Cells, Error> {
    memory::ensure(request.table_bytes())?;
    Ok(if request.wide {
        Cells::Wide(fill_as(request, state, compute)?)
    } else {
        Cells::Narrow(fill_as(request, state, compute)?)
    })
}

fn fill_as<S, V: Word, C>(
    request: &Request,
    state: &(dyn Fn() -> S + Sync),
    compute: &Compute<S, V>,
) -> Result<Vec<C>, Error>
where
    C: Copy + Default + Send + TryFrom<u128>,
{
    let columns = request.shape.columns();
    let mut cells = memory::zeros::<C>(request.rows() * columns);
    // A chosen row may be a long count of its own. Otherwise a piece fills a huge page, so that threads do not wait on one.
    let threads = request.threads();
    let rows_in_a_piece = if matches!(request.selection, Selection::All) {
        (request.rows() / (16 * threads)).clamp(1, (1 << 18) / columns.max(1))
    } else {
        1
    };
    let pieces = cells.chunks_mut((rows_in_a_piece * columns).max(1)).zip((0..).step_by(rows_in_a_piece));
    let mut failures = vec![None; threads];
    parallel::share(&mut failures, pieces, |failure, pieces| {
        let (mut state, mut counts) = (state(), vec![V::ZERO; columns]);
        let mut write = |row: usize, cells: &mut [C]| {
            compute(&mut state, Root::of(request, row), &mut counts)?;
            for (orbit, (cell, count)) in cells.iter_mut().zip(&counts).enumerate() {
                let Ok(count) = C::try_from(count.get()) else {
                    let (node, other_end) = request.ends(row);
                    return Err(Error::Overflow { node, other_end, orbit });
                };
                *cell = count;
            }
            Ok(())
        };
        let mut rows = pieces
            .flat_map(|(piece, first)| piece.chunks_mut(columns).zip(first..))
            .take_while(|_| !request.monitor.is_cancelled());
        *failure = rows.find_map(|(cells, row)| Some((row, write(row, cells).err()?)));
    });
    request.monitor.check()?;
    // Pieces are handed out in order, so the first row at fault is always among those reported.
    failures.into_iter().flatten().min_by_key(|failure| failure.0).map_or(Ok(cells), |failure| Err(failure.1))
}
