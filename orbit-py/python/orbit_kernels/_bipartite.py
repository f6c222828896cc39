"""Positions in the motifs of two-mode networks."""

import os
from typing import Any

import numpy as np

from . import _native, _sources, _tables
from ._arguments import Options
from ._graph import Graph, from_file, label_options, wrap
from ._sources import matrices
from ._sources.frames import is_frame
from ._warnings import warn_of_each


def count_bipartite_positions(network: Any, k: int = 6, *, wide: bool = False, frame: bool = False) -> Any:
    """Count how often each node holds each position of up to `k` nodes, numbered as in bmotif: 148 for 6.

    `network` is a rectangular matrix (an array, a sparse array or a frame), or a path that the command's
    `--bipartite` reads. The table has the matrix's rows, and then its columns. `wide` and `frame` are those
    of `count_orbits`.
    """
    options = Options(k, False, wide, "auto")
    if isinstance(network, str | os.PathLike):
        (core, names), first_side, notes = _native.read_two_mode(network, label_options(None, None))
        warn_of_each(notes)
        graph = from_file(core, names)
    else:
        graph, first_side = _from_matrix(network)
    table = _native.bipartite_positions(graph._core, first_side, options)
    columns = [f"np{column + 1}" for column in range(table.shape[1])]
    return _tables.frame(table, columns, _tables.node_index(graph.nodes)) if frame else table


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
