import cmath
import sys
import time
from itertools import groupby
from types import SimpleNamespace

import networkx as nx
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
