"""Counts on directed graphs."""

from collections.abc import Hashable, Iterable
from typing import Any

from . import _buffers, _native, _tables
from ._arguments import Options
from ._graph import DiGraph, GraphLike, positions
from ._tables import Counts


def node_table(
    graph: DiGraph,
    options: Options,
    nodes: Iterable[Hashable] | None,
    out: Counts | None,
    *,
    oriented: bool,
    frame: bool,
) -> Any:
    """Give the result of `count_orbits`."""
    chosen = None if nodes is None else positions(graph, nodes)
    if out is None:
        table = _native.directed_table(graph._core, options, oriented, chosen)
    else:
        table = _buffers.fill_directed(out, graph, options, chosen, oriented=oriented)
    labels = graph.nodes if chosen is None else [graph.nodes[node] for node in chosen]
    return _tables.node_frame(table, labels, "or" if oriented else "d") if frame else table


def triad_census(
    graph: GraphLike = None, *, edge_index: Any = None, num_nodes: int | None = None
) -> dict[str, int]:
    """Count all sets of three nodes of a directed graph by their 16 types, in the order of networkx."""
    return dict(_native.triad_census(DiGraph(graph, edge_index=edge_index, num_nodes=num_nodes)._core))
