"""What Graphviz has no attribute for, as its drawing operations.

They go into the attribute ``_background``, so that they add no node and no edge to the graph. That
is the legend, the headings, the guides and the rings, and all that is turned. Graphviz cannot turn
a text, so such a label is painted as the outlines of its letters.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator

import numpy as np

from .. import style
from ..colours import NONE, colour
from ..figure import RING_LINE, Figure, Glyph, Point, Text
from ..mathematics import plain_lines

# It has the widths of Helvetica, and Graphviz finds it or its like on more machines.
FONT = "Arial"
_JUSTIFIED = {"start": -1, "middle": 0, "end": 1}


def _string(text: str) -> str:
    """Return a text with its length in bytes before it."""
    # DOT has no way to write a backslash right before a quote, so a space of no width parts them.
    text = re.sub(r'\\(?=")', "\\\\\u200b", text)
    return f"{len(text.encode())} -{text}"


def _colour(value: str) -> str:
    return _string("transparent" if value == NONE else value)


def _pen(attributes: dict[str, str]) -> str:
    """Return the operations that set the colour, the width and the dashes of a line."""
    dashes = attributes.get("style", "solid")
    width = f"setlinewidth({style.pen_width(attributes):g})"
    return f"S {_string(dashes)} S {_string(width)} c {_colour(style.ink(attributes))}"


def _family(text: Text) -> str:
    return style.font(text.style).family if "fontname" in text.style else FONT


def _text(text: Text) -> Iterator[str]:
    """Yield the operations that write a text of one line."""
    size, (x, y) = style.font_size(text.style), text.at
    ink = colour(text.style, "fontcolor", style.BLACK)
    yield f"F {size:g} {_string(_family(text))} c {_colour(ink)}"
    width, (line,) = style.text_size(text.lines, text.style)[0], plain_lines(text.lines, text.style)
    yield f"T {x:.2f} {y - 0.3 * size:.2f} {_JUSTIFIED[text.anchor]} {width:.2f} {_string(line)}"


def _points(points: Iterable[Point]) -> str:
    """Return points with their number before them."""
    pairs = [f"{x:.2f} {y:.2f}" for x, y in points]
    return f"{len(pairs)} {' '.join(pairs)}"


def _turned_text(text: Text) -> Iterator[str]:
    """Yield the operations that paint the letters of a text."""
    size, letters = style.font_size(text.style), style.letters(text.style)
    step = size * np.exp(1j * math.radians(text.angle))
    yield f"c {_colour(NONE)} C {_colour(colour(text.style, 'fontcolor', style.BLACK))}"
    for i, line in enumerate(plain_lines(text.lines, text.style)):
        starts = np.cumsum([0, *map(letters.__getitem__, line)])
        starts = starts - starts[-1] * (1 + _JUSTIFIED[text.anchor]) / 2
        baseline = -0.35 - style.LINE_HEIGHT * (i - (len(text.lines) - 1) / 2)
        for character, start in zip(line, starts.tolist()):
            points = complex(*text.at) + step * (letters.outline(character) + start + 1j * baseline)
            if len(points):
                yield f"P {_points(zip(points.real.tolist(), points.imag.tolist()))}"


def is_painted(glyph: Glyph) -> bool:
    """Whether a mark is filled by the background: it is turned, or lies under a turned label."""
    return bool(glyph.angle or glyph.is_turned)


def _nodes(glyphs: Iterable[Glyph]) -> Iterator[str]:
    """Yield the operations for what is turned of these nodes."""
    for glyph in glyphs:
        if style.is_hidden(glyph.style):
            continue
        for mark in filter(is_painted, glyph.marks()):
            shape = f"P {_points(mark.polygon())}" if mark.is_box else _ellipse(mark)
            yield f"c {_colour(NONE)} C {_colour(style.fill(mark.style))} {shape}"
        for text in glyph.texts():
            if text.angle and text.lines:
                yield from _turned_text(text)


def _ellipse(glyph: Glyph) -> str:
    return f"E {glyph.x:.2f} {glyph.y:.2f} {glyph.rx:.2f} {glyph.ry:.2f}"


def has_background(figure: Figure) -> bool:
    """Whether a figure has anything that only the background can show."""
    is_turned = any(is_painted(glyph) or glyph.outside_angle for glyph in figure.glyphs)
    return bool(is_turned or figure.notes or figure.headings or figure.marks or figure.guides)


def background(figure: Figure) -> str:
    """Return the value of ``_background``."""
    # Graphviz makes its picture as large as what is drawn, so an invisible frame comes first.
    right, top = f"{figure.width:.2f}", f"{figure.height:.2f}"
    operations = [f"c {_colour(NONE)} p 4 0 0 {right} 0 {right} {top} 0 {top}"]
    for text in *figure.headings, *figure.notes:
        operations += _turned_text(text) if text.angle else _text(text)
    operations += _nodes(figure.glyphs)
    for points, pen in *figure.guides, *figure.samples:
        operations.append(f"{_pen(pen)} L {_points(points)}")
    for dot in figure.swatches:
        operations.append(f"{_pen(dot.style)} C {_colour(style.fill(dot.style))} {_ellipse(dot)}")
    radius = figure.ring_radius
    operations.append(_pen({"penwidth": f"{RING_LINE * radius:.2f}" if figure.marks else "1"}))
    operations += (f"e {x:.2f} {y:.2f} {radius:g} {radius:g}" for x, y in figure.marks)
    return " ".join(operations)
