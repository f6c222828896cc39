"""Random models, and which of them fits."""

import warnings

import networkx as nx
import orbit_kernels as ok
import pytest

KARATE = nx.karate_club_graph()
KEEP_DEGREES = {"configuration", "sticky"}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", ["uniform", "preferential", "geometric"])
def test_networkx_graphs_go_to_their_own_model_or_to_one_that_keeps_their_degrees(
    model: str, seed: int
) -> None:
    graph = {
        "uniform": nx.gnm_random_graph(500, 2000, seed=seed),
        "preferential": nx.barabasi_albert_graph(500, 4, seed=seed),
        "geometric": nx.random_geometric_graph(500, 0.17, dim=3, seed=seed),
    }[model]
    with warnings.catch_warnings():
        # One true model in twenty is rejected.
        warnings.filterwarnings("ignore", "even the nearest model")
        fits = ok.fit(graph, seed=seed)
    assert fits[0].model in ({model} if model == "geometric" else {model, *KEEP_DEGREES})
    assert next(fit.model for fit in fits if fit.model not in KEEP_DEGREES) == model


def test_a_warning_says_when_even_the_nearest_model_does_not_fit() -> None:
    with pytest.warns(UserWarning, match="does not fit: p = 1/31") as caught:
        frame = ok.fit(nx.watts_strogatz_graph(100, 6, 0), frame=True)
    assert caught[0].filename == __file__
    assert list(frame.columns) == ["mean", "sd", "within", "p"]
    assert len(frame) == 5
    assert frame["mean"].is_monotonic_increasing


@pytest.mark.filterwarnings("ignore:even the nearest model")
def test_a_fit_ignores_the_other_models_and_warns_that_it_ignores_directions() -> None:
    (sticky,) = ok.fit(KARATE, "sticky", measure="netemd", repeats=5, seed=3)
    assert sticky in ok.fit(KARATE, measure="netemd", repeats=5, seed=3)
    for directed in (KARATE.to_directed(), ok.DiGraph(KARATE)):
        with pytest.warns(UserWarning, match="directions are ignored"):
            assert ok.fit(directed, "sticky", measure="netemd", repeats=5, seed=3) == [sticky]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"repeats": 1}, "at least 2"),
        ({"models": []}, "at least one"),
        ({"models": ["stiky"]}, "sticky"),
        ({"measure": "dgcd13"}, "netemd"),
        ({"measure": "rgf"}, "rgf-yaveroglu"),
    ],
)
def test_what_cannot_be_fitted_is_refused(options: dict[str, object], cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        ok.fit(KARATE, **options)


def test_a_model_takes_its_nodes_and_degrees_from_a_graph() -> None:
    named = nx.relabel_nodes(KARATE, "n{}".format)
    drawn = ok.random_graph("configuration", like=named, seed=1)
    assert list(drawn.nodes) == list(named)
    assert ok.count_orbits(drawn, 2)[:, 0].tolist() == [degree for _, degree in named.degree]
    assert ok.compare(drawn, named, "netemd") > ok.compare(named, KARATE, "netemd-smooth") == 0
    assert list(ok.random_graph("sticky", like=named).nodes) == list(named)
    with pytest.raises(ValueError, match="give it as like"):
        ok.random_graph("sticky", 34, 78)
    with pytest.raises(TypeError, match="either"):
        ok.random_graph("uniform", 34, like=named)
