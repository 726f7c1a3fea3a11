from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._drawing.style import text_size

from ..support.definition import cross, digraph


def samples(stroke):
    """A point every half unit or so."""
    line = stroke.curve.polyline(40)
    along = np.r_[0, np.hypot(*np.diff(line, axis=0).T).cumsum()]
    steps = np.arange(0, along[-1], 0.5)
    return np.column_stack([np.interp(steps, along, line[:, i]) for i in (0, 1)])


def drawing(seed, n, labels=0.0):
    random = Random(seed)
    G = nx.MultiDiGraph(pube.random_book_graph(n, random.uniform(0.3, 0.9), seed=seed))
    order = G.graph["order"]
    G.add_edges_from(random.sample(list(G.edges()), 3))
    G.add_edges_from(random.sample(order, 2) for _ in range(n // 15))
    for v in G:
        G.nodes[v]["label"] = "w" * random.randint(1, 12)
        if random.random() < 0.2:
            G.nodes[v]["shape"] = random.choice(["ellipse", "diamond", "point", "box"])
    for _, _, data in G.edges(data=True):
        if random.random() < labels:
            data["label"] = "label\\nof it" if random.random() < 0.3 else "label"
    return pube.upward_book_drawing(G, order=order, effort=0.01)


@pytest.mark.parametrize("align", ["vertical", "horizontal"])
@pytest.mark.parametrize("seed", range(6))
def test_arcs_that_do_not_cross_never_touch(seed, align):
    found = drawing(seed, 50, labels=0.2 * (seed % 2))
    figure, at = figure_of(found, align=align), {v: i for i, v in enumerate(found.order)}
    points = [samples(stroke) for stroke in figure.strokes]
    trees = list(map(KDTree, points))
    for (one, a), (other, b) in combinations(zip(figure.strokes, trees), 2):
        if one.page != other.page or not cross(at, one.edge, other.edge):
            assert not a.count_neighbors(b, 2), (one.edge, other.edge)
    everything = np.vstack(points)
    for glyph in figure.glyphs:
        near = everything[(abs(everything - (glyph.x, glyph.y)) < (glyph.rx, glyph.ry)).all(axis=1)]
        inner = (near - (glyph.x, glyph.y)) * 1.02 + (glyph.x, glyph.y)
        assert not any(map(glyph.contains, inner))


@pytest.mark.parametrize("align", ["vertical", "horizontal"])
@pytest.mark.parametrize(("n", "seed"), [(6, 0), (8, 1), (12, 2), (20, 3), (60, 4)])
def test_arcs_keep_clear_of_labels(n, seed, align):
    figure = figure_of(drawing(seed, n, labels=0.4), align=align)
    points = np.vstack([samples(stroke) for stroke in figure.strokes])
    boxes = [
        (s.curve.middle, np.array(text_size(s.lines, {})) / 2) for s in figure.strokes if s.lines
    ]
    assert boxes and not any((abs(points - at) < half).all(axis=1).any() for at, half in boxes)
    for (a, one), (b, other) in combinations(boxes, 2):
        assert (abs(np.subtract(a, b)) >= one + other).any()


def test_width_follows_nesting_unless_a_height_is_given():
    G = digraph([*((v, v + 1, "R") for v in range(299)), (0, 299, "L")])
    book = pube.upward_book_embedding(G)
    assert figure_of(book).width < 120
    for height in 1, 0.3:
        figure = figure_of(book, arc_height=height)
        assert figure.width == pytest.approx(height * figure.height / 2, rel=0.05)


def test_a_large_drawing_fits_a_screen():
    assert figure_of(pube.upward_book_embedding(pube.random_book_graph(1500, seed=0))).width <= 1200


def test_a_horizontal_spine_turns_long_labels():
    G = nx.path_graph([f"a long name {i}" for i in range(20)], nx.DiGraph)
    assert pube.to_svg(G, align="horizontal").count("rotate(-90") == 20
    assert "rotate" not in pube.to_svg(G) + pube.to_svg(
        nx.path_graph(99, nx.DiGraph), align="horizontal"
    )


@pytest.mark.parametrize(
    ("upper", "lower"), [("top", "bottom"), ("Up", "Down"), ("above", "below"), ("x", "below")]
)
def test_pages_named_for_a_side_lie_there(upper, lower):
    book = pube.upward_book_embedding(digraph([(0, 1, upper), (1, 2, lower)]))
    figure = figure_of(book, align="horizontal")
    assert [s.page for s in figure.strokes if s.curve.middle[1] > figure.glyphs[0].y] == [upper]
    assert book.page_labels == tuple(sorted((upper, lower)))
