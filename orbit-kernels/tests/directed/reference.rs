//! The numberings and the tables on which other programs agree. They lie in the folder that `ORBIT_SHARED` names.

use orbit_kernels::catalogue::{DirectedGraphlet, DirectedOrbit};
use orbit_kernels::{Counter, DiGraph, Simd, Tuning};
use sha2::{Digest, Sha256};

use crate::on_threads;
use crate::oracle::{Arcs, orbit_of};

fn read(path: &str) -> String {
    let folder = std::env::var_os("ORBIT_SHARED").expect("ORBIT_SHARED names the reference data");
    std::fs::read_to_string(std::path::Path::new(&folder).join(path)).unwrap()
}

fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().skip(1).map(|line| line.split('\t').collect()).collect()
}

fn graph(name: &str) -> DiGraph {
    let text = read(&format!("graphs/directed/{name}.in"));
    let numbers = Vec::from_iter(text.split_whitespace().map(|number| number.parse::<u32>().unwrap()));
    DiGraph::with_nodes(numbers[0] as usize, numbers[2..].chunks(2).map(|arc| (arc[0], arc[1]))).unwrap()
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn the_orbits_are_numbered_as_in_the_reference() {
    let directed = read("reference/directed-orbits.tsv");
    let oriented = read("reference/oriented-orbits.tsv");
    let orbit = |row: &Vec<&str>| {
        let ends = row[3].split(' ').filter_map(|arc| arc.split_once('>'));
        orbit_of(
            row[2].parse().unwrap(),
            &Arcs::from_iter(ends.map(|(from, to)| (from.parse().unwrap(), to.parse().unwrap()))),
            0,
        )
    };
    assert!(rows(&directed).iter().map(orbit).eq(DirectedOrbit::up_to(4).unwrap()));
    assert!(rows(&directed).iter().all(|row| orbit(row).graphlet().id().to_string() == row[1]));
    assert!(rows(&oriented).iter().map(orbit).eq(DirectedOrbit::oriented_up_to(4).unwrap()));
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn expected_tables_match_on_each_instruction_set_and_on_one_and_two_threads() {
    let listing = read("expected/directed.tsv");
    assert_eq!(rows(&listing).len(), 10);
    for row in rows(&listing) {
        let graph = graph(row[0]);
        let count = |simd, threads| {
            let counter = Counter::new().tuning(Tuning { simd, ..Tuning::default() }).directed();
            on_threads(threads, || counter.oriented(row[1] == "oriented").node_table(4, &graph)).unwrap()
        };
        let table = count(Simd::Portable, 1);
        let lines = table.iter().map(|row| Vec::from_iter(row.iter().map(u64::to_string)).join(" ") + "\n");
        assert_eq!(
            format!("{:x}", Sha256::digest(String::from_iter(lines))),
            row[3],
            "{} {}",
            row[0],
            row[1]
        );
        for (simd, threads) in
            [(Simd::Portable, 2), (Simd::Avx2, 1), (Simd::Avx2, 2), (Simd::Avx512, 1), (Simd::Avx512, 2)]
        {
            assert!(count(simd, threads) == table, "{} {}", row[0], row[1]);
        }
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn expected_totals_match_on_one_and_two_threads() {
    let listing = read("expected/directed-totals.tsv");
    for rows in rows(&listing).chunk_by(|a, b| a[0] == b[0]) {
        let size = rows.iter().map(|row| row[1].parse().unwrap()).max().unwrap();
        let mut expected = vec![0; DirectedGraphlet::up_to(size).unwrap().len()];
        for row in rows {
            let graphlet =
                DirectedGraphlet::with_id(row[1].parse().unwrap(), row[2].parse().unwrap()).unwrap();
            expected[graphlet.index()] = row[3].parse().unwrap();
        }
        for threads in 1..=2 {
            let totals =
                on_threads(threads, || Counter::new().directed().graphlet_totals(size, &graph(rows[0][0])));
            assert!(totals.unwrap() == expected, "{}", rows[0][0]);
        }
    }
}
