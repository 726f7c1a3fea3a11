"""Undirected graphs, circles and queues in pictures."""

import math
import re
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib import colors, pyplot

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._drawing.book import _meeting

from ..support.artists import count, shapes
from ..support.definition import cross
from ..support.picture_properties import Picture, faults

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.mark.parametrize("align", ["vertical", "horizontal", "circular"])
@pytest.mark.parametrize(
    "G", [nx.Graph(), nx.empty_graph(1), nx.MultiGraph([(0, 0), (0, 1), (0, 1)]), nx.wheel_graph(6)]
)
def test_every_renderer_draws_without_arrowheads(G, align):
    book = pube.book_drawing(G)
    for panels in False, True:
        assert "<polygon" not in pube.to_svg(book, align=align, panels=panels)
    assert "latex" not in pube.to_tikz(book, align=align) and "<svg" in pube.to_html(
        book, align=align
    )
    source = pube.to_dot(book, align=align).encode()
    drawn = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True).stdout
    edges = ElementTree.fromstring(drawn).findall(".//{*}g[@class='edge']")
    assert len(edges) == len(G.edges) and all(edge.find("{*}polygon") is None for edge in edges)
    assert count(pube.draw_book(book, align=align), "nodes", "edges", "heads") == len(G) + len(
        G.edges
    )


@pytest.mark.parametrize("name", [str, "a longer name {}".format])
def test_on_a_circle_only_edges_that_interleave_meet(name):
    book = pube.book_drawing(nx.relabel_nodes(nx.gnm_random_graph(16, 40, 0), name), effort=0.1)
    figure, at = figure_of(book, align="circular"), {v: i for i, v in enumerate(book.order)}
    for one, other in combinations(figure.strokes, 2):
        if len({*one.edge, *other.edge}) == 4:
            assert bool(_meeting(one, other)) == (
                one.page == other.page and cross(at, one.edge, other.edge)
            )
    assert list(faults(Picture(book, {"look": "boxes"}, figure))) == []
    centre = np.mean([(g.x, g.y) for g in figure.glyphs], axis=0)
    far = {
        page: [np.hypot(*(s.curve.middle - centre)) for s in figure.strokes if s.page == page]
        for page in "LR"
    }
    assert max(far["L"]) < min(far["R"])


def test_the_keywords_of_nx_draw():
    G = nx.Graph([("c", "a"), ("a", "b")])
    for drawable in G, pube.book_drawing(G, order="abc"):
        axes = pube.draw_book(
            drawable,
            node_color=[0, 1, 2],
            cmap="gray",
            edge_color={("b", "a"): "g"},
            width=[1, 4],
            labels={"c": "$x\\n&"},
            font_size=20,
        )
        edges = shapes(axes, "edges")
        assert [text.get_text() for text in axes.texts if text.get_text()] == ["$x\\n&"]
        assert colors.same_color(edges.get_edgecolor()[1], "#008000")
        assert edges.get_linewidth()[1] > 3 * edges.get_linewidth()[0]
    assert shapes(axes, "nodes").get_facecolor()[:, 0].round(1).tolist() == [0.5, 1, 0]
    bare = pube.draw_book(G, with_labels=False, node_color="C1")
    assert not any(text.get_text() for text in bare.texts) and G.nodes["a"] == {}
    for wrong in (
        {"node_color": ["r", "g"]},
        {"width": "wide"},
        {"edge_color": "no colour"},
        {"labels": "a"},
    ):
        with pytest.raises(pube.InvalidInput, match=next(iter(wrong))):
            pube.draw_book(G, **wrong)


def test_long_names_leave_a_small_picture_narrow():
    G = nx.DiGraph(
        (f"example.org/a-team/module-{0}", f"example.org/a-team/module-{i}") for i in range(1, 16)
    )
    assert figure_of(G).width < 1170


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ["horizontal", "circular"])
def test_graphviz_shows_the_same_picture(look, align):
    G = nx.DiGraph(
        (f"a long name {u}", f"a long name {v}") for u, v in nx.gnm_random_graph(25, 60, 0).edges
    )
    book, keywords = pube.upward_book_drawing(G, effort=0.01), {"look": look, "align": align}
    figure = figure_of(book, **keywords)
    svg = ElementTree.fromstring(pube.to_graphviz(book, **keywords).pipe(format="svg", quiet=False))
    pad = float(svg.get("viewBox").split()[2]) - figure.width
    assert 0 <= pad < 15 and float(svg.get("viewBox").split()[3]) == pytest.approx(
        figure.height + pad, abs=1
    )

    def points(text):
        return [(float(x), -float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]

    edges = [g for g in svg.iterfind(".//{*}g") if "edge" in g.get("class", "").split()]
    theirs = {
        points(g.find("{*}path").get("d"))[0]: points(g.find("{*}polygon").get("points"))
        for g in edges
    }
    for stroke in figure.strokes:
        start = min(theirs, key=lambda x: math.dist(x, stroke.curve.points[0]))
        assert math.dist(start, stroke.curve.points[0]) < 0.02
        assert min(math.dist(x, stroke.curve.heads()[0].tip) for x in theirs[start]) < 2.5
    # A label that is turned is painted letter by letter.
    turned = [x for g in figure.glyphs for x in g.texts() if x.angle and x.lines]
    letters = sum(len(text.lines[0].replace(" ", "")) for text in turned)
    assert len(svg.find("{*}g").findall("{*}polygon")) >= letters and (
        turned or align == "circular"
    )


@pytest.mark.parametrize("n", [6, 60])
def test_a_queue_is_told_from_a_stack(n):
    G = nx.DiGraph((v, v + 3, {"page": "q"}) for v in range(n - 3))
    G.add_edge(0, n - 1, page="L")
    figure = figure_of(pube.upward_book_embedding(G, queues=["q"]))
    assert [text for text, _ in figure.legend] == ["stack L", "queue q"]
    for stroke in figure.strokes:
        points = np.array(stroke.curve.points) @ [1, 1j]
        bends = ((points[1::3] - points[:-1:3]).conj() * (points[3::3] - points[:-1:3])).imag
        assert np.allclose(bends, 0) == (stroke.page == "q")


def test_a_nesting_is_ringed():
    _, found = pube.check_upward_book_embedding(
        nx.DiGraph(["ab", "bc", "cd", "ad"]), None, True, queues=1
    )
    figure = figure_of(found)
    assert len(figure.marks) == 1 and ("ringed: b → c lies inside a → d", None) in figure.legend


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_lists_go_by_the_edges_of_a_subgraph_view(kind):
    G = nx.empty_graph(range(9, -1, -1), kind)
    G.add_edges_from([(0, 1), (0, 3), (0, 2), (2, 3), (1, 2)])
    view = G.subgraph(range(4))
    widths = {edge: i + 1 for i, edge in enumerate(view.edges)}
    for drawable in (
        view,
        (pube.upward_book_drawing if G.is_directed() else pube.book_drawing)(view),
    ):
        by_list, by_dict = (pube.draw_book(drawable, width=x) for x in ([*widths.values()], widths))
        one, other = (list(shapes(ax, "edges").get_linewidth()) for ax in (by_list, by_dict))
        assert one == other and len(one) == len(widths)
        pyplot.close("all")


def test_a_nan_takes_the_colour_of_its_own_node_alone():
    drawing = pube.book_drawing(nx.path_graph(3), order=range(3))
    axes = pube.draw_book(drawing, node_color=[0, np.nan, 1], cmap="gray")
    low, missing, high = map(tuple, shapes(axes, "nodes").get_facecolor())
    assert (low, missing[3], high) == ((0, 0, 0, 1), 0, (1, 1, 1, 1))
