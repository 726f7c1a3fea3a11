import json
import pickle
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._methods import rivals
from networkx_pube._numbered.instance import Layout

from ..support.definition import digraph, plane
from ..support.kind_properties import Kind

K4 = nx.DiGraph(nx.complete_graph(4).edges)


@pytest.mark.parametrize(
    ("edges", "options", "labels", "queues"),
    [
        ("", {"queues": 2}, ("Q1", "Q2"), ("Q1", "Q2")),
        ("", {"queues": 1, "pages": 2}, ("L", "R", "Q1"), ("Q1",)),
        ("", {"queues": 0}, ("L", "R"), ()),
        ("abx bcy", {"queues": 2}, ("x", "y"), ("x", "y")),
        ("abx bcy", {"queues": ["x"]}, ("y", "x"), ("x",)),
        ("abA bcL", {"queues": 1}, ("L", "A"), ("A",)),
        ("abR", {"queues": ["right"], "pages": []}, ("right",), ("right",)),
    ],
)
def test_which_pages_are_queues(edges, options, labels, queues):
    book = pickle.loads(pickle.dumps(pube.upward_book_embedding(digraph(edges), **options)))
    assert (book.page_labels, book.queues) == (labels, queues)


def test_a_partition_in_collections_has_the_stacks_first():
    book = pube.upward_book_embedding(
        K4, [[(0, 3), (1, 2)], [(0, 1), (0, 2), (1, 3), (2, 3)]], queues=1
    )
    assert (book.pages[0, 3], book.pages[1, 3]) == ("L", "Q1")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"queues": -1}, "queues must be from 0"),
        ({"queues": "xy"}, "number or a sequence"),
        ({"queues": ["x", "x"]}, "twice"),
        ({"queues": ["x"], "pages": ["x", "y"]}, "both a stack and a queue"),
        ({"queues": 1, "pages": 0}, "leave room for 1"),
        ({"queues": ["z"], "pages": ["x"]}, "'y'"),
        ({"pages": 0}, "pages must be from 1"),
        (
            {"queues": 1, "embedding": plane({"a": "b", "b": "ac", "c": "b"})},
            "cannot go with embedding",
        ),
        ({"queues": 1, "allow_crossings": True}, "cannot go with queues"),
    ],
)
def test_wrong_arguments(options, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.upward_book_layout(digraph("abx bcy"), **options)


def test_a_wrong_kind_and_no_plane():
    with pytest.raises(pube.InvalidInput, match="kind must be"):
        pube.upward_book_thickness(K4, kind="deque")
    with pytest.raises(pube.InvalidInput, match="no planar embedding"):
        pube.minimum_upward_book_embedding(K4, kind="queue").planar_embedding()


def test_a_yes_is_held_against_nesting():
    wrong = patch.object(rivals, "_solve_by", lambda *_: Layout(range(4), [0] * 6))
    with wrong, pytest.raises(pube.InvalidResult, match="nest"):
        pube.upward_book_embedding(K4, None, queues=1, method="sat")


def _all_on(page, pairs):
    return [(u, v, page) for u, v in pairs]


# For each shortcut that holds on stacks alone: an instance whose answer it would change.
SHORTCUTS = {
    "peeling trees": (
        Kind(True, "", "p"),
        _all_on("p", ["ab", "bc", "ac", "bx", "yb", "xz", "ay"]),
    ),
    "planarity": (Kind(True, "", "pq"), _all_on(None, nx.complete_graph(5).edges)),
    "density": (Kind(False, "", "pqr"), _all_on(None, nx.complete_graph(7).edges)),
    "one page, yes": (Kind(True, "", "p"), _all_on("p", ["ab", "bc", "cd", "ad"])),
    "one page, no": (Kind(False, "", "p"), _all_on("p", nx.grid_2d_graph(3, 3).edges)),
    "two pages by structure": (Kind(True, "L", "p"), _all_on("p", ["sa", "sb", "at", "bt"])),
    "Hamiltonian cycles": (Kind(False, "", "pq"), _all_on(None, nx.petersen_graph().edges)),
    "blocks apart": (Kind(False, "", "p"), _all_on("p", nx.windmill_graph(4, 3).edges)),
}


@pytest.mark.parametrize("name", SHORTCUTS)
def test_shortcuts_for_stacks_are_off(name):
    kind, edges = SHORTCUTS[name]
    G, as_stacks = kind.graph(edges), Kind(kind.directed, kind.stacks + kind.queues, "")
    assert kind.check(G)[0] == kind.by_textbook_sat(G) != as_stacks.by_textbook_sat(G)


def test_the_closure_sets_no_block_apart_and_the_spine_is_not_turned():
    G = digraph(_all_on("p", ["bc", "ba", "ca", "xy", "xb", "yb", "zw", "zb", "wb"]))
    assert pube.is_upward_book_embeddable(G, method="closure")
    assert not pube.is_upward_book_embeddable(G, queues=1, method="closure")
    # On a round spine SAT would put a hub first, but here none can be.
    H = nx.Graph([(0, 1), (1, 2), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)])
    assert pube.is_book_embeddable(H, None, queues=1, method="sat")
    assert not pube.is_book_embeddable(H, None, queues=1, constraints=[pube.First(2)])


def test_a_prescribed_order_needs_no_search():
    G = nx.DiGraph((v, w) for v in range(3000) for w in (v + 1, v + 4, v + 9))
    book = pube.upward_book_embedding(G, None, queues=3, order=sorted(G))
    assert (
        book.method == "fixed-order"
        and pube.upward_book_thickness(G, kind="queue", order=sorted(G)) == 3
    )
    _, found = pube.check_upward_book_embedding(G, None, queues=2, order=sorted(G))
    assert (str(found), len(found.edges)) == ("3 edges nest in the prescribed order", 3)


def test_bounds_when_time_runs_out():
    G = nx.DiGraph(nx.gnp_random_graph(60, 0.3, seed=1).edges)
    with pytest.raises(pube.Undecided, match="queue number is from") as caught:
        pube.upward_book_thickness(G, 0, kind="queue")
    best = caught.value.best
    assert best.queues == best.page_labels and len(best.queues) == caught.value.upper


def test_a_proof_falls_with_its_kind(tmp_path):
    _, found = pube.check_upward_book_embedding(digraph("abp bcp cdp adp"), queues=["p"])
    pube.write_proof(found, tmp_path)
    data = json.loads((tmp_path / "graph.json").read_text())
    assert found.queues == ("p",) and data["format"] == 2 and pube.verify_proof(tmp_path)
    for change in {"queues": []}, {"directed": False}, {"format": 1}, {"directed": "no"}:
        (tmp_path / "graph.json").write_text(json.dumps(data | change))
        assert not pube.verify_proof(tmp_path)


@pytest.mark.parametrize("n", [8, 9, 10])
def test_the_orders_of_a_clique_are_alike(n):
    """A free order is no harder than a prescribed one, and has the same answer."""
    G, options = nx.complete_graph(n), {"pages": 2, "queues": 1, "method": "sat", "timeout": 60}
    expected = pube.is_book_embeddable(G, None, order=list(G), **options)
    assert pube.is_book_embeddable(G, None, **options) == expected


def test_a_queue_of_a_result_is_a_queue_when_it_is_fed_back():
    G = nx.DiGraph(["sa", "sb", "at", "bt"])
    pages = pube.upward_book_embedding(G, None, pages=0, queues=1).pages
    assert set(pages.values()) == {"Q1"}
    assert pube.upward_book_embedding(G, pages, pages=1, queues=1).queues == ("Q1",)
    book = pube.upward_book_embedding(digraph([(0, 1, "Q1"), (1, 2, "x")]), pages=1, queues=1)
    assert book.page_labels == ("x", "Q1")
