"""Graphviz's attributes mean in every renderer what they do to Graphviz."""

import io
import re
import subprocess
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import pytest
from matplotlib import pyplot

import networkx_pube as pube
from networkx_pube._drawing.colours import colour

matplotlib.use("agg")


def by_graphviz(source, format):
    command = ["dot", f"-T{format}"]
    return subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout


def texts(svg):
    return sorted(x.text for x in ElementTree.fromstring(svg).iterfind(".//{*}text"))


@pytest.mark.parametrize(
    "value", ["100,100,100", "10 0.5 1000", ".5,-1,2", "0.6 1.5 0.50", "1,1,1"]
)
def test_hsv_is_clamped(value):
    theirs = re.search(r"#\w{6}", by_graphviz(f'digraph {{ a [color="{value}"] }}', "svg"))[0]
    ours = colour({"color": value}, "color", "")
    assert all(abs(a - b) <= 1 for a, b in zip(*(bytes.fromhex(x[1:]) for x in (ours, theirs))))


@pytest.mark.parametrize(
    "value", ["100,100,100", "1e999,1,1", "nan,0,0", "#12345", "#12345678", "/x/", "²", ":", ""]
)
def test_any_colour_can_be_drawn(value):
    style = dict.fromkeys(("color", "fillcolor", "fontcolor"), value) | {"style": "filled"}
    G = nx.DiGraph([(0, 1, style)], bgcolor=value)
    G.nodes[0].update(style)
    for paint in re.findall(r'(?:fill|stroke)="([^"]*)"', pube.to_svg(G)):
        assert re.fullmatch(r"[a-z]+|#[0-9a-f]{6}([0-9a-f]{2})?", paint)
    assert "tikzpicture" in pube.to_tikz(G)
    figure = pube.draw_upward_book(G).figure
    figure.canvas.draw()
    pyplot.close(figure)


@pytest.mark.parametrize(
    "body",
    [
        r'"one\ntwo" -> "left\lright\r"',
        r'node [label="[\N]"]; "one\ntwo" -> "a\\b"',
        r'"a &amp; b" -> c; "x\ny" [label=z]',
    ],
)
def test_escapes_in_a_dot_id(body):
    source = f"digraph {{ {body} }}"
    G = pube.read_graph(io.StringIO(source))
    assert texts(pube.to_svg(G)) == texts(by_graphviz(source, "svg"))
