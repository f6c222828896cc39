//! The positions in bipartite motifs, in the numbering of Simmons et al., "bmotif: a package for motif analyses of
//! bipartite networks".

use super::shape::Kind;
use crate::Error;

/// Each orbit of a bipartite graphlet, and its position from 1 at a row's node and at a column's. A node's side fixes
/// those of all others.
#[rustfmt::skip]
const POSITIONS: [(u16, [u8; 2]); 74] = [
    (0, [2, 1]), (1, [6, 3]), (2, [4, 5]), (4, [11, 9]), (5, [12, 10]),
    (6, [8, 15]), (7, [16, 7]), (8, [14, 13]), (15, [24, 36]), (16, [38, 23]),
    (17, [25, 37]), (18, [34, 19]), (19, [21, 32]), (20, [22, 33]), (21, [35, 20]),
    (22, [18, 45]), (23, [46, 17]), (35, [28, 39]), (36, [41, 26]), (37, [29, 40]),
    (38, [42, 27]), (49, [31, 43]), (50, [44, 30]), (73, [48, 147]), (74, [148, 47]),
    (75, [51, 125]), (76, [127, 49]), (77, [52, 126]), (78, [128, 50]), (82, [73, 71]),
    (83, [74, 72]), (84, [56, 130]), (85, [55, 129]), (86, [57, 131]), (87, [132, 53]),
    (88, [133, 54]), (94, [60, 134]), (95, [61, 135]), (96, [136, 58]), (97, [137, 59]),
    (113, [63, 138]), (114, [64, 139]), (115, [140, 62]), (119, [82, 76]), (120, [78, 80]),
    (121, [81, 75]), (122, [77, 79]), (130, [86, 83]), (131, [88, 85]), (132, [87, 84]),
    (133, [92, 89]), (134, [93, 90]), (135, [94, 91]), (154, [67, 141]), (155, [68, 142]),
    (156, [143, 65]), (157, [144, 66]), (211, [106, 95]), (212, [99, 105]), (213, [107, 96]),
    (214, [108, 97]), (215, [98, 104]), (216, [111, 100]), (217, [102, 109]), (218, [112, 101]),
    (219, [103, 110]), (285, [70, 145]), (286, [146, 69]), (319, [114, 113]), (330, [117, 115]),
    (331, [118, 116]), (356, [121, 119]), (357, [122, 120]), (436, [124, 123]),
];

/// The orbits of up to `size` nodes that have positions, each with its column for either side.
pub(crate) fn up_to(
    size: usize,
) -> Result<impl ExactSizeIterator<Item = (usize, [usize; 2])> + Clone, Error> {
    if size > 6 {
        return Err(Error::UnsupportedSize {
            size,
            offered: "positions in bipartite motifs go up to 6 nodes",
        });
    }
    let orbits = Kind::Node.shape(size)?.columns();
    let known = &POSITIONS[..POSITIONS.partition_point(|&(orbit, _)| usize::from(orbit) < orbits)];
    Ok(known
        .iter()
        .map(|&(orbit, positions)| (orbit.into(), positions.map(|position| usize::from(position) - 1))))
}
