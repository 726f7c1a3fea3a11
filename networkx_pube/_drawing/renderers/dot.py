"""A figure as a DOT graph that plain ``dot`` draws without moving anything."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import graphviz

from ..._base.dot_names import FORMAT, FORMAT_WITH_DECORATIONS, encode
from ..._base.text import label_lines, text_lines, visible
from .. import style
from ..figure import ARROW_LENGTH, ARROW_SPREAD, Curve, Figure, Glyph, Point, Stroke
from ..mathematics import MATH, plain_lines
from .background import FONT, background, has_background, is_painted
from .links import escapes, safe_link

if TYPE_CHECKING:
    import pydot

_Attributes = dict[str, str]

_TEXT = {"fontname": FONT, "fontsize": f"{style.FONT_SIZE:g}"}
_NODE_DEFAULTS = _TEXT | {"fixedsize": "shape", "style": "filled", "fillcolor": "white"}
_EDGE_DEFAULTS = _TEXT | {"arrowsize": f"{ARROW_LENGTH / 10:g}"}
_NOT_COPIED = "label", MATH, style.FAMILIES, style.DASHES
# Graphviz takes these names for fonts that few machines have, and then falls back on a wider one.
_SAME_WIDTHS = {"Helvetica": FONT, "Times": "Times New Roman", "Courier": "Courier New"}
_UNSEEN = "#ffffff00"
_DECORATION = {"pube_decoration": "1"}
# Graphviz takes no wider cell of a table.
_WIDEST_CELL = 65_535


class _Markup(str):
    """An HTML-like label of our own making."""


def _label(lines: list[str]) -> str:
    """Return lines of plain text as a label, so that nothing in them is an escape."""
    return "\\n".join(map(style.as_label, lines))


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
    safe = {k: _harmless(k, value, names) for k, value in drawn.items() if k not in _NOT_COPIED}
    if "fontname" in drawn and (font := style.font(drawn)).family in _SAME_WIDTHS:
        looks = [*["Bold"] * font.is_bold, *["Italic"] * font.is_italic]
        safe["fontname"] = f"{_SAME_WIDTHS[font.family]}, {' '.join(looks)}".rstrip(", ")
    return (
        safe
        | ({"label": _label(plain_lines(lines, drawn))} if lines else {})
        | ({"pube_own": encode(users)} if users else {})
    )


def _graph(figure: Figure) -> _Attributes:
    """Return the attributes of the graph, with the title as its label."""
    attributes = _TEXT | {"pad": "0.1"} | _common(figure.attributes, figure.own, figure.title.lines)
    if figure.has_size:
        attributes.pop("size", None)
        attributes |= {"pad": "0", "margin": "0"}
    if figure.has_size or has_background(figure):
        # With a background, Graphviz moves nothing, and takes the label's place as it is given.
        attributes["_background"] = background(figure)
        attributes["bb"] = f"0,0,{_point((figure.width, figure.height))}"
        attributes["lp"] = _point(figure.title.at)
        attributes.setdefault("bgcolor", "white")
    has_copies = any(glyph.second_at or glyph.is_copy for glyph in figure.glyphs)
    version = FORMAT_WITH_DECORATIONS if has_copies else FORMAT
    return attributes | {"layout": "nop2", "outputorder": "edgesfirst", "pube_format": version}


def _xlabel(glyph: Glyph) -> _Attributes:
    """Return the attributes for the text beside a node.

    Graphviz can only centre it, so text that starts or ends at a point stands in a table.
    """
    lines, (x, y) = plain_lines(list(glyph.outside), glyph.style), glyph.outside_at
    if glyph.outside_anchor == "middle" or glyph.outside_angle:
        return {"xlabel": _label(lines), "xlp": _point((x, y))}
    width = min(math.ceil(style.text_size(lines, glyph.style)[0]) + 2, _WIDEST_CELL)
    side, way = ("left", 1) if glyph.outside_anchor == "start" else ("right", -1)
    text = "<br/>".join(html.escape(line.replace("\\", "\\\\")) for line in lines)
    cell = f'<td width="{width}" align="{side}" balign="{side}">{text}</td>'
    table = f'<<table border="0" cellpadding="0" cellspacing="0"><tr>{cell}</tr></table>>'
    return {"xlabel": _Markup(table), "xlp": _point((x + way * width / 2, y))}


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
    attributes.pop("xlabel", None)
    if glyph.outside:
        attributes |= _xlabel(glyph)
    # The background shows what is turned. The text stays, unseen, for those who search for it.
    if glyph.is_turned or glyph.outside_angle:
        attributes |= {"fontcolor": _UNSEEN, "fontsize": "1"}
    if is_painted(glyph):
        attributes |= {"fillcolor": _UNSEEN} | ({"color": _UNSEEN} if glyph.angle else {})
    return attributes | {
        "pos": _point((glyph.x, glyph.y)),
        "width": f"{glyph.rx / 36:.4f}",
        "height": f"{glyph.ry / 36:.4f}",
        "tooltip": attributes.get("tooltip") or _label(text_lines(str(glyph.node))[:1]),
        **(_DECORATION if glyph.is_copy else {"pube_name": encode(glyph.node)}),
    }


def _splines(curve: Curve, width: float) -> _Attributes:
    """Return the attributes for the line of an edge, which is so wide, and for its heads.

    Graphviz puts a head only at the end of a spline, so one that stands back gets a tiny spline of
    its own. It also draws the line around each head, which is that much smaller for it.
    """
    points, attributes = curve.points, {}
    splines = [list(map(_point, points))]
    for head in reversed(curve.heads()):
        base, tip = complex(*head.base), complex(*head.tip)
        length = abs(tip - base) or 1
        back = min(width / 2 * math.hypot(1, 1 / ARROW_SPREAD), 0.55 * length)
        size = max(length - back - width / 2, 0.2 * length)
        tip += (base - tip) * back / length
        point = f"{'se'[head.end]},{_point((tip.real, tip.imag))}"
        if math.dist(head.base, points[-head.end]) < 0.25 * length:
            splines[0].insert(0, point)
        else:
            steps = [base + (tip - base) * share for share in (0, 0.02, 0.04, 0.06)]
            steps = steps if head.end else steps[::-1]
            splines.append([point, *(_point((step.real, step.imag)) for step in steps)])
        attributes["arrowsize"] = f"{size / 10:.3f}"
    return attributes | {"pos": ";".join(map(" ".join, splines))}


def _edge(stroke: Stroke) -> _Attributes:
    """Return the attributes of an edge, with its curve fixed."""
    drawn = {name: value for name, value in stroke.style.items() if name != "xlabel"}
    attributes, curve = _common(drawn, stroke.own, stroke.lines, *stroke.edge[:2]), stroke.curve
    attributes |= _splines(curve, style.pen_width(drawn))
    if "dashdot" in attributes.get("style", ""):  # Graphviz has no such line.
        attributes["style"] = "dashed"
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
        for mark, suffix in zip(glyph.marks(), ("", "b")):
            yield (f"n{i}{suffix}",), _node(mark)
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
