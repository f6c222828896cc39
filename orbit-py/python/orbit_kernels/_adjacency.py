"""Matrices of how often two nodes lie in one instance."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _native
from ._arguments import whole
from ._graph import GraphLike
from ._motifs import graph_for_motifs
from ._names import describe_graphlet
from ._patterns import parsed
from ._query import Progress, Query


def graphlet_adjacency(
    graph: GraphLike,
    graphlet: Any,
    *,
    directed: bool = False,
    gross: bool = False,
    nodes: Iterable[Hashable] | None = None,
    progress: Progress | None = None,
) -> Any:
    """Give the number of instances that hold each two nodes, joined or not, as a SciPy `csr_array`.

    Rows and columns follow the graph's nodes, and the array takes over the counts without a copy.

    Args:
        graph: Any graph; for a two-mode motif, what `count_bipartite_positions` takes.
        graphlet: Any name of one, such as `triangle` or `M6`; or a pattern, as `count_patterns` takes it.
        directed: Read the graph with its directions, as a directed graphlet implies.
        gross: Count copies as a subgraph, extra edges allowed, and not only induced ones.
        nodes: The labels of the only rows to give, in the order wanted.
        progress: Is called now and then with the share that is done.

    Raises:
        MemoryError: With the matrix's size, before the count starts, if it would not fit.
    """
    is_named = isinstance(graphlet, str) and not re.search(r"=|^\s*\d+-\d+(\s|$)", graphlet)
    family = describe_graphlet(graphlet).family if is_named else "orbits"
    if directed and family != "directed":
        raise ValueError(f"{graphlet} has no directions; name a directed graphlet, such as 'M5'")
    (wanted,) = [graphlet] if is_named else parsed([graphlet])
    return _matrices(graph, [wanted], family, gross=gross, nodes=nodes, progress=progress)[0]


def orbit_adjacency(
    graph: GraphLike,
    a: int,
    b: int,
    hops: int,
    *,
    gross: bool = False,
    nodes: Iterable[Hashable] | None = None,
    progress: Progress | None = None,
) -> Any:
    """Count the instances in which a row's node holds orbit `a` and a column's `b`, `hops` steps apart.

    The orbits are those of up to four nodes. The other arguments are those of `graphlet_adjacency`.
    """
    wanted = whole("a", a), whole("b", b), whole("hops", hops)
    return _matrices(graph, [wanted], "orbits", gross=gross, nodes=nodes, progress=progress)[0]


def orbit_adjacencies(
    graph: GraphLike,
    *,
    gross: bool = False,
    nodes: Iterable[Hashable] | None = None,
    progress: Progress | None = None,
) -> dict[tuple[int, int, int], Any]:
    """Give all 28 matrices of `orbit_adjacency` from one pass, by `(a, b, hops)`."""
    wanted = _native.orbit_pairs()
    matrices = _matrices(graph, wanted, "orbits", gross=gross, nodes=nodes, progress=progress)
    return dict(zip(wanted, matrices, strict=True))


def _matrices(
    graph: GraphLike,
    wanted: list[Any],
    family: str,
    *,
    gross: bool,
    nodes: Iterable[Hashable] | None,
    progress: Progress | None,
) -> list[Any]:
    try:
        from scipy.sparse import csr_array
    except ImportError as error:
        raise ImportError("these matrices need SciPy: pip install 'orbit-kernels[scipy]'") from error
    ready = graph_for_motifs(graph, None, None, directed=family == "directed", bipartite=family == "two-mode")
    query = replace(Query(None, "nodes", ["adjacency"], gross), adjacencies=wanted).with_rows(ready, nodes)
    source = (ready._core, ready._first_side, None) if family == "two-mode" else ready._core
    matrices = []
    for offsets, columns, counts in _native.matrices(query, source, progress):
        # SciPy wants both in one signed type.
        is_narrow = max(len(counts), len(ready.nodes)) < 2**31
        indices = columns.view(np.int32) if is_narrow else columns.astype(np.int64)
        shape = len(offsets) - 1, len(ready.nodes)
        matrices.append(csr_array((counts, indices, offsets.astype(indices.dtype)), shape=shape, copy=False))
    return matrices
