"""The examples of docs/theory/paper.md, and published numbers."""

from itertools import product

import networkx as nx
import pytest

import networkx_pube as pube

from ..support.definition import by_exhaustion, digraph, plane
from ..support.properties import agree


@pytest.mark.parametrize(
    ("edges", "expected"),
    [
        ("abL bcL acL", True),
        ("abL bcL acL cdL adL", True),
        ("saL atL sbL btL", False),
        ("saL atR sbL btR scL ctR", True),
        ("saL atL sbL btL stL", False),
    ],
)
def test_departures_on_partial_two_trees(edges, expected):
    assert by_exhaustion(digraph(edges)) == expected
    agree(digraph(edges), expected, method="series-parallel")


def test_a_negative_demand_is_a_no():
    ring = plane({"s": "ab", "a": "st", "b": "st", "t": "ab"})
    found = agree(digraph("saL atL sbL btL"), False, embedding=ring, outer_face=("s", "b"))
    assert "too many large angles" in str(found)


@pytest.mark.parametrize(
    ("rows", "columns", "published"), [(1, 5, 50), (1, 7, 462), (2, 2, 8), (2, 3, 60), (2, 4, 320)]
)
def test_numbers_of_map_foldings(rows, columns, published):
    """OEIS A000136 and A001415."""
    creases = len(nx.grid_2d_graph(rows, columns).edges)
    maps = (pube.map_folding_graph(rows, columns, up) for up in product((0, 1), repeat=creases))
    assert sum(1 for G in maps for _ in pube.all_upward_book_embeddings(G)) == published


@pytest.mark.parametrize("n", range(4, 11))
def test_thickness_of_complete_dags(n):
    assert pube.upward_book_thickness(nx.DiGraph(nx.complete_graph(n).edges)) == (n + 1) // 2
