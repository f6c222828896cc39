"""The options that describe a table, and frames and arguments that could be taken for something else."""

import logging
import warnings

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def named_arcs(graph):
    return [(graph.nodes[a], graph.nodes[b]) for a, b in graph.arcs]


def test_what_was_read_is_logged_and_is_no_warning(tmp_path, caplog):
    (tmp_path / "g.csv").write_text("from,to,kind,score\na,b,x,0.9\nb,c,x,0.1\nc,d,y,0.8\n")
    with caplog.at_level(logging.INFO, "orbit_kernels"):
        assert ok.read_graph(tmp_path / "g.csv", where="score>0.5").nodes == ("a", "b", "c", "d")
    assert "4 nodes and 2 edges from columns 1 and 2" in caplog.text
    assert ok.read_graph(tmp_path / "g.csv", where=["score>0.5", "kind=y"]).nodes == ("c", "d")
    assert ok.read_collection(tmp_path, ignore="a").graphs[0].nodes == ("b", "c", "d")
    with pytest.raises(ValueError, match=r"line 1.*`weight`"):
        ok.read_graph(tmp_path / "g.csv", where="weight>0")
    with pytest.raises(TypeError, match="'were'"):
        ok.read_collection(tmp_path, were="score>0")


def test_a_two_mode_file_takes_the_options_too(tmp_path):
    (tmp_path / "web.csv").write_text("plant,bee,fly,moth\nfig,3,0,0\nash,0,2,1\nTotal,3,2,1\n")
    with pytest.raises(ValueError, match="--ignore Total"):
        ok.count_bipartite_positions(tmp_path / "web.csv")
    expected = ok.count_bipartite_positions([[3, 0], [0, 2], [0, 1]], 3)
    for options in [{"ignore": ["Total"]}, {"cells": "B2:D3"}]:
        web = ok.read_graph(tmp_path / "web.csv", bipartite=True, transpose=True, **options)
        assert web.nodes == ("bee", "fly", "moth", "fig", "ash")
        assert np.array_equal(ok.count_bipartite_positions(web, 3), expected)


@pytest.mark.parametrize(
    "headings",
    [
        "destination,origin",
        "Target,Source",
        "tail,head",
        "gene2,gene1",
        "weight,receiver,sender",
        "to_id,from_id",
    ],
)
def test_a_frame_has_the_arcs_of_its_own_csv(headings, tmp_path):
    names = headings.split(",")
    frame = pd.DataFrame([[1, "a", "b"], [2, "a", "c"]]).iloc[:, -len(names) :].set_axis(names, axis=1)
    frame.to_csv(tmp_path / "g.csv", index=False)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*by the headings")
        from_file = ok.DiGraph(tmp_path / "g.csv")
    assert named_arcs(ok.DiGraph(frame)) == named_arcs(from_file)
    if len(names) == 2:
        assert ok.DiGraph(frame).nodes == ("a", "b", "c")


@pytest.mark.parametrize("seed", range(4))
def test_each_librarys_columns_are_numbered_in_order_of_first_appearance(seed):
    ends = np.random.default_rng(seed).integers(-seed // 2, 30, (50, 2)) * 1000**seed
    for pairs in [ends.tolist(), ends.astype(str).tolist()]:
        nodes = tuple(dict.fromkeys(end for pair in pairs for end in pair))
        columns = dict(zip(["source", "target"], map(list, zip(*pairs, strict=True)), strict=True))
        table = pa.table(columns)
        coded = pa.table({name: table[name].dictionary_encode() for name in columns})
        in_chunks = pa.concat_tables([table[:20], table[20:]])
        sliced = pa.concat_tables([table[:3], table]).combine_chunks()[3:]
        in_pandas = [pd.DataFrame(columns), pd.DataFrame(columns, dtype=object)]
        for frame in [*in_pandas, pl.DataFrame(columns), table, coded, in_chunks, sliced]:
            graph = ok.Graph(frame)
            assert graph.nodes == nodes
            assert [[nodes[a], nodes[b]] for a, b in graph.edges] == pairs
    with pytest.raises(ValueError, match="edge 1 lacks an end"):
        ok.Graph(pa.table({"source": ["a", None], "target": ["b", "c"]}))


@pytest.mark.parametrize("mask", [[True, False, True], np.array([True, False, True]), pd.Series([True] * 3)])
def test_a_boolean_mask_is_not_taken_for_ids(mask):
    path = nx.path_graph(3)
    for keyword in ["nodes", "orbits"]:
        with pytest.raises(TypeError, match="boolean mask"):
            ok.count_orbits(path, 3, **{keyword: mask})


def test_a_frame_of_edges_is_no_two_mode_matrix():
    expected = ok.count_bipartite_positions([[1, 1], [0, 1]], 3)
    for frame in [
        pd.DataFrame({"source": [5, 5, 6], "target": [5, 7, 7], "weight": 1}),
        pd.DataFrame({"plant": ["fig", "fig", "ash"], "visitor": ["bee", "fly", "fly"]}),
        pa.table({"from": [5, 5, 6], "to": [1, 7, 7]}),
    ]:
        assert np.array_equal(ok.count_bipartite_positions(frame, 3), expected)
    with pytest.warns(UserWarning, match="read as a matrix"):
        ok.count_bipartite_positions(pd.DataFrame({"plant": [5, 5, 6], "visitor": [1, 7, 7]}), 3)
    matrix = pd.DataFrame([[1, 1, 0], [0, 1, 0]], columns=["gene1", "gene2", "gene3"])
    assert len(ok.count_bipartite_positions(matrix, 3)) == 5


def test_labels_in_order_beside_a_frame_of_shuffled_ids_get_a_warning():
    frame = pd.DataFrame({"source": [2, 0], "target": [0, 1]})
    with pytest.warns(UserWarning, match="first appearance"):
        ok.count_labelled_orbits(frame, np.array(["x", "y", "z"]), 2)
    ok.count_labelled_orbits(frame, dict(enumerate("xyz")), 2)
    ok.count_labelled_orbits(frame, list("xyz"), 2, num_nodes=3)


def test_motifs_say_when_they_drop_directions(tmp_path):
    graph = nx.gnm_random_graph(20, 60, seed=1, directed=True)
    nx.write_gml(graph, tmp_path / "g.gml")
    for source in [graph, tmp_path / "g.gml"]:
        with pytest.warns(UserWarning, match="directed=True"):
            ok.motifs(source, nulls=5)
        ok.motifs(source, nulls=5, directed=True)
