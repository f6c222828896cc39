"""Native results in the caller's order, width and labels."""

from collections.abc import Hashable, Iterable, Sequence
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


def numbered(letter: str, count: int) -> list[str]:
    """Name columns as the command does."""
    return [f"{letter}{column}" for column in range(count)]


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


def node_frame(
    table: Counts, nodes: Sequence[Hashable], letter: str = "o", numbers: Iterable[int] | None = None
) -> Any:
    """Label a node table. Its columns have these numbers, or count from 0."""
    return frame(table, _headings(table, letter, numbers), node_index(nodes))


def edge_frame(table: Counts, graph: Graph, letter: str = "e", numbers: Iterable[int] | None = None) -> Any:
    """Label an edge table by both ends."""
    nodes = node_index(graph.nodes)
    index = pandas().MultiIndex.from_arrays(
        [nodes[ends] for ends in graph.edges.T], names=["source", "target"]
    )
    return frame(table, _headings(table, letter, numbers), index)


def _headings(table: Counts, letter: str, numbers: Iterable[int] | None) -> list[str]:
    return (
        numbered(letter, table.shape[1]) if numbers is None else [f"{letter}{number}" for number in numbers]
    )


def node_index(nodes: Sequence[Hashable]) -> Any:
    """Make an index of nodes, in which a tuple is one name."""
    return pandas().Index(
        nodes if isinstance(nodes, range) else list(nodes), name="node", tupleize_cols=False
    )
