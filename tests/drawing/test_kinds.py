"""Undirected graphs, circles and queues in pictures."""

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
from networkx_pube._drawing.geometry.book import _meeting

from ..support.definition import cross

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
    assert len(pube.draw_book(book, align=align).patches) == len(G) + len(G.edges)


@pytest.mark.parametrize("name", [str, "a longer name {}".format])
def test_on_a_circle_only_edges_that_interleave_meet(name):
    book = pube.book_drawing(nx.relabel_nodes(nx.gnm_random_graph(16, 40, 0), name), effort=0.1)
    figure, at = figure_of(book, align="circular"), {v: i for i, v in enumerate(book.order)}
    for one, other in combinations(figure.strokes, 2):
        if len({*one.edge, *other.edge}) == 4:
            assert bool(_meeting(one, other)) == (
                one.page == other.page and cross(at, one.edge, other.edge)
            )
    for stroke in figure.strokes:
        line = stroke.curve.polyline(6).tolist()
        assert not any(
            g.contains(p) for g in figure.glyphs if g.node not in stroke.edge for p in line
        )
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
        one, other, *nodes = axes.patches
        assert [text.get_text() for text in axes.texts if text.get_text()] == ["$x\\n&"]
        assert (
            colors.same_color(other.get_edgecolor(), "#008000")
            and other.get_linewidth() > 3 * one.get_linewidth()
        )
    assert [round(node.get_facecolor()[0], 1) for node in nodes] == [0.5, 1, 0]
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


def test_graphviz_turns_a_long_horizontal_spine():
    G = nx.path_graph([f"a long name {i}" for i in range(50)], nx.DiGraph)
    source = pube.to_dot(G, align="horizontal").encode()
    svg = ElementTree.fromstring(
        subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True).stdout
    )
    width, height = (float(svg.get(side)[:-2]) for side in ("width", "height"))
    assert 4 * height < width < 50 * 35 and "rotate(-90)" in svg.find("{*}g").get("transform")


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
        assert [x.get_linewidth() for x in by_list.patches] == [
            x.get_linewidth() for x in by_dict.patches
        ]
        pyplot.close("all")


def test_a_nan_takes_the_colour_of_its_own_node_alone():
    drawing = pube.book_drawing(nx.path_graph(3), order=range(3))
    axes = pube.draw_book(drawing, node_color=[0, np.nan, 1], cmap="gray")
    low, missing, high = (patch.get_facecolor() for patch in axes.patches[-3:])
    assert (low, missing[3], high) == ((0, 0, 0, 1), 0, (1, 1, 1, 1))
