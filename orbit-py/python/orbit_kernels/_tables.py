"""Native results in the caller's order, width and labels."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._graph import Graph
from ._sources.edge_lists import edge_keys

Counts = NDArray[Any]


def narrow(counts: Counts, columns: Sequence[str]) -> Counts:
    """Turn rows of Python's integers into 64 bits."""
    for row, column in np.argwhere(counts >= 2**64)[:1]:
        place = f"{columns[column]} in graph {row}" if len(counts) > 1 else columns[column]
        raise OverflowError(
            f"the count of {place} does not fit 64 bits; ask for exact integers with wide=True"
        )
    return counts.astype(np.uint64)


def as_given(graph: Graph, table: Counts) -> Counts:
    """Turn a row for each distinct edge into one for each edge of the source. A loop gets zeros."""
    if graph._given is None:
        return table
    sources = source_rows(graph, graph._given)
    rows = np.zeros((len(sources), table.shape[1]), dtype=table.dtype)
    rows[sources >= 0] = table[sources[sources >= 0]]
    return rows


def source_rows(graph: Graph, given: NDArray[Any]) -> NDArray[np.intp]:
    """Give the distinct edge that each given one is, and -1 for a loop."""
    distinct, proper = edge_keys(graph._core.edges()), given[:, 0] != given[:, 1]
    order = np.argsort(distinct)
    rows = np.full(len(given), -1, dtype=np.intp)
    rows[proper] = order[np.searchsorted(distinct[order], edge_keys(given[proper]))]
    return rows


def pandas() -> Any:
    """Import pandas, which only frames need."""
    try:
        import pandas
    except ImportError as error:
        raise ImportError("frame=True needs pandas: pip install 'orbit-kernels[pandas]'") from error
    return pandas


def frame(table: Counts, columns: Sequence[str], index: Any = None) -> Any:
    """Label a table without copying it."""
    return pandas().DataFrame(table, index=index, columns=columns, dtype=table.dtype, copy=False)


def edge_index(nodes: Sequence[Hashable], ends: NDArray[Any]) -> Any:
    """Make an index of edges by both ends, which are positions among the nodes."""
    labels = node_index(nodes)
    return pandas().MultiIndex.from_arrays([labels[own] for own in ends.T], names=["source", "target"])


def node_index(nodes: Sequence[Hashable]) -> Any:
    """Make an index of nodes, in which a tuple is one name."""
    return pandas().Index(
        nodes if isinstance(nodes, range) else list(nodes), name="node", tupleize_cols=False
    )
