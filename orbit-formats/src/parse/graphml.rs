//! GraphML. Nested graphs are flattened; ports and all data but names and labels are ignored.

use std::borrow::Cow;

use orbit_memory::Grow;

use crate::model::{Direction, Directions, LabelOptions, Parsed, Remark, excerpt};
use crate::scan::xml::{Item, Items, Tag};
use crate::scan::{LabelAttribute, NamedNodes};

/// What an open element is to us.
#[derive(Clone, Copy)]
enum Open {
    Root,
    /// With the direction of the edges that state none.
    Graph(Direction),
    Node(u32),
    Edge,
    /// A node's data, which may be its name, its label, or both.
    Data {
        is_name: bool,
        is_label: bool,
    },
    /// The declaration of the labels' attribute.
    LabelKey,
    DefaultLabel,
    Other,
}

#[derive(Default)]
struct Builder {
    nodes: NamedNodes<'static>,
    edges: Vec<(u32, u32)>,
    directions: Directions,
    /// The id of the key whose data names the nodes.
    name_key: Option<String>,
    shown_names: Vec<(u32, String)>,
    has_graph: bool,
}

pub fn read(text: &str, wanted: &LabelOptions, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let (mut items, mut graph, mut open) = (Items::new(text), Builder::default(), Vec::new());
    let mut attribute = LabelAttribute::new(wanted);
    while let Some(item) = items.next()? {
        match (item, open.last().copied()) {
            (Item::Open(tag), parent) => open.push(graph.open(&tag, parent, &mut attribute)?),
            (Item::Close, _) => drop(open.pop()),
            (Item::Text(piece), Some(Open::Data { is_name, is_label })) => {
                if let Some((_, name)) = graph.shown_names.last_mut().filter(|_| is_name) {
                    name.push_str(&piece.text()?);
                }
                // igraph writes a missing number so.
                if is_label && piece.text()? != "NaN" {
                    attribute.labels.extend_last(&piece.text()?);
                }
            }
            (Item::Text(piece), Some(Open::DefaultLabel)) => attribute.stated_default += &piece.text()?,
            (Item::Text(_), _) => {}
        }
    }
    let parsed = graph.finish(notes)?;
    Ok(Parsed { labels: attribute.finish(&parsed.names)?, ..parsed })
}

impl Builder {
    fn open<'t>(
        &mut self,
        tag: &Tag<'t>,
        parent: Option<Open>,
        attribute: &mut LabelAttribute<'t>,
    ) -> Result<Open, Remark> {
        Ok(match (parent, tag.name()) {
            (None, "graphml") => Open::Root,
            (None, other) => {
                return Err(tag.fault(format!("this XML is not GraphML: it opens with {}", excerpt(other))));
            }
            (Some(Open::Root), "key") => {
                let for_nodes = tag.attribute("for")?.is_none_or(|owner| owner == "node" || owner == "all");
                let meaning = tag.attribute("attr.name")?.unwrap_or_default();
                if for_nodes && (meaning == "name" || meaning == "label" && self.name_key.is_none()) {
                    self.name_key = tag.attribute("id")?;
                }
                let id = tag.attribute("id")?.unwrap_or_default();
                let name = if meaning.is_empty() { id.clone() } else { meaning };
                if for_nodes && attribute.declare(id, name) { Open::LabelKey } else { Open::Other }
            }
            (Some(Open::LabelKey), "default") => {
                attribute.stated_default.clear();
                Open::DefaultLabel
            }
            (Some(Open::Root), "graph") if self.has_graph => {
                return Err(tag.fault("a second graph starts here; give each a file"));
            }
            (Some(Open::Root | Open::Node(_) | Open::Edge), "graph") => {
                self.has_graph = true;
                let usual = tag.attribute("edgedefault")?.map(|kind| Direction::stated(kind == "directed"));
                Open::Graph(usual.unwrap_or_default())
            }
            (Some(Open::Graph(_)), "node") => {
                let node = self.node(tag, "id")?;
                attribute.expect(node, tag.place());
                Open::Node(node)
            }
            (Some(Open::Graph(usual)), "edge") => {
                let ends = (self.node(tag, "source")?, self.node(tag, "target")?);
                let own =
                    tag.attribute("directed")?.map(|flag| Direction::stated(flag == "true" || flag == "1"));
                self.directions.set_from(self.edges.len(), own.unwrap_or(usual));
                self.edges.try_push(ends)?;
                Open::Edge
            }
            (Some(Open::Graph(_)), "hyperedge") => {
                return Err(tag.fault("a hyperedge has no place in a graph's orbits"));
            }
            (Some(Open::Root | Open::Node(_) | Open::Edge), "node" | "edge") => {
                return Err(tag.fault("a node or an edge belongs directly inside a `graph`"));
            }
            (Some(Open::Node(node)), "data") if self.name_key.is_some() || attribute.is_declared() => {
                let Some(key) = tag.attribute("key")? else { return Ok(Open::Other) };
                let (is_name, is_label) = (self.name_key.as_ref() == Some(&key), attribute.has_id(&key));
                self.shown_names.extend(is_name.then(|| (node, String::new())));
                if is_label {
                    attribute.labels.add(node, "", tag.place());
                }
                Open::Data { is_name, is_label }
            }
            _ => Open::Other,
        })
    }

    fn node(&mut self, tag: &Tag, key: &str) -> Result<u32, Remark> {
        self.nodes.number(tag.required(key)?.into())
    }

    fn finish(self, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
        if !self.has_graph {
            return Err(Remark::general(
                "there is no `graph` element; if this is not GraphML, use --input-format",
            ));
        }
        // igraph, Cytoscape and Gephi make ids up, and keep the user's names as data.
        let made_up = |id: &Cow<str>| id.strip_prefix('n').unwrap_or(id).parse::<u64>().is_ok();
        let names = if self.nodes.names().iter().all(made_up) {
            let shown =
                self.shown_names.into_iter().map(|(node, name)| (node, name.trim().to_owned().into()));
            self.nodes.into_labelled(shown.collect(), notes)
        } else {
            self.nodes.into_names()
        };
        Ok(Parsed { directions: self.directions, ..Parsed::new(names, self.edges) })
    }
}
