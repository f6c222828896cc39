//! Node-link JSON, as NetworkX, D3, Cytoscape, graphology and vis.js write it.
//!
//! Values stay slices of the text until they are needed, so a remark can point at them.

use std::borrow::Cow;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use orbit_memory::Grow;

use super::json_directions;
use crate::model::{Names, Parsed, Remark, excerpt};
use crate::scan::NamedNodes;

type Raw<'t> = &'t RawValue;

#[derive(Default, Deserialize)]
#[serde(bound = "'de: 't")]
struct Document<'t> {
    #[serde(alias = "vertices")]
    nodes: Option<Raw<'t>>,
    links: Option<Raw<'t>>,
    edges: Option<Raw<'t>>,
    /// Where Cytoscape and the JSON Graph Format keep the lists.
    elements: Option<Raw<'t>>,
    graph: Option<Raw<'t>>,
}

/// A node or an edge.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(bound = "'de: 't")]
struct Element<'t> {
    id: Option<Raw<'t>>,
    key: Option<Raw<'t>>,
    name: Option<Raw<'t>>,
    label: Option<Raw<'t>>,
    source: Option<Raw<'t>>,
    target: Option<Raw<'t>>,
    from: Option<Raw<'t>>,
    to: Option<Raw<'t>>,
    /// Where Cytoscape keeps all of the above.
    data: Option<Raw<'t>>,
}

/// What may identify a node, in order of preference: its id, key, name and label.
type Keys<'t> = [Option<Raw<'t>>; 4];

pub fn read(text: &str, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    // An element of a list may be as short as two bytes.
    let commas = memchr::memchr_iter(b',', text.as_bytes()).count();
    orbit_memory::ensure(100 * commas as u128)?;
    let whole: Raw = parse(text)?;
    let (document, edges) = lists(whole)?;
    let nodes = document.nodes.map(nodes).transpose()?.unwrap_or_default();
    let edges = parse::<Vec<Raw>>(edges.get())?;
    let directions = json_directions::read(whole, &edges);
    let ends = edges.into_iter().map(ends).collect::<Result<Vec<_>, _>>()?;
    Ok(Parsed { directions, ..resolve(&nodes, &ends, notes)? })
}

/// The object that has the list of edges, and that list.
fn lists(whole: Raw<'_>) -> Result<(Document<'_>, Raw<'_>), Remark> {
    if whole.get().starts_with('[') && whole.get()[1..].trim_start().starts_with('{') {
        return Ok((Document::default(), whole));
    }
    let mut next = Some(whole);
    for _ in 0..2 {
        let Some(object) = next.filter(|object| is_object(object)) else { break };
        let document: Document = parse(object.get())?;
        match (document.links, document.edges) {
            (Some(_), Some(edges)) => {
                return Err(Remark::at(
                    edges.get(),
                    "there are both `links` and `edges`; remove one of them",
                ));
            }
            (Some(edges), None) | (None, Some(edges)) => return Ok((document, edges)),
            (None, None) => next = document.elements.or(document.graph),
        }
    }
    let cause = "this JSON has no list of `links` or `edges`, so it is not in node-link form; \
                 export it so, as with networkx.node_link_data";
    Err(Remark::at(whole.get(), cause))
}

fn nodes(list: Raw<'_>) -> Result<Vec<Keys<'_>>, Remark> {
    if is_object(list) {
        // The JSON Graph Format has an object from id to attributes.
        let Ids(ids) = parse(list.get())?;
        return Ok(ids.into_iter().map(|id| [Some(id), None, None, None]).collect());
    }
    let keys = |node| match element(node)? {
        Some(node) => Ok([node.id, node.key, node.name, node.label]),
        None => Ok([Some(node), None, None, None]),
    };
    parse::<Vec<Raw>>(list.get())?.into_iter().map(keys).collect()
}

/// The keys of an object, in order.
struct Ids<'t>(Vec<Raw<'t>>);

impl<'t> Deserialize<'t> for Ids<'t> {
    fn deserialize<D: Deserializer<'t>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'t> Visitor<'t> for Ids<'t> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'t>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some((id, IgnoredAny)) = map.next_entry()? {
            self.0.push(id);
        }
        Ok(self)
    }
}

fn ends(edge: Raw<'_>) -> Result<[Raw<'_>; 2], Remark> {
    let ends = match element(edge)? {
        Some(edge) => edge.source.zip(edge.target).or(edge.from.zip(edge.to)),
        None => match parse::<Vec<Raw>>(edge.get()).as_deref() {
            Ok(&[source, target] | &[source, target, _]) => Some((source, target)),
            _ => None,
        },
    };
    let missing =
        || format!("expected an edge with a `source` and a `target`, and found {}", excerpt(edge.get()));
    let (source, target) = ends.ok_or_else(|| Remark::at(edge.get(), missing()))?;
    // D3 replaces each end by its node once it has run.
    let id = |end| Ok::<_, Remark>(element(end)?.and_then(|node| node.id.or(node.name)).unwrap_or(end));
    Ok([id(source)?, id(target)?])
}

/// Finds out whether the ends are ids or positions in `nodes`.
fn resolve(nodes: &[Keys], ends: &[[Raw; 2]], notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let position = |end: Raw| end.get().parse::<u32>().ok().filter(|&place| (place as usize) < nodes.len());
    let by_position: Option<Vec<_>> = ends.iter().map(|&[a, b]| position(a).zip(position(b))).collect();

    let mut preferred = None;
    for kind in (0..4).filter(|&kind| nodes.iter().all(|keys| keys[kind].is_some())) {
        let ids = match numbered(nodes.iter().filter_map(|keys| keys[kind])) {
            Ok(ids) => ids,
            // Names and labels need not differ, and ids must.
            Err(error) if kind < 2 => return Err(error),
            Err(_) => continue,
        };
        let find = |end| ids.find(&spelled(end).ok()?);
        let by_id: Option<Vec<_>> = ends.iter().map(|&[a, b]| find(a).zip(find(b))).collect();
        // The number 1 is a position rather than the id "1".
        let is_other_type =
            by_position.is_some() && nodes.iter().filter_map(|keys| keys[kind]).all(is_string);
        if let Some(edges) = by_id.filter(|edges| !is_other_type || edges.is_empty()) {
            if by_position.is_some_and(|other| other != edges) {
                let doubt = "the ends are taken as ids, though they could be positions in `nodes`";
                notes.push(Remark::at(ends[0][0].get(), doubt));
            }
            return Ok(Parsed::new(ids.into_names(), edges));
        }
        preferred.get_or_insert(ids);
    }

    if let Some(edges) = by_position {
        let has_ids = nodes.iter().any(|keys| keys[0].is_some());
        if let Some([first, _]) = ends.first().filter(|_| has_ids) {
            notes.push(Remark::at(
                first.get(),
                "the ends are not the nodes' ids, so they are taken as positions in `nodes`",
            ));
        }
        let names = preferred.map_or_else(|| Names::numbered(nodes.len()), NamedNodes::into_names);
        return Ok(Parsed::new(names, edges));
    }
    with_undeclared(preferred.unwrap_or_default(), nodes.len(), ends, notes)
}

/// Names may stand for nodes that `nodes` lacks. A number may as well be a position that is out of range.
fn with_undeclared<'t>(
    mut ids: NamedNodes<'t>,
    listed: usize,
    ends: &[[Raw<'t>; 2]],
    notes: &mut Vec<Remark>,
) -> Result<Parsed, Remark> {
    let unknown = |end: Raw| format!("{} is not a node of `nodes`", excerpt(end.get()));
    let (mut edges, mut has_noted) = (Vec::new(), listed == 0);
    let has_ids = ids.names().len() == listed;
    let is_position = |end: &&Raw| end.get().parse().is_ok_and(|place: usize| place < listed);
    // An end that is no position either is the one to blame.
    let stray = ends
        .iter()
        .flatten()
        .find(|end| !is_position(end) && spelled(end).is_ok_and(|name| ids.find(&name).is_none()));
    if let Some(&end) = stray.filter(|end| listed > 0 && !is_string(end)) {
        return Err(Remark::at(end.get(), unknown(end)));
    }
    for pair in ends {
        let [a, b] = pair.map(|end| {
            let name = spelled(end)?;
            if listed > 0 && ids.find(&name).is_none() {
                if !is_string(end) || !has_ids {
                    return Err(Remark::at(end.get(), unknown(end)));
                }
                if !std::mem::replace(&mut has_noted, true) {
                    notes.push(Remark::at(end.get(), unknown(end) + ", so it is taken as one more node"));
                }
            }
            ids.number(name)
        });
        edges.try_push((a?, b?))?;
    }
    Ok(Parsed::new(ids.into_names(), edges))
}

fn numbered<'t>(ids: impl Iterator<Item = Raw<'t>>) -> Result<NamedNodes<'t>, Remark> {
    let mut nodes = NamedNodes::default();
    for (place, id) in ids.enumerate() {
        if nodes.number(spelled(id)?)? as usize != place {
            return Err(Remark::at(
                id.get(),
                format!("an earlier node has the id {} too", excerpt(id.get())),
            ));
        }
    }
    Ok(nodes)
}

/// A value as a name: a string's content, `1` for `1.0`, or a tuple without its blanks.
fn spelled(value: Raw<'_>) -> Result<Cow<'_, str>, Remark> {
    let text = value.get();
    Ok(match text.as_bytes()[0] {
        b'"' if !text.contains('\\') => text[1..text.len() - 1].into(),
        b'"' => parse::<String>(text)?.into(),
        b'[' | b'{' => parse::<serde_json::Value>(text)?.to_string().into(),
        b'n' => return Err(Remark::at(text, "`null` cannot name a node")),
        _ => text.strip_suffix(".0").unwrap_or(text).into(),
    })
}

/// The fields of a node or an edge, if it is an object.
fn element(value: Raw<'_>) -> Result<Option<Element<'_>>, Remark> {
    if !is_object(value) {
        return Ok(None);
    }
    let outer: Element = parse(value.get())?;
    let is_wrapper = [outer.id, outer.key, outer.source, outer.from].iter().all(Option::is_none);
    match outer.data.filter(|data| is_wrapper && is_object(data)) {
        Some(data) => parse(data.get()).map(Some),
        None => Ok(Some(outer)),
    }
}

fn is_object(value: Raw) -> bool {
    value.get().starts_with('{')
}

fn is_string(value: Raw) -> bool {
    value.get().starts_with('"')
}

fn parse<'t, T: Deserialize<'t>>(text: &'t str) -> Result<T, Remark> {
    serde_json::from_str(text).map_err(|error| {
        let line = text.trim_end().split('\n').take(error.line()).last().unwrap_or(text);
        let words = error.to_string();
        let words = words.rsplit_once(" at line ").map_or(&*words, |(cause, _)| cause);
        let hint = if error.is_eof() { "; the file may be cut short" } else { "" };
        Remark::at(line, format!("broken node-link JSON: {}{hint}", excerpt(words)))
    })
}
