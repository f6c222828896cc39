//! Runs a generated kernel at each pin: builds its frame, then picks a mask layout and an instruction set.

use std::iter::StepBy;
use std::ops::Range;

use super::frame::bundles::{self, BundleFinder};
use super::frame::far::FarFinder;
use super::frame::links::{FarLinkFinder, LinkFinder};
use super::frame::memo::Memo;
use super::frame::{Frame, Side};
use super::masks::long_rows::LongRows;
use super::masks::short_rows::ShortRows;
use super::masks::{Detail, Masks, Rows};
use super::scratch::Scratch;
use super::tally::Tally;
use super::view::Sums;
use crate::base::monitor::Monitor;
#[cfg(target_arch = "x86_64")]
use crate::base::simd::Simd;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;

/// What a kernel reads around its pin.
pub struct Needs {
    pub near: Side,
    /// The side of the far nodes, and the fewest near nodes that one must be joined to.
    pub far: Option<(Side, usize)>,
    /// Whether the far nodes are only counted.
    pub visits: bool,
    /// Whether one slot may stand for several far nodes that have the same row.
    pub bundles: bool,
    pub links: bool,
    pub link_counts: bool,
    pub far_links: bool,
    pub near_rows: Detail,
    pub far_rows: Detail,
    /// Whether it adds nothing at a pin without links and far nodes.
    pub cycles: bool,
}

impl Needs {
    /// Whether it reads only the pin's own edges.
    pub const fn is_shallow(&self) -> bool {
        !self.links && self.far.is_none()
    }

    const fn masks(&self) -> bool {
        !matches!((self.near_rows, self.far_rows), (Detail::Nothing, Detail::Nothing))
    }
}

/// For which mask widths and instruction sets a kernel is compiled. All have long masks in 128 bits.
#[derive(Clone, Copy)]
pub enum Copies {
    /// 1, 2, 4 and 8 words, and long masks; AVX-512 too.
    All,
    /// 1 and 4 words, and long masks.
    Some,
    /// The same, but an x86 processor without AVX2 must use the 128-bit copy.
    Few,
}

/// An entry point that inlines the kernel, and so compiles it with the attributes given.
macro_rules! entry_point {
    ($(#[$attribute:meta])* $($head:ident)+) => {
        $(#[$attribute])*
        #[inline(never)]
        $($head)+<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>) {
            Self::run(call.frame, masks, call.inputs.sums, call.scratch, call.nodes, call.edges)
        }
    };
}

/// The generated body of a pass.
pub trait Kernel: Sized {
    const NEEDS: Needs;
    const COPIES: Copies;

    fn run<W: Word, R: Rows>(
        frame: &Frame,
        masks: &Masks<R>,
        sums: &[Sums<W>],
        scratch: &mut Scratch<W>,
        nodes: &mut Tally<W>,
        edges: &mut Tally<W>,
    );

    entry_point!(fn portable);
    entry_point!(#[cold] fn compact);
    entry_point!(
        /// # Safety
        /// - The processor has the features.
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        unsafe fn avx2
    );
    entry_point!(
        /// # Safety
        /// - The processor has the features.
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl,avx512dq,avx512bw,avx512vpopcntdq")]
        unsafe fn avx512
    );
}

/// What all threads read during a pass.
pub struct Inputs<'a, W> {
    pub(crate) graph: &'a Ranked,
    /// The results of the earlier passes.
    pub(crate) sums: &'a [Sums<'a, W>],
    pub(crate) simd: Supported,
    pub(crate) monitor: &'a Monitor<'a>,
    /// A bit for each guard whose loops are not needed.
    pub(crate) skipped: u128,
}

/// One thread's buffers.
#[derive(Default)]
pub struct Workspace<W> {
    links: LinkFinder,
    far: FarFinder,
    bundles: BundleFinder,
    far_links: FarLinkFinder,
    one: Masks<ShortRows<1>>,
    two: Masks<ShortRows<2>>,
    four: Masks<ShortRows<4>>,
    eight: Masks<ShortRows<8>>,
    long: Masks<LongRows>,
    scratch: Scratch<W>,
}

impl<W> Workspace<W> {
    /// Loops that were skipped may have left a tidy table untidy.
    pub(crate) fn forget_scratch(&mut self)
    where
        W: Default,
    {
        self.scratch = Scratch::default();
    }

    /// The links of the pins that come next, or the place to note them.
    pub(crate) fn memo(&mut self) -> &mut Memo {
        &mut self.links.memo
    }

    #[cfg(target_arch = "x86_64")]
    fn allow(&mut self, simd: Supported) {
        self.one.allow(simd);
        self.two.allow(simd);
        self.four.allow(simd);
        self.eight.allow(simd);
        self.long.allow(simd);
    }
}

pub struct Pins {
    pub(crate) nodes: StepBy<Range<usize>>,
    /// How many times each counts. It is 1 in a shallow pass.
    pub(crate) weight: u128,
}

pub type AtPins<W> = fn(&Inputs<W>, Pins, &mut Workspace<W>, &mut Tally<W>, &mut Tally<W>);

pub fn at_pins<K: Kernel, W: Word>(
    inputs: &Inputs<W>,
    pins: Pins,
    workspace: &mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    #[cfg(target_arch = "x86_64")]
    if const { K::NEEDS.masks() } {
        workspace.allow(inputs.simd);
    }
    debug_assert!(pins.weight == 1 || !K::NEEDS.is_shallow());
    let weight = if const { K::NEEDS.is_shallow() } { 1 } else { pins.weight };
    for pin in pins.nodes {
        if inputs.monitor.is_cancelled() {
            return;
        }
        let frame = Frame { skipped: inputs.skipped, ..Frame::new(inputs.graph, pin, weight, K::NEEDS.near) };
        at_pin::<K, W>(inputs, frame, workspace, nodes, edges);
    }
}

#[inline(always)]
fn at_pin<'a, K: Kernel, W: Word>(
    inputs: &Inputs<W>,
    mut frame: Frame<'a>,
    workspace: &'a mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    let Workspace { links, far, bundles, far_links, one, two, four, eight, long, scratch } = workspace;
    if !K::NEEDS.is_shallow() && frame.is_large() {
        frame.prefetch_next_pins();
    }
    if frame.near.is_empty() {
        return;
    }
    match K::NEEDS.far {
        Some((side, _)) if K::NEEDS.visits => frame.visits = far.count(&frame, side),
        Some(_) if K::NEEDS.bundles && bundles::suit(&frame) => {
            (frame.far, frame.bundles) = bundles.find(&frame);
        }
        Some((side, least)) => {
            frame.far = far.find(&frame, side, least);
            if K::NEEDS.far_links {
                frame.far_links = far_links.find(&frame, side);
            }
        }
        None => {}
    }
    if K::NEEDS.links {
        (frame.links, frame.linked) = links.find(&frame, K::NEEDS.near, K::NEEDS.link_counts);
    }
    let lacks_far_nodes = || match K::NEEDS.far {
        Some((_, least)) if K::NEEDS.visits => !frame.visits.reach(least),
        _ => frame.far().0.is_empty(),
    };
    if K::NEEDS.cycles && frame.links.hops.is_empty() && lacks_far_nodes() {
        return;
    }
    if const { K::NEEDS.is_shallow() && !W::IS_WIDE } {
        // The work at a pin is so little that a call would show.
        return K::run(&frame, one, inputs.sums, scratch, nodes, edges);
    }
    let call = Call { frame: &frame, inputs, scratch, nodes, edges };
    if const { W::IS_WIDE } {
        if const { K::NEEDS.masks() } {
            long.fill(&frame, K::NEEDS.near_rows, K::NEEDS.far_rows);
        }
        return K::compact(call, long);
    }
    if const { !K::NEEDS.masks() } {
        return K::portable(call, one);
    }
    // Short masks gain little without a popcount instruction.
    if inputs.simd.lacks_popcount() {
        return call.with::<K, _, true>(long);
    }
    match frame.near.len().div_ceil(64) {
        1 => call.with::<K, _, false>(one),
        2 if const { matches!(K::COPIES, Copies::All) } => call.with::<K, _, false>(two),
        2..=4 => call.with::<K, _, false>(four),
        5..=8 if const { matches!(K::COPIES, Copies::All) } => call.with::<K, _, false>(eight),
        _ => call.with::<K, _, false>(long),
    }
}

pub struct Call<'a, 'b, 'c, W> {
    frame: &'a Frame<'a>,
    inputs: &'a Inputs<'a, W>,
    scratch: &'a mut Scratch<W>,
    nodes: &'a mut Tally<'b, W>,
    edges: &'a mut Tally<'c, W>,
}

impl<W: Word> Call<'_, '_, '_, W> {
    /// The conditions are constants, so that only the copies which can run are compiled.
    #[inline(always)]
    fn with<K: Kernel, R: Rows, const NO_POPCOUNT: bool>(self, masks: &mut Masks<R>) {
        masks.fill(self.frame, K::NEEDS.near_rows, K::NEEDS.far_rows);
        if const { !cfg!(target_arch = "x86_64") || NO_POPCOUNT && !matches!(K::COPIES, Copies::Few) } {
            return K::portable(self, masks);
        }
        #[cfg(target_arch = "x86_64")]
        match self.inputs.simd.get() {
            // SAFETY: a `Supported` holds only an instruction set whose features were detected.
            Simd::Avx512 if const { matches!(K::COPIES, Copies::All) } => unsafe { K::avx512(self, masks) },
            // SAFETY: as above, and the check for AVX-512 includes that for AVX2.
            Simd::Avx512 | Simd::Avx2 => unsafe { K::avx2(self, masks) },
            Simd::Portable => unreachable!("this kernel's portable copy has 128-bit sums"),
        }
    }
}
