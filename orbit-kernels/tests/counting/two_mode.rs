//! The totals of two-mode motifs, the positions of links, and the normalisations.

use std::collections::HashMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;
use orbit_kernels::catalogue::TwoModeMotif;
use orbit_kernels::normalise::Normalisation;
use orbit_kernels::{Annotated, Engine, Error, Family, Query, Root, Tuning};

use crate::graphs::{MAX_SIZE, counter, pool};
use crate::oracle::Classes;

const SIZE: usize = if MAX_SIZE > 5 { 6 } else { 5 };

/// The first classes are the rows.
struct Network {
    classes: Classes,
    row_classes: usize,
}

impl Network {
    /// Either side may be the larger, and every other seed has twins.
    fn random(seed: u64) -> Self {
        let (mut random, row_classes) = (Rng::with_seed(seed), 3 + seed as usize % 7);
        let sizes = (0..12).map(|_| if seed.is_multiple_of(2) { 1 } else { random.usize(1..5) }).collect();
        let pairs = (0..row_classes).flat_map(|row| (row_classes..12).map(move |column| (row, column)));
        Self { classes: Classes::new(sizes, pairs.filter(|_| random.u64(..10) < 3 + seed % 6)), row_classes }
    }

    fn first_side(&self) -> usize {
        self.classes.sizes[..self.row_classes].iter().sum()
    }

    /// The totals, and the link positions in the order of the graph's edges.
    fn brute_force(&self, size: usize, gross: bool) -> (Vec<u128>, Vec<u128>) {
        let motifs = Vec::from_iter(TwoModeMotif::up_to(size).unwrap());
        // By the orbits of a link's row and column.
        let mut known = HashMap::new();
        for &motif in &motifs {
            let orbits = Vec::from_iter(motif.graphlet().node_orbits());
            for (&(a, b), position) in motif.graphlet().edges().iter().zip(motif.link_positions()) {
                let ends = if motif.is_row(a) { [a, b] } else { [b, a] };
                known.insert(ends.map(|end| orbits[usize::from(end)]), (motif, position));
            }
        }
        let mut totals = vec![0; motifs.len()];
        let mut links = HashMap::new();
        self.classes.each_copy(size, gross, &mut |graphlet, classes, sets| {
            let orbits = Vec::from_iter(graphlet.node_orbits());
            for (edge, &(a, b)) in graphlet.edges().iter().enumerate() {
                let mut ends = [a, b].map(usize::from);
                ends.sort_by_key(|&end| classes[end]);
                let (motif, position) = known[&ends.map(|end| orbits[end])];
                *links.entry((ends.map(|end| classes[end]), position)).or_insert(0) += sets;
                if edge == 0 {
                    totals[motif.number() - 1] += sets;
                }
            }
        });
        let sizes = &self.classes.sizes;
        let class_of = Vec::from_iter((0..sizes.len()).flat_map(|class| vec![class; sizes[class]]));
        let mut cells = Vec::new();
        for &(a, b) in self.classes.graph().edges() {
            let ends = [a, b].map(|end| class_of[end as usize]);
            let alike = (sizes[ends[0]] * sizes[ends[1]]) as u128;
            cells
                .extend((1..=known.len()).map(|position| links.get(&(ends, position)).unwrap_or(&0) / alike));
        }
        (totals, cells)
    }
}

fn query(root: Root) -> Query<'static> {
    Query::new(Family::TwoMode).size(SIZE).root(root)
}

#[test]
fn the_motifs_hold_each_position_once_and_in_order() {
    let motifs = Vec::from_iter(TwoModeMotif::up_to(SIZE).unwrap());
    let numbers = |of: fn(TwoModeMotif) -> Vec<usize>, back: fn(usize) -> Option<TwoModeMotif>| {
        let mut all = Vec::new();
        for &motif in &motifs {
            let own = std::collections::BTreeSet::from_iter(of(motif));
            assert!(own.iter().all(|&number| back(number) == Some(motif)));
            all.extend(own);
        }
        assert!(all.iter().copied().eq(1..=all.len()));
        assert_eq!((back(0), back(all.len() + 1)), (None, None));
        all.len()
    };
    let counts = [
        numbers(|motif| vec![motif.number()], TwoModeMotif::new),
        numbers(|motif| motif.node_positions().collect(), TwoModeMotif::of_position),
        numbers(|motif| motif.link_positions().collect(), TwoModeMotif::of_link_position),
    ];
    assert_eq!(counts, if SIZE == 6 { [44, 148, 106] } else { [17, 46, 29] });
}

#[test]
fn the_two_ends_of_a_path_are_told_apart() {
    // 2 - 0 - 3 - 1, whose rows are 0 and 1.
    let path = [(0, 2), (0, 3), (1, 3)];
    let table = query(Root::Edges).size(4).table(&Annotated::new(&path).first_side(2)).unwrap();
    assert_eq!(table.row(0), [1, 1, 0, 0, 1, 0, 0, 0, 0]);
    assert_eq!(table.row(1), [1, 1, 1, 0, 0, 0, 1, 0, 0]);
    assert_eq!(table.row(2), [1, 0, 1, 0, 0, 1, 0, 0, 0]);
}

#[test]
fn totals_and_link_positions_equal_brute_force() {
    let tunings = [
        Tuning::default(),
        Tuning { always_parallel: true, ..Tuning::default() },
        Tuning { wide_sums: true, ..Tuning::default() },
    ];
    let (threads, mut seen) = (pool(3), vec![false; query(Root::Edges).headings().unwrap().len()]);
    for (seed, gross) in (0..42).map(|seed| (seed, seed % 5 == 0)) {
        let (network, size) =
            (Network::random(seed), SIZE - (seed as usize).saturating_sub(37).min(SIZE - 2));
        let (graph, (totals, links)) = (network.classes.graph(), network.brute_force(size, gross));
        let source = Annotated::new(&graph).first_side(network.first_side());
        let own = query(Root::Totals).size(size).gross(gross).wide().table(&source).unwrap();
        assert_eq!(own.into_vec(), totals, "seed {seed}");
        for tuning in tunings {
            let query = counter(Engine::Auto, tuning).query(Family::TwoMode).size(size).gross(gross);
            let table = threads.install(|| query.root(Root::Edges).table(&source)).unwrap();
            assert_eq!(table.into_vec(), links, "seed {seed}");
        }
        if size == SIZE && !gross {
            let columns = seen.len();
            links.iter().enumerate().for_each(|(cell, &count)| seen[cell % columns] |= count > 0);
        }
    }
    assert!(seen.iter().all(|&is_seen| is_seen));
}

#[test]
fn each_link_position_alone_at_chosen_links_is_cut_from_the_whole_table() {
    for (seed, gross) in [(2, false), (3, true), (9, false)] {
        let network = Network::random(seed);
        let graph = network.classes.graph();
        let source = Annotated::new(&graph).first_side(network.first_side());
        let whole = query(Root::Edges).gross(gross).table(&source).unwrap();
        let rows = [whole.rows() - 1, 0, whole.rows() / 2, 0];
        let reversed = rows.map(|row| (graph.edges()[row].1, graph.edges()[row].0));
        for column in 0..whole.columns() {
            let some = query(Root::Edges).gross(gross).only_edges(&reversed).columns([column + 1]);
            assert_eq!(some.table(&source).unwrap().as_slice(), rows.map(|row| whole.row(row)[column]));
        }
    }
}

#[test]
#[cfg(feature = "k6")]
fn link_positions_at_a_hub_pass_64_bits_exactly() {
    let classes = Classes::new(vec![1, 1, 150_000, 2, 3], [(0, 2), (0, 3), (1, 3), (1, 4)]);
    let network = Network { classes, row_classes: 2 };
    let graph = network.classes.graph();
    let (source, expected) = (Annotated::new(&graph).first_side(2), network.brute_force(6, false).1);
    assert!(query(Root::Edges).wide().table(&source).unwrap().into_vec() == expected);
    let narrow = query(Root::Edges).columns([1, 106]).table(&source);
    assert!(
        matches!(narrow, Err(Error::Overflow { node: 0, other_end: Some(2), orbit: 105, .. })),
        "{narrow:?}"
    );
}

#[test]
fn link_positions_report_progress_and_can_be_cancelled() {
    let network = Network::random(4);
    let graph = network.classes.graph();
    let source = Annotated::new(&graph).first_side(network.first_side());
    let reports = Mutex::new(Vec::new());
    query(Root::Edges).progress(&|done| reports.lock().unwrap().push(done)).table(&source).unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports[0] < 0.9 && reports.is_sorted() && reports.last() == Some(&1.0), "{reports:?}");

    let flag = AtomicBool::new(false);
    let stop = |_| flag.store(true, Ordering::Relaxed);
    assert_eq!(query(Root::Edges).progress(&stop).cancel(&flag).table(&source), Err(Error::Cancelled));
}

#[test]
fn a_network_without_links_has_no_rows_and_no_shares() {
    let graph = orbit_kernels::Graph::with_nodes(3, []).unwrap();
    for first_side in 0..=3 {
        let source = Annotated::new(&graph).first_side(first_side);
        assert_eq!(query(Root::Edges).table(&source).unwrap().rows(), 0);
        assert_eq!(Normalisation::Position.shares(&query(Root::Edges), &source).unwrap().rows(), 0);
        let shares = Normalisation::Sum.shares(&query(Root::Totals), &source).unwrap().into_vec();
        assert!(!shares.is_empty() && shares.iter().all(|share| share.is_nan()));
    }
}

/// By column: its motif, and the rows and columns of that.
fn motifs(root: Root) -> Vec<(TwoModeMotif, [usize; 2])> {
    let of_number = match root {
        Root::Nodes => TwoModeMotif::of_position,
        Root::Edges => TwoModeMotif::of_link_position,
        _ => TwoModeMotif::new,
    };
    let with_shape = |motif: TwoModeMotif| {
        let rows = (0..6).filter(|&node| motif.is_row(node)).count();
        (motif, [rows, motif.node_count() - rows])
    };
    (1..).map_while(of_number).map(with_shape).collect()
}

/// One share, straight from its definition.
fn share(
    name: &str,
    (root, motifs): (Root, &[(TwoModeMotif, [usize; 2])]),
    counts: &[Vec<u64>],
    (row, column): (usize, usize),
    nodes: [usize; 2],
) -> f64 {
    let motif = |column: usize| motifs[column].0;
    let shape = |column: usize| motifs[column].1;
    let size = |column| shape(column)[0] + shape(column)[1];
    let choose =
        |all: usize, some: usize| (0..1u32 << all).filter(|set| set.count_ones() as usize == some).count();
    let (divisor, ending) = name.split_once('_').unwrap_or((name, ""));
    let count = |column: usize| counts[row][column] + u64::from(ending == "plus1");
    let sum = |is_alike: &dyn Fn(usize) -> bool| {
        (0..counts[row].len()).filter(|&own| is_alike(own)).map(count).sum()
    };
    let divisor: u64 = match divisor {
        "sizeclass" | "levelsize" if ending == "plus1" && root == Root::Edges && column == 0 => 1,
        "sum" => sum(&|_| true),
        "sizeclass" => sum(&|other| size(other) == size(column)),
        "levelsize" => sum(&|other| shape(other) == shape(column)),
        "motif" => sum(&|other| motif(other) == motif(column)),
        "position" => counts.iter().map(|row| row[column]).sum(),
        _ => (choose(nodes[0], shape(column)[0]) * choose(nodes[1], shape(column)[1])) as u64,
    };
    if divisor == 0 && ending == "NAzero" { 0.0 } else { count(column) as f64 / divisor as f64 }
}

#[test]
fn each_normalisation_follows_its_definition_whatever_rows_and_columns_are_chosen() {
    let (mut checked, mut undefined) = (0, 0);
    let bits = |share: f64| (!share.is_nan()).then_some(share);
    for (seed, gross) in [(0, false), (2, false), (8, true)] {
        let network = Network::random(seed);
        let (graph, first_side) = (network.classes.graph(), network.first_side());
        let source = Annotated::new(&graph).first_side(first_side);
        for root in [Root::Nodes, Root::Edges, Root::Totals] {
            let whole = query(root).gross(gross);
            let motifs = motifs(root);
            let counts = Vec::from_iter(whole.table(&source).unwrap().iter().map(<[_]>::to_vec));
            let (row, some) = match root {
                Root::Nodes => (3, whole.clone().only_nodes(&[3])),
                Root::Edges => (3, whole.clone().only_edges(&graph.edges()[3..4])),
                _ => (0, whole.clone()),
            };
            for name in Normalisation::names() {
                let normalisation: Normalisation = name.parse().unwrap();
                let Ok(shares) = normalisation.shares(&whole, &source) else { continue };
                let expected =
                    |cell| bits(share(name, (root, &motifs), &counts, cell, [first_side, 12 - first_side]));
                assert_eq!((shares.rows(), shares.columns()), (counts.len(), counts[0].len()));
                for (row, cells) in shares.iter().enumerate() {
                    for (column, &cell) in cells.iter().enumerate() {
                        assert_eq!(bits(cell), expected((row, column)), "{name} {root:?} {row} {column}");
                        undefined += usize::from(cell.is_nan());
                    }
                }
                let cut = normalisation.shares(&some.clone().columns([6, 1]), &source).unwrap().into_vec();
                assert_eq!([bits(cut[0]), bits(cut[1])], [expected((row, 5)), expected((row, 0))]);
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 3 * (11 + 11 + 4));
    assert!(undefined > 0);
}

#[test]
fn a_normalisation_that_does_not_suit_is_an_error_that_says_which_do() {
    let cause = |outcome: Result<(), Error>| outcome.unwrap_err().to_string();
    assert!(
        cause(Normalisation::Motif.check(&query(Root::Totals)))
            .ends_with("sum, sizeclass, levelsize, nodesets")
    );
    assert!(cause(Normalisation::NodeSets.check(&query(Root::Edges))).contains("of positions"));
    assert!(cause(Normalisation::Sum.check(&Query::new(Family::Orbits))).contains("only two-mode counts"));
    assert!(cause("rows".parse::<Normalisation>().map(drop)).contains("there are sum, "));
}

#[test]
#[cfg(feature = "serde")]
fn stored_tables_of_links_and_motifs_of_version_1_open() {
    let fork = [(0, 1), (0, 2)];
    for (root, text) in [
        (Root::Edges, include_str!("../fixtures/link-positions-v1.json")),
        (Root::Totals, include_str!("../fixtures/two-mode-motifs-v1.json")),
    ] {
        let table = query(root).size(3).table(&Annotated::new(&fork).first_side(1)).unwrap();
        assert_eq!(serde_json::from_str::<orbit_kernels::Table>(text).unwrap(), table);
        assert_eq!(serde_json::to_string(&table).unwrap(), text.trim());
    }
}
