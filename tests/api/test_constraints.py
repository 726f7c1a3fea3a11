import pickle
import re
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube import AnyOf, Before, First, Last, Not, OnPages, SamePage, Together
from networkx_pube._methods import registry
from networkx_pube._optimising import constrained_thickness

from ..support.constraint_properties import holds
from ..support.definition import digraph, plane

DIAMOND = digraph("saL atL sbR btR")


@pytest.mark.parametrize(
    ("constraint", "message"),
    [
        (Before("s", "x"), "'x', which is not a node"),
        (Not(AnyOf(First("s"), Last(["x"]))), r"\['x'\], which is not a node"),
        (Before("s", "s"), "one node twice"),
        (SamePage(["sa", ("a", "s")]), "which is not an edge"),
        (OnPages(("s", "a"), ["top"]), "'top', which is not among the pages"),
        (("s", "a"), "is not a constraint"),
    ],
)
def test_unknown_names_are_errors(constraint, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.is_upward_book_embeddable(DIAMOND, constraints=[constraint])


def test_what_cannot_take_constraints_says_so():
    with pytest.raises(pube.InvalidInput, match="cannot take Not"):
        pube.upward_book_drawing(DIAMOND, constraints=[Not(Together("ab"))])
    with pytest.raises(pube.MethodNotApplicable, match="without constraints"):
        pube.upward_book_embedding(DIAMOND, constraints=[First("s")], method="spqr")
    with pytest.raises(pube.InvalidInput, match="embedding="):
        pube.upward_book_embedding(DIAMOND, constraints=[First("s")], embedding=plane({}))


def test_a_method_gets_constraints_only_if_it_asks(monkeypatch):
    seen = []

    def solve(instance, deadline):
        seen.append(bool(instance.constraints))
        return pube.methods()["sat"].solve(instance, deadline)

    for asks in False, True:
        method = pube.Method("mine", "all", lambda _: True, solve, 0, constraints=asks)
        monkeypatch.setitem(registry._registry(), "mine", method)
        for pair in "ab", "ba":
            assert (
                pube.upward_book_embedding(DIAMOND, constraints=[Before(*pair)]).order[1] == pair[0]
            )
        assert any(seen) == asks


def test_an_obstruction_names_the_constraints_that_it_needs():
    needed = (Before("a", "b"), Not(Together("at")), Before("b", "a"))
    found = pube.check_upward_book_embedding(
        DIAMOND, "page", True, constraints=[First("s"), *needed]
    )[1]
    assert found.reason == "constraints" and "Before(u='b', v='a')" in str(found)
    assert pickle.loads(pickle.dumps(found)).constraints == found.constraints
    assert len(found.constraints) == 2 and pube.to_svg(found).startswith("<svg")


def test_deep_nesting_needs_no_recursion():
    constraint = Before("b", "a")
    for _ in range(5000):
        constraint = Not(Not(constraint))
    assert pube.upward_book_embedding(DIAMOND, constraints=[constraint]).order == tuple("sbat")


@pytest.mark.long
def test_large_graphs_stay_with_the_fast_methods():
    G = pube.random_book_graph(3000, 0.45, seed=0)
    order = G.graph["order"]
    plain = [First(order[0]), Last(order[-1]), *map(Before, order[5::50], order[6::50])]
    assert pube.upward_book_embedding(G, constraints=plain).method == "closure"
    G.add_edges_from(["sa", "sb"], page="L")
    for pair in "ab", "ba":
        assert pube.is_upward_book_embeddable(G, constraints=[Not(Before(*pair))])


def test_the_annealer_keeps_to_them():
    G = nx.DiGraph(nx.gnm_random_graph(70, 160, 0).edges)
    edge, sinks = next(iter(G.edges)), [v for v in G if not G.out_degree(v)]
    rules = [Last(sinks[0]), Before(sinks[2], sinks[1]), OnPages(edge, [2])]
    found = pube.upward_book_drawing(G, pages=3, constraints=rules, effort=0.05)
    assert (found.order[-1], found.pages[edge]) == (sinks[0], 2)
    assert found.order.index(sinks[2]) < found.order.index(sinks[1])


@pytest.mark.parametrize("way", [1, -1])
def test_one_constraint_on_a_grid_keeps_the_fast_method(way):
    G, wish = nx.DiGraph(nx.grid_2d_graph(13, 13).edges), [pube.Before(*[(5, 0), (0, 5)][::way])]
    assert pube.upward_book_embedding(G, None, constraints=wish).method != "sat"
    assert pube.upward_book_drawing(G, constraints=wish).crossings == 0


@pytest.mark.parametrize("partition", ["page", pytest.param(None, marks=pytest.mark.long)])
def test_compound_constraints_on_hundreds_of_nodes(partition):
    G = pube.random_book_graph(300, 0.3, seed=2)
    order = G.graph["order"]
    wishes = [
        pube.Together(order[100:104]),
        pube.Not(
            pube.AnyOf(pube.Before(order[-9], order[9]), pube.Together([order[5], order[50]]))
        ),
        pube.AnyOf(pube.Last(order[0]), pube.First(order[0])),
    ]
    book = pube.upward_book_embedding(G, partition, constraints=wishes)
    assert book.method != "sat" and all(holds(x, book.order, book.pages) for x in wishes)


def test_trees_are_peeled_under_constraints_that_count_all_nodes(caplog):
    G = nx.balanced_tree(2, 9, nx.DiGraph)
    wishes = [pube.Together([600, 1000]), pube.Last(700)]
    with caplog.at_level("DEBUG", "networkx_pube"):
        book = pube.upward_book_embedding(G, None, constraints=wishes)
    assert all(holds(x, book.order, book.pages) for x in wishes)
    assert max(int(n) for n in re.findall(r": (\d+) nodes", caplog.text)) < 40


def test_the_thickness_does_not_try_every_set_of_named_pages():
    G = nx.DiGraph(nx.grid_2d_graph(4, 4).edges)
    wishes = [pube.OnPages(edge, [f"a{i}", f"b{i}"]) for i, edge in enumerate(list(G.edges)[:8])]
    with patch.object(constrained_thickness, "decide", wraps=constrained_thickness.decide) as calls:
        assert pube.upward_book_thickness(G, constraints=wishes) == 8
    assert calls.call_count < 10
