//! Brute force: try every set of nodes, and look its subgraph up among all labellings of all graphlets.
//!
//! The graphs are made of classes of interchangeable nodes, so one choice of classes stands for
//! many sets. That lets the oracle reach hubs of any degree. A plain graph has classes of one.

use std::collections::HashMap;
use std::sync::OnceLock;

use orbit_kernels::Graph;
use orbit_kernels::catalogue::{EdgeOrbit, Graphlet, Orbit};

#[derive(Clone, Debug)]
pub struct Classes {
    pub sizes: Vec<usize>,
    /// Whether all of one class is joined to all of another; on the diagonal, whether it is a clique.
    pub joined: Vec<Vec<bool>>,
}

/// Rows in the order of [`Classes::graph`].
#[derive(Debug)]
pub struct Expected {
    pub nodes: Vec<u128>,
    pub edges: Vec<u128>,
    pub totals: Vec<u128>,
}

impl Classes {
    pub fn new(sizes: Vec<usize>, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut joined = vec![vec![false; sizes.len()]; sizes.len()];
        for (a, b) in edges {
            (joined[a][b], joined[b][a]) = (true, true);
        }
        Self { sizes, joined }
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.sizes.len()).flat_map(|b| (0..=b).map(move |a| (a, b))).filter(|&(a, b)| self.joined[a][b])
    }

    fn edges_between(&self, (a, b): (usize, usize)) -> Vec<(u32, u32)> {
        let members = |class: usize| {
            let start = self.sizes[..class].iter().sum::<usize>() as u32;
            start..start + self.sizes[class] as u32
        };
        members(a).flat_map(|u| members(b).map(move |v| (u, v))).filter(|(u, v)| u < v).collect()
    }

    pub fn graph(&self) -> Graph {
        Graph::with_nodes(self.sizes.iter().sum(), self.pairs().flat_map(|pair| self.edges_between(pair)))
            .unwrap()
    }

    pub fn count(&self, size: usize, gross: bool) -> Expected {
        let classes = self.sizes.len();
        let edge_columns = EdgeOrbit::up_to(size).map_or(0, |orbits| orbits.len());
        let mut nodes = vec![vec![0; Orbit::up_to(size).unwrap().len()]; classes];
        let mut edges = vec![vec![0; edge_columns]; classes * classes];
        let mut totals = vec![0; Graphlet::up_to(size).unwrap().len()];
        self.each_copy(size, gross, &mut |graphlet, of_nodes, sets| {
            let class = |node: u8| of_nodes[node as usize];
            totals[graphlet.index()] += sets;
            (0..)
                .zip(graphlet.node_orbits())
                .for_each(|(node, orbit)| nodes[class(node)][orbit.index()] += sets);
            for (&(a, b), orbit) in
                graphlet.edges().iter().zip(graphlet.edge_orbits()).filter(|_| edge_columns > 0)
            {
                edges[class(a).min(class(b)) * classes + class(a).max(class(b))][orbit.index()] += sets;
            }
        });
        let spread = |row: &[u128], among: usize| {
            row.iter().map(|sum| sum / among.max(1) as u128).collect::<Vec<_>>().repeat(among)
        };
        Expected {
            nodes: nodes.iter().zip(&self.sizes).flat_map(|(row, &size)| spread(row, size)).collect(),
            edges: self
                .pairs()
                .flat_map(|(a, b)| spread(&edges[a * classes + b], self.edges_between((a, b)).len()))
                .collect(),
            totals,
        }
    }

    /// Visits the copies of each graphlet: the class of each of its nodes, and how many copies are like that.
    pub fn each_copy(&self, size: usize, gross: bool, visit: &mut impl FnMut(Graphlet, &[usize], u128)) {
        let mut classes = Vec::new();
        self.each_choice(size, &mut Vec::new(), 1, &mut |chosen, sets| {
            let pairs = (0..chosen.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            let induced = code(pairs.filter(|&(a, b)| self.joined[chosen[a]][chosen[b]]));
            let sparser = std::iter::successors(Some(induced), |&edges| {
                (gross && edges > 0).then(|| (edges - 1) & induced)
            });
            for (graphlet, places) in sparser.filter_map(|edges| labellings(chosen.len()).get(&edges)) {
                classes.clear();
                classes.extend(places.iter().map(|&place| chosen[place]));
                visit(*graphlet, &classes, sets);
            }
        });
    }

    /// Visits each ascending list of up to `size` classes, with the number of node sets that it stands for.
    fn each_choice(
        &self,
        size: usize,
        chosen: &mut Vec<usize>,
        sets: u128,
        visit: &mut impl FnMut(&[usize], u128),
    ) {
        if chosen.len() >= 2 {
            visit(chosen, sets);
        }
        for class in
            chosen.last().copied().unwrap_or(0)..if chosen.len() < size { self.sizes.len() } else { 0 }
        {
            let taken = chosen.iter().filter(|&&other| other == class).count();
            if taken < self.sizes[class] {
                chosen.push(class);
                self.each_choice(
                    size,
                    chosen,
                    sets * (self.sizes[class] - taken) as u128 / (taken + 1) as u128,
                    visit,
                );
                chosen.pop();
            }
        }
    }
}

fn code(edges: impl Iterator<Item = (usize, usize)>) -> u32 {
    edges.map(|(a, b)| (a.min(b), a.max(b))).map(|(low, high)| 1 << (high * (high - 1) / 2 + low)).sum()
}

type Labellings = HashMap<u32, (Graphlet, Vec<usize>)>;

/// Every connected labelled graph of a size, with its graphlet and the label of each of the graphlet's nodes.
fn labellings(size: usize) -> &'static Labellings {
    static TABLES: [OnceLock<Labellings>; 8] = [const { OnceLock::new() }; 8];
    TABLES[size].get_or_init(|| {
        let mut orders = vec![Vec::new()];
        for label in 0..size {
            let insert =
                |order: &Vec<usize>, place: usize| [&order[..place], &[label], &order[place..]].concat();
            orders =
                orders.iter().flat_map(|order| (0..=label).map(move |place| insert(order, place))).collect();
        }
        let mut table = HashMap::new();
        for graphlet in Graphlet::up_to(size).unwrap().filter(|graphlet| graphlet.node_count() == size) {
            for order in &orders {
                let edges = graphlet.edges().iter().map(|&(a, b)| (order[a as usize], order[b as usize]));
                table.entry(code(edges)).or_insert_with(|| (graphlet, order.clone()));
            }
        }
        table
    })
}
