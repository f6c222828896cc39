"""The instances of a graphlet, by the labels of their nodes."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from . import _native, _tables
from ._arguments import whole
from ._graph import GraphLike, positions
from ._motifs import graph_for_motifs
from ._names import describe_graphlet
from ._warnings import warn

# A frame that may have more rows than this is counted before it is made.
_LONG = 1_000_000
_LARGEST_BATCH = 1 << 14
# A node's number, a copy of that, and its label.
_BYTES_OF_A_CELL = 16
_NO_LIMIT = 2**63 - 1


def instances(
    graph: GraphLike,
    graphlet: str,
    *,
    directed: bool = False,
    gross: bool = False,
    nodes: Iterable[Hashable] | None = None,
    limit: int | None = None,
    frame: bool = False,
) -> Any:
    """Iterate over the instances of a graphlet, or with `frame` give them as the rows of a pandas frame.

    An instance is a tuple of labels, whose entry `i` plays node `i` of `describe_graphlet(graphlet)`.

    Args:
        graph: Any graph; for a two-mode motif, what `count_bipartite_positions` takes.
        graphlet: Any name of one. If it is an orbit's, the chosen `nodes` must hold that orbit.
        directed: Read the graph with its directions, as a directed graphlet implies.
        gross: List copies as a subgraph, extra edges allowed, and not only induced ones.
        nodes: List only the instances that hold any of these.
        limit: Stop after this many.
        frame: Give a column for each node of the graphlet.
    """
    family = describe_graphlet(graphlet).family
    if directed and family != "directed":
        raise ValueError(
            f"{graphlet} has no directions; name a directed graphlet, such as 'feed-forward-loop'"
        )
    most = _NO_LIMIT if limit is None else whole("limit", limit, bits=63)
    ready = graph_for_motifs(graph, None, None, directed=family == "directed", bipartite=family == "two-mode")
    through = None if nodes is None else positions(ready, nodes)
    found = _native.Instances(ready._core, ready._first_side, graphlet, gross, through)
    return _frame(found, ready.nodes, most) if frame else _each(found, ready.nodes, most)


def _each(found: _native.Instances, labels: Sequence[Hashable], most: int) -> Iterator[tuple[Hashable, ...]]:
    # Batches grow, so that the first instance of a rare graphlet does not wait for thousands.
    batch = 1
    while most > 0 and len(rows := found.take(min(batch, most))) > 0:
        most, batch = most - len(rows), min(4 * batch, _LARGEST_BATCH)
        for row in rows.tolist():
            yield tuple(map(labels.__getitem__, row))


def _frame(found: _native.Instances, labels: Sequence[Hashable], most: int) -> Any:
    pandas, rows = _tables.pandas(), found.take(min(most, _LONG))
    if len(rows) == _LONG < most:
        length, is_exact = found.length()
        said = f"there are {'' if is_exact else 'at most '}{length} instances"
        try:
            _native.ensure_room(min(length, most) * rows.shape[1] * _BYTES_OF_A_CELL)
        except MemoryError as error:
            raise MemoryError(f"{said}, and {error}; iterate over them, or give a limit") from None
        if most == _NO_LIMIT:
            warn(f"{said}, and the frame will hold them all")
        rows = np.concatenate((rows, found.take(most - _LONG)))
    index = _tables.node_index(labels)
    return pandas.DataFrame(
        {heading: index[own] for heading, own in zip(found.headings, rows.T, strict=True)}
    )
