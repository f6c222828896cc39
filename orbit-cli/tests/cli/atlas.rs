//! The drawings of `orbits atlas`, read back from their SVG.

use std::collections::BTreeSet;

use orbit_kernels::catalogue::{Graphlet, Orbit};

use crate::Folder;

const LARGEST: usize = if cfg!(feature = "k6") { 6 } else { 5 };

/// The text between each `open` and the next `close`.
fn between<'a>(svg: &'a str, open: &'a str, close: char) -> impl Iterator<Item = &'a str> {
    svg.split(open).skip(1).map(move |rest| rest.split(close).next().unwrap())
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', 'L', '"']).filter_map(|word| word.parse().ok()).collect()
}

fn labels(svg: &str) -> Vec<usize> {
    between(svg, "stroke=\"none\">", '<').map(|label| label.parse().unwrap()).collect()
}

#[test]
fn each_drawn_node_holds_the_orbit_on_its_label_and_no_line_runs_through_it() {
    let outcome = Folder::with(&[]).run(&format!("atlas -k {LARGEST}"));
    let figures: Vec<_> = outcome.ok().lines().filter(|line| line.contains("<circle")).collect();
    assert_eq!(figures.len(), Graphlet::up_to(LARGEST).unwrap().len());
    for (number, figure) in figures.into_iter().enumerate() {
        assert!(figure.contains(&format!(">G{number}<")));
        let discs: Vec<_> = between(figure, "<circle", '>').map(numbers).collect();
        let node_at = |point: &[f64]| discs.iter().position(|disc| disc[..2] == *point).unwrap() as u32;
        let lines: Vec<_> =
            between(figure, "<path d=\"M", '"').map(numbers).filter(|line| line.len() == 4).collect();
        let edges: Vec<_> = lines.iter().map(|line| (node_at(&line[..2]), node_at(&line[2..]))).collect();
        for ((node, disc), label) in (0..).zip(&discs).zip(labels(figure)) {
            assert_eq!(Orbit::of(&edges, node).unwrap().index(), label);
            for (line, _) in lines.iter().zip(&edges).filter(|(_, (a, b))| *a != node && *b != node) {
                let along = (0..=50).map(|step| {
                    [0, 1].map(|axis| line[axis] + (line[axis + 2] - line[axis]) * f64::from(step) / 50.0)
                });
                assert!(
                    along.into_iter().all(|[x, y]| (x - disc[0]).hypot(y - disc[1]) > disc[2]),
                    "G{number}"
                );
            }
        }
    }
}

#[test]
fn the_edge_atlas_labels_every_edge_orbit() {
    let folder = Folder::with(&[]);
    assert_eq!(BTreeSet::from_iter(labels(folder.run("atlas --edges").ok())), (0..68).collect());
    folder.run("atlas -o atlas.png").fails(2, "SVG");
}
