"""The files in ``0.3.0`` were written by commit 3b34d0b. Never write them again."""

import json
import pickle
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube

from ..support.definition import digraph

FOLDER = Path(__file__).parent / "0.3.0"
DIAMOND_WITH_A_LOOP = digraph("saL atL sbR btR ttL", nx.Graph)
K4 = nx.complete_graph("sabt")


def undirected_edges(G):
    return sorted((*sorted((u, v)), page) for u, v, page in G.edges(data="page"))


@pytest.mark.parametrize(
    ("name", "G"),
    [
        ("undirected", K4),
        ("queue", nx.DiGraph(list(K4.edges))),
        ("constrained", DIAMOND_WITH_A_LOOP),
        ("mixed", DIAMOND_WITH_A_LOOP),
    ],
)
def test_proofs_in_format_2(name, G):
    assert json.loads((FOLDER / name / "graph.json").read_text())["format"] == 2
    assert pube.verify_proof(FOLDER / name) and pube.verify_proof(FOLDER / name, G)


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_pickles(is_saved_again, tmp_path):
    saved = pickle.loads((FOLDER / "results.pickle").read_bytes())
    if is_saved_again:
        saved = pickle.loads(pickle.dumps(saved))
    assert not saved["book"].directed and saved["book"].pages["t", "b"] == "R"
    assert saved["multi"].pages["a", "s", 1] == "R"
    assert (saved["queued"].page_labels, saved["queued"].queues) == (("L", "Q1"), ("Q1",))
    assert (saved["drawing"].crossings, saved["drawing"].optimal) == (1, True)
    assert saved["undecided"].upper == len(saved["undecided"].best.queues)
    assert saved["no"].obstruction.reason == "no-order" and saved["nesting"].queues == ("Q1",)
    assert saved["upward"].is_good() and saved["function"] is pube.book_thickness
    assert saved["instance"] == pube.Instance(2, [0], [1], [0], 2, directed=False, queues=(1,))
    assert saved["solution"] == pube.Solution([0, 1]) and saved["solution"].pages is None
    assert saved["refutation"] == pube.Refutation("cycle", [0])
    for name in "book", "multi", "queued", "drawing", "obstruction", "nesting", "layout":
        assert ">start<" in pube.to_svg(saved[name])
    for name in "obstruction", "nesting", "constrained":
        pube.write_proof(saved[name], tmp_path / name)
        assert pube.verify_proof(tmp_path / name)


@pytest.mark.parametrize("name", ["undirected", "undirected_panels"])
def test_undirected_dot(name):
    G = pube.read_graph(FOLDER / f"{name}.dot", directed=None)
    assert type(G) is nx.Graph and G.nodes["s"] == {"label": "start", "color": "red"}
    assert len(G) == 4 and undirected_edges(G) == undirected_edges(DIAMOND_WITH_A_LOOP)


def test_dot_of_a_multigraph_and_of_queues():
    G = pube.read_graph(FOLDER / "undirected_multi.dot", directed=None)
    assert type(G) is nx.MultiGraph and G["a"]["s"] == {0: {"page": "L"}, 1: {"page": "R"}}
    queued = pickle.loads((FOLDER / "results.pickle").read_bytes())["queued"]
    assert nx.get_edge_attributes(pube.read_graph(FOLDER / "queues.dot"), "page") == queued.pages
