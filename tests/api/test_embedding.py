import copy
import pickle
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube

from ..support.definition import assert_embeds, cross, digraph, triples

DIAMOND = "saL atL sbR btR"
LEFT, RIGHT = [("s", "a"), ("a", "t")], [("s", "b"), ("b", "t")]


@pytest.mark.parametrize(
    "partition",
    [
        "page",
        (LEFT, RIGHT),
        [set(LEFT), iter(RIGHT)],
        dict.fromkeys(LEFT, "L") | dict.fromkeys(RIGHT, "R"),
        lambda u, v, data: data["page"],
    ],
)
def test_forms_of_partition(partition):
    G = digraph(DIAMOND)
    assert_embeds(pube.upward_book_embedding(G, partition), G)


@pytest.mark.parametrize(
    ("labels", "pages", "expected"),
    [
        (["right", "Left"], None, ("Left", "right")),
        (["b", "a"], None, ("a", "b")),
        (["b", "a"], ["b", "a"], ("b", "a")),
        (["R", "x"], None, ("x", "R")),
        (["r", "R"], None, ("L", "R")),
        ([2, "a"], 3, (2, "a", 0)),
        ([None, None], None, ("L", "R")),
        ([None, None], 3, (0, 1, 2)),
        ([False, True], None, (False, True)),
    ],
)
def test_page_labels(labels, pages, expected):
    G = digraph([(0, 1, labels[0]), (1, 2, labels[1])])
    assert pube.upward_book_embedding(G, pages=pages).page_labels == expected


def test_a_lone_right_page_is_one_page():
    assert not pube.is_upward_book_embeddable(
        digraph([*triples(digraph("saR atR sbR")), ("b", "t", None)]), pages=1
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"partition": "colour"}, r"\('s', 'a'\) has no page in its attribute 'colour'"),
        ({"partition": (LEFT, RIGHT[:1])}, r"\('b', 't'\) has no page"),
        ({"partition": (LEFT, RIGHT + LEFT)}, r"\('s', 'a'\) has two pages"),
        ({"partition": (LEFT, [*RIGHT, ("t", "s")])}, r"\('t', 's'\), which is not an edge"),
        ({"partition": lambda u, v, data: []}, "not hashable"),
        ({"partition": lambda u, v, data: float("nan")}, "has no page"),
        ({"partition": ["L", "R"]}, "one collection of edges a page"),
        ({"pages": 1}, "pages=1, but there are 2"),
        ({"pages": 0}, "pages must be from 1"),
        ({"pages": 2.5}, "a number or a sequence"),
        ({"pages": ["L", "x"]}, "'R' is not among"),
        ({"pages": ["L", "left"]}, "twice"),
        ({"order": "sab"}, "lacks the node"),
        ({"order": "sabtt"}, "'t' twice"),
        ({"order": "sabtx"}, "'x', which is not a node"),
        ({"method": "magic"}, "unknown method 'magic'"),
        ({"method": "flow"}, "covers a prescribed embedding"),
        ({"timeout": -1}, "timeout must be"),
        ({"timeout": "1"}, "timeout must be"),
        ({"outer_face": ("s", "a")}, "needs embedding="),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.is_upward_book_embeddable(digraph(DIAMOND), **options)


def test_undirected_graphs_are_refused():
    for function in (
        pube.is_upward_book_embeddable,
        pube.upward_book_thickness,
        pube.is_upward_planar,
    ):
        with pytest.raises(nx.NetworkXNotImplemented):
            function(nx.path_graph(3))


@pytest.mark.parametrize("edges", ["aaL", "abL baR", "abL bcR caL cdL"])
@pytest.mark.parametrize("method", ["auto", "sat", "spqr", "series-parallel"])
def test_a_cycle_is_a_plain_no(edges, method):
    answer, found = pube.check_upward_book_embedding(digraph(edges), method=method)
    assert (answer, found.reason) == (False, "cycle")
    assert nx.is_eulerian(nx.DiGraph(found.edges))


def test_a_forced_method_never_says_no_outside_its_scope():
    with pytest.raises(pube.MethodNotApplicable):
        pube.is_upward_book_embeddable(digraph("abL bcL caL adR bdR cdR"), method="series-parallel")


@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(n):
    G = nx.empty_graph(n, nx.DiGraph)
    book = pube.upward_book_embedding(G)
    assert_embeds(book, G)
    assert book.upward_embedding().is_good()
    assert len(pube.upward_book_layout(G)) == len(pube.upward_planar_layout(G).positions) == n
    assert pube.upward_book_thickness(G) == 0
    assert sum(1 for _ in pube.all_upward_book_embeddings(G)) == [1, 1, 2, 6][n]
    assert pube.is_upward_book_embeddable(G, order=list(G))
    assert pube.is_upward_book_embeddable(G, embedding=book.planar_embedding())
    assert pube.to_svg(book).startswith("<svg")


def test_multigraphs_keep_their_keys():
    G = digraph([*(DIAMOND + " saL saR").split(), ("s", "b", None)], nx.MultiDiGraph)
    assert_embeds(pube.upward_book_embedding(G), G)
    book = pube.upward_book_embedding(G, (LEFT, RIGHT))
    assert book.pages["s", "a", 2] == "L"


def test_views_frozen_graphs_and_odd_nodes_are_left_alone():
    G = nx.relabel_nodes(digraph(DIAMOND), {"s": (1, 2), "a": 1, "b": "1", "t": frozenset()})
    before = copy.deepcopy(G)
    for H in G.subgraph(G), G.reverse(copy=False), nx.freeze(G):
        assert_embeds(pube.upward_book_embedding(H), H)
    assert nx.utils.graphs_equal(G, before)


def test_results_are_immutable_and_pickle():
    book = pube.upward_book_embedding(digraph(DIAMOND))
    with pytest.raises(AttributeError):
        book.order = ()
    with pytest.raises(TypeError):
        book.pages["s", "a"] = "R"
    assert pickle.loads(pickle.dumps(book)) == book
    assert len({book, copy.deepcopy(book)}) == 1
    with pytest.raises(nx.NetworkXUnfeasible) as caught:
        pube.upward_book_embedding(digraph("saL atL sbL btL"))
    assert pickle.loads(pickle.dumps(caught.value)).obstruction == caught.value.obstruction


def test_layout_follows_networkx():
    G = digraph("abL bcL")
    layout = pube.upward_book_layout(G, align="horizontal", scale=2, center=(1, 5))
    assert np.array_equal([layout[v] for v in "abc"], [[-1, 5], [1, 5], [3, 5]])
    for options in {"align": "up"}, {"center": (1,)}, {"scale": None}:
        with pytest.raises(pube.InvalidInput, match=next(iter(options))):
            pube.upward_book_layout(G, **options)


@pytest.mark.parametrize("seed", range(30))
def test_crossings_are_all_listed_once(seed):
    random = Random(seed)
    edges = [(*random.sample(range(9), 2), random.choice("abc")) for _ in range(25)]
    G = digraph(edges, nx.MultiDiGraph)
    order = random.sample(list(G), len(G))
    at = {v: i for i, v in enumerate(order)}
    expected = [
        sorted((e, f))
        for e, f in combinations(G.edges, 2)
        if G.edges[e] == G.edges[f] and cross(at, e, f)
    ]
    assert sorted(map(sorted, pube.book_crossings(G, "page", order))) == sorted(expected)


def test_reasons():
    def reason(G, **options):
        return pube.check_upward_book_embedding(G, **options)[1].reason

    complete = digraph((u, v, "LR"[u % 2]) for u, v in combinations(range(5), 2))
    assert reason(complete) == reason(complete, method="sat") == "nonplanar"
    assert reason(digraph("saL atL sbL btL")) == "no-order"
    assert reason(digraph("abL"), order="ba") == "order"
    assert reason(digraph("acL bdL"), order="abcd") == "crossing"


def test_a_cycle_against_a_prescribed_order_comes_down_to_one_edge():
    G = digraph("abL bcL caL")
    assert len(pube.check_upward_book_embedding(G, "page", True, order="cba")[1].edges) == 1


def test_every_exception_is_one_of_networkx():
    exported = [getattr(pube, name) for name in pube.__all__]
    errors = [x for x in exported if isinstance(x, type) and issubclass(x, Exception)]
    assert len(errors) == 6 and all(issubclass(x, nx.NetworkXException) for x in errors)


def test_a_partition_may_lead_from_pages_to_edges():
    G = nx.DiGraph(["sa", "at", "sb", "bt"])
    partition = {"R": [("s", "a"), ("a", "t")], "L": {("s", "b")}, None: nx.DiGraph(["bt"])}
    book = pube.upward_book_embedding(G, partition)
    assert (book.pages["a", "t"], book.pages["s", "b"]) == ("R", "L")
    assert pube.upward_book_embedding(G, partition | {"x": []}).page_labels == ("L", "R", "x")
    with pytest.raises(pube.InvalidInput, match="has no page"):
        pube.upward_book_embedding(G, {"L": [("s", "a")]})
    # Pages that are tuples are not taken for collections of edges.
    assert pube.upward_book_embedding(G, {edge: edge for edge in G.edges}).pages["s", "a"] == tuple(
        "sa"
    )


def test_a_lone_loop_is_on_the_only_page():
    G = nx.Graph([(0, 0)])
    for function in pube.book_embedding, pube.book_drawing:
        assert function(G, None, pages=["R"]).pages == {(0, 0): "R"}
