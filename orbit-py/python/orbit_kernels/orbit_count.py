"""A drop-in for the package `orbit-count`: write `from orbit_kernels import orbit_count`.

Tables are `int32`, unless a count needs more: then that table is `int64`, where `orbit-count` would wrap.
"""

import operator
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _sources
from ._query import Query, root
from ._warnings import warn

__all__ = ["batched_edge_orbit_counts", "batched_node_orbit_counts", "edge_orbit_counts", "node_orbit_counts"]

# Making one would show in a molecule's count.
_QUERIES = {(size, edges): Query(size, root(edges=edges)) for size in (4, 5) for edges in (False, True)}


def node_orbit_counts(
    graph: Any, graphlet_size: int = 4, node_list: Iterable[Any] | None = None
) -> NDArray[Any]:
    """Count the orbits of up to 4 or 5 nodes at each node, in the order of `node_list` if that is given."""
    return _table(_convert(graph, node_list, None), graphlet_size, edges=False)


def edge_orbit_counts(
    graph: Any, graphlet_size: int = 4, edge_list: Iterable[Any] | None = None
) -> NDArray[Any]:
    """Count the edge orbits at each edge. An `edge_list` takes the place of the graph's own edges."""
    return _table(_convert(graph, None, edge_list), graphlet_size, edges=True)


def batched_node_orbit_counts(
    graphs: Collection[Any], graphlet_size: int = 4, node_lists: Collection[Any] | None = None
) -> list[NDArray[Any]]:
    """Give the node table of each graph. As in `orbit-count`, `node_lists` does not change the order."""
    _check_lists("node_lists", node_lists, graphs, "nodes")
    return _tables(graphs, graphlet_size, edges=False)


def batched_edge_orbit_counts(
    graphs: Collection[Any], graphlet_size: int = 4, edge_lists: Collection[Any] | None = None
) -> list[NDArray[Any]]:
    """Give the edge table of each graph. As in `orbit-count`, `edge_lists` does not change the order."""
    _check_lists("edge_lists", edge_lists, graphs, "edges")
    return _tables(graphs, graphlet_size, edges=True)


def _table(core: _native.Graph, size: int, *, edges: bool) -> NDArray[Any]:
    if not core.edge_count:
        raise RuntimeError("the graph has no edge; the batched functions give such a graph zeros")
    return _native.signed_tables(_query(size, edges=edges), [core])[0]


def _tables(graphs: Collection[Any], size: int, *, edges: bool) -> list[NDArray[Any]]:
    if not len(graphs):
        return []
    return _native.signed_tables(_query(size, edges=edges), [_convert(graph, None, None) for graph in graphs])


def _query(size: int, *, edges: bool) -> Query:
    if operator.index(size) not in (4, 5):
        raise RuntimeError(
            f"graphlet_size must be 4 or 5, not {size}; orbit_kernels.count_orbits takes others"
        )
    return _QUERIES[operator.index(size), edges]


def _check_lists(name: str, lists: Collection[Any] | None, graphs: Collection[Any], view: str) -> None:
    if lists is None:
        return
    if len(lists) != len(graphs):
        raise ValueError(f"{name} has {len(lists)} lists for {len(graphs)} graphs")
    pairs = zip(lists, graphs, strict=True)
    if any(own is not None and list(own) != list(getattr(graph, view)()) for own, graph in pairs):
        warn(f"{name} is ignored, as it is by orbit-count: rows follow each graph's own {view}")


def _convert(graph: Any, nodes: Iterable[Any] | None, edges: Iterable[Any] | None) -> _native.Graph:
    if nodes is None and edges is None and (core := _sources.simple_networkx(graph)) is not None:
        return core
    count = graph.number_of_nodes()
    # The lists may name nodes by their text.
    places = {str(node): place for place, node in enumerate(graph.nodes() if nodes is None else nodes)}
    pairs = [(places[str(a)], places[str(b)]) for a, b in (graph.edges() if edges is None else edges)]
    for edge, (a, b) in enumerate(pairs):
        if max(a, b) >= count:
            raise ValueError(f"node_list puts an end of edge {edge} past the graph's {count} nodes")
        if a == b:
            raise ValueError(f"edge {edge} is a self-loop, which is not allowed")
    core = _native.Graph(count, np.array(pairs, dtype=np.uint32).reshape(-1, 2))
    if core.edge_count < len(pairs):
        raise ValueError(f"there are duplicate edges: {len(pairs)} are given, and {core.edge_count} differ")
    return core
