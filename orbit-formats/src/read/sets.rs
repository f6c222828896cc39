//! Collections that are spread over several files: TU's and OGB's.

use super::about::{About, Sink};
use super::changes;
use super::listing::Listing;
use super::reader::Reader;
use crate::decode::Text;
use crate::model::{Parsed, ReadError, Remark, excerpt, limits};
use crate::parse::{ogb, tu};
use crate::unpack::members::{FileSet, Part, SetLayout};

impl Reader {
    /// `text_of` gives a part of the collection, if it has that part.
    pub(super) fn read_set(
        &self,
        name: &str,
        set: &FileSet,
        mut text_of: impl FnMut(Part) -> Result<Option<Text>, ReadError>,
        sink: Sink,
    ) -> Result<About, ReadError> {
        let fault = |cause: String| ReadError::content(name, None, cause);
        let (kind, is_tu) = if set.layout == SetLayout::Tu { ("TU", true) } else { ("OGB", false) };
        if !self.conditions.is_empty() || self.cells.is_some() {
            return Err(fault(format!(
                "this is a collection in {kind}'s layout, which has no table for --where or --cells"
            )));
        }
        let classes = text_of(Part::Classes)?;
        let mut needed = |part| {
            text_of(part)?
                .ok_or_else(|| fault(format!("the {kind} collection lacks {}", excerpt(&set.name_of(part)))))
        };
        let (nodes, edges, wanted) = (needed(Part::Nodes)?, needed(Part::Edges)?, &self.table.labels);
        let labels = wanted.attribute.as_ref().map(|_| needed(Part::NodeLabels)).transpose()?;
        let (graphs, labels) = if is_tu {
            let members = nodes.parse(tu::Members::read)?;
            let labels = labels.map(|text| text.parse(|text| members.labels(text, wanted))).transpose()?;
            (edges.parse(|text| members.split(text))?, labels)
        } else {
            let (sizes, edge_counts) =
                (nodes.parse(ogb::sizes)?, needed(Part::EdgeCounts)?.parse(ogb::sizes)?);
            let labels =
                labels.map(|text| text.parse(|text| ogb::labels(text, &sizes, wanted))).transpose()?;
            (edges.parse(|text| ogb::split(text, &sizes, &edge_counts))?, labels)
        };

        let mut about = About { graphs: graphs.len(), ..About::default() };
        about.account.source.words = format!("from a collection in {kind}'s layout");
        about.classes = classes.map(|text| read_classes(&text, about.graphs)).transpose()?;
        let (mut labels, mut ignored) = (labels.into_iter().flatten(), Vec::new());
        for (number, parsed) in (1usize..).zip(graphs) {
            let mut parsed = Parsed { labels: labels.next(), ..parsed };
            changes::apply(&mut parsed, self, &mut ignored)
                .and_then(|()| Listing::new(parsed, self.directed, &mut Vec::new()))
                .and_then(|listing| sink(number.to_string(), listing))
                .map_err(|error| edges.locate(error))?;
        }
        changes::unknown_name(self, &ignored).map_or(Ok(about), |error| Err(nodes.locate(error)))
    }
}

pub(super) fn read_classes(text: &Text, graph_count: usize) -> Result<Vec<String>, ReadError> {
    text.parse(|text| {
        limits::memory(text, 64)?;
        let mut labels = Vec::from_iter(text.lines().map(|line| line.trim().to_owned()));
        // An empty line is a class that is not known, if there is a line for each graph.
        if labels.len() != graph_count {
            labels.retain(|label| !label.is_empty());
        }
        if labels.len() != graph_count {
            return Err(Remark::general(format!(
                "there are {} labels for {graph_count} graphs",
                labels.len()
            )));
        }
        Ok(labels)
    })
}
