//! From the passes' sums to rows: the products, and then the solves.

use super::partial::PartialSolve;
use crate::Error;
use crate::base::memory::Pages;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::catalogue::shape::Kind;
use crate::engine::request::Request;
use crate::engine::rows::Rows;
use crate::runtime::{LANES, Products, Program, Root, SolveInLanes, Sums, View};
use crate::table::Destination;

/// The cells of the rows that are made at once. They stay in the nearest cache, and so do the next rows' sums.
const CELLS_IN_A_BLOCK: usize = 192;

/// The sums are in words `W`, and the rows in words `V`.
pub(super) struct Solver<'a, W, V> {
    pub program: &'a Program,
    pub request: &'a Request<'a>,
    pub sums: &'a [Sums<'a, W>],
    pub products: Products<W, V>,
    pub in_lanes: Option<SolveInLanes<V>>,
}

impl<W: Word, V: Word> Solver<'_, W, V> {
    pub(super) fn deliver(&self, pages: &Pages, destination: Destination) -> Result<(), Error> {
        let Self { program, request, .. } = *self;
        if request.shape.kind == Kind::Total {
            destination.set_totals(self.totals().into_iter().map(V::get));
            return Ok(());
        }
        let (simd, is_large) = (Supported::up_to(request.tuning.simd)?, Sums::are_large(self.sums));
        let partial = request.demand.map(|demand| PartialSolve::new(program, request.shape, demand));
        let cells_in_a_group = program.unknowns.max(request.columns).max(1);
        let rows = Rows {
            request,
            pages,
            state: &|| (vec![V::ZERO; program.unknowns], vec![V::ZERO; request.columns]),
            groups_in_a_block: (CELLS_IN_A_BLOCK / LANES / cells_in_a_group).max(1),
            cells_in_a_group,
            compute: &|(unknowns, row), [roots, next], cells| {
                let next = if is_large { next } else { &[] };
                // The products lay their groups end to end.
                if cells_in_a_group == program.unknowns {
                    (self.products)(View::of(request.ranked), self.sums, [roots, next], cells);
                } else {
                    let mut next = next.chunks(LANES);
                    for (roots, group) in roots.chunks(LANES).zip(cells.chunks_mut(cells_in_a_group)) {
                        let roots = [roots, next.next().unwrap_or_default()];
                        (self.products)(View::of(request.ranked), self.sums, roots, group);
                    }
                }
                if partial.is_none() && self.in_lanes.is_some_and(|solve| solve(simd, cells, !request.gross))
                {
                    return Ok(());
                }
                for place in 0..roots.len() {
                    let (group, lane) = (&mut cells[place / LANES * cells_in_a_group..], place % LANES);
                    unknowns.iter_mut().zip(&*group).for_each(|(maps, lanes)| *maps = lanes[lane]);
                    let counts = if let Some(partial) = &partial {
                        partial.solve(unknowns, row);
                        &*row
                    } else {
                        self.take_off_overcount(unknowns);
                        &*unknowns
                    };
                    group.iter_mut().zip(counts).for_each(|(lanes, &count)| lanes[lane] = count);
                }
                Ok(())
            },
        };
        rows.deliver(destination)
    }

    fn take_off_overcount(&self, row: &mut [V]) {
        V::solve(&self.program.gross)(row);
        if !self.request.gross {
            self.request.shape.induced_from_gross(row);
        }
    }

    fn totals(&self) -> Vec<V> {
        let (graph, columns) = (self.request.ranked, self.request.shape.columns());
        let (mut totals, mut group) = (vec![V::ZERO; columns], vec![[V::ZERO; LANES]; columns]);
        for first in (0..graph.node_count()).step_by(LANES) {
            let (roots, count) = (
                std::array::from_fn::<_, LANES, _>(|lane| Root::node(first + lane)),
                LANES.min(graph.node_count() - first),
            );
            (self.products)(View::of(graph), self.sums, [&roots[..count], &[]], &mut group);
            for (total, lanes) in totals.iter_mut().zip(&group) {
                lanes[..count].iter().for_each(|&maps| *total += maps);
            }
        }
        self.take_off_overcount(&mut totals);
        totals
    }
}
