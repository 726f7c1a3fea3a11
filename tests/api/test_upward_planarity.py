from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

import networkx_pube as pube

from ..support import definition as ref
from ..support.random_graphs import oriented


def overlap(one, other):
    """Whether two rising segments meet anywhere but in an end of both."""
    low, high = max(one[0][1], other[0][1]), min(one[1][1], other[1][1])
    if high - low < 1e-9:
        return False
    gaps = [
        sum(
            sign * (a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]))
            for sign, (a, b) in ((1, one), (-1, other))
        )
        for y in (low + 1e-6, high - 1e-6)
    ]
    return gaps[0] * gaps[1] <= 0


@pytest.mark.parametrize("seed", range(40))
def test_layouts_are_upward_and_planar(seed):
    G = nx.MultiDiGraph(pube.random_book_graph(18, 0.3 + seed / 60, seed=seed))
    G.add_edges_from(list(G.edges())[:2])
    positions, routes = pube.upward_planar_layout(G)
    assert set(routes) == set(G.edges)
    assert len({tuple(point) for point in positions.values()}) == len(G)
    segments = []
    for (u, v, _), route in routes.items():
        assert (route[0] == positions[u]).all() and (route[-1] == positions[v]).all()
        segments += pairwise(route)
    assert all(a[1] < b[1] for a, b in segments)
    assert not any(overlap(*pair) for pair in combinations(segments, 2))


def test_against_the_reduction_by_textbook_sat():
    answers = set()
    for seed in range(80):
        random = Random(seed)
        G = oriented(pube.random_book_graph(6, 1, seed=random).to_undirected(), random)
        answers.add(answer := pube.is_upward_planar(G))
        assert answer == ref.by_textbook_sat(pube.upward_planarity_reduction(G))
    assert answers == {True, False}


def test_a_prescribed_embedding_must_be_bimodal():
    G = nx.DiGraph(["av", "vb", "cv", "vd"])
    leaves = dict.fromkeys("abcd", "v")
    assert pube.is_upward_planar(G, ref.plane({"v": "acbd", **leaves}), ("a", "v"))
    with pytest.raises(pube.NotEmbeddable, match="no upward planar drawing"):
        pube.upward_planar_layout(G, ref.plane({"v": "abcd", **leaves}))
