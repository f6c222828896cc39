"""The motifs of two-mode networks, and the positions in them."""

import os
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from . import _native, _run, _sources, _tables
from ._arguments import Orbits
from ._graph import Graph, read_graph, wrap
from ._query import Pair, Progress, Query, families, root
from ._sources import frames, matrices
from ._tables import Counts


def count_bipartite_positions(
    network: Any,
    k: int = 6,
    *,
    edges: bool = False,
    normalise: str | None = None,
    wide: bool = False,
    frame: bool = False,
    nodes: Iterable[Hashable] | None = None,
    only_edges: Iterable[Pair] | None = None,
    orbits: Orbits | None = None,
    gross: bool = False,
    out: Counts | None = None,
    progress: Progress | None = None,
) -> Any:
    """Count how often each node holds each position of up to `k` nodes, numbered as in bmotif: 148 for 6.

    `network` is a rectangular matrix (an array, a sparse array or a frame), a frame of edges, a path that the
    command's `--bipartite` reads, or what `read_graph` gives with `bipartite=True`. The table has the
    matrix's rows or the edges' first ends, and then the other side. `orbits` takes positions, such as
    `["np14", 2]`.

    `edges` gives a row for each distinct link instead, with its 106 positions; a matrix has them row by row.
    `normalise` names one of bmotif's normalisations, and gives floats, with NaN for 0/0: `sum`, `position`,
    or `sizeclass`, `levelsize` or `motif`, which may end in `_plus1` or `_NAzero`. The other arguments are
    those of `count_orbits` and `count_edge_orbits`.
    """
    query = Query(k, root(edges=edges), families(bipartite=True), gross, wide).with_columns(orbits)
    graph, first_side = two_mode(network)
    query = query.with_rows(graph, nodes, only_edges)
    return _run.table(
        query, graph, first_side=first_side, normalise=normalise, out=out, frame=frame, progress=progress
    )


def count_bipartite_motifs(
    network: Any,
    k: int = 6,
    *,
    normalise: str | None = None,
    gross: bool = False,
    wide: bool = False,
    frame: bool = False,
    orbits: Orbits | None = None,
    progress: Progress | None = None,
) -> Any:
    """Count the instances of each two-mode motif of up to `k` nodes, numbered as in bmotif: 44 for 6.

    `normalise` is `sum`, `sizeclass`, `levelsize` or `nodesets`. `frame` gives a series with the labels `m1`,
    `m2` and so on. The other arguments are those of `count_bipartite_positions`.
    """
    query = Query(k, "totals", families(bipartite=True), gross, True).with_columns(orbits)
    graph, first_side = two_mode(network)
    totals = _run.whole_table(query, (graph._core, first_side, None), normalise, progress)
    names = _native.headings(query)
    row = (totals if wide or normalise is not None else _tables.narrow(totals, names))[0]
    return _tables.pandas().Series(row, index=names, dtype=row.dtype) if frame else row


def two_mode(network: Any) -> tuple[Graph, int]:
    """Convert a network, and give the number of nodes on its first side."""
    if isinstance(network, str | os.PathLike):
        network = read_graph(network, bipartite=True)
    if isinstance(network, Graph):
        if network._first_side is None:
            raise TypeError(
                "this Graph has no sides; give a rectangular matrix, or read it with bipartite=True"
            )
        return network, network._first_side
    if frames.is_frame(network) and (sides := frames.two_sides(network)) is not None:
        (rows, first), (columns, second) = sides
        ends = np.column_stack((first, second + len(rows))).astype(np.uint32)
        return wrap(_native.Graph(len(rows) + len(columns), ends), (*rows, *columns)), len(rows)
    return _from_matrix(network)


def _from_matrix(matrix: Any) -> tuple[Graph, int]:
    cells = matrix if hasattr(matrix, "tocsr") else _sources.to_numpy(matrix)
    if cells.ndim != 2:
        raise TypeError(
            "a two-mode network is a rectangular matrix or a path; networkx has bipartite.biadjacency_matrix"
        )
    rows, columns = cells.shape
    ends = matrices.joined_cells(cells) + np.array([0, rows])
    names = (*matrix.index, *matrix.columns) if frames.is_frame(matrix) and hasattr(matrix, "index") else None
    return wrap(_native.Graph(rows + columns, ends.astype(np.uint32)), names), rows
