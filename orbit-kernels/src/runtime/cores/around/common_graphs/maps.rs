//! What one pair adds to each column, from the sums over the subgraph H on its common neighbours.

use super::subgraph::Member;
use crate::base::word::Word;
use crate::runtime::cores::credits::add_row;

// The numbers of node columns, in order: for a member apart from the links, for one on them, for one on them if the
// ends are joined, for any node of an octahedron, and for an end.
pub(super) const APART: usize = 9;
pub(super) const ON_LINKS: usize = 17;
pub(super) const IF_JOINED: usize = 10;
pub(super) const OCTAHEDRON: usize = APART + ON_LINKS + IF_JOINED;
pub(super) const OF_ENDS: usize = 24;

/// A spoke has this many marginals with a column for each direction. The last three edge columns are pooled.
pub(super) const DIRECTED: usize = 5;
/// Whether each of those is rooted at the arc from the member to the end.
pub(super) const LEADS_TO_END: [bool; DIRECTED] = [true, true, false, false, true];

/// Sums over the members, some of them for each end: the pin, and then the far one.
#[derive(Default)]
pub(super) struct Totals<S> {
    pub degrees: S,
    pub weights: [S; 2],
    /// The maps into H of an edge, of a path of three nodes and of a triangle.
    edges: S,
    pub paths: S,
    triangles: S,
    // The same, weighted by the degree of one node or by its spoke's triangles.
    edges_by_degree: S,
    edges_by_weight: [S; 2],
    paths_by_centre: [S; 2],
    paths_by_leaf: [S; 2],
    triangles_by_weight: [S; 2],
    // The same, weighted by the triangles on one link.
    edges_by_link: S,
    paths_by_link: S,
    /// The maps of a star, a path, a paw and a diamond.
    of_four_nodes: [S; 4],
}

/// A member's maps into H, as some node of a small graph. Those of all members add up to the graph's.
impl<S: Word> Member<S> {
    #[inline(always)]
    fn links(&self) -> S {
        self.own[0]
    }

    /// Of a path of three nodes.
    #[inline(always)]
    fn as_centre(&self) -> S {
        self.links() * (self.links() - S::ONE)
    }

    #[inline(always)]
    fn as_leaf(&self) -> S {
        self.beside[0] - self.links()
    }

    /// As the centre of a star, the second node of a path, the centre of a paw, and on the spine of a diamond.
    #[inline(always)]
    fn inside_four_nodes(&self) -> [S; 4] {
        let others = self.links() - S::of(2);
        let in_path = (self.links() - S::ONE) * self.as_leaf() - self.triangles;
        [self.as_centre() * others, in_path, self.triangles * others, self.squared_triangles - self.triangles]
    }
}

/// In each method, H has n nodes. Each result is in the order of the columns, and a member's counts both orders of the
/// ends.
impl<S: Word> Totals<S> {
    #[inline(always)]
    pub(super) fn add(&mut self, member: &Member<S>, weight_at_pin: S) {
        let ([links, _, degree, weights], centre) = (member.own, member.as_centre());
        let by_weight = |maps: S| [maps * weight_at_pin, maps * (weights - weight_at_pin)];
        self.edges += links;
        self.paths += centre;
        self.triangles += member.triangles;
        self.edges_by_degree += links * degree;
        add_row(&mut self.edges_by_weight, by_weight(links));
        add_row(&mut self.paths_by_centre, by_weight(centre));
        add_row(&mut self.paths_by_leaf, by_weight(member.as_leaf()));
        add_row(&mut self.triangles_by_weight, by_weight(member.triangles));
        self.edges_by_link += member.link_weights;
        self.paths_by_link += (links - S::ONE) * member.link_weights;
        add_row(&mut self.of_four_nodes, member.inside_four_nodes());
    }

    #[inline(always)]
    pub(super) fn apart(&self, member: &Member<S>, n: S) -> [S; APART] {
        let ([links, _, degree, weight], [.., degrees_beside, weights_beside]) = (member.own, member.beside);
        let (two, [second, third, fourth]) = (S::of(2), [1, 2, 3].map(|taken| n - S::of(taken)));
        [
            two * third * (self.degrees - degree),
            third * (self.weights[0] + self.weights[1] - weight),
            two * (self.edges_by_degree - links * degree - degrees_beside),
            self.edges_by_weight[0] + self.edges_by_weight[1] - links * weight - weights_beside,
            two * (self.edges_by_link - two * member.link_weights),
            two * second * third * fourth,
            two * fourth * (self.edges - two * links),
            two * (self.paths - member.as_centre() - two * member.as_leaf()),
            two * (self.triangles - S::of(3) * member.triangles),
        ]
    }

    /// With any ends, and then with joined ones.
    #[inline(always)]
    pub(super) fn on_links(&self, member: &Member<S>, n: S) -> ([S; ON_LINKS], [S; IF_JOINED]) {
        let [links, _, degree, weight] = member.own;
        let [links_beside, in_star, degrees_beside, weights_beside] = member.beside;
        let (two, third, fourth) = (S::of(2), n - S::of(2), n - S::of(3));
        let (centre, leaf, triangles) = (member.as_centre(), member.as_leaf(), member.triangles);
        let [star, path, paw, diamond] = member.inside_four_nodes();
        let path_end = member.further[0] - links_beside - centre - triangles;
        let paw_tail = member.further[1] - two * triangles;
        let paw_base = member.triangles_by_links - two * triangles;
        let centre_by_weight = (links - S::ONE) * weights_beside;
        let on_links = [
            two * (links * (self.degrees - degree) - degrees_beside),
            third * weights_beside,
            links * (self.weights[0] + self.weights[1] - weight) - weights_beside,
            centre_by_weight,
            two * third * fourth * links,
            two * fourth * leaf,
            two * fourth * centre,
            two * fourth * triangles,
            two * (links * (self.edges - two * links + two) - two * links_beside),
            two * in_star,
            two * star,
            two * path_end,
            two * path,
            two * paw_tail,
            two * paw_base,
            two * paw,
            two * diamond,
        ];
        let if_joined = [
            two * n * leaf,
            two * n * centre,
            centre_by_weight,
            two * n * triangles,
            two * in_star,
            two * star,
            two * path_end,
            two * path,
            two * paw_tail,
            two * paw_base,
        ];
        (on_links, if_joined)
    }

    #[inline(always)]
    pub(super) fn of_spoke(&self, member: &Member<S>, n: S, is_joined: bool) -> [S; DIRECTED + 1] {
        let (links, third, leaf) = (member.links(), n - S::of(2), member.as_leaf());
        let if_joined = if is_joined { leaf } else { S::ZERO };
        [(n - S::ONE) * third, self.edges - links - links, third * links, member.as_centre(), if_joined, leaf]
    }

    /// `other` is the place of the other end among the totals, and `degree` is that one's.
    #[inline(always)]
    pub(super) fn of_end(
        &self,
        n: S,
        other: usize,
        degree: S,
        is_joined: bool,
        octahedra: S,
    ) -> [S; 1 + OF_ENDS] {
        let (two, [second, third, fourth]) = (S::of(2), [1, 2, 3].map(|taken| n - S::of(taken)));
        let [stars, paths, paws, diamonds] = self.of_four_nodes;
        let if_joined = |maps: S| if is_joined { maps } else { S::ZERO };
        [
            octahedra,
            n * second * third * degree,
            second * third * self.weights[other],
            third * self.edges * degree,
            third * self.edges_by_weight[other],
            third * self.edges_by_link,
            self.edges * self.weights[other] - two * self.edges_by_weight[other],
            self.paths * degree,
            self.paths_by_link,
            self.paths_by_centre[other],
            self.paths_by_leaf[other],
            self.triangles * degree,
            self.triangles_by_weight[other],
            n * second * third * fourth,
            third * fourth * self.edges,
            fourth * self.paths,
            fourth * self.triangles,
            self.edges * (self.edges - two) - S::of(4) * self.paths,
            stars,
            paths,
            paws,
            diamonds,
            if_joined(paths),
            if_joined(paws),
            if_joined(diamonds),
        ]
    }
}
