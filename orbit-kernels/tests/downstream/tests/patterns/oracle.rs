//! Counts a pattern by trying every injective map of it.

use orbit_kernels::Graph;

pub struct Pattern {
    pub graph: Graph,
    pub at_edge: bool,
    pub gross: bool,
}

impl Pattern {
    pub fn parse(edges: &str, at_edge: bool, gross: bool) -> Self {
        let ends = |word: &str| word.split_once('-').map(|(a, b)| (a.parse().unwrap(), b.parse().unwrap()));
        Self { graph: Graph::from_edges(edges.split_whitespace().filter_map(ends)).unwrap(), at_edge, gross }
    }

    /// A count for each node or edge. Each copy is the image of as many maps as the pattern's own root is.
    pub fn column(&self, graph: &Graph) -> Vec<u64> {
        let (own, joined) = (matrix(&self.graph), matrix(graph));
        let maps_at = |joined: &[Vec<bool>], a: usize, b: usize| {
            let starts = if self.at_edge { vec![vec![a, b], vec![b, a]] } else { vec![vec![a]] };
            starts.into_iter().map(|mut images| self.extensions(&own, joined, &mut images)).sum::<u64>()
        };
        let roots = match self.at_edge {
            true => graph.edges().to_vec(),
            false => (0..graph.node_count() as u32).map(|node| (node, node)).collect(),
        };
        let symmetries = maps_at(&own, 0, 1);
        roots.into_iter().map(|(a, b)| maps_at(&joined, a as usize, b as usize) / symmetries).collect()
    }

    fn extensions(&self, own: &[Vec<bool>], joined: &[Vec<bool>], images: &mut Vec<usize>) -> u64 {
        let Some(wanted) = own.get(images.len()) else { return 1 };
        let mut found = 0;
        for (node, row) in joined.iter().enumerate() {
            let fits = |(&image, &is_edge): (&usize, &bool)| {
                image != node && (row[image] == is_edge || self.gross && !is_edge)
            };
            if images.iter().zip(wanted).all(fits) {
                images.push(node);
                found += self.extensions(own, joined, images);
                images.pop();
            }
        }
        found
    }
}

fn matrix(graph: &Graph) -> Vec<Vec<bool>> {
    let mut joined = vec![vec![false; graph.node_count()]; graph.node_count()];
    for &(a, b) in graph.edges() {
        (joined[a as usize][b as usize], joined[b as usize][a as usize]) = (true, true);
    }
    joined
}
