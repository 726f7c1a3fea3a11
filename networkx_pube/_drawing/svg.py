"""A figure as SVG, with no help from Graphviz."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from xml.sax.saxutils import escape, quoteattr

from .._base.text import label_lines, visible
from . import style
from .captions import Item, captions, frame, texts
from .colours import colour, for_svg
from .figure import MARK_RADIUS, MARK_WIDTH, ROUNDING, Figure, Glyph, Point, Stroke
from .links import escapes, safe_link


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
        "stroke": for_svg(style.ink(attributes)),
        "stroke_width": style.pen_width(attributes),
        "stroke_dasharray": dashes and " ".join(map(_number, dashes)),
    }


def _text(item: Item, top: float) -> Iterator[str]:
    (x, y), attributes = (float(item.at[0]), top - item.at[1]), item.style
    size, font = style.number(attributes, "fontsize", style.FONT_SIZE), style.font(attributes)
    family = f"{font.family}, {font.generic}" if "fontname" in attributes else None
    for i, line in enumerate(item.lines):
        yield _tag(
            "text",
            escape(line),
            x=x,
            y=y + size * (0.35 + style.LINE_HEIGHT * (i - (len(item.lines) - 1) / 2)),
            stroke="none",
            fill=for_svg(colour(attributes, "fontcolor", style.BLACK)),
            font_size=size,
            font_family=family,
            font_weight="bold" if font.is_bold else None,
            font_style="italic" if font.is_italic else None,
            text_anchor=None if item.is_centred else "start",
            transform=f"rotate(-90 {x:.2f} {y:.2f})" if item.is_turned else None,
        )


def _group(
    kind: str,
    ends: Sequence[object],
    attributes: dict[str, str],
    parts: Iterable[str],
    extra: Mapping[str, object],
) -> str:
    if style.has_style(attributes, "invis"):
        return ""
    name = " → ".join(map(str, ends))
    tip = label_lines({"label": attributes["tooltip"]}, name) if "tooltip" in attributes else [name]
    content = "".join(parts)
    if link := safe_link(attributes.get("URL") or attributes.get("href", ""), escapes(*ends)):
        content = _tag("a", content, href=link)
    title = _tag("title", escape(visible(" ".join(tip))))
    classes = f"{kind} {attributes.get('class', '')}".strip()
    return _tag("g", title + content, class_=classes, id=attributes.get("id"), **extra)


def _node(glyph: Glyph, top: float, extra: Mapping[str, object]) -> str:
    x, y, rx, ry, pen = glyph.x, top - glyph.y, glyph.rx, glyph.ry, _pen(glyph.style)
    pen["fill"] = for_svg(style.fill(glyph.style))
    if glyph.corners:
        outline = _tag("polygon", None, points=_points(glyph.polygon(), top), **pen)
    elif glyph.is_box:
        pen["rx"] = ROUNDING if style.has_style(glyph.style, "rounded") else None
        outline = _tag("rect", None, x=x - rx, y=y - ry, width=2 * rx, height=2 * ry, **pen)
    else:
        outline = _tag("ellipse", None, cx=x, cy=y, rx=rx, ry=ry, **pen)
    parts = [outline, *(line for item in texts(glyph) for line in _text(item, top))]
    return _group("node", [glyph.node], glyph.style, parts, extra)


def _edge(stroke: Stroke, top: float, extra: Mapping[str, object]) -> str:
    written, pen, curve = partial(_points, height=top), _pen(stroke.style), stroke.curve
    path = f"M{written(curve.points[:1])} C{written(curve.points[1:])}"
    parts = [
        _tag("path", None, d=path, fill="none", **pen),
        *(
            _tag("polygon", points=written(head), fill=pen["stroke"], stroke="none")
            for head in curve.arrowheads()
        ),
        *_text(Item(stroke.lines, curve.middle, stroke.style), top),
    ]
    return _group("edge", stroke.edge[:2], stroke.style, parts, extra)


def svg_source(figure: Figure, is_interactive: bool = False) -> str:
    """If it `is_interactive`, nodes take the focus, and they and the edges carry numbers."""
    (width, height), (dx, dy) = frame(figure)
    top, (items, samples) = height - dy, captions(figure)
    number = {glyph.node: i for i, glyph in enumerate(figure.glyphs) if not glyph.is_copy}
    parts = []
    for stroke in figure.strokes:
        ends = " ".join(str(number[node]) for node in stroke.edge[:2])
        extra: dict[str, object] = {"data_ends": ends, "data_page": stroke.slot}
        parts.append(_edge(stroke, top, extra if is_interactive else {}))
    for glyph in figure.glyphs:
        extra = {"data_node": number[glyph.node], "tabindex": None if glyph.is_copy else 0}
        parts.append(_node(glyph, top, extra if is_interactive else {}))
    for x, y in figure.marks:
        ring: dict[str, object] = {"r": MARK_RADIUS, "fill": "none", "stroke_width": MARK_WIDTH}
        parts.append(_tag("circle", None, class_="crossing", cx=x, cy=top - y, **ring))
    for a, b, pen in samples:
        parts.append(
            _tag("line", None, x1=a[0], y1=top - a[1], x2=b[0], y2=top - b[1], **_pen(pen))
        )
    parts += (line for item in items for line in _text(item, top))
    body = "\n" + "\n".join(parts) + "\n"
    paper = for_svg(colour(figure.attributes, "bgcolor", style.WHITE))
    root = _tag(
        "svg",
        _tag("rect", width=width, height=height, fill=paper, stroke="none")
        + (_tag("g", body, transform=f"translate({dx:.2f})") if dx else body),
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
