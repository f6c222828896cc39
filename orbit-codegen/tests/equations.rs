//! The derived equations, against the papers and against brute force.

use std::collections::BTreeMap;

use orbit_codegen::{Catalogue, Equation, Kind, Labeller, NodeSet, Orbit, OrbitTree, System, members};

fn by_rule(size: usize, kind: Kind, orbit: usize) -> (Catalogue, Equation) {
    let catalogue = Catalogue::new(size, Labeller::default());
    let equation = Equation::by_rule(&catalogue, kind, &catalogue.orbits(kind)[orbit]);
    (catalogue, equation)
}

fn base_orbit(catalogue: &Catalogue, equation: &Equation) -> usize {
    catalogue.graphlet(equation.base_graphlet.unwrap()).orbit(Kind::Node, equation.root).unwrap().0
}

#[test]
fn orbit_59_has_the_equation_of_hocevar_and_demsar() {
    let (catalogue, equation) = by_rule(5, Kind::Node, 59);
    assert_eq!(
        (equation.left_side(Kind::Node).as_str(), base_orbit(&catalogue, &equation)),
        ("o59 + 4·o65 + 2·o68 + 6·o70", 12)
    );
    // (c(x1,x3) - 1) + (c(x2,x3) - 1), where x1 and x2 are the root's neighbours and x3 is not.
    let near = equation.base.neighbours(equation.root.trailing_zeros() as usize);
    let far = 0b1111 & !near & !equation.root;
    assert!(equation.sets.iter().copied().eq(members(near).map(|node| 1 << node | far)));
    assert!(equation.sets.iter().all(|&set| equation.inside(set) == 1));
}

#[test]
fn orbit_71_has_the_equation_of_jesse() {
    let (catalogue, equation) = by_rule(5, Kind::Node, 71);
    assert_eq!(base_orbit(&catalogue, &equation), 14);
    let text = equation.to_text(Kind::Node);
    assert!(
        text.starts_with("2·o71 + 12·o72 = ")
            && text.ends_with("root at 0 of (c(0,1,2) - 1) + (c(0,1,3) - 1) + (c(0,2,3) - 1)"),
        "{text}"
    );
}

#[test]
fn the_four_cycle_loses_a_neighbour_of_the_root() {
    let (catalogue, equation) = by_rule(4, Kind::Node, 8);
    assert_eq!(
        (equation.left_side(Kind::Node).as_str(), base_orbit(&catalogue, &equation)),
        ("2·o8 + 2·o12", 1)
    );
}

#[test]
fn the_rule_meets_its_conditions_but_at_cliques_and_the_four_cycle() {
    let catalogue = Catalogue::new(7, Labeller::default());
    for kind in [Kind::Node, Kind::Edge] {
        for orbit in catalogue.orbits(kind).iter().filter(|orbit| orbit.graph.size() >= 4) {
            let (size, Equation { base, sets, .. }) =
                (orbit.graph.size(), Equation::by_rule(&catalogue, kind, orbit));
            let set = *sets.first().unwrap();
            let grown = (0..size).fold(set & set.wrapping_neg(), |part, _| {
                members(part).fold(part, |part, node| part | base.neighbours(node) & set)
            });
            let meets =
                set.count_ones() as usize + 2 < size || set.count_ones() as usize + 2 == size && grown == set;
            let exception = orbit.graphlet.0 == 5 || 2 * orbit.graph.edge_count() == size * (size - 1);
            assert_eq!(meets, !exception, "{kind} orbit {}", orbit.id.0);
        }
    }
}

const HOST: usize = 9;

/// Every list of `length` distinct nodes of the host that starts with one of the prefixes.
fn lists(mut prefixes: Vec<Vec<usize>>, length: usize) -> Vec<Vec<usize>> {
    while prefixes[0].len() < length {
        let longer = |list: &Vec<usize>| {
            (0..HOST)
                .filter(|node| !list.contains(node))
                .map(|node| [&list[..], &[node]].concat())
                .collect::<Vec<_>>()
        };
        prefixes = prefixes.iter().flat_map(longer).collect();
    }
    prefixes
}

#[test]
fn every_alternative_up_to_six_nodes_holds_by_brute_force() {
    let catalogue = Catalogue::new(6, Labeller::default());
    let mut rng = fastrand::Rng::with_seed(1);
    for (kind, size) in (3..=6).flat_map(|size| [(Kind::Node, size), (Kind::Edge, size)]) {
        let family = catalogue.family(kind, size);
        for density in (5..18).map(|step| f64::from(step) / 20.0) {
            let chances: Vec<_> = (0..HOST * HOST).map(|_| rng.f64() < density).collect();
            check(&catalogue, kind, family, &|a, b| a + b == 1 || chances[a * HOST + b]);
        }
        // A random graph may lack an orbit, so each is also planted in one.
        for orbit in family {
            let order: Vec<_> = members(orbit.root).chain(members(!orbit.root)).collect();
            let chances: Vec<_> = (0..HOST * HOST).map(|_| rng.bool()).collect();
            let planted = |a: usize, b: usize| {
                if b < size {
                    orbit.graph.neighbours(order[a]) >> order[b] & 1 == 1
                } else {
                    chances[a * HOST + b]
                }
            };
            assert!(check(&catalogue, kind, std::slice::from_ref(orbit), &planted) > 0);
        }
    }
}

/// Checks the equations of some orbits of one size at the host's first node or edge, and gives the least left-hand side.
fn check(
    catalogue: &Catalogue,
    kind: Kind,
    orbits: &[Orbit],
    lower_to_higher: &dyn Fn(usize, usize) -> bool,
) -> i64 {
    let (size, mut least) = (orbits[0].graph.size(), i64::MAX);
    let joined = |a: usize, b: usize| a != b && lower_to_higher(a.min(b), a.max(b));
    let edges = |list: &[usize]| {
        (0..list.len())
            .flat_map(|b| (0..b).map(move |a| (a, b)))
            .filter(|&(a, b)| joined(list[a], list[b]))
            .collect::<Vec<_>>()
    };
    let root = if kind == Kind::Edge { vec![0, 1] } else { vec![0] };
    let root_set: NodeSet = (1 << root.len()) - 1;

    let mut counts = vec![0; catalogue.orbits(kind).len()];
    for list in lists(vec![root.clone()], size).iter().filter(|list| list[root.len()..].is_sorted()) {
        let orbit =
            catalogue.recognise(kind, &edges(list), root_set).filter(|orbit| orbit.graph.size() == size);
        orbit.inspect(|orbit| counts[orbit.id.0] += 1);
    }
    let embeddings = lists(vec![root.clone(), root.iter().rev().copied().collect()], size - 1);
    let mut instances = BTreeMap::new();
    for equation in orbits.iter().flat_map(|orbit| Equation::alternatives(catalogue, kind, orbit)) {
        // One embedding of the base for each set of nodes, with the root in its place.
        let instances: &BTreeMap<u32, Vec<usize>> =
            instances.entry((equation.base, equation.root)).or_insert_with(|| {
                let order: Vec<_> =
                    members(equation.root).chain(members(!equation.root)).take(size - 1).collect();
                let agrees = |list: &&Vec<usize>| {
                    (0..size - 1).all(|b| {
                        (0..b).all(|a| {
                            joined(list[a], list[b])
                                == (equation.base.neighbours(order[a]) >> order[b] & 1 == 1)
                        })
                    })
                };
                let by_label = |list: &Vec<usize>| {
                    (0..size - 1)
                        .map(|node| list[order.iter().position(|&other| other == node).unwrap()])
                        .collect()
                };
                embeddings
                    .iter()
                    .filter(agrees)
                    .map(|list| (list.iter().map(|node| 1 << node).sum(), by_label(list)))
                    .collect()
            });
        let common = |nodes: &[usize], set: NodeSet| {
            (0..HOST).filter(|&other| members(set).all(|node| joined(nodes[node], other))).count()
        };
        let right: usize = instances
            .values()
            .flat_map(|nodes| equation.sets.iter().map(|&set| common(nodes, set) - equation.inside(set)))
            .sum();
        let left: i64 = equation.terms.iter().map(|(orbit, coefficient)| coefficient * counts[orbit.0]).sum();
        assert_eq!(left, right as i64, "{}", equation.to_text(kind));
        least = least.min(left);
    }
    least
}

#[test]
fn eight_nodes_have_a_triangular_system_and_a_tree() {
    let catalogue = Catalogue::new(8, Labeller::default());
    assert_eq!(System::derive(&catalogue, Kind::Node, 8, Equation::by_rule).equations.len(), 72_489);
    assert_eq!(
        OrbitTree::new(&catalogue, Kind::Node, 8).to_dot(&catalogue, Kind::Node).matches("->").count(),
        4786 + 72_489
    );
}
