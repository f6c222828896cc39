//! Drives the labelled kernels: a pass for each marginal, and then each node's row by itself.

mod room;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::options::Options;
use super::request::{Request, Selection};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::base::{memory, parallel};
use crate::catalogue::Orbit;
use crate::catalogue::labelled::program;
use crate::catalogue::size::{Nodes, Size};
use crate::graph::within;
use crate::runtime::labelled::{
    Buffers, Cells, FEW, Kernels, Keys, Labelled, Marginal, Output, Pass, Written,
};
use crate::table::labelled::{KEY_BITS, Row, cell};
use crate::{Engine, Error, Graph};

const ARCS_IN_A_RUN: usize = 1 << 10;
const ROWS_IN_A_PIECE: usize = 16;
/// The share of the time that the passes take, roughly. The rows take the rest.
const SHARE_OF_PASSES: f64 = 0.3;
/// An array of cells this small is cheaper than a hash table on any graph.
const ALWAYS_DENSE: f64 = 512.0;

/// Takes the number of a row and its cells. Each thread has its own.
pub(crate) type Visitor<'a> = &'a mut (dyn FnMut(usize, &Row<u128>) -> Result<(), Error> + Send);

/// A labelled count.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub options: &'a Options<'a>,
    pub size: usize,
    pub graph: &'a Graph,
    /// Each node's label, below `label_count`.
    pub labels: &'a [u32],
    pub label_count: usize,
    pub selection: Selection<'a>,
}

impl Job<'_> {
    /// Hands each row to one of the visitors, in no order. As many threads run as there are visitors, at most.
    pub(crate) fn run(&self, visitors: &mut [Visitor]) -> Result<(), Error> {
        let (program, monitor) = (program(self.size)?, self.options.monitor());
        if self.options.engine == Engine::Equations {
            return Err(Error::InvalidArgument("labelled counts have one engine, the decomposition".into()));
        }
        within("different labels", self.label_count, 1 << (KEY_BITS / (self.size as u32 - 1)).min(31))?;
        // The rows and the ranking are those of the table of degrees.
        let request = self.options.request(Size::<2>::NODES, self.graph, self.selection, &monitor)?;
        let ranked = request.ranked;
        let labels = request.pages().collected(ranked.ids.iter().map(|&id| self.labels[id as usize]));
        let (keys, simd) = (Keys::for_labels(self.label_count), Supported::up_to(request.tuning.simd)?);
        let graph = Labelled { ranked, labels: &labels, keys, simd };
        let driver = Driver { request, graph, size: self.size, label_count: self.label_count };

        // No row has more maps than a star has, and an array pays once there are more additions than cells.
        let stars = |node| (ranked.degree(node) as f64).powi(self.size as i32 - 1);
        let most_maps = ranked.node_count().checked_sub(1).map_or(0.0, stars);
        let additions = (0..ranked.node_count()).map(stars).sum::<f64>().max(ALWAYS_DENSE);
        let cells = f64::from(graph.keys.bits * (self.size as u32 - 1)).exp2();
        if request.tuning.wide_sums || 1.001 * most_maps >= u64::MAX as f64 {
            driver.count(&program.wide, visitors)
        } else if cells <= FEW.min(request.tuning.most_dense_cells) as f64 {
            driver.count(&program.few, visitors)
        } else if cells <= additions.min(request.tuning.most_dense_cells as f64) {
            driver.count(&program.dense, visitors)
        } else {
            driver.count(&program.hashed, visitors)
        }?;
        monitor.advance(1.0);
        Ok(())
    }
}

struct Driver<'a> {
    request: Request<'a>,
    graph: Labelled<'a>,
    size: usize,
    label_count: usize,
}

impl Driver<'_> {
    fn count<W: Word, C: Cells<W>>(
        &self,
        kernels: &Kernels<W, C>,
        visitors: &mut [Visitor],
    ) -> Result<(), Error> {
        let threads = self.request.threads().min(visitors.len());
        let may_not_fit = self.check_least_room::<W>()?;
        let (mut sums, share) = (Vec::new(), SHARE_OF_PASSES / kernels.passes.len() as f64);
        for pass in kernels.passes {
            if may_not_fit && pass.rows == Written::AnyNode {
                self.check_likely_room(kernels, &mut sums)?;
            }
            sums.push(self.marginal(pass, &sums, threads, share)?);
        }
        self.rows(kernels, &sums, &mut visitors[..threads])
    }

    fn marginal<W: Word, C: Cells<W>>(
        &self,
        pass: &Pass<W, C>,
        sums: &[Marginal<W>],
        threads: usize,
        share: f64,
    ) -> Result<Marginal<W>, Error> {
        let (ranked, monitor) = (self.graph.ranked, self.request.monitor);
        let key_bits = self.graph.keys.bits * pass.key_labels as u32;
        let scattered = if pass.rows == Written::AnyNode { ranked.node_count() } else { 0 };
        memory::ensure(scattered as u128 * size_of::<Mutex<C::OfNode>>() as u128)?;
        let nodes = Vec::from_iter((0..scattered).map(|_| Mutex::new(C::OfNode::new(key_bits))));
        let mut runs = Vec::from_iter(
            parallel::runs(&ranked.offsets, ARCS_IN_A_RUN).map(|pins| (pins, Marginal::default())),
        );
        parallel::share(&mut vec![(); threads], runs.iter_mut(), |_, runs| {
            let buffers = &mut Buffers::default();
            let out = &mut Output::new(vec![C::new(key_bits)], &nodes);
            for (pins, piece) in runs {
                for pin in pins.clone().take_while(|_| !monitor.is_cancelled()) {
                    out.arcs.start(if pass.rows == Written::ArcsOfPin { ranked.degree(pin) } else { 0 });
                    (pass.kernel)(self.graph, pin, sums, buffers, out);
                    match pass.rows {
                        Written::Pin => piece.push(&mut out.cells[0]),
                        Written::ArcsOfPin => out.arcs.finish(&mut out.cells[0], piece),
                        Written::AnyNode => {}
                    }
                }
                let steps = ranked.offsets[pins.end] - ranked.offsets[pins.start];
                monitor.advance(share * f64::from(steps) / ranked.targets.len().max(1) as f64);
            }
        });
        monitor.check()?;
        let mut marginal = Marginal::default();
        runs.into_iter().rev().for_each(|(_, piece)| marginal.append(piece));
        for cells in nodes {
            marginal.push(&mut cells.into_inner().unwrap_or_else(PoisonError::into_inner));
        }
        Ok(marginal)
    }

    fn rows<W: Word, C: Cells<W>>(
        &self,
        kernels: &Kernels<W, C>,
        sums: &[Marginal<W>],
        visitors: &mut [Visitor],
    ) -> Result<(), Error> {
        let (request, count) = (&self.request, self.request.rows());
        let pieces =
            (0..count).step_by(ROWS_IN_A_PIECE).map(|first| first..count.min(first + ROWS_IN_A_PIECE));
        let failures = Mutex::new(Vec::new());
        parallel::share(visitors, pieces, |visit, pieces| {
            let mut maker = RowMaker::new(self, kernels, sums);
            let mut make = |rows: Range<usize>| {
                for row in rows.clone() {
                    let node = request.ranked.ranks[request.ends(row).0 as usize] as usize;
                    request
                        .monitor
                        .check()
                        .and_then(|()| visit(row, maker.row(node)))
                        .map_err(|error| (row, error))?;
                }
                request.monitor.advance((1.0 - SHARE_OF_PASSES) * rows.len() as f64 / count as f64);
                Ok(())
            };
            let failure = pieces.map(&mut make).find_map(Result::err);
            parallel::lock(&failures).extend(failure);
        });
        let first = parallel::lock(&failures).drain(..).min_by_key(|(row, _)| *row);
        first.map_or(Ok(()), |(_, error)| Err(error))
    }
}

/// One thread's way to make rows.
struct RowMaker<'a, W: 'static, C: Cells<W>> {
    driver: &'a Driver<'a>,
    kernels: &'a Kernels<W, C>,
    sums: &'a [Marginal<W>],
    buffers: Buffers<W>,
    maps: Output<'a, W, C>,
    /// By orbit.
    counts: Vec<Vec<(u64, W)>>,
    row: Vec<(u64, u128)>,
}

impl<'a, W: Word, C: Cells<W>> RowMaker<'a, W, C> {
    fn new(driver: &'a Driver, kernels: &'a Kernels<W, C>, sums: &'a [Marginal<W>]) -> Self {
        let maps = Vec::from_iter(driver.key_labels().map(|labels| C::new(driver.graph.keys.bits * labels)));
        let counts = vec![Vec::new(); maps.len()];
        Self {
            driver,
            kernels,
            sums,
            buffers: Buffers::default(),
            maps: Output::new(maps, &[]),
            counts,
            row: Vec::new(),
        }
    }

    fn row(&mut self, node: usize) -> &Row<u128> {
        let (graph, kernels) = (self.driver.graph, self.kernels);
        (kernels.row)(graph, node, self.sums, &mut self.buffers, &mut self.maps);
        let solve = if self.driver.request.gross { kernels.gross } else { kernels.induced };
        solve(graph.keys, graph.label(node), &mut self.maps.cells, &mut self.counts);
        self.row.clear();
        for (orbit, counts) in self.counts.iter().enumerate() {
            self.row.extend(counts.iter().map(|&(key, count)| (cell(orbit, key), count.get())));
        }
        &self.row
    }
}

impl Driver<'_> {
    /// By orbit: how many labels it has besides the node's own.
    fn key_labels(&self) -> impl Iterator<Item = u32> + use<> {
        let size = self.size;
        let sizes = (0..).map_while(Orbit::new).map(|orbit| orbit.graphlet().node_count());
        sizes.take_while(move |&own| own <= size).map(|own| own as u32 - 1)
    }
}
