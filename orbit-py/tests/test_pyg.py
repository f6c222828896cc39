"""The transform with PyTorch Geometric, and PolyGraph's descriptor. The release script installs both."""

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pytest

torch = pytest.importorskip("torch")
pyg = pytest.importorskip("torch_geometric")
AddCounts = pytest.importorskip("orbit_kernels.pyg").AddCounts

GRAPHS = [nx.gnm_random_graph(12 + seed, 20, seed=seed) for seed in range(4)] + [nx.empty_graph(2)]


def data_of(graph):
    data = pyg.utils.from_networkx(graph)
    data.x = torch.ones(len(graph), 2)
    return data


def test_counts_are_appended_or_set_raw_or_as_logarithms():
    data, counts = data_of(GRAPHS[0]), ok.count_orbits(GRAPHS[0], 4)
    assert AddCounts()(data).x.tolist() == np.hstack([data.x, counts]).tolist()
    assert data.x.shape == (12, 2)
    assert np.allclose(AddCounts(log=True, orbits=[3, 1])(data).x[:, 2:], np.log1p(counts[:, [3, 1]]))
    rings = AddCounts(cycles=True, edges=True, attr_name="rings")(data).rings
    assert rings.dtype == torch.int64
    assert rings.tolist() == ok.count_cycles(edge_index=data.edge_index, edges=True).tolist()


@pytest.mark.parametrize("keywords", [{}, {"edges": True}, {"cycles": True, "attr_name": "rings"}])
def test_a_batch_gets_what_its_graphs_would(keywords):
    transform, graphs = AddCounts(**keywords), list(map(data_of, GRAPHS))
    batch = pyg.data.Batch.from_data_list(graphs)
    for found, graph in zip(transform(batch).to_data_list(), graphs, strict=True):
        assert all(torch.equal(found[key], value) for key, value in transform(graph) if key != "num_nodes")
    assert batch.to_data_list()[0].x.shape == (12, 2)


def test_it_serves_as_a_pre_transform(tmp_path):
    class Molecules(pyg.data.InMemoryDataset):
        processed_file_names = "data.pt"

        def process(self):
            self.save([self.pre_transform(data_of(graph)) for graph in GRAPHS], self.processed_paths[0])

    molecules = Molecules(str(tmp_path), pre_transform=AddCounts(5))
    molecules.load(molecules.processed_paths[0])
    assert molecules[1].x[:, 2:].tolist() == ok.count_orbits(GRAPHS[1], 5).tolist()
    with pytest.warns(UserWarning, match="pre_transform"):
        Molecules(str(tmp_path), pre_transform=AddCounts(4))


def test_rounded_counts_get_a_warning():
    with pytest.warns(UserWarning, match="rounds"):
        AddCounts()(data_of(nx.star_graph(600)))


@pytest.mark.parametrize("mode", ["node", "edge"])
def test_polygraphs_descriptor_is_the_same_with_the_import_swapped(mode, monkeypatch):
    from orbit_kernels import orbit_count

    descriptors = pytest.importorskip("polygraph.utils.descriptors.generic_descriptors")
    wanted = [descriptors.OrbitCounts(size, mode)(GRAPHS[:-1]).tolist() for size in (4, 5)]
    monkeypatch.setattr(descriptors, "orbit_count", orbit_count)
    assert [descriptors.OrbitCounts(size, mode)(GRAPHS[:-1]).tolist() for size in (4, 5)] == wanted


def test_patterns_and_their_maps_are_features_and_leave_other_transforms_text_alone():
    data, shapes = data_of(GRAPHS[0]), [nx.cycle_graph(5), "0-1 1-2"]
    for options in [{}, {"gross": True}, {"maps": True}]:
        added = AddCounts(patterns=shapes, attr_name="own", **options)(data).own
        assert added.tolist() == ok.count_patterns(GRAPHS[0], shapes, **options).tolist()
    assert "0-1 1-2" in repr(AddCounts(patterns=shapes))
    assert "patterns" not in repr(AddCounts())
