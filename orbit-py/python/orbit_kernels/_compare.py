"""How alike two nodes, two graphs or two collections are."""

from collections.abc import Hashable, Iterable
from typing import Any, Literal, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _native, _tables
from ._arguments import whole
from ._graph import CollectionLike, Graph, GraphLike, cores, directed_cores, positions
from ._warnings import warn

UndirectedMeasure = Literal[
    "gcd11", "gcd73", "gdda", "gdda-geometric", "rgf", "rgf-yaveroglu", "netemd", "netemd-smooth"
]
Measure = Literal[UndirectedMeasure, "dgcd13", "dgcd129"]


def compare(a: GraphLike, b: GraphLike, measure: Measure | None = None, *, directed: bool = False) -> float:
    """Give a distance between two graphs, or with `gdda` and `gdda-geometric` their agreement.

    `rgf` raises `ValueError` if just one of them lacks a graphlet; `rgf-yaveroglu` allows that.
    The default is `gcd11`, or `dgcd13` if directed. That and `dgcd129` imply `directed`.
    """
    return float(compare_all([a, b], measure, directed=directed)[0, 1])


def compare_all(
    graphs: CollectionLike, measure: Measure | None = None, *, directed: bool = False
) -> NDArray[np.float64]:
    """Give the matrix of `compare` for each two graphs, which are counted once each."""
    if directed or measure in ("dgcd13", "dgcd129"):
        return _native.directed_matrix(directed_cores(graphs), "dgcd13" if measure is None else measure)
    return _native.measure_matrix(cores(graphs), "gcd11" if measure is None else measure)


def orbit_mmd(
    reference: CollectionLike, generated: CollectionLike, measure: Literal["mmd", "mmd-half-l1"] = "mmd"
) -> float:
    """Give the orbit MMD of two collections: `mmd` as in GraphRNN and GDSS, `mmd-half-l1` as in GRAN.

    Graphs with no nodes are left out, with a warning. A collection with nothing left raises `ValueError`.
    """
    collections = {"reference": cores(reference), "generated": cores(generated)}
    value, *left_out = _native.mmd(collections["reference"], collections["generated"], measure)
    for (role, graphs), count in zip(collections.items(), left_out, strict=True):
        if count:
            warn(f"the {role} collection: left out {count} of {len(graphs)} graphs for having no nodes")
    return value


def signature_similarity(a: Iterable[SupportsIndex], b: Iterable[SupportsIndex]) -> float:
    """Give the similarity of two rows of `count_orbits`, from 0 up to 1 for equal rows."""
    first, second = ([whole("a count", count, bits=128) for count in row] for row in (a, b))
    return _native.similarity(first, second)


def similar_nodes(
    graph: GraphLike, node: Hashable, other: GraphLike = None, *, top: int = 10, k: int = 5
) -> list[tuple[Hashable, float]]:
    """List the labels and similarities of the `top` nodes most like `node`, the best first.

    They come from `other` if it is given, and otherwise from the rest of the node's own graph.
    """
    own = Graph(graph)
    searched = own if other is None else Graph(other)
    (position,) = positions(own, [node])
    core = None if other is None else searched._core
    found = _native.nearest(own._core, position, core, whole("k", k), whole("top", top))
    return [(searched.nodes[place], similarity) for place, similarity in found]


def similarity_matrix(graph: GraphLike, other: GraphLike = None, *, k: int = 5, frame: bool = False) -> Any:
    """Give the `signature_similarity` of each node to each node of `other`, or else of its own graph."""
    own = Graph(graph)
    searched = own if other is None else Graph(other)
    matrix = _native.similarity_matrix(own._core, None if other is None else searched._core, whole("k", k))
    if not frame:
        return matrix
    return _tables.frame(matrix, _tables.node_index(searched.nodes), _tables.node_index(own.nodes))


def nearest_nodes(
    graph: GraphLike, other: GraphLike = None, *, top: int = 10, k: int = 5, frame: bool = False
) -> Any:
    """Find `similar_nodes` for every node, without the matrix.

    It gives two arrays with a row for each node: the places of the `top` nodes most like it, the best first,
    and their similarities. A frame has the columns `node`, `other` and `similarity`, with labels.
    """
    own = Graph(graph)
    searched = own if other is None else Graph(other)
    core = None if other is None else searched._core
    places, similarities = _native.nearest_to_each(own._core, core, whole("k", k), whole("top", top))
    if not frame:
        return places, similarities
    return _tables.pandas().DataFrame(
        {
            "node": _tables.node_index(own.nodes).repeat(places.shape[1]),
            "other": _tables.node_index(searched.nodes)[places.ravel()],
            "similarity": similarities.ravel(),
        }
    )


def degree_distributions(graph: GraphLike, k: int = 5) -> list[dict[int, int]]:
    """For each orbit, map each count above 0 to the number of nodes that have it."""
    return [dict(pairs) for pairs in _native.degree_distributions(Graph(graph)._core, whole("k", k))]


def correlation_matrix(graph: GraphLike, orbits: Literal[11, 73] = 11, *, frame: bool = False) -> Any:
    """Give the graphlet correlation matrix of GCD-11 or GCD-73, as an array or a labelled frame."""
    if orbits not in (11, 73):
        raise ValueError(f"orbits must be 11 or 73, but is {orbits!r}")
    numbers, matrix = _native.correlations(Graph(graph)._core, orbits == 73)
    names = [f"o{number}" for number in numbers]
    return _tables.frame(matrix, names, names) if frame else matrix
