//! What each core primitive adds at a pin, in plain loops.

use super::algebra::sum_over_maps;
use super::graph::{Nodes, Tiny, above, below, each};
use super::sums::{Address, Sums};
use crate::ir::cores::{CorePrimitive, Factor, Family};
use crate::ir::plan::{Column, Plan};

pub(super) fn run(plan: &Plan, pass: usize, primitive: CorePrimitive, graph: &Tiny, sums: &mut Sums) {
    // Without a column of triangles, no sum that they weigh is in use.
    let column = plan.weight_read_by(pass);
    let on_edge = |a: usize, b: usize| column.map_or(0, |column| sums.get(Address::of(column, &[a, b])) / 2);
    let triangles: Vec<Vec<_>> =
        (0..graph.size()).map(|a| (0..graph.size()).map(|b| on_edge(a, b)).collect()).collect();
    let mut run = Run { graph, primitive, pass, sums };
    for pin in 0..graph.size() {
        match primitive.family {
            Family::Triangles | Family::FourCliques | Family::FiveCliques | Family::SixCliques => {
                run.cliques(&[pin])
            }
            Family::WeightedTriangles => run.weighted_triangles(pin, &triangles),
            Family::FourCycles | Family::WeightedFourCycles => run.four_cycles(pin, &triangles),
            Family::FiveCycles => run.five_cycles(pin),
            Family::Pairs => each(below(graph.size()) & above(pin)).for_each(|far| run.pair(pin, far)),
            _ => return run.every_map(&triangles),
        }
    }
}

struct Run<'a> {
    graph: &'a Tiny,
    primitive: CorePrimitive,
    pass: usize,
    sums: &'a mut Sums,
}

fn size(nodes: Nodes) -> i64 {
    nodes.count_ones().into()
}

fn factorial(number: usize) -> i64 {
    (1..=number as i64).product()
}

impl Run<'_> {
    /// Adds to some offers from the `first` on, at a node or an edge.
    fn add(&mut self, row: &[usize], first: usize, addends: &[i64]) {
        for (offer, &addend) in (first..).zip(addends) {
            assert_eq!(self.primitive.offers()[offer].is_at_edges(), row.len() == 2);
            self.sums.add(Address::new(self.pass, row, self.primitive.column(offer)), addend);
        }
    }

    fn degree(&self, node: usize) -> i64 {
        size(self.graph.around(node))
    }

    /// The meaning of a primitive for larger cores, for all pins at once.
    fn every_map(&mut self, triangles: &[Vec<i64>]) {
        for (place, offer) in self.primitive.offers().into_iter().enumerate() {
            let weight = |map: &[usize]| match offer.factor {
                Some(Factor::Degree(node)) => self.degree(map[usize::from(node)]),
                Some(Factor::Triangles(a, b)) => triangles[map[usize::from(a)]][map[usize::from(b)]],
                None => 1,
            };
            let column =
                Column { pass: self.pass, index: self.primitive.column(place), pooled: !offer.is_directed };
            for (row, sum) in sum_over_maps(&offer.core(), offer.root, self.graph, &weight) {
                self.sums.add(Address::of(column, &row), sum);
            }
        }
    }

    /// Credits a clique, whose nodes ascend, and then those that extend it.
    fn cliques(&mut self, clique: &[usize]) {
        if let Some(offer) = clique.len().checked_sub(3) {
            let Some(&shape) = self.primitive.offers().get(offer) else { return };
            for (place, &a) in clique.iter().enumerate() {
                if shape.is_at_edges() {
                    let maps = 2 * factorial(clique.len() - 2);
                    clique[..place].iter().for_each(|&b| self.add(&[a, b], offer, &[maps]));
                } else {
                    self.add(&[a], offer, &[factorial(clique.len() - 1)]);
                }
            }
        }
        let higher = above(clique[clique.len() - 1]);
        let common = clique.iter().fold(higher, |common, &node| common & self.graph.around(node));
        each(common).for_each(|next| self.cliques(&[clique, &[next]].concat()));
    }

    fn weighted_triangles(&mut self, pin: usize, triangles: &[Vec<i64>]) {
        let near = self.graph.around(pin) & above(pin);
        for a in each(near) {
            for b in each(near & self.graph.around(a) & above(a)) {
                for [x, y, opposite] in [[pin, a, b], [a, b, pin], [b, pin, a]] {
                    if self.primitive.at_edges {
                        self.add(
                            &[x, y],
                            0,
                            &[2 * self.degree(opposite), triangles[x][opposite] + triangles[y][opposite]],
                        );
                    } else {
                        self.add(&[opposite], 0, &[2 * triangles[x][y]]);
                    }
                }
            }
        }
    }

    /// The middles of the paths from the pin to a far node.
    fn middles(&self, pin: usize, far: usize) -> Nodes {
        self.graph.around(pin) & self.graph.around(far) & below(pin)
    }

    fn four_cycles(&mut self, pin: usize, triangles: &[Vec<i64>]) {
        let is_weighted = self.primitive.family == Family::WeightedFourCycles;
        for x in 0..pin {
            let middles = self.middles(pin, x);
            let others = size(middles) - 1;
            for a in each(middles) {
                // Over the other paths to x, each of which closes a cycle with this one.
                let over_others =
                    |value: &dyn Fn(usize) -> i64| each(middles & !(1 << a)).map(value).sum::<i64>();
                let degrees = over_others(&|b| self.degree(b));
                let (firsts, seconds) =
                    (over_others(&|b| triangles[pin][b]), over_others(&|b| triangles[b][x]));
                let (first, second) = (triangles[pin][a], triangles[a][x]);
                if is_weighted || self.primitive.at_edges {
                    self.add(&[pin, a], 0, &[2 * others]);
                    self.add(&[a, x], 0, &[2 * others]);
                }
                match (is_weighted, self.primitive.at_edges) {
                    (false, true) => {}
                    (false, false) => {
                        self.add(&[a], 0, &[2 * others]);
                        self.add(&[pin], 0, &[others]);
                        self.add(&[x], 0, &[others]);
                    }
                    (true, false) => {
                        self.add(&[a], 1, &[2 * degrees, firsts + seconds]);
                        self.add(&[pin], 1, &[others * self.degree(x), others * second]);
                        self.add(&[x], 1, &[others * self.degree(pin), others * first]);
                    }
                    (true, true) => {
                        let at_first =
                            [others * self.degree(x) + degrees, 2 * seconds, others * second + firsts];
                        let at_second =
                            [others * self.degree(pin) + degrees, 2 * firsts, others * first + seconds];
                        self.add(&[pin, a], 1, &at_first);
                        self.add(&[a, x], 1, &at_second);
                    }
                }
            }
        }
    }

    /// Each closed walk is taken from a visit to its highest node. If there are two, that is the one that the other
    /// follows after two steps.
    fn five_cycles(&mut self, pin: usize) {
        let (graph, mut walks) = (self.graph, Vec::new());
        let near = graph.around(pin) & below(pin);
        for a in each(near) {
            for x in each(graph.around(a) & !above(pin)) {
                for y in each(graph.around(x) & below(pin)) {
                    walks.extend(each(graph.around(y) & near).map(|b| [pin, a, x, y, b]));
                }
            }
        }
        for walk in walks {
            for place in 0..5 {
                let row = [walk[place], walk[(place + 1) % 5]];
                self.add(&row[..1 + usize::from(self.primitive.at_edges)], 0, &[1]);
            }
        }
    }

    /// One column of the pin's matrices.
    fn pair(&mut self, u: usize, w: usize) {
        let (graph, is_joined) = (self.graph, self.graph.joined(u, w));
        let column = graph.around(u) & graph.around(w);
        let linked = |x: usize| graph.around(x) & column;
        let c = size(column);
        let firsts: i64 = each(column).map(|x| size(linked(x))).sum();
        for x in each(column) {
            let q = size(linked(x));
            let p: i64 = each(linked(x)).map(|y| size(linked(y))).sum();
            let (lone, beside, hub) = (firsts - 2 * q, (c - 2) * q, q * (q - 1));
            if !self.primitive.at_edges {
                self.add(&[x], 0, &[(c - 1) * (c - 2), lone, beside, hub].map(|sum| 2 * sum));
                [u, w].into_iter().for_each(|end| self.add(&[end], 4, &[(c - 1) * (c - 2), beside, hub]));
                if is_joined {
                    self.add(&[x], 7, &[c * q, p - q, hub].map(|sum| 2 * sum));
                }
                continue;
            }
            for end in [u, w] {
                self.add(&[end, x], 0, &[(c - 1) * (c - 2), lone, beside, p - q, hub]);
                if is_joined {
                    self.add(&[end, x], 7, &[p - q, c * q]);
                }
            }
            each(linked(x))
                .for_each(|y| self.add(&[x, y], 5, &[2 * (c - 2), if is_joined { 2 * c } else { 0 }]));
            if is_joined {
                self.add(&[u, w], 9, &[2 * hub, 2 * q * self.degree(x)]);
            }
        }
    }
}
