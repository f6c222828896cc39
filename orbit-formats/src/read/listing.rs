//! A graph with the names that its file gave it.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use crate::model::{Direction, Names, Parsed, Remark, excerpt, limits};

/// A graph as a file lists it, with loops and repeats.
///
/// Nodes are in numeric order if every name is a number, and otherwise in order of first appearance. A
/// two-mode matrix gives its rows and then its columns.
#[derive(Debug)]
pub struct Listing {
    /// The name of each node.
    pub names: Names,
    /// Each from its source to its target.
    pub edges: Vec<(u32, u32)>,
    /// The edges, and the opposites of those that go both ways, if directions were asked for.
    pub arcs: Option<Vec<(u32, u32)>>,
    /// Whether the file says that some edge has a direction.
    pub declares_direction: bool,
    /// In a two-mode network whose sides come in order, the number of nodes on the first.
    pub first_side: Option<usize>,
    /// The label of each node, if they were asked for.
    pub node_labels: Option<Vec<String>>,
    /// The guesses about its file, if it was read alone.
    pub notes: Vec<String>,
}

impl Listing {
    pub(super) fn new(mut parsed: Parsed, directed: bool, notes: &mut Vec<Remark>) -> Result<Self, Remark> {
        if parsed.names.all_given().is_some() {
            orbit_memory::ensure(limits::BYTES_OF_A_NAME * parsed.names.len() as u128)?;
        }
        if parsed.keeps_order || !sort_if_numeric(&mut parsed, notes) {
            doubt_spellings(&parsed.names, notes);
        }
        Ok(Self {
            arcs: directed.then(|| arcs(&parsed, notes)).transpose()?,
            declares_direction: parsed.has(Direction::OneWay),
            first_side: parsed.first_side.filter(|_| parsed.keeps_order),
            names: parsed.names,
            edges: parsed.edges,
            node_labels: parsed.labels,
            notes: Vec::new(),
        })
    }
}

fn arcs(parsed: &Parsed, notes: &mut Vec<Remark>) -> Result<Vec<(u32, u32)>, Remark> {
    let mutual = Remark::general("an edge that the file gives as undirected is taken as a mutual pair");
    if parsed.has(Direction::BothWays) && !notes.contains(&mutual) {
        notes.push(mutual);
    }
    if parsed.has_targets_first {
        notes.push(Remark::general(
            "by the headings, arcs go from the later column to the earlier (overrule with --columns)",
        ));
    }
    Ok(orbit_memory::try_collect(parsed.arcs())?)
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
