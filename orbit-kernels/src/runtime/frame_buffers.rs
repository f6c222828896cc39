//! The buffers behind the frames of generated kernels.

use super::frame::far::FarFinder;
use super::frame::links::{FarLinkFinder, LinkCounter, LinkFinder};
use super::masks::Masks;
use super::masks::long_rows::LongRows;
use super::masks::short_rows::ShortRows;
use super::scratch::Scratch;
use super::triangles::LinksAbove;

/// What one thread builds its frames in.
#[derive(Default)]
pub(super) struct FrameBuffers<W> {
    pub links: LinkFinder,
    pub links_above: LinksAbove,
    pub link_counts: LinkCounter,
    pub far: FarFinder,
    pub far_links: FarLinkFinder,
    pub one: Masks<ShortRows<1>>,
    pub four: Masks<ShortRows<4>>,
    pub long: Masks<LongRows>,
    pub scratch: Scratch<W>,
}

impl<W: Default> FrameBuffers<W> {
    /// Loops that were skipped may have left a tidy table untidy.
    pub(super) fn forget_scratch(&mut self) {
        self.scratch = Scratch::default();
    }
}
