//! Runs a generated kernel at one pin: builds its frame, then picks a mask layout and an instruction set.

use super::Sums;
use super::far::FarFinder;
use super::frame::{Frame, Side};
use super::links::LinkFinder;
use super::long_rows::LongRows;
use super::masks::{Detail, Masks, Rows};
use super::scratch::Scratch;
use super::short_rows::ShortRows;
use super::simd::{Simd, Supported};
use crate::graph::ranked::Ranked;
use crate::tally::Tally;
use crate::word::Word;

/// About what a core's own cache holds.
const ARCS_IN_CACHE: usize = 1 << 17;

/// What a kernel reads around its pin.
pub(crate) struct Needs {
    pub near: Side,
    /// The side of the far nodes, and the fewest near nodes that one must be joined to.
    pub far: Option<(Side, usize)>,
    pub links: bool,
    pub link_counts: bool,
    pub near_rows: Detail,
    pub far_rows: Detail,
}

impl Needs {
    const fn masks(&self) -> bool {
        !matches!((self.near_rows, self.far_rows), (Detail::Nothing, Detail::Nothing))
    }
}

/// The generated body of a pass.
pub(crate) trait Kernel {
    const NEEDS: Needs;
    /// Whether it is compiled for every mask width and instruction set.
    const FULLY_SPECIALISED: bool;

    fn run<W: Word, R: Rows>(
        frame: Frame,
        masks: &Masks<R>,
        sums: &[Sums<W>],
        scratch: &mut Scratch<W>,
        nodes: &mut Tally<W>,
        edges: &mut Tally<W>,
    );
}

/// What all threads read during a pass.
pub(crate) struct Inputs<'a, W> {
    pub graph: &'a Ranked,
    /// The results of the earlier passes.
    pub sums: &'a [Sums<'a, W>],
    pub simd: Supported,
}

/// One thread's buffers.
#[derive(Default)]
pub(crate) struct Workspace<W> {
    links: LinkFinder,
    far: FarFinder,
    one: Masks<ShortRows<1>>,
    two: Masks<ShortRows<2>>,
    four: Masks<ShortRows<4>>,
    eight: Masks<ShortRows<8>>,
    long: Masks<LongRows>,
    scratch: Scratch<W>,
}

pub(crate) type AtPin<W> = fn(&Inputs<W>, usize, &mut Workspace<W>, &mut Tally<W>, &mut Tally<W>);

pub(crate) fn at_pin<K: Kernel, W: Word>(
    inputs: &Inputs<W>,
    pin: usize,
    workspace: &mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    let Workspace { links, far, one, two, four, eight, long, scratch } = workspace;
    let mut frame = Frame::new(inputs.graph, pin, K::NEEDS.near);
    if (K::NEEDS.links || K::NEEDS.far.is_some()) && inputs.graph.targets.len() > ARCS_IN_CACHE {
        frame.prefetch_next_pins();
    }
    if frame.near.is_empty() {
        return;
    }
    if let Some((side, least)) = K::NEEDS.far {
        frame.far = far.find(&frame, side, least);
    }
    if K::NEEDS.links {
        (frame.links, frame.linked) = links.find(&frame, K::NEEDS.near, K::NEEDS.link_counts);
    }
    if const { !K::NEEDS.masks() } {
        return K::run(frame, one, inputs.sums, scratch, nodes, edges);
    }
    let call = Call { frame, inputs, scratch, nodes, edges };
    // 128-bit sums, and x86 processors without a popcount instruction, are rare enough to have the one general layout.
    if const { !W::IS_WIDE } && (!cfg!(target_arch = "x86_64") || inputs.simd.get() != Simd::Portable) {
        return match frame.near_count().div_ceil(64) {
            1 => call.specialised::<K, _>(one),
            2 if const { K::FULLY_SPECIALISED } => call.specialised::<K, _>(two),
            2..=4 => call.specialised::<K, _>(four),
            5..=8 if const { K::FULLY_SPECIALISED } => call.specialised::<K, _>(eight),
            _ => call.specialised::<K, _>(long),
        };
    }
    long.fill(&frame, K::NEEDS.near_rows, K::NEEDS.far_rows);
    call.portable::<K, _>(long);
}

struct Call<'a, 'b, 'c, W> {
    frame: Frame<'a>,
    inputs: &'a Inputs<'a, W>,
    scratch: &'a mut Scratch<W>,
    nodes: &'a mut Tally<'b, W>,
    edges: &'a mut Tally<'c, W>,
}

/// An entry point that inlines the kernel, and so compiles it with the features given.
macro_rules! entry_point {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[inline(never)]
        fn $name<K: Kernel, R: Rows>(self, masks: &Masks<R>) {
            K::run(self.frame, masks, self.inputs.sums, self.scratch, self.nodes, self.edges)
        }
    };
}

impl<W: Word> Call<'_, '_, '_, W> {
    entry_point!(portable);
    entry_point!(
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        avx2
    );
    entry_point!(
        #[cfg(target_arch = "x86_64")]
        #[target_feature(
            enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl,avx512dq,avx512bw,avx512vpopcntdq"
        )]
        avx512
    );

    fn specialised<K: Kernel, R: Rows>(self, masks: &mut Masks<R>) {
        masks.fill(&self.frame, K::NEEDS.near_rows, K::NEEDS.far_rows);
        #[cfg(not(target_arch = "x86_64"))]
        self.portable::<K, R>(masks);
        #[cfg(target_arch = "x86_64")]
        match self.inputs.simd.get() {
            // SAFETY: a `Supported` holds only an instruction set whose features were detected.
            Simd::Avx512 if const { K::FULLY_SPECIALISED } => unsafe { self.avx512::<K, R>(masks) },
            // SAFETY: as above, and the check for AVX-512 includes that for AVX2.
            Simd::Avx512 | Simd::Avx2 => unsafe { self.avx2::<K, R>(masks) },
            Simd::Portable => unreachable!("the portable path has one layout"),
        }
    }
}
