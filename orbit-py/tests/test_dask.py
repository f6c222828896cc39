"""Counts on a cluster of two worker processes, on loopback."""

import os
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np
import orbit_kernels as ok
import orbit_kernels.dask as on_dask
import pytest
from distributed import Client, LocalCluster, WorkerPlugin

GRAPH = nx.relabel_nodes(nx.powerlaw_cluster_graph(150, 4, 0.5, seed=1), "n{}".format)


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster, set_as_default=False) as connected:
        yield connected


@pytest.fixture(params=[5, 6])
def k(request: pytest.FixtureRequest) -> int:
    try:
        ok.count_orbits([], request.param)
    except ValueError as error:
        pytest.skip(str(error))
    return request.param


def tasks_run(client: Client) -> int:
    return sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())


def test_shards_give_the_single_runs_tables(client: Client, k: int) -> None:
    before = tasks_run(client)
    assert np.array_equal(on_dask.count_orbits(GRAPH, k, client=client, shards=9), ok.count_orbits(GRAPH, k))
    assert tasks_run(client) > before + 9
    options = {"gross": True, "wide": True, "frame": True}
    both_ways = GRAPH.to_directed()
    edges = on_dask.count_edge_orbits(both_ways, k, client=client, **options)
    assert edges.equals(ok.count_edge_orbits(both_ways, k, **options))


def test_a_count_survives_a_worker_that_dies_midway(client: Client, k: int, tmp_path: Path) -> None:
    class Crash(WorkerPlugin):
        """Ends the first worker to start a shard after it has merged a round, with all that it holds."""

        has_merged = False

        def transition(self, key: str, start: str, finish: str, **_: object) -> None:
            self.has_merged |= "merge" in key and finish == "memory"
            if self.has_merged and "run_shard" in key and finish == "executing":
                try:
                    (tmp_path / "died").mkdir()
                except FileExistsError:
                    return
                os._exit(1)

    client.wait_for_workers(2)
    before = set(client.nthreads())
    client.register_plugin(Crash(), name="crash")
    table = on_dask.count_orbits(GRAPH, k, client=client, shards=8)
    client.wait_for_workers(2)
    client.unregister_worker_plugin("crash")
    assert len(before - set(client.nthreads())) == 1
    assert np.array_equal(table, ok.count_orbits(GRAPH, k))


def test_a_collection_keeps_its_order_on_the_default_client(client: Client) -> None:
    graphs, before = [nx.gnp_random_graph(n, 0.4, seed=n) for n in range(21)], tasks_run(client)
    with client.as_current():
        tables = on_dask.count_collection(graphs, 4)
    assert tasks_run(client) > before
    assert [table.tolist() for table in tables] == [
        table.tolist() for table in ok.count_collection(graphs, 4)
    ]


def test_without_a_client_the_count_runs_here() -> None:
    assert on_dask.count_orbits(GRAPH, frame=True).equals(ok.count_orbits(GRAPH, frame=True))
    assert np.array_equal(on_dask.count_collection([GRAPH])[0], ok.count_orbits(GRAPH))


def test_bad_options_are_refused(client: Client) -> None:
    with pytest.raises(ValueError, match="shards"):
        on_dask.count_orbits(GRAPH, client=client, shards=0)
    with pytest.raises(ValueError, match="9 nodes"):
        on_dask.count_orbits(GRAPH, 9, client=client)
    with pytest.raises(TypeError, match="Client"):
        on_dask.count_orbits(GRAPH, client="cluster")


@pytest.mark.parametrize("directed", [False, True])
def test_nulls_on_the_workers_give_the_single_runs_motifs(client: Client, directed: bool) -> None:
    graph, before = nx.gnp_random_graph(30, 0.25, seed=1, directed=True), tasks_run(client)
    spread = on_dask.motifs(graph, 3, client=client, directed=directed, nulls=45, seed=9)
    assert tasks_run(client) > before + 2
    assert spread == ok.motifs(graph, 3, directed=directed, nulls=45, seed=9)


@pytest.mark.parametrize("measure", ["gcd11", "netemd"])
def test_a_fit_is_that_of_a_single_run(client: Client, measure: str) -> None:
    before = tasks_run(client)
    with pytest.warns(UserWarning, match="even the nearest model"):
        spread = on_dask.fit(GRAPH, client=client, repeats=7, measure=measure, seed=2)
    with pytest.warns(UserWarning, match="even the nearest model"):
        assert spread == ok.fit(GRAPH, repeats=7, measure=measure, seed=2)
    assert tasks_run(client) - before >= 15
