"""Directed counts from each kind of graph, and motifs."""

import itertools
import math
import pickle

import igraph
import networkx as nx
import numpy as np
import orbit_kernels as ok
import pandas as pd
import pytest
from scipy import stats

GRAPH = nx.gnp_random_graph(25, 0.2, seed=1, directed=True)
TABLE = ok.count_orbits(GRAPH, directed=True)


def test_every_source_gives_the_same_table(tmp_path):
    arcs = np.array(GRAPH.edges)
    nx.write_graphml(GRAPH, tmp_path / "g.graphml")
    sources = [
        igraph.Graph(25, arcs.tolist(), directed=True),
        nx.to_scipy_sparse_array(GRAPH),
        nx.to_numpy_array(GRAPH),
        nx.to_pandas_adjacency(GRAPH),
        nx.MultiDiGraph(GRAPH),
        GRAPH.edges,
        GRAPH.in_edges,
        np.concatenate([arcs, arcs, [[3, 3]]]),
        tmp_path / "g.graphml",
        pickle.loads(pickle.dumps(ok.DiGraph(GRAPH))),
    ]
    assert TABLE.shape == (25, 730)
    assert (TABLE[:, 0] + TABLE[:, 2]).tolist() == [degree for _, degree in GRAPH.out_degree]
    for source in sources:
        assert np.array_equal(ok.count_orbits(source, 4, directed=True), TABLE), type(source)
    assert np.array_equal(ok.count_orbits(edge_index=arcs.T, directed=True), TABLE)
    assert np.array_equal(ok.count_collection(tmp_path, directed=True)[0], TABLE)
    with pytest.warns(UserWarning, match="directed=True"):
        assert np.array_equal(ok.count_orbits(ok.DiGraph(GRAPH)), ok.count_orbits(GRAPH))


@pytest.mark.parametrize("headings", [["source", "target"], ["target", "source"], ["target", "w", "source"]])
def test_a_frames_headings_tell_the_direction(headings):
    frame = pd.DataFrame({"source": ["a", "a"], "target": ["b", "c"], "w": [1.5, 2.5]})[headings]
    assert ok.count_orbits(frame, 2, directed=True, frame=True).loc["a"].tolist() == [2, 0, 0]


def test_an_undirected_graph_has_mutual_pairs():
    path = nx.path_graph(3)
    for source in path, path.edges, igraph.Graph([(0, 1), (1, 2)]):
        assert ok.count_orbits(source, 2, directed=True).tolist() == [[0, 0, 1], [0, 0, 2], [0, 0, 1]]
    with pytest.raises(TypeError, match="keeps no directions"):
        ok.count_orbits(ok.Graph(GRAPH), directed=True)


def test_frames_buffers_and_chosen_nodes():
    assert ok.count_orbits(GRAPH, directed=True, out=np.ones_like(TABLE)).tolist() == TABLE.tolist()
    assert ok.count_orbits(GRAPH, directed=True, wide=True, nodes=[4]).tolist() == [TABLE[4].tolist()]
    oriented = ok.count_orbits(GRAPH, oriented=True, frame=True)
    assert oriented.shape == (25, 129)
    assert oriented["or1"].tolist() == [degree for _, degree in GRAPH.in_degree]
    totals = ok.count_graphlets(GRAPH, 5, directed=True, frame=True)
    assert (len(totals), totals["d3-38"]) == (9578, TABLE[:, 13].sum())
    for keywords, cause in ({"k": 5}, "2 to 4 nodes"), ({"engine": "equations"}, "not support the equations"):
        with pytest.raises(ValueError, match=cause):
            ok.count_orbits(GRAPH, directed=True, **keywords)


@pytest.mark.parametrize("chance", [0.02, 0.2, 0.7])
def test_the_triad_census_is_that_of_networkx_and_igraph(chance):
    graph = nx.gnp_random_graph(30, chance, seed=2, directed=True)
    census = ok.triad_census(graph)
    assert list(census.items()) == list(nx.triadic_census(graph).items())
    assert list(census.values()) == list(igraph.Graph(30, list(graph.edges), directed=True).triad_census())


def test_dgcd_is_the_distance_between_spearman_matrices():
    graphs = [nx.gnp_random_graph(40, chance, seed=3, directed=True) for chance in (0.15, 0.3)]
    for measure, columns in ("dgcd13", 13), ("dgcd129", 129):
        tables = [
            np.vstack([ok.count_orbits(g, oriented=True)[:, :columns], np.ones(columns)]) for g in graphs
        ]
        a, b = (stats.spearmanr(table).statistic[np.triu_indices(columns, 1)] for table in tables)
        assert ok.compare(*graphs, measure) == pytest.approx(np.linalg.norm(a - b))
    assert ok.compare(*graphs, directed=True) == ok.compare(*graphs, "dgcd13")


def test_motifs_find_planted_loops():
    loops = [(top + a, top + b) for top in range(0, 60, 3) for a, b in itertools.combinations(range(3), 2)]
    found = ok.motifs(loops, directed=True, nulls=99, seed=1, frame=True)
    assert list(found.columns) == ["count", "mean", "sd", "z", "p", "profile"]
    assert (found["profile"].idxmax(), found["count"]["d3-38"], found["p"]["d3-38"]) == ("d3-38", 20, 0.01)
    assert (found["profile"] ** 2).sum() == pytest.approx(1)
    pd.testing.assert_frame_equal(found, ok.motifs(loops, directed=True, nulls=99, seed=1, frame=True))
    assert [motif.graphlet for motif in ok.motifs(loops, 4, nulls=5)] == [
        f"g{number}" for number in range(3, 9)
    ]


def test_a_complete_graph_is_its_own_only_null():
    with pytest.warns(UserWarning, match="sd is 0"):
        triangle = ok.motifs(nx.complete_graph(9))[1]
    assert (triangle.count, triangle.mean, triangle.sd, math.isnan(triangle.z)) == (84, 84, 0, True)
    with pytest.raises(ValueError, match="at least 1"):
        ok.motifs(GRAPH, nulls=0)
