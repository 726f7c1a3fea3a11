"""The keywords of a picture, its legend, and formulas."""

import inspect
import pickle
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib import colors

import networkx_pube as pube
from networkx_pube._api.figures import figure_of

from ..support.artists import shapes
from ..support.definition import digraph
from .test_fitted import axes_of
from .test_renderers import NAMES, by_dot

SVGS = [pube.to_svg, lambda book, **keywords: by_dot(pube.to_dot(book, **keywords))]


def texts(svg):
    return {element.text for element in ElementTree.fromstring(svg).iterfind(".//{*}text")}


def legend(book, **keywords):
    return [text for text, _ in figure_of(book, **keywords).legend]


@pytest.fixture
def G():
    G = nx.Graph()
    G.add_weighted_edges_from([("a", "b", 1), ("b", "c", 5), ("c", "d", 9), ("a", "d", 2)])
    for node, team, age in zip("abcd", "xxyy", ("10", "20", "NA", "40")):
        G.nodes[node].update(team=team, age=age)
    return G


def test_groups_give_colours_to_nodes_and_to_the_edges_within(G):
    figure = figure_of(G, look="dots", groups="team", pages=1)
    fill = {glyph.node: glyph.style["fillcolor"] for glyph in figure.glyphs}
    ink = {stroke.edge: stroke.style["color"][:7] for stroke in figure.strokes}
    assert fill["a"] == fill["b"] == ink["a", "b"] != fill["c"] == fill["d"] == ink["c", "d"]
    assert ink["b", "c"] not in fill.values()
    assert [(text, pen["fillcolor"]) for text, pen in figure.legend] == [
        ("x", fill["a"]),
        ("y", fill["c"]),
    ]


def test_groups_do_not_change_the_order_of_a_result(G):
    book = pube.book_drawing(G, order="acbd")
    assert [glyph.node for glyph in figure_of(book, groups="team").glyphs] == list("acbd")


def test_free_pages_are_alike_with_dots_and_given_ones_are_not():
    def pens(graph):
        strokes = figure_of(graph, look="dots").strokes
        return {(stroke.style["color"], stroke.style["style"]) for stroke in strokes}

    K = nx.complete_graph(4)
    assert len(pens(K)) == 1 and len(pens(digraph("abL bcR"))) == 2


def test_pages_get_a_legend_if_their_names_say_something():
    assert legend(digraph([(0, 1, "rail"), (1, 2, "road")])) == ["page rail", "page road"]
    assert legend(digraph("abL bcR")) == []
    assert legend(nx.complete_graph(5)) == ["1 crossing"]
    assert legend(nx.complete_graph(5), caption=False) == []


def test_attributes_are_put_on_scales_even_from_a_pickled_result(G):
    G.nodes["a"]["function"] = lambda: None
    book = pickle.loads(pickle.dumps(pube.book_drawing(G)))
    for drawable in G, book:
        figure = figure_of(drawable, look="dots", width="weight", node_size="age", node_color="age")
        width = {stroke.edge: float(stroke.style["penwidth"]) for stroke in figure.strokes}
        assert sorted(width, key=width.get) == sorted(G.edges, key=lambda e: G.edges[e]["weight"])
        glyphs = {glyph.node: glyph for glyph in figure.glyphs}
        assert glyphs["a"].rx < glyphs["b"].rx < glyphs["d"].rx
        assert glyphs["d"].style["fillcolor"] == "#fde725"
        assert {"weight 1", "weight 9", "age 10", "age 40"} <= {text for text, _ in figure.legend}


def test_the_keywords_of_nx_draw_in_every_renderer(G):
    keywords = {
        "node_color": [0, 1, 2, 3],
        "cmap": "gray",
        "vmax": 2,
        "edge_color": [0.0, 1.0, 1.0, 1.0],
        "edge_cmap": "bwr",
        "style": ":",
        "alpha": 0.4,
        "font_color": "green",
        "font_size": 9,
        "look": "dots",
    }
    for render in SVGS:
        root = ElementTree.fromstring(render(G, **keywords))
        paths, dots = (root.findall(f".//{{*}}{tag}") for tag in ("path", "ellipse"))
        assert all(path.get("stroke-dasharray") for path in paths)
        assert {round(float(path.get("stroke-opacity")), 1) for path in paths} == {0.4}
        assert sorted(colors.to_rgb(path.get("stroke"))[2] for path in paths) == [0, 0, 0, 1]
        assert sorted(round(colors.to_rgb(x.get("fill"))[0], 1) for x in dots) == [0, 0.5, 1, 1]
        labels = root.findall(".//{*}text")
        assert {(colors.to_hex(x.get("fill")), float(x.get("font-size"))) for x in labels} == {
            ("#008000", 9)
        }
    assert "draw opacity=0.40" in pube.to_tikz(G, **keywords)
    assert (
        shapes(pube.draw_book(G, axes_of((3, 3)), **keywords), "edges").get_edgecolor()[0, 3] == 0.4
    )


@pytest.mark.parametrize(
    ("keywords", "named"),
    [
        ({"node_colour": "r"}, "'node_colour'; did you mean 'node_color'"),
        ({"width": "wieght"}, "width: no edge has the attribute 'wieght'; they have 'weight'"),
        ({"node_color": "teem"}, "'teem' is no colour, and no node has"),
        ({"node_size": "team"}, "node_size: the attribute 'team' has 'x'"),
        ({"node_size": [1, 2]}, "node_size has 2 values, where 4"),
        ({"node_size": -1}, "node_size must be"),
        ({"groups": "teem"}, "groups: no node has the attribute 'teem'"),
        ({"edge_color": {("a", "c"): "r"}}, r"edge_color has \('a', 'c'\)"),
        ({"node_color": [1, 2, 3, 4], "cmap": "nope"}, "cmap: Matplotlib has no colour map"),
        ({"vmin": "low"}, "vmin must be"),
        ({"style": "wavy"}, "style has 'wavy'"),
        ({"alpha": 2}, "alpha must be"),
        ({"size": 7}, "size must be"),
        ({"size": (7, 0)}, "size must be"),
        ({"look": "dot"}, "look must be"),
    ],
)
def test_an_error_names_what_is_wrong(G, keywords, named):
    with pytest.raises(pube.InvalidInput, match=named):
        pube.to_svg(G, **keywords)


def test_pages_are_for_a_graph_and_an_unknown_keyword_is_still_a_type_error(G):
    with pytest.raises(pube.InvalidInput, match="pages= is for a graph"):
        pube.to_svg(pube.book_drawing(G), pages=1)
    with pytest.raises(TypeError):
        pube.to_svg(G, colour="red")
    assert inspect.signature(pube.draw_arcs).parameters["look"].default == "dots"


@pytest.mark.parametrize("render", SVGS)
@pytest.mark.parametrize("align", ["vertical", "circular"])
def test_text_stays_text_beside_dots_and_in_legends(render, align):
    names = [name for name in NAMES if isinstance(name, str) and name]
    G = nx.path_graph(names)
    groups = {name: f"{name}!" for name in names}
    shown = texts(render(G, look="dots", align=align, groups=groups))
    assert {text.replace("\u200b", "") for text in shown} == {*names, *groups.values()}


def test_formulas_only_on_request():
    G = nx.path_graph(["$v_1$", r"$\nu^2$ & 5$"])
    G.add_node("x", label=r"$\rho$")
    assert "$v_1$" not in pube.to_tikz(G) and "$v_1$" in texts(pube.to_svg(G))
    tikz = pube.to_tikz(G, math=True)
    assert all(part in tikz for part in ("{$v_1$}", r"$\nu^2$ \& 5", r"{$\rho$}"))
    for render in SVGS:
        assert texts(render(G, math=True)) == {"v₁", "ν² & 5$", "ρ"}
    for math in False, True:
        ax = pube.draw_arcs(G, axes_of((3, 2)), math=math)
        ax.figure.canvas.draw()
        assert {text.get_parse_math() for text in ax.texts} == {math}


def test_a_broken_formula_is_named():
    G = nx.path_graph(["a", "$v_{1$"])
    for draw in pube.to_tikz, lambda G, math: pube.draw_arcs(G, axes_of((3, 2)), math=math):
        with pytest.raises(pube.InvalidInput, match=r"formula 'v_\{1'"):
            draw(G, math=True)


def test_a_legend_that_cannot_fit_says_so():
    G = nx.path_graph(200)
    figure = figure_of(G, look="dots", size=(3, 2), groups={v: f"team {v}" for v in G})
    assert figure.notes[-1].lines == [f"and {201 - len(figure.notes)} more"]
    assert all(0 < text.at[1] < figure.height for text in figure.notes)


def test_the_graph_is_not_changed(G):
    before = pickle.dumps(G.copy())
    pube.to_svg(G, groups="team", node_size=np.arange(4), width="weight", math=True)
    assert pickle.dumps(G.copy()) == before
