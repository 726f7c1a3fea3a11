"""The files in ``0.2.0`` were written by commit c561686. Never write them again."""

import pickle
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube

from ..support.definition import digraph, triples
from .test_saved_files import DIAMOND

FOLDER = Path(__file__).parent / "0.2.0"


@pytest.mark.parametrize(
    ("name", "G"),
    [
        ("given", digraph("saL atL sbL btL")),
        ("ordered", digraph("saL atL sbL btL")),
        ("constrained", digraph("saL atL sbR btR")),
        ("free", nx.DiGraph(nx.complete_graph(5).edges)),
    ],
)
def test_proofs(name, G):
    assert pube.verify_proof(FOLDER / name) and pube.verify_proof(FOLDER / name, G)


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_pickles(is_saved_again, tmp_path):
    saved = pickle.loads((FOLDER / "results.pickle").read_bytes())
    if is_saved_again:
        saved = pickle.loads(pickle.dumps(saved))
    assert saved["book"].pages == DIAMOND and saved["upward"].book_embedding() == saved["book"]
    assert len(saved["drawing"].backward) == 1 and saved["drawing"].crossings == 0
    assert saved["undecided"].upper == len(set(saved["undecided"].best.pages.values()))
    assert saved["instance"] == pube.Instance(2, [0], [1], [0], 2)
    assert saved["reader"] is pube.read_graph
    for name in "book", "drawing", "obstruction", "layout":
        assert ">start<" in pube.to_svg(saved[name]) and "<polygon" in pube.to_svg(saved[name])
    pube.write_proof(saved["obstruction"], tmp_path)
    assert saved["obstruction"].constraints and pube.verify_proof(tmp_path)


def test_dot_with_panels():
    G = pube.read_graph(FOLDER / "panels.dot")
    assert {(u, v): page for u, v, page in triples(G)} == DIAMOND and len(G) == 4
