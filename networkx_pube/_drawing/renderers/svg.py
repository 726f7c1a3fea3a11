"""A figure as SVG, with no help from Graphviz."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from xml.sax.saxutils import escape, quoteattr

from ..._base.collector import collecting_seldom
from ..._base.text import label_lines, visible
from .. import style
from ..colours import colour, for_svg
from ..figure import RING_LINE, Figure, Glyph, Line, Point, Stroke, Text
from ..mathematics import plain_lines
from .links import escapes, safe_link


def _attributes(**attributes: object) -> str:
    """Return keywords as the attributes of a tag, quoted. None leaves one out."""
    return "".join(
        f" {name.rstrip('_').replace('_', '-')}={quoteattr(visible(_number(value)))}"
        for name, value in attributes.items()
        if value is not None
    )


def _tag(tag: str, content: str | None = None, **attributes: object) -> str:
    written = _attributes(**attributes)
    return f"<{tag}{written}/>" if content is None else f"<{tag}{written}>{content}</{tag}>"


def _number(value: object) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)


def _points(points: Iterable[Point], height: float) -> str:
    return " ".join([f"{x:.2f},{height - y:.2f}" for x, y in points])


def _paint(name: str, value: str) -> str:
    """Return a colour as attributes. Its opacity stands apart, as programs for print need it."""
    opacity = int(value[7:], 16) / 255 if value[7:] else None
    return _attributes(**{name: for_svg(value[:7]), f"{name}_opacity": opacity})


@cache
def _path_format(count: int) -> str:
    return "M%.2f,%.2f C" + " ".join(["%.2f,%.2f"] * (count - 1))


class _Look:
    """What a style comes to in SVG. A large picture has few styles, and many things in each."""

    def __init__(self, attributes: dict[str, str]) -> None:
        self.is_hidden = style.is_hidden(attributes)
        self.is_plain = attributes.keys().isdisjoint(("tooltip", "URL", "href", "class", "id"))
        ink = style.ink(attributes)
        self.arrow, self.fill = _paint("fill", ink), _paint("fill", style.fill(attributes))
        self.pen = _paint("stroke", ink) + _attributes(
            stroke_width=style.pen_width(attributes),
            stroke_dasharray=" ".join(map(_number, style.dashes(attributes))) or None,
        )
        self.size = style.font_size(attributes)
        font = style.font(attributes)
        self.font = _paint("fill", colour(attributes, "fontcolor", style.BLACK)) + _attributes(
            stroke="none",
            font_size=self.size,
            font_family=f"{font.family}, {font.generic}" if "fontname" in attributes else None,
            font_weight="bold" if font.is_bold else None,
            font_style="italic" if font.is_italic else None,
        )


@lru_cache(256)
def _look_of(items: tuple[tuple[str, str], ...]) -> _Look:
    return _Look(dict(items))


def _look(attributes: dict[str, str]) -> _Look:
    if "label" in attributes:
        return _look_of(tuple(item for item in attributes.items() if item[0] != "label"))
    return _look_of(tuple(attributes.items()))


def _text(item: Text, look: _Look, top: float) -> str:
    """Return the elements of a text, one for each line."""
    x, y, more, parts = item.at[0], top - item.at[1], look.font, []
    if item.anchor != "middle":
        more += f' text-anchor="{item.anchor}"'
    if item.angle:
        more += f' transform="rotate({_number(-float(item.angle))} {x:.2f} {y:.2f})"'
    for i, line in enumerate(plain_lines(item.lines, item.style)):
        baseline = y + look.size * (0.35 + style.LINE_HEIGHT * (i - (len(item.lines) - 1) / 2))
        parts.append(f'<text x="{x:.2f}" y="{baseline:.2f}"{more}>{escape(line)}</text>')
    return "".join(parts)


def _group(
    kind: str,
    name: str,
    ends: Sequence[object],
    attributes: dict[str, str],
    look: _Look,
    content: str,
    extra: str,
) -> str:
    """Wrap the `content` of a node or an edge in a group, with its tooltip and its link."""
    if look.is_hidden:
        return ""
    if look.is_plain:
        return f'<g class="{kind}"{extra}><title>{escape(visible(name))}</title>{content}</g>'
    tip = label_lines({"label": attributes["tooltip"]}, name) if "tooltip" in attributes else [name]
    if link := safe_link(attributes.get("URL") or attributes.get("href", ""), escapes(*ends)):
        content = _tag("a", content, href=link)
    title = _tag("title", escape(visible(" ".join(tip))))
    names = _attributes(
        class_=f"{kind} {attributes.get('class', '')}".strip(), id=attributes.get("id")
    )
    return f"<g{names}{extra}>{title}{content}</g>"


def _shape(glyph: Glyph, look: _Look, top: float) -> str:
    """Return the outline of a node. `top` is the figure's y that becomes 0."""
    x, y, rx, ry = glyph.x, top - glyph.y, glyph.rx, glyph.ry
    if glyph.is_polygon:
        shape = f'polygon points="{_points(glyph.polygon(), top)}"'
    elif glyph.is_box:
        shape = f'rect x="{x - rx:.2f}" y="{y - ry:.2f}" width="{2 * rx:.2f}" height="{2 * ry:.2f}"'
        shape += f' rx="{radius:.3g}"' if (radius := glyph.rounding) else ""
    else:
        shape = f'ellipse cx="{x:.2f}" cy="{y:.2f}" rx="{rx:.2f}" ry="{ry:.2f}"'
    return f"<{shape}{look.pen}{look.fill}/>"


def _node(glyph: Glyph, top: float, extra: str) -> str:
    """Return the group of a node."""
    look = _look(glyph.style)
    content = "".join([_shape(mark, look, top) for mark in glyph.marks()])
    for item in glyph.texts():
        if item.lines:
            content += _text(item, look, top)
    return _group(
        "node",
        name=str(glyph.node),
        ends=[glyph.node],
        attributes=glyph.style,
        look=look,
        content=content,
        extra=extra,
    )


def _edge(stroke: Stroke, link: str, top: float, extra: str) -> str:
    """Return the group of an edge. `link` stands between the two names in its tooltip."""
    numbers, look = stroke.curve.table[:-5].ravel().tolist(), _look(stroke.style)
    numbers[1::2] = [top - y for y in numbers[1::2]]
    path = _path_format(len(numbers) // 2) % tuple(numbers)
    content = f'<path d="{path}" fill="none"{look.pen}/>'
    for head in stroke.curve.heads():
        content += f'<polygon points="{_points(head.corners(), top)}"{look.arrow} stroke="none"/>'
    if stroke.lines:
        content += _text(Text(stroke.lines, stroke.curve.middle, stroke.style), look, top)
    ends = stroke.edge[:2]
    return _group(
        "edge",
        name=f"{ends[0]}{link}{ends[1]}",
        ends=ends,
        attributes=stroke.style,
        look=look,
        content=content,
        extra=extra,
    )


def _line(line: Line, top: float) -> str:
    return f'<polyline points="{_points(line.points, top)}" fill="none"{_look(line.style).pen}/>'


def svg_source(figure: Figure, is_interactive: bool = False) -> str:
    """Return the figure as SVG.

    If it `is_interactive`, nodes take the focus, and they and the edges carry numbers.
    """
    with collecting_seldom(len(figure.glyphs)):
        return _source(figure, is_interactive)


def _source(figure: Figure, is_interactive: bool) -> str:
    """Do the work of `svg_source`."""
    width, height, top = float(figure.width), float(figure.height), figure.height
    number = {glyph.node: i for i, glyph in enumerate(figure.glyphs) if not glyph.is_copy}
    parts = [_line(guide, top) for guide in figure.guides]
    extra, link = "", " → " if figure.is_directed else " – "
    for stroke in figure.strokes:
        if is_interactive:
            tail, head = (number[node] for node in stroke.edge[:2])
            extra = f' data-ends="{tail} {head}" data-page="{stroke.slot}"'
        parts.append(_edge(stroke, link, top, extra))
    for glyph in figure.glyphs:
        if is_interactive:
            extra = f' data-node="{number[glyph.node]}"' + (
                "" if glyph.is_copy else ' tabindex="0"'
            )
        parts.append(_node(glyph, top, extra))
    for x, y in figure.marks:
        radius = figure.ring_radius
        ring: dict[str, object] = {"r": radius, "fill": "none", "stroke_width": RING_LINE * radius}
        parts.append(_tag("circle", None, class_="crossing", cx=x, cy=top - y, **ring))
    parts += (_line(sample, top) for sample in figure.samples)
    parts += (_shape(glyph, _look(glyph.style), top) for glyph in figure.swatches)
    parts += (_text(item, _look(item.style), top) for item in figure.captions())
    paper = for_svg(colour(figure.attributes, "bgcolor", style.WHITE))
    root = _attributes(
        xmlns="http://www.w3.org/2000/svg",
        width=f"{_number(width)}pt",
        height=f"{_number(height)}pt",
        viewBox=f"0 0 {width:.2f} {height:.2f}",
        font_family=f"{style.FONT}, Arial, sans-serif",
        font_size=style.FONT_SIZE,
        text_anchor="middle",
        stroke="black",
    )
    start = f"<svg{root}>" + _tag("rect", width=width, height=height, fill=paper, stroke="none")
    # In one step: each copy of a large picture is hundreds of megabytes.
    return "\n".join([start, *parts, "</svg>\n"])
