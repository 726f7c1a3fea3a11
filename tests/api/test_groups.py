import cmath
import sys
import time
from itertools import groupby
from random import Random
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import networkx_pube as pube
from networkx_pube._base import progress

TEAMS = {0: "x", 3: "x", 1: "y", 4: "y"}


def stretches(order, group_of):
    return [label for label, _ in groupby(order, group_of.get) if label is not None]


@pytest.mark.parametrize(
    "groups",
    [
        "team",
        TEAMS,
        TEAMS | {2: None, 5: float("nan")},
        pd.Series(TEAMS),
        [{0, 3}, [4, 1], ()],
        nx.utils.groups(TEAMS),
        {v: {w for w in TEAMS if TEAMS[w] == TEAMS[v]} for v in TEAMS},
    ],
)
def test_every_way_to_name_groups_gives_one_drawing(groups):
    G = nx.cycle_graph(6)
    nx.set_node_attributes(G, TEAMS, "team")
    found = pube.book_drawing(G, pages=1, groups=groups)
    assert sorted(stretches(found.order, TEAMS)) == ["x", "y"] and found.optimal
    assert found == pube.book_drawing(G, pages=1, groups=iter([[0, 3], [1, 4]]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": "team"}, "no node has the attribute 'team'"),
        ({"groups": [[0, 1], [1, 2]]}, "1 is in two groups"),
        ({"groups": [[0, 9]]}, "9, which is not a node"),
        ({"groups": {9: "x"}}, "9, which is not a node"),
        ({"groups": [0, 0, 1, 1]}, "0 is no such collection"),
        ({"groups": 3}, "groups must be"),
        ({"groups": {0: "x", 2: "x"}, "order": range(4)}, "the order splits the group 'x'"),
    ],
)
def test_wrong_groups(options, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.book_drawing(nx.path_graph(4), **options)


def test_groups_may_turn_an_edge_and_together_may_not():
    G = nx.path_graph("abc", nx.DiGraph)
    assert len(pube.upward_book_drawing(G, groups=["ac"]).backward) == 1
    with pytest.raises(pube.InvalidInput, match="never turns an edge"):
        pube.upward_book_drawing(G, constraints=[pube.Together("ac")])
    with pytest.raises(pube.InvalidInput, match="contradict"):
        pube.upward_book_drawing(G, groups=["ab"], constraints=[pube.Before("c", "a")])


def test_groups_on_a_circle():
    G = nx.karate_club_graph()
    at = pube.circular_layout(G, groups="club")
    order = sorted(G, key=lambda v: cmath.phase(complex(*at[v])))
    assert len(stretches(order, dict(G.nodes(data="club")))) <= 3


@pytest.mark.parametrize(
    ("find", "G", "twin"),
    [
        (pube.book_embedding, nx.complete_graph(5), "use book_drawing"),
        (pube.upward_book_layout, nx.cycle_graph(3, nx.DiGraph), "use upward_book_drawing"),
    ],
)
def test_a_no_names_the_function_that_has_none(find, G, twin):
    with pytest.raises(pube.NotEmbeddable, match=twin):
        find(G, None)
    with pytest.raises(pube.InvalidInput, match="book_drawing"):
        find(G)


@pytest.mark.parametrize("shell", [SimpleNamespace(kernel=1), SimpleNamespace(), None])
def test_progress_shows_only_in_a_notebook(shell, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    G = nx.path_graph(2)
    pube.book_drawing(G, lambda *_: time.sleep(0.05))
    out, err = capsys.readouterr()
    assert ("pube: " in out, err) == (hasattr(shell, "kernel"), "")
    with nx.config.backends.pube(progress=False):
        pube.book_drawing(G, lambda *_: time.sleep(0.05))
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("kind", [tuple, list, frozenset, np.array, lambda x: range(x[0], 4, 2)])
def test_a_group_may_be_any_collection(kind):
    groups = {0: kind([0, 2]), 1: kind([1, 3])}
    order = pube.book_drawing(nx.path_graph(4), groups=groups).order
    assert len(stretches(order, {0: "x", 2: "x", 1: "y", 3: "y"})) == 2


def test_a_tuple_that_nodes_share_is_a_label(caplog):
    G, labels = nx.path_graph(4), {0: (1, 1), 2: (1, 1), 1: (0, 1), 3: (0, 1)}
    assert len(stretches(pube.book_drawing(G, groups=labels).order, labels)) == 2
    assert not caplog.text
    pube.book_drawing(G, groups={0: (0, 1), 1: (1, 2)})
    assert "no two nodes the same label" in caplog.text


def test_a_shared_community_is_read_once():
    class Community(set):
        reads = 0

        def __iter__(self):
            Community.reads += 1
            return super().__iter__()

    halves = Community(range(50)), Community(range(50, 100))
    pube.book_drawing(nx.path_graph(100), groups={v: halves[v // 50] for v in range(100)})
    assert Community.reads < 10


@pytest.mark.parametrize("lone", [60, 80, 300])
def test_many_lone_nodes_in_groups(lone):
    G = nx.compose(nx.complete_graph(6), nx.empty_graph(6 + lone))
    found = pube.book_drawing(G, groups={v: v // 2 for v in G})
    assert (found.crossings, found.optimal) == (3, True)
    assert len(stretches(found.order, {v: v // 2 for v in G})) == len(G) // 2


@pytest.mark.parametrize("wish", [pube.Before(1, 0), pube.First(1), pube.Last(0)])
def test_a_loop_lets_no_constraint_turn_an_edge(wish):
    with pytest.raises(pube.InvalidInput, match="contradict"):
        pube.upward_book_drawing(nx.DiGraph([(0, 1), (2, 2)]), constraints=[wish])


@pytest.mark.parametrize("is_directed", [False, True])
def test_start_keeps_the_page_of_every_edge(is_directed):
    for random in map(Random, range(40)):
        G = nx.DiGraph(pube.random_book_graph(12, random.random() / 2, 3, seed=random).edges)
        G = G if is_directed else nx.Graph([*G.edges, (0, 0)])
        find = pube.check_upward_book_embedding if is_directed else pube.check_book_embedding
        holds, book = find(G, {edge: random.choice("abcd") for edge in G.edges})
        draw = pube.upward_book_drawing if is_directed else pube.book_drawing
        assert not holds or dict(draw(G, start=book).pages) == dict(book.pages)
