"""Positions in the motifs of two-mode networks."""

import os
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from . import _native, _run, _sources
from ._arguments import Orbits
from ._graph import Graph, from_file, label_options, wrap
from ._query import Progress, Query, families
from ._sources import matrices
from ._sources.frames import is_frame
from ._tables import Counts
from ._warnings import warn_of_each


def count_bipartite_positions(
    network: Any,
    k: int = 6,
    *,
    wide: bool = False,
    frame: bool = False,
    nodes: Iterable[Hashable] | None = None,
    orbits: Orbits | None = None,
    gross: bool = False,
    out: Counts | None = None,
    progress: Progress | None = None,
) -> Any:
    """Count how often each node holds each position of up to `k` nodes, numbered as in bmotif: 148 for 6.

    `network` is a rectangular matrix (an array, a sparse array or a frame), or a path that the command's
    `--bipartite` reads. The table has the matrix's rows, and then its columns. `orbits` takes positions, such
    as `["np14", 2]`. The other arguments are those of `count_orbits`.
    """
    query = Query(k, "nodes", families(bipartite=True), gross, wide).with_columns(orbits)
    graph, first_side = two_mode(network)
    query = query.with_rows(graph, nodes)
    return _run.table(query, graph, first_side=first_side, out=out, frame=frame, progress=progress)


def two_mode(network: Any) -> tuple[Graph, int]:
    """Convert a network, and give the number of nodes on its first side."""
    if not isinstance(network, str | os.PathLike):
        return _from_matrix(network)
    (core, names), first_side, notes = _native.read_two_mode(network, label_options(None, None))
    warn_of_each(notes)
    return from_file(core, names), first_side


def _from_matrix(matrix: Any) -> tuple[Graph, int]:
    cells = matrix if hasattr(matrix, "tocsr") else _sources.to_numpy(matrix)
    if cells.ndim != 2:
        raise TypeError(
            "a two-mode network is a rectangular matrix or a path; networkx has bipartite.biadjacency_matrix"
        )
    rows, columns = cells.shape
    ends = matrices.joined_cells(cells) + np.array([0, rows])
    names = (*matrix.index, *matrix.columns) if is_frame(matrix) and hasattr(matrix, "index") else None
    return wrap(_native.Graph(rows + columns, ends.astype(np.uint32)), names), rows
