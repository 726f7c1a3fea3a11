"""The legend, the headings and the rings of a figure, as Graphviz's drawing operations.

They go into the attribute ``_background``, so that they add no node and no edge to the graph.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from .. import style
from ..colours import NONE, colour
from ..figure import RING_LINE, Figure, Text
from ..mathematics import plain_lines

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


def _text(text: Text) -> Iterator[str]:
    """Yield the operations that write a text of one line."""
    size, (x, y) = style.number(text.style, "fontsize", style.FONT_SIZE), text.at
    ink = colour(text.style, "fontcolor", style.BLACK)
    yield f"F {size:g} {_string(style.FONT)} c {_colour(ink)}"
    width, (line,) = style.text_size(text.lines, text.style)[0], plain_lines(text.lines, text.style)
    yield f"T {x:.2f} {y - 0.3 * size:.2f} {_JUSTIFIED[text.anchor]} {width:.2f} {_string(line)}"


def background(figure: Figure) -> str:
    """Return the value of ``_background``."""
    # Graphviz makes its picture as large as what is drawn, so an invisible frame comes first.
    right, top = f"{figure.width:.2f}", f"{figure.height:.2f}"
    operations = [f"c {_colour(NONE)} p 4 0 0 {right} 0 {right} {top} 0 {top}"]
    for text in *figure.headings, *figure.notes:
        operations += _text(text)
    for (x, y), (end_x, end_y), pen in figure.samples:
        operations.append(f"{_pen(pen)} L 2 {x:.2f} {y:.2f} {end_x:.2f} {end_y:.2f}")
    for dot in figure.swatches:
        ellipse = f"E {dot.x:.2f} {dot.y:.2f} {dot.rx:.2f} {dot.ry:.2f}"
        operations.append(f"{_pen(dot.style)} C {_colour(style.fill(dot.style))} {ellipse}")
    radius = figure.ring_radius
    operations.append(_pen({"penwidth": f"{RING_LINE * radius:.2f}" if figure.marks else "1"}))
    operations += (f"e {x:.2f} {y:.2f} {radius:g} {radius:g}" for x, y in figure.marks)
    return " ".join(operations)
