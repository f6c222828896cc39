"""The tables of many graphs at once."""

from itertools import pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict, overload

import numpy as np
from numpy.typing import NDArray

from . import _native, _tables
from ._arguments import Engine, Options, size
from ._graph import CollectionLike, cores, directed_cores, members
from ._tables import Counts

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Stacked(NamedTuple):
    """Tables one below the other. Graph `i` has the rows `counts[offsets[i] : offsets[i + 1]]`."""

    counts: Counts
    offsets: NDArray[np.int64]


class _Keywords(TypedDict, total=False):
    edges: bool
    cycles: bool
    directed: bool
    gross: bool
    wide: bool
    engine: Engine


@overload
def count_collection(
    graphs: CollectionLike,
    k: int | None = ...,
    *,
    stacked: Literal[False] = ...,
    **keywords: "Unpack[_Keywords]",
) -> list[Counts]: ...
@overload
def count_collection(
    graphs: CollectionLike, k: int | None = ..., *, stacked: Literal[True], **keywords: "Unpack[_Keywords]"
) -> Stacked: ...
def count_collection(
    graphs: CollectionLike,
    k: int | None = None,
    *,
    edges: bool = False,
    cycles: bool = False,
    stacked: bool = False,
    directed: bool = False,
    gross: bool = False,
    wide: bool = False,
    engine: Engine = "auto",
) -> list[Counts] | Stacked:
    """Give the table of each graph in a list, or in a collection at a path.

    Small undirected graphs are counted in batches on all threads, which is much faster than a call for each.
    `edges` gives the tables of `count_edge_orbits`, `cycles` those of `count_cycles`, and `stacked` one array
    with offsets. The other arguments are those of `count_orbits`.
    """
    options = Options(8 if cycles and k is None else size(k, directed=directed), gross, wide, engine)
    if directed:
        if edges or cycles:
            raise ValueError("directed counts are of node orbits, so they go with neither edges nor cycles")
        tables = [_native.directed_table(core, options, False, None) for core in directed_cores(graphs)]
        return (
            _stack(tables, np.zeros((0, _native.directed_columns(options.k, False)), np.uint64))
            if stacked
            else tables
        )
    if not (edges or cycles or stacked):
        return _native.node_tables(cores(graphs), options)
    ready = members(graphs)
    natives = [graph._core for graph in ready]
    counts = _native.stacked_tables(natives, options, bool(edges), bool(cycles))
    offsets = _offsets([core.edge_count if edges else core.node_count for core in natives])
    has_repeats = edges and any(graph._given is not None for graph in ready)
    if stacked and not has_repeats:
        return Stacked(counts, offsets)
    tables = [counts[start:end] for start, end in pairwise(offsets.tolist())]
    if has_repeats:
        tables = list(map(_tables.as_given, ready, tables))
    return _stack(tables, counts) if stacked else tables


def _offsets(lengths: list[int]) -> NDArray[np.int64]:
    return np.cumsum([0, *lengths], dtype=np.int64)


def _stack(tables: list[Counts], like: Counts) -> Stacked:
    return Stacked(np.concatenate([like[:0], *tables]), _offsets([len(table) for table in tables]))
