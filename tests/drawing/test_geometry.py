from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._drawing.style import text_size

from ..support.definition import digraph
from ..support.picture_properties import Picture, every_edge_can_be_followed, faults, samples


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


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ["vertical", "horizontal", "circular"])
def test_every_edge_can_be_followed(look, align):
    for seed in range(12):
        every_edge_can_be_followed(Random(seed), look, align)


def test_the_outermost_port_of_a_wide_box_on_a_small_circle_reaches_it():
    every_edge_can_be_followed(Random(379))


@pytest.mark.parametrize(
    "look, nodes, loops, size",
    [("boxes", 7, 3, None), ("dots", 16, 2, None), ("dots", 40, 1, (4, 4))],
)
def test_loops_inside_a_circle_stay_under_the_chord_over_their_node(look, nodes, loops, size):
    G = nx.empty_graph(nodes, nx.MultiDiGraph)
    G.add_edges_from([(0, 2)] + [(1, 1)] * loops)
    found = pube.upward_book_drawing(G, pages=1, order=list(G))
    keywords = {"look": look, "align": "circular", "size": size}
    assert list(faults(Picture(found, keywords, figure_of(found, **keywords)))) == []


@pytest.mark.parametrize("align", ["vertical", "horizontal"])
@pytest.mark.parametrize("seed", range(4))
def test_every_edge_in_a_lane_can_be_followed(seed, align):
    found, keywords = drawing(seed, 50, labels=0.2 * (seed % 2)), {"look": "boxes", "align": align}
    assert list(faults(Picture(found, keywords, figure_of(found, **keywords)))) == []


@pytest.mark.parametrize("look", ["dots", "boxes"])
def test_a_long_arc_does_not_flatten_the_short_ones(look):
    G = nx.path_graph(1500, nx.DiGraph)
    G.add_edges_from([(0, 1499), (2, 4), (1, 5)])
    at, routes = pube.book_geometry(pube.upward_book_drawing(G, pages=1), look=look)
    depths = [abs(routes[edge][:, 0] - at[0][0]).max() for edge in [(2, 3), (2, 4), (1, 5)]]
    assert depths[0] > 6 and min(np.diff(depths)) > 4


def test_a_crowded_dot_becomes_a_bar_unless_it_has_a_size():
    book = pube.upward_book_drawing(nx.DiGraph((v, "hub") for v in range(8)), pages=1)
    for keywords, bars in ({}, ["hub"]), ({"node_size": 40}, []):
        figure = figure_of(book, look="dots", **keywords)
        assert [glyph.node for glyph in figure.glyphs if glyph.is_bar] == bars
        assert list(faults(Picture(book, {"look": "dots"}, figure))) == []


def test_boxes_give_way_to_dots_where_those_keep_the_labels(caplog):
    G = nx.cycle_graph(f"gene {i}" for i in range(120))
    figure = figure_of(pube.book_drawing(G, pages=1), align="circular", size=(4, 4))
    assert all(glyph.outside for glyph in figure.glyphs) and not caplog.text


@pytest.mark.parametrize("align", ["vertical", "horizontal"])
@pytest.mark.parametrize(("n", "seed"), [(6, 0), (8, 1), (12, 2), (20, 3), (60, 4)])
def test_arcs_keep_clear_of_labels(n, seed, align):
    figure = figure_of(drawing(seed, n, labels=0.4), align=align)
    points = np.vstack([samples(stroke, 0.5) for stroke in figure.strokes])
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
        assert figure.width == pytest.approx(height * figure.height / 2, abs=80)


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
