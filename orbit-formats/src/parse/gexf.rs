//! GEXF. Nested nodes are flattened, and all attributes but that of the labels are ignored.

use std::borrow::Cow;

use orbit_memory::Grow;

use crate::model::{Direction, Directions, LabelOptions, Parsed, Remark, excerpt};
use crate::scan::xml::{Item, Items, Tag};
use crate::scan::{LabelAttribute, NamedNodes};

/// What an open element is to us.
#[derive(Clone, Copy)]
enum Open {
    Root,
    Graph,
    /// It may hold nodes and edges of its own.
    Node(u32),
    /// A node's attribute values.
    Values(u32),
    /// The declarations of the nodes' attributes.
    Attributes,
    /// The declaration of the labels' attribute.
    LabelAttribute,
    DefaultLabel,
    Nodes,
    Edges,
    Other,
}

#[derive(Default)]
struct Builder {
    nodes: NamedNodes<'static>,
    declared: foldhash::HashSet<u32>,
    shown_names: Vec<(u32, Cow<'static, str>)>,
    edges: Vec<(u32, u32)>,
    directions: Directions,
    /// Set when the graph opens.
    usual_direction: Option<Direction>,
}

pub fn read(text: &str, wanted: &LabelOptions, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let (mut items, mut graph, mut open) = (Items::new(text), Builder::default(), Vec::new());
    let mut attribute = LabelAttribute::new(wanted);
    while let Some(item) = items.next()? {
        match item {
            Item::Open(tag) => open.push(graph.open(&tag, open.last().copied(), &mut attribute, notes)?),
            Item::Close => drop(open.pop()),
            Item::Text(piece) if matches!(open.last(), Some(Open::DefaultLabel)) => {
                attribute.stated_default += &piece.text()?;
            }
            Item::Text(_) => {}
        }
    }
    if graph.usual_direction.is_none() {
        return Err(Remark::general("there is no `graph` element; if this is not GEXF, use --input-format"));
    }
    let names = graph.nodes.into_labelled(graph.shown_names, notes);
    Ok(Parsed {
        directions: graph.directions,
        labels: attribute.finish(&names)?,
        ..Parsed::new(names, graph.edges)
    })
}

impl Builder {
    fn open<'t>(
        &mut self,
        tag: &Tag<'t>,
        parent: Option<Open>,
        attribute: &mut LabelAttribute<'t>,
        notes: &mut Vec<Remark>,
    ) -> Result<Open, Remark> {
        Ok(match (parent, tag.name()) {
            (None, "gexf") => Open::Root,
            (None, other) => {
                return Err(tag.fault(format!("this XML is not GEXF: it opens with {}", excerpt(other))));
            }
            (Some(Open::Root), "graph") if self.usual_direction.is_some() => {
                return Err(tag.fault("a second graph starts here; give each a file"));
            }
            (Some(Open::Root), "graph") => {
                if tag.attribute("mode")?.is_some_and(|mode| mode == "dynamic") {
                    notes.push(
                        tag.fault("the graph changes over time, and every edge that it ever has is taken"),
                    );
                }
                self.usual_direction =
                    Some(direction(tag, "defaultedgetype")?.unwrap_or(Direction::BothWays));
                Open::Graph
            }
            (Some(Open::Graph), "attributes")
                if tag.attribute("class")?.is_none_or(|class| class == "node") =>
            {
                Open::Attributes
            }
            (Some(Open::Attributes), "attribute") => {
                let id = tag.attribute("id")?.unwrap_or_default();
                let name = tag.attribute("title")?.unwrap_or_else(|| id.clone());
                if attribute.declare(id, name) { Open::LabelAttribute } else { Open::Other }
            }
            (Some(Open::LabelAttribute), "default") => {
                attribute.stated_default.clear();
                Open::DefaultLabel
            }
            (Some(Open::Node(node)), "attvalues") if attribute.is_declared() => Open::Values(node),
            (Some(Open::Values(node)), "attvalue") => {
                // Version 1.0 says `id` where later ones say `for`.
                if tag.attribute("for")?.or(tag.attribute("id")?).is_some_and(|id| attribute.has_id(&id)) {
                    attribute.labels.add(node, tag.required("value")?, tag.place());
                }
                Open::Other
            }
            (Some(Open::Graph | Open::Node(_)), "nodes") => Open::Nodes,
            (Some(Open::Graph | Open::Node(_)), "edges") => Open::Edges,
            (Some(Open::Nodes), "node") => {
                let node = self.node(tag, "id")?;
                if !self.declared.insert(node) {
                    let id = excerpt(&self.nodes.names()[node as usize]);
                    return Err(tag.fault(format!("an earlier node has the id {id} too")));
                }
                attribute.expect(node, tag.place());
                if let Some(name) = tag.attribute("label")? {
                    attribute.offer("label", node, &name, tag.place());
                    self.shown_names.push((node, name.trim().to_owned().into()));
                }
                Open::Node(node)
            }
            (Some(Open::Edges), "edge") => {
                let ends = (self.node(tag, "source")?, self.node(tag, "target")?);
                let direction = direction(tag, "type")?.or(self.usual_direction).unwrap_or_default();
                self.directions.set_from(self.edges.len(), direction);
                self.edges.try_push(ends)?;
                Open::Other
            }
            (_, "node" | "edge") => {
                return Err(tag.fault("a node belongs in a graph's `nodes`, and an edge in its `edges`"));
            }
            _ => Open::Other,
        })
    }

    fn node(&mut self, tag: &Tag, key: &str) -> Result<u32, Remark> {
        self.nodes.number(tag.required(key)?.into())
    }
}

/// The other types, `undirected` and `mutual`, both go both ways.
fn direction(tag: &Tag, key: &str) -> Result<Option<Direction>, Remark> {
    Ok(tag.attribute(key)?.map(|kind| Direction::stated(kind == "directed")))
}
