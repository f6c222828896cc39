//! What the dialects of node-link JSON say of direction.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::model::{Direction, Directions};

/// A graph or an edge. Other values under these keys are a user's own attributes.
#[derive(Deserialize)]
struct Statement<'t> {
    #[serde(borrow)]
    directed: Option<&'t RawValue>,
    /// On graphology's edges.
    undirected: Option<&'t RawValue>,
    /// Where graphology has the graph's `type`.
    options: Option<&'t RawValue>,
    #[serde(rename = "type")]
    kind: Option<&'t RawValue>,
    /// Where the JSON Graph Format has the graph, and Cytoscape an edge.
    graph: Option<&'t RawValue>,
    data: Option<&'t RawValue>,
}

fn statement(object: &RawValue) -> Option<Statement<'_>> {
    serde_json::from_str(object.get()).ok().filter(|_| object.get().starts_with('{'))
}

fn own_direction(statement: &Statement) -> Option<Direction> {
    let flag = |value: Option<&RawValue>| value?.get().parse::<bool>().ok();
    flag(statement.directed).or(flag(statement.undirected).map(|flag| !flag)).map(Direction::stated)
}

fn of_graph(whole: &RawValue) -> Option<Direction> {
    let top = statement(whole)?;
    let by_options = || match statement(top.options?)?.kind?.get() {
        "\"undirected\"" => Some(Direction::BothWays),
        "\"directed\"" | "\"mixed\"" => Some(Direction::OneWay),
        _ => None,
    };
    own_direction(&top).or_else(by_options).or_else(|| own_direction(&statement(top.graph?)?))
}

/// An edge's own word outweighs its graph's.
pub fn read(whole: &RawValue, edges: &[&RawValue]) -> Directions {
    let (usual, mut directions) = (of_graph(whole).unwrap_or_default(), Directions::default());
    for (place, edge) in edges.iter().enumerate() {
        let edge = edge.get().contains("directed\"").then(|| statement(edge)).flatten();
        let own =
            edge.and_then(|edge| own_direction(&edge).or_else(|| own_direction(&statement(edge.data?)?)));
        directions.set_from(place, own.unwrap_or(usual));
    }
    directions
}
