//! G-SURF's matrices, order and filters, against the figures in its paper.

use orbit_kernels::Counter;
use orbit_kernels::catalogue::{Graphlet, Orbit};
use orbit_kernels::lattice::{Element, Filters, Matrix, seira_order};

use crate::graphs::{MAX_SIZE, skewed, small};

fn nonzeros<T: Element>(columns: impl Iterator<Item = T>) -> usize {
    columns.map(|column| Matrix::GROSS_FROM_INDUCED.column(column).unwrap().len()).sum()
}

#[test]
fn the_five_node_matrices_have_the_papers_nonzeros() {
    assert_eq!(
        (nonzeros(Orbit::up_to(5).unwrap().skip(15)), nonzeros(Graphlet::up_to(5).unwrap().skip(9))),
        (744, 164)
    );
}

#[test]
fn changing_signs_inverts_the_matrix() {
    for column in Orbit::up_to(5).unwrap() {
        for row in Orbit::up_to(5).unwrap() {
            let forward = Matrix::GROSS_FROM_INDUCED.column(column).unwrap();
            let product: i64 = forward
                .iter()
                .map(|&(middle, value)| Matrix::INDUCED_FROM_GROSS.get(row, middle).unwrap() * value)
                .sum();
            assert_eq!(product, i64::from(row == column));
        }
    }
}

#[test]
fn the_inter_family_matrix_in_seira_order_is_the_papers_table() {
    let order = seira_order(4).unwrap();
    let row = |row: &Orbit| {
        order[4..].iter().map(|&column| Matrix::INDUCED_WITHIN.get(*row, column).unwrap()).collect::<Vec<_>>()
    };
    let table = [
        [1, 3, 1, 2, 1, 2, 3, 2, 2, 3, 3],
        [2, 0, 1, 1, 2, 1, 0, 2, 2, 0, 0],
        [0, 3, 0, 1, 0, 0, 2, 1, 0, 1, 0],
        [0, 0, 0, 0, 0, 1, 1, 0, 1, 2, 3],
    ];
    assert_eq!(order[..4].iter().map(row).collect::<Vec<_>>(), table);
}

#[test]
fn the_seira_order_is_a_permutation_that_makes_the_matrices_triangular() {
    let order = seira_order(MAX_SIZE.min(6)).unwrap();
    assert!(
        Orbit::up_to(MAX_SIZE.min(6)).unwrap().all(|orbit| order
            .iter()
            .filter(|&&other| other == orbit)
            .count()
            == 1)
    );
    for (place, &orbit) in order.iter().enumerate() {
        assert!(
            Matrix::GROSS_WITHIN
                .column(orbit)
                .unwrap()
                .iter()
                .all(|entry| order[..=place].contains(&entry.0))
        );
    }
}

#[test]
fn whole_tables_convert_both_ways() {
    for size in 2..=MAX_SIZE {
        let graph = small(1, 11).graph();
        for table in [Counter::node_table, Counter::edge_table].iter().take(if size < 7 { 2 } else { 1 }) {
            let [induced, gross] =
                [false, true].map(|gross| table(&Counter::new().gross(gross), size, &graph).unwrap());
            assert!(
                induced.to_gross().unwrap() == gross
                    && gross.to_induced().unwrap() == induced
                    && gross.to_gross().unwrap() == gross
            );
        }
    }
}

#[test]
fn merged_orbits_sum_to_a_graphlets_total_times_its_nodes_or_edges() {
    let (graph, counter) = (skewed(1, 100, 500), Counter::new().wide());
    let [nodes, edges] = [counter.node_table(5, &graph), counter.edge_table(5, &graph)]
        .map(|table| table.unwrap().by_graphlet().unwrap());
    for (graphlet, total) in Graphlet::up_to(5).unwrap().zip(counter.graphlet_totals(5, &graph).unwrap()) {
        let sums = [&nodes, &edges].map(|table| table.iter().map(|row| row[graphlet.index()]).sum::<u128>());
        assert_eq!(sums, [graphlet.node_count(), graphlet.edges().len()].map(|each| each as u128 * total));
    }
}

#[test]
fn filtered_rows_equal_unfiltered_rows() {
    for size in 3..=MAX_SIZE.min(6) {
        let (filters, smaller) = (Filters::new(size).unwrap(), Orbit::up_to(size - 1).unwrap().len());
        let mut with_cliques = 0;
        for graph in (0..12).map(|seed| small(seed, 12).graph()).chain([skewed(1, 100, 400)]) {
            let induced = Counter::new().wide().node_table(size, &graph).unwrap();
            for (row, gross) in induced.iter().zip(induced.to_gross().unwrap().iter()) {
                let partial = [&row[..smaller], &gross[smaller..row.len() - 1]].concat();
                assert!(filters.zeros(&partial).unwrap().iter().all(|orbit| row[orbit.index()] == 0));
                if let Some(filtered) = filters.solve(&partial).unwrap() {
                    assert_eq!(filtered, row);
                    with_cliques += usize::from(row[row.len() - 1] > 0);
                }
            }
        }
        assert!(with_cliques > 0 || size == 3, "no reduced system had a clique to find at {size} nodes");
    }
}
