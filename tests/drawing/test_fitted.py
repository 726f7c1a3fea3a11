"""Pictures that are made for a size."""

import io
import math
import subprocess
from random import Random
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from scipy.spatial import KDTree

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._base.text import text_lines

from ..support.artists import shapes
from ..support.definition import cross, digraph
from ..support.picture_properties import samples

ALIGNS = ["vertical", "horizontal", "circular"]


def axes_of(inches):
    figure = Figure(inches, dpi=100)
    FigureCanvasAgg(figure)
    return figure.add_axes((0, 0, 1, 1))


def assert_legible(ax):
    """No text is cut off or smaller than 5 points, and hardly any ink is shared."""
    width, height = ax.figure.canvas.get_width_height()
    ink, renderer = np.zeros((height, width), np.int16), RendererAgg(width, height, ax.figure.dpi)
    for text in ax.texts:
        renderer.clear()
        text.draw(renderer)
        ink += np.asarray(renderer.buffer_rgba())[..., 3] > 128
        corners = text.get_window_extent(renderer).corners()
        assert all(ax.figure.bbox.padded(2).contains(*corner) for corner in corners), text
        assert text.get_fontsize() >= 5
    assert (ink > 1).sum() <= 0.005 * (ink > 0).sum()


def any_drawing(random, n):
    """With loops, parallel and backward edges, lone nodes, and names of any length."""
    G = nx.empty_graph(n, random.choice((nx.MultiGraph, nx.MultiDiGraph)))
    G.add_edges_from(random.choices(range(n), k=2) for _ in range(random.randint(0, 2 * n)))
    longest = random.choice((0, 3, 12))
    G = nx.relabel_nodes(G, lambda v: "Typography Wm"[: random.randint(0, longest)] + str(v))
    for v in G:
        G.nodes[v]["team"] = f"team {random.randrange(4)}"
        if random.random() < 0.1:
            G.nodes[v]["shape"] = random.choice(["ellipse", "diamond", "circle", "square"])
    draw = pube.upward_book_drawing if G.is_directed() else pube.book_drawing
    return draw(G, pages=random.randint(1, 3), order=list(G), effort=0.001)


def any_picture(seed):
    random = Random(seed)
    book = any_drawing(random, random.choice((0, 1, 2, 5, 12, 30, 70, 200)))
    inches = random.choice([(3.3, 2.5), (6.4, 4.8), (3, 7), (7, 2.5)])
    keywords = {"look": random.choice(("dots", "boxes")), "align": random.choice(ALIGNS)}
    for name, value in ("groups", "team"), ("node_size", "degree"), ("font_size", 7):
        if random.random() < 0.3:
            keywords[name] = value
    return book, inches, keywords | {"panels": random.random() < 0.1}


def assert_fits(book, inches, keywords):
    ax = pube.draw_book(book, axes_of(inches), **keywords)
    assert_legible(ax)
    figure = figure_of(book, size=inches, **keywords)
    size = np.array([figure.width, figure.height])
    assert list(size) == [72 * side for side in inches]
    points = [[(g.x, g.y)] for g in figure.glyphs]
    points += (stroke.curve.polyline(4) for stroke in figure.strokes)
    assert all(((np.array(x) >= 0) & (np.array(x) <= size)).all() for x in points)


@pytest.mark.parametrize("seed", range(10))
def test_any_picture_fits_its_size(seed):
    assert_fits(*any_picture(seed))


@pytest.mark.long
def test_any_picture_fits_its_size_at_length():
    for seed in range(10, 120):
        assert_fits(*any_picture(seed))


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ALIGNS)
def test_the_most_connected_nodes_keep_their_labels(look, align, caplog):
    G = nx.barabasi_albert_graph(250, 1, seed=0)
    book = pube.book_drawing(G, pages=1, order=list(G))
    ax = pube.draw_book(book, axes_of((3, 3)), look=look, align=align, caption=False)
    shown = {int(text.get_text()) for text in ax.texts}
    assert 10 < len(shown) < len(G) and f"{len(G) - len(shown)} of 250 labels" in caplog.text
    assert min(map(G.degree, shown)) >= max(G.degree(v) for v in G if v not in shown)
    assert_legible(ax)


def test_a_circle_of_300_nodes_can_be_read_on_a_page(caplog):
    G = nx.cycle_graph(f"gene{i}" for i in range(300))
    ax = pube.draw_circular(G, axes_of((7.2, 7.2)))
    assert len(ax.texts) == 300 and not caplog.text
    assert_legible(ax)


def test_text_and_lines_keep_their_size_in_points():
    for inches in (3, 2), (12, 6):
        ax = pube.draw_arcs(
            nx.cycle_graph(9), axes_of(inches), font_size=7.3, width=2, node_size=49
        )
        assert {text.get_fontsize() for text in ax.texts} == {7.3}
        assert set(shapes(ax, "edges").get_linewidth()) == {2}
        assert {path.get_extents().width for path in shapes(ax, "nodes").get_paths()} == {7}
        assert ax.get_xlim() == (0, 72 * inches[0])


@pytest.mark.parametrize("draw", [pube.draw_arcs, pube.draw_circular])
def test_without_a_size_the_figure_fits_a_screen(draw):
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    figure = draw(nx.path_graph(400)).figure
    pyplot.close(figure)
    assert (figure.get_size_inches() <= (12, 8)).all()


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ALIGNS)
def test_every_renderer_makes_the_size(look, align, tmp_path):
    book = pube.book_drawing(nx.relabel_nodes(nx.petersen_graph(), "a long name {}".format))
    keywords = {"look": look, "align": align, "size": (5, 3), "groups": [book.order[:4]]}
    by_dot = pube.to_graphviz(book, **keywords).pipe(format="svg", quiet=False)
    for svg in pube.to_svg(book, **keywords), by_dot:
        root = ElementTree.fromstring(svg)
        assert (root.get("width"), root.get("height")) == ("360pt", "216pt")
        assert {*book.order, "group 1", "2 crossings"} == {
            x.text for x in root.iterfind(".//{*}text")
        }
    assert "rectangle +(360,216)" in pube.to_tikz(book, **keywords)
    pube.write_drawing(book, pdf := io.BytesIO(), "pdf", **keywords)
    assert b"/MediaBox [ 0 0 360 216 ]" in pdf.getvalue()
    read_back = pube.read_graph(io.StringIO(pube.to_dot(book, **keywords)), directed=None)
    assert nx.utils.edges_equal(read_back.edges, book.pages) and len(read_back) == 10


@pytest.mark.parametrize("look", ["dots", "boxes"])
def test_flattened_arcs_that_do_not_cross_never_touch(look):
    book = pube.upward_book_embedding(pube.random_book_graph(24, 0.8, seed=3))
    figure = figure_of(book, look=look, align="horizontal", size=(7, 1.6))
    trees = {stroke.edge: KDTree(samples(stroke)) for stroke in figure.strokes}
    for one in trees:
        for other in trees:
            if len({*one, *other}) == 4:
                assert not trees[one].count_neighbors(trees[other], 0.5), (one, other)


def test_outer_arcs_keep_apart_and_so_do_their_arrowheads():
    G = digraph([*((v, 19, "R") for v in range(12, 18)), *((v, v + 1, "L") for v in range(19))])
    figure = figure_of(book := pube.upward_book_embedding(G), align="circular")
    outer = [stroke for stroke in figure.strokes if stroke.page == "R"]
    at = {v: i for i, v in enumerate(book.order)}
    for i, one in enumerate(outer):
        for other in outer[:i]:
            assert not cross(at, one.edge, other.edge)
            assert not KDTree(samples(one)).count_neighbors(KDTree(samples(other)), 3)
            assert math.dist(one.curve.heads()[0].tip, other.curve.heads()[0].tip) > 4


@pytest.mark.parametrize("keywords", [{}, {"size": (4, 4)}, {"align": "circular"}])
def test_a_circle_stays_a_circle(keywords):
    G = digraph(("hub", v, "L") for v in range(20))
    G.nodes["hub"]["shape"] = "circle"
    (hub,) = (glyph for glyph in figure_of(G, **keywords).glyphs if glyph.node == "hub")
    assert hub.rx == hub.ry


def test_long_names_break_between_words():
    assert text_lines("github.com/an-organisation/its-repository/internal/parser") == [
        "github.com/an-organisation/its-",
        "repository/internal/parser",
    ]
    camel = "AbstractSingletonProxyFactoryBeanPostProcessorAdapter"
    assert text_lines(camel) == ["AbstractSingletonProxyFactoryBeanPost", "ProcessorAdapter"]
    assert text_lines(digest := "0123456789abcdef" * 4) == [digest]
    for seed in range(300):
        text = "".join(Random(seed).choices("aB$-_/.é\\", weights=[30, *[1] * 8], k=300))
        assert "".join(text_lines(text)) == text


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ALIGNS[:2])
def test_an_upward_planar_layout_and_an_obstruction_take_a_size(look, align):
    layout = pube.upward_planar_layout(pube.random_book_graph(14, 0.7, seed=2))
    obstruction = pube.check_upward_book_embedding(digraph("saL atL sbL btL"))[1]
    for result, nodes in (layout, layout.positions), (obstruction, "sabt"):
        ax = pube.draw_book(result, axes_of((4, 4)), look=look, align=align)
        assert set(map(str, nodes)) <= {text.get_text() for text in ax.texts}
        assert_legible(ax)


@pytest.mark.parametrize("align", ALIGNS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_routes_run_from_point_to_point(kind, align):
    G = kind([*nx.petersen_graph().edges, (0, 0), (0, 1)])
    positions, routes = pube.book_geometry(G, align=align)
    assert positions.keys() == set(G) and routes.keys() == set(G.edges)
    for (u, v, *_), route in routes.items():
        assert len(route) > 2 and (route[[0, -1]] == [positions[u], positions[v]]).all()


def test_graphviz_has_no_complaint_about_any_picture():
    for seed in range(8):
        book, inches, keywords = any_picture(seed)
        source = pube.to_dot(book, size=inches, **keywords).encode()
        done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
        assert not done.stderr


def test_a_tiny_picture_keeps_its_font_size():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    ax = pube.draw_book(nx.path_graph(2), font_size=9)
    pyplot.close(ax.figure)
    assert {text.get_fontsize() for text in ax.texts} == {9}
