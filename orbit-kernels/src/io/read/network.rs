//! A graph with the names that its file gave it.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use crate::Graph;
use crate::io::model::{Direction, Names, Parsed, Remark, excerpt};

/// A graph as a file describes it.
///
/// Nodes are in numeric order if every name is a number, and otherwise in order of first appearance. A
/// two-mode matrix gives its rows and then its columns.
///
/// ```
/// let network = orbit_kernels::io::Reader::new().read("ids.csv", "from,to\n30,4\n4,100\n".as_bytes())?;
/// assert_eq!(network.names.iter().collect::<Vec<_>>(), ["4", "30", "100"]);
/// assert_eq!(network.graph.edges(), [(1, 0), (0, 2)]);
/// assert!(network.notes[0].contains("--no-header"));
/// # Ok::<(), orbit_kernels::io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Network {
    /// The graph, which also knows how many loops and repeats it dropped.
    pub graph: Graph,
    /// The same with its directions, if [`Reader::directed`](super::Reader::directed) asked for them.
    #[cfg(feature = "directed")]
    pub digraph: Option<crate::DiGraph>,
    /// Whether the file says that some edge has a direction.
    pub declares_direction: bool,
    /// In a two-mode network whose sides come in order, the number of nodes on the first. It is always there after
    /// [`Reader::bipartite`](super::Reader::bipartite).
    pub first_side: Option<usize>,
    /// The name of each of its nodes.
    pub names: Names,
    /// The label of each node, if [`Reader::label_attribute`](super::Reader::label_attribute) asked for them.
    pub node_labels: Option<Vec<String>>,
    /// Each guess that dropped a line or picked columns, with the option that overrules it. Show these to
    /// the user.
    pub notes: Vec<String>,
}

impl Network {
    #[cfg_attr(not(feature = "directed"), expect(unused_variables))]
    pub(super) fn new(mut parsed: Parsed, directed: bool, notes: &mut Vec<Remark>) -> Result<Self, Remark> {
        if parsed.keeps_order || !sort_if_numeric(&mut parsed, notes) {
            doubt_spellings(&parsed.names, notes);
        }
        let declares_direction = parsed.has(Direction::OneWay);
        #[cfg(feature = "directed")]
        let digraph = directed.then(|| digraph(&parsed, notes)).transpose()?;
        Ok(Self {
            graph: Graph::with_nodes(parsed.names.len(), parsed.edges)?,
            #[cfg(feature = "directed")]
            digraph,
            declares_direction,
            first_side: parsed.first_side.filter(|_| parsed.keeps_order),
            names: parsed.names,
            node_labels: parsed.labels,
            notes: Vec::new(),
        })
    }
}

#[cfg(feature = "directed")]
fn digraph(parsed: &Parsed, notes: &mut Vec<Remark>) -> Result<crate::DiGraph, Remark> {
    let mutual = Remark::general("an edge that the file gives as undirected is taken as a mutual pair");
    if parsed.has(Direction::BothWays) && !notes.contains(&mutual) {
        notes.push(mutual);
    }
    if parsed.has_targets_first {
        notes.push(Remark::general(
            "by the headings, arcs go from the later column to the earlier (overrule with --columns)",
        ));
    }
    Ok(crate::DiGraph::with_nodes(parsed.names.len(), parsed.arcs())?)
}

/// A name's value. The integer tells apart long ids that round to one float.
#[derive(PartialEq, PartialOrd)]
struct Value(f64, i128);

impl Value {
    fn of(name: &str) -> Option<Self> {
        let float = name.parse::<f64>().ok().filter(|float| float.is_finite())?;
        Some(Self(float, name.parse().unwrap_or(float as i128)))
    }
}

fn sort_if_numeric(parsed: &mut Parsed, notes: &mut Vec<Remark>) -> bool {
    let Some(names) = parsed.names.all_given() else { return false };
    let valued = names.enumerate().map(|(node, name)| Some((Value::of(name)?, node, name)));
    let Some(mut order) = valued.collect::<Option<Vec<_>>>() else { return false };
    order.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
    if let Some(pair) = order.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        notes.push(kept_apart(pair[0].2, pair[1].2));
    }
    let mut moved_to = vec![0; order.len()];
    for (place, &(_, node, _)) in (0..).zip(&order) {
        moved_to[node] = place;
    }
    let names = order.into_iter().map(|(_, _, name)| name).collect();
    parsed.move_nodes(&moved_to, names);
    true
}

/// Names are taken letter for letter, so point out the first that may be a slip.
fn doubt_spellings(names: &Names, notes: &mut Vec<Remark>) {
    let Some(all) = names.all_given().map(Vec::from_iter) else { return };
    let words: Vec<_> = all.iter().filter(|name| Value::of(name).is_none()).collect();
    if let [word, ..] = words[..]
        && 4 * words.len() < all.len()
    {
        notes.push(Remark::general(format!(
            "{} is taken as a node, though most names are numbers",
            excerpt(word)
        )));
    }
    let mut seen = foldhash::HashMap::default();
    notes.extend(words.into_iter().find_map(|name| {
        let plain = name.trim_end_matches('.');
        let folded = if plain.is_ascii() {
            plain.to_ascii_lowercase()
        } else {
            plain.nfkc().collect::<String>().to_lowercase()
        };
        Some(kept_apart(seen.insert(folded, name)?, name))
    }));
}

fn kept_apart(a: &str, b: &str) -> Remark {
    Remark::general(format!(
        "{} and {} are spelled differently, so they are two nodes",
        excerpt(a),
        excerpt(b)
    ))
}
