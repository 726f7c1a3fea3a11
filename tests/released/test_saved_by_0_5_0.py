"""The files in ``0.5.0`` were written by commit 5e06108. Never write them again."""

import pickle
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube

from .test_saved_by_0_3_0 import undirected_edges

FOLDER = Path(__file__).parent / "0.5.0"


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_pickles(is_saved_again, tmp_path):
    saved = pickle.loads((FOLDER / "results.pickle").read_bytes())
    if is_saved_again:
        saved = pickle.loads(pickle.dumps(saved))
    assert saved["dated"].order == tuple("sabt") and saved["book"].upward_embedding().is_good()
    assert (saved["thorough"].crossings, saved["thorough"].optimal) == (2, True)
    # A result has kept its dates, and the attributes of its edges.
    picture = pube.to_svg(saved["dated"], pos="day", edge_labels="verb", align="horizontal")
    assert ">2022<" in picture and ">opens<" in picture
    pube.write_proof(saved["no"], tmp_path / "proof")
    assert pube.verify_proof(tmp_path / "proof")


def test_proof():
    assert pube.verify_proof(FOLDER / "nonplanar", nx.DiGraph(nx.complete_graph(5).edges), None)


@pytest.mark.parametrize("name", ["axis", "bundled", "turned"])
def test_dot_with_an_axis_with_bands_or_with_turned_labels(name):
    G = pube.read_graph(FOLDER / f"{name}.dot", directed=None)
    assert type(G) is nx.Graph and len(G) == 4 and G.nodes["s"]["label"] == "the start of it all"
    assert ["".join(edge) for edge in undirected_edges(G)] == ["asL", "atL", "bsR", "btR"]
