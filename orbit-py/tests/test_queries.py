"""Keywords together: chosen rows and columns, buffers, collections, estimates and progress."""

import itertools
import threading

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pytest

KARATE = nx.karate_club_graph()
ARCS = nx.gnp_random_graph(30, 0.15, seed=1, directed=True)
VISITS = np.random.default_rng(1).integers(0, 2, (6, 7))

FAMILIES = [
    (ok.count_orbits, KARATE, {}, {}),
    (ok.count_orbits, ARCS, {"directed": True, "gross": True}, {}),
    (ok.count_orbits, ARCS, {"oriented": True}, {}),
    (ok.count_bipartite_positions, VISITS, {}, {"bipartite": True}),
    (ok.count_cycles, KARATE, {}, {"cycles": True}),
]


@pytest.mark.parametrize(("count", "graph", "keywords", "family"), FAMILIES)
def test_every_way_to_count_gives_the_whole_table_cut_to_fit(count, graph, keywords, family):
    whole = count(graph, frame=True, **keywords)
    chosen = {"nodes": [7, 0], "orbits": [whole.columns[-1], whole.columns[1]], **keywords}
    expected = whole.loc[chosen["nodes"], chosen["orbits"]]
    assert expected.to_numpy().any()
    assert count(graph, frame=True, **chosen).equals(expected)

    out = np.empty((2, 2), np.uint64)
    assert count(graph, out=out, **chosen) is out
    assert np.array_equal(out, expected)
    counts, offsets = ok.count_collection([graph, graph], stacked=True, **chosen, **family)
    assert np.array_equal(counts, np.vstack([expected, expected]))
    assert offsets.tolist() == [0, 2, 4]

    estimate = ok.estimate(graph, **keywords, **family)
    assert estimate.shape == whole.shape
    assert estimate.seconds > 0
    assert estimate.peak_bytes > whole.to_numpy().nbytes
    assert ok.estimate([graph] * 3, collection=True, **chosen, **family).shape == (6, 2)


def test_chosen_edges_come_in_the_order_given():
    pairs = [(33, 32), (0, 1)]
    for count, keywords in (ok.count_edge_orbits, {}), (ok.count_cycles, {"edges": True}):
        whole = count(KARATE, frame=True, **keywords)
        some = count(KARATE, frame=True, only_edges=pairs)
        assert some.index.tolist() == pairs
        assert np.array_equal(some, whole.loc[[(32, 33), (0, 1)]])
    with pytest.raises(ValueError, match="no edge"):
        ok.count_edge_orbits(KARATE, only_edges=[(0, 33)])


def test_a_collection_takes_totals_and_labels():
    graphs = [KARATE, KARATE.subgraph(range(20))]
    totals = ok.count_collection(graphs, 4, totals=True, stacked=True).counts
    assert np.array_equal(totals, [ok.count_graphlets(graph, 4) for graph in graphs])
    assert ok.count_collection(graphs, labels="club", totals=True) == [
        ok.count_labelled_graphlets(graph, "club") for graph in graphs
    ]
    for graph, table in zip(graphs, ok.count_collection(graphs, labels="club"), strict=True):
        alone = ok.count_labelled_orbits(graph, "club")
        assert table.columns == alone.columns
        assert np.array_equal(table.counts.toarray(), alone.counts.toarray())


def test_what_does_not_combine_is_the_librarys_error():
    with pytest.raises(ValueError, match="oriented orbits cannot be combined with labelled counts"):
        ok.count_collection([KARATE], oriented=True, labels="club")
    with pytest.raises(ValueError, match="no directed counts at edges, only at nodes and in total"):
        ok.estimate(ARCS, directed=True, edges=True)


@pytest.mark.parametrize("orbits", [[range(10**9)], range(10**12), [range(0, 10**12, 2)], itertools.count()])
def test_a_list_of_columns_without_end_is_refused(orbits):
    with pytest.raises(ValueError, match="orbit"):
        ok.count_orbits(KARATE, orbits=orbits)


def test_progress_rises_to_one_on_the_calling_thread():
    graph = ok.random_graph("uniform", 50_000, 400_000, seed=1)
    for count in (
        lambda show: ok.count_orbits(graph, progress=show),
        lambda show: ok.count_collection([KARATE] * 5000, progress=show),
    ):
        calls = []
        count(lambda share, calls=calls: calls.append((share, threading.get_ident())))
        shares, threads = zip(*calls, strict=True)
        assert list(shares) == sorted(shares)
        assert shares[-1] == 1
        assert set(threads) == {threading.get_ident()}


def test_an_exception_in_the_progress_stops_the_count():
    with pytest.raises(ZeroDivisionError):
        ok.count_orbits(KARATE, progress=lambda share: share / 0)
