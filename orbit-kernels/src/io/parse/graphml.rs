//! GraphML. Nested graphs are flattened; ports and all data but names are ignored.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::{NamedNodes, Parsed};
use crate::io::error::{Remark, excerpt};
use crate::io::limits;

/// What an open element is to us.
#[derive(Clone, Copy)]
enum Open {
    Root,
    Graph,
    Node(u32),
    Edge,
    /// The data that names a node.
    Label,
    Other,
}

#[derive(Default)]
struct Builder {
    nodes: NamedNodes<'static>,
    edges: Vec<(u32, u32)>,
    /// The id of the key whose data names the nodes.
    label_key: Option<String>,
    labels: Vec<(u32, String)>,
    has_graph: bool,
}

pub fn read(text: &str, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let from = |offset: u64| text.get(offset as usize..).unwrap_or(text);
    let (mut graph, mut open) = (Builder::default(), Vec::new());
    loop {
        let place = from(reader.buffer_position());
        let event = reader.read_event();
        let event = event.map_err(|error| Remark::at(from(reader.error_position()), broken(error)))?;
        let in_label = matches!(open.last(), Some(Open::Label));
        let piece = match event {
            Event::Start(_) if open.len() == limits::NESTING => {
                return Err(Remark::at(
                    place,
                    format!("elements are nested deeper than the limit of {}", limits::NESTING),
                ));
            }
            Event::Start(tag) => {
                open.push(graph.open(&tag, open.last().copied()).map_err(|cause| Remark::at(place, cause))?);
                continue;
            }
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Text(piece) if in_label => String::from_utf8_lossy(&piece).into_owned(),
            Event::CData(piece) if in_label => String::from_utf8_lossy(&piece).into_owned(),
            Event::GeneralRef(name) if in_label => resolve(&format!("&{};", String::from_utf8_lossy(&name)))
                .map_err(|cause| Remark::at(place, cause))?,
            Event::Eof if !open.is_empty() => {
                return Err(Remark::general("the XML ends before `</graphml>`; the file may be cut short"));
            }
            Event::Eof => return graph.finish(notes),
            _ => continue,
        };
        if let Some((_, label)) = graph.labels.last_mut() {
            label.push_str(&piece);
        }
    }
}

impl Builder {
    fn open(&mut self, tag: &BytesStart, parent: Option<Open>) -> Result<Open, String> {
        Ok(match (parent, tag.local_name().as_ref()) {
            (None, b"graphml") => Open::Root,
            (None, other) => {
                return Err(format!(
                    "this XML is not GraphML: it opens with {}",
                    excerpt(&String::from_utf8_lossy(other))
                ));
            }
            (Some(Open::Root), b"key") => {
                let for_nodes = attribute(tag, "for")?.is_none_or(|owner| owner == "node" || owner == "all");
                let meaning = attribute(tag, "attr.name")?.unwrap_or_default();
                if for_nodes && (meaning == "name" || meaning == "label" && self.label_key.is_none()) {
                    self.label_key = attribute(tag, "id")?;
                }
                Open::Other
            }
            (Some(Open::Root), b"graph") if self.has_graph => {
                return Err("a second graph starts here; give each a file".into());
            }
            (Some(Open::Root | Open::Node(_) | Open::Edge), b"graph") => {
                self.has_graph = true;
                Open::Graph
            }
            (Some(Open::Graph), b"node") => Open::Node(self.node(tag, "id")?),
            (Some(Open::Graph), b"edge") => {
                let ends = (self.node(tag, "source")?, self.node(tag, "target")?);
                self.edges.push(ends);
                Open::Edge
            }
            (Some(Open::Graph), b"hyperedge") => {
                return Err("a hyperedge has no place in a graph's orbits".into());
            }
            (Some(Open::Root | Open::Node(_) | Open::Edge), b"node" | b"edge") => {
                return Err("a node or an edge belongs directly inside a `graph`".into());
            }
            (Some(Open::Node(node)), b"data")
                if self.label_key.is_some() && attribute(tag, "key")? == self.label_key =>
            {
                self.labels.push((node, String::new()));
                Open::Label
            }
            _ => Open::Other,
        })
    }

    fn node(&mut self, tag: &BytesStart, key: &str) -> Result<u32, String> {
        let id = attribute(tag, key)?.ok_or_else(|| format!("this element has no `{key}`"))?;
        self.nodes
            .number(id.into())
            .map_err(|_| format!("there are more nodes than the limit of {}", limits::NODES))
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
            let labels = self.labels.into_iter().map(|(node, label)| (node, label.trim().to_owned().into()));
            self.nodes.into_labelled(labels.collect(), notes)
        } else {
            self.nodes.into_names()
        };
        Ok(Parsed { names, edges: self.edges })
    }
}

fn attribute(tag: &BytesStart, key: &str) -> Result<Option<String>, String> {
    let found = tag.try_get_attribute(key).map_err(broken)?;
    found.map(|found| resolve(&String::from_utf8_lossy(&found.value))).transpose()
}

/// Entities that a document defines for itself are refused, so none can expand or fetch anything.
fn resolve(escaped: &str) -> Result<String, String> {
    unescape(escaped)
        .map(Cow::into_owned)
        .map_err(|_| format!("{} holds an unknown entity or a bare `&`", excerpt(escaped)))
}

/// The XML reader's complaint, which may quote any amount of the file.
fn broken(error: impl ToString) -> String {
    let words = error.to_string().replace(char::is_control, " ");
    format!("broken XML: {}", words.chars().take(200).collect::<String>())
}
