"""What the command does, a Python program can do: short arcs, the picture of a no, early bounds."""

import io
import pickle
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._optimising.thickness import Thickness

from ..support.definition import assert_embeds


def arc_length(result):
    at = {v: i for i, v in enumerate(result.order)}
    return sum(abs(at[u] - at[v]) for u, v in result.pages)


class TestStart:
    def test_arcs_get_shorter_and_nothing_crosses(self):
        G = pube.random_book_graph(60, 0.3, seed=0)
        book = pube.upward_book_embedding(G, order=G.graph["order"])
        drawing = pube.upward_book_drawing(G, start=book)
        assert drawing.pages == book.pages and drawing.optimal
        assert not list(pube.book_crossings(G, drawing.pages, drawing.order))
        assert arc_length(drawing) < arc_length(book)

    def test_pages_are_saved_only_if_asked(self):
        G = nx.cycle_graph(8)
        book = pube.book_embedding(G, {edge: edge[0] % 3 for edge in G.edges})
        assert pube.book_drawing(G, start=book).page_labels == book.page_labels
        assert len(set(pube.book_drawing(G, start=book, pages=3).pages.values())) == 1

    def test_it_must_be_an_embedding_of_this_question(self):
        G = nx.DiGraph(["ab", "bc", "ac"])
        book = pube.upward_book_embedding(G, [G.edges])
        for graph, options, cause in [
            (nx.DiGraph([*G.edges, "cd"]), {}, "lacks .'c', 'd'"),
            (G.subgraph("ab"), {}, "'c', which is not a node"),
            (G, {"pages": ["x", "y"]}, "has the page 'L'"),
            (G, {"partition": lambda *_: "R"}, "not on 'R'"),
            (G, {"constraints": [pube.OnPages(("a", "b"), "R")]}, "does not meet a constraint"),
            (G, {"start": book.order}, "must be a BookEmbedding"),
            (G, {"start": pube.upward_book_embedding(G, None, queues=2)}, "without queues"),
        ]:
            with pytest.raises(pube.InvalidInput, match=cause):
                pube.upward_book_drawing(graph, **{"start": book} | options)


def test_the_drawing_around_an_obstruction():
    G = nx.lollipop_graph(5, 3)
    _, obstruction = pube.check_book_embedding(G, None, counterexample=True)
    drawing = obstruction.drawing()
    assert (drawing.crossings, drawing.obstruction, len(drawing.order)) == (1, obstruction, 8)
    assert len(obstruction.drawing(obstruction_only=True, seed=3, timeout=1000).order) == 5
    assert pube.to_svg(pickle.loads(pickle.dumps(drawing))) == pube.to_svg(obstruction)
    with pytest.raises(pube.InvalidInput, match="effort"):
        obstruction.drawing(effort=0)


def test_a_picture_goes_to_an_open_file(tmp_path):
    book = pube.book_embedding(nx.path_graph(3), None)
    pube.write_drawing(book, stream := io.BytesIO(), format="svg")
    assert stream.getvalue().decode() == pube.to_svg(book)
    with open(tmp_path / "a.dot", "wb") as file:
        pube.write_drawing(book, file)
    assert (tmp_path / "a.dot").read_text() == pube.to_dot(book)
    with pytest.raises(pube.InvalidInput, match="open for bytes"):
        pube.write_drawing(book, io.StringIO(), format="svg")


def test_an_interrupted_search_has_its_bounds():
    G = nx.complete_bipartite_graph(6, 6)
    with (
        patch.object(Thickness, "_narrow", side_effect=KeyboardInterrupt),
        pytest.raises(KeyboardInterrupt) as caught,
    ):
        pube.book_thickness(G)
    stop = caught.value
    assert 2 <= stop.lower < stop.upper == len(set(stop.best.pages.values()))
    assert stop.__notes__ == [f"the thickness is from {stop.lower} to {stop.upper}"]
    assert_embeds(stop.best, G)
