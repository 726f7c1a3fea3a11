"""A figure as SVG, with no help from Graphviz."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from xml.sax.saxutils import escape, quoteattr

from .._base.text import visible
from . import style
from .figure import MARGIN, Figure, Glyph, Point, Stroke

_LEGEND_LINE, _LEGEND_SAMPLE = 18.0, 36.0


def _tag(tag: str, content: str | None = None, **attributes: object) -> str:
    written = "".join(
        f" {name.rstrip('_').replace('_', '-')}={quoteattr(visible(_number(value)))}"
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}/>" if content is None else f"<{tag}{written}>{content}</{tag}>"


def _number(value: object) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)


def _points(points: Iterable[Point], height: float) -> str:
    return " ".join(f"{x:.2f},{height - y:.2f}" for x, y in points)


def _pen(attributes: dict[str, str]) -> dict[str, object]:
    dashes = style.dashes(attributes)
    return {
        "stroke": style.colour(attributes, "color", "black"),
        "stroke_width": style.number(attributes, "penwidth", 1.0),
        "stroke_dasharray": dashes and " ".join(map(_number, dashes)),
    }


def _text(lines: list[str], x: float, y: float, attributes: dict[str, str]) -> Iterator[str]:
    size = style.number(attributes, "fontsize", style.FONT_SIZE)
    for i, line in enumerate(lines):
        yield _tag(
            "text",
            escape(line),
            x=x,
            y=y + size * (0.35 + style.LINE_HEIGHT * (i - (len(lines) - 1) / 2)),
            stroke="none",
            fill=style.colour(attributes, "fontcolor", "black"),
            font_size=size,
            font_family=attributes.get("fontname"),
        )


def _group(kind: str, name: str, attributes: dict[str, str], parts: Iterable[str]) -> str:
    if "invis" in attributes.get("style", ""):
        return ""
    title = _tag("title", escape(visible(attributes.get("tooltip", name))))
    classes = f"{kind} {attributes.get('class', '')}".strip()
    return _tag("g", title + "".join(parts), class_=classes, id=attributes.get("id"))


def _node(glyph: Glyph, height: float) -> str:
    x, y, rx, ry, pen = glyph.x, height - glyph.y, glyph.rx, glyph.ry, _pen(glyph.style)
    pen["fill"] = style.fill(glyph.style)
    if glyph.style.get("shape") in ("plaintext", "plain", "none"):
        pen["stroke"] = "none"
    if glyph.corners:
        outline = _tag("polygon", None, points=_points(glyph.polygon(), height), **pen)
    elif glyph.is_box:
        outline = _tag("rect", None, x=x - rx, y=y - ry, width=2 * rx, height=2 * ry, **pen)
    else:
        outline = _tag("ellipse", None, cx=x, cy=y, rx=rx, ry=ry, **pen)
    # A fill that SVG does not know falls back on the one inherited from here.
    parts = [_tag("g", outline, fill="lightgrey"), *_text(glyph.lines, x, y, glyph.style)]
    return _group("node", str(glyph.node), glyph.style, parts)


def _edge(stroke: Stroke, height: float) -> str:
    written = partial(_points, height=height)
    pen, (x, y) = _pen(stroke.style), stroke.middle
    path = f"M{written(stroke.points[:1])} C{written(stroke.points[1:])}"
    parts = [
        _tag("path", None, d=path, fill="none", **pen),
        _tag("polygon", points=written(stroke.arrowhead()), fill=pen["stroke"], stroke="none"),
        *_text(stroke.lines, x, height - y, stroke.style),
    ]
    return _group("edge", f"{stroke.edge[0]} → {stroke.edge[1]}", stroke.style, parts)


def _legend(figure: Figure, top: float) -> Iterator[str]:
    for i, (text, attributes) in enumerate(figure.legend):
        y, end = top + (i + 0.5) * _LEGEND_LINE, MARGIN + _LEGEND_SAMPLE
        yield _tag("line", None, x1=MARGIN, y1=y, x2=end, y2=y, **_pen(attributes))
        yield _tag("text", escape(text), x=end + 6, y=y + 4, stroke="none", text_anchor="start")


def svg_source(figure: Figure) -> str:
    title_width, title_height = style.text_size(figure.title, figure.attributes)
    legend_width = style.text_size([text for text, _ in figure.legend], {})[0] + _LEGEND_SAMPLE + 6
    width = max(figure.width, title_width + 2 * MARGIN, legend_width + 2 * MARGIN)
    below = figure.height + len(figure.legend) * _LEGEND_LINE
    height = below + title_height + MARGIN * bool(figure.title or figure.legend)
    paper = style.colour(figure.attributes, "bgcolor", "white")
    parts = [
        _tag("rect", width=width, height=height, fill=paper, stroke="none"),
        *(_edge(stroke, figure.height) for stroke in figure.strokes),
        *(_node(glyph, figure.height) for glyph in figure.glyphs),
        *_legend(figure, figure.height),
        *_text(figure.title, width / 2, below + title_height / 2, figure.attributes),
    ]
    root = _tag(
        "svg",
        "\n" + "\n".join(parts) + "\n",
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.0f}pt",
        height=f"{height:.0f}pt",
        viewBox=f"0 0 {width:.2f} {height:.2f}",
        font_family=f"{style.FONT}, Arial, sans-serif",
        font_size=style.FONT_SIZE,
        text_anchor="middle",
        stroke="black",
    )
    return root + "\n"
