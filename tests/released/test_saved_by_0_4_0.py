"""The files in ``0.4.0`` were written by commit 90b9cfe. Never write them again."""

import pickle
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube

from .test_saved_by_0_3_0 import undirected_edges

FOLDER = Path(__file__).parent / "0.4.0"


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_pickles(is_saved_again, tmp_path):
    saved = pickle.loads((FOLDER / "results.pickle").read_bytes())
    if is_saved_again:
        saved = pickle.loads(pickle.dumps(saved))
    assert (saved["grouped"].crossings, saved["grouped"].optimal) == (1, True)
    assert (saved["bounded"].crossings, saved["bounded"].lower_bound) == (16, 12)
    assert saved["constructed"].method == "construction" and len(saved["constructed"].pages) == 30
    assert len(saved["around_a_no"].obstruction.edges) == 4 and saved["function"] is pube.draw_arcs
    assert list(saved["together"].constraints) == [pube.Together("st")]
    assert ">start<" in pube.to_svg(saved["around_a_no"])
    # A result has kept the attributes that a picture may name.
    assert ">middle<" in pube.to_svg(saved["grouped"], look="dots", groups="team")
    pube.write_proof(saved["together"], tmp_path / "proof")
    assert pube.verify_proof(tmp_path / "proof")


def test_proof():
    assert pube.verify_proof(FOLDER / "together", nx.cycle_graph("satb"), None)


@pytest.mark.parametrize("name", ["dots", "circle", "panels"])
def test_dot_of_dots_with_a_legend(name):
    G = pube.read_graph(FOLDER / f"{name}.dot", directed=None)
    assert type(G) is nx.Graph and len(G) == 4 and G.nodes["s"] == {"label": "start"}
    assert ["".join(edge) for edge in undirected_edges(G)] == ["asL", "atL", "bsR", "btR"]
