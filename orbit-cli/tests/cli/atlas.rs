//! The drawings of `orbits atlas`, read back from their SVG.

use std::collections::BTreeSet;

use orbit_kernels::catalogue::{Graphlet, Orbit, TwoModeMotif};
use orbit_kernels::{Annotated, Family, Query, Root};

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

#[test]
fn each_drawn_row_and_column_holds_the_position_on_its_label() {
    let folder = Folder::with(&[]);
    let [at_nodes, at_links] =
        ["", "--edges"].map(|flag| folder.run(&format!("atlas --bipartite -k {LARGEST} {flag}")));
    let figures =
        |svg: &str| Vec::from_iter(svg.lines().filter(|line| line.contains("<circle")).map(String::from));
    let (at_nodes, at_links) = (figures(at_nodes.ok()), figures(at_links.ok()));
    assert_eq!(at_nodes.len(), TwoModeMotif::up_to(LARGEST).unwrap().len());
    for (number, figure) in (1..).zip(&at_nodes) {
        assert!(figure.contains(&format!(">m{number}<")));
        // Each is whether it is a square, its centre, and its label.
        let mut nodes = Vec::new();
        let shapes = figure.split('<').filter(|tag| tag.starts_with("circle") || tag.starts_with("rect x"));
        for (tag, label) in shapes.zip(labels(figure)) {
            let (is_square, sizes) = (tag.starts_with("rect"), numbers(tag));
            let inset = if is_square { sizes[2] / 2.0 } else { 0.0 };
            nodes.push((is_square, [sizes[0] + inset, sizes[1] + inset], label));
        }
        nodes.sort_by_key(|node| node.0);
        let node_at = |point: &[f64]| {
            nodes.iter().position(|node| (node.1[0] - point[0]).hypot(node.1[1] - point[1]) < 1.0).unwrap()
                as u32
        };
        let lines = between(figure, "<path d=\"M", '"').map(numbers).filter(|line| line.len() == 4);
        let edges = Vec::from_iter(lines.map(|line| (node_at(&line[..2]), node_at(&line[2..]))));
        let network = Annotated::new(&edges[..]).first_side(nodes.partition_point(|node| !node.0));
        let query = Query::new(Family::TwoMode).size(nodes.len());
        // A node's or a link's last position is the one in the whole motif.
        let positions = |root| {
            let table = query.clone().root(root).table(&network).unwrap();
            Vec::from_iter(table.iter().map(|row| row.iter().rposition(|&count| count > 0).unwrap() + 1))
        };
        assert_eq!(positions(Root::Nodes), Vec::from_iter(nodes.iter().map(|node| node.2)));
        assert_eq!(
            BTreeSet::from_iter(positions(Root::Edges)),
            BTreeSet::from_iter(labels(&at_links[number - 1]))
        );
    }
}
