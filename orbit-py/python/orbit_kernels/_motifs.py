"""The graphlets that a graph has more or fewer of than random graphs with its degrees."""

from typing import Any, NamedTuple

from . import _native, _sources, _tables
from ._arguments import Nulls
from ._graph import DiGraph, Graph, GraphLike
from ._warnings import warn


class Motif(NamedTuple):
    """One graphlet's total beside those in the nulls. `z` is NaN where `sd` is 0."""

    graphlet: str
    count: int  # type: ignore[assignment]
    mean: float
    sd: float
    z: float
    p: float
    profile: float


def motifs(
    graph: GraphLike = None,
    k: int = 3,
    *,
    edge_index: Any = None,
    num_nodes: int | None = None,
    directed: bool = False,
    nulls: int = 1000,
    seed: int = 0,
    switches: int | None = None,
    frame: bool = False,
) -> Any:
    """Give a `Motif` for each graphlet of exactly `k` nodes, or with `frame` a row of a pandas frame.

    The graph is set against `nulls` random graphs with its degrees, which depend on `seed` and not on the
    threads. For each, `switches` moves are tried for each edge: 100 unless given.
    """
    ready = graph_for_motifs(graph, edge_index, num_nodes, directed=directed)
    return results(ready._core, Nulls(k, nulls, seed, switches), None, frame=frame)


def graph_for_motifs(
    graph: GraphLike, edge_index: Any, num_nodes: int | None, *, directed: bool
) -> Graph | DiGraph:
    """Convert a graph, and warn if that loses its directions, since motifs are mostly sought with them."""
    ready = (DiGraph if directed else Graph)(graph, edge_index=edge_index, num_nodes=num_nodes)
    if isinstance(ready, Graph) and (ready._declares_direction or _sources.is_directed(graph)):
        warn("the graph is directed, and its directions count only with directed=True")
    return ready


def results(
    graph: _native.Graph | _native.DiGraph, nulls: Nulls, totals: list[list[int]] | None, *, frame: bool
) -> Any:
    """Draw the nulls, unless their totals are given."""
    found = [
        Motif(name, count, *figures) for name, count, figures in _native.significance(graph, nulls, totals)
    ]
    if nulls.count == 1:
        warn("one null has no spread, so sd is 0; ask for more nulls")
    elif all(motif.sd == 0 and motif.mean == float(motif.count) for motif in found):
        warn("every null has the graph's own totals, as when its degrees allow no other graph; so sd is 0")
    return _tables.pandas().DataFrame(found).set_index("graphlet") if frame else found
