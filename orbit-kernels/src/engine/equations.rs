//! The equations engine: list the graphlets one node smaller, sum common neighbours, and solve.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::Error;
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, parallel};
use crate::catalogue::shape::{Kind, Shape};
use crate::engine::back_end::{BackEnd, Cost, Fit};
use crate::engine::job::{Job, Selection};
use crate::engine::options::Engine;
use crate::engine::request::{Request, Shard};
use crate::engine::{prices, rows};
use crate::runtime::{Neighbourhoods, Pairs, Root, Spare, Tally, Walk, WholeTable, striped};
use crate::table::Destination;

/// A hub's work is cut into pieces by its neighbours, this many to a piece.
const NEIGHBOURS_IN_A_PIECE: usize = 8;

/// All orbits of a shape.
pub(super) struct Equations(pub Shape);

impl BackEnd for Equations {
    fn engine(&self) -> Engine {
        Engine::Equations
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Possible)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let request = &Request::new(job, self.0.size, self.0.columns())?;
        let (nodes, threads) = (request.ranked.node_count() as f64, request.threads());
        let mut bytes = threads as f64 * nodes;
        if job.has_all_rows() {
            let sums = (request.rows() * request.columns * size_of::<Narrow>()) as f64;
            let pairs = if self.0.size > 3 {
                (nodes * nodes).min(request.tuning.pair_table_bytes as f64)
            } else {
                0.0
            };
            bytes += sums + pairs + request.bytes_of_copies(sums);
        }
        Ok(Cost { nanoseconds: prices::equations(request), bytes, ..Cost::default() })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        count(self.0, &Request::new(job, self.0.size, self.0.columns())?, destination)
    }
}

fn count(shape: Shape, request: &Request, destination: Destination) -> Result<(), Error> {
    if let Selection::All = request.selection {
        return finish(shape, request, &sum_everywhere(shape, request, (0, 1))?, destination);
    }
    let graph = request.ranked;
    solve_rows(
        shape,
        request,
        destination,
        &|| memory::filled(0, graph.node_count()),
        &|marks, root, sums| {
            let walk = Walk::new(Neighbourhoods::of(graph), marks, request.monitor);
            sum_at(shape, walk, root, graph.max_degree(), sums)?;
            request.monitor.advance(1.0 / request.rows() as f64);
            Ok(())
        },
    )
}

/// The table, from the right-hand sides at every root.
pub(crate) fn finish(
    shape: Shape,
    request: &Request,
    all: &[Narrow],
    destination: Destination,
) -> Result<(), Error> {
    let orbits: Vec<_> = shape.systems().flat_map(|system| system.columns).copied().collect();
    solve_rows(shape, request, destination, &|| (), &|_, root, sums| {
        let row = if request.kind == Kind::Edge { root.arc.edge() } else { root.node };
        all[row * orbits.len()..].iter().zip(&orbits).for_each(|(&sum, &orbit)| sums[orbit as usize] = sum);
        Ok(())
    })
}

fn solve_rows<S: Send>(
    shape: Shape,
    request: &Request,
    destination: Destination,
    state: &(dyn Fn() -> S + Sync),
    sums: &rows::Compute<S, Narrow>,
) -> Result<(), Error> {
    if !request.gross && !request.tuning.wide_sums {
        return rows::deliver(request, destination, state, &|state, root, row| {
            sums(state, root, row).map(|()| solve(shape, row))
        });
    }
    // A gross count may be many times an induced one.
    rows::deliver(
        request,
        destination,
        &|| (state(), vec![Narrow::ZERO; shape.columns()]),
        &|(state, narrow), root, row: &mut [Wide]| {
            sums(state, root, narrow)?;
            row.iter_mut().zip(narrow).for_each(|(cell, sum)| *cell = Wide::widened(*sum));
            solve(shape, row);
            if request.gross {
                shape.gross_from_induced(row);
            }
            Ok(())
        },
    )
}

/// From right-hand sides to induced counts.
pub(crate) fn solve<V: Word>(shape: Shape, row: &mut [V]) {
    shape.systems().for_each(|system| V::solve(&system.solve)(row));
}

/// The right-hand sides at one root, from its surroundings alone.
pub(crate) fn sum_at(
    shape: Shape,
    mut walk: Walk,
    root: Root,
    max_degree: usize,
    sums: &mut [Narrow],
) -> Result<(), Error> {
    sums.fill(Narrow::ZERO);
    let (a, b) = (root.node as u32, root.other_end as u32);
    for &(first, second) in &[(a, b), (b, a)][..if shape.kind == Kind::Edge { 2 } else { 1 }] {
        walk.push(first);
        if shape.kind == Kind::Edge {
            walk.push_with_sets::<2>(second);
        }
        shape.systems().for_each(|system| (system.rooted)(&mut walk, sums));
        if shape.kind == Kind::Edge {
            walk.pop();
        }
        walk.pop();
        walk.first_at_root = false;
    }
    check_width(shape, walk.steps, max_degree)
}

/// The same at an edge for three nodes, which needs only the degrees of its ends and how many neighbours they share.
pub(crate) fn sum_at_edge_alone(
    shape: Shape,
    mut walk: Walk,
    ends: [u32; 2],
    shared: usize,
    sums: &mut [Narrow],
) {
    assert!(shape.kind == Kind::Edge && shape.size == 3);
    walk.hold_unmarked(ends, shared as u32);
    shape.systems().for_each(|system| (system.rooted)(&mut walk, sums));
}

/// The right-hand sides at every root, visiting each smaller graphlet once.
pub(crate) fn sum_everywhere(
    shape: Shape,
    request: &Request,
    (shard, shards): Shard,
) -> Result<Vec<Narrow>, Error> {
    let (graph, monitor, threads) = (request.ranked, request.monitor, request.threads());
    let columns = shape.columns();
    memory::ensure(request.table_bytes + 8 * request.rows() as u128 * columns as u128)?;
    let mut sums = memory::zeros(request.rows() * columns);
    let pairs = Pairs::new(
        graph,
        shape.size,
        if shape.size > 3 { request.tuning.pair_table_bytes } else { 0 },
        threads,
    );

    // The work through an arc grows with the degrees at both ends.
    let weight = |node: usize, second: &[u32]| {
        let reach = second.iter().map(|&other| (graph.degree(node) + graph.degree(other as usize)) as f64);
        reach.map(|reach| reach.powi((shape.size as i32 - 3).max(0))).sum::<f64>()
    };
    let total: f64 = (0..graph.node_count()).map(|node| weight(node, graph.neighbours(node))).sum();
    let pieces = (0..graph.node_count()).rev().flat_map(|node| {
        let length = if shape.size > 4 { NEIGHBOURS_IN_A_PIECE } else { usize::MAX };
        graph
            .neighbours(node)
            .chunks(length.max(graph.degree(node) / 64))
            .enumerate()
            .map(move |(part, second)| (node, part, second))
    });
    let pieces = pieces.skip(shard).step_by(shards);
    let steps = AtomicU64::new(0);
    let work = |pieces: &mut dyn Iterator<Item = (usize, usize, _)>, tally: &mut Tally<Narrow>| {
        let mut marks = memory::filled(0, graph.node_count());
        let whole = WholeTable { graph, pairs: &pairs, columns, edges: Default::default(), second: &[] };
        let mut walk = Walk::new(Neighbourhoods::of(graph), &mut marks, monitor).for_table(whole);
        for (node, part, second) in pieces.take_while(|_| !monitor.is_cancelled()) {
            walk.first_at_root = part == 0;
            walk.whole.iter_mut().for_each(|whole| whole.second = second);
            walk.push(node as u32);
            if shape.kind == Kind::Edge {
                walk.note_edges();
            }
            shape.systems().for_each(|system| (system.everywhere)(&mut walk, tally));
            walk.pop();
            monitor.advance(weight(node, second) / total);
        }
        steps.fetch_add(walk.steps, Ordering::Relaxed);
    };
    if threads == 1 {
        memory::touch(&mut sums);
        work(&mut { pieces }, &mut Tally::direct(&mut sums, 0));
    } else {
        let private_bytes = request.tuning.private_bytes_of(graph.edge_count(), threads);
        striped(&mut sums, &Spare::new(&request.pages()), private_bytes, |table| {
            parallel::share(&mut vec![(); threads], pieces, |_, pieces| {
                table.with_tally(|tally| work(pieces, tally))
            });
        });
    }
    monitor.check()?;
    check_width(shape, steps.into_inner().saturating_mul(shards as u64), graph.max_degree())?;
    Ok(sums)
}

/// Each instance adds at most a degree for each of its sets, so 64 bits hold anything short of hours of work on a huge hub.
fn check_width(shape: Shape, steps: u64, max_degree: usize) -> Result<(), Error> {
    match steps
        .saturating_add(1)
        .checked_mul(1 << (shape.size - 2))
        .and_then(|terms| terms.checked_mul(max_degree as u64))
    {
        Some(_) => Ok(()),
        None => Err(Error::SumsTooLarge { bits: 64, max_degree }),
    }
}
