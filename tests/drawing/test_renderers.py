import io
import re
import struct
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube
from networkx_pube._api.figures import figure_of

from ..support.artists import count, shapes
from ..support.definition import digraph

matplotlib.use("agg")

SVG = "{http://www.w3.org/2000/svg}"
NAMES = [
    "a:b",
    'a"b',
    "<b>",
    "Graph",
    "x\\",
    '\\"',
    "\\N",
    "&amp;",
    (1, "2"),
    1,
    "1",
    "東京",
    "$x$",
    "",
]


def by_dot(source):
    done = subprocess.run(["dot", "-Tsvg"], input=source.encode(), capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


RENDERERS = [
    pube.to_svg,
    lambda book: by_dot(pube.to_dot(book)),
    lambda book: pube.to_graphviz(book).pipe(format="svg"),
    lambda book: pube.to_pydot(book).create(format="svg", encoding="utf-8"),
]


def groups(svg, kind):
    return [
        g for g in ElementTree.fromstring(svg).iter(f"{SVG}g") if kind in g.get("class", "").split()
    ]


def text(group):
    return "".join(element.text for element in group.iter(f"{SVG}text"))


@pytest.mark.parametrize("render", RENDERERS)
def test_any_name_shows_as_its_own_text(render):
    book = pube.upward_book_embedding(nx.path_graph([*NAMES, "\x1b[0m"], nx.DiGraph), None)
    shown = sorted(map(text, groups(render(book), "node")))
    assert shown == sorted([*map(str, NAMES), "\\x1b[0m"])


@pytest.mark.parametrize("render", RENDERERS)
def test_pages_and_own_attributes_show(render):
    G = digraph([("a", "b", "L"), ("b", "c", "R"), ("a", "c", "<x>")])
    G.add_node("b", label="two\\nlines", fillcolor="gold", style="filled")
    G.graph["node"] = {"shape": "ellipse"}
    svg = render(pube.upward_book_embedding(G))
    paths = [g.find(f"{SVG}path") for g in groups(svg, "edge")]
    assert (
        len({p.get("stroke") for p in paths})
        == len({p.get("stroke-dasharray") for p in paths})
        == 3
    )
    outlines = [next(g.iter(f"{SVG}ellipse")) for g in groups(svg, "node")]
    assert len({e.get("cx") for e in outlines}) == 1
    assert "gold" in {e.get("fill") for e in outlines}
    assert "twolines" in map(text, groups(svg, "node"))
    assert "page <x>" in text(ElementTree.fromstring(svg))


@pytest.mark.parametrize("render", [*RENDERERS[::2]])
@pytest.mark.parametrize("name", ["fontname", "class", "id", "tooltip", "URL", "color", "xlabel"])
def test_attributes_cannot_add_markup(render, name):
    G = digraph("abL")
    G.nodes["a"][name] = G.edges["a", "b"][name] = '"/><script/><g a="'
    assert not list(
        ElementTree.fromstring(render(pube.upward_book_embedding(G))).iter(f"{SVG}script")
    )


@pytest.mark.parametrize("align", ["vertical", "horizontal"])
def test_with_room_an_arc_is_a_semicircle_on_the_side_of_its_page(align):
    book = pube.upward_book_embedding(digraph("abL bcL cdL adR"))
    at, routes = pube.book_geometry(book, align=align)
    across = int(align == "horizontal")
    for (u, v), route in routes.items():
        offsets = route[:, across] - at[u][across]
        assert abs(offsets).max() == pytest.approx(np.hypot(*(at[u] - at[v])) / 2, rel=0.1)
        assert (offsets.sum() < 0) == ((book.pages[u, v] == "L") != across)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_our_dot_reads_back(tmp_path, kind):
    G = digraph([(u, v, ("L", 7, 'a"\\')[i % 3]) for i, (u, v) in enumerate(pairwise(NAMES))], kind)
    G.add_node("alone", color="red")
    book = pube.upward_book_embedding(G)
    pube.write_drawing(book, tmp_path / "a.dot")
    (tmp_path / "b.dot").write_text(pube.to_pydot(book).to_string(), encoding="utf-8")
    for name in "a.dot", "b.dot":
        H = pube.read_graph(tmp_path / name)
        assert type(H) is kind and nx.utils.graphs_equal(G, H)


@pytest.mark.parametrize(
    ("edges", "options"),
    [("saL atL sbL btL txR", {}), ("abL bcL caR", {}), ("aaL", {}), ("acL bdL", {"order": "abcd"})],
)
def test_an_obstruction_is_picked_out_in_its_graph(edges, options):
    G = digraph(edges)
    found = pube.check_upward_book_embedding(G, counterexample=True, **options)[1]
    for render in RENDERERS[:2]:
        widths = [g.find(f"{SVG}path").get("stroke-width") for g in groups(render(found), "edge")]
        assert len(widths) == len(G.edges) and widths.count("2.4") == len(found.edges)


def test_upward_planar_layouts_draw():
    layout = pube.upward_planar_layout(nx.DiGraph(nx.complete_graph(4).edges))
    assert all(len(groups(render(layout), "edge")) == 6 for render in RENDERERS)


def test_matplotlib_and_jupyter():
    from matplotlib import pyplot

    book = pube.upward_book_embedding(
        digraph([("$\\x$", "b", "L"), ("b", "c", "R"), ("b", "d", 2)])
    )
    ax = pube.draw_upward_book(book)
    ax.figure.canvas.draw()
    assert sorted(t.get_text() for t in ax.texts[:4]) == sorted(book.order)
    pyplot.close(ax.figure)
    assert book._repr_svg_() == pube.to_svg(book)


def test_formats_and_a_missing_graphviz(tmp_path, monkeypatch):
    book = pube.upward_book_embedding(digraph("abL"))
    starts = {"a.pdf": b"%PDF", "a.png": b"\x89PNG", "a.svg": b"<svg"}
    for name in starts:
        pube.write_drawing(book, tmp_path / name)
    monkeypatch.setenv("PATH", "")
    pube.write_drawing(book, tmp_path / "a.svg")
    with pytest.raises(pube.MissingDependency, match="install graphviz"):
        pube.write_drawing(book, tmp_path / "a.pdf")
    assert {path.name: path.read_bytes()[:4] for path in tmp_path.iterdir()} == starts


@pytest.mark.parametrize("shape", ["diamond", "triangle", "invtriangle", "pentagon", "octagon"])
def test_our_polygons_are_those_of_graphviz(shape):
    G = nx.DiGraph()
    G.add_node("name", shape=shape)
    book, outlines = pube.upward_book_embedding(G), []
    for render in RENDERERS[:2]:
        (node,) = groups(render(book), "node")
        points = next(node.iter(SVG + "polygon")).get("points").split()
        corners = [complex(*map(float, point.split(","))) for point in set(points)]
        outlines.append([corner - sum(corners) / len(corners) for corner in corners])
    assert len(outlines[0]) == len(outlines[1])
    assert all(min(abs(a - b) for b in outlines[1]) < 1 for a in outlines[0])


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        ("java<script:x", None),
        ("&#106;avascript:x", None),
        ("&amp;#x6a;ava\tscript&colon;x", None),
        ("\\N:x", None),
        ("https://example.org/\\N?a=1&copy=2", "https://example.org/javascript?a=1&copy=2"),
        ("docs/\\N.html#a:b", "docs/javascript.html#a:b"),
    ],
)
def test_links(link, expected):
    G = nx.DiGraph()
    G.add_node("javascript", URL=link)
    anchors = ElementTree.fromstring(RENDERERS[1](pube.upward_book_embedding(G))).iter(f"{SVG}a")
    assert {a.get("{http://www.w3.org/1999/xlink}href") for a in anchors} == {expected}


def test_eps_is_not_bound_to_latin_1(tmp_path):
    G = digraph([("Москва", "b", "L"), ("b", "c", "R"), ("b", "d", "x")])
    G.nodes["b"]["fontname"] = "DejaVu Sans"
    pube.write_drawing(pube.upward_book_embedding(G), tmp_path / "a.eps")
    text = (tmp_path / "a.eps").read_text("latin-1")
    assert "%%Creator: cairo" in text and "/DejaVu Sans" not in text


@pytest.mark.parametrize("render", RENDERERS[1:])
def test_very_long_text_draws_and_reads_back(tmp_path, render):
    G = nx.DiGraph()
    G.add_node("n" * 20_000, label='é"\\' * 20_000, tooltip="t" * 20_000, comment="c" * 20_000)
    book = pube.upward_book_embedding(G)
    assert len(groups(render(book), "node")) == 1
    pube.write_drawing(book, tmp_path / "a.dot")
    assert nx.utils.graphs_equal(G, pube.read_graph(tmp_path / "a.dot"))


def read(dot):
    return pube.read_graph(io.StringIO(dot))


@pytest.fixture
def axes():
    from matplotlib import pyplot

    yield pyplot.subplots()[1]
    pyplot.close("all")


@pytest.mark.parametrize(
    "paint",
    [
        "fillcolor=lightgoldenrod",
        "fillcolor=deepskyblue4",
        "fillcolor=green",
        "fillcolor=gray",
        "fillcolor=grey35",
        "fillcolor=crimson",
        'fillcolor="0.5 0.5 0.5"',
        'fillcolor="/set19/2"',
        "colorscheme=blues9, fillcolor=3",
        "colorscheme=svg, fillcolor=green",
        "color=NavyBlue",
    ],
)
def test_colours_are_those_of_graphviz(paint, axes):
    from matplotlib.colors import to_rgb

    source = f"digraph {{ a [style=filled, {paint}] }}"
    drawn = subprocess.run(["dot", "-Txdot"], input=source, capture_output=True, text=True).stdout
    theirs = pytest.approx(to_rgb(re.search(r'_draw_="c[^"]* C 7 -(#\w+) E', drawn)[1]), abs=0.005)
    (node,) = groups(pube.to_svg(G := read(source)), "node")
    assert to_rgb(node.find(f"{SVG}ellipse").get("fill")) == theirs
    assert tuple(shapes(pube.draw_upward_book(G, axes), "nodes").get_facecolor()[0, :3]) == theirs


@pytest.mark.parametrize("render", RENDERERS[:2])
@pytest.mark.parametrize(("way", "at"), [("back", "a"), ("both", "ab"), ("none", ""), ("", "b")])
def test_arrows_follow_dir(render, way, at):
    svg = render(read(f'digraph {{ a -> b [dir="{way or "forward"}"] }}'))
    ys = {text(g): float(g.find(f".//{SVG}ellipse").get("cy")) for g in groups(svg, "node")}
    heads = [p.get("points").split()[0] for p in groups(svg, "edge")[0].iter(f"{SVG}polygon")]
    nearest = (min(ys, key=lambda v: abs(ys[v] - float(head.split(",")[1]))) for head in heads)
    assert "".join(sorted(nearest)) == at


def test_points_xlabels_invisibility_fonts_and_numpy(axes):
    G = read(
        "digraph { p [shape=point, xlabel=reads]; i [style=invis]; p -> q; q -> i [style=invis] }"
    )
    G.nodes["q"].update(fontname="Courier-Bold", fontsize=np.int64(20), penwidth=np.float32(3))
    for render in RENDERERS[:2]:
        point, other = sorted(groups(render(G), "node"), key=text, reverse=True)[:2]
        assert (text(point), text(other)) == ("reads", "q")
        assert float(point.find(f".//{SVG}ellipse").get("rx")) < 4
        assert other.find(f".//{SVG}ellipse").get("stroke-width") == "3"
        label = other.find(f".//{SVG}text")
        assert float(label.get("font-size")) == 20 and "Courier" in label.get("font-family")
    pube.draw_upward_book(G, axes)
    assert [t.get_text() for t in axes.texts] == ["reads", "q"]
    assert count(axes, "nodes", "edges", "heads") == 4
    assert axes.texts[1].get_fontweight() == "bold"
    assert re.search("Mono|Courier", axes.texts[1].get_family()[0])
    assert "{i}" not in pube.to_tikz(G) and r"\ttfamily\bfseries" in pube.to_tikz(G)


def test_an_obstruction_stands_out_whatever_the_colours():
    G = read("digraph { edge [color=grey, penwidth=4, page=L]; s -> {a b} -> t -> x }")
    found = pube.check_upward_book_embedding(G, counterexample=True)[1]
    figure = figure_of(found)
    pens = {s.edge in found.edges: (s.style["color"], s.style["penwidth"]) for s in figure.strokes}
    assert pens[True] == ("#1457b8", "2.4") and pens[False][1] == "1"
    assert len(figure.marks) == 1 and 'class="crossing"' in pube.to_svg(found)
    assert nx.utils.graphs_equal(read(pube.to_dot(found)), G)
    assert len(groups(pube.to_svg(found, obstruction_only=True), "edge")) == 4
    with pytest.raises(pube.InvalidInput, match="needs an Obstruction"):
        pube.to_svg(G, obstruction_only=True)


def test_backward_edges_are_marked_unless_they_have_a_colour_or_the_order_is_given():
    G = nx.DiGraph(["ab", "bc", "ca", "cc"])
    svg = pube.to_svg(G)
    assert len(groups(svg, "backward")) == 2 and "backward edge<" in svg and "#9b1fc1" in svg
    for svg in (
        pube.to_svg(G, edge_color="green"),
        pube.to_svg(pube.upward_book_drawing(G, order="cba")),
    ):
        assert "backward edge<" not in svg and "#9b1fc1" not in svg


@pytest.mark.parametrize(("picked", "rest"), [("red", "lightgrey"), ("k", "0.8"), ("red", "blue")])
def test_a_path_that_is_picked_out_lies_on_top(picked, rest):
    G, path = nx.DiGraph(nx.complete_graph(6).edges), [(0, 2), (2, 5)]
    figure = figure_of(G, edge_color=[picked if edge in path else rest for edge in G.edges])
    assert [stroke.edge for stroke in figure.strokes[-2:]] == path


@pytest.mark.parametrize("look", ["boxes", "dots"])
def test_a_png_keeps_to_a_size_or_names_a_better_format(look, caplog):
    for n, is_legible in (100, True), (600, False):
        book = pube.upward_book_embedding(nx.path_graph(n, nx.DiGraph), None)
        pube.write_drawing(book, png := io.BytesIO(), "png", look=look)
        side = max(struct.unpack(">II", png.getvalue()[16:24]))
        assert (side < 4100, ".html" not in caplog.text) == (is_legible, is_legible)


def test_panels_repeat_the_spine_and_read_back():
    G = digraph("abx bcy acz cdx")
    book = pube.upward_book_embedding(G)
    figure = figure_of(book, panels=True)
    assert [text.lines for text in figure.headings] == [["page x"], ["page y"], ["page z"]]
    assert len({g.x for g in figure.glyphs}) == 3 and len({g.y for g in figure.glyphs}) == 4
    assert len(groups(by_dot(dot := pube.to_dot(book, panels=True)), "edge")) == 4
    assert nx.utils.graphs_equal(read(dot), G)
