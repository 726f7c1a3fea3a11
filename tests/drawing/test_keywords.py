"""Orders, places, and the rest of nx.draw's keywords, in every renderer."""

import datetime
import io
import logging
import random
from itertools import pairwise, permutations

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._drawing import style
from networkx_pube._drawing.geometry.spacing import spread_out

from ..support.artists import sheet
from .test_styles import SVGS, legend, texts


@pytest.fixture
def G():
    G = nx.DiGraph([("a", "b", {"x": -0.8}), ("a", "c", {"x": 0.3}), ("b", "d", {"x": 0.796})])
    nx.set_node_attributes(G, {"a": 1990, "b": "1991", "c": 2010, "d": 2020}, "year")
    nx.set_node_attributes(G, {"a": "one", "b": "one", "c": "two", "d": "two"}, "team")
    return G


def order_of(G, **keywords):
    return [glyph.node for glyph in figure_of(G, **keywords).glyphs]


def test_an_order_is_a_list_or_an_attribute(G):
    assert order_of(G, order=iter("dacb"), groups="team") == order_of(G, order="dacb") == [*"dacb"]
    nx.set_node_attributes(G, {"a": "chr10", "b": "chr9", "c": "chrX", "d": "chr1"}, "on")
    assert order_of(G, order="on") == [*"dbac"] == [*pube.upward_book_drawing(G, order="on").order]


@pytest.mark.parametrize("seed", range(12))
def test_ties_get_the_fewest_crossings(seed):
    G = nx.gnm_random_graph(6, 10, seed)
    rank = {v: random.Random(seed + 9 * v).randrange(3) for v in G}
    nx.set_node_attributes(G, rank, "rank")
    orders = [x for x in permutations(G) if all(rank[u] <= rank[v] for u, v in pairwise(x))]
    found = pube.book_drawing(G, pages=1, order="rank")

    def crossings(order):
        spans = [sorted(map(order.index, edge)) for edge in G.edges]
        return sum(a < c < b < d for a, b in spans for c, d in spans)

    assert found.order in orders and found.crossings == min(map(crossings, orders))
    assert found.lower_bound == 0  # One order of the ties proves nothing about the others.


def test_groups_among_ties_may_turn_an_edge():
    G = nx.path_graph(4, nx.DiGraph)
    order = order_of(G, pos={0: 1, 1: 1, 2: 1, 3: 0}, groups=[{0, 2}])
    assert order[0] == 3 and abs(order.index(0) - order.index(2)) == 1


@pytest.mark.parametrize("look", ["dots", "boxes"])
@pytest.mark.parametrize("align", ["horizontal", "vertical"])
@pytest.mark.parametrize("size", [None, (6, 6)])
def test_places_are_to_scale_and_have_an_axis(G, look, align, size):
    keywords = {"pos": "year", "look": look, "align": align, "size": size}
    at = {x.node: (x.x, x.y)[align == "vertical"] for x in figure_of(G, **keywords).glyphs}
    assert [(at[v] - at["a"]) / (at["d"] - at["a"]) * 30 for v in "bc"] == pytest.approx([1, 20])
    for svg in SVGS:
        assert "2000" in texts(svg(G, **keywords))


@pytest.mark.parametrize("as_date", [str, np.datetime64, datetime.date.fromisoformat])
def test_dates_are_places_also_in_a_result(G, as_date):
    days = {"a": "2020-01-15", "b": "2020-03-02", "c": "2020-03-02", "d": "2020-09-20"}
    nx.set_node_attributes(G, {v: as_date(day) for v, day in days.items()}, "day")
    for book in G, pube.upward_book_drawing(G, order="day"):
        figure = figure_of(book, pos="day", look="dots", align="horizontal")
        assert any(text.lines[0].startswith("2020-0") for text in figure.headings)
        assert len({glyph.x for glyph in figure.glyphs}) == 4


def test_labels_make_way_as_little_as_they_can():
    moved = spread_out(np.array([0, 50, 51, 70, 100]), np.array([10, 10, 10, 0, 10]), 0, 100)
    assert moved.tolist() == [5, 45.5, 55.5, 70, 95]


def test_edge_labels(G):
    G.edges["a", "c"]["Label"] = "own"
    for svg in SVGS:
        assert "own" in texts(svg(G)) and {"-0.8", "0.796"} <= texts(svg(G, edge_labels="x"))
        shown = texts(svg(G.to_undirected(), edge_labels={("b", "a"): r"<$a$>\n&lt;"}))
        assert r"<$a$>\n&lt;" in shown and "own" not in shown


def test_arrows_fonts_and_outlines(G):
    def heads(**keywords):
        found = (x for stroke in figure_of(G, **keywords).strokes for x in stroke.curve.heads())
        return [round(np.hypot(*np.subtract(x.tip, x.base)), 3) for x in found]

    assert (heads(), heads(arrowsize=20), heads(arrows=False)) == ([8] * 3, [16] * 3, [])
    keywords = {"font_family": "serif", "font_weight": "bold", "edgecolors": "red", "linewidths": 2}
    for glyph in figure_of(G, look="dots", node_shape=">", **keywords).glyphs:
        assert style.font(glyph.style)[1:3] == ("serif", True)
        assert (style.ink(glyph.style), style.pen_width(glyph.style)) == ("#ff0000", 2)
        assert max(glyph.corners) == pytest.approx((1, 0))


def test_dashes_and_a_short_list_of_styles(G):
    strokes = figure_of(G, width=2, style=[(0, (3, 1)), "-"]).strokes
    assert {x.edge: style.dashes(x.style) for x in strokes} == dict(
        zip(G.edges, ([6, 2], [], [6, 2]))
    )


def test_an_edge_in_the_colour_of_an_end(G):
    fills = dict(zip(G, ["#ff0000", "#00ff00", "#0000ff", "#000000"]))
    for graph in G, G.to_undirected():
        for end, name in enumerate(["source", "target"]):
            strokes = figure_of(graph, node_color=fills, edge_color=name).strokes
            inks = {frozenset(x.edge): style.ink(x.style) for x in strokes}
            assert inks == {frozenset(edge): fills[edge[end]] for edge in graph.edges}
    nx.set_edge_attributes(G, "#123456", "source")
    assert {style.ink(x.style) for x in figure_of(G, edge_color="source").strokes} == {"#123456"}


def test_what_a_list_leaves_out_keeps_its_place(G):
    keywords = {"look": "dots", "size": (3, 3), "groups": "team", "width": 2}
    whole = pube.book_geometry(G, **keywords)
    part = pube.book_geometry(G, nodelist=["a"], edgelist=[("a", "b")], **keywords)
    for ours, theirs in zip(whole, part):
        assert all(np.allclose(ours[key], theirs[key]) for key in ours)
    keywords = {"nodelist": ["d", "a"], "node_color": ["red", "blue"], "edgelist": []}
    for svg in SVGS:
        assert texts(svg(G, **keywords)) == {"a", "d"}
    assert style.fill(figure_of(G, **keywords).glyphs[0].style) == "#0000ff"


@pytest.mark.parametrize("align", ["horizontal", "vertical", "circular"])
@pytest.mark.parametrize("look", ["dots", "boxes"])
def test_groups_are_named_inside_the_picture(align, look):
    keywords = {
        "groups": "club",
        "group_labels": True,
        "size": (5, 5),
        "align": align,
        "look": look,
    }
    figure = figure_of(nx.karate_club_graph(), **keywords)
    assert sorted(text.lines[0] for text in figure.headings) == ["Mr. Hi", "Officer"]
    points = [x.at for x in figure.headings] + [x for line in figure.guides for x in line.points]
    assert np.min(points) > 0 and np.max(points) < 360


def test_a_circle_begins_at_its_start_angle():
    G = nx.cycle_graph(4)
    at = pube.book_geometry(G, order=range(4), align="circular", start_angle=90)[0]
    assert at[0][0] == pytest.approx(at[2][0]) and at[0][1] > at[2][1] and at[1][0] < at[3][0]


def test_a_bundle_draws_edges_together_and_keeps_their_ends():
    G, groups = nx.complete_multipartite_graph(5, 5, 5), "subset"
    spreads = []
    for bundle in 0, 0.5, 1:
        at, routes = pube.book_geometry(G, pages=1, align="circular", groups=groups, bundle=bundle)
        between = [route for (u, v), route in routes.items() if {u // 5, v // 5} == {0, 1}]
        spreads.append(np.std([route[len(route) // 2] for route in between], axis=0).sum())
        assert all(np.hypot(*(route[1] - at[u])) < 5 for (u, _), route in routes.items())
    assert spreads[0] > 2 * spreads[1] > 4 * spreads[2]


@pytest.mark.parametrize("make", [random.Random, np.random.RandomState, np.random.default_rng])
def test_the_seeds_of_networkx(make):
    G = nx.gnm_random_graph(25, 60, seed=1)
    assert order_of(G, seed=make(1)) == order_of(G, seed=make(1))
    assert pube.book_drawing(nx.petersen_graph(), seed=None).crossings == 2


@pytest.mark.parametrize(
    "keywords",
    [
        {"order": ["a"]},
        {"order": "age"},
        {"pos": {"a": 1}},
        {"pos": dict.fromkeys("abcd", (0, 1))},
        {"pos": [1, 2, 3, 4]},
        {"pos": dict.fromkeys("abc", 1) | {"d": datetime.date(2000, 1, 1)}},
        {"pos": "year", "align": "circular"},
        {"pos": "year", "order": "dcba"},
        {"edge_labels": {("b", "a"): 1}},
        {"edge_labels": 3},
        {"arrows": "no"},
        {"arrowsize": -1},
        {"font_family": 3},
        {"font_weight": "fat"},
        {"edgelist": [("a", "d")]},
        {"nodelist": "ab"},
        {"edgecolors": "nocolour"},
        {"linewidths": "thick"},
        {"node_shape": "x"},
        {"style": (0, (1,))},
        {"legend": "top"},
        {"group_labels": True},
        {"start_angle": 90},
        {"bundle": 2},
        {"bundle": 0.5, "align": "circular"},
        {"seed": "one"},
    ],
    ids=str,
)
def test_a_wrong_value_names_its_keyword(G, keywords):
    with pytest.raises(pube.InvalidInput, match=next(iter(keywords))):
        pube.to_svg(G, **keywords)


def test_a_legend_has_round_numbers_and_magnitudes(G):
    assert legend(G, width="x") == ["|x| 0.3", "|x| 0.6", "|x| 0.8"]
    widths = {x.edge: style.pen_width(x.style) for x in figure_of(G, width="x").strokes}
    assert widths["a", "b"] > widths["b", "d"] > widths["a", "c"]
    assert legend(G, node_size="year") == ["year 1990", "year 2000", "year 2020"]
    nx.set_edge_attributes(G, dict(zip(G.edges, [-1.02, -0.0, 0.97])), "x")
    (bar,) = figure_of(G, edge_color="x").colour_bars
    assert [text for _, text in bar.ramp.ticks] == ["-1", "-0.5", "0", "0.5"]
    nx.set_edge_attributes(G, dict(zip(G.edges, [1000.11, 1000.15, 1000.19])), "x")
    assert len(set(legend(G, width="x"))) == 3


def test_a_legend_has_only_colours_that_show(G):
    assert legend(G, groups="team", node_color="red", edge_color="black") == []
    assert legend(G, groups="team", nodelist=["a"], edgelist=[]) == ["one"]
    fills = dict(zip("abcd", ["#ff9999", "#ff9999", "#ffee55", "#ffee55"]))
    keys = figure_of(G, groups="team", node_color=fills).legend
    assert [sample["fillcolor"] for _, sample in keys] == ["#ff9999", "#ffee55"]
    nx.set_edge_attributes(G, dict(zip(G.edges, "xxy")), "page")
    assert {x["color"] for _, x in figure_of(G, edge_color="black").legend} == {"#000000"}
    assert legend(G, edge_color="black", style="solid") == []


def test_names_in_a_legend_can_be_told_apart(G):
    nx.set_edge_attributes(G, "one", "kind")
    assert legend(G, groups="team", edge_color="kind") == ["team: one", "two", "kind: one"]
    assert len(set(legend(G, groups={"a": "x y", "b": "x\ny"}))) == 2


def test_a_group_with_the_name_of_a_colour_has_it(G):
    figure = figure_of(G, look="dots", groups=dict(zip("abcd", ["Green", "red", "other", "red"])))
    fills = {glyph.node: style.fill(glyph.style) for glyph in figure.glyphs}
    assert (fills["a"], fills["b"]) == ("#008000", "#ff0000") and len(set(fills.values())) == 3


@pytest.mark.parametrize("size", [None, (4, 3)])
@pytest.mark.parametrize("align", ["horizontal", "vertical", "circular"])
@pytest.mark.parametrize("place", ["lower right", "upper center", "center left", "right"])
def test_a_legend_stands_in_its_place_and_clear_of_the_nodes(G, place, align, size):
    figure = figure_of(G, groups="team", legend=place, align=align, size=size)
    x, y = np.mean([text.at for text in figure.notes], axis=0) / (figure.width, figure.height)
    assert {"l": y < 0.3, "u": y > 0.7, "c": x < 0.5, "r": x > 0.5}[place[0]]
    for dot in figure.swatches:
        assert all(abs(dot.x - v.x) > v.rx or abs(dot.y - v.y) > v.ry for v in figure.glyphs)


@pytest.mark.parametrize(
    ("formula", "plain"),
    [
        (r"$\frac{a+1}{2}$", "(a+1)/2"),
        (r"$\frac{\sqrt{x_1}}{\bar{y}}$", "√x₁/y\u0304"),
        (r"$\left(x^2\right)$", "(x²)"),
        (r"\$5 to \$6, $x$", "$5 to $6, x"),
        (r"$\mathbb{R}^n \text{ if } \{a\_b\}$", "ℝⁿ  if  {a_b}"),
        (r"$\log x_{\alpha\beta} \subset e^{i}$", "log x_(αβ) ⊂eⁱ"),
    ],
)
def test_formulas_as_plain_text(formula, plain):
    G = nx.path_graph(2)
    assert plain in texts(pube.to_svg(G, labels={0: formula}, math=True))
    assert formula in texts(pube.to_svg(G, labels={0: formula}))


def test_any_installed_font_serves_and_a_missing_one_gets_one_warning(caplog, recwarn):
    # Of Matplotlib's own fonts only STIX has the first. No font has the others.
    ax = pube.draw_arcs(
        nx.path_graph(["\U0001d49c", "\U000e01ee\U000f1234"]), sheet().add_subplot()
    )
    ax.figure.savefig(io.BytesIO())
    assert [x.levelno for x in caplog.records] == [logging.WARNING] and not recwarn.list
    assert "no installed font" in caplog.text and "\U0001d49c" not in caplog.text
