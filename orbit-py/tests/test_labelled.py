"""Labelled counts, the labelled kernel, and two-mode networks."""

import pickle
import random

import igraph
import networkx as nx
import numpy as np
import orbit_kernels as ok
import pandas as pd
import pytest
import scipy.sparse
from orbit_kernels.sklearn import GraphletKernel
from sklearn.base import clone


def coloured(seed, kinds="abc"):
    graph, draw = nx.gnm_random_graph(14, 30, seed=seed), random.Random(seed)
    nx.set_node_attributes(graph, {node: draw.choice(kinds) for node in graph}, "kind")
    return graph


def test_summing_over_labels_gives_the_plain_table():
    graph = coloured(1)
    counts, columns = ok.count_labelled_orbits(graph, "kind")
    orbits = np.array([int(name[1 : name.index(":")]) for name in columns])
    summed = np.column_stack([counts.toarray()[:, orbits == orbit].sum(1) for orbit in range(15)])
    assert counts.dtype == np.uint64
    assert (summed == ok.count_orbits(graph, 4)).all()


def test_every_source_of_labels_gives_the_same_table(tmp_path):
    graph = coloured(2)
    kinds = dict(graph.nodes(data="kind"))
    wanted = ok.count_labelled_orbits(graph, "kind", frame=True)
    (tmp_path / "kinds.csv").write_text("".join(f"{node},{kind}\n" for node, kind in kinds.items()))
    in_order, shuffled = list(kinds.values()), pd.Series(kinds).sample(frac=1, random_state=0)
    cases = [
        (graph, labels) for labels in (kinds, in_order, np.array(in_order), shuffled, tmp_path / "kinds.csv")
    ]
    cases.append((igraph.Graph.from_networkx(graph), "kind"))
    for name, write in [("g.gml", nx.write_gml), ("g.graphml", nx.write_graphml), ("g.gexf", nx.write_gexf)]:
        write(graph, tmp_path / name)
        cases += [(tmp_path / name, "kind"), (ok.read_graph(tmp_path / name, label_attribute="kind"), "kind")]
    for source, labels in cases:
        pd.testing.assert_frame_equal(ok.count_labelled_orbits(source, labels, frame=True), wanted)


def test_the_long_frame_and_the_totals_name_their_labels():
    frame = ok.count_labelled_orbits([("x", "y"), ("y", "z")], [1.0, "a:b|", 1], 3, nodes=["y"], frame=True)
    assert frame.to_numpy().tolist() == [["y", "o0", r"a:b\||1", 2], ["y", "o2", r"a:b\||1|1", 1]]
    assert ok.count_labelled_graphlets([(0, 1), (1, 2)], list("HOH")) == {"g0:H|O": 2, "g1:O|H|H": 1}
    assert ok.count_labelled_orbits([], []).counts.shape == (0, 0)
    assert "&lt;" in ok.draw.labelled_orbit("o0:<|b").svg


def test_tables_of_different_graphs_line_up():
    other = ok.count_labelled_orbits([(0, 1)], ["a", "b"], 2).with_columns(["o0:b|a", "o0:c|c"])
    assert other.counts.toarray().tolist() == [[0, 0], [1, 0]]


@pytest.mark.parametrize(
    ("labels", "cause"),
    [
        ({0: "a"}, "node 1 has no label; give one with default_label"),
        (["a", float("nan")], "node 1 has no label"),
        (["a", ["b", "c"]], "node 1 has the labels"),
        (pd.Series(["a", "b", "c"], index=[0, 1, 1]), "node 1 has two labels"),
        ({"0": "a", "1": "b"}, "none for one like 0"),
        (["a"], "1 labels for 2 nodes"),
        (np.eye(2), "one-hot"),
        ("kind", "no attribute 'kind'"),
    ],
)
def test_bad_labels_are_errors_that_name_the_cause(labels, cause):
    with pytest.raises(ValueError, match=cause):
        ok.count_labelled_orbits(nx.path_graph(2), labels)


def test_a_default_fills_gaps_and_strangers_get_a_warning():
    with pytest.warns(UserWarning, match="such as 7"):
        assert ok.count_labelled_graphlets([(0, 1)], {0: "a", 7: "b"}, default_label="z") == {"g0:a|z": 1}


def test_the_kernel_is_the_product_of_totals_even_with_unseen_graphlets():
    training, new = [coloured(seed, "ab") for seed in range(4)], [coloured(seed) for seed in (8, 9)]

    def shares(graph):
        totals = ok.count_labelled_graphlets(graph, "kind", 3)
        totals = {name: total for name, total in totals.items() if name.count("|") == 2}
        return {name: total / sum(totals.values()) for name, total in totals.items()}

    wanted = [
        [sum(share * shares(b).get(name, 0) for name, share in shares(a).items()) for b in training]
        for a in new
    ]
    assert np.allclose(ok.graphlet_kernel(new, 3, against=training, labels="kind"), wanted)
    transformer = clone(GraphletKernel(3, labels="kind"))
    lists = [[kind for _, kind in graph.nodes(data="kind")] for graph in training]
    assert np.allclose(transformer.fit_transform(training), ok.graphlet_kernel(training, 3, labels=lists))
    assert np.allclose(pickle.loads(pickle.dumps(transformer)).transform(new), wanted)


def test_a_tu_folder_gives_its_node_labels(tmp_path):
    for part, text in [
        ("graph_indicator", "1\n1\n2\n2\n"),
        ("A", "1,2\n3,4\n"),
        ("node_labels", "0\n1\n1\n1\n"),
    ]:
        (tmp_path / f"M_{part}.txt").write_text(text)
    for graphs in (tmp_path, ok.read_collection(tmp_path, label_attribute="label")):
        counts, columns = ok.graphlet_spectra(graphs, 2, labels="label")
        assert (columns, counts.toarray().tolist()) == (["g0:0|1", "g0:1|1"], [[1, 0], [0, 1]])


def test_each_form_of_a_two_mode_matrix_gives_its_rows_and_then_its_columns(tmp_path):
    visits = pd.DataFrame([[3, 1], [0, 2], [0, 0]], index=["rose", "daisy", "fern"], columns=["bee", "fly"])
    visits.to_csv(tmp_path / "visits.csv")
    wanted = [[0, 2, 0, 1, 0, 1], [0, 1, 0, 0, 0, 1], [0] * 6, [1, 0, 1, 0, 0, 0], [2, 0, 1, 0, 1, 0]]
    for network in (
        visits,
        visits.to_numpy(),
        scipy.sparse.coo_array(visits.to_numpy()),
        tmp_path / "visits.csv",
    ):
        assert ok.count_bipartite_positions(network, 3).tolist() == wanted
    assert ok.count_bipartite_positions(visits, 3, frame=True).loc["fly", "np1"] == 2
