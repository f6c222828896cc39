//! `explain`, `equations`, `lattice`, and the other views of a count.

use serde_json::Value;

use crate::{Folder, PAW};

#[test]
fn explain_prints_any_stage_of_the_compiler() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("explain 3 --stage patterns").ok(), "o3: 0-1 0-2 1-2 at 0\n  maps = 2·gross o3\n");
    assert!(folder.run("explain e2 --stage tokens").ok().contains("impl Kernel for Nest"));
    assert!(folder.run("explain e5 --stage tokens").ok().contains("primitives::FOUR_CYCLES_AT_EDGES"));
    let all = folder.run("explain 8 --stage all");
    assert!(all.ok().contains("\n== primitives\npass 0") && all.ok().contains("\n== visits\n"));
    let selected = folder.run("explain 38 --stage select");
    for name in ["visits", "bundle"] {
        assert_eq!(folder.run(&format!("explain 38 --stage {name}")).ok(), selected.ok());
    }
    assert!(folder.run("explain 4785 --stage folded").ok().ends_with("720·gross o4785 = m0(0)\n"));
    folder
        .run("explain 8 --stage parse")
        .fails(2, "there is no stage `parse`; --stage takes patterns, folded,");
}

#[test]
fn explain_shows_the_graphlet_the_equation_and_the_plan() {
    let folder = Folder::with(&[]);
    let outcome = folder.run("explain 59");
    for part in ["G24: ", "o59 + 4·o65 + 2·o68 + 6·o70 = ", "gross o59", "in pass", "At most O(m·d) steps"]
    {
        assert!(outcome.ok().contains(part), "{part} is not in {}", outcome.out);
    }
    assert!(folder.run("explain 72").ok().contains("At most O(m·d^2) steps"));
    assert!(folder.run("explain e1").ok().contains("Position  edge 0-1 or 0-2 or 1-2"));
    assert!(folder.run("explain o479").ok().contains("Plan at k=6"));
    assert!(!folder.run("explain 4785").ok().contains("Plan"));
    folder.run("explain 4786").fails(2, "the last is 4785");
    folder.run("explain e545").fails(2, "the last is 544");
    folder.run("explain triangel").fails(2, "`triangel` names no graphlet or orbit");
}

#[test]
fn equations_come_in_every_format() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("equations -k 5").ok().lines().count(), 58);
    assert!(folder.run("equations -k 4 --format latex").ok().contains(r"2\,o_{8} + 2\,o_{12} &= \sum"));
    assert_eq!(folder.run("equations -k 4 --format dot").ok().matches("->").count(), 15);
    let json: Value = serde_json::from_str(folder.run("equations -k 6 --edges --format json").ok()).unwrap();
    assert_eq!(json["equations"].as_array().unwrap().len(), 545 - 68);
    folder.run("equations -k 9").fails(2, "9");
}

#[test]
fn the_json_forms_keep_their_first_version() {
    let folder = Folder::with(&[]);
    for (arguments, fixture) in [
        ("equations -k 3 --format json", include_str!("../fixtures/equations-v1.json")),
        ("lattice -k 3 --format json", include_str!("../fixtures/lattice-v1.json")),
    ] {
        assert_eq!(
            serde_json::from_str::<Value>(folder.run(arguments).ok()).unwrap(),
            serde_json::from_str::<Value>(fixture).unwrap()
        );
    }
}

#[test]
fn the_lattice_joins_each_graphlet_to_its_precursors() {
    let outcome = Folder::with(&[]).run("lattice -k 3 --of graphlets");
    let arcs: Vec<_> = outcome.ok().lines().filter(|line| line.contains("->")).map(str::trim).collect();
    assert_eq!(arcs, ["g0 -> g1 [label=2];", "g1 -> g2 [label=3];"]);
}

#[test]
fn graphlets_gives_totals_or_rows() {
    let folder = Folder::with(&[("paw.in", PAW)]);
    assert_eq!(folder.run("graphlets paw.in -k 3").ok(), "graphlet\ttotal\ng0\t4\ng1\t2\ng2\t1\n");
    assert_eq!(folder.run("graphlets paw.in -k 3 --gross").ok(), "graphlet\ttotal\ng0\t4\ng1\t5\ng2\t1\n");
    assert!(
        folder.run("graphlets paw.in -k 3 --per-node").ok().starts_with("node\tg0\tg1\tg2\n0\t2\t1\t1\n")
    );
}

#[test]
fn the_seira_order_moves_headings_and_counts_together() {
    let folder = Folder::with(&[("paw.in", PAW)]);
    let columns = |arguments: &str| {
        let outcome = folder.run(arguments);
        let rows: Vec<Vec<_>> =
            outcome.ok().lines().map(|line| line.split('\t').map(String::from).collect()).collect();
        (0..rows[0].len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect::<Vec<_>>())
            .collect::<Vec<_>>()
    };
    let (plain, seira) = (columns("count paw.in -k 4"), columns("count paw.in -k 4 --order seira"));
    assert_eq!((seira.len(), seira[5][0].as_str()), (16, "o6"));
    assert!(plain.iter().all(|column| seira.contains(column)));
}

#[test]
fn the_estimate_names_an_engine_and_counts_nothing() {
    let outcome = Folder::with(&[("paw.in", PAW)]).run("count paw.in --estimate --engine equations");
    assert_eq!(outcome.ok(), "equations 0.000\n");
}
