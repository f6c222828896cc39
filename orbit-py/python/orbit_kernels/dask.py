"""Counts on a `dask.distributed` cluster, whose workers must all have the same build of this package.

Each function takes a `client`, or else uses the default one. With neither, it counts in this process.
"""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _fit, _motifs, _native, _tables
from ._arguments import Keep, Nulls, whole
from ._compare import UndirectedMeasure
from ._generate import Model
from ._graph import CollectionLike, Graph, GraphLike, cores
from ._query import Query

if TYPE_CHECKING:
    from distributed import Client

__all__ = ["count_collection", "count_edge_orbits", "count_orbits", "fit", "motifs"]

# How many parts one task merges, and so holds in memory at once.
_FAN_IN = 8
# Several batches for each thread let Dask even out their costs.
_BATCHES_EACH = 4


def count_orbits(
    graph: GraphLike,
    k: int = 5,
    *,
    client: "Client | None" = None,
    shards: int | None = None,
    gross: bool = False,
    wide: bool = False,
    frame: bool = False,
) -> Any:
    """Give the result of `orbit_kernels.count_orbits`, in `shards` pieces: by default one for each thread."""
    ready = Graph(graph)
    query = Query(k, "nodes", (), gross, wide)
    table = _table(client, ready._core, query, shards)
    return _tables.frame(table, _native.headings(query), _tables.node_index(ready.nodes)) if frame else table


def count_edge_orbits(
    graph: GraphLike,
    k: int = 5,
    *,
    client: "Client | None" = None,
    shards: int | None = None,
    gross: bool = False,
    wide: bool = False,
    frame: bool = False,
) -> Any:
    """Give the result of `orbit_kernels.count_edge_orbits`, counted in `shards` pieces."""
    ready = Graph(graph)
    query = Query(k, "edges", (), gross, wide)
    table = _tables.as_given(ready, _table(client, ready._core, query, shards))
    if not frame:
        return table
    return _tables.frame(table, _native.headings(query), _tables.edge_index(ready.nodes, ready.edges))


def count_collection(
    graphs: CollectionLike,
    k: int = 5,
    *,
    client: "Client | None" = None,
    gross: bool = False,
    wide: bool = False,
) -> list[_tables.Counts]:
    """Give the result of `orbit_kernels.count_collection`, with the graphs spread over the workers."""
    members, query, cluster = cores(graphs), Query(k, "nodes", (), gross, wide), _or_default(client)
    if cluster is None or not members:
        return _native.tables(query, members, None)
    length = -(-len(members) // (_BATCHES_EACH * _threads(cluster)))
    batches = [cluster.submit(_count_batch, query, *batch, pure=False) for batch in _runs(members, length)]
    return [table for batch in _gather(cluster, batches) for table in batch]


def motifs(
    graph: GraphLike,
    k: int | None = None,
    *,
    client: "Client | None" = None,
    directed: bool = False,
    bipartite: bool = False,
    keep: Keep = "degrees",
    significant: bool = False,
    nulls: int = 1000,
    seed: int = 0,
    switches: int | None = None,
    frame: bool = False,
) -> Any:
    """Give the result of `orbit_kernels.motifs`, with the nulls spread over the workers."""
    ready = _motifs.graph_for_motifs(graph, None, None, directed=directed, bipartite=bipartite)
    core = ready._core
    options = Nulls.of(k, nulls, seed, switches, keep, ready._first_side, bipartite=bipartite)
    cluster = _or_default(client)
    if cluster is None:
        return _motifs.results(core, options, None, significant=significant, frame=frame)
    ends = core.arcs() if isinstance(core, _native.DiGraph) else core.edges()
    shared = cluster.submit(type(core), core.node_count, ends, pure=False)
    length = -(-options.count // (_BATCHES_EACH * _threads(cluster)))
    batches = [
        cluster.submit(_null_totals, shared, options, start, min(start + length, options.count), pure=False)
        for start in range(0, options.count, length)
    ]
    totals = [null for batch in _gather(cluster, batches) for null in batch]
    return _motifs.results(core, options, totals, significant=significant, frame=frame)


def fit(
    graph: GraphLike,
    models: Model | Iterable[Model] | None = None,
    *,
    client: "Client | None" = None,
    repeats: int = 30,
    measure: UndirectedMeasure = "gcd11",
    seed: int = 0,
    frame: bool = False,
) -> Any:
    """Give the result of `orbit_kernels.fit`, with the draws spread over the workers."""
    draws = _fit.Draws(models, repeats, measure, seed)
    core = _fit.graph_for_fit(graph)
    cluster = _or_default(client)
    if cluster is None:
        return _fit.results(_native.rank_models(core, draws), frame=frame)
    shared = cluster.submit(_native.Graph, core.node_count, core.edges(), pure=False)
    length = -(-draws.repeats // _threads(cluster))
    bounds = [(start, min(start + length, draws.repeats)) for start in range(0, draws.repeats, length)]

    def submit(model: str) -> Any:
        batches = [
            cluster.submit(_drawn_summaries, shared, draws, model, *ends, pure=False) for ends in bounds
        ]
        return cluster.submit(_fit_among, shared, draws, model, *batches, pure=False)

    return _fit.results(_gather(cluster, [submit(model) for model in draws.models]), frame=frame)


def _drawn_summaries(
    graph: _native.Graph, draws: _fit.Draws, model: str, start: int, stop: int
) -> list[bytes]:
    return _native.drawn_summaries(graph, draws, model, start, stop)


def _fit_among(graph: _native.Graph, draws: _fit.Draws, model: str, *batches: list[bytes]) -> _fit.Row:
    return _native.fit_among(graph, draws, model, [summary for batch in batches for summary in batch])


def _null_totals(
    graph: _native.Graph | _native.DiGraph, nulls: Nulls, start: int, stop: int
) -> list[list[int]]:
    return _native.null_totals(graph, nulls, start, stop)


def _table(client: "Client | None", graph: _native.Graph, query: Query, shards: int | None) -> _tables.Counts:
    if shards is not None and whole("shards", shards, bits=20) == 0:
        raise ValueError("shards must be at least 1")
    cluster = _or_default(client)
    if cluster is None:
        return _native.table(query, graph, None)
    tables: list[_tables.Counts] = _gather(
        cluster, [_submit(cluster, graph, query, shards or _threads(cluster))]
    )
    return tables[0]


def _submit(cluster: Any, graph: _native.Graph, query: Query, shards: int) -> Any:
    """Submit every round, and keep only the last future, so that Dask frees each part once it is merged."""
    rounds = _native.round_count(graph, query)
    # Scattered data dies with its worker, while a task's result can be made again.
    shared = cluster.submit(_native.Graph, graph.node_count, graph.edges(), pure=False)
    earlier: list[Any] = []
    for _ in range(rounds):
        parts = [
            cluster.submit(_run_shard, shared, query, shard, shards, *earlier, pure=False)
            for shard in range(shards)
        ]
        while len(parts) > 1:
            parts = [cluster.submit(_merge, *run, pure=False) for run in _runs(parts, _FAN_IN)]
        earlier += parts
    return cluster.submit(_finish, shared, query, *earlier, pure=False)


def _run_shard(
    graph: _native.Graph, query: Query, shard: int, shards: int, *earlier: _native.Part
) -> _native.Part:
    return _native.run_shard(graph, query, earlier, shard, shards)


def _merge(first: _native.Part, *others: _native.Part) -> _native.Part:
    return first.merged(others)


def _finish(graph: _native.Graph, query: Query, *rounds: _native.Part) -> _tables.Counts:
    return _native.finish_shards(graph, query, rounds)


def _count_batch(query: Query, *graphs: _native.Graph) -> list[_tables.Counts]:
    return _native.tables(query, graphs, None)


def _gather(cluster: Any, futures: list[Any]) -> Any:
    # After Ctrl-C a traceback keeps the futures alive, and the cluster would count on.
    try:
        return cluster.gather(futures)
    finally:
        cluster.cancel(futures)


def _or_default(client: "Client | None") -> Any:
    if client is not None and not hasattr(client, "submit"):
        raise TypeError(f"client must be a distributed.Client, not {type(client).__name__}")
    if client is not None or "distributed" not in sys.modules:
        return client
    try:
        return sys.modules["distributed"].Client.current()
    except ValueError:
        return None


def _threads(cluster: Any) -> int:
    return max(1, sum(cluster.nthreads().values()))


def _runs(items: list[Any], length: int) -> list[list[Any]]:
    return [items[start : start + length] for start in range(0, len(items), length)]
