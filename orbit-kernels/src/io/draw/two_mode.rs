//! Two-mode motifs, with their rows above their columns.

use super::figure::{self, Figure, Mark};
use super::marks;
use crate::Error;
use crate::catalogue::TwoModeMotif;

/// A two-mode motif with its nodes coloured and numbered by position. Rows are discs, and lie above the columns' squares.
///
/// ```
/// use orbit_kernels::catalogue::TwoModeMotif;
/// use orbit_kernels::io::draw;
///
/// let fork = draw::two_mode_motif(TwoModeMotif::new(2).unwrap());
/// assert_eq!((fork.matches("<circle").count(), fork.matches("<rect").count()), (1, 2));
/// assert!(draw::node_position(4).unwrap().contains(">4</text>"));
/// assert!(draw::link_position(7).unwrap().contains(">7</text>"));
/// assert!(draw::two_mode_atlas(5)?.contains(">46</text>"));
/// assert!(draw::link_atlas(5)?.contains(">m17</text>"));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn two_mode_motif(motif: TwoModeMotif) -> String {
    figure(motif, |_| true, |_| false).svg()
}

/// The motif that has this position, if any has, with the nodes that hold it picked out. See [`two_mode_motif`] for an
/// example.
pub fn node_position(number: usize) -> Option<String> {
    Some(figure(TwoModeMotif::of_position(number)?, |own| own == number, |_| false).svg())
}

/// The same for a position of links. See [`two_mode_motif`] for an example.
pub fn link_position(number: usize) -> Option<String> {
    Some(figure(TwoModeMotif::of_link_position(number)?, |_| false, |own| own == number).svg())
}

/// Every two-mode motif of 2 to `size` nodes, with its node positions. See [`two_mode_motif`] for an example.
pub fn two_mode_atlas(size: usize) -> Result<String, Error> {
    atlas("node", size, |motif| figure(motif, |_| true, |_| false))
}

/// The same with its link positions. See [`two_mode_motif`] for an example.
pub fn link_atlas(size: usize) -> Result<String, Error> {
    atlas("link", size, |motif| figure(motif, |_| false, |_| true))
}

fn atlas(holder: &str, size: usize, figure: fn(TwoModeMotif) -> Figure) -> Result<String, Error> {
    let title = format!(
        "The two-mode motifs of up to {size} nodes and their {holder} positions. Rows are discs, and columns squares."
    );
    Ok(figure::sheet(&title, &Vec::from_iter(TwoModeMotif::up_to(size)?.map(figure))))
}

/// The motif with the chosen positions marked.
fn figure(motif: TwoModeMotif, at_nodes: impl Fn(usize) -> bool, at_links: impl Fn(usize) -> bool) -> Figure {
    let ends = motif.graphlet().edges().iter().map(|&(a, b)| (a.into(), b.into()));
    let nodes: Vec<Mark> = marks(motif.node_positions(), at_nodes).collect();
    Figure {
        name: motif.to_string(),
        columns: (0..nodes.len()).filter(|&node| !motif.is_row(node as u8)).collect(),
        nodes,
        edges: ends.zip(marks(motif.link_positions(), at_links)).collect(),
        arcs: Vec::new(),
    }
}
