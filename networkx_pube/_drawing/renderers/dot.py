"""A figure as a DOT graph that plain ``dot`` draws without moving anything."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import graphviz

from ..._base.dot_names import FORMAT, FORMAT_WITH_DECORATIONS, encode
from ..._base.text import label_lines, text_lines, visible
from .. import style
from ..figure import ARROW_LENGTH, MARGIN, MARK_RADIUS, MARK_WIDTH, Figure, Glyph, Point, Stroke
from ..geometry.captions import frame
from .links import escapes, safe_link

if TYPE_CHECKING:
    import pydot

_Attributes = dict[str, str]

_TEXT = {"fontname": style.FONT, "fontsize": f"{style.FONT_SIZE:g}"}
_NODE_DEFAULTS = _TEXT | {"fixedsize": "shape", "style": "filled", "fillcolor": "white"}
_EDGE_DEFAULTS = _TEXT | {"arrowsize": f"{ARROW_LENGTH / 10:g}"}
_DECORATION = {"pube_decoration": "1"}
_SAMPLES = {"solid": "───", "dashed": "– – –", "dotted": "· · · ·"}


class _Markup(str):
    """An HTML-like label of our own making."""


def _label(lines: list[str]) -> str:
    """Return lines of plain text as a label, so that nothing in them is an escape."""
    return "\\n".join(line.replace("\\", "\\\\").replace("&", "&amp;") for line in lines)


def _point(point: Point) -> str:
    return f"{point[0]:.2f},{point[1]:.2f}"


def _harmless(name: str, value: str, names: _Attributes) -> str:
    """Return an attribute's value without what could be markup.

    Graphviz copies some attributes into its SVG as they are.
    """
    if name in ("xlabel", "tooltip"):
        return _label(label_lines({"label": value}, names.get("N", "")))
    if name in ("URL", "href"):
        return safe_link(value, names).replace("&", "&amp;")
    return re.sub(r"[<>\"\\&]", "", visible(value))


def _fold(value: str) -> str:
    """Continue a long string over several lines. Graphviz refuses one of over 16,384 bytes."""
    return "\\\n".join(re.findall(r"(?s)(?:\\.|.){1,2000}", value))


def _common(drawn: _Attributes, users: _Attributes, lines: list[str], *ends: object) -> _Attributes:
    """Return what the graph, a node and an edge all have: style, label, and the user's own."""
    names = escapes(*ends)
    safe = {k: _harmless(k, value, names) for k, value in drawn.items() if k != "label"}
    return (
        safe
        | ({"label": _label(lines)} if lines else {})
        | ({"pube_own": encode(users)} if users else {})
    )


def _graph(figure: Figure) -> _Attributes:
    """Return the attributes of the graph, with the legend as its label."""
    users = figure.attributes if figure.own is None else figure.own
    attributes = _TEXT | {"pad": "0.1"} | _common(figure.attributes, users, figure.title)
    (width, height), (dx, dy) = frame(figure)
    label_at = figure.width / 2, (MARGIN - dy) / 2
    if figure.legend:
        rows = [html.escape(line) for line in figure.title]
        for text, pen in figure.legend:
            sample = ""
            if pen is not None:
                sample = _SAMPLES[pen["style"]]
                sample = f"<b>{sample}</b>" if float(pen["penwidth"]) > 2 else sample
                sample = f'<font color="{pen["color"]}">{sample}</font> '
            rows.append(sample + html.escape(text))
        attributes["label"] = _Markup(
            "<" + "".join(f'{row}<br align="left"/>' for row in rows) + ">"
        )
        attributes = {"labelloc": "t"} | attributes
        dy, label_at = 0, (figure.width / 2, (figure.height + height) / 2)
    if figure.marks:
        # With a background, Graphviz takes the box and the label's place as they are given.
        pen_width = f"setlinewidth({MARK_WIDTH:g})"
        rings = (f"e {x:.2f} {y:.2f} {MARK_RADIUS:g} {MARK_RADIUS:g}" for x, y in figure.marks)
        attributes["_background"] = f"S {len(pen_width)} -{pen_width} c 5 -black {' '.join(rings)}"
        attributes["bb"] = f"{_point((-dx, -dy))},{_point((width - dx, height - dy))}"
        attributes["lp"] = _point(label_at)
        attributes.setdefault("bgcolor", "white")
    if figure.is_turned:
        attributes["rotate"] = "90"
    version = FORMAT_WITH_DECORATIONS if figure.headings else FORMAT
    return attributes | {"layout": "nop2", "outputorder": "edgesfirst", "pube_format": version}


def _node(glyph: Glyph) -> _Attributes:
    """Return the attributes of a node, with its position and its size fixed."""
    attributes = {"label": ""} | _common(glyph.style, glyph.own, glyph.lines, glyph.node)
    if "record" in attributes.get("shape", ""):
        attributes["shape"] = "box"
    elif attributes.get("shape") in ("circle", "square") and glyph.rx != glyph.ry:
        attributes["shape"] = "box" if glyph.is_box else "ellipse"
    if style.has_style(glyph.style, "filled") or attributes.get("shape") == "point":
        attributes.setdefault("fillcolor", attributes.get("color", style.fill(glyph.style)))
    if attributes.get("shape") == "point" and glyph.rx != glyph.ry:
        attributes |= {"shape": "ellipse", "style": "filled"}
    if glyph.outside:
        attributes["xlp"] = _point(glyph.outside_at)
    return attributes | {
        "pos": _point((glyph.x, glyph.y)),
        "width": f"{glyph.rx / 36:.4f}",
        "height": f"{glyph.ry / 36:.4f}",
        "tooltip": attributes.get("tooltip") or _label(text_lines(str(glyph.node))[:1]),
        **(_DECORATION if glyph.is_copy else {"pube_name": encode(glyph.node)}),
    }


def _edge(stroke: Stroke) -> _Attributes:
    """Return the attributes of an edge, with its curve fixed."""
    drawn = {name: value for name, value in stroke.style.items() if name != "xlabel"}
    attributes, curve = _common(drawn, stroke.own, stroke.lines, *stroke.edge[:2]), stroke.curve
    tips = (f"{end},{_point(tip)}" for end, tip in zip("se", (curve.tail_tip, curve.tip)) if tip)
    attributes["pos"] = " ".join([*tips, *map(_point, curve.points)])
    if stroke.lines:
        attributes["lp"] = _point(curve.middle)
    if isinstance(stroke.page, str) and re.fullmatch(r"[\w#]+", stroke.page):
        attributes["page"] = stroke.page
    elif stroke.page is not None:
        attributes["pube_page"] = encode(stroke.page)
    if len(stroke.edge) == 3:
        attributes["pube_key"] = encode(stroke.edge[2])
    return attributes


def _statements(figure: Figure) -> Iterator[tuple[tuple[str, ...], _Attributes]]:
    """Yield each node and edge: its one or two names, and its attributes.

    Names are generated: DOT would misread or merge many that users have.
    """
    name: dict[Any, str] = {}
    for i, glyph in enumerate(figure.glyphs):
        name.setdefault(glyph.node, f"n{i}")
        yield (f"n{i}",), _node(glyph)
    for i, (text, at) in enumerate(figure.headings):
        heading = {"label": _label([text]), "pos": _point(at), "shape": "plain", "style": ""}
        yield (f"h{i}",), heading | {"fixedsize": "false"} | _DECORATION
    for stroke in figure.strokes:
        yield (name[stroke.edge[0]], name[stroke.edge[1]]), _edge(stroke)


def graphviz_digraph(figure: Figure) -> graphviz.Digraph | graphviz.Graph:
    """Return the figure as an object of the package graphviz."""

    def plain(attributes: _Attributes) -> _Attributes:
        return {
            k: v if isinstance(v, _Markup) else graphviz.nohtml(_fold(v))
            for k, v in attributes.items()
        }

    digraph = (graphviz.Digraph if figure.is_directed else graphviz.Graph)(
        graph_attr=plain(_graph(figure)), node_attr=_NODE_DEFAULTS, edge_attr=_EDGE_DEFAULTS
    )
    for names, attributes in _statements(figure):
        (digraph.node if len(names) == 1 else digraph.edge)(*names, **plain(attributes))
    return digraph


def pydot_graph(figure: Figure) -> pydot.Dot:
    """Return the figure as an object of the package pydot."""
    import pydot

    def quoted(attributes: _Attributes) -> dict[str, Any]:
        return {
            k: str(v) if isinstance(v, _Markup) else '"' + _fold(v).replace('"', '\\"') + '"'
            for k, v in attributes.items()
        }

    graph = pydot.Dot(
        graph_type="digraph" if figure.is_directed else "graph", **quoted(_graph(figure))
    )
    graph.set_node_defaults(**quoted(_NODE_DEFAULTS))
    graph.set_edge_defaults(**quoted(_EDGE_DEFAULTS))
    for names, attributes in _statements(figure):
        if len(names) == 1:
            graph.add_node(pydot.Node(names[0], **quoted(attributes)))
        else:
            graph.add_edge(pydot.Edge(names[0], names[1], **quoted(attributes)))
    return graph
