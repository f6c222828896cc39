"""The motifs of two-mode networks, the positions of their links, and the normalisations."""

import numpy as np
import orbit_kernels as ok
import pandas as pd
import pytest

VISITS = np.random.default_rng(1).integers(0, 2, (9, 10))


def test_totals_are_the_sums_of_the_positions():
    totals = ok.count_bipartite_motifs(VISITS, frame=True)
    links = ok.count_bipartite_positions(VISITS, edges=True, frame=True)
    assert totals.index.tolist() == [f"m{number}" for number in range(1, 45)]
    assert (totals.dtype, links.shape) == (np.uint64, (VISITS.sum(), 106))
    assert 4 * totals["m6"] == links["lp8"].sum() > 0
    assert 6 * totals["m34"] == links["lp81"].sum() > 0
    assert ok.count_bipartite_motifs(VISITS, orbits=["m6", 1], wide=True).tolist() == [
        totals["m6"],
        len(links),
    ]
    assert np.array_equal(ok.count_collection([VISITS], bipartite=True, edges=True)[0], links)
    assert np.array_equal(
        ok.count_collection([VISITS], bipartite=True, totals=True, stacked=True).counts, [totals]
    )


def test_links_go_by_their_names():
    visits = pd.DataFrame([[1, 1], [0, 1]], index=["rose", "daisy"], columns=["bee", "fly"])
    links = ok.count_bipartite_positions(visits, 3, edges=True, frame=True)
    assert links.index.tolist() == [("rose", "bee"), ("rose", "fly"), ("daisy", "fly")]
    assert links.to_numpy().tolist() == [[1, 1, 0], [1, 1, 1], [1, 0, 1]]
    assert ok.count_bipartite_positions(visits, 3, only_edges=[("daisy", "fly")]).tolist() == [[1, 0, 1]]
    out = np.empty((3, 3), np.uint64)
    assert np.array_equal(ok.count_bipartite_positions(visits, 3, edges=True, out=out), links)


@pytest.mark.parametrize("edges", [False, True])
def test_normalised_positions_are_shares_of_the_counts(edges):
    counts = ok.count_bipartite_positions(VISITS, edges=edges, frame=True)
    for name, axis in ("sum", 1), ("position", 0):
        shares = ok.count_bipartite_positions(VISITS, edges=edges, normalise=name, frame=True)
        pd.testing.assert_frame_equal(shares, counts.div(counts.sum(axis=axis), axis=1 - axis))


def test_normalised_totals_are_not_a_number_where_nothing_divides():
    shares = ok.count_bipartite_motifs([[1, 1, 0]], 3, normalise="nodesets")
    np.testing.assert_array_equal(shares, [2 / 3, 1 / 3, np.nan])


def test_a_wrong_normalisation_is_an_error():
    with pytest.raises(ValueError, match="not a normalisation of totals"):
        ok.count_bipartite_motifs(VISITS, normalise="motif")
    with pytest.raises(ValueError, match="there are sum, "):
        ok.count_bipartite_positions(VISITS, normalise="rows")
    with pytest.raises(TypeError, match="must be a name"):
        ok.count_bipartite_positions(VISITS, normalise=True)
    with pytest.raises(ValueError, match="cannot go with normalise"):
        ok.count_bipartite_positions(VISITS, normalise="sum", out=np.empty((19, 148), np.uint64))


def test_motifs_and_positions_are_drawn():
    assert ">148</text>" in ok.draw.atlas(bipartite=True).svg
    assert ">106</text>" in ok.draw.atlas(bipartite=True, edges=True).svg
    assert ">13</text>" in ok.draw.graphlet(6, bipartite=True).svg
    assert ">13</text>" not in ok.draw.orbit(14, bipartite=True).svg
    assert ">8</text>" in ok.draw.edge_orbit(8, bipartite=True).svg
    with pytest.raises(ValueError, match="no link position 107"):
        ok.draw.edge_orbit(107, bipartite=True)
