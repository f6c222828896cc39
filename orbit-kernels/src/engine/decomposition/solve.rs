//! From the passes' sums to rows: the products, and then the solves.

use super::Decomposed;
use super::partial::PartialSolve;
use crate::Error;
use crate::base::memory::Pages;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::catalogue::shape::Kind;
use crate::engine::request::Request;
use crate::engine::rows::{ComputeBlock, Rows};
use crate::runtime::{LANES, Products, Root, SolveInLanes, Sums, View};
use crate::table::Destination;

/// The cells of the rows that are made at once. They stay in the nearest cache, and so do the next rows' sums.
const CELLS_IN_A_BLOCK: usize = 192;

/// The sums are in words `W`, and the rows in words `V`.
pub(super) struct Solver<'a, W, V> {
    pub decomposed: &'a Decomposed,
    pub request: &'a Request<'a>,
    pub sums: &'a [Sums<'a, W>],
    pub products: Products<W, V>,
    pub in_lanes: Option<SolveInLanes<V>>,
}

impl<W: Word, V: Word> Solver<'_, W, V> {
    pub(super) fn deliver(&self, pages: &Pages, destination: Destination) -> Result<(), Error> {
        let (program, request) = (self.decomposed.program, self.request);
        if request.kind == Kind::Total {
            return destination.put(1, &Vec::from_iter(self.totals().into_iter().map(V::get)));
        }
        let simd = Supported::up_to(request.tuning.simd)?;
        let partial =
            &self.decomposed.demand.as_ref().map(|demand| PartialSolve::new(self.decomposed, demand));
        let (is_large, cells_in_a_group) = (Sums::are_large(self.sums), self.cells_in_a_group());
        let start = &|| -> ComputeBlock<V, LANES> {
            let mut scratch = [program.unknowns, request.columns].map(|length| vec![V::ZERO; length]);
            Box::new(move |[roots, next], cells| {
                self.multiply(roots, if is_large { next } else { &[] }, cells);
                let in_lanes = self.in_lanes.filter(|_| partial.is_none());
                if !in_lanes.is_some_and(|solve| solve(simd, cells, !request.gross)) {
                    self.solve_one_by_one(partial.as_ref(), roots.len(), &mut scratch, cells);
                }
                Ok(())
            })
        };
        let groups_in_a_block = (CELLS_IN_A_BLOCK / LANES / cells_in_a_group).max(1);
        Rows { request, pages, start, groups_in_a_block, cells_in_a_group }.deliver(destination)
    }

    fn cells_in_a_group(&self) -> usize {
        self.decomposed.program.unknowns.max(self.request.columns).max(1)
    }

    /// Fills the roots' groups with their numbers of maps, and requests the sums of the next roots.
    #[inline]
    fn multiply(&self, roots: &[Root], next: &[Root], cells: &mut [[V; LANES]]) {
        let (graph, cells_in_a_group) = (View::of(self.request.ranked), self.cells_in_a_group());
        // The products lay their groups end to end.
        if cells_in_a_group == self.decomposed.program.unknowns {
            return (self.products)(graph, self.sums, roots, next, cells);
        }
        let mut next = next.chunks(LANES);
        for (roots, group) in roots.chunks(LANES).zip(cells.chunks_mut(cells_in_a_group)) {
            (self.products)(graph, self.sums, roots, next.next().unwrap_or_default(), group);
        }
    }

    fn solve_one_by_one(
        &self,
        partial: Option<&PartialSolve>,
        roots: usize,
        [unknowns, row]: &mut [Vec<V>; 2],
        cells: &mut [[V; LANES]],
    ) {
        for place in 0..roots {
            let (group, lane) = (&mut cells[place / LANES * self.cells_in_a_group()..], place % LANES);
            unknowns.iter_mut().zip(&*group).for_each(|(maps, lanes)| *maps = lanes[lane]);
            let counts = if let Some(partial) = partial {
                partial.solve(unknowns, row);
                &*row
            } else {
                self.take_off_overcount(unknowns);
                &*unknowns
            };
            group.iter_mut().zip(counts).for_each(|(lanes, &count)| lanes[lane] = count);
        }
    }

    fn take_off_overcount(&self, row: &mut [V]) {
        V::solve(&self.decomposed.program.gross)(row);
        if !self.request.gross {
            self.decomposed.induced_from_gross(row);
        }
    }

    fn totals(&self) -> Vec<V> {
        let (graph, columns) = (self.request.ranked, self.request.columns);
        let (mut totals, mut group) = (vec![V::ZERO; columns], vec![[V::ZERO; LANES]; columns]);
        for first in (0..graph.node_count()).step_by(LANES) {
            let (roots, count) = (
                std::array::from_fn::<_, LANES, _>(|lane| Root::node(first + lane)),
                LANES.min(graph.node_count() - first),
            );
            (self.products)(View::of(graph), self.sums, &roots[..count], &[], &mut group);
            for (total, lanes) in totals.iter_mut().zip(&group) {
                lanes[..count].iter().for_each(|&maps| *total += maps);
            }
        }
        self.take_off_overcount(&mut totals);
        totals
    }
}
