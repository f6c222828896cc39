//! Seeded random graphs, spelled in each format by code that shares nothing with the readers.

use std::collections::BTreeSet;

use fastrand::Rng;
use orbit_formats::Reader;

pub struct Sample {
    pub names: Vec<String>,
    /// Each with its lower end first, in the order of graph6's bits.
    pub edges: Vec<(usize, usize)>,
}

impl Sample {
    fn new(seed: u64, pieces: &[&str]) -> Self {
        let mut rng = Rng::with_seed(seed);
        let count = if seed.is_multiple_of(10) { rng.usize(60..70) } else { rng.usize(0..18) };
        let names = (0..count).map(|node| {
            format!("{}{node}{}z", rng.choice(["x", "é", "N"]).unwrap(), rng.choice(pieces).unwrap())
        });
        let names = names.collect();
        let density = rng.f64();
        let edges =
            (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|_| rng.f64() < density).collect();
        Self { names, edges }
    }

    pub fn numbered_from(mut self, first: usize) -> Self {
        self.names = (first..first + self.names.len()).map(|node| node.to_string()).collect();
        self
    }

    pub fn nodes(&self, spell: impl Fn(usize, &str) -> String) -> String {
        self.names.iter().enumerate().map(|(node, name)| spell(node, name) + "\n").collect()
    }

    pub fn edges(&self, spell: impl Fn(usize, usize) -> String) -> String {
        self.edges.iter().map(|&(a, b)| spell(a, b) + "\n").collect()
    }

    pub fn sizes(&self) -> (usize, usize) {
        (self.names.len(), self.edges.len())
    }

    #[track_caller]
    fn assert_read_from(&self, reader: &Reader, file: &str, text: impl AsRef<[u8]>, keeps_isolated: bool) {
        let shown = String::from_utf8_lossy(text.as_ref());
        let (network, _) =
            reader.read(file, text.as_ref()).unwrap_or_else(|error| panic!("{error}\n{shown}"));
        let names: Vec<_> = network.names.iter().collect();
        let found: BTreeSet<_> = crate::simple_edges(&network)
            .iter()
            .map(|&(a, b)| BTreeSet::from([&*names[a as usize], &*names[b as usize]]))
            .collect();
        let expected: BTreeSet<_> =
            self.edges.iter().map(|&(a, b)| BTreeSet::from([&*self.names[a], &*self.names[b]])).collect();
        assert_eq!(found, expected, "{shown}");
        if keeps_isolated {
            assert_eq!(names, self.names, "{shown}");
        }
    }
}

const AWKWARD: [&str; 12] = ["", " ", ",", ";", "\"", "β", "&", "<", "]", "#", "'", "|"];

fn samples(pieces: &[&str]) -> impl Iterator<Item = Sample> {
    (0..150).map(|seed| Sample::new(seed, pieces))
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn escaped(name: &str) -> String {
    name.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;")
}

#[test]
fn edge_lists_round_trip_with_any_delimiter_and_preamble() {
    for sample in samples(&AWKWARD).filter(|sample| !sample.edges.is_empty()) {
        for d in ["\t", ",", ";", " ", ", "] {
            let body =
                sample.edges(|a, b| format!("{}{d}{}", quoted(&sample.names[a]), quoted(&sample.names[b])));
            for preamble in
                [String::new(), format!("source{d}target\n"), format!("# a note\nTitle\n\nfrom{d}to\n")]
            {
                sample.assert_read_from(&Reader::new(), "g", preamble + &body, false);
            }
        }
    }
}

#[test]
fn adjacency_matrices_round_trip() {
    for sample in samples(&AWKWARD).filter(|sample| sample.names.len() > 2) {
        let edges: BTreeSet<_> = sample.edges.iter().collect();
        let row = |a: usize| {
            (0..sample.names.len())
                .map(|b| if edges.contains(&(a.min(b), a.max(b))) { "1" } else { "0" })
                .collect::<Vec<_>>()
                .join(",")
        };
        let header: String = sample.names.iter().map(|name| format!(",{}", quoted(name))).collect();
        let named = header + "\n" + &sample.nodes(|node, name| format!("{},{}", quoted(name), row(node)));
        let bare = sample.nodes(|node, _| row(node));
        sample.assert_read_from(&Reader::new(), "g.csv", named, true);
        sample.numbered_from(0).assert_read_from(&Reader::new(), "g.csv", bare, true);
    }
}

#[test]
fn formats_with_names_round_trip() {
    for sample in samples(&AWKWARD) {
        let ((n, m), names) = (sample.sizes(), &sample.names);
        let from_one = sample.edges(|a, b| format!("{} {} 0 |{{}}|", a + 1, b + 1));
        let leda = format!(
            "LEDA.GRAPH\nstring\nvoid\n{n}\n{}{m}\n{from_one}",
            sample.nodes(|_, name| format!("|{{{name}}}|"))
        );
        let pajek = format!(
            "*Vertices {n}\n{}*Edges\n{from_one}",
            sample.nodes(|node, name| format!("{} {}", node + 1, quoted(name)))
        );
        let gml = format!(
            "graph [\n{}{}]",
            sample.nodes(|node, name| format!("node [ id {node} label \"{}\" ]", escaped(name))),
            sample.edges(|a, b| format!("edge [ source {a} target {b} ]"))
        );
        let graphml = format!(
            "<graphml><graph>{}{}</graph></graphml>",
            sample.nodes(|_, name| format!("<node id=\"{}\"/>", escaped(name))),
            sample.edges(|a, b| format!(
                "<edge source=\"{}\" target=\"{}\"/>",
                escaped(&names[a]),
                escaped(&names[b])
            ))
        );
        for text in [leda, pajek, gml, graphml] {
            sample.assert_read_from(&Reader::new(), "g", text, true);
        }
        let sif = sample.nodes(|_, name| quoted(name))
            + &sample.edges(|a, b| format!("{}\tbinds\t{}", names[a], names[b]));
        sample.assert_read_from(&Reader::new(), "g.sif", sif, true);
    }
}

#[test]
fn formats_with_numbers_round_trip() {
    for sample in samples(&[""]).map(|sample| sample.numbered_from(0)) {
        let (n, m) = sample.sizes();
        sample.assert_read_from(
            &Reader::new(),
            "g",
            format!("{n} {m}\n{}", sample.edges(|a, b| format!("{a} {b}"))),
            true,
        );
        sample.assert_read_from(&Reader::new(), "g.g6", graph6(&sample), true);
        sample.assert_read_from(&Reader::new(), "g.s6", sparse6(&sample), true);
        let matrix = format!("{n} {n} {m}\n{}", sample.edges(|a, b| format!("{} {}", b + 1, a + 1)));
        sample.numbered_from(1).assert_read_from(&Reader::new(), "g.mtx", matrix, true);
    }
}

fn binary(number: usize, width: usize) -> String {
    (0..width).rev().map(|bit| if number >> bit & 1 == 1 { '1' } else { '0' }).collect()
}

/// The node count and then `bits`, six to a character, padded with `padding`.
fn characters(count: usize, bits: &str, padding: &str) -> String {
    let size = if count < 63 { binary(count, 6) } else { binary(63, 6) + &binary(count, 18) };
    let all = size + bits + &padding.repeat(bits.len().next_multiple_of(6) - bits.len());
    (0..all.len())
        .step_by(6)
        .map(|start| char::from(63 + u8::from_str_radix(&all[start..start + 6], 2).unwrap()))
        .collect()
}

pub fn graph6(sample: &Sample) -> String {
    let (count, edges) = (sample.names.len(), sample.edges.iter().collect::<BTreeSet<_>>());
    let pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b)));
    characters(
        count,
        &pairs.map(|pair| if edges.contains(&pair) { '1' } else { '0' }).collect::<String>(),
        "0",
    )
}

pub fn sparse6(sample: &Sample) -> String {
    let count = sample.names.len();
    let width = count.next_power_of_two().ilog2() as usize;
    let (mut bits, mut current) = (String::new(), 0);
    for &(a, b) in &sample.edges {
        if b > current {
            bits += &format!("0{}", binary(b, width));
            current = b;
        }
        bits += &format!("0{}", binary(a, width));
    }
    format!(":{}", characters(count, &bits, "1"))
}
