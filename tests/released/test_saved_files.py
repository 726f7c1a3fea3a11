"""The files in ``0.1.0`` were written by commit a783a79. Never write them again."""

import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import pytest

import networkx_pube as pube

from ..support.definition import triples

FOLDER = Path(__file__).parent / "0.1.0"
DIAMOND = {("s", "a"): "L", ("a", "t"): "L", ("s", "b"): "R", ("b", "t"): "R"}


@pytest.fixture(params=["as saved", "saved again"])
def load(request):
    def loaded(name):
        found = pickle.loads((FOLDER / f"{name}.pickle").read_bytes())
        if request.param == "as saved":
            return found
        data = pickle.dumps(found)
        assert not [x for _, x, _ in pickletools.genops(data) if "networkx_pube." in str(x)]
        return pickle.loads(data)

    return loaded


def test_embeddings(load):
    book = load("book")
    assert (book.order, book.pages, book.page_labels) == (tuple("sabt"), DIAMOND, ("L", "R"))
    assert load("multi").pages["s", (1, "a"), 1] == "R"
    assert pube.Midpoint(("s", "a")) in load("reduced").order
    assert load("upward").is_good() and load("upward").book_embedding() == book


def test_obstructions_and_exceptions(load):
    assert (set(load("obstruction").edges), load("obstruction").minimal) == (set(DIAMOND), True)
    assert load("no").obstruction.reason == "no-order" and "cross" in str(load("no"))
    assert load("undecided").upper == len(set(load("undecided").best.pages.values()))
    assert all(getattr(pube, type(x).__name__) is type(x) for x in load("others"))


@pytest.mark.parametrize("name", ["book", "multi", "obstruction", "ordered", "layout"])
def test_results_draw_with_their_attributes(load, name):
    assert ">start<" in pube.to_svg(load(name)) and "label=start" in pube.to_dot(load(name))


def test_a_pickle_loads_before_anything_is_imported():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)._repr_svg_()[:4])"
    data = (FOLDER / "book.pickle").read_bytes()
    done = subprocess.run([sys.executable, "-c", code], input=data, capture_output=True)
    assert done.stdout.strip() == b"<svg"


def test_dot_files():
    graphs = {path.stem: pube.read_graph(path) for path in FOLDER.glob("*.dot")}
    assert {(u, v): page for u, v, page in triples(graphs["book"])} == DIAMOND
    assert set(graphs["layout"].edges) == set(DIAMOND)
    assert graphs["multi"].edges["s", (1, "a"), 1] == {"page": "R"}
    assert len(graphs["obstruction"].edges) == 5
    assert all(G.nodes["s"] == {"label": "start", "color": "red"} for G in graphs.values())
    assert ">start<" in pube.to_svg(pube.upward_book_embedding(graphs["book"]))


def test_an_embedding_that_is_not_good(load):
    with pytest.raises(pube.NotEmbeddable, match="4-modal"):
        load("mirrored").book_embedding()
