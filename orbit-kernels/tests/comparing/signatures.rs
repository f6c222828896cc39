//! Signature similarity.

use orbit_kernels::compare::Signature;
use orbit_kernels::{Counter, Error};

use crate::{assert_close, cycle, random_graph, star};

#[test]
fn weights_up_to_five_nodes_are_the_published_ones() {
    let published = "1222343343444434654566444574667466656775767655687668695646678668767785664";
    let signature = Signature::new(5).unwrap();
    assert_eq!(signature.weights().len(), published.len());
    for (&weight, digit) in signature.weights().iter().zip(published.bytes()) {
        assert_close(weight, 1.0 - f64::from(digit - b'0').ln() / 73f64.ln());
    }
    assert_close(signature.weights().iter().sum(), 45.48272056856593);
    assert_eq!(Signature::new(2).unwrap().weights(), [1.0]);
}

#[cfg(feature = "k6")]
#[test]
fn a_node_of_a_six_clique_depends_on_the_five_cliques_within() {
    assert_close(Signature::new(6).unwrap().weights()[479], 1.0 - 5f64.ln() / 480f64.ln());
}

#[test]
fn degrees_alone_give_the_plain_formula() {
    assert_close(Signature::new(2).unwrap().similarity(&[1u64], &[7]).unwrap(), 1.0 - 4f64.ln() / 9f64.ln());
}

#[test]
fn the_nearest_nodes_head_the_full_ranking() {
    let (signature, table) =
        (Signature::new(4).unwrap(), Counter::new().node_table(4, &random_graph(5, 40, 0.1)).unwrap());
    let mut ranking: Vec<_> =
        (0..).zip(table.iter().map(|row| signature.similarity(table.row(7), row).unwrap())).collect();
    ranking.sort_by(|a, b| b.1.total_cmp(&a.1));
    assert_eq!(signature.nearest(table.row(7), &table, 5).unwrap(), ranking[..5]);
    ranking.retain(|entry| entry.0 != 7);
    for count in [0, 5, 39, 1000] {
        assert_eq!(signature.nearest_within(&table, 7, count).unwrap(), ranking[..count.min(39)]);
    }
}

#[test]
fn ties_go_to_the_lower_node() {
    let table = Counter::new().node_table(5, &cycle(30)).unwrap();
    assert_eq!(
        Signature::new(5).unwrap().nearest_within(&table, 1, 3).unwrap(),
        [(0, 1.0), (2, 1.0), (3, 1.0)]
    );
}

#[test]
fn wrong_rows_and_nodes_are_refused() {
    let (signature, table) = (Signature::new(5).unwrap(), Counter::new().node_table(4, &star(3)).unwrap());
    assert!(signature.similarity(table.row(0), table.row(1)).unwrap_err().to_string().contains("73 orbits"));
    assert!(signature.nearest(&[0; 73], &table, 1).is_err());
    assert!(matches!(signature.nearest_within(&table, 4, 1), Err(Error::NodeOutOfRange { node: 4, .. })));
}

#[test]
fn similarities_in_bulk_are_those_of_each_pair_and_the_nearest_follow_from_them() {
    use orbit_kernels::compare::Similarities;
    use orbit_kernels::generate::Model;
    use orbit_kernels::{Counter, count_orbits};

    // The sparse graph has many equal rows, which tie.
    let tables = [(101, 90), (43, 200)]
        .map(|(nodes, edges)| count_orbits::<5>(&Model::Uniform.graph(nodes, edges, 1).unwrap()).unwrap());
    let (signature, counter) = (Signature::new(5).unwrap(), Counter::new());
    let [own, other] = [0, 1].map(|place| Similarities::new(&signature, &tables[place]).unwrap());
    for (searched, table) in [(None, &tables[0]), (Some(&other), &tables[1])] {
        let matrix = own.matrix(&counter, 0..101, searched.unwrap_or(&own)).unwrap();
        assert_eq!(own.matrix(&counter, 19..20, searched.unwrap_or(&own)).unwrap().row(0), matrix.row(19));
        let lists = [0, 3, 500].map(|count| (count, own.nearest(&counter, searched, count).unwrap()));
        for (node, (row, values)) in tables[0].iter().zip(matrix.iter()).enumerate() {
            for (other, &value) in table.iter().zip(values) {
                assert!(
                    (value - signature.similarity(row, other).unwrap()).abs() < 1e-12
                        && (value == 1.0) == (row == other)
                );
            }
            let mut all = Vec::from_iter(
                (0..)
                    .zip(values.iter().copied())
                    .filter(|&(own, _)| searched.is_some() || own != node as u32),
            );
            all.sort_by(|a, b| b.1.total_cmp(&a.1));
            lists.iter().for_each(|(count, lists)| assert_eq!(lists[node], all[..all.len().min(*count)]));
        }
    }
    let small =
        Similarities::new(&Signature::new(3).unwrap(), &count_orbits::<3>(&[(0, 1)]).unwrap()).unwrap();
    assert!(own.matrix(&counter, 0..1, &small).is_err() && own.matrix(&counter, 0..102, &own).is_err());
}
