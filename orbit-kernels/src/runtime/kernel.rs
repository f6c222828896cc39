//! Runs a generated kernel at each pin: builds its frame, then picks a mask layout and an instruction set.

use super::frame::{Frame, Side};
use super::frame_buffers::FrameBuffers;
use super::masks::{Detail, Masks, Rows};
use super::pass::{Inputs, Pin, Workspace};
use super::scratch::Scratch;
use super::tally::Tally;
use super::view::Sums;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;

/// What a kernel reads around its pin.
pub struct Needs {
    pub near: Side,
    /// The side of the far nodes, and the fewest near nodes that one must be joined to.
    pub far: Option<(Side, usize)>,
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
    const fn is_shallow(&self) -> bool {
        !self.links && self.far.is_none()
    }

    const fn masks(&self) -> bool {
        !matches!((self.near_rows, self.far_rows), (Detail::Nothing, Detail::Nothing))
    }
}

/// For which instruction sets a kernel is compiled. Each has masks of 1 word, of 4 and long ones, and there is a
/// portable copy with long masks and 128-bit sums.
#[derive(Clone, Copy)]
pub enum Copies {
    All,
    /// An x86 processor without AVX2 must use the 128-bit copy.
    Few,
}

/// The functions that inline a kernel. They are written in its own module, so that a profile shows its name.
#[doc(hidden)]
#[macro_export]
macro_rules! __entry_points {
    ($kernel:ty) => {
        fn at_pins<W: Word>(
            inputs: &Inputs<W>,
            pins: &[Pin<W>],
            workspace: &mut Workspace<W>,
            nodes: &mut Tally<W>,
            edges: &mut Tally<W>,
        ) {
            run_at_pins::<Self, W>(inputs, pins, workspace, nodes, edges);
        }

        #[inline(never)]
        fn portable<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>) {
            call.run::<Self, R>(masks);
        }

        #[cold]
        #[inline(never)]
        fn compact<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>) {
            call.run::<Self, R>(masks);
        }

        #[cfg(target_arch = "x86_64")]
        fn avx2<W: Word, R: Rows>() -> unsafe fn(Call<W>, &Masks<R>) {
            #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
            #[inline(never)]
            fn run<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>) {
                call.run::<$kernel, R>(masks);
            }
            run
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

    // The macro `entry_points` writes the rest.

    fn at_pins<W: Word>(
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        workspace: &mut Workspace<W>,
        nodes: &mut Tally<W>,
        edges: &mut Tally<W>,
    );
    fn portable<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>);
    fn compact<W: Word, R: Rows>(call: Call<W>, masks: &Masks<R>);
    /// The function needs a processor with AVX2, BMI2 and a popcount.
    #[cfg(target_arch = "x86_64")]
    fn avx2<W: Word, R: Rows>() -> unsafe fn(Call<W>, &Masks<R>);
}

#[inline(always)]
pub fn run_at_pins<K: Kernel, W: Word>(
    inputs: &Inputs<W>,
    pins: &[Pin<W>],
    workspace: &mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    if const { K::NEEDS.is_shallow() && !W::IS_WIDE } {
        let (graph, frames) = (inputs.graph, &mut workspace.frames);
        let (sums, skipped) = (inputs.sums, inputs.skipped);
        if const { matches!(K::COPIES, Copies::All) } && !Sums::are_large(sums) {
            return at_shallow_pins::<K, W, true>(graph, sums, skipped, pins, frames, nodes, edges);
        }
        return at_shallow_pins::<K, W, false>(graph, sums, skipped, pins, frames, nodes, edges);
    }
    #[cfg(target_arch = "x86_64")]
    if const { K::NEEDS.masks() } {
        workspace.frames.one.allow(inputs.simd);
        workspace.frames.four.allow(inputs.simd);
        workspace.frames.long.allow(inputs.simd);
    }
    let needs_a_triangle =
        const { matches!(K::NEEDS, Needs { near: Side::Above, far: None, cycles: true, .. }) };
    for pin in inputs.until_cancelled(pins) {
        if !(needs_a_triangle && inputs.triangles.has_none(pin.node)) {
            let frame = Frame::new(inputs.graph, pin.node as usize, pin.weight.get(), K::NEEDS.near);
            at_pin::<K, W>(inputs, Frame { skipped: inputs.skipped, ..frame }, workspace, nodes, edges);
        }
    }
}

/// The work at a pin is so little that a call would show. The graph and the sums are arguments of their own, which
/// tells the compiler that they never change.
#[inline]
fn at_shallow_pins<K: Kernel, W: Word, const IS_CACHED: bool>(
    graph: &Ranked,
    sums: &[Sums<W>],
    skipped: u128,
    pins: &[Pin<W>],
    FrameBuffers { one, scratch, .. }: &mut FrameBuffers<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    let mut nodes = nodes.reborrow();
    for pin in pins {
        debug_assert!(pin.weight == W::ONE);
        let frame =
            Frame { skipped, is_cached: IS_CACHED, ..Frame::new(graph, pin.node as usize, 1, K::NEEDS.near) };
        if !frame.near.is_empty() {
            K::run(&frame, one, sums, scratch, &mut nodes, edges);
        }
    }
}

#[inline(always)]
fn at_pin<'a, K: Kernel, W: Word>(
    inputs: &Inputs<'a, W>,
    mut frame: Frame<'a>,
    workspace: &'a mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    let FrameBuffers { links, links_above, link_counts, far, far_links, one, four, long, scratch } =
        &mut workspace.frames;
    let lists_triangles = const { matches!(K::NEEDS, Needs { near: Side::Above, links: true, .. }) };
    if !K::NEEDS.is_shallow() && !lists_triangles && frame.is_large() {
        frame.prefetch_next_pins();
    }
    if frame.near.is_empty() {
        return;
    }
    if let Some((side, least)) = K::NEEDS.far {
        frame.far = far.find(&frame, side, least);
        if K::NEEDS.far_links {
            frame.far_links = far_links.find(&frame, side);
        }
    }
    if lists_triangles {
        let triangles = workspace.triangles.at(&inputs.source_of_triangles(), frame.pin as u32);
        frame.links = links_above.of(triangles, frame.near.len());
    } else if K::NEEDS.links {
        frame.links = links.find(&frame, K::NEEDS.near);
    }
    if K::NEEDS.cycles && frame.links.hops.is_empty() && frame.far().0.is_empty() {
        return;
    }
    if K::NEEDS.link_counts {
        frame.linked = link_counts.count(frame.links);
    }
    if const { !W::IS_WIDE && matches!(K::NEEDS, Needs { near: Side::Above, far: None, .. }) && !K::NEEDS.masks() }
    {
        // A loop over a pin's triangles is so short that a call would show.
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
        2..=4 => call.with::<K, _, false>(four),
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
    #[inline(always)]
    pub fn run<K: Kernel, R: Rows>(self, masks: &Masks<R>) {
        K::run(self.frame, masks, self.inputs.sums, self.scratch, self.nodes, self.edges);
    }

    /// The conditions are constants, so that only the copies which can run are compiled.
    #[inline(always)]
    fn with<K: Kernel, R: Rows, const NO_POPCOUNT: bool>(self, masks: &mut Masks<R>) {
        masks.fill(self.frame, K::NEEDS.near_rows, K::NEEDS.far_rows);
        if const { !cfg!(target_arch = "x86_64") || NO_POPCOUNT && !matches!(K::COPIES, Copies::Few) } {
            return K::portable(self, masks);
        }
        #[cfg(target_arch = "x86_64")]
        {
            assert!(self.inputs.simd.has_avx2(), "this kernel's portable copy has 128-bit sums");
            // SAFETY: a `Supported` holds only an instruction set whose features were detected.
            unsafe { K::avx2()(self, masks) }
        }
    }
}
